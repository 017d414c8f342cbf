#include "numeric/sparse_cholesky.h"

#include <Eigen/Core>
#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
#include <utility>

#include "cells/require.h"

namespace sa {
namespace {

constexpr int none = -1;

using Block = Eigen::Map<Eigen::MatrixXd, 0, Eigen::OuterStride<>>;
using ConstBlock = Eigen::Map<const Eigen::MatrixXd, 0, Eigen::OuterStride<>>;
using Column = Eigen::Map<Eigen::VectorXd>;
using ConstColumn = Eigen::Map<const Eigen::VectorXd>;

/// The part of an earlier panel that bears on the one being worked: `height` rows, of which the first `reach` are
/// columns of that one.
struct Update {
    const double* values;
    const int* rows;
    int stride;
    int width;
    int height;
    int reach;
};

/// For panels so narrow that a matrix product would spend its time getting ready.
template <int Width>
void subtractNarrow(const Update& update, const int* positions, const Panel& panel, double* target) {
    for (int c = 0; c < update.reach; ++c) {
        double* column = target + static_cast<std::size_t>(update.rows[c] - panel.firstColumn) * panel.height;
        std::array<double, Width> factors{};
        for (int k = 0; k < Width; ++k) factors[k] = update.values[c + k * update.stride];
        for (int r = c; r < update.height; ++r) {
            double sum = 0;
#pragma GCC unroll 6
            for (int k = 0; k < Width; ++k) sum += factors[k] * update.values[r + k * update.stride];
            column[positions[update.rows[r]]] -= sum;
        }
    }
}

void subtract(const Update& update, const int* positions, const Panel& panel, double* target,
              std::vector<double>& scratch) {
    static constexpr std::array narrow{subtractNarrow<1>, subtractNarrow<2>, subtractNarrow<3>,
                                       subtractNarrow<4>, subtractNarrow<5>, subtractNarrow<6>};
    if (update.width <= static_cast<int>(narrow.size()))
        return narrow[update.width - 1](update, positions, panel, target);

    scratch.resize(std::max(scratch.size(), static_cast<std::size_t>(update.height) * update.reach));
    const ConstBlock source(update.values, update.height, update.width, Eigen::OuterStride<>(update.stride));
    Block product(scratch.data(), update.height, update.reach, Eigen::OuterStride<>(update.height));
    product.noalias() = source * source.topRows(update.reach).transpose();
    for (int c = 0; c < update.reach; ++c) {
        double* column = target + static_cast<std::size_t>(update.rows[c] - panel.firstColumn) * panel.height;
        const double* part = scratch.data() + static_cast<std::size_t>(c) * update.height;
        for (int r = c; r < update.height; ++r) column[positions[update.rows[r]]] -= part[r];
    }
}

}  // namespace

SparseCholesky::SparseCholesky(const BlockSum& matrix, double shift)
    : SparseCholesky(factorPattern(matrix), matrix, shift) {}

std::optional<SparseCholesky> SparseCholesky::ifPositiveDefinite(std::shared_ptr<const FactorPattern> pattern,
                                                                 const BlockSum& matrix) {
    SparseCholesky factor(std::move(pattern), matrix);
    if (!factor.isPositiveDefinite()) return {};
    return factor;
}

SparseCholesky::SparseCholesky(std::shared_ptr<const FactorPattern> pattern, const BlockSum& matrix, double shift)
    : pattern_(std::move(pattern)), values_(pattern_->valueCount) {
    SA_REQUIRE(matrix.groups.size() == pattern_->columnOf.size());
    if (values_.empty()) return;
    assemble(matrix);
    factorise(shift);
}

void SparseCholesky::assemble(const BlockSum& matrix) {
    std::vector<int> columns;
    std::vector<int> positions;
    matrix.visit(true, [&](std::span<const int> unknowns, std::span<const double> block) {
        const std::size_t size = unknowns.size();
        SA_ASSERT(block.size() == size * size);
        columns.resize(size);
        positions.resize(size);
        for (std::size_t k = 0; k < size; ++k) columns[k] = pattern_->columnOf[unknowns[k]];
        int located = none;
        for (std::size_t c = 0; c < size; ++c) {
            const Panel& panel = pattern_->panels[pattern_->panelOf[columns[c]]];
            if (std::exchange(located, panel.firstColumn) != panel.firstColumn) {
                const int* rows = pattern_->rows.data() + panel.firstRow;
                for (std::size_t r = 0; r < size; ++r) {
                    if (columns[r] < panel.firstColumn) continue;
                    const bool follows = r > 0 && columns[r] == columns[r - 1] + 1 && columns[r] > panel.firstColumn;
                    positions[r] =
                        follows ? positions[r - 1] + 1 : std::lower_bound(rows, rows + panel.height, columns[r]) - rows;
                }
            }
            double* column =
                &values_[panel.firstValue + static_cast<std::size_t>(columns[c] - panel.firstColumn) * panel.height];
            for (std::size_t r = 0; r < size; ++r) {
                if (columns[r] >= columns[c]) column[positions[r]] += block[c * size + r];
            }
        }
    });
}

/// Left-looking: each panel waits in a list at the next panel that its rows reach.
void SparseCholesky::factorise(double shift) {
    const auto& panels = pattern_->panels;
    std::vector<int> firstWaiting(panels.size(), none);
    std::vector<int> nextWaiting(panels.size(), none);
    std::vector<int> rowsUsed(panels.size());
    std::vector<int> positions(pattern_->columnOf.size());
    std::vector<double> diagonal;
    std::vector<double> scratch;
    const auto wait = [&](int index, int used) {
        rowsUsed[index] = used;
        if (used == panels[index].height) return;
        const int reached = pattern_->panelOf[pattern_->rows[panels[index].firstRow + used]];
        nextWaiting[index] = std::exchange(firstWaiting[reached], index);
    };

    for (int index = 0; index < static_cast<int>(panels.size()); ++index) {
        const Panel& panel = panels[index];
        double* target = &values_[panel.firstValue];
        for (int r = 0; r < panel.height; ++r) positions[pattern_->rows[panel.firstRow + r]] = r;
        diagonal.resize(panel.width);
        for (int c = 0; c < panel.width; ++c) {
            double& entry = target[static_cast<std::size_t>(c) * panel.height + c];
            diagonal[c] = entry += shift * std::max(1.0, entry);
        }
        for (int earlier = firstWaiting[index]; earlier != none;) {
            const Panel& source = panels[earlier];
            const int used = rowsUsed[earlier];
            Update update{&values_[source.firstValue + used],
                          &pattern_->rows[source.firstRow + used],
                          source.height,
                          source.width,
                          source.height - used,
                          1};
            while (update.reach < update.height && update.rows[update.reach] < panel.firstColumn + panel.width)
                ++update.reach;
            subtract(update, positions.data(), panel, target, scratch);
            const int next = nextWaiting[earlier];
            wait(earlier, used + update.reach);
            earlier = next;
        }
        factorisePanel(panel, diagonal);
        wait(index, panel.width);
    }
}

void SparseCholesky::factorisePanel(const Panel& panel, std::span<const double> diagonal) {
    Block block(&values_[panel.firstValue], panel.height, panel.width, Eigen::OuterStride<>(panel.height));
    for (int c = 0; c < panel.width; ++c) {
        const int below = panel.height - c;
        Column column(&block(c, c), below);
        if (c > 3) {
            column.noalias() -= block.block(c, 0, below, c) * block.row(c).head(c).transpose();
        } else {
            for (int k = 0; k < c; ++k) column -= block(c, k) * ConstColumn(&block(c, k), below);
        }
        // A pivot below this share of its diagonal entry is nothing but round-off.
        constexpr double lost = 4 * std::numeric_limits<double>::epsilon();
        const double pivot = std::max({std::abs(column[0]), lost * diagonal[c], std::numeric_limits<double>::min()});
        positiveDefinite_ = positiveDefinite_ && pivot == column[0];
        if (pivot < weakestPivot_ * diagonal[c]) {
            weakestPivot_ = pivot / diagonal[c];
            weakestColumn_ = panel.firstColumn + c;
        }
        // The diagonal holds its inverse, which spares each solve its divisions.
        const double inverse = 1 / std::sqrt(pivot);
        column *= inverse;
        column[0] = inverse;
    }
}

void SparseCholesky::forward(std::span<double> x) const {
    std::vector<double> scratch;
    for (const Panel& panel : pattern_->panels) {
        scratch.resize(std::max<std::size_t>(scratch.size(), panel.height));
        for (int r = 0; r < panel.height; ++r) scratch[r] = x[pattern_->rows[panel.firstRow + r]];
        for (int c = 0; c < panel.width; ++c) {
            const double* column = &values_[panel.firstValue + static_cast<std::size_t>(c) * panel.height + c];
            const int below = panel.height - c - 1;
            scratch[c] *= column[0];
            Column(scratch.data() + c + 1, below) -= scratch[c] * ConstColumn(column + 1, below);
        }
        for (int r = 0; r < panel.height; ++r) x[pattern_->rows[panel.firstRow + r]] = scratch[r];
    }
}

void SparseCholesky::backward(std::span<double> x) const {
    std::vector<double> scratch;
    for (auto panel = pattern_->panels.rbegin(); panel != pattern_->panels.rend(); ++panel) {
        scratch.resize(std::max<std::size_t>(scratch.size(), panel->height));
        for (int r = 0; r < panel->height; ++r) scratch[r] = x[pattern_->rows[panel->firstRow + r]];
        for (int c = panel->width - 1; c >= 0; --c) {
            const double* column = &values_[panel->firstValue + static_cast<std::size_t>(c) * panel->height + c];
            const int below = panel->height - c - 1;
            const double known = ConstColumn(column + 1, below).dot(ConstColumn(scratch.data() + c + 1, below));
            x[panel->firstColumn + c] = scratch[c] = (scratch[c] - known) * column[0];
        }
    }
}

void SparseCholesky::solve(std::span<double> values) const {
    solveLower(values);
    solveUpper(values);
}

void SparseCholesky::solveLower(std::span<double> values) const {
    SA_REQUIRE(values.size() == (pattern_ ? pattern_->columnOf.size() : 0));
    if (values.empty()) return;
    const std::vector<double> given(values.begin(), values.end());
    for (std::size_t unknown = 0; unknown < given.size(); ++unknown)
        values[pattern_->columnOf[unknown]] = given[unknown];
    forward(values);
}

void SparseCholesky::solveUpper(std::span<double> values) const {
    SA_REQUIRE(values.size() == (pattern_ ? pattern_->columnOf.size() : 0));
    if (values.empty()) return;
    std::vector<double> x(values.begin(), values.end());
    backward(x);
    for (std::size_t unknown = 0; unknown < x.size(); ++unknown) values[unknown] = x[pattern_->columnOf[unknown]];
}

int SparseCholesky::weakestUnknown() const {
    if (!pattern_) return 0;
    return std::find(pattern_->columnOf.begin(), pattern_->columnOf.end(), weakestColumn_) - pattern_->columnOf.begin();
}

std::size_t SparseCholesky::bytes() const {
    if (!pattern_) return 0;
    return values_.size() * sizeof(double) + (pattern_->rows.size() + 2 * pattern_->columnOf.size()) * sizeof(int) +
           pattern_->panels.capacity() * sizeof(Panel);
}

}  // namespace sa
