#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "analysis/analysis.h"

// A structure of members as the methods see it: what they can treat, its loads and its reactions.
// `method` starts a sentence: "The force method".

namespace sa::working {

/// Refuses all but a linear structure of members: no plates or cables.
void requireSkeleton(const Analysis& analysis, std::string_view method);

/// Straight, pinned at both ends, and with no other release.
bool isTrussBar(const Structure& structure, const Member& member);

/// Refuses a member that is not a truss bar. `instead` says what to use.
void requireTruss(const Structure& structure, std::string_view method, std::string_view instead);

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

/// One unknown reaction: a freedom that a support holds, or a spring.
struct Restraint {
    std::size_t node = 0;
    Freedom freedom = DX;  ///< In the support's own axes.
    Vector6 action{};      ///< Of a unit reaction on the node; global.
    double compliance = 0;
    std::string name;  ///< "FY at B"; "FY′ at B" along a turned support's axis; "spring FY at B".
};

/// Supports first, then springs, in the model's order.
std::vector<Restraint> restraintsOf(const Structure& structure);

}  // namespace sa::working
