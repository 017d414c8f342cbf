#include "results/quantities.h"

#include <algorithm>
#include <map>

#include "analysis/name_advice.h"
#include "cells/text.h"
#include "cells/words.h"
#include "members/effects.h"
#include "members/rod.h"
#include "model/member_names.h"
#include "numeric/roots.h"
#include "numeric/stations.h"
#include "results/case_results.h"
#include "results/effect_labels.h"
#include "results/quantity_advice.h"

namespace sa {
namespace {

using OfCable = Effect::OfCable;

/// Of the span: the error in an x that the sheet has calculated.
constexpr double formulaRoundOff = 1e-13;

/// What a word means for one kind of item.
struct Meaning {
    Quantity quantity;
    std::optional<double> share;  ///< Of the span, where the word fixes the place.
};
using Vocabulary = std::map<std::string, Meaning>;

void addExtremes(Vocabulary& words, const std::string& stem, Quantity quantity) {
    for (const bool position : {false, true}) {
        quantity.position = position;
        if (position) quantity.dimension = dimension::length;
        for (const Quantity::Reading reading : {Quantity::Reading::Largest, Quantity::Reading::Least}) {
            quantity.reading = reading;
            words[(position ? "X" : "") + stem + (reading == Quantity::Reading::Largest ? "MAX" : "MIN")] = {quantity};
        }
    }
}

Vocabulary nodeWords() {
    Vocabulary words;
    for (const Freedom freedom : {DX, DY, DZ, RX, RY, RZ}) {
        for (const Effect::Kind kind : {Effect::Kind::Displacement, Effect::Kind::Reaction}) {
            const Effect effect{.kind = kind, .freedom = freedom};
            words[symbolOf(effect)] = {plainQuantity(effect)};
        }
    }
    return words;
}

Vocabulary memberWords() {
    Vocabulary words;
    for (const Along along : {Along::N, Along::V, Along::VZ, Along::T, Along::MY, Along::M, Along::Deflection,
                              Along::DeflectionZ, Along::Twist, Along::Slope}) {
        Quantity quantity = plainQuantity(memberEffect(0, along), Quantity::Reading::Anywhere);
        const std::string symbol = symbolOf(quantity.effect);
        words[symbol] = {quantity};
        addExtremes(words, extremeStemOf(along), quantity);
        if (along > Along::M) continue;
        quantity.reading = Quantity::Reading::AtPlace;
        words[symbol + "I"] = {quantity, 0};
        quantity.sign = along == Along::M ? -1 : 1;
        words[symbol + "J"] = {quantity, 1};
    }
    const Quantity pressure{.effect = memberEffect(0, Along::Deflection),
                            .reading = Quantity::Reading::Anywhere,
                            .dimension = dimension::intensity,
                            .soil = SoilPressure{}};
    words["PRESSURE"] = {pressure};
    addExtremes(words, "PRESSURE", pressure);
    return words;
}

Vocabulary cableWords() {
    Vocabulary words;
    for (const OfCable varying : {OfCable::T, OfCable::Sag, OfCable::Slope, OfCable::M, OfCable::V}) {
        const Quantity quantity = plainQuantity(cableEffect(0, varying), Quantity::Reading::Anywhere);
        words[symbolOf(quantity.effect)] = {quantity};
        addExtremes(words, symbolOf(quantity.effect), quantity);
    }
    // TMAX replaces the one just made, as a cable knows its largest tension without a search.
    for (const OfCable single : {OfCable::H, OfCable::TMax, OfCable::Length, OfCable::Hanger}) {
        words[symbolOf(cableEffect(0, single))] = {plainQuantity(cableEffect(0, single))};
    }
    for (const OfCable reaction : {OfCable::FX, OfCable::FY}) {
        const Quantity quantity = plainQuantity(cableEffect(0, reaction));
        words[symbolOf(quantity.effect) + "I"] = {quantity, 0};
        words[symbolOf(quantity.effect) + "J"] = {quantity, 1};
    }
    return words;
}

const Vocabulary& vocabularyOf(Item item) {
    static const Vocabulary nodes = nodeWords();
    static const Vocabulary members = memberWords();
    static const Vocabulary cables = cableWords();
    return item == Item::Node ? nodes : item == Item::Member ? members : cables;
}

/// The kind of item that has both this word and this name. `MY` at a name that is both a node's and a member's is the
/// member's only with an x.
Item itemKind(const Analysis& analysis, const std::string& word, const std::string& name, bool hasX) {
    std::vector<Item> kinds;
    for (const Item item : {hasX ? Item::Member : Item::Node, hasX ? Item::Node : Item::Member, Item::Cable}) {
        if (!vocabularyOf(item).contains(word)) continue;
        if (analysis.find(item, name)) return item;
        kinds.push_back(item);
    }
    if (kinds.empty()) refuseQuantity(analysis, word, name, placeQuantityWords());
    for (const Item item : {Item::Node, Item::Member, Item::Cable}) {
        if (!analysis.find(item, name)) continue;
        const std::string advice = adviceOnQuantity(analysis, word, name);
        const std::string owner = word == "H" ? "an arch or a cable" : phrase("a {}", nounOf(kinds.front()));
        throw Failure(phrase("{} belongs to {}, and {} is a {}. {}", word, owner, name, nounOf(item),
                             advice.empty() ? phrase("Name {}, or ask for another quantity.", owner) : advice));
    }
    return analysis.model().structure.members.empty() && kinds.back() == Item::Cable ? Item::Cable : kinds.front();
}

/// Where an arch is level, its thrust is its normal force.
Quantity thrustOf(const Structure& structure, std::size_t index) {
    const Member& arch = structure.members[index];
    const auto rod = makeRod(structure, arch);
    const auto climb = [&](double x) { return rod->axes(x).x.y; };
    if (climb(0) * climb(arch.span) >= 0) {
        throw Failure(phrase("Arch {} has no level point at which to read H. Ask for FX at a springing.", arch.name),
                      arch.row);
    }
    return {.effect = placedAt(memberEffect(index, Along::N), findRoot(climb, 0, arch.span), Side::After),
            .sign = -1,
            .dimension = dimension::force};
}

/// A textbook's M of BA is the moment at B, which is end J of AB.
void refuseReversedMember(const Analysis& analysis, const std::string& word, const std::string& name) {
    if (analysis.find(Item::Member, name)) return;
    const Structure& structure = analysis.model().structure;
    const auto found = memberByNodes(structure, name);
    if (!found || !found->reversed) return;
    const Member& member = structure.members[found->member];
    const bool atI = word.ends_with('I');
    throw Failure(
        phrase("The model has no member '{}'. {} runs the other way, so for its end at {} ask for {}{} of {}.", name,
               member.name, structure.nodes[atI ? member.j : member.i].name, word.substr(0, word.size() - 1),
               atI ? 'J' : 'I', member.name));
}

double placeOn(double x, double span, const std::string& name) {
    if (const auto place = placeOnSpan(x, span)) return *place;
    throw Failure(phrase("x = {} lies off {}. Give an x from 0 to {}.", figure(x, 10), name, figure(span, 10)));
}

/// Where any case's loads start or act, and the hinges: each a member or cable, and an x; ascending.
struct StepPlaces {
    std::vector<std::pair<std::size_t, double>> places;

