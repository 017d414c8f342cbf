"""The .oxt itself, and the files that must agree with the catalog."""

import platform
import posixpath
import re
import subprocess
import zipfile

import pytest

from private_calc import EXTENSION, ROOT, Calc, Profile
from support import GENERATED, NAME, enter

LIBRARY = "structural-analysis.uno.so"
BRIDGED = EXTENSION.stem.endswith("-bridged")


@pytest.fixture(scope="module")
def package():
    with zipfile.ZipFile(EXTENSION) as archive:
        yield archive


@pytest.fixture(scope="module")
def library(package, tmp_path_factory):
    return package.extract(LIBRARY, tmp_path_factory.mktemp("library"))


def output_of(*command):
    return subprocess.run(command, check=True, capture_output=True, text=True).stdout


def test_it_exports_only_its_uno_entry_points(library):
    constructors = [f"org_structuralanalysis_{name}_create" for name in ("Commands", "Events", "Functions")]
    assert sorted(output_of("nm", "--dynamic", "--defined-only", "--just-symbols", library).split()) == (
        ["component_getFactory"] if BRIDGED else constructors)


def test_it_needs_only_libraries_that_libreoffice_needs(library):
    dynamic = output_of("readelf", "--dynamic", library)
    needed = re.findall(r"\(NEEDED\).*\[(.*?)\.so", dynamic)
    assert "libuno_sal" in needed and ("libuno_cppuhelpergcc3" in needed) != BRIDGED
    assert [name for name in needed if not re.match(r"libuno_|ld-linux|lib(stdc\+\+|gcc_s|m|c)$", name)] == []
    assert "RUNPATH" not in dynamic and "RPATH" not in dynamic


def test_each_platform_that_it_declares_has_a_library_of_its_own(package):
    [declared] = re.findall(r'<platform value="(.*)"/>', package.read("description.xml").decode())
    entries = re.findall(r'full-path="([^"]*)"\s+manifest:media-type="[^"]*uno-components;platform=(\w+)"',
                         package.read("META-INF/manifest.xml").decode())
    assert [name.lower() for _, name in entries] == declared.split(",")
    assert f"linux_{platform.machine()}" in declared.split(",")
    for path, name in entries:
        [(environment, file)] = re.findall(r'environment="(\w+)" uri="./([^"]*)"', package.read(path).decode())
        windows = name.startswith("Windows")
        assert environment == ("uno" if windows or BRIDGED else "gcc3")
        assert package.read(file).startswith(b"MZ" if windows else b"\x7fELF")


def test_it_carries_the_licences(package):
    assert {"licences/NOTICE.txt", "licences/MPL-2.0", "licences/LGPL-2.1"} <= set(package.namelist())


def test_every_link_in_the_manual_leads_somewhere(package):
    pages = {name: package.read(name).decode() for name in package.namelist() if name.endswith(".html")}
    assert "manual/README.html" in pages
    broken = []
    for name, page in pages.items():
        for link in re.findall(r'(?:href|src)="([^":]*)"', page):
            path, _, anchor = link.partition("#")
            target = posixpath.normpath(posixpath.join(posixpath.dirname(name), path)) if path else name
            if target not in package.namelist() or (anchor and f'id="{anchor}"' not in pages[target]):
                broken.append((name, link))
    assert broken == []


def test_it_uninstalls_cleanly():
    profile = Profile()
    try:
        profile.install(EXTENSION)
        assert "org.structuralanalysis.calc" in profile.unopkg("list")
        profile.unopkg("remove", "org.structuralanalysis.calc")
        assert "org.structuralanalysis.calc" not in profile.unopkg("list")
        with Calc(profile=profile) as calc:
            assert enter(calc.new().Sheets.getByIndex(0), "A1", "=SA_WHY(B1)").getError() == NAME
            assert calc.service("org.structuralanalysis.Commands") is None
        assert list(profile.home.rglob(LIBRARY)) == []
    finally:
        profile.delete()


def test_the_function_reference_is_current():
    assert (ROOT / "docs" / "functions.md").read_text() == (GENERATED / "functions.md").read_text(), (
        "Run: cmake --build build --target reference")


def signatures(path):
    lines = [line for line in path.read_text().splitlines() if line and not line.startswith("#")]
    return {line.split("(")[0]: line.split("(")[1].rstrip(")").split("; ") for line in lines}


def test_released_functions_keep_their_names_and_the_order_of_their_arguments():
    current = signatures(GENERATED / "signatures.txt")
    for name, released in signatures(ROOT / "idl" / "released.txt").items():
        assert current[name][:len(released)] == released, name
        assert all(added.startswith("[") for added in current[name][len(released):]), name


def test_every_function_is_on_record():
    assert signatures(ROOT / "idl" / "released.txt") == signatures(GENERATED / "signatures.txt"), (
        "Add what is new in build/addin/generated/signatures.txt to idl/released.txt")


def test_scripts_run_prints_a_solved_sample_without_a_display():
    printed = subprocess.run(["/usr/bin/python3", ROOT / "scripts" / "show_workbook.py"], check=True, text=True,
                             capture_output=True, env={"SA_EXTENSION": str(EXTENSION)}).stdout
    assert re.search(r"^\s*OK", printed, re.MULTILINE) and "MEMBER" in printed
    assert not re.search(r"#NAME|#NUM|Err:|ERROR", printed)
