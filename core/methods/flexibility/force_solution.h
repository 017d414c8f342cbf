#pragma once

#include "analysis/analysis.h"
#include "methods/flexibility/compatibility.h"

namespace sa::working {

inline constexpr Scope forceMethodScope{
    "The force method", "linear structures of members",
    feature::anyFrame | feature::rodLoads |
        Features{Feature::SemiRigidEnd, Feature::RigidMember, Feature::TurnedSpring},
    "SA_FRAMESOLVE"};

/// Of a unit state's largest force. It has been through an inversion, and so has lost a digit more than the rest.
inline constexpr double unitStateRoundOff = 1e-11;

/// A structure solved by statics and compatibility. The solver names what cannot be carried, and checks the answer; it
/// takes no part in finding it.
struct ForceSolution {
    /// `redundants` is as readRedundants reads it. Refusals are in the name of `scope`.
    ForceSolution(const Analysis& analysis, const Combination& combination, const Grid& redundants, const Scope& scope);

    /// How far the forces are from the solver's. A valid choice of redundants can still give equations so
    /// ill-conditioned that their answer is worthless, and that is refused.
    double roundOffIn(const ForceState& forces) const;

    std::shared_ptr<const Solution> check;
    ForceSpace space;
    ReleasedStructure released;
    Compatibility solved;
    double noise;  ///< Of a final force.
};

/// "X1" for the first.
std::string redundantName(std::size_t redundant);
/// "clockwise +"
std::string_view senseOf(const ForceSpace& space, const Force& force);
/// The force's name, sense and unit.
std::string headingOf(const ForceSpace& space, const Force& force, const Units& units);

}  // namespace sa::working
