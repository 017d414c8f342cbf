#include "methods/matrix/stiffness_steps.h"

#include <algorithm>

#include "cells/text.h"
#include "methods/common/steps.h"
#include "methods/matrix/element_matrices.h"
#include "methods/matrix/unknowns.h"
#include "model/features.h"
#include "model/limits.h"

namespace sa::working {
namespace {

/// Of the solver's noise. It is small because a small load on a soft freedom must stay, or K·D would not give F.
constexpr double loadNoiseShare = 1e-4;

constexpr Scope scope{"The stiffness matrix", "first-order analysis",
                      feature::anyFrame | feature::oneWay | feature::joints | feature::rodLoads |
                          Features{Feature::Plate, Feature::Cable, Feature::Foundation, Feature::FoundationLiftOff},
                      "SA_FRAMESOLVE"};
constexpr std::string_view askForLess = "Ask for one member's matrices, or use SA_FRAMESOLVE.";

Grid cellsOf(const Matrix& matrix) {
    Grid cells(matrix.rows(), matrix.columns());
    for (std::size_t r = 0; r < matrix.rows(); ++r) {
        for (std::size_t c = 0; c < matrix.columns(); ++c) cells(r, c) = matrix(r, c) + 0.0;  // Never −0.
    }
    return cells;
}

const Solver& solverWithUnknowns(const Analysis& analysis) {
    analysis.requireLinear(scope.method);
    const Solver& solver = analysis.solver();
    if (solver.unknownCount() > 0) return solver;
    throw Failure(
        "The structure has no free freedom, so K, F and D are empty. Each member's end forces are its "
        "FIXEDEND forces.");
}

Matrix structureStiffness(const Analysis& analysis) {
    const std::size_t fewest = fewestUnknowns(analysis.model().structure);
    if (fewest * fewest > limit::resultCells) {
        throw Failure(phrase("K would have at least {} rows and columns, and a sheet takes at most {} cells of it. {}",
                             fewest, limit::resultCells, askForLess));
    }
    const Solver& solver = solverWithUnknowns(analysis);
    const std::size_t count = solver.unknownCount();
    requireTableFits(count, count, askForLess);
    Matrix stiffness(count, count);
    for (const MatrixEntry& entry : solver.stiffnessEntries()) {
        stiffness(entry.row, entry.column) = stiffness(entry.column, entry.row) = entry.value;
    }
    for (std::size_t r = 0; r < count; ++r) {
        for (std::size_t c = 0; c < count; ++c) {
            stiffness(r, c) = cleaned(stiffness(r, c), entryRoundOff * std::sqrt(stiffness(r, r) * stiffness(c, c)));
        }
    }
    return stiffness;
}

std::vector<double> displacementsOf(const std::vector<NamedUnknown>& unknowns, const Solution& solution) {
    std::vector<double> values;
    values.reserve(unknowns.size());
    for (const NamedUnknown& unknown : unknowns) {
        values.push_back(dot(unknown.direction, solution.displacements[unknown.node]));
    }
    return values;
}

Matrix structureDisplacements(const Analysis& analysis, const Combination& combination) {
    const std::vector<NamedUnknown> unknowns = namedUnknowns(solverWithUnknowns(analysis));
    const auto solution = analysis.solution(combination);
    Matrix column = Matrix::column(displacementsOf(unknowns, *solution));
    for (std::size_t k = 0; k < unknowns.size(); ++k) {
        column(k, 0) = cleaned(column(k, 0), solution->noise.ofDisplacement(unknowns[k].turns() ? RZ : DX));
    }
    return column;
}

/// Where the nodes are while every unknown is 0: moved by settlement, and by the inextensible members that this, a
/// temperature or a lack of fit pushes along.
std::vector<Vector6> imposedMovements(const Solver& solver, const std::vector<NamedUnknown>& named,
                                      const Solution& solution) {
    const std::vector<double> unknowns = displacementsOf(named, solution);
    std::vector<Vector6> movements = solution.displacements;
    for (std::size_t node = 0; node < movements.size(); ++node) {
        for (const Freedom freedom : solver.structure().freedoms()) {
            double& movement = movements[node][freedom];
            for (const Term& term : solver.terms(node, freedom)) movement -= term.coefficient * unknowns[term.unknown];
            movement = cleaned(movement, solution.noise.ofDisplacement(freedom));
        }
    }
    return movements;
}

/// The joint loads, less the forces that hold every unknown at 0.
Matrix structureLoads(const Analysis& analysis, const Combination& combination) {
    const Solver& solver = solverWithUnknowns(analysis);
    const Structure& structure = solver.structure();
    const Loading loading = analysis.loading(combination);
    const SortedLoads loads(structure, loading);
    const auto solution = analysis.solution(combination);
    const std::vector<NamedUnknown> unknowns = namedUnknowns(solver);
    const std::vector<Vector6> imposed = imposedMovements(solver, unknowns, *solution);
    std::vector<CancellingSum> totals(solver.unknownCount());
    const auto apply = [&](const NodeFreedom& place, double force) {
        for (const Term& term : solver.terms(place.node, place.freedom))
            totals[term.unknown].add(term.coefficient * force);
    };
    const auto holdStill = [&](const ElementMatrices& element, const Matrix& fixedEnd) {
        std::vector<double> movement(element.freedoms().size());
        std::transform(element.freedoms().begin(), element.freedoms().end(), movement.begin(),
                       [&](const NodeFreedom& place) { return imposed[place.node][place.freedom]; });
        const bool moves = std::any_of(movement.begin(), movement.end(), [](double value) { return value != 0; });
        const std::vector<double> forces = moves ? element.global() * movement : std::move(movement);
        for (std::size_t k = 0; k < forces.size(); ++k) apply(element.freedoms()[k], -forces[k] - fixedEnd(k, 0));
    };
    for (std::size_t node = 0; node < structure.nodes.size(); ++node) {
        for (const Freedom freedom : structure.freedoms()) apply({node, freedom}, loads.onNodes[node][freedom]);
    }
    for (const Spring& spring : structure.springs) {
        const Vector6 along = spring.direction();
        const double pull =
            spring.stiffness * (dot(along, loads.ground[spring.node]) - dot(along, imposed[spring.node]));
        for (const Freedom freedom : structure.freedoms()) apply({spring.node, freedom}, pull * along[freedom]);
    }
    for (std::size_t m = 0; m < structure.members.size(); ++m) {
        const MemberMatrices member(structure, m);
        holdStill(member, member.globalFixedEnd(loads));
    }
    for (std::size_t p = 0; p < structure.plates.size(); ++p) {
        const PlateMatrices plate(structure, p);
        holdStill(plate, plate.globalFixedEnd(loads));
    }
    Matrix column(totals.size(), 1);
    for (std::size_t k = 0; k < totals.size(); ++k) {
        column(k, 0) =
            cleaned(totals[k].value(), loadNoiseShare * solution->noise.ofForce(unknowns[k].turns() ? RZ : DX));
    }
    return column;
}

Grid structureCodes(const Analysis& analysis) {
    const std::vector<NamedUnknown> unknowns = namedUnknowns(solverWithUnknowns(analysis));
    Grid codes(unknowns.size(), 1);
    for (std::size_t k = 0; k < unknowns.size(); ++k) codes(k, 0) = unknowns[k].label;
    return codes;
}

/// Each of the element's freedoms, and its row of K: 0 if it is held, or a sum of rows if it depends on several.
Grid elementCodes(const Analysis& analysis, const ElementMatrices& element) {
    const Solver& solver = analysis.solver();
    std::vector<Row> rows;
    for (const auto& [node, freedom] : element.freedoms()) {
        const auto terms = solver.terms(node, freedom);
        Cell code = 0.0;
        if (terms.size() == 1 && std::abs(terms[0].coefficient - 1) < tieRoundOff) {
            code = terms[0].unknown + 1.0;
        } else if (!terms.empty()) {
            Expression sum;
            for (const Term& term : terms)
                sum.add(cleaned(term.coefficient, tieRoundOff), phrase("D{}", term.unknown + 1));
            code = sum.text();
        }
        rows.push_back({phrase("{} {}", solver.structure().nodes[node].name, displacementName(freedom)), code});
    }
    return Grid(std::move(rows));
}

Matrix assemblyOf(const Analysis& analysis, const ElementMatrices& element) {
    const Solver& solver = solverWithUnknowns(analysis);
    const std::vector<NodeFreedom>& places = element.freedoms();
    requireTableFits(places.size(), solver.unknownCount(), "Ask for the member's CODES instead.");
    Matrix assembly(places.size(), solver.unknownCount());
    for (std::size_t k = 0; k < places.size(); ++k) {
        for (const Term& term : solver.terms(places[k].node, places[k].freedom)) {
            assembly(k, term.unknown) += cleaned(term.coefficient, entryRoundOff);
        }
    }
    return assembly;
}

Matrix endDisplacements(const ElementMatrices& element, const Solution& solution) {
    std::vector<double> values;
    for (const auto& [node, freedom] : element.freedoms()) {
        values.push_back(cleaned(solution.displacements[node][freedom], solution.noise.ofDisplacement(freedom)));
    }
    return Matrix::column(values);
}

Matrix negated(Matrix matrix) {
    for (double& value : matrix.values()) value = -value;
    return matrix;
}

Combination combinationFor(const Analysis& analysis, const MatrixRequest& request) {
    Combination combination = analysis.staticCombination(request.caseName);
    requireScope(scope, analysis.model(), combination);
    return combination;
}

Grid ofElement(const Analysis& analysis, const ElementMatrices& element, const MatrixRequest& request) {
    const auto combination = [&] { return combinationFor(analysis, request); };
    const auto loads = [&] { return SortedLoads(analysis.model().structure, analysis.loading(combination())); };
    switch (request.kind) {
    case MatrixKind::Local:
        return cellsOf(element.local());
    case MatrixKind::T:
        return cellsOf(element.transformation());
    case MatrixKind::FixedEnd:
        return cellsOf(element.localFixedEnd(loads()));
    case MatrixKind::F:
        return cellsOf(negated(element.globalFixedEnd(loads())));
    case MatrixKind::Codes:
        return elementCodes(analysis, element);
    case MatrixKind::Assembly:
        return cellsOf(assemblyOf(analysis, element));
    case MatrixKind::EndDisplacements:
        return cellsOf(endDisplacements(element, *analysis.solution(combination())));
    case MatrixKind::EndForces:
        analysis.requireLinear(scope.method);
        return cellsOf(element.endForces(*analysis.solution(combination()), loads()));
    default:
        return cellsOf(element.global());
    }
}

Grid ofPlate(const Analysis& analysis, std::size_t index, const MatrixRequest& request) {
    const PlateMatrices plate(analysis.model().structure, index);
    if (request.kind == MatrixKind::B) return cellsOf(plate.strain(request.point));
    if (request.kind == MatrixKind::Volumes) return cellsOf(plate.volumes());
    if (request.kind == MatrixKind::D) return cellsOf(plate.elasticity());
    return ofElement(analysis, plate, request);
}

Grid ofStructure(const Analysis& analysis, const MatrixRequest& request) {
    if (request.kind == MatrixKind::K) return cellsOf(structureStiffness(analysis));
    if (request.kind == MatrixKind::Codes) return structureCodes(analysis);
    const Combination combination = combinationFor(analysis, request);
    return cellsOf(request.kind == MatrixKind::F ? structureLoads(analysis, combination)
                                                 : structureDisplacements(analysis, combination));
}

}  // namespace

const std::vector<std::string>& matrixWords() {
    static const std::vector<std::string> words{"LOCAL",     "T", "GLOBAL", "FIXEDEND", "K",
                                                "F",         "D", "CODES",  "ASSEMBLY", "ENDDISPLACEMENTS",
                                                "ENDFORCES", "B", "VOLUMES"};
    return words;
}

Grid stiffnessStep(const Analysis& analysis, const MatrixRequest& request) {
    const Model& model = analysis.model();
    if (model.structure.members.empty() && model.structure.plates.empty()) {
        throw Failure(
            "The stiffness method needs members or plates; a hanging cable has no matrices. Use SA_FRAMESOLVE.");
    }
    requireScope(scope, model);
    const MatrixKind kind = request.kind;
    const std::string& word = matrixWords()[static_cast<std::size_t>(kind)];
    const bool ofWhole = kind == MatrixKind::K || kind == MatrixKind::F || kind == MatrixKind::D;
    const bool ofPlateOnly = kind == MatrixKind::B || kind == MatrixKind::Volumes;
    if (!request.item) {
        if (ofWhole || kind == MatrixKind::Codes) return ofStructure(analysis, request);
        throw Failure(phrase("{} belongs to one {}. Name it in the third argument.", word,
                             ofPlateOnly ? "plate" : "member or plate"));
    }
    const std::string& name = *request.item;
    if (const auto plate = analysis.find(Item::Plate, name)) return ofPlate(analysis, *plate, request);
    const bool isMember = analysis.find(Item::Member, name).has_value();
    if (!isMember && analysis.find(Item::Case, name)) {
        throw Failure(phrase("{} is a case, and the case is the fourth argument. Leave the third one empty.", name));
    }
    if (isMember && ofPlateOnly)
        throw Failure(phrase("{} belongs to a plate, and {} is a member. Ask for LOCAL.", word, name));
    const std::size_t index =
        analysis.require(ofPlateOnly || model.structure.members.empty() ? Item::Plate : Item::Member, name);
    if (ofWhole) return ofStructure(analysis, request);
    return ofElement(analysis, MemberMatrices(model.structure, index), request);
}

}  // namespace sa::working
