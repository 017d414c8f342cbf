#pragma once

#include "model/loading.h"
#include "model/structure.h"
#include "solver/solution.h"

// A bonded tendon bends with its member, so its tension straightens the member just as much as the compression that it
// causes would bow it. The axial force that acts on deflections is therefore N + P: that of member and tendon together.

namespace sa {

/// The same solution, with N + P as each member's axial force.
Solution withTendons(const Structure& structure, const Loading& loading, Solution solution);
/// The reverse.
Solution withoutTendons(const Structure& structure, const Loading& loading, Solution solution);

/// The loads of the tendons alone.
Loading prestressOf(const Loading& loading);

}  // namespace sa
