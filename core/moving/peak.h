#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "analysis/analysis.h"
#include "members/results.h"

namespace sa {

/// The least and largest values that can occur at each section of a member.
struct EnvelopeCurve {
    /// If just one bound is `sought`, the other is not read.
    std::function<Range(double x, Side side, Bound sought)> at;
    /// Both ends, and each place where the loads that do not travel break the curves; ascending.
    std::vector<double> breaks;
    /// Of the places strictly between a and b at which a train's envelope may have a peaked corner or a step, the one
    /// nearest their middle. May be empty.
    std::function<std::optional<double>(double a, double b)> cornerBetween;
    /// How far corners may lift a curve between a and b: above its chord, or if it steps above its higher end. If
    /// empty, a generous share of the envelope's size is allowed.
    std::function<double(double a, double b)> liftBetween;
    bool steps = false;      ///< Whether the curves may step at a corner.
    bool steepEnds = false;  ///< Whether they may vary as the square root of the distance from an end.
};

/// A section, and the value there.
struct Peak {
    double x = 0;
    Side side = Side::After;
    double value = 0;
};

struct Peaks {
    Peak min;
    Peak max;
};

/// The absolute extremes. Of places that tie, the one nearest end i is given.
///
/// Branch and bound. An upper envelope is the largest of many smooth curves, so between corners it rises above a chord
/// of width h by at most h² max|f″| / 8. Intervals are halved until none could hide a better value. The curvature is
/// estimated from samples, not proved. Each local maximum that is left is refined by Brent's method: Algorithms for
/// Minimization without Derivatives (1973), chapter 5.
Peaks peaksOf(const EnvelopeCurve& curve);

}  // namespace sa
