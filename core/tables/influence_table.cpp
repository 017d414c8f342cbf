#include "tables/influence_table.h"

#include "cells/text.h"
#include "numeric/stations.h"
#include "results/effect_labels.h"
#include "tables/table.h"

namespace sa {
namespace {

/// The member under each wheel that is on its path.
std::string namesUnder(const Model& model, const Deck& deck, double position) {
    std::string names;
    for (const Deck::Rail& rail : deck.rails()) {
        const std::vector<double>& abreast = rail.abreast;
        if (position < abreast.front() || position > abreast.back()) continue;
        const auto next = std::upper_bound(abreast.begin() + 1, abreast.end() - 1, position);
        const std::size_t item = rail.path.legs()[next - abreast.begin() - 1].item;
        if (!names.empty()) names += ", ";
        names += deck.isGirder() ? model.cables[item].name : model.structure.members[item].name;
    }
    return names;
}

/// Joints and the section come first, then stations, then landmarks; one too near an earlier one is left out.
std::vector<double> tabulatedPositions(const Line& line, const Deck& deck, std::optional<double> section,
                                       int intervals) {
    std::vector<double> positions = deck.joints();
    const auto include = [&](const std::vector<double>& more, double near) {
        const std::vector<double> earlier = positions;
        for (const double position : more) {
            const auto next = std::lower_bound(earlier.begin(), earlier.end(), position - near);
            if (next != earlier.end() && *next <= position + near) continue;
            if (positions.size() == earlier.size() || position > positions.back() + near) positions.push_back(position);
        }
        std::inplace_merge(positions.begin(), positions.begin() + static_cast<std::ptrdiff_t>(earlier.size()),
                           positions.end());
    };
    if (section) include({*section}, deck.tolerance());
    std::vector<double> stations;
    for (const Seat& seat : deck.seats()) {
        for (int k = 1; k < intervals; ++k) stations.push_back(seat.start + seat.pace * seat.leg.span * k / intervals);
    }
    std::sort(stations.begin(), stations.end());
    include(stations, samePlace * deck.length());
    // Where a line only touches zero, round-off moves its roots by this share of the path.
    constexpr double rootError = 1e-6;
    include(line.landmarks(), rootError * deck.length());
    return positions;
}

/// Just before the position, on it and just after it, leaving out each that repeats the one before.
std::vector<double> ordinatesAt(const Line& line, double position, double step) {
    std::vector<double> ordinates{ordinateAt(line, position)};
    const auto differs = [&](double value) { return std::abs(value - ordinateAt(line, position)) > step; };
    const double before = ordinateAt(line, position, Approach::Before);
    const double after = ordinateAt(line, position, Approach::After);
    if (position > line.breaks().front() && differs(before)) ordinates.insert(ordinates.begin(), before);
    if (position < line.breaks().back() && differs(after)) ordinates.push_back(after);
    return ordinates;
}

}  // namespace

std::string nameOf(const Quantity& quantity) {
    const Effect& effect = quantity.effect;
    if (quantity.sign < 0) return effect.along == Along::N ? "H" : "MJ";
    return symbolOf(effect);
}

std::string signOf(const Quantity& quantity) {
    const Effect& effect = quantity.effect;
    if (quantity.sign < 0) return effect.along == Along::N ? "compression +" : "clockwise +";
    return std::string(signWordsOf(effect));
}

std::string positionHeading(const Model& model, std::string_view name) {
    return heading(name, "along the path", dimension::length, model.units);
}

Line influenceLine(InfluenceLines& lines, const Quantity& quantity, const std::string& word) {
    if (quantity.reading == Quantity::Reading::Largest || quantity.reading == Quantity::Reading::Least) {
        throw Failure(
            phrase("{} has no influence line, because it is not read at one section. Ask for N, V, M or "
                   "DEFLECTION at an x, or use SA_MOVING.",
                   word));
    }
    if (quantity.reading == Quantity::Reading::Anywhere && !lines.isSameAlong(quantity.effect)) {
        throw Failure(phrase("An influence line belongs to one section. Give the x at which {} is wanted.", word));
    }
    return lines.lineOf(quantity.effect).scaled(quantity.sign);
}

double ordinateAt(const Line& line, double position, Approach approach) {
    return cleaned(line.at(position, approach), line.noise);
}

double leastStepOf(const Line& line, double largest) {
    // Beside the vertical springing of an arch the line is only this close.
    constexpr double accuracy = 1e-6;
    return std::max(line.noise, accuracy * largest);
}

Grid influenceTable(const Analysis& analysis, InfluenceLines lines, const Quantity& quantity, const std::string& word) {
    const Model& model = analysis.model();
    const Line line = influenceLine(lines, quantity, word);
    const Deck& deck = lines.deck();
    Dimension perLoad = quantity.dimension;
    perLoad.force -= 1;
    Dimension perIntensity = perLoad;
    perIntensity.length += 1;
    Table table("Use fewer STATIONS, or give positions.");
    table.begin({positionHeading(model, "Position"),
                 heading(nameOf(quantity), signOf(quantity) + ", per unit load down", perLoad, model.units),
                 heading("Positive area", "", perIntensity, model.units),
                 heading("Negative area", "", perIntensity, model.units), "Load on"},
                deck.rails().front().path.legs().size() * (model.options.stations + 4));

    std::optional<double> section;
    if (const std::optional<Seat> seat = lines.seatOf(quantity.effect)) section = seat->positionOf(quantity.effect.x);
    const std::vector<double> positions = tabulatedPositions(line, deck, section, model.options.stations);
    double largest = 0;
    for (const double position : positions) largest = std::max(largest, std::abs(line.at(position)));
    const double step = leastStepOf(line, largest);

    const Range areas = line.areas();
    for (const double position : positions) {
        for (const double ordinate : ordinatesAt(line, position, step)) {
            const bool first = table.size() == 1;
            table.add({position, ordinate, first ? areas.max : Cell(), first ? areas.min : Cell(),
                       namesUnder(model, deck, position)});
        }
    }
    return table.take();
}

}  // namespace sa
