#pragma once

#include "analysis/analysis.h"

// The numbers behind SA_RESULT's COLLAPSE, BUCKLING and FREQUENCY. Modes count from 1.

namespace sa {

double collapseFactor(const Analysis& analysis, const Mix& mix);
double bucklingFactor(const Analysis& analysis, const Mix& mix, std::size_t mode);
/// In cycles per unit time.
double naturalFrequency(const Analysis& analysis, std::size_t mode);

}  // namespace sa
