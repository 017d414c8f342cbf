#include "diagrams/canvas.h"

#include <numbers>

#include "cells/text.h"

namespace sa::drawing {
namespace {

/// Well within the width of the finest pen.
constexpr double invisible = 0.04;

double distanceFromSegment(Point p, Point a, Point b) {
    const double squared = dot(b - a, b - a);
    const double share = squared > 0 ? std::clamp(dot(p - a, b - a) / squared, 0.0, 1.0) : 0;
    return length(p - between(a, b, share));
}

/// Douglas and Peucker's method. Corners, and so the steps and peaks of a diagram, stay exactly where they are.
Polyline simplified(const Polyline& points) {
    // Longer runs are halved unseen, which keeps the time linear on a zigzag.
    constexpr std::size_t longestRun = 256;
    Polyline kept{points.front()};
    std::size_t from = 0;
    std::vector<std::size_t> ends{points.size() - 1};
    while (!ends.empty()) {
        const std::size_t to = ends.back();
        std::size_t split = to - from > longestRun ? (from + to) / 2 : from;
        double furthest = invisible;
        for (std::size_t k = from + 1; k < to && to - from <= longestRun; ++k) {
            const double distance = distanceFromSegment(points[k], points[from], points[to]);
            if (distance > furthest) {
                furthest = distance;
                split = k;
            }
        }
        if (split != from) {
            ends.push_back(split);
        } else {
            kept.push_back(points[to]);
            from = to;
            ends.pop_back();
        }
    }
    return kept;
}

}  // namespace

void Canvas::line(Pen pen, const Polyline& points) {
    if (points.size() < 2) return;
    std::vector<Polyline>& drawn = lines[static_cast<std::size_t>(pen)];
    Polyline kept = simplified(points);
    if (!drawn.empty() && length(drawn.back().back() - kept.front()) < 1e-9) {
        drawn.back().insert(drawn.back().end(), kept.begin() + 1, kept.end());
    } else {
        drawn.push_back(std::move(kept));
    }
}

void Canvas::arrow(Pen pen, Point tail, Point tip, double head) {
    const Point back = head * unit(tail - tip);
    const Point barb = 0.22 * across(back);
    line(pen, {tail, tip, tip + back + barb, tip + back - barb, tip});
}

void Canvas::arc(Pen pen, Point centre, Point start, double radians) {
    const int steps = static_cast<int>(std::ceil(std::abs(radians) * (1 + std::sqrt(length(start - centre)))));
    Polyline points{start};
    for (int k = 1; k <= steps; ++k) points.push_back(centre + turned(start - centre, radians * k / steps));
    line(pen, points);
}

void Canvas::disc(Pen pen, Point centre) {
    for (const double radius : {0.7, 0.25}) arc(pen, centre, centre + radius * rightwards, 2 * std::numbers::pi);
}

Box Canvas::bounds() const {
    Box box;
    for (const std::vector<Polyline>& ofPen : lines) {
        for (const Polyline& points : ofPen) {
            for (const Point point : points) box.include(point);
        }
    }
    return box;
}

std::string valueText(double value, double largest) {
    const double size = std::abs(value);
    std::string digits = figure(size, 4);
    if (largest >= 1e-3 && largest < 1e7) {
        const int decimals = std::max(0, 3 - static_cast<int>(std::floor(std::log10(largest))));
        const double shift = std::pow(10.0, decimals);
        // A small value keeps two digits of its own, rather than read as 0.
        digits = size * shift < 10 ? figure(size, 2) : figure(std::round(size * shift) / shift, 8);
    }
    return value < 0 ? "−" + digits : digits;
}

std::string withUnit(const std::string& value, const std::string& unit) {
    return unit.empty() ? value : value + " " + unit;
}

}  // namespace sa::drawing
