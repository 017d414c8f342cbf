#include "moving/moving_results.h"

#include <mutex>
#include <set>

#include "cells/text.h"
#include "model/limits.h"
#include "moving/envelope.h"

namespace sa {
namespace {

struct RememberedExtremes {
    Extremes extremes;

    std::size_t bytes() const { return sizeof(extremes); }
};

Extremes extremesOf(const Peaks& peaks) {
    return {{peaks.min.x, peaks.min.value}, {peaks.max.x, peaks.max.value}};
}

using PeaksKey = MemoKey<struct PeaksTag, RememberedExtremes, bool, std::size_t, int, Combination>;

class MovingResults final : public Results {
public:
    MovingResults(const Analysis& analysis, Combination combination)
        : analysis_(analysis), combination_(std::move(combination)), envelope_(analysis, combination_) {
        const Structure& structure = analysis.model().structure;
        size_ = structure.nodes.size() + structure.members.size() + structure.plates.size();
    }

    Range range(const Effect& effect) const override {
        admit(effect);
        const std::lock_guard lock(mutex_);
        return envelope_.range(effect);
    }

    Extremes extremes(const Effect& effect) const override {
        admit(effect);
        if (!envelope_.searches(effect)) {
            const std::lock_guard lock(mutex_);
            return extremesOf(envelope_.peaks(effect));
        }
        // envelope_ cannot serve: remember() holds the analysis's lock, and range() takes that after mutex_, so taking
        // mutex_ here could deadlock.
        const auto find = [&] {
            return RememberedExtremes{extremesOf(Envelope(analysis_, combination_).peaks(effect))};
        };
        const bool onCable = effect.kind == Effect::Kind::Cable;
        const int quantity = onCable ? static_cast<int>(effect.ofCable) : static_cast<int>(effect.along);
        const PeaksKey key(onCable, effect.item, quantity, combination_);
        return analysis_.remember(key, find)->extremes;
    }

private:
    void admit(const Effect& effect) const {
        if (size_ <= limit::wholeTableSize || !envelope_.moves()) return;
        const std::lock_guard lock(mutex_);
        asked_.emplace(effect.kind, effect.item);
        if (asked_.size() <= limit::itemsOfLarger) return;
        throw Failure(
            phrase("The structure has {} nodes, members and plates. Above {}, one formula may ask about at most {} of "
                   "them under a moving case. Name a case that stands still, or read the items that you need with "
                   "SA_RESULT or SA_MOVING.",
                   size_, limit::wholeTableSize, limit::itemsOfLarger));
    }

    const Analysis& analysis_;
    Combination combination_;
    mutable std::mutex mutex_;
    mutable Envelope envelope_;
    std::size_t size_ = 0;
    mutable std::set<std::pair<Effect::Kind, std::size_t>> asked_;
};

}  // namespace

std::shared_ptr<const Results> movingResults(const Analysis& analysis, const Combination& combination) {
    return std::make_shared<MovingResults>(analysis, combination);
}

}  // namespace sa
