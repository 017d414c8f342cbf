#include "methods/rolling/rolling_steps.h"

#include <algorithm>

#include "cells/text.h"
#include "members/effects.h"
#include "methods/rolling/absolute_maximum.h"
#include "methods/rolling/critical_position.h"
#include "moving/envelope.h"
#include "numeric/stations.h"
#include "tables/influence_table.h"

namespace sa::working {
namespace {

using Reading = Quantity::Reading;

/// Of the length: how closely a search places a section, or a zero of the line.
constexpr double sectionSearchError = 1e-6;

CaseChoice rollingCase(const Analysis& analysis, const std::optional<std::string>& name) {
    if (name) return analysis.chooseCase(name);
    const std::vector<Case>& cases = analysis.model().cases;
    const auto moves = [](const Case& each) { return each.kind == Case::Kind::Moving; };
    const auto count = std::count_if(cases.begin(), cases.end(), moves);
    if (count == 0) throw Failure("No case has axles or lanes, so nothing moves. Add an AXLE or LANE row.");
    if (count > 1) throw Failure("The model has several moving cases. Name one as the fifth argument.");
    return {static_cast<std::size_t>(std::find_if(cases.begin(), cases.end(), moves) - cases.begin())};
}

Combination rollingCombination(const Analysis& analysis, std::size_t index) {
    const std::vector<Case>& cases = analysis.model().cases;
    const std::vector<Combination> alternatives = analysis.alternatives(index);
    std::vector<Case::Kind> kinds;
    for (const CaseTerm& term : alternatives.front()) {
        if (term.factor != 0 && cases[term.index].kind != Case::Kind::Static) kinds.push_back(cases[term.index].kind);
    }
    if (alternatives.size() == 1 && kinds == std::vector{Case::Kind::Moving}) return alternatives.front();
    throw Failure(phrase("The working is for one moving case, alone or combined with loads that stand still, and {} is "
                         "not that. Name such a case, or use SA_MOVING.",
                         cases[index].name),
                  cases[index].row);
}

CaseTerm movingTermOf(const Model& model, const Combination& combination) {
    const auto moves = [&](const CaseTerm& term) { return model.cases[term.index].kind == Case::Kind::Moving; };
    const auto found = std::find_if(combination.begin(), combination.end(), moves);
    SA_REQUIRE(found != combination.end());
    return *found;
}

/// With the formula for its height, where it is the peak of a simple span's moment.
std::string nameOfCorner(const LineOutline& outline) {
    const std::optional<LineOutline::Triangle> triangle = outline.triangle();
    if (!triangle || outline.corners().size() > 3) return outline.isStraight() ? "Corner" : "Joint or section";
    const double a = triangle->peak - triangle->start;
    const double b = triangle->end - triangle->peak;
    const bool ofMoment = std::abs(triangle->height * (a + b) / (a * b) - 1) <= samePlace;

    return ofMoment ? phrase("Peak: ab/L = {} × {} ÷ {}", figure(a), figure(b), figure(a + b)) : "Peak";
}

class RollingWorking {
public:
    RollingWorking(const Analysis& analysis, const Quantity& quantity, const Combination& combination, Table& table)
        : model_(analysis.model()),
          quantity_(quantity),
          envelope_(analysis, combination),
          moving_(movingTermOf(model_, combination)),
          lines_(analysis, moving_.index),
          standing_(!analysis.loading(combination).empty()),
          table_(table) {
        if (const std::optional<Travel>& travel = loads().travel) {
            throw Failure(
                "The working does not treat a TRAVEL, as its rules need a train that may stand anywhere. Use "
                "SA_MOVING.",
                travel->row);
        }
        if (const std::optional<Vehicle>& vehicle = loads().vehicle; vehicle && vehicle->interruptedLane != 0) {
            throw Failure(phrase("The working does not treat {}, whose lane stops short of its axles. Use SA_MOVING.",
                                 vehicle->name),
                          vehicle->row);
        }
    }

