#include "functions/families.h"

namespace sa {

std::vector<Function> plateFunctions() {
    return {};
}

}  // namespace sa
