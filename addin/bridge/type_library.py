"""The UNO types that some sources can use, as LibreOffice's type library describes them and as C++ spells them."""

import re
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any

import uno

INCLUDE = re.compile(r'^#\s*include [<"]((?:com|org)/[\w/]+)\.hpp[>"]', re.MULTILINE)
# The type classes that C++ passes by value.
SCALARS = {"BOOLEAN": "sal_Bool", "BYTE": "sal_Int8", "SHORT": "sal_Int16", "UNSIGNED_SHORT": "sal_uInt16",
           "LONG": "sal_Int32", "UNSIGNED_LONG": "sal_uInt32", "HYPER": "sal_Int64", "UNSIGNED_HYPER": "sal_uInt64",
           "FLOAT": "float", "DOUBLE": "double", "CHAR": "sal_Unicode"}
BUILT_IN = SCALARS | {"VOID": "void", "STRING": "::rtl::OUString", "TYPE": "::css::uno::Type", "ANY": "::css::uno::Any"}


def kind(description: Any) -> str:
    return str(description.TypeClass.value)


def class_name(description: Any) -> str:
    return "::" + str(description.Name).replace(".", "::")


def cpp_type(description: Any) -> str:
    if kind(description) in BUILT_IN:
        return BUILT_IN[kind(description)]
    if kind(description) == "TYPEDEF":
        return cpp_type(description.getReferencedType())
    if kind(description) == "SEQUENCE":
        return f"::css::uno::Sequence<{cpp_type(description.getReferencedType())}>"
    if kind(description) == "INTERFACE":
        return f"::css::uno::Reference<{class_name(description)}>"
    if "<" in description.Name:
        arguments = ", ".join(cpp_type(argument) for argument in description.getTypeArguments())
        return f"{class_name(description).partition('<')[0]}<{arguments}>"
    return class_name(description)


def passed_as(description: Any, out: bool = False) -> str:
    if kind(description) == "TYPEDEF":
        return passed_as(description.getReferencedType(), out)
    if out:
        return f"{cpp_type(description)}&"
    by_value = kind(description) in SCALARS or kind(description) == "ENUM"
    return cpp_type(description) if by_value else f"const {cpp_type(description)}&"


def included_types(sources: Iterable[Path], headers: Path) -> list[str]:
    """The names of the types whose headers from cppumaker the sources include, directly or not."""
    found: set[str] = set()
    waiting = list(sources)
    while waiting:
        for path in INCLUDE.findall(waiting.pop().read_text("utf-8")):
            name = path.replace("/", ".")
            if name not in found:
                found.add(name)
                waiting.append(headers / f"{path}.hpp")
    return sorted(found)


def describe(names: Iterable[str], own_types: Path) -> list[Any]:
    manager = uno.getComponentContext().getValueByName("/singletons/com.sun.star.reflection.theTypeDescriptionManager")
    manager.insert(own_types.resolve().as_uri())
    return [manager.getByHierarchicalName(name) for name in names]


def ancestry(interface: Any) -> Iterator[list[Any]]:
    """Each line of descent from an interface to itself or to a base, first bases first."""
    yield [interface]
    for base in interface.getBaseTypes():
        while kind(base) == "TYPEDEF":
            base = base.getReferencedType()
        yield from ([interface, *line] for line in ancestry(base))


def depth(compound: Any) -> int:
    base = compound.getBaseType()
    return 0 if base is None else 1 + depth(base)