    /// `sense` is +1 for the quantity's largest value, and −1 for its least.
    void write(double sense) {
        const bool largest = sense * quantity_.sign > 0;
        const bool searched = quantity_.reading != Reading::AtPlace && !lines_.isSameAlong(quantity_.effect);
        Effect effect = quantity_.effect;
        if (searched) effect = worstSection(largest);
        const Range range = envelope_.range(effect);
        const double exact = quantity_.sign * (largest ? range.max : range.min);
        const std::string title = phrase("{} {}", sense > 0 ? "Largest" : "Least", nameOf(quantity_));

        double moved = 0;
        if (searched && sense > 0 && suitsResultant()) {
            const Ordinate peak = workAbsoluteMaximum(model_, loads(), span(), table_);
            effect.x = peak.x;
            moved = peak.value;
        } else {
            moved =
                writeAtSection(effect, largest ? Bound::Max : Bound::Min, sense * moving_.factor > 0 ? 1 : -1, title);
        }

        // With the train away, what is left stands still.
        const double still = quantity_.sign * envelope_.under({CasePlacing{moving_.index}}, effect);
        Arithmetic total = moving_.factor == 1 ? Arithmetic().plus(moved) : Arithmetic().plus(moving_.factor, moved);
        WorkedLines lines(table_, model_.units);
        lines.begin("Result");
        if (searched && (moved != 0 || still != 0)) {
            lines.add("Worst section x", dimension::length,
                      sense > 0 && suitsResultant() ? "under that axle" : "by trial along the length", effect.x);
        }
        if (standing_) lines.add("Standing loads", quantity_.dimension, "from their own analysis", still);
        lines.add(heading(title, signOf(quantity_), dimension::none, model_.units), quantity_.dimension,
                  moved == 0 ? "moving loads off the path" : totalRule(), total.plus(still));
        requireAgreement(total.value(), exact, std::abs(range.max) + std::abs(range.min) + std::abs(still),
                         "SA_MOVING");
    }

private:
    std::string totalRule() const {
        return phrase("{}moving{}", moving_.factor == 1 ? "" : "factor × ", standing_ ? " + standing" : " loads");
    }
    const Case& loads() const { return model_.cases[moving_.index]; }
    double span() const {
        const Effect& effect = quantity_.effect;
        return effect.kind == Effect::Kind::Cable ? model_.cables[effect.item].span
                                                  : model_.structure.members[effect.item].span;
    }

    Effect worstSection(bool largest) {
        const Peaks peaks = envelope_.peaks(quantity_.effect);
        const Peak& peak = largest ? peaks.max : peaks.min;
        const Effect found = placedAt(quantity_.effect, peak.x, peak.side);
        if (std::abs(peak.x - span() / 2) > sectionSearchError * span()) return found;
        const Effect middle = placedAt(found, span() / 2, peak.side);
        const Range range = envelope_.range(middle);
        const bool same = std::abs((largest ? range.max : range.min) - peak.value) <= samePlace * std::abs(peak.value);
        return same ? middle : found;
    }

    /// Whether it is the moment of a simple span, which is the whole path, under axles alone.
    bool suitsResultant() {
        const Effect& effect = quantity_.effect;
        const std::vector<Leg>& legs = lines_.deck().rails().front().path.legs();
        if (!lines_.deck().isPlain()) return false;
        const bool axlesAlone = !standing_ && loads().lanes.empty() && moving_.factor > 0;
        if (!axlesAlone || loads().axles.size() > mostAxlesForResultant || effect.kind != Effect::Kind::Member ||
            effect.along != Along::M || legs.size() > 1 || legs[0].item != effect.item || legs[0].reversed) {
            return false;
        }
        const Line line = lines_.lineOf(placedAt(effect, span() / 3, Side::After));
        const auto triangle = LineOutline(line).triangle();
        return triangle && std::abs(triangle->height - 2 * span() / 9) <= samePlace * span();
    }

