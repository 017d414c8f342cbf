#include "tables/report.h"

#include <algorithm>

#include "cells/text.h"
#include "model/limits.h"
#include "model/topology.h"
#include "results/case_results.h"
#include "results/case_stresses.h"
#include "results/diagnosis.h"
#include "results/prestress.h"
#include "tables/cable_tables.h"
#include "tables/checks_table.h"
#include "tables/frame_tables.h"
#include "tables/headline.h"
#include "tables/prestress_table.h"
#include "tables/soil_table.h"
#include "tables/stress_tables.h"
#include "tables/table.h"

namespace sa {
namespace {

using Cases = std::span<const CaseChoice>;

constexpr const char* oneCaseAtATime = "Ask for ENDS, REACTIONS, DISPLACEMENTS or EXTREMES, one case at a time.";

bool hasNodes(const Model& model) {
    return !model.structure.nodes.empty();
}
bool hasMembers(const Model& model) {
    return !model.structure.members.empty();
}
bool hasPlates(const Model& model) {
    return !model.structure.plates.empty();
}
bool hasFoundations(const Model& model) {
    return hasBeds(model.structure);
}
bool hasArches(const Model& model) {
    return std::any_of(model.structure.members.begin(), model.structure.members.end(),
                       [](const Member& member) { return member.isArch(); });
}

/// A table has a part for the structure, a part for the cables, or both.
struct TableKind {
    std::string name;
    std::string needs;
    bool (*applies)(const Model&) = nullptr;
    std::vector<Row> (*ofStructure)(const Analysis&, Cases) = nullptr;
    std::optional<CableTable> ofCables;
    bool reported = true;
};

const std::vector<TableKind>& tableKinds() {
    static const std::vector<TableKind> kinds{
        {"CABLES", "cables", nullptr, nullptr, CableTable::Summary},
        {"REACTIONS", "nodes or cables", hasNodes, reactionsTable, CableTable::Reactions},
        {"SOIL", "members on a FOUNDATION", hasFoundations, soilTable},
        {"ENDS", "members or cables", hasMembers, endsTable, CableTable::Segments},
        {"EXTREMES", "members or cables", hasMembers, extremesTable, CableTable::Extremes},
        {"STRESSES", "plates", hasPlates, stressTable},
        {"DISPLACEMENTS", "nodes", hasNodes, displacementsTable},
        {"CHECKS", "nodes or cables", hasNodes, checksTable, CableTable::Checks},
        {"STATIONS", "members or cables", hasMembers, stationsTable, CableTable::Stations, false},
        {"NODESTRESSES", "plates", hasPlates, nodeStressTable, {}, false},
        {"SEGMENTS", "cables", nullptr, nullptr, CableTable::Segments, false},
        {"THRUSTLINE", "arches", hasArches, thrustLineTable, {}, false},
        {"PRESTRESS", "tendons", hasTendons, prestressTable, {}, false},
    };
    return kinds;
}

/// The listed cases, sorted by whether they have results. One that has none must not hide the others.
struct SortedCases {
    std::vector<CaseChoice> solved;
    std::vector<std::pair<std::string, Failure>> failed;
};

SortedCases sortCases(const Analysis& analysis, const std::optional<std::string>& caseName) {
    SortedCases sorted;
    for (const CaseChoice& choice : listedCases(analysis, caseName)) {
        const std::string& name = analysis.model().cases[choice.index].name;
        if (!sorted.failed.empty() && sorted.failed.back().first == name) continue;
        if (auto failure = failureOfCase(analysis, choice.index)) {
            sorted.failed.emplace_back(name, std::move(*failure));
        } else {
            sorted.solved.push_back(choice);
        }
    }
    return sorted;
}

/// Below the others, a row for each failed case: why, then error values, so that no sum or maximum passes over it.
std::vector<Row> withFailures(std::vector<Row> rows, const SortedCases& cases) {
    for (const auto& [name, failure] : cases.failed) {
        if (rows.empty()) break;
        Row& row = rows.emplace_back(std::max<std::size_t>(rows.front().size(), 2), ErrorValue{});
        row.front() = failure.what();
        row.back() = name;
    }
    return rows;
}

/// Empty if the model has nothing for it.
std::vector<Row> rowsOf(const TableKind& kind, const Analysis& analysis, const SortedCases& cases) {
    Table table(oneCaseAtATime);
    if (kind.applies != nullptr && kind.applies(analysis.model()))
        table.append(withFailures(kind.ofStructure(analysis, cases.solved), cases));
    if (kind.ofCables && !analysis.model().cables.empty())
        table.append(withFailures(cableTable(analysis, *kind.ofCables, cases.solved), cases));
    return table.takeRows();
}

std::string counted(std::size_t count, std::string_view noun) {
    return phrase("{} {}{}", count, noun, count == 1 ? "" : "s");
}

/// An upper bound, known before any table is built.
bool reportFits(const Model& model, std::size_t caseCount) {
    const Structure& structure = model.structure;
    const std::size_t rows = 2 * (structure.nodes.size() + structure.members.size()) + structure.plates.size();
    return caseCount * rows * (structure.space ? 34 : 18) <= limit::resultCells;
}

bool isSound(const Analysis& analysis) {
    try {
        analysis.solver();
        return true;
    } catch (const Failure&) {
        return false;
    }
}

/// "case W has no results; in the rest, "
std::string failuresInWords(const SortedCases& cases) {
    if (cases.failed.empty()) return "";
    std::vector<std::string> names;
    for (const auto& failed : cases.failed) names.push_back(failed.first);
    return phrase("{} {} {} no results; in the rest, ", names.size() == 1 ? "case" : "cases", listed(names),
                  names.size() == 1 ? "has" : "have");
}

Grid report(const Analysis& analysis, const std::optional<std::string>& caseName) {
    std::vector<Problem> problems = diagnose(analysis, caseName);
    const auto isWarning = [](const Problem& problem) { return problem.severity == Severity::Warning; };
    const bool hasErrors = !problems.empty() && !isWarning(problems.front());
    const SortedCases cases = hasErrors && !isSound(analysis) ? SortedCases{} : sortCases(analysis, caseName);
    if (hasErrors && (cases.solved.empty() || cases.failed.empty())) {
        std::erase_if(problems, isWarning);
        throw Failure(std::move(problems));
    }
    Table table(oneCaseAtATime);
    table.add({});  // For the headline, which states the size.
    constexpr std::size_t mostWarnings = 20;
    for (std::size_t k = 0; k < std::min(problems.size(), mostWarnings); ++k) table.add({problems[k].line()});
    const bool fits = reportFits(analysis.model(), cases.solved.size());
    for (const TableKind& kind : tableKinds()) {
        if (fits && kind.reported) table.append(rowsOf(kind, analysis, cases), kind.name);
    }
    // Calc repeats a single row or column over a whole array.
    if (!fits) table.add({oneCaseAtATime, ""});
    Grid grid = table.take();
    grid(0, 0) = phrase(
        "{}: {}{}. {}{}", problems.empty() ? "OK" : "WARNING", failuresInWords(cases),
        headline(analysis, withoutBounds(cases.solved)),
        fits ? phrase("The whole report needs {} rows and {} columns.", grid.rows(), grid.columns())
             : "The whole report is too large for one table.",
        problems.empty() ? ""
                         : phrase(" SA_CHECK has {}: {}", counted(problems.size(), hasErrors ? "problem" : "warning"),
                                  problems.front().message));
    return grid;
}

std::string contentsOf(const Model& model) {
    std::vector<std::string> parts;
    for (const auto& [count, noun] : {std::pair{model.structure.nodes.size(), "node"},
                                      {model.structure.members.size(), "member"},
                                      {model.structure.plates.size(), "plate"},
                                      {model.cables.size(), "cable"},
                                      {model.cases.size(), "case"}}) {
        if (count > 0) parts.push_back(counted(count, noun));
    }
    return listed(parts);
}

}  // namespace

const std::vector<std::string>& solvedTableNames() {
    static const std::vector<std::string> names = [] {
        std::vector<std::string> all{"REPORT"};
        for (const TableKind& kind : tableKinds()) all.push_back(kind.name);
        return all;
    }();
    return names;
}

Grid solvedTable(const Analysis& analysis, std::size_t table, const std::optional<std::string>& caseName) {
    SA_REQUIRE(table < solvedTableNames().size());
    if (table == 0) return report(analysis, caseName);
    const TableKind& kind = tableKinds()[table - 1];
    analysis.solver();
    // A single case has no others to hide, and its cables may be asked for though its frame fails.
    SortedCases cases{listedCases(analysis, caseName)};
    if (withoutBounds(cases.solved).size() > 1) cases = sortCases(analysis, caseName);
    if (cases.solved.empty()) throw Failure(cases.failed.front().second);
    std::vector<Row> rows = rowsOf(kind, analysis, cases);
    if (rows.empty()) {
        throw Failure(phrase("{} is a table of {}, and the model has none. Ask for REPORT to see what it has.",
                             kind.name, kind.needs));
    }
    return Grid(std::move(rows));
}

Grid checkTable(const Analysis& analysis) {
    const std::vector<Problem> problems = diagnose(analysis, {});
    if (problems.empty()) {
        return Grid({{phrase("OK: {}, with no errors or warnings.", contentsOf(analysis.model())), ""}, {}});
    }
    const std::size_t errors = std::count_if(
        problems.begin(), problems.end(), [](const Problem& problem) { return problem.severity == Severity::Error; });
    const std::string more = phrase(" (In all {} and {}, listed below.)", counted(errors, "error"),
                                    counted(problems.size() - errors, "warning"));
    std::vector<Row> rows{{problems.front().line() + (problems.size() > 1 ? more : ""), "Row"}};
    for (const Problem& problem : problems) {
        rows.push_back({problem.line(), problem.row > 0 ? Cell(static_cast<double>(problem.row)) : Cell()});
    }
    return Grid(std::move(rows));
}

}  // namespace sa
