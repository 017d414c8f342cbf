// FLOOR and TENDON rows, and the later cells of the older loads.

#include <numbers>
#include <random>

#include "cells/text.h"
#include "reader/reading.h"

namespace sa::test {
namespace {

using PlanCorners = std::array<std::array<double, 2>, 4>;

std::string cornerNodes(const PlanCorners& corners) {
    std::string rows = "SECTION, S, 2e8, 0.01, 2e-4";
    for (std::size_t k = 0; k < 4; ++k) {
        rows += phrase(" | NODE, {0}, {1}, 3, {2} | SUPPORT, {0}, PINNED", "ABCD"[k], figure(corners[k][0], 17),
                       figure(corners[k][1], 17));
    }
    return rows;
}

const std::string oblongCorners = cornerNodes({{{0, 0}, {6, 0}, {6, 4}, {0, 4}}});
const std::string fourBeams = " | BAR, AB, A, B, S | BAR, BC, B, C, S | BAR, DC, D, C, S | BAR, DA, D, A, S";

/// The whole downward load, and its first moments in x and z.
Vector3 floorTotals(const Model& model) {
    Vector3 totals;
    for (const MemberLoad& load : model.cases[0].loading.onMembers) {
        const Member& member = model.structure.members[load.member];
        for (const auto& [share, weight] : {std::pair(0.0, 1), {0.5, 4}, {1.0, 1}}) {
            const Vector3 at = model.structure.nodes[member.i].position +
                               std::lerp(load.a, load.b, share) / member.span * model.structure.chord(member);
            totals +=
                weight * (load.b - load.a) / 6 * std::lerp(load.value, load.endValue, share) * Vector3{at.x, 1, at.z};
        }
    }
    return totals;
}

TEST(Floor, GivesTrapezoidsAndTrianglesFromAnyCornerEitherWayRound) {
    for (const char* corners : {"A, B, C, D", "C, B, A, D", "D, A, B, C"}) {
        const std::string model = oblongCorners + fourBeams + " | FLOOR, 5, " + corners;
        EXPECT_CLOSE(result(model, R"("MMAX";"AB")"), 10 * (3 * 36 - 4 * 4) / 24.0);
        EXPECT_CLOSE(result(model, R"("MMAX";"DC")"), 10 * (3 * 36 - 4 * 4) / 24.0);
        EXPECT_CLOSE(result(model, R"("MMAX";"BC")"), 10 * 16 / 12.0);
        EXPECT_CLOSE(result(model, R"("FY";"A")"), 30);
    }
    const Model square =
        modelOf(cornerNodes({{{0, 0}, {3, 4}, {-1, 7}, {-4, 3}}}) + fourBeams + " | FLOOR, 1, A, B, C, D");
    EXPECT_EQ(square.cases[0].loading.onMembers.size(), 8U);
}

TEST(Floor, OneWayNeedsOnlyTheSidesThatItSpansBetween) {
    const std::string model = oblongCorners + " | BAR, BC, B, C, S | BAR, DA, D, A, S | FLOOR, 5, A, B, C, D, ONEWAY";
    EXPECT_CLOSE(result(model, R"("MMAX";"BC")"), 15 * 16 / 8.0);
    // A skew bay: spans of 6 over a width of 4, on beams of 5.
    const std::string skew = cornerNodes({{{0, 0}, {6, 0}, {9, 4}, {3, 4}}}) + fourBeams;
    EXPECT_CLOSE(result(skew + " | FLOOR, 5, A, B, C, D, ONEWAY", R"("MMAX";"BC")"), 60 * 5 / 8.0);
}

TEST(Floor, ARhombusIsSharedAlongItsDiagonals) {
    const std::string model = cornerNodes({{{-4, 0}, {0, 3}, {4, 0}, {0, -3}}}) + fourBeams + " | FLOOR, 1, A, B, C, D";
    // Each side has a triangle of 6, with its apex 3.2 from the sharp corner.
    EXPECT_CLOSE(result(model, R"("VI";"AB")"), 6 * (1 - (3.2 + 5) / 3 / 5));
}

TEST(Floor, ASideMayBeSeveralMembersThatRunEitherWay) {
    const std::string model = oblongCorners +
                              " | PROPERTY, S, IY, 1e-4, G, 8e7, J, 1e-5 | NODE, P, 1, 3, 0 | NODE, Q, 4, 3, 0 | "
                              "MEMBER, AP, A, P, S | MEMBER, QP, Q, P, S | MEMBER, QB, Q, B, S | BAR, BC, B, C, S | "
                              "BAR, DC, D, C, S | BAR, DA, D, A, S | UNITS, kN, m | FLOOR, 5 kPa, A, B, C, D";
    EXPECT_CLOSE(result(model, R"("M";"QP";1)"), 10 * (3 * 36 - 4 * 4) / 24.0);
    EXPECT_CLOSE(result(model, R"("MJ";"AP")"), -(20 - 5 / 6.0));
}

TEST(Floor, TakesUnitsOfPressure) {
    const std::string model = oblongCorners + fourBeams + " | UNITS, kip, ft | FLOOR, 50, psf, A, B, C, D";
    EXPECT_CLOSE(result(model, R"("FY";"A")"), 0.05 * 6);
}

TEST(Floor, KeepsTheLoadAndMomentOfAnyConvexPanel) {
    std::mt19937 random(18);
    std::uniform_real_distribution<double> unit(0, 1);
    for (int trial = 0; trial < 200; ++trial) {
        PlanCorners corners{};
        const double stretch = 0.2 + 4 * unit(random);
        const double start = 7 * unit(random);
        for (std::size_t k = 0; k < 4; ++k) {
            const double angle = (trial % 2 == 0 ? 1 : -1) *
                                 (start + (static_cast<double>(k) + 0.9 * unit(random)) * std::numbers::pi / 2);
            corners[k] = {10 + 5 * stretch * std::cos(angle), 20 + 5 * std::sin(angle)};
        }
        Vector3 expected;  // By the shoelace formula.
        for (std::size_t k = 0; k < 4; ++k) {
            const auto [p, q] = std::pair(corners[k], corners[(k + 1) % 4]);
            expected += (p[0] * q[1] - q[0] * p[1]) / 6 * Vector3{p[0] + q[0], 3, p[1] + q[1]};
        }
        if (expected.y < 0) expected = -expected;
        for (const char* spanning : {"", ", ONEWAY"}) {
            const std::string rows = cornerNodes(corners) + fourBeams + " | FLOOR, 1, A, B, C, D" + spanning;
            EXPECT_LT(norm(floorTotals(modelOf(rows)) - expected), 1e-10 * norm(expected)) << rows;
        }
    }
}

TEST(Floor, RefusesAPanelThatItCannotShare) {
    expectOneErrorEach(oblongCorners + fourBeams + " | NODE, P, 6, 4, 4 | NODE, Q, 2, 3, 1 | NODE, R, 0, 3, 9",
                       {{"FLOOR, 5, A, C, B, D", {"convex", "in order"}},
                        {"FLOOR, 5, A, B, Q, D", {"convex"}},
                        {"FLOOR, 5, A, B, P, D", {"level", "P at y = 4"}},
                        {"FLOOR, 5, A, B, C, A", {"A is given twice"}},
                        {"FLOOR, 5, A, B, C, R", {"from C towards R", "ONEWAY"}},
                        {"FLOOR, 5, A, B, C", {"fourth corner is missing"}},
                        {"FLOOR, 5, A, B, C, D, ONEWY", {"ONEWAY"}},
                        {"BAR, Tie, B, A, S | FLOOR, 5, A, B, C, D", {"Both AB and Tie"}},
                        {"UNITS, kN, m | FLOOR, 5 kN/m, A, B, C, D", {"kPa"}}});
}

TEST(Floor, PointsOutABeamWithinThePanelButNotBracing) {
    const std::string split = oblongCorners +
                              " | NODE, P, 3, 3, 0 | NODE, Q, 3, 3, 4 | BAR, AP, A, P, S | BAR, PB, P, B, S | "
                              "BAR, BC, B, C, S | BAR, CQ, C, Q, S | BAR, QD, Q, D, S | BAR, DA, D, A, S | "
                              "BAR, Joist, P, Q, S | FLOOR, 5, ";
    const auto problems = [](const std::string& rows) { return linesOf(readModel(tableFrom(rows)).problems); };
    EXPECT_MENTIONS(problems(split + "A, B, C, D"), "Joist lies within");
    EXPECT_MENTIONS(problems(split + "A, B, C, D, ONEWAY"), "Joist lies within");
    EXPECT_EQ(problems(split + "B, C, D, A, ONEWAY"), "");
    EXPECT_EQ(problems(split + "A, P, Q, D | FLOOR, 5, P, B, C, Q"), "");
    EXPECT_EQ(problems(oblongCorners + fourBeams + " | BAR, Brace, A, C, S | FLOOR, 5, A, B, C, D"), "");
}

const std::string planeParts =
    "SECTION, S, 1, 1, 1 | PROPERTY, S, ALPHA, 1, WEIGHT, 1 | SPAN, 10, S | ARCH, R, A, B, 2, S | "
    "BAR, Tie, A, B, S, TENSION | CABLE, K, 40, 4 | PROPERTY, K, WEIGHT, 1";

TEST(LoadRows, RefuseWhatMakesNoSense) {
    expectOneErrorEach(planeParts, {{"TENDON, R, 9, 0, 0, 0", {"straight", "R is curved"}},
                                    {"TENDON, K, 9, 0, 0, 0", {"cable"}},
                                    {"TENDON, Tie, 9, 0, 0, 0", {"MISFIT"}},
                                    {"TENDON, AB, -9, 0, 0, 0", {"positive"}},
                                    {"TENDON, AB, 9, 0, 0.2", {"e at j is missing"}},
                                    {"CASE, Q, PATTERN | TENDON, AB, 9, 0, 0, 0", {"PATTERN case Q"}},
                                    {"UDL, AB, RX, 1", {"OPTION, SPACE"}},
                                    {"UDL, K, CW, 1", {"vertical"}},
                                    {"UDL, AB, CW PROJECTED, 1", {"PROJECTED"}},
                                    {"UNITS, kN, m | UDL, AB, CW, 1 kN/m", {"kNm/m"}},
                                    {"TEMP, AB, 0, 0, 5", {"OPTION, SPACE"}},
                                    {"TEMP, K, 0, 0, 5", {"Only a member"}},
                                    {"SELFWEIGHT, 1, X", {"Cable K"}},
                                    {"SELFWEIGHT, 1, Z", {"OPTION, SPACE"}},
                                    {"SELFWEIGHT, 1, LOCAL Y", {"global"}},
                                    {"PROPERTY, S, G, 1, WIDTH", {"no value"}}});
    expectOneErrorEach(oblongCorners + fourBeams, {{"UDL, AB, RX, 1", {"twists AB", "MEMBER"}},
                                                   {"PROPERTY, S, ALPHA, 1 | TEMP, AB, 0, 0, 5", {"WIDTH"}}});
}

TEST(LoadRows, ADoubtfulTendonIsPointedOut) {
    const auto problems = [](const std::string& rows) {
        const std::string beam = "SHAPE, S, 9, TEE, 1, 1, 0.2 | SPAN, 10, S | SPAN, 10, EI | MEMBER, Back, C, A, S | ";
        return linesOf(readModel(tableFrom(beam + rows)).problems);
    };
    // The tee's centroid is 0.322 below its top.
    EXPECT_EQ(problems("TENDON, AB, 9, 0, 0.6, -0.1"), "");
    EXPECT_MENTIONS(problems("TENDON, AB, 9, 0, 0.3, -0.4"), "At x = 10 the tendon is 0.4");
    EXPECT_MENTIONS(problems("TENDON, BC, 9, 0, 200, 0"), "slope of 80");
    EXPECT_MENTIONS(problems("HINGE, AB, 5 | TENDON, AB, 9, 0, 0.3, 0"), "hinge");
    EXPECT_MENTIONS(problems("TENDON, Back, 9, 0, 0.3, 0"), "above its axis");
    EXPECT_EQ(problems("TENDON, Back, 9, 0, -0.3, 0"), "");
}

TEST(LoadRows, OldHeadingsAndNotesKeepTheirMeaning) {
    const Model model = modelOf(
        "Floor | SECTION, S, 1, 1, 1, , , main beam | PROPERTY, S, ALPHA, 1, , , , width | PROPERTY, S, WEIGHT, 1 | "
        "SPAN, 6, S | Tendon | SELFWEIGHT, 1, , , , , , X | SELFWEIGHT, , , , , , , vertical | "
        "TEMP, AB, 5, 0, , , , summer");
    for (const MemberLoad& load : model.cases[0].loading.onMembers) EXPECT_EQ(load.direction.x, 0);
    EXPECT_EQ(model.cases[0].loading.onMembers.size(), 3U);
}

}  // namespace
}  // namespace sa::test
