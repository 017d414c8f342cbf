#pragma once

#include <com/sun/star/uno/Any.hxx>
#include <com/sun/star/uno/XInterface.hpp>

#include <span>
#include <string_view>

// The tables that generate.py makes from the type library, for each type that the add-in's headers bring in.

namespace sa::bridge {

class Proxy;

/// Calls a C++ method with the C++ values that `arguments` point to, and constructs its value at `result`.
using Serve = void (*)(void* object, void* result, void** arguments);

struct MemberBinding {
    std::string_view name;
    Serve call = nullptr;  ///< A method, or an attribute's getter.
    Serve set = nullptr;
};

struct InterfaceBinding {
    std::string_view name;
    Proxy* (*newProxy)();
    std::span<const MemberBinding> members;  ///< Those of its bases too.
};

struct ExceptionBinding {
    std::string_view name;
    void (*raise)(const void* exception);
};

std::span<const InterfaceBinding> interfaceBindings();
std::span<const ExceptionBinding> exceptionBindings();
/// Within a handler: the UNO exception that was caught, with its own type. Any other is thrown again.
css::uno::Any caughtUnoException();

}  // namespace sa::bridge
