"""What the steps of a release share."""

import platform
import re
import subprocess
from pathlib import Path

from private_calc import ROOT

WORK = ROOT / "build-release"
NAME = "structural-analysis"
VERSION = re.findall(r"project\(\w+ VERSION ([\d.]+)", (ROOT / "CMakeLists.txt").read_text())[0]


class Refusal(Exception):
    """Why nothing is released."""


def run(*command: str | Path, folder: Path = ROOT) -> None:
    if subprocess.run(command, cwd=folder).returncode:
        raise Refusal(f"This failed: {' '.join(map(str, command))}")


def output_of(*command: str | Path, text: str | None = None) -> str:
    done = subprocess.run(command, cwd=ROOT, input=text, stdout=subprocess.PIPE, text=True)
    if done.returncode:
        raise Refusal(f"This failed: {' '.join(map(str, command))}")
    return done.stdout


def debian_release() -> str:
    return platform.freedesktop_os_release().get("VERSION_CODENAME", "")


def debian_mirror() -> str:
    """The one that this system takes its own packages from."""
    query = ["apt-get", "indextargets", "--format", "$(REPO_URI)", "Origin: Debian", f"Codename: {debian_release()}"]
    mirrors = output_of(*query).split()
    if not mirrors:
        raise Refusal("apt knows no mirror of Debian. Run apt-get update as root.")
    return mirrors[0]
