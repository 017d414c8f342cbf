#pragma once

#include <span>
#include <vector>

#include "moving/line.h"
#include "moving/long_powers.h"

namespace sa {

/// A few cubics that follow a line of many long polynomials, to within a known error. A train is rolled over it
/// cheaply, to tell where the line itself need be looked at.
struct Sketch {
    Line line;                   ///< Its breaks are among the true line's, and have the true ordinates.
    std::vector<double> errors;  ///< For each piece, a bound on its distance from the true line.
};

/// A train's positions from one crossing to the next, and bounds of its effect there.
struct Stint {
    Zone positions;
    Range bounds;
    bool rises = false;  ///< On the sketch, at its start.
};

/// It breaks at those of the `joints` where the line does, and wherever else it must to be good to about 4%. The
/// `swings` are those of its pieces.
Sketch sketchOf(const Line& line, std::span<const Swing> swings, std::span<const double> joints);

}  // namespace sa
