#include "results/model_warnings.h"

#include <algorithm>

#include "cells/text.h"
#include "model/topology.h"
#include "numeric/stations.h"

namespace sa {
namespace {

using Warnings = std::vector<Problem>;

void warnOf(Warnings& warnings, int row, std::string message) {
    warnings.push_back({Severity::Warning, row, std::move(message)});
}

bool holdsLoads(const Case& each) {
    return each.kind != Case::Kind::Combination && each.kind != Case::Kind::Envelope;
}

/// These are how a COMBO row that the range cuts short shows, or a table that has been sorted.
Warnings ofCases(const Model& model) {
    std::vector<bool> used(model.cases.size());
    bool combined = false;
    for (const Case& each : model.cases) {
        combined = combined || each.kind == Case::Kind::Combination;
        for (const CaseTerm& term : each.terms) used[term.index] = true;
    }
    Warnings warnings;
    for (std::size_t index = 0; index < model.cases.size(); ++index) {
        const Case& each = model.cases[index];
        if (!holdsLoads(each)) continue;
        // A model with no loads at all still has influence lines and frequencies.
        const bool isDefault = each.row == 0;
        if (each.loading.empty() && each.axles.empty() && each.lanes.empty()) {
            if (isDefault) continue;
            warnOf(warnings, each.row,
                   phrase("Case {} has no loads. A load belongs to the nearest CASE row above it: check the order of "
                          "the rows, and that the range holds them all.",
                          each.name));
        } else if (combined && !used[index]) {
            warnOf(warnings, each.row,
                   isDefault ? "The loads above the first CASE row are in no combination. Move them below a CASE row, "
                               "or add the case Default to a COMBO row."
                             : phrase("Case {} is in no combination. Add it to a COMBO row (with a factor of 0, if it "
                                      "is meant to be left out), and check that the range holds all of that row.",
                                      each.name));
        }
    }
    return warnings;
}

Warnings ofAxles(const Model& model) {
    Warnings warnings;
    for (const Case& each : model.cases) {
        std::vector<Axle> axles = each.axles;
        std::stable_sort(axles.begin(), axles.end(), [](const Axle& a, const Axle& b) { return a.behind < b.behind; });
        const auto together = [](const Axle& a, const Axle& b) { return b.behind - a.behind <= samePlace * b.behind; };
        const auto first = std::adjacent_find(axles.begin(), axles.end(), together);
        if (first == axles.end()) continue;
        warnOf(warnings, first[1].row,
               phrase("This axle is at the same place as the one in row {}, {} behind the first. Measure each distance "
                      "from the first axle, not from the one before; or give the two as one load.",
                      first->row, figure(first->behind)));
    }
    return warnings;
}

/// One rigid link or prop in a frame is usual. Two that meet at a pin with nothing else are part of a truss.
Warnings ofTruss(const Model& model) {
    const Structure& structure = model.structure;
    const auto isPinEnded = [](const Member& member) {
        return member.shape == Shape::Straight && member.releasedI[RZ] && member.releasedJ[RZ];
    };
    const auto isRigidBar = [&](const Member& member) {
        return isPinEnded(member) && !structure.sections[member.section].A && !structure.sections[member.section].rigid;
    };
    const std::vector<Member>& members = structure.members;
    if (std::none_of(members.begin(), members.end(), isRigidBar)) return {};

    std::vector<int> rigidBars(structure.nodes.size());
    std::vector<bool> isHeld = groundedNodes(structure);
    for (const Member& member : members) {
        for (const std::size_t node : {member.i, member.j}) {
            if (isRigidBar(member)) ++rigidBars[node];
            if (!isPinEnded(member)) isHeld[node] = true;
        }
    }
    const bool allRigid = structure.springs.empty() &&
                          std::all_of(members.begin(), members.end(),
                                      [&](const Member& member) { return member.bar && isRigidBar(member); });
    const auto isTrussJoint = [&](std::size_t node) { return rigidBars[node] >= 2 && !isHeld[node]; };
    const auto bar = std::find_if(members.begin(), members.end(), [&](const Member& member) {
        return isRigidBar(member) && (allRigid || isTrussJoint(member.i) || isTrussJoint(member.j));
    });
    if (bar == members.end()) return {};
    return {{Severity::Warning, bar->row,
             phrase("Truss bars such as {} cannot stretch, as section {} has no area, so they add nothing to the "
                    "deflections. Give them AE, or a SECTION with an area.",
                    bar->name, structure.sections[bar->section].name)}};
}

/// Adds a warning for each row of which every item has one: a row for a group may well take in some that are idle.
template <typename Item, typename Why>
void warnOfRows(Warnings& warnings, const std::vector<Item>& items, Why why) {
    for (std::size_t first = 0, end = 0; first < items.size(); first = end) {
        bool idle = true;
        for (; end < items.size() && items[end].row == items[first].row; ++end) idle = idle && !why(items[end]).empty();
        if (idle) warnOf(warnings, items[first].row, why(items[first]));
    }
}

/// These are not errors, as a table that lists every node may well have them, and its results are right.
Warnings ofHeldNodes(const Model& model) {
    const Structure& structure = model.structure;
    if (structure.springs.empty() && model.masses.empty()) return {};
    const std::vector<const Support*> supports = supportsAtNodes(structure);
    const auto holds = [&](std::size_t node, Freedom freedom) {
        const Support* support = supports[node];
        if (support == nullptr || support->liftsOff || !support->held[freedom]) return false;
        return support->angle == 0 || freedom == RZ || (freedom <= DY && support->held[DX] && support->held[DY]);
    };
    Warnings warnings;
    warnOfRows(warnings, structure.springs, [&](const Spring& spring) {
        for (const Freedom freedom : structure.freedoms()) {
            if (spring.direction()[freedom] != 0 && !holds(spring.node, freedom)) return std::string();
        }
        return phrase(
            "This spring does nothing, as the support of row {0} holds node {1} in its direction. Give {1} a SUPPORT "
            "row that holds only the other freedoms, or write SUPPORT, {1}, FREE.",
            supports[spring.node]->row, structure.nodes[spring.node].name);
    });
    warnOfRows(warnings, model.masses, [&](const NodeMass& mass) {
        const bool still =
            mass.freedom ? holds(mass.node, *mass.freedom)
                         : holds(mass.node, DX) && holds(mass.node, DY) && (!structure.space || holds(mass.node, DZ));
        if (!still || mass.mass == 0) return std::string();
        return phrase("This mass does nothing, as its support keeps node {} from moving. Check the node.",
                      structure.nodes[mass.node].name);
    });
    return warnings;
}

/// Nor is this: snow may well be put on every member of a frame, and none of it then falls on the columns.
Warnings ofProjectedLoads(const Model& model) {
    constexpr double parallel = 1e-12;  // A sine below this is round-off.
    const Structure& structure = model.structure;
    Warnings warnings;
    for (const Case& each : model.cases) {
        warnOfRows(warnings, each.loading.onMembers, [&](const MemberLoad& load) {
            const Member& member = structure.members[load.member];
            if (load.measure != MemberLoad::Measure::Projected || member.shape != Shape::Straight ||
                norm(cross(structure.chord(member), load.direction)) > parallel * member.span) {
                return std::string();
            }
            return phrase(
                "This load does nothing, as {} lies along it and so has no projected length. Leave out PROJECTED, or "
                "check the direction.",
                member.name);
        });
    }
    return warnings;
}

/// Only a member's end that is not pinned, a spring or a diaphragm turns a node.
Warnings ofRotaryInertias(const Model& model) {
    const Structure& structure = model.structure;
    if (model.masses.empty()) return {};
    std::vector<bool> turns(structure.nodes.size());
    for (const Member& member : structure.members) {
        const bool twists = structure.space && !member.bar;
        if (twists || !member.releasedI[RZ]) turns[member.i] = true;
        if (twists || !member.releasedJ[RZ]) turns[member.j] = true;
    }
    for (const Spring& spring : structure.springs) turns[spring.node] = turns[spring.node] || spring.freedom >= RX;
    for (const Diaphragm& diaphragm : structure.diaphragms) {
        for (const std::size_t node : diaphragm.nodes) turns[node] = true;
    }
    Warnings warnings;
    warnOfRows(warnings, model.masses, [&](const NodeMass& mass) {
        if (mass.freedom.value_or(DX) < RX || turns[mass.node] || mass.mass == 0) return std::string();
        return phrase(
            "This rotary inertia does nothing, as no member is rigidly joined to node {}. Check the node, or remove "
            "the hinge.",
            structure.nodes[mass.node].name);
    });
    return warnings;
}

/// `PROPERTY, EI, MASS` does not reach the members of 2EI.
Warnings ofSpareMultiples(const Model& model) {
    const Structure& structure = model.structure;
    std::vector<bool> used(structure.sections.size());
    for (const Plate& plate : structure.plates) used[plate.section] = true;
    for (const Member& member : structure.members) {
        used[member.section] = true;
        for (const Taper& taper : member.tapers) used[taper.section] = true;
    }
    Warnings warnings;
    for (std::size_t index = 0; index < used.size(); ++index) {
        const Section& section = structure.sections[index];
        if (used[index] || section.E != 1 || section.mass.value_or(0) == 0) continue;
        warnOf(
            warnings, section.row,
            phrase("No member has section {}, so its MASS does nothing. Each multiple of EI is a section of its own: "
                   "name the one that the members have.",
                   section.name));
    }
    return warnings;
}

}  // namespace

std::vector<Problem> modelWarnings(const Model& model) {
    constexpr std::size_t mostOfOneKind = 50;
    Warnings all;
    for (const auto check :
         {ofCases, ofAxles, ofTruss, ofHeldNodes, ofRotaryInertias, ofProjectedLoads, ofSpareMultiples}) {
        Warnings found = check(model);
        found.resize(std::min(found.size(), mostOfOneKind));
        all.insert(all.end(), found.begin(), found.end());
    }
    std::stable_sort(all.begin(), all.end(), [](const Problem& a, const Problem& b) { return a.row < b.row; });
    return all;
}

}  // namespace sa
