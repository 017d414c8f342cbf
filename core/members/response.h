#pragma once

#include <vector>

#include "model/geometry.h"

namespace sa {

/// What varies along a member, in its local axes at x, with the signs of docs/signs.md. The first six follow the
/// order of Freedom, and so do the rest. Slope is the rotation of the cross-section.
enum class Along : std::uint8_t { N, V, VZ, T, MY, M, Axial, Deflection, DeflectionZ, Twist, RotationY, Slope };

/// A cross-section, in right-handed components: the force and moment that the part after it exerts on the part
/// before it, and its displacement.
struct SectionState {
    Vector6 force{};
    Vector6 displacement{};
};

/// +1 or −1: what turns a component of SectionState into the quantity. V, VZ and MY are the negative ones.
inline double signOf(Along quantity) {
    return quantity == Along::V || quantity == Along::VZ || quantity == Along::MY ? -1 : 1;
}

inline double valueOf(Along quantity, const SectionState& state) {
    const auto index = static_cast<std::size_t>(quantity);
    return signOf(quantity) * (index < 6 ? state.force[index] : state.displacement[index - 6]);
}

struct Ordinate {
    double x = 0;
    double value = 0;
};

struct Extremes {
    Ordinate min;
    Ordinate max;
};

/// The exact forces and displacements along one member under one loading.
class MemberResponse {
public:
    virtual ~MemberResponse() = default;

    /// In the local axes at x. Before 0 and after the span lie the sections against the nodes: outside any load,
    /// gap, kink or release at that end.
    virtual SectionState state(double x, Side side) const = 0;
    /// 0, the span, and each x between where a load starts, stops or acts, or the section or a hinge breaks the
    /// curves; ascending. All is smooth between them.
    virtual std::vector<double> breaks() const = 0;
    /// Each place where the quantity may be extreme: both sides of each break (inside the ends only), and the roots
    /// of its derivative.
    virtual std::vector<Ordinate> candidates(Along quantity) const = 0;
};

/// The least and largest of some ordinates. Of those within `tolerance` of an extreme, the one nearest end i wins.
Extremes extremesOf(const std::vector<Ordinate>& ordinates, double tolerance);

}  // namespace sa
