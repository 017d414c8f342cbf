# Libraries that only the limit analyses use.
