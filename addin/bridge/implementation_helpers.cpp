// What the templates of cppuhelper/implbase*.hxx call. LibreOffice's own cppuhelper is a C++ library, which only code
// from its compiler can link with.

#include <com/sun/star/lang/XServiceInfo.hpp>
#include <cppuhelper/implbase_ex.hxx>
#include <cppuhelper/supportsservice.hxx>
#include <cppuhelper/weak.hxx>

#include <algorithm>

#include "bridge/interface_type.h"

namespace cppu {
namespace {

using css::uno::Any;
using css::uno::Sequence;
using css::uno::Type;

std::span<const type_entry> entriesOf(const class_data* implemented) {
    return {&implemented->m_typeEntries[0], static_cast<std::size_t>(implemented->m_nTypes)};
}

typelib_InterfaceTypeDescription* asInterfaceType(const css::uno::TypeDescription& description) {
    return reinterpret_cast<typelib_InterfaceTypeDescription*>(description.get());
}

}  // namespace

/// Finds a listed interface or its first bases. None that the add-in implements has a second base.
Any SAL_CALL ImplHelper_queryNoXInterface(const Type& rType, class_data* cd, void* that) {
    const css::uno::TypeDescription wanted(rType);
    if (!wanted.is() || rType.getTypeClass() != css::uno::TypeClass_INTERFACE) return {};
    if (rType == UnoType<css::uno::XInterface>::get()) return {};
    for (const type_entry& entry : entriesOf(cd)) {
        const css::uno::TypeDescription listed(entry.m_type.getCppuType(nullptr));
        if (!listed.is()) continue;
        if (!sa::bridge::InterfaceType::of(asInterfaceType(listed)).startsWith(asInterfaceType(wanted))) continue;
        const void* part = static_cast<char*>(that) + entry.m_offset;
        return {&part, rType};
    }
    return {};
}

Any SAL_CALL WeakImplHelper_query(const Type& rType, class_data* cd, void* that, OWeakObject* pBase) {
    const Any found = ImplHelper_queryNoXInterface(rType, cd, that);
    return found.hasValue() ? found : pBase->OWeakObject::queryInterface(rType);
}

Sequence<Type> SAL_CALL ImplInhHelper_getTypes(class_data* cd, const Sequence<Type>& rAddTypes) {
    std::vector<Type> types;
    for (const type_entry& entry : entriesOf(cd)) types.push_back(entry.m_type.getCppuType(nullptr));
    types.insert(types.end(), rAddTypes.begin(), rAddTypes.end());
    return {types.data(), static_cast<sal_Int32>(types.size())};
}

Sequence<Type> SAL_CALL WeakImplHelper_getTypes(class_data* cd) {
    return ImplInhHelper_getTypes(cd, {&UnoType<css::uno::XWeak>::get(), 1});
}

/// UNO no longer uses these.
Sequence<sal_Int8> SAL_CALL ImplHelper_getImplementationId(class_data*) {
    return {};
}

bool supportsService(css::lang::XServiceInfo* implementation, const rtl::OUString& name) {
    const Sequence<rtl::OUString> names = implementation->getSupportedServiceNames();
    return std::find(names.begin(), names.end(), name) != names.end();
}

}  // namespace cppu
