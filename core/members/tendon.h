#pragma once

#include <optional>
#include <span>
#include <vector>

#include "model/loading.h"

namespace sa {

/// A parabolic tendon of constant force, anchored at both ends of a straight member. Its slope is taken to be small, so
/// on its own it gives N = −P, M = −P·e and V = −P·e′: the primary forces.
struct Tendon {
    double span = 0;
    double force = 0;
    double atI = 0;  ///< Eccentricities, towards local −y.
    double atMiddle = 0;
    double atJ = 0;

    double eccentricity(double x) const { return atI + x * (slope(0) + slope(x)) / 2; }
    double slope(double x) const { return (atJ - atI) / span + curvature() * (x - span / 2); }
    double curvature() const { return 4 * (atI - 2 * atMiddle + atJ) / (span * span); }
};

/// What it puts on its member: a force and couple at each anchor, and the even load of its curvature.
std::vector<MemberLoad> equivalentLoads(const Tendon& tendon, std::size_t member, int row);

/// The tendon that has these equivalent loads, or the resultant of several. Nothing if their forces cancel.
std::optional<Tendon> tendonOf(std::span<const MemberLoad> loads, double span);

}  // namespace sa
