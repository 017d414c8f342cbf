#include "stability/ritz/pencil_factor.h"

#include <Eigen/SparseCholesky>
#include <algorithm>

namespace sa::ritz {
namespace {

/// A pencil's blocks at one shift, with their inner shapes eliminated.
struct Condensed {
    std::vector<double> columns;     ///< As in PencilFactor. They mean nothing if a pivot is negative.
    std::vector<double> remainders;  ///< For each block, the upper triangle on its nodes' coordinates, row by row.
    std::size_t negativePivots = 0;
    bool singular = false;
};

/// The block's upper triangle, row by row, which is its lower one column by column.
void shiftBlock(const Pencil& pencil, const Pencil::Block& block, Shift shift, std::vector<double>& upper) {
    const double ofB = pencil.lift - shift.value;
    const double* b = &pencil.massOrGeometric[block.firstValue];
    const double* a = block.firstValue < pencil.standing.size() ? &pencil.standing[block.firstValue] : nullptr;
    upper.resize(triangleOf(block.size));
    double* entry = upper.data();
    for (std::size_t r = 0; r < block.size; ++r) {
        double* const diagonal = entry;
        for (std::size_t c = r, at = triangleOf(r) + r; c < block.size; at += ++c)
            *entry++ = ofB * b[at] + (a != nullptr ? shift.standing * a[at] : 0);
        if (r < block.innerCount) *diagonal += 1;
    }
}

Condensed condense(const Pencil& pencil, Shift shift) {
    Condensed condensed;
    std::size_t remaining = 0;
    for (const Pencil::Block& block : pencil.blocks) remaining += triangleOf(block.size - block.innerCount);
    condensed.remainders.reserve(remaining);
    condensed.columns.reserve(pencil.massOrGeometric.size() - remaining);
    std::vector<double> upper;
    for (const Pencil::Block& block : pencil.blocks) {
        shiftBlock(pencil, block, shift, upper);
        double* row = upper.data();
        for (std::size_t p = 0; p < block.innerCount; row += block.size - p++) {
            const std::size_t length = block.size - p;
            condensed.singular = !(std::abs(row[0]) > 0);
            if (condensed.singular) return condensed;
            condensed.negativePivots += row[0] < 0 ? 1 : 0;
            const double inverse = 1 / row[0];
            double* below = row + length;
            for (std::size_t r = 1; r < length; ++r) {
                const double factor = row[r] * inverse;
                for (std::size_t c = r; c < length; ++c) *below++ -= factor * row[c];
            }
            row[0] = std::sqrt(std::abs(inverse));
            scaleBy({row + 1, length - 1}, row[0]);
        }
        condensed.columns.insert(condensed.columns.end(), upper.data(), row);
        condensed.remainders.insert(condensed.remainders.end(), row, upper.data() + upper.size());
    }
    return condensed;
}

/// Turns blocks on the nodes' coordinates into blocks on the unknowns: Tᵀ·S·T.
class OnUnknowns {
public:
    explicit OnUnknowns(const Pencil& pencil) : nodal_(pencil.nodal), placeOf_(pencil.nodalUnknowns(), -1) {}

    std::span<const int> list(std::span<const int> coordinates) {
        for (const int unknown : unknowns_) placeOf_[unknown] = -1;
        unknowns_.clear();
        for (const int coordinate : coordinates) {
            for (const Term& term : nodal_[coordinate]) {
                if (placeOf_[term.unknown] >= 0) continue;
                placeOf_[term.unknown] = static_cast<int>(unknowns_.size());
                unknowns_.push_back(term.unknown);
            }
        }
        return unknowns_;
    }

