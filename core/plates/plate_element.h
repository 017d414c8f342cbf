#pragma once

#include <array>

#include "model/loading.h"
#include "model/structure.h"

namespace sa {

/// X then Y of each corner in turn; a triangle uses the first six.
using PlateVector = std::array<double, 8>;
using PlateMatrix = std::array<PlateVector, 8>;

PlateMatrix plateStiffness(const Structure& structure, const Plate& plate);

/// The consistent nodal loads.
PlateVector plateLoads(const Structure& structure, const PlateLoad& load);

}  // namespace sa
