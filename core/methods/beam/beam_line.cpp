#include "methods/beam/beam_line.h"

#include <algorithm>

#include "cells/text.h"
#include "methods/beam/beam_statics.h"
#include "methods/common/skeleton.h"
#include "numeric/piecewise.h"
#include "numeric/roots.h"

namespace sa::working {
namespace {

constexpr Scope scope{"The moment-area method", "a linear, straight, plane beam that deforms in bending",
                      feature::releases | feature::loads |
                          Features{Feature::Taper, Feature::Inextensible, Feature::TurnedSupport, Feature::Spring,
                                   Feature::Prestress, Feature::DistributedCouple},
                      "SA_UNITLOAD"};
constexpr std::size_t mostMembers = 500;

void requireLevel(const Structure& structure, const Member& member) {
    // Of the length, for coordinates that the sheet has calculated.
    constexpr double roundOff = 1e-12;
    if (std::abs(structure.chord(member).y) <= roundOff * member.span) return;
    throw Failure(
        phrase("{} is for a beam along X, but {} is not horizontal. Use SA_UNITLOAD.", scope.method, member.name),
        member.row);
}

const Structure& beamOf(const Analysis& analysis, const Combination& combination) {
    requireSkeleton(analysis, scope, combination);
    const Structure& structure = analysis.model().structure;

    if (structure.members.size() > mostMembers) {
        throw Failure(phrase("{} is tabulated for at most {} members, and this beam has {}. Use SA_FRAMESOLVE.",
                             scope.method, mostMembers, structure.members.size()));
    }
    for (const Member& member : structure.members) requireLevel(structure, member);
    return structure;
}

}  // namespace

double BeamLine::Span::xOf(double position) const {
    if (position == member->span) return reversed ? start : end;
    return reversed ? end - position : start + position;
}

double BeamLine::Span::positionOf(double x) const {
    if (x == (reversed ? start : end)) return member->span;
    return std::clamp(reversed ? end - x : x - start, 0.0, member->span);
}

BeamLine::BeamLine(const Analysis& analysis, const Combination& combination)
    : structure_(beamOf(analysis, combination)),
      solution_(analysis.solution(combination)),
      loads_(structure_, analysis.loading(combination)) {
    for (std::size_t m = 0; m < structure_.members.size(); ++m) {
        const Member& member = structure_.members[m];
        const double i = structure_.nodes[member.i].position.x;
        const double j = structure_.nodes[member.j].position.x;
        Span span{
            m, &member, j < i, std::min(i, j), std::max(i, j), makeRod(structure_, member), solution_->response(m)};
        const std::vector<MemberLoad> heat = ofKind(loads_.onMembers[m], MemberLoad::Kind::Temperature);
        if (std::any_of(heat.begin(), heat.end(), [](const MemberLoad& load) { return load.endValue != 0; })) {
            span.heated = span.rod->follow({}, heat);
        }
        spans_.push_back(std::move(span));
    }
    std::sort(spans_.begin(), spans_.end(), [](const Span& a, const Span& b) { return a.start < b.start; });
    const double origin = spans_.front().start;
    for (Span& span : spans_) {
        const Member& member = *span.member;
        const std::size_t left = span.reversed ? member.j : member.i;
        if (nodes_.empty()) nodes_.push_back(left);
        if (left != nodes_.back()) {
            throw Failure(phrase("{} is for one beam, but member {} does not carry on from node {}. Use SA_UNITLOAD.",
                                 scope.method, member.name, structure_.nodes[nodes_.back()].name),
                          member.row);
        }
        nodes_.push_back(span.reversed ? member.i : member.j);
        span.start -= origin;
        span.end -= origin;
    }
    findForces();
}

void BeamLine::findForces() {
    std::optional<BeamStatics> statics = staticsOf(*this);
    reactions_ = statics ? statics->reactions : solution_->reactions;
    for (std::size_t k = 0; k < spans_.size(); ++k) {
        Span& span = spans_[k];
        span.forces = span.solved;
        if (statics)
            span.forces = span.rod->follow({statics->starts[k], {}}, loadsWhere(loads_.onMembers[span.index], isForce));
    }
    if (statics) statics_ = std::move(statics->working);
}

double BeamLine::reaction(std::size_t node, Freedom freedom) const {
    return cleaned(reactions_[node][freedom], noise().ofForce(freedom));
}

double BeamLine::prescribed(std::size_t node, Freedom freedom) const {
    const double ground = loads_.ground[node][freedom];
    for (const Support& support : structure_.supports) {
        if (support.node != node) continue;
        const bool square = freedom == RZ || support.angle == 0;
        if (square ? support.held[freedom] : support.held[DX] && support.held[DY]) return ground;
        // A turned roller rises as the beam's length changes, which the areas of M/EI do not tell.
        if (!square) return cleaned(solution_->displacements[node][freedom], noise().ofDisplacement(freedom));
    }
    double stiffness = 0;
    for (const Spring& spring : structure_.springs) {
        if (spring.node == node && spring.freedom == freedom) stiffness += spring.stiffness;
    }
    SA_REQUIRE(stiffness != 0);
    return cleaned(ground - reaction(node, freedom) / stiffness, noise().ofDisplacement(freedom));
}

double BeamLine::moment(const Span& span, double x, Side side) const {
    // The change of origin may round x on to the wrong side of a break, so M is read a few units in the last place
    // away.
    constexpr double lastPlaces = 8e-16;
    const bool forwards = (side == Side::After) != span.reversed;
    const double position = span.positionOf(x);
    const double offset = lastPlaces * span.end;
    const double at = std::clamp(position + (forwards ? offset : -offset), 0.0, span.member->span);
    const double local = span.forces->state(at, forwards ? Side::After : Side::Before).force[RZ];
    return cleaned(span.reversed ? -local : local, solution_->noise.moment);
}

std::vector<double> BeamLine::cuts(const Span& span) const {
    std::vector<double> places;
    for (const double position : span.solved->breaks()) places.push_back(span.xOf(position));
    std::vector<double> turns = places;
    for (const Ordinate& turn : span.forces->candidates(Along::M)) turns.push_back(span.xOf(turn.x));
    std::sort(turns.begin(), turns.end());
    for (std::size_t k = 1; k < turns.size(); ++k) {
        const double from = turns[k - 1];
        const double to = turns[k];
        const auto within = [&](double x) { return moment(span, x, x < to ? Side::After : Side::Before); };
        if (from == to || within(from) * within(to) >= 0) continue;
        places.push_back(findRoot(within, from, to));
    }
    sortUnique(places);
    return places;
}

DiagramArea BeamLine::bendingArea(const Span& span, double from, double to) const {
    const double a = span.positionOf(span.reversed ? to : from);
    const double b = span.positionOf(span.reversed ? from : to);
    if (b <= a) return {};
    const auto curvature = [&](double position) {
        const double local = span.forces->state(position, Side::After).force[RZ] * span.rod->compliance(position)[RZ];
        return span.reversed ? -local : local;
    };
    const auto lever = [&](double position) { return span.reversed ? position - a : b - position; };
    return {span.rod->integrate(curvature, a, b),
            span.rod->integrate([&](double position) { return curvature(position) * lever(position); }, a, b)};
}

DiagramArea BeamLine::thermalArea(const Span& span, double from, double to) const {
    if (!span.heated) return {};
    const Vector6 left = span.heated->state(span.positionOf(from), Side::After).displacement;
    const Vector6 right = span.heated->state(span.positionOf(to), Side::After).displacement;
    const double rise = span.reversed ? left[DY] - right[DY] : right[DY] - left[DY];
    return {right[RZ] - left[RZ], rise - left[RZ] * (to - from)};
}

}  // namespace sa::working
