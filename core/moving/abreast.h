#pragma once

#include <vector>

#include "moving/path.h"

namespace sa {

/// For the start of each leg of `other`, and the end of the last: the position on `first` that lies square across from
/// it in plan. Square is radial on a curve, and halves the angle at a kink; past its ends `first` goes on as it was
/// going. Empty unless the positions ascend.
std::vector<double> positionsAbreast(const Structure& structure, const Path& first, const Path& other);

}  // namespace sa
