#pragma once

#include "members/rod.h"

namespace sa {

/// A load's direction in a straight member's axes, shortened where the load is per length of projection.
Vector3 localDirection(const MemberLoad& load, const Axes& axes);

/// All that is distributed along a stretch of a straight member, in its axes: forces and couples of load + slope·t, and
/// strains that come with no force.
struct DistributedActions {
    Vector6 load{};
    Vector6 slope{};
    Vector6 strain{};

    /// Adds a distributed load as it stands from x onwards.
    void add(const MemberLoad& distributed, const Axes& axes, double x);
};

/// A straight prismatic member. All its curves are polynomials of at most the fifth degree between breaks.
class StraightRod final : public Rod {
public:
    StraightRod(const Structure& structure, const Member& member);

    Vector3 position(double x) const override { return origin_ + x * axes_.x; }
    Axes axes(double /*x*/) const override { return axes_; }
    Vector6 compliance(double /*x*/) const override { return compliance_; }
    double integrate(const std::function<double(double)>& f, double a, double b) const override;
    std::unique_ptr<MemberResponse> follow(const SectionState& start, std::span<const MemberLoad> loads) const override;

    /// One section of what `follow` gives from a start at rest, without building the rest.
    SectionState stateUnder(std::span<const MemberLoad> loads, double x, Side side) const;
    /// What these loads impose all along it.
    DistributedActions freeStrains(std::span<const MemberLoad> loads) const;

private:
    Vector3 origin_;
    Axes axes_;
    double length_;
    Vector6 compliance_;
    double alpha_;
    double depth_;
    double width_;
};

}  // namespace sa
