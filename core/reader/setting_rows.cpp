#include "cells/suggestion.h"
#include "cells/words.h"
#include "model/limits.h"
#include "reader/rows.h"

namespace sa::reader {
namespace {

std::optional<Unit> unitIn(Fields& row, std::string_view what, const Quantity& kind, std::string& label) {
    const Cell* cell = row.take(what);
    if (cell == nullptr) return std::nullopt;
    const bool isForce = kind.powers == quantity::force.powers;
    label = unitSymbol(spelling(*cell));
    // Where a force is asked for, tonnes and kilograms can only be their weights.
    const std::optional<Unit> unit = parseUnit(spelling(*cell), {.kIsKip = isForce, .massIsWeight = isForce});
    if (unit && unit->powers == kind.powers) return unit;
    row.fail(
        phrase("{} is not a known unit of {}. UNITS takes a force, such as N, kN, MN, kgf, tf, lb or kip, then a "
               "length, such as mm, cm, m, in or ft, and then perhaps °C or °F.",
               quoted(spelling(*cell)), what.substr(what.rfind(' ') + 1)));
    return std::nullopt;
}

}  // namespace

void readUnits(Draft& draft, Fields& row) {
    Units labels;
    const std::optional<Unit> force = unitIn(row, "the unit of force", quantity::force, labels.force);
    const std::optional<Unit> length = unitIn(row, "the unit of length", quantity::length, labels.length);
    if (length && length->customary && isAmong(folded(labels.force), "TON|TONS")) {
        row.fail("Beside feet or inches, a ton may be 2000 lb or 2240 lb. Use kip or lb, or t for the tonne.");
    }
    std::string degreeLabel;
    const bool hasDegree = !row.leftOut();
    const bool fahrenheit =
        hasDegree &&
        unitIn(row, "the unit of temperature", quantity::temperature, degreeLabel).value_or(Unit{}).fahrenheit;
    if (draft.unitsRow == 0) {
        draft.unitsRow = row.row();
        if (!force || !length) return;
        draft.units = UnitSystem{*force, *length, hasDegree ? fahrenheit : force->customary};
        draft.degrees.stated = hasDegree;
        draft.model.units = labels;
    } else if (labels.force != draft.model.units.force || labels.length != draft.model.units.length ||
               (hasDegree && draft.units && fahrenheit != draft.units->fahrenheit)) {
        row.fail(phrase("Row {} gives other UNITS. Keep one such row, and type a unit after any value that differs.",
                        draft.unitsRow));
    }
}

void readOption(Draft& draft, Fields& row) {
    enum Option : std::uint8_t { Space, PDelta, OneWayTrains, Secant, PlaneStrain, Lumped, Preload, Stations };
    static const Vocabulary<Option> options{
        {"SPACE|3D", Space},
        {"PDELTA|P-DELTA|P DELTA", PDelta},
        {"ONEWAY|ONE-WAY|ONE WAY", OneWayTrains},
        {"SECANT", Secant},
        {"PLANESTRAIN|PLANE STRAIN", PlaneStrain},
        {"LUMPED", Lumped},
        {"PRELOAD", Preload},
        {"STATIONS", Stations},
    };
    static const Vocabulary<bool> switches{{"ON|YES|TRUE|1", true}, {"OFF|NO|FALSE|0", false}};

    Model& model = draft.model;
    const std::optional<Option> option = row.word("the option", options);
    if (!option) {
        row.skip();
    } else if (*option == Stations) {
        model.options.stations = static_cast<int>(row.count("the number of stations", limit::stations));
    } else {
        const std::array flags{&model.structure.space,        &model.options.pDelta,        &model.options.oneWay,
                               &model.structure.secantArches, &model.structure.planeStrain, &model.options.lumpedMass,
                               &model.options.preload};
        *flags.at(*option) = row.leftOut() || row.word("the option's value", switches).value_or(false);
    }
}

}  // namespace sa::reader
