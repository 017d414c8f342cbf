"""Small jobs on a workbook."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

import uno

FILTERS = {
    ".ods": "calc8",
    ".fods": "OpenDocument Spreadsheet Flat XML",
    ".xlsx": "Calc MS Excel 2007 XML",
    ".pdf": "calc_pdf_Export",
}


def properties(**values: Any) -> tuple[Any, ...]:
    return tuple(uno.createUnoStruct("com.sun.star.beans.PropertyValue", name, 0, value, 0)
                 for name, value in values.items())


def write_rows(sheet: Any, corner: str, rows: Sequence[Sequence[float | str]], width: int = 6) -> Any:
    """Enters values from the cell `corner`, text as text. Gives their range, which is at least `width` wide."""
    start = sheet.getCellRangeByName(corner).RangeAddress
    width = max(width, *(len(row) for row in rows))
    area = sheet.getCellRangeByPosition(
        start.StartColumn, start.StartRow, start.StartColumn + width - 1, start.StartRow + len(rows) - 1)
    area.setDataArray([list(row) + [""] * (width - len(row)) for row in rows])
    return area


def safe_form(call: str) -> str:
    """The array formula for `call`, such as SA_CHECK(A1:F9), over whose cells lookups work (docs/calc.md)."""
    return f'=IF(ISTEXT({call});{call}&"";{call})'


def save(book: Any, path: Path) -> None:
    """Saves a copy, in the format that the suffix names."""
    book.storeToURL(path.resolve().as_uri(), properties(FilterName=FILTERS[path.suffix]))
