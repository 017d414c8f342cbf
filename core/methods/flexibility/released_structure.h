#pragma once

#include "methods/flexibility/force_space.h"

namespace sa::working {

/// A structure made statically determinate by releasing its redundants.
struct ReleasedStructure {
    /// With none `chosen`, a sound set is picked. Throws Failure, with the reason, for a choice that leaves a mechanism
    /// or too few releases. Axial forces that only inextensible members carry need not be chosen: they are added.
    ReleasedStructure(const ForceSpace& space, std::vector<Force> chosen);

    std::vector<Force> redundants;
    std::size_t chosenCount = 0;    ///< The first so many are the user's.
    ForceState primary;             ///< Under the loads, with every redundant 0.
    std::vector<ForceState> units;  ///< With one redundant 1, and the others 0.

    /// A self-stress that strains nothing, as it lies along inextensible members. It is 1 in `redundant`, and 0 in the
    /// redundants of the others.
    struct RigidStress {
        std::size_t redundant = 0;
        ForceState forces;
    };
    std::vector<RigidStress> rigid;
};

/// Straight, and with no area.
bool isInextensible(const Structure& structure, const Member& member);
bool isRigid(const Structure& structure, std::size_t member);

}  // namespace sa::working
