#include "diagrams/influence_plot.h"

#include <algorithm>
#include <numbers>

#include "analysis/case_choice.h"
#include "cells/text.h"
#include "cells/words.h"
#include "diagrams/outline.h"
#include "model/topology.h"
#include "moving/influence.h"
#include "reader/small_length.h"
#include "results/undefined.h"
#include "tables/influence_table.h"

namespace sa::drawing {
namespace {

struct PlaceWords {
    std::string quantity;
    std::string item;
    std::optional<double> x;
};

/// A name may hold spaces and end in a number, so the last word is an x only if the whole is no name.
PlaceWords placeWordsOf(const Analysis& analysis, std::string_view text) {
    const std::size_t space = text.find(' ');
    if (space == std::string_view::npos) {
        throw Failure(
            "An influence line needs a quantity, an item and, along a member, an x. Ask for it as "
            "\"INFLUENCE M AB 3\" or \"INFLUENCE FY B\".");
    }
    PlaceWords words{folded(text.substr(0, space)), std::string(trimmed(text.substr(space)))};
    const std::size_t last = words.item.rfind(' ');
    const auto names = [&](Item item) { return analysis.find(item, words.item).has_value(); };
    if (last == std::string::npos || names(Item::Node) || names(Item::Member) || names(Item::Cable)) return words;
    const std::string x = words.item.substr(last + 1);
    words.x = plainNumber(x);
    if (!words.x) {
        throw Failure(
            phrase("Nothing is named '{}', and '{}' is not plainly a number. Give the item's name, then its "
                   "x, as in \"INFLUENCE M AB 2.5\".",
                   words.item, x));
    }
    words.item = std::string(trimmed(words.item.substr(0, last)));
    return words;
}

std::string placeText(const Model& model, const Effect& effect, bool atX) {
    if (effect.kind == Effect::Kind::Displacement || effect.kind == Effect::Kind::Reaction) {
        return "at " + model.structure.nodes[effect.item].name;
    }
    const std::string& name =
        effect.kind == Effect::Kind::Cable ? model.cables[effect.item].name : model.structure.members[effect.item].name;
    return atX ? phrase("in {} at x = {}", name, figure(effect.x)) : "in " + name;
}

/// Measured from the line's start, which on a skew deck is below 0.
Line fromItsStart(const Line& line) {
    const std::array ends{line.breaks().front(), line.breaks().back()};
    return ends[0] == 0 ? line : line.laidAlong(ends, std::array{0.0, ends[1] - ends[0]}, line.tolerance());
}

Trace traceOfLine(const Line& line, const Deck& deck) {
    std::vector<double> places = line.landmarks();
    for (const Seat& seat : deck.seats()) {
        const double length = seat.pace * seat.leg.span;
        for (int k = 1; k < stepsInSpan; ++k) places.push_back(seat.start - deck.start() + length * k / stepsInSpan);
    }
    const Trace sides = sampled(deck.length(), line.breaks(), std::move(places), [&](double position, Side side) {
        const double value = ordinateAt(line, position, side == Side::Before ? Approach::Before : Approach::After);
        return Range{value, value};
    });

    // A load exactly on a break can give more than one on either side, as for the shear at a cantilever's tip.
    const double step = leastStepOf(line, sizeOf(rangeOf(sides)));
    Trace trace;
    for (std::size_t k = 0; k < sides.size(); ++k) {
        const Sample& sample = sides[k];
        const bool opens = k == 0 || sides[k - 1].x == sample.x;
        const double on = ordinateAt(line, sample.x);
        const auto differs = [&](const Sample& side) { return std::abs(on - side.value.max) > step; };
        const Sample exactly{sample.x, {on, on}, true};
        if (opens && differs(sample) && (k == 0 || differs(sides[k - 1]))) trace.push_back(exactly);
        trace.push_back(sample);
        if (k + 1 == sides.size() && differs(sample)) trace.push_back(exactly);
    }
    return trace;
}

}  // namespace

InfluencePlot::InfluencePlot(const Analysis& analysis, const Scene& scene, std::string_view place,
                             const std::optional<std::string>& caseName, std::optional<double> scale)
    : scene_(scene), scale_(scale) {
    const PlaceWords words = placeWordsOf(analysis, place);
    quantity_ = resolveQuantity(analysis, words.quantity, words.item, words.x);
    if (const auto why = whyUndefined(analysis, quantity_.effect)) throw Failure(*why);
    const std::vector<Case>& cases = analysis.model().cases;
    const auto hasOwnPath = [](const Case& each) { return !each.wheelLines.empty(); };
    std::optional<std::size_t> caseIndex;
    if (caseName && std::any_of(cases.begin(), cases.end(), hasOwnPath))
        caseIndex = analysis.chooseCase(caseName).index;
    InfluenceLines lines(analysis, caseIndex);
    deck_ = deckOf(analysis, caseIndex);
    path_ = &deck_->rails().front().path;
    trace_ = traceOfLine(fromItsStart(influenceLine(lines, quantity_, words.quantity)), *deck_);
    inLine_ = deck_->start() == 0 && deck_->end() == path_->length() && runsOneWay();

    const Model& model = scene.model();
    std::string unit = unitOf(quantity_.dimension, model.units);
    if (quantity_.dimension.force == 0 && quantity_.dimension.length == 1) {
        const SmallLength small = smallLengthOf(model.units);
        unit = small.symbol;
        textFactor_ = small.perLength;
    }
    subject_ = phrase("{} {}{}: {}", words.quantity, placeText(model, quantity_.effect, words.x.has_value()),
                      unit.empty() ? "" : phrase(" [{} per {}]", unit, model.units.force),
                      sizeOf(rangeOf(trace_)) == 0 ? "zero throughout" : signOf(quantity_));
}

const Track& InfluencePlot::trackOf(const Leg& leg) const {
    return path_->isGirder() ? scene_.cables()[leg.item].loaded() : scene_.members()[leg.item];
}

Point InfluencePlot::seenAt(double position) const {
    const std::vector<Leg>& legs = path_->legs();
    const Leg& leg =
        *std::partition_point(legs.begin(), legs.end() - 1, [&](const Leg& l) { return l.end() < position; });
    return scene_.project(trackOf(leg).at(std::clamp(leg.xOf(position), 0.0, leg.span)).position);
}

bool InfluencePlot::runsOneWay() const {
    // Where the path is steeper than this, its ordinates would hide each other.
    constexpr double leastAdvance = 0.2;
    const double sense = seenAt(path_->length()).x < seenAt(0).x ? -1 : 1;
    for (const Leg& leg : path_->legs()) {
        const double step = leg.span / stepsInSpan;
        for (int k = 0; k < stepsInSpan; ++k) {
            const double from = leg.start + k * step;
            if (sense * (seenAt(from + step).x - seenAt(from).x) < leastAdvance * step) return false;
        }
    }
    return true;
}

Owners InfluencePlot::ownersAt(double position) const {
    Owners owners;
    for (const Leg& leg : path_->legs()) {
        const double slack = path_->tolerance();
        if (position >= leg.start - slack && position <= leg.end() + slack) owners.push_back(trackOf(leg).id);
    }
    return owners;
}

/// A ring round the node or the section; round the middle of a bar.
void InfluencePlot::paintMark(Canvas& canvas) const {
    constexpr double radius = 1.4;
    const Effect& effect = quantity_.effect;
    Point centre;
    if (effect.kind == Effect::Kind::Displacement || effect.kind == Effect::Kind::Reaction) {
        centre = scene_.place(canvas, effect.item);
    } else {
        const bool ofGirder = effect.ofCable == Effect::OfCable::M || effect.ofCable == Effect::OfCable::V;
        const Track& track = effect.kind == Effect::Kind::Member ? scene_.members()[effect.item]
                             : ofGirder                          ? scene_.cables()[effect.item].loaded()
                                                                 : scene_.cables()[effect.item].cable;
        const double x = quantity_.reading == Quantity::Reading::Anywhere ? track.span / 2 : effect.x;
        centre = scene_.place(canvas, track, x);
    }
    canvas.arc(Pen::Symbol, centre, centre + radius * rightwards, 2 * std::numbers::pi);
}

/// The base line apart from the structure, with a mark at each support and, if it is laid out straight, each node's
/// name.
void InfluencePlot::paintBase(Canvas& canvas, const BaseLine& base) const {
    canvas.line(Pen::Member, {base.footAt(0).at, base.footAt(deck_->length()).at});
    const Structure& structure = scene_.structure();
    const std::vector<bool> held = groundedNodes(structure);
    const auto paintJoint = [&](const Leg& leg, bool atEnd) {
        const Point at = base.footAt((atEnd ? leg.end() : leg.start) - deck_->start()).at;
        if (path_->isGirder()) return paintSupportMark(canvas, scene_, at);
        const std::size_t node = nodeOf(structure, leg, atEnd);
        if (held[node]) paintSupportMark(canvas, scene_, at);
        if (inLine_) return;
        canvas.line(Pen::Symbol, {at + upwards, at + downwards});
        canvas.labels.push_back({.text = structure.nodes[node].name,
                                 .at = at,
                                 .away = {-1, -1},
                                 .rank = rank::nodeName,
                                 .placing = Label::Placing::Node});
    };
    paintJoint(path_->legs().front(), false);
    for (const Leg& leg : path_->legs()) paintJoint(leg, true);
}

void InfluencePlot::paint(Canvas& canvas) const {
    paintBare(canvas, scene_);
    paintNodeNames(canvas, scene_);
    paintMark(canvas);

    const Range extremes = unite({}, rangeOf(trace_));
    const double largest = sizeOf(extremes);
    const bool onBeam = scene_.isFlat() && inLine_;
    PlotStyle style{.extremes = extremes,
                    .textOf = [&](double value) { return signedText(textFactor_ * value, textFactor_ * largest); }};
    if (scale_) {
        style.millimetres = *scale_ * canvas.scale;
    } else if (largest > 0) {
        // Below a structure, the line takes about a third of the height.
        const double band = std::min(canvas.room.y / 3, 30.0);
        style.millimetres = onBeam ? scene_.reach(canvas, scaled(1 / largest, extremes)) / largest
                                   : band / (extremes.max - extremes.min);
    }

    // Room for a label between the structure and the highest ordinate.
    constexpr double headroom = 2 * textHeight;
    const Box& extent = scene_.extent();
    const double level = onBeam ? 0 : canvas.bounds().low.y - headroom - style.millimetres * extremes.max;
    const double width = std::max(canvas.scale * extent.size().x, canvas.room.x / 2);
    const Point along = inLine_ && seenAt(path_->length()).x < seenAt(0).x ? leftwards : rightwards;
    const auto footAt = [&](double position) {
        const Point seen = canvas.scale * seenAt(position);
        const double laidOut = canvas.scale * extent.centre().x + width * (position / deck_->length() - 0.5);
        return Foot{{inLine_ ? seen.x : laidOut, onBeam ? seen.y : level}, upwards, along};
    };
    const BaseLine base{footAt, [&](double position) { return onBeam ? ownersAt(position) : Owners{}; }};
    if (!onBeam) paintBase(canvas, base);
    if (largest > 0) paintPlot(canvas, trace_, base, style);
}

}  // namespace sa::drawing
