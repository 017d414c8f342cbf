#include "diagrams/load_arrows.h"

#include <map>
#include <numbers>
#include <tuple>

#include "cells/text.h"
#include "tables/table.h"

namespace sa::drawing {
namespace {

using Kind = MemberLoad::Kind;

constexpr double forceLength = 11;
constexpr double forceHead = 1.9;
constexpr double tallestIntensity = 5.5;
/// Between a member and the tips of its arrows.
constexpr double standOff = 0.7;
constexpr double nodeStandOff = 1.1;
constexpr double loadRank = 1;

std::string amount(const Scene& scene, double value, Dimension dimension) {
    return withUnit(valueText(std::abs(value)), unitOf(dimension, scene.model().units));
}

std::string signedAmount(const Scene& scene, double value, Dimension dimension) {
    return (value < 0 ? "−" : "+") + amount(scene, value, dimension);
}

bool isEndOn(const Scene& scene, const Vector3& direction) {
    return length(scene.project(direction)) < 0.1;
}

/// A ring with a dot for a force towards the viewer, or a cross for one going away.
void paintEndOn(Canvas& canvas, const Scene& scene, Point at, const Vector3& direction, const std::string& text) {
    canvas.arc(Pen::Curve, at, at + 1.5 * rightwards, 2 * std::numbers::pi);
    const double arm = dot(direction, scene.towardsViewer()) > 0 ? 0.15 : 1.05;
    canvas.line(Pen::Curve,
                {at + Point{-arm, -arm}, at + Point{arm, arm}, at, at + Point{-arm, arm}, at + Point{arm, -arm}});
    canvas.labels.push_back({text, at + Point{1, 1}, {1, 1}, loadRank});
}

void paintPush(Canvas& canvas, const Scene& scene, Point tip, const Vector3& direction, double value) {
    const Vector3 along = value < 0 ? -direction : direction;
    const std::string text = amount(scene, value, dimension::force);
    if (isEndOn(scene, along)) return paintEndOn(canvas, scene, tip, along, text);
    const Point way = unit(scene.project(along));
    canvas.arrow(Pen::Curve, tip - forceLength * way, tip, forceHead);
    canvas.labels.push_back({text, tip - forceLength * way, -way, loadRank});
}

void paintCouple(Canvas& canvas, const Scene& scene, Point at, const Vector3& axis, double value) {
    const Vector3 about = value < 0 ? -axis : axis;
    const std::string text = amount(scene, value, dimension::moment);
    if (!isEndOn(scene, about)) {
        const Point way = unit(scene.project(about));
        const Point tail = at - forceLength * way;
        canvas.arrow(Pen::Curve, tail, at - 2.6 * way, forceHead);
        canvas.arrow(Pen::Curve, at - 2.6 * way, at - standOff * way, forceHead);
        canvas.labels.push_back({text, tail, -way, loadRank});
        return;
    }
    constexpr double radius = 4.2;
    constexpr double sweep = 3.9;
    const double sense = dot(about, scene.towardsViewer()) > 0 ? 1 : -1;
    const Point start = turned(radius * upwards, -sense * sweep / 2);
    canvas.arc(Pen::Curve, at, at + start, sense * (sweep - 0.45));
    canvas.arrow(Pen::Curve, at + turned(start, sense * (sweep - 0.45)), at + turned(start, sense * sweep), forceHead);
    canvas.labels.push_back({text, at + turned(radius * upwards, -0.6), {1, 1}, loadRank});
}

/// A distributed load, at equal steps along the length that it covers.
struct Spread {
    Polyline feet;
    Polyline ways;  ///< Unit directions of a positive intensity.
    double first = 0;
    double last = 0;
    bool hangs = false;  ///< Its label goes by the arrows' tips.
};

int arrowsAlong(const Canvas& canvas, double millimetres) {
    return std::clamp(static_cast<int>(std::round(millimetres / (2.75 * canvas.spacing))), 1, 200);
}

/// `height` is that of the longest arrow.
void paintSpread(Canvas& canvas, const Scene& scene, const Spread& spread, double height, bool labelled) {
    const double peak = std::abs(spread.first) > std::abs(spread.last) ? spread.first : spread.last;
    const std::size_t steps = spread.feet.size() - 1;
    const double sense = peak < 0 ? -1 : 1;
    Polyline tails;
    for (std::size_t k = 0; k <= steps; ++k) {
        const double size = height * std::lerp(spread.first, spread.last, static_cast<double>(k) / steps) / peak;
        const Point way = sense * spread.ways[k];
        const Point tip = spread.feet[k] - standOff * way;
        tails.push_back(tip - size * way);
        if (std::abs(size) > 1.4) canvas.arrow(Pen::Curve, tails.back(), tip, 1.1);
    }
    canvas.line(Pen::Curve, tails);
    const auto label = [&](double value, Point at, std::size_t k) {
        if (!labelled || value == 0) return;
        const Point away = value < 0 ? spread.ways[k] : -spread.ways[k];
        const Point beyond = spread.hangs ? (height * std::abs(value / peak)) * -away : Point{};
        canvas.labels.push_back(
            {amount(scene, value, dimension::intensity), at + beyond, spread.hangs ? -away : away, loadRank});
    };
    if (spread.first == spread.last)
        return label(peak, between(tails[steps / 2], tails[(steps + 1) / 2], 0.5), steps / 2);
    label(spread.first, tails.front(), 0);
    label(spread.last, tails.back(), steps);
}

/// A load along its member, or one seen end-on: arrows beside the member, if any can be seen, and its values.
void paintFlatSpread(Canvas& canvas, const Scene& scene, const Spread& spread, bool labelled) {
    const std::size_t steps = spread.feet.size() - 1;
    const Point side = across(unit(spread.feet.back() - spread.feet.front()));
    const bool endOn = length(spread.ways.front()) == 0;
    for (std::size_t k = 0; k < steps && !endOn; ++k) {
        const double sense = std::lerp(spread.first, spread.last, (k + 0.5) / steps) < 0 ? -1 : 1;
        const Point middle = between(spread.feet[k], spread.feet[k + 1], 0.5) + 1.4 * side;
        const Point half = 1.7 * sense * spread.ways[k];
        canvas.arrow(Pen::Curve, middle - half, middle + half, 1.1);
    }
    if (!labelled) return;
    std::string text = amount(scene, spread.last, dimension::intensity);
    if (spread.first != spread.last) text = valueText(std::abs(spread.first)) + " to " + text;
    const Point middle = between(spread.feet[steps / 2], spread.feet[(steps + 1) / 2], 0.5);
    canvas.labels.push_back({text, middle + (endOn ? 0 : 1.6) * side, side, loadRank});
}

bool liesFlat(const Spread& spread) {
    const Point chord = unit(spread.feet.back() - spread.feet.front());
    return std::abs(dot(across(chord), spread.ways[spread.ways.size() / 2])) < 0.2;
}

/// A load per projected length stands on a straight line clear of its member.
void level(Spread& spread) {
    const Point way = (spread.first + spread.last < 0 ? -1 : 1) * spread.ways.front();
    double nearest = Box::far;
    for (const Point foot : spread.feet) nearest = std::min(nearest, dot(foot, way));
    for (Point& foot : spread.feet) foot = foot + (nearest - dot(foot, way)) * way;
}

/// Like loads at one place, as one; distributed loads first, since the others stand on them.
std::vector<MemberLoad> merged(const std::vector<MemberLoad>& loads) {
    using Key = std::tuple<bool, std::size_t, Kind, double, double, bool, MemberLoad::Measure, double, double, double>;
    std::map<Key, MemberLoad> sums;
    for (MemberLoad load : loads) {
        if (load.direction.x + load.direction.y + load.direction.z < 0) {
            load.direction = -load.direction;
            load.value = -load.value;
            load.endValue = -load.endValue;
        }
        const Vector3 d = load.direction;
        const Key key{load.kind != Kind::Distributed,
                      load.member,
                      load.kind,
                      load.a,
                      load.b,
                      load.local,
                      load.measure,
                      d.x,
                      d.y,
                      d.z};
        const auto [place, fresh] = sums.try_emplace(key, load);
        if (fresh) continue;
        place->second.value += load.value;
        place->second.endValue += load.endValue;
    }
    std::vector<MemberLoad> result;
    for (const auto& entry : sums) {
        if (entry.second.value != 0 || entry.second.endValue != 0) result.push_back(entry.second);
    }
    return result;
}

/// Paints the loads on members, or those on cables.
class TrackLoads {
public:
    TrackLoads(Canvas& canvas, const Scene& scene, const std::vector<MemberLoad>& loads)
        : canvas_(canvas), scene_(scene), loads_(merged(loads)) {
        for (const MemberLoad& load : loads_) {
            if (load.kind == Kind::Distributed) heaviest_ = std::max(heaviest_, peakOf(load));
        }
    }

