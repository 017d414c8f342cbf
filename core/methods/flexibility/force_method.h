#pragma once

#include "analysis/analysis.h"

namespace sa::working {

/// The force method: the redundants, the released structure's forces, the flexibility matrix, the compatibility
/// equations, the redundants' values and the final forces. `redundants` is as readRedundants reads it; with no cells,
/// they are chosen.
Grid forceMethodTable(const Analysis& analysis, const Mix& mix, const Grid& redundants);

}  // namespace sa::working
