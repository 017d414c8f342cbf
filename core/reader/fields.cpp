#include "reader/fields.h"

#include <array>
#include <cmath>
#include <limits>

#include "cells/number_text.h"
#include "cells/text.h"
#include "cells/words.h"
#include "members/arch_geometry.h"
#include "model/member_names.h"
#include "reader/draft.h"

namespace sa::reader {
namespace {

constexpr double unknown = std::numeric_limits<double>::quiet_NaN();
/// Far beyond any real value in any units, and small enough that products of several stay finite.
constexpr double largest = 1e40;

constexpr std::array<std::string_view, 4> partNouns{"member", "cable", "plate", "mesh"};

/// Typed into Calc, the name 1-2 becomes the day number of a date in this year, and 1:2 a fraction of a day.
bool looksLikeDate(double number) {
    constexpr double year2020 = 43'831;
    constexpr double year2060 = 58'441;
    return (number >= year2020 && number < year2060) || std::abs(number * 1e4 - std::round(number * 1e4)) > 1e-6;
}

std::string capitalised(std::string_view what) {
    std::string text(what);
    if (text.starts_with("the ")) text[0] = 'T';
    return text;
}

}  // namespace

Fields::Fields(Draft& draft, const Grid& table, const Line& line)
    : draft_(draft),
      kind_(line.kind),
      cells_(table.row(line.row).first(line.end)),
      first_(line.first),
      next_(line.first),
      row_(static_cast<int>(line.row) + 1) {}

bool Fields::leftOut() {
    if (has()) return false;
    skip();
    return true;
}

const Cell* Fields::take(std::string_view what) {
    if (has()) {
        const Cell& cell = cells_[next_++];
        if (!std::holds_alternative<ErrorValue>(cell)) return &cell;
        fail(phrase("{} is an error value. Mend that cell first.", capitalised(what)));
        return nullptr;
    }
    const bool alreadySaid = ranOut_;
    ranOut_ = atEnd();
    skip();
    if (!alreadySaid) fail(phrase("{} is missing. {} takes {}.", capitalised(what), keyword(), kind_->cells));
    return nullptr;
}

double Fields::number(std::string_view what, const Quantity& quantity) {
    const Cell* cell = take(what);
    if (cell == nullptr) return unknown;
    double value = 0;
    if (const auto* text = std::get_if<std::string>(cell)) {
        value = numberInText(*text, what, quantity);
        if (std::isnan(value)) return unknown;
    } else {
        value = std::get<double>(*cell);
        if (const std::string* unit = takeUnit(quantity)) {
            value = converted(value, trimmed(*unit), what, quantity);
            if (std::isnan(value)) return unknown;
        } else if (quantity.powers.degree != 0 && value != 0) {
            draft_.degrees.bareRow = row_;
        }
    }
    if (std::abs(value) <= largest) return value;
    fail(phrase("{} is {}. Give a number within ±{}.", capitalised(what),
                std::isfinite(value) ? "too large" : "not finite", figure(largest)));
    return unknown;
}

void Fields::skipNumber(const Quantity& quantity) {
    const bool plain = has() && std::holds_alternative<double>(peek());
    skip();
    if (plain) takeUnit(quantity);
}

/// What else may follow a number wins: a section called `m`, the key `G`, the corner `C`, the case after a factor.
const std::string* Fields::takeUnit(const Quantity& quantity) {
    const auto* text = has() ? std::get_if<std::string>(&peek()) : nullptr;
    if (text == nullptr || quantity.powers == Powers{} || isValue(peek())) return nullptr;
    const Key key(peek());
    const auto unit = draft_.units ? draft_.units->unitFor(trimmed(*text), quantity) : parseUnit(trimmed(*text));
    if (!unit || draft_.sectionNames.find(key.text()) != none) return nullptr;
    if (keyword() == "PROPERTY" && key.text() == "G") return nullptr;
    if (keyword() == "FLOOR" && draft_.nodeNames.find(key.text()) != none) return nullptr;
    skip();
    return text;
}

double Fields::numberInText(const std::string& text, std::string_view what, const Quantity& quantity) {
    const NumberText number = leadingNumber(text);
    switch (number.status) {
    case NumberText::Status::None:
        fail(phrase("{} must be a finite number, not {}. {} takes {}.", capitalised(what), lastCell(), keyword(),
                    kind_->cells));
        return unknown;
    case NumberText::Status::TwoWays:
        fail(phrase("{} reads two ways: its comma may be a decimal mark or may group thousands. Write {} or {}.",
                    lastCell(), figure(number.value, 12), figure(1000 * number.value, 12)));
        return unknown;
    case NumberText::Status::OutOfRange:
        fail(phrase("{}, {}, is not a finite number that can be held. Check its exponent.", capitalised(what),
                    lastCell()));
        return unknown;
    case NumberText::Status::Good:
        break;
    }
    if (number.decimalComma) draft_.decimalCommaRow = row_;
    if (number.pointMayGroup) draft_.groupingPointRow = row_;
    if (!number.rest.empty()) return converted(number.value, number.rest, what, quantity);
    if (quantity.powers.degree != 0 && number.value != 0) draft_.degrees.bareRow = row_;
    return number.value;
}

double Fields::converted(double value, std::string_view text, std::string_view what, const Quantity& quantity) {
    const std::optional<Unit> unit = draft_.units ? draft_.units->unitFor(text, quantity) : parseUnit(text);
    const std::string wanted =
        quantity.example.empty() ? std::string(quantity.name) : phrase("{}, as in {}", quantity.name, quantity.example);
    if (!unit) {
        fail(phrase("{} is not a number, or a number with a known unit. {} is {}.", lastCell(), capitalised(what),
                    wanted));
    } else if (draft_.unitsRow == 0) {
        fail(
            phrase("{} has a unit, but the model has no UNITS row. Add one, such as UNITS, kN, m, or leave the unit "
                   "out.",
                   lastCell()));
    } else if (!draft_.units) {
        failed_ = true;
    } else if (const std::optional<double> result = draft_.units->convert(value, *unit, quantity)) {
        const bool foreign = quantity.powers.degree != 0 && unit->fahrenheit != draft_.units->fahrenheit;
        if (foreign) draft_.degrees.foreignRow = row_;
        return *result;
    } else {
        const std::optional<Unit> weight = parseUnit(text, {.massIsWeight = true});
        const bool isMass = weight && weight->powers == quantity.powers;
        fail(phrase("{} has a unit of the wrong dimension. {} is {}.{}", lastCell(), capitalised(what), wanted,
                    isMass ? " For the weight of tonnes or kilograms, write tf or kgf." : ""));
    }
    return unknown;
}

double Fields::numberOr(double fallback, std::string_view what, const Quantity& quantity) {
    return leftOut() ? fallback : number(what, quantity);
}

double Fields::positive(std::string_view what, const Quantity& quantity) {
    const double value = number(what, quantity);
    if (!(value < 1 / largest)) return value;
    if (value > 0) {
        fail(phrase("{} is too small to work with. Give at least {}.", capitalised(what), figure(1 / largest)));
    } else {
        fail(phrase("{} is {}, but must be positive. {} takes {}.", capitalised(what), figure(value), keyword(),
                    kind_->cells));
    }
    return unknown;
}

double Fields::notNegative(std::string_view what, const Quantity& quantity) {
    const double value = number(what, quantity);
    if (!(value < 0)) return value;
    fail(phrase("{} is {}, but cannot be negative. Give its size alone.", capitalised(what), figure(value)));
    return unknown;
}

std::size_t Fields::count(std::string_view what, std::size_t most) {
    const double value = number(what, quantity::ratio);
    if (std::isnan(value)) return 0;
    if (value >= 1 && value <= static_cast<double>(most) && value == std::floor(value)) {
        return static_cast<std::size_t>(value);
    }
    fail(
        phrase("{} is {}. Give a whole number from 1 to the limit of {}.", capitalised(what), figure(value, 12), most));
    return 0;
}

double Fields::crown(Part part) {
    skip();
    if (part.kind == Part::Kind::Unknown) return unknown;
    const Member* arch = part.kind == Part::Kind::Member ? &draft_.structure().members[part.index] : nullptr;
    if (arch != nullptr && arch->isArch()) {
        if (!(arch->span > 0 && arch->rise > 0)) return unknown;
        if (const std::optional<double> x = crownOf(draft_.structure(), *arch)) return *x;
    }
    fail(phrase("{} has no crown, as only an ARCH that rises above both its ends has one. Give a distance.",
                draft_.nameOf(part)));
    return unknown;
}

double Fields::position(std::string_view what, Part part) {
    if (has() && isCrown(peek())) return crown(part);
    const double x = number(what, quantity::length);
    const bool onMember = part.kind == Part::Kind::Member;
    if (!onMember && part.kind != Part::Kind::Cable) return unknown;
    const double span = onMember ? draft_.structure().members[part.index].span : draft_.model.cables[part.index].span;
    if (std::isnan(span)) return unknown;
    if (std::abs(x) <= positionTolerance(span)) return 0;
    if (std::abs(x - span) <= positionTolerance(span)) return span;
    if (!(x < 0 || x > span)) return x;
    fail(phrase("{}, {}, is off {} {}. Give a position from 0 to {}, measured from its first end.", capitalised(what),
                figure(x, 12), onMember ? "member" : "cable", draft_.nameOf(part), figure(span, 12)));
    return unknown;
}

std::string Fields::definePart(Part part) {
    return define(draft_.partNames, part.code(), [this](std::size_t code) { return draft_.rowOf(Part::from(code)); });
}

std::optional<std::size_t> Fields::selectedItem(const Cell& cell, Among among) {
    // A row that goes from one node to another, as EDGE does, has no meaning for several.
    const std::string_view shape = kind_->shape;
    const bool isSubject =
        next_ == first_ + 1 && shape[0] == 'n' && !(among == Among::Nodes && shape.starts_with("nn"));
    if (isSubject && items_ == nullptr) items_ = selectionIn(draft_, *this, cell, among);
    const bool selects = isSubject && items_ != nullptr;
    if (selects && !items_->empty()) return (*items_)[item_];
    if (!selects && !draft_.lacksNames) return std::nullopt;
    failed_ = true;
    return none;
}

bool Fields::restartForNextItem() {
    if (items_ == nullptr || failed_ || ++item_ >= items_->size()) return false;
    next_ = first_;
    return true;
}

std::size_t Fields::node(std::string_view what) {
    const Cell* cell = take(what);
    if (cell == nullptr) return none;
    const Key key(*cell);
    const std::size_t index = draft_.nodeNames.find(key.text());
    if (index != none) return index;
    if (const auto item = selectedItem(*cell, Among::Nodes)) return *item;
    // Where nodes and members are both numbered, the node that a new member lacks may well be its own number.
    const Part other = kind_->shape[0] == 'd' ? Part{} : Part::from(draft_.partNames.find(key.text()));
    if (other.kind != Part::Kind::Unknown) {
        failWrongKind(other, "node");
    } else if (kind_->shape[0] == 'd' &&
               (draft_.sectionNames.find(key.text()) != none || isSectionSymbol(key.text()))) {
        fail(phrase("{} is a section, where {} should be. Is the name or a node missing? {} takes {}.", lastCell(),
                    what, keyword(), kind_->cells));
        ranOut_ = true;
    } else {
        failUnknown(*cell, "node", "NODE", draft_.structure().nodes);
    }
    return none;
}

Part Fields::part(std::string_view what) {
    const Cell* cell = take(what);
    if (cell == nullptr) return {};
    const Key key(*cell);
    const Part found = Part::from(draft_.partNames.find(key.text()));
    if (found.kind != Part::Kind::Unknown) return found;
    if (const auto item = selectedItem(*cell, Among::Members))
        return *item == none ? Part{} : Part{Part::Kind::Member, *item};
    const Structure& structure = draft_.structure();
    if (draft_.nodeNames.find(key.text()) != none) {
        fail(phrase("{} is a node, not a member. {} takes {}.{}", lastCell(), keyword(), kind_->cells,
                    kind_->isLoad ? " For a load on a node, use LOAD." : ""));
    } else if (const auto member = draft_.report.maySearch(structure.members.size())
                                       ? memberByNodes(structure, key.text())
                                       : std::nullopt) {
        fail(phrase("The member {} is unknown. {}", lastCell(), adviceOn(structure, *member)));
    } else if (!draft_.model.cables.empty() && (structure.members.empty() || what == "the cable")) {
        failUnknown(*cell, "cable", "CABLE", draft_.model.cables);
    } else if (structure.members.empty() && !structure.plates.empty()) {
        failUnknown(*cell, "plate", "PLATE", structure.plates);
    } else if (const std::string hint = nearestGroup(draft_, key.text()); !hint.empty()) {
        fail(phrase("The member or group {} is unknown.{}", lastCell(), hint));
    } else {
        failUnknown(*cell, what.substr(4), what == "the cable" ? "CABLE" : "MEMBER", structure.members);
    }
    return {};
}

std::size_t Fields::partOfKind(Part::Kind kind) {
    const Part found = part(kind == Part::Kind::Cable ? "the cable" : "the member");
    if (found.kind == kind) return found.index;
    failWrongKind(found, partNouns.at(static_cast<std::size_t>(kind)));
    return none;
}

std::optional<Direction> Fields::direction() {
    if (has() && isValue(peek()) && !std::holds_alternative<ErrorValue>(peek())) {
        ++next_;
        fail(phrase("The direction is missing. Write one such as DOWN before {}: {} takes {}.", lastCell(), keyword(),
                    kind_->cells));
        --next_;
        return std::nullopt;
    }
    const Cell* cell = take("the direction");
    if (cell == nullptr) return std::nullopt;
    const std::optional<Direction> direction = parseDirection(Key(*cell).text());
    if (direction) return direction;
    static const std::vector<std::string> words{
        "DOWN", "UP", "LEFT", "RIGHT", "CW",      "CCW",     "X",       "Y",
        "Z",    "RX", "RY",   "RZ",    "LOCAL X", "LOCAL Y", "LOCAL Z", "DOWN PROJECTED"};
    failWord("the direction", spelling(*cell), words);
    return std::nullopt;
}

bool Fields::allows(Freedom freedom) {
    if (draft_.structure().space || isInPlane(freedom)) return true;
    fail(
        phrase("{} is out of the plane of this model, which has only X, Y and RZ. For a space model, add the row "
               "OPTION, SPACE.",
               lastCell()));
    return false;
}

void Fields::fail(std::string message) {
    failed_ = true;
    draft_.report.error(row_, static_cast<int>(next_), std::move(message));
}

void Fields::warn(std::string message) {
    if (itemWarnedOf_ < item_) return;  // Once is enough for a whole group.
    itemWarnedOf_ = item_;
    draft_.report.warn(row_, 0, std::move(message));
}

void Fields::failWord(std::string_view what, std::string_view typed, std::span<const std::string> words) {
    fail(phrase("{} cannot be {}.{} It may be {}.", capitalised(what), quoted(typed),
                draft_.report.suggestion(typed, words, commonSynonyms()), listed(words, "or", words.size())));
}

void Fields::checkNumberAsName(double number, std::size_t index) {
    if (!std::isfinite(number)) {
        fail("The name is a number that is not finite. Type a name.");
    } else if (constexpr std::size_t countedUpTo = 10'000;
               index < countedUpTo && !draft_.warnedOfDates && looksLikeDate(number)) {
        draft_.warnedOfDates = true;
        warn(
            phrase("The name {} looks like a date or time that Calc has made of a name such as 1-2. Results show it as "
                   "this number. Format the cells as text and type the names again.",
                   figure(number, 15)));
    }
}

void Fields::failRepeated(const Cell& name, int earlierRow) {
    const char* hint = std::holds_alternative<double>(name)
                           ? " If Calc has made a number or a date of what you typed, format the cells as text."
                           : "";
    fail(phrase("The name {} is repeated: row {} has it already. Give one of them another name.{}",
                quoted(spelling(name)), earlierRow, hint));
}

void Fields::failUnknownAmong(const Cell& cell, std::string_view noun, std::string_view definer,
                              std::span<const std::string> names) {
    const std::string typed = spelling(cell);
    const std::optional<std::string> nearest = intendedWord(typed, names);
    const std::string mend = nearest ? phrase("Did you mean {}?", *nearest)
                             : names.empty()
                                 ? phrase("Define it in a {} row.", definer)
                                 : phrase("Use {}, or define it in a {} row.", listed(names, "or", 8), definer);
    const auto* number = std::get_if<double>(&cell);
    const char* hint = number != nullptr && looksLikeDate(*number)
                           ? " Calc may have made a date of the name: format the cell as text and type it again."
                           : "";
    fail(phrase("The {} {} is unknown. {}{}", noun, quoted(typed), mend, hint));
}

void Fields::failWrongKind(Part part, std::string_view wanted) {
    failed_ = true;
    if (part.kind == Part::Kind::Unknown) return;
    const bool loadsMember = keyword() == "LOAD" && part.kind == Part::Kind::Member;
    fail(phrase("{} is a {}, not a {}. {} takes {}.{}", quoted(draft_.nameOf(part)),
                partNouns.at(static_cast<std::size_t>(part.kind)), wanted, keyword(), kind_->cells,
                loadsMember ? " For a load on a member, use POINT or UDL." : ""));
}

void Fields::finish() {
    while (!atEnd() && leftOut()) {
    }
    if (atEnd()) return;
    skip();
    fail(phrase("{} is one cell too many. {} takes {}. To keep a note here, start it with #.", lastCell(), keyword(),
                kind_->cells));
}

}  // namespace sa::reader