    void paint(const std::function<const Track&(std::size_t)>& trackOf) {
        for (const MemberLoad& load : loads_) {
            const Track& track = trackOf(load.member);
            const Point at = scene_.place(canvas_, track.at(load.a).position);
            const Vector3 direction = directionAt(load, track, load.a);
            if (load.kind == Kind::Distributed) paintDistributed(load, track);
            if (load.kind == Kind::Point) paintPoint(load, at, direction);
            if (load.kind == Kind::Couple) paintCouple(canvas_, scene_, at, direction, load.value);
            if (load.kind == Kind::Temperature || load.kind == Kind::Misfit) paintStrain(load, track);
        }
    }

private:
    /// The room that a distributed load and its label take beside a member.
    struct Layer {
        double a;
        double b;
        Point way;
        double top;
    };
    /// Bounds the time on a member with very many loads, which no page could show apart.
    static constexpr std::size_t mostLayers = 32;

    static double peakOf(const MemberLoad& load) { return std::max(std::abs(load.value), std::abs(load.endValue)); }
    static Vector3 directionAt(const MemberLoad& load, const Track& track, double x) {
        return load.local ? track.at(x).axes.toGlobal(load.direction) : load.direction;
    }

    double topOf(std::size_t member, double a, double b, Point way) {
        double top = 0;
        for (const Layer& layer : layers_[member]) {
            if (layer.a < b && a < layer.b && dot(layer.way, way) > 0.7) top = std::max(top, layer.top);
        }
        return top;
    }

