// The standard vehicles, as the axles and lanes of a moving case.

#include "reader/vehicles.h"

#include <cmath>

#include "cells/words.h"
#include "reader/rows.h"

namespace sa::reader {
namespace {

/// In the units of its standard.
struct StandardVehicle {
    std::string_view spellings;  ///< Parted by `|`. Spaces and hyphens do not count.
    bool inKipsAndFeet = false;  ///< Otherwise kN and m.
    std::vector<double> loads;
    std::vector<double> spacings;
    bool adverseOnly = false;
    double stretch = 0;       ///< Of the last spacing.
    double lane = 0;          ///< Wherever it is adverse.
    double clearance = 0;     ///< If not 0, the lane stops this far from the axles.
    double trailingLane = 0;  ///< From `trailingGap` behind the last axle, without end.
    double trailingGap = 0;
};

const std::vector<StandardVehicle>& standardVehicles() {
    static const std::vector<StandardVehicle> all{
        // AASHTO LRFD 3.6.1.2.2 and 3.6.1.2.3; 3.6.1.3.1 neglects the axles that do not add to the effect.
        {.spellings = "HL93 TRUCK",
         .inKipsAndFeet = true,
         .loads = {8, 32, 32},
         .spacings = {14, 14},
         .adverseOnly = true,
         .stretch = 16},
        {.spellings = "HL93 TANDEM", .inKipsAndFeet = true, .loads = {25, 25}, .spacings = {4}, .adverseOnly = true},
        // EN 1991-2, 4.3.2: lane 1, which is 3 m wide under 9 kN/m². The tandem acts only as a whole.
        {.spellings = "LM1", .loads = {300, 300}, .spacings = {1.2}, .lane = 27},
        // EN 1991-2, 6.3.2; 6.8.1 neglects whatever relieves.
        {.spellings = "LM71",
         .loads = {250, 250, 250, 250},
         .spacings = {1.6, 1.6, 1.6},
         .adverseOnly = true,
         .lane = 80,
         .clearance = 0.8},
        // The AREMA Manual's Cooper E80, for a whole track: two engines with their tenders, and the train.
        {.spellings = "E80|COOPER E80",
         .inKipsAndFeet = true,
         .loads = {40, 80, 80, 80, 80, 52, 52, 52, 52, 40, 80, 80, 80, 80, 52, 52, 52, 52},
         .spacings = {8, 5, 5, 5, 9, 5, 6, 5, 8, 8, 5, 5, 5, 9, 5, 6, 5},
         .trailingLane = 8,
         .trailingGap = 5},
        // IRC 6, 204.1, with a tonne as 10 kN. The 70R is the wheeled one.
        {.spellings = "IRC A|IRC CLASS A",
         .loads = {27, 27, 114, 114, 68, 68, 68, 68},
         .spacings = {1.1, 3.2, 1.2, 4.3, 3, 3, 3}},
        {.spellings = "IRC 70R|IRC CLASS 70R",
         .loads = {80, 120, 120, 170, 170, 170, 170},
         .spacings = {3.96, 1.52, 2.13, 1.37, 3.05, 1.37}},
    };
    return all;
}

std::string withoutGaps(std::string_view name) {
    std::string key = folded(name);
    std::erase_if(key, [](char c) { return c == ' ' || c == '-' || c == '_'; });
    return key;
}

std::size_t findVehicle(std::string_view name) {
    const std::string key = withoutGaps(name);
    std::size_t found = none;
    for (std::size_t k = 0; k < standardVehicles().size(); ++k) {
        forEachPart(standardVehicles()[k].spellings, "|", [&](std::string_view spelt) {
            if (withoutGaps(spelt) == key) found = k;
        });
    }
    return found;
}

/// At least the length of the path, so that a lane so long is as good as endless.
double longestPath(const Model& model, const Case& moving) {
    // Measured along the first wheel line, one on the inside of a curve is longer than it is itself.
    constexpr double margin = 10;
    double length = 0;
    for (const WheelLine& line : moving.wheelLines) {
        for (const PathStep& step : line.steps) length += model.structure.members[step.member].span;
    }
    if (!moving.wheelLines.empty()) return moving.wheelLines.size() == 1 ? length : margin * length;
    if (model.pathCable) return model.cables[*model.pathCable].span;
    for (const PathStep& step : model.path) length += model.structure.members[step.member].span;
    if (!model.path.empty()) return length;
    for (const Member& member : model.structure.members) length += member.span;
    for (const Cable& cable : model.cables) length += cable.span;
    return length;
}

void addVehicle(const Draft& draft, const StandardVehicle& standard, Vehicle vehicle, Case& moving) {
    const auto sizeOf = [&](std::string_view symbol, const Quantity& kind) {
        return draft.units.value().convert(1, parseUnit(symbol).value(), kind).value();
    };
    const double length = sizeOf(standard.inKipsAndFeet ? "ft" : "m", quantity::length);
    const double force = vehicle.factor * sizeOf(standard.inKipsAndFeet ? "kip" : "kN", quantity::force);
    double behind = 0;
    for (std::size_t k = 0; k < standard.loads.size(); ++k) {
        if (k > 0) behind += standard.spacings.at(k - 1);
        moving.axles.push_back({standard.loads[k] * force, behind * length, vehicle.row});
    }
    if (standard.lane > 0) moving.lanes.push_back({.w = standard.lane * force / length, .row = vehicle.row});
    if (standard.trailingLane > 0) {
        moving.lanes.push_back(
            {standard.trailingLane * force / length, HUGE_VAL, (behind + standard.trailingGap) * length, vehicle.row});
    }
    vehicle.adverseOnly = standard.adverseOnly;
    vehicle.stretch = standard.stretch * length;
    vehicle.clearance = standard.clearance * length;
    if (standard.clearance > 0) vehicle.interruptedLane = moving.lanes.back().w;
    moving.vehicle = std::move(vehicle);
}

}  // namespace

const std::vector<std::string>& vehicleNames() {
    static const std::vector<std::string> names = [] {
        std::vector<std::string> all;
        for (const StandardVehicle& one : standardVehicles())
            all.emplace_back(one.spellings.substr(0, one.spellings.find('|')));
        return all;
    }();
    return names;
}

bool isVehicleName(std::string_view name) {
    return findVehicle(name) != none;
}

void readVehicle(Draft& draft, Fields& row) {
    Case& moving = movingCase(draft, row);
    const Cell* name = row.take("the vehicle");
    const std::size_t index = name == nullptr ? none : findVehicle(spelling(*name));
    if (index == none) {
        if (name != nullptr) row.failWord("the vehicle", spelling(*name), vehicleNames());
        while (!row.atEnd()) row.skip();
        return;
    }
    if (draft.unitsRow == 0) {
        row.fail("A VEHICLE needs a UNITS row, to convert its loads and spacings. Add one, such as UNITS, kN, m.");
    } else if (moving.vehicle) {
        row.fail(
            phrase("Case {} has a vehicle already, in row {}. Give each a CASE of its own, and join them in a COMBO or "
                   "an ENVELOPE.",
                   moving.name, moving.vehicle->row));
    }
    const double factor = row.leftOut() ? 1 : row.positive("the factor", quantity::ratio);
    if (row.failed() || !draft.units) return;
    addVehicle(draft, standardVehicles()[index], {vehicleNames()[index], factor, row.row()}, moving);
}

void completeVehicles(Draft& draft) {
    for (Case& moving : draft.model.cases) {
        if (!moving.vehicle) continue;
        const auto refuse = [&](int row) {
            if (row == moving.vehicle->row) return;
            draft.report.error(
                row, 0,
                phrase("Case {} has a VEHICLE, so it takes no AXLE, and no LANE with a length. Give this "
                       "row a CASE of its own, or write the whole train as AXLE rows.",
                       moving.name));
        };
        for (const Axle& axle : moving.axles) refuse(axle.row);
        for (Lane& lane : moving.lanes) {
            if (!lane.length) continue;
            refuse(lane.row);
            lane.length = longestPath(draft.model, moving);
        }
    }
}

}  // namespace sa::reader
