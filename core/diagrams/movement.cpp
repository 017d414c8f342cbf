#include "diagrams/movement.h"

#include "cells/text.h"
#include "diagrams/outline.h"

namespace sa::drawing {
namespace {

/// 1, 1.5, 2, 2.5, 3, 4, 5, 6 or 8 times a power of ten.
double roundedDown(double value) {
    const double power = std::pow(10.0, std::floor(std::log10(value)));
    for (const double digit : {8.0, 6.0, 5.0, 4.0, 3.0, 2.5, 2.0, 1.5}) {
        if (digit * power <= value) return digit * power;
    }
    return power;
}

Vector3 cleanedMovement(const Vector3& raw, const Noise& noise) {
    return {cleaned(raw.x, noise.translation), cleaned(raw.y, noise.translation), cleaned(raw.z, noise.translation)};
}

void noteNodes(Movement& movement, const Scene& scene) {
    constexpr std::array names{"DX", "DY", "DZ"};
    const std::vector<Vector3>& moves = movement.shape.nodes;
    double largest = 0;
    for (const Vector3& move : moves) largest = std::max(largest, norm(move));
    for (std::size_t axis = 0; axis < names.size() && largest > 0; ++axis) {
        std::size_t node = 0;
        for (std::size_t k = 1; k < moves.size(); ++k) {
            if (std::abs(moves[k][axis]) > std::abs(moves[node][axis]) + 1e-9 * largest) node = k;
        }
        const double value = moves[node][axis];
        if (std::abs(value) < 0.05 * largest) continue;
        const Vector3 position = scene.structure().nodes[node].position;
        movement.notes.push_back({phrase("{} {}", names[axis], valueText(value)), {position, moves[node]}, 2});
    }
}

struct Travel {
    double largest = 0;
    Box box;
};

Travel travelOf(const Scene& scene, const MovedShape& shape) {
    Travel travel;
    travel.box.include({});
    const auto include = [&](const Vector3& move) {
        travel.largest = std::max(travel.largest, length(scene.project(move)));
        travel.box.include(scene.project(move));
    };
    std::for_each(shape.nodes.begin(), shape.nodes.end(), include);
    for (const std::vector<MovedPoint>& member : shape.members) {
        for (const MovedPoint& point : member) include(point.displacement);
    }
    return travel;
}

}  // namespace

Movement deflectionOf(const Scene& scene, const Solution& solution, const Tracer& tracer) {
    Movement movement;
    for (const Vector6& node : solution.displacements) {
        movement.shape.nodes.push_back(cleanedMovement(linearPart(node), solution.noise));
    }
    noteNodes(movement, scene);

    std::vector<std::pair<double, MovedPoint>> peaks;
    for (std::size_t k = 0; k < scene.members().size(); ++k) {
        const Track& track = scene.members()[k];
        const std::shared_ptr<const MemberResponse> response = solution.response(k);
        const auto moved = [&](double x, Side side) {
            const Station station = track.at(x);
            const Vector3 local = linearPart(response->state(x, side).displacement);
            return MovedPoint{station.position, cleanedMovement(station.axes.toGlobal(local), solution.noise)};
        };
        const Trace trace = tracer.member(k, track, Along::Deflection);
        std::vector<MovedPoint>& points = movement.shape.members.emplace_back();
        for (std::size_t n = 0; n < trace.size(); ++n) {
            const bool closes = n + 1 == trace.size() || trace[n + 1].x == trace[n].x;
            points.push_back(moved(trace[n].x, closes ? Side::Before : Side::After));
        }
        if (scene.structure().members[k].bar) continue;
        for (const Principal& peak : principalValues(trace, &Range::max, false)) {
            const bool within = peak.lean == 0 && peak.value != trace.front().value.max;
            if (within) peaks.emplace_back(std::abs(peak.value), moved(peak.x, Side::After));
        }
    }
    const double largest = travelOf(scene, movement.shape).largest;
    for (const auto& [value, point] : peaks) {
        if (value > 0.05 * largest)
            movement.notes.push_back({valueText(value), point, value / std::max(value, largest)});
    }
    return movement;
}

std::optional<double> paintMovement(Canvas& canvas, const Scene& scene, const Movement& movement,
                                    std::optional<double> magnification) {
    const MovedShape& shape = movement.shape;
    const Travel travel = travelOf(scene, shape);
    paintOutline(canvas, scene, Pen::Dashed);
    paintSupports(canvas, scene);
    if (travel.largest > 0 && !magnification) {
        const double reach = 0.65 * scene.reach(canvas, std::max(1.0, travel.box.size().y / travel.largest));
        magnification = roundedDown(reach / canvas.scale / travel.largest);
    }
    const auto place = [&](const MovedPoint& point) {
        return scene.place(canvas, point.position + magnification.value_or(0) * point.displacement);
    };

    for (const std::vector<MovedPoint>& member : shape.members) {
        Polyline points(member.size());
        std::transform(member.begin(), member.end(), points.begin(), place);
        canvas.line(Pen::Curve, points);
    }
    const auto paintRuns = [&](const std::vector<std::vector<std::size_t>>& runs, Pen pen) {
        for (const std::vector<std::size_t>& run : runs) {
            Polyline points;
            for (const std::size_t k : run)
                points.push_back(place({scene.structure().nodes[k].position, shape.nodes[k]}));
            canvas.line(pen, points);
        }
    };
    paintRuns(scene.plateOutline(), Pen::Curve);
    paintRuns(scene.plateMesh(), Pen::Symbol);
    for (const MovedPoint& hinge : shape.hinges) canvas.disc(Pen::Member, place(hinge));
    for (const Movement::Note& note : movement.notes) {
        canvas.labels.push_back({note.text, place(note.point), scene.project(note.point.displacement), note.rank});
    }
    return travel.largest > 0 ? magnification : std::nullopt;
}

}  // namespace sa::drawing
