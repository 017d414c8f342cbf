#include <gtest/gtest.h>

#include "support/sheet.h"

namespace sa::test {
namespace {

// EI = 600,000 and EA = 9,000,000.
const std::string concreteSpan = "SECTION, S, 3e7, 0.3, 0.02 | SPAN, 10, S | ";
const std::string simpleConcreteSpan = concreteSpan + "SUPPORT, A, PINNED | SUPPORT, B, ROLLER | ";
const std::string twoConcreteSpans = simpleConcreteSpan + "SPAN, 10, S | SUPPORT, C, ROLLER | ";

TEST(Tendon, ASimpleSpanHasOnlyPrimaryForces) {
    const std::string model = simpleConcreteSpan + "TENDON, AB, 1000, 0.05, 0.2, -0.1";
    // e = 0.05 + 0.075·x − 0.009·x²
    EXPECT_CLOSE(result(model, R"("M";"AB";0)"), -50);
    EXPECT_CLOSE(result(model, R"("M";"AB";2)"), -164);
    EXPECT_CLOSE(result(model, R"("M";"AB";10)"), 100);
    EXPECT_CLOSE(result(model, R"("V";"AB";2)"), -39);
    EXPECT_CLOSE(result(model, R"("N";"AB")"), -1000);
    EXPECT_CLOSE(result(model, R"("FY";"A")"), 0);
    EXPECT_CLOSE(result(model, R"("DX";"B")"), -1000.0 * 10 / 9e6);
    const Grid checks = table("SA_FRAMESOLVE", model, R"("CHECKS")");
    for (std::size_t row = 3; row < 9; ++row) EXPECT_EQ(numberIn(checks(row, 1)), 0) << printed(checks);
}

TEST(Tendon, CambersASpanAndStoresEnergy) {
    const std::string model = simpleConcreteSpan + "TENDON, AB, 1000, 0, 0.2, 0";
    EXPECT_CLOSE(result(model, R"("DEFLECTION";"AB";5)"), 5.0 / 48 * 200 * 100 / 6e5);
    EXPECT_CLOSE(result(model, R"("ENERGY")"), 1e6 * 10 / 2 / 9e6 + 8.0 / 15 * 200 * 200 * 10 / 2 / 6e5);
}

TEST(Tendon, ContinuityAddsSecondaryMoments) {
    const std::string model = twoConcreteSpans + "TENDON, ALL, 1000, 0, 0.2, 0";
    EXPECT_CLOSE(result(model, R"("M";"AB";10)"), 200);
    EXPECT_CLOSE(result(model, R"("FY";"A")"), 20);
    EXPECT_CLOSE(result(model, R"("FY";"B")"), -40);
}

TEST(Tendon, RaisingItOverASupportChangesNoTotalMoment) {
    const std::string model = twoConcreteSpans + "TENDON, AB, 1000, 0, 0.1, -0.2 | TENDON, BC, 1000, -0.2, 0.1, 0";
    EXPECT_CLOSE(result(model, R"("M";"AB";10)"), 200);
    EXPECT_CLOSE(result(model, R"("M";"AB";5)"), -100);
    EXPECT_CLOSE(result(model, R"("FY";"A")"), 0);  // This profile is concordant.
}

TEST(Tendon, PrimaryAndSecondaryPartsAreGivenApart) {
    const std::string model = twoConcreteSpans + "TENDON, AB, 1000, 0, 0.15, -0.1 | TENDON, BC, 1000, -0.1, 0.15, 0";
    // The sag is 0.2, so the total at B is 200, of which the tendon's own eccentricity gives 100.
    EXPECT_CLOSE(result(model, R"("MPRIMARY";"AB";10)"), 100);
    EXPECT_CLOSE(result(model, R"("MSECONDARY";"AB";10)"), 100);
    EXPECT_CLOSE(result(model, R"("MPRIMARY";"BC";5)"), -150);
    EXPECT_CLOSE(result(model, R"("MSECONDARY";"BC";5)"), 50);
    EXPECT_CLOSE(result(model, R"("VPRIMARY";"AB";0)"), -70);
    EXPECT_CLOSE(result(model, R"("VSECONDARY";"BC";3)"), -10);
    EXPECT_CLOSE(result(model, R"("NPRIMARY";"AB")"), -1000);
    EXPECT_CLOSE(result(model, R"("NSECONDARY";"AB")"), 0);
    const Grid parts = table("SA_FRAMESOLVE", model, R"("PRESTRESS")");
    ASSERT_EQ(parts.rows(), 23U);
    const std::array atMidspan{5.0, -150.0, 50.0, 10.0, 10.0, -1000.0, 0.0};
    for (std::size_t k = 0; k < atMidspan.size(); ++k) EXPECT_CLOSE(numberIn(parts(6, k + 1)), atMidspan[k]);
}

TEST(Tendon, ASpanWithoutOneHasOnlySecondaryMoments) {
    const std::string model = twoConcreteSpans + "TENDON, AB, 1000, 0, 0.2, 0 | UDL, ALL, DOWN, 9";
    EXPECT_CLOSE(result(model, R"("MPRIMARY";"BC";5)"), 0);
    EXPECT_CLOSE(result(model, R"("MSECONDARY";"BC";5)"), 50);
}

TEST(Tendon, ItsPartsTakeTheFactorsOfCombinationsAndIgnoreOtherLoads) {
    const std::string model = twoConcreteSpans +
                              "CASE, P | TENDON, ALL, 1000, 0, 0.2, 0 | CASE, Q, PATTERN | UDL, ALL, DOWN, 9 | "
                              "COMBO, Early, 1.1, P | COMBO, Late, 0.8, P, 1.5, Q | ENVELOPE, Life, Early, Late";
    EXPECT_CLOSE(result(model, R"("MSECONDARY";"AB";10;"Late")"), 160);
    EXPECT_CLOSE(result(model, R"("MSECONDARY";"AB";10;"Q")"), 0);
    EXPECT_CLOSE(result(model, R"("MSECONDARY";"AB";10;"Life:MAX")"), 220);
    EXPECT_CLOSE(result(model, R"("MPRIMARY";"AB";5;"Life:MAX")"), -160);
    EXPECT_MENTIONS(refusal("SA_RESULT", model, R"("MPRIMARY";"AB";5;"Life")"), "Life:MAX");
    EXPECT_MENTIONS(refusal("SA_RESULT", model, R"("MPRIMARY";"AB";;"P")"), "Give x");
    EXPECT_MENTIONS(refusal("SA_FRAMESOLVE", model, R"("PRESTRESS";"Q")"), "holds no TENDON");
    EXPECT_MENTIONS(refusal("SA_RESULT", twoConcreteSpans, R"("MPRIMARY";"AB";5)"), "TENDON row");
    EXPECT_MENTIONS(refusal("SA_RESULT", model + " | LIFTOFF, C", R"("MSECONDARY";"AB";5;"P")"), "LIFTOFF");
}

TEST(Tendon, IsAnchoredInsideAReleaseAndOnABar) {
    const std::string ends =
        "SECTION, S, 3e7, 0.3, 0.02 | NODE, A, 0, 0 | NODE, B, 8, 6 | SUPPORT, A, FIXED | SUPPORT, B, Y RZ | "
        "TENDON, AB, 1000, 0.1, 0.1, 0.1 | ";
    for (const char* member : {"MEMBER, AB, A, B, S, BOTH", "BAR, AB, A, B, S"}) {
        EXPECT_CLOSE(result(ends + member, R"("MI";"AB")"), -100);
        EXPECT_CLOSE(result(ends + member, R"("M";"AB";4)"), -100);
        EXPECT_CLOSE(result(ends + member, R"("MZ";"A")"), 0);
    }
}

TEST(Tendon, HeldEndsTakeTheWholeOfAStraightOneEvenInATaper) {
    const std::string model = concreteSpan +
                              "SECTION, T, 3e7, 0.5, 0.09 | TAPER, AB, T | SUPPORT, A, FIXED | "
                              "TENDON, AB, 1000, 0.1, 0.05, 0";
    EXPECT_CLOSE(result(model, R"("M";"AB";4)"), -60);
    EXPECT_CLOSE(result(model + " | SUPPORT, B, FIXED", R"("MPEAK")"), 0);
    EXPECT_CLOSE(result(model + " | SUPPORT, B, FIXED", R"("NPEAK")"), 0);
}

}  // namespace
}  // namespace sa::test
