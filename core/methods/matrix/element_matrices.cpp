#include "methods/matrix/element_matrices.h"

#include <algorithm>

#include "cells/problem.h"
#include "cells/text.h"
#include "numeric/cancellation.h"
#include "plates/plate_element.h"

namespace sa::working {
namespace {

/// Of the largest fixed-end force, which may come from quadrature.
constexpr double fixedEndRoundOff = 1e-13;

/// With what cancels reading as 0.
Matrix product(const Matrix& a, const Matrix& b) {
    Matrix result(a.rows(), b.columns());
    for (std::size_t r = 0; r < a.rows(); ++r) {
        for (std::size_t c = 0; c < b.columns(); ++c) {
            CancellingSum sum;
            for (std::size_t k = 0; k < a.columns(); ++k) sum.add(a(r, k) * b(k, c));
            result(r, c) = sum.value(entryRoundOff);
        }
    }
    return result;
}

Matrix columnOf(const Structure& structure, const EndPair& ends, const Noise& noise) {
    std::vector<double> values;
    for (const Vector6& end : ends) {
        for (const Freedom freedom : structure.freedoms())
            values.push_back(cleaned(end[freedom], noise.ofForce(freedom)));
    }
    return Matrix::column(values);
}

/// A plate's matrices have entries of one dimension, so the largest tells what is round-off.
template <typename Rows>
Matrix matrixOf(const Rows& entries, std::size_t rows, std::size_t columns) {
    Matrix matrix(rows, columns);
    for (std::size_t r = 0; r < rows; ++r) {
        for (std::size_t c = 0; c < columns; ++c) matrix(r, c) = entries[r][c];
    }
    dropRoundOff(matrix.values(), entryRoundOff);
    return matrix;
}

std::variant<MemberElement, BeddedElement> elementOf(const Structure& structure, const Member& member) {
    if (member.beds.empty()) return MemberElement(structure, member);
    return BeddedElement(structure, member);
}

EndPair heldForces(const MemberElement& element, std::span<const MemberLoad> loads) {
    return element.fixedEndForces(loads);
}

EndPair heldForces(const BeddedElement& element, std::span<const MemberLoad> loads) {
    const BeddedElement::Loaded loaded = element.load(loads);
    EndPair forces = loaded.forces;
    for (std::size_t m = 0; m < element.basicCount(); ++m) {
        double basic = 0;
        for (std::size_t n = 0; n < element.basicCount(); ++n) basic -= element.stiffness(m, n) * loaded.deformation[n];
        const EndPair unit = element.unitForces(m);
        for (std::size_t end = 0; end < 2; ++end) addScaled(forces[end], basic, unit[end]);
    }
    return forces;
}

}  // namespace

Matrix ElementMatrices::localFixedEnd(const SortedLoads& loads) const {
    return product(transformation(), globalFixedEnd(loads));
}

MemberMatrices::MemberMatrices(const Structure& structure, std::size_t index)
    : structure_(structure), index_(index), member_(structure.members[index]), element_(elementOf(structure, member_)) {
    for (const std::size_t node : {member_.i, member_.j}) {
        for (const Freedom freedom : structure.freedoms()) freedoms_.push_back({node, freedom});
    }
}

Matrix MemberMatrices::transformation() const {
    const Axes axes = structure_.chordAxes(member_);
    Matrix turn(freedoms_.size(), freedoms_.size());
    for (std::size_t r = 0; r < turn.rows(); ++r) {
        for (std::size_t c = 0; c < turn.columns(); ++c) {
            const Freedom local = freedoms_[r].freedom;
            const Freedom global = freedoms_[c].freedom;
            if (freedoms_[r].node != freedoms_[c].node || local / 3 != global / 3) continue;
            turn(r, c) = cleaned(axes[local % 3][global % 3], entryRoundOff);
        }
    }
    return turn;
}

/// Bᵀ·k·B, with each row of B turned by itself: turning the whole would lose bending terms beside large axial ones.
Matrix MemberMatrices::stiffnessIn(const Axes& axes) const {
    const std::size_t count = std::visit([](const auto& element) { return element.basicCount(); }, element_);
    Matrix equilibrium(count, freedoms_.size());
    Matrix basic(count, count);
    for (std::size_t m = 0; m < count; ++m) {
        const EndPair ends = std::visit([m](const auto& element) { return element.unitForces(m); }, element_);
        const double force = std::max(norm(linearPart(ends[0])), norm(angularPart(ends[0])) / member_.span);
        const Noise noise{entryRoundOff * force, entryRoundOff * force * member_.span};
        const Matrix column = columnOf(structure_, {axes.toLocal(ends[0]), axes.toLocal(ends[1])}, noise);
        for (std::size_t k = 0; k < freedoms_.size(); ++k) equilibrium(m, k) = column(k, 0);
        for (std::size_t n = 0; n < count; ++n)
            basic(m, n) = std::visit([=](const auto& element) { return element.stiffness(m, n); }, element_);
    }
    return product(equilibrium.transposed(), product(basic, equilibrium));
}

Matrix MemberMatrices::global() const {
    return stiffnessIn({});
}

Matrix MemberMatrices::local() const {
    return stiffnessIn(structure_.chordAxes(member_));
}

Matrix MemberMatrices::globalFixedEnd(const SortedLoads& loads) const {
    const std::vector<MemberLoad>& own = loads.onMembers[index_];
    const EndPair ends =
        own.empty() ? EndPair{} : std::visit([&](const auto& element) { return heldForces(element, own); }, element_);
    double force = 0;
    for (const Vector6& end : ends)
        force = std::max({force, norm(linearPart(end)), norm(angularPart(end)) / member_.span});
    return columnOf(structure_, ends, {fixedEndRoundOff * force, fixedEndRoundOff * force * member_.span});
}

Matrix MemberMatrices::endForces(const Solution& solution, const SortedLoads&) const {
    const auto response = solution.response(index_);
    const Axes chord = structure_.chordAxes(member_);
    const auto rod = makeRod(structure_, member_);
    const std::array<Axes, 2> ends{rod->axes(0), rod->axes(member_.span)};
    EndPair forces{};
    addScaled(forces[0], -1, chord.toLocal(ends[0].toGlobal(response->state(0, Side::Before).force)));
    forces[1] = chord.toLocal(ends[1].toGlobal(response->state(member_.span, Side::After).force));
    return columnOf(structure_, forces, solution.noise);
}

PlateMatrices::PlateMatrices(const Structure& structure, std::size_t index)
    : structure_(structure), index_(index), plate_(structure.plates[index]) {
    for (std::size_t k = 0; k < plate_.corners; ++k) {
        for (const Freedom freedom : {DX, DY}) freedoms_.push_back({plate_.nodes[k], freedom});
    }
}

Matrix PlateMatrices::transformation() const {
    return Matrix::identity(freedoms_.size());
}

Matrix PlateMatrices::global() const {
    return matrixOf(plateStiffness(structure_, plate_), freedoms_.size(), freedoms_.size());
}

Matrix PlateMatrices::globalFixedEnd(const SortedLoads& loads) const {
    Matrix column(freedoms_.size(), 1);
    double size = 0;
    for (const PlateLoad& load : loads.onPlates[index_]) {
        const PlateVector forces = plateLoads(structure_, load);
        for (std::size_t k = 0; k < column.rows(); ++k) {
            column(k, 0) -= forces[k];
            size = std::max(size, std::abs(forces[k]));
        }
    }
    for (double& force : column.values()) force = cleaned(force, entryRoundOff * size);
    return column;
}

Matrix PlateMatrices::endForces(const Solution& solution, const SortedLoads& loads) const {
    std::vector<double> movement;
    for (const auto& [node, freedom] : freedoms_) movement.push_back(solution.displacements[node][freedom]);
    const std::vector<double> elastic = global() * movement;
    Matrix forces = globalFixedEnd(loads);
    for (std::size_t k = 0; k < elastic.size(); ++k)
        forces(k, 0) = cleaned(forces(k, 0) + elastic[k], solution.noise.force);
    return forces;
}

Matrix PlateMatrices::strain(std::optional<double> point) const {
    if (!point) return matrixOf(plateStrainMatrix(structure_, plate_), 3, freedoms_.size());
    const std::size_t count = volumes().rows();
    if (*point != std::round(*point) || *point < 1 || *point > static_cast<double>(count)) {
        throw Failure(phrase("Plate {} has no Gauss point {}. Give {}, or leave it out for the centre.", plate_.name,
                             figure(*point), count == 1 ? "1" : "1, 2, 3 or 4"));
    }
    const auto index = static_cast<std::size_t>(*point) - 1;
    return matrixOf(plateStrainSamples(structure_, plate_)[index].strain, 3, freedoms_.size());
}

Matrix PlateMatrices::volumes() const {
    const std::array<StrainSample, 4> samples = plateStrainSamples(structure_, plate_);
    Matrix column(plate_.corners == 3 ? 1 : samples.size(), 1);
    for (std::size_t k = 0; k < column.rows(); ++k) column(k, 0) = samples[k].volume;
    return column;
}

Matrix PlateMatrices::elasticity() const {
    return matrixOf(plateElasticity(structure_, plate_), 3, 3);
}

}  // namespace sa::working
