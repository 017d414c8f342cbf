#include "diagrams/joint_marks.h"

#include <algorithm>
#include <numbers>
#include <set>

#include "diagrams/arrows.h"

namespace sa::drawing {
namespace {

void paintCoil(Canvas& canvas, Point end, Point inwards) {
    // In millimetres.
    constexpr double toCentre = 2.4;
    constexpr double radius = 1.6;
    const int steps = canvas.isSparing(Pen::Symbol) ? 9 : 18;
    Polyline points;
    for (int k = 0; k <= steps; ++k) {
        const double share = static_cast<double>(k) / steps;
        points.push_back(end + toCentre * inwards +
                         turned(radius * std::lerp(0.3, 1.0, share) * inwards, 3 * std::numbers::pi * share));
    }
    canvas.line(Pen::Symbol, points);
}

void paintBroadLine(Canvas& canvas, Point from, Point to) {
    constexpr double halfWidth = 0.4;  // In millimetres: the pen fills what is between.
    const Point side = halfWidth * across(unit(to - from));
    canvas.line(Pen::Member, {from + side, to + side, to - side, from - side, from + side});
}

/// A unit direction on the page; zero if it is seen end-on.
Point towardsBed(const Scene& scene, std::size_t member) {
    const Member& bedded = scene.structure().members[member];
    const Vector3 way = scene.structure().groundSide(bedded) * scene.structure().chordAxes(bedded).y;
    return scene.isEndOn(way) ? Point{} : unit(scene.project(way));
}

}  // namespace

void paintJointMarks(Canvas& canvas, const Scene& scene) {
    const Structure& structure = scene.structure();
    for (std::size_t k = 0; k < structure.members.size(); ++k) {
        const Member& member = structure.members[k];
        const Track& track = scene.members()[k];
        if (structure.sections[member.section].rigid) {
            for (std::size_t n = 1; n < track.outline.size(); ++n) {
                paintBroadLine(canvas, scene.place(canvas, track, track.outline[n - 1]),
                               scene.place(canvas, track, track.outline[n]));
            }
        }
        for (const std::size_t end : {0, 1}) {
            const auto isHere = [end](const SemiRigidEnd& each) { return each.end == end; };
            if (std::none_of(member.semiRigidEnds.begin(), member.semiRigidEnds.end(), isHere)) continue;
            const Station station = track.at(end == 0 ? 0 : member.span);
            const Point along = unit(scene.project(station.axes.x));
            paintCoil(canvas, scene.place(canvas, station.position), end == 0 ? along : -along);
        }
    }
}

void paintDiaphragms(Canvas& canvas, const Scene& scene) {
    constexpr double radius = 1;  // In millimetres.
    const std::vector<Node>& nodes = scene.structure().nodes;
    for (const Diaphragm& diaphragm : scene.structure().diaphragms) {
        std::set<std::size_t> corners;
        // Off the diagonals, so that no two corners of a usual plan tie.
        for (const Vector3& way : {Vector3{1, 0, 0.9}, {-0.9, 0, 1}, {-1, 0, -0.9}, {0.9, 0, -1}}) {
            corners.insert(*std::max_element(diaphragm.nodes.begin(), diaphragm.nodes.end(), [&](auto a, auto b) {
                return dot(way, nodes[a].position) < dot(way, nodes[b].position);
            }));
        }
        Point middle;
        for (const std::size_t node : corners)
            middle = middle + 1 / static_cast<double>(corners.size()) * scene.place(canvas, node);
        for (const std::size_t node : corners) {
            const Point corner = scene.place(canvas, node);
            canvas.line(Pen::Dashed, {middle + radius * unit(corner - middle), corner});
        }
        canvas.arc(Pen::Symbol, middle, middle + radius * rightwards, 2 * std::numbers::pi);
    }
}

void paintBeds(Canvas& canvas, const Scene& scene, double size) {
    for (std::size_t k = 0; k < scene.members().size(); ++k) {
        for (const Bed& bed : scene.structure().members[k].beds) {
            const Point from = scene.place(canvas, scene.members()[k], bed.a);
            const Point to = scene.place(canvas, scene.members()[k], bed.b);
            const Point seen = towardsBed(scene, k);
            const Point down = size * (length(seen) > 0 ? seen : -across(unit(to - from)));
            const Point barb = 0.25 * across(down);
            const int count = arrowsAlong(canvas, (canvas.isSparing(Pen::Symbol) ? 0.4 : 0.8) * length(to - from));
            for (int n = 0; n < count; ++n) {
                const Point top = between(from, to, (n + 0.5) / count);
                canvas.line(Pen::Symbol, {top, top + 0.25 * down + barb, top + 0.5 * down - barb,
                                          top + 0.75 * down + barb, top + down});
            }
            canvas.line(Pen::Symbol, {from + down, to + down});
        }
    }
}

}  // namespace sa::drawing
