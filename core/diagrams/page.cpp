#include "diagrams/page.h"

#include "cells/problem.h"
#include "cells/text.h"
#include "diagrams/lettering.h"

namespace sa::drawing {
namespace {

/// Symbols and hatching are sized for this page when none is given.
constexpr Point usualPage{170, 100};
/// Kept clear for labels.
constexpr Point margin{7, 4.5};
constexpr double captionHeight = 5;

/// By how much something of this size could grow within the room.
double growthWithin(Point room, Point size) {
    const double growth = std::min(size.x > 0 ? room.x / size.x : Box::far, size.y > 0 ? room.y / size.y : Box::far);
    return std::isfinite(growth) ? growth : 1;
}

std::size_t rowsOf(const std::vector<Polyline>& lines) {
    std::size_t rows = 0;
    for (const Polyline& points : lines) rows += points.size() + 1;
    return rows;
}

/// With the headings, and without the labels.
std::size_t rowsOf(const Canvas& canvas) {
    std::size_t rows = canvas.hinges.size() + 1;
    for (const std::vector<Polyline>& lines : canvas.lines) rows = std::max(rows, rowsOf(lines));
    return rows;
}

Canvas painted(const Picture& picture, const Canvas& blank) {
    Canvas canvas = blank;
    picture.paint(canvas);
    if (!std::isfinite(length(canvas.bounds().size()))) {
        throw Failure("The diagram is too large to draw. Give a smaller scale, or leave it out.");
    }
    return canvas;
}

/// Symbols keep their size as the structure shrinks, so the scale is found by trial.
Canvas fitted(const Picture& picture, Point room, std::optional<std::size_t> rows) {
    Canvas blank{.scale = growthWithin(room, picture.extent.size()), .roomAbove = room.y};
    Canvas canvas = painted(picture, blank);
    for (int trial = 0; trial < 3; ++trial) {
        const double growth = growthWithin(room, boundsWithLabels(canvas, margin).size());
        if (growth > 0.99) break;
        blank.scale *= growth;
        canvas = painted(picture, blank);
    }
    for (int trial = 0; trial < 4 && rows && rowsOf(canvas) > *rows; ++trial) {
        blank.spacing *= 1.25;
        canvas = painted(picture, blank);
    }
    return canvas;
}

template <typename Move>
void moveAll(Canvas& canvas, const Move& move) {
    for (std::vector<Polyline>& lines : canvas.lines) {
        for (Polyline& points : lines) std::transform(points.begin(), points.end(), points.begin(), move);
    }
    std::transform(canvas.hinges.begin(), canvas.hinges.end(), canvas.hinges.begin(), move);
    for (Label& label : canvas.labels) {
        label.at = move(label.at);
        label.origin = move(label.origin);
    }
}

Grid headed(std::size_t rows) {
    constexpr std::array names{"Hatching", "Dashed", "Symbols", "Members", "Curve", "Hinges", "Labels"};
    Grid table(rows, tableColumns);
    for (std::size_t k = 0; k < names.size(); ++k) {
        table(0, 2 * k) = phrase("{} X", names[k]);
        table(0, 2 * k + 1) = phrase("{} Y", names[k]);
    }
    table(0, labelColumn + 2) = "Text";
    return table;
}

Grid tableOf(const Canvas& canvas, const std::vector<PlacedText>& texts, std::size_t rows,
             const std::function<Point(Point)>& shown) {
    Grid table = headed(rows);
    const auto put = [&](std::size_t row, std::size_t column, Point point) {
        if (row >= rows) return;
        const Point value = shown(point);
        table(row, column) = value.x;
        table(row, column + 1) = value.y;
    };
    for (std::size_t pen = 0; pen < penCount; ++pen) {
        std::size_t row = 1;
        for (const Polyline& points : canvas.lines[pen]) {
            for (const Point point : points) put(row++, 2 * pen, point);
            ++row;
        }
    }
    for (std::size_t k = 0; k < canvas.hinges.size(); ++k) put(k + 1, hingeColumn, canvas.hinges[k]);
    for (std::size_t k = 0; k < texts.size() && k + 1 < rows; ++k) {
        put(k + 1, labelColumn, texts[k].centre);
        table(k + 1, labelColumn + 2) = texts[k].text;
    }
    return table;
}

}  // namespace

Grid tabulate(const Picture& picture, const Page& page) {
    const Point size = page.size.value_or(usualPage);
    const Point room = size - 2 * margin - captionHeight * upwards;
    Canvas canvas = fitted(picture, room, page.rows);

    const Box bounds = boundsWithLabels(canvas, margin);
    const double shrink = std::min(1.0, growthWithin(room, bounds.size()));
    const Point middle = margin + 0.5 * room;
    moveAll(canvas, [&](Point p) { return middle + shrink * (p - bounds.centre()); });
    std::vector<PlacedText> texts = placeLabels(canvas, size);
    if (page.rows) texts.resize(std::min(texts.size(), labelRoom(mostRows)));

    const std::size_t needed = std::max(rowsOf(canvas), texts.size() + 1);
    const std::size_t rows = page.rows.value_or(needed);
    if (needed > mostRows) {
        throw Failure(phrase(
            "This diagram needs {} rows of points, and the limit is {}. Read so large a model's results from tables.",
            needed, mostRows));
    }
    const auto onPage = [](Point p) { return Point{std::round(100 * p.x) / 100, std::round(100 * p.y) / 100}; };
    const auto inModel = [&](Point p) {
        const Point unmoved = bounds.centre() + (1 / shrink) * (p - middle);
        const auto cleaned = [&](double value) { return std::abs(value) < 1e-9 ? 0 : value / canvas.scale; };
        return Point{cleaned(unmoved.x), cleaned(unmoved.y)};
    };
    Grid table = page.size ? tableOf(canvas, texts, rows, onPage) : tableOf(canvas, texts, rows, inModel);
    if (page.rows && (needed > rows || texts.size() > labelRoom(rows))) {
        table(0, 0) =
            "WARNING: this diagram has outgrown its rows and is cut short. Choose Structural > Refit results.";
    }
    return table;
}

}  // namespace sa::drawing