    void paintDistributed(const MemberLoad& load, const Track& track) {
        const int steps = arrowsAlong(canvas_, canvas_.scale * (load.b - load.a));
        Spread spread{.first = load.value, .last = load.endValue, .hangs = track.loadsHang};
        for (int k = 0; k <= steps; ++k) {
            const double x = std::lerp(load.a, load.b, static_cast<double>(k) / steps);
            const Vector3 direction = directionAt(load, track, x);
            spread.feet.push_back(scene_.place(canvas_, track.at(x).position));
            spread.ways.push_back(isEndOn(scene_, direction) ? Point{} : unit(scene_.project(direction)));
        }
        if (liesFlat(spread) && (!track.curved() || length(spread.ways.front()) == 0)) {
            return paintFlatSpread(canvas_, scene_, spread, true);
        }
        if (load.measure != MemberLoad::Measure::Length && !load.local) level(spread);

        const double sense = load.value + load.endValue < 0 ? -1 : 1;
        const Point way = sense * spread.ways[steps / 2];
        const double lift = topOf(load.member, load.a, load.b, way);
        const double height = tallestIntensity * (0.55 + 0.45 * peakOf(load) / heaviest_);
        const double shift = spread.hangs ? lift + height + 2 * standOff : -lift;
        for (int k = 0; k <= steps; ++k) spread.feet[k] = spread.feet[k] + shift * sense * spread.ways[k];
        paintSpread(canvas_, scene_, spread, height, true);
        std::vector<Layer>& layers = layers_[load.member];
        if (layers.size() < mostLayers) layers.push_back({load.a, load.b, way, lift + height + 5});
    }

    void paintPoint(const MemberLoad& load, Point at, const Vector3& direction) {
        const Point way = unit(scene_.project(load.value * direction));
        const double below = topOf(load.member, load.a, load.a, way);
        // It reaches through the distributed loads, to stand out above them.
        if (below > forceLength) canvas_.line(Pen::Curve, {at - standOff * way, at - (below - forceLength + 2) * way});
        paintPush(canvas_, scene_, at - std::max(standOff, below - forceLength + 2) * way, direction, load.value);
    }

