#pragma once

#include "analysis/analysis.h"

namespace sa {

/// U = ∫ (M²/2EI + N²/2AE + V²/2GAs + T²/2GJ) ds over the members, with that of their semi-rigid ends and
/// foundations, and of the springs and plates.
double strainEnergy(const Analysis& analysis, const Combination& combination);

/// The same, a row for each and a column for each kind of strain. The bottom-right cell is the total.
Grid strainEnergyTable(const Analysis& analysis, const Combination& combination);

}  // namespace sa
