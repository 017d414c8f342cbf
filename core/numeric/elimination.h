#pragma once

#include <optional>
#include <vector>

#include "numeric/sparse_rows.h"

namespace sa {

/// Homogeneous linear constraints, solved for some of their variables in terms of the rest.
struct Elimination {
    std::vector<bool> dependent;
    /// Each variable in terms of the independent ones, which are renumbered in their order.
    SparseRows variables;
    /// The constraint that came nearest to repeating the others without doing so, and by how much it differed.
    std::size_t weakestRow = 0;
    double weakestPivot = 1;
    std::optional<std::size_t> lastRepeatedRow;
};

/// Master–slave elimination: sparse Gaussian elimination with threshold pivoting turns C·u = 0 into u = T·v. Abel and
/// Shephard, "An algorithm for multipoint constraints in finite element analysis", Int. J. Numer. Meth. Eng. 14 (1979).
/// The rows must be of about unit size. Nothing if T would be too dense to be of use.
std::optional<Elimination> eliminate(const SparseRows& constraints, std::size_t variableCount);

}  // namespace sa
