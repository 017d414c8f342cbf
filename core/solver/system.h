#pragma once

#include "solver/constraints.h"
#include "solver/solver.h"

namespace sa {

/// A structure made ready for any loading. Its parts refer to each other, so it stays where it was built.
struct Solver::System {
    System(std::shared_ptr<const Structure> shared, const ExtraRestraints& extra);
    System(const System&) = delete;
    System& operator=(const System&) = delete;

    BlockSum stiffness() const;

    std::shared_ptr<const Structure> structure;
    std::vector<Problem> warnings;
    Elements elements;
    Mechanisms mechanisms;
    Joints joints;
    Constraints constraints;
    SparseCholesky factor;
    /// Forces and displacements that should be 0 have no size of their own to judge round-off by. These turn the
    /// size of one into a size for the other, erring low so that nothing real is taken for round-off.
    double leastStiffness = 0;
    double leastFlexibility = 0;
};

/// What a solve lets pass: nothing, what Stretch::Allow does, or what Solver::estimate does.
enum class Leniency { None, Influence, Estimate };

Solution solveSystem(const std::shared_ptr<const Solver::System>& system, const Loading& loading, Leniency leniency);

}  // namespace sa
