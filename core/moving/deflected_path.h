#pragma once

#include <optional>

#include "moving/line.h"
#include "moving/path.h"
#include "solver/solution.h"

// The downward deflection of the path. Under a unit dislocation it is an influence line: see influence.h.

namespace sa {

/// Under a solution in which no member carries a load, except for gaps, kinks, point loads and couples on member `cut`.
/// A bar passes its load to its joints, so the line is straight between them.
Line deflectedPath(const Structure& structure, const Path& path, const Solution& solution,
                   std::optional<std::size_t> cut = {});

/// On one leg only, whose nodes stay still and whose member carries only what acts at a section.
Line deflectedLeg(const Structure& structure, const Path& path, const Leg& leg, const MemberResponse& response,
                  double noise);

}  // namespace sa
