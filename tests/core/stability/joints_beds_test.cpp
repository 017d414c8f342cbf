// Buckling, vibration and second order with semi-rigid ends, rigid parts, turned springs, beds and tendons.

#include "reader/reader.h"
#include "stability/second_order.h"
#include "stability/section.h"
#include "support/frames.h"

namespace sa::test {
namespace {

const std::string inSecondOrder = "OPTION,PDELTA | ";
const std::string withMass = "PROPERTY,S,MASS,0.5 | ";

double criticalFactor(const std::string& model, int mode = 1) {
    return result(model, phrase(R"("BUCKLING";{})", mode));
}
double omegaSquared(const std::string& model, int mode = 1) {
    return std::pow(2 * pi * result(model, phrase(R"("FREQUENCY";{})", mode)), 2);
}

/// In the first modes of both kinds, with and without a preload, and in these second-order results.
void expectSameStructure(const std::string& model, const std::string& plain, const std::vector<std::string>& results,
                         double tolerance = limitTolerance, int modes = 3) {
    const auto agree = [&](const std::string& option, const std::string& arguments) {
        const double expected = result(option + plain, arguments);
        EXPECT_NEAR(result(option + model, arguments), expected, tolerance * std::abs(expected)) << option << arguments;
    };
    for (int mode = 1; mode <= modes; ++mode) {
        agree("", phrase(R"("BUCKLING";{})", mode));
        for (const char* option : {"", "OPTION,PRELOAD | "}) agree(option, phrase(R"("FREQUENCY";{})", mode));
    }
    for (const std::string& arguments : results) agree(inSecondOrder, arguments);
}

TEST(SemiRigidStability, AColumnOnASpringyFoot) {
    const std::string pole = section + column + "SUPPORT,A,FIXED | SEMIRIGID,AB,I,6000 | ";
    const double root = findRoot([](double x) { return x * std::tan(x) - 6000 * 5 / EI; }, 0.1, 1.5);
    EXPECT_AGREES(criticalFactor(pole + "LOAD,B,DOWN,1"), root * root * EI / 25);
    // M = H·t / (1 − P·t / C), with t = tan(kL) / k.
    const double k = std::sqrt(500 / EI);
    const double arm = std::tan(5 * k) / k;
    EXPECT_AGREES(result(inSecondOrder + pole + "LOAD,B,10,-500", R"("MI";"AB")"), -10 * arm / (1 - 500 * arm / 6000));
}

TEST(SemiRigidStability, EndsOnSupportsAreSpringsInBothPlanes) {
    const std::string beam = "OPTION,SPACE | " + section + withMass +
                             "SECTION,T,2e8,0.02,5e-4 | PROPERTY,S,IY,1e-4,J,1e-4,G,8e7,AS,4e-3,ASZ,1e-3 | "
                             "PROPERTY,T,IY,2e-4,J,1e-4,G,8e7,AS,5e-3 | SPAN,8,S | TAPER,AB,T,5,8 | LOAD,B,LEFT,900 | "
                             "POINT,AB,DOWN,30,3 | UDL,AB,Z,4 | ";
    expectSameStructure(
        beam + "SUPPORT,A,FIXED | SUPPORT,B,Y Z RX RY RZ | SEMIRIGID,AB,BOTH,9000 | SEMIRIGID,AB,J,4000,MY",
        beam + "SUPPORT,A,X Y Z RX RY | SUPPORT,B,Y Z RX | SPRING,A,RZ,9000 | SPRING,B,RZ,9000 | SPRING,B,RY,4000",
        {R"("MI";"AB")", R"("MMAX";"AB")", R"("MY";"AB";7)", R"("DEFLECTION";"AB";2)", R"("SLOPE";"AB";7.9)"});
}

TEST(SemiRigidStability, APortalSwaysAgainstBeamAndSpringsInSeries) {
    const std::string frame =
        "SECTION,S,2e8,,2e-4 | " + portal + "SUPPORT,A,PINNED | SUPPORT,D,PINNED | LOAD,B,DOWN,1 | LOAD,C,DOWN,1 | ";
    const double restraint = 1 / (6 / (6 * EI) + 1 / 15000.0);
    const double root = findRoot([&](double x) { return x * std::tan(x) - restraint * 4 / EI; }, 0.1, 1.5);
    EXPECT_AGREES(criticalFactor(frame + "SEMIRIGID,BC,BOTH,15000"), root * root * EI / 16);
}

TEST(RigidStability, APostOnASpring) {
    const std::string post = "NODE,A,0,0 | NODE,B,0,5 | MEMBER,AB,A,B,RIGID | PROPERTY,RIGID,MASS,3 | ";
    for (const char* foot : {"SUPPORT,A,PINNED | SPRING,A,RZ,1000 | ", "SUPPORT,A,FIXED | SEMIRIGID,AB,I,1000 | "}) {
        // Its own weight acts at half the height.
        const std::string model = post + foot + "LOAD,B,2,-40 | UDL,AB,DOWN,8 | ";
        const double tilting = 40 * 5 + 40 * 2.5;
        EXPECT_AGREES(criticalFactor(model), 1000 / tilting);
        EXPECT_EQ(printed(table("SA_MODES", model, R"("BUCKLING")")).find("for want of"), std::string::npos);
        EXPECT_AGREES(omegaSquared(model), 1000 / 125.0);
        EXPECT_AGREES(omegaSquared(model + "OPTION,PRELOAD"), (1000 - tilting) / 125);
        const double lean = 10 / (1000 - tilting);
        EXPECT_AGREES(result(inSecondOrder + model, R"("DX";"B")"), 5 * lean);
        EXPECT_AGREES(result(inSecondOrder + model, R"("M";"AB";3)"), -(2 * 2 + 40 * 2 * lean + 16 * lean));
    }
}

TEST(RigidStability, JointZonesAreTheLimitOfStiffMembers) {
    const auto frame = [](const char* stiff) {
        return section + withMass +
               phrase(
                   "SECTION,V,2e8,1e5,2e3 | PROPERTY,{0},MASS,0.7 | NODE,A,0,0 | NODE,B,0,4 | NODE,P,0.6,4.3 | "
                   "NODE,C,6,4.3 | NODE,Q,6,3.5 | NODE,D,6,0 | MEMBER,AB,A,B,S | MEMBER,BP,B,P,{0} | MEMBER,PC,P,C,S | "
                   "MEMBER,CQ,C,Q,{0} | MEMBER,DQ,D,Q,S | SEMIRIGID,CQ,I,30000 | SUPPORT,A,FIXED | SUPPORT,D,PINNED | "
                   "UDL,PC,DOWN,300 | POINT,BP,DOWN,400,0.3 | LOAD,B,RIGHT,50",
                   stiff);
    };
    expectSameStructure(frame("RIGID"), frame("V"),
                        {R"("DX";"C")", R"("MJ";"CQ")", R"("M";"BP";0.5)", R"("V";"BP";0.1)"}, 1e-5);
}

TEST(RigidStability, AClosedRigidFrameLeansAlikeWhicheverWayItsMembersRun) {
    const std::string box =
        inSecondOrder +
        "NODE,A,0,0 | NODE,B,0,4 | NODE,C,3,4 | NODE,D,3,0 | MEMBER,BC,B,C,RIGID | MEMBER,DC,D,C,RIGID | "
        "MEMBER,AD,A,D,RIGID | SUPPORT,A,PINNED | SPRING,D,Y,200 | LOAD,B,10,-200 | ";
    const std::string upwards = box + "MEMBER,AB,A,B,RIGID";
    EXPECT_AGREES(result(upwards, R"("MI";"BC")"), result(box + "MEMBER,AB,B,A,RIGID", R"("MI";"BC")"));
}

TEST(RigidStability, AFloorSwaysAndTwistsOnItsColumns) {
    std::string floor =
        section + "PROPERTY,S,IY,2e-4,J,1e-5,G,8e7 | NODE,M,0,5,0 | DIAPHRAGM,M,T* | MASS,M,20 | MASS,M,400,RY | ";
    for (int k = 0; k < 4; ++k) {
        floor += phrase(
            "NODE,F{0},{1},0,{2} | NODE,T{0},{1},5,{2} | MEMBER,C{0},F{0},T{0},S | SUPPORT,F{0},FIXED | "
            "LOAD,T{0},DOWN,1000 | ",
            k, k % 2 == 0 ? 3 : -3, k < 2 ? 2 : -2);
    }
    const double k = std::sqrt(1000 / EI);
    const double loaded = 1000 * k / (std::tan(5 * k) - 5 * k);
    const auto twisting = [](double sway) { return 4 * (13 * sway + 800 / 5.0); };
    EXPECT_AGREES(criticalFactor(floor), pi * pi * EI / 100 / 1000);
    EXPECT_AGREES(omegaSquared(floor, 1), twisting(3 * EI / 125) / 400);
    EXPECT_AGREES(omegaSquared(floor, 3), 4 * 3 * EI / 125 / 20);
    EXPECT_AGREES(omegaSquared(floor + "OPTION,PRELOAD"), twisting(loaded) / 400);
    const Grid modes = table("SA_MODES", floor, R"("VIBRATION";3;;"VALUES")");
    EXPECT_AGREES(numberIn(modes(2, 4)), 1);
    EXPECT_AGREES(numberIn(modes(3, 6)), 1);
    EXPECT_AGREES(result(inSecondOrder + floor + "LOAD,M,X,10", R"("DX";"M")"), 10 / (4 * loaded));
}

TEST(TurnedSpringStability, ActsAsALongBar) {
    const std::string pole = section + withMass + column + "SUPPORT,A,FIXED | LOAD,B,20,-2000 | ";
    expectSameStructure(pole + "SPRING,B,X,700,30",
                        pole + phrase("SECTION,W,7e11,1 | NODE,F,{},{} | SUPPORT,F,PINNED | BAR,W,B,F,W",
                                      1e9 * std::cos(pi / 6), 5 + 5e8),
                        {R"("DX";"B")", R"("MI";"AB")"});
}

std::string pinnedOnBed(double length) {
    return section + withMass +
           phrase("SPAN,{},S | SUPPORT,A,PINNED | SUPPORT,B,ROLLER | FOUNDATION,AB,9000 | ", length);
}

TEST(BedStability, APinnedBeamBucklesInTheBedsOwnWaves) {
    for (const double length : {2.0, 12.0, 150.0}) {
        std::vector<double> loads;
        for (int n = 1; n < 100; ++n)
            loads.push_back(EI * std::pow(n * pi / length, 2) + 9000 * std::pow(length / (n * pi), 2));
        std::sort(loads.begin(), loads.end());
        for (int mode = 1; mode <= 3; ++mode)
            EXPECT_AGREES(criticalFactor(pinnedOnBed(length) + "LOAD,B,LEFT,1", mode), loads[mode - 1]);
    }
    EXPECT_NEAR(criticalFactor(pinnedOnBed(300) + "LOAD,B,LEFT,1") / (2 * std::sqrt(9000 * EI)), 1, 1e-3);
}

TEST(BedStability, TheBedAddsToEveryFrequency) {
    const std::string beam = pinnedOnBed(8) + "LOAD,B,LEFT,5000 | ";
    for (int mode = 1; mode <= 2; ++mode) {
        const double wave = mode * pi / 8;
        EXPECT_AGREES(omegaSquared(beam, mode), (EI * std::pow(wave, 4) + 9000) / 0.5);
        EXPECT_AGREES(omegaSquared(beam + "OPTION,PRELOAD", mode),
                      (EI * std::pow(wave, 4) - 5000 * wave * wave + 9000) / 0.5);
    }
    EXPECT_AGREES(numberIn(table("SA_MODES", beam, R"("VIBRATION";1;;"VALUES")")(1, 5)), 8 / (pi * pi));
    // A free strip bounces and rocks unbent at one frequency, and the bounce has all the mass.
    for (const char* kind : {"S", "RIGID"}) {
        const std::string strip =
            section + phrase("SPAN,8,{0} | PROPERTY,{0},MASS,0.5 | SUPPORT,A,X | FOUNDATION,AB,9000", kind);
        const Grid modes = table("SA_MODES", strip, R"("VIBRATION";2;;"VALUES")");
        for (std::size_t mode = 1; mode <= 2; ++mode) EXPECT_AGREES(numberIn(modes(mode, 3)), std::sqrt(9000 / 0.5));
        EXPECT_AGREES(numberIn(modes(1, 5)), 1);
        EXPECT_AGREES(numberIn(modes(1, 8)), 4);
    }
}

TEST(BedStability, SecondOrderAgreesWithTheSineSeries) {
    for (const double length : {6.0, 60.0}) {
        for (const double push : {30000.0, -30000.0}) {
            const double x = 0.45 * length;
            const double a = 0.4 * length;
            double deflection = 0;
            // Less a plain beam's series, whose sum is known, the moment's converges fast.
            double moment = 50 * a * (length - x) / length;
            for (int n = 1; n < 20000; ++n) {
                const double s = n * pi / length;
                const double term = 2 * 50 / length * std::sin(s * a) * std::sin(s * x);
                const double stiffness = EI * std::pow(s, 4) - push * s * s + 9000;
                deflection -= term / stiffness;
                moment += term * (EI * s * s / stiffness - 1 / (s * s));
            }
            const std::string beam =
                inSecondOrder + pinnedOnBed(length) + phrase("LOAD,B,LEFT,{} | POINT,AB,DOWN,50,{}", push, a);
            EXPECT_AGREES(result(beam, phrase(R"("DEFLECTION";"AB";{})", x)), deflection);
            EXPECT_AGREES(result(beam, phrase(R"("M";"AB";{})", x)), moment);
            EXPECT_EQ(result(beam, R"("MJ";"AB")"), 0);
        }
    }
}

TEST(BedStability, ARigidFootingTilts) {
    const std::string footing = "SPAN,4,RIGID | SUPPORT,A,X | FOUNDATION,AB,9000 | LOAD,B,LEFT,3000 | LOAD,B,CCW,10 | ";
    EXPECT_AGREES(criticalFactor(footing), 9000 * 16 / 12.0 / 3000);
    const double tilt = 10 / (9000 * 64 / 12.0 - 3000 * 4);
    EXPECT_AGREES(result(inSecondOrder + footing, R"("DY";"B")"), 2 * tilt);
    EXPECT_AGREES(result(inSecondOrder + footing, R"("M";"AB";2)"), 5);
}

TEST(BedStability, HingesAndSpringsWithinOneMemberAreThoseOfSeveral) {
    const std::string common = section + withMass +
                               "PROPERTY,S,G,8e7,AS,2e-3 | NODE,A,0,0 | NODE,D,12,5 | SUPPORT,A,FIXED | "
                               "LOAD,D,-1200,-500 | FOUNDATION,ALL,9000 | UDL,ALL,DOWN,20 | UDL,ALL,CW,3 | ";
    expectSameStructure(
        common + "MEMBER,M,A,D,S,J | HINGE,M,2.6 | HINGE,M,7.8 | SEMIRIGID,M,I,5000",
        common +
            "NODE,B,2.4,1 | NODE,C,7.2,3 | MEMBER,M,A,B,S,J | MEMBER,N,C,B,S | MEMBER,O,C,D,S,I | SEMIRIGID,M,I,5000",
        {R"("DY";"D")", R"("MI";"M")", R"("V";"M";1)"});
}

TEST(BedStability, ABedMayCoverAStretch) {
    const std::string common = section + withMass + "SUPPORT,A,PINNED | ";
    Model whole =
        readModel(tableFrom(common + "SPAN,12,S | SUPPORT,B,ROLLER | LOAD,B,LEFT,3000 | UDL,AB,DOWN,10")).model;
    whole.structure.members[0].beds = {{2, 7, 9000}};
    const std::string split =
        common +
        "SPAN,2,S | SPAN,5,S | SPAN,5,S | SUPPORT,D,ROLLER | LOAD,D,LEFT,3000 | UDL,ALL,DOWN,10 | FOUNDATION,BC,9000";
    const Solver solver(whole.structure);
    const Loading& loading = whole.cases[0].loading;
    EXPECT_AGREES(bucklingModes(solver, loading, solver.solve(loading), 2).found[1].value, criticalFactor(split, 2));
    EXPECT_AGREES(vibrationModes({whole}, solver, 2).found[1].value, result(split, R"("FREQUENCY";2)"));
    EXPECT_AGREES(solveSecondOrder(solver, loading).response(0)->state(9, Side::After).force[RZ],
                  result(inSecondOrder + split, R"("M";"CD";2)"));
}

TEST(TendonStability, ATendonDoesNotSoftenItsOwnMember) {
    // Twice the Euler load.
    const std::string beam =
        section + withMass + "SPAN,10,S | SUPPORT,A,PINNED | SUPPORT,B,ROLLER | TENDON,AB,8000,0,0.1,0 | ";
    const double eulerLoad = pi * pi * EI / 100;
    EXPECT_MENTIONS(refusal("SA_RESULT", beam, R"("BUCKLING")"), "does not multiply a TENDON");
    EXPECT_AGREES(criticalFactor(beam + "LOAD,B,LEFT,1000"), eulerLoad / 1000);
    EXPECT_AGREES(omegaSquared(beam + "OPTION,PRELOAD"), omegaSquared(beam));
    EXPECT_AGREES(result(inSecondOrder + beam, R"("M";"AB";5)"), -800);
    // Its lift of 64 is amplified by the outer force alone.
    const std::string pushed = inSecondOrder + beam + "LOAD,B,LEFT,1000";
    EXPECT_AGREES(result(pushed, R"("MMIN";"AB")"), -64 * EI / 1000 * (1 / std::cos(5 * std::sqrt(1000 / EI)) - 1));
    for (const char* force : {R"("N";"AB";0)", R"("N";"AB";4)", R"("NMAX";"AB")"})
        EXPECT_AGREES(result(pushed, force), -9000);
}

TEST(TendonStability, SecondaryForcesStandWhileTheLoadsGrow) {
    // The tie shortens, and so compresses the strut beside it by half its prestress. A load is shared equally too.
    const auto pair = [](double prestress) {
        return section + phrase(
                             "SECTION,T,2e8,0.01,1 | NODE,A,0,0 | NODE,B,10,0 | BAR,Strut,A,B,S | MEMBER,Tie,A,B,T | "
                             "SUPPORT,A,PINNED | SUPPORT,B,ROLLER | LOAD,B,LEFT,200 | TENDON,Tie,{},0,0,0",
                             prestress);
    };
    const double eulerLoad = pi * pi * EI / 100;
    EXPECT_AGREES(criticalFactor(pair(3000)), (eulerLoad - 1500) / 100);
    EXPECT_AGREES(numberIn(table("SA_MODES", pair(3000), R"("BUCKLING";1;;"LENGTHS")")(1, 4)), 1);
    EXPECT_MENTIONS(refusal("SA_RESULT", pair(8000), R"("BUCKLING")"), "prestress alone");
    EXPECT_MENTIONS(refusal("SA_RESULT", inSecondOrder + pair(8000), R"("DX";"B")"), "prestress alone");
}

TEST(SecondOrderLoads, ASpreadCoupleAndAGradientAcrossZ) {
    // On a cantilever an even couple bends as a force at the tip does.
    const std::string pole = inSecondOrder + section + column + "SUPPORT,A,FIXED | LOAD,B,DOWN,2000 | ";
    const double k = std::sqrt(2000 / EI);
    EXPECT_AGREES(result(pole + "UDL,AB,CW,10", R"("MI";"AB")"), -10 * std::tan(5 * k) / k);
    // A free curvature κ moves its tip by κ·(sec kL − 1) / k².
    const std::string heated = pole + "OPTION,SPACE | PROPERTY,S,IY,2e-4,J,1,G,1,ALPHA,1e-5,WIDTH,0.2 | TEMP,AB,0,0,20";
    EXPECT_AGREES(std::abs(result(heated, R"("DZ";"B")")), 1e-3 * (1 / std::cos(5 * k) - 1) / (k * k));
}

}  // namespace
}  // namespace sa::test
