"""Markdown tables of measurements."""

from collections.abc import Iterable, Sequence

TARGET_HEADINGS = ("Work", "Measured", "Baseline", "Ratio", "Target", "")


def print_table(headings: Sequence[str], rows: Iterable[Sequence[str]]) -> None:
    print(f"| {' | '.join(headings)} |\n|{'---|' * len(headings)}")
    for row in rows:
        print(f"| {' | '.join(row)} |", flush=True)
    print()


def against(work: str, measured: float, baseline: float, target: float, unit: str = "ms") -> tuple[str, ...]:
    """A row under TARGET_HEADINGS; the target is the largest ratio allowed."""
    ratio = measured / baseline
    return (work, f"{rounded(measured)} {unit}", f"{rounded(baseline)} {unit}", f"{ratio:.2g}", f"≤ {target:g}",
            "met" if ratio <= target else "**missed**")


def rounded(value: float) -> str:
    return f"{float(f'{value:.3g}'):g}"
