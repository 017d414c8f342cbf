#include "stability/section.h"
#include "support/frames.h"

namespace sa::test {
namespace {

constexpr double standardG = 9.80665;
const std::string metric = "UNITS,kN,m | ";
/// 10 long, with EI = 1000.
const std::string simpleSpan = metric + "EI,1000 | SPAN,10,EI | SUPPORT,A,PINNED | SUPPORT,B,ROLLER | ";
const std::string unitMass = "PROPERTY,EI,MASS,1 | ";
const std::string preload = "OPTION,PRELOAD | ";

double omega(const std::string& model, int mode = 1, const std::string& caseName = "") {
    return 2 * pi * result(model, phrase(R"("FREQUENCY";{};;"{}")", mode, caseName));
}
/// Of the simple span with a mass of 1 per length, under a compression.
double spanOmega(int mode, double compression = 0) {
    const double wave = mode * pi / 10;
    return wave * std::sqrt(1000 * wave * wave - compression);
}
Grid frequencies(const std::string& model, int count) {
    return table("SA_MODES", model, phrase(R"("VIBRATION";{};;"VALUES")", count));
}
std::string warningsOf(const std::string& model) {
    return printed(table("SA_CHECK", model));
}
std::string frequencyRefusal(const std::string& model) {
    return refusal("SA_RESULT", model, R"("FREQUENCY")");
}

TEST(NodeMass, ActsAlongItsOwnAxisAndIsSharedByAxis) {
    const std::string pole = section + column + "SUPPORT,A,FIXED | ";
    const double sway = 3 * EI / 125;
    const double axial = 2e6 / 5;
    EXPECT_AGREES(omega(pole + "MASS,B,2,Y"), std::sqrt(axial / 2));
    EXPECT_MENTIONS(refusal("SA_RESULT", pole + "MASS,B,2,Y", R"("FREQUENCY";2)"), "only 1 mode");
    const Grid modes = frequencies(pole + "MASS,B,3,X | MASS,B,2 | MASS,A,2,Y", 2);
    EXPECT_AGREES(numberIn(modes(1, 3)), std::sqrt(sway / 5));
    EXPECT_AGREES(numberIn(modes(1, 4)), 1);
    EXPECT_AGREES(numberIn(modes(2, 5)), 0.5);
    EXPECT_AGREES(numberIn(modes(1, 8)), 5);
    EXPECT_MENTIONS(printed(modes), "5 along X and 4 along Y");
}

TEST(NodeMass, RotaryInertiaHasItsOwnUnit) {
    const std::string arm = metric + "EI,400 | SPAN,4,EI | SUPPORT,A,FIXED | ";
    for (const char* row : {"MASS,B,1,RZ", "MASS,B,1000 kg·m2,RZ", "MASS,B,1,t·m2,RZ"})
        EXPECT_AGREES(omega(arm + row), 10);
    EXPECT_EQ(numberIn(frequencies(arm + "MASS,B,1,RZ", 1)(1, 5)), 0);
    // The tip's flexibility is [L³/3, L²/2; L²/2, L] / EI.
    const double trace = (2 * 64.0 / 3 + 3 * 4) / 400;
    const double determinant = 2 * 3 * (256.0 / 3 - 64) / (400 * 400);
    EXPECT_AGREES(omega(arm + "MASS,B,2 | MASS,B,3,RZ", 2),
                  std::sqrt(2 / (trace - std::sqrt(trace * trace - 4 * determinant))));

    EXPECT_MENTIONS(frequencyRefusal(arm + "MASS,B,1 t,RZ"), "a mass times an area");
    EXPECT_MENTIONS(frequencyRefusal(arm + "MASS,B,1,RX"), "row 5");
    EXPECT_MENTIONS(warningsOf(arm + "MASS,A,1,RZ"), "does nothing");
    EXPECT_MENTIONS(warningsOf(arm + "RELEASE,AB,J,M | MASS,B,1,RZ"), "rotary inertia does nothing");
}

TEST(NodeMass, ADiscOnAFreeShaftMayTurnTheOther) {
    const std::string shaft =
        "OPTION,SPACE | SECTION,S,1,1,1 | PROPERTY,S,IY,1,G,3,J,2 | SPAN,2,S | SUPPORT,A,PINNED | SUPPORT,B,PINNED | ";
    EXPECT_AGREES(omega(shaft + "MASS,A,4,RX | MASS,B,2,RX"), std::sqrt(3 * (1 / 4.0 + 1 / 2.0)));
}

TEST(MassCase, SpreadLoadsAreSpreadMass) {
    for (int mode = 1; mode <= 3; ++mode) {
        EXPECT_AGREES(omega(simpleSpan + "CASE,G | UDL,AB,DOWN,9.80665 | MASSCASE,G", mode), spanOmega(mode));
    }
    const std::string parts = simpleSpan +
                              "CASE,G | UVL,AB,DOWN,0,4 | UVL,AB,LOCAL Y,-4,0 | UDL,AB,RIGHT,9 | COUPLE,AB,CW,5,1 | "
                              "CASE,Q,PATTERN | UDL,AB,DOWN,10,0,3 | UDL,AB,DOWN PROJECTED,10,3,10 | ";
    for (const char* rows : {"MASSCASE,G | MASSCASE,Q,0.3", "COMBO,E,2,G,0.6,Q | MASSCASE,E,0.5"}) {
        const Grid modes = frequencies(parts + rows, 1);
        EXPECT_AGREES(numberIn(modes(1, 3)), spanOmega(1) * std::sqrt(standardG / 7));
        EXPECT_AGREES(numberIn(modes(1, 5)), 8 / (pi * pi));
        EXPECT_AGREES(numberIn(modes(1, 8)), 70 / standardG);
    }
}

TEST(MassCase, APointLoadIsAMassWhereItStands) {
    const std::string point = simpleSpan + "POINT,AB,DOWN,20,3 | MASSCASE,Default | ";
    EXPECT_AGREES(omega(point), std::sqrt(3 * 1000 * 10 / (9.0 * 49) * standardG / 20));
    const std::string split =
        metric + section + "PROPERTY,S,MASS,0.1 | SPAN,3,S | SPAN,7,S | SUPPORT,A,FIXED | MASS,B,2 | MASS,C,1";
    const std::string whole = metric + section +
                              "PROPERTY,S,MASS,0.1 | SPAN,10,S | SUPPORT,A,FIXED | POINT,AB,DOWN,2 tf,3 | "
                              "POINT,AB,DOWN,0.5 tf,10 | LOAD,B,3,-0.5 tf | MASSCASE,Default";
    for (int mode = 1; mode <= 5; ++mode) EXPECT_AGREES(omega(whole, mode), omega(split, mode));
    // Lumped, the tip gets half of the member's 1, 0.3 of the 2, and its own 1.
    EXPECT_AGREES(omega(whole + " | OPTION,LUMPED"), std::sqrt(3 * EI / 1000 / 2.1));
}

TEST(MassCase, TakesGInTheModelsUnits) {
    EXPECT_AGREES(omega("UNITS,kip,in | EI,1000 | SPAN,10,EI | SUPPORT,A,FIXED | LOAD,B,DOWN,3 | MASSCASE,Default"),
                  std::sqrt(standardG / 0.0254));
}

TEST(MassCase, SelfWeightIsTheSectionsMassOnAnyShape) {
    const std::string frame = metric + section +
                              "SECTION,T,2e8,0.02,6e-4 | SECTION,W,3e7 | PROPERTY,W,NU,0.2,THICKNESS,0.2 | NODE,A,0,0 "
                              "| NODE,B,0,4 | NODE,C,8,5 | "
                              "NODE,D,8,0 | NODE,E,10,0 | NODE,F,10,5 | MEMBER,AB,A,B,S | TAPER,AB,T | ARCH,R,B,C,2,S "
                              "| MESH,M,W,D,E,F,C,1,2 | "
                              "SUPPORT,A,FIXED | EDGESUPPORT,D,E,PINNED | ";
    const std::string massed = frame + "PROPERTY,S,MASS,1 | PROPERTY,T,MASS,2 | PROPERTY,W,MASS,3";
    const std::string weighed =
        frame +
        "PROPERTY,S,WEIGHT,1 | PROPERTY,T,WEIGHT,2 | PROPERTY,W,WEIGHT,3 | SELFWEIGHT | MASSCASE,Default,9.80665";
    for (int mode = 1; mode <= 4; ++mode) EXPECT_AGREES(omega(weighed, mode), omega(massed, mode));
    // An arch's load is per horizontal length, and only the downward part of an edge load counts.
    const Grid modes = frequencies(frame + "UDL,R,DOWN,3 | EDGE,C,F,DOWN,6,-2 | MASSCASE,Default", 1);
    EXPECT_AGREES(numberIn(modes(1, 8)), (3 * 8 + 6 * 1.5 / 2) / standardG);
}

TEST(MassCase, UpliftIsNoMassAndDoubtfulRowsAreWarnedOf) {
    const std::string lifted = simpleSpan + "UVL,AB,DOWN,6,-4 | LOAD,B,UP,5 | MASSCASE,Default";
    EXPECT_AGREES(omega(lifted), omega(simpleSpan + "UVL,AB,DOWN,6,0,0,6 | MASSCASE,Default"));
    EXPECT_MENTIONS(warningsOf(lifted), "acts upwards");
    const std::string steel = metric + "BEAM,6,IPE 300 | CASE,G | SELFWEIGHT | MASSCASE,G | ";
    EXPECT_MENTIONS(warningsOf(steel), "counts as mass twice");
    EXPECT_MENTIONS(printed(frequencies(steel, 1)), "MASSCASE in row 5");
    EXPECT_EQ(warningsOf(steel + "PROPERTY,IPE 300,MASS,0").find("twice"), std::string::npos);
    EXPECT_AGREES(omega(steel + "PROPERTY,IPE 300,MASS,0"), omega(metric + "BEAM,6,IPE 300"));
    EXPECT_MENTIONS(warningsOf(steel + "COMBO,E,1,G | MASSCASE,E"), "again here");
    EXPECT_MENTIONS(warningsOf(simpleSpan + "LOAD,B,LEFT,1 | MASSCASE,Default"), "no downward load");
}

TEST(MassCase, BadRowsAreRefused) {
    const std::string cases = "CASE,G | UDL,AB,DOWN,1 | CASE,T | AXLE,5 | ENVELOPE,E,G | COMBO,C,1,G,1,T | ";
    EXPECT_MENTIONS(frequencyRefusal("BEAM,6,EI | " + cases + "MASSCASE,G"), "UNITS, kN, m");
    EXPECT_MENTIONS(frequencyRefusal(simpleSpan + cases + "MASSCASE,C"), "T is a moving case");
    EXPECT_MENTIONS(frequencyRefusal(simpleSpan + cases + "MASSCASE,E"), "E is an envelope");
    EXPECT_MENTIONS(frequencyRefusal(simpleSpan + cases + "MASSCASE,G,-1"), "row 12");
    EXPECT_MENTIONS(frequencyRefusal(simpleSpan + cases + "MASSCASE,H,1"), "row 12");
}

TEST(Preload, CompressionSoftensAndTensionStiffensAPinnedBeam) {
    for (const double push : {40.0, 98.6, -500.0}) {
        const std::string model = phrase("{}{}{}LOAD,B,LEFT,{} | ", simpleSpan, unitMass, preload, push);
        for (int mode = 1; mode <= 4; ++mode) EXPECT_AGREES(omega(model, mode), spanOmega(mode, push));
        EXPECT_AGREES(omega(model + "OPTION,PDELTA"), spanOmega(1, push));
        EXPECT_AGREES(numberIn(frequencies(model, 1)(1, 5)), 8 / (pi * pi));
    }
    EXPECT_AGREES(omega(simpleSpan + unitMass + "LOAD,B,LEFT,40"), spanOmega(1));
}

TEST(Preload, AMasslessColumnBendsUnderItsHeadsWeight) {
    const double k = std::sqrt(3000 / EI);
    const std::string pole =
        metric + section + column + preload + "SUPPORT,A,FIXED | LOAD,B,DOWN,3000 | MASSCASE,Default | ";
    for (const char* option : {"", "OPTION,LUMPED"})
        EXPECT_AGREES(omega(pole + option), std::sqrt(standardG * k / (std::tan(5 * k) - 5 * k)));
}

TEST(Preload, IsRefusedAtOrPastBuckling) {
    for (const double factor : {1.0, 0.5, 0.001}) {
        const std::string refused =
            frequencyRefusal(phrase("{}{}{}LOAD,B,LEFT,{}", simpleSpan, unitMass, preload, 10 * pi * pi / factor));
        EXPECT_MENTIONS(refused, phrase("factor is {}), so OPTION PRELOAD", figure(factor)));
    }
}

TEST(Preload, NeedsToKnowWhichCase) {
    const std::string model = simpleSpan + unitMass + preload + "CASE,G | LOAD,B,LEFT,20 | CASE,T | AXLE,1 | ";
    EXPECT_AGREES(omega(model), spanOmega(1, 20));
    EXPECT_MENTIONS(printed(frequencies(model, 1)), "under the axial forces of case G");
    EXPECT_MENTIONS(frequencyRefusal(model + "COMBO,U,2,G"), "Name one: G or U");
    EXPECT_AGREES(omega(model + "COMBO,U,2,G", 1, "U"), spanOmega(1, 40));
}

TEST(Preload, ATautWireSounds) {
    for (const double rigidity : {1e-2, 1e-4}) {
        const std::string wire =
            phrase("{}EI,{} | SPAN,10,EI | SUPPORT,A,PINNED | SUPPORT,B,ROLLER | LOAD,B,RIGHT,100 | {}", preload,
                   rigidity, unitMass);
        for (const int mode : {1, 2, 9}) {
            const double wave = mode * pi / 10;
            EXPECT_AGREES(omega(wire, mode), wave * std::sqrt(100 + rigidity * wave * wave));
        }
    }
    const std::string bar = preload +
                            "SECTION,W,1e6,1 | PROPERTY,W,MASS,1 | NODE,A,0,0 | NODE,B,9,0 | BAR,AB,A,B,W | "
                            "SUPPORT,A,PINNED | SUPPORT,B,ROLLER | LOAD,B,X,5";
    EXPECT_MENTIONS(printed(frequencies(bar, 1)), "leaves out vibration between the ends of AB");
    // Three beads on a string of bars, which without its tension is a mechanism.
    for (const char* kind : {"", "TENSION"}) {
        std::string beads = preload + "SECTION,W,1e6,1 | NODE,N0,0,0 | SUPPORT,N0,PINNED | SUPPORT,N4,PINNED | ";
        for (int k = 1; k <= 4; ++k)
            beads += phrase("NODE,N{0},{0},0 | BAR,W{0},N{1},N{0},W,{2} | MASS,N{0},2 | MISFIT,W{0},-1e-4 | ", k, k - 1,
                            kind);
        for (int mode = 1; mode <= 3; ++mode)
            EXPECT_AGREES(omega(beads, mode), 2 * std::sqrt(100 / 2.0) * std::sin(mode * pi / 8));
    }
}

TEST(Preload, AHangingChainSwingsAtTheZerosOfBesselsFunction) {
    const std::string chain =
        metric + preload +
        "EI,1e-6 | NODE,A,0,0 | NODE,B,0,-10 | MEMBER,AB,A,B,EI | SUPPORT,A,PINNED | UDL,AB,DOWN,1 | MASSCASE,Default";
    const double root = findRoot([](double x) { return std::cyl_bessel_j(0.0, x); }, 2, 3);
    EXPECT_AGREES(omega(chain), root / 2 * std::sqrt(standardG / 10));
}

TEST(Preload, APendulumSwingsAndAnInvertedOneIsRefused) {
    const std::string rod = metric + preload + section +
                            "NODE,A,0,0 | BAR,AB,A,B,S | SUPPORT,A,PINNED | LOAD,B,DOWN,7 | MASSCASE,Default | ";
    EXPECT_AGREES(omega(rod + "NODE,B,0,-2"), std::sqrt(standardG / 2));
    EXPECT_MENTIONS(frequencyRefusal(rod + "NODE,B,0,2"), "mechanism");
}

TEST(Preload, CountsTheGuyThatIsTaut) {
    const std::string mast = preload + section + column +
                             "SUPPORT,A,PINNED | MASS,B,2 | SECTION,G,2e8,1e-4 | NODE,L,-4,0 | NODE,R,3,0 | " +
                             "SUPPORT,L,PINNED | SUPPORT,R,PINNED | LOAD,B,20,-900 | ";
    EXPECT_AGREES(omega(mast + "BAR,LB,L,B,G,TENSION | BAR,RB,R,B,G,TENSION"), omega(mast + "BAR,LB,L,B,G"));
}

TEST(Preload, DoesNotDependOnHowMembersAreDivided) {
    for (unsigned seed = 0; seed < 12; ++seed) {
        const std::string rows = metric + preload + "MASSCASE,Default";
        const Grid whole = frequencies(RandomFrame(seed, false).text() + rows, 4);
        const Grid split = frequencies(RandomFrame(seed, true).text() + rows, 4);
        for (std::size_t mode = 1; mode <= 4; ++mode)
            EXPECT_AGREES(numberIn(whole(mode, 1)), numberIn(split(mode, 1))) << seed;
    }
}

}  // namespace
}  // namespace sa::test
