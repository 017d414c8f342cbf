#include "bridge/stub.h"

#include <algorithm>
#include <com/sun/star/uno/RuntimeException.hpp>
#include <mutex>

#include "bridge/value.h"
#include "cells/require.h"
#include "cells/text.h"
#include "uno/values.h"

namespace sa::bridge {
namespace {

using css::uno::XInterface;

struct Exported;

struct Stub : uno_Interface {
    Exported* owner = nullptr;
    XInterface* object = nullptr;
    const InterfaceBinding* binding = nullptr;
};

/// The stubs of one object live and die together, since LibreOffice knows an object by the address of the one for
/// XInterface, and holds only the others.
struct Exported {
    css::uno::Reference<XInterface> identity;
    int references = 0;
    std::map<const InterfaceBinding*, Stub> stubs;
};

struct Exports {
    std::mutex mutex;
    std::map<XInterface*, Exported> alive;
};

Exports& exports() {
    static auto& all = *new Exports;  // Never destroyed, since LibreOffice may call while the process ends.
    return all;
}

void SAL_CALL acquireStub(uno_Interface* stub) noexcept {
    const std::lock_guard lock(exports().mutex);
    ++static_cast<Stub*>(stub)->owner->references;
}

void SAL_CALL releaseStub(uno_Interface* stub) noexcept {
    Exported& owner = *static_cast<Stub*>(stub)->owner;
    css::uno::Reference<XInterface> last;  // Outlives the lock: the object's destructor may release other stubs.
    const std::lock_guard lock(exports().mutex);
    if (--owner.references > 0) return;
    last = owner.identity;
    exports().alive.erase(last.get());
}

Serve methodFor(const InterfaceBinding& binding, const std::string& name, bool setter) {
    const auto found = std::ranges::find(binding.members, name, &MemberBinding::name);
    const Serve method = found == binding.members.end() ? nullptr : setter ? found->set : found->call;
    if (method != nullptr) return method;
    throw css::uno::RuntimeException(addin::toUno(phrase("{} of {} is not implemented.", name, binding.name)), {});
}

void serve(const Stub& stub, const typelib_TypeDescription* member, void* result, void** arguments) {
    const bool setter = member->eTypeClass == typelib_TypeClass_INTERFACE_ATTRIBUTE && result == nullptr;
    const Serve method = methodFor(*stub.binding, nameOfMember(member), setter);
    const Signature signature(member, setter);
    std::vector<Value> values;
    std::vector<void*> addresses;
    values.reserve(signature.parameters.size());
    addresses.reserve(signature.parameters.size());
    for (const Signature::Parameter& parameter : signature.parameters) {
        Value& value = values.emplace_back(Side::Cpp, parameter.type);
        if (parameter.in) {
            value.convertFrom(arguments[addresses.size()]);
        } else {
            value.constructDefault();
        }
        addresses.push_back(value.data());
    }

    Value returned(Side::Cpp, signature.result);
    method(stub.object, returned.data(), addresses.data());
    returned.adopt();
    if (returned.data() != nullptr) convert(Side::Uno, result, returned.data(), signature.result);
    for (std::size_t k = 0; k < addresses.size(); ++k) {
        const Signature::Parameter& parameter = signature.parameters[k];
        // The caller has not constructed an argument that is only [out].
        if (parameter.out) (parameter.in ? replace : convert)(Side::Uno, arguments[k], addresses[k], parameter.type);
    }
}

/// Within a handler.
css::uno::Any caughtException() {
    try {
        return caughtUnoException();
    } catch (const std::exception& error) {
        return css::uno::Any(css::uno::RuntimeException(addin::toUno(error.what()), {}));
    } catch (...) {
        return css::uno::Any(css::uno::RuntimeException("An unknown C++ exception", {}));
    }
}

/// The caller may have been built by another compiler, so an exception goes back to it as a value.
void SAL_CALL dispatchToStub(uno_Interface* stub, const typelib_TypeDescription* member, void* result, void** arguments,
                             uno_Any** exception) {
    try {
        const std::string name = nameOfMember(member);
        if (name == "acquire") {
            acquireStub(stub);
        } else if (name == "release") {
            releaseStub(stub);
        } else {
            serve(*static_cast<Stub*>(stub), member, result, arguments);
        }
        *exception = nullptr;
    } catch (...) {
        const css::uno::Any caught = caughtException();
        convert(Side::Uno, *exception, &caught, cppu::UnoType<css::uno::Any>::get());
    }
}

}  // namespace

uno_Interface* stubOf(XInterface* object, typelib_InterfaceTypeDescription* type) {
    const InterfaceBinding* binding = &InterfaceType::of(type).binding();
    const css::uno::Reference<XInterface> identity(object, css::uno::UNO_QUERY);
    SA_REQUIRE(identity.is());
    const std::lock_guard lock(exports().mutex);
    Exported& owner = exports().alive[identity.get()];
    owner.identity = identity;
    const Stub fresh{{acquireStub, releaseStub, dispatchToStub}, &owner, object, binding};
    Stub& stub = owner.stubs.try_emplace(binding, fresh).first->second;
    ++owner.references;
    return &stub;
}

XInterface* objectBehindStub(uno_Interface* target) {
    if (target->pDispatcher != dispatchToStub) return nullptr;
    XInterface* object = static_cast<Stub*>(target)->object;
    object->acquire();
    return object;
}

}  // namespace sa::bridge
