#include "cables/solved_cable.h"

#include <algorithm>

#include "cells/problem.h"
#include "cells/require.h"
#include "cells/text.h"
#include "members/noise.h"

namespace sa {
namespace {

using Kind = MemberLoad::Kind;
using OfCable = Effect::OfCable;

void requireCarried(const Cable& cable, const MemberLoad& load) {
    if (load.kind != Kind::Couple || (cable.girderHinges != 0 && std::abs(load.direction.z) == 1)) return;
    throw Failure(phrase("Cable {} cannot carry this couple. Only a GIRDER can, and only CW or CCW.", cable.name),
                  load.row);
}

void requireFreeToLengthen(const Cable& cable, const MemberLoad& load) {
    if (cable.girderHinges == 2) {
        throw Failure(phrase("A two-hinged girder resists a change in the length of cable {} by its stiffness, which "
                             "this theory leaves out. Remove this row, or give the girder 3 hinges.",
                             cable.name),
                      load.row);
    }
    if (load.kind != Kind::Temperature) return;
    if (load.endValue != 0) {
        throw Failure(phrase("Cable {} has no depth for a temperature gradient. Leave it out.", cable.name), load.row);
    }
    if (!cable.alpha) {
        throw Failure(
            phrase("Cable {0} has no coefficient of expansion. Add the row PROPERTY, {0}, ALPHA, value.", cable.name),
            load.row);
    }
}

}  // namespace

/// A loading, sorted into what the theory treats apart.
struct SolvedCable::Actions {
    std::vector<MemberLoad> loads;
    double weight = 0;  ///< Per length of cable, before it expands.
    double strain = 0;
    double misfit = 0;

    Actions(const Cable& cable, std::size_t index, const Loading& loading, Temperature temperature) {
        for (const MemberLoad& load : loading.onCables) {
            if (load.member != index) continue;
            SA_REQUIRE(isForce(load) || isInitialStrain(load));
            switch (load.kind) {
            case Kind::Temperature:
                requireFreeToLengthen(cable, load);
                if (temperature == Temperature::Applied) strain += cable.alpha.value_or(0) * load.value;
                break;
            case Kind::Misfit:
                requireFreeToLengthen(cable, load);
                misfit += load.value;
                break;
            case Kind::Distributed:
                if (load.measure == MemberLoad::Measure::Length) {
                    weight -= load.direction.y * load.value;
                } else {
                    loads.push_back(load);
                }
                break;
            case Kind::Point:
            case Kind::Couple:
                requireCarried(cable, load);
                loads.push_back(load);
                break;
            case Kind::DistributedCouple:
            case Kind::GradientZ:
            case Kind::Gap:
            case Kind::Kink:
                break;
            }
        }
    }

