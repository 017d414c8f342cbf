#pragma once

#include "analysis/analysis.h"

namespace sa {

/// Stored in the members, springs and plates.
double strainEnergy(const Analysis& analysis, const Mix& mix);

}  // namespace sa
