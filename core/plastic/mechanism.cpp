#include "plastic/mechanism.h"

#include <algorithm>
#include <map>

#include "cells/text.h"
#include "numeric/quadrature.h"

namespace sa::plastic {
namespace {

/// A movement this small against the largest is none.
constexpr double still = 1e-6;
/// Work below this share of the whole is round-off, and is not listed.
constexpr double noWork = 1e-10;
/// In radians: members that differ by less are in line, or level, when the mechanism is named.
constexpr double inLine = 1e-3;
/// The unit of rotation is no less than this share of the largest, so that the table stays readable.
constexpr double leastUnit = 1e-3;

/// Of the part of a distributed force that lies along `direction`.
double workAlong(const Structure& structure, const MemberLoad& load, const MemberResponse& response,
                 const Vector3& direction) {
    const auto movement = [&](double x) { return dot(direction, translationAt(structure, load.member, response, x)); };

    // On a rigid piece the force is linear and so is the movement, so two Gauss points are exact.
    const auto work = [&](double x) {
        return std::lerp(load.value, load.endValue, (x - load.a) / (load.b - load.a)) * movement(x);
    };
    const std::vector<double> breaks = response.breaks();
    double sum = 0;
    for (std::size_t k = 1; k < breaks.size(); ++k) {
        const double a = std::max(load.a, breaks[k - 1]);
        const double b = std::min(load.b, breaks[k]);
        if (a < b) sum += gaussIntegral(work, a, b, 2);
    }
    return sum;
}

/// A hinge may lie on either side of a couple, which turns with the piece between.
double rotationUnder(const Frame& frame, const Mechanism& mechanism, const MemberLoad& load,
                     const MemberResponse& response) {
    const bool atStart = load.a == 0;
    double rotation = response.state(load.a, atStart ? Side::After : Side::Before).displacement[RZ];
    for (const Hinge& hinge : mechanism.hinges) {
        if (hinge.place.member != load.member || hinge.place.x != load.a) continue;
        if (atStart) rotation -= hinge.place.sign * hinge.rotation;
        if (frame.sideOf(hinge.place) == Side::Before) rotation += hinge.place.sign * hinge.rotation;
    }
    return rotation;
}

void addWork(const Frame& frame, Mechanism& mechanism) {
    const Structure& structure = frame.structure();
    std::map<int, LoadWork> rows;
    const auto add = [&](int row, const std::string& what, double work, double horizontal) {
        const auto [at, isNew] = rows.try_emplace(row, LoadWork{row, what});
        if (!isNew && at->second.what != what) at->second.what = "Loads";
        at->second.work += work;
        at->second.horizontalWork += horizontal;
        mechanism.externalWork += work;
    };
    for (const NodeLoad& load : frame.loading().onNodes) {
        const Vector6& moved = mechanism.movement.displacements[load.node];
        add(load.row, "Load at " + structure.nodes[load.node].name,
            load.value[DX] * moved[DX] + load.value[DY] * moved[DY] + load.value[RZ] * moved[RZ],
            load.value[DX] * moved[DX]);
    }
    std::map<std::size_t, std::shared_ptr<const MemberResponse>> responses;
    for (const MemberLoad& load : frame.loading().onMembers) {
        if (!isForce(load)) continue;
        const Member& member = structure.members[load.member];
        auto& response = responses[load.member];
        if (!response) response = mechanism.movement.response(load.member);
        const Axes axes = structure.chordAxes(member);
        Vector3 force = load.local ? axes.toGlobal(load.direction) : load.direction;
        switch (load.kind) {
        case MemberLoad::Kind::Point: {
            const Vector3 moved = translationAt(structure, load.member, *response, load.a);
            add(load.row, "Load on " + member.name, load.value * dot(force, moved), load.value * (force.x * moved.x));
            break;
        }
        case MemberLoad::Kind::Couple:
            add(load.row, "Couple on " + member.name,
                load.value * load.direction.z * rotationUnder(frame, mechanism, load, *response), 0);
            break;
        case MemberLoad::Kind::Distributed:
            if (load.measure == MemberLoad::Measure::Projected) force = norm(cross(axes.x, force)) * force;
            add(load.row, "Load on " + member.name, workAlong(structure, load, *response, force),
                workAlong(structure, load, *response, {force.x, 0, 0}));
            break;
        case MemberLoad::Kind::Temperature:
        case MemberLoad::Kind::Misfit:
        case MemberLoad::Kind::DistributedCouple:
        case MemberLoad::Kind::GradientZ:
        case MemberLoad::Kind::Gap:
        case MemberLoad::Kind::Kink:
            break;
        }
    }
    for (auto& [row, work] : rows) {
        if (std::abs(work.work) > noWork * std::abs(mechanism.externalWork)) mechanism.loads.push_back(std::move(work));
    }
}

/// The strain that the rotations leave in the elastic structure must be round-off.
bool isRigid(const Frame& frame, const Solution& movement, double largestRotation) {
    for (std::size_t m = 0; m < frame.memberCount(); ++m) {
        const Member& member = frame.structure().members[m];
        const Section& section = frame.structure().sections[member.section];
        double flexibility = section.I ? member.span / (section.E * *section.I) : 0;
        for (const SemiRigidEnd& end : member.semiRigidEnds) flexibility += 1 / end.stiffness;
        const double moment = std::max(std::abs(movement.momentI(m)), std::abs(movement.momentJ(m)));
        if (moment * flexibility > still * largestRotation) return false;
    }
    return true;
}

/// How the members lie around a node.
struct Joint {
    std::vector<Vector3> directions;  // Away from it.

