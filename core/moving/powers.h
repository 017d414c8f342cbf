#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>

#include "members/results.h"
#include "numeric/polynomial.h"

// Polynomials of a fixed size, as coefficients of ascending powers. The search for a train's worst position spends its
// time here, so the loops must unroll and nothing may allocate.

namespace sa {

template <std::size_t N>
using Powers = std::array<double, N>;

/// The Taylor shift: turns p(t) into p(t + by). Only the first `order` coefficients may be other than zero.
template <std::size_t N>
inline void shiftOrigin(Powers<N>& p, double by, std::size_t order = N) {
    // In this order no step waits for the one before it. Two passes go together, which halves the stores.
    std::size_t from = order > 0 ? order - 1 : 0;
    for (; from >= 2; from -= 2) {
        double once = p[from - 2];
        for (std::size_t k = from; k < order; ++k) {
            const double next = p[k - 1] + by * p[k];
            p[k - 2] = once + by * next;
            once = next;
        }
        p[order - 2] = once + by * p[order - 1];
    }
    for (std::size_t k = 1; from == 1 && k < order; ++k) p[k - 1] += by * p[k];
}

template <>
inline void shiftOrigin(Powers<4>& p, double by, [[maybe_unused]] std::size_t order) {
    const double step = by * p[3];
    const double once = p[2] + step;
    const double slope = p[1] + by * once;
    p = {p[0] + by * slope, slope + by * (once + step), once + 2 * step, p[3]};
}

/// The polynomial that equals f at these shares of the width, by Newton's divided differences.
template <std::size_t N, typename Function>
inline Powers<N> powersThrough(const std::array<double, N>& shares, double width, const Function& f) {
    Powers<N> p;
    for (std::size_t k = 0; k < N; ++k) p[k] = f(shares[k] * width);
    for (std::size_t level = 1; level < N; ++level) {
        for (std::size_t k = N - 1; k >= level; --k)
            p[k] = (p[k] - p[k - 1]) / ((shares[k] - shares[k - level]) * width);
    }
    for (std::size_t level = N - 1; level-- > 0;) {
        for (std::size_t k = level; k + 1 < N; ++k) p[k] -= shares[level] * width * p[k + 1];
    }
    return p;
}

/// The integral from 0. The last coefficient of p must be zero.
template <std::size_t N>
inline Powers<N> integrated(const Powers<N>& p) {
    Powers<N> sum{};
    for (std::size_t k = 1; k < N; ++k) sum[k] = p[k - 1] / static_cast<double>(k);
    return sum;
}

/// Bounds p on [0, width], by the control points of its Bernstein form, whose convex hull holds the curve. Farouki,
/// "The Bernstein polynomial basis: a centennial retrospective", Computer Aided Geometric Design 29 (2012).
template <std::size_t N>
inline Range hullOf(Powers<N> p, double width) {
    double scale = 1;
    for (std::size_t k = 1; k < N; ++k) {
        scale *= width * (static_cast<double>(k) / static_cast<double>(N - k));
        p[k] *= scale;
    }
    Range hull{p[0], p[0]};
    for (std::size_t level = 1; level < N; ++level) {
        for (std::size_t k = 0; k + level < N; ++k) p[k] += p[k + 1];
        hull = {std::min(hull.min, p[0]), std::max(hull.max, p[0])};
    }
    return hull;
}

inline Range hullOf(const Powers<4>& p, double width) {
    const double third = width * (1.0 / 3);
    const double near = p[0] + third * p[1];
    const double far = near + third * (p[1] + width * p[2]);
    const double end = p[0] + width * (p[1] + width * (p[2] + width * p[3]));
    return {std::min(std::min(p[0], near), std::min(far, end)), std::max(std::max(p[0], near), std::max(far, end))};
}

inline double valueAt(const Powers<4>& p, double t) {
    return p[0] + t * (p[1] + t * (p[2] + t * p[3]));
}

/// Bounds the slope of p on [0, width].
inline Range slopesOf(const Powers<4>& p, double width) {
    const double middle = p[1] + width * p[2];
    const double end = middle + width * (p[2] + 3 * width * p[3]);
    return {std::min(std::min(p[1], middle), end), std::max(std::max(p[1], middle), end)};
}

/// Visits the turning points strictly between two distances; ascending.
template <typename Visit>
inline void forEachTurn(const Powers<4>& p, double from, double to, const Visit& visit) {
    const double discriminant = p[2] * p[2] - 3 * p[3] * p[1];
    if (discriminant <= 0) return;
    const double q = -(p[2] + std::copysign(std::sqrt(discriminant), p[2]));
    const double one = p[1] / q;
    const double other = p[3] == 0 ? HUGE_VAL : q / (3 * p[3]);
    for (const double t : {std::min(one, other), std::max(one, other)}) {
        if (t > from && t < to) visit(t);
    }
}

}  // namespace sa
