#pragma once

#include "analysis/analysis.h"

namespace sa::working {

/// The method of tension coefficients for a statically determinate truss, plane or in space: the equations in an order
/// in which they can be solved, then each bar's coefficient and force, then the reactions.
Grid tensionCoefficientTable(const Analysis& analysis, const Mix& mix);

}  // namespace sa::working
