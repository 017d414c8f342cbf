#pragma once

#include <cstdint>

#include "model/structure.h"

namespace sa {

struct PlateShape {
    enum class Fault : std::uint8_t {
        None,
        Flat,    ///< Three corners lie in a line, or two at one place.
        Folded,  ///< Its sides cross, or a corner points inwards.
    };

    Fault fault = Fault::None;
    bool clockwise = false;
    double smallestAngle = 0;  ///< In degrees.
    double largestAngle = 0;
    double aspect = 0;  ///< The longest side over the shortest.

    /// Sound, but so distorted that its stresses should not be trusted.
    bool isPoor() const { return smallestAngle < 10 || largestAngle > 160 || aspect > 15; }
};

/// The corners may run either way round.
PlateShape shapeOf(const Structure& structure, const Plate& plate);

}  // namespace sa
