#pragma once

#include <string_view>

#include "plastic/limit_load.h"

namespace sa::plastic {

/// What the loads of one row of the model do in the mechanism, at a load factor of 1.
struct LoadWork {
    int row = 0;
    std::string what;  ///< `Load on BC`
    double work = 0;
    double horizontalWork = 0;
};

/// A collapse mechanism and its work equation.
struct Mechanism {
    std::vector<Hinge> hinges;  ///< Scaled so that the least rotation is 1, like a textbook's θ, unless it is tiny.
    Solution movement;          ///< Rigid between the hinges.
    std::vector<LoadWork> loads;
    double internalWork = 0;
    double externalWork = 0;
    std::string_view kind;  ///< beam, sway, gable, joint or combined.

    /// The kinematic bound: Σ Mp·|θ| over the work of the loads.
    double factor() const { return internalWork / externalWork; }
};

/// Works from the hinges and the loads alone, and so checks the program that found them. Nothing if the
/// rotations would strain the members.
std::optional<Mechanism> mechanismOf(const Frame& frame, std::vector<Hinge> hinges);

/// The global translation of a section of a straight member; at an end, just inside it.
Vector3 translationAt(const Structure& structure, std::size_t member, const MemberResponse& response, double x);

}  // namespace sa::plastic
