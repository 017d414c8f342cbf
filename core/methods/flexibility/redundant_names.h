#pragma once

#include "analysis/analysis.h"
#include "methods/flexibility/force_space.h"

namespace sa::working {

/// Reads the user's choice of redundants: an entry a cell, or several apart by commas or semicolons, or an entry a row
/// with a word in each cell. The force may stand before or after its place:
///
///     B FY, MZ at A, RB     a reaction; a node alone stands for all of its reactions
///     AC, N in AC           a bar's force
///     AB MJ, M at B         an end moment, or the moment at a joint of two members
///     M AB 3, V AB 3        a force at a section
std::vector<Force> readRedundants(const Analysis& analysis, const ForceSpace& space, const Grid& cells);

}  // namespace sa::working