    /// Gives the effect of the moving case, without its factor. `adverse` is the sign that is wanted of that.
    double writeAtSection(const Effect& effect, Bound bound, double adverse, const std::string& title) {
        const Line line = lines_.lineOf(effect).scaled(quantity_.sign);
        const CasePlacing placing = envelope_.arrangement(effect, bound).front();
        const bool adds = placing.train || !placing.lanes.empty();
        if (drawnAt_ != effect.x && (adds || quantity_.reading == Reading::AtPlace)) {
            writeLine(line, effect);
            drawnAt_ = effect.x;
        }
        return CriticalPosition(model_, loads(), line, adverse, quantity_.dimension)
            .write(placing.train, title, table_);
    }

    void writeLine(const Line& line, const Effect& effect) {
        const LineOutline outline(line);
        const bool atSection =
            (effect.kind == Effect::Kind::Member || effect.kind == Effect::Kind::Cable) && !lines_.isSameAlong(effect);
        table_.begin(
            {phrase("Influence line of {}{}, {} between these points", nameOf(quantity_),
                    atSection ? " at x = " + figure(effect.x) : "", outline.isStraight() ? "straight" : "curved"),
             positionHeading(model_, "Position"), "Ordinate"});
        std::vector<std::pair<double, Row>> points;
        const std::vector<LineOutline::Corner>& corners = outline.corners();
        for (const LineOutline::Corner& corner : corners) {
            const double at = corner.position;
            if (&corner == &corners.front() || &corner == &corners.back()) {
                const bool start = &corner == &corners.front();
                points.emplace_back(at, Row{start ? "Start" : "End", at, start ? corner.after : corner.before});
            } else if (outline.steps(corner)) {
                points.emplace_back(at, Row{"Just before a step", at, corner.before});
                points.emplace_back(at, Row{"Just after it", at, corner.after});
            } else {
                points.emplace_back(at, Row{nameOfCorner(outline), at, corner.after});
            }
        }
        for (const double at : line.landmarks()) {
            const auto isNear = [&](const LineOutline::Corner& corner) {
                return std::abs(corner.position - at) <= sectionSearchError * lines_.deck().length();
            };
            if ((outline.at(at) == 0 || !outline.isStraight()) &&
                std::none_of(corners.begin(), corners.end(), isNear)) {
                points.emplace_back(at, Row{outline.at(at) == 0 ? "Zero" : "Peak", at, outline.at(at)});
            }
        }
        std::stable_sort(points.begin(), points.end(), [](const auto& a, const auto& b) { return a.first < b.first; });
        for (auto& point : points) table_.add(std::move(point.second));
    }

    const Model& model_;
    const Quantity& quantity_;
    Envelope envelope_;
    CaseTerm moving_;
    InfluenceLines lines_;
    bool standing_;
    Table& table_;
    std::optional<double> drawnAt_;  ///< The section whose line was written last.
};

}  // namespace

Grid rollingSteps(const Analysis& analysis, const Quantity& quantity, const std::optional<std::string>& caseName) {
    if (quantity.position) throw Failure("The working gives the section too. Leave the X off the quantity.");
    CaseChoice choice = rollingCase(analysis, caseName);
    if (choice.bound == Bound::None && quantity.reading == Reading::Largest) choice.bound = Bound::Max;
    if (choice.bound == Bound::None && quantity.reading == Reading::Least) choice.bound = Bound::Min;
    Combination combination = rollingCombination(analysis, choice.index);
    std::erase_if(combination, [](const CaseTerm& term) { return term.factor == 0; });
    Table table("Use SA_MOVING.");
    RollingWorking working(analysis, quantity, combination, table);
    if (choice.bound != Bound::Min) working.write(1);
    if (choice.bound != Bound::Max) working.write(-1);
    return table.take();
}

}  // namespace sa::working
