#include "stability/ritz/refinement.h"

#include <algorithm>
#include <utility>

#include "cells/text.h"
#include "model/limits.h"
#include "stability/ritz/free_modes.h"
#include "stability/ritz/pencil_factor.h"

namespace sa::ritz {
namespace {

/// Of the strains; the error in an eigenvalue is about its square.
constexpr double strainTolerance = 1e-5;
constexpr int mostPasses = 16;
/// A wave this little shorter than the mesh was made for is not worth another pass.
constexpr double waveSlack = 1.001;
/// The most that xᵀKx from the strains may differ from 1. Its square is what Rayleigh's quotient leaves of the error.
constexpr double energyMismatch = 5e-4;
/// Nearer to buckling than this share of the standing forces, the mesh's error would decide the answer.
constexpr double standingMargin = 1e-6;

struct Fineness {
    double value = 0;       ///< The λ to resolve.
    double mostAngle = 8;   ///< Of the waves along one member. It keeps a wild early estimate from making a huge mesh.
    bool toTheCap = false;  ///< Whatever λ needs: there were too few shapes to give enough modes.
};

double fastest(const Waves& waves) {
    return std::max({waves.bending, waves.axial, waves.twist});
}

/// The waves that a member's zones are meshed for.
std::vector<Waves> wavesOf(const EigenProblem& problem, std::size_t member, const Fineness& fineness) {
    const std::vector<Zone>& zones = problem.zones[member];
    double wavyLength = 0;
    for (const Zone& zone : zones) {
        if (fastest(problem.waves(zone, 1)) > 0) wavyLength += zone.length;
    }
    std::vector<Waves> all;
    for (const Zone& zone : zones) {
        Waves waves = problem.waves(zone, fineness.value);
        const Waves possible = problem.waves(zone, 1);
        for (const auto kind : {&Waves::bending, &Waves::axial, &Waves::twist}) {
            if (possible.*kind == 0) continue;
            const double cap = fineness.mostAngle / wavyLength + (kind == &Waves::bending ? 2 * waveOfBed(zone) : 0);
            waves.*kind = fineness.toTheCap ? cap : std::min(waves.*kind, cap);
        }
        if (waves.bending > 0) waves.decay = std::min(waves.decay, fineness.mostAngle / zone.length);
        all.push_back(waves);
    }
    return all;
}

/// Whether a mesh for `fineness` follows every wave of a mode with this λ.
bool resolves(const EigenProblem& problem, const Fineness& fineness, double value) {
    for (std::size_t member = 0; member < problem.zones.size(); ++member) {
        const std::vector<Waves> meshed = wavesOf(problem, member, fineness);
        for (std::size_t k = 0; k < meshed.size(); ++k) {
            const Waves needed = problem.waves(problem.zones[member][k], value);
            for (const auto kind : {&Waves::bending, &Waves::decay, &Waves::axial, &Waves::twist}) {
                if (needed.*kind > waveSlack * meshed[k].*kind) return false;
            }
        }
    }
    return true;
}

bool hasEndlessModes(const EigenProblem& problem) {
    return std::any_of(problem.zones.begin(), problem.zones.end(), [&](const std::vector<Zone>& zones) {
        return std::any_of(zones.begin(), zones.end(),
                           [&](const Zone& zone) { return fastest(problem.waves(zone, 1)) > 0; });
    });
}

std::shared_ptr<const RitzModel> modelFor(const Solver& solver, BasisLibrary& library, const EigenProblem& problem,
                                          const Fineness& fineness) {
    std::vector<SharedBasis> bases;
    bases.reserve(problem.zones.size());
    for (std::size_t member = 0; member < problem.zones.size(); ++member) {
        const std::vector<Waves> waves = wavesOf(problem, member, fineness);
        std::vector<MeshPiece> pieces;
        for (std::size_t k = 0; k < waves.size(); ++k) {
            const Zone& zone = problem.zones[member][k];
            // Two spare terms give even the first, unrefined pass some shapes within each member.
            const bool bends = problem.waves(zone, 1).bending > 0;
            const Waves all =
                problem.standingWaves.empty() ? waves[k] : combined(waves[k], problem.standingWaves[member][k]);
            meshZone(pieces, library.axis(member), zone, all, strainTolerance,
                     !bends                ? 1
                     : fineness.value == 0 ? 3
                                           : 1);
        }
        bases.push_back(library.basis(member, std::move(pieces)));
    }
    return std::make_shared<const RitzModel>(solver, std::move(bases));
}

/// Where the axial force reaches G·AS a member slides in shear at one section, and no waves are short enough.
void refuseShearBuckling(const std::vector<Member>& members, const EigenProblem& problem, double value) {
    for (std::size_t m = 0; m < members.size(); ++m) {
        for (const Zone& zone : problem.zones[m]) {
            if (std::isfinite(problem.waves(zone, value).bending)) continue;
            const double factor = 1 / (zone.compression * std::max(zone.compliance[DY], zone.compliance[DZ]));
            throw Failure(
                phrase("Member {} buckles in pure shear at a load factor of {}, where its force reaches G·AS, "
                       "and there are no modes beyond that. Ask for fewer modes, or check G and AS.",
                       members[m].name, figure(factor)),
                members[m].row);
        }
    }
}

/// Rayleigh's quotient with the energy taken from the strains squares the error that round-off in K has left.
void sharpen(Resolved& resolved, std::span<const AuxiliarySpring> springs) {
    const double lift = resolved.pencil.lift;
    for (std::size_t k = 0; k < resolved.pairs.size(); ++k) {
        Eigenpair& pair = resolved.pairs[k];
        double energy = resolved.model->energy(pair.coordinates) + resolved.pencil.standingEnergy(pair.coordinates);
        for (const AuxiliarySpring& spring : springs)
            energy += spring.stiffness * std::pow(resolved.model->stretch(spring, pair.coordinates), 2);
        if (!(std::abs(energy + lift / pair.value - 1) < energyMismatch)) refuseInaccurateModes();
        pair.value = lift + (k < resolved.pencil.freeModes ? 0 : pair.value * energy);
    }
    std::stable_sort(resolved.pairs.begin(), resolved.pairs.end(),
                     [](const Eigenpair& a, const Eigenpair& b) { return a.value < b.value; });
}

}  // namespace

void EigenProblem::addStandingWaves(std::span<const Zone> loaded, bool space) {
    std::vector<Waves>& own = standingWaves.emplace_back();
    for (const Zone& zone : loaded) own.push_back(wavesInSecondOrder(zone, space));
}

std::optional<Resolved> resolveModes(const Solver& solver, const EigenProblem& problem, std::size_t count) {
    BasisLibrary library(solver.structure());
    const bool endless = hasEndlessModes(problem);
    Fineness fineness;
    EigenSearch search;
    for (int pass = 0; pass < mostPasses; ++pass) {
        Resolved resolved{modelFor(solver, library, problem, fineness)};
        resolved.pencil = resolved.model->pencil();
        if (resolved.pencil.unknowns() * count > limit::modeValues) {
            throw Failure(
                phrase("{} modes of {} unknowns each are more than the limit of {} values. Ask for fewer modes.", count,
                       resolved.pencil.unknowns(), limit::modeValues));
        }
        problem.assemble(*resolved.model, resolved.pencil);
        if (!resolved.pencil.pattern) resolved.pencil.pattern = condensedPattern(resolved.pencil);
        if (!resolved.pencil.standing.empty() && !PencilFactor::of(resolved.pencil, {0, 1 + standingMargin}))
            return std::nullopt;
        if (problem.freesMechanisms) releaseHolds(*resolved.model, resolved.pencil);
        const std::size_t wanted = count + resolved.pencil.freeModes;
        // The first pass only tells how fine the mesh must be, for which upper bounds will do.
        const std::vector<double> rough =
            pass == 0 && endless ? roughEigenvalues(resolved.pencil, wanted) : std::vector<double>{};
        if (!rough.empty()) {
            fineness.value = rough.back() - resolved.pencil.lift;
            search.nearLowest = resolved.pencil.freeModes == 0 ? rough.front() : 0;
            continue;
        }
        resolved.pairs = lowestEigenpairs(resolved.pencil, wanted, std::exchange(search, {}));

        const bool strained = resolved.pairs.size() > resolved.pencil.freeModes;
        const double highest = strained ? resolved.pairs.back().value - resolved.pencil.lift : 0;
        // Once a member alone holds more waves than modes are wanted, those still missing are beyond round-off.
        const bool plenty = fineness.toTheCap && fineness.mostAngle > 4.0 * static_cast<double>(wanted + 1);
        const bool tooFew = resolved.pairs.size() < wanted && endless && !plenty;
        if (!tooFew && resolves(problem, fineness, highest)) {
            sharpen(resolved, problem.springs);
            return resolved;
        }
        if (fineness.mostAngle > 8.0 * static_cast<double>(count + 1))
            refuseShearBuckling(solver.structure().members, problem, highest);
        fineness = {highest, pass == 0 ? fineness.mostAngle : 2 * fineness.mostAngle, tooFew || plenty};
    }
    refuseInaccurateModes();
}

}  // namespace sa::ritz
