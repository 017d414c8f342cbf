#pragma once

#include <algorithm>
#include <cmath>
#include <numeric>
#include <span>
#include <vector>

// Vectors of any length.

namespace sa {

inline double dot(std::span<const double> a, std::span<const double> b) {
    return std::transform_reduce(a.begin(), a.end(), b.begin(), 0.0);
}

inline double largestMagnitude(std::span<const double> values) {
    double largest = 0;
    for (const double value : values) largest = std::max(largest, std::abs(value));
    return largest;
}

inline void addScaled(std::vector<double>& sum, double factor, std::span<const double> values) {
    for (std::size_t k = 0; k < sum.size(); ++k) sum[k] += factor * values[k];
}

}  // namespace sa
