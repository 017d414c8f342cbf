#pragma once

#include <functional>

#include "solver/solver.h"

// Foundations that can push but not pull. Each round solves the structure exactly with a bed beneath just those
// stretches that the last round pressed into the ground. That is Newton's method on the energy, which is convex, so
// the points of lift-off converge quadratically and need no mesh.

namespace sa {

bool hasBedsThatLiftOff(const Structure& structure);

/// For small movements about `state`: with each bed that lifts off cut back to the stretches that are pressed in it.
Solver onPressedStretches(const Solver& solver, const Solution& state);

/// `solve` gives the solution of a structure whose beds all act both ways.
Solution solveOnBedsThatLiftOff(const Structure& structure, const std::function<Solution(Structure)>& solve);

}  // namespace sa
