#include "tables/moving_tables.h"

#include <algorithm>
#include <set>
#include <utility>

#include "cells/text.h"
#include "members/effects.h"
#include "moving/envelope.h"
#include "moving/vehicle_search.h"
#include "numeric/piecewise.h"
#include "numeric/stations.h"
#include "results/case_results.h"
#include "results/effect_labels.h"
#include "results/undefined.h"
#include "tables/influence_table.h"
#include "tables/table.h"

namespace sa {
namespace {

/// The two sides of a section get a row each if they differ by more than this share: the search's accuracy.
constexpr double leastEnvelopeStep = 1e-9;

/// Of the span: how closely a search places a smooth peak.
constexpr double peakPlaceError = 1e-7;

bool holdsMovableLoads(const Analysis& analysis, std::size_t caseIndex) {
    const std::vector<Combination> combinations = analysis.alternatives(caseIndex);
    return std::any_of(combinations.begin(), combinations.end(),
                       [&](const Combination& combination) { return !standsStill(analysis, combination); });
}

std::vector<CaseChoice> movableCases(const Analysis& analysis, const std::optional<std::string>& name) {
    const std::vector<Case>& cases = analysis.model().cases;
    if (name) {
        const CaseChoice choice = analysis.chooseCase(name);
        if (holdsMovableLoads(analysis, choice.index)) return {choice};
        throw Failure(phrase("Case {} has no axles or lanes, and is not a PATTERN case, so nothing in it moves. Add an "
                             "AXLE or LANE row to it, or name another case.",
                             cases[choice.index].name),
                      cases[choice.index].row);
    }
    std::vector<CaseChoice> choices;
    for (std::size_t index = 0; index < cases.size(); ++index) {
        if (holdsMovableLoads(analysis, index)) choices.push_back({index});
    }
    if (!choices.empty()) return choices;
    throw Failure("No case has axles or lanes, or is a PATTERN case, so nothing moves. Add an AXLE or LANE row.");
}

/// The forces at the same section, or the reactions or displacements of the same node.
std::vector<Effect> companionsOf(const Model& model, const Effect& effect) {
    using Of = Effect::OfCable;
    if (effect.kind == Effect::Kind::Cable) {
        if (model.cables[effect.item].girderHinges == 0) return {cableEffect(effect.item, Of::H)};
        return {cableEffect(effect.item, Of::H), cableEffect(effect.item, Of::V), cableEffect(effect.item, Of::M)};
    }
    std::vector<Effect> companions;
    for (const Freedom freedom : model.structure.freedoms())
        companions.push_back({effect.kind, effect.item, freedom, Along(freedom)});
    return companions;
}

std::string inWords(const std::vector<Zone>& zones) {
    std::vector<std::string> stretches;
    stretches.reserve(zones.size());
    for (const Zone& zone : zones) stretches.push_back(phrase("{} to {}", figure(zone.from), figure(zone.to)));
    return listed(stretches, "and", 50);
}

/// `tabulated` if the table's columns already give the train's position and direction.
std::vector<std::string> inWords(const Case& loads, const CasePlacing& placing, bool tabulated) {
    std::vector<std::string> parts;
    if (placing.train) {
        const Placement& train = *placing.train;
        constexpr std::array<std::string_view, 3> near{"at", "just before", "just after"};
        const std::string_view where = near[static_cast<std::size_t>(train.approach)];
        if (!tabulated || !placing.axleAtSection) {
            parts.push_back(
                phrase("{} {} {}", loads.axles.empty() ? "front" : "first axle", where, figure(train.position)));
        }
        if (!tabulated) parts.emplace_back(train.backwards ? "going backward" : "going forward");
        if (placing.axleAtSection) parts.push_back(phrase("axle {} {} the section", *placing.axleAtSection + 1, where));
    }
    if (!placing.lanes.empty()) parts.push_back("lane on " + inWords(placing.lanes));
    if (placing.train) appendVehicleNotes(loads, *placing.train, parts);
    if (!placing.loaded.empty()) parts.push_back("on " + listed(placing.loaded, "and", 50));
    if (parts.empty()) parts.emplace_back("absent");
    return parts;
}

/// "Train: axle 3 at the section, lane on 0 to 10; Live: on AB and CD"
std::string inWords(const Model& model, const Arrangement& arrangement) {
    std::string all;
    bool firstTrain = true;
    for (const CasePlacing& placing : arrangement) {
        const Case& loads = model.cases[placing.caseIndex];
        std::string lead = phrase("{}{}: ", all.empty() ? "" : "; ", loads.name);
        for (const std::string& part : inWords(loads, placing, firstTrain)) all += std::exchange(lead, ", ") + part;
        firstTrain = firstTrain && !placing.train;
    }
    return all.empty() ? "Standing loads only" : all;
}

/// One bound of a quantity under the combination that governs it. `bound` and `peak` are the effect's, whatever its
/// sign.
struct Governing {
    Bound bound = Bound::Max;
    std::optional<Peak> peak;
    Combination combination;
};

std::array<Governing, 2> governingCombinations(const Analysis& analysis, const Quantity& quantity,
                                               std::size_t caseIndex) {
    std::array<Governing, 2> worst{Governing{Bound::Max}, Governing{Bound::Min}};
    const Effect& effect = quantity.effect;
    for (const Combination& combination : analysis.alternatives(caseIndex)) {
        Envelope envelope(analysis, combination);
        Peaks peaks;
        if (quantity.reading == Quantity::Reading::AtPlace) {
            const Range range = envelope.range(effect);
            peaks = {{effect.x, effect.side, range.min}, {effect.x, effect.side, range.max}};
        } else {
            peaks = envelope.peaks(effect);
        }
        if (!worst[0].peak || peaks.max.value > worst[0].peak->value) worst[0] = {Bound::Max, peaks.max, combination};
        if (!worst[1].peak || peaks.min.value < worst[1].peak->value) worst[1] = {Bound::Min, peaks.min, combination};
    }
    if (quantity.sign < 0) std::swap(worst[0], worst[1]);
    return worst;
}

Row worstRow(const Analysis& analysis, const std::string& caseName, const Quantity& quantity,
             const Governing& governing) {
    const auto atPeak = [&](const Effect& effect) { return placedAt(effect, governing.peak->x, governing.peak->side); };
    const Effect effect = atPeak(quantity.effect);
    Envelope envelope(analysis, governing.combination);
    const Arrangement arrangement = envelope.arrangement(effect, governing.bound);
    const auto train = std::find_if(arrangement.begin(), arrangement.end(),
                                    [](const CasePlacing& placing) { return placing.train.has_value(); });
    const bool onNode = effect.kind == Effect::Kind::Displacement || effect.kind == Effect::Kind::Reaction;
    const auto lane = envelope.equivalentLane(effect, governing.bound, quantity.reading != Quantity::Reading::AtPlace);

    Row row{caseName,
            quantity.sign * governing.peak->value,
            onNode ? Cell() : effect.x,
            {},
            {},
            lane ? Cell(*lane) : Cell()};
    if (train != arrangement.end()) {
        row[3] = train->train->position;
        row[4] = train->train->backwards ? "Backward" : "Forward";
    }
    for (const Effect& companion : companionsOf(analysis.model(), effect)) {
        const bool defined = !whyUndefined(analysis, companion);
        row.push_back(defined ? Cell(envelope.under(arrangement, atPeak(companion))) : Cell());
    }
    row.emplace_back(inWords(analysis.model(), arrangement));
    return row;
}

/// One leg of SA_ENVELOPE under one case.
class EnvelopeRows {
public:
    EnvelopeRows(const Analysis& analysis, std::size_t caseIndex, const Results& results, const Seat& seat, bool girder)
        : analysis_(analysis), caseIndex_(caseIndex), seat_(seat), results_(results) {
        const Leg& leg = seat.leg;
        using Of = Effect::OfCable;
        const Model& model = analysis.model();
        name_ = girder ? model.cables[leg.item].name : model.structure.members[leg.item].name;
        if (girder) {
            effects_ = {cableEffect(leg.item, Of::M), cableEffect(leg.item, Of::V), cableEffect(leg.item, Of::T)};
            return;
        }
        for (const Along along : {Along::M, Along::V, Along::N, Along::T, Along::MY, Along::VZ}) {
            if (model.structure.space || effects_.size() < 3) effects_.push_back(memberEffect(leg.item, along));
        }
    }

