#include "bridge/interface_type.h"

#include <algorithm>
#include <com/sun/star/uno/RuntimeException.hpp>
#include <mutex>

#include "cells/require.h"
#include "cells/text.h"
#include "uno/values.h"

namespace sa::bridge {

Signature::Signature(const typelib_TypeDescription* member, bool setter) {
    if (member->eTypeClass == typelib_TypeClass_INTERFACE_ATTRIBUTE) {
        const css::uno::Type type(
            reinterpret_cast<const typelib_InterfaceAttributeTypeDescription*>(member)->pAttributeTypeRef);
        if (setter) {
            parameters.push_back({type});
        } else {
            result = type;
        }
        return;
    }
    const auto* method = reinterpret_cast<const typelib_InterfaceMethodTypeDescription*>(member);
    result = method->pReturnTypeRef;
    parameters.reserve(method->nParams);
    for (const typelib_MethodParameter& one : std::span(method->pParams, method->nParams))
        parameters.push_back({one.pTypeRef, one.bIn != 0, one.bOut != 0});
}

const InterfaceType& InterfaceType::of(typelib_InterfaceTypeDescription* description) {
    // Never destroyed, since LibreOffice may call while the process ends.
    static auto& mutex = *new std::mutex;
    static auto& known = *new std::map<rtl::OUString, InterfaceType>;
    const rtl::OUString name(description->aBase.pTypeName);
    {
        const std::lock_guard lock(mutex);
        if (const auto found = known.find(name); found != known.end()) return found->second;
    }
    // Reading the type library takes LibreOffice's locks, so ours is not held meanwhile.
    InterfaceType type(description);
    const std::lock_guard lock(mutex);
    return known.try_emplace(name, std::move(type)).first->second;
}

InterfaceType::InterfaceType(typelib_InterfaceTypeDescription* description) : description_(&description->aBase) {
    description_.makeComplete();
    const auto bindings = interfaceBindings();
    for (const auto* base = described(); binding_ == nullptr; base = base->pBaseTypeDescription) {
        SA_REQUIRE(base != nullptr);  // XInterface has a binding.
        const std::string name = addin::toUtf8(base->aBase.pTypeName);
        const auto found = std::ranges::find(bindings, name, &InterfaceBinding::name);
        if (found != bindings.end()) binding_ = &*found;
    }
    for (auto* reference : std::span(described()->ppAllMembers, described()->nAllMembers)) {
        const css::uno::TypeDescription member(reference);
        if (member.is()) members_.emplace(nameOfMember(member.get()), member);
    }
}

const typelib_InterfaceTypeDescription* InterfaceType::described() const {
    return reinterpret_cast<const typelib_InterfaceTypeDescription*>(description_.get());
}

bool InterfaceType::startsWith(const typelib_InterfaceTypeDescription* base) const {
    for (const auto* type = described(); type != nullptr; type = type->pBaseTypeDescription) {
        if (typelib_typedescription_equals(&type->aBase, &base->aBase)) return true;
    }
    return false;
}

const typelib_TypeDescription* InterfaceType::member(std::string_view name) const {
    if (const auto found = members_.find(name); found != members_.end()) return found->second.get();
    throw css::uno::RuntimeException(
        addin::toUno(phrase("In this version of LibreOffice, {} has no member {}.", binding_->name, name)), {});
}

std::string nameOfMember(const typelib_TypeDescription* member) {
    return addin::toUtf8(reinterpret_cast<const typelib_InterfaceMemberTypeDescription*>(member)->pMemberName);
}

}  // namespace sa::bridge
