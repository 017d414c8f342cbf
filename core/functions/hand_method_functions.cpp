#include "functions/families.h"

namespace sa {

std::vector<Function> handMethodFunctions() {
    return {};
}

}  // namespace sa
