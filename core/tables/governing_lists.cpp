#include "tables/governing_lists.h"

#include <algorithm>
#include <cmath>

#include "cells/text.h"
#include "members/effects.h"
#include "members/soil_pressure.h"
#include "model/dimension.h"
#include "model/topology.h"
#include "reader/small_length.h"
#include "results/case_results.h"
#include "results/case_stresses.h"
#include "results/effect_labels.h"
#include "results/governing.h"
#include "results/spans.h"

namespace sa {
namespace {

/// Ranks each row by the largest share that it has of a column's worst value. `senses` has, for each column after the
/// name, +1 if its largest value is the worst, −1 if its least is, and 0 if it is no measure.
void rankByColumns(GoverningList& list, const std::vector<int>& senses) {
    // Of rows that tie, as in a symmetric structure, one is enough: the rest give way to another column's worst.
    constexpr double runnerUp = 0.99;
    list.ranks.assign(list.rows.size(), 0);
    for (std::size_t c = 0; c < senses.size(); ++c) {
        std::vector<double> sizes;
        sizes.reserve(list.rows.size());
        for (const Row& row : list.rows) {
            const auto* value = std::get_if<double>(&row[c + 1]);
            sizes.push_back(value != nullptr ? senses[c] * *value : 0);
        }
        const auto worst = std::max_element(sizes.begin(), sizes.end());
        if (worst == sizes.end() || *worst <= 0) continue;
        for (std::size_t r = 0; r < sizes.size(); ++r)
            list.ranks[r] = std::max(list.ranks[r], runnerUp * sizes[r] / *worst);
        list.ranks[worst - sizes.begin()] = 1;
    }
}

class ForceLister {
public:
    ForceLister(const Analysis& analysis, std::size_t caseIndex)
        : analysis_(analysis),
          model_(analysis.model()),
          caseIndex_(caseIndex),
          results_(caseResults(analysis, caseIndex)) {}

    /// Bending about local z, or with MY and VZ about local y; beside it the axial force, or the torque.
    GoverningList members(Along moment, Along shear, Along third) const {
        const auto& members = model_.structure.members;
        GoverningList list{"Members",
                           {"Member", over(moment, "max"), atX(), over(moment, "min"), atX(), over(shear, "peak"),
                            over(third, "max"), over(third, "min")}};
        for (std::size_t m = 0; m < members.size(); ++m) {
            const Extremes bending = along(m, moment);
            const Extremes axial = along(m, third);
            list.rows.push_back({members[m].name, bending.max.value, bending.max.x, bending.min.value, bending.min.x,
                                 peakOf(along(m, shear)), axial.max.value, axial.min.value});
        }
        rankByColumns(list, {1, 0, -1, 0, 1, 1, -1});
        return list;
    }

    GoverningList bars() const {
        const auto& members = model_.structure.members;
        const bool space = model_.structure.space;
        GoverningList list{"Bars",
                           {"Bar", label("Length", dimension::length), over(Along::N, "max"), over(Along::N, "min"),
                            over(Along::M, "peak"), "Acts as"}};
        if (space) list.headings.emplace_back(over(Along::MY, "peak"));
        for (std::size_t m = 0; m < members.size(); ++m) {
            const auto [least, largest] = along(m, Along::N);
            const char* action = largest.value > 0 ? (least.value < 0 ? "both" : "tie")
                                 : least.value < 0 ? "strut"
                                                   : "idle";
            list.rows.push_back(
                {members[m].name, members[m].span, largest.value, least.value, peakOf(along(m, Along::M)), action});
            if (space) list.rows.back().emplace_back(peakOf(along(m, Along::MY)));
        }
        rankByColumns(list, space ? std::vector{0, 1, -1, 1, 0, 1} : std::vector{0, 1, -1, 1});
        return list;
    }

    GoverningList cables() const {
        GoverningList list{
            "Cables",
            {"Cable", label("H max", dimension::force), label("T max", dimension::force),
             label("M max", dimension::moment), label("M min", dimension::moment), label("V peak", dimension::force)}};
        for (std::size_t c = 0; c < model_.cables.size(); ++c) {
            const auto of = [c](Effect::OfCable quantity) { return cableEffect(c, quantity); };
            Row& row = list.rows.emplace_back(Row{model_.cables[c].name, results_->range(of(Effect::OfCable::H)).max,
                                                  results_->range(of(Effect::OfCable::TMax)).max});
            if (model_.cables[c].girderHinges != 0) {
                const Extremes bending = results_->extremes(of(Effect::OfCable::M));
                row.insert(row.end(),
                           {bending.max.value, bending.min.value, peakOf(results_->extremes(of(Effect::OfCable::V)))});
            }
            row.resize(list.headings.size());
        }
        rankByColumns(list, {1, 1, 1, -1, 1});
        return list;
    }

    GoverningList foundations() const {
        const Structure& structure = model_.structure;
        GoverningList list{
            "Soil pressures",
            {"Soil beneath", label("p max", dimension::intensity), atX(), label("p min", dimension::intensity), atX()}};
        for (std::size_t m = 0; m < structure.members.size(); ++m) {
            const Member& member = structure.members[m];
            if (member.beds.empty()) continue;
            const auto [least, largest] = soilPressureOf(structure, member).of(along(m, Along::Deflection));
            list.rows.push_back({member.name, largest.value, largest.x, least.value, least.x});
        }
        rankByColumns(list, {1, 0, -1});
        return list;
    }

