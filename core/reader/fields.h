#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "cells/text.h"
#include "numeric/stations.h"
#include "reader/draft.h"
#include "reader/layout.h"
#include "reader/vocabulary.h"

namespace sa::reader {

/// The cells of one row, read from left to right. A cell that is wrong is reported, and gives NaN, `none` or nothing.
/// `what` names the cell in messages: "the rise".
class Fields {
public:
    Fields(Draft& draft, const Grid& table, const Line& line);

    int row() const { return row_; }
    std::string_view keyword() const { return kind_->keyword(); }
    /// Of the next cell, from 0.
    std::size_t column() const { return next_; }
    bool failed() const { return failed_; }
    bool atEnd() const { return next_ >= cells_.size(); }
    /// Whether the cell so far ahead is filled.
    bool has(std::size_t ahead = 0) const { return next_ + ahead < cells_.size() && !isBlank(cells_[next_ + ahead]); }
    /// Needs has(ahead).
    const Cell& peek(std::size_t ahead = 0) const { return cells_[next_ + ahead]; }
    void skip(std::size_t count = 1) { next_ += count; }
    /// One that an earlier stage has read, with its unit if that has a cell of its own.
    void skipNumber(const Quantity& quantity);
    /// Passes over the next cell if it is empty, and says so.
    bool leftOut();
    /// Null if it is missing.
    const Cell* take(std::string_view what);

    double number(std::string_view what, const Quantity& quantity);
    double numberOr(double fallback, std::string_view what, const Quantity& quantity);
    double positive(std::string_view what, const Quantity& quantity);
    double notNegative(std::string_view what, const Quantity& quantity);
    /// A whole number from 1 to `most`; 0 if it is wrong.
    std::size_t count(std::string_view what, std::size_t most);
    /// A number, or a list such as `4 5x3.5`, which may go on over further cells if `mayGoOn`; empty if it is wrong.
    std::vector<double> lengths(std::string_view what, bool mayGoOn = false);
    /// Along a member or cable, and exactly at an end if it is within round-off of one. On an arch it may be
    /// the word CROWN.
    double position(std::string_view what, Part part);

    /// The name that the row defines. `rowOf` gives the row of an earlier holder of it.
    template <typename RowOf>
    std::string define(NameIndex& names, std::size_t index, RowOf rowOf) {
        const Cell* cell = take("the name");
        if (cell == nullptr) return {};
        const std::size_t earlier = names.add(Key(*cell).text(), index);
        if (earlier != none) failRepeated(*cell, rowOf(earlier));
        if (const auto* number = std::get_if<double>(cell)) checkNumberAsName(*number, index);
        return spelling(*cell);
    }
    std::string definePart(Part part);

    /// If the first cell was a group or a pattern, starts the row again for the next node or member that it stands for.
    bool restartForNextItem();

    std::size_t node(std::string_view what = "the node");
    /// A member, cable, plate or mesh.
    Part part(std::string_view what = "the member");
    /// The index of a part that must be of this kind.
    std::size_t partOfKind(Part::Kind kind);

    template <typename Meaning>
    std::optional<Meaning> word(std::string_view what, const Vocabulary<Meaning>& vocabulary) {
        const Cell* cell = take(what);
        if (cell == nullptr) return std::nullopt;
        const std::optional<Meaning> meaning = vocabulary.find(Key(*cell).text());
        if (!meaning) failWord(what, spelling(*cell), vocabulary.words());
        return meaning;
    }
    std::optional<Direction> direction();
    /// Reports a freedom that a plane model does not have.
    bool allows(Freedom freedom);

    /// At the cell that was read last.
    void fail(std::string message);
    /// For a fault that another row has been blamed for.
    void failQuietly() { failed_ = true; }
    void warn(std::string message);
    void failWord(std::string_view what, std::string_view typed, std::span<const std::string> words);
    /// `noun` is "node", and `definer` the keyword that defines one.
    template <typename Items>
    void failUnknown(const Cell& cell, std::string_view noun, std::string_view definer, const Items& items) {
        std::vector<std::string> names;
        if (draft_.report.maySearch(items.size())) {
            for (const auto& item : items) {
                if (!item.name.empty()) names.push_back(item.name);
            }
        }
        failUnknownAmong(cell, noun, definer, names);
    }
    void failWrongKind(Part part, std::string_view wanted);
    /// Reports a cell that is left over.
    void finish();

private:
    double crown(Part part);
    /// For a cell that is no name: the item that this reading of the row is for, or `none` with no error to add.
    std::optional<std::size_t> selectedItem(const Cell& cell, Among among);
    /// The next cell, if it holds the unit of the number just read; else null.
    const std::string* takeUnit(const Quantity& quantity);
    double numberInText(const std::string& text, std::string_view what, const Quantity& quantity);
    double converted(double value, std::string_view text, std::string_view what, const Quantity& quantity);
    void checkNumberAsName(double number, std::size_t index);
    void failRepeated(const Cell& name, int earlierRow);
    void failUnknownAmong(const Cell& cell, std::string_view noun, std::string_view definer,
                          std::span<const std::string> names);
    std::string lastCell() const { return quoted(spelling(cells_[next_ - 1])); }

    Draft& draft_;
    const RowKind* kind_;
    std::span<const Cell> cells_;  ///< From the table's first column to the row's last filled one.
    std::size_t first_;
    std::size_t next_;
    int row_;
    const std::vector<std::size_t>* items_ = nullptr;
    std::size_t item_ = 0;
    std::size_t itemWarnedOf_ = none;
    bool failed_ = false;
    bool ranOut_ = false;
};

/// How near two positions along a span must be to count as one.
inline double positionTolerance(double span) {
    return samePlace * span;
}

}  // namespace sa::reader
