#include "reader/doubts.h"

#include <algorithm>
#include <array>

#include "cells/suggestion.h"
#include "cells/text.h"
#include "cells/words.h"
#include "reader/labels.h"
#include "reader/vehicles.h"
#include "reader/vocabulary.h"

namespace sa::reader {
namespace {

enum class LetterCase : std::uint8_t { Capitals, Small, Mixed };

LetterCase letterCaseOf(const Cell& cell) {
    const std::string text = spelling(cell);
    if (std::none_of(text.begin(), text.end(), [](char c) { return c >= 'a' && c <= 'z'; }))
        return LetterCase::Capitals;
    const bool small = std::none_of(text.begin(), text.end(), [](char c) { return c >= 'A' && c <= 'Z'; });
    return small ? LetterCase::Small : LetterCase::Mixed;
}

/// The symbols among the cells, each followed by a space.
std::string symbolsIn(std::span<const Cell* const> cells) {
    std::string symbols;
    for (const Cell* cell : cells) {
        if (labelIn(*cell) == Label::Symbol) symbols += phrase("{} ", Key(*cell).text());
    }
    return symbols;
}

constexpr std::string_view endLabels = "I J EI ";

/// Whether the symbols begin as the labels of some kind of row do.
bool areUsualLabels(std::string_view symbols) {
    constexpr std::array<std::string_view, 10> usual{"X Y Z ",     "E A I MP ", "E I MP ", endLabels,   "W A B ",
                                                     "W1 W2 A B ", "P A ",      "M A ",    "FX FY MZ ", "FX FY FZ "};
    return !symbols.empty() && std::any_of(usual.begin(), usual.end(),
                                           [&](std::string_view labels) { return labels.starts_with(symbols); });
}

/// Whether it is a symbol in the description of the kind's cells, as E is for a section.
bool isOwnLabel(const RowKind& kind, const Cell& cell) {
    bool found = false;
    const Key key(cell);
    forEachPart(folded(kind.cells), " ,;[]", [&](std::string_view word) { found = found || word == key.text(); });
    return found;
}

bool refersToNames(const RowKind* kind) {
    return kind != nullptr && kind->shape.find('n') != std::string_view::npos;
}

bool hasTrain(const Model& model) {
    return std::any_of(model.cases.begin(), model.cases.end(),
                       [](const Case& each) { return each.kind == Case::Kind::Moving; });
}

bool isUnitOf(const Cell& cell, const Quantity& kind) {
    const std::string text = spelling(cell);
    const std::optional<Unit> unit = parseUnit(text);
    return unit && unit->powers == kind.powers && text.find('(') == std::string::npos;
}

bool readsAsVehicle(const Line& line, std::span<const Cell* const> cells) {
    return line.kind == &kindOf("VEHICLE") && !cells.empty() && isVehicleName(spelling(*cells.back()));
}

}  // namespace

Doubts::Cells Doubts::filledCells(const Line& line, std::size_t from) const {
    Cells cells;
    for (std::size_t column = from; column < line.end; ++column) {
        if (!isBlank(table_(line.row, column))) cells.push_back(&table_(line.row, column));
    }
    return cells;
}

bool Doubts::isName(const Cell& cell) const {
    const Key key(cell);
    const auto knows = [&](const NameIndex& names) { return names.find(key.text()) != none; };
    return knows(draft_.nodeNames) || knows(draft_.partNames) || knows(draft_.sectionNames) || knows(draft_.caseNames);
}

bool Doubts::namesCase(const Cell& cell) {
    if (!caseNames_) {
        caseNames_.emplace();
        const std::array definers{&kindOf("CASE"), &kindOf("COMBO"), &kindOf("ENVELOPE")};
        for (const Line& line : lines_) {
            const bool defines = std::find(definers.begin(), definers.end(), line.kind) != definers.end();
            if (defines && line.doubt == Doubt::None && line.first < line.end) {
                caseNames_->add(Key(table_(line.row, line.first)).text(), 0);
            }
        }
    }
    return caseNames_->find(Key(cell).text()) != none;
}

bool Doubts::fits(const Line& line) const {
    return line.kind->fits(table_.row(line.row).subspan(line.first, line.end - line.first));
}

bool Doubts::hasKeyword(const Line& line) const {
    if (line.kind == nullptr || line.first == 0) return false;
    const Key key(table_(line.row, line.first - 1));
    return (line.kind->isLater ? findLaterKind(key.text()) : findKeyword(key.text()).kind) == line.kind;
}

const Line* Doubts::neighbour(const Line& line, int step) const {
    constexpr int furthest = 8;
    std::ptrdiff_t index = &line - lines_.data();
    for (int k = 0; k < furthest; ++k) {
        index += step;
        if (index < 0 || index >= std::ssize(lines_)) break;
        if (lines_[index].doubt == Doubt::None) return &lines_[index];
    }
    return nullptr;
}

/// Whether the keyword has the column and the letter case of those around it. With none around, capitals decide.
bool Doubts::isTypedAsRow(const Line& line, std::size_t keywordColumn) const {
    const Cell& keyword = table_(line.row, keywordColumn);
    if (findKeyword(Key(keyword).text()).plural) return false;
    bool compared = false;
    for (const Line* other : {neighbour(line, -1), neighbour(line, 1)}) {
        if (other == nullptr || !hasKeyword(*other)) continue;
        compared = true;
        const std::size_t column = other->first - 1;
        if (column == keywordColumn && letterCaseOf(table_(other->row, column)) == letterCaseOf(keyword)) return true;
    }
    return !compared && letterCaseOf(keyword) == LetterCase::Capitals;
}

/// Tells `MEMBER, B, C, EI`, which lacks its name, from `Member, i, j, EI`.
bool Doubts::symbolsAreNames(const Line& line) {
    const Cells cells = filledCells(line, line.first);
    if (cells.empty()) return false;
    const bool usual = areUsualLabels(symbolsIn(cells));
    const bool startsWithPart = draft_.partNames.find(Key(*cells[0]).text()) != none;
    if (!hasKeyword(line)) {
        if (startsWithPart && !usual) return true;
        const Line* above = neighbour(line, -1);
        return refersToModel(line, cells, above != nullptr && above->kind == line.kind && above->row + 1 == line.row);
    }
    // `Node, Fx, Fy` may head a block of loads.
    const Line* below = neighbour(line, 1);
    const bool headsBlock = below != nullptr && below->kind != line.kind && !hasKeyword(*below);
    if (headsBlock && !fits(line)) return false;

    const bool typedAsRow = isTypedAsRow(line, line.first - 1);
    if (typedAsRow && labelIn(*cells[0]) == Label::Symbol) {
        const char first = line.kind->shape[0];
        if (line.kind->isLater && cells.size() == 1) return true;
        if (first == 'n' && (startsWithPart || !usual)) return true;
        if (first == 'd' && (cells.size() == 1 || !(usual || isOwnLabel(*line.kind, *cells[0])))) return true;
    }
    return refersToModel(line, cells, typedAsRow);
}

/// Whether the cells are the model's names, but for a first that may be a new one, as in `MEMBER, Girder, B, C, EI`.
bool Doubts::refersToModel(const Line& line, const Cells& cells, bool typedAsRow) {
    const bool hasNewName = labelIn(*cells[0]) != Label::Symbol && !isName(*cells[0]);
    const std::span<const Cell* const> rest = std::span(cells).subspan(hasNewName ? 1 : 0);
    int items = 0;
    int sections = 0;
    int strangers = 0;
    bool inCapitals = true;  // The labels a and b seldom are.
    for (const Cell* cell : rest) {
        const Key key(*cell);
        if (draft_.sectionNames.find(key.text()) != none || isSectionSymbol(key.text())) {
            // A name may be a node's and a section's at once, and a section comes after the nodes.
            ++(sections == 0 && items < 2 && draft_.nodeNames.find(key.text()) != none ? items : sections);
        } else if (isName(*cell) || namesCase(*cell)) {
            ++items;
            inCapitals = inCapitals && letterCaseOf(*cell) == LetterCase::Capitals;
        } else if (const Label label = labelIn(*cell); label == Label::Word) {
            // NO is also how a member is said to have no hinge.
            if (key.text() != "NO") return false;
        } else if (label != Label::Weak) {
            ++strangers;
        }
    }
    const std::string symbols = symbolsIn(rest);
    const bool endsAreNodes = typedAsRow && endLabels.starts_with(symbols) && !(hasNewName && labelsNames(*cells[0]));
    if (items == 0 || (areUsualLabels(symbols) && !endsAreNodes)) return false;
    if (items >= 2 && sections > 0 && (refersToNames(line.kind) || !hasKeyword(line))) return true;
    if (!refersToNames(line.kind)) return false;
    if (!hasNewName) return line.kind->shape[0] != 'v' && items + sections > strangers;
    if (line.kind->shape[0] != 'd') return false;
    if (sections > 0) return strangers <= items;
    return (inCapitals && items > strangers) || (strangers == 0 && fits(line));
}

/// Whether a group or pattern stands where the row takes one. Anywhere else, "Columns" or "All" is a heading.
bool Doubts::namesSeveral(const Line& line) {
    if (line.kind == nullptr || !fits(line)) return false;
    const bool isGroup = line.kind == &kindOf("GROUP");
    return (isGroup || line.kind->shape[0] == 'n') &&
           selectsAnything(draft_, Key(table_(line.row, line.first + (isGroup ? 1 : 0))).text(),
                           static_cast<int>(line.row) + 1);
}

bool Doubts::isSkipped(const Line& line) {
    if (line.doubt == Doubt::None) return false;
    if (line.doubt == Doubt::Heading) return true;
    if (const auto known = skipped_.find(line.row); known != skipped_.end()) return known->second;
    const Cells cells = filledCells(line, line.first);
    // Release 1.0 took such a row for a note. Where nothing else is a load, that meaning was of no use.
    const auto isSureLoad = [](const Line& other) {
        return other.doubt == Doubt::None && other.kind != nullptr && other.kind->isLoad;
    };
    if (readsAsVehicle(line, cells) && std::none_of(lines_.begin(), lines_.end(), isSureLoad))
        return skipped_[line.row] = false;
    const auto isMention = [&](const Cell* cell) {
        return isName(*cell) && (line.doubt == Doubt::AnyCell || labelIn(*cell) != Label::Symbol);
    };
    const bool skipped =
        std::none_of(cells.begin(), cells.end(), isMention) && !namesSeveral(line) && !symbolsAreNames(line);
    return skipped_[line.row] = skipped;
}

void Doubts::reportUnread() {
    for (const Line& line : lines_) {
        if (line.doubt == Doubt::None || draft_.report.stopped()) continue;
        if (isSkipped(line)) {
            const Cells cells = filledCells(line, 0);
            cells.size() == 1 ? checkHeading(line, *cells[0]) : checkLabels(line, cells);
        } else if (line.kind == nullptr) {
            draft_.report.error(static_cast<int>(line.row) + 1, static_cast<int>(line.first) + 1,
                                unknownRow(table_(line.row, line.first), draft_.report));
        }
    }
}

/// A row may have been skipped before the names in it were defined.
void Doubts::checkLabels(const Line& line, const Cells& cells) {
    const int row = static_cast<int>(line.row) + 1;
    const auto column = static_cast<int>(cells[0] - table_.row(line.row).data()) + 1;
    const auto isKnown = [&](const Cell* cell) { return isName(*cell) || isSectionSymbol(Key(*cell).text()); };
    const bool allNames = std::all_of(cells.begin(), cells.end(), isKnown) && !areUsualLabels(symbolsIn(cells));
    if (readsAsVehicle(line, cells)) {
        draft_.report.warn(row, 0,
                           "This row is taken for a note, as it heads the table or a block. To make it a load, add its "
                           "factor, such as 1.");
    } else if (allNames || symbolsAreNames(line)) {
        draft_.report.error(row, column,
                            "This row names things in the model, but lacks its keyword. Start it with one such as "
                            "MEMBER or BAR, or with # if it holds labels.");
    } else if (cells.size() == 2 && spelling(*cells[1]) == "PATTERN" && labelIn(*cells[0]) != Label::Word) {
        draft_.report.error(row, column, "This row lacks its keyword. Start it with CASE, or with # if it is a note.");
    } else if (line.kind == nullptr && draft_.unitsRow == 0 && isUnitOf(*cells[0], quantity::force) &&
               isUnitOf(*cells[1], quantity::length)) {
        draft_.report.warn(row, column,
                           "This row is taken for labels, so the model has no units. Start it with UNITS, or with #.");
    }
}

/// A row of two cells that has lost one looks like a heading.
void Doubts::checkHeading(const Line& line, const Cell& heading) {
    if (checkLoneName(line, heading)) return;
    const Key key(heading);
    const RowKind* kind = findKeyword(key.text()).kind;
    if (kind == nullptr) kind = findLaterKind(key.text());
    if (kind != nullptr) {
        checkLoneKeyword(line, *kind);
    } else if (isVehicleName(key.text()) && !isName(heading)) {
        const Line* above = neighbour(line, -1);
        const Line* below = neighbour(line, 1);
        const bool isWholeCase =
            above != nullptr && above->kind == &kindOf("CASE") && (below == nullptr || !below->kind->isLoad);
        if (isWholeCase || !hasTrain(draft_.model)) pointOut(line, "so it is no load", "VEHICLE");
    } else if (line.kind != nullptr && line.kind->shape.starts_with("nw") && supportWords().find(key.text())) {
        pointOut(line, "so it holds nothing", "its node");
    } else if (const std::string word = runTogether(key.text()); isOptionWord(word)) {
        // Preload may well be a true heading, over loads.
        const Line* below = neighbour(line, 1);
        const bool headsLoads =
            word == "PRELOAD" && below != nullptr && (below->kind->isLoad || below->kind == &kindOf("CASE"));
        if (!headsLoads && !isOptionSet(word)) pointOut(line, "so that option is not set", "OPTION");
    } else if (mayStartCase(line, heading)) {
        pointOut(line, "so the loads below it are not a case of their own", "CASE");
    }
}

/// False if it names no node, member or group. A word such as Ridge or Deck may well be a true heading too, and so is
/// pointed out on more evidence than C or AB.
bool Doubts::checkLoneName(const Line& line, const Cell& heading) {
    const Key key(heading);
    const bool isTerse = looksLikeName(key.text());
    const bool isTitle = !isTerse && neighbour(line, -1) == nullptr;
    const Line* below = neighbour(line, 1);
    const bool headsItsRows =
        below != nullptr && below->first < below->end && Key(table_(below->row, below->first)).text() == key.text();
    const bool headsItsDefinition = headsItsRows && below->kind->shape[0] == 'd';
    const bool moves = hasTrain(draft_.model);

    if (draft_.nodeNames.find(key.text()) != none) {
        const Severity severity = isTerse && !headsItsRows ? Severity::Error : Severity::Warning;
        if (!isTitle && !headsItsDefinition) pointOut(line, "but is the name of a node", "HINGE or LIFTOFF", severity);
    } else if (draft_.partNames.find(key.text()) != none) {
        const bool mayBePath = isTerse ? moves || !headsItsRows : moves && !headsItsRows && !isTitle;
        if (mayBePath) pointOut(line, "but is a name in the model", "PATH");
    } else if (const auto group = draft_.groups.named.find(key.text()); group != draft_.groups.named.end()) {
        const bool ofNodes = group->second.items.members.empty();
        if (!isTitle && !headsItsRows && (ofNodes || moves)) {
            pointOut(line, "but is the name of a group", ofNodes ? "HINGE" : "PATH");
        }
    } else if (!key.text().starts_with('*') && key.text().ends_with('*') &&
               selectsAnything(draft_, key.text(), static_cast<int>(line.row) + 1)) {
        pointOut(line, "but matches names in the model", "its keyword");
    } else {
        return false;
    }
    return true;
}

void Doubts::pointOut(const Line& line, std::string_view doubt, std::string_view lacking, Severity severity) {
    std::string message =
        phrase("{} stands alone, like a heading, {}. Write {} in the cell before it, or start it with #.",
               quoted(spelling(table_(line.row, line.end - 1))), doubt, lacking);
    const int row = static_cast<int>(line.row) + 1;
    if (severity == Severity::Error) {
        draft_.report.error(row, static_cast<int>(line.end), std::move(message));
    } else {
        draft_.report.warn(row, static_cast<int>(line.end), std::move(message));
    }
}

/// Of a kind that needs only one cell, as HINGE does.
void Doubts::checkLoneKeyword(const Line& line, const RowKind& kind) {
    if (kind.shape.substr(0, kind.shape.find('|')).size() != 1 || !isTypedAsRow(line, line.end - 1)) return;
    const Line* below = neighbour(line, 1);
    const bool isRead = below != nullptr && below->row == line.row;
    const bool headsBlock = below != nullptr && below->kind == &kind && !hasKeyword(*below);
    if (isRead || headsBlock) return;
    draft_.report.warn(static_cast<int>(line.row) + 1, static_cast<int>(line.end),
                       phrase("{0} stands alone, so it is taken for a heading and does nothing. {0} takes {1}. If it "
                              "is a heading, start it with #.",
                              kind.keyword(), kind.cells));
}

/// A word among the loads of a model with cases, which is set in as a case's name would be, or is a usual one.
bool Doubts::mayStartCase(const Line& line, const Cell& heading) {
    static const Vocabulary<bool> usual{
        {"DEAD|LIVE|IMPOSED|WIND|SNOW|SEISMIC|EARTHQUAKE|PERMANENT|VARIABLE|TRAIN|TRUCK|CRANE|TRAFFIC", true}};
    const Line* above = neighbour(line, -1);
    const Line* below = neighbour(line, 1);
    const std::vector<Case>& cases = draft_.model.cases;
    const bool hasCases = std::any_of(cases.begin(), cases.end(), [](const Case& each) { return each.row > 0; });
    if (!hasCases || below == nullptr || !below->kind->isLoad || isName(heading)) return false;
    if (above != nullptr && above->kind == &kindOf("CASE")) return false;
    const Key key(heading);
    const bool setIn = hasKeyword(*below) && line.end == below->first + 1;
    return usual.find(key.text()) || looksLikeName(key.text()) ||
           (setIn && key.text().find(' ') == std::string_view::npos);
}

bool Doubts::isOptionSet(std::string_view option) const {
    const Model& model = draft_.model;
    if (option == "SPACE") return model.structure.space;
    const RowKind* kind = &kindOf("OPTION");
    // Bounded, as a table may hold any number of such headings.
    if (!draft_.report.maySearch(lines_.size())) return true;
    return std::any_of(lines_.begin(), lines_.end(), [&](const Line& line) {
        return line.kind == kind && line.first < line.end &&
               runTogether(spelling(table_(line.row, line.first))) == option;
    });
}

}  // namespace sa::reader
