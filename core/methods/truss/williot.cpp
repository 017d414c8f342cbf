#include "methods/truss/williot.h"

#include <algorithm>
#include <deque>
#include <optional>

#include "cells/text.h"
#include "members/rod.h"
#include "methods/common/linear_systems.h"
#include "methods/common/skeleton.h"
#include "methods/energy/virtual_work.h"
#include "model/topology.h"

namespace sa {
namespace {

using namespace working;
using Line = WilliotDiagram::Line;
using Point = WilliotDiagram::Point;

constexpr Scope williotScope{"The Williot–Mohr diagram", "linear, plane, pin-jointed trusses", planeTruss,
                             "the deflected shape"};
/// The sine of the least angle between two bars that locate a joint; flatter ones would magnify round-off.
constexpr double leastSine = 1e-4;

Vector3 turnedLeft(const Vector3& v) {
    return {-v.y, v.x, 0};
}

/// With more trials than this no one would draw the diagram, and their equations lose accuracy.
constexpr std::size_t mostTrials = 20;

Vector3 directionOf(const Structure& structure, std::size_t m, std::size_t from) {
    const Member& bar = structure.members[m];
    return (bar.i == from ? 1 : -1) * structure.chord(bar) / bar.span;
}

Vector3 tidied(const Vector3& v, double noise) {
    return {cleaned(v.x, noise), cleaned(v.y, noise), 0};
}

/// Williot's part of the diagram: each joint from the changes of length of two bars to joints already drawn.
class Construction {
public:
    /// Where no two bars lead to a further joint, as in a compound truss, a figure has to be tried: how far one bar
    /// swings, or where a truss that stands apart starts.
    struct Trial {
        std::size_t node = 0;
        std::optional<std::size_t> from;  ///< The joint about which it swings.
        Vector3 along;
        std::string bar;
    };

    Construction(const Structure& structure, std::vector<double> extensions, double noise)
        : drawn(structure.nodes.size()),
          structure_(structure),
          barsAt_(membersAtNodes(structure)),
          extensions_(std::move(extensions)),
          noise_(noise),
          firstReach_(structure.nodes.size()) {}

    /// From the pinned supports, which needs no correction. False if some joint is out of reach.
    bool fromSupports(std::span<const Vector6> ground) {
        for (const Support& support : structure_.supports) {
            if (support.held[DX] && support.held[DY] && !barsAt_[support.node].empty()) {
                place(support.node, linearPart(ground[support.node]));
            }
        }
        spread();
        return std::all_of(structure_.members.begin(), structure_.members.end(),
                           [&](const Member& bar) { return drawn[bar.i] && drawn[bar.j]; });
    }

    /// From a joint taken as fixed and a bar there taken not to turn. Trials beyond `tried` are 0.
    void fromBar(std::size_t origin, std::size_t reference, std::span<const double> tried) {
        const auto tryOut = [&](Trial trial) {
            const double amount = trials.size() < tried.size() ? tried[trials.size()] : 0;
            return amount * trials.emplace_back(std::move(trial)).along;
        };
        place(origin, {});
        placeAlong({reference, origin}, {});
        std::size_t searched = 0;
        const auto reachOut = [&] {
            for (; searched < diagram.points.size(); ++searched) {
                const std::size_t node = diagram.points[searched].node;
                for (const std::size_t m : barsAt_[node]) {
                    if (drawn[farEnd(m, node)]) continue;
                    placeAlong({m, node}, tryOut({farEnd(m, node), node, turnedLeft(direction({m, node})),
                                                  structure_.members[m].name}));
                }
            }
        };
        reachOut();
        for (const Member& bar : structure_.members) {
            if (drawn[bar.i]) continue;
            const Vector3 across = tryOut({.node = bar.i, .along = {1, 0, 0}});
            place(bar.i, across + tryOut({.node = bar.i, .along = {0, 1, 0}}));
            reachOut();
        }
    }

    void draw(Line::Kind kind, const std::string& label, const Vector3& from, const Vector3& to) {
        if (tidied(to - from, noise_) == Vector3{}) return;
        diagram.lines.push_back({kind, label, tidied(from, noise_), tidied(to, noise_)});
    }

