#pragma once

#include <optional>

#include "numeric/sparse_cholesky.h"
#include "stability/ritz/pencil.h"

// Static condensation: each member's inner shapes are eliminated within its own block. What is left is a matrix on the
// nodes' unknowns, no larger than that of first order.

namespace sa::ritz {

/// Which matrix of a pencil is meant: K + standing·A − value·B.
struct Shift {
    double value = 0;
    double standing = 1;
};

/// The Cholesky factor R·Rᵀ of a pencil at one shift. Its vectors y are on the nodes' unknowns, then the inner shapes.
class PencilFactor {
public:
    /// Nothing unless the matrix is positive definite. The pencil must outlive the factor, but its values need not.
    static std::optional<PencilFactor> of(const Pencil& pencil, Shift shift);

    /// R⁻¹ times forces on the coordinates.
    std::vector<double> forward(std::vector<double> forces) const;
    /// R⁻ᵀ·y, as coordinates.
    std::vector<double> backward(std::span<const double> y) const;
    /// The coordinates under forces on them.
    std::vector<double> solve(std::vector<double> forces) const { return backward(forward(std::move(forces))); }

private:
    PencilFactor(const Pencil& pencil, std::vector<double> columns, SparseCholesky nodal)
        : pencil_(&pencil), columns_(std::move(columns)), nodal_(std::move(nodal)) {}

    const Pencil* pencil_;
    std::vector<double> columns_;  ///< Of R, for each inner shape of each block: from its diagonal, inverted, down.
    SparseCholesky nodal_;
};

/// Where the factor of the condensed matrix has its entries, for a pencil whose blocks are all there.
std::shared_ptr<const FactorPattern> condensedPattern(const Pencil& pencil);

/// How many eigenvalues lie between 0 and the shift, by Sylvester's law of inertia. Nothing if a pivot is exactly zero.
std::optional<std::size_t> eigenvaluesBelow(const Pencil& pencil, double shift);

}  // namespace sa::ritz