    Row headings(bool alongPath) const {
        const Model& model = analysis_.model();
        const std::string x = heading("x", "from end i", dimension::length, model.units);
        Row row{alongPath ? positionHeading(model, "Position") : x};
        for (const Effect& effect : effects_) {
            for (const char* bound : {" max", " min"})
                row.emplace_back(effectHeading(symbolOf(effect) + bound, effect, model.units));
        }
        row.insert(row.end(), {"Member", x, "Case"});
        return row;
    }

    void addTo(Table& table) const {
        std::vector<Row> rows;
        for (const double x : sections()) {
            if (x > 0) rows.push_back(rowAt(x, Side::Before));
            if (x == seat_.leg.span) break;
            Row after = rowAt(x, Side::After);
            if (x > 0 && !differ(rows.back(), after)) rows.pop_back();
            rows.push_back(std::move(after));
        }
        if (seat_.leg.reversed) std::reverse(rows.begin(), rows.end());
        for (Row& row : rows) table.add(std::move(row));
    }

private:
    /// The stations, the places where static or pattern loads break the curves, and the peaks of M.
    std::vector<double> sections() const {
        const Effect& moment = effects_.front();
        std::vector<double> breaks;
        for (const Combination& combination : analysis_.alternatives(caseIndex_)) {
            for (const double x : Envelope(analysis_, combination).breaks(moment)) breaks.push_back(x);
        }
        sortUnique(breaks);
        std::vector<double> places = withStations(breaks, analysis_.model().options.stations);
        const Extremes peaks = results_.extremes(moment);
        for (const double x : {peaks.min.x, peaks.max.x}) {
            const double near = peakPlaceError * seat_.leg.span;
            const auto next = std::lower_bound(places.begin(), places.end(), x - near);
            if (*next > x + near) places.insert(next, x);
        }
        return places;
    }

