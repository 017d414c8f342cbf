#pragma once

#include <array>
#include <vector>

#include "model/geometry.h"

namespace sa::reader {

/// A quadrilateral of floor, seen in plan, and how its area is shared among its sides. Side k runs from corner k to the
/// next. Either way of sharing keeps the whole load and its moment about every axis.
class FloorPanel {
public:
    /// The corners go round it either way. Their heights are ignored.
    explicit FloorPanel(const std::array<Vector3, 4>& corners);

    /// A stretch of a side, over which the width of floor that it carries is linear.
    struct Strip {
        double a = 0;
        double b = 0;
        double atA = 0;
        double atB = 0;
    };

    /// Whether every corner turns the same way, and none is straight. All else needs it.
    bool isConvex() const { return convex_; }
    double length(std::size_t side) const { return sides_[side].length; }
    /// A unit vector.
    const Vector3& direction(std::size_t side) const { return sides_[side].along; }
    /// How far a point is along a side from its first corner, and inwards from it.
    double along(std::size_t side, const Vector3& point) const;
    double inwards(std::size_t side, const Vector3& point) const;

    /// Each point goes to the nearest side, so the shares meet on the bisectors of the angles between sides.
    std::vector<Strip> twoWayShare(std::size_t side) const;
    /// Each line parallel to side 0 is a simple span. A side that is parallel to it has no share.
    std::vector<Strip> oneWayShare(std::size_t side) const;

private:
    struct Edge {
        Vector3 start;
        Vector3 along;
        Vector3 inward;
        double length = 0;
    };

    /// The least of `scales[other]` times the distance to each other side, of those whose scale is not 0.
    std::vector<Strip> leastDistance(std::size_t side, const std::array<double, 4>& scales) const;

    std::array<Edge, 4> sides_;
    bool convex_ = true;
};

}  // namespace sa::reader
