#pragma once

#include "stability/ritz/basis_library.h"

namespace sa::ritz {

/// A member's second-order state is its exact first-order response plus a correction. The correction carries no load
/// of its own, so but for a bed's pressure it adds one constant force along the whole member.
struct Correction {
    std::vector<double> coordinates;  ///< In the member's basis.
    Vector6 start{};                  ///< The section force against node i, in the chord's axes.
    bool carriesAxial = false;        ///< False where the axial force is round-off, or the bar is slack.
    double level = 1;                 ///< The share of the loads that acts, while they are raised in stages.

    /// N where the first-order force is `linear`, and the axis runs along `tangent`.
    double axialForce(const Member& member, double linear, const Vector3& tangent) const {
        return carriesAxial ? effectiveAxialForce(member, level * linear + dot(linearPart(start), tangent)) : 0;
    }
};

/// A first-order response at the points of a basis.
struct LinearField {
    std::vector<SectionState> states;  ///< In the local axes there.
    MemberField moved;                 ///< Only its slopes and slips.
};

LinearField linearField(const MemberBasis& basis, const MemberResponse& linear);

/// The sum of the two, with V = dM/dx. It keeps `structure`, to which the basis refers, alive.
std::shared_ptr<const MemberResponse> bentResponse(std::shared_ptr<const Structure> structure, SharedBasis basis,
                                                   std::shared_ptr<const MemberResponse> linear,
                                                   const Correction& correction);

}  // namespace sa::ritz
