#pragma once

#include <cmath>
#include <limits>
#include <utility>
#include <vector>

// What the root finders of power series and of Chebyshev series share. `f` gives a value and its slope as a pair.

namespace sa {

/// Newton's method, falling back on bisection whenever it leaves the bracket or slows down.
template <typename Function>
double monotoneRoot(const Function& f, double low, double high, bool rising) {
    constexpr int mostSteps = 200;
    double x = low + (high - low) / 2;
    double lastStep = high - low;
    for (int count = 0; count < mostSteps; ++count) {
        const auto [value, slope] = f(x);
        if (value == 0) break;
        ((value > 0) == rising ? high : low) = x;
        double next = x - value / slope;
        if (std::abs(next - x) <= std::numeric_limits<double>::epsilon() * std::abs(x)) break;
        if (!(next > low && next < high) || 2 * std::abs(next - x) > lastStep) next = low + (high - low) / 2;
        if (next <= low || next >= high) break;
        lastStep = std::abs(next - x);
        x = next;
    }
    return x;
}

/// The changes of sign within (a, b) of a function that is monotone between its ascending `turns`.
template <typename Function>
std::vector<double> rootsBetweenTurns(const Function& f, double a, const std::vector<double>& turns, double b) {
    std::vector<double> roots;
    double low = a;
    double atLow = f(a).first;
    for (std::size_t k = 0; k <= turns.size(); ++k) {
        const double high = k < turns.size() ? turns[k] : b;
        const double atHigh = f(high).first;
        // A zero at a turn is skipped: the next value tells whether the sign changed there.
        if (atHigh == 0) continue;
        if (atLow != 0 && (atLow < 0) != (atHigh < 0)) roots.push_back(monotoneRoot(f, low, high, atLow < 0));
        low = high;
        atLow = atHigh;
    }
    return roots;
}

}  // namespace sa
