#pragma once

#include <functional>
#include <vector>

#include "analysis/analysis.h"
#include "diagrams/scene.h"

// The values along a member that a diagram is drawn through. Each is exact; only the lines between them are not.

namespace sa::drawing {

struct Sample {
    double x = 0;
    Range value;
    bool corner = false;  ///< The curve may step or turn sharply here.
};
/// Ascending, with two samples at a step.
using Trace = std::vector<Sample>;

/// The values of one case, of any kind.
class Tracer {
public:
    Tracer(const Analysis& analysis, CaseChoice choice);

    bool bounded() const { return solution_ == nullptr && analysis_.isBounded(choice_.index); }
    Trace member(std::size_t index, const Track& track, Along quantity) const;
    Trace cable(std::size_t index, const Track& track, Effect::OfCable quantity) const;

private:
    Trace ofResults(Effect effect, const Track& track, std::vector<double> breaks) const;

    const Analysis& analysis_;
    CaseChoice choice_;
    std::shared_ptr<const Solution> solution_;
    /// For each member, and each cable, where any load of the case starts, stops or acts.
    std::vector<std::vector<double>> memberBreaks_;
    std::vector<std::vector<double>> cableBreaks_;
};

/// Where a trace is worth a label: its ends, its peaks and each side of a step; a level stretch once, at its middle.
struct Principal {
    double x = 0;
    double value = 0;
    double lean = 0;  ///< −1 or +1 if the value holds only before or after x; else 0.
};
/// Of one bound of the trace. With `corners`, each sharp turn is principal too.
std::vector<Principal> principalValues(const Trace& trace, double Range::*bound, bool corners);

}  // namespace sa::drawing
