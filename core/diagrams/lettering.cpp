#include "diagrams/lettering.h"

#include <numbers>
#include <optional>
#include <string_view>

namespace sa::drawing {
namespace {

constexpr double textHeight = 2.8;
constexpr double leastGap = 0.9;
/// More than a page can show; bounds the time on a large model.
constexpr std::size_t mostTried = 1000;

/// Of UTF-8 text in the chart's 8-point sans serif.
double widthOf(std::string_view text) {
    double width = 0.6;
    for (const char byte : text) {
        if ((static_cast<unsigned char>(byte) & 0xC0) == 0x80) continue;
        const bool narrow = std::string_view(" .,:;/()[]fijlrtI").find(byte) != std::string_view::npos;
        width += narrow ? 0.8 : byte >= 'A' && byte <= 'Z' ? 2.0 : 1.6;
    }
    return width;
}

/// How much ink each small square of the page holds.
class Ink {
public:
    explicit Ink(Point page) : page_(page), columns_(indexOf(page.x) + 1), weights_(columns_ * (indexOf(page.y) + 1)) {}

    void stroke(Point from, Point to, std::uint8_t weight) {
        const int steps = static_cast<int>(length(to - from) / square) + 1;
        for (int k = 0; k <= steps; ++k) {
            const Point p = between(from, to, static_cast<double>(k) / steps);
            if (!holds(p)) continue;
            std::uint8_t& here = weights_[indexOf(p.y) * columns_ + indexOf(p.x)];
            here = std::max(here, weight);
        }
    }

    void reserve(Point centre, Point half) {
        for (double rise = -half.y; rise <= half.y; rise += square) {
            stroke(centre + Point{-half.x, rise}, centre + Point{half.x, rise}, taken);
        }
    }

    /// Nothing if the rectangle leaves the page or meets a label.
    std::optional<double> under(Point centre, Point half) const {
        if (!holds(centre - half) || !holds(centre + half)) return {};
        double sum = 0;
        for (std::size_t row = indexOf(centre.y - half.y); row <= indexOf(centre.y + half.y); ++row) {
            for (std::size_t column = indexOf(centre.x - half.x); column <= indexOf(centre.x + half.x); ++column) {
                const std::uint8_t weight = weights_[row * columns_ + column];
                if (weight == taken) return {};
                sum += weight;
            }
        }
        return sum;
    }

private:
    static constexpr double square = 0.5;
    static constexpr std::uint8_t taken = 255;

    static std::size_t indexOf(double distance) { return static_cast<std::size_t>(distance / square); }
    bool holds(Point p) const { return p.x >= 0 && p.y >= 0 && p.x <= page_.x && p.y <= page_.y; }

    Point page_;
    std::size_t columns_;
    std::vector<std::uint8_t> weights_;
};

Ink inkOf(const Canvas& canvas, Point page) {
    constexpr std::array<std::uint8_t, penCount> weights{1, 5, 14, 18, 14};
    Ink ink(page);
    for (std::size_t pen = 0; pen < penCount; ++pen) {
        for (const Polyline& points : canvas.lines[pen]) {
            for (std::size_t k = 1; k < points.size(); ++k) ink.stroke(points[k - 1], points[k], weights[pen]);
        }
    }
    for (const Point hinge : canvas.hinges) ink.reserve(hinge, {0.5, 0.5});
    return ink;
}

Point halfOf(const Label& label) {
    return {widthOf(label.text) / 2, textHeight / 2};
}

Point centreOf(const Label& label, double gap, double radians) {
    const Point way = turned(length(label.away) > 0 ? unit(label.away) : upwards, radians);
    const Point half = halfOf(label);
    return label.at + gap * way +
           Point{std::clamp(2 * way.x, -1.0, 1.0) * half.x, std::clamp(2 * way.y, -1.0, 1.0) * half.y};
}

/// Tries all round the label's point, and pays for ink covered, for turning from its side and for distance.
std::optional<Point> bestCentre(const Ink& ink, const Label& label, Point half) {
    std::optional<Point> best;
    double least = Box::far;
    for (const double gap : {leastGap, 2.0, 3.4, 5.0}) {
        for (const int turn : {0, 1, -1, 2, -2, 3, -3, 4, -4, 5, -5, 6}) {
            const double penalty = 5 * std::abs(turn) + 8 * gap;
            if (penalty >= least) continue;
            const Point centre = centreOf(label, gap, turn * std::numbers::pi / 6);
            std::optional<double> covered = ink.under(centre, half);
            // A minus sign that touches a line is lost.
            if (covered && label.text.starts_with("−"))
                *covered += 4 * ink.under(centre + (half.x - 1) * leftwards, {0.99, 0.5}).value_or(0);
            if (covered && *covered + penalty < least) {
                least = *covered + penalty;
                best = centre;
            }
        }
    }
    return best;
}

}  // namespace

Box boundsWithLabels(const Canvas& canvas, Point overhang) {
    // A very long name must not squeeze the picture.
    constexpr double widest = 12;

    Box box = canvas.bounds();
    if (box.empty()) return box;
    for (const Label& label : canvas.labels) {
        const Point centre = centreOf(label, leastGap, 0);
        const Point half = halfOf(label);
        if (half.x > widest) continue;
        const Point inset = half - overhang + Point{0.5, 0.5};
        box.low = {std::min(box.low.x, centre.x - inset.x), std::min(box.low.y, centre.y - inset.y)};
        box.high = {std::max(box.high.x, centre.x + inset.x), std::max(box.high.y, centre.y + inset.y)};
    }
    return box;
}

std::vector<PlacedText> placeLabels(const Canvas& canvas, Point page) {
    Ink ink = inkOf(canvas, page);
    std::vector<PlacedText> placed{{canvas.caption, {page.x / 2, page.y - textHeight}}};
    ink.reserve(placed.front().centre, {widthOf(canvas.caption) / 2 + 2, textHeight / 2 + 0.5});

    std::vector<const Label*> queue;
    queue.reserve(canvas.labels.size());
    for (const Label& label : canvas.labels) queue.push_back(&label);
    // Ranks are rounded, so that round-off does not choose between the equal values of a symmetric structure.
    std::stable_sort(queue.begin(), queue.end(), [](const Label* a, const Label* b) {
        return std::round(1e6 * a->rank) > std::round(1e6 * b->rank);
    });
    queue.resize(std::min(queue.size(), mostTried));

    std::vector<const Label*> shown;
    for (const Label* label : queue) {
        const auto repeats = [&](const Label* other) {
            return other->text == label->text && length(other->origin - label->origin) < 0.5;
        };
        if (std::any_of(shown.begin(), shown.end(), repeats)) continue;
        const Point half = halfOf(*label);
        if (const std::optional<Point> centre = bestCentre(ink, *label, half)) {
            ink.reserve(*centre, half + Point{0.3, 0});
            placed.push_back({label->text, *centre});
            shown.push_back(label);
        }
    }
    return placed;
}

}  // namespace sa::drawing
