// Semi-rigid ends, rigid members, diaphragms and turned springs.

#include <gtest/gtest.h>

#include <cmath>

#include "cells/text.h"
#include "support/sheet.h"

namespace sa::test {
namespace {

std::string firstWarning(const std::string& model) {
    return toText(table("SA_CHECK", model)(0, 0));
}

TEST(SemiRigidEnds, RelieveAFixedBeamByTheirFixity) {
    for (const double k : {1e-3, 6000.0, 1e12}) {
        const std::string beam =
            phrase("EI,12000 | SPAN,6,EI | SUPPORT,ALL,FIXED | SEMIRIGID,AB,BOTH,{} | UDL,AB,DOWN,10", k);
        const double M = 30 / (1 + 2 * 12000 / (k * 6));
        EXPECT_NEAR(result(beam, R"("MI";"AB")"), -M, 1e-11);
        EXPECT_NEAR(result(beam, R"("SLOPE";"AB";0)"), -M / k, 1e-14);
        EXPECT_CLOSE(result(beam, R"("DEFLECTION";"AB";3)"), -(5 * 10 * 1296 / 384.0 - M * 36 / 8) / 12000);
    }
}

TEST(SemiRigidEnds, OfNoStiffnessAreHinges) {
    const std::string beam = "SPAN,8,EI | SUPPORT,ALL,FIXED | SEMIRIGID,AB,J,0 | UDL,AB,DOWN,3";
    EXPECT_CLOSE(result(beam, R"("MI";"AB")"), -24);
    EXPECT_EQ(result(beam, R"("MJ";"AB")"), 0);
}

TEST(SemiRigidEnds, ActAsASupportsSpringOnAnyShapeOfMember) {
    for (const char* member : {"ARCH,M,A,B,2,EI", "MEMBER,M,A,B,EI | TAPER,M,3EI | HINGE,M,7"}) {
        const std::string model = phrase(
            "EI,500 | NODE,A,0,0 | NODE,B,10,1 | {} | SUPPORT,B,FIXED | POINT,M,DOWN,8,3 | COUPLE,M,CW,4,0 | ", member);
        for (const char* asked : {R"("M";"M";5)", R"("SLOPE";"M";0)", R"("DEFLECTION";"M";8)", R"("MZ";"A")"}) {
            EXPECT_CLOSE(result(model + "SUPPORT,A,FIXED | SEMIRIGID,M,I,300", asked),
                         result(model + "SUPPORT,A,PINNED | SPRING,A,RZ,300", asked));
        }
    }
}

TEST(InextensibleMembers, AreNotStretchedByRoundOffInASlopingTaper) {
    const std::string taper = "NODE,A,0,0 | MEMBER,M,A,B,EI | TAPER,M,3EI | SUPPORT,ALL,FIXED | POINT,M,LOCAL Y,8,3 | ";
    EXPECT_CLOSE(result(taper + "NODE,B,12,5", R"("MI";"M")"), result(taper + "NODE,B,13,0", R"("MI";"M")"));
}

TEST(SemiRigidEnds, InSpaceTurnAboutOneAxisEach) {
    const std::string arm =
        "OPTION,SPACE | EI,90 | GJ,1 | SPAN,3,EI | SUPPORT,A,FIXED | LOAD,B,Y,2 | LOAD,B,Z,5 | SEMIRIGID,AB,I,60";
    EXPECT_CLOSE(result(arm, R"("DY";"B")"), 2 * (0.1 + 9 / 60.0));
    EXPECT_CLOSE(result(arm, R"("DZ";"B")"), 5 * 0.1);
    EXPECT_CLOSE(result(arm + " | SEMIRIGID,AB,I,30,MY", R"("DZ";"B")"), 5 * (0.1 + 9 / 30.0));
}

TEST(RigidMembers, CarryALoadToAColumnWithoutBending) {
    for (const double e : {1e-6, 0.5, 400.0}) {
        const std::string bracket = phrase(
            "SECTION,S,2e8,0.024,3e-4 | NODE,A,0,0 | NODE,B,0,3 | NODE,C,{},3 | MEMBER,AB,A,B,S | MEMBER,BC,B,C,RIGID "
            "| SUPPORT,A,FIXED | LOAD,C,DOWN,100",
            e);
        EXPECT_CLOSE(result(bracket, R"("DY";"C")"), -100 * 3 * (1 / 4.8e6 + e * e / 6e4));
        EXPECT_CLOSE(result(bracket, R"("MI";"BC")"), -100 * e);
        EXPECT_CLOSE(result(bracket, R"("VI";"BC")"), 100);
    }
}

TEST(RigidMembers, MakeAShearBuildingOfAFrame) {
    const std::string frame = "EI,1000 | FRAME,2x6,3 3,EI,RIGID | LOAD,A2,RIGHT,30";
    EXPECT_CLOSE(result(frame, R"("DX";"C2")"), 2 * 10 * 27 / 12000.0);
    EXPECT_CLOSE(result(frame, R"("MI";"B0-B1")"), -15);
    EXPECT_EQ(result(frame, R"("RZ";"B1")"), 0);
    EXPECT_EQ(result(frame, R"("FREEDOMS")"), 2);
    EXPECT_TRUE(firstWarning(frame).starts_with("OK"));
}

TEST(RigidMembers, ShareALoadAmongSpringsLinearly) {
    const std::string cap = "SPAN,2,RIGID | SPAN,2,RIGID | SUPPORT,A,X | SPRING,ALL,Y,50 | POINT,AB,DOWN,12,1";
    EXPECT_CLOSE(result(cap, R"("FY";"A")"), 4 + 3);
    EXPECT_CLOSE(result(cap, R"("FY";"C")"), 4 - 3);
    EXPECT_CLOSE(result(cap, R"("M";"AB";1)"), 7);
}

TEST(RigidMembers, ThatAreRedundantShareAsUniformOnesAndSaySo) {
    const std::string beam = "BEAM,4 6,RIGID | UDL,ALL,DOWN,8";
    EXPECT_CLOSE(result(beam, R"("M";"AB";4)"), -8 * (64 + 216) / 80.0);
    EXPECT_MENTIONS(firstWarning(beam), "is held in more ways than it needs");
    EXPECT_MENTIONS(refusal("SA_RESULT", beam + " | SETTLE,B,DOWN,1", R"("FY";"A")"), "which is RIGID");
    EXPECT_CLOSE(result("SPAN,6,RIGID | SUPPORT,ALL,FIXED | POINT,AB,DOWN,9,2", R"("MI";"AB")"), -9 * 2 * 16 / 36.0);
    EXPECT_CLOSE(result("SPAN,8,RIGID | SUPPORT,ALL,FIXED | SEMIRIGID,AB,J,5 | UDL,AB,DOWN,3", R"("MI";"AB")"), -24);
}

TEST(RigidMembers, FollowASettlement) {
    const std::string lever = "SPAN,2,RIGID | SPAN,3,RIGID | SUPPORT,A,PINNED | SUPPORT,B,ROLLER | SETTLE,B,DOWN,0.2";
    EXPECT_CLOSE(result(lever, R"("DY";"C")"), -0.5);
    EXPECT_CLOSE(result(lever + " | SPRING,C,Y,10", R"("M";"AB";2)"), 15);
}

TEST(RigidMembers, TipOnSupportsThatLiftOff) {
    const std::string block = "BEAM,2 2,RIGID | LIFTOFF,ALL | POINT,AB,DOWN,12,1";
    EXPECT_CLOSE(result(block, R"("FY";"A")"), 6);
    EXPECT_EQ(result(block, R"("FY";"C")"), 0);
}

/// Four cantilevers, 3.5 high, at the corners of a square of 6.
std::string fourColumns() {
    std::string model = "SECTION,S,2e8,0.01,2e-4 | PROPERTY,S,IY,2e-4,J,1e-5,G,8e7 | ";
    for (int k = 0; k < 4; ++k) {
        model += phrase("NODE,F{0},{1},0,{2} | NODE,T{0},{1},3.5,{2} | MEMBER,C{0},F{0},T{0},S | ", k,
                        k % 3 == 0 ? -3 : 3, k < 2 ? -3 : 3);
    }
    return model + "SUPPORT,F*,FIXED | ";
}
constexpr double columnSway = 3 * 4e4 / (3.5 * 3.5 * 3.5);
constexpr double floorTwist = 4 * (18 * columnSway + 800 / 3.5);

TEST(Diaphragms, ShareALoadByStiffnessAndDistance) {
    for (const char* rows :
         {"DIAPHRAGM,T0,T1,T2,T3", "DIAPHRAGM,T*", "DIAPHRAGM,T0,T1 | DIAPHRAGM,T2,T3 | DIAPHRAGM,T3,T1"}) {
        const std::string floor = fourColumns() + rows + " | LOAD,T0,X,40";
        EXPECT_CLOSE(result(floor, R"("DX";"T0")"), 10 / columnSway + 40 * 9 / floorTwist);
        EXPECT_CLOSE(result(floor, R"("FX";"F2")"), -10 + columnSway * 40 * 9 / floorTwist);
    }
}

TEST(Diaphragms, TakeLoadsAtANodeOfTheirOwn) {
    const std::string floor = fourColumns() + "NODE,Centre,0,3.5,0 | DIAPHRAGM,Centre,T* | LOAD,Centre,RY,50";
    EXPECT_CLOSE(result(floor, R"("RY";"T2")"), 50 / floorTwist);
    EXPECT_TRUE(firstWarning(floor).starts_with("OK"));
    EXPECT_MENTIONS(refusal("SA_RESULT", floor + " | LOAD,Centre,DOWN,1", R"("RY";"T2")"), "mechanism");
}

TEST(Diaphragms, LeaveTheBeamsInThemWithoutAxialForce) {
    for (const char* section : {"S", "AE", "EI", "RIGID"}) {
        const std::string floor = fourColumns() + phrase("BAR,B,T0,T1,{} | DIAPHRAGM,T* | LOAD,T0,X,40", section);
        EXPECT_EQ(result(floor, R"("N";"B")"), 0) << section;
    }
}

TEST(Diaphragms, SayWhenSupportsCannotShareTheirLoad) {
    EXPECT_MENTIONS(firstWarning(fourColumns() + "DIAPHRAGM,T* | SUPPORT,T*,X | LOAD,T0,X,1"),
                    "only their total reaction");
    EXPECT_MENTIONS(refusal("SA_RESULT", fourColumns() + "DIAPHRAGM,F* | SETTLE,F1,X,1", R"("DX";"T0")"),
                    "deform the DIAPHRAGM");
}

TEST(TurnedSprings, PushAlongTheirOwnAxis) {
    const std::string beam = "SPAN,4,EI | SUPPORT,A,PINNED | SPRING,B,Y,1000,30 | UDL,AB,DOWN,10";
    EXPECT_CLOSE(result(beam, R"("FX";"A")"), 20 / std::sqrt(3));
    EXPECT_CLOSE(result(beam, R"("DY";"B")"), -20 / 750.0);
    EXPECT_CLOSE(result(beam + " | SETTLE,B,LOCAL Y,0.03", R"("DY";"B")"), -20 / 750.0 + 0.06 / std::sqrt(3));
}

TEST(TurnedSprings, LiftOffAlongTheirOwnAxis) {
    const std::string arm = "EI,9 | SPAN,3,EI | SUPPORT,A,FIXED | SPRING,B,Y,4,60 | LIFTOFF,B | LOAD,B,Y,";
    EXPECT_CLOSE(result(arm + "2", R"("DY";"B")"), 2);
    EXPECT_CLOSE(result(arm + "-2", R"("DY";"B")"), -1);
}

}  // namespace
}  // namespace sa::test
