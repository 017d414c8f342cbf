// Beams on a Winkler bed. The closed forms are those of Hetényi, Beams on Elastic Foundation (1946).

#include <gtest/gtest.h>

#include <cmath>
#include <numbers>
#include <random>

#include "cells/text.h"
#include "support/sheet.h"

namespace sa::test {
namespace {

/// λ = 1.
std::string onBed(double length, std::string_view more, std::string_view section = "EI") {
    return phrase("EI,1e4 | SPAN,{},{} | SUPPORT,A,X | FOUNDATION,AB,4e4{}", length, section, more);
}

TEST(Foundation, AFreeBeamUnderACentralLoadIsExactAtAnyLength) {
    for (const double L : {1e-3, 0.1, 1.0, 6.0, 40.0, 300.0}) {
        const std::string beam = onBed(L, phrase(" | POINT,AB,DOWN,100,{}", L / 2));
        const double below = std::sinh(L) + std::sin(L);
        EXPECT_CLOSE(result(beam, R"("DMIN";"AB")"), -100 / 8e4 * (std::cosh(L) + std::cos(L) + 2) / below);
        // cosh L − cos L, without its cancellation.
        const double above = 2 * (std::pow(std::sinh(L / 2), 2) + std::pow(std::sin(L / 2), 2));
        EXPECT_CLOSE(result(beam, R"("MMAX";"AB")"), 25 * above / below);
    }
}

TEST(Foundation, AVeryLongBeamIsAnInfiniteOne) {
    for (const double L : {2e3, 1e6}) {
        const std::string beam = onBed(L, phrase(" | POINT,AB,DOWN,100,{} | UDL,AB,DOWN,0.004", L / 2));
        EXPECT_CLOSE(result(beam, R"("MMAX";"AB")"), 25);
        EXPECT_CLOSE(result(beam, R"("MMIN";"AB")"), -25 * std::exp(-std::numbers::pi / 2));
        EXPECT_CLOSE(result(beam, R"("PRESSUREMAX";"AB")"), 50.004);
        EXPECT_CLOSE(result(beam, R"("XPRESSUREMAX";"AB")"), L / 2);
    }
}

TEST(Foundation, ALinearLoadBendsNothing) {
    for (const double L : {0.2, 7.0, 900.0}) {
        const std::string beam = onBed(L, " | UVL,AB,DOWN,10,50");
        EXPECT_CLOSE(result(beam, phrase(R"("PRESSURE";"AB";{})", L / 4)), 20);
        EXPECT_EQ(result(beam, R"("MPEAK")"), 0);
    }
}

TEST(Foundation, TheEndOfALongBeamHasItsKnownStiffness) {
    const std::string pile =
        "EI,1e4 | NODE,A,0,0 | NODE,B,0,-500 | MEMBER,P,A,B,EI | SUPPORT,B,Y | FOUNDATION,P,4e4 | ";
    EXPECT_CLOSE(result(pile + "LOAD,A,RIGHT,100", R"("DX";"A")"), 200 / 4e4);
    EXPECT_CLOSE(result(pile + "LOAD,A,CW,100", R"("RZ";"A")"), -400 / 4e4);
    EXPECT_CLOSE(result(pile + "LOAD,A,RIGHT,100 | SUPPORT,A,RZ", R"("MPEAK")"), 50);
    // The spring and the pile turn in series.
    EXPECT_CLOSE(result(pile + "LOAD,A,RIGHT,100 | SUPPORT,A,RZ | SEMIRIGID,P,I,1e4", R"("MZ";"A")"), 25);
}

TEST(Foundation, AHingeMakesTwoHalfInfiniteBeams) {
    const std::string beam = onBed(900, " | HINGE,AB,200 | HINGE,AB,400 | HINGE,AB,600 | POINT,AB,DOWN,100,400");
    EXPECT_CLOSE(result(beam, R"("DMIN";"AB")"), -100 / 4e4);
    EXPECT_CLOSE(result(beam, R"("MMIN";"AB")"), -50 * std::exp(-std::numbers::pi / 4) / std::sqrt(2));
}

TEST(Foundation, HoldsAWarpingSlabFlat) {
    const std::string slab = onBed(400, " | PROPERTY,EI,ALPHA,1e-5,DEPTH,0.2 | TEMP,AB,0,10");
    EXPECT_CLOSE(result(slab, R"("M";"AB";200)"), 1e4 * 1e-5 * 10 / 0.2);
    EXPECT_CLOSE(result(slab, R"("DY";"A")"), -1e-5 * 10 / 0.2 / 2);
}

TEST(Foundation, ShearDeformationFollowsTheFourierTransform) {
    // Waves, a double root, and no waves.
    for (const double GA : {1e5, 1e4, 500.0}) {
        const std::string beam = onBed(3000, phrase(" | PROPERTY,EI,G,{},AS,1 | POINT,AB,DOWN,100,1500", GA));
        const double shear = 4e4 / GA;
        const double sumOfRoots = std::sqrt(shear + 4);
        EXPECT_CLOSE(result(beam, R"("MMAX";"AB")"), 100 / (2 * sumOfRoots));
        EXPECT_CLOSE(result(beam, R"("DMIN";"AB")"), -100 / 8e4 * (shear + 2) / sumOfRoots);
    }
}

TEST(Foundation, UnderARigidFootingThePressureIsLinear) {
    const std::string footing = onBed(6, " | POINT,AB,DOWN,120,3.5", "RIGID");
    EXPECT_CLOSE(result(footing, R"("PRESSURE";"AB";0)"), 10);
    EXPECT_CLOSE(result(footing, R"("PRESSUREMAX";"AB")"), 30);
    EXPECT_CLOSE(result(footing, R"("M";"AB";3)"), 10 * 4.5 + 10 * 1.5);
}

TEST(Foundation, LeavesBendingAboutLocalYAndTorsionAlone) {
    const std::string arm =
        "OPTION,SPACE | EI,1e4 | GJ,50 | NODE,A,0,0,0 | NODE,B,3,0,4 | MEMBER,AB,A,B,EI | SUPPORT,A,FIXED | "
        "FOUNDATION,AB,4e4 | UDL,AB,LOCAL Z,8 | UDL,AB,DOWN,3 | COUPLE,AB,LOCAL X,2,4";
    EXPECT_CLOSE(result(arm, R"("DEFLECTIONZ";"AB";5)"), 8 * 625 / 8e4);
    EXPECT_CLOSE(result(arm, R"("TWIST";"AB";5)"), 2 * 4 / 50.0);
}

TEST(LiftOff, AWeightlessBeamKeepsHalfAWaveInContact) {
    for (const double L : {6.0, 30.0, 2000.0}) {
        const Grid soil = table("SA_FRAMESOLVE", onBed(L, ",LIFTOFF | POINT,AB,DOWN,100,2.5"), R"("SOIL")");
        ASSERT_EQ(soil.rows(), 2U) << printed(soil);
        EXPECT_CLOSE(numberIn(soil(1, 1)), 50 / std::tanh(std::numbers::pi / 2));
        EXPECT_EQ(numberIn(soil(1, 3)), 0);
        EXPECT_CLOSE(numberIn(soil(1, 5)), 100);
        EXPECT_CLOSE(numberIn(soil(1, 6)), 2.5 - std::numbers::pi / 2);
        EXPECT_CLOSE(numberIn(soil(1, 7)), 2.5 + std::numbers::pi / 2);
    }
}

TEST(LiftOff, OutsideTheMiddleThirdARigidFootingHasATriangleOfPressure) {
    for (const double edge : {1.5, 0.01}) {
        for (const char* member : {"A,B", "B,A"}) {
            const std::string footing = phrase(
                "NODE,A,0,0 | NODE,B,6,0 | MEMBER,F,{},RIGID | SUPPORT,A,X | FOUNDATION,F,4e4,LIFTOFF | LOAD,A,DOWN,90 "
                "| LOAD,A,CW,{}",
                member, 90 * edge);
            EXPECT_CLOSE(result(footing, R"("PRESSUREMAX";"F")"), 2 * 90 / (3 * edge));
            EXPECT_EQ(result(footing, R"("PRESSUREMIN";"F")"), 0);
        }
    }
}

TEST(LiftOff, SolvesJustThoseFootingsWhoseResultantIsWithinThem) {
    std::minstd_rand random(7);
    const auto any = [&](double low, double high) {
        return low + (high - low) * static_cast<double>(random() % 10'000) / 10'000;
    };
    for (int trial = 0; trial < 60; ++trial) {
        const double L = std::pow(10, any(-1, 1.5));
        const double weight = any(-20, 100);
        const double x = any(-0.3, 1.3) * L;
        const double a = any(0, L);
        const std::string footing =
            onBed(L,
                  phrase(",LIFTOFF | UDL,AB,DOWN,{} | POINT,AB,DOWN,{},{} | COUPLE,AB,CW,{},{}", 0.1 * weight / L,
                         0.9 * weight, a, weight * (x - 0.9 * a - 0.05 * L), a),
                  trial % 3 == 0 ? "RIGID" : "EI");
        SCOPED_TRACE(footing);
        if (weight > 0 && x > 0 && x < L) {
            EXPECT_CLOSE(numberIn(table("SA_FRAMESOLVE", footing, R"("SOIL")")(1, 5)), weight);
        } else {
            EXPECT_MENTIONS(refusal("SA_RESULT", footing, R"("MPEAK")"), "lifts off or overturns");
        }
    }
}

TEST(LiftOff, EachCombinationFindsItsOwnContact) {
    const std::string footing = onBed(6,
                                      ",LIFTOFF | CASE,G | POINT,AB,DOWN,120,3 | CASE,W | COUPLE,AB,CW,120,3 | "
                                      "COMBO,C1,1,G,0.5,W | COMBO,C2,1,G,1.5,W",
                                      "RIGID");
    EXPECT_CLOSE(result(footing, R"("PRESSUREMIN";"AB";;"C1")"), 10);
    EXPECT_CLOSE(result(footing, R"("PRESSUREMAX";"AB";;"*")"), 2 * 120 / 4.5);
    EXPECT_CLOSE(result(footing, R"("PRESSURE";"AB";6;"*:MIN")"), 30);
}

TEST(LiftOff, WorksBesideASupportThatLiftsOff) {
    const std::string loads = ",LIFTOFF | POINT,AB,DOWN,90,1.5";
    EXPECT_CLOSE(result(onBed(6, loads + " | SUPPORT,B,ROLLER,LIFTOFF", "RIGID"), R"("PRESSUREMAX";"AB")"), 40);
}

TEST(LiftOff, ATowerBucklesAndRocksOnWhatIsStillPressed) {
    // A load 2 from the middle of a footing of 6 presses a length of 3, whose centre is 0.5 from the load.
    const std::string tower =
        "NODE,A,0,0 | NODE,B,1,0 | NODE,C,6,0 | NODE,T,1,10 | MEMBER,AB,A,B,RIGID | MEMBER,BC,B,C,RIGID | "
        "MEMBER,BT,B,T,RIGID | GROUP,F,AB,BC | FOUNDATION,F,4e4,LIFTOFF | SUPPORT,B,X | LOAD,T,DOWN,100 | MASS,T,2,X";
    const double rocking = 4e4 * 27 / 12;
    EXPECT_NEAR(result(tower, R"("BUCKLING")"), rocking / 1000, 1e-6);
    EXPECT_NEAR(result(tower, R"("FREQUENCY")"), std::sqrt(rocking / 200) / (2 * std::numbers::pi), 1e-7);
    // In second order the load stands over the resultant, a third of the pressed length from the edge.
    const Grid soil = table("SA_FRAMESOLVE", tower + " | OPTION,PDELTA", R"("SOIL")");
    EXPECT_NEAR(numberIn(soil(2, 7)) + 1, 3 * (1 + result(tower + " | OPTION,PDELTA", R"("DX";"T")")), 1e-7);
    EXPECT_MENTIONS(refusal("SA_RESULT", onBed(6, ",LIFTOFF | MASS,B,1"), R"("FREQUENCY")"),
                    "only where it is pressed");
}

TEST(SoilPressure, CountsAmongTheReactions) {
    const Grid checks =
        table("SA_FRAMESOLVE", onBed(9, ",LIFTOFF | POINT,AB,DOWN,100,2 | UDL,AB,DOWN,1"), R"("CHECKS")");
    EXPECT_CLOSE(numberIn(checks(6, 1)), 109);
    EXPECT_CLOSE(numberIn(checks(8, 1)), 200 + 40.5);
}

TEST(SoilPressure, OfAGroupIsThatOfItsMembersOnTheGround) {
    EXPECT_CLOSE(result(onBed(6, " | SPAN,1,EI | UDL,AB,DOWN,7"), R"("PRESSUREMIN";"ALL")"), 7);
}

TEST(SoilPressure, IsRefusedWhereThereIsNoFoundation) {
    EXPECT_MENTIONS(refusal("SA_RESULT", "BEAM,4,EI", R"("PRESSURE";"AB";1)"), "has no foundation");
    EXPECT_MENTIONS(refusal("SA_RESULT", onBed(4, ""), R"("INDETERMINACY")"), "infinitely many");
}

}  // namespace
}  // namespace sa::test
