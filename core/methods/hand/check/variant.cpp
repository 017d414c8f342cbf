#include "methods/hand/check/variant.h"

namespace sa::hand {

Layout::Layout(Part whole, std::string description)
    : part(std::move(whole)),
      name(std::move(description)),
      allPins(part.frame, pinnedEnds(part.frame)),
      storeys(storeysOf(part.frame)) {}

Factors::Factors(const Scheme& scheme) {
    for (std::size_t e = 0; e < scheme.factor.size(); ++e) {
        stiffness.emplace_back(scheme.stiffness[e]);
        carry.emplace_back(scheme.carry[e]);
        // Until the table shows its factors, they may have been rounded to two figures.
        const Rough factor = Rough(scheme.factor[e]).including(std::round(100 * scheme.factor[e]) / 100);
        distribution.emplace_back(scheme.factor[e], factor, factor);
    }
}

}  // namespace sa::hand
