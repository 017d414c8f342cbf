#pragma once

#include <string>
#include <vector>

#include "solver/solver.h"

namespace sa::working {

/// Of the coefficients that tie a freedom to the unknowns, which are near 1.
inline constexpr double tieRoundOff = 1e-12;

/// A row of the structure's matrices: the displacement of one node in one direction.
struct NamedUnknown {
    std::size_t node = 0;
    Vector6 direction{};  ///< A global unit vector.
    /// "B DX"; "C DX′" along a turned support; "B DX = C DX" or "B DX (moves C DY)" where constraints tie
    /// others to it.
    std::string label;

    bool turns() const { return linearPart(direction) == Vector3{}; }
};

std::vector<NamedUnknown> namedUnknowns(const Solver& solver);

/// How many unknowns there must at least be, without solving.
std::size_t fewestUnknowns(const Structure& structure);

}  // namespace sa::working
