#include "reader/margins.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>
#include <set>

#include "cells/suggestion.h"
#include "cells/text.h"
#include "cells/words.h"
#include "reader/labels.h"
#include "reader/layout.h"
#include "reader/units.h"
#include "reader/vocabulary.h"

namespace sa::reader {
namespace {

/// Each trial costs a reading of the whole table.
constexpr int mostTrials = 12;

// How Fields says that a cell is beyond all that its row takes, and that it is nearly a word which the row takes.
constexpr std::string_view oneCellTooMany = "is one cell too many";
constexpr std::string_view nearlyAWord = "Did you mean";

/// The first filled cell from a column on, short of any comment; `none` if there is none.
std::size_t nextFilled(std::span<const Cell> cells, std::size_t from) {
    for (std::size_t column = 0; column < cells.size() && !startsComment(cells[column]); ++column) {
        if (column >= from && !isBlank(cells[column])) return column;
    }
    return none;
}

/// One past the last filled cell before a column; 0 if there is none.
std::size_t endBefore(std::span<const Cell> cells, std::size_t column) {
    while (column > 0 && isBlank(cells[column - 1])) --column;
    return column;
}

template <typename Visit>
void forEachFilled(const Grid& table, Visit visit) {
    for (std::size_t row = 0; row < table.rows(); ++row) {
        const std::span<const Cell> cells = table.row(row);
        for (std::size_t column = 0; column < cells.size() && !startsComment(cells[column]); ++column) {
            if (!isBlank(cells[column])) visit(row, column, cells[column]);
        }
    }
}

struct Column {
    const Cell* top = nullptr;  ///< Null if it is empty.
    bool hasValue = false;
};

std::vector<Column> columnsOf(const Grid& table) {
    std::vector<Column> columns(table.columns());
    forEachFilled(table, [&](std::size_t, std::size_t column, const Cell& cell) {
        if (columns[column].top == nullptr) columns[column].top = &cell;
        columns[column].hasValue = columns[column].hasValue || isValue(cell);
    });
    while (!columns.empty() && columns.back().top == nullptr) columns.pop_back();
    return columns;
}

bool headsNotes(const Column& column) {
    return column.top != nullptr &&
           isAmong(Key(*column.top).text(), "NOTE|NOTES|COMMENT|COMMENTS|REMARK|REMARKS|DESCRIPTION");
}

/// The errors, by their rows and columns from 0.
using Faults = std::map<std::pair<std::size_t, std::size_t>, std::string_view>;

Faults faultsOf(const Reading& reading) {
    Faults faults;
    for (const Problem& problem : reading.problems) {
        if (problem.severity != Severity::Error || problem.column == 0) continue;
        faults.emplace(std::pair(problem.row - 1, problem.column - 1), problem.message);
    }
    return faults;
}

std::vector<Line> certainLines(const Grid& table) {
    Report ignored;
    std::vector<Line> lines = findLines(table, ignored);
    std::erase_if(lines, [](const Line& line) { return line.doubt != Doubt::None; });
    return lines;
}

/// Whether the unit is the one that the plain numbers are in, so that it changes nothing.
bool isOwnUnit(const Unit& unit, const Units& units) {
    const auto force = parseUnit(units.force, {.massIsWeight = true});
    const auto length = parseUnit(units.length);
    if (!force || !length || unit.powers.degree != 0 || unit.powers.angle != 0) return false;
    constexpr double roundOff = 1e-12;
    const DoubleDouble own = force->size.toThe(unit.powers.force) * length->size.toThe(unit.powers.length);
    return std::abs(static_cast<double>(unit.size / own) - 1) < roundOff;
}

class Margins {
public:
    Margins(const Grid& table, Reading reading, Reading (*read)(const Grid&))
        : table_(&table), reading_(std::move(reading)), read_(read), origins_(table.columns()) {
        std::iota(origins_.begin(), origins_.end(), 0);
    }

    Rereading run() {
        closeGaps();
        dropNotes();
        for (Problem& problem : reading_.problems) {
            if (problem.row == 0 || problem.column == 0) continue;
            const auto column = static_cast<std::size_t>(problem.column - 1);
            if (column >= origins_.size()) continue;
            if (problem.severity == Severity::Error) problem.message += causeAt(problem.row - 1, column);
            problem.column = static_cast<int>(origins_[column]) + 1;
        }
        return {std::move(reading_), std::move(changed_)};
    }

private:
    Reading tryReading(const Grid& table) {
        ++trials_;
        return read_(table);
    }

    void adopt(Grid table, Reading reading) {
        changed_ = std::move(table);
        table_ = &*changed_;
        columns_ = columnsOf(*table_);
        reading_ = std::move(reading);
    }

