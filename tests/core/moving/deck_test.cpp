// Routes, wheel lines and end stops, against closed forms and against static solves with every wheel in place.

#include <gtest/gtest.h>

#include <cmath>
#include <functional>

#include "cells/text.h"
#include "members/effects.h"
#include "members/rod.h"
#include "moving/envelope.h"
#include "support/sheet.h"

namespace sa::test {
namespace {

const std::string runway = "SPAN, 10, EI | SUPPORT, A, PINNED | SUPPORT, B, ROLLER | CASE, T";
const std::string deckSections = "SECTION, S, 200, 3, 2 | PROPERTY, S, G, 80, J, 1.5, IY, 4";

/// Two girders along X and 3 apart, of 12 + 8 and of 10 + 11. The second starts 2 sooner, and is drawn backwards.
const std::string skewGrillage =
    deckSections +
    " | NODE, a0, 0, 0, 0 | NODE, a1, 12, 0, 0 | NODE, a2, 20, 0, 0 | NODE, b0, -2, 0, 3 | NODE, b1, 8, 0, 3 | "
    "NODE, b2, 19, 0, 3 | MEMBER, A1, a0, a1, S | MEMBER, A2, a1, a2, S | MEMBER, B1, b1, b0, S | "
    "MEMBER, B2, b2, b1, S | MEMBER, X0, a0, b0, S | MEMBER, X1, a1, b1, S | MEMBER, X2, a2, b2, S | "
    "SUPPORT, a0, PINNED | SUPPORT, a2, PINNED | SUPPORT, b0, PINNED | SUPPORT, b1, Y | HINGE, B1, 4";
const std::string twoLines = " | CASE, T | WHEELLINE, 0.6, A1, A2 | WHEELLINE, 0.4, B2, B1";
const std::string threeAxles = " | AXLE, 30, 0 | AXLE, 50, 2.5 | AXLE, 20, 4";

/// Places the wheels of an axle, by the geometry of the test's own model.
using PlaceAxle = std::function<void(Loading&, double position, double load)>;

void addWheel(Loading& loading, std::size_t member, double x, double load) {
    loading.onMembers.push_back({.member = member, .direction = {0, -1, 0}, .value = load, .a = x});
}

void placeOnGrillage(Loading& loading, double s, double load) {
    if (s > 0 && s < 20) addWheel(loading, s < 12 ? 0 : 1, s < 12 ? s : s - 12, 0.6 * load);
    if (s > -2 && s < 19) addWheel(loading, s < 8 ? 2 : 3, s < 8 ? 8 - s : 19 - s, 0.4 * load);
}

double solvedUnder(const Analysis& analysis, const Loading& loading, const Effect& effect) {
    const Solution solution = analysis.solver().solve(loading);
    if (effect.kind == Effect::Kind::Reaction) return solution.reactions[effect.item][effect.freedom];
    return valueOf(effect.along, solution.response(effect.item)->state(effect.x, effect.side));
}

double withTrainAt(const Analysis& analysis, const PlaceAxle& place, const Effect& effect, double front, double sense) {
    Loading loading;
    for (const Axle& axle : analysis.model().cases.back().axles) place(loading, front - sense * axle.behind, axle.load);
    return solvedUnder(analysis, loading, effect);
}

/// No stepped position, with all axles within `stretch`, beats the bounds; and each is met where it is said to be.
void expectAsPlaced(const std::string& model, const PlaceAxle& place, Zone stretch,
                    const std::vector<Effect>& effects) {
    constexpr double nudge = 1e-9;
    const Analysis analysis(tableFrom(model));
    const double length = analysis.model().cases.back().axles.back().behind;
    Envelope envelope(analysis, {{1, analysis.model().cases.size() - 1}});
    for (const Effect& effect : effects) {
        SCOPED_TRACE(phrase("item {} along {} x {}", effect.item, int(effect.along), effect.x));
        Range stepped{HUGE_VAL, -HUGE_VAL};
        for (int step = 0; stretch.from + length + step / 8.0 <= stretch.to; ++step) {
            const double front = stretch.from + length + step / 8.0;
            for (const double shift : {-nudge, nudge}) {
                if (front - length + shift < stretch.from || front + shift > stretch.to) continue;
                for (const double value : {withTrainAt(analysis, place, effect, front + shift, 1),
                                           withTrainAt(analysis, place, effect, front - length + shift, -1)}) {
                    stepped = unite(stepped, {value, value});
                }
            }
        }
        const Range range = envelope.range(effect);
        const double size = std::max(-stepped.min, stepped.max);
        EXPECT_GE(range.max, stepped.max - 1e-8 * size);
        EXPECT_LE(range.min, stepped.min + 1e-8 * size);
        // Only a smooth peak can lie between two steps.
        EXPECT_NEAR(range.max, stepped.max, 1e-3 * size);
        EXPECT_NEAR(range.min, stepped.min, 1e-3 * size);
        for (const Bound bound : {Bound::Min, Bound::Max}) {
            const std::optional<Placement> train = envelope.arrangement(effect, bound).front().train;
            if (!train) continue;
            double nearest = HUGE_VAL;
            for (const double shift : {-nudge, nudge}) {
                const double value =
                    withTrainAt(analysis, place, effect, train->position + shift, train->backwards ? -1 : 1);
                nearest = std::min(nearest, std::abs(value - (bound == Bound::Max ? range.max : range.min)));
            }
            EXPECT_LT(nearest, 1e-8 * size);
        }
    }
}

std::vector<Effect> grillageEffects() {
    std::vector<Effect> effects{{Effect::Kind::Reaction, 0, DY}, {Effect::Kind::Reaction, 4, DY}};
    for (const std::size_t member : {0, 1, 2, 3, 5}) {
        for (const Along along : {Along::M, Along::V, Along::T, Along::Deflection})
            effects.push_back(placedAt(memberEffect(member, along), 3.125, Side::After));
    }
    return effects;
}

TEST(WheelLines, OnASkewDeckAgreeWithWheelsPlacedAbreast) {
    expectAsPlaced(skewGrillage + twoLines + threeAxles, placeOnGrillage, {-7, 25}, grillageEffects());
}

TEST(WheelLines, BetweenEndStopsAgreeWithWheelsPlacedAbreast) {
    expectAsPlaced(skewGrillage + twoLines + threeAxles + " | TRAVEL, -1, 14.5", placeOnGrillage, {-1, 14.5},
                   grillageEffects());
}

TEST(WheelLines, NoSectionBeatsTheAbsoluteExtremes) {
    for (const char* more : {"", " | TRAVEL, 1.3, 14.1", " | LANE, 2 | LANE, 3, 5, 1"}) {
        const Analysis analysis(tableFrom(phrase("{}{}{}{}", skewGrillage, twoLines, threeAxles, more)));
        Envelope envelope(analysis, {{1, 0}});
        for (const std::size_t member : {0, 2, 3}) {
            for (const Along along : {Along::M, Along::V, Along::Deflection}) {
                const Effect effect = memberEffect(member, along);
                const Peaks peaks = envelope.peaks(effect);
                const double tolerance = 2e-8 * std::max(-peaks.min.value, peaks.max.value);
                for (int step = 1; step < 300; ++step) {
                    const double x = analysis.model().structure.members[member].span * step / 300;
                    const Range range = envelope.range(placedAt(effect, x, Side::After));
                    ASSERT_LE(range.max, peaks.max.value + tolerance) << more << member << ' ' << x;
                    ASSERT_GE(range.min, peaks.min.value - tolerance) << more << member << ' ' << x;
                }
            }
        }
    }
}

/// A girder of radius r about the origin between two angles, and its fixed supports.
std::string curvedGirder(const std::string& name, double r, double from, double to) {
    std::string rows;
    for (const auto& [end, angle] : {std::pair{'i', from}, std::pair{'j', to}}) {
        rows += phrase(" | NODE, {0}{1}, {2}, 0, {3} | SUPPORT, {0}{1}, FIXED", name, std::string(1, end),
                       figure(r * std::sin(angle), 17), figure(r * std::cos(angle), 17));
    }
    return rows + phrase(" | CURVE, {0}, {0}i, {0}j, {1}, S", name, figure(r * (1 - std::cos((to - from) / 2)), 17));
}

TEST(WheelLines, OnACurveStayOnOneRadius) {
    const std::string model = deckSections + curvedGirder("In", 20, 0, 0.8) + curvedGirder("Out", 25, -0.1, 0.6) +
                              " | CASE, T | WHEELLINE, 0.5, In | WHEELLINE, 0.5, Out | AXLE, 1, 0";
    const Analysis analysis(tableFrom(model));
    ASSERT_NEAR(norm(makeRod(analysis.model().structure, analysis.model().structure.members[1])->position(7)), 25,
                1e-9);
    for (const double s : {-1.5, 3.0, 11.0}) {
        Loading loading;
        addWheel(loading, 1, 25 * (s / 20 + 0.1), 0.5);
        EXPECT_CLOSE(number("SA_INFLUENCE", model, phrase(R"("M";"Out";6;{})", s)),
                     solvedUnder(analysis, loading, placedAt(memberEffect(1, Along::M), 6, Side::After)));
    }
    EXPECT_EQ(number("SA_INFLUENCE", model, R"("M";"Out";6;12.1)"), 0);
}

TEST(WheelLines, MeetAtTheMitreOfAKink) {
    // The outer line is 12 + 12 beside 10 + 10, and each member is a simple span.
    const std::string model =
        deckSections +
        " | NODE, a, 0, 0, 0 | NODE, b, 10, 0, 0 | NODE, c, 10, 0, 10 | NODE, d, 0, 0, -2 | NODE, e, 12, 0, -2 | "
        "NODE, f, 12, 0, 10 | MEMBER, ab, a, b, S | MEMBER, bc, b, c, S | MEMBER, de, d, e, S, BOTH | "
        "MEMBER, ef, e, f, S, BOTH | SUPPORT, ALL, FIXED | WHEELLINE, 0.5, ab, bc | WHEELLINE, 0.5, de, ef | LANE, 6";
    EXPECT_CLOSE(number("SA_INFLUENCE", model, R"("FY";"e";;7.5)"), 0.5 * 0.75);
    EXPECT_CLOSE(number("SA_INFLUENCE", model, R"("FY";"f";;12)"), 0.5 * 0.2);
    // The lane is per length of the first line: 30 in all on the span of 12.
    EXPECT_CLOSE(result(model, R"("MMAX";"ef";;"Default:MAX")"), 30.0 * 12 / 8);
}

TEST(WheelLines, ShowInEveryTableAndDiagram) {
    const std::string model = skewGrillage + twoLines + threeAxles;
    const Grid line = table("SA_INFLUENCE", model, R"("FY";"b0")");
    EXPECT_EQ(line(1, 0), Cell(-2.0));
    EXPECT_CLOSE(numberIn(line(1, 1)), 0.4);
    EXPECT_EQ(line(1, 4), Cell("B1"));
    EXPECT_MENTIONS(printed(line), "A1, B2");
    const Grid envelope = table("SA_ENVELOPE", model);
    EXPECT_EQ(envelope(envelope.rows() - 1, 0), Cell(19.0)) << printed(envelope);
    const double largest = result(model, R"("M";"B2";5;"T:MAX")");
    EXPECT_CLOSE(numberIn(table("SA_MOVING", model, R"("M";"B2";5)")(1, 1)), largest);
    const Grid steps = table("SA_MOVINGSTEPS", model, R"("M";"B2";5;"T:MAX")");
    EXPECT_CLOSE(numberIn(steps(steps.rows() - 1, 3)), largest);
    EXPECT_GT(table("SA_DIAGRAM", model, R"("INFLUENCE M B2 5")").rows(), 50U);
    EXPECT_GT(table("SA_DIAGRAM", model, R"("M")").rows(), 50U);

    const Analysis written(table("SA_FRAMESOLVE", model + " | TRAVEL, 1, 9", R"("MODEL")"));
    const Case& moving = written.model().cases.back();
    ASSERT_EQ(moving.wheelLines.size(), 2U);
    EXPECT_EQ(moving.wheelLines[1].share, 0.4);
    EXPECT_EQ(moving.wheelLines[1].steps.size(), 2U);
    EXPECT_EQ(moving.travel.value().to, 9);
}

TEST(Route, EachCaseOfACombinationTakesItsOwn) {
    const std::string lanes = " | CASE, L1 | ROUTE, A1 | ROUTE, A2" + threeAxles +
                              " | CASE, L2 | AXLE, 70, 0 | LANE, 3 | ROUTE, B1, B2 | COMBO, U, 1.5, L1, 1.2, L2";
    const std::string first = skewGrillage + " | PATH, A1, A2 | CASE, T" + threeAxles;
    const std::string second = skewGrillage + " | PATH, B1, B2 | CASE, T | AXLE, 70, 0 | LANE, 3";
    for (const char* place : {R"("M";"A1";5)", R"("V";"B2";2)", R"("FY";"b1";)", R"("DEFLECTION";"X1";1)"}) {
        for (const char* bound : {"MAX", "MIN"}) {
            const std::string alone = phrase(R"({};"T:{}")", place, bound);
            EXPECT_CLOSE(result(skewGrillage + lanes, phrase(R"({};"U:{}")", place, bound)),
                         1.5 * result(first, alone) + 1.2 * result(second, alone));
        }
    }
    EXPECT_CLOSE(number("SA_INFLUENCE", skewGrillage + lanes, R"("M";"A1";5;7;"L2")"),
                 number("SA_INFLUENCE", second, R"("M";"A1";5;7)"));
    EXPECT_MENTIONS(refusal("SA_INFLUENCE", skewGrillage + lanes, R"("M";"A1";5)"), "Name the case");
    EXPECT_MENTIONS(refusal("SA_DIAGRAM", skewGrillage + lanes, R"("INFLUENCE M A1 5")"), "Name the case");
    EXPECT_EQ(refusal("SA_DIAGRAM", skewGrillage + lanes, R"("INFLUENCE M A1 5";"L1")"), "");
    const std::string envelope = printed(table("SA_ENVELOPE", skewGrillage + lanes, R"(;"U")"));
    for (const char* member : {"A1", "A2", "B1", "B2"}) EXPECT_MENTIONS(envelope, member);
}

TEST(Route, LeavesThePathToOtherCases) {
    const std::string model =
        "BEAM, 10 10, EI | HINGE, B | CASE, P | PATH, AB | AXLE, 4, 0 | CASE, R | PATH, BC | "
        "AXLE, 8, 0 | ROUTE, BC";
    EXPECT_CLOSE(result(model, R"("MMAX";"BC";;"P:MAX")"), 10);
    EXPECT_CLOSE(result(model, R"("MMAX";"AB";;"R:MAX")"), 0);
    EXPECT_CLOSE(result(model, R"("MMAX";"BC";;"R:MAX")"), 20);
    EXPECT_CLOSE(number("SA_INFLUENCE", model, R"("M";"BC";5;15)"), 2.5);
    EXPECT_CLOSE(number("SA_INFLUENCE", model, R"("M";"BC";5;5;"R")"), 2.5);
}

TEST(Route, CarriesAVehiclesEndlessLoad) {
    const std::string beam = "UNITS, kip, ft | BEAM, 30 400, EI | HINGE, B | ";
    const char* const asked = R"("MMAX";"BC";;"Default:MAX")";
    EXPECT_CLOSE(result(beam + "PATH, AB | VEHICLE, E80 | ROUTE, BC", asked),
                 result(beam + "PATH, BC | VEHICLE, E80", asked));
}

TEST(Travel, ACraneStopsShortOfTheBearingsAndNeverLeaves) {
    const std::string crane = runway + " | AXLE, 100, 0 | AXLE, 100, 3 | TRAVEL, 1, 9";
    EXPECT_CLOSE(result(crane, R"("FY";"A";;"T:MAX")"), 90 + 60);
    EXPECT_CLOSE(result(crane, R"("FY";"A";;"T:MIN")"), 40 + 10);
    EXPECT_CLOSE(result(crane, R"("M";"AB";5;"T:MIN")"), 50 + 200);
    EXPECT_CLOSE(result(crane, R"("VMAX";"AB";;"T:MAX")"), 150);
    EXPECT_CLOSE(result(crane, R"("MMAX";"AB";;"T:MAX")"), 200 * 4.25 * 4.25 / 10);
    EXPECT_EQ(table("SA_MOVING", crane, R"("FY";"A")")(2, 3), Cell(9.0));
    EXPECT_MENTIONS(refusal("SA_MOVINGSTEPS", crane, R"("FY";"A")"), "TRAVEL");
}

TEST(Travel, TheWorstSectionMayBeAtAStop) {
    EXPECT_CLOSE(result(runway + " | AXLE, 10, 0 | TRAVEL, 1, 3.3", R"("MMAX";"AB";;"T:MAX")"), 3.3 * 6.7);
    const std::string wedged = runway + " | AXLE, 10, 0 | AXLE, 30, 2.1 | TRAVEL, 1.1, 3.2 | OPTION, ONEWAY";
    for (const char* asked : {R"("FY";"B";;"T:MIN")", R"("FY";"B";;"T:MAX")"})
        EXPECT_CLOSE(result(wedged, asked), 3.2 + 3 * 1.1);
}

TEST(Travel, HoldsLanesAndMayRunOffThePath) {
    EXPECT_CLOSE(result(runway + " | LANE, 2 | TRAVEL, 0, 4", R"("FY";"B";;"T:MAX")"), 8 * 0.2);
    EXPECT_CLOSE(result(runway + " | LANE, 2, 3 | TRAVEL, 1, 8", R"("FY";"B";;"T:MIN")"), 6 * 0.25);
    const std::string oneStop = runway + " | AXLE, 10, 0 | AXLE, 10, 2 | TRAVEL, 1, 1e15";
    EXPECT_CLOSE(result(oneStop, R"("FY";"A";;"T:MAX")"), 16);
    EXPECT_CLOSE(result(oneStop, R"("FY";"A";;"T:MIN")"), 0);
    EXPECT_CLOSE(result(oneStop, R"("FY";"B";;"T:MAX")"), 18);
}

TEST(Travel, LimitsTheSpacingOfATruckThatStretches) {
    const std::string spans = "UNITS, kip, ft | BEAM, 30 30, EI | CASE, T | VEHICLE, HL93 TRUCK";
    // The moment at B for a unit load at a from the nearer end.
    const auto hogging = [](double s) {
        const double a = std::min(s, 60 - s);
        return a * (900 - a * a) / 3600;
    };
    for (const Zone stops : {Zone{8, 45}, Zone{20, 49}, Zone{10, 38}, Zone{2, 58}}) {
        double worst = 0;
        for (int step = 0; stops.from + step / 20.0 <= stops.to - 28; ++step) {
            for (int more = 0; more <= 320 && stops.from + (step + more) / 20.0 <= stops.to - 28; ++more) {
                const double a = stops.from + step / 20.0;
                const double spacing = 14 + more / 20.0;
                const double b = a + 14 + spacing;
                worst = std::max({worst, 8 * hogging(a) + 32 * (hogging(a + 14) + hogging(b)),
                                  8 * hogging(b) + 32 * (hogging(b - 14) + hogging(a))});
            }
        }
        const double found =
            -result(spans + phrase(" | TRAVEL, {}, {}", stops.from, stops.to), R"("M";"AB";30;"T:MIN")");
        EXPECT_GE(found, worst - 1e-9) << stops.from;
        EXPECT_NEAR(found, worst, 1e-5 * worst) << stops.from;
    }
}

TEST(Deck, RefusesWhatMakesNoSense) {
    const auto refused = [](const std::string& model) { return refusal("SA_REVERSALS", model); };
    const std::string train = skewGrillage + " | CASE, T | AXLE, 1, 0";
    EXPECT_MENTIONS(refused(train + " | WHEELLINE, 50, A1"), "at most 1");
    EXPECT_MENTIONS(refused(train + " | WHEELLINE, 0.5, A1 | ROUTE, B1"), "but not both");
    EXPECT_MENTIONS(refused(train + " | ROUTE, B1 | WHEELLINE, 0.5, A1"), "but not both");
    EXPECT_MENTIONS(refused(train + " | WHEELLINE, 0.5, A1 | WHEELLINE, 0.5, A1"), "another wheel line");
    EXPECT_MENTIONS(refused(train + " | WHEELLINE, 0.5, A1 | WHEELLINE, 0.5, A2"), "does not run beside");
    EXPECT_MENTIONS(refused(train + " | WHEELLINE, 0.5, A1 | WHEELLINE, 0.5, B1, X1, A2, X2"), "does not run beside");
    EXPECT_MENTIONS(refused(train + " | ROUTE, A1, B2"), "The route is broken");
    EXPECT_MENTIONS(refused(skewGrillage + " | ROUTE, A1 | CASE, T | AXLE, 1, 0"), "Move it below the CASE row");
    EXPECT_MENTIONS(refused(skewGrillage + " | CASE, T, PATTERN | ROUTE, A1"), "is a PATTERN");
    EXPECT_MENTIONS(refused("CABLE, C, 10, 1 | GIRDER, C, 3 | AXLE, 1, 0 | ROUTE, C"), "only a PATH row");
    EXPECT_MENTIONS(refused(runway + threeAxles + " | TRAVEL, 2, 5"), "is 4 long, and its TRAVEL only 3");
    EXPECT_MENTIONS(refused(runway + threeAxles + " | TRAVEL, 8, 2"), "further along");
    EXPECT_MENTIONS(refused(runway + threeAxles + " | TRAVEL, 10, 20"), "holds none of its path");
    EXPECT_MENTIONS(refused(runway + threeAxles + " | TRAVEL, 0, 8 | TRAVEL, 1, 9"), "has a TRAVEL already");
    EXPECT_MENTIONS(refused("UNITS, kN, m | " + runway + " | VEHICLE, E80 | TRAVEL, 0, 99"), "without end");
}

TEST(Deck, ItsKeywordsStayHeadingsAndNamesInOldTables) {
    const std::string model =
        "Route | Travel | Wheel line | SECTIONS | Route, 1, 2, 3 | Travel, 1, 2 | "
        "SPAN, 10, Route | SUPPORT, A, PINNED | SUPPORT, B, ROLLER | Travel | AXLE, 4, 0";
    EXPECT_CLOSE(result(model, R"("MMAX";"AB";;"Default:MAX")"), 10);
}

}  // namespace
}  // namespace sa::test
