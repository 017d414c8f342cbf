#include "plates/plate_shape.h"

#include <algorithm>
#include <limits>
#include <numbers>

namespace sa {

PlateShape shapeOf(const Structure& structure, const Plate& plate) {
    const auto corner = [&](std::size_t k) { return structure.nodes[plate.nodes[k % plate.corners]].position; };
    double longest = 0;
    double shortest = std::numeric_limits<double>::infinity();
    for (std::size_t k = 0; k < plate.corners; ++k) {
        const double side = norm(corner(k + 1) - corner(k));
        longest = std::max(longest, side);
        shortest = std::min(shortest, side);
    }

    PlateShape shape{.smallestAngle = 180};
    std::size_t leftTurns = 0;
    for (std::size_t k = 0; k < plate.corners; ++k) {
        const Vector3 ahead = corner(k + 1) - corner(k);
        const Vector3 behind = corner(k + plate.corners - 1) - corner(k);
        const double turn = cross(ahead, behind).z;
        if (std::abs(turn) <= 1e-10 * longest * longest) return {.fault = PlateShape::Fault::Flat};
        leftTurns += turn > 0 ? 1 : 0;
        const double angle = std::atan2(std::abs(turn), dot(ahead, behind)) * 180 / std::numbers::pi;
        shape.smallestAngle = std::min(shape.smallestAngle, angle);
        shape.largestAngle = std::max(shape.largestAngle, angle);
    }
    if (leftTurns != 0 && leftTurns != plate.corners) return {.fault = PlateShape::Fault::Folded};
    shape.clockwise = leftTurns == 0;
    shape.aspect = longest / shortest;
    return shape;
}

}  // namespace sa