    WilliotDiagram diagram;
    std::vector<std::optional<Vector3>> drawn;  ///< Each node's Williot point.
    std::vector<Trial> trials;

private:
    /// A bar from a drawn joint to one still to be drawn.
    struct Reach {
        std::size_t bar;
        std::size_t from;
    };

    std::size_t farEnd(std::size_t m, std::size_t node) const { return otherEnd(structure_.members[m], node); }
    Vector3 direction(const Reach& reach) const { return directionOf(structure_, reach.bar, reach.from); }

    void place(std::size_t node, const Vector3& at) {
        drawn[node] = at;
        fresh_.push_back(node);
        diagram.points.push_back({Point::Kind::Williot, structure_.nodes[node].name + "′", tidied(at, noise_), node});
    }

    Vector3 extended(const Reach& reach) const {
        return *drawn[reach.from] + extensions_[reach.bar] * direction(reach);
    }

    void drawBar(const Reach& reach, const Vector3& joint) {
        const std::string& name = structure_.members[reach.bar].name;
        draw(Line::Kind::Extension, name, *drawn[reach.from], extended(reach));
        draw(Line::Kind::Swing, name, extended(reach), joint);
    }

    /// By one bar, and then all that follows from it.
    void placeAlong(const Reach& reach, const Vector3& swing) {
        const Vector3 at = extended(reach) + swing;
        drawBar(reach, at);
        place(farEnd(reach.bar, reach.from), at);
        spread();
    }

    /// Where the perpendiculars to two bars meet.
    void placeBetween(const Reach& first, const Reach& second) {
        const Vector3 across = turnedLeft(direction(first));
        const Vector3 along = direction(second);
        const double swing = dot(extended(second) - extended(first), along) / dot(across, along);
        const Vector3 at = extended(first) + swing * across;
        drawBar(first, at);
        drawBar(second, at);
        place(farEnd(first.bar, first.from), at);
    }

    void spread() {
        for (; !fresh_.empty(); fresh_.pop_front()) {
            const std::size_t node = fresh_.front();
            for (const std::size_t m : barsAt_[node]) {
                const std::size_t next = farEnd(m, node);
                if (drawn[next]) continue;
                const Reach reach{m, node};
                std::optional<Reach>& first = firstReach_[next];
                if (!first) {
                    first = reach;
                } else if (std::abs(cross(direction(*first), direction(reach)).z) > leastSine) {
                    placeBetween(*first, reach);
                }
            }
        }
    }

    const Structure& structure_;
    std::vector<std::vector<std::size_t>> barsAt_;
    std::vector<double> extensions_;
    double noise_;
    std::vector<std::optional<Reach>> firstReach_;
    std::deque<std::size_t> fresh_;  ///< Drawn joints whose bars have not been followed yet.
};

/// The construction from one bar, and Mohr's correction of it. The solver gives the forces in bars and springs.
class CorrectedTruss {
public:
    CorrectedTruss(const Structure& structure, const Solution& solution, const Loading& loading)
        : structure_(structure), solution_(solution), loads_(structure, loading) {
        for (std::size_t m = 0; m < structure.members.size(); ++m) {
            const Member& bar = structure.members[m];
            const SectionState start{solution.response(m)->state(0, Side::Before).force, {}};
            const auto stretched = makeRod(structure, bar)->follow(start, loads_.onMembers[m]);
            extensions_.push_back(stretched->state(bar.span, Side::After).displacement[DX]);
        }
    }

