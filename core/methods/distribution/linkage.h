#pragma once

#include <span>
#include <vector>

#include "model/loading.h"
#include "model/structure.h"

namespace sa::hand {

/// A member as a rigid link between two pins.
struct Link {
    std::size_t member = 0;
    double growth = 0;  ///< From temperature and misfit.
};

/// How the nodes of a plane structure can move while its links keep their lengths. Geometry only.
struct Linkage {
    /// A node's freedom that must be held to stop a sway, with each node's movement when it alone moves by 1.
    struct Prop {
        std::size_t node = 0;
        Freedom freedom = DX;
        std::vector<Vector3> movement;
    };

    /// Where a textbook would put them: horizontal, and at the tops of columns, as far as possible.
    std::vector<Prop> props;
    /// Each node's movement from settlement and growth, with the props held.
    std::vector<Vector3> imposed;
};

/// `moving` marks the nodes to follow; the rest stay still. `ground` is the settlement beneath each node.
/// Throws Failure if settlement or growth would have to stretch a link, links are all but in line, or there are too
/// many props.
Linkage linkageOf(const Structure& structure, std::span<const Link> links, const std::vector<bool>& moving,
                  std::span<const Vector6> ground);

}  // namespace sa::hand
