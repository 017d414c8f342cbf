// An envelope's extremes over every section of a member or cable.

#include <algorithm>

#include "analysis/case_choice.h"
#include "members/effects.h"
#include "model/features.h"
#include "moving/envelope.h"
#include "numeric/piecewise.h"
#include "numeric/stations.h"

namespace sa {
namespace {

/// A cable's shape is fixed by its girder, and without one no load may move on it.
bool onlyStands(const Model& model, const Effect& effect) {
    using Of = Effect::OfCable;
    if (effect.kind != Effect::Kind::Cable) return false;
    const Of quantity = effect.ofCable;
    return model.cables[effect.item].girderHinges == 0 || quantity == Of::Length || quantity == Of::Sag ||
           quantity == Of::Slope;
}

}  // namespace

Peaks Envelope::peaksOfSum(const Effect& effect, std::span<const WeightedEffect> others) {
    EnvelopeCurve curve = curveOf(effect);
    std::vector<WeightedEffect> terms(others.size() + 1);
    curve.at = [&](double x, Side side, Bound) {
        terms.front() = {placedAt(effect, x, side)};
        for (std::size_t k = 0; k < others.size(); ++k)
            terms[k + 1] = {others[k].effect, others[k].factor + others[k].rate * x};
        return rangeOfSum(terms);
    };
    return peaksOf(curve);
}

std::vector<Envelope::Crossing> Envelope::crossingsOf(const Effect& effect) const {
    std::vector<Crossing> crossings;
    for (const Moving& moving : moving_) {
        const std::optional<Seat> seat = lines_[moving.deck].seatOf(effect);
        if (seat) crossings.push_back({moving.train.get(), moving.term.factor, *seat});
    }
    return crossings;
}

/// A train's envelope has a corner where one load is on the section just as another is on a joint.
std::optional<double> Envelope::cornerBetween(std::span<const Crossing> crossings, double a, double b) {
    double nearest = (b - a) / 2;
    std::optional<double> corner;
    for (const auto& [train, factor, seat] : crossings) {
        const std::vector<double>& joints = train->joints();
        const std::vector<double>& spacings = train->spacings();
        if (spacings.empty()) continue;
        const double middle = seat.positionOf((a + b) / 2);
        const double reach = spacings.back() + nearest * seat.pace;
        auto joint = std::lower_bound(joints.begin(), joints.end(), middle - reach);
        for (; joint != joints.end() && *joint <= middle + reach; ++joint) {
            const auto next = std::lower_bound(spacings.begin(), spacings.end(), std::abs(middle - *joint));
            for (const auto spacing : {next == spacings.begin() ? next : next - 1, next}) {
                if (spacing == spacings.end()) continue;
                const double position = *joint + std::copysign(*spacing, middle - *joint);
                if (std::abs(position - middle) >= nearest * seat.pace) continue;
                nearest = std::abs(position - middle) / seat.pace;
                corner = seat.xOf(position);
            }
        }
    }
    return corner;
}

/// Bounds how far M rises above its chord over a stretch of this width: PL/4, with P all the axles that fit on it.
double Envelope::liftOfMoment(std::span<const Crossing> crossings, double width) {
    double load = 0;
    for (const auto& [train, factor, seat] : crossings)
        load += std::abs(factor) * train->axleLoadWithin(width * seat.pace);
    return load * width / 4;
}

/// Bounds how far N or V rises above its higher end between a and b. Under moving loads that all act one way it is
/// monotonic along a straight member, so only the static and pattern loads can raise it.
double Envelope::liftOfForce(const Effect& effect, double a, double b) {
    const Range first = total(placedAt(effect, a, Side::After), {});
    const Range last = total(placedAt(effect, b, Side::Before), {});
    return std::max(std::abs(last.min - first.min), std::abs(last.max - first.max));
}

EnvelopeCurve Envelope::curveOf(const Effect& effect) {
    EnvelopeCurve curve{.breaks = breaks(effect)};
    const Structure& structure = analysis_.model().structure;
    const Member* member = effect.kind == Effect::Kind::Member ? &structure.members[effect.item] : nullptr;
    const bool straight = member != nullptr && hasLinearForces(structure, *member);
    curve.steepEnds = member != nullptr && member->shape != Shape::Straight;
    const std::vector<Crossing> crossings = crossingsOf(effect);
    if (crossings.empty() || isSameAlong(effect)) return curve;

    const bool displacement = member != nullptr && effect.along > Along::M;
    const Section* section = displacement ? &structure.sections[member->section] : nullptr;
    const bool kinks = displacement && (effect.along == Along::Axial || section->shearArea || section->shearAreaZ);
    if (displacement && !kinks) return curve;
    curve.cornerBetween = [crossings](double a, double b) { return cornerBetween(crossings, a, b); };
    if (displacement) return curve;

    curve.steps = member != nullptr ? effect.along < Along::T : effect.ofCable == Effect::OfCable::V;
    const auto likeFirst = [this](const Moving& moving) {
        return (moving.term.factor > 0) == (moving_[0].term.factor > 0);
    };
    if (!curve.steps) {
        curve.liftBetween = [crossings](double a, double b) { return liftOfMoment(crossings, b - a); };
    } else if (straight && std::all_of(moving_.begin(), moving_.end(), likeFirst)) {
        curve.liftBetween = [this, effect](double a, double b) { return liftOfForce(effect, a, b); };
    }
    return curve;
}

std::vector<double> Envelope::breaks(const Effect& effect) {
    std::vector<double> places = staticLoads_.breaks(effect);
    for (Patterned& pattern : patterns_) {
        if (effect.kind != Effect::Kind::Member) break;
        if (const MemberResponse* own = effectsOf(pattern).pattern().ownResponse(effect.item)) {
            for (const double x : own->breaks()) places.push_back(x);
        }
    }
    sortUnique(places);
    const auto include = [&, near = samePlace * places.back()](double x) {
        const auto next = std::lower_bound(places.begin(), places.end(), x - near);
        if (next != places.end() && *next > x + near) places.insert(next, x);
    };
    for (const auto& [train, factor, seat] : crossingsOf(effect)) {
        const std::vector<double>& joints = train->joints();
        auto joint = std::upper_bound(joints.begin(), joints.end(), seat.start);
        for (; joint != joints.end() && *joint < seat.end(); ++joint) include(seat.xOf(*joint));
    }
    if (const BedZones* zones = bedZonesOf(effect))
        std::for_each(zones->breaks().begin(), zones->breaks().end(), include);
    return places;
}

bool Envelope::searches(const Effect& effect) const {
    const Structure& structure = analysis_.model().structure;
    return moves() || effect.kind != Effect::Kind::Member ||
           !isPolynomial(structure, structure.members[effect.item], effect.along);
}

Peaks Envelope::peaksFromRoots(const Effect& effect) {
    SignedSums curves;
    curves.min = curves.max = curveThrough(staticLoads_.breaks(effect), effect.along, [&](double x, Side side) {
        const Measured fixed = staticLoads_.of(placedAt(effect, x, side));
        curves.noise = fixed.noise;
        return fixed.value;
    });
    for (Patterned& pattern : patterns_) {
        const auto sums = effectsOf(pattern).along(effect.item, effect.along);
        const double factor = pattern.term.factor;
        curves = {sumOf(curves.min, factor, factor > 0 ? sums->min : sums->max),
                  sumOf(curves.max, factor, factor > 0 ? sums->max : sums->min),
                  curves.noise + std::abs(factor) * sums->noise};
    }
    return peaksOf(curves, breaks(effect));
}

Peaks Envelope::peaks(const Effect& effect) {
    if (!searches(effect)) return peaksFromRoots(effect);
    if (onlyStands(analysis_.model(), effect)) {
        const Extremes found = staticLoads_.cable(effect.item).extremes(effect);
        return {{found.min.x, Side::After, found.min.value}, {found.max.x, Side::After, found.max.value}};
    }
    prepare(effect);
    EnvelopeCurve curve = curveOf(effect);
    curve.at = [&](double x, Side side, Bound sought) {
        const Effect section = placedAt(effect, x, side);
        return total(section, ofMoving(section, sought));
    };
    return peaksOf(curve);
}

std::optional<double> Envelope::equivalentLane(const Effect& effect, Bound bound, bool anywhere) {
    if (moving_.empty() || onlyStands(analysis_.model(), effect)) return {};
    prepare(effect);
    const auto worst = [&](const std::function<Range(const Effect&)>& rangeOf) {
        if (!anywhere) return pick(rangeOf(effect), bound);
        EnvelopeCurve curve = curveOf(effect);
        curve.at = [&](double x, Side side, Bound) { return rangeOf(placedAt(effect, x, side)); };
        const Peaks found = peaksOf(curve);
        return bound == Bound::Max ? found.max.value : found.min.value;
    };
    const double ofUnitLane = worst([&](const Effect& section) {
        Range sum;
        for (InfluenceLines& lines : lines_) {
            const Range areas = lines.lineOf(standInFor(section).value_or(section)).areas();
            sum = {sum.min + areas.min, sum.max + areas.max};
        }
        return sum;
    });
    if (ofUnitLane == 0) return {};
    const double intensity = worst([&](const Effect& section) { return ofMoving(section).range; }) / ofUnitLane;
    // A train between end stops may only relieve the effect, which no such lane does.
    return intensity < 0 ? std::nullopt : std::optional(intensity);
}

}  // namespace sa