    Row rowAt(double x, Side side) const {
        Row row{seat_.positionOf(x)};
        for (const Effect& effect : effects_) {
            const Range range = results_.range(placedAt(effect, x, side));
            row.insert(row.end(), {range.max, range.min});
        }
        row.insert(row.end(), {name_, x, analysis_.model().cases[caseIndex_].name});
        return row;
    }

    bool differ(const Row& a, const Row& b) const {
        for (std::size_t k = 1; k <= 2 * effects_.size(); ++k) {
            const double p = std::get<double>(a[k]);
            const double q = std::get<double>(b[k]);
            if (std::abs(p - q) > leastEnvelopeStep * (std::abs(p) + std::abs(q))) return true;
        }
        return false;
    }

    const Analysis& analysis_;
    std::size_t caseIndex_;
    Seat seat_;
    const Results& results_;
    std::string name_;
    std::vector<Effect> effects_;
};

/// What SA_ENVELOPE lists: members, or else one girder.
struct ListedSeats {
    std::vector<Seat> seats;
    bool girder = false;
};

ListedSeats seatsOfItem(const Analysis& analysis, const std::string& item) {
    const Model& model = analysis.model();
    const auto cable = analysis.find(Item::Cable, item);
    const std::size_t index = cable ? *cable : analysis.require(Item::Member, item);
    const Leg leg{.item = index, .span = cable ? model.cables[index].span : model.structure.members[index].span};
    return {{Seat{leg}}, cable.has_value()};
}

/// Each member once, where the first deck that has it puts it.
ListedSeats seatsOfCase(const Analysis& analysis, std::size_t caseIndex) {
    const std::vector<SharedDeck> decks = decksOf(analysis, caseIndex);
    ListedSeats listing{.girder = decks.front()->isGirder()};
    std::set<std::size_t> taken;
    for (const SharedDeck& deck : decks) {
        if (deck->isGirder() != listing.girder) {
            throw Failure(phrase("The loads of case {} travel both on a girder and on members. Name the one wanted.",
                                 analysis.model().cases[caseIndex].name));
        }
        for (const Seat& seat : deck->seats()) {
            if (taken.insert(seat.leg.item).second) listing.seats.push_back(seat);
        }
    }
    return listing;
}

/// A force reverses where one section sees both signs; it may instead differ in sign from end to end.
std::string senseOf(const Results& results, const Effect& force, const Extremes& extremes, double span) {
    if (extremes.min.value >= 0) return extremes.max.value > 0 ? "Tension" : "None";
    if (extremes.max.value <= 0) return "Compression";
    constexpr int intervals = 20;
    std::vector<double> sections = withStations({0, span}, intervals);
    sections.insert(sections.begin(), {extremes.min.x, extremes.max.x});
    for (const double x : sections) {
        const Range range = results.range(placedAt(force, x, x < span ? Side::After : Side::Before));
        if (range.min < 0 && range.max > 0) return "REVERSES";
    }
    return "Both";
}

}  // namespace

Grid worstTable(const Analysis& analysis, const Quantity& quantity, const std::optional<std::string>& caseName) {
    const Model& model = analysis.model();
    if (quantity.position)
        throw Failure("SA_MOVING gives the section in its third column. Leave the X off the quantity.");
    Row headings{"Case",
                 heading(nameOf(quantity), signOf(quantity), quantity.dimension, model.units),
                 heading("x", "from end i", dimension::length, model.units),
                 positionHeading(model, "First axle"),
                 "Direction",
                 heading("Equivalent UDL", "down +", dimension::intensity, model.units)};
    for (const Effect& companion : companionsOf(model, quantity.effect)) {
        headings.emplace_back(effectHeading("With " + symbolOf(companion), companion, model.units));
    }
    headings.emplace_back("Loads");

    Table table("Name a case.");
    table.begin(std::move(headings));
    for (CaseChoice choice : movableCases(analysis, caseName)) {
        if (choice.bound == Bound::None && quantity.reading == Quantity::Reading::Largest) choice.bound = Bound::Max;
        if (choice.bound == Bound::None && quantity.reading == Quantity::Reading::Least) choice.bound = Bound::Min;
        const std::array<Governing, 2> worst = governingCombinations(analysis, quantity, choice.index);
        for (const Bound bound : {Bound::Max, Bound::Min}) {
            if (choice.bound != Bound::None && choice.bound != bound) continue;
            table.add(worstRow(analysis, labelOf(analysis, {choice.index, bound}), quantity,
                               worst[bound == Bound::Max ? 0 : 1]));
        }
    }
    return table.take();
}

Grid envelopeTable(const Analysis& analysis, const std::optional<std::string>& item,
                   const std::optional<std::string>& caseName) {
    const Model& model = analysis.model();
    const std::vector<CaseChoice> cases = movableCases(analysis, caseName);
    Table table("Name a member or a case, or use fewer STATIONS.");
    Row headings;
    for (const CaseChoice choice : cases) {
        const auto [seats, girder] = item ? seatsOfItem(analysis, *item) : seatsOfCase(analysis, choice.index);
        const auto results = caseResults(analysis, choice.index);
        for (const Seat& seat : seats) {
            const EnvelopeRows part(analysis, choice.index, *results, seat, girder);
            if (Row wanted = part.headings(!item); wanted != headings) {
                headings = wanted;
                table.begin(std::move(wanted), cases.size() * seats.size() * (model.options.stations + 3));
            }
            part.addTo(table);
        }
    }
    return table.take();
}

Grid reversalTable(const Analysis& analysis, const std::optional<std::string>& caseName) {
    const Model& model = analysis.model();
    const std::vector<Member>& members = model.structure.members;
    const std::vector<CaseChoice> cases = movableCases(analysis, caseName);
    if (members.empty()) throw Failure("The model has no members or bars. For a cable, use SA_MOVING.");
    const Effect any = memberEffect(0, Along::N);
    Table table = Table::byCase(
        {"Member", effectHeading("N max", any, model.units), effectHeading("N min", any, model.units), "Sense"},
        cases.size() * members.size(), "Name a case.");
    for (const CaseChoice choice : cases) {
        const auto results = caseResults(analysis, choice.index);
        for (std::size_t index = 0; index < members.size(); ++index) {
            const Effect force = memberEffect(index, Along::N);
            const Extremes extremes = results->extremes(force);
            table.add({members[index].name, extremes.max.value, extremes.min.value,
                       senseOf(*results, force, extremes, members[index].span)},
                      model.cases[choice.index].name);
        }
    }
    return table.take();
}

}  // namespace sa