    void paintStrain(const MemberLoad& load, const Track& track) {
        std::string text = "misfit " + signedAmount(scene_, load.value, dimension::length);
        if (load.kind == Kind::Temperature) {
            text = phrase("ΔT {}°", signedAmount(scene_, load.value, dimension::none));
            if (load.endValue != 0) text += phrase(", gradient {}°", valueText(load.endValue));
        }
        const Station station = track.at(0.6 * track.span);
        canvas_.labels.push_back(
            {text, scene_.place(canvas_, station.position), -across(scene_.project(station.axes.x)), loadRank});
    }

    Canvas& canvas_;
    const Scene& scene_;
    std::vector<MemberLoad> loads_;
    double heaviest_ = 0;
    std::map<std::size_t, std::vector<Layer>> layers_;
};

std::map<std::size_t, Vector6> sumsByNode(const std::vector<NodeLoad>& loads) {
    std::map<std::size_t, Vector6> sums;
    for (const NodeLoad& load : loads) addScaled(sums[load.node], 1, load.value);
    return sums;
}

void paintSettlement(Canvas& canvas, const Scene& scene, std::size_t node, const Vector6& movement) {
    constexpr std::array names{"DX", "DY", "DZ", "RX", "RY", "RZ"};
    for (std::size_t k = 0; k < names.size(); ++k) {
        if (movement[k] == 0) continue;
        const std::string value = signedAmount(scene, movement[k], k < RX ? dimension::length : dimension::rotation);
        const Point below = scene.place(canvas, node) + 5 * downwards;
        canvas.labels.push_back({phrase("{} {}", names[k], value), below, downwards, loadRank});
    }
}

/// One row of the model may load many plates: its values are given once, at the middle of them.
void paintPlateRow(Canvas& canvas, const Scene& scene, const std::vector<PlateLoad>& loads) {
    double heaviest = 0;
    bool uniform = true;
    for (const PlateLoad& load : loads) {
        heaviest = std::max({heaviest, std::abs(load.value), std::abs(load.endValue)});
        uniform = uniform && load.value == load.endValue;
    }
    for (std::size_t k = 0; k < loads.size(); ++k) {
        const PlateLoad& load = loads[k];
        const Plate& plate = scene.structure().plates[load.plate];
        const Point from = scene.place(canvas, plate.nodes[load.edge]);
        const Point to = scene.place(canvas, plate.nodes[(load.edge + 1) % plate.corners]);
        const bool middle = k == loads.size() / 2;
        if (load.kind != PlateLoad::Kind::Edge) {
            const bool heat = load.kind == PlateLoad::Kind::Temperature;
            const std::string text =
                heat ? phrase("ΔT {}°", valueText(load.value)) : amount(scene, load.value, {1, -3});
            if (middle) canvas.labels.push_back({text, between(from, to, 0.5), upwards, loadRank});
            continue;
        }
        const double peak = std::max(std::abs(load.value), std::abs(load.endValue));
        if (peak == 0) continue;
        const int steps = arrowsAlong(canvas, length(to - from));
        const Point way = unit(scene.project(load.direction));
        const double height = tallestIntensity * peak / heaviest;
        // Arrows that pull on an edge start from it, outside the plate.
        const Point pull = (load.value + load.endValue < 0 ? -1 : 1) * way;
        const Point shift = dot(pull, across(unit(to - from))) < -0.2 ? (height + 2 * standOff) * pull : Point{};
        Spread spread{{}, Polyline(steps + 1, way), load.value, load.endValue};
        for (int n = 0; n <= steps; ++n)
            spread.feet.push_back(between(from, to, static_cast<double>(n) / steps) + shift);
        const bool labelled = uniform ? middle : k == 0 || k + 1 == loads.size();
        liesFlat(spread) ? paintFlatSpread(canvas, scene, spread, labelled)
                         : paintSpread(canvas, scene, spread, height, labelled);
    }
}

}  // namespace

void paintPull(Canvas& canvas, const Scene& scene, Point at, const Vector3& direction, double value) {
    const Point way = unit(scene.project(value * direction));
    const Point tip = at + 0.9 * forceLength * way;
    canvas.arrow(Pen::Curve, at + nodeStandOff * way, tip, forceHead);
    canvas.labels.push_back({amount(scene, value, dimension::force), tip, way, loadRank});
}

void paintNodeForce(Canvas& canvas, const Scene& scene, std::size_t node, const Vector6& force) {
    const Point at = scene.place(canvas, node);
    for (std::size_t k = 0; k < 3; ++k) {
        const Vector3 axis = Axes{}[k];
        if (force[k + 3] != 0) paintCouple(canvas, scene, at, axis, force[k + 3]);
        if (force[k] == 0) continue;
        const Point way = isEndOn(scene, axis) ? Point{} : unit(scene.project(force[k] * axis));
        // It pushes on the node, unless the members are in the way and it can pull instead.
        if (scene.crowding(node, -way) <= std::max(0.6, scene.crowding(node, way))) {
            paintPush(canvas, scene, at - nodeStandOff * way, axis, force[k]);
        } else {
            paintPull(canvas, scene, at, axis, force[k]);
        }
    }
}

void paintLoads(Canvas& canvas, const Scene& scene, const Loading& loading) {
    TrackLoads(canvas, scene, loading.onMembers).paint([&](std::size_t k) -> const Track& {
        return scene.members()[k];
    });
    TrackLoads(canvas, scene, loading.onCables).paint([&](std::size_t k) -> const Track& {
        const CableTracks& tracks = scene.cables()[k];
        return tracks.girder ? *tracks.girder : tracks.cable;
    });
    for (const auto& [node, force] : sumsByNode(loading.onNodes)) paintNodeForce(canvas, scene, node, force);
    for (const auto& [node, movement] : sumsByNode(loading.settlements)) paintSettlement(canvas, scene, node, movement);
    std::map<int, std::vector<PlateLoad>> byRow;
    for (const PlateLoad& load : loading.onPlates) byRow[load.row].push_back(load);
    for (const auto& entry : byRow) paintPlateRow(canvas, scene, entry.second);
}

void paintTrain(Canvas& canvas, const Scene& scene, const Case& moving, double factor) {
    const Box painted = canvas.bounds();
    const double width = scene.extent().size().x;
    double tail = 0;
    for (const Axle& axle : moving.axles) tail = std::max(tail, axle.behind);
    for (const Lane& lane : moving.lanes) tail = std::max(tail, lane.behind + lane.length.value_or(0));
    const double front = scene.extent().centre().x + std::min(tail, width) / 2;
    const double level = painted.high.y + (painted.high.y > canvas.scale * scene.extent().high.y + 1 ? 6 : 1);
    // What lies off the structure is left out, so that a long train does not shrink it.
    const auto at = [&](double behind) { return Point{canvas.scale * (front - std::min(behind, width)), level}; };

    for (const Axle& axle : moving.axles) {
        if (axle.behind > width) continue;
        const Point tip = at(axle.behind);
        canvas.arrow(Pen::Curve, tip + forceLength * upwards, tip, forceHead);
        canvas.labels.push_back(
            {amount(scene, factor * axle.load, dimension::force), tip + forceLength * upwards, upwards, loadRank});
    }
    for (const Lane& lane : moving.lanes) {
        if (lane.w == 0 || factor == 0) continue;
        const Point from =
            lane.length ? at(lane.behind + *lane.length) : Point{canvas.scale * scene.extent().low.x, level};
        const Point to = lane.length ? at(lane.behind) : Point{canvas.scale * scene.extent().high.x, level};
        const int steps = arrowsAlong(canvas, to.x - from.x);
        Spread spread{{}, Polyline(steps + 1, downwards), factor * lane.w, factor * lane.w};
        for (int k = 0; k <= steps; ++k) spread.feet.push_back(between(from, to, static_cast<double>(k) / steps));
        paintSpread(canvas, scene, spread, 3.5, true);
    }
    const Point lead = at(0) + Point{2, 7};
    canvas.arrow(Pen::Symbol, lead, lead + 7 * rightwards, 1.5);
    canvas.labels.push_back({"moving", lead + 7 * rightwards, rightwards, loadRank / 2});
}

}  // namespace sa::drawing
