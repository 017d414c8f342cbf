#include "stability/second_order.h"

#include <algorithm>

#include "cells/text.h"
#include "model/features.h"
#include "numeric/anderson.h"
#include "numeric/vectors.h"
#include "stability/prestress.h"
#include "stability/ritz/bent_structure.h"
#include "stability/string_stiffness.h"

namespace sa {
namespace {

using namespace ritz;

constexpr int mostRefinements = 6;
constexpr int passesPerStage = 30;
constexpr std::size_t mostPasses = 500;
constexpr std::size_t mostMemberPasses = 100'000;
/// Over the largest first-order force: a stage that starts further out than this is shortened, and added forces beyond
/// that have left small rotations far behind.
constexpr double widestChange = 0.25;
constexpr double mostAdded = 100;
/// The axial forces have settled when they change by this share of the largest force.
constexpr double settled = 1e-11;
/// Round-off may stop them short of that, close to buckling; this much is still accepted.
constexpr double acceptable = 1e-8;
/// Nearer to buckling than this share of the load, round-off would decide the answer.
constexpr double bucklingMargin = 1e-7;
/// A stage short of the whole load only starts the next, so it may settle this roughly.
constexpr double stageSettled = 1e-6;
/// Of the load: with stages this short, the limit point is known to the three figures that the message gives.
constexpr double shortestStage = 1e-4;
/// While one factor serves every pass, each must leave no more than this share of the error before it.
constexpr double quickContraction = 0.4;
/// As for the linear solver.
constexpr double mostUncertainty = 1e-5;

constexpr Scope secondOrderScope{"OPTION PDELTA", "frames and trusses", bendingFeatures};

[[noreturn]] void refuseInaccurate() {
    throw Failure(
        "OPTION PDELTA cannot give an accurate answer: the structure is very close to buckling, or "
        "its stiffnesses differ too widely. Make very stiff, very slender or very short members less extreme; "
        "a wire can be a chain of BARs.");
}

class Iteration {
public:
    /// `linear` stands for the solution of `base`, with its tendons. Both must outlive it.
    Iteration(const FirstOrderBase& base, const Solution& linear, const Loading& loading)
        : members_(base.solver.structure().members),
          linear_(linear),
          bent_(base.solver, base.springs, linear, loading) {
        for (const auto& ends : linear_.ends) {
            for (const Vector6& end : ends) forceScale_ = std::max(forceScale_, norm(linearPart(end)));
        }
    }

    /// Nearly always the whole load settles at once. Close to buckling it is raised in stages instead, each starting
    /// from the last, which keeps to the path that the structure would follow. Nothing if it is unstable at the start.
    std::optional<Solution> run(const std::optional<Solution>& start) {
        std::vector<double> reached(3 * members_.size());
        std::vector<double> rate(reached.size());
        for (std::size_t m = 0; start && m < members_.size(); ++m) {
            if (members_[m].shape == Shape::Straight) rate[3 * m] = start->ends[m][0][DX] - linear_.ends[m][0][DX];
        }
        if (const auto change = settleQuickly(rate)) return finish(*change);
        double level = 0;
        for (double step = 1; step > shortestStage;) {
            const double next = std::min(1.0, level + step);
            std::vector<double> added = reached;
            addScaled(added, next - level, rate);
            const auto change = settleAt(next, added);
            if (!change) {
                if (!everStable_) return std::nullopt;
                step = (next - level) / 2;
                continue;
            }
            if (next == 1) return finish(*change);
            for (std::size_t k = 0; k < rate.size(); ++k) rate[k] = (added[k] - reached[k]) / (next - level);
            reached = std::move(added);
            level = next;
            step *= 1.5;
        }
        throw Failure(
            phrase("OPTION PDELTA finds no stable equilibrium: as the structure deflects its axial forces "
                   "shift, and it buckles at about {} of these loads. Stiffen or brace it, or reduce the loads.",
                   figure(std::floor(level * 1e3) / 1e3)));
    }

private:
    /// Under the whole load, with one factor for all passes, as in the modified Newton method. The first pass needs
    /// none, and tells how large the added forces are. Gives their last change, or nothing unless they settle fast.
    std::optional<double> settleQuickly(std::vector<double> added) {
        bent_.setLevel(1);
        double allowed = widestChange;
        for (int pass = 0; pass < passesPerStage; ++pass) {
            bent_.assume(added);
            const bool fresh = pass > 0 && !bent_.hasFactor();
            if (fresh && !bent_.factoriseWithRoom(bucklingMargin)) break;
            bent_.improve();
            std::vector<double> next = bent_.addedForces();
            addScaled(added, -1, next);
            const double change = axialChange(added);
            if (!(change <= widestChange)) break;
            added = std::move(next);
            if (pass == 0) continue;
            const double error = std::max({change, bent_.disagreement(), bent_.innerDisagreement()});
            if (error <= settled && (bent_.isWithinRoom() || bent_.factorise(bucklingMargin))) return change;
            if (error <= settled || !(fresh || error <= allowed)) break;
            allowed = quickContraction * error;
        }
        return std::nullopt;
    }

