#include "uno/identity.h"

namespace sa::addin {

std::string_view productVersion() {
    return SA_VERSION;
}

std::string_view productPlatform() {
    return SA_PLATFORM;
}

}  // namespace sa::addin
