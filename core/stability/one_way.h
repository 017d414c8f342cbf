#pragma once

#include <functional>

#include "solver/solver.h"

// Tension-only and compression-only bars, and supports that lift off, as unilateral contact. Each has a gap z ≥ 0 and a
// force w ≥ 0, of which one is 0. With w₀ the forces while all act both ways and A the forces of unit openings,
// w = w₀ + A·z: a linear complementarity problem. It is posed on the whole structure, so no trial state is a mechanism.
// In second order A includes the effect of the axial forces, and is then indefinite wherever a slack frame would lean
// over.

namespace sa {

/// What opening one gap by 1 does to the force in every part.
struct UnitOpening {
    std::vector<double> forces;
    double noise = 0;

    std::size_t bytes() const { return sizeof(double) * forces.size(); }
};

/// Gives what `make` does, or gave before for that part. Unit openings do not depend on the loads, so a caller with
/// many loadings keeps them. `penalised` marks those found with a penalty area in the inextensible members.
using OpeningMemory = std::function<std::shared_ptr<const UnitOpening>(std::size_t part, bool penalised,
                                                                       const std::function<UnitOpening()>& make)>;

/// One loading solved on its own, with one-way bars, and supports and beds that lift off; in second order if `pDelta`
/// is set.
Solution solveNonlinear(const Solver& solver, const Loading& loading, bool pDelta, const OpeningMemory& memory);

}  // namespace sa
