#include "uno/identity.h"

namespace sa::addin {

std::string_view productVersion() {
    return SA_VERSION;
}

}  // namespace sa::addin
