// Where moving loads travel.

#include <algorithm>
#include <set>

#include "reader/rows.h"

namespace sa::reader {
namespace {

/// Visits the parts that the rest of a row lists, singly or by group.
template <typename Add>
void forEachListed(Draft& draft, Fields& row, const Add& add) {
    do {
        if (!row.atEnd() && row.leftOut()) continue;
        if (row.has() && standsForSeveral(draft, Key(row.peek()).text())) {
            const Cell& cell = *row.take("the member");
            for (const std::size_t k : *selectionIn(draft, row, cell, Among::Members)) add({Part::Kind::Member, k});
        } else {
            add(row.part());
        }
    } while (!row.atEnd());
}

void readSteps(Draft& draft, Fields& row, WheelLine& line) {
    forEachListed(draft, row, [&](Part part) {
        if (part.kind == Part::Kind::Member) {
            line.steps.push_back({part.index, row.row()});
        } else if (part.kind == Part::Kind::Cable) {
            row.fail("A cable stands alone, so only a PATH row can name it. List members here.");
        } else {
            row.failWrongKind(part, "member");
        }
    });
}

/// Reports a case that has both a ROUTE and a WHEELLINE.
void requireOneKindOfLine(Draft& draft, Fields& row, const Case& moving, bool route) {
    if (moving.wheelLines.empty() && route) draft.routedCases.insert(draft.currentCase);
    if (draft.routedCases.contains(draft.currentCase) == route) return;
    row.fail(phrase("Case {} has a {} already, in row {}. Give it a ROUTE, or a WHEELLINE for each line, but not both.",
                    moving.name, route ? "WHEELLINE" : "ROUTE", moving.wheelLines.front().row));
}

void refuseSharedMembers(Draft& draft, const Case& moving) {
    std::set<std::size_t> earlier;
    for (const WheelLine& line : moving.wheelLines) {
        const auto isTaken = [&](const PathStep& step) { return earlier.contains(step.member); };
        if (const auto step = std::find_if(line.steps.begin(), line.steps.end(), isTaken); step != line.steps.end()) {
            draft.report.error(line.row, 0,
                               phrase("{} is on another wheel line of case {} too. List it once; for two lines on the "
                                      "same members, give one row the sum of their shares.",
                                      draft.structure().members[step->member].name, moving.name));
        }
        for (const PathStep& step : line.steps) earlier.insert(step.member);
    }
}

}  // namespace

void readPath(Draft& draft, Fields& row) {
    Model& model = draft.model;
    forEachListed(draft, row, [&](Part part) {
        if (part.kind != Part::Kind::Member && part.kind != Part::Kind::Cable) {
            row.failWrongKind(part, "member");
        } else if (model.pathCable || (part.kind == Part::Kind::Cable && !model.path.empty())) {
            row.fail("A cable stands alone, so it must be the whole PATH. Name one cable, or members only.");
        } else if (part.kind == Part::Kind::Cable) {
            model.pathCable = part.index;
        } else {
            model.path.push_back({part.index, row.row()});
        }
    });
}

void readRoute(Draft& draft, Fields& row) {
    Case& moving = movingCase(draft, row);
    requireOneKindOfLine(draft, row, moving, true);
    if (moving.wheelLines.empty()) moving.wheelLines.push_back({.row = row.row()});
    readSteps(draft, row, moving.wheelLines.back());
}

void readWheelLine(Draft& draft, Fields& row) {
    constexpr std::size_t mostLines = 16;
    Case& moving = movingCase(draft, row);
    requireOneKindOfLine(draft, row, moving, false);
    WheelLine line{.share = row.positive("the share", quantity::ratio), .row = row.row()};
    if (line.share > 1) row.fail("The share is this line's part of each load, so it is at most 1. For half, give 0.5.");
    readSteps(draft, row, line);
    moving.wheelLines.push_back(std::move(line));
    if (moving.wheelLines.size() <= mostLines) return;
    draft.report.refuse(row.row(), phrase("Case {} has more than {} wheel lines, which is the limit. Give each vehicle "
                                          "a CASE of its own.",
                                          moving.name, mostLines));
}

void readTravel(Draft& draft, Fields& row) {
    Case& moving = movingCase(draft, row);
    if (moving.travel) {
        row.fail(phrase("Case {} has a TRAVEL already, in row {}. Remove one, or give each stretch a CASE of its own.",
                        moving.name, moving.travel->row));
    }
    const double from = row.number("the position of the first stop", quantity::length);
    const double to = row.number("the position of the second stop", quantity::length);
    if (to <= from) row.fail("The second stop must be further along the path than the first. Give the lesser first.");
    if (!moving.travel) moving.travel = {from, to, row.row()};
}

void checkWheelLines(Draft& draft) {
    const bool sound = !draft.report.hasErrors();
    for (const Case& moving : draft.model.cases) {
        refuseSharedMembers(draft, moving);
        const int row = !moving.wheelLines.empty() ? moving.wheelLines[0].row : moving.travel ? moving.travel->row : 0;
        if (!sound || row == 0 || !moving.axles.empty() || !moving.lanes.empty()) continue;
        draft.report.error(row, 0,
                           phrase("This row says where the loads of case {} travel, but that has no AXLE, LANE or "
                                  "VEHICLE. Move it below the CASE row of the train that it is for.",
                                  moving.name));
    }
}

}  // namespace sa::reader
