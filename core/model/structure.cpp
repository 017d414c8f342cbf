#include "model/structure.h"

#include <algorithm>
#include <numbers>

#include "cells/require.h"

namespace sa {

Axes turnedAxes(double degrees) {
    const double reduced = std::fmod(degrees, 360);
    double c = std::cos(reduced * std::numbers::pi / 180);
    double s = std::sin(reduced * std::numbers::pi / 180);
    if (std::fmod(reduced, 90) == 0) {
        c = std::round(c);
        s = std::round(s);
    }
    return {{c, s, 0}, {-s, c, 0}, {0, 0, 1}};
}

Vector6 Spring::direction() const {
    const Vector3 axis = turnedAxes(angle)[freedom % 3];
    return freedom < RX ? joined(axis, {}) : joined({}, axis);
}

std::span<const Freedom> Structure::freedoms() const {
    static constexpr std::array inPlane{DX, DY, RZ};
    static constexpr std::array inSpace{DX, DY, DZ, RX, RY, RZ};
    if (space) return inSpace;
    return inPlane;
}

Axes Structure::chordAxes(const Member& member) const {
    SA_ASSERT(member.i < nodes.size() && member.j < nodes.size());
    const Vector3 line = chord(member);
    const Vector3 x = line / norm(line);
    if (!space) return {x, {-x.y, x.x, 0}, {0, 0, 1}};

    // A lean of just the limit counts as plumb, whatever the round-off.
    constexpr double margin = 1 + 1e-9;
    const Vector3 level = cross(x, {0, 1, 0});
    const Vector3 across = norm(level) > margin * plumbLean * std::abs(x.y) ? level : Vector3{0, 0, 1} - x.z * x;
    const Vector3 z = across / norm(across);
    const Vector3 y = cross(z, x);
    if (member.roll == 0) return {x, y, z};
    const Vector3 turn = turnedAxes(member.roll).x;
    return {x, turn.x * y + turn.y * z, turn.x * z - turn.y * y};
}

double Structure::groundSide(const Member& member) const {
    return chordAxes(member).y.y < -plumbLean ? 1 : -1;
}

double Structure::size() const {
    if (nodes.empty()) return 0;
    Vector3 low = nodes.front().position;
    Vector3 high = low;
    for (const Node& node : nodes) {
        const Vector3& p = node.position;
        low = {std::min(low.x, p.x), std::min(low.y, p.y), std::min(low.z, p.z)};
        high = {std::max(high.x, p.x), std::max(high.y, p.y), std::max(high.z, p.z)};
    }
    return norm(high - low);
}

}  // namespace sa
