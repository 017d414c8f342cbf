"""Writes the tables of binding.h: a proxy class and a row of stubs for each interface, and a row for each exception.

usage: generate.py OUTPUT HEADERS TYPES.rdb SOURCE...
"""

import sys
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from type_library import ancestry, class_name, cpp_type, depth, describe, included_types, kind, passed_as

# The SDK's own headers bring these in.
ALWAYS = ["com.sun.star.lang.XTypeProvider", "com.sun.star.uno.XWeak", "com.sun.star.uno.XAdapter",
          "com.sun.star.uno.XReference", "com.sun.star.uno.XInterface", "com.sun.star.uno.RuntimeException",
          "com.sun.star.uno.Exception"]


@dataclass
class Method:
    name: str
    result: str
    parameters: list[tuple[str, str]]  # The type of each, and how it is passed.


def methods_of(member: Any) -> list[Method]:
    """An attribute has a getter, and perhaps a setter."""
    name = member.MemberName
    if kind(member) == "INTERFACE_METHOD":
        parameters = [(cpp_type(one.getType()), passed_as(one.getType(), one.isOut()))
                      for one in member.getParameters()]
        return [Method(name, cpp_type(member.getReturnType()), parameters)]
    value = member.getType()
    setter = Method(f"set{name}", "void", [(cpp_type(value), passed_as(value))])
    return [Method(f"get{name}", cpp_type(value), [])] + ([] if member.isReadOnly() else [setter])


def proxy_method(member: str, method: Method) -> str:
    parameters = ", ".join(f"{passed} a{k}" for k, (_, passed) in enumerate(method.parameters))
    arguments = "".join(f", a{k}" for k in range(len(method.parameters)))
    return (f"    {method.result} SAL_CALL {method.name}({parameters}) override "
            f'{{ return call<{method.result}>("{member}"{arguments}); }}\n')


def stub_method(line: list[Any], method: Method) -> str:
    """Casts down the whole `line`, since an interface may inherit a base more than once."""
    target = "object"
    for interface in line:
        target = f"static_cast<{class_name(interface)}*>({target})"
    arguments = ", ".join(f"*static_cast<{type}*>(arguments[{k}])" for k, (type, _) in enumerate(method.parameters))
    call = f"{target}->{method.name}({arguments})"
    if method.result != "void":
        call = f"::new (result) {method.result}({call})"
    result = "" if method.result == "void" else " result"
    return f"[](void* object, void*{result}, void**{' arguments' if arguments else ''}) {{ {call}; }}"


def interface_code(interface: Any, number: int) -> str:
    proxy, stubs = "", ""
    seen = {"acquire", "release"}
    for line in ancestry(interface):
        for member in line[-1].getMembers():
            name = member.MemberName
            if name not in seen:
                seen.add(name)
                methods = methods_of(member)
                proxy += "".join(proxy_method(name, method) for method in methods)
                stubs += f'    {{"{name}", {", ".join(stub_method(line, method) for method in methods)}}},\n'
    return (f"struct Proxy{number} final : ProxyOf<{class_name(interface)}> {{\n{proxy}}};\n"
            f"constexpr MemberBinding members{number}[] = {{\n{stubs}}};\n\n")


def source(types: list[Any]) -> str:
    interfaces = [one for one in types if kind(one) == "INTERFACE"]
    exceptions = sorted((one for one in types if kind(one) == "EXCEPTION"), key=depth, reverse=True)
    includes = "".join(f"#include <{one.Name.replace('.', '/')}.hpp>\n" for one in interfaces + exceptions)
    classes = "".join(interface_code(one, number) for number, one in enumerate(interfaces))
    interface_rows = "".join(f'    {{"{one.Name}", []() -> Proxy* {{ return new Proxy{number}; }}, members{number}}},\n'
                             for number, one in enumerate(interfaces))
    exception_rows = "".join(f'    {{"{one.Name}", raiseAs<{class_name(one)}>}},\n' for one in exceptions)
    handlers = "".join(f" catch (const {class_name(one)}& caught) {{\n    return css::uno::Any(caught);\n}}"
                       for one in exceptions)
    return f"""{includes}
#include <new>

#include "bridge/proxy.h"

namespace sa::bridge {{
namespace {{

template <typename Exception>
void raiseAs(const void* exception) {{ throw *static_cast<const Exception*>(exception); }}

{classes}constexpr InterfaceBinding interfaces[] = {{
{interface_rows}}};

constexpr ExceptionBinding exceptions[] = {{
{exception_rows}}};

}}

std::span<const InterfaceBinding> interfaceBindings() {{ return interfaces; }}
std::span<const ExceptionBinding> exceptionBindings() {{ return exceptions; }}

css::uno::Any caughtUnoException() try {{
    throw;
}}{handlers}

}}
"""


def main() -> None:
    output, headers, own_types, *sources = map(Path, sys.argv[1:])
    text = source(describe(sorted({*ALWAYS, *included_types(sources, headers)}), own_types))
    # An unchanged file keeps its date, so that it is not compiled again.
    if not output.exists() or output.read_text("utf-8") != text:
        output.write_text(text, "utf-8")


if __name__ == "__main__":
    main()
