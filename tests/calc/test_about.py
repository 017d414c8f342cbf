"""Structural ▸ About, and the bridge that the library for Windows has."""

import re
import zipfile

import pytest

from private_calc import EXTENSION, Calc, CommandFailed, Profile, write_rows
from support import CATALOG, PROPPED_BEAM, at, contents, enter, exactly

BRIDGED = EXTENSION.with_name("structural-analysis-bridged.oxt")


def test_it_names_the_version_and_the_platform_and_runs_every_example(calc, book, beam):
    with zipfile.ZipFile(EXTENSION) as package:
        [version] = re.findall(r'<version value="(.*)"', package.read("description.xml").decode())
    beam.protect("")
    before, windows = contents(book), calc.desktop.Frames.Count
    words = calc.command(book, "About")
    assert re.match(rf"Structural Analysis for Calc {version}\nFor Linux (x86-64|ARM64), in LibreOffice \d+\.\d", words)
    assert f"all {len(CATALOG)} functions gave the known answers" in words
    assert contents(book) == before and calc.desktop.Frames.Count == windows


def test_it_does_not_depend_on_how_numbers_are_written():
    with Calc(locale="de-DE") as calc:
        assert "The installation works" in calc.command(calc.new(), "About")


def test_it_names_the_functions_that_go_wrong(tmp_path):
    with zipfile.ZipFile(EXTENSION) as sound, zipfile.ZipFile(tmp_path / "broken.oxt", "w") as broken:
        for name in sound.namelist():
            content = sound.read(name)
            if name == "CalcAddIns.xcu":
                content = content.replace(b">SA_EULER<", b">SA_LOST<")
            broken.writestr(name, content)
    with Calc(tmp_path / "broken.oxt") as calc, pytest.raises(CommandFailed) as refusal:
        calc.command(calc.new(), "About")
    assert f"1 of {len(CATALOG)} functions failed" in str(refusal.value)
    assert "SA_EULER gives #NAME?" in str(refusal.value)


def test_the_bridge_serves_a_user_whose_folders_have_spaces_and_other_letters(tmp_path):
    """scripts/release runs every test through the bridge. This one keeps it working in between."""
    profile = Profile(folder="Иван 李 & Müller #2")
    try:
        profile.install(BRIDGED)
        with Calc(profile=profile) as calc:
            book = calc.new(Hidden=False)
            assert "The installation works" in calc.command(book, "About")
            calc.command(book, "OpenSample", Name="portal-frame")
            sheet = book.Sheets.getByIndex(0)
            write_rows(sheet, "A1", PROPPED_BEAM)
            enter(sheet, "H1", '=SA_RESULT(A1:F4;"FY";"B")')
            calc.command(book, "NewCalculation", Kind="Beam")
            book.UndoManager.undo()
            book.UndoManager.redo()
            copy = tmp_path / "梁 B2: 100% готово.ods"
            calc.command(book, "SaveForSharing", File=str(copy))
            frozen = at(calc.open(copy).Sheets.getByIndex(0), "H1")
            assert frozen.Value == exactly(9) and not frozen.Formula.startswith("=")
    finally:
        profile.delete()
