#include "moving/pattern.h"

#include <algorithm>

#include "cells/text.h"
#include "members/bedded_element.h"
#include "members/effects.h"
#include "model/features.h"
#include "model/limits.h"
#include "model/taper.h"
#include "model/topology.h"

namespace sa {
namespace {

constexpr Scope patternScope{
    "A PATTERN case", "linear structures",
    feature::anyFrame | feature::joints |
        Features{Feature::DistributedCouple, Feature::GradientZ, Feature::Foundation, Feature::Plate, Feature::Cable}};

using PatternKey = MemoKey<struct PatternTag, Pattern, std::size_t>;

std::string nameOf(const Structure& structure, Bearer bearer, std::size_t index) {
    if (bearer == Bearer::Member) return structure.members[index].name;
    if (bearer == Bearer::Plate) return "plate " + structure.plates[index].name;
    return (bearer == Bearer::Node ? "node " : "the ground at ") + structure.nodes[index].name;
}

std::vector<std::size_t> restrainedNodes(const Structure& structure) {
    const std::vector<bool> grounded = groundedNodes(structure);
    std::vector<std::size_t> nodes;
    for (std::size_t node = 0; node < grounded.size(); ++node) {
        if (grounded[node]) nodes.push_back(node);
    }
    return nodes;
}

template <typename Element>
auto unloaded(Element element) {
    return [element = std::move(element)](const EndPair& displacements, const EndPair& forces) {
        return element.response(displacements, forces, {});
    };
}

}  // namespace

PatternGroups patternGroups(const Loading& loading) {
    PatternGroups groups;
    for (const MemberLoad& load : loading.onMembers) groups[{Bearer::Member, load.member}].onMembers.push_back(load);
    for (const NodeLoad& load : loading.onNodes) groups[{Bearer::Node, load.node}].onNodes.push_back(load);
    for (const NodeLoad& load : loading.settlements) groups[{Bearer::Ground, load.node}].settlements.push_back(load);
    for (const PlateLoad& load : loading.onPlates) groups[{Bearer::Plate, load.plate}].onPlates.push_back(load);
    return groups;
}

Pattern::Pattern(const Analysis& analysis, const Case& loads) {
    SA_REQUIRE(loads.kind == Case::Kind::Pattern);
    const Structure& structure = analysis.model().structure;
    const PatternGroups loadings = patternGroups(loads.loading);
    const std::size_t parts = structure.nodes.size() + structure.members.size();
    if (loadings.size() * parts > limit::patternSize) {
        throw Failure(phrase("Pattern case {} has {} separate loads on a structure of {} nodes and members, and the "
                             "product may be at most {}. Pattern only the loads near the part under study, and put the "
                             "rest in a plain case.",
                             loads.name, loadings.size(), parts, limit::patternSize),
                      loads.row);
    }
    freedoms_ = structure.freedoms();
    restrained_ = restrainedNodes(structure);
    firstEnd_ = structure.nodes.size();
    firstReaction_ = firstEnd_ + 2 * structure.members.size();
    groups_.resize(loadings.size());
    groupOfMember_.resize(structure.members.size());
    values_.resize((firstReaction_ + restrained_.size()) * groups_.size() * freedoms_.size());

    std::size_t index = 0;
    for (const auto& [key, loading] : loadings) {
        const Solution solution = analysis.solver().solve(loading);
        Group& group = groups_[index];
        group = {nameOf(structure, key.first, key.second), solution.noise};
        if (key.first == Bearer::Member) {
            group.member = key.second;
            group.response = solution.response(key.second);
            groupOfMember_[key.second] = index;
        }
        keep(index++, solution);
    }
}

void Pattern::keep(std::size_t group, const Solution& solution) {
    for (std::size_t node = 0; node < firstEnd_; ++node) write(node, group, solution.displacements[node]);
    for (std::size_t member = 0; member < solution.ends.size(); ++member) {
        for (std::size_t end = 0; end < 2; ++end)
            write(firstEnd_ + 2 * member + end, group, solution.ends[member][end]);
    }
    for (std::size_t k = 0; k < restrained_.size(); ++k) {
        write(firstReaction_ + k, group, solution.reactions[restrained_[k]]);
    }
}

void Pattern::write(std::size_t slot, std::size_t group, const Vector6& value) {
    std::size_t at = (slot * groups_.size() + group) * freedoms_.size();
    for (const Freedom freedom : freedoms_) values_[at++] = value[freedom];
}

Vector6 Pattern::read(std::size_t slot, std::size_t group) const {
    Vector6 value{};
    std::size_t at = (slot * groups_.size() + group) * freedoms_.size();
    for (const Freedom freedom : freedoms_) value[freedom] = values_[at++];
    return value;
}

Vector6 Pattern::reaction(std::size_t node, std::size_t group) const {
    const auto found = std::lower_bound(restrained_.begin(), restrained_.end(), node);
    if (found == restrained_.end() || *found != node) return {};
    return read(firstReaction_ + (found - restrained_.begin()), group);
}

const MemberResponse* Pattern::ownResponse(std::size_t member) const {
    return groupOfMember_[member] ? groups_[*groupOfMember_[member]].response.get() : nullptr;
}

std::size_t Pattern::bytes() const {
    constexpr std::size_t responseBytes = 2048;
    return values_.size() * sizeof(double) + groups_.size() * (sizeof(Group) + responseBytes);
}

PatternEffects::PatternEffects(const Analysis& analysis, std::size_t caseIndex)
    : structure_(&analysis.model().structure) {
    pattern_ = analysis.remember(PatternKey(caseIndex), [&] {
        requireScope(patternScope, analysis.model(), std::array{CaseTerm{1, caseIndex}});
        return Pattern(analysis, analysis.model().cases[caseIndex]);
    });
    values_.resize(pattern_->groups().size());
}

const std::vector<double>& PatternEffects::of(const Effect& effect) {
    const bool linear = effect.kind == Effect::Kind::Member && effect.along <= Along::M &&
                        hasLinearForces(*structure_, structure_->members[effect.item]);
    for (std::size_t group = 0; group < values_.size(); ++group) {
        const double value = effect.kind == Effect::Kind::Member ? ofMember(effect, group, linear)
                             : effect.kind == Effect::Kind::Reaction
                                 ? pattern_->reaction(effect.item, group)[effect.freedom]
                                 : pattern_->displacement(effect.item, group)[effect.freedom];
        values_[group] = cleaned(value, roundOffOf(effect, pattern_->groups()[group].noise));
    }
    return values_;
}

std::shared_ptr<const SignedSums> PatternEffects::along(std::size_t member, Along quantity) {
    SA_REQUIRE(isPolynomial(*structure_, structure_->members[member], quantity));
    Pattern::LastSums& last = pattern_->lastSums();
    const std::lock_guard lock(last.mutex);
    if (!last.sums || last.member != member || last.quantity != quantity) {
        last.sums = std::make_shared<SignedSums>(sumsAlong(memberEffect(member, quantity)));
        last.member = member;
        last.quantity = quantity;
    }
    return last.sums;
}

SignedSums PatternEffects::sumsAlong(const Effect& effect) {
    const Member& member = structure_->members[effect.item];
    const Axes axes = structure_->chordAxes(member);
    const std::vector<double> breaks = effect.along <= Along::M ? std::vector{0.0, member.span} : ownBreaks(member);
    std::vector<std::vector<Powers<6>>> between(breaks.size() - 1);
    SignedSums sums;
    SignedSums ofOwn;
    for (std::size_t group = 0; group < values_.size(); ++group) {
        const Pattern::Group& loads = pattern_->groups()[group];
        const double noise = loads.noise.of(effect.along);
        const auto include = [&](const Powers<6>& powers, double width, std::vector<Powers<6>>& effects) {
            double size = 0;
            for (auto power = powers.rbegin(); power != powers.rend(); ++power) size = size * width + std::abs(*power);
            if (size <= noise) return;
            effects.push_back(powers);
            sums.noise = std::max(sums.noise, noise);
        };
        const auto value = [&](double x, Side side) { return ofMember(placedAt(effect, x, side), group, false); };
        if (loads.member == effect.item) {
            for (const auto& [a, b, powers] : curveThrough(loads.response->breaks(), effect.along, value)) {
                std::vector<Powers<6>> alone;
                include(powers, b - a, alone);
                ofOwn.extend(a, b, alone);
            }
        } else if (const std::optional<Powers<6>> powers = fromEnds(effect, axes, group)) {
            include(*powers, member.span, between.front());
        } else {
            const MemberCurve curve = curveThrough(breaks, effect.along, value);
            for (std::size_t k = 0; k < curve.size(); ++k)
                include(curve[k].powers, curve[k].b - curve[k].a, between[k]);
        }
    }
    for (std::size_t k = 0; k < between.size(); ++k) sums.extend(breaks[k], breaks[k + 1], between[k]);
    if (ofOwn.max.empty()) return sums;
    return {sumOf(sums.min, 1, ofOwn.min), sumOf(sums.max, 1, ofOwn.max), sums.noise};
}

std::optional<Powers<6>> PatternEffects::fromEnds(const Effect& effect, const Axes& axes, std::size_t group) const {
    const Member& member = structure_->members[effect.item];
    const double L = member.span;
    const EndPair forces{pattern_->end(effect.item, 0, group), pattern_->end(effect.item, 1, group)};
    if (effect.along <= Along::M) {
        const double atI = valueOf(effect.along, {forces[0]});
        return Powers<6>{atI, (valueOf(effect.along, {forces[1]}) - atI) / L};
    }
    const bool inY = effect.along == Along::Deflection;
    const Freedom across = inY ? DY : DZ;
    const bool whole = member.hinges.empty() && !member.releasedI[across] && !member.releasedJ[across];
    if (!whole || (!inY && effect.along != Along::DeflectionZ)) return {};
    // The chord, and the bending from it. Shear strain is the same all along, and so is part of the chord.
    const Freedom about = inY ? RZ : RY;
    const double compliance = (inY ? 1 : -1) * complianceOf(structure_->sections[member.section])[about];
    const double curvatureI = compliance * forces[0][about];
    const double curvatureJ = compliance * forces[1][about];
    const double atI = dot(axes[across], linearPart(pattern_->displacement(member.i, group)));
    const double atJ = dot(axes[across], linearPart(pattern_->displacement(member.j, group)));
    return Powers<6>{atI, (atJ - atI) / L - L * (2 * curvatureI + curvatureJ) / 6, curvatureI / 2,
                     (curvatureJ - curvatureI) / (6 * L)};
}

double PatternEffects::ofMember(const Effect& effect, std::size_t group, bool linear) {
    const Pattern::Group& loads = pattern_->groups()[group];
    if (loads.member == effect.item) return valueOf(effect.along, loads.response->state(effect.x, effect.side));

    const Member& member = structure_->members[effect.item];
    if (linear) {
        const double atI = valueOf(effect.along, {pattern_->end(effect.item, 0, group)});
        const double atJ = valueOf(effect.along, {pattern_->end(effect.item, 1, group)});
        return atI + (atJ - atI) * (effect.x / member.span);
    }
    if (responses_.empty() || member_ != effect.item) {
        const auto rod = makeRod(*structure_, member);
        endAxes_ = {rod->axes(0), rod->axes(member.span)};
        if (member.beds.empty()) {
            respond_ = unloaded(MemberElement(*structure_, member));
        } else {
            respond_ = unloaded(BeddedElement(*structure_, member));
        }
        responses_.assign(values_.size(), nullptr);
        member_ = effect.item;
    }
    if (!responses_[group]) responses_[group] = unloadedResponse(effect.item, group);
    return valueOf(effect.along, responses_[group]->state(effect.x, effect.side));
}

std::shared_ptr<const MemberResponse> PatternEffects::unloadedResponse(std::size_t member, std::size_t group) const {
    const Member& part = structure_->members[member];
    const EndPair forces{scaled(-1, endAxes_[0].toGlobal(pattern_->end(member, 0, group))),
                         endAxes_[1].toGlobal(pattern_->end(member, 1, group))};
    const EndPair displacements{pattern_->displacement(part.i, group), pattern_->displacement(part.j, group)};
    return respond_(displacements, forces);
}

}  // namespace sa
