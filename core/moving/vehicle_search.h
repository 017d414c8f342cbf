#pragma once

#include <span>

#include "moving/train.h"

// What the standard vehicles need beyond a sweep.

namespace sa {

/// max(0, sign · line), broken at the line's `landmarks` so that every piece is monotonic.
Line adversePart(const Line& line, std::span<const double> landmarks, double sign);

struct Going {
    bool backwards = false;
    bool confined = false;  ///< No axle may leave the line.
};

/// Raises `best`, where it can by more than `noise`, with the last axle strictly within its `stretch`. `part` is an
/// adversePart.
///
/// That axle then moves freely, so it stands on a peak of the line, and the others at a peak of their own effect. Both
/// are found exactly.
void searchStretched(const Line& part, std::span<const Axle> axles, double stretch, Going going, double noise,
                     Placed& best);

/// Appends how a case's vehicle differs from its plain axles and lanes in this placement: "rear spacing 23.4".
void appendVehicleNotes(const Case& loads, const Placement& placement, std::vector<std::string>& notes);

}  // namespace sa
