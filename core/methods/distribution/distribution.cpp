#include "methods/distribution/distribution.h"

#include <algorithm>
#include <cmath>

#include "methods/distribution/equations.h"

namespace sa::hand {
namespace {

class Distributor {
public:
    Distributor(const Frame& frame, const Scheme& scheme, std::vector<double> fem, std::span<const double> couples,
                const Schedule& schedule)
        : frame_(frame), scheme_(scheme), schedule_(schedule), unbalance_(frame.joints.size()) {
        const double size = std::max(largestMagnitude(fem), largestMagnitude(couples));
        residue_ = schedule.residue * size;
        noise_ = tolerances::lastPlace * size;
        for (std::size_t j = 0; j < unbalance_.size(); ++j) {
            if (frame.joints[j].free) unbalance_[j] = unbalanceOf(frame, j, fem, couples);
        }
        stage_.sums = fem;
        stage_.fem = std::move(fem);

        Step release{Step::Kind::Release};
        for (const std::size_t pin : scheme.pins) balance(frame.ends[pin].joint, release);
        finish(std::move(release), false);
        for (bool more = largestMagnitude(unbalance_) > noise_; more && stage_.cycles < schedule.cycles;) {
            ++stage_.cycles;
            more = schedule.oneAtATime ? balanceInTurn() : balanceAtOnce();
        }
        for (double& sum : stage_.sums) sum = cleaned(sum, 10 * noise_);
    }

    Stage take() { return std::move(stage_); }

private:
    void balance(std::size_t joint, Step& step) {
        if (std::abs(unbalance_[joint]) > noise_) {
            for (const std::size_t e : frame_.joints[joint].ends) {
                if (scheme_.factor[e] != 0) step.moments.emplace_back(e, -scheme_.factor[e] * unbalance_[joint]);
            }
        }
        unbalance_[joint] = 0;
    }

    /// Whether another cycle is due.
    bool balanceAtOnce() {
        Step step;
        for (std::size_t j = 0; j < unbalance_.size(); ++j) balance(j, step);
        return !finish(std::move(step), true);
    }

    bool balanceInTurn() {
        for (std::size_t j = 0; j < unbalance_.size(); ++j) {
            Step step{.joint = j};
            balance(j, step);
            finish(std::move(step), false);
        }
        return largestMagnitude(unbalance_) > std::max(residue_, noise_);
    }

    /// Enters a balance and its carry-over. Says whether that closed the table.
    bool finish(Step balanced, bool mayClose) {
        Step carried{Step::Kind::Carry};
        for (const auto& [e, moment] : balanced.moments) {
            if (scheme_.carry[e] == 0) continue;
            const std::size_t far = frame_.ends[e].far;
            carried.moments.emplace_back(far, scheme_.carry[e] * moment);
            if (frame_.turns(far)) unbalance_[frame_.ends[far].joint] += scheme_.carry[e] * moment;
        }
        const bool closes = mayClose && (stage_.cycles == schedule_.cycles ||
                                         largestMagnitude(unbalance_) <= std::max(residue_, noise_));
        if (closes) dropUnbalancedCarry(carried);
        enter(std::move(balanced));
        enter(std::move(carried));
        return closes;
    }

    void dropUnbalancedCarry(Step& carried) const {
        // Moments that cancel at a joint need no further balance, and may be large: they stay.
        if (largestMagnitude(unbalance_) <= noise_) return;
        carried.kind = Step::Kind::Closing;
        std::erase_if(carried.moments, [&](const auto& entry) { return frame_.turns(entry.first); });
    }

    void enter(Step step) {
        for (const auto& [e, moment] : step.moments) stage_.sums[e] += moment;
        if (schedule_.recorded && !step.moments.empty()) stage_.steps.push_back(std::move(step));
    }

    const Frame& frame_;
    const Scheme& scheme_;
    const Schedule& schedule_;
    std::vector<double> unbalance_;
    double residue_ = 0;
    double noise_ = 0;
    Stage stage_;
};

}  // namespace

const char* labelOf(Step::Kind kind) {
    constexpr std::array labels{"Release", "Balance", "Carry-over", "Carry-over to fixed ends"};
    return labels[static_cast<std::size_t>(kind)];
}

Stage distribute(const Frame& frame, const Scheme& scheme, std::vector<double> fem, std::span<const double> couples,
                 const Schedule& schedule) {
    SA_REQUIRE(fem.size() == frame.ends.size() && (couples.empty() || couples.size() == frame.joints.size()));
    return Distributor(frame, scheme, std::move(fem), couples, schedule).take();
}

std::vector<double> convergedSums(const Frame& frame, const Scheme& scheme, std::vector<double> fem,
                                  std::span<const double> couples) {
    const Schedule schedule{.oneAtATime = true, .residue = tolerances::manySteps, .recorded = false};
    return distribute(frame, scheme, std::move(fem), couples, schedule).sums;
}

double arbitrarySway(const Sway& sway) {
    const double largest = sway.largestFem();
    return largest > 0 ? arbitraryMoment / largest : 1;
}

Distribution::Distribution(const Frame& frame, const Scheme& scheme, const Schedule& schedule, bool sways)
    : held(distribute(frame, scheme, frame.fixedEndMoments(), frame.couples(), schedule)), moments(held.sums) {
    held.holding = frame.holdingForces(held.sums, true);
    if (!sways) return;

    const std::size_t count = frame.sways.size();
    Matrix forces(count, count);
    std::vector<double> rightSide;
    for (std::size_t s = 0; s < count; ++s) {
        std::vector<double> amounts(count);
        amounts[s] = arbitrarySway(frame.sways[s]);
        std::vector<double> fem(frame.ends.size());
        addScaled(fem, amounts[s], frame.sways[s].fem);
        Stage& stage = swayed.emplace_back(distribute(frame, scheme, std::move(fem), {}, schedule));
        stage.holding = frame.holdingForces(stage.sums, false, amounts);
        for (std::size_t prop = 0; prop < count; ++prop) forces(prop, s) = stage.holding[prop];
        rightSide.push_back(-held.holding[s]);
    }
    factors = solveEquations(std::move(forces), rightSide);
    const double noise =
        tolerances::manySteps * std::max(largestMagnitude(held.fem), arbitraryMoment * largestMagnitude(factors));
    for (std::size_t s = 0; s < count; ++s) addScaled(moments, factors[s], swayed[s].sums);
    for (double& moment : moments) moment = cleaned(moment, noise);
}

int Distribution::cycles() const {
    int most = held.cycles;
    for (const Stage& stage : swayed) most = std::max(most, stage.cycles);
    return most;
}

}  // namespace sa::hand