    WilliotDiagram diagram() && {
        Construction direct(structure_, extensions_, solution_.noise.translation);
        if (direct.fromSupports(loads_.ground)) {
            return finished(direct, "Drawn from the pinned supports, so no correction is needed.");
        }
        chooseStart();
        std::string caption = phrase("Drawn with joint {} fixed and bar {} not turning, then corrected.",
                                     structure_.nodes[origin_].name, structure_.members[reference_].name);
        const std::vector<Construction::Trial> trials = drawnWith(extensions_, {}).trials;
        std::vector<std::string> swung;
        for (const Construction::Trial& trial : trials) {
            if (trial.from) swung.push_back(trial.bar);
        }
        const bool few = trials.size() <= mostTrials;
        if (!swung.empty()) {
            caption += phrase(" The truss is not a simple one: the rotation of {} is {}.", listed(swung),
                              few ? "found by trial" : "calculated");
        }
        Construction construction =
            drawnWith(extensions_, few ? correct({}, trials.size()) : correct(trialsBySolver(trials), 0));
        return finished(construction, caption);
    }

private:
    /// Σ direction · a node's displacement = required
    struct Condition {
        std::vector<std::pair<std::size_t, Vector3>> terms;
        double required = 0;
    };

    /// At a pinned support if there is one, since its Mohr point is then the pole.
    void chooseStart() {
        const auto barsAt = membersAtNodes(structure_);
        const auto pin =
            std::find_if(structure_.supports.begin(), structure_.supports.end(), [&](const Support& support) {
                return support.held[DX] && support.held[DY] && !barsAt[support.node].empty();
            });
        origin_ = pin != structure_.supports.end() ? pin->node : structure_.members.front().i;
        reference_ = barsAt[origin_].front();
    }

    Construction drawnWith(std::vector<double> extensions, std::span<const double> tried) const {
        Construction construction(structure_, std::move(extensions), solution_.noise.translation);
        construction.fromBar(origin_, reference_, tried);
        return construction;
    }

    /// Under a unit turn about the origin.
    Vector3 swingOf(std::size_t node) const {
        return turnedLeft(structure_.nodes[node].position - structure_.nodes[origin_].position);
    }

    Vector3 mohrPoint(std::size_t node) const { return -(shift_ + turn_ * swingOf(node)); }

    /// Each support moves as its ground does, and each spring gives way under its force. Where figures are tried, the
    /// bars that the construction passed over must fit too.
    std::vector<Condition> conditionsOn(const Construction& construction, bool ofBars) const {
        std::vector<Condition> conditions;
        for (const Restraint& restraint : restraintsOf(structure_)) {
            if (restraint.freedom >= RX || restraint.compliance != 0 || !construction.drawn[restraint.node]) continue;
            conditions.push_back({{{restraint.node, linearPart(restraint.action)}},
                                  dot(restraint.action, loads_.ground[restraint.node])});
        }
        for (const Spring& spring : structure_.springs) {
            if (spring.freedom >= RX || !construction.drawn[spring.node]) continue;
            const Vector6& ground = loads_.ground[spring.node];
            conditions.push_back(
                {{{spring.node, linearPart(spring.direction())}},
                 dot(spring.direction(), ground) - springForce(spring, solution_, ground) / spring.stiffness});
        }
        for (std::size_t m = 0; ofBars && m < structure_.members.size(); ++m) {
            const Member& bar = structure_.members[m];
            const Vector3 along = directionOf(structure_, m, bar.i);
            conditions.push_back({{{bar.j, along}, {bar.i, -along}}, extensions_[m]});
        }
        return conditions;
    }

