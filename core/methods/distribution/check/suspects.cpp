#include "methods/distribution/check/suspects.h"

#include <algorithm>
#include <cmath>
#include <functional>

#include "cells/text.h"

namespace sa::hand {
namespace {

constexpr const char* overhangSlip = "an overhang has no stiffness, and takes no share";

double plainStiffness(const Variant& variant, std::size_t e) {
    return variant.whole->ends[variant.part().source[e]].stiffness;
}

bool crossesAxis(const End& end) {
    return end.far == none && end.member != none;
}

/// What the user missed who gave this end 4EI/L; empty if that is right.
std::string missedRule(const Variant& variant, std::size_t e) {
    const End& end = variant.frame().ends[e];
    if (end.far != none && variant.scheme.pinned[end.far])
        return phrase("the {} for the pinned far end of {} is missed", end.semiRigid ? "reduction" : "3/4", end.name);
    if (variant.scheme.stiffness[e] == plainStiffness(variant, e)) return {};
    if (!crossesAxis(end)) return phrase("{} lies on the axis, so half of its stiffness counts", end.name);
    if (end.semiRigid) return phrase("{} crosses the axis, and the change in its stiffness is missed", end.name);
    return phrase("{} crosses the axis, and its {} is missed", end.name,
                  variant.part().parity == Parity::Symmetric ? "1/2" : "3/2");
}

/// The shares of its stiffness that one might wrongly give this end, each with why it is wrong. A rule is named only
/// if the model has a use for it.
std::vector<std::pair<double, std::string>> misusedRules(const Variant& variant, std::size_t e) {
    const End& end = variant.frame().ends[e];
    const Scheme& allPins = variant.layout->allPins;
    std::vector<std::pair<double, std::string>> rules;
    if (end.semiRigid) {
        const double plain = plainStiffness(variant, e);
        if (plain == 0) return rules;
        for (const double share : {1.0, 0.75, 0.5, 1.5}) {
            rules.emplace_back(share * end.semiRigid->rigidStiffness / plain,
                               phrase("{} is taken as rigidly joined, but its member has a semi-rigid end", end.name));
        }
        const bool pinned = end.far != none && variant.scheme.pinned[end.far];
        if (pinned)
            rules.emplace_back(0.75, phrase("3/4 does not hold for {}, whose member has a semi-rigid end", end.name));
        return rules;
    }
    if (allPins.pins.empty()) {
        rules.emplace_back(0.75,
                           phrase("{} gets too little stiffness: its far end is held, so 4EI/L applies", end.name));
    } else {
        const bool pinned = end.far != none && allPins.pinned[end.far];
        rules.emplace_back(0.75, phrase("{} gets 3/4 of its stiffness, although {}", end.name,
                                        pinned ? "the table carries over to its pin" : "its far end is not pinned"));
    }
    const std::size_t w = variant.part().source[e];
    if (!variant.mirror->flaw.empty() || variant.mirror->ends[w] != variant.whole->ends[w].far) return rules;
    for (const double share : {0.5, 1.5}) {
        rules.emplace_back(share, phrase("{} gets {} of its stiffness, which symmetry does not allow here", end.name,
                                         share < 1 ? "1/2" : "3/2"));
    }
    return rules;
}

/// Slips in the formulas of a rigidly joined member. `add` takes what the load's share would then be.
void addFormulaSuspects(const End& end, const LoadShare& share, const std::function<void(double, std::string)>& add) {
    using Kind = MemberLoad::Kind;
    const MemberLoad& load = share.load;
    switch (load.kind) {
    case Kind::Distributed:
        if (load.a != 0 || load.b != end.length) {
            add(-share.there, "a and b are swapped");
        } else if (load.value != load.endValue) {
            add(-share.there, "wL²/20 and wL²/30 are swapped");
        } else {
            add(1.5 * share.here, "wL²/8 for wL²/12");
            add(share.here / end.length, "wL/12 for wL²/12");
            add(6 * share.here, "wL²/2 for wL²/12");
            add(share.here / 2, "wL²/24 for wL²/12");
        }
        break;
    case Kind::Point:
        if (2 * load.a == end.length) {
            add(2 * share.here, "PL/4 for PL/8");
            add(1.5 * share.here, "3PL/16 for PL/8");
            add(share.here / 1.5, "PL/12 for PL/8");
        } else {
            add(-share.there, "a and b are swapped");
            add(share.here - share.there, "Pab/L for Pab²/L²");
        }
        break;
    case Kind::Couple:
        add(share.there, "a and b are swapped");
        break;
    case Kind::Temperature:
    case Kind::Misfit:
    case Kind::DistributedCouple:
    case Kind::GradientZ:
    case Kind::Gap:
    case Kind::Kink:
        break;
    }
}

void addLoadSuspects(const End& end, const LoadShare& share, double due, Suspects& suspects) {
    const MemberLoad& load = share.load;
    const auto add = [&](double instead, std::string text) {
        suspects.push_back({due - share.here + instead, {std::move(text)}});
    };
    if (!end.semiRigid) addFormulaSuspects(end, share, add);
    if (end.shares.size() == 1 && end.movementFem == 0) return;
    add(0, phrase("the load in row {} of the model is left out", load.row));
    add(-share.here, phrase("the load in row {} of the model has the wrong sign", load.row));
}

}  // namespace

Suspects stiffnessSuspects(const Variant& variant, std::size_t e) {
    const End& end = variant.frame().ends[e];
    if (end.overhang) return {{anyFigure, {overhangSlip}}};
    const double plain = plainStiffness(variant, e);
    Suspects suspects;
    if (const std::string missed = missedRule(variant, e); !missed.empty())
        suspects.push_back({plain, {missed, end.joint}});
    for (const auto& [share, why] : misusedRules(variant, e)) suspects.push_back({share * plain, {why, end.joint}});
    return suspects;
}

Suspects factorSuspects(const Variant& variant, std::size_t e) {
    const Frame& frame = variant.frame();
    const std::size_t j = frame.ends[e].joint;
    const std::vector<double>& k = variant.scheme.stiffness;
    if (frame.ends[e].overhang) return {{anyFigure, {overhangSlip, j}}};
    if (!frame.joints[j].free) return {{anyFigure, {"a fixed end is never balanced"}}};

    Suspects suspects;
    const auto add = [&](std::string text, const std::function<double(std::size_t)>& stiffness) {
        double sum = 0;
        for (const std::size_t each : frame.joints[j].ends) sum += stiffness(each);
        if (sum > 0) suspects.push_back({stiffness(e) / sum, {std::move(text), j}});
    };
    for (const std::size_t other : frame.joints[j].ends) {
        const std::string missed = missedRule(variant, other);
        if (!missed.empty())
            add(missed, [&](std::size_t each) { return each == other ? plainStiffness(variant, each) : k[each]; });
        if (!missed.empty()) add(missed, [&](std::size_t each) { return plainStiffness(variant, each); });
    }
    const auto isSemiRigid = [&](std::size_t each) { return frame.ends[each].semiRigid && k[each] != 0; };
    if (std::any_of(frame.joints[j].ends.begin(), frame.joints[j].ends.end(), isSemiRigid)) {
        add("a member with a semi-rigid end is taken as rigidly joined", [&](std::size_t each) {
            const std::optional<SemiRigidity>& joint = frame.ends[each].semiRigid;
            return joint && k[each] != 0 ? k[each] / plainStiffness(variant, each) * joint->rigidStiffness : k[each];
        });
    }
    for (const std::size_t other : frame.joints[j].ends) {
        suspects.push_back({variant.scheme.factor[other], {"the factors of the joint's members are swapped"}});
    }
    add("the members' I is left out of I/L", [&](std::size_t each) {
        return k[each] == 0 || frame.ends[each].member == none
                   ? k[each]
                   : k[each] / plainStiffness(variant, each) / frame.ends[each].length;
    });
    for (const std::size_t other : frame.joints[j].ends) {
        for (const auto& rule : misusedRules(variant, other)) {
            add(rule.second,
                [&](std::size_t each) { return each == other ? rule.first * plainStiffness(variant, each) : k[each]; });
        }
    }
    return suspects;
}

Suspects loadMomentSuspects(const Variant& variant, std::size_t e, double due) {
    const End& end = variant.frame().ends[e];
    const char* convention = variant.signs == Signs::Clockwise ? " (clockwise on the member is positive)" : "";
    Suspects suspects{{-due, {phrase("the sign is wrong{}", convention)}}};
    if (end.overhang) return suspects;
    if (due != end.fem) {
        if (due == 0) return {{anyFigure, {"the other end's moment is that of a propped span, so the pin has none"}}};
        suspects.push_back(
            {end.fem, {"with nothing at the pin, this must be the propped span's moment, as wL²/8 for wL²/12"}});
        return suspects;
    }
    if (end.semiRigid && !end.shares.empty()) {
        suspects.push_back({end.semiRigid->rigidFem + end.semiRigid->couple + end.movementFem,
                            {"this is the moment of a rigidly joined member, but this one has a semi-rigid end"}});
    }
    for (const LoadShare& share : end.shares) addLoadSuspects(end, share, due, suspects);
    if (end.far != none)
        suspects.push_back({-variant.frame().ends[end.far].fem, {"the two ends' moments are swapped"}});
    if (end.movementFem != 0) {
        suspects.push_back({due - end.movementFem, {"the settlement is left out"}});
        suspects.push_back({due - 2 * end.movementFem, {"the settlement's moment has the wrong sign"}});
        suspects.push_back({due - end.movementFem / 2, {"3EIΔ/L² for 6EIΔ/L²"}});
    }
    return suspects;
}

Suspects swayMomentSuspects(const Variant& variant, std::size_t e, double due) {
    if (due == 0)
        return {{anyFigure,
                 {variant.turns(e) && variant.layout->allPins.pinned[e] ? "a released pin has no moment"
                                                                        : "this member does not turn in this sway"}}};
    if (variant.frame().ends[e].semiRigid) {
        return {{-due, {"the sign is wrong"}},
                {0, {"this member turns in this sway, too"}},
                {anyFigure, {"with a semi-rigid end, a sway's moment is k(1 + c)Δ/L, from this end's own k and c"}}};
    }
    return {{-due, {"the sign is wrong"}},
            {due / 2, {"3EIΔ/L² for 6EIΔ/L²"}},
            {2 * due, {"6EIΔ/L² for 3EIΔ/L²"}},
            {0, {"this member turns in this sway, too"}},
            {anyFigure, {"a sway's moments are in proportion to EIΔ/L²"}}};
}

Suspects balanceSuspects(const Variant& variant, const Factors& factors, std::size_t e, double unbalance,
                         double couple) {
    const End& end = variant.frame().ends[e];
    if (end.overhang) return {{anyFigure, {overhangSlip}}};
    if (!variant.turns(e)) return {{anyFigure, {"a fixed end is never balanced"}}};
    const double factor = factors.distribution[e].own.value;
    Suspects suspects{{factor * unbalance, {"the sign is wrong: a balance opposes the joint's unbalanced moment"}}};
    if (couple != 0) {
        suspects.push_back({-factor * (unbalance + couple), {"the couple on the joint is left out"}});
        suspects.push_back({-factor * (unbalance + 2 * couple), {"the couple on the joint has the wrong sign"}});
    }
    for (const std::size_t other : variant.frame().joints[end.joint].ends) {
        if (factors.distribution[other].exact == 0) continue;
        suspects.push_back({-factors.distribution[other].own.value * unbalance,
                            {phrase("this is the share of {}", variant.frame().ends[other].name)}});
    }
    suspects.push_back({-unbalance, {"the distribution factor is left out"}});
    return suspects;
}

Suspects carrySuspects(const Variant& variant, std::size_t e, double due, std::span<const double> balances) {
    const Frame& frame = variant.frame();
    const End& end = frame.ends[e];
    if (end.overhang) return {{anyFigure, {"nothing is carried over along an overhang"}}};
    if (crossesAxis(end)) return {{anyFigure, {"nothing is carried over across the axis", e}}};
    if (end.far == none) return {};
    Suspects suspects;
    if (variant.scheme.pinned[e]) {
        suspects.push_back({frame.ends[end.far].carry * balances[end.far],
                            {"a carry-over to a pin, which the 3/4 rule has released for good", e}});
        return suspects;
    }
    if (variant.layout->allPins.pinned[e])
        suspects.push_back({0, {"without the 3/4 rule a pin gets its carry-over too", e}});
    if (due != 0) {
        suspects.push_back({balances[end.far], {"the carry-over is not halved"}});
        suspects.push_back({-due, {"the sign is wrong: a carry-over keeps the sign of its balance"}});
    }
    if (balances[e] != 0)
        suspects.push_back({balances[e] / 2,
                            {phrase("this is half of the balance at this end, not at {}", frame.ends[end.far].name)}});
    if (due != 0) suspects.push_back({balances[end.far] / 2, {"this member's carry-over factor is not 1/2"}});
    return suspects;
}

}  // namespace sa::hand
