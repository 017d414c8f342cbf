#include <gtest/gtest.h>
#include <algorithm>

#include <cmath>

#include "cells/text.h"
#include "support/hand_models.h"
#include "support/sheet.h"

namespace sa::test::hand {
namespace {

/// What SA_MOMENTDIST and SA_KANI promise by default, as a share of the largest moment.
constexpr double promised = 1e-4;

void expectAgreement(const MomentsByEnd& found, const std::string& model, double tolerance) {
    const MomentsByEnd expected = solverMoments(model);
    const double largest = largestMoment(expected);
    const double allowed = largest > 0 ? tolerance * largest : exactTolerance;
    for (const auto& [end, moment] : expected) ASSERT_NEAR(found.at(end), moment, allowed) << end << " of\n" << model;
}

void expectFinalRow(std::string_view function, const std::string& model, std::string_view options = "",
                    double tolerance = promised) {
    SCOPED_TRACE(phrase("{} {} of\n{}", function, options, model));
    ASSERT_EQ(refusal(function, model, options), "");
    const Grid worked = table(function, model, options);
    ASSERT_EQ(toText(worked(worked.rows() - 1, 0)), "Final");
    expectAgreement(rowOf(worked, worked.rows() - 1), model, tolerance);
}

void expectSlopeDeflection(const std::string& model) {
    const Grid worked = table("SA_SDSOLVE", model, R"("MOMENTS")");
    MomentsByEnd found;
    for (std::size_t row = 1; row < worked.rows(); ++row) found[toText(worked(row, 0))] = numberIn(worked(row, 1));
    expectAgreement(found, model, exactTolerance);
}

void expectEveryFrameMethod(const std::string& model) {
    expectFinalRow("SA_MOMENTDIST", model);
    expectFinalRow("SA_MOMENTDIST", model, R"("FULL SEQUENTIAL")");
    expectSlopeDeflection(model);
}

double cell(const Grid& worked, const std::string& label, const std::string& end) {
    return rowOf(worked, rowLabelled(worked, label)).at(end);
}

const std::string boxCulvert =
    "NODE, A, 0, 0 | NODE, B, 0, 4 | NODE, C, 4, 4 | NODE, D, 4, 0 | MEMBER, AB, A, B, EI | MEMBER, BC, B, C, EI | "
    "MEMBER, CD, C, D, EI | MEMBER, DA, D, A, EI | SUPPORT, A, PINNED | SUPPORT, D, ROLLER | UDL, BC, DOWN, 3 | "
    "UDL, DA, UP, 3";

TEST(MomentDistribution, ShowsTheTextbookRows) {
    const Grid worked = table("SA_MOMENTDIST", twoSpans("PINNED"));
    EXPECT_CLOSE(cell(worked, "Stiffness", "BA"), 0.25);
    EXPECT_CLOSE(cell(worked, "DF", "BA"), 3.0 / 7);
    EXPECT_CLOSE(cell(worked, "FEM", "AB"), -6);
    EXPECT_CLOSE(cell(worked, "Release", "AB"), 6);
    EXPECT_CLOSE(cell(worked, "Carry-over", "BA"), 3);
    EXPECT_CLOSE(cell(worked, "Balance", "BC"), 12.0 / 7);
    EXPECT_CLOSE(cell(worked, "Final", "AB"), 0);
    EXPECT_CLOSE(cell(worked, "Final", "CB"), 12 + 6.0 / 7);
}

TEST(MomentDistribution, StopsAfterTheCyclesAskedFor) {
    const Grid worked = table("SA_MOMENTDIST", twoSpans("PINNED"), R"("full, cycles 1")");
    EXPECT_CLOSE(cell(worked, "DF", "BA"), 0.5);
    EXPECT_CLOSE(cell(worked, "Final", "BA"), 9);
    EXPECT_MENTIONS(toText(worked(worked.rows() - 2, 0)), "up to 1.3");
    expectFinalRow("SA_MOMENTDIST", swayingPortal, R"("TOLERANCE 1e-9")", 1e-9);
    EXPECT_LT(table("SA_MOMENTDIST", swayingPortal, R"("TOLERANCE 5%")").rows(),
              table("SA_MOMENTDIST", swayingPortal).rows());
    EXPECT_MENTIONS(refusal("SA_MOMENTDIST", swayingPortal, R"("SEQUENTAL")"), "SEQUENTIAL");
    EXPECT_MENTIONS(refusal("SA_MOMENTDIST", swayingPortal, R"("CYCLES 2.5")"), "whole number");
    EXPECT_MENTIONS(refusal("SA_MOMENTDIST", swayingPortal, R"("FULL 3/4")"), "contradicts");
}

TEST(MomentDistribution, CorrectsForSway) {
    // Held, the columns' moments are 10.4, 20.8, −11.2 and −5.6 (θB = 41.6, θC = −22.4) over a height of 8.
    const Grid worked = table("SA_MOMENTDIST", swayingPortal, R"("TOLERANCE 1e-10")");
    EXPECT_NEAR(numberIn(worked(rowLabelled(worked, "Holding force"), 1)), -1.8, 1e-8);
    EXPECT_NEAR(cell(worked, "Final", "AB"), 44.0 / 7, 1e-8);
    EXPECT_MENTIONS(printed(table("SA_MOMENTDIST", boxCulvert)), "does not sway");
}

TEST(MomentDistribution, WorksHalfAStructure) {
    const Grid symmetric = table("SA_MOMENTDIST", boxCulvert, R"("SYMMETRIC")");
    EXPECT_CLOSE(cell(symmetric, "Stiffness", "BC"), 0.5);
    EXPECT_EQ(rowOf(symmetric, rowLabelled(symmetric, "DF")).size(), 4U);
    EXPECT_NEAR(cell(symmetric, "Final", "CB"), 2, 2 * promised);
    const Grid split = table("SA_MOMENTDIST", swayingPortal, R"("HALF")");
    EXPECT_CLOSE(cell(split, "FEM", "BC"), -24);
    EXPECT_CLOSE(rowOf(split, rowLabelled(split, "Antisymmetric") + 1).at("BC"), 0.75);
    EXPECT_MENTIONS(refusal("SA_MOMENTDIST", swayingPortal, R"("SYMMETRIC")"), "load is not symmetric");
    EXPECT_MENTIONS(refusal("SA_MOMENTDIST", twoSpans("PINNED"), R"("HALF")"), "not held alike");
    expectFinalRow("SA_MOMENTDIST", twoSpans("FIXED"), R"("HALF")");
    for (unsigned seed = 0; seed < 40; ++seed) expectFinalRow("SA_MOMENTDIST", randomSymmetricFrame(seed), R"("HALF")");
}

TEST(HandMethods, AgreeWithTheSolverOnRandomBeams) {
    for (unsigned seed = 0; seed < 60 && !HasFailure(); ++seed) {
        const std::string model = randomBeam(seed);
        expectEveryFrameMethod(model);
        expectFinalRow("SA_KANI", model);
    }
}

TEST(HandMethods, AgreeWithTheSolverOnRandomFrames) {
    for (unsigned seed = 0; seed < 60 && !HasFailure(); ++seed) {
        const std::string model = randomFrame(seed);
        expectEveryFrameMethod(model);
        expectFinalRow("SA_KANI", model, seed % 2 == 0 ? "" : R"("FULL")");
    }
}

TEST(HandMethods, TreatSpringsBracesReleasesAndShearDeformation) {
    const std::string beam = twoSpans("PINNED");
    for (const std::string& model : {
             beam + " | SPRING, A, RZ, 0.2 | SPRING, B, RZ, 0.1",
             beam + " | HINGE, B",
             beam + " | RELEASE, BC, J, V",
             swayingPortal + " | BAR, Brace, A, C, EI | LOAD, B, RIGHT, 5",
             swayingPortal + " | RELEASE, BC, I, N | LOAD, B, RIGHT, 5",
             swayingPortal + " | HINGE, B | HINGE, C | LOAD, B, RIGHT, 5",
             std::string("SECTION, Deep, 100, , 2 | PROPERTY, Deep, G, 40, AS, 1 | SPAN, 3, Deep | SPAN, 4, Deep | "
                         "SUPPORT, A, FIXED | SUPPORT, B, ROLLER | SUPPORT, C, ROLLER | POINT, AB, DOWN, 9, 1"),
             std::string("SPAN, 4, EI | SPAN, 2, EI | SPAN, 5, EI | SUPPORT, A, PINNED | SUPPORT, B, ROLLER | "
                         "SUPPORT, D, ROLLER | HINGE, C | UDL, CD, DOWN, 2"),
             std::string(
                 "EI, 99 | SPAN, 4, EI | SPAN, 2, EI | SUPPORT, A, PINNED | SUPPORT, C, ROLLER | SETTLE, A, UP, 1"),
             std::string("SPAN, 4, EI | SPAN, 2, EI | SUPPORT, A, FIXED | LOAD, C, 1, -3, 2"),
         }) {
        expectEveryFrameMethod(model);
        expectFinalRow("SA_KANI", model);
    }
    const std::string sprung = swayingPortal + " | SPRING, C, X, 0.02 | SETTLE, C, RIGHT, 30";
    expectEveryFrameMethod(sprung);
    EXPECT_MENTIONS(refusal("SA_KANI", sprung), "SA_MOMENTDIST");
}

TEST(HandMethods, RefuseAKinkThatIsOnlyARoundedCoordinate) {
    for (int digits = 2; digits <= 15; ++digits) {
        const std::string model = phrase(
            "NODE, A, 0, 0 | NODE, B, 1, {:.{}f} | NODE, C, 3, 1 | MEMBER, AB, A, B, EI | MEMBER, BC, B, C, EI | "
            "SUPPORT, A, PINNED | SUPPORT, C, PINNED | UDL, BC, DOWN, 6",
            1.0 / 3, digits);
        if (digits <= 3 || digits >= 10) {
            expectFinalRow("SA_MOMENTDIST", model);
        } else {
            EXPECT_MENTIONS(refusal("SA_MOMENTDIST", model), "B is nearly, but not quite, in line");
        }
    }
}

TEST(HandMethods, ConvergeWithManyNodesInOneSpan) {
    std::string model = "SUPPORT, A, PINNED | SUPPORT, I, ROLLER | SUPPORT, K, ROLLER | LOAD, E, DOWN, 9";
    for (int k = 0; k < 10; ++k) model += " | SPAN, 1, EI";
    expectEveryFrameMethod(model);
    expectFinalRow("SA_KANI", model);
}

TEST(HandMethods, AgreeWithTheSolverWhereTheEquationsAreMany) {
    const std::string beam = "BEAM, 60x5, EI | UDL, ALL, DOWN, 12";
    const Grid clapeyron = table("SA_THREEMOMENT", beam);
    // In an endless row of equal spans, the first inner support has (3 − √3)wL²/12.
    EXPECT_CLOSE(numberIn(clapeyron(clapeyron.rows() - 2, 1)), -(3 - std::sqrt(3.0)) * 25);

    const std::string frame = "FRAME, 6 4, 5 11x3, 2EI, EI | UDL, BEAMS, DOWN, 12 | LOAD, A*, RIGHT, 4";
    const double exact = result(frame, R"("MI";"A0-A1")");
    const Grid moments = table("SA_SDSOLVE", frame, R"("MOMENTS")");
    EXPECT_CLOSE(numberIn(moments(rowLabelled(moments, "A0-A1"), 1)), exact);
    for (const char* function : {"SA_MOMENTDIST", "SA_KANI"})
        EXPECT_NEAR(cell(table(function, frame, R"("TOLERANCE 1e-9")"), "Final", "A0-A1"), exact, 1e-6);
}

TEST(HandMethods, ACantileverFollowsItsSupportDown) {
    expectEveryFrameMethod("SPAN, 4, EI | SUPPORT, A, FIXED | SETTLE, A, DOWN, 2 | LOAD, B, DOWN, 3");
}

TEST(HandMethods, RefuseWhatTheyCannotTreat) {
    const std::string feet = "NODE, A, 0, 0 | NODE, B, 8, 0 | SUPPORT, A, PINNED | SUPPORT, B, PINNED | ";
    for (const char* function : {"SA_MOMENTDIST", "SA_KANI", "SA_SDSOLVE", "SA_THREEMOMENT"}) {
        EXPECT_MENTIONS(refusal(function, feet + "ARCH, Rib, A, B, 2, EI"), "the ARCH Rib");
        EXPECT_MENTIONS(refusal(function, feet + "BAR, AB, A, B, EI"), "SA_TENSIONCOEFF");
        EXPECT_MENTIONS(refusal(function, "CABLE, Main, 100, 10 | UDL, Main, DOWN, 1"), "the CABLE Main");
        EXPECT_MENTIONS(refusal(function, swayingPortal + " | OPTION, PDELTA"), "PDELTA");
        EXPECT_MENTIONS(refusal(function, "SPAN, 4, EI | SUPPORT, A, PINNED"), "mechanism");
        EXPECT_MENTIONS(refusal(function, feet + "SECTION, S, 1, 1, 1 | MEMBER, AB, A, B, S | MISFIT, AB, 0.1"),
                        "stretch");
    }
    EXPECT_MENTIONS(refusal("SA_THREEMOMENT", swayingPortal), "AB is not level");
    EXPECT_MENTIONS(refusal("SA_THREEMOMENT", twoSpans("FIXED") + " | HINGE, AB, 3"), "hinge");
}

TEST(HandMethods, SaySoWhenTheyIgnoreAreas) {
    const std::string model =
        "SECTION, S, 1, 1, 1 | SPAN, 4, S | SUPPORT, A, FIXED | SUPPORT, B, ROLLER | UDL, AB, DOWN, 1";
    for (const char* function : {"SA_MOMENTDIST", "SA_KANI", "SA_SDSOLVE", "SA_THREEMOMENT"}) {
        EXPECT_MENTIONS(printed(table(function, model)), "axial strain is ignored");
        EXPECT_EQ(printed(table(function, twoSpans("FIXED"))).find("axial"), std::string::npos);
    }
}

TEST(HandMethods, TabulateUpToTheirLimit) {
    std::string model = "NODE, N0, 0, 0 | SUPPORT, N0, FIXED";
    const auto extend = [&](int from, int to) {
        for (int k = from; k < to; ++k) {
            model += phrase(
                " | NODE, N{1}, {2}, 0 | MEMBER, M{1}, N{0}, N{1}, EI | SUPPORT, N{1}, ROLLER | UDL, M{1}, DOWN, 3", k,
                k + 1, 4 * (k + 1));
        }
    };
    extend(0, 200);
    EXPECT_NEAR(cell(table("SA_MOMENTDIST", model), "Final", "N0-N1"), -4, 6 * promised);
    extend(200, 501);
    EXPECT_MENTIONS(refusal("SA_MOMENTDIST", model), "the limit is 500");
}

TEST(Kani, HasTheTextbookFactors) {
    const Grid worked = table("SA_KANI", swayingPortal + " | LOAD, B, RIGHT, 6");
    EXPECT_CLOSE(cell(worked, "Rotation factor", "BA"), -0.25);
    EXPECT_CLOSE(cell(worked, "Displacement factor", "AB"), -0.75);
    EXPECT_CLOSE(cell(worked, "Storey moment", "AB"), 6 * 8 / 3.0);
    EXPECT_CLOSE(cell(worked, "Rotation contribution 1", "BC"), 9);
    EXPECT_CLOSE(cell(worked, "Rotation contribution 1", "CB"), -(12 + 9) / 4.0);
    EXPECT_CLOSE(cell(worked, "Displacement contribution 1", "CD"), -0.75 * (16 + 9 - 5.25));
}

TEST(SlopeDeflection, WritesOutItsEquationsAndFindsTheRotations) {
    const Grid worked = table("SA_SDSOLVE", swayingPortal);
    EXPECT_EQ(toText(worked(rowLabelled(worked, "M_BC"), 0)), "M_BC = −36 + 0.5 θB + 0.25 θC");
    EXPECT_EQ(toText(worked(rowLabelled(worked, "Joint B: M_BA + M_BC = 0") + 1, 0)),
              "so −36 + θB + 0.25 θC − 0.09375 Δ1 = 0");
    EXPECT_CLOSE(numberIn(worked(rowLabelled(worked, "θB"), 1)), -result(swayingPortal, R"("RZ";"B")"));
    EXPECT_CLOSE(numberIn(worked(rowLabelled(worked, "Δ1"), 1)), result(swayingPortal, R"("DX";"B")"));
}

TEST(ThreeMoment, WritesClapeyronsEquations) {
    // 6Aa/L is 3PL²/8 = 216 for the point load and wL³/4 = 432 for the uniform one.
    const Grid worked = table("SA_THREEMOMENT", twoSpans("PINNED"));
    EXPECT_MENTIONS(printed(worked), "48 M_B + 12 M_C = −648");
    EXPECT_MENTIONS(printed(worked), "12 M_B + 24 M_C = −432");
}

TEST(ThreeMoment, AgreesWithTheSolverOnRandomBeams) {
    for (unsigned seed = 0; seed < 100 && !HasFailure(); ++seed) {
        const std::string model = randomBeam(seed);
        const MomentsByEnd expected = solverMoments(model);
        const Grid worked = table("SA_THREEMOMENT", model);
        for (std::size_t row = rowLabelled(worked, "Support") + 1; row < worked.rows(); ++row) {
            std::vector<double> atNode;
            for (const auto& [end, moment] : expected) {
                if (end.starts_with(toText(worked(row, 0)))) atNode.push_back(moment);
            }
            std::vector<double> found;
            for (const std::size_t column : {2, 3}) {
                if (!isEmpty(worked(row, column))) found.push_back(numberIn(worked(row, column)));
            }
            std::sort(atNode.begin(), atNode.end());
            std::sort(found.begin(), found.end());
            ASSERT_EQ(found.size(), atNode.size()) << model;
            for (std::size_t k = 0; k < found.size(); ++k) {
                EXPECT_NEAR(found[k], atNode[k], exactTolerance * (1 + largestMoment(expected)))
                    << model << printed(worked);
            }
        }
    }
}

}  // namespace
}  // namespace sa::test::hand
