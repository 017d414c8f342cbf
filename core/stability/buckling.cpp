#include <algorithm>

#include "cells/text.h"
#include "stability/axial_state.h"
#include "stability/modes.h"
#include "stability/prestress.h"
#include "stability/ritz/refinement.h"

namespace sa {
namespace {

using namespace ritz;

/// A mode is round-off if the work of compression in it is less than 1 in this many of what it could be.
constexpr double mostCancelledWork = 1e12;

/// Whether compression does real work in the mode. If none can, round-off in the geometry passes for a mode.
bool isGenuine(const Modes& modes, const Eigenpair& pair) {
    double gross = 0;
    const Structure& structure = modes.model->structure();
    for (std::size_t m = 0; m < structure.members.size(); ++m) {
        const Member& member = structure.members[m];
        for (const std::size_t node : {member.i, member.j}) {
            gross += modes.compression[m] / member.span *
                     std::pow(norm(linearPart(modes.model->ofNode(pair.coordinates, node))), 2);
        }
    }
    return pair.value * gross < mostCancelledWork;
}

/// Takes the secondary forces of the tendons out of those that the factor multiplies, and gives them. A one-way bar's
/// force is not parted, since its state holds only for the whole.
std::vector<AxialForce> holdPrestress(const Solver& solver, const Loading& prestress, AxialState& state,
                                      EigenProblem& problem) {
    const Structure& structure = solver.structure();
    AxialState secondary(structure, prestress, withTendons(structure, prestress, solver.estimate(prestress)));
    state.noise += secondary.noise;
    for (std::size_t m = 0; m < structure.members.size(); ++m) {
        const Member& member = structure.members[m];
        if (member.oneWay != OneWay::No) secondary.forces[m] = [](double, Side) { return 0.0; };
        const MemberAxis axis(structure, member);
        std::vector<Zone> zones = problem.zones[m];
        coverAxialForce(zones, axis, secondary.forces[m], secondary.noise);
        problem.addStandingWaves(zones, structure.space);
        state.forces[m] = [whole = state.forces[m], held = secondary.forces[m], noise = state.noise](
                              double x, Side side) { return cleaned(whole(x, side) - held(x, side), noise); };
    }
    return std::move(secondary.forces);
}

/// The largest of each member, at a load factor of 1.
std::vector<double> compressionOf(const EigenProblem& problem) {
    std::vector<double> compression(problem.zones.size());
    for (std::size_t m = 0; m < compression.size(); ++m) {
        for (const Zone& zone : problem.zones[m]) compression[m] = std::max(compression[m], zone.compression);
    }
    return compression;
}

/// The largest in a member under `factor` times one force, and another that stands.
double compressionUnder(const MemberMesh& mesh, double factor, const AxialForce& axial, const AxialForce& standing) {
    double most = 0;
    const auto see = [&](double x, Side side) { most = std::max(most, -factor * axial(x, side) - standing(x, side)); };
    for (const AxisPoint& at : mesh.points()) see(at.x, Side::After);
    for (const MeshPiece& piece : mesh.pieces()) {
        see(mesh.axis().xOf(piece.a), Side::After);
        see(mesh.axis().xOf(piece.b), Side::Before);
    }
    return most;
}

}  // namespace

Modes bucklingModes(const Solver& solver, const Loading& loading, const Solution& solution, std::size_t count) {
    const Structure& structure = solver.structure();
    requireScope(bucklingScope, structure, {});
    AxialState state(structure, loading, withTendons(structure, loading, solution));
    EigenProblem problem;
    for (std::size_t m = 0; m < structure.members.size(); ++m)
        problem.zones.push_back(zonesOf(MemberAxis(structure, structure.members[m]), std::move(state.breaks[m])));
    const Loading prestress = prestressOf(loading);
    std::vector<AxialForce> standing;
    if (!prestress.empty()) standing = holdPrestress(solver, prestress, state, problem);
    for (std::size_t m = 0; m < structure.members.size(); ++m)
        coverAxialForce(problem.zones[m], MemberAxis(structure, structure.members[m]), state.forces[m], state.noise);

    Modes modes{.compression = standing.empty() ? std::move(state.compression) : compressionOf(problem)};
    if (largestMagnitude(modes.compression) == 0) {
        throw Failure(phrase(
            "No member is in compression under these loads, so nothing buckles. Check their directions, "
            "or name another case.{}{}",
            standing.empty() ? "" : " The factor does not multiply a TENDON, which cannot buckle its own member.",
            structure.space ? " Lateral-torsional buckling is not covered." : ""));
    }
    problem.waves = [&](const Zone& zone, double value) { return wavesUnderForce(zone, value, structure.space); };
    problem.assemble = [&](const RitzModel& model, Pencil& pencil) {
        model.addGeometric(pencil, state.forces, standing);
    };
    std::optional<Resolved> resolved = resolveModes(solver, problem, count);
    if (!resolved) {
        throw Failure(
            "The prestress alone buckles the structure: it compresses members that hold a tendon's member back. "
            "Stiffen "
            "them, or let that member shorten freely.",
            prestress.onMembers.front().row);
    }
    modes.model = resolved->model;
    for (Eigenpair& pair : resolved->pairs) {
        if (isGenuine(modes, pair)) modes.found.push_back({pair.value, std::move(pair.coordinates)});
    }
    if (modes.found.empty()) {
        throw Failure(
            "The structure does not buckle under these loads: what is in compression is held, and cannot "
            "bend. Give the bars' section an I, so that they can buckle between their ends.");
    }
    const double factor = modes.found.front().value;
    for (std::size_t m = 0; m < structure.members.size(); ++m) {
        if (!standing.empty())
            modes.compression[m] =
                compressionUnder(modes.model->basis(m).mesh(), factor, state.forces[m], standing[m]) / factor;
        if (modes.compression[m] > 0 && staysStraight(structure, structure.members[m]))
            modes.straightBars.push_back(structure.members[m].name);
    }
    return modes;
}

void refusePastBuckling(const Modes& modes, std::string_view option) {
    throw Failure(
        phrase("The loads are at or past the buckling load (the buckling factor is {}), so OPTION {} has no "
               "stable answer. Stiffen or brace the structure, or reduce the loads; SA_MODES shows how it buckles.",
               figure(modes.found.front().value, 4), option));
}

}  // namespace sa
