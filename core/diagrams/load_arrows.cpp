#include "diagrams/load_arrows.h"

#include <map>
#include <tuple>

#include "cells/require.h"
#include "cells/text.h"
#include "diagrams/arrows.h"
#include "diagrams/outline.h"
#include "diagrams/tendons.h"
#include "model/dimension.h"

namespace sa::drawing {
namespace {

using Kind = MemberLoad::Kind;

/// In millimetres: the arrows of the heaviest distributed load, and the height that a label takes above its load.
constexpr double tallestIntensity = 5.5;
constexpr double labelBand = 5;
/// Likewise, the arrows of a distributed couple.
constexpr double coupleBand = 2;

std::string signedAmount(const Scene& scene, double value, Dimension dimension) {
    return (value < 0 ? "−" : "+") + amount(scene, value, dimension);
}

/// A load per projected length stands on a straight line clear of its member.
void level(Spread& spread) {
    const Point way = (spread.first + spread.last < 0 ? -1 : 1) * spread.ways.front();
    double nearest = Box::far;
    for (const Point foot : spread.feet) nearest = std::min(nearest, dot(foot, way));
    for (Point& foot : spread.feet) foot = foot + (nearest - dot(foot, way)) * way;
}

/// Like loads at one place, as one; distributed loads first, since the others stand on them. Tendons are left out.
std::vector<MemberLoad> merged(const std::vector<MemberLoad>& loads) {
    using Key = std::tuple<int, std::size_t, Kind, double, double, bool, MemberLoad::Measure, double, double, double>;
    std::map<Key, MemberLoad> sums;
    for (MemberLoad load : loads) {
        if (load.prestress) continue;
        if (load.direction.x + load.direction.y + load.direction.z < 0) {
            load.direction = -load.direction;
            load.value = -load.value;
            load.endValue = -load.endValue;
        }
        const Vector3 d = load.direction;
        const Key key{load.kind == Kind::DistributedCouple ? 0
                      : load.kind == Kind::Distributed     ? 1
                                                           : 2,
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
            switch (load.kind) {
            case Kind::Distributed:
                paintDistributed(load, track);
                break;
            case Kind::Point:
                paintPoint(load, track);
                break;
            case Kind::Couple:
                paintCouple(canvas_, scene_, actionOf(load, track));
                break;
            case Kind::Temperature:
                paintInWords(track, temperatureText(load));
                break;
            case Kind::Misfit:
                paintInWords(track, "misfit " + signedAmount(scene_, load.value, dimension::length));
                break;
            case Kind::DistributedCouple:
                paintDistributedCouple(load, track);
                break;
            case Kind::GradientZ:
                paintInWords(track, phrase("gradient across z {}°", valueText(load.value)));
                break;
            case Kind::Gap:
            case Kind::Kink:
                // Only influence lines make these. Were a case to hold one, it must not be left out of the picture.
                failRequirement("a load that has a symbol", __FILE__, __LINE__);
            }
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

    Action actionOf(const MemberLoad& load, const Track& track) const {
        return {scene_.place(canvas_, track, load.a), directionAt(load, track, load.a), load.value, {track.id}};
    }

    /// How far the distributed loads between a and b, which act the same way, already stand out from the member.
    double topOf(std::size_t member, double a, double b, Point way) {
        constexpr double cosineOf45Degrees = 0.7;
        double top = 0;
        for (const Layer& layer : layers_[member]) {
            if (layer.a < b && a < layer.b && dot(layer.way, way) > cosineOf45Degrees) top = std::max(top, layer.top);
        }
        return top;
    }

    Spread spreadOf(const MemberLoad& load, const Track& track, int steps) const {
        Spread spread{.first = load.value, .last = load.endValue, .hangs = track.loadsHang, .owners = {track.id}};
        for (int k = 0; k <= steps; ++k) {
            const double x = std::lerp(load.a, load.b, static_cast<double>(k) / steps);
            const Vector3 direction = directionAt(load, track, x);
            spread.feet.push_back(scene_.place(canvas_, track, x));
            spread.ways.push_back(scene_.isEndOn(direction) ? Point{} : unit(scene_.project(direction)));
        }
        return spread;
    }

    void paintDistributedCouple(const MemberLoad& load, const Track& track) {
        constexpr double sparser = 0.6;  // Its arrows are broader than a force's.
        const int steps = arrowsAlong(canvas_, sparser * canvas_.scale * (load.b - load.a));
        const double facing = dot(directionAt(load, track, (load.a + load.b) / 2), scene_.towardsViewer());
        paintSpreadCouple(canvas_, scene_, spreadOf(load, track, steps), facing > 0 ? 1 : -1);
        // Forces that are drawn later stand clear of its label.
        const Point side = across(unit(scene_.project(track.at((load.a + load.b) / 2).axes.x)));
        addLayer(load.member, {load.a, load.b, side.y < 0 ? side : -side, coupleBand + labelBand});
    }

    void addLayer(std::size_t member, const Layer& layer) {
        std::vector<Layer>& layers = layers_[member];
        if (layers.size() < mostLayers) layers.push_back(layer);
    }

    /// As the ends of a floor's trapezoid do, whose middle has the label. `load` is one of `loads_`.
    bool rampsToEvenPart(const MemberLoad& load) const {
        const bool rises = load.value == 0;
        if ((!rises && load.endValue != 0) || &load == (rises ? &loads_.back() : &loads_.front())) return false;
        const MemberLoad& next = *(&load + (rises ? 1 : -1));
        return next.member == load.member && next.row == load.row && (rises ? next.a == load.b : next.b == load.a) &&
               next.value == next.endValue && valueText(next.value) == valueText(load.value + load.endValue);
    }

    void paintDistributed(const MemberLoad& load, const Track& track) {
        const int steps = arrowsAlong(canvas_, canvas_.scale * (load.b - load.a));
        Spread spread = spreadOf(load, track, steps);
        if (liesFlat(spread) && (!track.curved() || length(spread.ways.front()) == 0)) {
            return paintFlatSpread(canvas_, scene_, spread, true);
        }
        if (load.measure != MemberLoad::Measure::Length && !load.local) level(spread);

        const double sense = load.value + load.endValue < 0 ? -1 : 1;
        const Point way = sense * spread.ways[steps / 2];
        const double lift = topOf(load.member, load.a, load.b, way);
        // Heavier loads are taller, but the lightest still has room for its arrows.
        constexpr double lightest = 0.55;
        const double height =
            arrowShare(canvas_, scene_) * tallestIntensity * std::lerp(lightest, 1.0, peakOf(load) / heaviest_);
        const double shift = spread.hangs ? lift + height + 2 * standOff : -lift;
        for (int k = 0; k <= steps; ++k) spread.feet[k] = spread.feet[k] + shift * sense * spread.ways[k];
        paintSpread(canvas_, scene_, spread, height, !rampsToEvenPart(load));
        addLayer(load.member, {load.a, load.b, way, lift + height + labelBand});
    }

    /// It reaches through the distributed loads, to stand out above them.
    void paintPoint(const MemberLoad& load, const Track& track) {
        const Action force = actionOf(load, track);
        const double below = topOf(load.member, load.a, load.a, unit(scene_.project(force.value * force.direction)));
        paintPush(canvas_, scene_, force, standOff, below);
    }

    std::string temperatureText(const MemberLoad& load) const {
        const std::string rise = phrase("ΔT {}°", signedAmount(scene_, load.value, dimension::none));
        return load.endValue == 0 ? rise : phrase("{}, gradient {}°", rise, valueText(load.endValue));
    }

    void paintInWords(const Track& track, std::string text) {
        Label label = labelAlong(canvas_, scene_, track, std::move(text));
        label.rank = rank::load;
        label.leaderTargets = {label.at};
        canvas_.labels.push_back(std::move(label));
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
    constexpr double underSupport = 5;
    constexpr std::array names{"DX", "DY", "DZ", "RX", "RY", "RZ"};
    for (std::size_t k = 0; k < names.size(); ++k) {
        if (movement[k] == 0) continue;
        const std::string value = signedAmount(scene, movement[k], k < RX ? dimension::length : dimension::rotation);
        const Point below = scene.place(canvas, node) + underSupport * downwards;
        canvas.labels.push_back(loadLabel(phrase("{} {}", names[k], value), {below, downwards}, scene.membersAt(node)));
    }
}

/// `heaviest` is the intensity that the tallest arrows stand for.
void paintEdgeLoad(Canvas& canvas, const Scene& scene, const PlateLoad& load, double heaviest, bool labelled) {
    const double peak = std::max(std::abs(load.value), std::abs(load.endValue));
    if (peak == 0) return;
    const Plate& plate = scene.structure().plates[load.plate];
    const Point from = scene.place(canvas, plate.nodes[load.edge]);
    const Point to = scene.place(canvas, plate.nodes[(load.edge + 1) % plate.corners]);
    const Point way = unit(scene.project(load.direction));
    const double height = tallestIntensity * peak / heaviest;
    // Arrows that pull on an edge start from it, outside the plate.
    const Point pull = (load.value + load.endValue < 0 ? -1 : 1) * way;
    const Point shift = dot(pull, across(unit(to - from))) < -alongWithin ? (height + 2 * standOff) * pull : Point{};
    const Spread spread = straightSpread(canvas, {from + shift, to + shift}, way, load.value, load.endValue);
    if (liesFlat(spread)) return paintFlatSpread(canvas, scene, spread, labelled);
    paintSpread(canvas, scene, spread, height, labelled);
}

/// Nothing for a weight that acts downwards.
const char* wayInWords(const Vector3& force) {
    return force.x > 0 ? " right" : force.x < 0 ? " left" : force.y > 0 ? " up" : "";
}

/// One row of the model may load many plates: its values are given once, at the middle of them.
void paintPlateRow(Canvas& canvas, const Scene& scene, const std::vector<PlateLoad>& loads) {
    constexpr Dimension perVolume{1, -3};
    double heaviest = 0;
    bool uniform = true;
    for (const PlateLoad& load : loads) {
        heaviest = std::max({heaviest, std::abs(load.value), std::abs(load.endValue)});
        uniform = uniform && load.value == load.endValue;
    }
    for (std::size_t k = 0; k < loads.size(); ++k) {
        const PlateLoad& load = loads[k];
        const bool middle = k == loads.size() / 2;
        const auto inWords = [&](std::string text) {
            if (!middle) return;
            const Plate& plate = scene.structure().plates[load.plate];
            const Point at = between(scene.place(canvas, plate.nodes[0]), scene.place(canvas, plate.nodes[1]), 0.5);
            canvas.labels.push_back(loadLabel(std::move(text), {at, upwards}, {}));
            // It is the row's only sign, so it is shown even across the lines of a fine mesh.
            canvas.labels.back().rank = rank::governing;
        };
        switch (load.kind) {
        case PlateLoad::Kind::Edge:
            paintEdgeLoad(canvas, scene, load, heaviest, uniform ? middle : k == 0 || k + 1 == loads.size());
            break;
        case PlateLoad::Kind::Body:
            inWords(amount(scene, load.value, perVolume) + wayInWords(load.value * load.direction));
            break;
        case PlateLoad::Kind::Temperature:
            inWords(phrase("ΔT {}°", valueText(load.value)));
            break;
        }
    }
}

}  // namespace

void paintNodeForce(Canvas& canvas, const Scene& scene, std::size_t node, const Vector6& force) {
    for (std::size_t k = 0; k < 3; ++k) {
        const Vector3 axis = Axes{}[k];
        const auto actionOf = [&](double value) {
            return Action{scene.place(canvas, node), axis, value, scene.membersAt(node)};
        };
        if (force[k + 3] != 0) paintCouple(canvas, scene, actionOf(force[k + 3]));
        if (force[k] == 0) continue;
        const Point way = scene.isEndOn(axis) ? Point{} : unit(scene.project(force[k] * axis));
        // It pushes on the node, unless the members are in the way and it can pull instead.
        if (scene.crowding(node, -way) <= std::max(Scene::clearCosine, scene.crowding(node, way))) {
            paintPush(canvas, scene, actionOf(force[k]), nodeStandOff, 0);
        } else {
            paintPull(canvas, scene, actionOf(force[k]));
        }
    }
}

void paintLoads(Canvas& canvas, const Scene& scene, const Loading& loading) {
    TrackLoads(canvas, scene, loading.onMembers).paint([&](std::size_t k) -> const Track& {
        return scene.members()[k];
    });
    TrackLoads(canvas, scene, loading.onCables).paint([&](std::size_t k) -> const Track& {
        return scene.cables()[k].loaded();
    });
    paintTendons(canvas, scene, loading.onMembers);
    for (const auto& [node, force] : sumsByNode(loading.onNodes)) paintNodeForce(canvas, scene, node, force);
    for (const auto& [node, movement] : sumsByNode(loading.settlements)) paintSettlement(canvas, scene, node, movement);
    std::map<int, std::vector<PlateLoad>> byRow;
    for (const PlateLoad& load : loading.onPlates) byRow[load.row].push_back(load);
    for (const auto& entry : byRow) paintPlateRow(canvas, scene, entry.second);
}

void paintTrain(Canvas& canvas, const Scene& scene, const Case& moving, double factor) {
    // In millimetres: the height of a lane's arrows, and the length of the arrow that shows the way of travel.
    constexpr double laneHeight = 3.5;
    constexpr double travel = 7;
    const Box painted = canvas.bounds();
    const double width = scene.extent().size().x;
    double tail = 0;
    for (const Axle& axle : moving.axles) tail = std::max(tail, axle.behind);
    for (const Lane& lane : moving.lanes) tail = std::max(tail, lane.behind + lane.length.value_or(0));
    const double front = scene.extent().centre().x + std::min(tail, width) / 2;
    const bool aboveLoads = painted.high.y > canvas.scale * scene.extent().high.y + nodeStandOff;
    const double level = painted.high.y + nodeStandOff + (aboveLoads ? labelBand : 0);
    // What lies off the structure is left out, so that a long train does not shrink it.
    const auto at = [&](double behind) { return Point{canvas.scale * (front - std::min(behind, width)), level}; };

    for (const Axle& axle : moving.axles) {
        if (axle.behind > width) continue;
        const Point tip = at(axle.behind);
        canvas.arrow(Pen::Curve, tip + forceLength * upwards, tip, forceHead);
        labelArrow(canvas, amount(scene, factor * axle.load, dimension::force), tip, tip + forceLength * upwards, {});
    }
    for (const Lane& lane : moving.lanes) {
        if (lane.w == 0 || factor == 0) continue;
        const Point from =
            lane.length ? at(lane.behind + *lane.length) : Point{canvas.scale * scene.extent().low.x, level};
        const Point to = lane.length ? at(lane.behind) : Point{canvas.scale * scene.extent().high.x, level};
        const double w = factor * lane.w;
        paintSpread(canvas, scene, straightSpread(canvas, {from, to}, downwards, w, w), laneHeight, true);
    }
    const Point lead = at(0) + Point{2, travel};
    canvas.arrow(Pen::Symbol, lead, lead + travel * rightwards, forceHead);
    canvas.labels.push_back({"moving", lead + travel * rightwards, rightwards, rank::major});
}

}  // namespace sa::drawing
