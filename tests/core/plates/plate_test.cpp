#include <cmath>
#include <numbers>
#include <random>

#include "cells/text.h"
#include "plates/plate_element.h"
#include "reader/reading.h"

namespace sa::test {
namespace {

const std::string material = "SECTION, S, 1000 | PROPERTY, S, THICKNESS, 0.5, NU, 0.25, ALPHA, 1e-3, WEIGHT, 2";

std::string rectangle(double length, double depth) {
    return phrase("{0} | NODE, A, 0, 0 | NODE, B, {1}, 0 | NODE, C, {1}, {2} | NODE, D, 0, {2}", material, length,
                  depth);
}

double of(const std::string& model, std::string_view quantity, std::string_view item) {
    return result(model, phrase(R"("{}";"{}")", quantity, item));
}

/// Five elements in a 24 × 12 rectangle, with the inner nodes moved at random, under σx 10, σy 4 and τ 3.
std::string distortedPatch(std::mt19937& random, bool triangles) {
    std::uniform_real_distribution<double> shift(-1.5, 1.5);
    std::string rows = rectangle(24, 12);
    const std::array<std::array<double, 2>, 4> inner{{{6, 3}, {18, 3}, {16, 9}, {8, 9}}};
    for (std::size_t k = 0; k < 4; ++k) {
        rows += phrase(" | NODE, {}, {}, {}", "EFGH"[k], inner[k][0] + shift(random), inner[k][1] + shift(random) / 3);
    }
    for (const std::string name : {"ABFE", "BFGC", "CDHG", "DHEA", "EFGH"}) {  // Two of them are clockwise.
        rows += triangles ? phrase(" | PLATE, {0}, S, {1}, {2}, {3} | PLATE, {0}2, S, {1}, {3}, {4}", name, name[0],
                                   name[1], name[2], name[3])
                          : phrase(" | PLATE, {}, S, {}, {}, {}, {}", name, name[0], name[1], name[2], name[3]);
    }
    return rows +
           " | SUPPORT, A, PINNED | SUPPORT, B, ROLLER | EDGE, B, C, RIGHT, 5 | EDGE, A, D, PRESSURE, -5 | "
           "EDGE, C, D, UP, 2 | EDGE, A, B, LOCAL Y, -2 | EDGE, B, C, LOCAL X, 1.5 | EDGE, D, C, RIGHT, 1.5 | "
           "EDGE, A, D, DOWN, 1.5 | EDGE, B, A, LOCAL X, 1.5";
}

TEST(Plates, DistortedPatchesCarryAUniformStressExactly) {
    std::mt19937 random(8);
    for (int trial = 0; trial < 12; ++trial) {
        const bool strain = trial % 3 == 0;
        const std::string model = distortedPatch(random, trial % 2 == 1) + (strain ? " | OPTION, PLANESTRAIN" : "");
        SCOPED_TRACE(model);
        for (const char* item : {"ABFE", "BFGC", "EFGH", "A", "G"}) {
            EXPECT_CLOSE(of(model, "SX", item), 10);
            EXPECT_CLOSE(of(model, "SY", item), 4);
            EXPECT_CLOSE(of(model, "SXY", item), 3);
        }
        const double sz = strain ? 3.5 : 0;
        EXPECT_CLOSE(of(model, "SZ", "EFGH"), sz);
        EXPECT_CLOSE(of(model, "DX", "B"), 24 * (10 - 0.25 * (4 + sz)) / 1000);
        EXPECT_CLOSE(of(model, "S1", "EFGH"), 7 + 3 * std::numbers::sqrt2);
        EXPECT_CLOSE(of(model, "S2", "EFGH"), 7 - 3 * std::numbers::sqrt2);
        EXPECT_CLOSE(of(model, "SANGLE", "EFGH"), 22.5);
        EXPECT_CLOSE(of(model, "VONMISES", "EFGH"),
                     std::sqrt((36 + (10 - sz) * (10 - sz) + (4 - sz) * (4 - sz)) / 2 + 27));
    }
}

TEST(Plates, OneRowOfQuadrilateralsBendsExactly) {
    // A stress of ±12 at the faces of a depth of 2 is a curvature of 0.012.
    const std::string model = rectangle(20, 2) +
                              " | MESH, W, S, A, B, C, D, 2, 1 | SUPPORT, A, PINNED | SUPPORT, D, X | "
                              "EDGE, B, C, RIGHT, 6, -6";
    EXPECT_CLOSE(of(model, "DY", "B"), 0.012 * 400 / 2);
    EXPECT_CLOSE(of(model, "SX", "W_1_0"), 12);
    EXPECT_CLOSE(of(model, "SX", "C"), -12);
    EXPECT_EQ(of(model, "SY", "C"), 0);
    EXPECT_EQ(of(model, "SXY", "W_P1_1"), 0);
    EXPECT_EQ(of(model, "VONMISES", "W_P2_1"), 0);
    // M²L/2EI, with M = 4 and I = 1/3.
    EXPECT_CLOSE(result(model, R"("ENERGY")"), 16 * 20 / (2 * 1000.0 / 3));
}

TEST(Plates, ACantileverConvergesOnBeamTheory) {
    // PL³/3EI + PL/κGA. Clamping the root, which beam theory leaves free to warp, stiffens it by under 0.2%.
    const double theory = 8000 / (3 * 1000 / 24.0) + 20 / (5.0 / 6 * 400 * 0.5);
    const auto error = [&](int across, const char* elements) {
        const std::string model =
            rectangle(20, 1) + phrase(
                                   " | MESH, W, S, A, B, C, D, {}, {}, {} | EDGESUPPORT, A, D, FIXED | "
                                   "EDGE, B, C, UP, 1",
                                   10 * across, across, elements);
        return std::abs(of(model, "DY", "B") / theory - 1);
    };
    EXPECT_LT(error(1, "QUADS"), 0.01);
    EXPECT_LT(error(4, "QUADS"), error(2, "QUADS"));
    EXPECT_LT(error(4, "QUADS"), 0.002);
    EXPECT_GT(error(1, "TRIANGLES"), 0.5);
    EXPECT_LT(error(8, "TRIANGLES"), error(4, "TRIANGLES") / 3);
}

TEST(Plates, ADeepBeamConvergesOnTheTheoryOfElasticity) {
    // The Fourier series for a strip with its ends held against sinking only, at the middle of its unloaded face.
    double stress = 0;
    double deflection = 0;
    for (int m = 1; m < 20; m += 2) {
        const double k = m * std::numbers::pi / 2;
        const double share = (m % 4 == 1 ? 8 : -8) / (m * std::numbers::pi) / (std::sinh(k) * std::sinh(k) - k * k);
        stress += share * k * std::sinh(k);
        deflection += share * (std::sinh(k) + k * std::cosh(k)) * 3 / (1000 * k);
    }
    const auto errors = [&](int across) {
        const std::string model =
            rectangle(6, 3) + phrase(
                                  " | NODE, M, 3, 0 | MESH, W, S, A, B, C, D, {}, {} | EDGESUPPORT, A, D, Y | "
                                  "EDGESUPPORT, B, C, Y | SUPPORT, M, X | EDGE, D, C, DOWN, 0.5",
                                  2 * across, across);
        return std::pair(std::abs(of(model, "SX", "M") / stress - 1), of(model, "DY", "M") / deflection + 1);
    };
    const auto coarse = errors(8);
    const auto fine = errors(16);
    EXPECT_LT(fine.first, std::min(0.01, coarse.first / 2));
    // The deflection's error falls as the square of the plates' size, so two meshes give the limit.
    EXPECT_NEAR((4 * fine.second - coarse.second) / 3, 0, 2e-4);
}

TEST(Plates, CooksMembraneNearsItsReferenceValue) {
    EXPECT_NEAR(
        of("SECTION, S, 1 | PROPERTY, S, THICKNESS, 1, NU, 0.3333333333333333 | NODE, A, 0, 0 | NODE, B, 48, 44 | "
           "NODE, C, 48, 60 | NODE, D, 0, 44 | NODE, Tip, 48, 52 | MESH, W, S, A, B, C, D, 16, 16 | "
           "EDGESUPPORT, D, A, PINNED | EDGE, B, C, UP, 0.0625",
           "DY", "Tip"),
        23.96, 0.1);
}

TEST(Plates, TheTriangleHasTheTextbookStiffness) {
    // Legs of 1 along the axes: k11 = t(D11 + D33)/2 and k12 = t(D12 + D33)/2.
    const Structure structure = modelOf(rectangle(1, 1) + " | PLATE, T, S, A, D, B").structure;
    const PlateMatrix k = plateStiffness(structure, structure.plates[0]);
    EXPECT_CLOSE(k[0][0], (1000 / 0.9375 + 400) / 4);
    EXPECT_CLOSE(k[0][1], (250 / 0.9375 + 400) / 4);
    EXPECT_CLOSE(k[2][2], 1000 / 0.9375 / 4);
}

TEST(Plates, HeatIsFreeOrStressedAsTheEdgesAllow) {
    for (const char* elements : {"QUADS", "TRIANGLES"}) {
        const std::string heated = material + phrase(
                                                  " | NODE, A, 0, 0 | NODE, B, 4, 0 | NODE, C, 3, 3 | NODE, D, 0, 2 | "
                                                  "MESH, W, S, A, B, C, D, 2, 2, {} | TEMP, W, 10",
                                                  elements);
        const std::string free = heated + " | SUPPORT, A, PINNED | SUPPORT, B, ROLLER";
        EXPECT_CLOSE(of(free, "DY", "C"), 0.03);
        EXPECT_EQ(of(free, "VONMISES", "W_1_1"), 0);
        EXPECT_EQ(of(free, "FX", "A"), 0);
        EXPECT_CLOSE(of(free + " | OPTION, PLANESTRAIN", "DY", "C"), 0.03 * 1.25);
        EXPECT_CLOSE(of(free + " | OPTION, PLANESTRAIN", "SZ", "C"), -10);

        const std::string held = heated + " | EDGESUPPORTS | A, B, PIN | B, C, PIN | C, D, PIN | D, A, PIN";
        EXPECT_CLOSE(of(held, "SX", "W_1_1"), -10 / 0.75);
        EXPECT_CLOSE(of(held + " | OPTION, PLANESTRAIN", "SY", "W_1_1"), -10 / 0.5);
    }
}

TEST(Plates, AWallShortensUnderItsOwnWeight) {
    // Held at its sides, it is in one-dimensional strain: the top sinks γH²(1 − ν²)/2E.
    const std::string model = rectangle(2, 6) +
                              " | MESH, W, S, A, B, C, D, 2, 3 | EDGESUPPORT, A, B, Y | "
                              "EDGESUPPORT, B, C, X | EDGESUPPORT, A, D, X | SELFWEIGHT";
    EXPECT_CLOSE(of(model, "DY", "C"), -2 * 36 * 0.9375 / 2000);
    EXPECT_CLOSE(of(model, "SY", "W_P1_1"), -10);
    EXPECT_CLOSE(of(model, "FY", "W_1_0"), 6);
}

TEST(Plates, EdgeLoadsKeepTheirResultantAndItsPlace) {
    const std::string dam = material +
                            " | NODE, A, 0, 0 | NODE, B, 6, 0 | NODE, C, 6, 4 | NODE, D, 3, 4 | "
                            "MESH, W, S, A, D, C, B, 3, 2 | SUPPORT, A, PINNED | SUPPORT, B, ROLLER | ";
    // 12 · 5 / 2, at right angles to the face and a third of the way up it.
    EXPECT_CLOSE(of(dam + "EDGE, D, A, PRESSURE, 0, 12", "FX", "A"), -30 * 0.8);
    EXPECT_CLOSE(of(dam + "EDGE, A, D, PRESSURE, 12, 0", "FY", "B"), 30 * 5 / 3.0 / 6);
    EXPECT_CLOSE(of(dam + "EDGE, A, D, DOWN PROJECTED, 2", "FY", "B"), 6 * 1.5 / 6);
}

TEST(Plates, ShareNodesWithBarsAndMembers) {
    // The plate's EA is 1000 and each bar's 500, so they halve the load.
    const std::string model = rectangle(4, 2) +
                              " | SECTION, T, 500, 1, 1 | PLATE, P, S, A, B, C, D | BAR, AB, A, B, T | "
                              "MEMBER, DC, D, C, T | SUPPORT, A, PINNED | SUPPORT, D, X | EDGE, B, C, RIGHT, 10";
    EXPECT_CLOSE(of(model, "N", "AB"), 5);
    EXPECT_CLOSE(of(model, "N", "DC"), 5);
    EXPECT_CLOSE(of(model, "SX", "P"), 10);
}

const std::string twoMeshes =
    rectangle(4, 2) +
    " | SECTION, T, 1000 | PROPERTY, T, THICKNESS, 1, NU, 0.25 | NODE, E, 8, 0 | NODE, F, 8, 2 | "
    "MESH, L, S, A, B, C, D, 2, 2 | MESH, R, T, C, B, E, F, 2, 1";

TEST(Meshes, JoinAlongACommonSide) {
    const Structure structure = modelOf(twoMeshes).structure;
    EXPECT_EQ(structure.nodes.size(), 12U);
    EXPECT_EQ(structure.plates.size(), 6U);
    EXPECT_EQ(linesOf(geometryWarnings(structure)), "");
}

TEST(Meshes, StressesAreNotAveragedAcrossSections) {
    const std::string model = twoMeshes +
                              " | EDGESUPPORT, A, B, Y | EDGESUPPORT, B, E, Y | SUPPORT, A, X | "
                              "EDGE, D, C, DOWN, 5 | EDGE, C, F, DOWN, 10";
    EXPECT_MENTIONS(refusal("SA_RESULT", model, R"("SY";"B")"), "NODESTRESSES");
    const Grid nodes = table("SA_FRAMESOLVE", model, R"("NODESTRESSES")");
    ASSERT_EQ(nodes.rows(), 1U + 12 + 3) << printed(nodes);
    for (std::size_t row = 1; row < nodes.rows(); ++row) EXPECT_CLOSE(numberIn(nodes(row, 2)), -10);
    const Grid plates = table("SA_FRAMESOLVE", model, R"("STRESSES")");
    ASSERT_EQ(plates.rows(), 7U);
    EXPECT_EQ(toText(plates(6, 0)), "R_P2_1");
    EXPECT_CLOSE(numberIn(plates(6, 4)), 10);
}

TEST(BadPlates, AreNamed) {
    expectOneErrorEach(rectangle(4, 2) + " | NODE, E, 1, 0.5 | NODE, F, 2, 0",
                       {{"PLATE, P, S, A, B, D, C", {"Plate P is folded"}},
                        {"PLATE, P, S, A, B, E, D", {"Plate P is folded"}},
                        {"PLATE, P, S, A, F, B", {"Plate P is flat"}},
                        {"PLATE, P, S, A, B, C, C", {"Plate P is flat"}},
                        {"PLATE, P, S, A, B, P", {"node \"P\" is unknown"}},
                        {"PLATE, P, EI, A, B, C", {"THICKNESS"}},
                        {"PLATE, P, T, A, B, C | SECTION, T, 1", {"Section T has no THICKNESS or NU"}},
                        {"OPTION, SPACE | PLATE, P, S, A, B, C", {"plane models only"}},
                        {"PLATE, P, S, A, B, C | BAR, X, A, D, S", {"per volume"}},
                        {"PLATE, P, S, A, B, C | UDL, P, DOWN, 1", {"is a plate"}},
                        {"PLATE, P, S, A, B, C | TEMP, P, 1, 1", {"gradient"}},
                        {"PLATE, P, S, A, B, C | EDGE, A, D, DOWN, 1", {"No straight side"}},
                        {"MESH, W, S, A, B, D, C, 2, 2", {"Mesh W is folded"}},
                        {"MESH, W, S, A, B, C, D, 2.5, 2", {"whole number"}},
                        {"MESH, W, S, A, B, C, D, 1000, 1000", {"limit"}},
                        {"MESH, W, S, A, B, C, D, 2, 2 | EDGE, F, W_1_2, PRESSURE, 1", {"both faces"}},
                        {"NODE, G, 8, 0 | NODE, H, 8, 2 | MESH, L, S, A, B, C, D, 2, 2 | MESH, R, S, B, G, H, C, 2, 3",
                         {"would not join"}}});
}

TEST(BadPlates, AreWarnedOfWhereTheyCanBeSolved) {
    EXPECT_MENTIONS(linesOf(readModel(tableFrom(rectangle(40, 1) + " | PLATE, P, S, A, B, C")).problems),
                    "WARNING in row 7: Plate P is badly shaped");
    const auto warnings = [](const std::string& rows) {
        return linesOf(geometryWarnings(modelOf(rectangle(4, 2) + " | PLATE, P, S, A, B, C, D | " + rows).structure));
    };
    EXPECT_MENTIONS(warnings("PLATE, Q, S, A, B, C"), "Plates P and Q overlap");
    EXPECT_MENTIONS(warnings("NODE, E, 4, 1 | NODE, F, 6, 1 | PLATE, Q, S, B, F, E"),
                    "Node E lies on a side of plate P");
}

TEST(ShapeFunctions, ReproduceThePointAndItsGradient) {
    const std::string model = material +
                              " | NODE, A, 0, 0 | NODE, B, 5, 1 | NODE, C, 3, 3 | NODE, D, -1, 4 | "
                              "PLATE, Q, S, A, B, C, D | PLATE, T, S, A, B, C";
    const std::array<Vector3, 4> corners{{{0, 0}, {5, 1}, {3, 3}, {-1, 4}}};
    for (const char* arguments : {R"("Q";3.5;2)", R"("T";3.5;2)"}) {
        const Grid shape = table("SA_SHAPEFUNCTIONS", model, arguments);
        std::array<Vector3, 3> sums{};
        for (std::size_t row = 1; row < shape.rows(); ++row) {
            for (std::size_t k = 0; k < 3; ++k) sums[k] += numberIn(shape(row, k + 1)) * corners[row - 1];
        }
        EXPECT_LT(norm(sums[0] - Vector3{3.5, 2}) + norm(sums[1] - Vector3{1, 0}) + norm(sums[2] - Vector3{0, 1}),
                  1e-12);
    }
    EXPECT_CLOSE(numberIn(table("SA_SHAPEFUNCTIONS", model, R"("Q";0.5;-0.5;"NATURAL")")(2, 1)), 0.5625);
    EXPECT_CLOSE(numberIn(table("SA_SHAPEFUNCTIONS", model, R"("T")")(3, 1)), 1.0 / 3);
    EXPECT_CLOSE(numberIn(table("SA_SHAPEFUNCTIONS", model, R"("Q";3;3)")(1, 1)), 0);
    EXPECT_MENTIONS(refusal("SA_SHAPEFUNCTIONS", model, R"("T";0;2)"), "outside plate T");
}

}  // namespace
}  // namespace sa::test
