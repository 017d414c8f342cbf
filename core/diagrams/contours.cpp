#include "diagrams/contours.h"

#include <cstdint>
#include <map>

#include "diagrams/outline.h"
#include "diagrams/polylines.h"
#include "results/case_stresses.h"

namespace sa::drawing {
namespace {

/// About as many as can be labelled on a chart of the usual size.
constexpr double mostIntervals = 12;
/// Of the largest stress: values closer than this are equal to the digits of a label.
constexpr double uniformWithin = 1e-5;

struct Vertex {
    Point at;
    double value = 0;
};
using Facet = std::vector<Vertex>;

/// Each plate's corners, with their stresses.
std::vector<Facet> facetsOf(const Analysis& analysis, const Scene& scene, CaseChoice choice, StressQuantity quantity) {
    // A row holds the node's name, each stress, the section's name and the case's.
    const std::size_t sectionColumn = 1 + stressWords().size();
    std::map<std::pair<std::string, std::string>, double> stresses;
    for (const Row& row : CaseStresses(analysis, choice).rows(true)) {
        stresses[{toText(row[0]), toText(row[sectionColumn])}] =
            std::get<double>(row[1 + static_cast<std::size_t>(quantity)]);
    }
    const Structure& structure = scene.structure();
    std::vector<Facet> facets;
    facets.reserve(structure.plates.size());
    for (const Plate& plate : structure.plates) {
        Facet& facet = facets.emplace_back(plate.corners);
        for (std::size_t k = 0; k < plate.corners; ++k) {
            const Node& node = structure.nodes[plate.nodes[k]];
            facet[k] = {scene.project(node.position), stresses.at({node.name, structure.sections[plate.section].name})};
        }
    }
    return facets;
}

/// The values that the levels should cover. Under a point load the stress grows without bound as the mesh is refined,
/// and would draw every contour to itself, so the highest and lowest 4% are passed over.
Range usualRangeOf(const std::vector<Facet>& facets) {
    std::vector<double> values;
    for (const Facet& facet : facets) {
        for (const Vertex& vertex : facet) values.push_back(vertex.value);
    }
    std::sort(values.begin(), values.end());
    const std::size_t tail = values.size() / 25;
    const Range usual{values[tail], values[values.size() - 1 - tail]};
    const bool varies = usual.max - usual.min > uniformWithin * std::max(-values.front(), values.back());
    return varies ? usual : Range{values.front(), values.back()};
}

/// The least of 1, 2, 2.5 and 5 times a power of ten that is no less than the value.
double roundedUp(double value) {
    const double power = std::pow(10.0, std::floor(std::log10(value)));
    for (const double digit : {1.0, 2.0, 2.5, 5.0}) {
        if (digit * power >= value) return digit * power;
    }
    return 10 * power;
}

/// Marching triangles: the stress is linear on a triangle, so a level crosses two of its sides or none.
void addCrossing(std::vector<Polyline>& segments, const std::array<Vertex, 3>& triangle, double level) {
    Polyline ends;
    for (std::size_t k = 0; k < 3; ++k) {
        // Always from the lower end, so that the two triangles on a side find exactly the same point.
        const auto [low, high] = std::minmax(triangle[k], triangle[(k + 1) % 3],
                                             [](const Vertex& a, const Vertex& b) { return a.value < b.value; });
        if (low.value < level && level <= high.value) {
            ends.push_back(between(high.at, low.at, (high.value - level) / (high.value - low.value)));
        }
    }
    if (ends.size() == 2 && length(ends[1] - ends[0]) > 0) segments.push_back(std::move(ends));
}

/// A quadrilateral is four triangles about its centre, which settles a saddle without favouring a diagonal.
std::vector<Polyline> segmentsAt(const std::vector<Facet>& facets, double level) {
    std::vector<Polyline> segments;
    for (const Facet& facet : facets) {
        if (facet.size() == 3) {
            addCrossing(segments, {facet[0], facet[1], facet[2]}, level);
            continue;
        }
        Vertex centre;
        for (const Vertex& corner : facet) centre = {centre.at + 0.25 * corner.at, centre.value + 0.25 * corner.value};
        for (std::size_t k = 0; k < 4; ++k) addCrossing(segments, {facet[k], facet[(k + 1) % 4], centre}, level);
    }
    return segments;
}

double lengthOfLine(const Polyline& points) {
    double sum = 0;
    for (std::size_t k = 1; k < points.size(); ++k) sum += length(points[k] - points[k - 1]);
    return sum;
}

Point pointAlong(const Polyline& points, double distance) {
    for (std::size_t k = 1; k < points.size(); ++k) {
        const double step = length(points[k] - points[k - 1]);
        if (distance < step) return between(points[k - 1], points[k], distance / step);
        distance -= step;
    }
    return points.back();
}

}  // namespace

Contours::Contours(const Analysis& analysis, const Scene& scene, CaseChoice choice, StressQuantity quantity)
    : scene_(scene), lowest_{Box::far}, highest_{-Box::far} {
    const std::vector<Facet> facets = facetsOf(analysis, scene, choice, quantity);
    for (const Facet& facet : facets) {
        for (const Vertex& vertex : facet) {
            if (vertex.value < lowest_.value) lowest_ = {vertex.value, vertex.at};
            if (vertex.value > highest_.value) highest_ = {vertex.value, vertex.at};
        }
    }
    const double equal = uniformWithin * largest();
    if (highest_.value - lowest_.value <= equal) return;

    const Range usual = usualRangeOf(facets);
    interval_ = roundedUp((usual.max - usual.min) / mostIntervals);
    const double same = pageRoundOff * length(scene.extent().size());
    const auto last = static_cast<std::int64_t>(std::floor(usual.max / interval_));
    for (auto k = static_cast<std::int64_t>(std::ceil(usual.min / interval_)); k <= last; ++k) {
        const auto multiple = static_cast<double>(k);
        const double level = multiple * interval_;
        if (level < lowest_.value + equal / 4 || level > highest_.value - equal / 4) continue;
        levels_.push_back({multiple, joined(segmentsAt(facets, level), same)});
    }
}

std::string Contours::remark() const {
    if (interval_ == 0) return valueText(highest_.value) + " throughout";
    return lowest_.value < 0 ? "negative dashed" : "";
}

void Contours::paintLevel(Canvas& canvas, const Level& level, std::size_t id) const {
    const Pen pen = level.multiple < 0 ? Pen::Dashed : Pen::Curve;
    // Levels are round, and in a narrow range need more digits than other labels to tell them apart.
    const double value = level.multiple * interval_;
    const std::string text = valueText(value, std::min(largest(), 10 * interval_));
    for (Polyline points : level.lines) {
        for (Point& point : points) point = canvas.scale * point;
        canvas.curve(pen, points);
        canvas.ownerLines.push_back({id, points});
        const double whole = lengthOfLine(points);
        if (whole < 1.5 * textWidth(text)) continue;
        // Longer lines are labelled first; none is a major label.
        Label label{.text = text,
                    .at = pointAlong(points, whole / 2),
                    .rank = rank::major * whole / (whole + canvas.room.x),
                    .owners = {id},
                    .placing = Label::Placing::OnLine,
                    .pen = pen};
        for (const double share : {0.4, 0.6, 0.3, 0.7, 0.2, 0.8, 0.12, 0.88}) {
            label.otherAnchors.push_back({pointAlong(points, share * whole), {}});
        }
        canvas.labels.push_back(std::move(label));
    }
}

void Contours::paint(Canvas& canvas) const {
    for (const Track& member : scene_.members()) paintTrack(canvas, scene_, member, Pen::Member);
    paintEdges(canvas, scene_, scene_.plateOutline(), Pen::Member);
    paintSupports(canvas, scene_);
    paintHinges(canvas, scene_);
    if (interval_ == 0) return;

    const bool everyOther = canvas.isSparing(Pen::Curve) || canvas.isSparing(Pen::Dashed);
    for (std::size_t k = 0; k < levels_.size(); ++k) {
        if (!everyOther || std::fmod(levels_[k].multiple, 2) == 0) {
            paintLevel(canvas, levels_[k], scene_.trackCount() + k);
        }
    }
    for (const auto& [word, peak] : {std::pair{"max ", highest_}, std::pair{"min ", lowest_}}) {
        const Point at = canvas.scale * peak.at;
        canvas.disc(Pen::Member, at);
        canvas.labels.push_back({.text = word + valueText(peak.value, largest()),
                                 .at = at,
                                 .away = peak.at - scene_.extent().centre(),
                                 .rank = rank::governing,
                                 .leaderTargets = {at}});
    }
}

}  // namespace sa::drawing
