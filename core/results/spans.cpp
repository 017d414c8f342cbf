#include "results/spans.h"

#include <algorithm>
#include <cmath>

#include "cells/text.h"
#include "model/topology.h"
#include "moving/envelope.h"
#include "results/undefined.h"

namespace sa {
namespace {

/// The sine of the largest angle between members that count as in line: coordinates are typed to about four digits.
constexpr double inLine = 1e-3;

/// What meets at each node.
class Joints {
public:
    explicit Joints(const Structure& structure)
        : structure_(structure),
          members_(membersAtNodes(structure)),
          held_(structure.nodes.size()),
          tip_(structure.members.size()) {
        for (const Support& support : structure.supports) {
            if (const auto node = nodeHeldBy(support)) held_[*node] = true;
        }
        for (const Spring& spring : structure.springs) held_[spring.node] = held_[spring.node] || spring.freedom < RX;
        for (const Member& member : structure.members) {
            if (!member.beds.empty()) held_[member.i] = held_[member.j] = true;
        }
        for (const Plate& plate : structure.plates) {
            for (std::size_t k = 0; k < plate.corners; ++k) held_[plate.nodes[k]] = true;
        }
        for (const Overhang& overhang : overhangsOf(structure, held_)) tip_[overhang.member] = overhang.tip;
    }

    bool isHeld(std::size_t node) const { return held_[node]; }
    /// The outer end of a member that nothing beyond it supports.
    std::optional<std::size_t> tipOf(std::size_t member) const { return tip_[member]; }

    /// The beam that carries `member` straight on across `node`. Brackets there do not hold the node; all else does.
    std::optional<std::size_t> onwards(std::size_t member, std::size_t node) const {
        if (held_[node]) return {};
        std::optional<std::size_t> next;
        for (const std::size_t other : members_[node]) {
            if (other == member) continue;
            if (!next && continues(member, other, node)) {
                next = other;
            } else if (!tip_[other] || tip_[other] == node) {
                return {};
            }
        }
        return next;
    }

private:
    /// A support that only stops a lone member's end from turning, or from moving along it, leaves that end free. In
    /// the second case it holds the first corner along the member, as a roller under a column holds the beam above.
    std::optional<std::size_t> nodeHeldBy(const Support& support) const {
        if (holdsAcross(support, support.node)) return support.node;
        if (members_[support.node].size() != 1 || !(support.held[DX] || support.held[DY] || support.held[DZ]))
            return {};
        std::size_t member = members_[support.node].front();
        for (std::size_t node = support.node, steps = 0; steps < structure_.members.size(); ++steps) {
            node = otherEnd(structure_.members[member], node);
            if (holdsAcross(support, node)) return node;
            if (members_[node].size() != 2) break;
            member = members_[node][members_[node][0] == member ? 1 : 0];
        }
        return {};
    }

    /// Whether a direction that the support holds runs across a member at `node`.
    bool holdsAcross(const Support& support, std::size_t node) const {
        const Axes axes = turnedAxes(support.angle);
        for (const Freedom freedom : {DX, DY, DZ}) {
            if (!support.held[freedom]) continue;
            const auto across = [&](std::size_t m) {
                return norm(cross(axes[freedom], structure_.chordAxes(structure_.members[m]).x)) > inLine;
            };
            if (std::any_of(members_[node].begin(), members_[node].end(), across)) return true;
        }
        return false;
    }

    bool continues(std::size_t member, std::size_t other, std::size_t node) const {
        const Member& next = structure_.members[other];
        if (next.bar || next.shape != Shape::Straight || tip_[member].has_value() != tip_[other].has_value())
            return false;
        const Vector3& here = structure_.nodes[node].position;
        const Vector3 in = here - structure_.nodes[otherEnd(structure_.members[member], node)].position;
        const Vector3 out = structure_.nodes[otherEnd(structure_.members[other], node)].position - here;
        return dot(in, out) > 0 && norm(cross(in, out)) <= inLine * norm(in) * norm(out);
    }

