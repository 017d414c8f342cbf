// Distributed couples, self-weight in any direction, and what acts across local z.

#include <gtest/gtest.h>

#include <cmath>
#include <numbers>

#include "cells/text.h"
#include "support/sheet.h"

namespace sa::test {
namespace {

// EI = 600, E·IY = 400, GJ = 400.
const std::string spaceSection =
    "OPTION, SPACE | SECTION, S, 200, 1, 3 | PROPERTY, S, G, 80, J, 5, IY, 2, ALPHA, 0.001, WIDTH, 0.5, WEIGHT, 3 | ";
const std::string spaceCantilever = spaceSection + "SPAN, 4, S | SUPPORT, A, FIXED | ";

TEST(DistributedCouple, ATorqueTwistsACantilever) {
    const std::string model = spaceCantilever + "UDL, AB, RX, 2";
    EXPECT_CLOSE(result(model, R"("MX";"A")"), -8);
    EXPECT_CLOSE(result(model, R"("T";"AB";1)"), 6);
    EXPECT_CLOSE(result(model, R"("RX";"B")"), 2.0 * 16 / 2 / 400);
    EXPECT_CLOSE(result(model, R"("ENERGY")"), 4.0 * 64 / 6 / 400);
}

TEST(DistributedCouple, HeldEndsShareATriangularTorqueAsOneToTwo) {
    const std::string model = spaceCantilever + "SUPPORT, B, FIXED | UVL, AB, LOCAL RX, 0, 3";
    EXPECT_CLOSE(result(model, R"("MX";"A")"), -2);
    EXPECT_CLOSE(result(model, R"("MX";"B")"), -4);
}

TEST(DistributedCouple, ASimpleSpanCarriesAnEvenOneInShearAlone) {
    const std::string model = "SPAN, 5, EI | SUPPORT, A, PINNED | SUPPORT, B, ROLLER | UDL, AB, CCW, 3";
    EXPECT_CLOSE(result(model, R"("FY";"A")"), 3);
    EXPECT_CLOSE(result(model, R"("V";"AB";2)"), 3);
    EXPECT_CLOSE(result(model, R"("MPEAK")"), 0);
    const Grid checks = table("SA_FRAMESOLVE", model, R"("CHECKS")");
    EXPECT_CLOSE(numberIn(checks(5, 1)), 0);
    EXPECT_CLOSE(numberIn(checks(7, 1)), 15);
    EXPECT_CLOSE(numberIn(checks(8, 1)), -15);
}

/// Simpson's rule, as a row of couples.
std::string asCouples(const std::string& direction, double a, double b, double atA, double atB) {
    constexpr int intervals = 200;
    std::string rows;
    for (int k = 0; k <= intervals; ++k) {
        const double share = static_cast<double>(k) / intervals;
        const double weight = (k % intervals == 0 ? 1 : 2 + 2 * (k % 2)) * (b - a) / intervals / 3;
        rows += phrase(" | COUPLE, AB, {}, {}, {}", direction, figure(weight * std::lerp(atA, atB, share), 17),
                       figure(std::lerp(a, b, share), 17));
    }
    return rows;
}

TEST(DistributedCouple, IsTheLimitOfManyCouplesOnEveryShape) {
    const std::string ends =
        spaceSection +
        "SECTION, T, 200, 2, 9 | PROPERTY, T, G, 80, J, 7, IY, 3 | NODE, A, 0, 0 | NODE, B, 8, 0 | "
        "SUPPORT, A, FIXED | SUPPORT, B, PINNED | ";
    for (const std::string member : {"MEMBER, AB, A, B, S", "MEMBER, AB, A, B, S | TAPER, AB, T",
                                     "ARCH, AB, A, B, 2, S", "CURVE, AB, A, B, 2, S"}) {
        for (const std::string direction : {"CW", "RX", "-RY", "LOCAL RX", "LOCAL RY", "LOCAL RZ"}) {
            const std::string spread = ends + member + phrase(" | UVL, AB, {}, 2, 5, 1, 6", direction);
            const std::string lumped = ends + member + asCouples(direction, 1, 6, 2, 5);
            for (const char* asked : {R"("MX";"A")", R"("MY";"A")", R"("MZ";"A")", R"("FX";"B")", R"("M";"AB";7)"})
                EXPECT_NEAR(result(spread, asked), result(lumped, asked), 1e-7) << spread << asked;
        }
    }
}

TEST(ManyLoads, OverlappingOnesGiveTheSumOfTheirOwnResults) {
    for (const std::string member : {"MEMBER, AB, A, B, S", "ARCH, AB, A, B, 2, S"}) {
        const std::string frame = phrase(
            "{}NODE, A, 0, 0 | NODE, B, 8, 0 | SUPPORT, A, FIXED | SUPPORT, B, PINNED | {}", spaceSection, member);
        std::string all;
        double sum = 0;
        for (int k = 0; k < 90; ++k) {
            const int start = k * 37 % 60;
            const std::string load =
                phrase(" | UVL, AB, {}, {}, {}, {}, {}", std::array{"DOWN", "LOCAL Y", "CW"}[k % 3], k % 7, 5 - k % 4,
                       start / 10.0, (start + 1 + k * 11 % 20) / 10.0);
            all += load;
            sum += result(frame + load, R"("DEFLECTION";"AB";5)");
        }
        EXPECT_CLOSE(result(frame + all, R"("DEFLECTION";"AB";5)"), sum);
    }
}

TEST(GradientZ, BendsAFreeMemberAwayFromItsWarmFace) {
    const std::string model = spaceCantilever + "TEMP, AB, , , 10";
    EXPECT_CLOSE(result(model, R"("DZ";"B")"), -0.02 * 16 / 2);
    EXPECT_CLOSE(result(model, R"("DY";"B")"), 0);
    EXPECT_CLOSE(result(model + " | SUPPORT, B, FIXED", R"("MY";"AB";1)"), 400 * 0.02);
}

TEST(GradientZ, FollowsTheWidthOfATaperAndTheAxesOfACurve) {
    const std::string tapered = spaceCantilever +
                                "SECTION, T, 200, 1, 3 | PROPERTY, T, G, 80, J, 5, IY, 2, ALPHA, 0.001, WIDTH, 0.05 | "
                                "TAPER, AB, T | TEMP, AB, 0, 0, 10";
    EXPECT_CLOSE(result(tapered, R"("RY";"B")"), 0.01 * 4 / 0.45 * std::log(10));
    const std::string semicircle =
        spaceSection + "NODE, A, 0, 0 | NODE, B, 4, 0 | CURVE, AB, A, B, 2, S | SUPPORT, A, FIXED | TEMP, AB, 0, 0, 10";
    EXPECT_CLOSE(result(semicircle, R"("RY";"B")"), 0.02 * 2 * std::numbers::pi);
}

TEST(GradientZ, ShapesAndSteelSectionsKnowTheirWidth) {
    const std::string rest = " | OPTION, SPACE | SUPPORT, A, FIXED | TEMP, AB, 0, 0, 10";
    EXPECT_CLOSE(result("UNITS, kN, m | SPAN, 4, IPE 300 | PROPERTY, IPE 300, ALPHA, 1e-5" + rest, R"("RY";"B")"),
                 1e-4 / 0.15 * 4);
    EXPECT_CLOSE(
        result("SHAPE, S, 9, RECTANGLE, 0.2, 0.5 | PROPERTY, S, ALPHA, 1e-5, G, 4 | SPAN, 4, S" + rest, R"("RY";"B")"),
        1e-4 / 0.2 * 4);
}

TEST(ShearAreas, EachDirectionHasItsOwn) {
    const std::string loaded = spaceCantilever + "LOAD, B, Y, 6 | LOAD, B, Z, 6 | PROPERTY, S, ";
    const double inY = 6.0 * 64 / 3 / 600;
    const double inZ = 6.0 * 64 / 3 / 400;
    EXPECT_CLOSE(result(loaded + "ASY, 0.5, ASZ, 0.25", R"("DY";"B")"), inY + 24 / 40.0);
    EXPECT_CLOSE(result(loaded + "ASY, 0.5, ASZ, 0.25", R"("DZ";"B")"), inZ + 24 / 20.0);
    EXPECT_CLOSE(result(loaded + "AS, 0.5", R"("DZ";"B")"), inZ + 24 / 40.0);
    EXPECT_CLOSE(result(loaded + "ASZ, 0.25", R"("DY";"B")"), inY);
    const std::string far = " | SECTION, T, 200, 1, 3 | PROPERTY, T, G, 80, J, 5, IY, 2 | TAPER, AB, T";
    EXPECT_CLOSE(result(loaded + "ASZ, 0.25" + far + " | PROPERTY, T, ASZ, 0.5", R"("DZ";"B")"),
                 inZ + 24 / 20.0 * std::log(2));
    EXPECT_MENTIONS(refusal("SA_RESULT", loaded + "ASZ, 0.25" + far, R"("DZ";"B")"), "Give both an ASZ");
}

TEST(SelfWeight, ActsAlongAnyGlobalAxis) {
    EXPECT_CLOSE(result(spaceCantilever + "SELFWEIGHT, 0.5, -Z", R"("FZ";"A")"), 6);
    EXPECT_CLOSE(result(spaceCantilever + "SELFWEIGHT, , RIGHT", R"("N";"AB";1)"), 9);
    EXPECT_CLOSE(result(spaceCantilever + "SELFWEIGHT, X", R"("FX";"A")"), -12);
    EXPECT_CLOSE(result(spaceCantilever + "SELFWEIGHT, 2, UP", R"("FY";"A")"), -24);
    const std::string wall =
        "SECTION, W, 9 | PROPERTY, W, NU, 0.2, THICKNESS, 0.5, WEIGHT, 20 | NODE, A, 0, 0 | NODE, B, 2, 0 | "
        "NODE, C, 2, 3 | NODE, D, 0, 3 | PLATE, P, W, A, B, C, D | SUPPORT, A, PINNED | SUPPORT, B, ROLLER | "
        "SELFWEIGHT, 0.1, X";
    EXPECT_CLOSE(result(wall, R"("FX";"A")"), -6);
    EXPECT_CLOSE(result(wall, R"("FY";"B")"), 6 * 1.5 / 2);
}

}  // namespace
}  // namespace sa::test
