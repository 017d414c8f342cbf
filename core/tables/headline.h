#pragma once

#include <span>

#include "analysis/analysis.h"

namespace sa {

/// The one result that a report opens with: "the largest moment is 31.14 in BC at x = 2". Where nothing bends, it is
/// the largest axial force, cable tension or stress.
std::string headline(const Analysis& analysis, std::span<const CaseChoice> cases);

}  // namespace sa
