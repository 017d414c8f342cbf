"""A Calc of our own, in a throw-away profile with the extension installed. Needs the system's python3-uno.

    with Calc() as calc:
        book = calc.new()
        sheet = book.Sheets.getByIndex(0)
        write_rows(sheet, "A1", [["SPAN", 6, "EI"], ["SUPPORT", "A", "FIXED"], ["UDL", "AB", "DOWN", 2]])
        sheet.getCellRangeByName("H1").Formula = '=SA_RESULT(A1:F3;"MI";"AB")'
"""

from .office import Calc, CommandFailed
from .profile import EXTENSION, ROOT, Profile
from .sheets import properties, safe_form, save, write_rows

__all__ = ["EXTENSION", "ROOT", "Calc", "CommandFailed", "Profile", "properties", "safe_form", "save", "write_rows"]
