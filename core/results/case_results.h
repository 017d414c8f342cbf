#pragma once

#include "analysis/case_choice.h"

namespace sa {

/// Valid while the analysis lives. It works nothing out until asked.
std::shared_ptr<const Results> caseResults(const Analysis& analysis, std::size_t caseIndex);

/// Bounds over several; one alone is given back as it is.
std::shared_ptr<const Results> envelopeOf(std::vector<std::shared_ptr<const Results>> parts);

/// The results of each of a case's alternatives.
std::vector<std::shared_ptr<const Results>> alternativeResults(const Analysis& analysis, std::size_t caseIndex);

}  // namespace sa
