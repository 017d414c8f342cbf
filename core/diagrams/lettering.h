#pragma once

#include "diagrams/canvas.h"

namespace sa::drawing {

struct PlacedText {
    std::string text;
    Point centre;
};

/// The canvas's lines, and as much of its labels as would reach more than `overhang` beyond them.
Box boundsWithLabels(const Canvas& canvas, Point overhang);

/// Sets the labels of a canvas that lies on the page, from (0, 0) to `page`, as clear of its lines as they can be.
/// The caption comes first, at the top. A label that could only stand on another is left out.
std::vector<PlacedText> placeLabels(const Canvas& canvas, Point page);

}  // namespace sa::drawing
