#include "functions/families.h"

namespace sa {

std::vector<Function> movingFunctions() {
    return {};
}

}  // namespace sa
