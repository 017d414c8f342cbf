#include <gtest/gtest.h>

#include <algorithm>

#include "methods/models.h"
#include "methods/truss/williot.h"

namespace sa::test {
namespace {

const std::string kingPost =
    "SECTION, T, 1000, 1 | NODE, A, 0, 0 | NODE, B, 4, 0 | NODE, C, 8, 0 | NODE, D, 4, 3 | BAR, AB, A, B, T |"
    "BAR, BC, B, C, T | BAR, AD, A, D, T | BAR, DC, D, C, T | BAR, BD, B, D, T | SUPPORT, A, PINNED |"
    "SUPPORT, C, ROLLER | LOAD, D, DOWN, 30";
/// A triangle within a triangle: three bars meet at every joint.
const std::string compound =
    "SECTION, T, 1000, 1 | NODE, A, 0, 0 | NODE, B, 12, 0 | NODE, C, 6, 9 | NODE, D, 4, 1 | NODE, E, 8, 3 |"
    "NODE, F, 5.5, 5 | BAR, AB, A, B, T | BAR, BC, B, C, T | BAR, CA, C, A, T | BAR, DE, D, E, T | BAR, EF, E, F, T |"
    "BAR, FD, F, D, T | BAR, AD, A, D, T | BAR, BE, B, E, T | BAR, CF, C, F, T | SUPPORT, A, PINNED |"
    "SUPPORT, B, ROLLER | LOAD, E, DOWN, 10";

void expectSolversForces(const std::string& model) {
    SCOPED_TRACE(model);
    const Grid grid = table("SA_TENSIONCOEFF", model);
    const Grid exact = table("SA_FRAMESOLVE", model, R"("ENDS")");
    const std::size_t first = rowOf(grid, "Bar");
    const std::size_t force = columnOf(grid, "Nature", first) - 1;
    for (std::size_t row = 1; row < exact.rows(); ++row) {
        const double mean = (numberIn(exact(row, 1)) + numberIn(exact(row, columnOf(exact, "Nj")))) / 2;
        EXPECT_NEAR(numberIn(grid(first + row, force)), mean, exactTolerance * largestIn(exact));
    }
}

TEST(TensionCoefficients, ReactionsComeFirstWhereNoJointCanBeSolved) {
    const Grid grid = table("SA_TENSIONCOEFF", kingPost);
    EXPECT_EQ(toText(grid(3, 0)), "Whole truss");
    EXPECT_EQ(toText(grid(3, 3)), "8 FY(C) − 120 = 0");
    EXPECT_EQ(toText(grid(4, 3)), "4 t(AB) + 4 t(AD) + FX(A) = 0");
    EXPECT_CLOSE(entry(grid, "Bar", "AD", "t"), -5);
    EXPECT_CLOSE(entry(grid, "Bar", "AD", "N"), -25);
    EXPECT_CLOSE(entry(grid, "Reaction", "FY at C", "Value"), 15);
    EXPECT_EQ(toText(grid(rowOf(grid, "Zero-force bars"), 1)), "BD");
    EXPECT_EQ(toText(grid(rowOf(grid, "Bar") - 2, 2)), "Check: the sum is 0");
}

TEST(TensionCoefficients, ATripodIsSolvedAtItsApex) {
    const Grid grid =
        table("SA_TENSIONCOEFF",
              "SECTION, T, 1, 1 | NODE, O, 0, 4, 0 | NODE, A, 3, 0, 0 | NODE, B, -3, 0, 3 | NODE, C, -3, 0, -3 |"
              "BAR, OA, O, A, T | BAR, OB, O, B, T | BAR, OC, O, C, T | SUPPORT, A, PINNED |"
              "SUPPORT, B, PINNED | SUPPORT, C, PINNED | LOAD, O, DOWN, 80");
    EXPECT_EQ(toText(grid(2, 3)), "−4 t(OA) − 4 t(OB) − 4 t(OC) − 80 = 0");
    EXPECT_CLOSE(entry(grid, "Bar", "OA", "N"), -50);
    EXPECT_CLOSE(entry(grid, "Bar", "OB", "t"), -5);
}

TEST(TensionCoefficients, ACompoundTrussIsSolvedTogether) {
    EXPECT_MENTIONS(printed(table("SA_TENSIONCOEFF", compound)), "Solved together");
    expectSolversForces(compound);
}

TEST(TensionCoefficients, ABarOutOfLineWithTheOthersAtItsJointIsFoundAlone) {
    std::string model = compound;
    model.replace(model.find("5.5"), 3, "5");
    const Grid grid = table("SA_TENSIONCOEFF", model);
    EXPECT_EQ(toText(grid(rowOf(grid, "F"), 2)), "t(EF) = 0");
    expectSolversForces(model);
}

TEST(TensionCoefficients, SelfWeightGivesEachBarsMeanForce) {
    expectSolversForces(kingPost + "| PROPERTY, T, WEIGHT, 2 | SELFWEIGHT");
}

TEST(TensionCoefficients, AgreesWithTheSolverOnRandomTrusses) {
    Dice dice(6);
    for (int trial = 0; trial < 60; ++trial) expectSolversForces(randomTruss(dice, trial % 2 == 0, 0));
}

TEST(TensionCoefficients, RefusesRedundantsAndRigidJoints) {
    EXPECT_MENTIONS(refusal("SA_TENSIONCOEFF", kingPost + "| SUPPORT, B, ROLLER"), "SA_FLEXIBILITY");
    EXPECT_MENTIONS(refusal("SA_TENSIONCOEFF", "SPAN, 3, EI | SUPPORT, A, FIXED"), "pin-jointed");
    EXPECT_MENTIONS(refusal("SA_TENSIONCOEFF", kingPost + "| NODE, E, 9, 9 | BAR, DE, D, E, T"), "mechanism");
}

/// The diagram, after checking that it measures each joint's displacement.
WilliotDiagram checkedDiagram(const std::string& model) {
    SCOPED_TRACE(model);
    const Analysis analysis(tableFrom(model));
    const Combination combination = analysis.staticCombination({});
    WilliotDiagram diagram = williotMohr(analysis, combination);
    const std::vector<Vector6>& exact = analysis.solution(combination)->displacements;
    std::vector<Vector3> measured(exact.size());
    for (const WilliotDiagram::Point& point : diagram.points) {
        if (point.kind == WilliotDiagram::Point::Kind::Williot) measured[point.node] += point.at;
        if (point.kind == WilliotDiagram::Point::Kind::Mohr) measured[point.node] -= point.at;
    }
    const double size = largestIn(table("SA_FRAMESOLVE", model, R"("DISPLACEMENTS")"));
    for (std::size_t node = 0; node < exact.size(); ++node) {
        EXPECT_LT(norm(measured[node] - linearPart(exact[node])), exactTolerance * size);
    }
    return diagram;
}

TEST(WilliotMohr, ABracketNeedsNoCorrection) {
    const WilliotDiagram diagram = checkedDiagram(
        "SECTION, S, 1000, 1 | NODE, A, 0, 0 | NODE, B, 0, 3 | NODE, C, 4, 0 | BAR, AC, A, C, S | BAR, BC, B, C, S |"
        "SUPPORT, A, PINNED | SUPPORT, B, PINNED | LOAD, C, DOWN, 30");
    ASSERT_EQ(diagram.points.size(), 4U);
    EXPECT_EQ(diagram.points[3].label, "C′");
    EXPECT_CLOSE(diagram.points[3].at.y, -(1600 * 4 + 2500 * 5) / 30.0 / 1000);
    EXPECT_EQ(diagram.lines[0].kind, WilliotDiagram::Line::Kind::Extension);
    EXPECT_CLOSE(diagram.lines[0].to.x, -0.16);
}

TEST(WilliotMohr, TheCorrectionPutsTheRollerBackOnItsGround) {
    // With AB held level, C′ rises by twice the deflection of B, which is ΣPkL/AE = 0.315.
    const WilliotDiagram diagram = checkedDiagram(kingPost + "| SETTLE, C, DOWN, 0.1");
    const auto pointOf = [&](std::string_view label) {
        return std::find_if(diagram.points.begin(), diagram.points.end(),
                            [&](const auto& point) { return point.label == label; })
            ->at;
    };
    EXPECT_CLOSE(pointOf("C′").y, 0.63);
    EXPECT_CLOSE(pointOf("C″").y, 0.73);
}

TEST(WilliotMohr, HingedAndSeparateTrussesAreClosedByTrial) {
    const std::string arch =
        "SECTION, T, 1000, 1 | NODE, A, 0, 0 | NODE, B, 1, 3 | NODE, C, 5, 4 | NODE, D, 9, 3 | NODE, E, 10, 0 | NODE, "
        "F, 2, 2 |"
        "NODE, G, 8, 2 | BAR, AB, A, B, T | BAR, AF, A, F, T | BAR, BF, B, F, T | BAR, BC, B, C, T | BAR, FC, F, C, T |"
        "BAR, ED, E, D, T | BAR, EG, E, G, T | BAR, DG, D, G, T | BAR, DC, D, C, T | BAR, GC, G, C, T | SUPPORT, A, "
        "PINNED |"
        "SUPPORT, E, PINNED | LOAD, B, DOWN, 10";
    EXPECT_MENTIONS(checkedDiagram(arch).caption, "found by trial");
    checkedDiagram(arch +
                   "| NODE, P, 20, 0 | NODE, Q, 24, 0 | BAR, PQ, P, Q, T | SUPPORT, P, PINNED | SPRING, Q, Y, 50 | "
                   "LOAD, Q, 3, -4");
    // A chain of bars on springs needs a trial for each.
    std::string chain = "SECTION, T, 1000, 1 | NODE, N0, 0, 0 | SUPPORT, N0, PINNED";
    for (int k = 1; k < 25; ++k) {
        chain += phrase("| NODE, N{0}, {0}, 0 | BAR, M{0}, N{1}, N{0}, T | SPRING, N{0}, Y, {0} | LOAD, N{0}, 1, -1", k,
                        k - 1);
    }
    EXPECT_MENTIONS(checkedDiagram(chain).caption, "is calculated");
}

TEST(WilliotMohr, MeasuresTheSolversDisplacements) {
    EXPECT_MENTIONS(checkedDiagram(kingPost).caption, "joint A fixed and bar AB not turning");
    EXPECT_MENTIONS(checkedDiagram(compound).caption, "not a simple one");
    checkedDiagram(
        "SECTION, S, 100, 1 | NODE, A, 0, 0 | NODE, B, 4, 3 | NODE, C, 8, 0 | BAR, AB, A, B, RIGID | BAR, BC, B, C, S |"
        "BAR, AC, A, C, S | SUPPORT, A, PINNED | SPRING, C, Y, 20, 45 | LOAD, B, DOWN, 12 | SETTLE, C, DOWN, 0.3");
    Dice dice(7);
    for (int trial = 0; trial < 30; ++trial) checkedDiagram(randomTruss(dice, false, trial % 3));
}

}  // namespace
}  // namespace sa::test
