#include "reader/names.h"

#include <algorithm>
#include <bit>
#include <charconv>
#include <cmath>
#include <utility>

#include "reader/words.h"

namespace sa::reader {
namespace {

/// FNV-1a, which is the quickest on names of a few letters. Never 0.
std::uint32_t hashOf(std::string_view key) {
    std::uint64_t hash = 0xCBF29CE484222325;
    for (const char c : key) hash = (hash ^ static_cast<unsigned char>(c)) * 0x100000001B3;
    return static_cast<std::uint32_t>(hash ^ hash >> 32U) | 0x80000000U;
}

std::optional<long long> wholeNumber(const Cell& cell) {
    const auto* number = std::get_if<double>(&cell);
    if (number == nullptr || !(std::abs(*number) < 1e15)) return std::nullopt;
    const auto whole = static_cast<long long>(*number);
    return static_cast<double>(whole) == *number ? std::optional(whole) : std::nullopt;
}

}  // namespace

Key::Key(const Cell& cell) {
    if (const auto* text = std::get_if<std::string>(&cell)) {
        fold(*text);
    } else if (const auto whole = wholeNumber(cell)) {
        size_ = std::to_chars(short_.data(), short_.data() + short_.size(), *whole).ptr - short_.data();
    } else {
        long_ = folded(toText(cell));
    }
}

void Key::fold(std::string_view text) {
    bool plain = text.size() <= short_.size();
    for (std::size_t k = 0; plain && k < text.size(); ++k) {
        const char c = text[k];
        plain = c > ' ' && c <= '~';
        short_[k] = c >= 'a' && c <= 'z' ? static_cast<char>(c - 'a' + 'A') : c;
    }
    if (plain) {
        size_ = text.size();
    } else {
        long_ = folded(text);
    }
}

std::string spelling(const Cell& cell) {
    if (const auto* text = std::get_if<std::string>(&cell)) return std::string(trimmed(*text));
    const auto whole = wholeNumber(cell);
    return whole ? std::to_string(*whole) : toText(cell);
}

void NameIndex::reserve(std::size_t count) {
    if (2 * count <= slots_.size()) return;
    const std::vector<Slot> old = std::exchange(slots_, std::vector<Slot>(std::bit_ceil(2 * count)));
    for (const Slot& slot : old) {
        if (slot.hash != 0) slots_[slotOf({keys_.data() + slot.start, slot.size}, slot.hash)] = slot;
    }
}

std::size_t NameIndex::slotOf(std::string_view key, std::uint32_t hash) const {
    const std::size_t mask = slots_.size() - 1;
    for (std::size_t at = hash & mask;; at = (at + 1) & mask) {
        const Slot& slot = slots_[at];
        if (slot.hash == 0) return at;
        if (slot.hash == hash && std::string_view(keys_.data() + slot.start, slot.size) == key) return at;
    }
}

std::size_t NameIndex::find(std::string_view key) const {
    if (slots_.empty()) return none;
    const Slot& slot = slots_[slotOf(key, hashOf(key))];
    return slot.hash == 0 ? none : slot.index;
}

std::size_t NameIndex::add(std::string_view key, std::size_t index) {
    reserve(count_ + 1);
    const std::uint32_t hash = hashOf(key);
    Slot& slot = slots_[slotOf(key, hash)];
    if (slot.hash != 0) return slot.index;
    slot = {hash, static_cast<std::uint32_t>(index), static_cast<std::uint32_t>(keys_.size()),
            static_cast<std::uint32_t>(key.size())};
    keys_ += key;
    ++count_;
    return none;
}

}  // namespace sa::reader
