"""Save a copy for sharing, opened where the extension is not installed."""

import re
import zipfile

import pytest
import uno

from private_calc import EXTENSION, CommandFailed, save, write_rows
from support import NUM, at, contents, enter, exactly, notices, printed_pages


def plotted(chart):
    diagram = chart.EmbeddedObject.getFirstDiagram()
    series = [one for kind in diagram.getCoordinateSystems()[0].getChartTypes() for one in kind.getDataSeries()]
    return {round(value, 6) for one in series for labelled in one.getDataSequences()
            for value in labelled.Values.Data if isinstance(value, float)}


@pytest.mark.parametrize("suffix", [".ods", ".xlsx"])
def test_the_copy_keeps_every_number_and_chart(calc, plain_calc, book, beam, tmp_path, suffix):
    write_rows(beam, "A5", [["CASE", "=1+1"], ["UDL", "AB", "DOWN", 6]])
    calc.command(book, "InsertResults", Model="A1:F12", Arguments='"ENDS"', Target="H1", Title='a"b')
    calc.command(book, "InsertDiagram", Model="A1:F12", What="M", Case="Default", Target="A20")
    enter(beam, "H7", '=2*SA_RESULT(A1:F12;"FY";"B";;"Default")')
    beam.Annotations.insertNew(at(beam, "H7").CellAddress, "My own note")
    enter(beam, "H8", '=H7+VLOOKUP("AB";H2:O4;4;0)')
    enter(beam, "H9", '=SA_RESULT(A1:F12;"FY";"nowhere")')
    origin = uno.createUnoStruct("com.sun.star.table.CellAddress")
    book.NamedRanges.addNewByName("Reaction", 'SA_RESULT($Sheet1.$A$1:$F$12;"FY";"A";;"Default")', origin, 0)
    book.NamedRanges.addNewByName("Doubled", "2*Reaction", origin, 0)
    enter(beam, "H10", "=Doubled")
    enter(beam, "H11", '="SA_RESULT("&D4')
    book.setModified(False)
    before = contents(book), book.UndoManager.AllUndoActionTitles

    calc.command(book, "SaveForSharing", File=str(tmp_path / f"shared copy{suffix}"))
    assert (contents(book), book.UndoManager.AllUndoActionTitles) == before
    assert not book.isModified() and book.Location == ""

    copy = plain_calc.open(tmp_path / f"shared copy{suffix}")
    copy.calculateAll()
    sheet = copy.Sheets.getByIndex(0)
    for copied, original in zip(at(sheet, "A1:O12").DataArray, at(beam, "A1:O12").DataArray):
        assert copied == tuple(exactly(value) if isinstance(value, float) else value for value in original)
    assert [at(sheet, cell).Value for cell in ("H7", "H8", "H10")] == [exactly(18), exactly(-6), exactly(30)]
    assert (at(sheet, "H1").String, at(sheet, "O4").String, at(sheet, "K3").String) == ('a"b', "=1+1", "-24.000")
    assert at(sheet, "H8").Formula.startswith("=H7+VLOOKUP") and at(sheet, "H11").Formula.startswith("=")
    assert at(sheet, "H9").getError() == NUM
    # Calc 25.2 gives a note from an .xlsx no text until its shape has been made.
    assert re.search(r"My own note.*2\*SA_RESULT\(A1:F12", at(sheet, "H7").Annotation.AnnotationShape.String, re.DOTALL)
    assert "SA_FRAMESOLVE(" in at(sheet, "H2").Annotation.AnnotationShape.String
    assert copy.NamedRanges.Count == 0
    assert plotted(sheet.Charts.getByIndex(0)) >= plotted(beam.Charts.getByIndex(0)) != set()
    version = copy.DocumentProperties.UserDefinedProperties.getPropertyValue("Structural Analysis for Calc")
    with zipfile.ZipFile(EXTENSION) as package:
        assert f'<version value="{version}"/>' in package.read("description.xml").decode()
    copy.close(True)