    /// Whether these loads, rather than a girder or the lack of any, decide the cable's shape.
    bool shape(const Cable& cable, const SimpleSpan& span) const {
        const auto bent = [&](const Ordinate& moment) {
            return std::abs(moment.value) > Noise::share * span.magnitude() * cable.span;
        };
        const std::vector<Ordinate> moments = span.momentCandidates();
        return cable.girderHinges == 0 && (weight != 0 || std::any_of(moments.begin(), moments.end(), bent));
    }
};

SolvedCable::SolvedCable(const Model& model, std::size_t cable, const Loading& loading, Temperature temperature)
    : SolvedCable(model.cables[cable], Actions(model.cables[cable], cable, loading, temperature)) {}

SolvedCable::SolvedCable(Cable cable, const Actions& actions)
    : cable_(std::move(cable)),
      loads_(cable_.span, actions.loads),
      curve_(actions.shape(cable_, loads_) ? CableCurve::hang(cable_, loads_, actions.weight)
                                           : CableCurve::parabola(cable_)) {
    const bool shaped = actions.shape(cable_, loads_);
    const double length = curve_.length() + actions.misfit;
    weight_ = actions.weight * length;
    if (actions.strain != 0 || actions.misfit != 0) {
        Cable lengthened = cable_;
        lengthened.given = Cable::Given::Length;
        lengthened.value = length * (1 + actions.strain);
        curve_ = shaped ? CableCurve::hang(lengthened, loads_, weight_ / lengthened.value)
                        : CableCurve::parabola(lengthened);
    }
    for (const Ordinate& sag : curve_.sagCandidates()) largestSag_ = std::max(largestSag_, std::abs(sag.value));
    if (shaped) pull_ = curve_.pull();
    if (cable_.girderHinges != 0) hangGirder(actions.loads);
}

void SolvedCable::hangGirder(std::vector<MemberLoad> loads) {
    const double span = cable_.span;
    const double atHinge = loads_.moment(span / 2, Side::After);
    if (cable_.girderHinges == 3 && cleanedForce((atHinge - loads_.moment(span / 2, Side::Before)) / span) != 0) {
        throw Failure(
            phrase("A couple acts on the middle hinge of the girder of cable {}. Move it to one side.", cable_.name),
            cable_.row);
    }
    hanger_ = cleanedForce(cable_.girderHinges == 3 ? 8 * atHinge / span : loads_.totalLoad()) / span;
    // The curve is that of a unit load, and the cable's own weight is taken as uniform along the span.
    pull_ = (hanger_ + weight_ / span) * curve_.pull();
    if (hanger_ < 0 || pull_ < 0) {
        throw Failure(phrase("These loads lift the girder, and would put cable {} or its hangers in compression. Check "
                             "their direction, or add the dead load.",
                             cable_.name),
                      cable_.row);
    }
    loads.push_back(uniformLoad(-hanger_, span));
    girder_.emplace(span, loads);
}

const SimpleSpan& SolvedCable::requireGirder() const {
    if (girder_) return *girder_;
    throw Failure(phrase("Cable {} has no girder, so no moment, shear or hangers. Add a GIRDER row.", cable_.name));
}

double SolvedCable::cleanedForce(double force) const {
    return cleaned(force, noiseOf(OfCable::V));
}

double SolvedCable::noiseOf(OfCable quantity) const {
    const double force = Noise::share * (loads_.magnitude() + std::abs(weight_));
    switch (quantity) {
    case OfCable::Length:
    case OfCable::Sag:
        return Noise::share * largestSag_;
    case OfCable::Slope:
        return Noise::share * (largestSag_ + std::abs(cable_.drop)) / cable_.span;
    case OfCable::M:
        return force * cable_.span;
    case OfCable::Hanger:
        return force / cable_.span;
    default:
        return force;
    }
}

double SolvedCable::rawValue(OfCable quantity, double x, Side side) const {
    const bool left = x == 0;
    switch (quantity) {
    case OfCable::H:
        return pull_;
    case OfCable::T:
        return pull_ * std::hypot(1, curve_.gradient(x, side));
    case OfCable::TMax:
        return extremesOf(candidates(OfCable::T), 0).max.value;
    case OfCable::Length:
        return curve_.length();
    case OfCable::Sag:
        return curve_.sag(x);
    case OfCable::Slope:
        return -std::atan(curve_.gradient(x, side));
    case OfCable::M:
        return requireGirder().moment(x, side);
    case OfCable::V:
        return requireGirder().shear(x, side);
    case OfCable::Hanger:
        requireGirder();
        return hanger_;
    case OfCable::FX:
        return left ? -pull_ : pull_;
    case OfCable::FY:
        break;
    }
    const double onSupport = girder_ ? 0 : left ? loads_.onLeftSupport() : loads_.onRightSupport();
    return onSupport + pull_ * (left ? curve_.gradient(0, Side::After) : -curve_.gradient(cable_.span, Side::Before));
}

double SolvedCable::value(OfCable quantity, double x, Side side) const {
    return cleaned(rawValue(quantity, x, side), noiseOf(quantity));
}

std::vector<Ordinate> SolvedCable::candidates(OfCable quantity) const {
    if (quantity == OfCable::M) return requireGirder().momentCandidates();
    if (quantity == OfCable::V) return requireGirder().shearCandidates();
    if (quantity == OfCable::Sag) return curve_.sagCandidates();
    std::vector<Ordinate> found = curve_.gradientCandidates();
    for (Ordinate& ordinate : found) {
        ordinate.value =
            quantity == OfCable::Slope ? -std::atan(ordinate.value) : pull_ * std::hypot(1, ordinate.value);
    }
    return found;
}

Range SolvedCable::range(const Effect& effect) const {
    const double found = value(effect.ofCable, effect.x, effect.side);
    return {found, found};
}

Extremes SolvedCable::extremes(const Effect& effect) const {
    const OfCable quantity = effect.ofCable;
    constexpr std::array varying{OfCable::T, OfCable::Sag, OfCable::Slope, OfCable::M, OfCable::V};
    if (std::find(varying.begin(), varying.end(), quantity) == varying.end()) {
        const Ordinate only{effect.x, value(quantity, effect.x)};
        return {only, only};
    }
    std::vector<Ordinate> found = candidates(quantity);
    for (Ordinate& ordinate : found) ordinate.value = cleaned(ordinate.value, noiseOf(quantity));
    return extremesOf(found, noiseOf(quantity));
}

}  // namespace sa
