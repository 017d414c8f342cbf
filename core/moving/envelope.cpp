#include "moving/envelope.h"

#include <algorithm>
#include <utility>

#include "analysis/case_choice.h"
#include "cells/text.h"
#include "members/effects.h"
#include "model/features.h"
#include "numeric/piecewise.h"
#include "numeric/stations.h"
#include "numeric/vectors.h"

namespace sa {
namespace {

using TrainKey = MemoKey<struct TrainTag, Train, std::size_t>;

void addFactored(Range& sum, double factor, const Range& range) {
    const Range part = scaled(factor, range);
    sum = {sum.min + part.min, sum.max + part.max};
}

double areaOf(const Line& line, const std::vector<Zone>& zones) {
    double sum = 0;
    for (const Zone& zone : zones) sum += line.area(zone.from, zone.to);
    return sum;
}

/// A cable's shape is fixed by its girder, and without one no load may move on it.
bool onlyStands(const Model& model, const Effect& effect) {
    using Of = Effect::OfCable;
    if (effect.kind != Effect::Kind::Cable) return false;
    const Of quantity = effect.ofCable;
    return model.cables[effect.item].girderHinges == 0 || quantity == Of::Length || quantity == Of::Sag ||
           quantity == Of::Slope;
}

}  // namespace

Envelope::Envelope(const Analysis& analysis, const Combination& combination)
    : analysis_(analysis), staticLoads_(analysis, combination) {
    const Model& model = analysis.model();
    for (const CaseTerm& term : combination) {
        const Case& part = model.cases[term.index];
        if (part.kind == Case::Kind::Static) continue;
        analysis.requireLinear(part.kind == Case::Kind::Pattern ? "A PATTERN case" : "A moving load");
        if (term.factor == 0) continue;
        if (part.kind == Case::Kind::Pattern) {
            patterns_.push_back({term});
            continue;
        }
        const std::size_t deck = deckFor(term.index);
        const auto makeTrain = [&] { return Train(part, lines_[deck].deck(), model.options.oneWay); };
        const auto train = analysis.remember(TrainKey(term.index), makeTrain);
        Moving moving{term, deck, train, SpanEnvelope(train)};
        for (const Lane& lane : part.lanes) {
            if (!lane.length) moving.lanes += lane.w;
        }
        moving_.push_back(std::move(moving));
    }
}

std::size_t Envelope::deckFor(std::size_t caseIndex) {
    InfluenceLines lines(analysis_, caseIndex);
    for (std::size_t k = 0; k < lines_.size(); ++k) {
        if (lines_[k].deck().id() == lines.deck().id()) return k;
    }
    lines_.push_back(std::move(lines));
    return lines_.size() - 1;
}

bool Envelope::isSameAlong(const Effect& effect) const {
    const auto same = [&](const InfluenceLines& lines) { return lines.isSameAlong(effect); };
    return std::all_of(lines_.begin(), lines_.end(), same);
}

/// Before the first effect of a girder: takes its cable's sag as it is under the static loads, and makes sure that no
/// arrangement slackens the hangers, since the loads would then no longer add.
void Envelope::prepare(const Effect& effect) {
    if (effect.kind != Effect::Kind::Cable || preparedCable_ == effect.item) return;
    const Cable& cable = analysis_.model().cables[effect.item];
    if (cable.girderHinges == 0) return;
    Effect probe = placedAt(cableEffect(effect.item, Effect::OfCable::Sag), cable.span / 2, Side::After);
    for (InfluenceLines& lines : lines_) {
        if (lines.seatOf(effect)) lines.ofFirstPath().setSag(staticLoads_.of(probe).value);
    }
    probe.ofCable = Effect::OfCable::Hanger;
    if (total(probe, ofMoving(probe)).min < 0) {
        throw Failure(phrase("These loads can lift the girder, and would put the hangers of cable {} in compression. "
                             "Check their direction, or add the dead load.",
                             cable.name),
                      cable.row);
    }
    preparedCable_ = effect.item;
}

void Envelope::turnTo(std::size_t member) {
    if (std::exchange(member_, member) == member) return;
    bedZones_.reset();
    atStandIns_.clear();
}

const BedZones* Envelope::bedZonesOf(const Effect& effect) {
    const Structure& structure = analysis_.model().structure;
    if (effect.kind != Effect::Kind::Member || !isShapedByBed(structure.members[effect.item], effect.along))
        return nullptr;
    turnTo(effect.item);
    if (bedZones_) return &*bedZones_;
    // Within the train's length of an end stop, not every load can reach the section.
    std::vector<Zone> stretches;
    for (const auto& [train, factor, seat] : crossingsOf(effect)) {
        const std::optional<Zone>& travel = train->travel();
        if (!travel) continue;
        const double length = train->spacings().empty() ? 0 : train->spacings().back();
        for (const double from : {travel->from, travel->to - length}) {
            const auto [a, b] = std::minmax({seat.xOf(from), seat.xOf(from + length)});
            stretches.push_back({a, b});
        }
    }
    return &bedZones_.emplace(structure, structure.members[effect.item], std::move(stretches));
}

std::optional<Effect> Envelope::standInFor(const Effect& effect) {
    if (effect.kind != Effect::Kind::Member) return {};
    if (isSameAlong(effect)) return placedAt(effect, 0, Side::After);
    const BedZones* zones = bedZonesOf(effect);
    if (zones == nullptr || zones->standInFor(effect.x) == effect.x) return {};
    return placedAt(effect, zones->standInFor(effect.x), Side::After);
}

Bounds Envelope::ofMoving(const Effect& effect) {
    if (moving_.empty()) return {};
    const std::optional<Effect> standIn = standInFor(effect);
    if (!standIn) return searchMoving(effect);
    turnTo(effect.item);
    const std::pair key(effect.along, standIn->x);
    if (const auto known = atStandIns_.find(key); known != atStandIns_.end()) return known->second;
    return atStandIns_[key] = searchMoving(*standIn);
}

Bounds Envelope::searchMoving(const Effect& effect) {
    return sumMoving([&](InfluenceLines& lines) { return lines.lineOf(effect); }, &effect);
}

Bounds Envelope::sumMoving(const std::function<Line(InfluenceLines&)>& lineOn, const Effect* effect) {
    Bounds sum;
    for (std::size_t deck = 0; deck < lines_.size(); ++deck) {
        std::optional<Line> made;
        const auto line = [&]() -> const Line& { return made ? *made : made.emplace(lineOn(lines_[deck])); };
        for (Moving& moving : moving_) {
            if (moving.deck != deck) continue;
            const Bounds own = ofCase(moving, effect, std::cref(line));
            addFactored(sum.range, moving.term.factor, own.range);
            sum.noise += std::abs(moving.term.factor) * own.noise;
        }
    }
    return sum;
}

/// The line is asked for only where there is no quicker way.
Bounds Envelope::ofCase(Moving& moving, const Effect* effect, const std::function<const Line&()>& line) {
    InfluenceLines& lines = lines_[moving.deck];
    std::optional<Bounds> ofTrain;
    if (effect != nullptr && lines.deck().isPlain()) ofTrain = moving.span.bounds(lines.ofFirstPath(), *effect);
    Bounds own = ofTrain.value_or(Bounds{});
    if (!ofTrain && !moving.train->empty()) {
        const PlacedRange placed = moving.train->extremes(line());
        own = {{placed.min.value, placed.max.value}, placed.noise};
    }
    if (moving.lanes != 0) {
        const std::optional<Zone>& travel = moving.train->travel();
        addFactored(own.range, moving.lanes,
                    travel ? line().between(travel->from, travel->to).areas() : line().areas());
        own.noise += line().noise * lines.deck().length() * moving.lanes;
    }
    return own;
}

std::span<const double> Envelope::factoredGroups(Patterned& pattern, const Effect& effect) {
    if (effect.kind == Effect::Kind::Cable) {
        groups_.assign(1, staticLoads_.patternOnCable(pattern.term.index, effect));
        return groups_;
    }
    if (!pattern.effects) pattern.effects.emplace(analysis_, pattern.term.index);
    groups_ = pattern.effects->of(effect);
    for (double& value : groups_) value *= pattern.term.factor;
    return groups_;
}

Range Envelope::total(const Effect& effect, const Bounds& moving) {
    const Measured fixed = staticLoads_.of(effect);
    Range changing = moving.range;
    for (Patterned& pattern : patterns_) {
        for (const double value : factoredGroups(pattern, effect)) (value > 0 ? changing.max : changing.min) += value;
    }
    const double base = cleaned(fixed.value, fixed.noise);
    // Each part is already free of round-off, so more can arise only where the two cancel.
    const double noise = base == 0 ? 0 : fixed.noise + moving.noise;
    const auto sum = [&](double part) { return part == 0 ? base : cleaned(base + part, base * part < 0 ? noise : 0); };
    return {sum(changing.min), sum(changing.max)};
}

Range Envelope::range(const Effect& effect) {
    prepare(effect);
    return total(effect, ofMoving(effect));
}

Range Envelope::rangeOfSum(std::span<const WeightedEffect> terms) {
    SA_REQUIRE(!terms.empty());
    const auto lineOn = [&](InfluenceLines& lines) {
        Line line = lines.lineOf(terms.front().effect).scaled(terms.front().factor);
        for (const WeightedEffect& term : terms.subspan(1)) line.add(term.factor, lines.lineOf(term.effect));
        return line;
    };
    Bounds sum = sumMoving(lineOn, nullptr);
    for (Patterned& pattern : patterns_) {
        std::vector<double> groups;
        for (const WeightedEffect& term : terms) {
            const std::span<const double> values = factoredGroups(pattern, term.effect);
            groups.resize(values.size());
            addScaled(groups, term.factor, values);
        }
        for (const double value : groups) (value > 0 ? sum.range.max : sum.range.min) += value;
    }
    for (const WeightedEffect& term : terms) {
        const Measured fixed = staticLoads_.of(term.effect);
        addFactored(sum.range, term.factor, {fixed.value, fixed.value});
        sum.noise += std::abs(term.factor) * fixed.noise;
    }
    return {cleaned(sum.range.min, sum.noise), cleaned(sum.range.max, sum.noise)};
}

Peaks Envelope::peaksOfSum(const Effect& effect, std::span<const WeightedEffect> others) {
    EnvelopeCurve curve = curveOf(effect);
    std::vector<WeightedEffect> terms(others.size() + 1);
    curve.at = [&](double x, Side side) {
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
        if (!pattern.effects) pattern.effects.emplace(analysis_, pattern.term.index);
        if (const MemberResponse* own = pattern.effects->pattern().ownResponse(effect.item)) {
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

Peaks Envelope::peaks(const Effect& effect) {
    if (onlyStands(analysis_.model(), effect)) {
        const Extremes found = staticLoads_.cable(effect.item).extremes(effect);
        return {{found.min.x, Side::After, found.min.value}, {found.max.x, Side::After, found.max.value}};
    }
    prepare(effect);
    EnvelopeCurve curve = curveOf(effect);
    curve.at = [&](double x, Side side) { return range(placedAt(effect, x, side)); };
    return peaksOf(curve);
}

std::optional<double> Envelope::equivalentLane(const Effect& effect, Bound bound, bool anywhere) {
    if (moving_.empty() || onlyStands(analysis_.model(), effect)) return {};
    prepare(effect);
    const auto worst = [&](const std::function<Range(const Effect&)>& rangeOf) {
        if (!anywhere) return pick(rangeOf(effect), bound);
        EnvelopeCurve curve = curveOf(effect);
        curve.at = [&](double x, Side side) { return rangeOf(placedAt(effect, x, side)); };
        const Peaks found = peaksOf(curve);
        return bound == Bound::Max ? found.max.value : found.min.value;
    };
    const double ofUnitLane = worst([&](const Effect& section) {
        Range sum;
        for (InfluenceLines& lines : lines_)
            addFactored(sum, 1, lines.lineOf(standInFor(section).value_or(section)).areas());
        return sum;
    });
    if (ofUnitLane == 0) return {};
    const double intensity = worst([&](const Effect& section) { return ofMoving(section).range; }) / ofUnitLane;
    // A train between end stops may only relieve the effect, which no such lane does.
    return intensity < 0 ? std::nullopt : std::optional(intensity);
}

Arrangement Envelope::arrangement(const Effect& effect, Bound bound) {
    prepare(effect);
    const double sense = bound == Bound::Min ? -1 : 1;
    Arrangement all;
    for (const Moving& moving : moving_) {
        const Line line = lines_[moving.deck].lineOf(effect);
        const double adverse = moving.term.factor > 0 ? sense : -sense;
        const PlacedRange placed = moving.train->extremes(line);
        CasePlacing placing{moving.term.index, (adverse > 0 ? placed.max : placed.min).placement};
        if (const std::optional<Seat> seat = lines_[moving.deck].seatOf(effect); seat && placing.train) {
            placing.axleAtSection = moving.train->axleAt(seat->positionOf(effect.x), *placing.train);
        }
        if (const std::optional<Zone>& travel = moving.train->travel(); moving.lanes != 0) {
            placing.lanes = (travel ? line.between(travel->from, travel->to) : line).zones(adverse);
        }
        all.push_back(std::move(placing));
    }
    for (Patterned& pattern : patterns_) {
        CasePlacing placing{pattern.term.index};
        for (const double value : factoredGroups(pattern, effect)) {
            if (sense * value > 0) {
                placing.loaded.push_back(effect.kind == Effect::Kind::Cable
                                             ? analysis_.model().cables[effect.item].name
                                             : pattern.effects->pattern().groups()[placing.groups.size()].name);
            }
            placing.groups.push_back(sense * value > 0);
        }
        all.push_back(std::move(placing));
    }
    return all;
}

double Envelope::under(const Arrangement& arrangement, const Effect& effect) {
    SA_REQUIRE(arrangement.size() == moving_.size() + patterns_.size());
    // Of each term: an influence line's ordinates are fitted to about a tenth of this.
    constexpr double roundOff = 1e-11;
    Measured sum = staticLoads_.of(effect);
    const auto add = [&](double value) { sum = {sum.value + value, sum.noise + roundOff * std::abs(value)}; };
    auto placing = arrangement.begin();
    for (const Moving& moving : moving_) {
        const Line line = lines_[moving.deck].lineOf(effect);
        const double factor = moving.term.factor;
        if (placing->train) add(factor * moving.train->effect(line, *placing->train, placing->lanes));
        add(factor * moving.lanes * areaOf(line, placing->lanes));
        ++placing;
    }
    sum.noise += ofMoving(effect).noise;
    for (Patterned& pattern : patterns_) {
        const std::span<const double> values = factoredGroups(pattern, effect);
        for (std::size_t group = 0; group < values.size(); ++group) {
            if (placing->groups[group]) add(values[group]);
        }
        ++placing;
    }
    return cleaned(sum.value, sum.noise);
}

}  // namespace sa
