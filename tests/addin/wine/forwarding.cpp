// Built as sal3.dll and cppu3.dll. Each function passes its call on to the real one in LibreOffice for Linux, which is
// loaded in the same Wine process. The two have the same data but other calling conventions, so a callback needs an
// adapter too. For one thread only.

#include <osl/file.h>
#include <osl/interlck.h>
#include <osl/mutex.h>
#include <rtl/alloc.h>
#include <rtl/math.h>
#include <uno/dispatcher.h>
#include <uno/mapping.h>

#include <algorithm>
#include <array>
#include <bit>
#include <com/sun/star/uno/Any.hxx>
#include <com/sun/star/uno/Sequence.hxx>
#include <cstdio>
#include <cstdlib>
#include <utility>

#include "../linux_runtime.h"

#define SA_LINUX __attribute__((sysv_abi))

namespace {

[[noreturn]] void giveUp(const char* reason) {
    std::fprintf(stderr, "%s\n", reason);
    std::abort();
}

void* linuxFunction(const char* name) {
    const char* address = std::getenv(lookupVariable);
    if (address == nullptr) giveUp("libsa_linux_runtime.so was not preloaded. Set SA_LINUX_RUNTIME.");
    using Lookup = void*(SA_LINUX*)(const char*);
    void* function = std::bit_cast<Lookup>(std::strtoull(address, nullptr, 10))(name);
    if (function == nullptr) giveUp(name);
    return function;
}

/// A function pointer carries no state, so each callback gets one of a few ready-made adapters.
template <typename Result, typename... Parameters>
struct Callbacks {
    static constexpr std::size_t most = 8;
    static inline std::array<Result (*)(Parameters...), most> slots{};

    template <std::size_t slot>
    static Result SA_LINUX adapter(Parameters... arguments) {
        return slots[slot](arguments...);
    }

    static void* adapterOf(Result (*callback)(Parameters...)) {
        const auto slot = std::ranges::find_if(slots, [&](auto used) { return used == callback || used == nullptr; });
        if (slot == slots.end()) giveUp("There are too many callbacks.");
        *slot = callback;
        return [&]<std::size_t... all>(std::index_sequence<all...>) {
            return std::array{reinterpret_cast<void*>(&adapter<all>)...}[slot - slots.begin()];
        }
        (std::make_index_sequence<most>());
    }
};

struct LinuxMapping {
    static void SA_LINUX keep(LinuxMapping*) {}
    static void SA_LINUX map(LinuxMapping* self, void** mapped, void* object, typelib_InterfaceTypeDescription* type) {
        self->original->mapInterface(self->original, mapped, object, type);
    }

    decltype(&keep) acquire = keep;
    decltype(&keep) release = keep;
    decltype(&map) mapInterface = map;
    uno_Mapping* original = nullptr;
};

void releaseBinaryInterface(void* object) {
    static_cast<uno_Interface*>(object)->release(static_cast<uno_Interface*>(object));
}

/// An argument as Linux takes it, for the length of a call.
template <typename Type>
struct Adapted {
    Type value;
    Type get() { return value; }
};
/// Null means that the value holds binary interfaces. The bridge passes it only to destroy one.
template <>
struct Adapted<uno_ReleaseFunc> {
    uno_ReleaseFunc value;
    void* get() { return Callbacks<void, void*>::adapterOf(value != nullptr ? value : releaseBinaryInterface); }
};
template <>
struct Adapted<uno_QueryInterfaceFunc> {
    uno_QueryInterfaceFunc value;
    void* get() { return Callbacks<void*, void*, typelib_TypeDescriptionReference*>::adapterOf(value); }
};
template <>
struct Adapted<uno_Mapping*> {
    uno_Mapping* value;
    LinuxMapping mapping{.original = value};
    LinuxMapping* get() { return &mapping; }
};

template <typename Function, const char* name>
struct Forward;
template <typename Result, typename... Parameters, bool nothrow, const char* name>
struct Forward<Result(Parameters...) noexcept(nothrow), name> {
    static Result call(Parameters... arguments) {
        using Real = Result(SA_LINUX*)(decltype(Adapted<Parameters>{arguments}.get())...);
        static const auto real = reinterpret_cast<Real>(linuxFunction(name));
        return real(Adapted<Parameters>{arguments}.get()...);
    }
};

}  // namespace

