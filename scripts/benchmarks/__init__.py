"""The measurements behind docs/performance.md. Each baseline is timed in the same run as what it judges."""
