// Beds, joints, tendons, floors and distributed couples.

#include <gtest/gtest.h>

#include <numbers>

#include "cells/text.h"
#include "drawn.h"

namespace sa::test {
namespace {

// β = 1, so a load P gives M = P/4, V = P/2 and a pressure of P/2, each dying out as e^−x.
const std::string longBed = "EI, 10000 | SPAN, 2000, EI | SUPPORT, A, X | FOUNDATION, AB, 40000 | ";
const std::string stressedSpans = "BEAM, 10 10, EI | TENDON, AB, 1000, 0, 0.15, -0.1 | TENDON, BC, 1000, -0.1, 0.15, 0";

TEST(BedDiagram, LabelsTheBumpOfALongBeamAndNothingElse) {
    const std::string model = longBed + "POINT, AB, DOWN, 100, 700";
    const Drawn moment(model, R"("M";;4)");
    EXPECT_TRUE(moment.has(Pen::Curve, {700, -100}));
    const double hogging = 100 * std::exp(-std::numbers::pi / 2);
    EXPECT_TRUE(moment.has(Pen::Curve, {700 + std::numbers::pi / 2, hogging}));
    for (const std::string& label : moment.labels())
        EXPECT_TRUE(label == "25" || label == "5.2" || label == "0.22") << label;
    EXPECT_TRUE(Drawn(model, R"("V";;2)").has(Pen::Curve, {700, 100}));
    EXPECT_TRUE(Drawn(model, R"("PRESSURE";;2)").has(Pen::Curve, {700, -100}));
    for (const char* what : {R"("M")", R"("V")", R"("DEFLECTION")", R"("PRESSURE")"}) {
        for (const Point p : Drawn(model, what).points(Pen::Curve))
            EXPECT_TRUE(std::abs(p.x - 700) < 10 || std::abs(p.y) < 0.5) << what << p.x;
    }
}

TEST(BedDiagram, AnEnvelopeFindsTheLesserBumpToo) {
    const Drawn drawn(
        longBed + "CASE, G | POINT, AB, DOWN, 100, 700 | CASE, Q | POINT, AB, DOWN, 60, 1300 | ENVELOPE, E, G, Q",
        R"("M";"E";4)");
    double hogging = 0;
    for (const Point p : drawn.points(Pen::Curve)) hogging = std::max(hogging, p.x > 1000 ? p.y : 0);
    EXPECT_NEAR(hogging, 60 * std::exp(-std::numbers::pi / 2), 1e-6);
}

TEST(PressureDiagram, StandsUnderTheMemberWhicheverWayItRuns) {
    for (const std::string ends : {"A, B", "B, A"}) {
        const std::string model = "NODE, A, 0, 0 | NODE, B, 6, 0 | MEMBER, AB, " + ends +
                                  ", EI | SUPPORT, A, X | FOUNDATION, AB, 4 | CASE, G | UDL, AB, DOWN, 12 | "
                                  "COMBO, U, 2, G | ENVELOPE, E, G, U";
        EXPECT_TRUE(Drawn(model, R"("PRESSURE";"G";0.1)").has(Pen::Curve, {0, -1.2}));
        EXPECT_EQ(Drawn(model, R"("PRESSURE";"G")").labels(), Texts{"12"});
        EXPECT_EQ(Drawn(model, R"("PRESSURE";"E:MAX")").labels(), Texts{"24"});
        EXPECT_EQ(Drawn(model, R"("REACTIONS";"G")").labels(), (Texts{"12", "A", "B"}));
    }
    EXPECT_MENTIONS(refusal("SA_DIAGRAM", stressedSpans, R"("PRESSURE")"), "FOUNDATION");
}

TEST(PressureDiagram, EndsWhereAFootingLiftsOff) {
    // A weightless beam stays down for π/2β on each side of its load.
    const Drawn drawn(
        "EI, 10000 | SPAN, 6, EI | SUPPORT, A, X | FOUNDATION, AB, 40000, LIFTOFF | POINT, AB, DOWN, 100, 3",
        R"("PRESSURE";;0.01)");
    const Box box = drawn.box(Pen::Curve);
    EXPECT_NEAR(box.low.x, 3 - std::numbers::pi / 2, 1e-6);
    EXPECT_NEAR(box.high.x, 3 + std::numbers::pi / 2, 1e-6);
    EXPECT_NEAR(box.low.y, -0.5 / std::tanh(std::numbers::pi / 2), 1e-6);
    EXPECT_EQ(box.high.y, 0);
}

TEST(PrestressDiagram, DrawsEachPartOnTheTensionSide) {
    const Drawn secondary(stressedSpans, R"("MSECONDARY";;0.01)");
    EXPECT_TRUE(secondary.has(Pen::Curve, {10, -1}));
    EXPECT_EQ(secondary.labels(), Texts{"100"});
    // e = 0.07·x − 0.008·x², which peaks at 0.153125.
    EXPECT_EQ(Drawn(stressedSpans, R"("MPRIMARY")").labels(), (Texts{"100", "153.1", "153.1"}));
}

TEST(PrestressDiagram, ABedBendsTheSecondaryMomentUntilItCancelsThePrimary) {
    // From each end, the total dies out as −Pe·e^−x·(cos x + sin x), which overshoots at π.
    const Drawn drawn(
        "EI, 10000 | SPAN, 40, EI | SUPPORT, A, X | FOUNDATION, AB, 40000 | TENDON, AB, 1000, 0.1, 0.1, 0.1",
        R"("MSECONDARY";;0.01)");
    EXPECT_NEAR(drawn.box(Pen::Curve).low.y, -1 - std::exp(-std::numbers::pi), 1e-9);
}

TEST(LoadDiagram, ShowsATendonByItsProfile) {
    const Drawn drawn(stressedSpans, R"("LOADS")");
    EXPECT_EQ(drawn.labels(), (Texts{"A", "B", "C", "P 1000, e 0.15", "P 1000, e 0.15", "e −0.1"}));
    const Box box = drawn.box(Pen::Curve);
    EXPECT_LT(box.low.y, -0.15);
    EXPECT_GT(box.high.y, 0.1);
}

TEST(LoadDiagram, LabelsDistributedCouplesGradientsAndFloors) {
    const Drawn couple("UNITS, kN, m | BEAM, 6, EI | UVL, AB, CW, 1, 3", R"("LOADS")");
    EXPECT_EQ(couple.labels(), (Texts{"1 to 3 kN·m/m", "A", "B"}));
    const std::string panel =
        "SECTION, S, 1, 1 | PROPERTY, S, ALPHA, 1, WIDTH, 1 | NODE, A, 0, 0, 0 | NODE, B, 6, 0, 0 | NODE, C, 6, 0, 4 | "
        "NODE, D, 0, 0, 4 | BAR, AB, A, B, S | BAR, BC, B, C, S | BAR, CD, C, D, S | BAR, DA, D, A, S | ";
    EXPECT_EQ(Drawn(panel + "FLOOR, 5, A, B, C, D", R"("LOADS")").labels().count("10"), 4U);
    EXPECT_EQ(Drawn(panel + "TEMP, AB, 0, 0, 8", R"("LOADS")").labels().count("gradient across z 8°"), 1U);
    EXPECT_EQ(Drawn(panel + "DIAPHRAGM, A, B, C, D", R"("STRUCTURE")").lines(Pen::Dashed).size(), 4U);
}

TEST(StructureDiagram, ShowsJointsAndTheGround) {
    const std::string beam = "SPAN, 6, EI | SUPPORT, A, X | ";
    const auto symbols = [&](const std::string& rows) { return Drawn(beam + rows, R"("LOADS")").box(Pen::Symbol); };
    EXPECT_LT(symbols("").high.x, 1);
    EXPECT_GT(symbols("SEMIRIGID, AB, J, 5").high.x, 5.8);
    EXPECT_NEAR(symbols("FOUNDATION, AB, 5").high.x, 6, 1e-9);
    // Turned anticlockwise, the spring's foot swings to the right.
    EXPECT_GT(symbols("SPRING, B, Y, 5, 45").high.x, symbols("SPRING, B, Y, 5").high.x + 0.05);
    EXPECT_GT(Drawn("SPAN, 6, RIGID | SUPPORT, A, FIXED", R"("LOADS")").box(Pen::Member).size().y, 0);
}

TEST(MomentDiagram, ASaggingRidgeIsNeverLabelledAboveItsRafters) {
    const std::string frame = "PORTAL, 16, 5, 2.5, EI, EI | UDL, RAFTERS, DOWN PROJECTED, 12 | UDL, AB, RIGHT, 3.6";
    for (int height = 50; height <= 110; height += 4) {
        const Drawn drawn(frame, phrase(R"("M";;;;180;{})", height));
        const Box members = drawn.box(Pen::Member);
        for (const auto& [text, at] : drawn.texts()) {
            const double fromRidge = std::abs(at.x - members.centre().x);
            if (numberOf(text) < 150) {
                EXPECT_LT(at.y, members.high.y - fromRidge * 2.5 / 8) << text << " at " << height;
            }
        }
    }
}

}  // namespace
}  // namespace sa::test
