// Influence lines, trains and patterns on beds and with special joints and loads, against closed forms and plain
// solves.

#include <gtest/gtest.h>

#include <cmath>
#include <numbers>

#include "cells/text.h"
#include "support/sheet.h"

namespace sa::test {
namespace {

constexpr double pi = std::numbers::pi;

/// β = 1, so the closed forms are those of Hetényi, Beams on Elastic Foundation (1946), chapter 2.
std::string rail(double length) {
    return phrase("EI, 10000 | SPAN, {}, EI | SUPPORT, A, X | FOUNDATION, AB, 40000 | CASE, T", length);
}

TEST(OnABed, TheLinesOfALongBeamAreThoseOfAnEndlessOne) {
    for (const double length : {200.0, 30000.0}) {
        for (const double d : {0.3, 2.0, 7.5}) {
            const auto ordinate = [&](const char* quantity) {
                return number("SA_INFLUENCE", rail(length), phrase(R"("{}";"AB";100;{})", quantity, 100 + d));
            };
            const double decay = std::exp(-d);
            EXPECT_CLOSE(ordinate("M"), decay * (std::cos(d) - std::sin(d)) / 4);
            EXPECT_CLOSE(ordinate("V"), decay * std::cos(d) / 2);
            EXPECT_CLOSE(ordinate("DEFLECTION"), -decay * (std::cos(d) + std::sin(d)) / 80000);
        }
    }
}

TEST(OnABed, AWheelIsWorstNearAFreeEndHoweverLongTheBeam) {
    for (const double length : {200.0, 30000.0}) {
        const std::string model = rail(length) + " | AXLE, 100, 0";
        EXPECT_CLOSE(result(model, R"("M";"AB";100;"T:MAX")"), 25);
        EXPECT_CLOSE(result(model, R"("M";"AB";100;"T:MIN")"), -25 * std::exp(-pi / 2));
        const double hogging = -100 * std::exp(-pi / 4) * std::sin(pi / 4);
        EXPECT_CLOSE(result(model, R"("MMIN";"AB";;"T:MIN")"), hogging);
        EXPECT_CLOSE(result(model, R"("DMIN";"AB";;"T:MIN")"), -2 * 100.0 / 40000);
    }
}

TEST(OnABed, ALaneCoversEveryAdverseWave) {
    // The positive area of the moment's line is a geometric series, and equals the negative one.
    const double area = std::exp(-pi / 4) * std::sin(pi / 4) / 2 / (1 - std::exp(-pi));
    EXPECT_CLOSE(result(rail(500) + " | LANE, 8", R"("M";"AB";200;"T:MAX")"), 8 * area);
    EXPECT_CLOSE(result(rail(500) + " | LANE, 8, 1", R"("M";"AB";200;"T:MAX")"), 4 * std::exp(-0.5) * std::sin(0.5));
}

TEST(OnABed, TheSearchFindsAStandingLoadAndAnEndStopFarFromTheEnds) {
    const std::string model = rail(9000) + " | AXLE, 100, 0";
    EXPECT_CLOSE(result(model + " | POINT, AB, DOWN, 40, 5123.4", R"("MMAX";"AB";;"T:MAX")"), 35);
    EXPECT_CLOSE(result(model + " | TRAVEL, 4000.2, 4000.7", R"("MMAX";"AB";;"T:MAX")"), 25);
    EXPECT_CLOSE(result(model + " | TRAVEL, 4000.2, 4000.7", R"("MMIN";"AB";;"T:MIN")"), -25 * std::exp(-pi / 2));
}

TEST(OnABed, TheWorkingListsOnlyWhatShapesTheLine) {
    const Grid steps = table("SA_MOVINGSTEPS", rail(200) + " | AXLE, 100, 0", R"("M";"AB";100;"T:MAX")");
    EXPECT_CLOSE(numberIn(steps(steps.rows() - 1, 3)), 25);
    std::size_t corners = 0;
    for (std::size_t row = 0; row < steps.rows(); ++row) corners += steps(row, 0) == Cell("Joint or section") ? 1 : 0;
    EXPECT_EQ(corners, 1U) << printed(steps);
}

TEST(OnABed, LiftOffIsRefused) {
    const std::string beam = "SPAN, 9, EI | SUPPORT, A, X | FOUNDATION, AB, 4, LIFTOFF | CASE, T";
    EXPECT_MENTIONS(refusal("SA_RESULT", beam + " | AXLE, 1, 0", R"("M";"AB";1;"T:MAX")"), "LIFTOFF");
    EXPECT_MENTIONS(refusal("SA_RESULT", beam + ", PATTERN | UDL, AB, DOWN, 1", R"("M";"AB";1;"T:MAX")"), "LIFTOFF");
}

TEST(LongTrain, OnHaunchesANegativeFactorSwapsTheBounds) {
    std::string model =
        "SECTION, S, 200, 3, 2 | SECTION, H, 200, 5, 9 | BEAM, 3x12, S | TAPER, ALL, H, 3, 0 | TAPER, ALL, H, 9, 12 | "
        "COMBO, U, -2, T | CASE, T";
    for (int axle = 0; axle < 12; ++axle) model += phrase(" | AXLE, {}, {}", 10 + axle, 1.7 * axle);
    EXPECT_CLOSE(result(model, R"("DMAX";"BC";;"U:MAX")"), -2 * result(model, R"("DMIN";"BC";;"T:MIN")"));
    EXPECT_CLOSE(result(model, R"("MMIN";"BC";;"U:MIN")"), -2 * result(model, R"("MMAX";"BC";;"T:MAX")"));
}

TEST(SemiRigidEnds, SoftenTheLineOfTheEndMoment) {
    // With k = 3EI/L the fixed-end moment PL/8 is scaled by 1/(1 + 2EI/kL).
    const std::string beam = "EI, 12000 | SPAN, 6, EI | SUPPORT, ALL, FIXED | SEMIRIGID, AB, BOTH, 6000";
    EXPECT_CLOSE(number("SA_INFLUENCE", beam, R"("M";"AB";0;3)"), -0.75 * 0.6);
    EXPECT_CLOSE(number("SA_INFLUENCE", beam, R"("SLOPE";"AB";0;3)"), -0.45 / 6000);
}

/// The bounds of a pattern are those of an envelope of every choice of its groups.
void expectAsEveryChoice(const std::string& structure, const std::vector<std::string>& groups,
                         const std::string& dead) {
    std::string model = structure + " | CASE, G | " + dead + " | CASE, Q, PATTERN";
    for (const std::string& group : groups) model += " | " + group;
    for (unsigned choice = 0; choice < 1U << groups.size(); ++choice) {
        model += phrase(" | CASE, c{}", choice);
        for (std::size_t k = 0; k < groups.size(); ++k) model += ((choice >> k) & 1U) != 0 ? " | " + groups[k] : "";
        model += phrase(" | COMBO, u{0}, 1.2, G, -1.5, c{0} | ENVELOPE, E, u{0}", choice);
    }
    model += " | COMBO, U, 1.2, G, -1.5, Q";
    const Grid patterned = table("SA_FRAMESOLVE", model, R"("EXTREMES";"U")");
    const Grid chosen = table("SA_FRAMESOLVE", model, R"("EXTREMES";"E")");
    ASSERT_EQ(patterned.rows(), chosen.rows());
    for (std::size_t column = 1; column + 1 < chosen.columns(); column += 2) {
        double size = 0;
        for (std::size_t row = 1; row < chosen.rows(); ++row) {
            if (!isEmpty(chosen(row, column))) size = std::max(size, std::abs(numberIn(chosen(row, column))));
        }
        for (std::size_t row = 1; row < chosen.rows(); ++row) {
            if (isEmpty(chosen(row, column))) continue;
            EXPECT_NEAR(numberIn(patterned(row, column)), numberIn(chosen(row, column)), 1e-9 * size + 1e-13)
                << toText(chosen(0, column)) << " of " << toText(chosen(row, 0)) << " in " << structure;
        }
    }
}

TEST(PatternLoads, OnBedsAgreeWithEveryChoice) {
    expectAsEveryChoice(
        "EI, 10000 | SPAN, 3, EI | SPAN, 400, EI | SPAN, 2, RIGID | SPAN, 4, EI | SUPPORT, A, X | "
        "FOUNDATION, ALL, 40000 | HINGE, DE, 1",
        {"UDL, AB, DOWN, 9", "POINT, BC, DOWN, 30, 211 | UDL, BC, CW, 2, 0, 5", "UVL, CD, DOWN, 0, 7",
         "LOAD, E, UP, 5"},
        "UDL, ALL, DOWN, 2");
}

TEST(PatternLoads, WithSpecialJointsAndLoadsAgreeWithEveryChoice) {
    expectAsEveryChoice(
        "SECTION, S, 200, 3, 2 | PROPERTY, S, G, 80, J, 1.5, IY, 4 | PROPERTY, S, ALPHA, 0.001, WIDTH, 0.3, AS, 0.5 | "
        "NODE, a, 0, 4, 0 | NODE, b, 6, 4, 0 | NODE, c, 6, 4, 5 | NODE, d, 0, 4, 5 | NODE, e, 0, 0, 0 | "
        "NODE, f, 6, 0, 0 | NODE, g, 6, 0, 5 | NODE, h, 8, 4, 5 | MEMBER, ab, a, b, S | MEMBER, bc, b, c, S, J | "
        "MEMBER, cd, c, d, S | MEMBER, da, d, a, S | MEMBER, ea, e, a, S | MEMBER, fb, f, b, S | MEMBER, gc, g, c, S | "
        "MEMBER, ch, c, h, RIGID | SUPPORT, e, FIXED | SUPPORT, f, FIXED | SUPPORT, g, FIXED | SPRING, d, Y, 30, 20 | "
        "DIAPHRAGM, a, b, c, d | SEMIRIGID, ab, BOTH, 150 | HINGE, da, 2",
        {"UDL, ab, RX, 3 | UVL, ab, CW, 1, 4, 1, 5", "TEMP, fb, 0, 0, 20", "UDL, ch, DOWN, 4 | POINT, ch, Z, 2, 1",
         "UVL, da, DOWN, -3, 5"},
        "FLOOR, 2, a, b, c, d | TENDON, cd, 50, 0, 0.2, 0.1");
}

TEST(PatternLoads, AFloorIsPatternedBeamByBeam) {
    const std::string floor =
        "SECTION, S, 200, 3, 2 | PROPERTY, S, G, 80, J, 1.5, IY, 4 | NODE, a, 0, 0, 0 | NODE, b, 6, 0, 0 | "
        "NODE, c, 6, 0, 4 | NODE, d, 0, 0, 4 | MEMBER, ab, a, b, S | MEMBER, bc, b, c, S | MEMBER, cd, c, d, S | "
        "MEMBER, da, d, a, S | SUPPORT, ALL, PINNED | CASE, Q, PATTERN | ";
    for (const char* asked : {R"("MMAX";"ab";;"Q:MAX")", R"("MMIN";"ab";;"Q:MIN")"}) {
        EXPECT_CLOSE(result(floor + "FLOOR, 5, a, b, c, d, ONEWAY", asked),
                     result(floor + "UDL, bc, DOWN, 15 | UDL, da, DOWN, 15", asked));
    }
}

}  // namespace
}  // namespace sa::test
