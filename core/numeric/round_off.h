#pragma once

#include <cmath>

namespace sa {

/// Round-off splits a flat end of a curve (a clamp, a free tip) into roots just inside it, within this share of its
/// length.
inline constexpr double flatEnd = 1e-7;

/// 0 for a value that is no larger than its own round-off.
inline double cleaned(double value, double noise) {
    return std::abs(value) <= noise ? 0.0 : value;
}

}  // namespace sa
