#pragma once

#include "analysis/analysis.h"

// Tension-only and compression-only bars, and supports that lift off. Each is a gap that may open: the consistent
// state is found on the whole structure, so no trial state is ever a mechanism. solveNonlinear gives it.

namespace sa {

void refuseOneWayParts(const Structure& structure, std::string_view method);

/// The structure without the parts that are slack under a loading, and its first-order solution.
struct EngagedStructure {
    Solver solver;
    Solution solution;
};
/// For buckling, so it refuses a part on the point of going slack. A model with no one-way parts is returned as it is.
EngagedStructure engagedStructure(const Analysis& analysis, const Loading& loading);

}  // namespace sa
