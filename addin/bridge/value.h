#pragma once

#include <com/sun/star/uno/Type.hxx>

#include <cstddef>
#include <cstdint>
#include <vector>

// A UNO value has one layout on both sides of the bridge. Only the interfaces within it differ: they are C++ objects on
// one side, and uno_Interface on the other. So cppu copies values, and asks us for each interface.

namespace sa::bridge {

enum class Side : std::uint8_t { Cpp, Uno };

/// Constructs at `target`, which is on `side`, the like of a value of the other side.
void convert(Side side, void* target, const void* source, const css::uno::Type& type);
/// The same, over a value that `target` already holds.
void replace(Side side, void* target, const void* source, const css::uno::Type& type);

/// Room for an argument or a result during one call. What has been constructed in it is destroyed with it.
class Value {
public:
    Value(Side side, const css::uno::Type& type);
    Value(Value&&) = default;
    ~Value();

    /// Null for void.
    void* data() { return room_.empty() ? nullptr : room_.data(); }
    void convertFrom(const void* otherSide);
    void constructDefault();
    /// Says that a callee has constructed it.
    void adopt() { constructed_ = true; }

private:
    Side side_;
    css::uno::Type type_;
    /// In whole words: LibreOffice's bridge on Windows writes eight bytes for even a boolean result.
    std::vector<std::uint64_t> room_;
    bool constructed_ = false;
};

}  // namespace sa::bridge
