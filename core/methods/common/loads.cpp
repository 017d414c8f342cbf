#include "methods/common/loads.h"

#include <algorithm>
#include <iterator>
#include <numeric>

namespace sa::working {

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

bool isForce(const MemberLoad& load) {
    using Kind = MemberLoad::Kind;
    return load.kind == Kind::Point || load.kind == Kind::Couple || load.kind == Kind::Distributed;
}

std::vector<MemberLoad> forcesAmong(std::span<const MemberLoad> loads) {
    std::vector<MemberLoad> forces;
    std::copy_if(loads.begin(), loads.end(), std::back_inserter(forces), isForce);
    return forces;
}

std::vector<MemberLoad> ofKind(std::span<const MemberLoad> loads, MemberLoad::Kind kind) {
    std::vector<MemberLoad> found;
    std::copy_if(loads.begin(), loads.end(), std::back_inserter(found),
                 [kind](const MemberLoad& load) { return load.kind == kind; });
    return found;
}

double workOf(const Vector6& force, const Vector6& displacement) {
    return std::inner_product(force.begin(), force.end(), displacement.begin(), 0.0);
}

}  // namespace sa::working
