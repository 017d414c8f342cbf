#include "bridge/proxy.h"

#include <algorithm>
#include <com/sun/star/uno/RuntimeException.hpp>
#include <mutex>
#include <uno/dispatcher.hxx>
#include <utility>

#include "bridge/value.h"
#include "cells/require.h"
#include "uno/values.h"

namespace sa::bridge {
namespace {

struct Proxies {
    std::mutex mutex;
    std::map<std::pair<uno_Interface*, const InterfaceBinding*>, Proxy*> alive;
};

Proxies& proxies() {
    static auto& all = *new Proxies;  // Never destroyed, since LibreOffice may call while the process ends.
    return all;
}

/// As its own C++ type, or as the nearest base that the add-in could catch.
[[noreturn]] void throwInCpp(const css::uno::Any& exception) {
    const css::uno::TypeDescription description(exception.getValueTypeRef());
    const auto bindings = exceptionBindings();
    const bool usable = description.is() && exception.getValueTypeClass() == css::uno::TypeClass_EXCEPTION;
    const auto* type = usable ? reinterpret_cast<const typelib_CompoundTypeDescription*>(description.get()) : nullptr;
    for (; type != nullptr; type = type->pBaseTypeDescription) {
        const std::string name = addin::toUtf8(type->aBase.pTypeName);
        const auto found = std::ranges::find(bindings, name, &ExceptionBinding::name);
        if (found != bindings.end()) found->raise(exception.getValue());
    }
    throw css::uno::RuntimeException(exception.getValueTypeName(), {});
}

}  // namespace

css::uno::XInterface* Proxy::of(uno_Interface* target, typelib_InterfaceTypeDescription* type) {
    const InterfaceType& known = InterfaceType::of(type);
    // Before the lock, as it may take one of LibreOffice's.
    css::uno::UnoInterfaceReference held(target);
    const std::lock_guard lock(proxies().mutex);
    Proxy*& proxy = proxies().alive[{target, &known.binding()}];
    if (proxy == nullptr) {
        proxy = known.binding().newProxy();
        proxy->target_ = std::exchange(held.m_pUnoI, nullptr);
        proxy->type_ = &known;
    }
    proxy->hold();
    return proxy->asInterface();
}

void Proxy::drop() {
    {
        const std::lock_guard lock(proxies().mutex);
        if (--references_ > 0) return;
        proxies().alive.erase({target_, &type_->binding()});
    }
    target_->release(target_);
    delete this;
}

uno_Interface* Proxy::targetAs(typelib_InterfaceTypeDescription* type) {
    if (type_->startsWith(type)) {
        target_->acquire(target_);
        return target_;
    }
    // C++ has cast the proxy to a second base, whose members have other positions.
    const css::uno::Any other = asInterface()->queryInterface(type->aBase.pWeakRef);
    SA_REQUIRE(other.getValueTypeClass() == css::uno::TypeClass_INTERFACE);
    auto* proxy = dynamic_cast<Proxy*>(*static_cast<css::uno::XInterface* const*>(other.getValue()));
    SA_REQUIRE(proxy != nullptr);
    proxy->target_->acquire(proxy->target_);
    return proxy->target_;
}

void Proxy::dispatch(std::string_view name, void* result, std::span<const void* const> arguments) {
    const typelib_TypeDescription* member = type_->member(name);
    const Signature signature(member, result == nullptr);
    SA_REQUIRE(signature.parameters.size() == arguments.size());
    std::vector<Value> values;
    std::vector<void*> addresses;
    values.reserve(arguments.size());
    addresses.reserve(arguments.size());
    for (std::size_t k = 0; k < arguments.size(); ++k) {
        Value& value = values.emplace_back(Side::Uno, signature.parameters[k].type);
        if (signature.parameters[k].in) value.convertFrom(arguments[k]);
        addresses.push_back(value.data());
    }

    Value returned(Side::Uno, signature.result);
    const css::uno::Type& anyType = cppu::UnoType<css::uno::Any>::get();
    Value raised(Side::Uno, anyType);
    auto* exception = static_cast<uno_Any*>(raised.data());
    target_->pDispatcher(target_, member, returned.data(), addresses.data(), &exception);
    if (exception != nullptr) {
        raised.adopt();
        css::uno::Any converted;
        replace(Side::Cpp, &converted, exception, anyType);
        throwInCpp(converted);
    }

    returned.adopt();
    if (result != nullptr) replace(Side::Cpp, result, returned.data(), signature.result);
    for (std::size_t k = 0; k < arguments.size(); ++k) {
        if (!signature.parameters[k].out) continue;
        values[k].adopt();
        replace(Side::Cpp, const_cast<void*>(arguments[k]), addresses[k], signature.parameters[k].type);
    }
}

}  // namespace sa::bridge
