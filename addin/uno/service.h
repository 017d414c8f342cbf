#pragma once

#include <com/sun/star/lang/XServiceInfo.hpp>
#include <com/sun/star/uno/XComponentContext.hpp>
#include <cppuhelper/implbase1.hxx>
#include <cppuhelper/supportsservice.hxx>

#include "uno/values.h"

namespace sa::addin {

/// Adds XServiceInfo to a UNO object whose implementation and service have one name.
template <typename Base>
class Service : public cppu::ImplInheritanceHelper1<Base, css::lang::XServiceInfo> {
public:
    explicit Service(std::string_view name) : name_(toUno(name)) {}

    rtl::OUString SAL_CALL getImplementationName() override { return name_; }
    sal_Bool SAL_CALL supportsService(const rtl::OUString& name) override { return cppu::supportsService(this, name); }
    css::uno::Sequence<rtl::OUString> SAL_CALL getSupportedServiceNames() override { return {&name_, 1}; }

private:
    rtl::OUString name_;
};

/// What a component's constructor function returns: the new object, with a reference for the caller.
inline css::uno::XInterface* handOver(cppu::OWeakObject* object) {
    object->acquire();
    return object;
}

}  // namespace sa::addin

// The constructor functions that registry/structural-analysis.components names.
extern "C" {
SAL_DLLPUBLIC_EXPORT css::uno::XInterface* org_structuralanalysis_Functions_create(
    css::uno::XComponentContext* context, const css::uno::Sequence<css::uno::Any>&);
SAL_DLLPUBLIC_EXPORT css::uno::XInterface* org_structuralanalysis_Commands_create(
    css::uno::XComponentContext* context, const css::uno::Sequence<css::uno::Any>&);
SAL_DLLPUBLIC_EXPORT css::uno::XInterface* org_structuralanalysis_Events_create(
    css::uno::XComponentContext* context, const css::uno::Sequence<css::uno::Any>&);
}
