#pragma once

#include <algorithm>
#include <iterator>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "analysis/analysis.h"
#include "model/features.h"

// A structure of members as the methods see it: what they can treat, its loads and its reactions.

namespace sa::working {

/// Refuses what is outside the scope, in the model or in the loads of the combination, and a model without members.
void requireSkeleton(const Analysis& analysis, const Scope& scope, const Combination& combination = {});

/// Refuses a structure too large for anyone to read its STEPS, which have several rows for each member.
void requireFewMembers(const Structure& structure);

/// Straight, pinned at both ends, and with no other release.
bool isTrussBar(const Structure& structure, const Member& member);

/// All that a plane truss may have. Whether every member is pinned at both ends is for requireTruss.
inline constexpr Features planeTruss =
    feature::sections | feature::loads | Features{Feature::Bar,    Feature::EndHinge,     Feature::TurnedSupport,
                                                  Feature::Spring, Feature::TurnedSpring, Feature::RigidMember};

/// As requireSkeleton, and refuses a member that is not a truss bar.
void requireTruss(const Analysis& analysis, const Scope& scope, const Combination& combination);

/// A loading gathered by what it acts on.
struct SortedLoads {
    SortedLoads(const Structure& structure, const Loading& loading);

    std::vector<Vector6> onNodes;
    std::vector<Vector6> ground;  ///< The settlement beneath each node.
    std::vector<std::vector<MemberLoad>> onMembers;
    std::vector<std::vector<PlateLoad>> onPlates;
};

template <typename Predicate>
std::vector<MemberLoad> loadsWhere(std::span<const MemberLoad> loads, Predicate wanted) {
    std::vector<MemberLoad> found;
    std::copy_if(loads.begin(), loads.end(), std::back_inserter(found), wanted);
    return found;
}

inline std::vector<MemberLoad> ofKind(std::span<const MemberLoad> loads, MemberLoad::Kind kind) {
    return loadsWhere(loads, [kind](const MemberLoad& load) { return load.kind == kind; });
}

inline bool isThermal(const MemberLoad& load) {
    return load.kind == MemberLoad::Kind::Temperature || load.kind == MemberLoad::Kind::GradientZ;
}

inline Vector6 unitAlong(Freedom freedom, double size = 1) {
    Vector6 unit{};
    unit[freedom] = size;
    return unit;
}

/// "Spring B DY"; "Spring B DY′" along a turned one's own axis.
std::string nameOfSpring(const Structure& structure, const Spring& spring);
/// "Semi-rigid end of AB at A", and " about y" for that axis.
std::string nameOfJoint(const Structure& structure, const Member& member, const SemiRigidEnd& end);

/// One unknown reaction: a freedom that a support holds, or a spring.
struct Restraint {
    std::size_t node = 0;
    Freedom freedom = DX;  ///< In the support's or spring's own axes.
    Vector6 action{};      ///< Of a unit reaction on the node; global.
    double compliance = 0;
    std::string name;  ///< "FY at B"; "FY′ at B" along a turned support's axis; "spring FY at B".
};

/// Supports first, then springs, in the model's order.
std::vector<Restraint> restraintsOf(const Structure& structure);

}  // namespace sa::working
