#include "reader/labels.h"

#include <algorithm>

#include "cells/letters.h"
#include "cells/words.h"
#include "reader/row_kinds.h"
#include "reader/vocabulary.h"

namespace sa::reader {
namespace {

const Vocabulary<Label>& labelWords() {
    static const Vocabulary<Label> words{
        {"A|B|C|D|E|F|G|H|I|J|K|L|M|N|P|Q|T|W|X|Y|Z|EI|MP|IY|IZ|FX|FY|FZ|MX|MY|MZ|OF|OR|AT|AND", Label::Symbol},
        {"FROM|TO|START|END|NEAR|FAR|FIRST|SECOND", Label::Weak},
        {"NAME|NAMES|ID|NO|NR|NUMBER|LABEL|REF|MARK|TAG|ROW|KEYWORD|KEY|WORD|ITEM|TYPE|KIND|ENTRY|COMMAND|RECORD|"
         "ELEMENT|ELEMENTS|COORD|COORDINATE|COORDINATES|MATERIAL|PROFILE|"
         "DIRECTION|DIR|VALUE|VALUES|MAGNITUDE|INTENSITY|AMOUNT|SIZE|POSITION|POS|DISTANCE|LOCATION|BEHIND|LENGTH|"
         "ANGLE|FACTOR|FORCE|MOMENT|STIFFNESS|FREEDOM|DOF|RESTRAINT|RESTRAINTS|CONDITION|FIXITY|MODULUS|AREA|INERTIA|"
         "RISE|SAG|DROP|OFFSET|SHAPE|GRADIENT|EXCESS|NOTE|NOTES|COMMENT|COMMENTS|REMARK|REMARKS|DESCRIPTION|DATA|"
         "FIELD|COL|PARAM|PARAMETER|ARG|ARGUMENT|INPUT",
         Label::Word},
    };
    return words;
}

/// A value, or a faulty attempt at one.
bool mayBeValue(const Cell& cell) {
    if (isValue(cell)) return true;
    const Key key(cell);
    return !key.text().empty() && (isDigit(key.text()[0]) || key.text()[0] == '#' || key.text()[0] == '=');
}

/// A word that has a meaning in the model's rows and none among labels.
bool isReserved(const Cell& cell) {
    static const Vocabulary<bool> options{{"PDELTA|P-DELTA|PLANESTRAIN|SECANT|ONEWAY|LUMPED|LIFTOFF", true}};
    const Key key(cell);
    return options.find(key.text()) || parseDirection(key.text()) || supportWords().find(key.text()) ||
           multipleOf("EI", key.text());
}

}  // namespace

bool isOptionWord(std::string_view key) {
    static const Vocabulary<bool> words{{"SPACE|PDELTA|PLANESTRAIN|SECANT|ONEWAY|LUMPED|PRELOAD", true}};
    return words.find(key).has_value();
}

Label labelIn(const Cell& cell) {
    const Key key(cell);
    std::string_view text = key.text();
    const std::size_t bracket = text.find_first_of("([");
    Label label = bracket == std::string_view::npos ? Label::No : Label::Word;
    text = text.substr(0, bracket);

    bool known = true;
    forEachPart(text, " /-_.,:0123456789", [&](std::string_view word) {
        const Label part =
            labelWords().find(word).value_or(findKeyword(word).kind != nullptr ? Label::Word : Label::No);
        known = known && part != Label::No;
        label = std::max(label, part);
    });
    if (!known) return Label::No;
    return std::any_of(text.begin(), text.end(), isDigit) ? std::min(label, Label::Weak) : label;
}

bool isLabelWord(const Cell& cell) {
    const auto* text = std::get_if<std::string>(&cell);
    return text != nullptr && !text->empty() && !isDigit(text->back()) && labelIn(cell) == Label::Word;
}

bool labelsNames(const Cell& cell) {
    static const Vocabulary<bool> words{{"NAME|ID|NO|NO.|NR|NR.|NUMBER|LABEL|REF|MARK|TAG", true}};
    return words.find(Key(cell).text()).has_value();
}

bool looksLikeName(std::string_view text) {
    text = trimmed(text);
    if (text.find(' ') != std::string_view::npos) return false;
    return text.size() <= 3 || std::any_of(text.begin(), text.end(), isDigit);
}

LabelEvidence weighLabels(std::span<const Cell> cells, bool firstCounts) {
    if (std::any_of(cells.begin(), cells.end(), mayBeValue)) return {};
    int balance = 0;
    bool hasWord = false;
    bool hasName = false;
    bool terse = false;
    for (const Cell& cell : cells) {
        if (isBlank(cell)) continue;
        const Label label = labelIn(cell);
        if (label == Label::No && isReserved(cell)) return {};
        balance += label == Label::No ? -1 : 1;
        hasWord = hasWord || (label == Label::Word && (firstCounts || &cell != cells.data()));
        const std::string text = spelling(cell);
        hasName = hasName || (label == Label::No && looksLikeName(text));
        terse = terse || (label != Label::Word && looksLikeName(text.substr(0, text.find(' '))));
    }
    return {true, balance > 0 && hasWord && !hasName, terse};
}

bool holdsWholeRow(std::string_view text, bool mayBeTitle) {
    const auto splitsIntoRow = [=](std::string_view separators) {
        Row cells;
        forEachPart(text, separators, [&](std::string_view part) { cells.emplace_back(std::string(trimmed(part))); });
        if (cells.size() < 2) return false;
        const std::span<const Cell> values = std::span(cells).subspan(1);
        const bool hasValue = std::any_of(values.begin(), values.end(), isValue);
        const bool hasReserved = std::any_of(values.begin(), values.end(), isReserved);
        const auto directs = [](const Cell& cell) { return parseDirection(Key(cell).text()).has_value(); };
        const Keyword keyword = findKeyword(Key(cells[0]).text());
        if (keyword.kind == nullptr || keyword.plural || keyword.kind->step.read == nullptr) {
            // A misspelt keyword, a name, a direction and its values.
            return keyword.kind == nullptr && values.size() >= 3 && directs(values[1]) &&
                   std::all_of(values.begin() + 2, values.end(), isValue);
        }
        if (keyword.kind->isLoad && hasValue && std::any_of(values.begin(), values.end(), directs)) return true;
        if (!keyword.kind->fits(values)) return false;
        // "Support conditions used" and "Span 6 m" have the shape of rows too; capitals or a reserved word decide.
        const bool inCapitals = toText(cells[0]) == Key(cells[0]).text();
        const bool brief = values.size() == 1 && (inCapitals || (!mayBeTitle && looksLikeName(toText(values[0]))));
        return hasReserved || brief || (inCapitals && hasValue);
    };
    return splitsIntoRow(";\t") || splitsIntoRow(",") || splitsIntoRow(" ");
}

}  // namespace sa::reader
