#pragma once

#include <array>
#include <memory>
#include <vector>

#include "members/element.h"
#include "moving/line.h"
#include "moving/path.h"

namespace sa {

/// A tapered member with its ends held, under a unit load at any section, from a few curves that are integrated once.
///
/// By Betti's theorem, a fixed-end force is minus the displacement under the load when that end is moved by 1. On each
/// side of the load the member is a cantilever from its end, bent by that end's forces alone.
class ClampedSpan {
public:
    /// Whether the member tapers, is straight, and is joined rigidly throughout.
    static bool suits(const Structure& structure, const Member& member);

    /// The structure and the path must outlive it.
    ClampedSpan(const Structure& structure, const Path& path, std::size_t index);

    /// As MemberElement::fixedEndForces, for one point load or couple of 1 along or about a local axis.
    EndPair fixedEndForces(std::span<const MemberLoad> loads) const;
    /// As deflectedLeg, under such a load at x with these fixed-end forces. The member must be on the path.
    Line deflectedLeg(double x, const EndPair& held) const;

private:
    Line cantileverUnder(const Rod& rod, std::size_t end, Freedom force) const;

    const Structure& structure_;
    const Path& path_;
    const Leg* leg_;
    Axes axes_;
    /// For each end and each of the structure's freedoms: the response to that global displacement, and the leg's
    /// deflection when that end is held and has that local section force.
    std::array<std::vector<std::unique_ptr<MemberResponse>>, 2> shapes_;
    std::array<std::vector<Line>, 2> cantilevers_;
};

}  // namespace sa
