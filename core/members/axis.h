#pragma once

#include <memory>
#include <vector>

#include "model/structure.h"

namespace sa {

/// The line that a member follows, in a parameter t from 0 to 1 in which it is smooth even where its tangent is
/// vertical. It lies in the x–y or x–z plane of its own frame, so what is zero out of that plane stays exactly zero.
class Axis {
public:
    struct Point {
        double x = 0;      ///< The position along the member, as users measure it.
        double xRate = 0;  ///< dx/dt
        double speed = 0;  ///< ds/dt
        Vector3 offset;    ///< From node i, in the frame.
        Axes axes;         ///< The section's, in the frame.
    };

    virtual ~Axis() = default;

    virtual Point at(double t) const = 0;
    /// t at the position x.
    double parameter(double x) const;
    /// Where the tangent is parallel to the shadow on the axis's plane of a direction in the frame.
    std::vector<double> tangentTo(const Vector3& direction) const;

    const Vector3& origin() const { return origin_; }
    /// In global axes. An arch's has x level and y in the vertical.
    const Axes& frame() const { return frame_; }
    double span() const { return span_; }

protected:
    Axis(const Structure& structure, const Member& member);

private:
    /// For an x strictly within the span.
    virtual double innerParameter(double x) const = 0;

    Vector3 origin_;
    Axes frame_;
    double span_;
    Vector3 normal_;  ///< To the axis's plane.
};

std::unique_ptr<const Axis> makeAxis(const Structure& structure, const Member& member);

}  // namespace sa
