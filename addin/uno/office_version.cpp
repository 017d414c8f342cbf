#include "uno/office_version.h"

#include <com/sun/star/container/XNameAccess.hpp>

namespace sa::addin {

std::string officeVersion(const Context& context) {
    const css::uno::Any path(settings({{"nodepath", "/org.openoffice.Setup/Product"}})[0]);
    const auto product =
        createService<css::lang::XMultiServiceFactory>(context, "com.sun.star.configuration.ConfigurationProvider")
            ->createInstanceWithArguments("com.sun.star.configuration.ConfigurationAccess", {&path, 1});
    return toUtf8(as<css::container::XNameAccess>(product)->getByName("ooSetupVersionAboutBox").get<rtl::OUString>());
}

}  // namespace sa::addin
