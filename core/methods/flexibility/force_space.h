#pragma once

#include <memory>
#include <string>
#include <vector>

#include "members/rod.h"
#include "methods/common/skeleton.h"

namespace sa::working {

/// All the forces in a structure.
struct ForceState {
    std::vector<Vector6> starts;    ///< For each member, SectionState::force against node i.
    std::vector<double> reactions;  ///< For each restraint.
    bool loaded = false;            ///< Whether the members carry their loads too.

    /// `other` carries no loads.
    void add(double factor, const ForceState& other);
};

/// One force that a table can show, or a release can make redundant.
struct Force {
    std::string name;
    bool isReaction = false;
    std::size_t index = 0;  ///< Of the restraint or the member.
    Freedom freedom = DX;
    double x = 0;
    double sign = 1;           ///< On the component of SectionState::force.
    bool againstNode = false;  ///< At an end: outside the loads that stand there.
};

/// The spring of a semi-rigid end.
struct JointSpring {
    Force moment;
    double compliance = 0;
};

/// Every set of forces that statics allows: one in equilibrium with the loads, plus any sum of self-stresses,
/// which span the null space of the equilibrium matrix. No stiffness enters. Pellegrino and Calladine, "Matrix analysis
/// of statically and kinematically indeterminate frameworks", Int. J. Solids Structures 22 (1986).
class ForceSpace {
public:
    /// The structure must not be a mechanism.
    ForceSpace(const Structure& structure, const Loading& loading);

    const Structure& structure() const { return structure_; }
    const SortedLoads& loads() const { return loads_; }
    const std::vector<Restraint>& restraints() const { return restraints_; }
    const std::vector<JointSpring>& joints() const { return joints_; }
    const Rod& rod(std::size_t member) const { return *rods_[member]; }
    const ForceState& particular() const { return particular_; }
    /// Orthonormal, with moments divided by arm().
    const std::vector<ForceState>& selfStresses() const { return selfStresses_; }
    ForceState none() const;

    /// The length that makes moments comparable with forces, for a moment; 1 for a force.
    double arm(Freedom freedom) const { return freedom < RX ? 1 : arm_; }
    /// The largest force.
    double sizeOf(const ForceState& state) const;
    /// Sets to 0 what is round-off against `size`.
    void clean(ForceState& state, double size) const;

    Force reaction(std::size_t restraint) const;
    /// N, V, M and their kin, with the signs of SA_RESULT. `x` is 0 or the span just inside an end.
    Force within(std::size_t member, Along quantity, double x) const;
    /// Likewise, but at end j M is clockwise on the member.
    Force atEnd(std::size_t member, Along quantity, bool endJ) const;
    double valueOf(const Force& force, const ForceState& state) const;
    /// The force at x that goes with `start`, where the member has no load.
    Vector6 carried(std::size_t member, const Vector6& start, double x) const;
    /// The member under its loads alone, free at end i.
    const MemberResponse& loadsAlone(std::size_t member) const { return *loadsAlone_[member]; }

private:
    void solveEquilibrium();

    const Structure& structure_;
    SortedLoads loads_;
    std::vector<Restraint> restraints_;
    std::vector<JointSpring> joints_;
    std::vector<std::shared_ptr<const Rod>> rods_;
    std::vector<std::unique_ptr<MemberResponse>> loadsAlone_;
    double arm_ = 0;
    ForceState particular_;
    std::vector<ForceState> selfStresses_;
};

}  // namespace sa::working
