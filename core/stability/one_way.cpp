#include "stability/one_way.h"

#include <algorithm>
#include <set>

#include "cells/text.h"
#include "model/features.h"
#include "numeric/complementarity.h"
#include "numeric/vectors.h"
#include "stability/bed_contact.h"
#include "stability/one_way_parts.h"
#include "stability/second_order.h"
#include "stability/sway_loads.h"
#include "stability/sway_states.h"

namespace sa {
namespace {

constexpr Scope oneWayScope{"The search for slack parts", "one-way bars and supports that lift off",
                            feature::anyFrame | feature::oneWay | feature::joints | feature::rodLoads |
                                Features{Feature::Plate, Feature::Foundation}};

constexpr std::size_t mostStates = 40;
/// The penalty EA over the stiffest part's: enough to find the state of the rigid limit, and leaving ten digits.
constexpr double penalty = 1e6;
/// Multiples of a solution's noise. Forces and gaps here are sums over many unit openings, so they are blurred.
constexpr double blurred = 100;
/// The round-off in the force of a unit opening: as a share of that force, and of the part's own stiffness.
constexpr double openingNoise = 1e-11;
constexpr double partNoise = 1e-14;

/// The penalty method: the same structure, but with its inextensible and rigid members merely very stiff. It serves
/// only to find which parts are slack. The results come from the true structure without them, and are checked there.
Structure withPenaltyArea(Structure structure) {
    double stiffest = 0;
    for (const Member& member : structure.members) {
        const Section& section = structure.sections[member.section];
        stiffest = std::max({stiffest, section.E * section.A.value_or(0),
                             member.bar ? 0 : 12 * section.E * section.I.value_or(0) / (member.span * member.span)});
    }
    for (const Spring& spring : structure.springs) {
        if (spring.freedom < RX) stiffest = std::max(stiffest, spring.stiffness * structure.size());
    }
    double longest = 0;
    for (const Member& member : structure.members) {
        if (structure.sections[member.section].rigid) longest = std::max(longest, member.span);
        for (const Bed& bed : member.beds) stiffest = std::max(stiffest, bed.modulus * member.span * structure.size());
    }
    for (Section& section : structure.sections) {
        if (!section.A) section.A = penalty * (stiffest > 0 ? stiffest : 1) / section.E;
        if (!section.rigid) continue;
        section.rigid = false;
        section.G = section.E;
        section.I = section.IY = section.J = *section.A * longest * longest;
    }
    return structure;
}

class StateSearch {
public:
    StateSearch(const Solver& whole, const Loading& loading, bool pDelta, const OpeningMemory& memory)
        : whole_(whole),
          memory_(memory),
          loading_(loading),
          pDelta_(pDelta),
          parts_(whole.structure(), loading),
          base_{whole} {}

    /// Where slack parts leave the structure some play, it stands in the middle of it.
    Solution firstOrder() {
        const LcpSolution gaps = orWithPenalty([&] { return firstOrderGaps(); });
        if (penalised_) return solvedWithout(gaps.open);
        std::vector<double> weights(parts_.size());
        for (std::size_t k = 0; k < weights.size(); ++k) weights[k] = 1 / parts_.length(k);
        return opened(leastNormSolution(firstOrderProblem(), gaps, weights));
    }

    /// Each round finds the state that is stable under the axial forces of the last, and solves that state in full.
    Solution secondOrder() {
        LcpSolution gaps = orWithPenalty([&] { return firstOrderGaps(); });
        Solution state = opened(gaps.z);
        std::set<std::vector<std::size_t>> tried;
        while (tried.size() < mostStates) {
            gaps = orWithPenalty([&] { return secondOrderGaps(state, gaps, !tried.empty()); });
            std::sort(gaps.open.begin(), gaps.open.end());
            if (!tried.insert(gaps.open).second) break;
            const Solver solver =
                gaps.open.empty() ? whole_ : Solver(parts_.structureWithout(gaps.open), {.holdsEveryMechanism = true});
            state = solveSecondOrder(solver, parts_.loadingWithout(gaps.open, base_.solution), &state);
            if (measure(state, gaps)) return blur(std::move(state));
        }
        throw Failure(phrase("With OPTION PDELTA no consistent state was found for {} and the other one-way parts: the "
                             "structure tips from one state to another. It may be close to buckling; brace it, or add "
                             "a small horizontal load.",
                             parts_.words(0)),
                      parts_.row(0));
    }

private:
    void startFrom(const Solver& solver) {
        base_ = pDelta_ ? firstOrderBase(solver, loading_) : FirstOrderBase{solver, {}, solver.solve(loading_)};
        openings_.assign(parts_.size(), nullptr);
    }