    const Structure& structure_;
    std::vector<std::vector<std::size_t>> members_;
    std::vector<bool> held_;
    std::vector<std::optional<std::size_t>> tip_;
};

Span spanOfMember(const Structure& structure, const Joints& joints, std::size_t index) {
    const Member& member = structure.members[index];
    Span span{member.name, member.i, member.j, joints.tipOf(index).has_value(), member.span};
    if (joints.tipOf(index) == member.i) std::swap(span.from, span.to);
    if (member.shape == Shape::Straight) span.members = {index};
    return span;
}

std::string nameBetween(const Structure& structure, const Span& span) {
    return phrase("{}–{}", structure.nodes[span.from].name, structure.nodes[span.to].name);
}

std::vector<Span> trussSpans(const Structure& structure, const Joints& joints) {
    const auto x = [&](std::size_t node) { return structure.nodes[node].position.x; };
    std::vector<std::size_t> nodes;
    for (const Member& member : structure.members) nodes.insert(nodes.end(), {member.i, member.j});
    std::sort(nodes.begin(), nodes.end(),
              [&](std::size_t a, std::size_t b) { return std::pair(x(a), a) < std::pair(x(b), b); });
    nodes.erase(std::unique(nodes.begin(), nodes.end()), nodes.end());
    std::vector<std::size_t> bearings;
    for (const std::size_t node : nodes) {
        if (joints.isHeld(node) && (bearings.empty() || x(node) > x(bearings.back()))) bearings.push_back(node);
    }
    std::vector<Span> spans;
    const auto add = [&](std::size_t from, std::size_t to, bool cantilever) {
        Span span{"", from, to, cantilever, std::abs(x(to) - x(from))};
        for (const std::size_t node : nodes) {
            if ((x(node) - x(from)) * (x(node) - x(to)) <= 0) span.joints.push_back(node);
        }
        span.name = nameBetween(structure, span);
        if (span.length > 0) spans.push_back(std::move(span));
    };
    if (bearings.empty()) return spans;
    add(bearings.front(), nodes.front(), true);
    for (std::size_t k = 1; k < bearings.size(); ++k) add(bearings[k - 1], bearings[k], false);
    add(bearings.back(), nodes.back(), true);
    return spans;
}

/// Minus the movement along `across` of the line from which deflection is measured, at a share `start + rate·x` of the
/// span.
std::vector<WeightedEffect> datumOf(const Span& span, const Vector3& across, double start, double rate) {
    if (span.cantilever) start = rate = 0;
    std::vector<WeightedEffect> terms;
    for (const Freedom freedom : {DX, DY, DZ}) {
        const double part = across[freedom];
        if (part == 0) continue;
        terms.push_back({{.item = span.from, .freedom = freedom}, -part * (1 - start), part * rate});
        if (!span.cantilever) terms.push_back({{.item = span.to, .freedom = freedom}, -part * start, -part * rate});
    }
    return terms;
}

}  // namespace

std::vector<Span> memberSpans(const Structure& structure) {
    const Joints joints(structure);
    std::vector<Span> spans;
    spans.reserve(structure.members.size());
    for (std::size_t m = 0; m < structure.members.size(); ++m) spans.push_back(spanOfMember(structure, joints, m));
    return spans;
}

std::vector<Span> wholeSpans(const Structure& structure) {
    const Joints joints(structure);
    const auto& members = structure.members;
    if (!structure.space &&
        std::all_of(members.begin(), members.end(), [](const Member& member) { return member.bar; })) {
        return trussSpans(structure, joints);
    }
    std::vector<Span> spans;
    std::vector<bool> taken(members.size());
    for (std::size_t m = 0; m < members.size(); ++m) {
        if (taken[m] || members[m].bar || members[m].shape != Shape::Straight) continue;
        Span span = spanOfMember(structure, joints, m);
        for (std::size_t* end : {&span.from, &span.to}) {
            for (auto next = joints.onwards(m, *end); next; next = joints.onwards(*next, *end)) {
                *end = otherEnd(members[*next], *end);
                taken[*next] = true;
                span.members.push_back(*next);
                span.length += members[*next].span;
            }
        }
        if (span.members.size() > 1) span.name = nameBetween(structure, span);
        spans.push_back(std::move(span));
    }
    return spans;
}

double spanDeflection(const Analysis& analysis, std::size_t caseIndex, const Span& span) {
    const Structure& structure = analysis.model().structure;
    const Vector3& origin = structure.nodes[span.from].position;
    const Vector3 chord = structure.nodes[span.to].position - origin;
    double largest = 0;
    const auto consider = [&](double a, double b) {
        for (const double value : {a, b}) largest = std::abs(value) > std::abs(largest) ? value : largest;
    };
    for (const Combination& combination : analysis.alternatives(caseIndex)) {
        Envelope envelope(analysis, combination);
        for (const std::size_t node : span.joints) {
            auto terms = datumOf(span, {0, 1, 0}, (structure.nodes[node].position.x - origin.x) / chord.x, 0);
            terms.push_back({{.item = node, .freedom = DY}});
            const Range range = envelope.rangeOfSum(terms);
            consider(range.min, range.max);
        }
        for (const std::size_t index : span.members) {
            const Member& member = structure.members[index];
            const Axes axes = structure.chordAxes(member);
            const Vector3 first = structure.chordAxes(structure.members[span.members.front()]).y;
            const double sign = (dot(axes.y, first) < 0) == (first.y < 0) ? 1 : -1;
            const double start = dot(structure.nodes[member.i].position - origin, chord) / dot(chord, chord);
            const double rate = dot(axes.x, chord) / dot(chord, chord);
            for (const Along along : {Along::Deflection, Along::DeflectionZ}) {
                const bool inY = along == Along::Deflection;
                if (!inY && !structure.space) continue;
                const Effect effect{.kind = Effect::Kind::Member, .item = index, .along = along};
                if (const auto reason = whyUndefined(analysis, effect)) throw Failure(*reason);
                const Peaks peaks = envelope.peaksOfSum(effect, datumOf(span, inY ? axes.y : axes.z, start, rate));
                consider(sign * peaks.min.value, sign * peaks.max.value);
            }
        }
    }
    return largest;
}

}  // namespace sa
