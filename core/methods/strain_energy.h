#pragma once

#include "analysis/analysis.h"

namespace sa {

/// Stored in the members, springs and plates.
double strainEnergy(const Analysis& analysis, const Mix& mix);

/// The same, a row for each and a column for each kind of strain. The bottom-right cell is the total.
Grid strainEnergyTable(const Analysis& analysis, const Mix& mix);

}  // namespace sa
