#pragma once

#include "analysis/analysis.h"

namespace sa {

/// The words for SA_FRAMESOLVE's tables; REPORT comes first.
const std::vector<std::string>& solvedTableNames();

/// The table at that place in solvedTableNames(), for the named case or for all.
Grid solvedTable(const Analysis& analysis, std::size_t table, const std::optional<std::string>& caseName);

/// SA_CHECK: a status line, then a row for each problem.
Grid checkTable(const Analysis& analysis);

}  // namespace sa