    /// Improves the members' added forces until they are the ones that they cause, under a share of the loads. Gives
    /// their last change, or nothing if they do not settle.
    std::optional<double> settleAt(double level, std::vector<double>& added) {
        bent_.setLevel(level);
        // By itself the iteration crawls or swings near buckling.
        Anderson anderson;
        double least = widestChange;
        for (int pass = 0; pass < passesPerStage; ++pass) {
            if (++passes_ > std::clamp<std::size_t>(mostMemberPasses / (members_.size() + 1), 30, mostPasses)) {
                throw Failure(
                    "OPTION PDELTA did not settle in the steps allowed, so the structure is close to buckling. "
                    "Stiffen or brace it, or reduce the loads.");
            }
            if (!solveWith(added)) break;
            everStable_ = true;
            std::vector<double> residual = bent_.addedForces();
            addScaled(residual, -1, added);
            const double change = axialChange(residual);
            if (change <= (level < 1 ? stageSettled : settled) || (change <= acceptable && change >= least))
                return change;
            if (change > (pass == 0 ? 1 : 4) * least) break;
            least = std::min(least, change);
            added = anderson.next(added, residual);
            if (largestMagnitude(added) > mostAdded * forceScale_) break;
        }
        return std::nullopt;
    }

    /// With the members' added forces taken as known. False if the structure is then unstable.
    bool solveWith(std::span<const double> added) {
        bent_.assume(added);
        if (!bent_.factorise(bucklingMargin) || !bent_.factorise(0)) return false;
        // More than one step is needed only for round-off, as in a finely divided member.
        bent_.restart();
        for (int step = 0; step < mostRefinements; ++step) {
            bent_.improve();
            if (bent_.disagreement() <= settled) break;
        }
        return true;
    }

    double axialChange(std::span<const double> residual) const {
        const double largest = largestMagnitude(residual);
        return largest <= linear_.noise.force ? 0 : largest / forceScale_;
    }

    Solution finish(double change) {
        const bool agrees = bent_.disagreement() <= acceptable;
        Solution sum = std::move(bent_).finish();
        sum.uncertainty = std::max(sum.uncertainty, change);
        if (sum.uncertainty > mostUncertainty || !agrees) refuseInaccurate();
        return sum;
    }

    const std::vector<Member>& members_;
    const Solution& linear_;
    BentStructure bent_;
    bool everStable_ = false;
    double forceScale_ = 0;
    std::size_t passes_ = 0;
};

}  // namespace

void refuseUnheld(const Failure& firstOrderRefusal) {
    Problem problem = firstOrderRefusal.problems().front();
    problem.message += " Under OPTION PDELTA tension can hold such a movement, but these loads make it unstable.";
    throw Failure(std::vector{std::move(problem)});
}

Solution solveSecondOrder(const Solver& solver, const Loading& loading, const Solution* start) {
    const Structure& structure = solver.structure();
    requireScope(secondOrderScope, structure, loading);
    FirstOrderBase base = firstOrderBase(solver, loading);
    const Solution linear = withTendons(structure, loading, std::move(base.solution));
    std::optional<Solution> from;
    if (start != nullptr) from = withTendons(structure, loading, *start);
    if (auto solution = Iteration(base, linear, loading).run(from))
        return withoutTendons(structure, loading, std::move(*solution));
    if (base.refusal) refuseUnheld(*base.refusal);
    // With nothing in compression, it is round-off that made the structure look unstable.
    const auto isCompressed = [&](const auto& ends) {
        return std::min(ends[0][DX], ends[1][DX]) < -linear.noise.force;
    };
    if (!base.springs.empty() && std::none_of(linear.ends.begin(), linear.ends.end(), isCompressed)) refuseInaccurate();
    refusePastBuckling(bucklingModes(solver, loading, start != nullptr ? *start : solver.solve(loading), 1));
}

}  // namespace sa
