#pragma once

#include "stability/modes.h"

namespace sa {

/// Second-order elastic analysis, (K + K_G(N))·u = f: equilibrium in the deflected position, for small rotations. The
/// axial forces act on the sway (P-Δ) and on the bow (P-δ) of each member, and are found by fixed-point iteration.
/// McGuire, Gallagher and Ziemian, Matrix Structural Analysis (2000). Throws Failure at or past the buckling load.
///
/// `solver` may hold mechanisms, which tension must then resist. The iteration starts from the axial forces of `start`,
/// or else from the first-order ones.
Solution solveSecondOrder(const Solver& solver, const Loading& loading, const Solution* start = nullptr);

/// For a structure that only tension could hold, and does not.
[[noreturn]] void refuseUnheld(const Failure& firstOrderRefusal);

}  // namespace sa
