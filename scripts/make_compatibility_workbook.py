#!/usr/bin/python3
"""Saves a workbook that uses every function, with its values, in tests/calc/released. Run it once for each release.

A sheet for each function holds the catalog's example. Later releases must open the files and reproduce them, so
those of a version that has been released are never made again.
"""

import json
import re
import sys
import zipfile

from private_calc import EXTENSION, ROOT, Calc, save, write_rows


def main() -> None:
    catalog = json.loads((EXTENSION.parent / "addin" / "generated" / "catalog.json").read_text())
    with zipfile.ZipFile(EXTENSION) as package:
        [version] = re.findall(r'<version value="(.*)"', package.read("description.xml").decode())
    files = [ROOT / "tests" / "calc" / "released" / f"{version}{suffix}" for suffix in (".ods", ".xlsx")]
    if any(file.exists() for file in files):
        sys.exit(f"{files[0]} exists. Delete it and its .xlsx first, and only if {version} has not been released.")

    with Calc() as calc:
        book = calc.new()
        for index, function in enumerate(catalog):
            book.Sheets.insertNewByName(function["name"], index)
            sheet = book.Sheets.getByIndex(index)
            model = [write_rows(sheet, "A1", function["model"]).AbsoluteName] if function["model"] else []
            if function["table"] and model:
                calc.command(book, "InsertResults", Model=model[0], Function=function["name"],
                             Arguments=function["arguments"], Target=f"${sheet.Name}.N1")
            else:
                arguments = ";".join(filter(None, model + [function["arguments"]]))
                sheet.getCellRangeByName("N1").Formula = f"={function['name']}({arguments})"
        book.Sheets.removeByName(book.Sheets.ElementNames[-1])
        files[0].parent.mkdir(exist_ok=True)
        for file in files:
            save(book, file)


if __name__ == "__main__":
    main()
