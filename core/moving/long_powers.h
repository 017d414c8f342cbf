#pragma once

#include <span>
#include <vector>

#include "members/results.h"

// Polynomials of any order up to a LinePiece's, as coefficients of ascending powers, on [0, width].

namespace sa {

/// Without the last coefficients, where they are zero.
inline std::span<const double> trimmedPowers(std::span<const double> p) {
    while (!p.empty() && p.back() == 0) p = p.first(p.size() - 1);
    return p;
}

/// Horner's rule on the even and the odd powers apart, so that neither sum waits for the other.
inline double longValueAt(std::span<const double> p, double t) {
    const double square = t * t;
    std::size_t k = p.size();
    double even = k % 2 == 1 ? p[--k] : 0;
    double odd = 0;
    for (; k > 0; k -= 2) {
        odd = odd * square + p[k - 1];
        even = even * square + p[k - 2];
    }
    return even + t * odd;
}

struct Swing {
    Range hull;
    double slope = 0;  ///< The largest size; likewise the curvature.
    double curvature = 0;
    double endValue = 0;
    double endSlope = 0;
    double offCubic = 0;  ///< The most that it strays from the cubic with the same values and slopes at both ends.
};

/// Bounds, from the control points of the Bernstein form, as in hullOf.
Swing swingOf(std::span<const double> p, double width);

/// As rootsWithin, but much quicker where a derivative plainly keeps its sign.
std::vector<double> signChangesOf(std::span<const double> p, double width);
/// Where the slope changes sign.
std::vector<double> turnsOf(std::span<const double> p, double width);

}  // namespace sa
