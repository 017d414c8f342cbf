#pragma once

#include "analysis/analysis.h"

namespace sa {

/// The bounds under a mix that holds a moving or a pattern case. Valid while the analysis lives.
std::shared_ptr<const Results> movingResults(const Analysis& analysis, const Mix& mix);

}  // namespace sa