/// Exports a function under its name, with the parameters that the SDK declares.
#define SA_FORWARD(function)                                                          \
    constexpr char nameOf_##function[] = #function;                                   \
    extern "C" {                                                                      \
    auto* forward_##function = &Forward<decltype(function), nameOf_##function>::call; \
    }                                                                                 \
    asm(".text\n.globl " #function "\n" #function ": jmp *forward_" #function         \
        "(%rip)\n"                                                                    \
        ".section .drectve\n.ascii \" -export:" #function "\"\n.text");

// All that the library and its test import. Wine names any that is missing when it is first called.
SA_FORWARD(cppu_Any_extraction_failure_msg)
SA_FORWARD(cppu_unsatisfied_iquery_msg)
SA_FORWARD(osl_acquireMutex)
SA_FORWARD(osl_decrementInterlockedCount)
SA_FORWARD(osl_getFileURLFromSystemPath)
SA_FORWARD(osl_getGlobalMutex)
SA_FORWARD(osl_getSystemPathFromFileURL)
SA_FORWARD(osl_incrementInterlockedCount)
SA_FORWARD(osl_releaseMutex)
SA_FORWARD(rtl_allocateMemory)
SA_FORWARD(rtl_freeMemory)
SA_FORWARD(rtl_math_approxEqual)
SA_FORWARD(rtl_string2UString)
SA_FORWARD(rtl_string_release)
SA_FORWARD(rtl_uString2String)
SA_FORWARD(rtl_uString_acquire)
SA_FORWARD(rtl_uString_assign)
SA_FORWARD(rtl_uString_new)
SA_FORWARD(rtl_uString_newConcat)
SA_FORWARD(rtl_uString_newFromLiteral)
SA_FORWARD(rtl_uString_newFromSubString)
SA_FORWARD(rtl_uString_release)
SA_FORWARD(rtl_ustr_asciil_reverseEquals_WithLength)
SA_FORWARD(rtl_ustr_compare_WithLength)
SA_FORWARD(rtl_ustr_indexOfAscii_WithLength)
SA_FORWARD(rtl_ustr_lastIndexOfChar_WithLength)
SA_FORWARD(rtl_ustr_reverseCompare_WithLength)
SA_FORWARD(typelib_static_sequence_type_init)
SA_FORWARD(typelib_static_type_getByTypeClass)
SA_FORWARD(typelib_static_type_init)
SA_FORWARD(typelib_typedescription_acquire)
SA_FORWARD(typelib_typedescription_complete)
SA_FORWARD(typelib_typedescription_equals)
SA_FORWARD(typelib_typedescription_new)
SA_FORWARD(typelib_typedescription_newEnum)
SA_FORWARD(typelib_typedescription_newInterfaceMethod)
SA_FORWARD(typelib_typedescription_newMIInterface)
SA_FORWARD(typelib_typedescription_newStruct)
SA_FORWARD(typelib_typedescription_register)
SA_FORWARD(typelib_typedescription_release)
SA_FORWARD(typelib_typedescriptionreference_acquire)
SA_FORWARD(typelib_typedescriptionreference_assign)
SA_FORWARD(typelib_typedescriptionreference_equals)
SA_FORWARD(typelib_typedescriptionreference_getDescription)
SA_FORWARD(typelib_typedescriptionreference_new)
SA_FORWARD(typelib_typedescriptionreference_release)
SA_FORWARD(uno_any_clear)
SA_FORWARD(uno_any_construct)
SA_FORWARD(uno_any_destruct)
SA_FORWARD(uno_type_any_assign)
SA_FORWARD(uno_type_any_construct)
SA_FORWARD(uno_type_assignData)
SA_FORWARD(uno_type_constructData)
SA_FORWARD(uno_type_copyAndConvertData)
SA_FORWARD(uno_type_destructData)
SA_FORWARD(uno_type_sequence_construct)
SA_FORWARD(uno_type_sequence_destroy)
SA_FORWARD(uno_type_sequence_realloc)
SA_FORWARD(uno_type_sequence_reference2One)
