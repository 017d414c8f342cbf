#include <gtest/gtest.h>

#include <numbers>
#include <random>
#include <set>

#include "cells/text.h"
#include "diagrams/page.h"
#include "support/sheet.h"

namespace sa::test {
namespace {

using namespace drawing;

const std::string simple = "SPAN, 6, EI | SUPPORT, A, PINNED | SUPPORT, B, ROLLER |";
const std::string backwards =
    "NODE, A, 0, 0 | NODE, B, 6, 0 | MEMBER, AB, B, A, EI | SUPPORT, A, PINNED | SUPPORT, B, ROLLER |";
const std::string gable =
    "NODE, A, 0, 0 | NODE, B, 0, 4 | NODE, C, 4, 7 | NODE, D, 8, 4 | NODE, E, 8, 0 | MEMBER, AB, A, B, EI |"
    "MEMBER, BC, B, C, EI | MEMBER, CD, C, D, EI | MEMBER, DE, D, E, EI | SUPPORT, A, PINNED | SUPPORT, E, PINNED |"
    "HINGE, C | LOAD, C, DOWN, 14";
const std::string truss =
    "SECTION, S, 1000, 1 | NODE, A, 0, 0 | NODE, B, 8, 0 | NODE, C, 4, 3 | BAR, AB, A, B, S | BAR, AC, A, C, S |"
    "BAR, BC, B, C, S | SUPPORT, A, PINNED | SUPPORT, B, ROLLER | LOAD, C, DOWN, 12";
const std::string arch =
    "NODE, A, 0, 0 | NODE, B, 20, 0 | ARCH, AB, A, B, 4, EI | HINGE, AB, 10 | SUPPORT, A, PINNED | SUPPORT, B, PINNED |"
    "POINT, AB, DOWN, 8, 5";
const std::string bracket =
    "SECTION, S, 1000, , 1 | PROPERTY, S, G, 400, J, 1, IY, 1 | NODE, A, 0, 0, 0 | NODE, B, 4, 0, 0 | NODE, C, 4, 0, 3 "
    "|"
    "MEMBER, AB, A, B, S | MEMBER, BC, B, C, S | SUPPORT, A, FIXED | LOAD, C, DOWN, 2";

/// SA_DIAGRAM's table, read back as lines and labels.
class Drawn {
public:
    Drawn(const std::string& model, const std::string& arguments) : cells_(table("SA_DIAGRAM", model, arguments)) {}

    const Grid& cells() const { return cells_; }

    std::vector<Polyline> lines(std::size_t column) const {
        std::vector<Polyline> lines;
        for (std::size_t row = 1; row < cells_.rows(); ++row) {
            if (isEmpty(cells_(row, column))) continue;
            if (row == 1 || isEmpty(cells_(row - 1, column))) lines.emplace_back();
            lines.back().push_back({numberIn(cells_(row, column)), numberIn(cells_(row, column + 1))});
        }
        return lines;
    }
    std::vector<Polyline> lines(Pen pen) const { return lines(2 * static_cast<std::size_t>(pen)); }

    template <typename Which>
    Polyline points(Which which) const {
        Polyline all;
        for (const Polyline& line : lines(which)) all.insert(all.end(), line.begin(), line.end());
        return all;
    }

    template <typename Which>
    bool has(Which which, Point wanted) const {
        const Polyline all = points(which);
        return std::any_of(all.begin(), all.end(), [&](Point p) { return length(p - wanted) < 1e-8; });
    }

    Box box(Pen pen) const {
        Box box;
        for (const Point point : points(pen)) box.include(point);
        return box;
    }

    std::string caption() const { return toText(cells_(1, labelColumn + 2)); }

