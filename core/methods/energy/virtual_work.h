#pragma once

#include <span>

#include "members/rod.h"
#include "methods/common/skeleton.h"
#include "solver/solution.h"

// The integrals of the energy methods, along a member's true axis.

namespace sa::working {

/// A member's forces under one loading, with the size of their round-off.
struct ForceDiagram {
    const MemberResponse& response;
    const Noise& noise;
};

/// Integrals such as ∫ M m / EI ds, by the strain that stores them.
struct ElasticWork {
    double bending = 0;
    double axial = 0;
    double shear = 0;
    double torsion = 0;
};

ElasticWork elasticWork(const Rod& rod, const ForceDiagram& first, const ForceDiagram& second);

/// The work of forces through the free strain that `imposed` (temperature, lack of fit) gives the member. The forces
/// come from loads at points only.
double imposedWork(const Rod& rod, const ForceDiagram& forces, std::span<const MemberLoad> imposed);

/// In the spring of a semi-rigid end, with the sign of SA_RESULT's M or MY.
double jointMoment(const Member& member, const SemiRigidEnd& end, const ForceDiagram& forces);

/// ∫ k w² dx over the ground that bears on the member: twice the energy of its beds.
double bedWork(const Structure& structure, const Member& member, const MemberResponse& response);

/// The force of a spring on its node, along its own axis, where the ground has moved by `ground`.
double springForce(const Spring& spring, const Solution& solution, const Vector6& ground);

}  // namespace sa::working
