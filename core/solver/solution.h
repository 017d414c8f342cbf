#pragma once

#include <functional>
#include <memory>
#include <vector>

#include "members/response.h"

namespace sa {

/// The sizes below which a solution's values are round-off, and read as 0.
struct Noise {
    double force = 0;
    double moment = 0;
    double translation = 0;
    double rotation = 0;

    double ofForce(Freedom freedom) const { return freedom < RX ? force : moment; }
    double ofDisplacement(Freedom freedom) const { return freedom < RX ? translation : rotation; }
    double of(Along quantity) const {
        const auto index = static_cast<unsigned>(quantity);
        return index < 6 ? ofForce(Freedom(index)) : ofDisplacement(Freedom(index - 6));
    }
};

inline double cleaned(double value, double noise) {
    return std::abs(value) <= noise ? 0.0 : value;
}

/// A structure under one loading. Values are raw: whoever shows one cleans it with `noise`.
struct Solution {
    std::vector<Vector6> displacements;  ///< For each node; global.
    std::vector<Vector6> reactions;      ///< For each node, springs included; global.
    /// For each member, SectionState::force just inside end i and end j.
    std::vector<std::array<Vector6, 2>> ends;
    /// Builds a member's response afresh; keep it while asking about that member. It outlives the solver.
    std::function<std::shared_ptr<const MemberResponse>(std::size_t member)> response;
    Noise noise;
    /// The largest force left out of balance at a node, over the largest force.
    double residual = 0;
    /// An estimate of the forces' error, over the largest force.
    double uncertainty = 0;

    /// Clockwise on the member, as in moment distribution.
    double momentI(std::size_t member) const { return ends[member][0][RZ]; }
    double momentJ(std::size_t member) const { return -ends[member][1][RZ]; }
    /// The memory held, for the cache's bound.
    std::size_t bytes() const { return sizeof(Vector6) * (3 * displacements.size() + 5 * ends.size()); }
};

}  // namespace sa
