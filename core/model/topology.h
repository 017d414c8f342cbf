#pragma once

#include <cstddef>
#include <vector>

#include "cells/require.h"
#include "model/structure.h"

// What is joined to what. Each list has an entry for every node, unless it says otherwise.

namespace sa {

inline bool touches(const Member& member, std::size_t node) {
    return member.i == node || member.j == node;
}

inline std::size_t otherEnd(const Member& member, std::size_t node) {
    SA_ASSERT(touches(member, node));
    return member.i == node ? member.j : member.i;
}

/// In the model's order.
std::vector<std::vector<std::size_t>> membersAtNodes(const Structure& structure);

/// Null where there is none.
std::vector<const Support*> supportsAtNodes(const Structure& structure);

/// Whether a support or spring holds the node in any way.
std::vector<bool> groundedNodes(const Structure& structure);

/// Whether any member lies on a foundation.
bool hasBeds(const Structure& structure);

/// What can put a moment about Z on a node of a plane frame.
struct MomentJoint {
    std::vector<std::size_t> ends;  ///< The member ends that are not hinged to it, as 2·member + end.
    bool grounded = false;          ///< A support or spring resists its turning.

    /// Just two members meet rigidly, and so carry one moment unless a couple acts there.
    bool passesMomentOn() const { return ends.size() == 2 && !grounded; }
};
std::vector<MomentJoint> momentJoints(const Structure& structure);

/// A member that hangs from the rest by one end, and so is statically determinate.
struct Overhang {
    std::size_t member = 0;
    std::size_t tip = 0;
    std::size_t root = 0;
};
/// One entry for each, from the free tips inwards: each comes after all that hang from it. Plates are not looked at.
/// No node that is `held` is a tip; without it, none that is grounded.
std::vector<Overhang> overhangsOf(const Structure& structure, const std::vector<bool>& held);
inline std::vector<Overhang> overhangsOf(const Structure& structure) {
    return overhangsOf(structure, groundedNodes(structure));
}

}  // namespace sa
