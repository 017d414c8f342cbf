#pragma once

#include "analysis/analysis.h"
#include "plastic/collapse.h"
#include "stability/modes.h"
#include "stability/one_way.h"

// Collapse, buckling and vibration of a model, each worked out once. Modes count from 1. All throw Failure.

namespace sa {

std::shared_ptr<const Collapse> collapseOf(const Analysis& analysis, const Combination& combination);
std::shared_ptr<const CollapsePath> collapsePathOf(const Analysis& analysis, const Combination& combination);

/// These two may hold more than `count` modes.
std::shared_ptr<const Modes> bucklingModes(const Analysis& analysis, const Combination& combination, std::size_t count);
std::shared_ptr<const Modes> vibrationModes(const Analysis& analysis, std::size_t count,
                                            const std::optional<std::string>& caseName = {});
/// The case that the structure vibrates under: the one named. Otherwise, with OPTION PRELOAD, the only one whose loads
/// stand still; and for one-way parts alone, the first that has a MISFIT, else the first whose loads stand still.
/// Nothing where no case has a bearing on vibration.
std::optional<std::string> vibrationCase(const Analysis& analysis, const std::optional<std::string>& caseName);

double collapseFactor(const Analysis& analysis, const Combination& combination);
double bucklingFactor(const Analysis& analysis, const Combination& combination, std::size_t mode);
/// In cycles per unit time.
double naturalFrequency(const Analysis& analysis, std::size_t mode, const std::optional<std::string>& caseName = {});

/// Shares the unit openings of one-way parts among all the model's cases.
OpeningMemory openingMemory(const Analysis& analysis);

}  // namespace sa
