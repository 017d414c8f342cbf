"""The menu and its dialogs, worked with the keyboard in a real window under Xvfb."""

import os
import subprocess
import time

import pytest

from private_calc import Calc, write_rows
from support import PROPPED_BEAM, at, exactly, select

PRODUCT = "^Structural Analysis for Calc$"


class Screen:
    def __init__(self, display):
        self.display = display

    def xdotool(self, *words):
        return subprocess.run(["xdotool", *words], env=os.environ | {"DISPLAY": self.display}, capture_output=True,
                              text=True, timeout=60).stdout.split()

    def windows(self, title):
        return self.xdotool("search", "--onlyvisible", "--name", title)

    def press(self, title, *keys):
        """There is no window manager, so the focus is given by hand. A key that starts with ' is text to type."""
        window = eventually(lambda: self.windows(title))[0]
        self.xdotool("windowfocus", "--sync", window)
        for key in keys:
            time.sleep(0.4)
            self.xdotool(*(("type", key[1:]) if key.startswith("'") else ("key", key)))

    def choose(self, *keys):
        self.press("LibreOffice Calc", "alt+u", *keys)


def eventually(condition):
    deadline = time.monotonic() + 60
    while not (result := condition()):
        assert time.monotonic() < deadline
        time.sleep(0.1)
    return result


@pytest.fixture(scope="module")
def screen():
    with subprocess.Popen(["Xvfb", "-displayfd", "1", "-screen", "0", "1400x1000x24", "-nolisten", "tcp"],
                          stdout=subprocess.PIPE, text=True) as server:
        yield Screen(":" + server.stdout.readline().strip())
        server.terminate()


@pytest.fixture(scope="module")
def window(screen):
    with Calc(display=screen.display) as calc:
        yield calc.new()


@pytest.fixture
def sheet(window):
    """An empty sheet but for the model, which is selected."""
    first = window.Sheets.getByIndex(0)
    window.CurrentController.ActiveSheet = first
    first.clearContents(1023)
    write_rows(first, "A1", PROPPED_BEAM)
    select(window, "A1:F12")
    return first


def done(window, title):
    """A step is listed as soon as it is begun, but can be undone only once it is finished."""
    undo = window.UndoManager
    eventually(lambda: undo.AllUndoActionTitles[0] == title and undo.isUndoPossible())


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


def test_insert_diagram(screen, window, sheet):
    screen.choose("d")
    screen.press("^Insert diagram$", "Return")
    done(window, "Insert diagram")
    assert sheet.Charts.Count == 1


def test_insert_moment_distribution_turns_to_its_second_page(screen, window, sheet):
    screen.choose("m")
    screen.press("^Insert moment distribution$", "Tab", "'A30", "Tab", "Down", "Return")
    done(window, "Insert moment distribution")
    assert at(sheet, "A30").String.startswith("OK")
    assert exactly(-24) in [row[0] for row in at(sheet, "B33:B60").DataArray]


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
    assert at(window.Sheets.getByName("Truss"), "A2").String.startswith("OK")