    bool isGap(std::size_t column) const {
        const auto isFilled = [](const Column& each) { return each.top != nullptr; };
        return column < columns_.size() && !isFilled(columns_[column]) &&
               std::any_of(columns_.begin(), columns_.begin() + static_cast<std::ptrdiff_t>(column), isFilled);
    }

    /// An empty column is a spacer if rows of two kinds need a cell in it and go on beyond it, or if it continues a
    /// run of spacers. In rows of one kind a value may just be missing: UDL, AB, DOWN, , 2, 4.
    void closeGaps() {
        std::size_t lastClosed = none;
        for (std::size_t column = 1; column < columns_.size() && trials_ < mostTrials;) {
            std::set<std::string_view> complaints;  // Each kind of row has its own.
            for (const auto& [cell, message] : isGap(column) ? faultsOf(reading_) : Faults{}) {
                if (cell.second == column && nextFilled(table_->row(cell.first), column) != none)
                    complaints.insert(message);
            }
            const bool inRun = lastClosed != none && column == lastClosed + 1;
            if (complaints.size() < (inRun ? 1U : 2U)) {
                ++column;
                continue;
            }
            Grid closed = *table_;
            for (std::size_t row = 0; row < closed.rows(); ++row) {
                if (!isBlank(closed(row, column))) continue;  // A comment starts here.
                Cell* first = &closed(row, column);
                std::rotate(first, first + 1, first + (closed.columns() - column));
            }
            // It is no spacer if its cells have only been cleared.
            Reading reading = tryReading(closed);
            if (faultsOf(reading).size() > faultsOf(reading_).size()) return;
            origins_.erase(origins_.begin() + static_cast<std::ptrdiff_t>(column));
            lastClosed = column;
            adopt(std::move(closed), std::move(reading));
        }
    }

    /// Notes begin under a label that says so, or else at a column from which there is only text.
    void dropNotes() {
        if (faultsOf(reading_).empty()) return;
        std::size_t text = columns_.size();
        while (text > 0 && !columns_[text - 1].hasValue) --text;
        for (std::size_t start = 2; start < columns_.size() && trials_ < mostTrials; ++start) {
            const bool headed = headsNotes(columns_[start]);
            if (columns_[start].top == nullptr || (start < text && !headed) || !areNotes(start, headed)) continue;
            Grid bare = *table_;
            forEachFilled(*table_, [&](std::size_t row, std::size_t column, const Cell&) {
                if (column >= start) bare(row, column) = Cell{};
            });
            Reading reading = tryReading(bare);
            adopt(std::move(bare), std::move(reading));
            return;
        }
    }

    bool areNotes(std::size_t start, bool headed) {
        const std::vector<Line> lines = certainLines(*table_);
        if (takesNote(*table_, lines, reading_, [&](std::size_t row) { return noteBesideRow(row, start); }))
            return false;
        if (holdsRows(start)) return false;
        if (headed) return true;
        if (!readAsProse(start)) return false;

        // A cell that has only slipped to the right would be read if it stood next to its row.
        Grid slid = *table_;
        std::vector<std::size_t> places(slid.rows(), none);
        for (std::size_t row = 0; row < slid.rows(); ++row) {
            const std::size_t note = noteBesideRow(row, start);
            if (note == none) continue;
            if (const std::optional<Unit> unit = unitIn(slid(row, note))) {
                if (!isOwnUnit(*unit, reading_.model.units)) return false;
                continue;
            }
            // Release 1.0 had no direction of SELFWEIGHT or MASS, so a note such as "vertical" has not slipped.
            if (isAmong(Key(slid(row, nextFilled(slid.row(row), 0))).text(), "SELFWEIGHT|MASS")) continue;
            places[row] = endBefore(slid.row(row), note);
            Cell* first = &slid(row, 0);
            std::rotate(first + places[row], first + note, first + slid.columns());
        }
        return !takesNote(slid, certainLines(slid), tryReading(slid), [&](std::size_t row) { return places[row]; });
    }

    /// A lone letter is more often a note, as G for a case.
    static std::optional<Unit> unitIn(const Cell& cell) {
        const std::string text = spelling(cell);
        return text.size() > 1 || text == "m" ? parseUnit(text) : std::nullopt;
    }

    /// The column of a row's first note, if the row has cells of its own too; else `none`.
    std::size_t noteBesideRow(std::size_t row, std::size_t start) const {
        return nextFilled(table_->row(row), 0) < start ? nextFilled(table_->row(row), start) : none;
    }

