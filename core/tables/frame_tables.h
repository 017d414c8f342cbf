#pragma once

#include <span>

#include "analysis/analysis.h"

// The tables of SA_FRAMESOLVE for nodes and members: headings, then each case in turn in the model's order.
// Users index their columns by position.

namespace sa {

std::vector<Row> endsTable(const Analysis& analysis, std::span<const CaseChoice> cases);
std::vector<Row> reactionsTable(const Analysis& analysis, std::span<const CaseChoice> cases);
std::vector<Row> displacementsTable(const Analysis& analysis, std::span<const CaseChoice> cases);
/// A bounded case has one row a member, with the extremes of all that can occur.
std::vector<Row> extremesTable(const Analysis& analysis, std::span<const CaseChoice> cases);
/// At equal intervals, and on both sides of each point load, couple and hinge.
std::vector<Row> stationsTable(const Analysis& analysis, std::span<const CaseChoice> cases);

/// Each case once, without its bounds.
std::vector<CaseChoice> withoutBounds(std::span<const CaseChoice> cases);

}  // namespace sa
