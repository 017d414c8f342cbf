#pragma once

#include "analysis/analysis.h"

namespace sa {

/// One loading solved on its own, with PDELTA, one-way bars and supports that lift off.
Solution solveNonlinear(const Analysis& analysis, const Loading& loading);

}  // namespace sa
