#pragma once

#include "stability/modes.h"

// Buckling and vibration are linear, so they need each one-way part to act or not. One that carries force acts. Of the
// slack bars, those act that a sway would tighten: one rod of each cross, as an engineer counts it. Their slack is
// taken as negligible. Several sways are tried, and the state with the lowest first mode is kept.

namespace sa {

/// `firstOrder` is the solution under `loading`, with its one-way parts settled. Without such parts, as bucklingModes.
Modes oneWayBucklingModes(const Solver& solver, const Loading& loading, const Solution& firstOrder, std::size_t count);

/// `state` is the solution under the loading of `vibrating`. A support that has not lifted acts.
Modes oneWayVibrationModes(const Vibrating& vibrating, const Solver& solver, const Solution& state, std::size_t count);

}  // namespace sa
