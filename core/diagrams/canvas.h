#pragma once

#include <array>
#include <cstdint>
#include <functional>
#include <string>

#include "diagrams/point.h"

namespace sa::drawing {

/// Each is a series of the chart, with a line style of its own. Later ones lie over earlier ones.
enum class Pen : std::uint8_t { Hatch, Dashed, Symbol, Member, Curve };
inline constexpr std::size_t penCount = 5;

struct Label {
    std::string text;
    Point at;    ///< What it names.
    Point away;  ///< The side of `at` on which it had best stand.
    /// Where labels crowd, the higher stay. Values rank from 0 to 1 by their size.
    double rank = 0;
    /// Of equal texts with one origin only one is shown, as for the moment in two members at a corner.
    Point origin = at;
};

/// What a picture is painted on. Lengths are millimetres of the page, from any origin.
struct Canvas {
    double scale = 1;      ///< Millimetres for a unit of the model's length.
    double spacing = 2.4;  ///< Of hatching.
    double roomAbove = 0;  ///< The height that the picture may fill.

    std::string caption;
    std::array<std::vector<Polyline>, penCount> lines;
    std::vector<Point> hinges;
    std::vector<Label> labels;

    /// Leaves out the points that make no visible difference.
    void line(Pen pen, const Polyline& points);
    void arrow(Pen pen, Point tail, Point tip, double head);
    /// From `start`, anticlockwise about the centre.
    void arc(Pen pen, Point centre, Point start, double radians);
    void disc(Pen pen, Point centre);
    Box bounds() const;
};

/// Something to draw. It is painted more than once, until it fits the page.
struct Picture {
    Box extent;  ///< Of its main lines, in the model's lengths.
    std::function<void(Canvas&)> paint;
};

/// A value for a label, to four digits of the largest value beside it.
std::string valueText(double value, double largest);
inline std::string valueText(double value) {
    return valueText(value, std::abs(value));
}
/// The two with a space between, unless there is no unit.
std::string withUnit(const std::string& value, const std::string& unit);

}  // namespace sa::drawing
