#include "moving/moving_results.h"

#include <mutex>

#include "cells/text.h"
#include "moving/envelope.h"

namespace sa {
namespace {

struct RememberedExtremes {
    Extremes extremes;

    std::size_t bytes() const { return sizeof(extremes); }
};

class MovingResults final : public Results {
public:
    MovingResults(const Analysis& analysis, Mix mix)
        : analysis_(analysis), mix_(std::move(mix)), envelope_(analysis, mix_) {}

    Range range(const Effect& effect) const override {
        const std::lock_guard lock(mutex_);
        return envelope_.range(effect);
    }

    Extremes extremes(const Effect& effect) const override {
        // With an envelope of its own, because the analysis is locked meanwhile and range() takes the two locks in the
        // other order.
        const auto find = [&] {
            const Peaks peaks = Envelope(analysis_, mix_).peaks(effect);
            return RememberedExtremes{{{peaks.min.x, peaks.min.value}, {peaks.max.x, peaks.max.value}}};
        };
        const bool onCable = effect.kind == Effect::Kind::Cable;
        const int quantity = onCable ? static_cast<int>(effect.ofCable) : static_cast<int>(effect.along);
        const std::string key = phrase("peaks {} {} {} {}", onCable, effect.item, quantity, keyOf(mix_));
        return analysis_.remember<RememberedExtremes>(key, find)->extremes;
    }

private:
    const Analysis& analysis_;
    Mix mix_;
    mutable std::mutex mutex_;
    mutable Envelope envelope_;
};

}  // namespace

std::shared_ptr<const Results> movingResults(const Analysis& analysis, const Mix& mix) {
    return std::make_shared<MovingResults>(analysis, mix);
}

}  // namespace sa
