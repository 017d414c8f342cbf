#pragma once

#include "plastic/limit_load.h"

namespace sa::plastic {

/// The static theorem as a convex program, by Mehrotra's primal–dual interior-point method ("On the implementation of
/// a primal-dual interior point method", SIAM J. Optim. 2, 1992). The peak of the moment under a distributed load is
/// one smooth constraint, so no sections are added. It takes a few dozen sparse factorisations whatever the size,
/// where the simplex method takes a step for each section.
///
/// `damping` holds each step back: less of it lets axial forces change faster, and leaves fewer digits.
/// Nothing if it does not converge. Throws Failure if no mechanism can form.
std::optional<LimitLoad> findLimitLoadFromWithin(const Statics& statics, double damping);

}  // namespace sa::plastic
