#include "tables/prestress_table.h"

#include <algorithm>

#include "analysis/case_choice.h"
#include "cells/text.h"
#include "members/effects.h"
#include "results/effect_labels.h"
#include "results/prestress.h"
#include "results/sided_stations.h"
#include "tables/table.h"

namespace sa {
namespace {

std::vector<PrestressQuantity> prestressColumns(const Structure& structure) {
    std::vector<PrestressQuantity> columns;
    for (const Along along : {Along::M, Along::V, Along::N})
        columns.insert(columns.end(), {{along, PrestressPart::Primary}, {along, PrestressPart::Secondary}});
    for (const Along along : {Along::MY, Along::VZ, Along::T}) {
        if (structure.space) columns.push_back({along, PrestressPart::Secondary});
    }
    return columns;
}

}  // namespace

std::vector<Row> prestressTable(const Analysis& analysis, std::span<const CaseChoice> cases) {
    const Model& model = analysis.model();
    const std::vector<Member>& members = model.structure.members;
    std::vector<CaseChoice> stressed(cases.begin(), cases.end());
    std::erase_if(stressed, [&](const CaseChoice& choice) { return !hasTendons(analysis, choice.index); });
    if (stressed.empty() && !cases.empty()) {
        throw Failure(phrase("Case {} holds no TENDON. Name a case that does, or leave the case out.",
                             model.cases[cases.front().index].name));
    }

    const std::vector<PrestressQuantity> columns = prestressColumns(model.structure);
    Row headings{"Member", heading("x", "from i", dimension::length, model.units)};
    for (const auto& [along, part] : columns) {
        const Effect effect = memberEffect(0, along);
        const std::string name = symbolOf(effect) + (part == PrestressPart::Primary ? " primary" : " secondary");
        headings.emplace_back(effectHeading(name, effect, model.units));
    }
    Table table = Table::byCase(std::move(headings), stressed.size() * members.size() * (model.options.stations + 1),
                                "Name one case, use fewer stations, or use SA_RESULT.");
    for (const CaseChoice& choice : stressed) {
        const auto primary = prestressResults(analysis, choice.index, PrestressPart::Primary);
        const auto secondary = prestressResults(analysis, choice.index, PrestressPart::Secondary);
        const std::string label = labelOf(analysis, choice);
        for (std::size_t index = 0; index < members.size(); ++index) {
            const auto neverSteps = [](double) { return false; };
            for (const auto& [x, side] : sidedStations({0, members[index].span}, model.options.stations, neverSteps)) {
                Row row{members[index].name, x};
                for (const auto& [along, part] : columns) {
                    const Results& results = part == PrestressPart::Primary ? *primary : *secondary;
                    row.emplace_back(pick(results.range(placedAt(memberEffect(index, along), x, side)), choice.bound));
                }
                table.add(std::move(row), label);
            }
        }
    }
    return table.takeRows();
}

}  // namespace sa
