"""Builds for Linux and Windows, checks all that can be checked, and only then fills dist/."""

import contextlib
import hashlib
import os
import platform
import shutil
import subprocess
import sys
import time
from collections.abc import Iterator
from pathlib import Path

from private_calc import ROOT

from . import sources
from .common import NAME, VERSION, WORK, Refusal, debian_release, output_of, run
from .imports import check_imports
from .layouts import check_layouts

# The oldest comes first, and is the one to build on: a library runs on no older C library than its own.
DEBIANS = {"bookworm": 12, "trixie": 13}
# The release that users upgrade from.
PREVIOUS_COMMIT = "e669efe"

SDK = Path("/usr/lib/libreoffice/sdk")
DIST = ROOT / "dist"
LINUX, WINDOWS = WORK / "linux", WORK / "windows"
WINDOWS_LIBRARY = WINDOWS / "addin" / "bridge" / "Windows_X86_64"
CANDIDATE = LINUX / f"{NAME}.oxt"
BRIDGED = LINUX / f"{NAME}-bridged.oxt"
JOBS = str(len(os.sched_getaffinity(0)))
START = time.monotonic()


def stage(title: str) -> None:
    print(f"== {title} (at {time.monotonic() - START:.0f} s)")


def build_and_test(tree: Path, *options: str) -> None:
    run("cmake", "-S", ROOT, "-B", tree, "--log-level=WARNING", "-DSA_BUILD_TESTS=ON", "-DSA_WARNINGS_AS_ERRORS=ON",
        f"-DSA_LPSOLVE_SOURCE={sources.UNPACKED}", *options)
    run("cmake", "--build", tree, "--parallel", JOBS)
    run("ctest", "--test-dir", tree, "--parallel", JOBS, "--output-on-failure", "--no-tests=error")


@contextlib.contextmanager
def private_wine() -> Iterator[None]:
    """Its server stays up throughout: a program that starts just as it exits fails without a word."""
    os.environ.update(WINEPREFIX=str(WORK / "wine"), WINEDEBUG="-all", WINEDLLOVERRIDES="mscoree,mshtml=", DISPLAY="")
    (WORK / "wine").mkdir(exist_ok=True)
    try:
        subprocess.run(["wineserver", "--persistent"])  # It fails only if an interrupted run has left one.
        run("wine", "wineboot", "--init")
        yield
    finally:
        subprocess.run(["wineserver", "--kill"])


def check_same_functions() -> None:
    """The package has one copy of these, from the Linux build."""
    for name in ("types.rdb", "CalcAddIns.xcu"):
        if (LINUX / "addin/generated" / name).read_bytes() != (WINDOWS / "addin/generated" / name).read_bytes():
            raise Refusal(f"The builds for Linux and Windows differ in {name}.")


def previous_release() -> Path:
    source = WORK / PREVIOUS_COMMIT
    extension = source / "build" / f"{NAME}.oxt"
    if not extension.exists():
        source.mkdir(exist_ok=True)
        run("git", "archive", "--output", WORK / "previous.tar", PREVIOUS_COMMIT)
        run("tar", "--extract", "--file", WORK / "previous.tar", folder=source)
        run("cmake", "-S", source, "-B", source / "build", "--log-level=WARNING")
        run("cmake", "--build", source / "build", "--parallel", JOBS)
    return extension


def fill_dist() -> None:
    folder = WORK / "dist"
    shutil.rmtree(folder, ignore_errors=True)
    sources.put_sources_in(folder)
    shutil.copy(CANDIDATE, folder)
    checksum = hashlib.sha256(CANDIDATE.read_bytes()).hexdigest()
    (folder / f"{CANDIDATE.name}.sha256").write_text(f"{checksum}  {CANDIDATE.name}\n")
    shutil.move(folder, DIST)


def release() -> None:
    oldest = next(iter(DEBIANS))
    if debian_release() != oldest or platform.machine() != "x86_64":
        raise Refusal(f"Make a release on Debian {DEBIANS[oldest]} for x86-64, so that its library runs there too.")
    output_of("git", "rev-parse", "--verify", f"{PREVIOUS_COMMIT}^{{commit}}")
    # An earlier file must not be taken for this run's.
    shutil.rmtree(DIST, ignore_errors=True)
    WORK.mkdir(exist_ok=True)
    # Messages of failed preconditions name their file, which must not tell where the release was made.
    os.environ["CFLAGS"] = os.environ["CXXFLAGS"] = f'-ffile-prefix-map="{ROOT}"=.'

    stage("The source of lp_solve")
    sources.fetch_lp_solve()
    stage("Linux: build, and tests of the core and the bridge")
    build_and_test(LINUX, "-DSA_MORE_PLATFORMS=")
    stage("Windows: build, and tests of the core and the DLL under Wine")
    with private_wine():
        build_and_test(WINDOWS, f"--toolchain={Path(__file__).with_name('mingw.cmake')}",
                       f"-DSA_LINUX_RUNTIME={LINUX}/tests/addin/libsa_linux_runtime.so")
    stage("Windows: imports and layouts")
    print(check_imports(WINDOWS_LIBRARY / f"{NAME}.uno.dll", SDK))
    print(check_layouts(WINDOWS, SDK))
    check_same_functions()

    stage("Both in one file")
    run("cmake", LINUX, "--log-level=WARNING", f"-DSA_MORE_PLATFORMS={WINDOWS_LIBRARY}")
    CANDIDATE.unlink(missing_ok=True)
    run("cmake", "--build", LINUX, "--target", "extension")
    for extension in (BRIDGED, CANDIDATE):
        stage(f"The whole suite in Calc, with {extension.name}")
        run("env", f"SA_EXTENSION={extension}", sys.executable, "-m", "pytest")

    stage("The previous release")
    previous = previous_release()
    for name, number in DEBIANS.items():
        stage(f"Bare Debian {number}")
        run(*([] if os.geteuid() == 0 else ["sudo"]), "env", "PYTHONPATH=scripts", sys.executable, "-uB", "-m",
            "releasing.bare_debian", name, CANDIDATE, previous, BRIDGED)

    fill_dist()
    stage(f"Released {VERSION} as dist/{CANDIDATE.name}")


try:
    release()
except Refusal as refusal:
    sys.exit(f"Nothing is released. {refusal}")
