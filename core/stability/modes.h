#pragma once

#include "model/features.h"
#include "stability/ritz/ritz_model.h"

// Linear buckling, (K + λ·K_G)·x = 0, and free vibration, (K − ω²·M)·x = 0, of a structure whose members are refined
// from within until the modes asked for are resolved.

namespace sa {

/// What buckling, vibration and second order all treat.
inline constexpr Features bendingFeatures =
    feature::anyFrame | feature::oneWay | feature::joints | feature::rodLoads | Features{Feature::Foundation};
/// In buckling and vibration, the caller settles which parts of a bed that lifts off are pressed.
inline constexpr Features settledFeatures{Feature::SecondOrder, Feature::FoundationLiftOff};
inline constexpr Scope bucklingScope{"Buckling", "frames and trusses", bendingFeatures | settledFeatures};
inline constexpr Scope vibrationScope{"Vibration", "members and plates",
                                      bendingFeatures | settledFeatures | Features{Feature::Plate}};

struct Mode {
    double value = 0;                 ///< The load factor, or cycles per unit time.
    std::vector<double> coordinates;  ///< Of Modes::model, to any scale.
    Vector3 massShares;               ///< In vibration: the effective mass along each axis, over the whole.
};

struct Modes {
    std::shared_ptr<const ritz::RitzModel> model;
    std::vector<Mode> found;                ///< Ascending. Fewer than were asked for only if the structure has no more.
    std::vector<double> compression;        ///< In buckling: each member's largest at the first factor, over that.
    std::vector<double> totalMasses;        ///< In vibration: along each axis.
    std::vector<std::string> straightBars;  ///< Those that would buckle, or sound as strings, if they had an I.
    std::vector<std::string> tightened;     ///< The one-way parts that are slack, but count since a sway tightens them.

    /// Counting from 1. Throws Failure if the structure has fewer.
    const Mode& mode(std::size_t number) const;
    std::size_t bytes() const;
};

/// Whether a bar could bend, but for want of an I.
bool staysStraight(const Structure& structure, const Member& member);

/// Under multiples of the axial forces of `solution`, which is under `loading`. Those that tendons cause are not
/// multiplied. Throws Failure unless there is at least one mode.
Modes bucklingModes(const Solver& solver, const Loading& loading, const Solution& solution, std::size_t count);

/// Says that the loads are past the first of these modes, so that the option has no answer.
[[noreturn]] void refusePastBuckling(const Modes& modes, std::string_view option = "PDELTA");

/// What vibrates, besides the structure.
struct Vibrating {
    const Model& model;               ///< For its masses and options.
    Loading weights;                  ///< The loads that count as mass, over g.
    Loading loading;                  ///< Those that it stands under.
    std::optional<Solution> preload;  ///< Under them, if their axial forces are to count.
};

/// A structure that is free to move as a rigid body has those modes first, at 0. Harmless mechanisms are free too, but
/// are not listed. Throws Failure if the preload is at or past the buckling load.
Modes vibrationModes(const Vibrating& vibrating, const Solver& solver, std::size_t count);

}  // namespace sa
