#include "diagrams/outline.h"

#include <numbers>

namespace sa::drawing {
namespace {

constexpr double nameRank = 0.05;

/// Draws a symbol whose own y runs from the node towards the ground, in units of its size.
class Stamp {
public:
    Stamp(Canvas& canvas, Point node, Point toGround, double size)
        : canvas_(canvas), node_(node), down_(size * toGround) {}

    void line(Polyline points) const {
        for (Point& point : points) point = at(point);
        canvas_.line(Pen::Symbol, points);
    }

    /// One stroke, which goes out and back along each tick.
    void ground(double depth) const {
        Polyline points;
        for (const double x : {-0.84, -0.28, 0.28, 0.84}) {
            points.insert(points.end(), {{x, depth}, {x - 0.35, depth + 0.4}, {x, depth}});
        }
        points.pop_back();
        line(points);
    }

    void pin() const {
        line({{0, 0}, {-0.6, 1}, {0.6, 1}, {0, 0}});
        ground(1);
    }

    /// Clear of the ground, along which it is free.
    void roller() const {
        line({{0, 0}, {-0.6, 1}, {0.6, 1}, {0, 0}});
        ground(1.35);
    }

    void slider() const {
        line({{-0.84, 0}, {0.84, 0}});
        ground(0.35);
    }

    void clamp() const { line({{-0.4, -0.4}, {0.4, -0.4}, {0.4, 0.4}, {-0.4, 0.4}, {-0.4, -0.4}}); }

    void spring() const {
        line({{0, 0}, {0, 0.4}, {0.4, 0.55}, {-0.4, 0.85}, {0.4, 1.15}, {-0.4, 1.45}, {0, 1.6}, {0, 2}});
        ground(2);
    }

    void coil() const {
        constexpr int steps = 24;
        Polyline points;
        for (int k = 0; k <= steps; ++k) {
            points.push_back(turned({0, 0.15 + 0.85 * k / steps}, 4 * std::numbers::pi * k / steps));
        }
        points.push_back({0, 1.5});
        line(points);
        ground(1.5);
    }

private:
    Point at(Point own) const { return node_ + own.x * across(down_) + own.y * down_; }

