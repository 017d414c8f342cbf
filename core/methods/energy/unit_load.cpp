#include "methods/energy/unit_load.h"

#include <algorithm>

#include "cells/text.h"
#include "cells/words.h"
#include "methods/common/macaulay.h"
#include "methods/common/skeleton.h"
#include "methods/common/steps.h"
#include "methods/energy/virtual_work.h"
#include "methods/flexibility/force_solution.h"
#include "methods/flexibility/work_steps.h"
#include "numeric/stations.h"

namespace sa::working {
namespace {

constexpr Scope scope{"The unit-load method", "linear structures of members",
                      feature::anyFrame | feature::joints | feature::rodLoads, "SA_RESULT"};
/// STEPS take their forces from the force method.
constexpr Scope stepsScope{"The unit-load method in STEPS", scope.purpose, forceMethodScope.accepted,
                           "the table without STEPS"};

struct Direction {
    std::string_view word;
    Freedom freedom;
    double sign = 1;
    bool local = false;
};

constexpr std::array<Direction, 17> directions{{
    {"DX", DX},
    {"DY", DY},
    {"DZ", DZ},
    {"RX", RX},
    {"RY", RY},
    {"RZ", RZ},
    {"DOWN", DY, -1},
    {"UP", DY},
    {"LEFT", DX, -1},
    {"RIGHT", DX},
    {"CW", RZ, -1},
    {"CCW", RZ},
    {"DEFLECTION", DY, 1, true},
    {"SLOPE", RZ, 1, true},
    {"X", DX},
    {"Y", DY},
    {"Z", DZ},
}};

Direction directionOf(const Structure& structure, const std::string& quantity) {
    const std::string word = folded(quantity);
    const auto* found = std::find_if(directions.begin(), directions.end(),
                                     [&](const Direction& direction) { return direction.word == word; });
    if (found == directions.end()) {
        throw Failure(
            phrase("\"{}\" is not a displacement. Use DX, DY or RZ (in space also DZ, RX and RY), a direction "
                   "such as DOWN or CW, or on a member DEFLECTION or SLOPE.",
                   quantity));
    }
    const auto freedoms = structure.freedoms();
    if (std::find(freedoms.begin(), freedoms.end(), found->freedom) == freedoms.end()) {
        throw Failure(phrase("A plane model has no {}. Use DX, DY or RZ.", word));
    }
    return *found;
}

UnitLoad onNode(const Analysis& analysis, const Direction& direction, const std::string& item) {
    if (direction.local || (!analysis.find(Item::Node, item) && analysis.find(Item::Member, item))) {
        throw Failure(
            "For a point of a member, give the member, and its position x after the case. For a node, use "
            "DX, DY or RZ.");
    }
    const std::size_t node = analysis.require(Item::Node, item);
    const std::string& name = analysis.model().structure.nodes[node].name;
    const bool couple = direction.freedom >= RX;
    if (couple && analysis.solver().isIdle(node, direction.freedom)) {
        throw Failure(
            phrase("Node {} has no rotation of its own, as every member is pinned to it. Ask for the SLOPE "
                   "of a member, with x at that end.",
                   name));
    }
    UnitLoad unit{{}, couple, phrase("{} at {}", direction.word, name)};
    unit.loading.onNodes.push_back({node, unitAlong(direction.freedom, direction.sign)});
    return unit;
}

UnitLoad onMember(const Analysis& analysis, const Direction& direction, const std::string& item, double x) {
    const std::size_t index = analysis.require(Item::Member, item);
    const Member& member = analysis.model().structure.members[index];
    if (!placeOnSpan(x, member.span)) {
        throw Failure(phrase("x = {} is off member {}. Give a position from 0 to {}.", figure(x), member.name,
                             figure(member.span)));
    }
    const bool couple = direction.freedom >= RX;
    if (couple && std::find(member.hinges.begin(), member.hinges.end(), x) != member.hinges.end()) {
        throw Failure(phrase("Member {} has a hinge at x = {}, and so two slopes. Give an x to one side of it.",
                             member.name, figure(x)));
    }
    const Vector6 along = unitAlong(direction.freedom, direction.sign);
    const double a = std::clamp(x, 0.0, member.span);
    UnitLoad unit{{}, couple, phrase("{} of {} at {}", direction.word, member.name, figure(a))};
    unit.loading.onMembers.push_back({.member = index,
                                      .kind = couple ? MemberLoad::Kind::Couple : MemberLoad::Kind::Point,
                                      .direction = couple ? angularPart(along) : linearPart(along),
                                      .local = direction.local,
                                      .value = 1,
                                      .a = a,
                                      .b = a});
    return unit;
}

/// The structure under the real loads, or under the unit load.
struct System {
    const Solution& solution;
    SortedLoads loads;
};

struct Columns {
    SumTable::Column bigM, smallM, P, k, L, AE, EI;
    SumTable::Column bending, axial, shear, torsion, temperature, misfit, spring, settlement;
};

Columns layOut(SumTable& table, const Units& units, bool couple, bool truss) {
    const Dimension result = couple ? dimension::rotation : dimension::length;
    const int perUnit = couple ? -1 : 0;
    const auto data = [&](std::string_view name, std::string_view sign, Dimension dimension) {
        return table.data(heading(name, sign, dimension, units));
    };
    const auto terms = [&](std::string_view name, bool kept = false) {
        return table.terms(heading(name, "", result, units), kept);
    };
    return {.bigM = data("M under the loads", "sagging +, x from end i", dimension::moment),
            .smallM = data("m under the unit load", "", {0, 1 + perUnit}),
            .P = data("P under the loads", "tension +", dimension::force),
            .k = data("k under the unit load", "tension +", {0, perUnit}),
            .L = data("L", "", dimension::length),
            .AE = data("AE", "", dimension::force),
            .EI = data("EI", "", dimension::rigidity),
            .bending = terms("∫Mm/EI", !truss),
            .axial = terms("PkL/AE", truss),
            .shear = terms("Shear ∫Vv/GAs"),
            .torsion = terms("Torsion ∫Tt/GJ"),
            .temperature = terms(truss ? "Temperature kαΔT·L" : "Temperature ∫(kαΔT + mκ)"),
            .misfit = terms("Lack of fit kλ"),
            .spring = terms("Spring Ff/stiffness"),
            .settlement = terms("Settlement −rΔ")};
}

/// M along a member, as an expression in x where it is straight.
std::string momentText(const Structure& structure, std::size_t m, const ForceDiagram& forces, const System& system) {
    const Member& member = structure.members[m];
    const auto at = [&](double x, Side side, Along quantity) {
        return cleaned(valueOf(quantity, forces.response.state(x, side)), forces.noise.of(quantity));
    };
    if (member.shape != Shape::Straight) {
        return phrase("{} at i, {} midway, {} at j", signedFigure(at(0, Side::After, Along::M)),
                      signedFigure(at(member.span / 2, Side::After, Along::M)),
                      signedFigure(at(member.span, Side::Before, Along::M)));
    }
    const Axes axes = structure.chordAxes(member);
    const auto inPlane = [&](const Axes& frame, Along shear, Along moment) {
        Macaulay sum;
        sum.addAction(0, at(0, Side::Before, shear), -at(0, Side::Before, moment));
        sum.addLoads(system.loads.onMembers[m], axes, frame, 0);
        return sum.before(member.span).expression().text();
    };
    std::string aboutZ = inPlane(axes, Along::V, Along::M);
    if (!structure.space) return aboutZ;
    const std::string aboutY = inPlane({axes.x, axes.z, -axes.y}, Along::VZ, Along::MY);
    return aboutY == "0" ? aboutZ : phrase("{}; MY: {}", aboutZ, aboutY);
}

double meanAxialForce(const Rod& rod, const ForceDiagram& forces, double length) {
    const std::vector<double> breaks = forces.response.breaks();
    double sum = 0;
    for (std::size_t k = 1; k < breaks.size(); ++k) {
        sum += rod.integrate([&](double x) { return forces.response.state(x, Side::After).force[DX]; }, breaks[k - 1],
                             breaks[k]);
    }
    return cleaned(sum / length, forces.noise.force);
}

void enterMember(SumTable& table, const Columns& columns, const Structure& structure, std::size_t m, const System& real,
                 const System& unit) {
    const Member& member = structure.members[m];
    const Section& section = structure.sections[member.section];
    const auto rod = makeRod(structure, member);
    const auto realResponse = real.solution.response(m);
    const auto unitResponse = unit.solution.response(m);
    const ForceDiagram realForces{*realResponse, real.solution.noise};
    const ForceDiagram unitForces{*unitResponse, unit.solution.noise};
    const ElasticWork work = elasticWork(*rod, realForces, unitForces);
    const auto imposed = [&](auto wanted) {
        return imposedWork(*rod, unitForces, loadsWhere(real.loads.onMembers[m], wanted));
    };
    const double temperature = imposed(isThermal);
    const double misfit = imposed(isMisfit);
    const double length =
        member.shape == Shape::Straight ? member.span : rod->integrate([](double) { return 1.0; }, 0, member.span);
    const auto rigidity = [&](Freedom freedom) -> Cell {
        const double compliance = rod->compliance(0)[freedom];
        if (compliance == 0) return "rigid";
        const bool uniform = compliance == rod->compliance(member.span / 2)[freedom] && member.tapers.empty();
        if (!uniform) return "varies";
        return section.E * (freedom == DX ? section.A : section.I).value_or(0);
    };

    table.beginRow(member.name);
    table.enter(columns.L, length);
    const bool bar = isTrussBar(structure, member);
    if (!bar || work.bending != 0) {
        table.enter(columns.bigM, momentText(structure, m, realForces, real));
        table.enter(columns.smallM, momentText(structure, m, unitForces, unit));
        table.enter(columns.EI, rigidity(RZ));
        table.enter(columns.bending, work.bending);
    }
    if (bar || section.A || temperature != 0 || misfit != 0) {
        table.enter(columns.P, meanAxialForce(*rod, realForces, length));
        table.enter(columns.k, meanAxialForce(*rod, unitForces, length));
        table.enter(columns.AE, rigidity(DX));
        table.enter(columns.axial, work.axial);
    }
    table.enter(columns.shear, work.shear);
    table.enter(columns.torsion, work.torsion);
    table.enter(columns.temperature, temperature);
    table.enter(columns.misfit, misfit);
    for (const SemiRigidEnd& end : member.semiRigidEnds) {
        const double big = jointMoment(member, end, realForces);
        const double small = jointMoment(member, end, unitForces);
        table.beginRow(phrase("{}: M = {}, m = {}, stiffness {}", nameOfJoint(structure, member, end),
                              signedFigure(big), signedFigure(small), figure(end.stiffness)));
        table.enter(columns.spring, big * small / end.stiffness);
    }
}

void enterSprings(SumTable& table, const Columns& columns, const Structure& structure, const System& real,
                  const System& unit) {
    for (const Spring& spring : structure.springs) {
        const double big = springForce(spring, real.solution, real.loads.ground[spring.node]);
        const double small = springForce(spring, unit.solution, {});
        table.beginRow(phrase("{}: F = {}, f = {}, stiffness {}", nameOfSpring(structure, spring), signedFigure(big),
                              signedFigure(small), figure(spring.stiffness)));
        table.enter(columns.spring, big * small / spring.stiffness);
    }
}

void enterSettlements(SumTable& table, const Columns& columns, const Structure& structure, const System& real,
                      const System& unit) {
    for (std::size_t node = 0; node < structure.nodes.size(); ++node) {
        for (const Freedom freedom : structure.freedoms()) {
            const double movement = real.loads.ground[node][freedom];
            if (movement == 0) continue;
            const double reaction =
                cleaned(unit.solution.reactions[node][freedom], unit.solution.noise.ofForce(freedom));
            table.beginRow(phrase("Support {} {}: r = {}, Δ = {}", structure.nodes[node].name,
                                  displacementName(freedom), signedFigure(reaction), signedFigure(movement)));
            table.enter(columns.settlement, 0.0 - reaction * movement);
        }
    }
}

}  // namespace

UnitLoad unitLoadFor(const Analysis& analysis, const std::string& quantity, const std::string& item,
                     std::optional<double> x) {
    requireSkeleton(analysis, scope);
    const Direction direction = directionOf(analysis.model().structure, quantity);
    // An empty cell arrives as x = 0, which is no reason to refuse a node.
    const bool atNode = !x || (*x == 0 && !direction.local && analysis.find(Item::Node, item));
    return atNode ? onNode(analysis, direction, item) : onMember(analysis, direction, item, *x);
}

Grid unitLoadTable(const Analysis& analysis, const Combination& combination, const UnitLoad& unit) {
    requireSkeleton(analysis, scope, combination);
    const Model& model = analysis.model();
    const Structure& structure = model.structure;
    const auto realSolution = analysis.solution(combination);
    const Solution unitSolution = analysis.solver().solve(unit.loading);
    const System real{*realSolution, {structure, analysis.loading(combination)}};
    const System virtualSystem{unitSolution, {structure, unit.loading}};

    const bool truss = std::all_of(structure.members.begin(), structure.members.end(),
                                   [&](const Member& member) { return isTrussBar(structure, member); });
    SumTable table(truss ? "Bar" : "Member");
    const Columns columns = layOut(table, model.units, unit.couple, truss);
    for (std::size_t m = 0; m < structure.members.size(); ++m) {
        enterMember(table, columns, structure, m, real, virtualSystem);
    }
    enterSprings(table, columns, structure, real, virtualSystem);
    enterSettlements(table, columns, structure, real, virtualSystem);
    const Dimension result = unit.couple ? dimension::rotation : dimension::length;
    return table.finish(heading("Total", "", result, model.units), "Σ = " + unit.label);
}

Grid unitLoadSteps(const Analysis& analysis, const Combination& combination, const UnitLoad& unit) {
    const Model& model = analysis.model();
    requireFewMembers(model.structure);
    requireScope(scope, model, combination);
    requireScope(stepsScope, model, combination);
    const ForceSolution real(analysis, combination, {}, scope);
    const ForceSpace unitSpace(model.structure, unit.loading);
    const ReleasedStructure released(unitSpace, real.released.redundants);

    Table steps{showLessWorking};
    steps.begin({"Unit load", "Is"});
    steps.add({unit.couple ? "A couple of 1" : "A force of 1", unit.label});
    if (!released.redundants.empty()) {
        std::vector<std::string> names;
        names.reserve(released.redundants.size());
        for (const Force& force : released.redundants) names.push_back(force.name);
        steps.add({"Released for it", listed(names)});
        steps.add({"Forces under the loads", "Those of the whole structure, from SA_FLEXIBILITY"});
    }
    WorkSteps work({{real.space, real.solved.forces, real.noise}, {unitSpace, released.primary}},
                   {{"the loads", ""}, {"the unit load", ""}}, model.units, steps);
    const WorkSteps::Sum sum{0, 1, unit.label, unit.couple ? dimension::rotation : dimension::length};
    work.writeForces("Reaction", {&sum, 1});
    work.writeSum(sum, true);
    return steps.take();
}

}  // namespace sa::working
