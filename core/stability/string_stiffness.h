#pragma once

#include "solver/solver.h"

// Second order is worked as a correction to a first-order solution. Where tension gives most of the stiffness, as in a
// wire or a hanger, the first-order displacements are far too large, or do not exist, and the correction would cancel
// their digits. So the first-order structure is given springs that stand for its members' stiffness as taut strings.
// The correction takes the springs out again, and their size has no bearing on the result.

namespace sa {

struct FirstOrderBase {
    Solver solver;                         ///< With the springs.
    std::vector<AuxiliarySpring> springs;  ///< None where the structure is stiff enough by itself.
    Solution solution;
    std::optional<Failure> refusal;  ///< Why the structure has no first-order solution without the springs.
};

/// Springs that stand for the members in tension. `solution` counts its tendons.
std::vector<AuxiliarySpring> stringsOf(const Structure& structure, const Solution& solution);

/// `solver` may hold mechanisms of any kind. Throws Failure for those that no tension resists.
FirstOrderBase firstOrderBase(const Solver& solver, const Loading& loading);

}  // namespace sa
