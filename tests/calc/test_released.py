"""Workbooks that releases have saved must still open, and recalculate to the values that they hold."""

import zipfile
from pathlib import Path
from xml.etree import ElementTree

import pytest

from support import at

RELEASED = Path(__file__).parent / "released"
TABLE = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"
OFFICE = "{urn:oasis:names:tc:opendocument:xmlns:office:1.0}"


def stored_numbers(path):
    """The numbers in an .ods file, read without Calc, which might work them out afresh."""
    with zipfile.ZipFile(path) as archive:
        content = ElementTree.fromstring(archive.read("content.xml"))
    for table in content.iter(f"{TABLE}table"):
        row = 0
        for line in table.iter(f"{TABLE}table-row"):
            rows, column = int(line.get(f"{TABLE}number-rows-repeated", 1)), 0
            for cell in line:
                columns = int(cell.get(f"{TABLE}number-columns-repeated", 1))
                if cell.get(f"{OFFICE}value-type") == "float":
                    for place in range(column, column + columns):
                        yield table.get(f"{TABLE}name"), row, place, float(cell.get(f"{OFFICE}value"))
                column += columns
            row += rows


@pytest.mark.parametrize("path", sorted(RELEASED.iterdir()), ids=lambda path: path.name)
def test_it_reproduces_its_numbers(calc, path):
    book = calc.open(path, ReadOnly=True)
    book.calculateAll()
    found = {}
    for sheet in book.Sheets:
        assert at(sheet, "N1").getError() == 0 and not at(sheet, "N1").String.startswith("ERROR"), sheet.Name
        cursor = sheet.createCursor()
        cursor.gotoEndOfUsedArea(False)
        end = cursor.RangeAddress
        found[sheet.Name] = sheet.getCellRangeByPosition(0, 0, end.EndColumn, end.EndRow).DataArray
    book.close(True)

    # Where a drawing puts its points on the page is no result, and may improve.
    stored = [number for number in stored_numbers(path.with_suffix(".ods")) if number[0] != "SA_DIAGRAM"]
    assert len(stored) > len(found)
    # The absolute tolerance is for residuals, which are round-off.
    assert [(name, row, column) for name, row, column, value in stored
            if found[name][row][column] != pytest.approx(value, rel=1e-9, abs=1e-11)] == []


def test_the_calculations_of_1_1_0_reproduce_their_printed_numbers_and_keep_their_charts(calc):
    path = RELEASED.with_name("released_templates") / "1.1.0.ods"
    book = calc.open(path, ReadOnly=True)
    book.calculateAll()
    reports = {sheet.Name: at(sheet, "A1:H999").DataArray for sheet in book.Sheets if sheet.Charts.Count > 0}
    book.close(True)
    assert {name: rows[4][0][:2] for name, rows in reports.items()} == dict.fromkeys(
        ["Beam", "Portal", "Frame", "Truss", "Bridge"], "OK")
    stored = [number for number in stored_numbers(path) if number[0] in reports and number[2] < 8]
    assert len(stored) > 100
    assert [(name, row, column) for name, row, column, value in stored
            if reports[name][row][column] != pytest.approx(value, rel=1e-9, abs=1e-9)] == []
