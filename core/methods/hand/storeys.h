#pragma once

#include "methods/hand/frame.h"

namespace sa::hand {

/// A sway that turns one member's chord through a unit angle, and the like members of the other storeys not at all.
/// In a building frame it is the drift of one storey, and the member is its shortest column.
struct Storey {
    std::size_t end = none;       ///< Of that member.
    std::vector<double> amounts;  ///< Of the frame's sways.
};

/// From the lowest up. As many as the frame has sways, unless some sway turns no member.
std::vector<Storey> storeysOf(const Frame& frame);

}  // namespace sa::hand
