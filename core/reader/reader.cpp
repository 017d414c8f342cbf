#include "reader/reader.h"

#include <algorithm>
#include <cmath>
#include <set>

#include "cells/large_pages.h"
#include "cells/text.h"
#include "model/torsion.h"
#include "reader/doubts.h"
#include "reader/layout.h"
#include "reader/margins.h"
#include "reader/plain_rows.h"
#include "reader/rows.h"

namespace sa {
namespace reader {
namespace {

/// All that one reading of a table leaves.
struct Attempt {
    Draft draft;
    std::vector<Line> lines;  ///< Those that were read.
    std::vector<Problem> problems;

    std::vector<Problem> errors() const {
        std::vector<Problem> found = problems;
        std::erase_if(found, [](const Problem& problem) { return problem.severity != Severity::Error; });
        return found;
    }
};

class Reader {
public:
    Reader(const Grid& table, std::span<const std::size_t> keywordRows)
        : table_(table), lines_(findLines(table, draft_.report, keywordRows)) {}

    Attempt read() {
        reserve();
        run(Stage::Settings);
        run(Stage::Sections);
        run(Stage::Nodes);
        measureNodes();
        run(Stage::Meshes);
        run(Stage::Members);
        markWhatIsUsed();
        run(Stage::Groups);
        completeGroups(draft_);
        run(Stage::Details);
        addDefaultSupports(draft_);
        addDefaultPath(draft_);
        completeMembers(draft_);
        completeJoints(draft_);
        completeSections(draft_);
        run(Stage::Sides);
        if (needsDefaultCase()) addDefaultCase(draft_);
        if (countOf("CASE") == 0 && !draft_.model.cases.empty()) {
            draft_.loadCase().loading.onMembers.reserve(countOf("UDL") + countOf("POINT") + countOf("UVL"));
        }
        run(Stage::Loads);
        run(Stage::Terms);
        refuseCycles(draft_);
        completeVehicles(draft_);
        checkWheelLines(draft_);
        doubts_.reportUnread();
        checkWhole();
        warnOfCompletedAll(draft_);
        if (!draft_.report.hasErrors()) reportIdleRows(draft_);
        if (!draft_.report.hasErrors() && countOf("MASSCASE") > 0) checkMassCases(draft_, rowsOf("SELFWEIGHT"));
        if (!draft_.report.hasErrors()) releaseIdleTorsion(draft_.model.structure);
        std::erase_if(lines_, [&](const Line& line) { return doubts_.isSkipped(line); });
        std::vector<Problem> problems = draft_.report.take();
        return {std::move(draft_), std::move(lines_), std::move(problems)};
    }

private:
    std::size_t countOf(std::string_view keyword) const { return counts_[&kindOf(keyword) - rowKinds().data()]; }

    std::vector<int> rowsOf(std::string_view keyword) const {
        const RowKind* kind = &kindOf(keyword);
        std::vector<int> rows;
        for (const Line& line : lines_) {
            if (line.kind == kind) rows.push_back(static_cast<int>(line.row) + 1);
        }
        return rows;
    }

    void reserve() {
        for (const Line& line : lines_) {
            if (line.kind == nullptr) continue;
            ++counts_[line.kind - rowKinds().data()];
            byStage_.at(static_cast<std::size_t>(line.kind->step.stage)).push_back(&line);
            const Step& first = line.kind->first;
            if (first.read != nullptr) byStage_.at(static_cast<std::size_t>(first.stage)).push_back(&line);
        }
        const std::size_t nodes = countOf("NODE") + countOf("SPAN") + 1;
        const std::size_t members = countOf("MEMBER") + countOf("BAR") + countOf("SPAN");
        draft_.structure().nodes.reserve(nodes);
        draft_.nodeNames.reserve(nodes);
        reserveLargePages(draft_.structure().members, members);
        draft_.partNames.reserve(members + countOf("PLATE"));
    }

    void run(Stage stage) {
        for (const Line* line : byStage_.at(static_cast<std::size_t>(stage))) {
            if (draft_.report.stopped()) return;
            if (doubts_.isSkipped(*line)) continue;
            Fields row(draft_, table_, *line);
            if (line->kind->step.stage == stage) {
                do {
                    line->kind->step.read(draft_, row);
                    row.finish();
                } while (row.restartForNextItem());
            } else {
                line->kind->first.read(draft_, row);
            }
        }
    }

    void measureNodes() {
        Structure& structure = draft_.structure();
        const auto offPlane = [](const Node& node) { return std::abs(node.position.z) > 0; };
        const auto isCurve = [&](const Line* line) {
            return line->kind == &kindOf("CURVE") && !doubts_.isSkipped(*line);
        };
        const std::vector<const Line*>& members = byStage_[static_cast<std::size_t>(Stage::Members)];
        structure.space = structure.space || std::any_of(structure.nodes.begin(), structure.nodes.end(), offPlane) ||
                          (countOf("CURVE") > 0 && std::any_of(members.begin(), members.end(), isCurve));
        const double size = structure.size();
        draft_.size = std::isnan(size) ? 0 : size;
    }

    void markWhatIsUsed() {
        const Structure& structure = draft_.structure();
        draft_.hingedNodes.resize(structure.nodes.size());
        draft_.restraints.resize(structure.nodes.size());
        draft_.usedNodes.resize(structure.nodes.size());
        draft_.sectionOfMembers.resize(structure.sections.size());
        for (const Member& member : structure.members) {
            if (member.i != none) draft_.usedNodes[member.i] = true;
            if (member.j != none) draft_.usedNodes[member.j] = true;
            if (member.section != none) draft_.sectionOfMembers[member.section] = true;
        }
        for (const Plate& plate : structure.plates) {
            for (std::size_t k = 0; k < plate.corners; ++k) draft_.usedNodes[plate.nodes[k]] = true;
        }
    }

