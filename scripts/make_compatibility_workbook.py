#!/usr/bin/python3
"""Saves the workbooks that later releases must open and reproduce. Run it once for each release.

One, in tests/calc/released, has a sheet for each function with the catalog's example. The other, in
tests/calc/released_templates, has each kind of new calculation. Those of a released version are never made again.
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
    calculations = ROOT / "tests" / "calc" / "released_templates" / f"{version}.ods"
    if existing := [str(file) for file in [*files, calculations] if file.exists()]:
        sys.exit(f"Delete {', '.join(existing)} first, and only if {version} has not been released.")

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

        book = calc.new(Hidden=False)
        for kind in ("Beam", "Portal", "Frame", "Truss", "Bridge"):
            calc.command(book, "NewCalculation", Kind=kind)
        book.Sheets.removeByName(book.Sheets.ElementNames[0])
        save(book, calculations)


if __name__ == "__main__":
    main()
