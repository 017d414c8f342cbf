#include "tables/frame_tables.h"

#include <algorithm>

#include "members/effects.h"
#include "members/soil_pressure.h"
#include "model/topology.h"
#include "numeric/piecewise.h"
#include "results/case_results.h"
#include "results/effect_labels.h"
#include "results/sided_stations.h"
#include "results/undefined.h"
#include "tables/table.h"

namespace sa {
namespace {

struct Column {
    std::string heading;
    Effect effect;
    double sign = 1;
    bool ofSoil = false;  ///< The pressure that goes with the effect, a deflection.
};

Column columnOf(const Analysis& analysis, const Effect& effect, const std::string& name) {
    return {effectHeading(name, effect, analysis.model().units), effect};
}

std::vector<Along> forcesOf(const Structure& structure) {
    std::vector<Along> forces;
    for (const Freedom freedom : structure.freedoms()) forces.push_back(static_cast<Along>(freedom));
    return forces;
}

Table tableOf(Row headings, const std::vector<Column>& columns, std::size_t rows) {
    for (const Column& column : columns) headings.emplace_back(column.heading);
    return Table::byCase(std::move(headings), rows, "Name one case, use fewer stations, or use SA_RESULT.");
}

/// One case's values.
class CaseColumns {
public:
    CaseColumns(const Analysis& analysis, CaseChoice choice)
        : analysis_(analysis),
          results_(caseResults(analysis, choice.index)),
          bound_(choice.bound),
          label_(labelOf(analysis, choice)) {}

    /// Empty where there is no one value.
    Cell value(const Column& column, std::size_t item, const SidedStation& place) const {
        Effect effect = placedAt(column.effect, place.x, place.side);
        effect.item = item;
        if (whyUndefined(analysis_, effect)) return {};
        if (column.ofSoil) {
            const Structure& structure = analysis_.model().structure;
            if (structure.members[item].beds.empty()) return {};
            return pick(soilPressureOf(structure, structure.members[item]).of(results_->range(effect)), bound_);
        }
        return pick(scaled(column.sign, results_->range(effect)), bound_);
    }

    void addRow(Table& table, Row row, const std::vector<Column>& columns, std::size_t item,
                const SidedStation& place = {}) const {
        row.reserve(row.size() + columns.size() + 1);
        for (const Column& column : columns) row.push_back(value(column, item, place));
        table.add(std::move(row), label_);
    }

