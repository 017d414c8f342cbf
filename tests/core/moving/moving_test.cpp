// Influence lines, rolling loads and pattern loading against closed forms, as a sheet asks for them.

#include <gtest/gtest.h>

#include <cmath>
#include <numbers>

#include "cells/text.h"
#include "support/sheet.h"

namespace sa::test {
namespace {

std::string simpleSpan(double span) {
    return phrase("SPAN, {}, EI | SUPPORT, A, PINNED | SUPPORT, B, ROLLER", span);
}

const std::string twoSpans =
    "SPAN, 10, EI | SPAN, 10, EI | SUPPORT, A, PINNED | SUPPORT, B, ROLLER | SUPPORT, C, ROLLER";
const std::string fourWheels = simpleSpan(10) + " | CASE, T | AXLE, 10, 0 | AXLE, 15, 2 | AXLE, 30, 5 | AXLE, 30, 8";
const std::string threeHingedArch =
    "NODE, A, 0, 0 | NODE, B, 30, 0 | ARCH, R, A, B, 5, EI | SUPPORT, A, PINNED | SUPPORT, B, PINNED | HINGE, R, 15";
const std::string warren =
    "SECTION, S, 1, 1 | NODE, A, 0, 0 | NODE, B, 6, 0 | NODE, C, 12, 0 | NODE, D, 18, 0 | NODE, E, 3, 4 | "
    "NODE, F, 9, 4 | NODE, G, 15, 4 | BAR, AB, A, B, S | BAR, BC, B, C, S | BAR, CD, C, D, S | BAR, EF, E, F, S | "
    "BAR, FG, F, G, S | BAR, AE, A, E, S | BAR, EB, E, B, S | BAR, BF, B, F, S | BAR, FC, F, C, S | "
    "BAR, CG, C, G, S | BAR, GD, G, D, S | SUPPORT, A, PINNED | SUPPORT, D, ROLLER";

double ordinate(const std::string& model, std::string_view arguments) {
    return number("SA_INFLUENCE", model, arguments);
}

std::vector<double> valuesAt(const Grid& grid, double position, std::size_t column = 1) {
    std::vector<double> found;
    for (std::size_t r = 1; r < grid.rows(); ++r) {
        if (std::abs(numberIn(grid(r, 0)) - position) < 1e-9) found.push_back(numberIn(grid(r, column)));
    }
    return found;
}

TEST(InfluenceLine, ShowsBothOrdinatesOfAStepAndBothAreas) {
    const Grid line = table("SA_INFLUENCE", simpleSpan(10), R"("V";"AB";4)");
    const std::vector<double> step = valuesAt(line, 4);
    ASSERT_EQ(step.size(), 2U) << printed(line);
    EXPECT_CLOSE(step[0], -0.4);
    EXPECT_CLOSE(step[1], 0.6);
    EXPECT_CLOSE(numberIn(line(1, 2)), 1.8);
    EXPECT_CLOSE(numberIn(line(1, 3)), -0.8);
    EXPECT_EQ(line.rows(), 13U);
    EXPECT_EQ(valuesAt(line, 10), std::vector{0.0});
}

TEST(InfluenceLine, ListsItsPeaksAndZeros) {
    const Grid moment = table("SA_INFLUENCE", twoSpans, R"("M";"AB";10)");
    const std::vector<double> peak = valuesAt(moment, 10 / std::sqrt(3));
    ASSERT_EQ(peak.size(), 1U) << printed(moment);
    EXPECT_CLOSE(peak[0], -10 / (6 * std::sqrt(3)));
    EXPECT_CLOSE(numberIn(moment(1, 2)), 0);
    EXPECT_CLOSE(numberIn(moment(1, 3)), -12.5);
    const Grid diagonal = table("SA_INFLUENCE", warren + " | PATH, AB, BC, CD | OPTION, STATIONS, 1", R"("N";"BF")");
    EXPECT_EQ(valuesAt(diagonal, 9), std::vector{0.0}) << printed(diagonal);
}

TEST(InfluenceLine, GivesBareOrdinatesInTheShapeOfThePositions) {
    const Grid cells = table("SA_INFLUENCE", twoSpans, R"("FY";"B";;{5;10|-1;20})");
    ASSERT_EQ(cells.rows(), 2U);
    EXPECT_CLOSE(numberIn(cells(0, 0)), 11.0 / 16);
    EXPECT_CLOSE(numberIn(cells(0, 1)), 1);
    EXPECT_CLOSE(numberIn(cells(1, 0)), 0);
    EXPECT_CLOSE(numberIn(cells(1, 1)), 0);
    EXPECT_EQ(evaluate("SA_INFLUENCE", twoSpans, R"("FY";"Q";;5)").cells, Grid::single(ErrorValue{}));
}

TEST(InfluenceLine, FollowsTheSignOfEachQuantity) {
    const std::string fixed = "SPAN, 8, 2EI | SUPPORT, A, FIXED | SUPPORT, B, FIXED";
    EXPECT_CLOSE(ordinate(fixed, R"("MI";"AB";;2)"), -2.0 * 36 / 64);
    EXPECT_CLOSE(ordinate(fixed, R"("MJ";"AB";;2)"), 4.0 * 6 / 64);
    EXPECT_CLOSE(ordinate(fixed, R"("MZ";"A";;2)"), 2.0 * 36 / 64);
    EXPECT_CLOSE(ordinate(fixed, R"("DEFLECTION";"AB";4;4)"), -512.0 / 192 / 2);
    EXPECT_CLOSE(ordinate(simpleSpan(8), R"("RZ";"A";;4)"), -4);
}

TEST(InfluenceLine, TheSlopeAtAHingeIsThatJustAfterIt) {
    const std::string propped = "SPAN, 6, EI | SUPPORT, A, FIXED | SUPPORT, B, ROLLER | HINGE, AB, 2";
    // The cantilever's tip sinks 2³/3, and the rest turns about B.
    EXPECT_CLOSE(ordinate(propped, R"("SLOPE";"AB";2;2)"), 8.0 / 3 / 4);
}

TEST(InfluenceLine, OfArchesAndGirders) {
    EXPECT_CLOSE(ordinate(threeHingedArch, R"("FX";"A";;15)"), 1.5);
    const std::string twoHinged =
        "NODE, A, 0, 0 | NODE, B, 40, 0 | ARCH, R, A, B, 8, EI | SUPPORT, A, PINNED | SUPPORT, B, PINNED | OPTION, "
        "SECANT";
    EXPECT_CLOSE(ordinate(twoHinged, R"("FX";"A";;10)"),
                 5.0 / 8 * 5 * (0.25 - 2 * std::pow(0.25, 3) + std::pow(0.25, 4)));
    const std::string semicircle =
        "NODE, A, 0, 0 | NODE, B, 20, 0 | ARCH, R, A, B, 10, EI, CIRCULAR | SUPPORT, A, PINNED | SUPPORT, B, PINNED";
    EXPECT_CLOSE(ordinate(semicircle, R"("FX";"A";;5)"), 0.75 / std::numbers::pi);
    const std::string tied =
        "SECTION, T, 1, 1 | NODE, A, 0, 0 | NODE, B, 30, 3 | ARCH, R, B, A, 5, EI | BAR, AB, A, B, T | SUPPORT, A, "
        "PINNED | SUPPORT, B, ROLLER | HINGE, R, 15 | PATH, R | AXLE, 10, 0";
    EXPECT_CLOSE(ordinate(tied, R"("H";"R";;6)"), 3.0 / 5);
    EXPECT_CLOSE(numberIn(table("SA_MOVING", tied, R"("H";"R")")(1, 1)), 15);
    EXPECT_CLOSE(numberIn(table("SA_MOVING", tied, R"("H";"R")")(2, 1)), 0);
    const std::string bridge = "CABLE, C, 100, 10 | GIRDER, C, 3";
    EXPECT_CLOSE(ordinate(bridge, R"("H";"C";;50)"), 2.5);
    EXPECT_CLOSE(ordinate(bridge, R"("HANGER";"C";;25)"), 0.01);
    EXPECT_CLOSE(ordinate(bridge, R"("M";"C";25;50)"), -6.25);
}

TEST(RollingLoads, CrossBothWaysUnlessOneWay) {
    EXPECT_CLOSE(result(fourWheels, R"("M";"AB";4;"T:MAX")"), 117);
    EXPECT_CLOSE(result(fourWheels, R"("M";"AB";4;"T:MIN")"), 0);
    EXPECT_CLOSE(result(fourWheels, R"("V";"AB";4;"T:MAX")"), 27);
    EXPECT_CLOSE(result(fourWheels, R"("V";"AB";4;"T:MIN")"), -15);
    EXPECT_CLOSE(result(fourWheels + " | OPTION, ONEWAY", R"("V";"AB";4;"T:MIN")"), -9.5);
}

TEST(RollingLoads, TheAbsoluteMaximumLiesWhereMidspanHalvesTheWayToTheResultant) {
    // 75 on the span, with its resultant 0.6 from the middle one of the last three axles.
    EXPECT_CLOSE(result(fourWheels, R"("MMAX";"AB";;"T:MAX")"), 75 * 4.7 * 4.7 / 10 - 45);
    EXPECT_NEAR(result(fourWheels, R"("XMMAX";"AB";;"T:MAX")"), 4.7, 1e-8);
    // Two equal axles give more than one alone only while they are closer than (2 − √2)·L.
    const auto pair = [](double gap) { return simpleSpan(10) + phrase(" | AXLE, 8, 0 | AXLE, 8, {}", gap); };
    EXPECT_CLOSE(result(pair(5.8578), R"("MMAX";"AB";;"Default:MAX")"), 1.6 * std::pow(5 - 5.8578 / 4, 2));
    EXPECT_CLOSE(result(pair(5.8579), R"("MMAX";"AB";;"Default:MAX")"), 20);
}

TEST(RollingLoads, AUniformLoadShorterOrLongerThanTheSpan) {
    const std::string shorter = simpleSpan(20) + " | CASE, T | LANE, 10, 8";
    EXPECT_CLOSE(result(shorter, R"("M";"AB";5;"T:MAX")"), 240);
    EXPECT_CLOSE(result(shorter, R"("V";"AB";5;"T:MAX")"), 44);
    EXPECT_CLOSE(result(shorter, R"("V";"AB";5;"T:MIN")"), -6.25);
    EXPECT_CLOSE(result(shorter, R"("MMAX";"AB";;"T:MAX")"), 320);
    const std::string longer = simpleSpan(25) + " | CASE, T | LANE, 5, 100000";
    EXPECT_CLOSE(result(longer, R"("M";"AB";10;"T:MAX")"), 375);
    EXPECT_CLOSE(result(longer, R"("V";"AB";10;"T:MIN")"), -10);
}

TEST(RollingLoads, AnAxleExactlyOnATipCounts) {
    const std::string overhangs =
        "SPAN, 2, EI | SPAN, 6, EI | SPAN, 2, EI | SUPPORT, B, PINNED | SUPPORT, C, ROLLER | CASE, T | AXLE, 5, 0";
    EXPECT_CLOSE(result(overhangs + " | AXLE, 5, 10", R"("M";"BC";3;"T:MIN")"), -10);
    EXPECT_CLOSE(result(overhangs + " | AXLE, 5, 10.001", R"("M";"BC";3;"T:MIN")"), -5);
    EXPECT_CLOSE(result(overhangs, R"("V";"CD";2;"T:MAX")"), 5);
    EXPECT_CLOSE(result(overhangs, R"("V";"AB";0;"T:MIN")"), -5);
}

TEST(RollingLoads, OnArchesAndGirders) {
    const double sagging = 10 * 30 / (6 * std::sqrt(3));
    for (const std::string& model : {threeHingedArch, std::string("CABLE, R, 30, 5 | GIRDER, R, 3")}) {
        const std::string loaded = model + " | CASE, T | AXLE, 10, 0";
        EXPECT_CLOSE(result(loaded, R"("MMAX";"R";;"T:MAX")"), sagging);
        EXPECT_NEAR(result(loaded, R"("XMMAX";"R";;"T:MAX")"), 15 - 15 / std::sqrt(3), 1e-7);
        EXPECT_CLOSE(result(loaded, R"("MMIN";"R";;"T:MIN")"), -300.0 / 16);
    }
}

TEST(RollingLoads, AWarmCablePullsAsItsNewSagDemands) {
    const std::string bridge = "CABLE, C, 100, 10 | GIRDER, C, 3 | PROPERTY, C, ALPHA, 1E-4 | CASE, T | TEMP, C, 40";
    EXPECT_CLOSE(result(bridge + " | AXLE, 8, 0", R"("H";"C";;"T:MAX")"), 200 / result(bridge, R"("SAG";"C";50)"));
}

TEST(RollingLoads, TheLargestDeflection) {
    const std::string one = simpleSpan(12) + " | CASE, T | AXLE, 4, 0";
    EXPECT_CLOSE(result(one, R"("DMIN";"AB";;"T:MIN")"), -4.0 * 1728 / 48);
    EXPECT_CLOSE(result(one + " | AXLE, 4, 4", R"("DMIN";"AB";;"T:MIN")"), -23 * 4.0 * 1728 / 648);
    EXPECT_CLOSE(result(one + " | LANE, 2", R"("DMIN";"AB";;"T:MIN")"), -144 - 5 * 2.0 * 20736 / 384);
}

TEST(RollingLoads, ATrainMuchLongerThanTheSpan) {
    std::string model = simpleSpan(10) + " | CASE, T";
    for (int axle = 0; axle < 300; ++axle) model += phrase(" | AXLE, 1, {}", axle * 0.125);
    // With 80 on the span, midspan halves the way from the 40th to the resultant.
    EXPECT_CLOSE(result(model, R"("MMAX";"AB";;"T:MAX")"), 8 * std::pow(5 - 0.125 / 4, 2) - 0.125 * 39 * 40 / 2);
}

TEST(RollingLoads, NeitherAFineMeshNorSmallUnitsCostsAccuracy) {
    std::string model =
        "SECTION, S, 2E5, 3E4, 1E10 | NODE, n0, 0, 0 | SUPPORT, n0, PINNED | SUPPORT, n400, ROLLER | CASE, T | AXLE, "
        "1E5, 0 | AXLE, 1E5, 10000";
    for (int k = 1; k <= 400; ++k)
        model += phrase(" | NODE, n{0}, {1}, 0 | MEMBER, m{0}, n{2}, n{0}, S", k, 75 * k, k - 1);
    EXPECT_CLOSE(result(model, R"("MMAX";"m167";;"T:MAX")"), 2E5 * 12500 * 12500 / 30000);
    EXPECT_CLOSE(result(model, R"("V";"m101";0;"T:MAX")"), 1E5 * (22500 + 12500) / 30000);
    EXPECT_CLOSE(result(model, R"("V";"m1";1;"T:MIN")"), -1E5 / 30000);
    EXPECT_CLOSE(result(model, R"("M";"m101";30;"T:MIN")"), 0);
    EXPECT_CLOSE(result(model, R"("DY";"n200";;"T:MIN")"), -23 * 1E5 * 27E12 / 648 / 2E15);
}

TEST(Combinations, TakeEachPartAtItsOwnWorstWhateverTheSignOfItsFactor) {
    const std::string model = simpleSpan(10) +
                              " | CASE, D | UDL, AB, DOWN, 2 | CASE, T | AXLE, 10, 0 | CASE, U | LANE, 1 | "
                              "COMBO, C, 1.2, D, 1.25, T, -2, U | ENVELOPE, E, D, C";
    EXPECT_CLOSE(result(model, R"("M";"AB";5;"C:MAX")"), 30 + 31.25);
    EXPECT_CLOSE(result(model, R"("M";"AB";5;"C:MIN")"), 30 - 25);
    EXPECT_CLOSE(result(model, R"("V";"AB";2;"C:MIN")"), 7.2 - 2.5 - 6.4);
    EXPECT_CLOSE(result(model, R"("MMAX";"AB";;"E:MAX")"), 61.25);
}

const std::string patterned = twoSpans +
                              " | CASE, Dead | UDL, AB, DOWN, 8 | UDL, BC, DOWN, 8 | CASE, Live, PATTERN | "
                              "UDL, AB, DOWN, 16 | UDL, BC, DOWN, 16 | COMBO, Both, 1, Dead, 1, Live";

TEST(Pattern, LoadsTheAdverseSpans) {
    EXPECT_CLOSE(result(patterned, R"("FY";"A";;"Both:MAX")"), 100);
    EXPECT_CLOSE(result(patterned, R"("FY";"A";;"Both:MIN")"), 20);
    EXPECT_CLOSE(result(patterned, R"("M";"AB";10;"Both:MIN")"), -300);
    EXPECT_CLOSE(result(patterned, R"("MMAX";"AB";;"Both:MAX")"), 100.0 * 100 / 48);
    EXPECT_NEAR(result(patterned, R"("XMMAX";"AB";;"Both:MAX")"), 100.0 / 24, 1e-8);
}

TEST(Pattern, EqualsTheWorstOfEveryArrangement) {
    const std::string frame =
        "SECTION, S, 50, 3, 2 | NODE, A, 0, 0 | NODE, B, 0, 4 | NODE, C, 6, 5 | NODE, D, 14, 4 | NODE, E, 14, 0 | "
        "MEMBER, AB, A, B, S | MEMBER, BC, C, B, S | HINGE, BC, 2 | ARCH, CD, C, D, 2, S | MEMBER, DE, D, E, S | "
        "SUPPORT, A, FIXED | SUPPORT, E, FIXED | SUPPORT, C, ROLLER";
    const std::vector<std::string> groups{"UDL, BC, DOWN, 3 | POINT, BC, UP, 7, 4", "POINT, CD, DOWN, 9, 3",
                                          "LOAD, B, RIGHT, 5", "SETTLE, C, DOWN, 0.2"};
    std::string model =
        frame + " | CASE, Dead | UDL, AB, RIGHT, 1 | COMBO, Pattern, 1, Dead, -1.5, P | CASE, P, PATTERN";
    for (const std::string& group : groups) model += " | " + group;
    for (std::size_t k = 0; k < groups.size(); ++k) model += phrase(" | CASE, g{} | {}", k, groups[k]);
    for (unsigned arrangement = 0; arrangement < 1U << groups.size(); ++arrangement) {
        model += phrase(" | ENVELOPE, Every, a{0} | COMBO, a{0}, 1, Dead", arrangement);
        for (std::size_t k = 0; k < groups.size(); ++k) {
            if ((arrangement >> k & 1U) != 0) model += phrase(", -1.5, g{}", k);
        }
    }
    std::vector<std::string> requests{R"("FX";"E";)", R"("RZ";"D";)"};
    for (const char* member : {"AB", "BC", "CD"}) {
        for (const char* quantity : {"N", "V", "M", "DEFLECTION", "SLOPE"}) {
            requests.push_back(phrase(R"("{}";"{}";3)", quantity, member));
        }
        for (const char* quantity : {"MMAX", "MMIN", "VMAX", "NMIN", "DMAX", "DMIN"}) {
            requests.push_back(phrase(R"("{}";"{}";)", quantity, member));
        }
    }
    for (const std::string& request : requests) {
        for (const char* bound : {"MAX", "MIN"}) {
            if (request.find(bound == std::string("MAX") ? "MIN" : "MAX") != std::string::npos) continue;
            const double expected = result(model, phrase(R"({};"Every:{}")", request, bound));
            EXPECT_CLOSE(result(model, phrase(R"({};"Pattern:{}")", request, bound)), expected) << request << bound;
        }
    }
}

TEST(Pattern, OnAGirder) {
    const std::string model =
        "CABLE, C, 100, 10 | GIRDER, C, 3 | CASE, D | UDL, C, DOWN, 5 | CASE, P, PATTERN | POINT, C, UP, 40, 50 | "
        "COMBO, Both, 1, D, 1, P";
    EXPECT_CLOSE(result(model, R"("H";"C";;"Both:MAX")"), 625);
    EXPECT_CLOSE(result(model, R"("H";"C";;"Both:MIN")"), 525);
    EXPECT_CLOSE(result(model, R"("MMAX";"C";;"Both:MAX")"), 250);
}

TEST(MovingTable, GivesThePositionDirectionCompanionsAndEquivalentLoad) {
    const Grid shear = table("SA_MOVING", fourWheels, R"("V";"AB";4)");
    ASSERT_EQ(shear.rows(), 3U) << printed(shear);
    // The last axle is just past the section, with the others ahead of it.
    EXPECT_EQ(shear(1, 0), Cell("T:MAX"));
    EXPECT_CLOSE(numberIn(shear(1, 1)), 27);
    EXPECT_CLOSE(numberIn(shear(1, 3)), 12);
    EXPECT_EQ(shear(1, 4), Cell("Forward"));
    EXPECT_CLOSE(numberIn(shear(1, 5)), 27 / 1.8);
    EXPECT_CLOSE(numberIn(shear(1, 7)), 27);
    EXPECT_CLOSE(numberIn(shear(1, 8)), 108);
    EXPECT_MENTIONS(toText(shear(1, 9)), "axle 4 just after the section");
    EXPECT_EQ(shear(2, 4), Cell("Backward"));

    const Grid anywhere = table("SA_MOVING", simpleSpan(20) + " | LANE, 10, 8", R"("M";"AB")");
    EXPECT_CLOSE(numberIn(anywhere(1, 2)), 10);
    EXPECT_CLOSE(numberIn(anywhere(1, 3)), 14);
    EXPECT_CLOSE(numberIn(anywhere(1, 5)), 8 * 320.0 / 400);
    EXPECT_MENTIONS(toText(anywhere(2, 9)), "absent");
}

TEST(MovingTable, NamesTheLoadedSpansAndListsEveryCaseThatMoves) {
    const Grid worst = table("SA_MOVING", patterned, R"("MJ";"AB")");
    ASSERT_EQ(worst.rows(), 5U) << printed(worst);
    EXPECT_EQ(worst(3, 0), Cell("Both:MAX"));
    EXPECT_CLOSE(numberIn(worst(3, 1)), 300);
    EXPECT_EQ(worst(3, 9), Cell("Live: on AB and BC"));
    const Grid lane = table("SA_MOVING", twoSpans + " | CASE, T | LANE, 1", R"("FY";"A";;"T:MIN")");
    ASSERT_EQ(lane.rows(), 2U);
    EXPECT_EQ(lane(1, 9), Cell("T: lane on 10 to 20"));
}

TEST(EnvelopeTable, RunsAlongThePathWithBothSidesOfASupport) {
    const Grid envelope = table("SA_ENVELOPE", patterned, R"(;"Both")");
    const std::vector<double> leastShear = valuesAt(envelope, 10, 4);
    ASSERT_EQ(leastShear.size(), 2U) << printed(envelope);
    EXPECT_CLOSE(leastShear[0], -150);
    EXPECT_CLOSE(leastShear[1], 50);
    ASSERT_EQ(valuesAt(envelope, 100.0 / 24).size(), 1U) << printed(envelope);
    EXPECT_CLOSE(valuesAt(envelope, 100.0 / 24)[0], 100.0 * 100 / 48);
}

TEST(ReversalTable, FlagsOnlyTheMembersThatDeadLoadDoesNotHold) {
    const std::string model = warren + " | PATH, AB, BC, CD | CASE, T | LANE, 2 | LOAD, B, DOWN, 6 | LOAD, C, DOWN, 6";
    const Grid forces = table("SA_REVERSALS", model);
    std::string senses;
    for (std::size_t r = 1; r < forces.rows(); ++r) senses += toText(forces(r, 3)).front();
    EXPECT_EQ(senses, "TTTCCCTRRTC");
    EXPECT_CLOSE(numberIn(forces(8, 1)), 3.75);
    EXPECT_CLOSE(numberIn(forces(8, 2)), -3.75);
}

TEST(Path, StartsAtTheLeftOrWhereItIsTypedToStart) {
    const std::string beam =
        "NODE, A, 0, 0 | NODE, B, 4, 0 | NODE, C, 10, 0 | MEMBER, CB, C, B, EI | MEMBER, BA, B, A, EI | "
        "SUPPORT, A, PINNED | SUPPORT, C, ROLLER";
    EXPECT_CLOSE(ordinate(beam, R"("FY";"A";;1)"), 0.9);
    EXPECT_CLOSE(ordinate(beam + " | PATH, CB, BA", R"("FY";"A";;1)"), 0.1);
    EXPECT_CLOSE(ordinate(beam + " | PATH, CB", R"("FY";"A";;1)"), 0.5);
}

TEST(Refusals, NameTheCause) {
    const auto ofLine = [](const std::string& model) { return refusal("SA_INFLUENCE", model, R"("FY";"A")"); };
    EXPECT_MENTIONS(ofLine(warren), "branch at node");
    EXPECT_MENTIONS(ofLine(warren + " | PATH, AB, CD"), "row 22: The PATH is broken");
    EXPECT_MENTIONS(ofLine(warren + " | PATH, AB, BC, BF"), "branches at node B");
    EXPECT_MENTIONS(ofLine(warren + " | PATH, AB, BC, AB"), "twice");
    EXPECT_MENTIONS(ofLine(warren + " | PATH, AB, XY"), "XY");
    EXPECT_MENTIONS(ofLine(twoSpans + " | OPTION, PDELTA"), "PDELTA");
    EXPECT_MENTIONS(refusal("SA_RESULT", patterned + " | OPTION, PDELTA", R"("FY";"A";;"Live:MAX")"), "PDELTA");
    EXPECT_MENTIONS(refusal("SA_INFLUENCE", twoSpans, R"("M";"AB")"), "Give the x");
    EXPECT_MENTIONS(refusal("SA_INFLUENCE", twoSpans, R"("MMAX";"AB")"), "no influence line");
    EXPECT_MENTIONS(refusal("SA_INFLUENCE", "CABLE, C, 40, 4", R"("H";"C")"), "GIRDER");
    EXPECT_MENTIONS(refusal("SA_MOVING", twoSpans, R"("M";"AB")"), "AXLE");
    EXPECT_MENTIONS(refusal("SA_MOVING", patterned, R"("M";"AB";;"Dead")"), "no axles");
    EXPECT_MENTIONS(refusal("SA_MOVING", "CABLE, C, 40, 4 | GIRDER, C, 3 | CASE, T | AXLE, 5, 0 | COMBO, U, -1, T",
                            R"("H";"C";;"U")"),
                    "compression");
    EXPECT_MENTIONS(refusal("SA_MOVING", twoSpans + " | LANE, 1, 1E12", R"("M";"AB")"), "times as long");
}

TEST(Refusals, ALargeStructureGivesSingleResultsButNoWholeTable) {
    std::string model = "AXLE, 10, 0 | PATH, m1 | NODE, n0, 0, 0 | SUPPORT, n0, FIXED";
    for (int k = 1; k <= 1600; ++k)
        model += phrase(" | NODE, n{0}, {0}, 0 | MEMBER, m{0}, n{1}, n{0}, EI | SUPPORT, n{0}, FIXED", k, k - 1);
    EXPECT_CLOSE(result(model, R"("M";"m1";0.5;"Default:MAX")"), 10.0 / 8);
    EXPECT_MENTIONS(refusal("SA_FRAMESOLVE", model, R"("REACTIONS")"), "at most 50");
}

TEST(Similitude, PredictsAPrototypeFromItsModel) {
    const std::string model = "SECTION, S, 3, 1, 2 | SPAN, 4, S | SUPPORT, A, FIXED | LOAD, B, DOWN, 5";
    const std::string prototype = "SECTION, S, 21, 100, 20000 | SPAN, 40, S | SUPPORT, A, FIXED | LOAD, B, DOWN, 150";
    const auto ratio = [&](std::string_view request) { return result(prototype, request) / result(model, request); };
    EXPECT_CLOSE(number("SA_SIMILITUDE", "", R"("DEFLECTION";10;7;30)"), ratio(R"("DY";"B")"));
    EXPECT_CLOSE(number("SA_SIMILITUDE", "", R"("SLOPE";10;7;30)"), ratio(R"("RZ";"B")"));
    EXPECT_CLOSE(number("SA_SIMILITUDE", "", R"("MOMENT";10;7;30)"), ratio(R"("MI";"AB")"));
    EXPECT_CLOSE(number("SA_SIMILITUDE", "", R"("STRESS";10;7;30)"), ratio(R"("MI";"AB")") / 1000);
    EXPECT_MENTIONS(refusal("SA_SIMILITUDE", "", R"("STRESS";0;7;30)"), "length scale");
}

}  // namespace
}  // namespace sa::test
