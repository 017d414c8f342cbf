// Beams and frames with answers in closed form.

#include <gtest/gtest.h>

#include <cmath>

#include "cells/text.h"
#include "support/sheet.h"

namespace sa::test {
namespace {

const std::string steel = "SECTION, S, 2e8, 0.01, 2e-4 | PROPERTY, S, ALPHA, 1.2e-5, DEPTH, 0.4 | ";
constexpr double EI = 4e4;
constexpr double EA = 2e6;
const std::string simple = "SUPPORT, A, PINNED | SUPPORT, B, ROLLER | ";
const std::string portal =
    "NODE, A, 0, 0 | NODE, B, 0, 8 | NODE, C, 8, 8 | NODE, D, 8, 0 | MEMBER, AB, A, B, EI | MEMBER, BC, B, C, EI |"
    "MEMBER, CD, C, D, EI | SUPPORT, A, FIXED | SUPPORT, D, FIXED | ";

TEST(Beam, TwoSpansWithAPinnedEndGiveSevenths) {
    const std::string model =
        "SPAN, 12, EI | SPAN, 12, EI |" + simple + "SUPPORT, C, FIXED | POINT, AB, DOWN, 4, 6 | UDL, BC, DOWN, 1";
    EXPECT_CLOSE(result(model, R"("MI";"AB")"), 0);
    EXPECT_CLOSE(result(model, R"("MJ";"AB")"), 72.0 / 7);
    EXPECT_CLOSE(result(model, R"("MJ";"BC")"), 90.0 / 7);
    EXPECT_CLOSE(result(model, R"("FY";"A")"), 8.0 / 7);
}

TEST(Beam, ASinkingPropRelievesItself) {
    const std::string model = "EI, 9000 | SPAN, 6, EI | SUPPORT, A, FIXED | SUPPORT, B, ROLLER | SETTLE, B, DOWN, 0.02";
    EXPECT_CLOSE(result(model, R"("MI";"AB")"), -3 * 9000 * 0.02 / 36);
    EXPECT_CLOSE(result(model, R"("DY";"B")"), -0.02);
}

TEST(Beam, ATriangularLoadPeaksBetweenStations) {
    const std::string model = "SPAN, 7, EI |" + simple + "UVL, AB, DOWN, 0, 9";
    EXPECT_CLOSE(result(model, R"("MMAX";"AB")"), 9 * 49 / (9 * std::sqrt(3)));
    EXPECT_CLOSE(result(model, R"("XMMAX";"AB")"), 7 / std::sqrt(3));
    EXPECT_CLOSE(result(model, R"("XDMIN";"AB")"), 7 * std::sqrt(1 - std::sqrt(8.0 / 15)));
    EXPECT_CLOSE(result(model, R"("MMIN";"AB")"), 0);
    EXPECT_CLOSE(result(model, R"("DMAX";"AB")"), 0);
}

TEST(Beam, AStepReadsJustAfterAndExtremesSeeBothSides) {
    const std::string model =
        "SPAN, 6, EI |" + simple + "COUPLE, AB, CW, 18, 2 | POINT, AB, DOWN, 5, 0 | POINT, AB, DOWN, 9, 6";
    EXPECT_CLOSE(result(model, R"("M";"AB";2)"), 12);
    EXPECT_CLOSE(result(model, R"("MMIN";"AB")"), -6);
    EXPECT_CLOSE(result(model, R"("V";"AB";0)"), -3);
    EXPECT_CLOSE(result(model, R"("V";"AB";6)"), -3);
    EXPECT_CLOSE(result(model, R"("VMAX";"AB")"), -3);
    EXPECT_CLOSE(result(model, R"("FY";"B")"), 12);
}

TEST(Beam, AnXThatMissesAStepByRoundOffIsOnIt) {
    const std::string model = "SPAN, 1, EI |" + simple + "POINT, AB, DOWN, 10, 0.30000000000000004";
    EXPECT_CLOSE(result(model, R"("V";"AB";0.3)"), -3);
}

TEST(Beam, AHingeIsTheSameHoweverItIsWritten) {
    // Two cantilevers whose tips deflect alike, with a shear S between them.
    const double S = 3.0 / 8 * 6 * (std::pow(7, 4) - std::pow(4, 4)) / (std::pow(7, 3) + std::pow(4, 3));
    const double leftSlope = -(6.0 * 64 / 6 + S * 16 / 2) / EI;
    const double rightSlope = (6.0 * 343 / 6 - S * 49 / 2) / EI;
    for (const char* hinge : {"HINGE, B", "RELEASE, AB, J, M", "RELEASE, BC, I, M", "HINGE, AB, 4"}) {
        const std::string model = steel + "SPAN, 4, S | SPAN, 7, S | SUPPORT, A, FIXED | SUPPORT, C, FIXED |" +
                                  "UDL, AB, DOWN, 6 | UDL, BC, DOWN, 6 |" + hinge;
        EXPECT_CLOSE(result(model, R"("FY";"A")"), 24 + S) << hinge;
        EXPECT_CLOSE(result(model, R"("SLOPE";"AB";4)"), leftSlope) << hinge;
        EXPECT_CLOSE(result(model, R"("SLOPE";"BC";0)"), rightSlope) << hinge;
    }
    const std::string within =
        steel + "SPAN, 11, S | SUPPORT, A, FIXED | SUPPORT, B, FIXED | UDL, AB, DOWN, 6 | HINGE, AB, 4";
    EXPECT_CLOSE(result(within, R"("M";"AB";4)"), 0);
    EXPECT_CLOSE(result(within, R"("SLOPE";"AB";4)"), rightSlope);
    EXPECT_CLOSE(result(within, R"("SLOPEMIN";"AB")"), leftSlope);
}

TEST(Beam, AShearReleaseMakesAGuidedEnd) {
    const std::string model =
        "SPAN, 6, EI | SUPPORT, A, FIXED | SUPPORT, B, FIXED | RELEASE, AB, J, V | UDL, AB, DOWN, 2";
    EXPECT_CLOSE(result(model, R"("MI";"AB")"), -2.0 * 36 / 3);
    EXPECT_CLOSE(result(model, R"("M";"AB";6)"), 2.0 * 36 / 6);
    EXPECT_CLOSE(result(model, R"("DEFLECTION";"AB";6)"), -2.0 * 1296 / 24);
}

TEST(Beam, AnInclinedRollerPushesAlongItsNormal) {
    const std::string model = steel + "SPAN, 9, S | SUPPORT, A, PINNED | SUPPORT, B, ROLLER, 30 | UDL, AB, DOWN, 4";
    const double thrust = 18 / std::sqrt(3);
    EXPECT_CLOSE(result(model, R"("FX";"B")"), -thrust);
    EXPECT_CLOSE(result(model, R"("DY";"B")"), -thrust * 9 / EA / std::sqrt(3));
}

TEST(Beam, ASpringCarriesItsShareWhenItsBaseSettles) {
    const std::string model = steel + "SPAN, 5, S | SUPPORT, A, FIXED | SPRING, B, Y, 3000 | SETTLE, B, DOWN, 0.004";
    EXPECT_CLOSE(result(model, R"("FY";"B")"), -0.004 / (1.0 / 3000 + 125 / (3 * EI)));
}

TEST(Beam, TemperatureStrainsAProppedMember) {
    const std::string model = steel + "NODE, A, 0, 0 | NODE, B, 5, 0 | MEMBER, AB, A, B, S, J | SUPPORT, A, FIXED |" +
                              "SUPPORT, B, FIXED | TEMP, AB, 10, 30";
    EXPECT_CLOSE(result(model, R"("MI";"AB")"), 1.5 * EI * 1.2e-5 * 30 / 0.4);
    EXPECT_CLOSE(result(model, R"("N";"AB")"), -EA * 1.2e-5 * 10);
}

TEST(Beam, ADeterminateOneMovesWithNoForceAtAll) {
    const std::string model =
        steel + "NODE, A, 0, 0 | NODE, B, 3.1, 1.7 | NODE, C, 7.3, 0.4 | MEMBER, AB, A, B, S |" +
        "MEMBER, BC, B, C, S | SUPPORT, A, PINNED | SUPPORT, C, ROLLER | TEMP, AB, 30, 20 | SETTLE, C, DOWN, 0.03";
    for (const char* asked : {R"("FY";"A")", R"("MJ";"AB")", R"("NMAX";"BC")", R"("VMIN";"AB")"}) {
        EXPECT_CLOSE(result(model, asked), 0) << asked;
    }
}

TEST(Beam, ShearDeformationEntersDeflectionsAndFixedEndForces) {
    const std::string deep = steel + "PROPERTY, S, G, 8e7, AS, 0.004 | SPAN, 2, S | SUPPORT, A, FIXED | ";
    constexpr double GAs = 3.2e5;
    EXPECT_CLOSE(result(deep + "LOAD, B, DOWN, 50", R"("DY";"B")"), -50 * (8 / (3 * EI) + 2 / GAs));
    EXPECT_CLOSE(result(deep + "LOAD, B, DOWN, 50", R"("DEFLECTION";"AB";1)"), -50 * (5 / (6 * EI) + 1 / GAs));
    EXPECT_CLOSE(result(deep + "SUPPORT, B, ROLLER | UDL, AB, DOWN, 10", R"("FY";"B")"),
                 10 * (16 / (8 * EI) + 4 / (2 * GAs)) / (8 / (3 * EI) + 2 / GAs));
}

TEST(Beam, LoadsOnASlopeFollowTheirMeasure) {
    const std::string rafter = "NODE, A, 0, 0 | NODE, B, 4, 3 | MEMBER, BA, B, A, EI |" + simple;
    EXPECT_CLOSE(result(rafter + "UDL, BA, DOWN, 2", R"("FY";"A")"), 5);
    EXPECT_CLOSE(result(rafter + "UDL, BA, DOWN PROJECTED, 2", R"("FY";"A")"), 4);
    EXPECT_CLOSE(result(rafter + "UDL, BA, RIGHT PROJECTED, 2", R"("FX";"A")"), -6);
    EXPECT_CLOSE(result(rafter + "UDL, BA, LOCAL X, 2", R"("FX";"A")"), 8);
    EXPECT_CLOSE(result(rafter + "UDL, BA, DOWN PROJECTED, 2", R"("MMIN";"BA")"), -4);
}

TEST(Frame, ASwayingPortalGivesTheTextbookFractions) {
    const std::string model = portal + "POINT, BC, DOWN, 32, 2";
    EXPECT_CLOSE(result(model, R"("MI";"AB")"), 44.0 / 7);
    EXPECT_CLOSE(result(model, R"("MJ";"AB")"), 124.0 / 7);
    EXPECT_CLOSE(result(model, R"("MJ";"CD")"), -68.0 / 7);
    EXPECT_CLOSE(result(model, R"("DX";"B")"), 384.0 / 7);
    EXPECT_CLOSE(result(model, R"("DY";"B")"), 0);
    EXPECT_CLOSE(result(model, R"("INDETERMINACY")"), 3);
    EXPECT_CLOSE(result(model, R"("FREEDOMS")"), 3);
}

TEST(Frame, ASymmetricPortalDoesNotSwayAtAll) {
    EXPECT_CLOSE(result(portal + "UDL, BC, DOWN, 3.7", R"("DX";"B")"), 0);
    EXPECT_CLOSE(result(portal + "UDL, BC, DOWN, 3.7", R"("V";"BC";4)"), 0);
}

TEST(Inextensible, MembersShareAnAxialLoadAsIfOfOneEA) {
    const std::string fixed = "SUPPORT, A, FIXED | SUPPORT, C, FIXED | ";
    EXPECT_CLOSE(result("SPAN, 2, EI | SPAN, 6, 5EI |" + fixed + "LOAD, B, RIGHT, 8", R"("N";"AB")"), 6);
    EXPECT_CLOSE(result("SPAN, 2, EI | SPAN, 6, EI |" + fixed + "POINT, BC, RIGHT, 8, 3", R"("N";"AB")"), 3);
    EXPECT_CLOSE(result("SPAN, 2, EI | SPAN, 6, EI |" + fixed + "UVL, BC, RIGHT, 0, 4", R"("N";"AB")"), 3);
}

TEST(Inextensible, AMemberTakesAllFromAnExtensibleNeighbour) {
    const std::string model =
        steel + "SPAN, 2, S | SPAN, 6, EI | SUPPORT, A, FIXED | SUPPORT, C, FIXED | LOAD, B, RIGHT, 8";
    EXPECT_CLOSE(result(model, R"("N";"AB")"), 0);
    EXPECT_CLOSE(result(model, R"("N";"BC")"), -8);
}

TEST(Inextensible, AMisfitMovesAFrameThatCanGive) {
    // Slope-deflection with each column top pushed out by half the excess.
    EXPECT_CLOSE(result(portal + "MISFIT, BC, 0.64", R"("MI";"AB")"), 4 * 0.32 / 64);
    const std::string held = "SPAN, 4, EI | SUPPORT, A, FIXED | SUPPORT, B, PINNED | ";
    EXPECT_MENTIONS(refusal("SA_RESULT", held + "MISFIT, AB, 0.001", R"("MI";"AB")"),
                    "row 4: A settlement, temperature or misfit");
    EXPECT_MENTIONS(refusal("SA_RESULT", held + "SETTLE, B, RIGHT, 0.001", R"("MI";"AB")"), "inextensible");
}

TEST(Inextensible, AFunicularPolygonNeitherBendsNorMoves) {
    constexpr int segments = 200;
    std::string model = phrase("SUPPORT, N0, PINNED | SUPPORT, N{}, PINNED", segments);
    for (int k = 0; k <= segments; ++k) {
        model += phrase("| NODE, N{0}, {0}, {1} | LOAD, N{0}, DOWN, 3", k, k * (segments - k) / 256.0);
        if (k > 0) model += phrase("| MEMBER, M{0}, N{1}, N{0}, EI", k, k - 1);
    }
    EXPECT_CLOSE(result(model, R"("FX";"N0")"), 3 * 128);
    EXPECT_CLOSE(result(model, R"("MI";"M50")"), 0);
}

TEST(Truss, NeedsNoRotationalRestraint) {
    const std::string model =
        "SECTION, T, 2e8, 0.001 | NODE, A, 0, 0 | NODE, B, 4, 0 | NODE, C, 8, 0 | NODE, D, 4, 3 | BAR, AB, A, B, T |"
        "BAR, BC, B, C, T | BAR, AD, A, D, T | BAR, DC, D, C, T | BAR, BD, B, D, T | SUPPORT, A, FIXED |"
        "SUPPORT, C, ROLLER | LOAD, B, DOWN, 30";
    EXPECT_CLOSE(result(model, R"("N";"AD")"), -25);
    EXPECT_CLOSE(result(model, R"("DY";"B")"), -(2 * 400 * 4 + 2 * 625 * 5 + 900 * 3) / (30 * 2e5));
    EXPECT_CLOSE(result(model, R"("INDETERMINACY")"), 0);
    EXPECT_CLOSE(result(model, R"("MZ";"A")"), 0);
}

TEST(Truss, ALackOfFitStressesABracedPanel) {
    const std::string model =
        "SECTION, T, 2e8, 0.001 | NODE, A, 0, 0 | NODE, B, 0, 3 | NODE, C, 4, 3 | NODE, D, 4, 0 | BAR, AB, A, B, T |"
        "BAR, BC, B, C, T | BAR, CD, C, D, T | BAR, AD, A, D, T | BAR, AC, A, C, T | BAR, BD, B, D, T |"
        "SUPPORT, A, PINNED | SUPPORT, D, ROLLER | MISFIT, AC, -0.002";
    EXPECT_CLOSE(result(model, R"("N";"BD")"), 0.002 * 2e5 / (2 * (5 + 0.64 * 4 + 0.36 * 3)));
    EXPECT_CLOSE(result(model, R"("FY";"A")"), 0);
}

}  // namespace
}  // namespace sa::test
