#include <algorithm>
#include <numbers>

#include "numeric/vectors.h"
#include "stability/axial_state.h"
#include "stability/masses.h"
#include "stability/modes.h"
#include "stability/prestress.h"
#include "stability/string_stiffness.h"

namespace sa {
namespace {

using namespace ritz;

/// Eigenvalues that differ by less than this share are one repeated value.
constexpr double repeatedValue = 1e-9;
/// A participation factor below this share of the largest possible is round-off; so is a mass share below the second.
constexpr double noParticipation = 1e-7;
constexpr double massShareNoise = 1e-11;

/// What it takes to accelerate the whole structure by 1 along an axis.
struct Inertia {
    std::vector<double> forces;  ///< On every coordinate.
    double mass = 0;
};

Inertia rigidInertia(const Resolved& resolved, std::size_t axis) {
    const std::vector<double> moved = resolved.model->translated(axis);
    Inertia inertia{resolved.pencil.timesB(moved)};
    inertia.mass = dot(inertia.forces, moved);
    return inertia;
}

/// Any combination of modes with one frequency is a mode too. Givens rotations turn them so that the first takes all
/// their mass along X, the next all that is left along Y, and so on.
void alignEqualModes(std::vector<Eigenpair>& pairs, const std::vector<Inertia>& inertias) {
    for (std::size_t first = 0, end = 0; first < pairs.size(); first = end) {
        while (end < pairs.size() && pairs[end].value <= pairs[first].value * (1 + repeatedValue)) ++end;
        std::size_t taker = first;
        for (const Inertia& inertia : inertias) {
            const auto factorOf = [&](std::size_t k) { return dot(pairs[k].coordinates, inertia.forces); };
            const double negligible = noParticipation * std::sqrt(inertia.mass / pairs[first].value);
            for (std::size_t other = taker + 1; other < end; ++other) {
                const double a = factorOf(taker);
                const double b = factorOf(other);
                if (std::abs(b) <= negligible) continue;
                const double length = std::hypot(a, b);
                const std::vector<double> old = pairs[taker].coordinates;
                scaleBy(pairs[taker].coordinates, a / length);
                addScaled(pairs[taker].coordinates, b / length, pairs[other].coordinates);
                scaleBy(pairs[other].coordinates, a / length);
                addScaled(pairs[other].coordinates, -b / length, old);
            }
            if (taker < end && std::abs(factorOf(taker)) > negligible) ++taker;
        }
    }
}

/// Tension may hold what would be a mechanism. Springs then stand in for it, and A takes them out again.
Solver withStrings(const Solver& solver, const Solution& preload, std::vector<AuxiliarySpring>& springs) {
    if (solver.mechanisms().kind == Mechanisms::Kind::Spin) return solver;
    springs = stringsOf(solver.structure(), preload);
    Solver taut = springs.empty() ? solver : Solver(solver.structure(), {.springs = springs});
    // An axial force would drive or hold what is left, which is then no mode at 0.
    const auto isLoaded = [&](const auto& ends) {
        return std::max(std::abs(ends[0][DX]), std::abs(ends[1][DX])) > preload.forceError(10);
    };
    if (taut.mechanisms().kind != Mechanisms::Kind::Spin &&
        std::any_of(preload.ends.begin(), preload.ends.end(), isLoaded))
        throw Failure(taut.mechanisms().refusal.value());
    return taut;
}

/// Whether a bar with no I has the mass and the tension to sound as a string.
bool isStraightString(const Structure& structure, const Member& member, std::span<const Zone> zones) {
    return staysStraight(structure, member) &&
           std::any_of(zones.begin(), zones.end(), [](const Zone& zone) { return zone.mass > 0 && zone.tension > 0; });
}

/// Also lists the strings whose own modes are left out.
Resolved resolveVibration(const Vibrating& vibrating, const Solver& unloaded, std::size_t count,
                          std::vector<std::string>& straightBars) {
    const Structure& structure = unloaded.structure();
    const Masses masses(vibrating.model, vibrating.weights);
    EigenProblem problem{.freesMechanisms = true};
    Solver solver = unloaded;
    std::optional<AxialState> state;
    if (vibrating.preload) {
        const Solution preload = withTendons(structure, vibrating.loading, *vibrating.preload);
        solver = withStrings(unloaded, preload, problem.springs);
        state.emplace(structure, vibrating.loading, preload);
    }
    if (solver.mechanisms().kind == Mechanisms::Kind::Linkage) throw Failure(solver.mechanisms().refusal.value());
    for (std::size_t m = 0; m < structure.members.size(); ++m) {
        const MemberAxis axis(structure, structure.members[m]);
        auto& zones =
            problem.zones.emplace_back(masses.zonesOf(m, axis, state ? state->breaks[m] : std::vector<double>{}));
        if (!state) continue;
        coverAxialForce(zones, axis, state->forces[m], state->noise);
        problem.addStandingWaves(zones, structure.space);
        if (!vibrating.model.options.lumpedMass && isStraightString(structure, structure.members[m], zones))
            straightBars.push_back(structure.members[m].name);
    }
    problem.waves = [&](const Zone& zone, double value) {
        return vibrating.model.options.lumpedMass ? Waves{} : wavesOfVibration(zone, value, structure.space);
    };
    problem.assemble = [&](const RitzModel& model, Pencil& pencil) {
        masses.addTo(pencil, model, state ? state->forces : std::span<const AxialForce>{});
        model.takeOut(pencil, problem.springs, RitzModel::Through::A);
    };
    if (std::optional<Resolved> resolved = resolveModes(solver, problem, count)) return std::move(*resolved);
    if (!problem.springs.empty()) {
        throw Failure(
            "With OPTION PRELOAD the structure has no frequency: only tension could hold it, and these loads make it "
            "unstable. Brace it, or tighten it.");
    }
    refusePastBuckling(bucklingModes(solver, vibrating.loading, vibrating.preload.value(), 1), "PRELOAD");
}

}  // namespace

Modes vibrationModes(const Vibrating& vibrating, const Solver& solver, std::size_t count) {
    requireScope(vibrationScope, vibrating.model);
    Modes modes;
    Resolved resolved = resolveVibration(vibrating, solver, count, modes.straightBars);
    if (largestMagnitude(resolved.pencil.massOrGeometric) == 0) {
        throw Failure(
            "The model has no mass, so it has no frequency. Give a section its MASS per length in a PROPERTY "
            "row, or put a MASS row on a node. WEIGHT and loads do not count as mass, but for the downward loads of a "
            "case that a MASSCASE row names.");
    }
    if (resolved.model->mechanisms().areHarmless()) {
        const std::size_t unlisted = std::min(resolved.pencil.freeModes, resolved.pairs.size());
        resolved.pairs.erase(resolved.pairs.begin(), resolved.pairs.begin() + static_cast<std::ptrdiff_t>(unlisted));
    }
    if (resolved.pairs.empty()) {
        throw Failure(
            "No mass is free to move, so the structure has no frequency. Put a MASS on a node that can move, "
            "or give the members a MASS and leave out OPTION LUMPED.");
    }

    modes.model = resolved.model;
    std::vector<Inertia> inertias;
    for (std::size_t axis = 0; axis < (solver.structure().space ? 3U : 2U); ++axis) {
        inertias.push_back(rigidInertia(resolved, axis));
        modes.totalMasses.push_back(inertias.back().mass);
    }
    alignEqualModes(resolved.pairs, inertias);
    for (Eigenpair& pair : resolved.pairs) {
        std::array<double, 3> shares{};
        for (std::size_t axis = 0; axis < inertias.size(); ++axis) {
            // With xᵀKx = 1, the modal mass xᵀMx is 1/ω².
            const auto& [forces, mass] = inertias[axis];
            const double factor = dot(pair.coordinates, forces);
            if (mass > 0) shares[axis] = cleaned(factor * factor * pair.value / mass, massShareNoise);
        }
        modes.found.push_back({std::sqrt(pair.value - resolved.pencil.lift) / (2 * std::numbers::pi),
                               std::move(pair.coordinates),
                               {shares[0], shares[1], shares[2]}});
    }
    return modes;
}

}  // namespace sa
