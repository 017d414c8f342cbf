#include "stability/one_way_parts.h"

#include <algorithm>

#include "cells/text.h"
#include "members/rod.h"
#include "model/features.h"
#include "model/limits.h"
#include "numeric/vectors.h"

namespace sa {

bool hasOneWayParts(const Structure& structure) {
    const auto oneWay = [](const Member& member) { return member.oneWay != OneWay::No; };
    const auto lifts = [](const auto& restraint) { return restraint.liftsOff; };
    return std::any_of(structure.members.begin(), structure.members.end(), oneWay) ||
           std::any_of(structure.supports.begin(), structure.supports.end(), lifts) ||
           std::any_of(structure.springs.begin(), structure.springs.end(), lifts);
}

OneWayParts::OneWayParts(const Structure& structure, const Loading& loading)
    : structure_(structure), loading_(loading), ground_(structure.nodes.size()) {
    for (std::size_t m = 0; m < structure.members.size(); ++m) {
        if (structure.members[m].oneWay != OneWay::No) parts_.push_back({Kind::Bar, m});
    }
    for (std::size_t s = 0; s < structure.supports.size(); ++s) {
        const Support& support = structure.supports[s];
        if (support.liftsOff) parts_.push_back({Kind::Support, s, support.node, turnedAxes(support.angle).y});
    }
    for (std::size_t s = 0; s < structure.springs.size(); ++s) {
        const Spring& spring = structure.springs[s];
        SA_REQUIRE(!spring.liftsOff || spring.freedom == DY);
        if (spring.liftsOff) parts_.push_back({Kind::Spring, s, spring.node, linearPart(spring.direction())});
        springs_.emplace(spring.node, &spring);
    }
    if (size() > limit::oneWayParts) {
        throw Failure(
            phrase("The model has {} one-way bars and supports that lift off, and the limit is {}. Make those that "
                   "never reverse ordinary.",
                   size(), limit::oneWayParts));
    }
    for (const NodeLoad& settlement : loading.settlements) addScaled(ground_[settlement.node], 1, settlement.value);
}

int OneWayParts::row(std::size_t k) const {
    if (isBar(k)) return bar(k).row;
    const Part& part = parts_[k];
    return part.kind == Kind::Support ? structure_.supports[part.index].row : structure_.springs[part.index].row;
}

const std::string& OneWayParts::name(std::size_t k) const {
    return isBar(k) ? bar(k).name : structure_.nodes[parts_[k].node].name;
}

std::string OneWayParts::words(std::size_t k) const {
    if (!isBar(k)) return Occurrence{Feature::LiftOff, name(k)}.words();
    return Occurrence{sign(k) > 0 ? Feature::TensionOnly : Feature::CompressionOnly, name(k)}.words();
}

double OneWayParts::length(std::size_t k) const {
    return isBar(k) ? bar(k).span : structure_.size();
}

double OneWayParts::stiffness(std::size_t k) const {
    if (!isBar(k)) return parts_[k].kind == Kind::Spring ? structure_.springs[parts_[k].index].stiffness : 0;
    const double compliance = complianceOf(structure_.sections[bar(k).section])[DX];
    return compliance > 0 ? 1 / (compliance * bar(k).span) : 0;
}

std::vector<double> OneWayParts::forces(const Solution& solution) const {
    return forcesOver(solution, true);
}

std::vector<double> OneWayParts::forcesOnFirmGround(const Solution& solution) const {
    return forcesOver(solution, false);
}

std::vector<double> OneWayParts::forcesOver(const Solution& solution, bool settled) const {
    std::vector<double> forces(size());
    for (std::size_t k = 0; k < size(); ++k) {
        const Part& part = parts_[k];
        if (isBar(k)) {
            forces[k] = sign(k) * (solution.ends[part.index][0][DX] + solution.ends[part.index][1][DX]) / 2;
            continue;
        }
        Vector6 stretch = solution.displacements[part.node];
        if (settled) addScaled(stretch, -1, ground_[part.node]);
        // A support's own force leaves out that of any spring at its node.
        Vector6 own = springForces(part.node, stretch);
        addScaled(own, 1, solution.reactions[part.node]);
        forces[k] = part.kind == Kind::Support ? dot(linearPart(own), part.up)
                                               : -stiffness(k) * dot(linearPart(stretch), part.up);
    }
    return forces;
}

Vector6 OneWayParts::springForces(std::size_t node, const Vector6& stretch) const {
    Vector6 forces{};
    for (auto at = springs_.lower_bound(node); at != springs_.end() && at->first == node; ++at) {
        const Vector6 direction = at->second->direction();
        addScaled(forces, at->second->stiffness * dot(stretch, direction), direction);
    }
    return forces;
}

AuxiliarySpring OneWayParts::inPlaceOf(std::size_t k, double stiffness) const {
    if (!isBar(k)) {
        const Part& part = parts_[k];
        return {{JointDirection{part.node, joined(-part.up, {})}, JointDirection{part.node}}, stiffness};
    }
    const Vector3 along = sign(k) * structure_.chordAxes(bar(k)).x;
    return {{JointDirection{bar(k).i, joined(-along, {})}, JointDirection{bar(k).j, joined(along, {})}}, stiffness};
}

MemberLoad OneWayParts::misfit(std::size_t k, double gap) const {
    SA_REQUIRE(isBar(k));
    return {.member = parts_[k].index, .kind = MemberLoad::Kind::Misfit, .value = -sign(k) * gap};
}

Solution OneWayParts::solveOpened(const Solver& solver, Loading loading, std::span<const double> gaps) const {
    std::vector<NodeLoad> throughSprings;
    for (std::size_t k = 0; k < size(); ++k) {
        const Part& part = parts_[k];
        if (gaps[k] == 0) continue;
        if (isBar(k)) {
            loading.onMembers.push_back(misfit(k, gaps[k]));
        } else if (part.kind == Kind::Spring) {
            throughSprings.push_back({part.node, joined(stiffness(k) * gaps[k] * part.up, {})});
        } else {
            loading.settlements.push_back({part.node, joined(gaps[k] * part.up, {})});
            // A settlement also lifts the base of a spring, which must stay where it is.
            throughSprings.push_back({part.node, springForces(part.node, joined(-gaps[k] * part.up, {}))});
        }
    }
    loading.onNodes.insert(loading.onNodes.end(), throughSprings.begin(), throughSprings.end());
    Solution solution = solver.solve(loading);
    for (const NodeLoad& load : throughSprings) addScaled(solution.reactions[load.node], 1, load.value);
    return solution;
}

Structure OneWayParts::structureWithout(std::span<const std::size_t> open) const {
    Structure reduced = structure_;
    for (const std::size_t k : open) {
        const Part& part = parts_[k];
        if (part.kind == Kind::Bar) reduced.members[part.index].releasedJ.set(DX);
        if (part.kind == Kind::Support) reduced.supports[part.index].held.reset(DY);
        if (part.kind == Kind::Spring) reduced.springs[part.index].stiffness = 0;
    }
    std::erase_if(reduced.springs, [](const Spring& spring) { return spring.stiffness == 0; });
    return reduced;
}

Loading OneWayParts::loadingWithout(std::span<const std::size_t> open, const Solution& solved) const {
    Loading loading = loading_;
    for (const std::size_t k : open) {
        if (!isBar(k)) continue;
        const std::size_t m = parts_[k].index;
        const double half = (solved.ends[m][1][DX] - solved.ends[m][0][DX]) / 2;
        if (std::abs(half) <= solved.noise.force) continue;
        const Vector3 along = structure_.chordAxes(bar(k)).x;
        loading.onMembers.push_back({.member = m, .direction = along, .value = half, .a = bar(k).span});
        loading.onNodes.push_back({bar(k).j, joined(-half * along, {})});
    }
    return loading;
}

double OneWayParts::gap(std::size_t k, const Solution& solution) const {
    const Part& part = parts_[k];
    if (!isBar(k)) return dot(linearPart(solution.displacements[part.node]) - linearPart(ground_[part.node]), part.up);
    const auto response = solution.response(part.index);
    return sign(k) * (response->state(bar(k).span, Side::Before).displacement[DX] -
                      response->state(bar(k).span, Side::After).displacement[DX]);
}

}  // namespace sa
