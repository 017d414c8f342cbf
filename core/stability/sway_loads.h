#pragma once

#include "stability/ritz/pencil_factor.h"
#include "stability/ritz/ritz_model.h"
#include "stability/string_stiffness.h"

namespace sa {

/// The second-order effect of given axial forces, as loads on the nodes. It is linear in the displacements, and good
/// enough to tell which one-way parts act; no result comes from it.
class SwayLoads {
public:
    /// With the axial forces of `state`, a solution under `loading`. `solver` has the auxiliary `springs`.
    SwayLoads(const Solver& solver, std::span<const AuxiliarySpring> springs, const Loading& loading,
              const Solution& state);
    SwayLoads(const SwayLoads&) = delete;
    SwayLoads& operator=(const SwayLoads&) = delete;

    /// Whether the structure is below its buckling load.
    bool isStable() const { return tangent_.has_value(); }
    /// The loads that turn first-order displacements into second-order ones. Needs isStable().
    std::vector<NodeLoad> of(const std::vector<Vector6>& displacements) const;

private:
    ritz::RitzModel model_;
    ritz::Pencil pencil_;
    std::optional<ritz::PencilFactor> tangent_;
};

}  // namespace sa
