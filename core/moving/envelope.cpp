#include "moving/envelope.h"

#include <algorithm>
#include <utility>

#include "analysis/case_choice.h"
#include "cells/text.h"
#include "members/effects.h"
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

Bounds Envelope::ofMoving(const Effect& effect, Bound sought) {
    if (moving_.empty()) return {};
    const std::optional<Effect> standIn = standInFor(effect);
    if (!standIn) return searchMoving(effect, sought);
    turnTo(effect.item);
    const std::pair key(effect.along, standIn->x);
    if (const auto known = atStandIns_.find(key); known != atStandIns_.end()) return known->second;
    return atStandIns_[key] = searchMoving(*standIn, Bound::None);
}

Bounds Envelope::searchMoving(const Effect& effect, Bound sought) {
    return sumMoving([&](InfluenceLines& lines) { return lines.lineOf(effect); }, &effect, sought);
}

Bounds Envelope::sumMoving(const std::function<Line(InfluenceLines&)>& lineOn, const Effect* effect, Bound sought) {
    Bounds sum;
    for (std::size_t deck = 0; deck < lines_.size(); ++deck) {
        std::optional<Line> made;
        const auto line = [&]() -> const Line& { return made ? *made : made.emplace(lineOn(lines_[deck])); };
        for (Moving& moving : moving_) {
            if (moving.deck != deck) continue;
            const Bound opposite = sought == Bound::None ? sought : sought == Bound::Max ? Bound::Min : Bound::Max;
            const Bounds own = ofCase(moving, effect, std::cref(line), moving.term.factor > 0 ? sought : opposite);
            addFactored(sum.range, moving.term.factor, own.range);
            sum.noise += std::abs(moving.term.factor) * own.noise;
        }
    }
    return sum;
}

/// The line is asked for only where there is no quicker way.
Bounds Envelope::ofCase(Moving& moving, const Effect* effect, const std::function<const Line&()>& line, Bound sought) {
    InfluenceLines& lines = lines_[moving.deck];
    std::optional<Bounds> ofTrain;
    if (effect != nullptr && lines.deck().isPlain()) ofTrain = moving.span.bounds(lines.ofFirstPath(), *effect);
    Bounds own = ofTrain.value_or(Bounds{});
    if (!ofTrain && !moving.train->empty()) {
        const PlacedRange placed = moving.train->extremes(line(), sought);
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

PatternEffects& Envelope::effectsOf(Patterned& pattern) {
    return pattern.effects ? *pattern.effects : pattern.effects.emplace(analysis_, pattern.term.index);
}

std::span<const double> Envelope::factoredGroups(Patterned& pattern, const Effect& effect) {
    if (effect.kind == Effect::Kind::Cable) {
        groups_.assign(1, staticLoads_.patternOnCable(pattern.term.index, effect));
        return groups_;
    }
    groups_ = effectsOf(pattern).of(effect);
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
    Bounds sum = sumMoving(lineOn, nullptr, Bound::None);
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