    /// Among inextensible members a single gap may be unable to open. Very stiff ones find the same state.
    LcpSolution orWithPenalty(const std::function<std::optional<LcpSolution>()>& search) {
        std::optional<LcpSolution> gaps;
        try {
            if (openings_.empty()) startFrom(whole_);
            gaps = search();
        } catch (const Failure&) {
            const Structure& structure = whole_.structure();
            const auto rigid = [&](const Member& member) { return !structure.sections[member.section].A; };
            if (penalised_ || std::none_of(structure.members.begin(), structure.members.end(), rigid)) throw;
            penalised_ = true;
            startFrom(Solver(withPenaltyArea(structure), {.holdsEveryMechanism = pDelta_}));
            gaps = search();
        }
        if (!gaps) refuseUnstable();
        if (!gaps->ray.empty()) refuseRay(gaps->ray);
        return std::move(*gaps);
    }

    /// Forces in slack parts cancel only as well as the shut state was known.
    Solution blur(Solution solution) const {
        solution.noise.force = blurred * std::max(solution.noise.force, base_.solution.noise.force);
        solution.noise.moment = blurred * std::max(solution.noise.moment, base_.solution.noise.moment);
        return solution;
    }

    Solution opened(std::span<const double> gaps) const {
        return blur(parts_.solveOpened(base_.solver, loading_, gaps));
    }

    UnitOpening unitOpening(std::size_t k, const SwayLoads* sway) const {
        std::vector<double> gaps(parts_.size());
        gaps[k] = 1;
        const Solution solution = parts_.solveOpened(base_.solver, {}, gaps);
        UnitOpening opening{parts_.forcesOnFirmGround(solution)};
        if (!parts_.isBar(k)) opening.forces[k] += parts_.stiffness(k);
        opening.noise = std::max(solution.noise.force, openingNoise * std::abs(opening.forces[k])) +
                        partNoise * parts_.stiffness(k);
        if (sway != nullptr) addScaled(opening.forces, 1, swayForces(*sway, solution));
        return opening;
    }

    /// What second order adds to the parts' forces in a first-order solution.
    std::vector<double> swayForces(const SwayLoads& sway, const Solution& solution) const {
        return parts_.forcesOnFirmGround(base_.solver.estimate({.onNodes = sway.of(solution.displacements)}));
    }

    static std::vector<std::size_t> sortedBy(std::vector<std::size_t> gaps, std::span<const double> keys, double sign) {
        std::stable_sort(gaps.begin(), gaps.end(),
                         [&](std::size_t a, std::size_t b) { return sign * keys[a] < sign * keys[b]; });
        return gaps;
    }

    Complementarity firstOrderProblem() {
        Complementarity problem{parts_.forces(base_.solution)};
        problem.noise.assign(parts_.size(), base_.solution.forceError(blurred));
        problem.column = [this](std::size_t k) -> Complementarity::Column {
            const auto make = [&] { return unitOpening(k, nullptr); };
            // Auxiliary springs differ from one loading to the next.
            if (!openings_[k])
                openings_[k] =
                    base_.springs.empty() ? memory_(k, penalised_, make) : std::make_shared<const UnitOpening>(make());
            return {openings_[k]->forces, openings_[k]->noise};
        };
        for (std::size_t k = 0; k < parts_.size(); ++k) {
            if (problem.offset[k] < -problem.noise[k]) problem.guess.push_back(k);
        }
        problem.guess = sortedBy(problem.guess, problem.offset, 1);
        return problem;
    }

    LcpSolution firstOrderGaps() { return solveComplementarity(firstOrderProblem()); }

    /// Under the axial forces of `state`. If `last` was `measured` in that state, the problem is made to agree with it
    /// there. Nothing if the structure buckles even while every part acts.
    std::optional<LcpSolution> secondOrderGaps(const Solution& state, const LcpSolution& last, bool measured) {
        const SwayLoads sway(base_.solver, base_.springs, loading_, state);
        if (!sway.isStable()) return std::nullopt;
        std::map<std::size_t, UnitOpening> openings;
        Complementarity problem{.guess = sortedBy(last.open, last.z, -1), .indefinite = true};
        problem.noise.assign(parts_.size(), base_.solution.forceError(blurred));
        problem.column = [&](std::size_t k) -> Complementarity::Column {
            if (!openings.contains(k)) openings.emplace(k, unitOpening(k, &sway));
            return {openings[k].forces, openings[k].noise};
        };
        if (measured) {
            problem.offset = last.w;
            for (const std::size_t k : last.open) addScaled(problem.offset, -last.z[k], problem.column(k).values);
        } else {
            problem.offset = parts_.forces(base_.solution);
            addScaled(problem.offset, 1, swayForces(sway, base_.solution));
        }
        inSecondOrder_ = true;
        return solveComplementarity(problem);
    }

