#pragma once

#include <functional>
#include <memory>
#include <span>

#include "members/response.h"
#include "model/loading.h"
#include "model/structure.h"

namespace sa {

/// Compliances per length (1/EA, 1/GAs, 1/GAs, 1/GJ, 1/EIY, 1/EI), indexed by Freedom. What a section leaves out is
/// rigid: 0.
Vector6 complianceOf(const Section& section);

/// A member's shape and material, without its end conditions: the linear theory of a Timoshenko rod. With t the
/// tangent, ′ the rate along the axis, q and m the distributed force and couple, and C the compliances, a section's
/// force F, moment M, rotation θ and displacement u obey
///     F′ = −q,    M′ = −t × F − m,    θ′ = C·M + initial curvature,    u′ = θ × t + C·F + initial strain.
/// Straight, tapered, arched or curved in plan, every member is one of these. It keeps no reference to its structure,
/// and a response none to its rod or loads.
class Rod {
public:
    virtual ~Rod() = default;

    /// Global.
    virtual Vector3 position(double x) const = 0;
    /// The local axes at x, with local x along the tangent.
    virtual Axes axes(double x) const = 0;
    virtual Vector6 compliance(double x) const = 0;
    /// ∫ f(x) ds along the true axis from a to b, for an f that is smooth between them.
    virtual double integrate(const std::function<double(double)>& f, double a, double b) const = 0;

    /// Follows equilibrium and strain from `start`, the section against node i in the local axes there, to end j.
    virtual std::unique_ptr<MemberResponse> follow(const SectionState& start,
                                                   std::span<const MemberLoad> loads) const = 0;
};

std::shared_ptr<const Rod> makeRod(const Structure& structure, const Member& member);

}  // namespace sa
