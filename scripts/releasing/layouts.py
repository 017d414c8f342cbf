"""Checks that MinGW lays out each struct that crosses to LibreOffice as MSVC does, for which Clang's MSVC target
stands. Both compile a list of sizes and offsets, which is then read from the assembly."""

import re
from pathlib import Path

from private_calc import ROOT
from type_library import class_name, describe, included_types, kind

from .common import Refusal, output_of

MINGW = "x86_64-w64-mingw32-g++-posix"
C_HEADERS = ["rtl/string.h", "rtl/ustring.h", "sal/types.h", "typelib/typedescription.h", "uno/any2.h",
             "uno/dispatcher.h", "uno/mapping.h"]
# Microsoft's standard headers are not to be had. MinGW's serve, read as by a GNU compiler, as no struct holds anything
# of theirs. The SDK's headers, which follow, see only MSVC.
STANDARD_HEADERS = """#ifdef _MSC_VER
#pragma push_macro("_MSC_VER")
#undef _MSC_VER
#include <_mingw.h>
#define __MINGW_IMPORT extern
#define __INTRIN_H
""" + "".join(f"#include <{name}>\n" for name in "cassert cstddef cstdlib limits new ostream utility string.h".split()
              ) + """#undef __GNUC__
#pragma pop_macro("_MSC_VER")
#endif
"""
PLAIN_TYPES = ["sal_Bool", "sal_Unicode", "sal_Int16", "sal_Int32", "sal_Int64", "sal_uInt64", "sal_IntPtr", "sal_Size",
               "typelib_TypeClass", "rtl::OUString", "css::uno::Any", "css::uno::Type",
               "css::uno::Sequence<double>", "css::uno::BaseReference"]


def c_structs(sdk: Path) -> dict[str, list[str]]:
    text = "".join((sdk / "include" / header).read_text() for header in C_HEADERS)
    text = re.sub(r"/\*.*?\*/|//[^\n]*", "", text, flags=re.DOTALL)
    member = r"\(\s*SAL_CALL\s*\*\s*(\w+)\s*\)[^;]*;|(\w+)\s*(?:\[[^]]*\])?\s*;"
    return {name: [function or field for function, field in re.findall(member, body)]
            for body, name in re.findall(r"typedef\s+struct\s[^{;]*\{([^}]*)\}\s*(\w+)\s*;", text)}


def values_of(assembly: str) -> list[int]:
    return [int(value) - 1 for value in re.findall(r"\.quad\s+(\d+)", assembly.partition("layouts:")[2])]


def check_layouts(build: Path, sdk: Path) -> str:
    """`build` is the tree of the Windows build."""
    headers = build / "addin" / "include"
    sources = [path for path in (ROOT / "addin").rglob("*") if path.suffix in (".cpp", ".h")]
    types = describe(included_types(sources, headers), build / "addin/generated/types.rdb")
    # A template is laid out only once it has arguments, and is no part of any method that the add-in calls.
    structs = [one for one in types
               if kind(one) == "EXCEPTION" or (kind(one) == "STRUCT" and not one.getTypeParameters())]
    enums = [one for one in types if kind(one) == "ENUM"]
    members = c_structs(sdk) | {class_name(one): list(one.getMemberNames()) for one in structs}
    measures = [f"{measure}({name})" for name in [*PLAIN_TYPES, *members, *map(class_name, enums)]
                for measure in ("sizeof", "alignof")]
    measures += [f"__builtin_offsetof({name}, {field})" for name, fields in members.items() for field in fields]
    includes = [*C_HEADERS, *(f"{one.Name.replace('.', '/')}.hdl" for one in structs + enums)]
    # One is added, as a compiler may write zeros in another way.
    source = (STANDARD_HEADERS + "".join(f"#include <{name}>\n" for name in includes) +
              f'extern "C" {{ unsigned long long layouts[] = {{{", ".join(f"1 + {one}" for one in measures)}}}; }}\n')

    options = ["-std=c++17", "-w", "-S", "-o", "-", f"-I{ROOT}/addin/bridge/windows", f"-I{sdk}/include",
               f"-I{headers}", "-x", "c++", "-"]
    ours = values_of(output_of(MINGW, "-DSAL_UNX", "-DCPPU_ENV=gcc3", *options, text=source))
    library = Path(output_of(MINGW, "-print-file-name=include/c++").strip())
    theirs = values_of(output_of(
        "clang++", "--target=x86_64-pc-windows-msvc", "-fms-compatibility-version=19.29", "-fno-ms-compatibility",
        "-fgnuc-version=4.2.1", "-DCPPU_ENV=mscx", f"-isystem{library}", f"-isystem{library}/x86_64-w64-mingw32",
        "-idirafter/usr/x86_64-w64-mingw32/include", *options, text=source))
    if not len(ours) == len(theirs) == len(measures):
        raise Refusal(f"Of {len(measures)} sizes and offsets, {len(ours)} and {len(theirs)} were found.")
    if wrong := [f"{what} is {a}, not {b}" for what, a, b in zip(measures, ours, theirs) if a != b]:
        raise Refusal("MinGW's layouts are not MSVC's:\n" + "\n".join(wrong))
    return f"{len(measures)} sizes, alignments and offsets agree, in {len(members)} structs"