    std::size_t bytes() const { return places.size() * sizeof(places[0]); }
};

using StepPlacesKey = MemoKey<struct StepPlacesTag, StepPlaces, bool>;

StepPlaces stepPlacesOf(const Model& model, bool ofCables) {
    StepPlaces steps;
    for (const Case& each : model.cases) {
        for (const MemberLoad& load : ofCables ? each.loading.onCables : each.loading.onMembers) {
            if (load.a > 0) steps.places.emplace_back(load.member, load.a);
        }
    }
    for (std::size_t index = 0; !ofCables && index < model.structure.members.size(); ++index) {
        for (const double hinge : model.structure.members[index].hinges) steps.places.emplace_back(index, hinge);
    }
    std::sort(steps.places.begin(), steps.places.end());
    return steps;
}

/// An x that is a step's but for round-off, such as 0.1 + 0.2 for 0.3, must not land just before the step.
double snappedToStep(const Analysis& analysis, const Effect& effect, double span) {
    const bool cable = effect.kind == Effect::Kind::Cable;
    const auto steps = analysis.remember(StepPlacesKey(cable), [&] { return stepPlacesOf(analysis.model(), cable); });
    const auto beyond = std::upper_bound(steps->places.begin(), steps->places.end(),
                                         std::pair(effect.item, effect.x + formulaRoundOff * span));
    if (beyond == steps->places.begin() || beyond[-1].first != effect.item) return effect.x;
    return std::max(effect.x, beyond[-1].second);
}

}  // namespace

Quantity plainQuantity(const Effect& effect, Quantity::Reading reading) {
    return {.effect = effect, .reading = reading, .dimension = dimensionOf(effect)};
}

Range Quantity::of(const Range& range) const {
    return soil ? soil->of(range) : scaled(sign, range);
}

Quantity soilQuantity(const Structure& structure, std::size_t member) {
    const Member& own = structure.members[member];
    if (own.beds.empty()) {
        throw Failure(
            phrase("Member {} has no foundation, and so no soil pressure. Name one that has, or add a FOUNDATION row.",
                   own.name));
    }
    const SoilPressure soil = soilPressureOf(structure, own);
    return {.effect = memberEffect(member, Along::Deflection),
            .sign = soil.perDeflection,
            .dimension = dimension::intensity,
            .soil = soil};
}

std::vector<std::string> placeQuantityWords() {
    std::vector<std::string> words;
    for (const Item item : {Item::Node, Item::Member, Item::Cable}) {
        for (const auto& entry : vocabularyOf(item)) words.push_back(entry.first);
    }
    return words;
}

bool isPlaceQuantity(const std::string& word) {
    return vocabularyOf(Item::Node).contains(word) || vocabularyOf(Item::Member).contains(word) ||
           vocabularyOf(Item::Cable).contains(word);
}

Quantity resolveQuantity(const Analysis& analysis, const std::string& word, const std::string& item,
                         std::optional<double> x) {
    const std::string key = folded(word);
    if (const auto member = key == "H" ? analysis.find(Item::Member, item) : std::nullopt) {
        if (analysis.model().structure.members[*member].isArch()) return thrustOf(analysis.model().structure, *member);
    }
    const Item kind = itemKind(analysis, key, item, x.has_value());
    const Meaning& meaning = vocabularyOf(kind).at(key);
    Quantity quantity = meaning.quantity;
    Effect& effect = quantity.effect;
    if (kind == Item::Member && meaning.share) refuseReversedMember(analysis, key, item);
    effect.item = analysis.require(kind, item);
    if (kind == Item::Node) return quantity;

    const Model& model = analysis.model();
    if (quantity.soil) {
        const Quantity pressure = soilQuantity(model.structure, effect.item);
        quantity.soil = pressure.soil;
        quantity.sign = pressure.sign;
    }
    const double span =
        kind == Item::Member ? model.structure.members[effect.item].span : model.cables[effect.item].span;
    if (meaning.share) {
        effect.x = *meaning.share * span;
    } else if (quantity.reading == Quantity::Reading::Anywhere && x) {
        effect.x = placeOn(*x, span, item);
        effect.x = snappedToStep(analysis, effect, span);
        quantity.reading = Quantity::Reading::AtPlace;
    }
    effect.side = effect.x == span ? Side::Before : Side::After;
    return quantity;
}

}  // namespace sa