    /// For the coordinates that were listed last.
    std::span<const double> transform(std::span<const int> coordinates, const double* upper) {
        const std::size_t size = unknowns_.size();
        half_.assign(coordinates.size() * size, 0);
        const auto addHalf = [&](std::size_t r, std::size_t c, double value) {
            for (const Term& term : nodal_[coordinates[c]])
                half_[r * size + placeOf_[term.unknown]] += value * term.coefficient;
        };
        for (std::size_t r = 0; r < coordinates.size(); ++r) {
            for (std::size_t c = r; c < coordinates.size(); ++c, ++upper) {
                addHalf(r, c, *upper);
                if (c != r) addHalf(c, r, *upper);
            }
        }
        values_.assign(size * size, 0);
        for (std::size_t r = 0; r < coordinates.size(); ++r) {
            for (const Term& term : nodal_[coordinates[r]]) {
                addScaled(std::span(values_).subspan(placeOf_[term.unknown] * size, size), term.coefficient,
                          std::span(half_).subspan(r * size));
            }
        }
        return values_;
    }

private:
    const SparseRows& nodal_;
    std::vector<int> placeOf_;
    std::vector<int> unknowns_;
    std::vector<double> half_;
    std::vector<double> values_;
};

/// K and the remainders. It refers to both arguments.
BlockSum condensedMatrix(const Pencil& pencil, std::span<const double> remainders) {
    const auto visitAll = [&pencil, remainders](bool withValues, const BlockVisitor& visit) {
        pencil.stiffness.visit(withValues, visit);
        OnUnknowns turned(pencil);
        std::size_t first = 0;
        for (const Pencil::Block& block : pencil.blocks) {
            const auto coordinates =
                std::span(pencil.indices).subspan(block.firstIndex, block.size).subspan(block.innerCount);
            const std::span<const int> unknowns = turned.list(coordinates);
            if (!unknowns.empty())
                visit(unknowns,
                      withValues ? turned.transform(coordinates, &remainders[first]) : std::span<const double>{});
            first += triangleOf(coordinates.size());
        }
    };
    return {pencil.stiffness.groups, visitAll};
}

Eigen::SparseMatrix<double> lowerTriangleOf(const BlockSum& matrix) {
    const auto size = static_cast<Eigen::Index>(matrix.groups.size());
    Eigen::SparseMatrix<double> sum(size, size);
    std::vector<Eigen::Triplet<double>> triplets;
    const auto merge = [&] {
        Eigen::SparseMatrix<double> part(size, size);
        part.setFromTriplets(triplets.begin(), triplets.end());
        sum += part;
        triplets.clear();
    };
    matrix.visit(true, [&](std::span<const int> unknowns, std::span<const double> values) {
        for (std::size_t r = 0; r < unknowns.size(); ++r) {
            for (std::size_t c = 0; c < unknowns.size(); ++c) {
                if (unknowns[r] >= unknowns[c])
                    triplets.emplace_back(unknowns[r], unknowns[c], values[r * unknowns.size() + c]);
            }
        }
        // Blocks overlap heavily along a chain of inextensible members.
        constexpr std::size_t mostUnmerged = 1'000'000;
        if (triplets.size() > mostUnmerged + static_cast<std::size_t>(sum.nonZeros())) merge();
    });
    merge();
    return sum;
}

}  // namespace

std::optional<PencilFactor> PencilFactor::of(const Pencil& pencil, Shift shift) {
    Condensed condensed = condense(pencil, shift);
    if (condensed.singular || condensed.negativePivots > 0) return std::nullopt;
    std::optional<SparseCholesky> nodal = SparseCholesky::ifPositiveDefinite(
        pencil.pattern ? pencil.pattern : condensedPattern(pencil), condensedMatrix(pencil, condensed.remainders));
    if (!nodal) return std::nullopt;
    return PencilFactor(pencil, std::move(condensed.columns), std::move(*nodal));
}

std::vector<double> PencilFactor::forward(std::vector<double> forces) const {
    SA_REQUIRE(forces.size() == pencil_->coordinates);
    const double* entry = columns_.data();
    for (const Pencil::Block& block : pencil_->blocks) {
        const int* index = &pencil_->indices[block.firstIndex];
        for (std::size_t p = 0; p < block.innerCount; ++p) {
            const double known = forces[index[p]] *= *entry++;
            for (std::size_t r = p + 1; r < block.size; ++r) forces[index[r]] -= known * *entry++;
        }
    }
    const std::size_t firstInner = pencil_->nodal.size();
    std::vector<double> y =
        pencil_->nodal.transposedTimes(std::span(forces).first(firstInner), pencil_->nodalUnknowns());
    nodal_.solveLower(y);
    y.insert(y.end(), forces.begin() + static_cast<std::ptrdiff_t>(firstInner), forces.end());
    return y;
}

std::vector<double> PencilFactor::backward(std::span<const double> y) const {
    SA_REQUIRE(y.size() == pencil_->unknowns());
    const auto inner = y.subspan(pencil_->nodalUnknowns());
    std::vector<double> unknowns(y.begin(), y.end() - static_cast<std::ptrdiff_t>(inner.size()));
    nodal_.solveUpper(unknowns);
    std::vector<double> x = pencil_->nodal.times(unknowns);
    x.insert(x.end(), inner.begin(), inner.end());
    const double* entry = columns_.data() + columns_.size();
    for (auto block = pencil_->blocks.rbegin(); block != pencil_->blocks.rend(); ++block) {
        const int* index = &pencil_->indices[block->firstIndex];
        for (std::size_t p = block->innerCount; p-- > 0;) {
            double sum = x[index[p]];
            for (std::size_t r = block->size; --r > p;) sum -= *--entry * x[index[r]];
            x[index[p]] = sum * *--entry;
        }
    }
    return x;
}

std::shared_ptr<const FactorPattern> condensedPattern(const Pencil& pencil) {
    return factorPattern(condensedMatrix(pencil, {}));
}

/// The matrix is indefinite, so Eigen's LDLᵀ takes the place of the Cholesky factor.
std::optional<std::size_t> eigenvaluesBelow(const Pencil& pencil, double shift) {
    const Condensed condensed = condense(pencil, {shift});
    if (condensed.singular) return std::nullopt;
    if (pencil.nodalUnknowns() == 0) return condensed.negativePivots;
    const Eigen::SimplicialLDLT<Eigen::SparseMatrix<double>> factor(
        lowerTriangleOf(condensedMatrix(pencil, condensed.remainders)));
    if (factor.info() != Eigen::Success) return std::nullopt;
    const Eigen::VectorXd pivots = factor.vectorD();
    return condensed.negativePivots +
           std::count_if(pivots.begin(), pivots.end(), [](double pivot) { return !(pivot > 0); });
}

}  // namespace sa::ritz
