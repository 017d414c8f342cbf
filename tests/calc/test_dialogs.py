"""The menu and its dialogs, worked with the keyboard in a real window under Xvfb."""

import re

import pytest

from private_calc import write_rows
from screen import PRODUCT, done, eventually
from support import PROPPED_BEAM, at, exactly, printed_pages, select


@pytest.fixture
def sheet(window):
    """An empty sheet but for the model, which is selected."""
    first = window.Sheets.getByIndex(0)
    window.CurrentController.ActiveSheet = first
    first.clearContents(1023)
    write_rows(first, "A1", PROPPED_BEAM)
    select(window, "A1:F12")
    return first


def test_insert_results_takes_the_entries_and_asks_before_overwriting(screen, window, sheet):
    at(sheet, "J3").String = "mine"
    screen.choose("r")
    screen.press("^Insert results$", "Tab", "'H1", "Tab", "Tab", "'ends", "Return")
    screen.press(PRODUCT, "alt+n")
    assert at(sheet, "J3").String == "mine"
    screen.press("^Insert results$", "Return")
    screen.press(PRODUCT, "alt+y")
    done(window, "Insert results")
    assert at(sheet, "K3").Value == exactly(-24)


def test_fields_take_the_syntax_that_the_user_types_in_cells(screen, window, sheet):
    write_rows(sheet, "A20", [["ends"]])
    screen.choose("r")
    screen.press("^Insert results$", "ctrl+a", "'SA_MODEL(A1:F2,A3:F12)", "Tab", "'H10", "Tab", "Tab",
                 "'=IF(A20=\"\",\"REACTIONS\",A20)", "Return")
    eventually(lambda: at(sheet, "K12").Value == exactly(-24))
    done(window, "Insert results")


def test_insert_diagram(screen, window, sheet):
    screen.choose("d")
    screen.press("^Insert diagram$", "Return")
    done(window, "Insert diagram")
    assert sheet.Charts.Count == 1


def test_an_influence_line_takes_its_quantity_item_and_x(screen, window, sheet):
    screen.choose("d")
    screen.press("^Insert diagram$", "Tab", "Tab", *["Down"] * 6, "Tab", "'V", "Tab", "'AB", "Tab", "'2.5", "Return")
    done(window, "Insert diagram")
    assert '"INFLUENCE V AB 2.5"' in str(at(sheet, "DA1002:EZ1002").FormulaArray)


def test_insert_moment_distribution_turns_to_its_second_page(screen, window, sheet):
    screen.choose("m")
    screen.press("^Insert moment distribution$", "Tab", "'A30", "Tab", "Down", "Return")
    done(window, "Insert moment distribution")
    assert at(sheet, "A30").String.startswith("OK")
    assert exactly(-24) in [row[0] for row in at(sheet, "B33:B60").DataArray]


def test_a_fraction_typed_into_a_blank_moment_distribution_is_no_date(screen, desktop, window, sheet, tmp_path):
    write_rows(sheet, "A5", [["SPAN", 8, "EI"], ["SUPPORT", "C", "FIXED"]])
    table = at(sheet, desktop.command(window, "InsertMomentDistribution", Model="A1:F12", Target="A30"))
    row = table.RangeAddress.StartRow + [values[0] for values in table.DataArray].index("DF") + 1
    select(window, f"B{row - 1}")
    screen.press("LibreOffice Calc", "Down")  # A cell that stays selected would trap Tab.
    screen.type_rows([["0", "1/2", "3/7", "0.125"]])
    eventually(lambda: at(sheet, f"E{row}").Value)
    assert at(sheet, f"D{row}").Value == exactly(3 / 7)
    assert re.search(r"\nDF .* 0\.4286 +0\.125", printed_pages(window, tmp_path)[0])
    assert [verdict[:5] for verdict in at(sheet, f"H{row}:K{row}").DataArray[0]] == ["OK", "OK", "WRONG", "WRONG"]


def test_a_wrong_selection_gets_a_message_and_no_dialog(screen, window, sheet):
    select(window, "H1")
    screen.choose("r")
    screen.press(PRODUCT, "Return")
    eventually(lambda: not screen.windows(PRODUCT))
    assert not screen.windows("^Insert results$")


def test_save_a_copy_adds_the_suffix(screen, window, sheet, tmp_path):
    screen.choose("s")
    screen.press("^Save a copy for sharing$", "ctrl+a", f"'{tmp_path}/copy", "Return")
    screen.press(PRODUCT, "Return")
    assert (tmp_path / "copy.ods").exists()


def test_the_list_of_samples_can_be_cancelled(screen, window, sheet):
    screen.choose("n", "s")
    screen.press("^Open a sample$", "Escape")
    eventually(lambda: not screen.windows("^Open a sample$"))
    assert len(screen.windows("LibreOffice Calc")) == 1


def test_new_calculation(screen, window, sheet):
    screen.choose("n", "t")
    done(window, "New calculation")
    assert at(window.Sheets.getByName("Truss"), "A5").String.startswith("OK")


def test_about_shows_its_box(screen, window):
    screen.choose("a")
    screen.press(PRODUCT, "Return")
    eventually(lambda: not screen.windows(PRODUCT))