    /// At their centres.
    GoverningList plates() const {
        GoverningList list{"Plates",
                           {"Plate", label("S1 max", dimension::stress), label("S2 min", dimension::stress),
                            label("von Mises", dimension::stress)}};
        const CaseStresses largest(analysis_, {caseIndex_, Bound::Max});
        const CaseStresses least(analysis_, {caseIndex_, Bound::Min});
        for (const Plate& plate : model_.structure.plates) {
            list.rows.push_back({plate.name, largest.value(StressQuantity::S1, plate.name),
                                 least.value(StressQuantity::S2, plate.name),
                                 largest.value(StressQuantity::VonMises, plate.name)});
        }
        rankByColumns(list, {1, -1, 1});
        return list;
    }

private:
    Extremes along(std::size_t member, Along quantity) const {
        return results_->extremes(memberEffect(member, quantity));
    }
    std::string label(std::string_view name, Dimension dimension) const {
        return heading(name, "", dimension, model_.units);
    }
    std::string atX() const { return label("at x", dimension::length); }
    std::string over(Along quantity, std::string_view which) const {
        const Effect effect{.kind = Effect::Kind::Member, .along = quantity};
        return label(phrase("{} {}", symbolOf(effect), which), dimensionOf(effect));
    }

    const Analysis& analysis_;
    const Model& model_;
    std::size_t caseIndex_;
    std::shared_ptr<const Results> results_;
};

}  // namespace

std::vector<GoverningList> forceLists(const Analysis& analysis, std::size_t caseIndex) {
    const Model& model = analysis.model();
    const auto& members = model.structure.members;
    const ForceLister lister(analysis, caseIndex);
    std::vector<GoverningList> lists;
    if (std::any_of(members.begin(), members.end(), [](const Member& member) { return !member.bar; })) {
        lists.push_back(lister.members(Along::M, Along::V, Along::N));
        if (model.structure.space) lists.push_back(lister.members(Along::MY, Along::VZ, Along::T));
    } else if (!members.empty()) {
        lists.push_back(lister.bars());
    }
    if (hasBeds(model.structure)) lists.push_back(lister.foundations());
    if (!model.cables.empty()) lists.push_back(lister.cables());
    if (!model.structure.plates.empty() && hasStresses(analysis, caseIndex)) lists.push_back(lister.plates());
    return lists;
}

GoverningList deflectionList(const Analysis& analysis, std::span<const CaseChoice> cases) {
    /// A span that deflects less is shown as not deflecting at all.
    constexpr double stiffest = 1e6;
    const Model& model = analysis.model();
    const SmallLength unit = smallLengthOf(model.units);
    GoverningList list{"Deflections", {"Deflection of", heading("L", "", dimension::length, model.units)}};
    for (const CaseChoice& choice : cases) {
        const std::string name = labelOf(analysis, choice);
        list.headings.insert(list.headings.end(),
                             {unit.symbol.empty() ? name : phrase("{} [{}]", name, unit.symbol), "as L/n"});
    }
    for (const Span& span : wholeSpans(model.structure)) {
        Row& row = list.rows.emplace_back(Row{span.name + (span.cantilever ? " (cantilever)" : ""), span.length});
        double share = 0;
        for (const CaseChoice& choice : cases) {
            const double deflection = spanDeflection(analysis, choice.index, span);
            const double own = std::abs(deflection) / span.length;
            share = std::max(share, own);
            // Rounded down, so that a limit is never shown as met when it is not.
            const double n = own * stiffest > 1 ? (1 + 1e-9) / own : 0;
            row.insert(row.end(), {deflection * unit.perLength, n == 0   ? "–"
                                                                : n < 10 ? "L/" + figure(n, 2)
                                                                         : phrase("L/{}", std::floor(n))});
        }
        list.ranks.push_back(share);
    }
    const double worst = list.ranks.empty() ? 0 : *std::max_element(list.ranks.begin(), list.ranks.end());
    for (double& rank : list.ranks) rank = worst > 0 ? rank / worst : 0;
    return list;
}

std::vector<GoverningList> reactionLists(const Analysis& analysis, std::size_t caseIndex) {
    const Model& model = analysis.model();
    const Structure& structure = model.structure;
    const auto results = caseResults(analysis, caseIndex);
    const std::vector<bool> grounded = groundedNodes(structure);
    using Triple = std::array<Freedom, 3>;
    std::vector<GoverningList> lists;
    for (const Triple& freedoms :
         structure.space ? std::vector<Triple>{{DY, DX, DZ}, {RX, RY, RZ}} : std::vector<Triple>{{DY, DX, RZ}}) {
        GoverningList& list = lists.emplace_back(GoverningList{"Reactions", {"Reaction at"}});
        for (const Freedom freedom : freedoms) {
            const Effect effect{.kind = Effect::Kind::Reaction, .freedom = freedom};
            for (const char* which : {" max", " min"})
                list.headings.emplace_back(heading(symbolOf(effect) + which, "", dimensionOf(effect), model.units));
        }
        for (std::size_t node = 0; node < grounded.size(); ++node) {
            if (!grounded[node]) continue;
            Row& row = list.rows.emplace_back(Row{structure.nodes[node].name});
            for (const Freedom freedom : freedoms) {
                const Range range = results->range({.kind = Effect::Kind::Reaction, .item = node, .freedom = freedom});
                row.insert(row.end(), {range.max, range.min});
            }
        }
        rankByColumns(list, {1, -1, 1, -1, 1, -1});
    }
    return lists;
}

}  // namespace sa