    /// Whether some row reads its note as a cell of its own, or nearly does.
    template <typename PlaceOf>
    bool takesNote(const Grid& table, const std::vector<Line>& lines, const Reading& reading, PlaceOf placeOf) const {
        const Faults faults = faultsOf(reading);
        return std::any_of(lines.begin(), lines.end(), [&](const Line& line) {
            const std::size_t place = placeOf(line.row);
            if (place == none) return false;
            const auto fault = faults.find({line.row, place});
            if (fault != faults.end()) return fault->second.find(nearlyAWord) != std::string_view::npos;
            const std::optional<Unit> unit = unitIn(table(line.row, place));
            return !unit || !isOwnUnit(*unit, reading.model.units);
        });
    }

    /// Whether a second table stands there.
    bool holdsRows(std::size_t start) const {
        bool found = false;
        forEachFilled(*table_, [&](std::size_t row, std::size_t column, const Cell& cell) {
            const Key key(cell);
            const Keyword keyword = column < start ? Keyword{} : findKeyword(key.text());
            if (keyword.kind == nullptr) return;
            const bool goesOn = nextFilled(table_->row(row), column + 1) == column + 1;
            const bool headsBlock = keyword.plural && (column + 1 < columns_.size() || keyword.kind->fits({&cell, 1}));
            found = found || goesOn || headsBlock || spelling(cell) == "SELFWEIGHT";
        });
        return found;
    }

    /// Whether some note is surely one. It stands apart from its row, is no word of the model, and is beyond all that
    /// the row could take, or has the support of other signs. Alone, the L/2 of UDL, AB, DOWN, 5, , L/2 may be a value.
    bool readAsProse(std::size_t start) const {
        NameIndex modelWords;
        forEachFilled(*table_, [&](std::size_t, std::size_t column, const Cell& cell) {
            if (column < start) modelWords.add(Key(cell).text(), 0);
        });
        const Faults faults = faultsOf(reading_);
        const bool afterGap = isGap(start - 1);
        int signs = 0;
        bool beside = false;
        for (std::size_t row = 0; row < table_->rows(); ++row) {
            const std::size_t note = noteBesideRow(row, start);
            if (note == none) continue;
            beside = true;
            const Cell& cell = (*table_)(row, note);
            const Key key(cell);
            if (isAmong(key.text(), "PROJECTED|LOCAL|GLOBAL")) return false;
            if (!isBlank((*table_)(row, note - 1)) || (modelWords.find(key.text()) != none && !unitIn(cell))) continue;
            const auto fault = faults.find({row, note});
            const bool beyond = fault != faults.end() && fault->second.find(oneCellTooMany) != std::string_view::npos;
            const bool isPhrase = key.text().find(' ') != std::string_view::npos || unitIn(cell);
            signs += (beyond ? 2 : 0) + (isPhrase ? 1 : 0) + (afterGap ? 1 : 0);
        }
        return beside ? signs >= 2 : afterGap;
    }

    /// What the layout has to do with an error at this cell, after a space; or nothing.
    std::string causeAt(std::size_t row, std::size_t column) const {
        const std::span<const Cell> cells = table_->row(row);
        // A missing cell may be in the spacer, and a number out of place beyond it.
        if (isBlank(cells[column]) || isValue(cells[column])) {
            const std::size_t first = isBlank(cells[column]) ? column : nextFilled(cells, 0);
            for (std::size_t gap = first; gap <= column; ++gap) {
                if (!isGap(gap) || nextFilled(cells, gap) == none) continue;
                return phrase(" Column {} of the range is empty in every row: if it is only a spacer, delete it.",
                              origins_[gap] + 1);
            }
            return {};
        }
        const std::size_t end = endBefore(cells, column);
        if (end == 0 || end == column) return {};
        const bool isLast = nextFilled(cells, column + 1) == none;
        if (findKeyword(Key(cells[column]).text()).kind != nullptr && !isLast) {
            return " If a second table starts here, give the two as SA_MODEL(first range; second range).";
        }
        if (unitIn(cells[column])) return " A unit belongs in the cell next to its number.";
        if (!isLast || parseDirection(Key(cells[column]).text())) return {};
        return " This cell stands apart from its row. If its column is for notes, write Notes at its top, or leave it "
               "out of the range.";
    }

    const Grid* table_;
    std::optional<Grid> changed_;
    Reading reading_;
    Reading (*read_)(const Grid&);
    std::vector<std::size_t> origins_;  ///< Each column's place in the range.
    std::vector<Column> columns_ = columnsOf(*table_);
    int trials_ = 0;
};

}  // namespace

Rereading readWithoutMargins(const Grid& table, Reading (*read)(const Grid&)) {
    Reading reading = read(table);
    if (faultsOf(reading).empty()) return {std::move(reading)};
    return Margins(table, std::move(reading), read).run();
}

}  // namespace sa::reader
