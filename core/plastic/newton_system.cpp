#include "plastic/newton_system.h"

#include <algorithm>
#include <numeric>

#include "numeric/vectors.h"

namespace sa::plastic {
namespace {

/// At collapse the reduced matrix is singular, and only its border is not. This keeps the pivots above round-off.
constexpr double pivotShift = 1e-15;
constexpr int refinements = 3;

}  // namespace

NewtonSystem::NewtonSystem(const Statics& statics)
    : variableCount_(statics.variableCount()),
      blocks_(statics.frame().memberCount()),
      loads_(statics.equations().size()) {
    std::vector<std::optional<std::size_t>> blockOf(variableCount_);
    for (std::size_t m = 0; m < blocks_.size(); ++m) {
        for (std::size_t side = 0; side < 2; ++side) {
            const std::optional<int> variable = statics.endsOf(m)[side].variable;
            blocks_[m].variables[side] = variable;
            if (variable) blockOf[*variable] = m;
        }
    }
    for (std::size_t row = 0; row < loads_.size(); ++row) {
        for (const Term& term : statics.equations()[row]) {
            if (term.unknown == 0) {
                loads_[row] = term.coefficient;
                continue;
            }
            const std::size_t index = blockOf[term.unknown].value_or(blocks_.size());
            blockOf[term.unknown] = index;
            if (index == blocks_.size()) blocks_.push_back({.variables = {term.unknown}, .scale = 0});
            Block& block = blocks_[index];
            if (block.rows.empty() || block.rows.back() != static_cast<int>(row)) {
                block.rows.push_back(static_cast<int>(row));
                block.entries.emplace_back();
            }
            block.entries.back()[block.variables[0] == term.unknown ? 0 : 1] = term.coefficient;
            block.scale = std::max(block.scale, std::abs(term.coefficient));
        }
    }
}

void NewtonSystem::reset(double damping, double factorDamping) {
    SA_REQUIRE(damping > 0 && factorDamping > 0);
    const double root = std::sqrt(damping);
    for (Block& block : blocks_) block.factor = {{{block.scale * root, 0, 0}, {0, block.scale * root, 0}}};
    corner_ = factorDamping;
}

void NewtonSystem::add(std::size_t member, MemberVector root) {
    // Givens rotations.
    for (std::size_t k = 0; k < 2; ++k) {
        if (root[k] == 0) continue;
        MemberVector& row = blocks_[member].factor[k];
        const double length = std::sqrt(row[k] * row[k] + root[k] * root[k]);
        const double c = row[k] / length;
        const double s = root[k] / length;
        for (std::size_t n = k; n < 3; ++n) {
            const double upper = row[n];
            row[n] = c * upper + s * root[n];
            root[n] = c * root[n] - s * upper;
        }
    }
    corner_ += root[2] * root[2];
}

BlockSum NewtonSystem::reducedMatrix() const {
    std::vector<int> groups(loads_.size());
    std::iota(groups.begin(), groups.end(), 0);
    return {std::move(groups), [this](bool withValues, const BlockVisitor& visit) {
                std::vector<double> values;
                for (const Block& block : blocks_) {
                    if (block.rows.empty()) continue;
                    values.clear();
                    for (std::size_t r = 0; withValues && r < block.rows.size(); ++r) {
                        const Pair& left = block.reduced[r];
                        for (const Pair& right : block.reduced)
                            values.push_back(left[0] * right[0] + left[1] * right[1]);
                    }
                    visit(block.rows, values);
                }
            }};
}

void NewtonSystem::factorise() {
    border_ = loads_;
    for (Block& block : blocks_) {
        const auto& [upper, lower] = block.factor;
        block.reduced.resize(block.rows.size());
        for (std::size_t r = 0; r < block.rows.size(); ++r) {
            Pair& reduced = block.reduced[r];
            reduced[0] = block.entries[r][0] / upper[0];
            reduced[1] = (block.entries[r][1] - reduced[0] * upper[1]) / lower[1];
            border_[block.rows[r]] -= reduced[0] * upper[2] + reduced[1] * lower[2];
        }
    }
    bordered_ = border_;
    if (loads_.empty()) return;
    const BlockSum matrix = reducedMatrix();
    if (!pattern_) pattern_ = factorPattern(matrix);
    factor_ = SparseCholesky(pattern_, matrix, pivotShift);
    factor_.solve(bordered_);
}

NewtonSystem::Step NewtonSystem::solve(std::span<const double> pull, std::span<const double> gap) const {
    SA_REQUIRE(pull.size() == variableCount_ && gap.size() == loads_.size());
    // Each block's variables, times its rows of R.
    std::vector<Pair> turned;
    turned.reserve(blocks_.size());
    double factorPull = pull[0];
    for (const Block& block : blocks_) {
        const auto& [upper, lower] = block.factor;
        const auto pullOn = [&](std::optional<int> variable) { return variable ? pull[*variable] : 0; };
        const double first = pullOn(block.variables[0]) / upper[0];
        const double second = (pullOn(block.variables[1]) - first * upper[1]) / lower[1];
        turned.push_back({first, second});
        factorPull -= first * upper[2] + second * lower[2];
    }

    Step step{std::vector<double>(variableCount_), std::vector<double>(loads_.size())};
    double& factor = step.variables[0];
    const double pivot = corner_ + dot(border_, bordered_);
    std::vector<double> change(loads_.size());
    for (int pass = 0; pass < refinements; ++pass) {
        for (std::size_t row = 0; row < change.size(); ++row) change[row] = border_[row] * factor - gap[row];
        for (std::size_t b = 0; b < blocks_.size(); ++b) {
            for (std::size_t r = 0; r < blocks_[b].rows.size(); ++r) {
                const Pair& reduced = blocks_[b].reduced[r];
                change[blocks_[b].rows[r]] += reduced[0] * turned[b][0] + reduced[1] * turned[b][1];
            }
        }
        if (!change.empty()) factor_.solve(change);
        const double rise =
            (factorPull - corner_ * factor - dot(border_, step.multipliers) - dot(border_, change)) / pivot;
        addScaled(change, rise, bordered_);
        factor += rise;
        addScaled(step.multipliers, 1, change);
        for (std::size_t b = 0; b < blocks_.size(); ++b) {
            for (std::size_t r = 0; r < blocks_[b].rows.size(); ++r) {
                for (std::size_t k = 0; k < 2; ++k)
                    turned[b][k] -= blocks_[b].reduced[r][k] * change[blocks_[b].rows[r]];
            }
        }
    }
    for (std::size_t b = 0; b < blocks_.size(); ++b) {
        const auto& [upper, lower] = blocks_[b].factor;
        const double second = (turned[b][1] - lower[2] * factor) / lower[1];
        const Pair values{(turned[b][0] - upper[1] * second - upper[2] * factor) / upper[0], second};
        for (std::size_t k = 0; k < 2; ++k) {
            if (const std::optional<int> variable = blocks_[b].variables[k]) step.variables[*variable] = values[k];
        }
    }
    return step;
}

}  // namespace sa::plastic
