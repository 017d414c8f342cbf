// The extremes under a train, against symmetry and the hand rule for the absolute maximum.

#include <gtest/gtest.h>

#include <algorithm>
#include <array>

#include "cells/text.h"
#include "moving/draughtsman.h"
#include "support/sheet.h"

namespace sa::test {
namespace {

/// A beam of whole-numbered spans, so that axles meet sections, supports, hinges and tips at once; and its mirror
/// image.
struct MirroredBeam {
    std::array<std::string, 2> tables;
    std::vector<int> spans;
};

MirroredBeam mirroredBeam(Draughtsman& draw) {
    MirroredBeam beam;
    beam.spans.resize(draw.whole(1, 3));
    for (int& span : beam.spans) span = draw.whole(2, 4);
    const int count = static_cast<int>(beam.spans.size());
    const int fixed = draw.whole(0, count);
    for (int node = 0, x = 0; node <= count; x += node < count ? beam.spans[node] : 0, ++node) {
        const bool propped = node != fixed && draw.chance(2);
        const bool hinged = propped && std::abs(node - fixed) == 1 && draw.chance(2);
        for (const int side : {0, 1}) {
            std::string& rows = beam.tables[side];
            rows += phrase("NODE, n{}, {}, 0 | ", node, side == 0 ? x : -x);
            if (node == fixed || propped) rows += phrase("SUPPORT, n{}, {} | ", node, propped ? "ROLLER" : "FIXED");
            if (node > 0) rows += phrase("MEMBER, m{}, n{}, n{}, EI | ", node - 1, node - 1 + side, node - side);
            if (hinged)
                rows += phrase("HINGE, m{}, {} | ", std::min(node, fixed),
                               side == 0 ? 1 : beam.spans[std::min(node, fixed)] - 1);
        }
    }
    std::string train = "CASE, T";
    for (int axle = draw.whole(2, 3), behind = 0; axle > 0; --axle, behind += draw.whole(1, 3)) {
        train += phrase(" | AXLE, {}, {}", draw.whole(5, 30), behind);
    }
    for (std::string& rows : beam.tables) rows += train;
    return beam;
}

TEST(Mirror, ABeamAndItsImageHaveOppositeShearsAndEqualMoments) {
    constexpr double tolerance = 1e-8;
    for (unsigned seed = 1; seed <= 25 * trialsFactor() && !HasFailure(); ++seed) {
        Draughtsman draw(seed);
        const MirroredBeam beam = mirroredBeam(draw);
        const auto& [own, image] = beam.tables;
        SCOPED_TRACE(own);
        const int member = draw.whole(0, static_cast<int>(beam.spans.size()) - 1);
        const int span = beam.spans[member];
        for (int x = 0; x <= span; ++x) {
            const auto at = [&](const char* quantity, int place) {
                return phrase(R"("{}";"m{}";{})", quantity, member, place);
            };
            SCOPED_TRACE(at("V", x));
            const Grid shear = table("SA_MOVING", own, at("V", x));
            for (const std::size_t row : {1, 2}) {
                const std::string bound = row == 1 ? R"(;"T:MAX")" : R"(;"T:MIN")";
                const std::string other = row == 1 ? R"(;"T:MIN")" : R"(;"T:MAX")";
                const double expected = -result(image, at("V", span - x) + other);
                EXPECT_NEAR(result(own, at("V", x) + bound), expected, tolerance);
                EXPECT_NEAR(numberIn(shear(row, 1)), expected, tolerance);
                EXPECT_NEAR(numberIn(shear(row, 7)), expected, tolerance) << "the shear that acts with it";
                EXPECT_NEAR(result(own, at("M", x) + bound), result(image, at("M", span - x) + bound), tolerance);
            }
            const Grid line = table("SA_INFLUENCE", own, at("V", x));
            const Grid mirrored = table("SA_INFLUENCE", image, at("V", span - x));
            EXPECT_NEAR(numberIn(line(1, 2)), -numberIn(mirrored(1, 3)), tolerance);
        }
        const std::string stations = phrase(" | OPTION, STATIONS, {}", span);
        const Grid envelope = table("SA_ENVELOPE", own + stations, phrase(R"("m{}")", member));
        for (std::size_t row = 1; row < envelope.rows(); ++row) {
            const std::string there = phrase(R"("V";"m{}";{};"T:MIN")", member, span - numberIn(envelope(row, 0)));
            EXPECT_NEAR(numberIn(envelope(row, 3)), -result(image, there), tolerance) << there;
        }
    }
}

TEST(Mirror, AnAxleAtTheSectionCountsWhileAnotherIsOnTheTip) {
    const std::string train = " | CASE, T | AXLE, 100, 0 | AXLE, 60, 1";
    EXPECT_CLOSE(result("SPAN, 3, EI | SUPPORT, A, FIXED" + train, R"("V";"AB";2;"T:MAX")"), 160);
    EXPECT_CLOSE(result("SPAN, 3, EI | SUPPORT, B, FIXED" + train, R"("V";"AB";1;"T:MIN")"), -160);
    // The tandem's axles of 300 kN are 1.2 m apart, and its lane of 27 kN/m covers what is beyond the section.
    EXPECT_CLOSE(
        result("UNITS, kN, m | SPAN, 3, EI | SUPPORT, A, FIXED | VEHICLE, LM1", R"("V";"AB";1.8;"Default:MAX")"),
        600 + 27 * 1.2);
    // On a slope of 4 in 3, the axial force steps too.
    const std::string ramp = "NODE, A, 0, 0 | NODE, B, 3, 4 | MEMBER, AB, A, B, EI | SUPPORT, A, FIXED" + train;
    EXPECT_CLOSE(result(ramp, R"("N";"AB";4;"T:MIN")"), -160 * 0.8);
}

/// The hand rule, tried for every run of axles and every axle in it: midspan halves the way to their resultant.
double absoluteMaximumByRule(const std::vector<Axle>& axles, double span) {
    double best = 0;
    for (std::size_t first = 0; first < axles.size(); ++first) {
        double load = 0;
        double moment = 0;
        for (std::size_t last = first; last < axles.size(); ++last) {
            load += axles[last].load;
            moment += axles[last].load * axles[last].behind;
            for (std::size_t under = first; under <= last; ++under) {
                const double x = (span + axles[under].behind - moment / load) / 2;
                double sum = 0;
                for (const Axle& axle : axles) {
                    const double at = x + axle.behind - axles[under].behind;
                    if (at > 0 && at < span) sum += axle.load * std::min(at, x) * (span - std::max(at, x)) / span;
                }
                if (x > 0 && x < span) best = std::max(best, sum);
            }
        }
    }
    return best;
}

TEST(AbsoluteMaximum, FindsTheBestOfManyNearlyEqualSummits) {
    for (unsigned seed = 1; seed <= 20 * trialsFactor(); ++seed) {
        Draughtsman draw(seed);
        const double span = draw.real(5, 30);
        std::string model = phrase("SPAN, {}, EI | SUPPORT, A, PINNED | SUPPORT, B, ROLLER | OPTION, ONEWAY", span);
        std::vector<Axle> axles{{100, 0}};
        while (axles.size() < 20) axles.push_back({draw.real(99, 101), axles.back().behind + draw.real(1.4, 1.5)});
        for (const Axle& axle : axles) model += phrase(" | AXLE, {}, {}", axle.load, axle.behind);
        const double expected = absoluteMaximumByRule(axles, span);
        EXPECT_CLOSE(result(model, R"("MMAX";"AB";;"Default:MAX")"), expected) << model;
    }
}

}  // namespace
}  // namespace sa::test
