#include "numeric/double_double.h"

#include <gtest/gtest.h>

#include <cmath>
#include <cstdint>
#include <random>

namespace sa {
namespace {

double restOf(DoubleDouble value) {
    return static_cast<double>(value + -static_cast<double>(value));
}

TEST(DoubleDouble, AProductOfWholeNumbersIsExact) {
    std::mt19937 random(1);
    for (int trial = 0; trial < 1000; ++trial) {
        const auto a = static_cast<std::int64_t>(random() >> 1);
        const auto b = static_cast<std::int64_t>(random() >> 1);
        const DoubleDouble product = DoubleDouble(static_cast<double>(a)) * static_cast<double>(b);
        ASSERT_EQ(static_cast<std::int64_t>(static_cast<double>(product)) + std::llround(restOf(product)), a * b);
    }
}

TEST(DoubleDouble, KeepsWhatADoubleRoundsAway) {
    // The double nearest to 1/3 is (1 − 2⁻⁵⁴)/3.
    EXPECT_DOUBLE_EQ(restOf(DoubleDouble(1) / 3), std::ldexp(1.0, -54) / 3);
    EXPECT_EQ(restOf(DoubleDouble(1) + 1e-25), 1e-25);
    EXPECT_EQ(static_cast<double>((DoubleDouble(1) / 10).toThe(-22)), 1e22);
    EXPECT_EQ(static_cast<double>((DoubleDouble(1) / 10).toThe(22)), 1e-22);
    DoubleDouble sum;
    for (int k = 0; k < 10; ++k) sum = sum + 0.1;
    EXPECT_EQ(static_cast<double>(sum), 1);
}

TEST(DoubleDouble, OverflowsToInfinity) {
    const DoubleDouble large = 1e308;
    EXPECT_EQ(static_cast<double>(large + large), HUGE_VAL);
    EXPECT_EQ(static_cast<double>(large * -10), -HUGE_VAL);
    EXPECT_EQ(static_cast<double>(large / 0.1), HUGE_VAL);
    EXPECT_EQ(static_cast<double>(1 / (large * large)), 0);
}

}  // namespace
}  // namespace sa
