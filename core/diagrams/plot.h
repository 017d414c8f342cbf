#pragma once

#include <functional>
#include <string>

#include "diagrams/canvas.h"
#include "diagrams/trace.h"

namespace sa::drawing {

/// Where an ordinate stands, and the unit directions of a positive one and of the base line.
struct Foot {
    Point at;
    Point out;
    Point along;
};

/// What a trace is drawn on, by its x.
struct BaseLine {
    std::function<Foot(double)> footAt;
    std::function<Owners(double)> ownersAt;
};

/// What all the plots of one diagram share.
struct PlotStyle {
    double millimetres = 1;  ///< For a unit of the quantity.
    Range extremes;          ///< Of the whole diagram.
    std::function<std::string(double)> textOf;
    bool labelsCorners = false;
    /// The value passes round a joint unchanged, as a moment does, so that its label may stand over the joint.
    bool continuous = false;
    bool hasSigns = true;  ///< In its labels.
};

/// The rank of a value's label, in a diagram with these extremes.
double rankOf(double value, const Range& extremes);

/// The curve of each bound, the hatching, and labels at the ends, steps and peaks.
void paintPlot(Canvas& canvas, const Trace& trace, const BaseLine& base, const PlotStyle& style);

}  // namespace sa::drawing
