// The library's one export. LibreOffice aborts if it has to pass arguments to a constructor function of another
// environment than its own, so here each component has a factory.

#include <com/sun/star/lang/XInitialization.hpp>
#include <com/sun/star/lang/XSingleComponentFactory.hpp>
#include <cppuhelper/implbase1.hxx>

#include <algorithm>
#include <array>

#include "bridge/value.h"
#include "uno/service.h"

namespace sa::bridge {
namespace {

using css::uno::Reference;
using Constructor = decltype(&org_structuralanalysis_Functions_create);

struct Component {
    std::string_view name;
    Constructor construct;
};

/// As in registry/structural-analysis.components.
constexpr std::array components{Component{"org.structuralanalysis.Functions", org_structuralanalysis_Functions_create},
                                Component{"org.structuralanalysis.Commands", org_structuralanalysis_Commands_create},
                                Component{"org.structuralanalysis.Events", org_structuralanalysis_Events_create}};

class Factory : public cppu::WeakImplHelper1<css::lang::XSingleComponentFactory> {
public:
    explicit Factory(Constructor construct) : construct_(construct) {}

    Reference<css::uno::XInterface> SAL_CALL
    createInstanceWithContext(const Reference<css::uno::XComponentContext>& context) override {
        return {construct_(context.get(), {}), SAL_NO_ACQUIRE};
    }

    Reference<css::uno::XInterface> SAL_CALL
    createInstanceWithArgumentsAndContext(const css::uno::Sequence<css::uno::Any>& arguments,
                                          const Reference<css::uno::XComponentContext>& context) override {
        Reference<css::uno::XInterface> object(construct_(context.get(), arguments), SAL_NO_ACQUIRE);
        const Reference<css::lang::XInitialization> initialization(object, css::uno::UNO_QUERY);
        if (initialization.is()) initialization->initialize(arguments);
        return object;
    }

private:
    Constructor construct_;
};

}  // namespace
}  // namespace sa::bridge

/// Gives a uno_Interface, or null.
extern "C" SAL_DLLPUBLIC_EXPORT void* SAL_CALL component_getFactory(const char* name, void*, void*) noexcept try {
    using namespace sa::bridge;
    const auto found = std::ranges::find(components, name, &Component::name);
    if (found == components.end()) return nullptr;
    const Reference<css::uno::XInterface> factory(sa::addin::handOver(new Factory(found->construct)), SAL_NO_ACQUIRE);
    void* stub = nullptr;
    convert(Side::Uno, &stub, &factory, cppu::UnoType<css::uno::XInterface>::get());
    return stub;
} catch (...) {
    return nullptr;
}
