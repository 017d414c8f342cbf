#include "diagrams/scene.h"

#include <map>
#include <numbers>

#include "cables/cable_results.h"
#include "members/rod.h"

namespace sa::drawing {
namespace {

constexpr int curveSteps = 48;
using Edge = std::pair<std::size_t, std::size_t>;

/// The directions in the model that run to the right and upwards on the page.
std::pair<Vector3, Vector3> pageAxes(View view) {
    switch (view) {
    case View::Plan:
        return {{1, 0, 0}, {0, 0, -1}};
    case View::Side:
        return {{0, 0, -1}, {0, 1, 0}};
    case View::Isometric:
        return {Vector3{1, 0, -1} / std::sqrt(2.0), Vector3{-1, 2, -1} / std::sqrt(6.0)};
    default:
        return {{1, 0, 0}, {0, 1, 0}};
    }
}

/// Closer towards the ends, where a semicircular arch is steep.
std::vector<double> outlineOf(const Member& member) {
    if (member.shape == Shape::Straight) return {0, member.span};
    std::vector<double> xs;
    for (int k = 0; k <= curveSteps; ++k) {
        xs.push_back(member.span * (1 - std::cos(std::numbers::pi * k / curveSteps)) / 2);
    }
    return xs;
}

/// Joins edges end to end, going as straight as it can, so that a grid line costs the chart two points.
std::vector<std::vector<std::size_t>> runsOf(const std::vector<Edge>& edges, const std::vector<Node>& nodes) {
    std::vector<std::vector<std::size_t>> unwalked(nodes.size());
    for (const Edge& edge : edges) {
        unwalked[edge.first].push_back(edge.second);
        unwalked[edge.second].push_back(edge.first);
    }
    std::vector<std::vector<std::size_t>> runs;
    for (std::size_t start = 0; start < nodes.size(); ++start) {
        while (!unwalked[start].empty()) {
            std::vector<std::size_t>& run = runs.emplace_back(1, start);
            Vector3 heading;
            for (std::size_t here = start; !unwalked[here].empty(); here = run.back()) {
                const auto way = [&](std::size_t to) {
                    const Vector3 step = nodes[to].position - nodes[here].position;
                    return step / norm(step);
                };
                const std::size_t next = *std::max_element(
                    unwalked[here].begin(), unwalked[here].end(),
                    [&](std::size_t a, std::size_t b) { return dot(way(a), heading) < dot(way(b), heading); });
                heading = way(next);
                std::erase(unwalked[here], next);
                std::erase(unwalked[next], here);
                run.push_back(next);
            }
        }
    }
    return runs;
}

double heightAt(const std::vector<Ordinate>& shape, double x) {
    const auto after =
        std::partition_point(shape.begin() + 1, shape.end() - 1, [&](const Ordinate& o) { return o.x < x; });
    const Ordinate& before = *(after - 1);
    return after->x > before.x ? std::lerp(before.value, after->value, (x - before.x) / (after->x - before.x))
                               : before.value;
}

}  // namespace

Scene::Scene(const Model& model, View view, const Loading& onCables)
    : model_(&model), right_(pageAxes(view).first), up_(pageAxes(view).second), spokes_(model.structure.nodes.size()) {
    std::vector<double> lengths;
    for (const Node& node : structure().nodes) extent_.include(project(node.position));
    addMembers(lengths);
    addPlates(lengths);
    for (std::size_t k = 0; k < model.cables.size(); ++k) {
        addCable(k, onCables);
        lengths.push_back(model.cables[k].span);
    }
    if (lengths.empty()) return;
    std::nth_element(lengths.begin(), lengths.begin() + lengths.size() / 2, lengths.end());
    usualLength_ = lengths[lengths.size() / 2];
}

void Scene::include(const Track& track) {
    for (const double x : track.outline) extent_.include(project(track.at(x).position));
}

void Scene::addMembers(std::vector<double>& lengths) {
    for (const Member& member : structure().members) {
        const std::shared_ptr<const Rod> rod = makeRod(structure(), member);
        members_.push_back({member.span,
                            [rod](double x) {
                                return Station{rod->position(x), rod->axes(x)};
                            },
                            outlineOf(member)});
        include(members_.back());
        spokes_[member.i].push_back(unit(project(rod->axes(0).x)));
        spokes_[member.j].push_back(-unit(project(rod->axes(member.span).x)));
        lengths.push_back(member.span);
    }
}

void Scene::addPlates(std::vector<double>& lengths) {
    const std::vector<Node>& nodes = structure().nodes;
    std::map<Edge, int> uses;
    for (const Plate& plate : structure().plates) {
        for (std::size_t k = 0; k < plate.corners; ++k) {
            const std::size_t from = plate.nodes[k];
            const std::size_t to = plate.nodes[(k + 1) % plate.corners];
            const Vector3 edge = nodes[to].position - nodes[from].position;
            if (++uses[std::minmax(from, to)] > 1) continue;
            spokes_[from].push_back(unit(project(edge)));
            spokes_[to].push_back(-unit(project(edge)));
            lengths.push_back(norm(edge));
        }
    }
    std::vector<Edge> outer;
    std::vector<Edge> inner;
    for (const auto& [edge, count] : uses) (count == 1 ? outer : inner).push_back(edge);
    plateOutline_ = runsOf(outer, nodes);
    plateMesh_ = runsOf(inner, nodes);
}

void Scene::addCable(std::size_t index, const Loading& loading) {
    const Cable& cable = model_->cables[index];
    const Vector3 start =
        extent_.empty() ? Vector3{} : (extent_.high.x + 0.15 * cable.span) * right_ + extent_.high.y * up_;
    const std::vector<Ordinate> shape = cableShape(*model_, index, loading, curveSteps);
    const auto along = [start, right = right_, up = up_](double x, double height) {
        return Station{start + x * right + height * up, {right, up, cross(right, up)}};
    };

    CableTracks tracks{{cable.span, [along, shape](double x) { return along(x, heightAt(shape, x)); }}};
    double lowest = 0;
    for (const Ordinate& point : shape) {
        tracks.cable.outline.push_back(point.x);
        lowest = std::min(lowest, point.value);
    }
    include(tracks.cable);
    if (cable.girderHinges != 0) {
        const double level = lowest - 0.09 * cable.span;
        tracks.girder = {cable.span, [along, level](double x) { return along(x, level); }, {0, cable.span}, true};
        include(*tracks.girder);
    }
    cables_.push_back(std::move(tracks));
}

double Scene::crowding(std::size_t node, Point direction) const {
    double nearest = -1;
    for (const Point spoke : spokes_[node]) nearest = std::max(nearest, dot(spoke, direction));
    return nearest;
}

Point Scene::clearest(std::size_t node, std::span<const Point> directions) const {
    constexpr double clear = 0.6;
    return *std::min_element(directions.begin(), directions.end(), [&](Point a, Point b) {
        return std::max(clear, crowding(node, a)) < std::max(clear, crowding(node, b));
    });
}

double Scene::reach(const Canvas& canvas, double spread) const {
    const Point size = canvas.scale * extent_.size();
    if (size.y < 0.01 * size.x) {
        // The supports hang below the beam.
        const double room = std::min(canvas.roomAbove, 0.3 * size.x);
        return std::min(std::max(room - 5, room / 2), room / spread);
    }
    return std::clamp(0.25 * canvas.scale * usualLength_, 0.05 * length(size), 0.13 * length(size));
}

}  // namespace sa::drawing
