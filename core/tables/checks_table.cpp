#include "tables/checks_table.h"

#include "cells/text.h"
#include "members/rod.h"
#include "members/soil_pressure.h"
#include "model/features.h"
#include "model/topology.h"
#include "plates/plate_element.h"
#include "results/case_results.h"
#include "results/effect_labels.h"
#include "tables/table.h"

namespace sa {
namespace {

/// An estimated error below this share of the largest force is shown as 0.
constexpr double unremarkableError = 1e-9;

constexpr Scope checksScope{"The CHECKS table", "structures on supports, springs and foundations",
                            feature::anyFrame | feature::rodLoads | feature::oneWay | feature::joints |
                                Features{Feature::Plate, Feature::Cable, Feature::SecondOrder, Feature::Foundation,
                                         Feature::FoundationLiftOff}};

/// Forces, and their moments about the origin.
struct Resultant {
    Vector6 sum{};
    double forces = 0;  ///< The sum of the sizes, which tells what is round-off.
    double moments = 0;

    void add(const Vector3& position, const Vector6& load) {
        addScaled(sum, 1, joined(linearPart(load), angularPart(load) + cross(position, linearPart(load))));
        forces += norm(linearPart(load));
        moments += norm(angularPart(load)) + norm(position) * norm(linearPart(load));
    }
};

/// By statics alone, so that the solver has no part in it: each member is followed from one end, without its bed.
Resultant totalLoad(const Structure& structure, const Loading& loading) {
    Resultant total;
    for (const NodeLoad& load : loading.onNodes) total.add(structure.nodes[load.node].position, load.value);
    std::shared_ptr<const Rod> rod;
    for (std::size_t k = 0; k < loading.onMembers.size(); ++k) {
        const MemberLoad& load = loading.onMembers[k];
        const Member& member = structure.members[load.member];
        if (k == 0 || loading.onMembers[k - 1].member != load.member) rod = makeRod(structure, member);
        if (load.prestress) continue;  // A tendon is part of its member, and applies nothing to the whole.
        const Vector6 carried = scaled(-1, rod->follow({}, {&load, 1})->state(member.span, Side::After).force);
        total.add(structure.nodes[member.j].position, rod->axes(member.span).toGlobal(carried));
    }
    for (const PlateLoad& load : loading.onPlates) {
        const Plate& plate = structure.plates[load.plate];
        const PlateVector forces = plateLoads(structure, load);
        for (std::size_t k = 0; k < plate.corners; ++k) {
            total.add(structure.nodes[plate.nodes[k]].position, {forces[2 * k], forces[2 * k + 1]});
        }
    }
    return total;
}

/// The totals of the loads and of the reactions, about the origin and with round-off cleaned.
std::array<Vector6, 2> totalsOf(const Analysis& analysis, const Combination& combination) {
    const Structure& structure = analysis.model().structure;
    const auto solution = analysis.solution(combination);
    const Resultant loads = totalLoad(structure, analysis.loading(combination));
    Resultant reactions;
    for (std::size_t node = 0; node < structure.nodes.size(); ++node) {
        reactions.add(structure.nodes[node].position, solution->reactions[node]);
    }
    for (std::size_t m = 0; m < structure.members.size(); ++m) {
        const Member& member = structure.members[m];
        if (!member.beds.empty())
            reactions.add(structure.nodes[member.i].position, soilResultant(structure, member, *solution->response(m)));
    }
    std::array totals{loads.sum, reactions.sum};
    for (const Freedom freedom : structure.freedoms()) {
        const double size = freedom < RX ? loads.forces + reactions.forces : loads.moments + reactions.moments;
        for (Vector6& total : totals)
            total[freedom] = cleaned(total[freedom], Noise::share * size + solution->noise.ofForce(freedom));
    }
    return totals;
}

void addCase(const Analysis& analysis, CaseChoice choice, Table& table) {
    const Model& model = analysis.model();
    const Combination combination = analysis.alternatives(choice.index).front();
    requireScope(checksScope, model, combination);
    const auto solution = analysis.solution(combination);
    const auto [loads, reactions] = totalsOf(analysis, combination);
    const std::string label = labelOf(analysis, choice);
    for (const Freedom freedom : model.structure.freedoms()) {
        const Effect effect{.kind = Effect::Kind::Reaction, .freedom = freedom};
        const std::string name =
            effectHeading(symbolOf(effect) + (freedom < RX ? "" : " about the origin"), effect, model.units);
        const char* note = freedom >= RX && model.options.pDelta ? "; they differ by the second-order moment" : "";
        table.add({"Loads: total " + name, loads[freedom]}, label);
        table.add({"Reactions: total " + name + note, reactions[freedom]}, label);
    }
    table.add({"Equilibrium residual (share of the largest force)", cleaned(solution->residual, Noise::share)}, label);
    table.add({"Estimated error (share of the largest force)", cleaned(solution->uncertainty, unremarkableError)},
              label);
}

}  // namespace

std::vector<Row> checksTable(const Analysis& analysis, std::span<const CaseChoice> cases) {
    const Solver& solver = analysis.solver();
    Table table = Table::byCase({"Check", "Value"}, 0, "Name a case.");
    const bool bedded = hasBeds(solver.structure());
    table.add({"Static indeterminacy (redundant forces)",
               bedded ? Cell("infinite") : Cell(static_cast<double>(solver.staticIndeterminacy()))});
    table.add({"Kinematic indeterminacy (joint freedoms)", static_cast<double>(solver.unknownCount())});
    for (const CaseChoice& choice : cases) {
        if (!analysis.isBounded(choice.index)) addCase(analysis, choice, table);
    }
    return table.takeRows();
}

std::vector<Row> equilibriumTable(const Analysis& analysis, std::span<const CaseChoice> cases) {
    const Model& model = analysis.model();
    Row headings{"Total"};
    for (const Freedom freedom : model.structure.freedoms()) {
        const Effect effect{.kind = Effect::Kind::Reaction, .freedom = freedom};
        headings.emplace_back(heading("Σ " + symbolOf(effect), "", dimensionOf(effect), model.units));
    }
    Table table = Table::byCase(std::move(headings), 0, "Name a case.");
    for (const CaseChoice& choice : cases) {
        if (analysis.isBounded(choice.index)) continue;
        const auto totals = totalsOf(analysis, analysis.alternatives(choice.index).front());
        for (std::size_t k = 0; k < totals.size(); ++k) {
            Row row{k == 0 ? "Loads" : "Reactions"};
            for (const Freedom freedom : model.structure.freedoms()) row.emplace_back(totals[k][freedom]);
            table.add(std::move(row), labelOf(analysis, choice));
        }
    }
    return table.takeRows();
}

}  // namespace sa