    bool needsDefaultCase() {
        for (const Line* line : byStage_[static_cast<std::size_t>(Stage::Loads)]) {
            const bool decides = line->kind->isLoad || line->kind == &kindOf("CASE");
            if (decides && !doubts_.isSkipped(*line)) return line->kind->isLoad;
        }
        return true;
    }

    void checkWhole() {
        Report& report = draft_.report;
        const DegreeUse& degrees = draft_.degrees;
        if (!degrees.stated && degrees.foreignRow != 0 && degrees.bareRow != 0) {
            report.error(degrees.bareRow, 0,
                         phrase("A temperature or ALPHA here has no unit, and could be in °C or °F, as row {} uses the "
                                "scale that is unusual with these UNITS. Type its unit, or add °C or °F to the UNITS "
                                "row.",
                                degrees.foreignRow));
        }
        if (draft_.decimalCommaRow != 0 && draft_.groupingPointRow != 0) {
            report.error(
                draft_.groupingPointRow, 0,
                phrase("A number typed as text here reads two ways: row {} uses a decimal comma, so this one's "
                       "point may group thousands. Leave the point out, or use one decimal mark throughout.",
                       draft_.decimalCommaRow));
        }
        const Structure& structure = draft_.structure();
        if (!report.hasErrors() && structure.members.empty() && structure.plates.empty() &&
            draft_.model.cables.empty()) {
            const auto isHeading = [](const Line& line) { return line.doubt == Doubt::Heading; };
            report.error(0, 0,
                         std::all_of(lines_.begin(), lines_.end(), isHeading)
                             ? "The model is empty but for headings and comments. Select the cells that hold its rows, "
                               "such as SPAN, 6, EI."
                             : "The model has no members. Add MEMBER, BAR, SPAN, ARCH, CABLE or PLATE rows, or a BEAM, "
                               "PORTAL, FRAME or TRUSS.");
        }
    }

    const Grid& table_;
    Draft draft_;
    std::vector<Line> lines_;
    std::array<std::vector<const Line*>, stageCount> byStage_;
    std::vector<std::size_t> counts_ = std::vector<std::size_t>(rowKinds().size());
    Doubts doubts_{table_, lines_, draft_};
};

/// The rows that start with a later keyword, were read as part of a block, and failed.
std::vector<std::size_t> rowsMistakenForNames(const Grid& table, const Attempt& attempt) {
    std::set<std::size_t> rows;
    for (const Problem& problem : attempt.errors()) {
        if (problem.row == 0) continue;
        const std::span<const Cell> cells = table.row(problem.row - 1);
        const auto first = std::find_if_not(cells.begin(), cells.end(), isBlank);
        if (first != cells.end() && findLaterKind(Key(*first).text()) != nullptr) rows.insert(problem.row - 1);
    }
    for (const Line& line : attempt.lines) {
        const bool underOwnKeyword =
            line.kind != nullptr && line.kind->isLater && !isBlank(table(line.row, line.first - 1));
        if (underOwnKeyword) rows.erase(line.row);
    }
    return {rows.begin(), rows.end()};
}

/// Under SECTIONS, `Beam, 200, GPa` is a section and `BEAM, 6, EI` a beam: only reading them tells. The meaning of
/// release 1.0 is tried first, so that a table which had no errors then cannot change.
Attempt readTable(const Grid& table) {
    Attempt first = Reader(table, {}).read();
    const std::vector<std::size_t> keywordRows = rowsMistakenForNames(table, first);
    if (keywordRows.empty()) return first;
    Attempt second = Reader(table, keywordRows).read();
    return second.errors().size() <= first.errors().size() ? std::move(second) : std::move(first);
}

Reading readAsItStands(const Grid& table) {
    Attempt attempt = readTable(table);
    return {std::move(attempt.draft.model), std::move(attempt.problems)};
}

/// Calc passes a reference to one empty cell as 0, and a formula such as IF makes zeros of a whole range.
bool isEmptyRange(const Grid& table) {
    return std::all_of(table.cells().begin(), table.cells().end(),
                       [](const Cell& cell) { return isBlank(cell) || cell == Cell(0.0); });
}

Rereading readRange(const Grid& table) {
    if (isEmptyRange(table)) {
        return {
            {{},
             {{.message = "The model's range is empty. Select the cells that hold its rows, such as SPAN, 6, EI."}}}};
    }
    return readWithoutMargins(table, readAsItStands);
}

}  // namespace

}  // namespace reader

Reading readModel(const Grid& table) {
    return reader::readRange(table).reading;
}

Grid withoutMargins(Grid table) {
    std::optional<Grid> bare = reader::readRange(table).table;
    return bare ? std::move(*bare) : std::move(table);
}

Grid writtenOut(const Grid& table) {
    reader::Rereading range = reader::readRange(table);
    std::vector<Problem>& problems = range.reading.problems;
    std::erase_if(problems, [](const Problem& problem) { return problem.severity != Severity::Error; });
    if (!problems.empty()) throw Failure(std::move(problems));
    const Grid& model = range.table ? *range.table : table;
    const reader::Attempt attempt = reader::readTable(model);
    return reader::plainRows(attempt.draft, model, attempt.lines);
}

}  // namespace sa
