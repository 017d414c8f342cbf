#include "stability/string_stiffness.h"

#include <algorithm>

#include "numeric/sparse_rows.h"
#include "stability/prestress.h"
#include "stability/ritz/member_axis.h"

namespace sa {
namespace {

/// Springs are added where they would be this many times as stiff as the structure is. The correction loses the square
/// of that ratio to round-off.
constexpr double mostStiffnessRatio = 100;
/// Multiples of the noise: a tension that is real.
constexpr double realTension = 1e3;

/// One step of the power method: the forces of springs stretched by about 1 stretch them by about that ratio.
bool outweighStructure(const std::vector<AuxiliarySpring>& springs, const Solver& solver) {
    if (springs.empty()) return false;
    const std::vector<double> stretches = scatteredValues(springs.size());
    Loading probe;
    for (std::size_t k = 0; k < springs.size(); ++k) {
        for (const auto& [node, direction] : springs[k].ends)
            probe.onNodes.push_back({node, scaled(springs[k].stiffness * stretches[k], direction)});
    }
    const Solution moved = solver.estimate(probe);
    return std::any_of(springs.begin(), springs.end(), [&](const AuxiliarySpring& spring) {
        return std::abs(spring.stretch(moved.displacements)) > mostStiffnessRatio;
    });
}

}  // namespace

/// As in the geometric stiffness of a cubic beam: N/L against a turn of the chord, and 2NL/15 against that of an end.
std::vector<AuxiliarySpring> stringsOf(const Structure& structure, const Solution& solution) {
    std::vector<AuxiliarySpring> springs;
    for (std::size_t m = 0; m < structure.members.size(); ++m) {
        const Member& member = structure.members[m];
        const double tension =
            ritz::effectiveAxialForce(member, (solution.ends[m][0][DX] + solution.ends[m][1][DX]) / 2);
        if (member.shape != Shape::Straight || tension <= realTension * solution.noise.force) continue;
        const Axes axes = structure.chordAxes(member);
        const double stiffness = tension / member.span;
        for (const Freedom bending : {RZ, RY}) {
            if (bending == RY && !structure.space) continue;
            const Vector3& about = axes[bending % 3];
            const Vector3 across = cross(about, axes.x);
            const JointDirection back{member.i, joined(-across, {})};
            const JointDirection forth{member.j, joined(across, {})};
            springs.push_back({{back, forth}, stiffness});
            const Vector3 turn = -member.span * about;
            if (!member.releasedI[bending])
                springs.push_back({{JointDirection{member.i, joined(-across, turn)}, forth}, 2 * stiffness / 15});
            if (!member.releasedJ[bending])
                springs.push_back({{back, JointDirection{member.j, joined(across, turn)}}, 2 * stiffness / 15});
        }
    }
    return springs;
}

FirstOrderBase firstOrderBase(const Solver& solver, const Loading& loading) {
    FirstOrderBase base{solver};
    try {
        base.solution = solver.solve(loading);
    } catch (const Failure& failure) {
        base.refusal = failure;
        base.solution = solver.estimate(loading);
    }
    std::vector<AuxiliarySpring> springs =
        stringsOf(solver.structure(), withTendons(solver.structure(), loading, base.solution));
    if (!base.refusal && !outweighStructure(springs, solver)) return base;
    if (springs.empty()) throw Failure(base.refusal.value());
    base.solver = Solver(solver.structure(), {.springs = springs});
    base.springs = std::move(springs);
    base.solution = base.solver.solve(loading);
    return base;
}

}  // namespace sa
