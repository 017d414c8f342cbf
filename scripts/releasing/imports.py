"""Checks that the DLL asks for nothing that Windows and LibreOffice do not have."""

import re
from pathlib import Path

from .common import Refusal, output_of

SYSTEM = {"kernel32.dll", "msvcrt.dll"}
# Each of LibreOffice's with its twin on Linux, and the macro that exports a function from it on every platform.
OFFICE = {"sal3.dll": ("libuno_sal.so", "SAL_DLLPUBLIC"), "cppu3.dll": ("libuno_cppu.so", "CPPU_DLLPUBLIC")}


def exported_by(library: str, sdk: Path) -> set[str]:
    twin, macro = OFFICE[library]
    symbols = re.findall(r" T (\w+)", output_of("nm", "--dynamic", "--defined-only", sdk / "lib" / twin))
    headers = "".join(path.read_text(errors="replace") for path in (sdk / "include").resolve().rglob("*.h*"))
    return set(symbols) & set(re.findall(rf"\b{macro}\b[^;(){{}}#]*?(\w+)\s*\(", headers))


def check_imports(dll: Path, sdk: Path) -> str:
    listing = output_of("x86_64-w64-mingw32-objdump", "--private-headers", dll)
    imports = {name.lower(): set(re.findall(r"^\t[0-9a-f]+\t +\d+ +(\S+)", block, re.MULTILINE))
               for name, block in re.findall(r"DLL Name: (\S+)\n(.*?)\n\n", listing, re.DOTALL)}
    if set(imports) != SYSTEM | set(OFFICE) or not all(imports.values()):
        raise Refusal(f"The DLL imports from {sorted(imports)}, not from just {sorted(SYSTEM | set(OFFICE))}.")
    for library in OFFICE:
        if unknown := imports[library] - exported_by(library, sdk):
            raise Refusal(f"The DLL imports {sorted(unknown)}, which {library} is not known to export.")
    exports = re.findall(r"^\t\[ *\d+\] (\w+)$", listing, re.MULTILINE)
    if exports != ["component_getFactory"]:
        raise Refusal(f"The DLL exports {exports}, not just component_getFactory.")
    return ", ".join(f"{len(functions)} functions from {library}" for library, functions in imports.items())
