#include "cables/girder.h"

#include "cables/cable_curve.h"
#include "cells/problem.h"
#include "cells/text.h"

namespace sa {

GirderInfluence::GirderInfluence(const Cable& cable)
    : span_(cable.span),
      drop_(cable.drop),
      hinges_(cable.girderHinges),
      sag_(CableCurve::parabola(cable).sag(span_ / 2)) {
    if (hinges_ == 0) {
        throw Failure(phrase("Cable {} changes its shape with its loads, so it has no influence lines. Add a GIRDER "
                             "row to stiffen it.",
                             cable.name),
                      cable.row);
    }
}

double GirderInfluence::ordinate(const Effect& effect, double position, Side loadSide) const {
    const double x = effect.x;
    const double hanger = hinges_ == 3 ? 4 * std::min(position, span_ - position) / (span_ * span_) : 1 / span_;
    const double pull = hanger * span_ * span_ / (8 * sag_);
    const auto gradient = [&](double at) { return (drop_ + 4 * sag_ * (1 - 2 * at / span_)) / span_; };
    const bool before = position < x || (position == x && loadSide == Side::Before);

    switch (effect.ofCable) {
    case Effect::OfCable::H:
        return pull;
    case Effect::OfCable::T:
        return pull * std::hypot(1, gradient(x));
    case Effect::OfCable::TMax:
        return pull * std::hypot(1, gradient(drop_ < 0 ? span_ : 0));
    case Effect::OfCable::M:
        return (before ? position * (span_ - x) : x * (span_ - position)) / span_ - hanger * x * (span_ - x) / 2;
    case Effect::OfCable::V:
        return (before ? -position : span_ - position) / span_ - hanger * (span_ / 2 - x);
    case Effect::OfCable::Hanger:
        return hanger;
    case Effect::OfCable::FX:
        return x == 0 ? -pull : pull;
    case Effect::OfCable::FY:
        return pull * (x == 0 ? gradient(0) : -gradient(span_));
    case Effect::OfCable::Length:
    case Effect::OfCable::Sag:
    case Effect::OfCable::Slope:
        break;
    }
    return 0;
}

}  // namespace sa
