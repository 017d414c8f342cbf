#include "methods/distribution/equations.h"

#include <array>
#include <cmath>
#include <numeric>

#include "cells/problem.h"
#include "cells/text.h"
#include "methods/common/linear_systems.h"
#include "model/dimension.h"
#include "numeric/sparse_cholesky.h"

namespace sa::hand {
namespace {

/// Up to this many equations, the dense factorisation is the quicker.
constexpr std::size_t mostDense = 20;
/// With a weaker pivot the rank is in doubt, and full pivoting must decide it.
constexpr double leastSparsePivot = 1e-9;

/// From the unknowns of the equilibrated equations, whose round-off is alike.
std::vector<double> unscaled(std::span<const double> solved, std::span<const double> scale) {
    const double noise = tolerances::oneStep * largestMagnitude(solved);
    std::vector<double> unknowns(solved.size());
    for (std::size_t k = 0; k < solved.size(); ++k) unknowns[k] = scale[k] * cleaned(solved[k], noise);
    return unknowns;
}

/// The equilibrated coefficients, as the upper triangle gives them. It refers to its arguments.
BlockSum symmetricMatrixOf(std::span<const LinearForm> conditions, std::span<const double> scale) {
    std::vector<int> groups(conditions.size());
    std::iota(groups.begin(), groups.end(), 0);
    return {std::move(groups), [=](bool /*withValues*/, const BlockVisitor& visit) {
                for (std::size_t r = 0; r < conditions.size(); ++r) {
                    visit(std::array{static_cast<int>(r)}, std::array{1.0});
                    for (const auto& [c, coefficient] : conditions[r].terms) {
                        if (c <= r) continue;
                        const double entry = scale[r] * coefficient * scale[c];
                        visit(std::array{static_cast<int>(r), static_cast<int>(c)}, std::array{0.0, entry, entry, 0.0});
                    }
                }
            }};
}

/// By reciprocity the equations are symmetric. Nothing unless they are clearly definite, and are met to round-off.
std::optional<std::vector<double>> solveSparse(std::span<const LinearForm> conditions) {
    std::vector<double> scale;
    for (const LinearForm& condition : conditions) {
        const auto own = condition.terms.find(scale.size());
        if (own == condition.terms.end() || own->second <= 0) return std::nullopt;
        scale.push_back(1 / std::sqrt(own->second));
    }
    const SparseCholesky factor(symmetricMatrixOf(conditions, scale));
    if (factor.weakestPivot() < leastSparsePivot) return std::nullopt;

    std::vector<double> solved(scale.size());
    std::vector<double> residual(scale.size());
    for (int pass = 0; pass < 4; ++pass) {
        for (std::size_t r = 0; r < scale.size(); ++r) {
            double sum = conditions[r].constant;
            for (const auto& [c, coefficient] : conditions[r].terms) sum += coefficient * scale[c] * solved[c];
            residual[r] = -scale[r] * sum;
        }
        if (pass > 1 && largestMagnitude(residual) <= tolerances::oneStep * largestMagnitude(solved))
            return unscaled(solved, scale);
        factor.solve(residual);
        addScaled(solved, 1, residual);
    }
    return std::nullopt;
}

}  // namespace

SlopeDeflection::SlopeDeflection(const Frame& frame) : moments(frame.ends.size()) {
    for (std::size_t j = 0; j < frame.joints.size(); ++j) {
        if (!frame.joints[j].free) continue;
        for (const std::size_t e : frame.joints[j].ends) {
            const End& end = frame.ends[e];
            if (end.stiffness != 0) moments[e].terms[joints.size()] = end.stiffness;
            if (end.far != none && end.carry != 0) moments[end.far].terms[joints.size()] = end.stiffness * end.carry;
        }
        joints.push_back(j);
    }
    for (std::size_t e = 0; e < moments.size(); ++e) moments[e].constant = frame.ends[e].fem;
    for (std::size_t s = 0; s < frame.sways.size(); ++s) {
        for (const std::size_t e : frame.sways[s].turned) {
            if (frame.sways[s].fem[e] != 0) moments[e].terms[joints.size() + s] = frame.sways[s].fem[e];
        }
    }
    for (const std::size_t j : joints) {
        LinearForm& balance = conditions.emplace_back(LinearForm{0 - frame.joints[j].couple});
        for (const std::size_t e : frame.joints[j].ends) balance.add(1, moments[e]);
    }
    for (const Sway& sway : frame.sways) {
        LinearForm& holding = conditions.emplace_back(LinearForm{sway.force});
        for (std::size_t s = 0; s < sway.springs.size(); ++s) {
            if (sway.springs[s] != 0) holding.terms[joints.size() + s] = sway.springs[s];
        }
        for (const std::size_t e : sway.turned) holding.add(-sway.chord[e], moments[e]);
    }
    unknowns = solveEquations(conditions);
}

std::vector<double> SlopeDeflection::endMoments() const {
    std::vector<double> values;
    values.reserve(moments.size());
    for (const LinearForm& moment : moments) values.push_back(moment.valueAt(unknowns));
    dropRoundOff(values, tolerances::cancelled);
    return values;
}

std::vector<std::string> SlopeDeflection::names(const Frame& frame) const {
    std::vector<std::string> symbols;
    symbols.reserve(unknowns.size());
    for (const std::size_t j : joints) symbols.push_back("θ" + frame.joints[j].name);
    for (std::size_t s = 0; s < frame.sways.size(); ++s) symbols.push_back(phrase("Δ{}", s + 1));
    return symbols;
}

std::string SlopeDeflection::meaningOf(const Frame& frame, std::size_t unknown) const {
    if (unknown < joints.size()) {
        return heading("Rotation of " + frame.joints[joints[unknown]].name, "", dimension::rotation, frame.units);
    }
    return heading("Sway of " + frame.sways[unknown - joints.size()].name, "", dimension::length, frame.units);
}

std::vector<double> solveEquations(Matrix matrix, std::span<const double> rightSide) {
    SA_REQUIRE(matrix.rows() == rightSide.size());
    const std::size_t size = rightSide.size();
    if (size == 0) return {};
    const std::vector<double> scale = equilibrate(matrix);
    Matrix right(size, 1);
    for (std::size_t r = 0; r < size; ++r) right(r, 0) = scale[r] * rightSide[r];
    const std::optional<Matrix> solved = solveLinear(matrix, right);
    if (!solved) {
        throw Failure(
            "The method's equations have no reliable solution: without axial strain the structure is close "
            "to a mechanism, or its stiffnesses differ too widely. Use SA_FRAMESOLVE.");
    }
    return unscaled(solved->values(), scale);
}

std::vector<double> solveEquations(std::span<const LinearForm> conditions) {
    if (conditions.size() > mostDense) {
        if (auto unknowns = solveSparse(conditions)) return std::move(*unknowns);
    }
    Matrix matrix(conditions.size(), conditions.size());
    std::vector<double> rightSide;
    for (const LinearForm& condition : conditions) {
        for (const auto& [unknown, coefficient] : condition.terms) matrix(rightSide.size(), unknown) = coefficient;
        rightSide.push_back(-condition.constant);
    }
    return solveEquations(std::move(matrix), rightSide);
}

}  // namespace sa::hand