    /// Finds the shift and the turn, and the first `open` trials, that meet the conditions. All is linear in them, so
    /// each trial is drawn once, at unit size and with bars that keep their lengths. Gives the trials.
    std::vector<double> correct(std::vector<double> tried, std::size_t open) {
        const Construction first = drawnWith(extensions_, tried);
        const std::vector<Condition> conditions = conditionsOn(first, open > 0);
        const double size = structure_.size();
        Vectors rows(conditions.size());
        const auto measured = [](const Condition& condition, const auto& movement) {
            double sum = 0;
            for (const auto& [node, direction] : condition.terms) sum += dot(direction, movement(node));
            return sum;
        };
        const auto addColumn = [&](const auto& movement) {
            for (std::size_t r = 0; r < rows.size(); ++r) rows[r].push_back(measured(conditions[r], movement));
        };
        addColumn([](std::size_t) { return Vector3{1, 0, 0}; });
        addColumn([](std::size_t) { return Vector3{0, 1, 0}; });
        addColumn([&](std::size_t node) { return swingOf(node) / size; });
        for (std::size_t k = 0; k < open; ++k) {
            std::vector<double> unit(open);
            unit[k] = 1;
            const Construction trial = drawnWith(std::vector<double>(extensions_.size()), unit);
            addColumn([&](std::size_t node) { return *trial.drawn[node]; });
        }

        // Conditions that are clearly independent first; then any that differ by more than round-off.
        constexpr std::array thresholds{1e-2, 1e-5, 1e-9};
        OrthonormalBasis independent;
        const std::vector<std::size_t> picked = pickIndependent(independent, rows, thresholds);
        std::vector<double> misses(3 + open);
        for (std::size_t k = 0; k < picked.size(); ++k) {
            const Condition& condition = conditions[picked[k]];
            misses[k] = condition.required - measured(condition, [&](std::size_t node) { return *first.drawn[node]; });
        }
        const auto found = solveLinear(pickedRows(rows, picked, misses.size()), Matrix::column(misses));
        if (!found) throw Failure("The truss is too near a mechanism for Mohr's correction. Use the deflected shape.");
        shift_ = {(*found)(0, 0), (*found)(1, 0), 0};
        turn_ = (*found)(2, 0) / size;
        for (std::size_t k = 0; k < open; ++k) tried.push_back((*found)(3 + k, 0));
        return tried;
    }

    std::vector<double> trialsBySolver(const std::vector<Construction::Trial>& trials) const {
        const auto moved = [&](std::size_t node) { return linearPart(solution_.displacements[node]); };
        const Member& bar = structure_.members[reference_];
        const double turn = dot(turnedLeft(structure_.chord(bar)), moved(bar.j) - moved(bar.i)) / (bar.span * bar.span);
        const auto williot = [&](std::size_t node) { return moved(node) - moved(origin_) - turn * swingOf(node); };
        std::vector<double> tried;
        tried.reserve(trials.size());
        for (const Construction::Trial& trial : trials) {
            tried.push_back(dot(trial.along, williot(trial.node) - williot(trial.from.value_or(origin_))));
        }
        return tried;
    }

    /// With Mohr's diagram, and the true displacements.
    WilliotDiagram finished(Construction& construction, std::string caption) const {
        WilliotDiagram& drawing = construction.diagram;
        const auto mohr = [&](std::size_t node) { return tidied(mohrPoint(node), solution_.noise.translation); };
        const std::vector<Point> williot = drawing.points;
        const bool needed = std::any_of(williot.begin(), williot.end(),
                                        [&](const Point& point) { return mohr(point.node) != Vector3{}; });
        for (const Point& point : williot) {
            const std::string& name = structure_.nodes[point.node].name;
            if (needed) drawing.points.push_back({Point::Kind::Mohr, name + "″", mohr(point.node), point.node});
            construction.draw(Line::Kind::Displacement, name, mohr(point.node), point.at);
        }
        for (const Member& bar : structure_.members) {
            construction.draw(Line::Kind::Mohr, bar.name, mohrPoint(bar.i), mohrPoint(bar.j));
        }
        drawing.points.insert(drawing.points.begin(), {Point::Kind::Pole, "o", {}, 0});
        drawing.caption = std::move(caption);
        return std::move(drawing);
    }

    const Structure& structure_;
    const Solution& solution_;
    SortedLoads loads_;
    std::vector<double> extensions_;
    std::size_t origin_ = 0;
    std::size_t reference_ = 0;
    // The rigid movement that takes Williot's figure back on to its supports.
    Vector3 shift_;
    double turn_ = 0;  ///< Anticlockwise, about the origin.
};

}  // namespace

WilliotDiagram williotMohr(const Analysis& analysis, const Combination& combination) {
    requireTruss(analysis, williotScope, combination);
    const auto solution = analysis.solution(combination);
    return CorrectedTruss(analysis.model().structure, *solution, analysis.loading(combination)).diagram();
}

}  // namespace sa
