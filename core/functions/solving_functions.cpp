#include "functions/families.h"

namespace sa {

std::vector<Function> solvingFunctions() {
    return {};
}

}  // namespace sa
