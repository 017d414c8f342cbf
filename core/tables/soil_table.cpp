#include "tables/soil_table.h"

#include "members/effects.h"
#include "results/case_results.h"
#include "results/quantities.h"
#include "tables/frame_tables.h"
#include "tables/table.h"

namespace sa {
namespace {

constexpr std::size_t soilColumns = 8;

/// Adds the whole force and the first stretch to `row`, and returns rows for any further stretches.
std::vector<Row> addContact(const Structure& structure, std::size_t index, const Solution& solution, Row& row) {
    const Member& member = structure.members[index];
    const auto response = solution.response(index);
    const double force = dot(linearPart(soilResultant(structure, member, *response)), structure.chordAxes(member).y);
    row.emplace_back(cleaned(-structure.groundSide(member) * force, solution.noise.force));
    std::vector<Row> further;
    for (const Bed& stretch : pressedStretches(structure, member, *response, solution.noise.translation)) {
        Row& holder = row.size() < soilColumns ? row : further.emplace_back(Row{member.name});
        holder.resize(soilColumns - 2);
        holder.insert(holder.end(), {stretch.a, stretch.b});
    }
    return further;
}

}  // namespace

std::vector<Row> soilTable(const Analysis& analysis, std::span<const CaseChoice> cases) {
    const Model& model = analysis.model();
    const Structure& structure = model.structure;
    const auto place = [&](std::string_view name) { return heading(name, "from i", dimension::length, model.units); };
    Table table =
        Table::byCase({"Member", heading("Pressure max", "compression +", dimension::intensity, model.units),
                       place("at x"), heading("Pressure min", "compression +", dimension::intensity, model.units),
                       place("at x"), heading("Whole force", "compression +", dimension::force, model.units),
                       place("Pressed from x"), place("to x")},
                      0, "Name one case, or use SA_RESULT.");
    for (const CaseChoice& choice : withoutBounds(cases)) {
        const auto results = caseResults(analysis, choice.index);
        const std::string label = labelOf(analysis, choice);
        for (std::size_t m = 0; m < structure.members.size(); ++m) {
            const Member& member = structure.members[m];
            if (member.beds.empty()) continue;
            const auto [least, largest] =
                soilPressureOf(structure, member).of(results->extremes(memberEffect(m, Along::Deflection)));
            Row row{member.name, largest.value, largest.x, least.value, least.x};
            std::vector<Row> further;
            if (!analysis.isBounded(choice.index))
                further =
                    addContact(structure, m, *analysis.solution(analysis.alternatives(choice.index).front()), row);
            row.resize(soilColumns);
            table.add(std::move(row), label);
            for (Row& each : further) table.add(std::move(each), label);
        }
    }
    return table.takeRows();
}

}  // namespace sa
