#pragma once

#include "members/bedded_beam.h"
#include "members/element.h"

namespace sa {

/// A member on a Winkler bed as the stiffness method sees it, in the basic system that MemberElement describes.
///
/// Stretching, torsion and bending about local y are those of a MemberElement. In the bed's plane the basic forces are
/// the end moments, with the deflections of the ends held, and the forces that push the ends into the bed, with the
/// moments held at 0. By reciprocity the two sets do no work on each other.
class BeddedElement {
public:
    /// Keeps no reference to its arguments. Throws Failure if a part of the member could move on its own.
    BeddedElement(const Structure& structure, const Member& member);

    struct Loaded {
        EndPair forces{};
        std::array<double, 8> deformation{};
    };

    std::size_t basicCount() const { return spanning_.basicCount() + basics_.size(); }
    EndPair unitForces(std::size_t index) const;
    double stiffness(std::size_t row, std::size_t column) const;
    ConstrainedForces constraints() const { return spanning_.constraints() | constraints_ << spanning_.basicCount(); }

    Loaded load(std::span<const MemberLoad> loads) const;
    EndPair fixedEndForces(std::span<const MemberLoad> loads) const;
    std::unique_ptr<MemberResponse> response(const EndPair& displacements, const EndPair& endForces,
                                             std::span<const MemberLoad> loads) const;

private:
    /// One in the bed's plane.
    struct Basic {
        std::size_t end = 0;
        bool isMoment = false;
        EndPair unitForces{};               ///< Global.
        std::array<double, 4> stiffness{};  ///< Against each of them.
    };

    void addMoments(const Member& member);
    void addPushes(const Member& member);
    EndPair endForcesOf(const BeddedBeam::Bent& bent) const;
    std::vector<MemberLoad> outOfPlane(std::span<const MemberLoad> loads) const;

    MemberElement spanning_;  ///< Released in the bed's plane, so that it has no basic force there.
    BeddedBeam beam_;
    Axes axes_;
    std::vector<Basic> basics_;
    ConstrainedForces constraints_;
};

}  // namespace sa
