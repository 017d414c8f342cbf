#include "reader/made_sections.h"

#include <algorithm>
#include <array>
#include <cmath>

#include "cells/problem.h"
#include "cells/words.h"
#include "reader/rows.h"
#include "sections/designation.h"
#include "sections/steel.h"

namespace sa::reader {
namespace {

/// A symbol whose multiples are sections.
struct SectionSymbol {
    std::string_view word;
    std::string_view usual;
    SymbolValue Draft::*value;
};

constexpr std::array sectionSymbols{SectionSymbol{"EI", "EI", &Draft::EI}, SectionSymbol{"AE", "AE", &Draft::AE},
                                    SectionSymbol{"EA", "AE", &Draft::AE}, SectionSymbol{"MP", "Mp", &Draft::Mp}};

void readSymbolValue(Fields& row, SymbolValue& symbol, std::string_view name, const Quantity& quantity) {
    const double value = row.positive(name, quantity);
    if (symbol.row != 0 && std::abs(value - symbol.value) > 0) {
        row.fail(phrase("{} is repeated: row {} gives it already. For a stiffer member, write 2{} or the like.", name,
                        symbol.row, name == "GJ" ? "EI" : name));
    }
    symbol = {value, row.row()};
}

/// All the spellings of a section that has no row are one section, so that a PROPERTY row reaches them all.
std::size_t addMadeSection(Draft& draft, const Section& section, const std::string& usual) {
    const Key key{std::string_view(usual)};
    std::size_t index = draft.sectionNames.find(key.text());
    if (index == none) {
        index = draft.structure().sections.size();
        draft.structure().sections.push_back(section);
        draft.sectionOfPlates.push_back(false);
        draft.sectionNames.add(key.text(), index);
    }
    draft.sectionNames.add(Key(std::string_view(section.name)).text(), index);
    return index;
}

std::size_t multipleIn(Draft& draft, Fields& row, const Cell& cell, const SectionSymbol& symbol, double factor) {
    constexpr double widest = 1e30;  // Times any value that can be typed, still a workable stiffness.
    if (!(factor > 1 / widest && factor < widest)) {
        row.fail(phrase("{} is not a usable stiffness. The multiple of {} must be positive.", quoted(spelling(cell)),
                        symbol.usual));
        return none;
    }
    const std::size_t named =
        std::min(draft.sectionNames.find(symbol.word), draft.sectionNames.find(Key(symbol.usual).text()));
    if (named < draft.namedSections) {
        const Section& holder = draft.structure().sections[named];
        row.fail(
            phrase("{} is a multiple of the value in an {} row, but row {} makes {} the name of a section. Rename that "
                   "section, or give this one a SECTION row too.",
                   quoted(spelling(cell)), symbol.word, holder.row, holder.name));
        return none;
    }
    Section section{.name = spelling(cell), .row = row.row()};
    const double value = factor * (draft.*symbol.value).value;
    if (symbol.value == &Draft::AE) {
        section.A = value;
    } else if (symbol.value == &Draft::Mp) {
        section.I = draft.EI.value;
        section.Mp = value;
    } else {
        section.I = value;
    }
    return addMadeSection(draft, section, phrase("{}{}", factor == 1 ? "" : figure(factor, 15), symbol.usual));
}

/// A cell that spells a steel section; `section` is empty if that was reported as faulty.
struct SteelCell {
    std::optional<SteelSection> section;
};

std::optional<SteelCell> steelIn(Draft& draft, Fields& row, const Cell& cell) {
    std::optional<SteelSection> steel;
    try {
        steel = findSteelSection(spelling(cell));
    } catch (const Failure& failure) {
        row.fail(failure.problems().front().message + " For a section of your own, add a SECTION row.");
        return SteelCell{};
    }
    if (!steel) return std::nullopt;
    if (draft.unitsRow == 0) {
        row.fail(phrase("{} is a steel section, so the model needs a UNITS row. Add one, such as UNITS, kN, m.",
                        quoted(spelling(cell))));
    }
    return draft.units ? SteelCell{std::move(steel)} : SteelCell{};
}

double fromSI(const Draft& draft, double value, const Quantity& quantity) {
    return draft.units.value().convert(value, {1, quantity.powers}, quantity).value();
}

void giveSteel(Draft& draft, std::size_t index, const SteelSection& steel) {
    giveShape(draft, index, steel.properties.scaled(fromSI(draft, steel.unitLength(), quantity::length)));
    Section& defaults = draft.shapes[index].defaults;
    defaults.G = draft.structure().sections[index].E * steel.G() / steel.E();
    defaults.alpha = fromSI(draft, steel.alpha(), quantity::expansion);
    defaults.weight = fromSI(draft, steel.mass * static_cast<double>(standardGravity), quantity::intensity);
    defaults.mass = fromSI(draft, steel.mass, quantity::massPerLength);
}

/// The model's own section that is this steel section in another spelling, and so was probably meant.
const Section* ownSectionSpelling(Draft& draft, const SteelSection& steel, const Cell& cell) {
    if (!draft.report.maySearch(draft.namedSections)) return nullptr;
    const std::optional<Designation> usual = parseDesignation(steel.name);
    const std::optional<Designation> typed = parseDesignation(spelling(cell));
    for (std::size_t k = 0; k < draft.namedSections; ++k) {
        const Section& own = draft.structure().sections[k];
        const std::optional<Designation> name = parseDesignation(own.name);
        if (name && (name == usual || name == typed)) return &own;
    }
    return nullptr;
}

std::size_t addSteelSection(Draft& draft, Fields& row, const Cell& cell, const SteelSection& steel) {
    if (const Section* own = ownSectionSpelling(draft, steel, cell)) {
        row.fail(phrase("The section {} is unknown. Did you mean {}, which row {} defines? Spell the two alike.",
                        quoted(spelling(cell)), own->name, own->row));
        return none;
    }
    const Section section{.name = spelling(cell), .row = row.row(), .E = fromSI(draft, steel.E(), quantity::stress)};
    const std::size_t count = draft.structure().sections.size();
    const std::size_t index = addMadeSection(draft, section, steel.name);
    if (index == count) giveSteel(draft, index, steel);
    return index;
}

/// A bar is offered only sections that stretch: with EI, a truss would not deflect.
void failUnknownSection(Draft& draft, Fields& row, const Cell& cell) {
    if (nearestWord(spelling(cell), std::array{std::string("RIGID")})) {
        row.fail(phrase("The section {} is unknown. Did you mean RIGID? Otherwise define it in a SECTION row.",
                        quoted(spelling(cell))));
        return;
    }
    const bool ofBars = row.keyword() == "BAR" || row.keyword() == "TRUSS";
    std::vector<Section> offered;
    if (draft.report.maySearch(draft.structure().sections.size())) offered = draft.structure().sections;
    std::erase_if(offered, [&](const Section& section) { return ofBars && !section.A; });
    if (!offered.empty()) {
        row.failUnknown(cell, "section", "SECTION", offered);
        return;
    }
    row.fail(
        phrase("The section {0} is unknown. Define it in a SECTION row, or write {1}, 2{1} or the like, or a steel "
               "section such as IPE 300.",
               quoted(spelling(cell)), ofBars ? "AE" : "EI"));
}

}  // namespace

KnownShape unsoundShape() {
    return {.plasticModulus = NAN,
            .defaults = {
                .IY = NAN, .J = NAN, .G = NAN, .alpha = NAN, .depth = NAN, .weight = NAN, .mass = NAN, .width = NAN}};
}

void giveShape(Draft& draft, std::size_t section, const SectionProperties& properties) {
    Section& own = draft.structure().sections[section];
    own.A = properties.A;
    own.I = properties.horizontalAxis.I;
    draft.shapes[section] = {.plasticModulus = properties.horizontalAxis.Zp,
                             .defaults = {.IY = properties.verticalAxis.I,
                                          .J = properties.J,
                                          .depth = properties.depth,
                                          .width = properties.width},
                             .centroid = properties.horizontalAxis.centroid};
}

bool giveSteelShape(Draft& draft, Fields& row, const Cell& name, std::size_t section) {
    const std::optional<SteelCell> steel = steelIn(draft, row, name);
    if (steel && steel->section) giveSteel(draft, section, *steel->section);
    return steel.has_value();
}

void readRigidity(Draft& draft, Fields& row) {
    readSymbolValue(row, draft.EI, "EI", quantity::rigidity);
}

void readAxialRigidity(Draft& draft, Fields& row) {
    readSymbolValue(row, draft.AE, "AE", quantity::force);
}

void readTorsionalRigidity(Draft& draft, Fields& row) {
    readSymbolValue(row, draft.GJ, "GJ", quantity::rigidity);
}

void readPlasticMoment(Draft& draft, Fields& row) {
    readSymbolValue(row, draft.Mp, "Mp", quantity::moment);
}

std::size_t sectionIn(Draft& draft, Fields& row) {
    const Cell* cell = row.take("the section");
    if (cell == nullptr) return none;
    const Key key(*cell);
    if (const std::size_t known = draft.sectionNames.find(key.text()); known != none) return known;

    if (key.text() == "RIGID")
        return addMadeSection(draft, {.name = spelling(*cell), .row = row.row(), .rigid = true}, "RIGID");
    for (const SectionSymbol& symbol : sectionSymbols) {
        const std::optional<double> factor = multipleOf(symbol.word, key.text());
        if (factor) return multipleIn(draft, row, *cell, symbol, *factor);
    }
    if (const std::optional<SteelCell> steel = steelIn(draft, row, *cell)) {
        if (steel->section) return addSteelSection(draft, row, *cell, *steel->section);
        row.failQuietly();
    } else {
        failUnknownSection(draft, row, *cell);
    }
    return none;
}

}  // namespace sa::reader
