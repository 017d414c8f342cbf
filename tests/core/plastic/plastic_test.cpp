#include "analysis/analysis.h"
#include "plastic/interior_point.h"
#include "plastic/mechanism.h"
#include "support/frames.h"

namespace sa::test {
namespace {

const std::string section = "SECTION,S,2e8,0.01,2e-4,100 | ";
const std::string fixedPortal = section + portal + "SUPPORT,A,FIXED | SUPPORT,D,FIXED | ";
const std::string propped = section + "SPAN,6,S | SUPPORT,A,FIXED | SUPPORT,B,ROLLER | ";
const std::string builtIn = section + "SPAN,6,S | SUPPORT,A,FIXED | SUPPORT,B,FIXED | ";
const std::string gable = section +
                          "NODE,A,0,0 | NODE,B,0,4 | NODE,C,6,6 | NODE,D,12,4 | NODE,E,12,0 | MEMBER,AB,A,B,S | "
                          "MEMBER,BC,B,C,S | MEMBER,CD,C,D,S | MEMBER,DE,D,E,S | SUPPORT,A,FIXED | SUPPORT,E,FIXED | ";

enum HingeColumn : std::size_t { MemberAt = 1, XAt, NodeAt, FactorAt, DeflectionAt, FateAt = 8 };

double collapse(const std::string& model) {
    return result(model, R"("COLLAPSE")");
}
Grid plastic(const std::string& model, const std::string& name) {
    return table("SA_PLASTIC", model, '"' + name + '"');
}
std::string kindOf(const std::string& model) {
    return toText(plastic(model, "SUMMARY")(1, 1));
}

TEST(Plastic, AHingeFormsWhereTheMomentPeaks) {
    const std::string model = propped + "UDL,AB,DOWN,10";
    EXPECT_CLOSE(collapse(model), (6 + 4 * std::sqrt(2.0)) * 100 / 360);
    const Grid hinges = plastic(model, "HINGES");
    ASSERT_EQ(hinges.rows(), 3U) << printed(hinges);
    EXPECT_CLOSE(numberIn(hinges(1, FactorAt)), 8 * 100 / 360.0);
    EXPECT_AGREES(numberIn(hinges(2, XAt)), 6 * (2 - std::sqrt(2.0)));
    EXPECT_AGREES(numberIn(plastic(model, "MECHANISM")(2, XAt)), 6 * (2 - std::sqrt(2.0)));
}

TEST(Plastic, ATriangularLoadOnASimpleSpan) {
    EXPECT_CLOSE(collapse(section + "SPAN,6,S | SUPPORT,A,PINNED | SUPPORT,B,ROLLER | UVL,AB,DOWN,0,10"),
                 9 * std::sqrt(3.0) * 100 / 360);
}

TEST(Plastic, ABuiltInBeamDeflectsAsInTheBooks) {
    const Grid hinges = plastic(builtIn + "UDL,AB,DOWN,10", "HINGES");
    ASSERT_EQ(hinges.rows(), 4U) << printed(hinges);
    const double unit = 100 * 36 / 4e4;
    EXPECT_CLOSE(numberIn(hinges(2, FactorAt)), 12 * 100 / 360.0);
    EXPECT_CLOSE(numberIn(hinges(2, DeflectionAt)), -unit / 32);
    EXPECT_CLOSE(numberIn(hinges(3, FactorAt)), 16 * 100 / 360.0);
    EXPECT_CLOSE(numberIn(hinges(3, DeflectionAt)), -unit / 12);
}

TEST(Plastic, MechanismsAreClassed) {
    const auto check = [](const std::string& model, const std::string& kind, double factor) {
        EXPECT_EQ(kindOf(model), kind) << model;
        EXPECT_CLOSE(collapse(model), factor) << model;
    };
    check(fixedPortal + "POINT,BC,DOWN,50,3 | LOAD,B,RIGHT,1", "beam", 400 / 150.0);
    check(fixedPortal + "POINT,BC,DOWN,1,3 | LOAD,B,RIGHT,30", "sway", 400 / 120.0);
    check(fixedPortal + "POINT,BC,DOWN,50,3 | LOAD,B,RIGHT,30", "combined", 600 / 270.0);
    check(fixedPortal + "LOAD,B,CW,50", "joint", 4);
    // The rafters turn by θ, and one column by 2θ·2/4.
    check(gable + "LOAD,C,DOWN,50", "gable", 100 * (1 + 2 + 2 + 1) / 300.0);
}

TEST(Plastic, TheHingeAtAJointIsInTheWeakerMember) {
    const std::string model = section +
                              "SECTION,W,2e8,0.01,1e-4,40 | SPAN,6,S | SPAN,2,W | SUPPORT,A,FIXED | SUPPORT,B,ROLLER | "
                              "SUPPORT,C,ROLLER | POINT,AB,DOWN,10,3";
    EXPECT_CLOSE(collapse(model), (100 + 200 + 40) / 30.0);
    EXPECT_EQ(toText(plastic(model, "MECHANISM")(3, MemberAt)), "BC");
}

TEST(Plastic, PartialCollapseGivesTheMomentsThatOccur) {
    // The unloaded span stays elastic, so half of the hinge's moment is carried over to its fixed end.
    const Grid moments =
        plastic(section + "SPAN,6,S | SPAN,6,S | SUPPORT,A,FIXED | SUPPORT,B,ROLLER | SUPPORT,C,FIXED | UDL,AB,DOWN,10",
                "MOMENTS");
    ASSERT_EQ(moments.rows(), 7U) << printed(moments);
    EXPECT_AGREES(numberIn(moments(4, 2)), -100);
    EXPECT_AGREES(numberIn(moments(5, 2)), 50);
    EXPECT_AGREES(numberIn(moments(6, 4)), 16 * 100 / 360.0);
}

TEST(Plastic, AHingeMovesWithThePeak) {
    // The propped end's half is loaded. The span yields first, at the elastic peak R²/2w with R = 41wL/128.
    const std::string model =
        "SECTION,S,2e8,0.01,2e-4,100 | SECTION,T,2e8,0.01,2e-4,200 | SPAN,4,T | SPAN,4,S | "
        "SUPPORT,A,FIXED | SUPPORT,C,ROLLER | UDL,BC,DOWN,10";
    const Grid hinges = plastic(model, "HINGES");
    ASSERT_EQ(hinges.rows(), 3U) << printed(hinges);
    const double reaction = 41 * 80 / 128.0;
    EXPECT_CLOSE(numberIn(hinges(1, XAt)), 4 - reaction / 10);
    EXPECT_CLOSE(numberIn(hinges(1, FactorAt)), 100 * 20 / (reaction * reaction));
    // At collapse a peak of Mp stands d from the prop: w·d²/2 = 100, and 8·w·d − 24·w = −200.
    const double d = std::sqrt(40.0) - 4;
    EXPECT_CLOSE(numberIn(hinges(2, FactorAt)), 20 / (d * d));
    EXPECT_MENTIONS(toText(hinges(1, FateAt)), "moves to BC at x = " + figure(4 - d, 5));
}

TEST(Plastic, LaterHingesFeelTheOneThatHasMoved) {
    // From the force method on three redundants, with 6,001 sections a member and 1,500 implicit load steps.
    const Grid hinges = plastic(
        "SECTION,S,2e8,,5e-5,120 | SECTION,T,2e8,,4e-4,100 | NODE,A,0,0 | NODE,B,0,4 | NODE,C,6,4 | "
        "NODE,D,6,0 | MEMBER,AB,A,B,S | MEMBER,BC,B,C,T | MEMBER,DC,D,C,S | SUPPORT,A,FIXED | "
        "SUPPORT,D,FIXED | UDL,BC,DOWN,10 | LOAD,B,RIGHT,20",
        "HINGES");
    ASSERT_EQ(hinges.rows(), 5U) << printed(hinges);
    const std::array factors{2.570181, 3.031160, 3.397809};
    for (std::size_t k = 0; k < factors.size(); ++k) EXPECT_NEAR(numberIn(hinges(k + 1, FactorAt)), factors[k], 2e-6);
}

TEST(Plastic, AHingeUnloads) {
    // The settlement yields the wall in sagging; once the span has a hinge too, the load turns the wall's moment round.
    const Grid hinges = plastic(builtIn + "SETTLE,B,UP,0.2 | POINT,AB,DOWN,10,3", "HINGES");
    ASSERT_EQ(hinges.rows(), 5U) << printed(hinges);
    EXPECT_MENTIONS(toText(hinges(2, FateAt)), "unloads");
    EXPECT_CLOSE(numberIn(hinges(4, FactorAt)), 800 / 60.0);
}

TEST(Plastic, ImposedMovementsLeaveTheCollapseLoadAlone) {
    EXPECT_CLOSE(collapse(propped + "POINT,AB,DOWN,10,3 | SETTLE,B,DOWN,0.05"), 10);
}

TEST(Plastic, CouplesHingesSpringsAndBars) {
    EXPECT_CLOSE(collapse(builtIn + "COUPLE,AB,CW,50,2"), 4);
    EXPECT_CLOSE(collapse(section + "SPAN,6,S | SUPPORT,A,PINNED | SUPPORT,B,ROLLER | COUPLE,AB,CW,50,0"), 2);
    EXPECT_CLOSE(collapse(builtIn + "HINGE,AB,2 | POINT,AB,DOWN,10,2"), (100 / 2.0 + 100 / 4.0) / 10);
    EXPECT_CLOSE(collapse(builtIn + "RELEASE,AB,J,V | UDL,AB,DOWN,10"), 200 / 180.0);
    EXPECT_CLOSE(collapse(section + "SPAN,6,S | SUPPORT,A,FIXED | SPRING,B,Y,500 | POINT,AB,DOWN,10,3"), 10);
    EXPECT_CLOSE(collapse(fixedPortal + "SECTION,T,2e8,0.001 | BAR,AC,A,C,T | POINT,BC,DOWN,50,3 | LOAD,B,RIGHT,300"),
                 400 / 150.0);
}

TEST(Plastic, SemiRigidEndsChangeTheOrderOfTheHingesButNotTheLoad) {
    // With r = 1/4 the end moments are a third of wL²/12, so midspan yields first, under 45 − 10.
    const std::string model = builtIn + phrase("UDL,AB,DOWN,10 | SEMIRIGID,AB,BOTH,{}", 4e4 / 6);
    EXPECT_CLOSE(collapse(model), 16 * 100 / 360.0);
    const Grid hinges = plastic(model, "HINGES");
    EXPECT_AGREES(numberIn(hinges(1, XAt)), 3);
    EXPECT_CLOSE(numberIn(hinges(1, FactorAt)), 100 / 35.0);
    EXPECT_MENTIONS(printed(plastic(model, "STEPS")), "λ = 400 ÷ 90");
}

TEST(Plastic, RigidMembersAndTurnedSpringsNeverYield) {
    const std::string zones = section + "SPAN,1,RIGID | SPAN,4,S | SPAN,1,RIGID | SUPPORT,A,FIXED | UDL,ALL,DOWN,10 | ";
    EXPECT_CLOSE(collapse(zones + "SUPPORT,D,FIXED"), 16 * 100 / 160.0);
    EXPECT_CLOSE(collapse(zones + "SUPPORT,D,FIXED | SEMIRIGID,AB,I,1e3"), 16 * 100 / 160.0);
    // The rigid end turns with the span, which is then a propped cantilever 5 long.
    EXPECT_CLOSE(collapse(zones + "SUPPORT,D,ROLLER"), (6 + 4 * std::sqrt(2.0)) * 100 / 250);
    EXPECT_EQ(plastic(zones + "SUPPORT,D,FIXED", "HINGES").rows(), 4U);
    EXPECT_MENTIONS(refusal("SA_PLASTIC", zones, R"("STEPS")"), "the RIGID member AB");
    EXPECT_MENTIONS(refusal("SA_PLASTIC", "SPAN,6,RIGID | SUPPORT,A,FIXED | LOAD,B,DOWN,1"), "bend nothing");

    const std::string span = section + "SPAN,6,S | SUPPORT,A,FIXED | POINT,AB,DOWN,10,3 | ";
    EXPECT_CLOSE(collapse(span + "SPRING,B,X,500,30"), 10);
    EXPECT_CLOSE(collapse(span + "SPRING,B,Y,500,90"), 100 / 30.0);
    EXPECT_MENTIONS(printed(plastic(span + "SPRING,B,X,500,30", "STEPS")), "λ = 300 ÷ 30");
    EXPECT_MENTIONS(refusal("SA_PLASTIC", span + "TENDON,AB,100,0,0.1,0"), "the TENDON in AB");
}

TEST(Plastic, ATaperYieldsWhereItIsMostUsed) {
    // √Mp falls from 20 to 5 over 3, so P·s / (5 + 5s)² peaks at s = 1 from the tip.
    const std::string model =
        "SECTION,S,2e8,,8e-4,400 | SECTION,T,2e8,,1.25e-5,25 | SPAN,3,S | TAPER,AB,T | "
        "SUPPORT,A,FIXED | LOAD,B,DOWN,10";
    EXPECT_AGREES(collapse(model), 10);
    EXPECT_NEAR(numberIn(plastic(model, "HINGES")(1, XAt)), 2, 1e-6);
}

TEST(Plastic, EachTaperStartsFromTheMembersOwnSection) {
    // Mp steps down from 400 to 100 where the second taper starts, 2 from the tip.
    EXPECT_AGREES(collapse(section + "SECTION,T,2e8,0.02,16e-4,400 | SPAN,6,S | TAPER,AB,T,0,1 | TAPER,AB,T,2,3 | "
                                     "SUPPORT,B,FIXED | LOAD,A,DOWN,10"),
                  100 / 20.0);
}

TEST(Plastic, UnitsChangeNothing) {
    EXPECT_CLOSE(
        collapse("SECTION,S,2e5,1e4,2e8,1e8 | SPAN,6000,S | SUPPORT,A,FIXED | SUPPORT,B,ROLLER | UDL,AB,DOWN,10"),
        (6 + 4 * std::sqrt(2.0)) * 100 / 360);
}

TEST(Plastic, MpIsSizedForALoadFactor) {
    EXPECT_CLOSE(numberIn(table("SA_PLASTIC", builtIn + "UDL,AB,DOWN,10", R"("REQUIRED";;1.7)")(1, 2)), 1.7 * 360 / 16);
}

TEST(Plastic, TheReportListsEveryCaseAndNamesTheWorst) {
    const std::string model =
        builtIn + "CASE,Dead | UDL,AB,DOWN,10 | CASE,Thrust | POINT,AB,LEFT,5,2 | COMBO,ULS,2,Dead";
    const Grid report = table("SA_PLASTIC", model);
    EXPECT_MENTIONS(toText(report(0, 0)), "2.22222 under ULS");
    EXPECT_MENTIONS(toText(report(0, 0)), "none for Thrust");
    EXPECT_MENTIONS(toText(table("SA_PLASTIC", model, R"(;"Dead")")(0, 0)),
                    "OK: plastic collapse at a load factor of 4.44444");
}

TEST(Plastic, WhatItCannotDoIsRefusedByName) {
    const auto why = [](const std::string& model) { return refusal("SA_PLASTIC", model); };
    EXPECT_MENTIONS(why("SPAN,6,EI | SUPPORT,A,FIXED | UDL,AB,DOWN,1"), "no Mp");
    EXPECT_MENTIONS(why(propped + "LOAD,B,LEFT,10"), "bend nothing");
    EXPECT_MENTIONS(why(propped + "SETTLE,B,DOWN,0.01"), "no plastic collapse");
    EXPECT_MENTIONS(why(fixedPortal + "MEMBER,AC,A,C,S | LOAD,B,RIGHT,10"), "no plastic collapse");
    EXPECT_MENTIONS(why(propped + "UDL,AB,DOWN,1 | OPTION,PDELTA"), "PDELTA");
    EXPECT_MENTIONS(why(propped + "UDL,AB,DOWN,1 | LIFTOFF,B"), "LIFTOFF");
    EXPECT_MENTIONS(why(propped + "AXLE,10,0"), "moving");
    EXPECT_MENTIONS(why(builtIn + "PROPERTY,S,G,8e7,J,1e-4,IY,1e-4 | OPTION,SPACE | UDL,AB,DOWN,1"), "space");
    EXPECT_MENTIONS(why(section + "NODE,A,0,0 | NODE,B,9,0 | ARCH,R,A,B,2,S | SUPPORT,A,FIXED | POINT,R,DOWN,1,3"),
                    "ARCH");
}

TEST(Plastic, ALargeRegularFrameIsProved) {
    const Grid summary =
        plastic("SECTION,S,2e8,0.01,3e-4,125 | FRAME,6x6,20x4,S,S | UDL,BEAMS,DOWN,10 | LOAD,A*,RIGHT,1.5", "SUMMARY");
    EXPECT_AGREES(numberIn(summary(1, 4)), numberIn(summary(1, 6)));
    EXPECT_LT(numberIn(summary(1, 0)), 16 * 125 / 360.0);
}

TEST(Plastic, TwoThousandMembersCollapseAsByHand) {
    const std::string frame = section + "SECTION,C,2e8,0.02,4e-4,1000 | FRAME,20x6,50x4,C,S | ";
    // A thousand beams tie, and one is shown.
    const Grid beams = plastic(frame + "UDL,BEAMS,DOWN,10", "SUMMARY");
    EXPECT_CLOSE(numberIn(beams(1, 0)), 16 * 100 / 360.0);
    EXPECT_EQ(numberIn(beams(1, 2)), 3);

    // The columns turn about their feet, and every beam hinges at both ends.
    const std::string swaying = frame + "LOAD,A50,RIGHT,100";
    EXPECT_CLOSE(collapse(swaying), (21 * 1000 + 2000 * 100) / (100 * 200.0));
    EXPECT_EQ(kindOf(swaying), "sway");
    EXPECT_MENTIONS(refusal("SA_PLASTIC", swaying, R"("HINGES")"), "at most 200 hinges");
    EXPECT_MENTIONS(toText(table("SA_PLASTIC", swaying)(0, 0)), "2021 hinges");

    const Grid hinges = plastic(frame + "UDL,A9-B9,DOWN,10", "HINGES");
    ASSERT_EQ(hinges.rows(), 4U) << printed(hinges);
    EXPECT_CLOSE(numberIn(hinges(3, FactorAt)), 16 * 100 / 360.0);
}

TEST(Plastic, TheInteriorPointMethodFindsWhatTheSimplexMethodDoes) {
    std::vector<std::string> models{
        propped + "UDL,AB,DOWN,10 | SETTLE,B,DOWN,0.5",
        propped + "UVL,AB,DOWN,-8,10 | SECTION,T,2e8,0.01,1e-4,40 | TAPER,AB,T",
        builtIn + "HINGE,AB,2 | UDL,AB,DOWN,10 | COUPLE,AB,CW,20,4",
        gable + "UDL,ALL,DOWN,10 | SPRING,B,X,100,20",
        section + "SPAN,6,S | SUPPORT,A,PINNED | SUPPORT,B,ROLLER | UVL,AB,DOWN,0,10",
    };
    for (unsigned seed = 1; seed <= 40; ++seed) models.push_back(RandomFrame(seed, seed % 2 == 0).text());
    for (const std::string& model : models) {
        SCOPED_TRACE(model);
        const Analysis analysis(tableFrom(model));
        const sa::plastic::Frame frame(analysis.solver(), analysis.model().cases[0].loading);
        const sa::plastic::LimitLoad limit = findLimitLoadFromWithin(sa::plastic::Statics(frame), 1e-4).value();
        EXPECT_CLOSE(limit.safe.front().factor, collapse(model));
        EXPECT_CLOSE(mechanismOf(frame, limit.hinges).value().factor(), collapse(model));
    }
}

TEST(Plastic, ALargeFrameWithNoMechanismSaysSo) {
    const std::string frame = section + "FRAME,6x6,8x4,S,S | ";
    EXPECT_MENTIONS(refusal("SA_PLASTIC", frame + "SETTLE,B0,DOWN,0.01"), "no plastic collapse");
    EXPECT_MENTIONS(refusal("SA_PLASTIC", frame + "LOAD,B8,DOWN,10"), "no plastic collapse");
}

TEST(Plastic, OnRandomFramesTheBoundsMeetAndSplittingChangesNothing) {
    for (unsigned seed = 1; seed <= 12; ++seed) {
        const std::string whole = RandomFrame(seed, false).text();
        const std::string split = RandomFrame(seed, true).text();
        SCOPED_TRACE(whole);
        const Grid summary = plastic(whole, "SUMMARY");
        EXPECT_AGREES(numberIn(summary(1, 4)), numberIn(summary(1, 6)));
        EXPECT_LE(numberIn(summary(1, 5)), 1 + 1e-12);
        EXPECT_AGREES(collapse(split), collapse(whole));
        if (seed > 4) continue;
        const Grid hinges = plastic(whole, "HINGES");
        const Grid splitHinges = plastic(split, "HINGES");
        ASSERT_EQ(hinges.rows(), splitHinges.rows()) << printed(hinges) << printed(splitHinges);
        for (std::size_t row = 1; row < hinges.rows(); ++row) {
            EXPECT_NEAR(numberIn(splitHinges(row, FactorAt)) / numberIn(hinges(row, FactorAt)), 1, 1e-5);
        }
    }
}

}  // namespace
}  // namespace sa::test
