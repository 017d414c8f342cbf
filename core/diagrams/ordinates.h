#pragma once

#include <optional>

#include "diagrams/plot.h"
#include "diagrams/scene.h"

namespace sa::drawing {

/// A diagram of one quantity, standing at right angles on the members, cables and girders that have it.
class Ordinates {
public:
    /// `scale` is the length, in the model, of a unit of the quantity; without one it is chosen to suit.
    Ordinates(const Scene& scene, const Tracer& tracer, Along quantity, std::optional<double> scale);
    /// Of the soil's pressure, which stands on the ground's side of each member that has a bed.
    Ordinates(const Scene& scene, const Tracer& tracer, std::optional<double> scale);

    bool allZero() const { return sizeOf(extremes_) == 0; }
    /// Whether bars' forces are written beside them, instead of drawn.
    bool hasWrittenForces() const { return !bars_.empty(); }
    /// With the structure and the labels.
    void paint(Canvas& canvas) const;
    /// Without the structure.
    void paintPlots(Canvas& canvas) const;

private:
    struct Plot {
        const Track* track;
        Trace trace;
    };
    struct BarForce {
        std::size_t member;
        Range force;
    };

    void add(const Track& track, Trace trace);
    Foot footOf(const Canvas& canvas, const Track& track, double x) const;
    /// For a unit of the quantity.
    double millimetresOn(const Canvas& canvas) const;
    void paintBar(Canvas& canvas, const BarForce& bar) const;
    std::string textOf(double value) const;

    const Scene& scene_;
    std::optional<Along> quantity_;  ///< None for the soil's pressure.
    bool bounded_;
    std::optional<double> scale_;
    double textFactor_;  ///< From the model's units to those of the labels.
    std::vector<Plot> plots_;
    std::vector<BarForce> bars_;
    Range extremes_;
};

}  // namespace sa::drawing
