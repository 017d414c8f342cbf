#pragma once

#include "analysis/analysis.h"

namespace sa::working {

/// For a beam along X: the areas and centroids of M/EI, the conjugate beam, Macaulay's expressions, and the slopes and
/// deflections that follow. An indeterminate beam's moments come from the solver; its spare conditions check them.
Grid momentAreaTable(const Analysis& analysis, const Mix& mix);

}  // namespace sa::working
