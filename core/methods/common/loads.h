#pragma once

#include <span>
#include <vector>

#include "model/loading.h"
#include "model/structure.h"

namespace sa::working {

/// A loading gathered by what it acts on.
struct SortedLoads {
    SortedLoads(const Structure& structure, const Loading& loading);

    std::vector<Vector6> onNodes;
    std::vector<Vector6> ground;  ///< The settlement beneath each node.
    std::vector<std::vector<MemberLoad>> onMembers;
    std::vector<std::vector<PlateLoad>> onPlates;
};

/// A force or couple, as against an imposed strain.
bool isForce(const MemberLoad& load);
std::vector<MemberLoad> forcesAmong(std::span<const MemberLoad> loads);
std::vector<MemberLoad> ofKind(std::span<const MemberLoad> loads, MemberLoad::Kind kind);

inline Vector6 unitAlong(Freedom freedom, double size = 1) {
    Vector6 unit{};
    unit[freedom] = size;
    return unit;
}

/// The work of forces through displacements.
double workOf(const Vector6& force, const Vector6& displacement);

}  // namespace sa::working
