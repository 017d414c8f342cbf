#pragma once

#include <functional>
#include <vector>

#include "analysis/analysis.h"
#include "diagrams/scene.h"
#include "members/effects.h"

// The values along a member that a diagram is drawn through. Each is exact; only the lines between them are not.

namespace sa::drawing {

struct Sample {
    double x = 0;
    Range value;
    bool corner = false;  ///< The curve may step or turn sharply here.
};
/// Ascending, with two samples at a step.
using Trace = std::vector<Sample>;

/// The size of the bound that is further from zero.
inline double sizeOf(const Range& range) {
    return std::max(std::abs(range.min), std::abs(range.max));
}
Range rangeOf(const Trace& trace);

/// The equal steps at which a span is first sampled: enough to find each bend of a quintic.
inline constexpr int stepsInSpan = 8;

using Values = std::function<Range(double x, Side side)>;
/// From 0 to the span: on both sides of each break, at each of `places`, and between them until chords follow the
/// curve.
Trace sampled(double span, std::vector<double> breaks, std::vector<double> places, const Values& values);

Trace traceOf(const Solution& solution, std::size_t member, const Track& track, Along quantity);

/// The values of one case, of any kind.
class Tracer {
public:
    Tracer(const Analysis& analysis, CaseChoice choice);
    /// Of a part of its members' forces, which is smooth along each member. Cables have none of it.
    Tracer(const Analysis& analysis, CaseChoice choice, std::shared_ptr<const Results> part);

    bool bounded() const { return bounded_; }
    Trace member(std::size_t index, const Track& track, Along quantity) const;
    /// Of the soil, on a member that has a bed.
    Trace pressure(std::size_t index, const Track& track) const;
    Trace cable(std::size_t index, const Track& track, Effect::OfCable quantity) const;

private:
    std::vector<double> breaksOf(std::size_t member) const;
    /// `shown` turns the effect's bounds into those that are drawn, and must be monotone.
    Trace ofResults(const Effect& effect, const Track& track, std::vector<double> breaks,
                    const std::function<Range(const Range&)>& shown = std::identity()) const;

    const Analysis& analysis_;
    CaseChoice choice_;
    bool bounded_;
    std::shared_ptr<const Solution> solution_;
    std::shared_ptr<const Results> part_;
    /// For each member, and each cable, where any load of the case starts, stops or acts.
    std::vector<std::vector<double>> memberBreaks_;
    std::vector<std::vector<double>> cableBreaks_;
};

/// Where a trace is worth a label: its ends, its peaks and each side of a step; a level stretch once, at its middle.
struct Principal {
    double x = 0;
    double value = 0;
    double lean = 0;   ///< −1 or +1 if the value holds only before or after x; else 0.
    double level = 0;  ///< The length of the level stretch about x; 0 at a point.
};
/// Of one bound of the trace. With `corners`, each sharp turn is principal too.
std::vector<Principal> principalValues(const Trace& trace, double Range::*bound, bool corners);

}  // namespace sa::drawing
