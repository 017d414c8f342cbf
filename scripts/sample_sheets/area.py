"""Rectangles of cells, and the references that formulas make to them."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

PLACEHOLDER = re.compile(r"\{(?:(\w+)\.)?(\$?[A-Z]{1,2}\$?\d+(?::\$?[A-Z]{1,2}\$?\d+)?)\}")
CELL = re.compile(r"(\$?)([A-Z]+)(\$?)(\d+)")


def column_name(index: int) -> str:
    return (column_name(index // 26 - 1) if index >= 26 else "") + chr(ord("A") + index % 26)


def column_index(name: str) -> int:
    return (column_index(name[:-1]) + 1 if len(name) > 1 else 0) * 26 + ord(name[-1]) - ord("A")


@dataclass(frozen=True)
class Area:
    top: int
    left: int
    rows: int = 1
    columns: int = 1

    @staticmethod
    def of(cells: Any) -> "Area":
        at = cells.RangeAddress
        return Area(at.StartRow, at.StartColumn, at.EndRow - at.StartRow + 1, at.EndColumn - at.StartColumn + 1)

    @property
    def below(self) -> int:
        return self.top + self.rows

    @property
    def beyond(self) -> int:
        return self.left + self.columns

    @property
    def corner(self) -> str:
        return f"{column_name(self.left)}{self.top + 1}"

    def part(self, row: int, column: int, rows: int = 1, columns: int = 1) -> "Area":
        return Area(self.top + row, self.left + column, rows, columns)

    def on(self, sheet: Any) -> Any:
        return sheet.getCellRangeByPosition(self.left, self.top, self.beyond - 1, self.below - 1)


def resolved(formula: str, own: Area, named: Mapping[str, Area]) -> str:
    """With each {B2} and {Name.B2} turned into an address on the sheet."""
    def address(placeholder: re.Match[str]) -> str:
        origin = named[placeholder[1]] if placeholder[1] else own
        return CELL.sub(lambda cell: f"{cell[1]}{column_name(origin.left + column_index(cell[2]))}"
                                     f"{cell[3]}{origin.top + int(cell[4])}", placeholder[2])
    return PLACEHOLDER.sub(address, formula)
