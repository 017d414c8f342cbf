"""The last step of scripts/run: opens a workbook with the extension, or without a display prints its results."""

import os
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from private_calc import EXTENSION, ROOT, Calc, Profile

SAMPLE = ROOT / "samples" / "portal-frame.fods"
FILLED = 1 | 2 | 4 | 16  # CellFlags: values, dates, text and formulas.
WIDEST_COLUMN = 28


def visible_rows(sheet: Any) -> list[list[str]]:
    """What the cells show, without hidden columns, where charts keep their data."""
    shown: dict[int, dict[int, str]] = {}
    for area in sheet.queryContentCells(FILLED).RangeAddresses:
        for column in range(area.StartColumn, area.EndColumn + 1):
            if sheet.Columns.getByIndex(column).IsVisible:
                for row in range(area.StartRow, area.EndRow + 1):
                    if text := sheet.getCellByPosition(column, row).String:
                        shown.setdefault(row, {})[column] = text
    rows: list[list[str]] = []
    for row, cells in sorted(shown.items()):
        if rows and row - 1 not in shown:
            rows.append([])
        rows.append([cells.get(column, "") for column in range(max(cells) + 1)])
    return rows


def aligned(rows: list[list[str]]) -> Iterator[str]:
    """Each run of rows between empty ones has its own column widths."""
    block: list[list[str]] = []
    for row in rows + [[]]:
        if row:
            block.append(row)
            continue
        widths: dict[int, int] = {}
        for line in block:
            for column, text in enumerate(line[:-1]):
                widths[column] = max(widths.get(column, 0), min(len(text), WIDEST_COLUMN))
        for line in block:
            yield "  ".join(text.ljust(widths.get(column, 0)) for column, text in enumerate(line)).rstrip()
        yield ""
        block = []


def print_results(workbook: Path) -> None:
    with Calc() as calc:
        book = calc.open(workbook, ReadOnly=True)
        if not book.supportsService("com.sun.star.sheet.SpreadsheetDocument"):
            raise OSError(f"{workbook} is not a workbook")
        book.calculateAll()
        for sheet in book.Sheets:
            if sheet.IsVisible:
                print(f"== {sheet.Name} ==", *aligned(visible_rows(sheet)), sep="\n")


def open_window(workbook: Path) -> None:
    """Calc keeps the user's own environment here, so that what they save goes to their folders."""
    profile = Profile()
    try:
        profile.install(EXTENSION)
        as_new_workbook = ["-n"] if workbook.parent == SAMPLE.parent else []
        subprocess.run(["soffice", "--norestore", profile.option, *as_new_workbook, workbook], check=True)
    finally:
        profile.delete()


def main() -> None:
    workbook = Path(sys.argv[1]).resolve() if len(sys.argv) > 1 else SAMPLE
    try:
        if os.environ.get("DISPLAY") or os.environ.get("WAYLAND_DISPLAY"):
            open_window(workbook)
        else:
            print_results(workbook)
    except (OSError, RuntimeError, subprocess.SubprocessError) as error:
        sys.exit(str(error))
    except KeyboardInterrupt:
        sys.exit(130)


if __name__ == "__main__":
    main()
