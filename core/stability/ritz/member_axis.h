#pragma once

#include <memory>
#include <vector>

#include "members/rod.h"
#include "members/rod_geometry.h"

namespace sa::ritz {

/// A place on a member's axis. Vectors are in the chord's axes, from end i.
struct AxisPoint {
    double x = 0;
    double weight = 0;  ///< The length of axis that it stands for in a quadrature.
    Vector3 position;
    Axes axes;
    Vector6 compliance{};
    double mass = 0;  ///< Per length.
    double bed = 0;   ///< The modulus of the foundation there.
};

/// A member's axial force at x.
using AxialForce = std::function<double(double, Side)>;

/// A one-way bar that has been let go. Whatever its own weight does to it, it neither stiffens nor buckles.
inline bool isSlack(const Member& member) {
    return member.oneWay != OneWay::No && member.releasedJ[DX];
}

/// What counts of an axial force. A one-way bar that is loaded the wrong way goes slack before it can buckle.
inline double effectiveAxialForce(const Member& member, double force) {
    return isSlack(member) || (member.oneWay == OneWay::Tension && force < 0) ? 0 : force;
}

/// A member's axis, in a parameter t from 0 to the span in which everything is smooth. On a straight member t
/// is x.
class MemberAxis {
public:
    /// The structure must outlive it.
    MemberAxis(const Structure& structure, const Member& member);

    const Structure& structure() const { return *structure_; }
    const Member& member() const { return *member_; }
    const Axes& chord() const { return chord_; }
    double chordLength() const { return chordLength_; }

    double xOf(double t) const;
    double tOf(double x) const;
    /// With the length of axis in a small `dt` as its weight.
    AxisPoint point(double t, double dt = 0) const;
    AxisPoint pointAt(double x) const { return point(tOf(x)); }

    /// Values of t from 0 to the span: the given x, the hinges, the ends of tapers and beds, and as many more as let a
    /// low-order polynomial follow the shape and section between them.
    std::vector<double> cuts(std::vector<double> breaks) const;

private:
    double massAt(double x) const;
    bool isSmooth(double a, double b) const;

    const Structure* structure_;
    const Member* member_;
    std::shared_ptr<const RodGeometry> geometry_;  ///< Only where the member is not prismatic.
    Axes chord_;
    double chordLength_;
    Vector6 compliance_;
};

}  // namespace sa::ritz
