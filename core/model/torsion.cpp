#include "model/torsion.h"

namespace sa {

void releaseIdleTorsion(Structure& structure) {
    if (!structure.space) return;
    const auto isHinge = [](const Freedoms& released) { return released[RY] && released[RZ]; };
    std::vector<bool> stopped(structure.nodes.size());
    for (const Member& member : structure.members) {
        const bool twists = !member.bar && !member.releasedI[RX] && !member.releasedJ[RX];
        const bool pinEnded = member.shape == Shape::Straight && isHinge(member.releasedI) && isHinge(member.releasedJ);
        if (!isHinge(member.releasedI) || (twists && !pinEnded)) stopped[member.i] = true;
        if (!isHinge(member.releasedJ) || (twists && !pinEnded)) stopped[member.j] = true;
    }
    for (const Support& support : structure.supports) {
        if ((support.held >> RX).any()) stopped[support.node] = true;
    }
    for (const Spring& spring : structure.springs) {
        if (spring.freedom >= RX) stopped[spring.node] = true;
    }
    for (Member& member : structure.members) {
        if (member.bar || member.shape != Shape::Straight || member.releasedI[RX] || member.releasedJ[RX]) continue;
        if (!isHinge(member.releasedI) || !isHinge(member.releasedJ)) continue;
        const Section& section = structure.sections[member.section];
        if (!stopped[member.j]) {
            member.releasedJ.set(RX);
        } else if (!stopped[member.i] || (!section.rigid && (!section.G || !section.J))) {
            member.releasedI.set(RX);
        }
    }
}

}  // namespace sa
