#pragma once

#include <optional>

#include "diagrams/trace.h"

namespace sa::drawing {

/// A diagram of one quantity, standing at right angles on the members, cables and girders that have it.
class Ordinates {
public:
    /// `scale` is the length, in the model, of a unit of the quantity; without one it is chosen to suit.
    Ordinates(const Scene& scene, const Tracer& tracer, Along quantity, std::optional<double> scale);

    bool allZero() const { return largest_ == 0; }
    /// Whether bars' forces are written beside them, instead of drawn.
    bool hasWrittenForces() const { return !bars_.empty(); }
    /// With the structure and the labels.
    void paint(Canvas& canvas) const;

private:
    struct Plot {
        const Track* track;
        Trace trace;
    };
    struct BarForce {
        std::size_t member;
        Range force;
    };
    /// Where an ordinate stands, and the unit directions of a positive one and of the track.
    struct Foot {
        Point at;
        Point out;
        Point along;
    };

    void add(const Track& track, Trace trace);
    Foot footOf(const Canvas& canvas, const Track& track, double x) const;
    void paintPlot(Canvas& canvas, const Plot& plot, double millimetres) const;
    void paintLabels(Canvas& canvas, const Plot& plot, double millimetres, double Range::*bound) const;
    void paintBar(Canvas& canvas, const BarForce& bar) const;
    std::string textOf(double value) const;

    const Scene& scene_;
    Along quantity_;
    bool bounded_;
    std::optional<double> scale_;
    std::vector<Plot> plots_;
    std::vector<BarForce> bars_;
    Range drawn_;
    double largest_ = 0;
};

}  // namespace sa::drawing
