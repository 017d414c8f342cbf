#pragma once

#include <uno/dispatcher.h>

#include <array>
#include <atomic>
#include <type_traits>

#include "bridge/interface_type.h"

namespace sa::bridge {

/// Stands in C++ for an object of LibreOffice's, and passes each call on to its dispatcher.
class Proxy {
public:
    /// Acquired for the caller. While it lives the same target gives the same proxy, so that references compare equal.
    static css::uno::XInterface* of(uno_Interface* target, typelib_InterfaceTypeDescription* type);
    /// Acquired for the caller.
    uno_Interface* targetAs(typelib_InterfaceTypeDescription* type);

protected:
    Proxy() = default;
    virtual ~Proxy() = default;
    virtual css::uno::XInterface* asInterface() = 0;

    void hold() { ++references_; }
    void drop();

    template <typename Result, typename... Arguments>
    Result call(std::string_view member, const Arguments&... arguments) {
        const std::array<const void*, sizeof...(Arguments)> addresses{&arguments...};
        if constexpr (std::is_void_v<Result>) {
            dispatch(member, nullptr, addresses);
        } else {
            Result result{};
            dispatch(member, &result, addresses);
            return result;
        }
    }

private:
    /// With C++ values. It assigns to `result` and to [out] arguments, and throws what the target raises.
    void dispatch(std::string_view name, void* result, std::span<const void* const> arguments);

    uno_Interface* target_ = nullptr;
    const InterfaceType* type_ = nullptr;
    std::atomic<int> references_ = 0;
};

/// generate.py derives a class from this for each interface, with a line for each method.
template <typename Interface>
class ProxyOf : public Interface, public Proxy {
public:
    void SAL_CALL acquire() noexcept override { hold(); }
    void SAL_CALL release() noexcept override { drop(); }

private:
    /// As everywhere in UNO, an interface starts with one of its copies of XInterface.
    css::uno::XInterface* asInterface() override {
        return reinterpret_cast<css::uno::XInterface*>(static_cast<Interface*>(this));
    }
};

}  // namespace sa::bridge
