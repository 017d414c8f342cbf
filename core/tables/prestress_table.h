#pragma once

#include <span>

#include "analysis/analysis.h"

namespace sa {

/// The primary and secondary forces at equal intervals along each member, for those of the cases that hold a tendon.
std::vector<Row> prestressTable(const Analysis& analysis, std::span<const CaseChoice> cases);

}  // namespace sa
