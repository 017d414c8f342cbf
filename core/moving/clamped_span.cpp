#include "moving/clamped_span.h"

#include "model/features.h"
#include "moving/deflected_path.h"
#include "numeric/vectors.h"

namespace sa {

bool ClampedSpan::suits(const Structure& structure, const Member& member) {
    constexpr Features plainTaper{Feature::Taper, Feature::Inextensible, Feature::ShearDeformation};
    return !member.tapers.empty() && featuresOf(structure, member).within(plainTaper);
}

ClampedSpan::ClampedSpan(const Structure& structure, const Path& path, std::size_t index)
    : structure_(structure),
      path_(path),
      leg_(path.legOf(index)),
      axes_(structure.chordAxes(structure.members[index])) {
    const Member& member = structure.members[index];
    SA_REQUIRE(suits(structure, member));
    const MemberElement element(structure, member);
    const auto stiffness = element.globalStiffness();
    const auto rod = makeRod(structure, member);
    for (const std::size_t end : {0, 1}) {
        for (const Freedom freedom : structure.freedoms()) {
            EndPair moved{};
            EndPair forces{};
            moved[end][freedom] = 1;
            for (std::size_t row = 0; row < stiffness.size(); ++row)
                forces[row / 6][row % 6] = stiffness[row][6 * end + freedom];
            shapes_[end].push_back(element.response(moved, forces, {}));
            if (leg_ != nullptr) cantilevers_[end].push_back(cantileverUnder(*rod, end, freedom));
        }
    }
}

Line ClampedSpan::cantileverUnder(const Rod& rod, std::size_t end, Freedom force) const {
    constexpr double roundOff = 1e-14;
    const Vector3 chord{leg_->span, 0, 0};
    SectionState start;
    start.force[force] = 1;
    if (end == 1) addScaled(start.force, 1, joined({}, cross(chord, linearPart(start.force))));
    auto response = rod.follow(start, {});
    const Vector6 reached = response->state(leg_->span, Side::After).displacement;
    if (end == 1) {
        start.displacement = scaled(-1, reached);
        addScaled(start.displacement, 1, joined(cross(angularPart(reached), chord), {}));
        response = rod.follow(start, {});
    }
    const double size = norm(linearPart(reached)) + leg_->span * norm(angularPart(reached));
    return sa::deflectedLeg(structure_, path_, *leg_, *response, roundOff * size);
}

EndPair ClampedSpan::fixedEndForces(std::span<const MemberLoad> loads) const {
    SA_REQUIRE(loads.size() == 1 && loads[0].local && loads[0].value == 1 && isConcentratedForce(loads[0]));
    const MemberLoad& unit = loads[0];
    const bool turns = unit.kind == MemberLoad::Kind::Couple;
    const Vector6 load = turns ? joined({}, unit.direction) : joined(unit.direction, {});
    const auto freedoms = structure_.freedoms();
    EndPair held{};
    for (const std::size_t end : {0, 1}) {
        for (std::size_t k = 0; k < freedoms.size(); ++k)
            held[end][freedoms[k]] = -dot(load, shapes_[end][k]->state(unit.a, Side::After).displacement);
    }
    return held;
}

Line ClampedSpan::deflectedLeg(double x, const EndPair& held) const {
    SA_REQUIRE(leg_ != nullptr);
    const auto freedoms = structure_.freedoms();
    const auto side = [&](std::size_t end) {
        const Vector6 forces = scaled(end == 0 ? -1 : 1, axes_.toLocal(held[end]));
        Line sum = cantilevers_[end].back().scaled(forces[freedoms.back()]);
        for (std::size_t k = 0; k + 1 < freedoms.size(); ++k) {
            if (forces[freedoms[k]] != 0) sum.add(forces[freedoms[k]], cantilevers_[end][k]);
        }
        return sum;
    };
    Line line = side(leg_->reversed ? 1 : 0);
    line.continueAs(side(leg_->reversed ? 0 : 1), leg_->positionOf(x));
    return line;
}

}  // namespace sa
