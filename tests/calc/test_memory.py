"""Running out of memory gives an error value, and Calc lives."""

import re
import resource
from pathlib import Path

from private_calc import Calc, write_rows
from support import NUM, PROPPED_BEAM, at, enter, exactly

HEADROOM = 120 << 20

# A dozen cells that ask for 280,000 unknowns: within the stated limits, and several times the headroom.
WALL = [["NODE", "A", 0, 0], ["NODE", "B", 10, 0], ["NODE", "C", 10, 10], ["NODE", "D", 0, 10],
        ["SECTION", "S", 3e7], ["PROPERTY", "S", "NU", 0.2, "THICKNESS", 0.2],
        ["MESH", "W", "S", "A", "B", "C", "D", 375, 375], ["EDGESUPPORT", "A", "B", "FIXED"], ["LOAD", "D", "RIGHT", 1]]


def test_a_job_too_large_for_the_memory_is_refused():
    with Calc() as calc:
        sheet = calc.new().Sheets.getByIndex(0)
        write_rows(sheet, "A1", PROPPED_BEAM)
        wall = write_rows(sheet, "A20", WALL).AbsoluteName
        moment = enter(sheet, "M1", '=SA_RESULT(A1:F12;"MI";"AB")')
        assert moment.Value == exactly(-24)

        # The cap is on data, since address space is reserved by each thread long before it is used.
        used = int(re.search(r"VmData:\s*(\d+)", Path(f"/proc/{calc.pid}/status").read_text())[1]) << 10
        resource.prlimit(calc.pid, resource.RLIMIT_DATA, (used + HEADROOM, used + HEADROOM))
        assert enter(sheet, "M2", f'=SA_RESULT({wall};"DX";"D")').getError() == NUM
        assert "memory" in enter(sheet, "M3", f"=SA_FRAMESOLVE({wall})").String

        at(sheet, "D4").Value = 6
        assert moment.Value == exactly(-48)
