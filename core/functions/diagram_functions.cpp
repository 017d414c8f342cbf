#include "functions/families.h"

namespace sa {

std::vector<Function> diagramFunctions() {
    return {};
}

}  // namespace sa
