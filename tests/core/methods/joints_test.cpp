// The methods on semi-rigid ends, rigid members, turned springs, foundations, tendons and distributed couples.

#include <gtest/gtest.h>

#include <cmath>

#include "methods/models.h"
#include "methods/written_arithmetic.h"
#include "reader/reader.h"
#include "support/hand_models.h"

namespace sa::test {
namespace {

/// With r = 1/(1 + 3EI/SL) = 1/2 at both ends, the end moments are 3r/(2 + r) of wL²/12: 21.6.
const std::string sprungSpan =
    "EI, 100 | SPAN, 6, EI | SUPPORT, A, FIXED | SUPPORT, B, FIXED | SEMIRIGID, AB, BOTH, 50 | UDL, AB, DOWN, 12";
/// Columns 4 high, fixed at both ends, so that each takes half of the 12 and sways 6·4³/12EI.
const std::string stiffGirder =
    "EI, 100 | NODE, A, 0, 0 | NODE, B, 0, 4 | NODE, C, 6, 4 | NODE, D, 6, 0 | MEMBER, AB, A, B, EI |"
    "MEMBER, BC, B, C, RIGID | MEMBER, DC, D, C, EI | SUPPORT, A, FIXED | SUPPORT, D, FIXED | LOAD, B, RIGHT, 12";

/// Adds loads to some of the model's straight members, and with `joints` makes some of their ends semi-rigid.
std::string withNewKinds(std::string model, Dice& dice, bool joints = true) {
    const Structure structure = readModel(tableFrom(model)).model.structure;
    for (const Member& member : structure.members) {
        if (member.bar || member.shape != Shape::Straight) continue;
        const Section& section = structure.sections[member.section];
        for (const bool atJ : {false, true}) {
            if (!joints || (atJ ? member.releasedJ : member.releasedI)[RZ] || !dice.chance(40)) continue;
            model += phrase("|SEMIRIGID, {}, {}, {}{}", member.name, atJ ? "J" : "I",
                            dice.real(1, 20) * section.E * section.I.value_or(0) / member.span,
                            structure.space && dice.chance(50) ? ", MY" : "");
        }
        if (dice.chance(30)) model += phrase("|COUPLE, {}, CW, {}, 0", member.name, dice.real(1, 9));
        if (dice.chance(30)) {
            model += phrase("|UVL, {}, CW, {}, {}, {}, {}", member.name, dice.real(-3, 3), dice.real(1, 4),
                            0.2 * member.span, 0.9 * member.span);
        }
        if (dice.chance(20)) model += phrase("|UDL, {}, CCW, 2", member.name);
        if (member.tapers.empty() && member.hinges.empty() && (member.releasedI | member.releasedJ).none() &&
            dice.chance(30)) {
            model += phrase("|TENDON, {}, 80, {}, 0.15, {}", member.name, dice.real(-0.1, 0.1), dice.real(-0.1, 0.1));
        }
    }
    return model;
}

void expectEndMoments(const Grid& worked, const std::string& model) {
    const hand::MomentsByEnd exact = hand::solverMoments(model);
    const hand::MomentsByEnd found = hand::rowOf(worked, worked.rows() - 1);
    for (const auto& [end, moment] : exact)
        EXPECT_NEAR(found.at(end), moment, 1e-4 * hand::largestMoment(exact)) << end;
}

TEST(SemiRigidByHand, StiffnessAndCarryOverFollowTheFixityFactors) {
    const std::string beam = sprungSpan + "| SPAN, 5, EI | SUPPORT, C, ROLLER";
    EXPECT_CLOSE(number("SA_MDVALUE", beam, R"("STIFFNESS";"AB")"), 12 * 100 * 0.5 / (6 * 3.75));
    EXPECT_CLOSE(number("SA_MDVALUE", beam, R"("CARRYOVER";"AB")"), 0.25);
    EXPECT_CLOSE(number("SA_MDVALUE", beam, R"("FEM";"AB")"), -21.6);

    const Grid steps = table("SA_SDSOLVE", beam, R"("STEPS")");
    EXPECT_CLOSE(entry(steps, "Semi-rigid", "Fixity factor r_AB", "Value"), 0.5);
    EXPECT_CLOSE(entry(steps, "Fixed-end", "F_BA", "Value"), 36);
    EXPECT_EQ(toText(steps(rowOf(steps, "FEM_BA"), 2)),
              "0.5 × ((4 − 0.5) × 36 − 2 × (1 − 0.5) × (−36))/(4 − 0.5 × 0.5)");
    EXPECT_CLOSE(entry(table("SA_KANI", beam, R"(;;"STEPS")"), "End moments", "Fixity", "BA"), 0.5);

    const Grid clapeyron = table("SA_THREEMOMENT", sprungSpan);
    EXPECT_CLOSE(entry(clapeyron, "Span", "A-B", "Joint term"), 6 * 100 / 50.0);
    EXPECT_CLOSE(entry(clapeyron, "Support", "A", "Moment"), -21.6);
}

TEST(SemiRigidByHand, TheIterationsAndTheCheckerAgreeWithTheSolver) {
    Dice dice(31);
    for (unsigned seed = 0; seed < 24 && !HasFailure(); ++seed) {
        const std::string model = withNewKinds(seed % 2 == 0 ? hand::randomBeam(seed) : hand::randomFrame(seed), dice);
        SCOPED_TRACE(model);
        const Grid worked = table("SA_MOMENTDIST", model);
        expectEndMoments(worked, model);
        expectEndMoments(table("SA_MOMENTDIST", model, R"("FULL SEQUENTIAL")"), model);
        expectEndMoments(table("SA_KANI", model), model);
        if (seed < 10) {
            EXPECT_MENTIONS(toText(hand::verdictsOn(model, worked)(0, 0)), "OK");
        }
    }
}

TEST(SemiRigidByHand, HalfAStructureStandsForTheWhole) {
    const std::string model = hand::swayingPortal + "| SEMIRIGID, BC, BOTH, 0.7";
    expectEndMoments(table("SA_MOMENTDIST", model, R"("HALF")"), model);
    EXPECT_MENTIONS(refusal("SA_MOMENTDIST", hand::swayingPortal + "| SEMIRIGID, BC, I, 0.7", R"("HALF")"),
                    "differ in stiffness");
}

TEST(SemiRigidByHand, EveryPrintedFormulaIsTrue) {
    Dice dice(32);
    for (unsigned seed = 0; seed < 24 && !HasFailure(); ++seed) {
        std::string model = withNewKinds(seed % 2 == 0 ? hand::randomBeam(seed) : hand::randomFrame(seed), dice);
        if (seed % 3 == 0) model += "|SPRING, B, Y, 0.4, 35";
        SCOPED_TRACE(model);
        const Grid grid = table("SA_SDSOLVE", model, R"("STEPS")");
        EXPECT_GT(expectTrueArithmetic(grid), 0U);
        const hand::MomentsByEnd exact = hand::solverMoments(model);
        for (const auto& [end, moment] : exact) {
            EXPECT_NEAR(entry(grid, "End moment", "M_" + end, "Value"), moment,
                        exactTolerance * hand::largestMoment(exact));
        }
    }
}

TEST(SemiRigidByHand, ThreeMomentsTakeSpringsAtSupportsAndWithinSpans) {
    Dice dice(33);
    for (int trial = 0; trial < 10; ++trial) {
        const std::string model = withNewKinds(
            "SPAN, 5, EI | SPAN, 3, 2EI | SPAN, 4, EI | SPAN, 6, EI | SUPPORT, A, FIXED | SUPPORT, B, ROLLER |"
            "SUPPORT, D, ROLLER | SUPPORT, E, ROLLER | UDL, ALL, DOWN, 3 | SETTLE, B, DOWN, 9",
            dice);
        const Grid grid = table("SA_THREEMOMENT", model);
        const hand::MomentsByEnd exact = hand::solverMoments(model);
        EXPECT_CLOSE(entry(grid, "Support", "A", "End moment on its right"), exact.at("AB")) << model;
        EXPECT_CLOSE(entry(grid, "Support", "B", "End moment on its left"), exact.at("BA")) << model;
        EXPECT_CLOSE(entry(grid, "Support", "D", "End moment on its right"), exact.at("DE")) << model;
    }
}

TEST(SemiRigidByHand, TheCheckerNamesTheJointThatWasTakenAsRigid) {
    const std::string beam =
        "EI, 100 | SPAN, 6, EI | SPAN, 6, EI | SUPPORT, A, FIXED | SUPPORT, B, ROLLER | SUPPORT, C, FIXED |"
        "SEMIRIGID, AB, BOTH, 50 | UDL, AB, DOWN, 12";
    for (const char* rows :
         {"DF, 0, 0.5, 0.5, 0 | FEM, -21.6, 21.6, 0, 0", "DF, 0, 0.286, 0.714, 0 | FEM, -36, 36, 0, 0"}) {
        const Grid verdicts = hand::verdictsOn(beam, tableFrom(std::string("End, AB, BA, BC, CB | ") + rows));
        EXPECT_MENTIONS(toText(verdicts(0, 0)), "semi-rigid end") << printed(verdicts);
    }
}

TEST(FixedEndFormulas, CoverADistributedCoupleAndATendon) {
    const std::string span = "SPAN, 6, EI | SUPPORT, A, FIXED | SUPPORT, B, FIXED |";
    // A couple that grows from 0 to m acts like a uniform load m/L, and shears at the ends.
    const Grid couple = table("SA_SDSOLVE", span + "UVL, AB, CW, 0, 8", R"("STEPS")");
    EXPECT_MENTIONS(toText(couple(rowOf(couple, "FEM_AB"), 1)), "∫m(L − x)(3x − L)");
    EXPECT_CLOSE(entry(couple, "Fixed-end", "FEM_AB", "Value"), 8 * 6 / 12.0);
    // The tendon lifts the span by 8Pe/L².
    EXPECT_CLOSE(number("SA_MDVALUE", span + "TENDON, AB, 90, 0, 0.2, 0", R"("FEM";"AB")"), 8 * 90 * 0.2 / 12);
}

void expectDisplacements(const std::string& model, const std::string& node, std::span<const std::string> quantities,
                         bool inSteps) {
    const double noise = exactTolerance * largestIn(table("SA_FRAMESOLVE", model, R"("DISPLACEMENTS")"));
    for (const std::string& quantity : quantities) {
        const std::string arguments = phrase(R"("{}";"{}")", quantity, node);
        const double exact = result(model, arguments);
        EXPECT_NEAR(bottomRight(table("SA_UNITLOAD", model, arguments)), exact, noise) << quantity;
        if (!inSteps) continue;
        const Grid steps = table("SA_UNITLOAD", model, arguments + R"(;;;"STEPS")");
        std::size_t last = steps.columns() - 1;
        while (isEmpty(steps(steps.rows() - 1, last))) --last;
        EXPECT_NEAR(numberIn(steps(steps.rows() - 1, last)), exact, 100 * noise) << quantity;
        expectTrueArithmetic(steps);
    }
}

void expectStiffnessEquation(const std::string& model) {
    const Matrix loads = numbersOf(table("SA_MATRIX", model, R"("F")"));
    const Grid stiffness = table("SA_MATRIX", model, R"("K")");
    const Grid displacements = table("SA_MATRIX", model, R"("D")");
    const Matrix reached = numbersOf(stiffness) * numbersOf(displacements);
    for (std::size_t r = 0; r < loads.rows(); ++r)
        EXPECT_NEAR(reached(r, 0), loads(r, 0), exactTolerance * largestIn(stiffness) * largestIn(displacements)) << r;
}

void expectForceMethod(const std::string& model, const std::string& member) {
    const Grid exact = table("SA_FRAMESOLVE", model, R"("ENDS")");
    EXPECT_NEAR(entry(table("SA_FLEXIBILITY", model), "Final forces", member, "Mi"),
                entry(exact, "Member", member, "Mi"), exactTolerance * largestIn(exact));
}

const std::array<std::string, 3> inPlane{"DX", "DY", "RZ"};
const std::array<std::string, 3> outOfPlane{"DZ", "RX", "RY"};

TEST(JointsByEnergy, RandomStructuresAgreeWithTheSolver) {
    Dice dice(34);
    for (int trial = 0; trial < 12 && !HasFailure(); ++trial) {
        const bool space = trial % 3 == 2;
        std::string model = withNewKinds(space ? randomSpaceFrame(dice) : randomFrame(dice, trial % 3 == 0), dice);
        model += "|SPRING, N3, X, 2e3, 40";
        if (space)
            model +=
                "|PROPERTY, S0, WIDTH, 0.2, AS, 4e-3, ASZ, 2e-3|TEMP, M0, 0, 0, 15|UVL, M0, RY, 1, 3|UDL, M0, RX, 2";
        SCOPED_TRACE(model);
        expectDisplacements(model, "N2", space ? outOfPlane : inPlane, trial < 6);
        expectForceMethod(model, "M0");
        expectStiffnessEquation(model);
    }
}

TEST(JointsByEnergy, TheForceMethodsStepsCountTheSprings) {
    const Grid steps = table("SA_FLEXIBILITY", sprungSpan, R"("MA, MB";;"STEPS")");
    EXPECT_CLOSE(entry(steps, "f11", "Σ", "Term"), 6 / 300.0 + 1 / 50.0);
    EXPECT_CLOSE(entry(steps, "Final", "Mi in AB", "Value"), -21.6);
    EXPECT_GT(expectTrueArithmetic(steps), 0U);
}

TEST(JointsByEnergy, ARigidMemberDoesNoWork) {
    EXPECT_CLOSE(bottomRight(table("SA_UNITLOAD", stiffGirder, R"("DX";"B")")), 6 * 64 / 1200.0);
    EXPECT_CLOSE(number("SA_MATRIX", stiffGirder, R"("K")"), 2 * 1200 / 64.0);
    EXPECT_CLOSE(entry(table("SA_FLEXIBILITY", stiffGirder), "Final forces", "AB", "Mi"), -12);
    const std::string zones =
        "EI, 100 | SPAN, 1, RIGID | SPAN, 5, EI | SPAN, 1, RIGID | SUPPORT, A, FIXED | SUPPORT, D, PINNED |"
        "SEMIRIGID, AB, I, 70 | UDL, ALL, DOWN, 3 | POINT, BC, RIGHT, 8, 1 | SETTLE, D, DOWN, 0.1";
    for (const std::string& model : {stiffGirder + "| UDL, BC, DOWN, 2 | SEMIRIGID, BC, I, 90", zones}) {
        SCOPED_TRACE(model);
        expectDisplacements(model, "C", inPlane, true);
        expectForceMethod(model, "BC");
        expectStiffnessEquation(model);
    }
    const std::string propped = stiffGirder + "| SUPPORT, C, FIXED";
    EXPECT_MENTIONS(refusal("SA_FLEXIBILITY", propped), "does not treat the RIGID member BC");
    EXPECT_MENTIONS(refusal("SA_MOMENTDIST", stiffGirder), "does not treat the RIGID member BC");
}

TEST(JointsByEnergy, ADiaphragmDoesNoWork) {
    const std::string model =
        "SECTION, S, 100, 5, 2 | PROPERTY, S, G, 40, J, 1, IY, 3 | NODE, A, 0, 0, 0 | NODE, B, 0, 4, 0 |"
        "NODE, C, 6, 4, 2 | NODE, D, 6, 0, 2 | MEMBER, AB, A, B, S | MEMBER, DC, D, C, S | SUPPORT, A, FIXED |"
        "SUPPORT, D, FIXED | DIAPHRAGM, B, C | LOAD, B, Z, 5 | UDL, AB, RIGHT, 1";
    expectDisplacements(model, "C", outOfPlane, false);
    expectStiffnessEquation(model);
    EXPECT_MENTIONS(refusal("SA_UNITLOAD", model, R"("DZ";"C";;;"STEPS")"), "does not treat the DIAPHRAGM");
}

TEST(JointsByEnergy, TheMatricesOfASemiRigidMemberAndOfOneOnABed) {
    const Matrix sprung = numbersOf(table("SA_MATRIX", sprungSpan, R"("LOCAL";"AB")"));
    EXPECT_CLOSE(sprung(2, 2), 12 * 100 * 0.5 / (6 * 3.75));
    EXPECT_CLOSE(sprung(2, 5), sprung(2, 2) / 4);
    // With β = 1 the far end of a beam 30 long is not felt: 4EIβ³, 2EIβ² and 2EIβ, and w/2β² under a uniform load.
    const std::string bedded =
        "SECTION, S, 100, 1, 1 | SPAN, 30, S | FOUNDATION, AB, 400 | SUPPORT, A, X | UDL, AB, DOWN, 6";
    const Matrix k = numbersOf(table("SA_MATRIX", bedded, R"("LOCAL";"AB")"));
    EXPECT_CLOSE(k(1, 1), 400);
    EXPECT_CLOSE(k(1, 2), 200);
    EXPECT_CLOSE(k(2, 2), 200);
    EXPECT_CLOSE(numbersOf(table("SA_MATRIX", bedded, R"("FIXEDEND";"AB")"))(2, 0), 3);
    expectStiffnessEquation(bedded + "| POINT, AB, DOWN, 9, 1");
    EXPECT_MENTIONS(refusal("SA_UNITLOAD", bedded, R"("DY";"A")"), "does not treat the FOUNDATION");
}

TEST(StrainEnergy, OfJointsSpringsAndGroundIsHalfTheLoadsWork) {
    const std::string cantilever = "EI, 100 | SPAN, 3, EI | SUPPORT, A, FIXED | LOAD, B, DOWN, 4 |";
    EXPECT_CLOSE(entry(table("SA_STRAINENERGY", cantilever + "SEMIRIGID, AB, I, 50"), "Member", "Semi-rigid", "Spring"),
                 144 / 100.0);
    // An endless beam with β = 1 sinks Pβ/2k, and the ground stores three quarters of the energy.
    const std::string bedded = "EI, 100 | SPAN, 30, EI | SPAN, 30, EI | SUPPORT, A, X | LOAD, B, DOWN, 4 |";
    EXPECT_CLOSE(entry(table("SA_STRAINENERGY", bedded + "FOUNDATION, ALL, 400"), "Member", "Total", "Foundation"),
                 0.75 * 4 * 4 / 800 / 2);
    const std::string footing = "SUPPORT, A, X | LOAD, B, DOWN, 4 | EI, 100 |";
    for (const std::string& model : {
             cantilever + "SEMIRIGID, AB, I, 50 | SPRING, B, Y, 9, 30",
             cantilever + "SPAN, 2, RIGID | SEMIRIGID, BC, I, 20 | SPRING, C, Y, 30",
             footing + "SPAN, 1, RIGID | SPAN, 3, RIGID | FOUNDATION, ALL, 400",
             footing + "SPAN, 1, RIGID | SPAN, 4, RIGID | FOUNDATION, ALL, 400, LIFTOFF",
             footing + "SPAN, 3, EI | SPAN, 4, EI | FOUNDATION, ALL, 400, LIFTOFF",
             footing + "SPAN, 2, EI | SPAN, 5, EI | FOUNDATION, ALL, 40 | SEMIRIGID, BC, I, 80 | HINGE, BC, 2",
             footing + "SPAN, 2, EI | SPAN, 5, EI | SUPPORT, C, ROLLER | SPRING, A, Y, 7 | SPAN, 2, EI | "
                       "SPRING, D, Y, 50 | LIFTOFF, D",
         }) {
        EXPECT_CLOSE(result(model, R"("ENERGY")"), -4 * result(model, R"("DY";"B")") / 2) << model;
    }
}

TEST(JointsByEnergy, MacaulayTakesDistributedCouplesAndTendons) {
    Dice dice(35);
    for (int trial = 0; trial < 12; ++trial) {
        const std::string model = withNewKinds(randomBeam(dice), dice, false);
        const double noise = exactTolerance * largestIn(table("SA_FRAMESOLVE", model, R"("DISPLACEMENTS")"));
        EXPECT_NEAR(entry(table("SA_MOMENTAREA", model), "Point", "N1", "Slope"), result(model, R"("RZ";"N1")"), noise)
            << model;
    }
    for (const char* member :
         {"MEMBER, M, A, B, EI | UVL, M, CW, 2, 6, 1, 3", "MEMBER, M, B, A, EI | UVL, M, CW, 6, 2, 1, 3"}) {
        const std::string model = std::string("NODE, A, 0, 0 | NODE, B, 4, 0 | SUPPORT, B, FIXED |") + member;
        EXPECT_MENTIONS(printed(table("SA_MOMENTAREA", model)), "2 ⟨x − 1⟩ + ⟨x − 1⟩² − 6 ⟨x − 3⟩ − ⟨x − 3⟩²");
    }
}

TEST(JointsByEnergy, ATrussMayHaveARigidBarAndATurnedSpring) {
    const std::string truss =
        "SECTION, S, 100, 1 | NODE, A, 0, 0 | NODE, B, 4, 3 | NODE, C, 8, 0 | BAR, AB, A, B, RIGID | BAR, BC, B, C, S |"
        "BAR, AC, A, C, S | SUPPORT, A, PINNED | SPRING, C, Y, 20, 45 | LOAD, B, DOWN, 12";
    // The spring pushes 6 up, and so 6 to the left, which leaves 2 of the rafter's thrust of 8 for the tie.
    EXPECT_CLOSE(entry(table("SA_TENSIONCOEFF", truss), "Bar", "AC", "N"), 2);
    EXPECT_CLOSE(bottomRight(table("SA_UNITLOAD", truss, R"("DOWN";"B")")), (72 / 20.0 + 5 + 4 * 0.08) / 12);
}

}  // namespace
}  // namespace sa::test
