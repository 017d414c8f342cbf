#pragma once

#include <optional>

#include "numeric/sparse_pattern.h"

namespace sa {

/// Left-looking supernodal Cholesky factorisation, P·A·Pᵀ = L·Lᵀ, of a sparse positive definite matrix. Each supernode
/// is stored as a dense panel. Ng and Peyton, "Block sparse Cholesky algorithms on advanced uniprocessor computers",
/// SIAM J. Sci. Comput. 14 (1993).
///
/// Eigen's sparse Cholesky works a column at a time, which is many times slower on large frames, and CHOLMOD's panel
/// code is GPL-only. Large factors are shared among threads, with the same digits for any number of them.
///
/// A pivot lost to round-off is replaced by a tiny one, so the factor always exists. It is then only a
/// preconditioner: callers iterate on their residuals.
class SparseCholesky {
public:
    SparseCholesky() = default;
    /// Adds shift × max(1, diagonal) to each diagonal entry.
    explicit SparseCholesky(const BlockSum& matrix, double shift = 0);
    /// Spares the ordering. Each block of the matrix must lie within a block of the one that gave the pattern.
    SparseCholesky(std::shared_ptr<const FactorPattern> pattern, const BlockSum& matrix, double shift = 0);
    /// Nothing, unless the matrix is positive definite.
    static std::optional<SparseCholesky> ifPositiveDefinite(std::shared_ptr<const FactorPattern> pattern,
                                                            const BlockSum& matrix);

    /// Replaces a right-hand side by the solution.
    void solve(std::span<double> values) const;
    /// The two halves of a solve. With A = G·Gᵀ and G = Pᵀ·L, these multiply by G⁻¹ and by G⁻ᵀ.
    void solveLower(std::span<double> values) const;
    void solveUpper(std::span<double> values) const;

    const std::shared_ptr<const FactorPattern>& pattern() const { return pattern_; }
    /// False if a pivot was negative, or lost to round-off.
    bool isPositiveDefinite() const { return positiveDefinite_; }

    /// The least ratio of a pivot to its diagonal entry, and that unknown: it tells how many digits cancelled.
    double weakestPivot() const { return weakestPivot_; }
    int weakestUnknown() const;
    std::size_t bytes() const;

private:
    void assemble(const BlockSum& matrix);
    void factorise(double shift, bool stopsIfIndefinite);
    void substitute(std::span<double> values, bool lower, bool upper) const;

    std::shared_ptr<const FactorPattern> pattern_;
    std::vector<double> values_;  ///< Each panel row by row.
    double weakestPivot_ = 1;
    int weakestColumn_ = 0;
    bool positiveDefinite_ = true;
};

}  // namespace sa