    /// Sets the gaps and forces to those of a solution without the open parts. False if any is negative.
    bool measure(const Solution& solution, LcpSolution& gaps) const {
        gaps.w = parts_.forces(solution);
        gaps.z.assign(parts_.size(), 0);
        for (const std::size_t k : gaps.open) {
            gaps.z[k] = parts_.gap(k, solution);
            gaps.w[k] = 0;
        }
        return *std::min_element(gaps.z.begin(), gaps.z.end()) >= -blurred * solution.noise.translation &&
               *std::min_element(gaps.w.begin(), gaps.w.end()) >= -blurred * solution.noise.force;
    }

    Solution solvedWithout(const std::vector<std::size_t>& open) const {
        Solution solution = Solver(parts_.structureWithout(open)).solve(parts_.loadingWithout(open, base_.solution));
        LcpSolution gaps{.open = open};
        if (measure(solution, gaps)) return solution;
        throw Failure(phrase("The state of {} and the other one-way parts cannot be settled among inextensible "
                             "members. Give their sections an area.",
                             parts_.words(0)),
                      parts_.row(0));
    }

    /// If the buckling factor is what is at fault, says so.
    void refuseIfBuckled() const {
        if (base_.refusal) refuseUnheld(*base_.refusal);
        const Modes modes = oneWayBucklingModes(whole_, loading_, solveNonlinear(whole_, loading_, false, memory_), 1);
        if (modes.found.front().value <= 1) refusePastBuckling(modes);
    }

    [[noreturn]] void refuseUnstable() const {
        refuseIfBuckled();
        throw Failure(
            "OPTION PDELTA finds no stable equilibrium: as the structure deflects its axial forces shift, and it "
            "buckles. Stiffen or brace it, or reduce the loads.");
    }

    [[noreturn]] void refuseRay(std::span<const double> ray) const {
        if (inSecondOrder_) refuseIfBuckled();
        std::vector<std::string> names;
        for (std::size_t k = 0; k < parts_.size(); ++k) {
            if (ray[k] > 0) names.push_back(parts_.words(k));
        }
        throw Failure(
            phrase("No state of the one-way parts is consistent under these loads: {} would have to act the "
                   "wrong way, and without {} the structure is {}. Add bracing the other way, or more "
                   "weight or an anchor to hold it down.",
                   listed(names, "or"), names.size() == 1 ? "it" : "them", inSecondOrder_ ? "unstable" : "a mechanism"),
            parts_.row(indexOfLargest(ray)));
    }

    const Solver& whole_;
    const OpeningMemory& memory_;
    const Loading& loading_;
    bool pDelta_;
    OneWayParts parts_;
    FirstOrderBase base_;     // With every part acting both ways.
    bool penalised_ = false;  // Whether that is of the structure with a penalty area.
    bool inSecondOrder_ = false;
    std::vector<std::shared_ptr<const UnitOpening>> openings_;
};

}  // namespace

Solution solveNonlinear(const Solver& solver, const Loading& loading, bool pDelta, const OpeningMemory& memory) {
    if (hasBedsThatLiftOff(solver.structure())) {
        // Each round has a structure of its own, and so other openings.
        const OpeningMemory none = [](std::size_t, bool, const auto& make) {
            return std::make_shared<const UnitOpening>(make());
        };
        return solveOnBedsThatLiftOff(solver.structure(), [&](Structure pressed) {
            return solveNonlinear(Solver(std::move(pressed), {.holdsEveryMechanism = pDelta}), loading, pDelta, none);
        });
    }
    if (pDelta && !hasOneWayParts(solver.structure())) return solveSecondOrder(solver, loading);
    requireScope(oneWayScope, solver.structure(), loading);
    if (!hasOneWayParts(solver.structure())) return solver.solve(loading);
    StateSearch search(solver, loading, pDelta, memory);
    return pDelta ? search.secondOrder() : search.firstOrder();
}

}  // namespace sa
