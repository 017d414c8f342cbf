#include "functions/families.h"

namespace sa {

std::vector<Function> beamFormulaFunctions() {
    return {};
}

}  // namespace sa
