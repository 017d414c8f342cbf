#pragma once

#include "analysis/results.h"
#include "model/model.h"

#include <memory>

namespace sa {

/// One cable, and its girder, under those of the loads that are on it. Answers Effect::Kind::Cable only.
/// Throws Failure where the cable cannot carry them.
std::shared_ptr<const Results> cableResults(const Model& model, std::size_t cable, const Loading& loading);

}  // namespace sa
