#pragma once

#include "solver/elements.h"

namespace sa {

/// A unit translation or rotation of one node, in global axes.
struct JointDirection {
    std::size_t node = 0;
    Vector6 direction{};
};

/// The ways in which the nodes can move, sorted into held, idle and free. A node's directions are orthonormal.
struct Joints {
    Joints(const Structure& structure, const Elements& elements);

    std::vector<JointDirection> held;
    /// Directions that nothing is attached to, and that are therefore no mechanism: the rotation of a joint to which
    /// every member is pinned, and all of an unused node. They stay at 0 and can take no load.
    std::vector<JointDirection> idle;
    /// The nodal vector in terms of the free directions, which are numbered node by node, translations first.
    SparseRows nodal;
    /// For each free direction, twice its node's index, plus one for a rotation.
    std::vector<int> owners;

    std::size_t bytes() const;
};

}  // namespace sa
