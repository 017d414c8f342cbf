#include "diagrams/arrows.h"

#include <algorithm>
#include <numbers>

#include "cells/require.h"

namespace sa::drawing {
namespace {

/// In millimetres.
constexpr double intensityHead = 1.1;

Point middleOf(const Polyline& points) {
    return between(points[(points.size() - 1) / 2], points[points.size() / 2], 0.5);
}

/// A ring with a dot for a force towards the viewer, or a cross for one going away.
void paintEndOn(Canvas& canvas, const Scene& scene, const Action& force) {
    constexpr double radius = 1.5;
    const Point at = force.at;
    canvas.arc(Pen::Curve, at, at + radius * rightwards, 2 * std::numbers::pi);
    const double arm = radius * (force.value * dot(force.direction, scene.towardsViewer()) > 0 ? 0.1 : 0.7);
    canvas.line(Pen::Curve,
                {at + Point{-arm, -arm}, at + Point{arm, arm}, at, at + Point{-arm, arm}, at + Point{arm, -arm}});
    canvas.labels.push_back(
        loadLabel(amount(scene, force.value, dimension::force), {at + Point{1, 1}, {1, 1}}, force.owners));
}

/// A curved arrow over a point, anticlockwise if `sense` is +1.
void paintTurn(Canvas& canvas, Point at, double radius, double sense, double head) {
    // In radians: the whole arrow, and its shaft.
    constexpr double sweep = 3.9;
    const double shaft = sweep - head / radius;
    const Point start = turned(radius * upwards, -sense * sweep / 2);
    canvas.arc(Pen::Curve, at, at + start, sense * shaft);
    canvas.arrow(Pen::Curve, at + turned(start, sense * shaft), at + turned(start, sense * sweep), head);
}

/// "2 to 5 kN/m"
std::string rangeText(const Spread& spread, const std::string& unit) {
    const std::string last = withUnit(valueText(std::abs(spread.last)), unit);
    return spread.first == spread.last ? last : valueText(std::abs(spread.first)) + " to " + last;
}

}  // namespace

double arrowShare(const Canvas& canvas, const Scene& scene) {
    constexpr double roomyMember = 32;
    constexpr double leastShare = 0.5;
    if (scene.isFlat() || scene.members().empty()) return 1;
    return std::clamp(canvas.scale * scene.usualLength() / roomyMember, leastShare, 1.0);
}

std::string amount(const Scene& scene, double value, Dimension dimension) {
    return withUnit(valueText(std::abs(value)), unitOf(dimension, scene.model().units));
}

Label loadLabel(std::string text, const Anchor& anchor, const Owners& owners) {
    return {.text = std::move(text),
            .at = anchor.at,
            .away = anchor.away,
            .rank = rank::load,
            .owners = owners,
            .leaderTargets = {anchor.at}};
}

void labelArrow(Canvas& canvas, std::string text, Point attached, Point free, const Owners& owners) {
    Label label = loadLabel(std::move(text), {free, free - attached}, owners);
    label.placing = Label::Placing::Arrow;
    for (const double share : {0.7, 0.35}) {
        label.otherAnchors.push_back({between(attached, free, share), across(attached - free)});
        label.leaderTargets.push_back(between(attached, free, share));
    }
    canvas.labels.push_back(std::move(label));
}

void paintPush(Canvas& canvas, const Scene& scene, const Action& force, double gap, double reach) {
    if (scene.isEndOn(force.direction)) return paintEndOn(canvas, scene, force);
    const Point way = unit(scene.project(force.value * force.direction));
    const Point tail = force.at - std::max(reach, gap + arrowShare(canvas, scene) * forceLength) * way;
    canvas.arrow(Pen::Curve, tail, force.at - gap * way, forceHead);
    labelArrow(canvas, amount(scene, force.value, dimension::force), force.at, tail, force.owners);
}

void paintPull(Canvas& canvas, const Scene& scene, const Action& force) {
    const Point way = unit(scene.project(force.value * force.direction));
    const Point tip = force.at + arrowShare(canvas, scene) * forceLength * way;
    canvas.arrow(Pen::Curve, force.at + nodeStandOff * way, tip, forceHead);
    labelArrow(canvas, amount(scene, force.value, dimension::force), force.at, tip, force.owners);
}

void paintCouple(Canvas& canvas, const Scene& scene, const Action& couple) {
    const Point at = couple.at;
    const Vector3 about = couple.value < 0 ? -couple.direction : couple.direction;
    const std::string text = amount(scene, couple.value, dimension::moment);
    if (!scene.isEndOn(about)) {
        const Point way = unit(scene.project(about));
        const Point tail = at - forceLength * way;
        const Point neck = at - (standOff + forceHead) * way;
        canvas.arrow(Pen::Curve, tail, neck, forceHead);
        canvas.arrow(Pen::Curve, neck, at - standOff * way, forceHead);
        return labelArrow(canvas, text, at, tail, couple.owners);
    }
    constexpr double radius = 4.2;
    paintTurn(canvas, at, radius, dot(about, scene.towardsViewer()) > 0 ? 1 : -1, forceHead);
    const Point shoulder = turned(radius * upwards, -0.6);
    const Point otherShoulder{-shoulder.x, shoulder.y};
    canvas.labels.push_back(loadLabel(text, {at + shoulder, {1, 1}}, couple.owners));
    canvas.labels.back().otherAnchors = {{at + otherShoulder, {-1, 1}}};
    canvas.labels.back().leaderTargets.push_back(at + otherShoulder);
}

int arrowsAlong(const Canvas& canvas, double millimetres) {
    // Bounds the time while a picture is still far too large for its page.
    constexpr double mostSteps = 200;
    return static_cast<int>(std::clamp(std::round(millimetres / canvas.arrowSpacing()), 1.0, mostSteps));
}

Spread straightSpread(const Canvas& canvas, const Segment& base, Point way, double first, double last) {
    const int steps = arrowsAlong(canvas, length(base.to - base.from));
    Spread spread{Polyline(steps + 1), Polyline(steps + 1, way), first, last};
    for (int k = 0; k <= steps; ++k) spread.feet[k] = between(base.from, base.to, static_cast<double>(k) / steps);
    return spread;
}

void paintSpread(Canvas& canvas, const Scene& scene, const Spread& spread, double height, bool labelled) {
    SA_REQUIRE(spread.feet.size() >= 2 && spread.ways.size() == spread.feet.size());
    const double peak = std::abs(spread.first) > std::abs(spread.last) ? spread.first : spread.last;
    const std::size_t steps = spread.feet.size() - 1;
    const double sense = peak < 0 ? -1 : 1;
    Polyline tails;
    for (std::size_t k = 0; k <= steps; ++k) {
        const double size = height * std::lerp(spread.first, spread.last, static_cast<double>(k) / steps) / peak;
        const Point way = sense * spread.ways[k];
        const Point tip = spread.feet[k] - standOff * way;
        tails.push_back(tip - size * way);
        if (std::abs(size) > intensityHead) canvas.arrow(Pen::Curve, tails.back(), tip, intensityHead);
    }
    canvas.curve(Pen::Curve, tails);
    const auto label = [&](double value, Point tail, Point foot, std::size_t k) {
        if (!labelled || value == 0) return;
        const Point way = value < 0 ? -spread.ways[k] : spread.ways[k];
        const Anchor anchor =
            spread.hangs ? Anchor{tail + height * std::abs(value / peak) * way, way} : Anchor{tail, -way};
        Label made = loadLabel(amount(scene, value, dimension::intensity), anchor, spread.owners);
        // An end of the load may be at a joint, which belongs to other members too.
        constexpr double towardsMiddle = 0.25;
        made.leaderTargets.insert(made.leaderTargets.end(), {between(tail, middleOf(tails), towardsMiddle),
                                                             between(foot, middleOf(spread.feet), towardsMiddle)});
        if (spread.first == spread.last && !spread.hangs) {
            // A point load may stand at the middle.
            made.otherAnchors = {{between(tail, tails.front(), 0.5), -way}, {between(tail, tails.back(), 0.5), -way}};
        }
        canvas.labels.push_back(std::move(made));
    };
    if (spread.first == spread.last) return label(peak, middleOf(tails), middleOf(spread.feet), steps / 2);
    label(spread.first, tails.front(), spread.feet.front(), 0);
    label(spread.last, tails.back(), spread.feet.back(), steps);
}

void paintFlatSpread(Canvas& canvas, const Scene& scene, const Spread& spread, bool labelled) {
    // In millimetres: from the member to the arrows, and half their length.
    constexpr double offset = 1.4;
    constexpr double halfArrow = 1.7;
    const std::size_t steps = spread.feet.size() - 1;
    const Point side = across(unit(spread.feet.back() - spread.feet.front()));
    const bool endOn = length(spread.ways.front()) == 0;
    for (std::size_t k = 0; k < steps && !endOn; ++k) {
        const double sense = std::lerp(spread.first, spread.last, (k + 0.5) / steps) < 0 ? -1 : 1;
        const Point middle = between(spread.feet[k], spread.feet[k + 1], 0.5) + offset * side;
        const Point half = halfArrow * sense * spread.ways[k];
        canvas.arrow(Pen::Curve, middle - half, middle + half, intensityHead);
    }
    if (!labelled) return;
    const std::string text = rangeText(spread, unitOf(dimension::intensity, scene.model().units));
    canvas.labels.push_back(
        loadLabel(text, {middleOf(spread.feet) + (endOn ? 0 : offset) * side, side}, spread.owners));
}

void paintSpreadCouple(Canvas& canvas, const Scene& scene, const Spread& spread, double sense) {
    // In millimetres: of a curved arrow; half the length of a straight one, and from the member to one along it.
    constexpr double radius = 2.2;
    constexpr double halfArrow = 2.2;
    constexpr double offset = 1.4;
    const std::size_t steps = spread.feet.size() - 1;
    const Point chord = unit(spread.feet.back() - spread.feet.front());
    const Point side = across(chord).y < 0 ? -across(chord) : across(chord);
    for (std::size_t k = 0; k < steps; ++k) {
        const double sign = std::lerp(spread.first, spread.last, (k + 0.5) / steps) < 0 ? -1 : 1;
        const Point at = between(spread.feet[k], spread.feet[k + 1], 0.5);
        const Point way = sign * spread.ways[k];
        if (length(way) == 0) {
            paintTurn(canvas, at, radius, sign * sense, intensityHead);
            continue;
        }
        const Point middle = at + (liesFlat(spread) ? offset : 0) * side;
        const Point neck = middle + (halfArrow - intensityHead) * way;
        canvas.arrow(Pen::Curve, middle - halfArrow * way, neck, intensityHead);
        canvas.arrow(Pen::Curve, neck, middle + halfArrow * way, intensityHead);
    }
    const Units& units = scene.model().units;
    const std::string unit = units.length.empty() ? "" : unitOf(dimension::moment, units) + "/" + units.length;
    canvas.labels.push_back(
        loadLabel(rangeText(spread, unit), {middleOf(spread.feet) + radius * side, side}, spread.owners));
}

bool liesFlat(const Spread& spread) {
    const Point chord = unit(spread.feet.back() - spread.feet.front());
    return std::abs(dot(across(chord), spread.ways[spread.ways.size() / 2])) < alongWithin;
}

}  // namespace sa::drawing
