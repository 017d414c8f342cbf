#include "methods/common/skeleton.h"

#include "cells/text.h"
#include "methods/common/steps.h"

namespace sa::working {
namespace {

std::string_view turnMark(const Spring& spring) {
    return spring.direction() == unitAlong(spring.freedom) ? "" : "′";
}

}  // namespace

void requireSkeleton(const Analysis& analysis, const Scope& scope, const Combination& combination) {
    requireScope(scope, analysis.model(), combination);
    if (!analysis.model().structure.members.empty()) return;
    throw Failure(phrase("{} needs members. Add MEMBER or BAR rows.", scope.method));
}

void requireFewMembers(const Structure& structure) {
    constexpr std::size_t most = 500;
    if (structure.members.size() <= most) return;
    throw Failure(phrase("STEPS are written for at most {} members, and this model has {}. Leave STEPS out.", most,
                         structure.members.size()));
}

bool isTrussBar(const Structure& structure, const Member& member) {
    Freedoms hinge;
    hinge.set(RZ).set(RY, structure.space);
    const auto isPin = [&](Freedoms released) {
        return released.reset(RX).set(RY, released[RY] && hinge[RY]) == hinge;
    };
    const bool carriesTorsion = structure.space && !member.bar && !member.releasedI[RX] && !member.releasedJ[RX];
    return member.shape == Shape::Straight && member.hinges.empty() && isPin(member.releasedI) &&
           isPin(member.releasedJ) && !carriesTorsion;
}

void requireTruss(const Analysis& analysis, const Scope& scope, const Combination& combination) {
    requireSkeleton(analysis, scope, combination);
    const Structure& structure = analysis.model().structure;
    for (const Member& member : structure.members) {
        if (isTrussBar(structure, member)) continue;
        throw Failure(phrase("{} is for pin-jointed trusses, but {} is not a straight bar pinned at both ends. Write "
                             "it as a BAR, or use {}.",
                             scope.method, member.name, scope.instead),
                      member.row);
    }
}

SortedLoads::SortedLoads(const Structure& structure, const Loading& loading)
    : onNodes(structure.nodes.size()),
      ground(structure.nodes.size()),
      onMembers(structure.members.size()),
      onPlates(structure.plates.size()) {
    for (const NodeLoad& load : loading.onNodes) addScaled(onNodes[load.node], 1, load.value);
    for (const NodeLoad& movement : loading.settlements) addScaled(ground[movement.node], 1, movement.value);
    for (const MemberLoad& load : loading.onMembers) onMembers[load.member].push_back(load);
    for (const PlateLoad& load : loading.onPlates) onPlates[load.plate].push_back(load);
}

std::string nameOfSpring(const Structure& structure, const Spring& spring) {
    return phrase("Spring {} {}{}", structure.nodes[spring.node].name, displacementName(spring.freedom),
                  turnMark(spring));
}

std::string nameOfJoint(const Structure& structure, const Member& member, const SemiRigidEnd& end) {
    return phrase("Semi-rigid end of {} at {}{}", member.name, structure.nodes[end.end == 0 ? member.i : member.j].name,
                  end.about == RY ? " about y" : "");
}

std::vector<Restraint> restraintsOf(const Structure& structure) {
    std::vector<Restraint> restraints;
    for (const Support& support : structure.supports) {
        for (const Freedom freedom : structure.freedoms()) {
            if (!support.held[freedom]) continue;
            const Vector6 action = turnedAxes(support.angle).toGlobal(unitAlong(freedom));
            restraints.push_back({support.node, freedom, action, 0,
                                  phrase("{}{} at {}", reactionName(freedom), action == unitAlong(freedom) ? "" : "′",
                                         structure.nodes[support.node].name)});
        }
    }
    for (const Spring& spring : structure.springs) {
        restraints.push_back({spring.node, spring.freedom, spring.direction(), 1 / spring.stiffness,
                              phrase("spring {}{} at {}", reactionName(spring.freedom), turnMark(spring),
                                     structure.nodes[spring.node].name)});
    }
    return restraints;
}

}  // namespace sa::working
