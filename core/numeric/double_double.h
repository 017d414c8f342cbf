#pragma once

#include <bit>
#include <cstdint>

namespace sa {

/// About 30 digits, held as the sum of two doubles (Dekker, 1971). It gives the same digits on every platform, where
/// the widest built-in type may be no wider than a double. What overflows a double reads as infinite.
class DoubleDouble {
public:
    constexpr DoubleDouble(double value = 0) : high_(value) {}

    /// The nearest double.
    constexpr explicit operator double() const { return high_; }
    constexpr bool operator==(const DoubleDouble&) const = default;

    friend constexpr DoubleDouble operator+(DoubleDouble a, DoubleDouble b) {
        const double sum = a.high_ + b.high_;
        const double ofB = sum - a.high_;
        return {sum, (a.high_ - (sum - ofB)) + (b.high_ - ofB) + (a.low_ + b.low_)};
    }

    friend constexpr DoubleDouble operator*(DoubleDouble a, DoubleDouble b) {
        const double aTop = upperHalf(a.high_);
        const double bTop = upperHalf(b.high_);
        const double aRest = a.high_ - aTop;
        const double bRest = b.high_ - bTop;
        // Products of halves are exact, so it does not matter whether the compiler fuses them with a sum.
        const DoubleDouble large = DoubleDouble(aTop * bTop) + aTop * bRest + aRest * bTop;
        if (!isFinite(large.high_)) return a.high_ * b.high_;
        return large + (aRest * bRest + a.high_ * b.low_ + a.low_ * b.high_);
    }

    friend constexpr DoubleDouble operator/(DoubleDouble a, DoubleDouble b) {
        const double first = a.high_ / b.high_;
        return {first, (a + b * -first).high_ / b.high_};
    }

    constexpr DoubleDouble toThe(int power) const {
        DoubleDouble product = 1;
        for (int k = power < 0 ? -power : power; k > 0; --k) product = product * *this;
        return power < 0 ? 1 / product : product;
    }

private:
    /// `small` is the round-off of `large`, or NaN if that has overflowed.
    constexpr DoubleDouble(double large, double small) : high_(large) {
        if (!isFinite(small)) return;
        high_ = large + small;
        low_ = small - (high_ - large);
    }

    static constexpr bool isFinite(double value) {
        return (std::bit_cast<std::uint64_t>(value) >> 52 & 0x7FF) != 0x7FF;
    }
    /// The first 26 of its 53 bits.
    static constexpr double upperHalf(double value) {
        return std::bit_cast<double>(std::bit_cast<std::uint64_t>(value) >> 27 << 27);
    }

    double high_ = 0;
    double low_ = 0;
};

}  // namespace sa
