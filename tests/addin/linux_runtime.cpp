#include "linux_runtime.h"

#include <dlfcn.h>

#include <com/sun/star/uno/XComponentContext.hpp>
#include <cppuhelper/bootstrap.hxx>
#include <osl/file.hxx>
#include <rtl/bootstrap.hxx>

#include <cstdint>
#include <cstdlib>
#include <string>

namespace {

rtl::OUString urlOf(const char* path) {
    rtl::OUString url;
    osl::FileBase::getFileURLFromSystemPath(rtl::OStringToOUString(path, RTL_TEXTENCODING_UTF8), url);
    return url;
}

void* findFunction(const char* name) {
    startTypeLibrary();
    return dlsym(RTLD_DEFAULT, name);
}

[[maybe_unused]] const int published =
    setenv(lookupVariable, std::to_string(reinterpret_cast<std::uintptr_t>(&findFunction)).c_str(), 1);

}  // namespace

void startTypeLibrary() {
    [[maybe_unused]] static const auto* const context = [] {
        rtl::Bootstrap::set("URE_MORE_TYPES",
                            urlOf(SA_OFFICE_HOME "/program/types/offapi.rdb") + " " + urlOf(SA_OWN_TYPES));
        return new auto(cppu::defaultBootstrap_InitialComponentContext(urlOf(SA_OFFICE_HOME "/program/unorc")));
    }();
}
