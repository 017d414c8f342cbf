// What is refused as a mechanism or as inaccurate, and what must not be.

#include <gtest/gtest.h>

#include <cmath>

#include "cells/text.h"
#include "support/sheet.h"

namespace sa::test {
namespace {

std::string verdict(const std::string& model) {
    return toText(evaluate("SA_CHECK", model).cells(0, 0));
}

/// Square panels, with the diagonal of one left out if asked.
std::string longTruss(int panels, int unbraced, const std::string& section = "SECTION, T, 1, 1") {
    std::string model =
        section + phrase("| SUPPORT, L0, PINNED | SUPPORT, L{}, ROLLER | LOAD, L{}, DOWN, 2", panels, panels / 2);
    for (int k = 0; k <= panels; ++k) {
        model += phrase("| NODE, L{0}, {0}, 0 | NODE, U{0}, {0}, 1 | BAR, V{0}, L{0}, U{0}, T", k);
        if (k > 0) model += phrase("| BAR, B{0}, L{1}, L{0}, T | BAR, T{0}, U{1}, U{0}, T", k, k - 1);
        if (k > 0 && k != unbraced) model += phrase("| BAR, D{0}, L{1}, U{0}, T", k, k - 1);
    }
    return model;
}

TEST(Mechanism, NamesTheNodesAndTheirWay) {
    const std::string line = verdict("SPAN, 3, EI | SPAN, 4, EI | SUPPORT, A, PINNED | SUPPORT, C, ROLLER | HINGE, B");
    EXPECT_MENTIONS(line, "ERROR");
    EXPECT_MENTIONS(line, "mechanism: node B can move along Y");
    EXPECT_MENTIONS(line, "nodes A and C can turn about Z");
}

TEST(Mechanism, IsRefusedThoughNoLoadExcitesIt) {
    const std::string model = "SPAN, 5, EI | SUPPORT, A, ROLLER | SUPPORT, B, ROLLER | UDL, AB, DOWN, 1";
    EXPECT_MENTIONS(refusal("SA_RESULT", model, R"("FY";"A")"), "nodes A and B can move along X");
}

TEST(Mechanism, IsFoundWhereCountingWouldMissIt) {
    // Three hinges in a sloping line; three reactions through one point; a loose part beside a sound one.
    EXPECT_MENTIONS(
        verdict("SECTION, T, 2e8, 1 | NODE, A, 0, 0 | NODE, B, 0.1, 0.7 | NODE, C, 0.3, 2.1 | BAR, AB, A, B, T |"
                "BAR, BC, B, C, T | SUPPORT, A, PINNED | SUPPORT, C, PINNED"),
        "mechanism: node B");
    EXPECT_MENTIONS(verdict("SPAN, 5, EI | SUPPORT, A, PINNED | SUPPORT, B, ROLLER, 90"), "mechanism");
    EXPECT_MENTIONS(verdict("SPAN, 5, EI | SUPPORT, A, FIXED | NODE, P, 0, 2 | NODE, Q, 5, 2 | MEMBER, PQ, P, Q, EI"),
                    "nodes P and Q");
}

TEST(Mechanism, IsFoundWithinOneMember) {
    const std::string held = "SPAN, 6, EI | SUPPORT, A, FIXED | SUPPORT, B, FIXED | ";
    EXPECT_MENTIONS(verdict(held + "HINGE, AB, 1 | HINGE, AB, 3 | HINGE, AB, 5"), "mechanism");
    EXPECT_MENTIONS(verdict(held + "RELEASE, AB, I, N | RELEASE, AB, J, N"), "mechanism");
    EXPECT_MENTIONS(verdict(held + "HINGE, AB, 1 | HINGE, AB, 3"), "OK");
}

TEST(Mechanism, IsFoundWhereAMemberSwingsWithItsNode) {
    EXPECT_MENTIONS(verdict("SPAN, 9, EI | HINGE, AB, 2 | RELEASE, AB, I, V | SUPPORT, A, FIXED | SUPPORT, B, PINNED"),
                    "mechanism");
    EXPECT_MENTIONS(verdict("SPAN, 9, EI | HINGE, AB, 2 | SUPPORT, A, PINNED | SUPPORT, B, PINNED"), "mechanism");
    EXPECT_MENTIONS(verdict("SPAN, 9, EI | HINGE, AB, 2 | HINGE, AB, 5 | SUPPORT, A, FIXED | SUPPORT, B, PINNED"),
                    "mechanism");
}

TEST(Mechanism, IsFoundInOnePanelOfALongTruss) {
    EXPECT_MENTIONS(verdict(longTruss(3000, 1234)), "mechanism");
}

TEST(Mechanism, IncludesAMomentOnAHingeAndALoadOnAnUnusedNode) {
    const std::string beam = "SPAN, 3, EI | SPAN, 4, EI | SUPPORT, A, FIXED | SUPPORT, C, FIXED | HINGE, B | ";
    EXPECT_MENTIONS(verdict(beam + "LOAD, B, CW, 1"),
                    "row 6: The structure is a mechanism under this load: node B turns");
    EXPECT_MENTIONS(verdict(beam + "NODE, P, 9, 9 | LOAD, P, DOWN, 1"), "mechanism");
    EXPECT_MENTIONS(verdict(beam + "NODE, P, 9, 9"), "WARNING");
}

TEST(SoundStructure, ALongTrussIsSolvedToFullAccuracy) {
    for (const std::string section : {"SECTION, T, 1, 1", "SECTION, T, 1"}) {
        const std::string model = longTruss(3000, 0, section);
        EXPECT_CLOSE(result(model, R"("N";"B1500")"), 1500) << section;
        EXPECT_CLOSE(result(model, R"("N";"D700")"), -std::sqrt(2)) << section;
    }
}

TEST(SoundStructure, AFinelyDividedCantileverKeepsItsDigitsInAnyUnits) {
    constexpr int pieces = 5000;
    for (const double unit : {1.0, 1000.0}) {
        std::string model = phrase("SECTION, S, {}, {}, {} | SUPPORT, N0, FIXED | LOAD, N{}, DOWN, 3 | NODE, N0, 0, 0",
                                   2e8 / unit / unit, 0.01 * unit * unit, 2e-4 * std::pow(unit, 4), pieces);
        for (int k = 1; k <= pieces; ++k) {
            model += phrase("| NODE, N{0}, {1}, 0 | MEMBER, M{0}, N{2}, N{0}, S", k, 10 * unit * k / pieces, k - 1);
        }
        EXPECT_CLOSE(result(model, R"("DY";"N5000")"), -0.025 * unit);
        EXPECT_CLOSE(result(model, R"("V";"M4000";0)"), 3);
    }
}

std::string cantileverWithStiffTip(double ratio) {
    return phrase("SPAN, 3, EI | SPAN, 2, R | SECTION, R, 1, , {} | SUPPORT, A, FIXED | LOAD, C, DOWN, 1", ratio);
}

TEST(Conditioning, AVeryStiffMemberIsSolvedAndWarnedOf) {
    EXPECT_MENTIONS(verdict(cantileverWithStiffTip(1e6)), "OK");
    EXPECT_MENTIONS(verdict(cantileverWithStiffTip(1e13)), "ill-conditioned");
    EXPECT_CLOSE(result(cantileverWithStiffTip(1e13), R"("DY";"C")"), -(125.0 - 8) / 3);
    EXPECT_CLOSE(result(cantileverWithStiffTip(1e13), R"("MI";"BC")"), -2);
}

TEST(Conditioning, NoRatioOfStiffnessGivesAWrongNumber) {
    for (int power = 8; power <= 40; ++power) {
        const Outcome outcome = evaluate("SA_RESULT", cantileverWithStiffTip(std::pow(10, power)), R"("DY";"C")");
        if (outcome.problems.empty()) {
            EXPECT_NEAR(numberIn(outcome.cells(0, 0)), -39, 39e-5) << power;
        } else {
            EXPECT_MENTIONS(outcome.problems[0].message, "ill-conditioned") << power;
        }
    }
}

TEST(Conditioning, StiffMembersThatHoldEachOtherAreRightOrRefused) {
    // Two equal members side by side on a soft arm share its load equally.
    for (int power = 4; power <= 24; ++power) {
        const std::string model = cantileverWithStiffTip(std::pow(10, power)) + "| MEMBER, CB, C, B, R";
        const Outcome outcome = evaluate("SA_RESULT", model, R"("MI";"BC")");
        if (outcome.problems.empty()) {
            EXPECT_NEAR(numberIn(outcome.cells(0, 0)), -1, 1e-4) << power;
        } else {
            EXPECT_GT(power, 8);
        }
    }
}

TEST(Conditioning, AStiffBeamThatSettlesKeepsItsSmallForces) {
    const std::string model =
        "EI, 1e14 | SPAN, 3, EI | SPAN, 3, EI | SUPPORT, A, PINNED | SUPPORT, C, ROLLER |"
        "SETTLE, C, DOWN, 0.05 | LOAD, B, DOWN, 0.2";
    EXPECT_CLOSE(result(model, R"("FY";"A")"), 0.1);
    EXPECT_CLOSE(result(model, R"("MI";"BC")"), 0.3);
}

TEST(Conditioning, ARoundedCoordinateThatMakesAFlatArchIsWarnedOf) {
    const std::string rafter =
        "NODE, A, 0, 0 | NODE, C, 10, 5 | MEMBER, AB, A, B, EI | MEMBER, BC, B, C, EI |"
        "SUPPORT, A, PINNED | SUPPORT, C, PINNED | LOAD, B, DOWN, 9 | ";
    EXPECT_MENTIONS(verdict(rafter + "NODE, B, 3.333, 1.667"), "very flat arch");
    EXPECT_CLOSE(result(rafter + "NODE, B, 3.3333333333333335, 1.6666666666666667", R"("MJ";"AB")"), -20);
}

TEST(Conditioning, BarsAlmostInLineAreWarnedOf) {
    EXPECT_MENTIONS(
        verdict("SECTION, T, 1, 1 | NODE, A, 0, 0 | NODE, B, 3.333, 1.667 | NODE, C, 10, 5 | BAR, AB, A, B, T |"
                "BAR, BC, B, C, T | SUPPORT, A, PINNED | SUPPORT, C, PINNED | LOAD, B, DOWN, 1"),
        "nearly unstable");
}

TEST(Conditioning, ADeflectionBeyondATenthOfTheSpanIsWarnedOf) {
    const std::string beam = "SPAN, 6, S | SUPPORT, A, PINNED | SUPPORT, B, ROLLER | UDL, AB, DOWN, 10 | ";
    EXPECT_MENTIONS(verdict(beam + "SECTION, S, 2e8, 0.01, 2e-4"), "OK");
    EXPECT_MENTIONS(verdict(beam + "SECTION, S, 2e5, 0.01, 2e-4"), "units");
}

}  // namespace
}  // namespace sa::test
