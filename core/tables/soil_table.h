#pragma once

#include <span>
#include <vector>

#include "analysis/analysis.h"

namespace sa {

/// The soil's pressure beneath each member that has a foundation, with a row for each stretch that it presses on.
std::vector<Row> soilTable(const Analysis& analysis, std::span<const CaseChoice> cases);

}  // namespace sa
