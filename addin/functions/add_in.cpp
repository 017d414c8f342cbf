#include <com/sun/star/uno/XComponentContext.hpp>

#include "bindings.h"
#include "uno/identity.h"
#include "uno/service.h"

namespace sa::addin {
namespace {

using css::uno::Reference;

class AddIn : public Service<Bindings> {
public:
    AddIn() : Service(functionsService) {}

    css::uno::Any SAL_CALL why(const Reference<css::beans::XPropertySet>&,
                               const Reference<css::table::XCellRange>&) override {
        return {};
    }
};

}  // namespace
}  // namespace sa::addin

extern "C" SAL_DLLPUBLIC_EXPORT css::uno::XInterface* org_structuralanalysis_Functions_create(
    css::uno::XComponentContext*, const css::uno::Sequence<css::uno::Any>&) {
    return sa::addin::handOver(new sa::addin::AddIn);
}
