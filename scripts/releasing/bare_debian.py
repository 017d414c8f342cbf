"""Tries an extension as a user would, on a fresh Debian that has only Calc. Needs root.

usage: python3 -m releasing.bare_debian RELEASE NEW.oxt OLD.oxt BRIDGED.oxt
"""

import contextlib
import math
import os
import re
import shutil
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import uno

from private_calc import Calc, CommandFailed, Profile, save, write_rows

from .common import VERSION, Refusal, debian_mirror, run

IDENTIFIER = "org.structuralanalysis.calc"
UNKNOWN_NAME = 525  # The error #NAME?


def expect(holds: bool, what: str) -> None:
    if not holds:
        raise Refusal(f"It is not so that {what}.")
    print(f"    {what}")


@contextlib.contextmanager
def new_user(system: Path) -> Iterator[Profile]:
    enter = ["unshare", "--mount", str(Path(__file__).with_name("enter-system")), str(system)]
    profile = Profile(folder="Мой профиль", launcher=enter)
    try:
        yield profile
    finally:
        profile.delete()


@contextlib.contextmanager
def running_calc(profile: Profile) -> Iterator[Calc]:
    with Calc(profile=profile) as calc:
        yield calc
        if status := calc.quit():
            raise Refusal(f"Calc ended with status {status}.")


def versions_in(profile: Profile) -> list[str]:
    return re.findall(rf"Identifier: {IDENTIFIER}\s+Version: (\S+)", profile.unopkg("list"))


def typed_beam(calc: Calc) -> Any:
    """A propped cantilever of 8 under 3, whose fixed-end moment in H1 is wL²/8 = 24."""
    book = calc.new()
    sheet = book.Sheets.getByIndex(0)
    write_rows(sheet, "A1", [["SPAN", 8, "EI"], ["SUPPORT", "A", "FIXED"], ["SUPPORT", "B", "ROLLER"],
                             ["UDL", "AB", "DOWN", 3]])
    sheet.getCellRangeByName("H1").Formula = '=ABS(SA_RESULT(A1:F4;"MI";"AB"))'
    return book


def moment_cell(book: Any) -> Any:
    return book.Sheets.getByIndex(0).getCellRangeByName("H1")


def use(calc: Calc) -> None:
    book = typed_beam(calc)
    expect(math.isclose(moment_cell(book).Value, 24), "a typed beam is solved")
    about = calc.command(book, "About")
    expect(VERSION in about and "installation works" in about, f"About says: {' '.join(about.split())}")
    report = book.Sheets.getByName(calc.command(book, "NewCalculation", Kind="Portal"))
    expect(report.getCellRangeByName("A5").String.startswith("OK") and report.Charts.Count > 0,
           "a new calculation has its status and its charts")


def remove(profile: Profile) -> None:
    profile.unopkg("remove", IDENTIFIER)
    with running_calc(profile) as calc:
        gone = moment_cell(typed_beam(calc)).getError() == UNKNOWN_NAME
    # After an upgrade LibreOffice keeps a stray copy of the older one among its own temporary files.
    left = list(profile.home.glob("*/user/uno_packages/**/*.uno.*"))
    expect(gone and not versions_in(profile) and not left, "removing takes the functions and the libraries away")


def add_and_remove(system: Path, new: Path) -> None:
    with new_user(system) as profile:
        profile.install(new)
        expect(versions_in(profile) == [VERSION], f"{VERSION} is added")
        with running_calc(profile) as calc:
            use(calc)
        remove(profile)


def upgrade(system: Path, new: Path, old: Path) -> None:
    with new_user(system) as profile:
        profile.install(old)
        [before] = versions_in(profile)
        files = [profile.home / f"Балка 1{suffix}" for suffix in (".ods", ".xlsx")]
        with running_calc(profile) as calc:
            book = typed_beam(calc)
            expect(math.isclose(moment_cell(book).Value, 24), f"{before} solves the beam")
            for file in files:
                save(book, file)
        profile.install(new)
        expect(before != VERSION and versions_in(profile) == [VERSION], f"{VERSION} replaces {before}")
        with running_calc(profile) as calc:
            for file in files:
                book = calc.open(file)
                book.Sheets.getByIndex(0).getCellRangeByName("D4").Value = 5
                expect(math.isclose(moment_cell(book).Value, 40), f"the {file.suffix} of {before} follows an edit")
            use(calc)
        remove(profile)


def learn_types(system: Path) -> None:
    """Our end of the connection drops it on meeting a type that only a newer LibreOffice has."""
    manager = uno.getComponentContext().getValueByName("/singletons/com.sun.star.reflection.theTypeDescriptionManager")
    program = system / "usr/lib/libreoffice/program"
    for library in [program / "types.rdb", *program.glob("types/*.rdb")]:
        manager.insert(library.as_uri())


def main(release: str, new: str, old: str, bridged: str) -> None:
    # Not under /tmp, which the system shares with this one.
    system = Path(tempfile.mkdtemp(prefix=f"structural-analysis-{release}-", dir="/var/tmp"))
    try:
        os.chmod(system, 0o755)
        run("mmdebstrap", "--quiet", "--variant=apt", "--include=libreoffice-calc", release, system, debian_mirror())
        learn_types(system)
        add_and_remove(system, Path(new))
        upgrade(system, Path(new), Path(old))
        print("  Through the bridge:")
        add_and_remove(system, Path(bridged))
    finally:
        shutil.rmtree(system)


if __name__ == "__main__":
    try:
        main(*sys.argv[1:])
    except (Refusal, CommandFailed) as refusal:
        sys.exit(str(refusal))