    /// Without the caption.
    std::multiset<std::string> labels() const {
        std::multiset<std::string> texts;
        for (std::size_t row = 2; row < cells_.rows(); ++row) {
            if (!isEmpty(cells_(row, labelColumn + 2))) texts.insert(toText(cells_(row, labelColumn + 2)));
        }
        return texts;
    }

private:
    Grid cells_;
};

using Texts = std::multiset<std::string>;

TEST(MomentDiagram, FollowsTheParabolaBelowASaggingBeam) {
    const Drawn drawn(simple + "UDL, AB, DOWN, 4", R"("M";;0.1)");
    const Polyline curve = drawn.points(Pen::Curve);
    EXPECT_GT(curve.size(), 12U);
    for (const Point p : curve) EXPECT_NEAR(p.y, -0.1 * 2 * p.x * (6 - p.x), 1e-9);
    EXPECT_EQ(drawn.labels(), Texts{"18"});
}

TEST(MomentDiagram, LabelsThePeakFromItsRootNotFromASample) {
    // wL²/9√3 = 23.094
    EXPECT_EQ(Drawn(simple + "UVL, AB, DOWN, 0, 10", R"("M")").labels(), Texts{"23.09"});
}

TEST(MomentDiagram, StepsAtACouple) {
    const Drawn drawn(simple + "COUPLE, AB, CW, 12, 2", R"("M";;0.1)");
    EXPECT_TRUE(drawn.has(Pen::Curve, {2, 0.4}));
    EXPECT_TRUE(drawn.has(Pen::Curve, {2, -0.8}));
    EXPECT_EQ(drawn.labels(), (Texts{"4", "8"}));
}

TEST(MomentDiagram, StandsOutsideAGableAtRightAnglesAndNamesEachKneeOnce) {
    // H = 7 × 4 / 7 = 4, so each knee has 16, with tension outside.
    const Drawn drawn(gable, R"("M";;0.1)");
    EXPECT_TRUE(drawn.has(Pen::Curve, {-1.6, 4}));
    EXPECT_TRUE(drawn.has(Pen::Curve, {9.6, 4}));
    EXPECT_TRUE(drawn.has(Pen::Curve, {-1.6 * 0.6, 4 + 1.6 * 0.8}));
    EXPECT_EQ(drawn.labels(), (Texts{"16", "16"}));
    EXPECT_TRUE(drawn.has(hingeColumn, {4, 7}));
}

TEST(MomentDiagram, IsHatchedAtRightAnglesToASlopingMember) {
    const Drawn drawn("NODE, A, 0, 0 | NODE, B, 4, 3 | MEMBER, AB, A, B, EI | SUPPORT, A, FIXED | LOAD, B, DOWN, 1",
                      R"("M")");
    int strokes = 0;
    for (const Polyline& line : drawn.lines(Pen::Hatch)) {
        for (std::size_t k = 1; k < line.size(); k += 2, ++strokes)
            EXPECT_NEAR(dot(line[k] - line[k - 1], {4, 3}), 0, 1e-9);
    }
    EXPECT_GT(strokes, 30);
}

TEST(ShearDiagram, StepsTrulyAtAPointLoad) {
    const Drawn drawn(simple + "POINT, AB, DOWN, 9, 2", R"("V";;0.1)");
    const Polyline expected{{0, 0}, {0, 0.6}, {2, 0.6}, {2, -0.3}, {6, -0.3}, {6, 0}};
    const Polyline curve = drawn.points(Pen::Curve);
    ASSERT_EQ(curve.size(), expected.size());
    for (std::size_t k = 0; k < curve.size(); ++k) EXPECT_LT(length(curve[k] - expected[k]), 1e-9) << k;
    EXPECT_EQ(drawn.labels(), (Texts{"+6", "−3"}));
}

TEST(Diagrams, KeepTheirSideWhenAMemberIsTypedBackwards) {
    const std::string model = backwards + "POINT, AB, DOWN, 9, 4";
    EXPECT_TRUE(Drawn(model, R"("M";;0.1)").has(Pen::Curve, {2, -1.2}));
    EXPECT_TRUE(Drawn(model, R"("V";;0.1)").has(Pen::Curve, {0, 0.6}));
}

TEST(AxialDiagram, WritesATrusssForcesAndDrawsStrutsBold) {
    const Drawn drawn(truss, R"("N")");
    EXPECT_EQ(drawn.labels(), (Texts{"+8", "−10", "−10"}));
    EXPECT_TRUE(drawn.has(Pen::Member, {4, 3}));
    EXPECT_FALSE(drawn.has(Pen::Symbol, {4, 3}));
    EXPECT_EQ(drawn.points(hingeColumn).size(), 3U);
}

TEST(Diagrams, SayWhenThereIsNothingToShow) {
    const Drawn drawn(truss, R"("M")");
    EXPECT_MENTIONS(drawn.caption(), "zero throughout");
    EXPECT_TRUE(drawn.lines(Pen::Curve).empty());
}

TEST(Envelope, DrawsBothBoundsOrTheOneAskedFor) {
    const std::string model = simple + "CASE, G | UDL, AB, DOWN, 4 | CASE, W | POINT, AB, UP, 9, 2 | ENVELOPE, E, G, W";
    const Drawn both(model, R"("M";"E";0.1)");
    EXPECT_TRUE(both.has(Pen::Curve, {3, -1.8}));
    EXPECT_TRUE(both.has(Pen::Curve, {2, 1.2}));
    EXPECT_EQ(both.labels(), (Texts{"12", "18"}));
    EXPECT_EQ(Drawn(model, R"("M";"E:MIN")").labels(), Texts{"12"});
    EXPECT_MENTIONS(refusal("SA_DIAGRAM", model, R"("LOADS";"E")"), "envelope");
}

TEST(Envelope, LabelsItsLesserPeaksExactlyToo) {
    // The triangular load peaks at wL²/9√3 = 23.094, away from the point load's 24.
    const std::string model =
        simple + "CASE, G | UVL, AB, DOWN, 0, 10 | CASE, Q | POINT, AB, DOWN, 28.8, 1 | ENVELOPE, E, G, Q";
    EXPECT_EQ(Drawn(model, R"("M";"E")").labels(), (Texts{"23.09", "24"}));
}

TEST(Envelope, OfOneAxleIsAParabola) {
    const Drawn drawn(simple + "CASE, Crane | AXLE, 10, 0", R"("M";;0.1)");
    for (const Point p : drawn.points(Pen::Curve)) EXPECT_NEAR(p.y, -p.x * (6 - p.x) / 6, 1e-8);
    EXPECT_EQ(drawn.labels(), Texts{"15"});
}

TEST(DeflectedShape, IsTheElasticCurveMagnified) {
    const Drawn drawn("EI, 1000 |" + simple + "UDL, AB, DOWN, 4", R"("DEFLECTION";;10)");
    for (const Point p : drawn.points(Pen::Curve)) {
        EXPECT_NEAR(p.y, -10 * 4 * p.x * (216 - 12 * p.x * p.x + p.x * p.x * p.x) / 24000, 1e-9);
    }
    EXPECT_EQ(drawn.labels(), Texts{"0.0675"});
    EXPECT_MENTIONS(drawn.caption(), "× 10");
}

TEST(DeflectedShape, OfAPlateInTensionIsItsMeshStretched) {
    const Drawn drawn(
        "SECTION, S, 100 | PROPERTY, S, NU, 0.25, THICKNESS, 1 | NODE, A, 0, 0 | NODE, B, 2, 0 | NODE, C, 2, 1 | NODE, "
        "D, 0, 1 |"
        "PLATE, P, S, A, B, C, D | SUPPORT, A, PINNED | SUPPORT, D, X | LOAD, B, RIGHT, 2 | LOAD, C, RIGHT, 2",
        R"("DEFLECTION";;1)");
    EXPECT_TRUE(drawn.has(Pen::Curve, {2.08, 0.99}));
    EXPECT_TRUE(drawn.has(Pen::Dashed, {2, 1}));
}

TEST(StructureDiagram, NamesNodesAndAddsUpACombinationsLoads) {
    const std::string model =
        "UNITS, kN, m |" + simple +
        "CASE, G | UDL, AB, DOWN, 4 | CASE, Q | UDL, AB, UP, 1 | POINT, AB, DOWN, 5, 2 | COMBO, U, 1.5, G, 2, Q";
    const Drawn drawn(model, R"("STRUCTURE";"U")");
    EXPECT_EQ(drawn.labels(), (Texts{"A", "B", "4 kN/m", "10 kN"}));
    EXPECT_GT(drawn.box(Pen::Curve).low.y, 0);
    EXPECT_LE(drawn.box(Pen::Symbol).high.y, 0);
    EXPECT_EQ(Drawn(model, R"("STRUCTURE")").labels(), (Texts{"A", "B"}));
}

TEST(StructureDiagram, ShowsAMechanismThatCannotBeSolved) {
    const std::string model = simple + "HINGE, AB, 2 | POINT, AB, DOWN, 1, 3";
    EXPECT_TRUE(Drawn(model, R"("STRUCTURE")").has(hingeColumn, {2, 0}));
    EXPECT_MENTIONS(refusal("SA_DIAGRAM", model, R"("M")"), "mechanism");
}

TEST(ReactionDiagram, LabelsEachReaction) {
    EXPECT_EQ(Drawn(gable, R"("REACTIONS")").labels(), (Texts{"4", "4", "7", "7", "A", "B", "C", "D", "E"}));
}

TEST(ThrustLine, IsTwoStraightLinesThroughTheHingesUnderOneLoad) {
    // H = 2 × 10 / 4 = 5, and the simple moment under the load is 30.
    const Drawn drawn(arch, R"("THRUST")");
    for (const Point p : drawn.points(Pen::Curve)) EXPECT_NEAR(p.y, std::min(1.2 * p.x, 0.4 * (20 - p.x)), 1e-8);
    EXPECT_TRUE(drawn.has(Pen::Curve, {5, 6}));
    EXPECT_MENTIONS(refusal("SA_DIAGRAM", gable, R"("THRUST")"), "ARCH");
}

TEST(ArchDiagram, LabelsTheExactExtremes) {
    // 3PL/32 under the load, and PL/32 at the far quarter point.
    EXPECT_EQ(Drawn(arch, R"("M")").labels(), (Texts{"15", "5"}));
}

TEST(CableDiagram, HangsAsTheFunicularAndShowsItsTension) {
    const std::string model = "CABLE, C, 8, 3 | POINT, C, DOWN, 12, 4";
    EXPECT_TRUE(Drawn(model, R"("STRUCTURE")").has(Pen::Member, {4, -3}));
    EXPECT_EQ(Drawn(model, R"("N")").labels(), Texts{"+10"});
    EXPECT_EQ(Drawn("CABLE, C, 20, 2 | GIRDER, C, 3 | POINT, C, DOWN, 8, 5", R"("M")").labels(), (Texts{"15", "5"}));
}

TEST(SpaceDiagram, IsSeenFromTheSideAskedFor) {
    EXPECT_TRUE(Drawn(bracket, R"("STRUCTURE";;;"PLAN")").has(Pen::Member, {4, -3}));
    EXPECT_TRUE(Drawn(bracket, R"("STRUCTURE";;;"SIDE")").has(Pen::Member, {-3, 0}));
    EXPECT_TRUE(Drawn(bracket, R"("STRUCTURE")").has(Pen::Member, {1 / std::sqrt(2.0), -7 / std::sqrt(6.0)}));
    EXPECT_TRUE(Drawn(bracket, R"("M";;0.1;"ELEVATION")").has(Pen::Curve, {0, 0.8}));
    EXPECT_EQ(Drawn(bracket, R"("T")").labels(), Texts{"+6"});
}

TEST(WilliotDiagram, EndsOnTheJointsDisplacement) {
    // C moves half of AB's 0.064 to the right, and Σ PkL/AE = (2 × 500 + 512) / 12000 down.
    const Drawn drawn(truss, R"("WILLIOT")");
    EXPECT_EQ(drawn.labels().count("C moves " + figure(std::hypot(0.032, 0.126), 4)), 1U);
}

TEST(ModeShapes, AreSineWavesOnAPinnedStrut) {
    const Drawn drawn(simple + "LOAD, B, LEFT, 1", R"("BUCKLING 2";;1)");
    for (const Point p : drawn.points(Pen::Curve))
        EXPECT_NEAR(std::abs(p.y), std::abs(std::sin(p.x * std::numbers::pi / 3)), 0.01);
    EXPECT_MENTIONS(drawn.caption(), "load factor 1.097");
}

TEST(Mechanism, FoldsUnderTheLoad) {
    const Drawn drawn(
        "SECTION, S, 1000, , 1, 9 | SPAN, 6, S | SUPPORT, A, PINNED | SUPPORT, B, ROLLER | POINT, AB, DOWN, 3, 2",
        R"("MECHANISM";;1)");
    EXPECT_TRUE(drawn.has(Pen::Curve, {2, -1}));
    EXPECT_MENTIONS(drawn.caption(), "load factor 2.25");
}

TEST(ChartPage, HoldsAnyFrameWithEqualScales) {
    std::mt19937 random(4);
    const auto size = [&] { return std::pow(10.0, static_cast<double>(random() % 200) / 100); };
    for (int trial = 0; trial < 12; ++trial) {
        const double span = size();
        const double height = size();
        const std::string model = phrase(
            "NODE, A, 0, 0 | NODE, B, 0, {1} | NODE, C, {0}, {1} | NODE, D, {0}, 0 | MEMBER, AB, A, B, EI | MEMBER, "
            "BC, B, C, EI |"
            "MEMBER, CD, C, D, EI | SUPPORT, A, FIXED | SUPPORT, D, PINNED | UDL, BC, DOWN, {2} | LOAD, B, RIGHT, {3}",
            span, height, size(), size());
        for (const char* what : {"STRUCTURE", "M", "V", "N", "REACTIONS"}) {
            const Drawn drawn(model, phrase(R"("{}";;;;120;70;300)", what));
            const Point frame = drawn.box(Pen::Member).size();
            EXPECT_NEAR(frame.x / span, frame.y / height, 0.011 * (1 / span + 1 / height)) << model;
            EXPECT_EQ(drawn.cells().rows(), 300U);
            for (std::size_t column = 0; column <= labelColumn; column += 2) {
                for (const Point p : drawn.points(column))
                    ASSERT_TRUE(p.x >= 0 && p.x <= 120 && p.y >= 0 && p.y <= 70) << model;
            }
        }
    }
}

TEST(ChartPage, OfTheSmallestSizeStillHasSaggingBelow) {
    const Drawn drawn(simple + "UDL, AB, DOWN, 4", R"("M";;;;30;30)");
    EXPECT_LT(drawn.box(Pen::Curve).low.y, drawn.box(Pen::Member).low.y - 1);
}

TEST(ChartPage, ThinsItsHatchingBeforeItWarns) {
    const std::string model = simple + "UDL, AB, DOWN, 4";
    EXPECT_GT(Drawn(model, R"("M";;;;170;50)").cells().rows(), 100U);
    EXPECT_EQ(toText(Drawn(model, R"("M";;;;170;50;100)").cells()(0, 0)), "Hatching X");
    EXPECT_MENTIONS(toText(Drawn(model, R"("M";;;;170;50;20)").cells()(0, 0)), "WARNING");
}

TEST(Diagrams, RefuseWhatCannotBeDrawn) {
    const std::string model = simple + "UDL, AB, DOWN, 4";
    const std::vector<std::pair<std::string, std::string>> refusals{
        {R"("MM")", "STRUCTURE, M, V"}, {R"("M 2")", "no diagram"},   {R"("BUCKLING 0")", "from 1"},
        {R"("T")", "plane model"},      {R"("M";;-1)", "wrong side"}, {R"("M";;1e308)", "too large"},
        {R"("M";;;"TOP")", "PLAN"},     {R"("M";;;;100)", "height"},  {R"("M";;;;;;1e9)", "rows"},
        {R"("12")", "no diagram"}};
    for (const auto& [arguments, cause] : refusals) EXPECT_MENTIONS(refusal("SA_DIAGRAM", model, arguments), cause);
}

TEST(Labels, KeepFourDigitsOfTheLargest) {
    EXPECT_EQ(valueText(5.678, 123.4), "5.7");
    EXPECT_EQ(valueText(-123456.7), "−123457");
    EXPECT_EQ(valueText(0.0123, 500), "0.012");
    EXPECT_EQ(valueText(2.5e-5), "2.5e-05");
}

}  // namespace
}  // namespace sa::test
