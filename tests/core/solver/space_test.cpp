#include <gtest/gtest.h>

#include <cmath>

#include "support/sheet.h"

namespace sa::test {
namespace {

const std::string section = "OPTION, SPACE | SECTION, S, 200, , 3 | PROPERTY, S, G, 80, J, 5, IY, 2 | ";
const std::string cantilever =
    section + "NODE, A, 0, 0, 0 | NODE, B, 4, 0, 0 | MEMBER, AB, A, B, S | SUPPORT, A, FIXED | ";
const std::string tripodNodes =
    "NODE, A, 3, 0, 0 | NODE, B, 0, 0, 3 | NODE, C, -3, 0, -3 | NODE, D, 0, 4, 0 | SUPPORT, A, PINNED |"
    "SUPPORT, B, PINNED | SUPPORT, C, PINNED | LOAD, D, DOWN, 36 | ";

TEST(Space, ATripodStandsWhetherOfBarsOrOfHingedMembers) {
    for (const std::string& legs :
         {std::string("SECTION, T, 1, 1 | BAR, AD, A, D, T | BAR, BD, B, D, T | BAR, CD, C, D, T"),
          section + "MEMBER, AD, A, D, S, BOTH | MEMBER, BD, B, D, S, BOTH | MEMBER, CD, C, D, S, BOTH"}) {
        EXPECT_CLOSE(result(tripodNodes + legs, R"("N";"AD")"), -15);
        EXPECT_CLOSE(result(tripodNodes + legs, R"("N";"CD")"), -3 * std::sqrt(34));
        EXPECT_CLOSE(result(tripodNodes + legs, R"("INDETERMINACY")"), 0);
    }
}

TEST(Space, ACrankedCantileverBendsAndTwists) {
    const std::string model = cantilever + "NODE, C, 4, 0, 3 | MEMBER, BC, B, C, S | LOAD, C, DOWN, 6";
    EXPECT_CLOSE(result(model, R"("DY";"C")"), -6 * (64 + 27) / 1800.0 - 6 * 9 * 4 / 400.0);
    EXPECT_CLOSE(result(model, R"("T";"AB")"), 18);
    EXPECT_CLOSE(result(model, R"("MX";"A")"), -18);
}

TEST(Space, BendingAboutYMirrorsBendingAboutZ) {
    const std::string model = cantilever + "UDL, AB, Z, -5";
    EXPECT_CLOSE(result(model, R"("MY";"AB";0)"), -40);
    EXPECT_CLOSE(result(model, R"("VZ";"AB";1)"), 15);
    EXPECT_CLOSE(result(model, R"("DZMIN";"AB")"), -5 * 256 / 3200.0);
    EXPECT_CLOSE(result(model, R"("MY";"A")"), -40);
}

TEST(Space, ARolledSectionBendsAboutItsOtherAxis) {
    EXPECT_CLOSE(result(cantilever + "ROLL, AB, 90 | LOAD, B, DOWN, 3", R"("DY";"B")"), -64 / 400.0);
    EXPECT_CLOSE(result(cantilever + "ROLL, AB, 45 | LOAD, B, DOWN, 3", R"("DY";"B")"), -32 / 400.0 - 32 / 600.0);
}

TEST(Space, AHingePassesTorsionUnlessThatIsReleasedToo) {
    const std::string model = cantilever + "SUPPORT, B, FIXED | COUPLE, AB, RX, 8, 1 | HINGE, AB, 4";
    EXPECT_CLOSE(result(model, R"("MX";"B")"), -2);
    EXPECT_CLOSE(result(model + "| RELEASE, AB, J, T", R"("MX";"A")"), -8);
}

TEST(Space, ABeamFreeToSpinIsAMechanism) {
    const std::string model = section + "SPAN, 4, S | SUPPORT, A, PINNED | SUPPORT, B, PINNED";
    EXPECT_MENTIONS(refusal("SA_FRAMESOLVE", model), "mechanism: nodes A and B can turn about X");
}

}  // namespace
}  // namespace sa::test
