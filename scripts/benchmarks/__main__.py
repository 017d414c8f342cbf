import sys

from . import in_calc, in_core

PARTS = {"jobs": in_core.everyday_jobs, "core": in_core.frames, "moving": in_core.moving_loads,
         "growth": in_core.growth, "calc": in_calc.measure}


def main(names: list[str]) -> None:
    if not set(names) <= set(PARTS):
        sys.exit(f"usage: scripts/bench {' '.join(f'[{name}]' for name in PARTS)}")
    for name in names or PARTS:
        PARTS[name]()


main(sys.argv[1:])