    Canvas& canvas_;
    Point node_;
    Point down_;
};

/// The clearer way along an axis, its negative one for choice. Downwards if the axis is seen end-on.
Point groundAlong(const Scene& scene, std::size_t node, const Vector3& axis) {
    const Point seen = scene.project(axis);
    if (length(seen) < 0.1) return downwards;
    return scene.clearest(node, std::array{-unit(seen), unit(seen)});
}

void paintSupport(Canvas& canvas, const Scene& scene, const Support& support) {
    const Axes axes = turnedAxes(support.angle);
    const Freedoms held = support.held;
    const bool turns = !(held[RX] || held[RY] || held[RZ]);
    const auto stamp = [&](Point toGround) {
        return Stamp(canvas, scene.place(canvas, support.node), toGround, symbolSize(canvas, scene));
    };
    const Point down = turned(downwards, support.angle * std::numbers::pi / 180);
    const std::array sides{down, -across(down), across(down), -down};

    if (held[DX] && held[DY] && (held[DZ] || !scene.structure().space)) {
        if (turns) return stamp(scene.structure().space ? down : scene.clearest(support.node, sides)).pin();
        const auto freer = [&](Point a, Point b) {
            return scene.crowding(support.node, a) < scene.crowding(support.node, b) - 0.01;
        };
        return stamp(*std::min_element(sides.begin(), sides.end(), freer)).ground(0);
    }
    if (!held[DX] && !held[DY] && !held[DZ]) return stamp(down).clamp();
    for (const Freedom freedom : {DX, DY, DZ}) {
        if (!held[freedom]) continue;
        const Stamp symbol = stamp(groundAlong(scene, support.node, axes[freedom]));
        turns ? symbol.roller() : symbol.slider();
    }
}

void paintRuns(Canvas& canvas, const Scene& scene, const std::vector<std::vector<std::size_t>>& runs, Pen pen) {
    for (const std::vector<std::size_t>& run : runs) {
        Polyline points;
        for (const std::size_t node : run) points.push_back(scene.place(canvas, node));
        canvas.line(pen, points);
    }
}

Point placeOn(const Canvas& canvas, const Scene& scene, const Track& track, double x) {
    return scene.place(canvas, track.at(x).position);
}

void paintHangers(Canvas& canvas, const Scene& scene, const Track& cable, const Track& girder) {
    constexpr int bays = 12;
    for (int k = 1; k < bays; ++k) {
        const double x = cable.span * k / bays;
        canvas.line(Pen::Dashed, {placeOn(canvas, scene, cable, x), placeOn(canvas, scene, girder, x)});
    }
}

/// Whether each node has members, all of them pinned to it.
std::vector<bool> pinnedJoints(const Structure& structure) {
    std::vector<bool> pinned(structure.nodes.size());
    for (const Member& member : structure.members) pinned[member.i] = pinned[member.j] = true;
    for (const Member& member : structure.members) {
        if (!member.releasedI[RZ]) pinned[member.i] = false;
        if (!member.releasedJ[RZ]) pinned[member.j] = false;
    }
    return pinned;
}

void paintRelease(Canvas& canvas, Point end, Point inwards, Freedoms released, bool atPinnedJoint) {
    if (released[RZ] && !atPinnedJoint) canvas.hinges.push_back(end + 1.3 * inwards);
    const auto strokes = [&](Point way) {
        for (const double side : {-0.5, 0.5}) {
            const Point middle = end + 3.5 * inwards + side * across(way);
            canvas.line(Pen::Symbol, {middle - 1.3 * way, middle + 1.3 * way});
        }
    };
    if (released[DX]) strokes(inwards);
    if (released[DY] || released[DZ]) strokes(across(inwards));
}

}  // namespace

double symbolSize(const Canvas& canvas, const Scene& scene) {
    return std::clamp(0.4 * canvas.scale * scene.usualLength(), 1.2, 3.0);
}

void paintTrack(Canvas& canvas, const Scene& scene, const Track& track, Pen pen) {
    Polyline points;
    for (const double x : track.outline) points.push_back(placeOn(canvas, scene, track, x));
    canvas.line(pen, points);
}

void paintOutline(Canvas& canvas, const Scene& scene, Pen pen) {
    for (const Track& member : scene.members()) paintTrack(canvas, scene, member, pen);
    paintPlatesAndCables(canvas, scene, pen);
}

void paintPlatesAndCables(Canvas& canvas, const Scene& scene, Pen pen) {
    paintRuns(canvas, scene, scene.plateOutline(), pen);
    if (pen == Pen::Member) paintRuns(canvas, scene, scene.plateMesh(), Pen::Symbol);
    for (const CableTracks& tracks : scene.cables()) {
        paintTrack(canvas, scene, tracks.cable, pen);
        if (!tracks.girder) continue;
        paintTrack(canvas, scene, *tracks.girder, pen);
        paintHangers(canvas, scene, tracks.cable, *tracks.girder);
    }
}

void paintSupports(Canvas& canvas, const Scene& scene) {
    const double size = symbolSize(canvas, scene);
    for (const Support& support : scene.structure().supports) paintSupport(canvas, scene, support);
    for (const Spring& spring : scene.structure().springs) {
        const bool twists = spring.freedom >= RX;
        const Point toGround = groundAlong(scene, spring.node, Axes{}[twists ? DY : spring.freedom]);
        const Stamp stamp(canvas, scene.place(canvas, spring.node), toGround, size);
        twists ? stamp.coil() : stamp.spring();
    }
    for (const CableTracks& tracks : scene.cables()) {
        const double span = tracks.cable.span;
        Stamp(canvas, placeOn(canvas, scene, tracks.cable, 0), leftwards, size).pin();
        Stamp(canvas, placeOn(canvas, scene, tracks.cable, span), rightwards, size).pin();
        if (!tracks.girder) continue;
        Stamp(canvas, placeOn(canvas, scene, *tracks.girder, 0), downwards, size).pin();
        Stamp(canvas, placeOn(canvas, scene, *tracks.girder, span), downwards, size).roller();
    }
}

void paintHinges(Canvas& canvas, const Scene& scene) {
    const Structure& structure = scene.structure();
    const std::vector<bool> pinned = pinnedJoints(structure);
    for (std::size_t node = 0; node < pinned.size(); ++node) {
        if (pinned[node]) canvas.hinges.push_back(scene.place(canvas, node));
    }
    for (std::size_t k = 0; k < structure.members.size(); ++k) {
        const Member& member = structure.members[k];
        const Track& track = scene.members()[k];
        const auto tangent = [&](double x) { return unit(scene.project(track.at(x).axes.x)); };
        paintRelease(canvas, scene.place(canvas, member.i), tangent(0), member.releasedI, pinned[member.i]);
        paintRelease(canvas, scene.place(canvas, member.j), -tangent(member.span), member.releasedJ, pinned[member.j]);
        for (const double x : member.hinges) canvas.hinges.push_back(placeOn(canvas, scene, track, x));
    }
    for (std::size_t k = 0; k < scene.cables().size(); ++k) {
        const std::optional<Track>& girder = scene.cables()[k].girder;
        if (girder && scene.model().cables[k].girderHinges == 3) {
            canvas.hinges.push_back(placeOn(canvas, scene, *girder, girder->span / 2));
        }
    }
}

void paintNodeNames(Canvas& canvas, const Scene& scene) {
    const Structure& structure = scene.structure();
    // The names of a fine mesh would hide it.
    const bool meshed = canvas.scale * scene.usualLength() < 15;
    std::vector<bool> named(structure.nodes.size(), !meshed);
    for (const Member& member : structure.members) named[member.i] = named[member.j] = true;
    for (std::size_t node = 0; node < named.size(); ++node) {
        if (!named[node]) continue;
        const Point at = scene.place(canvas, node);
        const Point outwards = at - canvas.scale * scene.extent().centre();
        const Point corner = unit({outwards.x > 1e-6 ? 1.0 : -1.0, outwards.y < -1e-6 ? -0.3 : 1.0});
        const Point away = scene.clearest(node, std::array{corner, across(corner), -across(corner), -corner});
        canvas.labels.push_back({structure.nodes[node].name, at + 0.4 * away, away, nameRank});
    }
}

void paintMemberNames(Canvas& canvas, const Scene& scene) {
    const Structure& structure = scene.structure();
    const auto name = [&](const std::string& text, const Track& track) {
        const Station station = track.at(0.4 * track.span);
        const Point side = -across(scene.project(station.axes.x));
        canvas.labels.push_back({text, scene.place(canvas, station.position), side, nameRank / 2});
    };
    for (std::size_t k = 0; k < structure.members.size(); ++k) {
        const Member& member = structure.members[k];
        if (member.name != structure.nodes[member.i].name + structure.nodes[member.j].name) {
            name(member.name, scene.members()[k]);
        }
    }
    for (std::size_t k = 0; k < scene.cables().size(); ++k) name(scene.model().cables[k].name, scene.cables()[k].cable);
}

}  // namespace sa::drawing