    bool isCorner() const {
        return std::any_of(directions.begin(), directions.end(),
                           [&](const Vector3& d) { return norm(cross(d, directions[0])) > inLine; });
    }
    bool isRidge() const {
        const auto falls = [&](double way) {
            return std::any_of(directions.begin(), directions.end(),
                               [&](const Vector3& d) { return d.y < -inLine && way * d.x > inLine; });
        };
        return falls(1) && falls(-1);
    }
};

std::string_view classify(const Frame& frame, const Mechanism& mechanism) {
    const Structure& structure = frame.structure();
    std::vector<Joint> joints(structure.nodes.size());
    double largest = 0;
    for (std::size_t m = 0; m < frame.memberCount(); ++m) {
        const Member& member = structure.members[m];
        const Vector3 along = structure.chordAxes(member).x;
        joints[member.i].directions.push_back(along);
        joints[member.j].directions.push_back(-along);
        const auto response = mechanism.movement.response(m);
        for (const double x : response->breaks())
            largest = std::max(largest, norm(translationAt(structure, m, *response, x)));
    }
    if (largest <= still * structure.size()) return "joint";

    bool cornerMoves = false;
    bool ridgeMoves = false;
    bool leansLeft = false;
    bool leansRight = false;
    bool eavesStand = false;
    for (std::size_t node = 0; node < joints.size(); ++node) {
        if (!joints[node].isCorner()) continue;
        const Vector3 moved = linearPart(mechanism.movement.displacements[node]) / largest;
        cornerMoves |= norm(moved) > still;
        if (joints[node].isRidge()) {
            ridgeMoves |= std::abs(moved.y) > still;
        } else {
            (moved.x > still ? leansRight : moved.x < -still ? leansLeft : eavesStand) = true;
        }
    }
    if (!cornerMoves) return "beam";
    if (ridgeMoves) {
        double sideways = 0;
        for (const LoadWork& load : mechanism.loads) sideways += load.horizontalWork;
        const bool sways = leansLeft != leansRight && !eavesStand && sideways > still * mechanism.externalWork;
        return sways ? "combined" : "gable";
    }
    const bool bendsASpan = std::any_of(mechanism.hinges.begin(), mechanism.hinges.end(), [&](const Hinge& hinge) {
        const auto node = frame.nodeAt(hinge.place);
        if (!node) return true;
        const bool moves = norm(linearPart(mechanism.movement.displacements[*node])) > still * largest;
        return moves && !joints[*node].isCorner();
    });
    return bendsASpan ? "combined" : "sway";
}

}  // namespace

Vector3 translationAt(const Structure& structure, std::size_t member, const MemberResponse& response, double x) {
    const SectionState state = response.state(x, x == 0 ? Side::After : Side::Before);
    return structure.chordAxes(structure.members[member]).toGlobal(linearPart(state.displacement));
}

std::optional<Mechanism> mechanismOf(const Frame& frame, std::vector<Hinge> hinges) {
    if (hinges.empty()) return std::nullopt;
    const auto [least, most] = std::minmax_element(
        hinges.begin(), hinges.end(), [](const Hinge& a, const Hinge& b) { return a.rotation < b.rotation; });
    const double unit = std::max(least->rotation, leastUnit * most->rotation);
    const double largest = most->rotation / unit;
    Mechanism mechanism{std::move(hinges)};
    Loading kinks;
    for (Hinge& hinge : mechanism.hinges) {
        hinge.rotation /= unit;
        mechanism.internalWork += frame.capacity(hinge.place) * hinge.rotation;
        kinks.onMembers.push_back(kinkAt(hinge.place.member, hinge.place.x, hinge.place.sign * hinge.rotation));
    }
    mechanism.movement = frame.solver().solve(kinks);
    if (!isRigid(frame, mechanism.movement, largest)) return std::nullopt;
    addWork(frame, mechanism);
    mechanism.kind = classify(frame, mechanism);
    return mechanism;
}

}  // namespace sa::plastic
