#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "cells/require.h"
#include "members/load_sums.h"
#include "members/response.h"
#include "model/loading.h"

// How each kind of load enters a rod's equations, whatever the rod's shape: as a step, an intensity or a strain.

namespace sa {

/// Takes a section past what a load does at its a. `direction` is the load's, in the axes of `state`.
inline void stepOver(const MemberLoad& load, const Vector3& direction, SectionState& state) {
    switch (load.kind) {
    case MemberLoad::Kind::Point:
        return addScaled(state.force, -load.value, joined(direction, {}));
    case MemberLoad::Kind::Couple:
        return addScaled(state.force, -load.value, joined({}, direction));
    case MemberLoad::Kind::Gap:
        return addScaled(state.displacement, load.value, joined(direction, {}));
    case MemberLoad::Kind::Kink:
        return addScaled(state.displacement, load.value, joined({}, direction));
    case MemberLoad::Kind::Distributed:
    case MemberLoad::Kind::DistributedCouple:
    case MemberLoad::Kind::Temperature:
    case MemberLoad::Kind::GradientZ:
    case MemberLoad::Kind::Misfit:
        break;
    }
}

/// A force or couple per length, along or about a load's direction: value + slope·t, at a distance t further on.
struct Intensity {
    double value = 0;
    double slope = 0;
};

/// For an x from the load's a to its b.
inline Intensity intensityAt(const MemberLoad& load, double x) {
    switch (load.kind) {
    case MemberLoad::Kind::Distributed:
    case MemberLoad::Kind::DistributedCouple: {
        SA_ASSERT(load.a < load.b);
        const double slope = (load.endValue - load.value) / (load.b - load.a);
        return {load.value + slope * (x - load.a), slope};
    }
    case MemberLoad::Kind::Point:
    case MemberLoad::Kind::Couple:
    case MemberLoad::Kind::Temperature:
    case MemberLoad::Kind::GradientZ:
    case MemberLoad::Kind::Misfit:
    case MemberLoad::Kind::Gap:
    case MemberLoad::Kind::Kink:
        break;
    }
    return {};
}

/// What the loads impose all along a member.
struct InitialStrains {
    double warming = 0;
    double gradient = 0;
    double gradientZ = 0;
    double misfit = 0;  ///< Per length.
};

inline InitialStrains initialStrains(std::span<const MemberLoad> loads, double length) {
    InitialStrains strains;
    for (const MemberLoad& load : loads) {
        switch (load.kind) {
        case MemberLoad::Kind::Temperature:
            strains.warming += load.value;
            strains.gradient += load.endValue;
            break;
        case MemberLoad::Kind::GradientZ:
            strains.gradientZ += load.value;
            break;
        case MemberLoad::Kind::Misfit:
            strains.misfit += load.value / length;
            break;
        case MemberLoad::Kind::Point:
        case MemberLoad::Kind::Couple:
        case MemberLoad::Kind::Distributed:
        case MemberLoad::Kind::DistributedCouple:
        case MemberLoad::Kind::Gap:
        case MemberLoad::Kind::Kink:
            break;
        }
    }
    return strains;
}

/// Meets the loads in their order along a member. They must outlive it.
class LoadWalk {
public:
    explicit LoadWalk(std::span<const MemberLoad> loads) {
        for (const MemberLoad& load : loads) {
            if (extentOf(load) != Extent::WholeMember) placed_.push_back(&load);
        }
        if (placed_.size() > mostActing) addUpDistributed();
        std::stable_sort(placed_.begin(), placed_.end(), [](const auto* p, const auto* q) { return p->a < q->a; });
    }

    LoadWalk(const LoadWalk&) = delete;
    LoadWalk& operator=(const LoadWalk&) = delete;

    /// Goes on to just after x, and gives `pass` each load at a section on the way.
    template <typename Pass>
    void advance(double x, const Pass& pass) {
        for (; next_ < placed_.size() && placed_[next_]->a <= x; ++next_) {
            if (extentOf(*placed_[next_]) == Extent::AtSection) {
                pass(*placed_[next_]);
            } else {
                acting_.push_back(placed_[next_]);
            }
        }
        std::erase_if(acting_, [x](const MemberLoad* load) { return load->b <= x; });
    }

    /// The distributed loads there, or a few that add up to them.
    const std::vector<const MemberLoad*>& acting() const { return acting_; }

private:
    /// Each stretch costs as much as the loads that act on it, so more than this are added up first.
    static constexpr std::size_t mostActing = 32;

    void addUpDistributed() {
        const auto distributed = std::stable_partition(
            placed_.begin(), placed_.end(), [](const auto* load) { return extentOf(*load) == Extent::AtSection; });
        sums_ = withoutOverlaps({distributed, placed_.end()});
        placed_.erase(distributed, placed_.end());
        for (const MemberLoad& sum : sums_) placed_.push_back(&sum);
    }

    std::vector<MemberLoad> sums_;
    std::vector<const MemberLoad*> placed_;
    std::size_t next_ = 0;
    std::vector<const MemberLoad*> acting_;
};

}  // namespace sa