    const std::string& label() const { return label_; }

private:
    const Analysis& analysis_;
    std::shared_ptr<const Results> results_;
    Bound bound_;
    std::string label_;
};

std::vector<Row> nodeTable(const Analysis& analysis, std::span<const CaseChoice> cases, Effect::Kind kind,
                           const std::vector<bool>& listed) {
    const Structure& structure = analysis.model().structure;
    std::vector<Column> columns;
    for (const Freedom freedom : structure.freedoms()) {
        const Effect effect{.kind = kind, .freedom = freedom};
        columns.push_back(columnOf(analysis, effect, symbolOf(effect)));
    }
    Table table = tableOf({"Node"}, columns, cases.size() * std::count(listed.begin(), listed.end(), true));
    for (const CaseChoice& choice : cases) {
        const CaseColumns values(analysis, choice);
        for (std::size_t node = 0; node < listed.size(); ++node) {
            if (listed[node]) values.addRow(table, {structure.nodes[node].name}, columns, node);
        }
    }
    return table.takeRows();
}

/// For each member, its ends and the places where a case's diagrams may step; ascending.
std::vector<std::vector<double>> stepsOf(const Analysis& analysis, std::size_t caseIndex) {
    const Model& model = analysis.model();
    std::vector<bool> acts(model.cases.size());
    for (const Combination& combination : analysis.alternatives(caseIndex)) {
        for (const CaseTerm& term : combination) acts[term.index] = true;
    }
    std::vector<std::vector<double>> steps;
    steps.reserve(model.structure.members.size());
    for (const Member& member : model.structure.members) steps.push_back(member.hinges);
    for (std::size_t index = 0; index < acts.size(); ++index) {
        if (!acts[index]) continue;
        for (const MemberLoad& load : model.cases[index].loading.onMembers) {
            const bool inside = load.a > 0 && load.a < model.structure.members[load.member].span;
            if (inside && isConcentratedForce(load)) steps[load.member].push_back(load.a);
        }
    }
    for (std::size_t m = 0; m < steps.size(); ++m) {
        steps[m].insert(steps[m].end(), {0, model.structure.members[m].span});
        sortUnique(steps[m]);
    }
    return steps;
}

}  // namespace

std::vector<Row> endsTable(const Analysis& analysis, std::span<const CaseChoice> cases) {
    const Structure& structure = analysis.model().structure;
    std::vector<Column> columns;
    for (const std::string end : {"i", "j"}) {
        for (const Along along : forcesOf(structure)) {
            columns.push_back(columnOf(analysis, memberEffect(0, along), symbolOf(memberEffect(0, along)) + end));
        }
        columns.back().heading = heading("M" + end, "clockwise +", dimension::moment, analysis.model().units);
    }
    columns.back().sign = -1;
    Table table = tableOf({"Member"}, columns, cases.size() * structure.members.size());
    for (const CaseChoice& choice : cases) {
        const CaseColumns values(analysis, choice);
        for (std::size_t index = 0; index < structure.members.size(); ++index) {
            const Member& member = structure.members[index];
            const std::array<SidedStation, 2> ends{{{0, Side::After}, {member.span, Side::Before}}};
            Row row(columns.size() + 2);
            row.front() = member.name;
            for (std::size_t c = 0; c < columns.size(); ++c)
                row[c + 1] = values.value(columns[c], index, ends[2 * c / columns.size()]);
            row.back() = values.label();
            table.add(std::move(row));
        }
    }
    return table.takeRows();
}

std::vector<Row> reactionsTable(const Analysis& analysis, std::span<const CaseChoice> cases) {
    return nodeTable(analysis, cases, Effect::Kind::Reaction, groundedNodes(analysis.model().structure));
}

std::vector<Row> displacementsTable(const Analysis& analysis, std::span<const CaseChoice> cases) {
    return nodeTable(analysis, cases, Effect::Kind::Displacement,
                     std::vector<bool>(analysis.model().structure.nodes.size(), true));
}

std::vector<Row> extremesTable(const Analysis& analysis, std::span<const CaseChoice> cases) {
    const Model& model = analysis.model();
    std::vector<Along> quantities{Along::M, Along::V, Along::N, Along::Deflection};
    if (model.structure.space)
        quantities.insert(quantities.end(), {Along::MY, Along::VZ, Along::T, Along::DeflectionZ});
    std::vector<Column> columns;
    for (const Along along : quantities) {
        for (const char* which : {"max", "min"}) {
            columns.push_back(columnOf(analysis, memberEffect(0, along), extremeStemOf(along) + which));
            columns.push_back({heading("at x", "from i", dimension::length, model.units)});
        }
    }
    const std::vector<CaseChoice> wholeCases = withoutBounds(cases);
    Table table = tableOf({"Member"}, columns, wholeCases.size() * model.structure.members.size());
    for (const CaseChoice& choice : wholeCases) {
        const auto results = caseResults(analysis, choice.index);
        for (std::size_t member = 0; member < model.structure.members.size(); ++member) {
            Row& row = table.add({model.structure.members[member].name});
            row.reserve(columns.size() + 2);
            for (const Along along : quantities) {
                const Effect effect = memberEffect(member, along);
                if (whyUndefined(analysis, effect)) {
                    row.resize(row.size() + 4);
                    continue;
                }
                const auto [least, largest] = results->extremes(effect);
                row.insert(row.end(), {largest.value, largest.x, least.value, least.x});
            }
            row.emplace_back(labelOf(analysis, choice));
        }
    }
    return table.takeRows();
}

std::vector<Row> stationsTable(const Analysis& analysis, std::span<const CaseChoice> cases) {
    const Model& model = analysis.model();
    const auto& members = model.structure.members;
    std::vector<Along> quantities = forcesOf(model.structure);
    quantities.insert(quantities.end(), {Along::Slope, Along::Deflection});
    if (model.structure.space) quantities.insert(quantities.end(), {Along::DeflectionZ, Along::Twist});
    std::vector<Column> columns;
    columns.reserve(quantities.size());
    for (const Along along : quantities)
        columns.push_back(columnOf(analysis, memberEffect(0, along), symbolOf(memberEffect(0, along))));
    if (hasBeds(model.structure)) {
        columns.push_back({heading("PRESSURE", "compression +", dimension::intensity, model.units),
                           memberEffect(0, Along::Deflection), 1, true});
    }
    Table table = tableOf({"Member", heading("x", "from i", dimension::length, model.units)}, columns,
                          cases.size() * members.size() * (model.options.stations + 1));
    for (const CaseChoice& choice : cases) {
        const CaseColumns values(analysis, choice);
        const auto steps = stepsOf(analysis, choice.index);
        for (std::size_t member = 0; member < members.size(); ++member) {
            const auto stepsAt = [&](double x) {
                return std::binary_search(steps[member].begin(), steps[member].end(), x);
            };
            for (const SidedStation& place : sidedStations(steps[member], model.options.stations, stepsAt)) {
                values.addRow(table, {members[member].name, place.x}, columns, member, place);
            }
        }
    }
    return table.takeRows();
}

std::vector<CaseChoice> withoutBounds(std::span<const CaseChoice> cases) {
    std::vector<CaseChoice> whole;
    for (const CaseChoice& choice : cases) {
        if (whole.empty() || whole.back().index != choice.index) whole.push_back({choice.index});
    }
    return whole;
}

}  // namespace sa
