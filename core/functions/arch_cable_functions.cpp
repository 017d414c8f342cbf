#include "functions/families.h"

namespace sa {

std::vector<Function> archCableFunctions() {
    return {};
}

}  // namespace sa
