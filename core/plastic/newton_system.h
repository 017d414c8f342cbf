#pragma once

#include "numeric/sparse_cholesky.h"
#include "plastic/statics.h"

namespace sa::plastic {

/// Of a member's two end moments, then of the load factor.
using MemberVector = std::array<double, 3>;

/// The linear equations of one interior-point step: H·x + Aᵀ·y = pull and A·x = gap, with A the equations of statics.
///
/// H couples only the moments of one member and the load factor. So the moments are eliminated, which leaves a matrix
/// in y with the pattern of the frame's stiffness: a member is stiff where it is far from yield, and hinged where it
/// is near. The load factor is a border to that.
class NewtonSystem {
public:
    explicit NewtonSystem(const Statics& statics);

    /// Makes H diagonal, with `damping` for each variable but the load factor. Both must be positive.
    void reset(double damping, double factorDamping);
    /// Adds root·rootᵀ to H. Its parts differ by twenty orders, so H is kept as a triangular factor and never summed.
    void add(std::size_t member, MemberVector root);
    void factorise();

    struct Step {
        std::vector<double> variables;
        std::vector<double> multipliers;
    };
    Step solve(std::span<const double> pull, std::span<const double> gap) const;

private:
    using Pair = std::array<double, 2>;

    /// A member's end moments, or one force that never yields.
    struct Block {
        std::array<std::optional<int>, 2> variables;
        double scale = 1;  ///< Makes its variables comparable with M/Mp.
        std::vector<int> rows;
        std::vector<Pair> entries;           ///< Of A, in those rows.
        std::array<MemberVector, 2> factor;  ///< The upper two rows of R, where its part of H is RᵀR.
        std::vector<Pair> reduced;           ///< The entries times the inverse of R's corner.
    };

    BlockSum reducedMatrix() const;

    std::size_t variableCount_;
    std::vector<Block> blocks_;     ///< The members first.
    std::vector<double> loads_;     ///< The column of A for the load factor.
    std::vector<double> border_;    ///< What the elimination makes of that,
    double corner_ = 0;             ///< and of its entry in H.
    std::vector<double> bordered_;  ///< The border, solved for.
    std::shared_ptr<const FactorPattern> pattern_;
    SparseCholesky factor_;
};

}  // namespace sa::plastic
