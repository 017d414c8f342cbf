"""The formulas of an inserted moment distribution, as Calc evaluates them, against the stiffness solver."""

import pytest

from private_calc import write_rows
from support import at

MODEL = "A1:F30"


def frame(nodes, members, *rest):
    return ([["NODE", *node] for node in nodes]
            + [["MEMBER", name, name[0], name[1], *details] for name, *details in members] + list(rest))


# Each starts with a load, which the test edits.
MODELS = {
    "beam with an overhang, a couple and settlement": [
        ["UDL", "BC", "DOWN", 3], ["EI", 900], ["SPAN", 2, "EI"], ["SPAN", 6, "EI"], ["SPAN", 5, "2EI"],
        ["SPAN", 4, "EI"], ["SUPPORT", "B", "PINNED"], ["SUPPORT", "C", "ROLLER"], ["SUPPORT", "D", "ROLLER"],
        ["SUPPORT", "E", "FIXED"], ["LOAD", "A", "DOWN", 4], ["LOAD", "C", "CW", 7], ["SETTLE", "D", "DOWN", 0.01]],
    "portal with a hinge and a spring": [["UDL", "AB", "RIGHT", 3]] + frame(
        [("A", 0, 0), ("B", 0, 4), ("C", 6, 4), ("D", 7, 0)], [("AB", "EI"), ("BC", "2EI", "J"), ("CD", "EI")],
        ["SUPPORT", "A", "FIXED"], ["SUPPORT", "D", "FIXED"], ["SPRING", "C", "X", 0.1], ["UDL", "BC", "DOWN", 2]),
    "gable": [["UDL", "BC", "DOWN", 3]] + frame(
        [("A", 0, 0), ("B", 0, 4), ("C", 5, 6), ("D", 10, 4), ("E", 10, 0)],
        [("AB", "EI"), ("BC", "EI"), ("CD", "EI"), ("DE", "2EI")],
        ["SUPPORT", "A", "PINNED"], ["SUPPORT", "E", "FIXED"], ["LOAD", "B", "RIGHT", 5]),
}


def solver_moment(sheet, end):
    """Members are named after their nodes in alphabetical order."""
    cell = at(sheet, "A40")
    cell.Formula = f'=SA_RESULT({MODEL};"{"MI" if end[0] < end[1] else "MJ"}";"{"".join(sorted(end))}")'
    assert cell.getError() == 0
    return cell.Value


@pytest.mark.parametrize("name", MODELS)
def test_live_formulas_reach_the_solvers_moments_before_and_after_an_edit(calc, book, sheet, name):
    write_rows(sheet, "A1", MODELS[name])
    table = at(sheet, calc.command(book, "InsertMomentDistribution", Model=MODEL, Filled=True, Target="H1"))
    for load in (3, -11):
        at(sheet, "D1").Value = load
        expected = [solver_moment(sheet, end) for end in table.DataArray[0][1:]]
        assert table.DataArray[-1][1:] == pytest.approx(expected, abs=1e-4 * max(map(abs, expected)))
        assert at(sheet, "H1").String.startswith("OK: no slip. The final moments")
        assert "not checked" not in at(sheet, "H1").String
