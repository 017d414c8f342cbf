#pragma once

#include "methods/common/linear_form.h"
#include "methods/distribution/frame.h"

// What the iterative methods settle before their first cycle.

namespace sa::hand {

/// The ends that alone resist the turning of their joint: at a pinned support, a hinge or the root of an overhang.
std::vector<std::size_t> pinnedEnds(const Frame& frame);

/// The numbers at the head of a table, each for every end.
struct Scheme {
    /// `pins` are the pinned ends to release once and for all, by the 3/4 rule.
    Scheme(const Frame& frame, std::vector<std::size_t> released);

    std::vector<std::size_t> pins;
    std::vector<bool> pinned;
    std::vector<double> stiffness;
    std::vector<double> carry;   ///< From this end to the far one.
    std::vector<double> factor;  ///< The distribution factor.
};

/// How far a joint's end moments exceed its couple. `couples` may be empty.
double unbalanceOf(const Frame& frame, std::size_t joint, std::span<const double> moments,
                   std::span<const double> couples);

/// The moments after the scheme's pins have been released.
std::vector<double> withPinsReleased(const Frame& frame, const Scheme& scheme, std::vector<double> moments,
                                     std::span<const double> couples);

/// A sway that turns one member's chord through a unit angle, and the like members of the other storeys not at all.
/// In a building frame it is the drift of one storey, and the member is its shortest column.
struct Storey {
    std::size_t end = none;       ///< Of that member.
    std::vector<double> amounts;  ///< Of the frame's sways.
    working::LinearForm chords;   ///< A term for each end whose member turns.
};

/// From the lowest up. As many as the frame has sways, unless some sway turns no member.
std::vector<Storey> storeysOf(const Frame& frame);

}  // namespace sa::hand
