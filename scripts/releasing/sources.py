"""The sources that lp_solve's licence asks us to pass on: its own, and ours to link it with again."""

import shutil
import tarfile
from pathlib import Path

from private_calc import ROOT

from .common import NAME, VERSION, WORK, debian_mirror, debian_release, output_of, run

PACKAGE = WORK / "lp_solve-package"
UNPACKED = WORK / "lp_solve"
KEYRING = "/usr/share/keyrings/debian-archive-keyring.gpg"


def fetch_lp_solve() -> None:
    """Debian's source package, by an apt of our own, as the system's may list no sources."""
    if PACKAGE.exists() and UNPACKED.exists():
        return
    apt = WORK / "apt"
    for folder in (apt, PACKAGE, UNPACKED):
        shutil.rmtree(folder, ignore_errors=True)
    for folder in (apt / "lists" / "partial", apt / "parts", apt / "download"):
        folder.mkdir(parents=True)
    (apt / "sources.list").write_text(f"deb-src [signed-by={KEYRING}] {debian_mirror()} {debian_release()} main\n")
    options = [f"-oDir::Etc::SourceList={apt}/sources.list", f"-oDir::Etc::SourceParts={apt}/parts",
               f"-oDir::State::Lists={apt}/lists", f"-oDir::Cache={apt}"]
    run("apt-get", "-q", *options, "update")
    run("apt-get", "-q", *options, "source", "--download-only", "lp-solve", folder=apt / "download")
    run("dpkg-source", "--extract", next((apt / "download").glob("*.dsc")), UNPACKED)
    (apt / "download").rename(PACKAGE)


def without_owner(entry: tarfile.TarInfo) -> tarfile.TarInfo:
    entry.uid, entry.gid, entry.uname, entry.gname = 0, 0, "", ""
    return entry


def put_sources_in(folder: Path) -> None:
    shutil.copytree(PACKAGE, folder, dirs_exist_ok=True)
    shutil.copy(ROOT / "registry" / "licences" / "NOTICE.txt", folder)
    # What was built, whether or not it has been committed.
    files = output_of("git", "ls-files", "-z", "--cached", "--others", "--exclude-standard").split("\0")
    with tarfile.open(folder / f"{NAME}-{VERSION}-source.tar.gz", "w:gz") as archive:
        for file in files:
            if (ROOT / file).is_file():
                archive.add(ROOT / file, f"{NAME}-{VERSION}/{file}", filter=without_owner)
