#include "diagrams/outline.h"

#include <algorithm>
#include <numbers>

#include "cells/text.h"
#include "diagrams/joint_marks.h"
#include "model/taper.h"
#include "model/topology.h"

namespace sa::drawing {
namespace {

/// The height of a support's symbol, in millimetres: less where members are short, so that neighbours keep apart.
double symbolSize(const Canvas& canvas, const Scene& scene) {
    return std::clamp(0.4 * canvas.scale * scene.usualLength(), 1.2, 3.0);
}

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
        if (canvas_.isSparing(Pen::Symbol)) return line({{-0.84, depth}, {0.84, depth}});
        Polyline points;
        for (const double x : {-0.84, -0.28, 0.28, 0.84}) {
            points.insert(points.end(), {{x, depth}, {x - 0.35, depth + 0.4}, {x, depth}});
        }
        points.pop_back();
        line(points);
    }

    void triangle() const { line({{0, 0}, {-0.6, 1}, {0.6, 1}, {0, 0}}); }

    void pin() const {
        triangle();
        ground(1);
    }

    /// Clear of the ground, along which it is free.
    void roller() const {
        triangle();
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
    if (scene.isEndOn(axis)) return downwards;
    const Point seen = scene.project(axis);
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
        // The earlier side is kept unless a later one is plainly freer.
        constexpr double plainly = 0.01;
        const auto freer = [&](Point a, Point b) {
            return scene.crowding(support.node, a) < scene.crowding(support.node, b) - plainly;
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

void paintHangers(Canvas& canvas, const Scene& scene, const Track& cable, const Track& girder) {
    constexpr int bays = 12;
    for (int k = 1; k < bays; ++k) {
        const double x = cable.span * k / bays;
        canvas.line(Pen::Dashed, {scene.place(canvas, cable, x), scene.place(canvas, girder, x)});
    }
}

void paintRelease(Canvas& canvas, Point end, Point inwards, Freedoms released, bool atPinnedJoint) {
    // In millimetres: from the end to the hinge and to the strokes, and half the length of those.
    constexpr double toHinge = 1.3;
    constexpr double toStrokes = 3.5;
    constexpr double arm = 1.3;
    if (released[RZ] && !atPinnedJoint) canvas.hinges.push_back(end + toHinge * inwards);
    const auto strokes = [&](Point way) {
        for (const double side : {-0.5, 0.5}) {
            const Point middle = end + toStrokes * inwards + side * across(way);
            canvas.line(Pen::Symbol, {middle - arm * way, middle + arm * way});
        }
    };
    if (released[DX]) strokes(inwards);
    if (released[DY] || released[DZ]) strokes(across(inwards));
}

/// In proportion to the depth of a tapered member at x, which is linear in ∛I; in a bar, in the area.
double depthAt(const Structure& structure, const Member& member, double x) {
    return alongTapers(member, x, [&](std::size_t index) {
        const Section& section = structure.sections[index];
        return member.bar ? section.A.value_or(0) : std::cbrt(section.I.value_or(0));
    });
}

/// The depth that a member has beyond its least, drawn under it, or on the inner side of a column. It shows where the
/// haunches are and how they compare; at true size most would be too thin to see.
void paintHaunches(Canvas& canvas, const Scene& scene, std::size_t index) {
    // Of the span: to either side of a place where the depth may step.
    constexpr double beside = 1e-7;
    const Member& member = scene.structure().members[index];
    const Track& track = scene.members()[index];
    std::vector<double> xs = track.outline;
    for (const Taper& taper : member.tapers) {
        for (const double x : {taper.a, taper.b}) {
            xs.insert(xs.end(),
                      {std::max(0.0, x - beside * track.span), std::min(track.span, x + beside * track.span)});
        }
    }
    std::sort(xs.begin(), xs.end());
    std::vector<double> depths(xs.size());
    std::transform(xs.begin(), xs.end(), depths.begin(),
                   [&](double x) { return depthAt(scene.structure(), member, x); });
    const double least = *std::min_element(depths.begin(), depths.end());
    const double most = *std::max_element(depths.begin(), depths.end());
    if (most - least <= pageRoundOff * most) return;

    const Point left = across(unit(scene.project(scene.structure().chord(member))));
    const Point inwards = scene.extent().centre() - scene.project(track.at(track.span / 2).position);
    const bool upright = std::abs(left.y) < std::abs(left.x) / 4;
    const double side = dot(left, upright ? inwards : downwards) < 0 ? -1 : 1;
    // A haunch that doubles the depth is as tall as a support, and a slight one half that.
    const double height = symbolSize(canvas, scene) * std::clamp(2 * (1 - least / most), 0.5, 1.0);
    Polyline soffit{scene.place(canvas, track, 0)};
    for (std::size_t k = 0; k < xs.size(); ++k) {
        const Station station = track.at(xs[k]);
        const Point out = side * across(unit(scene.project(station.axes.x)));
        soffit.push_back(scene.place(canvas, station.position) + height * (depths[k] - least) / (most - least) * out);
    }
    soffit.push_back(scene.place(canvas, track, track.span));
    canvas.curve(Pen::Member, soffit);
}

}  // namespace

void paintTrack(Canvas& canvas, const Scene& scene, const Track& track, Pen pen) {
    Polyline points;
    points.reserve(track.outline.size());
    for (const double x : track.outline) points.push_back(scene.place(canvas, track, x));
    canvas.curve(pen, points);
    canvas.ownerLines.push_back({track.id, std::move(points)});
}

void paintEdges(Canvas& canvas, const Scene& scene, const std::vector<Edge>& edges, Pen pen) {
    for (const auto& [from, to] : edges) canvas.line(pen, {scene.place(canvas, from), scene.place(canvas, to)});
}

void paintOutline(Canvas& canvas, const Scene& scene, Pen pen) {
    for (const Track& member : scene.members()) paintTrack(canvas, scene, member, pen);
    paintPlatesAndCables(canvas, scene, pen);
}

void paintPlatesAndCables(Canvas& canvas, const Scene& scene, Pen pen) {
    paintEdges(canvas, scene, scene.plateOutline(), pen);
    if (pen == Pen::Member) paintEdges(canvas, scene, scene.plateMesh(), Pen::Symbol);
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
        const Point toGround = groundAlong(scene, spring.node, twists ? Axes{}.y : linearPart(spring.direction()));
        const Stamp stamp(canvas, scene.place(canvas, spring.node), toGround, size);
        twists ? stamp.coil() : stamp.spring();
    }
    for (const CableTracks& tracks : scene.cables()) {
        const double span = tracks.cable.span;
        Stamp(canvas, scene.place(canvas, tracks.cable, 0), leftwards, size).pin();
        Stamp(canvas, scene.place(canvas, tracks.cable, span), rightwards, size).pin();
        if (!tracks.girder) continue;
        Stamp(canvas, scene.place(canvas, *tracks.girder, 0), downwards, size).pin();
        Stamp(canvas, scene.place(canvas, *tracks.girder, span), downwards, size).roller();
    }
}

void paintSupportMark(Canvas& canvas, const Scene& scene, Point at) {
    Stamp(canvas, at, downwards, symbolSize(canvas, scene)).triangle();
}

void paintHinges(Canvas& canvas, const Scene& scene) {
    const Structure& structure = scene.structure();
    paintJointMarks(canvas, scene);
    const std::vector<MomentJoint> joints = momentJoints(structure);
    const auto pinned = [&](std::size_t node) { return joints[node].ends.empty() && !scene.membersAt(node).empty(); };
    for (std::size_t node = 0; node < joints.size(); ++node) {
        if (pinned(node)) canvas.hinges.push_back(scene.place(canvas, node));
    }
    for (std::size_t k = 0; k < structure.members.size(); ++k) {
        const Member& member = structure.members[k];
        const Track& track = scene.members()[k];
        const auto tangent = [&](double x) { return unit(scene.project(track.at(x).axes.x)); };
        paintRelease(canvas, scene.place(canvas, member.i), tangent(0), member.releasedI, pinned(member.i));
        paintRelease(canvas, scene.place(canvas, member.j), -tangent(member.span), member.releasedJ, pinned(member.j));
        for (const double x : member.hinges) canvas.hinges.push_back(scene.place(canvas, track, x));
    }
    for (std::size_t k = 0; k < scene.cables().size(); ++k) {
        const std::optional<Track>& girder = scene.cables()[k].girder;
        if (girder && scene.model().cables[k].girderHinges == 3) {
            canvas.hinges.push_back(scene.place(canvas, *girder, girder->span / 2));
        }
    }
}

void paintBare(Canvas& canvas, const Scene& scene) {
    paintOutline(canvas, scene, Pen::Member);
    for (std::size_t k = 0; k < scene.members().size(); ++k) {
        if (!scene.structure().members[k].tapers.empty()) paintHaunches(canvas, scene, k);
    }
    paintDiaphragms(canvas, scene);
    paintBeds(canvas, scene, symbolSize(canvas, scene));
    paintSupports(canvas, scene);
    paintHinges(canvas, scene);
}

Label labelAlong(const Canvas& canvas, const Scene& scene, const Track& track, std::string text) {
    const auto anchorAt = [&](double share) {
        const Station station = track.at(share * track.span);
        const Point side = across(unit(scene.project(station.axes.x)));
        const Point outwards = scene.project(station.position) - scene.extent().centre();
        // Under a beam, where no loads are; else on the outside.
        const double lean = scene.isFlat() ? -side.y : dot(unit(outwards), side);
        return Anchor{scene.place(canvas, station.position), lean < -pageRoundOff ? -side : side};
    };
    const Anchor middle = anchorAt(0.5);
    Label label{.text = std::move(text), .at = middle.at, .away = middle.away, .owners = {track.id}};
    for (const double share : {0.62, 0.38, 0.74, 0.26}) label.otherAnchors.push_back(anchorAt(share));
    // Crossed diagonals share their middle, but not their labels.
    label.origin = label.otherAnchors.back().at;
    return label;
}

void paintNodeNames(Canvas& canvas, const Scene& scene) {
    // In millimetres: the names of a finer mesh would hide it.
    constexpr double coarseMesh = 15;
    const Structure& structure = scene.structure();
    const bool meshed = canvas.scale * scene.usualLength() < coarseMesh;
    for (std::size_t node = 0; node < structure.nodes.size(); ++node) {
        if (meshed && scene.membersAt(node).empty()) continue;
        const Point at = scene.place(canvas, node);
        const Point outwards = unit(at - canvas.scale * scene.extent().centre());
        // Low in the structure it keeps nearly level, to miss the support.
        const Point corner = unit({outwards.x > pageRoundOff ? 1.0 : -1.0, outwards.y < -pageRoundOff ? -0.3 : 1.0});
        const Point away = scene.clearest(node, std::array{corner, across(corner), -across(corner), -corner});
        canvas.labels.push_back({.text = structure.nodes[node].name,
                                 .at = at + 0.4 * away,
                                 .away = away,
                                 .rank = rank::nodeName,
                                 .owners = scene.membersAt(node),
                                 .placing = Label::Placing::Node,
                                 .origin = at});
    }
}

void paintMemberNames(Canvas& canvas, const Scene& scene) {
    const Structure& structure = scene.structure();
    const auto name = [&](const std::string& text, const Track& track) {
        canvas.labels.push_back(labelAlong(canvas, scene, track, text));
        canvas.labels.back().rank = rank::memberName;
    };
    for (std::size_t k = 0; k < structure.members.size(); ++k) {
        const Member& member = structure.members[k];
        const std::string& i = structure.nodes[member.i].name;
        const std::string& j = structure.nodes[member.j].name;
        if (member.name != i + j && member.name != phrase("{}-{}", i, j)) name(member.name, scene.members()[k]);
    }
    for (std::size_t k = 0; k < scene.cables().size(); ++k) name(scene.model().cables[k].name, scene.cables()[k].cable);
}

}  // namespace sa::drawing
