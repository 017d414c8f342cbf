#include "functions/families.h"

namespace sa {

std::vector<Function> limitFunctions() {
    return {};
}

}  // namespace sa
