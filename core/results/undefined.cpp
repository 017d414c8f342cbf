#include "results/undefined.h"

#include "cells/text.h"
#include "members/straight_rod.h"

namespace sa {
namespace {

/// A direction cosine below this is the round-off of a load along the bar.
constexpr double alongBar = 1e-9;

struct Marks {
    std::vector<bool> beamMeets;                   // For each node.
    std::vector<std::array<bool, 2>> bendsFreely;  // For each member, in local y and z.

    std::size_t bytes() const { return beamMeets.size() + 2 * bendsFreely.size(); }
};

using MarksKey = MemoKey<struct MarksTag, Marks>;

Marks marksOf(const Model& model) {
    const Structure& structure = model.structure;
    Marks marks{std::vector<bool>(structure.nodes.size()), std::vector<std::array<bool, 2>>(structure.members.size())};
    for (const Member& member : structure.members) {
        if (!member.bar) marks.beamMeets[member.i] = marks.beamMeets[member.j] = true;
    }
    for (const Case& each : model.cases) {
        for (const MemberLoad& load : each.loading.onMembers) {
            const Member& member = structure.members[load.member];
            if (!member.bar || structure.sections[member.section].rigid) continue;
            const Section& section = structure.sections[member.section];
            Vector3 across = localDirection(load, structure.chordAxes(member));
            const bool turns =
                load.kind == MemberLoad::Kind::Couple || load.kind == MemberLoad::Kind::DistributedCouple;
            if (turns) across = cross(across, {1, 0, 0});
            if (!section.I && std::abs(across.y) > alongBar) marks.bendsFreely[load.member][0] = true;
            if (!section.IY && std::abs(across.z) > alongBar) marks.bendsFreely[load.member][1] = true;
        }
    }
    return marks;
}

}  // namespace

std::optional<std::string> whyUndefined(const Analysis& analysis, const Effect& effect) {
    const Structure& structure = analysis.model().structure;
    const auto marks = [&] { return analysis.remember(MarksKey(), [&] { return marksOf(analysis.model()); }); };
    if (effect.kind == Effect::Kind::Displacement && effect.freedom >= RX &&
        analysis.solver().isIdle(effect.item, effect.freedom) && marks()->beamMeets[effect.item]) {
        return phrase(
            "Node {} is a hinge, so each member there turns its own way. Ask for a member's SLOPE at that end.",
            structure.nodes[effect.item].name);
    }
    if (effect.kind != Effect::Kind::Member || !structure.members[effect.item].bar) return {};
    const bool inY = effect.along == Along::Deflection || effect.along == Along::Slope;
    if ((inY || effect.along == Along::DeflectionZ) && marks()->bendsFreely[effect.item][inY ? 0 : 1]) {
        const Member& bar = structure.members[effect.item];
        return phrase(
            "Bar {} is loaded across its length, and its section {} has no {}. Give one, or ask for the "
            "displacements of its nodes.",
            bar.name, structure.sections[bar.section].name, inY ? "I" : "IY");
    }
    return {};
}

}  // namespace sa
