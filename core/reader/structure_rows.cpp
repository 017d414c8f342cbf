// The rows that make a whole structure of ordinary nodes and members: BEAM, PORTAL, FRAME and TRUSS.

#include <algorithm>
#include <cmath>

#include "cells/addresses.h"
#include "model/limits.h"
#include "reader/rows.h"

namespace sa::reader {
namespace {

/// Null if the sizes just read are faulty, or if so many more members are too many. The names that the row would have
/// made are then missing, which other rows are not blamed for.
Generated* startStructure(Draft& draft, Fields& row, std::size_t members) {
    Generated& made = draft.generated[row.row()];
    made.sectionColumn = row.column();
    made.firstNode = made.endNode = draft.structure().nodes.size();
    if (!row.failed() && draft.generatedMembers + members > limit::generatedMembers) {
        row.fail(phrase("This would make {} members, and the limit is {}. Check the counts in this row.",
                        draft.generatedMembers + members, limit::generatedMembers));
    }
    draft.lacksNames = draft.lacksNames || row.failed();
    if (row.failed()) return nullptr;
    draft.generatedMembers += members;
    return &made;
}

void failNameTaken(Fields& row, const std::string& name, int earlierRow) {
    if (row.failed()) return;
    row.fail(phrase("The name {} is repeated: this {} makes it, and row {} has it already. Rename or remove that one.",
                    name, row.keyword(), earlierRow));
}

std::size_t addGeneratedNode(Draft& draft, Fields& row, Generated& made, std::string name, double x, double y) {
    std::vector<Node>& nodes = draft.structure().nodes;
    const std::size_t earlier = draft.nodeNames.add(name, nodes.size());
    if (earlier != none) failNameTaken(row, name, nodes[earlier].row);
    nodes.push_back({std::move(name), {x, y, 0}, row.row()});
    made.endNode = nodes.size();
    return nodes.size() - 1;
}

/// Goes on from where the row's first reading stopped.
Generated& resumeStructure(Draft& draft, Fields& row) {
    Generated& made = draft.generated.at(row.row());
    row.skip(made.sectionColumn - row.column());
    made.firstMember = made.endMember = draft.structure().members.size();
    return made;
}

struct MemberStyle {
    std::size_t section = none;
    std::size_t secondSection = none;
    std::string_view hyphen;  ///< Between the nodes' names in a member's.
    bool bars = false;
};

void addPlannedMembers(Draft& draft, Fields& row, Generated& made, const MemberStyle& style) {
    Structure& structure = draft.structure();
    for (const PlannedMember& planned : made.members) {
        const std::size_t index = structure.members.size();
        Member member{.row = row.row(), .i = planned.i, .j = planned.j};
        member.name = phrase("{}{}{}", structure.nodes[member.i].name, style.hyphen, structure.nodes[member.j].name);
        member.section = planned.secondSection ? style.secondSection : style.section;
        member.span = norm(structure.chord(member));
        member.bar = style.bars;
        if (style.bars) member.releasedI = member.releasedJ = hingeReleases(structure);
        const std::size_t earlier = draft.partNames.add(member.name, Part{Part::Kind::Member, index}.code());
        if (earlier != none) failNameTaken(row, member.name, draft.rowOf(Part::from(earlier)));
        if (member.span <= shortestLength(draft) && !row.failed()) {
            row.fail(phrase("{} has zero length beside the rest of the structure. Check the sizes.", member.name));
        }
        generatedGroup(draft, planned.group, row.row()).members.push_back(index);
        if (planned.deck && !style.bars) generatedGroup(draft, "ROOF", row.row()).members.push_back(index);
        structure.members.push_back(std::move(member));
    }
    made.endMember = structure.members.size();
}

/// Reads the two sections and the base.
void addFrameMembers(Draft& draft, Fields& row, std::string_view hyphen, std::string_view usualBase) {
    Generated& made = resumeStructure(draft, row);
    const std::size_t columns = sectionIn(draft, row);
    const std::size_t beams = sectionIn(draft, row);
    std::string base(usualBase);
    if (!row.leftOut()) {
        const std::string typed = spelling(row.peek());
        if (row.word("the base", supportWords())) base = typed;
    }
    for (PlannedSupport& support : made.supports) support.kind = base;
    addPlannedMembers(draft, row, made, {columns, beams, hyphen});
}

/// 0, and the end of each length.
std::vector<double> runningTotals(const std::vector<double>& lengths) {
    std::vector<double> totals{0};
    DoubleDouble total;
    for (const double length : lengths) {
        total = total + length;
        totals.push_back(static_cast<double>(total));
    }
    return totals;
}

enum class Web : std::uint8_t { Pratt, Howe, Warren };

struct TrussForm {
    Web web = Web::Pratt;
    bool pitched = false;
    double span = 0;
    double depth = 0;
    std::size_t panels = 0;
};

void readTrussKind(Fields& row, TrussForm& form) {
    static const Vocabulary<Web> webs{{"PRATT", Web::Pratt}, {"HOWE", Web::Howe}, {"WARREN", Web::Warren}};
    const Cell* cell = row.take("the kind of truss");
    if (cell == nullptr) return;
    std::vector<std::optional<Web>> named;
    forEachPart(Key(*cell).text(), " ,-", [&](std::string_view word) {
        form.pitched = form.pitched || word == "PITCHED";
        if (word != "PITCHED") named.push_back(webs.find(word));
    });
    const std::optional<Web> web = named.size() == 1 ? named.front() : std::nullopt;
    if (!web) row.failWord("the kind of truss", spelling(*cell), trussKinds());
    form.web = web.value_or(Web::Warren);
    if (row.has() && Key(row.peek()).text() == "PITCHED") {
        row.skip();
        form.pitched = true;
    }
}

void addTrussNodes(Draft& draft, Fields& row, Generated& made, const TrussForm& form) {
    const std::size_t n = form.panels;
    const auto share = [](std::size_t part, std::size_t whole, double of) {
        return part == whole ? of : static_cast<double>(part) * of / static_cast<double>(whole);
    };
    for (std::size_t k = 0; k <= n; ++k)
        addGeneratedNode(draft, row, made, phrase("L{}", k), share(k, n, form.span), 0);
    // Places are counted in half panels. With no node at midspan, the two beside it are at the full depth.
    const std::size_t first = form.web == Web::Warren ? 1 : 2;
    const std::size_t highest = n - (n - first) % 2;
    for (std::size_t place = first; place < 2 * n; place += 2) {
        const double y = form.pitched ? share(std::min(place, 2 * n - place), highest, form.depth) : form.depth;
        const std::size_t node =
            addGeneratedNode(draft, row, made, phrase("U{}", (place + 1) / 2), share(place, 2 * n, form.span), y);
        generatedGroup(draft, "TOP", row.row()).nodes.push_back(node);
    }
    for (std::size_t k = 0; k <= n; ++k) generatedGroup(draft, "BOTTOM", row.row()).nodes.push_back(made.firstNode + k);
}

/// Each runs from left to right, or upwards.
void planTrussBars(Generated& made, const TrussForm& form) {
    const std::size_t n = form.panels;
    const std::size_t tops = form.web == Web::Warren ? n : n - 1;
    const auto lower = [&](std::size_t k) { return made.firstNode + k; };
    const auto upper = [&](std::size_t k) { return made.firstNode + n + k; };
    const auto top = [&](std::size_t i, std::size_t j) { made.members.push_back({i, j, "TOP"}); };
    const auto web = [&](std::size_t i, std::size_t j) { made.members.push_back({i, j, "WEB", true}); };

    for (std::size_t k = 0; k < n; ++k) made.members.push_back({lower(k), lower(k + 1), "BOTTOM", false, true});
    if (form.pitched) top(lower(0), upper(1));
    for (std::size_t k = 1; k < tops; ++k) top(upper(k), upper(k + 1));
    if (form.pitched) top(upper(tops), lower(n));

    // Under gravity Pratt's diagonals pull and Howe's push. In a pitched truss the rafters take more than the whole
    // shear, so for that the diagonals lean the other way.
    const bool fallToMiddle = (form.web == Web::Pratt) != form.pitched;
    if (!form.pitched) web(lower(0), upper(1));
    for (std::size_t k = 1; k < n; ++k) {
        if (form.web == Web::Warren) {
            web(upper(k), lower(k));
            web(lower(k), upper(k + 1));
            continue;
        }
        web(lower(k), upper(k));
        if (k + 1 == n) break;
        if ((2 * k < n) == fallToMiddle) {
            web(upper(k), lower(k + 1));
        } else {
            web(lower(k), upper(k + 1));
        }
    }
    if (!form.pitched) web(upper(tops), lower(n));
}

}  // namespace

const std::vector<std::string>& trussKinds() {
    static const std::vector<std::string> kinds{"PRATT",         "HOWE",         "WARREN",
                                                "PRATT PITCHED", "HOWE PITCHED", "WARREN PITCHED"};
    return kinds;
}

void readBeamNodes(Draft& draft, Fields& row) {
    const std::vector<double> spans = row.lengths("the spans", true);
    const bool continuesBeam = draft.hasBeam;
    draft.hasBeam = true;
    Generated* made = startStructure(draft, row, spans.size());
    if (made == nullptr) return;
    made->spans = spans.size();
    for (const double span : spans) {
        addSpan(draft, row, span);
        if (made->supports.empty() && !continuesBeam) made->supports.push_back({draft.spanNodes.end()[-2], "PINNED"});
        made->supports.push_back({draft.spanNodes.back(), "ROLLER"});
    }
}

void readBeamMembers(Draft& draft, Fields& row) {
    Generated& made = resumeStructure(draft, row);
    const std::size_t section = sectionIn(draft, row);
    for (std::size_t k = 0; k < made.spans; ++k) joinNextSpan(draft, row).section = section;
    made.endMember = draft.structure().members.size();
}

void readPortalNodes(Draft& draft, Fields& row) {
    const double span = row.positive("the span", quantity::length);
    const double eaves = row.positive("the height of the eaves", quantity::length);
    // The cell of a flat roof's rise may be empty, or not be there at all.
    const bool atSection = row.has() && !isValue(row.peek());
    const double rise = atSection || row.leftOut() ? 0 : row.notNegative("the rise", quantity::length);
    Generated* made = startStructure(draft, row, 4);
    if (made == nullptr) return;
    std::vector<std::pair<double, double>> corners{{0, 0}, {0, eaves}, {span, eaves}, {span, 0}};
    if (rise > 0) corners.insert(corners.begin() + 2, {span / 2, eaves + rise});
    for (std::size_t k = 0; k < corners.size(); ++k) {
        const std::size_t node =
            addGeneratedNode(draft, row, *made, columnLetters(k), corners[k].first, corners[k].second);
        const bool rafter = k > 1 && k + 1 < corners.size();
        if (k > 0) made->members.push_back({node - 1, node, rafter ? "RAFTERS" : "COLUMNS", rafter});
    }
    made->supports = {{made->firstNode}, {made->endNode - 1}};
}

void readPortalMembers(Draft& draft, Fields& row) {
    addFrameMembers(draft, row, "", "PINNED");
}

void readFrameNodes(Draft& draft, Fields& row) {
    const std::vector<double> lines = runningTotals(row.lengths("the bays"));
    const std::vector<double> floors = runningTotals(row.lengths("the storeys"));
    Generated* made = startStructure(draft, row, (floors.size() - 1) * (2 * lines.size() - 1));
    if (made == nullptr) return;
    for (std::size_t floor = 0; floor < floors.size(); ++floor) {
        for (std::size_t line = 0; line < lines.size(); ++line) {
            const std::size_t node = addGeneratedNode(draft, row, *made, phrase("{}{}", columnLetters(line), floor),
                                                      lines[line], floors[floor]);
            if (floor == 0) made->supports.push_back({node});
            if (floor > 0) made->members.push_back({node - lines.size(), node, "COLUMNS"});
        }
        for (std::size_t node = made->endNode - lines.size() + 1; floor > 0 && node < made->endNode; ++node) {
            made->members.push_back({node - 1, node, "BEAMS", true, floor + 1 == floors.size()});
        }
    }
}

void readFrameMembers(Draft& draft, Fields& row) {
    addFrameMembers(draft, row, "-", "FIXED");
}

void readTrussNodes(Draft& draft, Fields& row) {
    TrussForm form;
    readTrussKind(row, form);
    form.span = row.positive("the span", quantity::length);
    form.depth = row.positive("the depth", quantity::length);
    form.panels = row.count("the number of panels", limit::generatedMembers / 4);
    if (form.panels == 1 && form.web != Web::Warren) row.fail("A Pratt or Howe truss needs at least 2 panels.");
    Generated* made = startStructure(draft, row, 4 * form.panels);
    if (made == nullptr) return;
    addTrussNodes(draft, row, *made, form);
    planTrussBars(*made, form);
    made->supports = {{made->firstNode, "PINNED"}, {made->firstNode + form.panels, "ROLLER"}};
}

void readTrussMembers(Draft& draft, Fields& row) {
    Generated& made = resumeStructure(draft, row);
    const std::size_t chords = sectionIn(draft, row);
    const std::size_t web = row.leftOut() ? chords : sectionIn(draft, row);
    addPlannedMembers(draft, row, made, {chords, web, "-", true});
}

void addDefaultPath(Draft& draft) {
    Model& model = draft.model;
    if (draft.generated.empty() || !model.path.empty() || model.pathCable) return;
    // Members from other rows may carry the deck on, so then only the user can say where it runs.
    const auto& [row, made] = *draft.generated.begin();
    if (made.members.size() != model.structure.members.size()) return;
    for (std::size_t k = 0; k < made.members.size(); ++k) {
        if (made.members[k].deck) model.path.push_back({k, row});
    }
}

}  // namespace sa::reader