def test_no_file_is_replaced_unasked_and_the_open_one_never(calc, book, beam, tmp_path):
    save(book, tmp_path / "mine.ods")
    saved = (tmp_path / "mine.ods").read_bytes()
    with pytest.raises(CommandFailed, match="exists"):
        calc.command(book, "SaveForSharing", File=str(tmp_path / "mine.ods"))
    opened = calc.open(tmp_path / "mine.ods")
    with pytest.raises(CommandFailed, match="open workbook"):
        calc.command(opened, "SaveForSharing", File=f"{tmp_path}/./mine.ods", Overwrite=True)
    opened.close(True)
    assert (tmp_path / "mine.ods").read_bytes() == saved


@pytest.mark.parametrize("name, message", [("copy.csv", r"\.ods or \.xlsx"), ("file/copy.ods", "could not be written")])
def test_a_bad_file_name_is_refused(calc, book, tmp_path, name, message):
    (tmp_path / "file").touch()
    with pytest.raises(CommandFailed, match=message):
        calc.command(book, "SaveForSharing", File=str(tmp_path / name))


@pytest.mark.parametrize("name", ["copy.ods", "at 12:30.ods", "C:\\jobs\\copy.ods"])
def test_a_path_that_is_not_full_on_this_platform_is_refused(calc, book, name):
    with pytest.raises(CommandFailed, match="a full path or URL"):
        calc.command(book, "SaveForSharing", File=name)


def test_a_protected_sheet_is_frozen_unless_it_has_a_password(calc, plain_calc, book, beam, tmp_path):
    enter(beam, "H1", '=SA_RESULT(A1:F12;"MI";"AB")')
    beam.protect("")
    calc.command(book, "SaveForSharing", File=str(tmp_path / "open.ods"))
    copy = plain_calc.open(tmp_path / "open.ods")
    assert at(copy.Sheets.getByIndex(0), "H1").Formula == "-24" and copy.Sheets.getByIndex(0).isProtected()
    copy.close(True)

    beam.unprotect("")
    beam.protect("secret")
    with pytest.raises(CommandFailed, match="password"):
        calc.command(book, "SaveForSharing", File=str(tmp_path / "locked.ods"))
    assert not (tmp_path / "locked.ods").exists()


@pytest.mark.parametrize("suffix", [".ods", ".xlsx"])
def test_any_copy_says_that_it_is_frozen_and_prints_as_before(calc, plain_calc, book, beam, tmp_path, suffix):
    calc.command(book, "InsertDiagram", Model="A1:F12", Target="A16")
    write_rows(beam, "H2", [[4]])
    enter(beam, "H1", '=SA_RESULT(A1:F12;"M";"AB";H2)')
    enter(beam, "H3", '=IF(SA_RESULT(A1:F12;"MPEAK")<25;"OK";"Too much")')
    calc.command(book, "SaveForSharing", File=str(tmp_path / f"shared{suffix}"))
    copy = plain_calc.open(tmp_path / f"shared{suffix}")
    sheet = copy.Sheets.getByIndex(0)
    assert at(sheet, "A14").String.startswith("FROZEN COPY") and not notices(sheet)
    assert all(area.EndRow < 60 and area.EndColumn < 20 for area in sheet.PrintAreas)
    assert "FROZEN COPY" in "".join(printed_pages(copy, tmp_path))
    for address in ("D4", "H2", "A13"):
        cell = at(sheet, address)
        old, cell.Value = cell.Formula, 5
        assert at(sheet, "A14").String.startswith("ERROR: OUT OF DATE") and len(notices(sheet)) == 1
        assert at(sheet, "H3").String.startswith("ERROR: OUT OF DATE")
        cell.Formula = old
        assert at(sheet, "A14").String.startswith("FROZEN COPY") and at(sheet, "H3").String == "OK"
    copy.close(True)
