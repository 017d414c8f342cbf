#include "functions/families.h"

namespace sa {

std::vector<Function> workingFunctions() {
    return {};
}

}  // namespace sa
