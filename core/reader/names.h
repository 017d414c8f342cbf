#pragma once

#include <array>
#include <cstdint>
#include <initializer_list>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "cells/grid.h"

namespace sa::reader {

/// The index of nothing: a name that is not known.
inline constexpr std::size_t none = static_cast<std::size_t>(-1);

/// A cell in the form of `folded`, made without allocating where it is short and plain.
class Key {
public:
    explicit Key(const Cell& cell);
    explicit Key(std::string_view text) { fold(text); }

    std::string_view text() const { return size_ != none ? std::string_view(short_.data(), size_) : long_; }

private:
    void fold(std::string_view text);

    std::array<char, 32> short_;
    std::size_t size_ = none;
    std::string long_;
};

/// The cell as results spell it.
std::string spelling(const Cell& cell);

/// Folded names and their indexes, in one flat table.
class NameIndex {
public:
    void reserve(std::size_t count);
    std::size_t find(std::string_view key) const;
    /// Gives the index that the key has already, or `none` if it was new.
    std::size_t add(std::string_view key, std::size_t index);

private:
    struct Slot {
        std::uint64_t word = 0;  ///< A short key itself, or a longer one's hash; 0 marks a free slot.
        std::uint32_t index = 0;
        std::uint32_t longKey = 0;
    };

    std::size_t slotOf(std::string_view key, std::uint64_t word) const;

    std::vector<Slot> slots_;
    std::vector<std::string> longKeys_;
    std::size_t count_ = 0;
};

/// Calls `visit` with each part of `text` that lies between `separators` and is not empty.
template <typename Visit>
void forEachPart(std::string_view text, std::string_view separators, Visit visit) {
    while (!text.empty()) {
        const std::size_t end = std::min(text.find_first_of(separators), text.size());
        if (end > 0) visit(text.substr(0, end));
        text.remove_prefix(std::min(end + 1, text.size()));
    }
}

/// The words that one cell may hold, and what each means.
template <typename Meaning>
class Vocabulary {
public:
    struct Entry {
        std::string_view spellings;  ///< Folded and parted by `|`. Messages offer the first.
        Meaning meaning;
    };

    Vocabulary(std::initializer_list<Entry> entries) {
        for (const Entry& entry : entries) {
            forEachPart(entry.spellings, "|", [&](std::string_view word) { index_.add(word, meanings_.size()); });
            meanings_.push_back(entry.meaning);
            words_.emplace_back(entry.spellings.substr(0, entry.spellings.find('|')));
        }
    }

    std::optional<Meaning> find(std::string_view key) const {
        const std::size_t index = index_.find(key);
        return index == none ? std::nullopt : std::optional(meanings_[index]);
    }
    const std::vector<std::string>& words() const { return words_; }

private:
    NameIndex index_;
    std::vector<Meaning> meanings_;
    std::vector<std::string> words_;
};

}  // namespace sa::reader
