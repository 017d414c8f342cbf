#include "moving/influence.h"

#include <algorithm>

#include "model/features.h"

namespace sa {
namespace {

constexpr Scope influenceScope{
    "An influence line", "linear structures",
    feature::anyFrame | feature::joints | Features{Feature::Foundation, Feature::Plate, Feature::Cable}};

}  // namespace

InfluenceLines::InfluenceLines(const Analysis& analysis, std::optional<std::size_t> caseIndex) {
    analysis.requireLinear(influenceScope.method);
    requireScope(influenceScope, analysis.model());
    deck_ = deckOf(analysis, caseIndex);
    rails_.reserve(deck_->rails().size());
    for (std::size_t rail = 0; rail < deck_->rails().size(); ++rail) rails_.emplace_back(analysis, deck_, rail);
}

Line InfluenceLines::lineOf(const Effect& effect) {
    if (deck_->isPlain()) return rails_.front().lineOf(effect);
    Line sum(deck_->start(), deck_->tolerance());
    sum.append(deck_->end(), {});
    for (std::size_t k = 0; k < rails_.size(); ++k) {
        const Deck::Rail& rail = deck_->rails()[k];
        std::vector<double> own{0};
        for (const Leg& leg : rail.path.legs()) own.push_back(leg.end());
        sum.add(rail.share, rails_[k].lineOf(effect).laidAlong(own, rail.abreast, deck_->tolerance()));
    }
    return sum;
}

bool InfluenceLines::isSameAlong(const Effect& effect) const {
    return std::all_of(rails_.begin(), rails_.end(), [&](const PathLines& rail) { return rail.isSameAlong(effect); });
}

std::optional<Seat> InfluenceLines::seatOf(const Effect& effect) const {
    for (std::size_t k = 0; k < rails_.size(); ++k) {
        if (const Leg* leg = rails_[k].loadedLeg(effect)) return deck_->rails()[k].seatOf(*leg);
    }
    return {};
}

}  // namespace sa
