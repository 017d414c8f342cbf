#include <algorithm>

#include "model/limits.h"
#include "reader/rows.h"

namespace sa::reader {
namespace {

void addCase(Draft& draft, Case added) {
    const int row = added.row;
    draft.model.cases.push_back(std::move(added));
    if (draft.model.cases.size() <= limit::cases) return;
    draft.report.refuse(row, phrase("There are more than {} cases, combinations and envelopes, which is the limit. "
                                    "Share them among several models.",
                                    limit::cases));
}

std::string defineCase(Draft& draft, Fields& row) {
    const std::vector<Case>& cases = draft.model.cases;
    if (row.has() && !cases.empty() && cases[0].row == 0 && Key(row.peek()).text() == "DEFAULT") {
        row.skip();
        row.fail(
            "The name Default is repeated: the loads above the first CASE row have it. Move this row above them, "
            "or choose another name.");
        return {};
    }
    return row.define(draft.caseNames, cases.size(), [&](std::size_t k) { return cases[k].row; });
}

/// A name that is repeated continues the combination or envelope.
void declare(Draft& draft, Fields& row, Case::Kind kind) {
    const std::size_t earlier = row.has() ? draft.caseNames.find(Key(row.peek()).text()) : none;
    if (earlier != none && draft.model.cases[earlier].kind == kind) return;
    addCase(draft, {defineCase(draft, row), row.row(), kind});
}

void readTerms(Draft& draft, Fields& row, Case::Kind kind) {
    const std::size_t owner = row.has() ? draft.caseNames.find(Key(row.peek()).text()) : none;
    row.skip();
    const bool factored = kind == Case::Kind::Combination;
    bool any = false;
    while (!any || !row.atEnd()) {
        if (!row.atEnd() && !row.has() && !(factored && row.has(1))) {
            row.skip(factored ? 2 : 1);
            continue;
        }
        any = true;
        const double factor = factored ? row.number("the factor", quantity::ratio) : 1;
        const std::size_t index = caseIn(draft, row);
        if (owner == none || index == none || draft.model.cases[owner].kind != kind) continue;
        draft.model.cases[owner].terms.push_back({factor, index});
    }
}

void reportCycle(Draft& draft, const std::vector<std::pair<std::size_t, std::size_t>>& trail, std::size_t start) {
    const std::vector<Case>& cases = draft.model.cases;
    auto step = std::find_if(trail.begin(), trail.end(), [&](const auto& entry) { return entry.first == start; });
    std::vector<std::string> others;
    for (++step; step != trail.end(); ++step) others.push_back(cases[step->first].name);
    draft.report.error(cases[start].row, 0,
                       phrase("{} refers to itself{}, which is a cycle. Build it from other cases only.",
                              cases[start].name, others.empty() ? "" : " through " + listed(others)));
}

}  // namespace

std::size_t caseIn(Draft& draft, Fields& row) {
    const Cell* cell = row.take("the case");
    if (cell == nullptr) return none;
    const std::size_t index = draft.caseNames.find(Key(*cell).text());
    if (index == none) row.failUnknown(*cell, "case", "CASE", draft.model.cases);
    return index;
}

void addDefaultCase(Draft& draft) {
    draft.caseNames.add("DEFAULT", 0);
    draft.model.cases.push_back({"Default"});
    draft.currentCase = 0;
}

void readCase(Draft& draft, Fields& row) {
    static const Vocabulary<Case::Kind> kinds{{"PATTERN", Case::Kind::Pattern}};
    Case added{defineCase(draft, row), row.row()};
    if (!row.leftOut()) added.kind = row.word("the kind of case", kinds).value_or(Case::Kind::Static);
    draft.currentCase = draft.model.cases.size();
    addCase(draft, std::move(added));
}

void readCombinationName(Draft& draft, Fields& row) {
    declare(draft, row, Case::Kind::Combination);
}

void readCombinationTerms(Draft& draft, Fields& row) {
    readTerms(draft, row, Case::Kind::Combination);
}

void readEnvelopeName(Draft& draft, Fields& row) {
    declare(draft, row, Case::Kind::Envelope);
}

void readEnvelopeTerms(Draft& draft, Fields& row) {
    readTerms(draft, row, Case::Kind::Envelope);
}

Case& movingCase(Draft& draft, Fields& row) {
    Case& moving = draft.loadCase();
    if (moving.kind == Case::Kind::Pattern) {
        row.fail(phrase("Case {} is a PATTERN, and so cannot hold a moving load. Give the {} a CASE of its own.",
                        moving.name, row.keyword()));
    } else {
        moving.kind = Case::Kind::Moving;
    }
    return moving;
}

void readAxle(Draft& draft, Fields& row) {
    Case& moving = movingCase(draft, row);
    Axle axle{row.notNegative("the downward load P", quantity::force), 0, row.row()};
    const bool leads = moving.axles.empty() && row.leftOut();
    if (!leads) axle.behind = row.notNegative("the distance behind the first axle", quantity::length);
    moving.axles.push_back(axle);
    if (moving.axles.size() + moving.lanes.size() <= limit::axles) return;
    draft.report.refuse(row.row(), phrase("Case {} has more than {} axles, which is the limit. Use a LANE for the "
                                          "distant ones.",
                                          moving.name, limit::axles));
}

void readLane(Draft& draft, Fields& row) {
    Case& moving = movingCase(draft, row);
    Lane lane{.w = row.notNegative("the downward intensity w", quantity::intensity), .row = row.row()};
    if (!row.leftOut()) lane.length = row.positive("the length", quantity::length);
    lane.behind = row.numberOr(0, "the distance behind the first axle", quantity::length);
    moving.lanes.push_back(lane);
    if (moving.lanes.size() <= limit::axles) return;
    draft.report.refuse(row.row(), phrase("Case {} has more than {} lanes, which is the limit. Join those that touch.",
                                          moving.name, limit::axles));
}

void refuseCycles(Draft& draft) {
    enum State : std::uint8_t { Unseen, Open, Reported, Done };
    const std::vector<Case>& cases = draft.model.cases;
    std::vector<State> states(cases.size(), Unseen);
    std::vector<std::pair<std::size_t, std::size_t>> trail;  // Each case, and how many of its terms have been followed.
    for (std::size_t root = 0; root < cases.size(); ++root) {
        if (states[root] != Unseen) continue;
        states[root] = Open;
        trail.emplace_back(root, 0);
        while (!trail.empty()) {
            auto& [index, followed] = trail.back();
            if (followed == cases[index].terms.size()) {
                states[index] = Done;
                trail.pop_back();
                continue;
            }
            const std::size_t next = cases[index].terms[followed++].index;
            if (states[next] == Open) {
                states[next] = Reported;
                reportCycle(draft, trail, next);
            } else if (states[next] == Unseen) {
                states[next] = Open;
                trail.emplace_back(next, 0);
            }
        }
    }
}

}  // namespace sa::reader
