"""scripts/samples"""

import argparse
import runpy
import shutil
import subprocess
import tempfile
from pathlib import Path

from private_calc import ROOT, Calc, CommandFailed, save

from .faults import faults_in
from .flat_file import slimmed
from .layout import laid_out

SAMPLES = ROOT / "samples"
SOURCES = {path.stem.replace("_", "-"): path for path in sorted((SAMPLES / "sources").glob("*.py"))}


def build(calc: Calc, name: str, scratch: Path) -> Path:
    book = laid_out(calc, runpy.run_path(str(SOURCES[name]))["SAMPLE"])
    save(book, scratch / "whole.fods")
    book.close(True)
    path = SAMPLES / f"{name}.fods"
    path.write_text(slimmed((scratch / "whole.fods").read_text(encoding="utf-8")), encoding="utf-8")
    return path


def inspect(calc: Calc, path: Path, scratch: Path, pictures: Path | None, dots: int) -> list[str]:
    """Opens a copy, so that no lock file is left among the samples."""
    book = calc.open(shutil.copy(path, scratch))
    if pictures:
        pictures.mkdir(parents=True, exist_ok=True)
        for old in pictures.glob(f"{path.stem}-[0-9].png"):
            old.unlink()
        save(book, scratch / "pages.pdf")
        subprocess.run(["pdftoppm", "-png", "-r", str(dots), scratch / "pages.pdf", pictures / path.stem], check=True)
    faults = faults_in(book)
    book.close(True)
    return faults


def main() -> int:
    parser = argparse.ArgumentParser(description="Builds samples/NAME.fods from samples/sources/, and checks it.")
    parser.add_argument("names", nargs="*", metavar="NAME", help="such as portal-frame; all of them if left out")
    parser.add_argument("--png", type=Path, metavar="FOLDER", help="also write a picture of each printed page")
    parser.add_argument("--dpi", type=int, default=110, help="of the pictures")
    options = parser.parse_args()
    names = [Path(name).stem.replace("_", "-") for name in options.names] or list(SOURCES)
    if unknown := [name for name in names if name not in SOURCES]:
        parser.error(f"there is no source for {', '.join(unknown)}; choose from {', '.join(SOURCES)}")

    failed = False
    # The locale is fixed so that the files do not depend on the machine's.
    with Calc(locale="en-GB") as calc, tempfile.TemporaryDirectory() as scratch:
        for name in names:
            try:
                faults = inspect(calc, build(calc, name, Path(scratch)), Path(scratch), options.png, options.dpi)
            except CommandFailed as refusal:
                faults = [str(refusal)]
            print(f"{name}: {'; '.join(faults) or 'OK'}", flush=True)
            failed = failed or bool(faults)
    return int(failed)
