#include "bridge/value.h"

#include <uno/data.h>
#include <uno/mapping.h>

#include <com/sun/star/uno/genfunc.hxx>
#include <typelib/typedescription.hxx>

#include "bridge/proxy.h"
#include "bridge/stub.h"
#include "cells/require.h"

namespace sa::bridge {
namespace {

void* toCpp(void* object, typelib_InterfaceTypeDescription* type) {
    auto* target = static_cast<uno_Interface*>(object);
    css::uno::XInterface* ours = objectBehindStub(target);
    return ours != nullptr ? ours : Proxy::of(target, type);
}

void* toBinary(void* object, typelib_InterfaceTypeDescription* type) {
    auto* target = static_cast<css::uno::XInterface*>(object);
    auto* theirs = dynamic_cast<Proxy*>(target);
    return theirs != nullptr ? theirs->targetAs(type) : stubOf(target, type);
}

/// cppu calls this, and no exception may pass through its code. An interface that cannot be mapped becomes null.
template <auto map>
void SAL_CALL mapInterface(uno_Mapping*, void** mapped, void* object, typelib_InterfaceTypeDescription* type) noexcept {
    try {
        *mapped = object != nullptr ? map(object, type) : nullptr;
    } catch (...) {
        *mapped = nullptr;
    }
}

void SAL_CALL keepForEver(uno_Mapping*) noexcept {}

void destruct(Side side, void* value, const css::uno::Type& type) {
    uno_type_destructData(value, type.getTypeLibType(), side == Side::Cpp ? css::uno::cpp_release : nullptr);
}

}  // namespace

void convert(Side side, void* target, const void* source, const css::uno::Type& type) {
    static uno_Mapping intoCpp{keepForEver, keepForEver, mapInterface<toCpp>};
    static uno_Mapping intoUno{keepForEver, keepForEver, mapInterface<toBinary>};
    uno_type_copyAndConvertData(target, const_cast<void*>(source), type.getTypeLibType(),
                                side == Side::Cpp ? &intoCpp : &intoUno);
}

void replace(Side side, void* target, const void* source, const css::uno::Type& type) {
    destruct(side, target, type);
    convert(side, target, source, type);
}

Value::Value(Side side, const css::uno::Type& type) : side_(side), type_(type) {
    if (type.getTypeClass() == css::uno::TypeClass_VOID) return;
    const css::uno::TypeDescription description(type);
    SA_REQUIRE(description.is());
    room_.resize((description.get()->nSize + sizeof(std::uint64_t) - 1) / sizeof(std::uint64_t));
}

Value::~Value() {
    if (constructed_ && !room_.empty()) destruct(side_, room_.data(), type_);
}

void Value::convertFrom(const void* otherSide) {
    convert(side_, data(), otherSide, type_);
    adopt();
}

void Value::constructDefault() {
    uno_type_constructData(data(), type_.getTypeLibType());
    adopt();
}

}  // namespace sa::bridge
