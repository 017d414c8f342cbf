#include "model/topology.h"

#include <algorithm>

namespace sa {

std::vector<std::vector<std::size_t>> membersAtNodes(const Structure& structure) {
    std::vector<std::vector<std::size_t>> members(structure.nodes.size());
    for (std::size_t m = 0; m < structure.members.size(); ++m) {
        members[structure.members[m].i].push_back(m);
        members[structure.members[m].j].push_back(m);
    }
    return members;
}

std::vector<const Support*> supportsAtNodes(const Structure& structure) {
    std::vector<const Support*> supports(structure.nodes.size());
    for (const Support& support : structure.supports) supports[support.node] = &support;
    return supports;
}

std::vector<bool> groundedNodes(const Structure& structure) {
    std::vector<bool> grounded(structure.nodes.size());
    for (const Support& support : structure.supports) grounded[support.node] = true;
    for (const Spring& spring : structure.springs) grounded[spring.node] = true;
    return grounded;
}

bool hasBeds(const Structure& structure) {
    return std::ranges::any_of(structure.members, [](const Member& member) { return !member.beds.empty(); });
}

std::vector<MomentJoint> momentJoints(const Structure& structure) {
    std::vector<MomentJoint> joints(structure.nodes.size());
    for (std::size_t m = 0; m < structure.members.size(); ++m) {
        const Member& member = structure.members[m];
        if (!member.releasedI[RZ]) joints[member.i].ends.push_back(2 * m);
        if (!member.releasedJ[RZ]) joints[member.j].ends.push_back(2 * m + 1);
    }
    for (const Support& support : structure.supports) joints[support.node].grounded |= support.held[RZ];
    for (const Spring& spring : structure.springs) joints[spring.node].grounded |= spring.freedom == RZ;
    return joints;
}

std::vector<Overhang> overhangsOf(const Structure& structure, const std::vector<bool>& held) {
    SA_REQUIRE(held.size() == structure.nodes.size());
    // Where one member is left at a node, the sum of the indexes is that member's.
    struct Left {
        std::size_t count = 0;
        std::size_t indexSum = 0;
    };
    std::vector<Left> left(structure.nodes.size());
    for (std::size_t m = 0; m < structure.members.size(); ++m) {
        for (const std::size_t node : {structure.members[m].i, structure.members[m].j}) {
            left[node] = {left[node].count + 1, left[node].indexSum + m};
        }
    }
    std::vector<Overhang> overhangs;
    for (std::size_t first = 0; first < left.size(); ++first) {
        for (std::size_t tip = first; left[tip].count == 1 && !held[tip]; tip = overhangs.back().root) {
            const std::size_t m = left[tip].indexSum;
            const std::size_t root = otherEnd(structure.members[m], tip);
            overhangs.push_back({m, tip, root});
            left[tip] = {};
            left[root] = {left[root].count - 1, left[root].indexSum - m};
        }
    }
    return overhangs;
}

}  // namespace sa
