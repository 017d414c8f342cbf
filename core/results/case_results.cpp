#include "results/case_results.h"

#include <algorithm>
#include <mutex>

#include "cables/cable_results.h"
#include "members/effects.h"
#include "moving/moving_results.h"
#include "moving/static_loads.h"

namespace sa {
namespace {

struct RememberedResults {
    std::shared_ptr<const Results> results;
    std::size_t size = 0;

    std::size_t bytes() const { return size; }
};

using CableKey = MemoKey<struct CableTag, RememberedResults, std::size_t, Combination>;

/// Loads that stand still. Cables and the structure are solved apart, and only when asked about.
class StaticResults final : public Results {
public:
    StaticResults(const Analysis& analysis, Combination combination)
        : analysis_(analysis), combination_(std::move(combination)), loads_(analysis, combination_) {}

    Range range(const Effect& effect) const override {
        if (effect.kind == Effect::Kind::Cable) return cable(effect.item)->range(effect);
        const std::lock_guard lock(mutex_);
        const double found = value(effect);
        return {found, found};
    }

    Extremes extremes(const Effect& effect) const override {
        if (effect.kind == Effect::Kind::Cable) return cable(effect.item)->extremes(effect);
        const std::lock_guard lock(mutex_);
        const double noise = loads_.solution().noise.of(effect.along);
        std::vector<Ordinate> candidates = loads_.response(effect.item).candidates(effect.along);
        for (Ordinate& candidate : candidates) candidate.value = cleaned(candidate.value, noise);
        return extremesOf(candidates, noise);
    }

private:
    double value(const Effect& effect) const {
        const Solution& solved = loads_.solution();
        if (effect.kind == Effect::Kind::Member && effect.along <= Along::M) {
            // The solution holds the end forces, so no response need be built for them.
            const bool atI = effect.x == 0 && effect.side == Side::After;
            const bool atJ =
                effect.x == analysis_.model().structure.members[effect.item].span && effect.side == Side::Before;
            if (atI || atJ)
                return cleaned(valueOf(effect.along, {solved.ends[effect.item][atJ ? 1 : 0]}),
                               solved.noise.of(effect.along));
        }
        const Measured found = loads_.of(effect);
        return cleaned(found.value, found.noise);
    }

    std::shared_ptr<const Results> cable(std::size_t index) const {
        const auto make = [&] {
            const Loading loading = analysis_.loading(combination_);
            constexpr std::size_t bytesPerLoad = 1024;
            return RememberedResults{cableResults(analysis_.model(), index, loading),
                                     (loading.onCables.size() + 1) * bytesPerLoad};
        };
        return analysis_.remember(CableKey(index, combination_), make)->results;
    }

    const Analysis& analysis_;
    Combination combination_;
    mutable std::mutex mutex_;
    mutable StaticLoads loads_;
};

class EnvelopeResults final : public Results {
public:
    explicit EnvelopeResults(std::vector<std::shared_ptr<const Results>> parts) : parts_(std::move(parts)) {}

    Range range(const Effect& effect) const override {
        Range whole{HUGE_VAL, -HUGE_VAL};
        for (const auto& part : parts_) whole = unite(whole, part->range(effect));
        return whole;
    }

    Extremes extremes(const Effect& effect) const override {
        std::vector<Ordinate> candidates;
        for (const auto& part : parts_) {
            const Extremes extremes = part->extremes(effect);
            candidates.insert(candidates.end(), {extremes.min, extremes.max});
        }
        return extremesOf(candidates, 0);
    }

private:
    std::vector<std::shared_ptr<const Results>> parts_;
};

std::shared_ptr<const Results> combinationResults(const Analysis& analysis, const Combination& combination) {
    if (standsStill(analysis, combination)) return std::make_shared<StaticResults>(analysis, combination);
    return movingResults(analysis, combination);
}

}  // namespace

std::vector<std::shared_ptr<const Results>> alternativeResults(const Analysis& analysis, std::size_t caseIndex) {
    std::vector<std::shared_ptr<const Results>> parts;
    std::vector<Combination> combinations = analysis.alternatives(caseIndex);
    parts.reserve(combinations.size());
    for (const Combination& combination : combinations) parts.push_back(combinationResults(analysis, combination));
    std::erase_if(combinations, [&](const Combination& combination) { return !standsStill(analysis, combination); });
    if (combinations.size() > 1) analysis.solveTogether(combinations);
    return parts;
}

std::shared_ptr<const Results> caseResults(const Analysis& analysis, std::size_t caseIndex) {
    return envelopeOf(alternativeResults(analysis, caseIndex));
}

std::shared_ptr<const Results> envelopeOf(std::vector<std::shared_ptr<const Results>> parts) {
    if (parts.size() == 1) return parts.front();
    return std::make_shared<EnvelopeResults>(std::move(parts));
}

}  // namespace sa
