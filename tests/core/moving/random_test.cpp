// Influence lines and worst positions on random structures, against static solves with the loads in place.

#include <gtest/gtest.h>

#include <algorithm>

#include "cables/cable_results.h"
#include "cells/text.h"
#include "members/effects.h"
#include "moving/draughtsman.h"
#include "moving/envelope.h"
#include "support/sheet.h"

namespace sa::test {
namespace {

/// A sound structure with a moving case, and dead load that stands still.
class Trial {
public:
    Trial(Family family, unsigned seed) : draw(seed) {
        do {
            text = draw.structure(family) + " | CASE, Train" + draw.train();
            if (family != Family::Truss && draw.chance(2)) {
                const bool lifts = family != Family::Girder && draw.chance(3);
                text += phrase(" | UDL, m1, {}, 3 | POINT, m1, DOWN, 9, 1", lifts ? "UP" : "DOWN");
            }
            analysis_ = std::make_unique<Analysis>(tableFrom(text));
            model();
        } while (!sound());
        deck_ = deckOf(analysis(), {});
    }

    const Analysis& analysis() const { return *analysis_; }
    const Model& model() const { return analysis_->model(); }
    const Path& path() const { return deck_->rails().front().path; }
    const Deck& deck() const { return *deck_; }
    double spanOf(const Effect& effect) const {
        return path().isGirder() ? path().length() : model().structure.members[effect.item].span;
    }

    Effect anySection() {
        using Of = Effect::OfCable;
        const Structure& structure = model().structure;
        Effect effect{.kind = path().isGirder() ? Effect::Kind::Cable : Effect::Kind::Member};
        if (path().isGirder()) {
            effect.ofCable = std::array{Of::H, Of::T, Of::M, Of::M, Of::V, Of::V, Of::Hanger}[draw.whole(0, 6)];
        } else {
            effect.item = draw.chance(2) ? path().legs()[draw.whole(0, int(path().legs().size()) - 1)].item
                                         : draw.whole(0, int(structure.members.size()) - 1);
            const bool moves = draw.chance(4);
            effect.along = Along((moves && structure.members[effect.item].bar ? DY : anyFreedom()) + (moves ? 6 : 0));
        }
        const double span = spanOf(effect);
        effect.x = std::array{0.0, span, 2.0, span / 2, draw.real(0, span), draw.real(0, span)}[draw.whole(0, 5)];
        effect.side = effect.x == span || (effect.x > 0 && draw.chance(4)) ? Side::Before : Side::After;
        return effect;
    }

    Effect anyEffect() {
        if (path().isGirder() || !draw.chance(3)) return anySection();
        const std::size_t node = draw.whole(0, int(model().structure.nodes.size()) - 1);
        return {draw.chance(2) ? Effect::Kind::Reaction : Effect::Kind::Displacement, node, anyFreedom()};
    }

    void addPoint(Loading& loading, double position, double load) const {
        for (const Leg& leg : path().legs()) {
            if (position < leg.start - 1e-13 || position > leg.end() + 1e-13) continue;
            double x = leg.xOf(position);
            for (const double exact : {0.0, leg.span, exactX}) x = std::abs(x - exact) < 1e-13 ? exact : x;
            if (!path().isGirder() && (member(leg).bar || x == 0 || x == leg.span)) {
                loading.onNodes.push_back({member(leg).i, {0, -load * (1 - x / leg.span)}});
                loading.onNodes.push_back({member(leg).j, {0, -load * x / leg.span}});
            } else {
                (path().isGirder() ? loading.onCables : loading.onMembers)
                    .push_back({.member = leg.item, .direction = {0, -1, 0}, .value = load, .a = x});
            }
            return;
        }
    }

    void addLane(Loading& loading, Zone zone, double w) const {
        for (const Leg& leg : path().legs()) {
            const double from = std::max(zone.from, leg.start);
            const double to = std::min(zone.to, leg.end());
            if (to - from < 1e-13) continue;
            if (!path().isGirder() && member(leg).bar) {
                addPoint(loading, (from + to) / 2, w * (to - from));
                continue;
            }
            const bool level = path().isGirder() || member(leg).isArch();
            const auto measure = level ? MemberLoad::Measure::Horizontal : MemberLoad::Measure::Length;
            const double a = std::clamp(leg.xOf(leg.reversed ? to : from), 0.0, leg.span);
            const double b = std::clamp(leg.xOf(leg.reversed ? from : to), 0.0, leg.span);
            (path().isGirder() ? loading.onCables : loading.onMembers)
                .push_back({leg.item, MemberLoad::Kind::Distributed, {0, -1, 0}, false, measure, w, w, a, b});
        }
    }

    /// All the case's loads, standing as described.
    Loading loadingOf(const CasePlacing& placing, const Effect& section) const {
        const Case& moving = model().cases.back();
        Loading loading = moving.loading;
        for (const Lane& lane : moving.lanes) {
            if (lane.length) continue;
            for (const Zone& zone : placing.lanes) addLane(loading, zone, lane.w);
        }
        if (!placing.train) return loading;
        const Placement& train = *placing.train;
        const double front = train.position + std::array{0.0, -3e-13, 3e-13}[static_cast<std::size_t>(train.approach)];
        const double sense = train.backwards ? 1 : -1;
        for (const Axle& axle : moving.axles) {
            double position = front + sense * axle.behind;
            const Leg* leg = train.acrossSection ? path().legOf(section.item) : nullptr;
            if (leg != nullptr && std::abs(leg->xOf(position) - section.x) < 1e-13) {
                position = leg->positionOf(section.x + (section.side == Side::After ? 3e-13 : -3e-13));
            }
            addPoint(loading, position, axle.load);
        }
        for (const Lane& lane : moving.lanes) {
            if (!lane.length) continue;
            const double a = front + sense * lane.behind;
            const double b = a + sense * *lane.length;
            addLane(loading, {std::min(a, b), std::max(a, b)}, lane.w);
        }
        return loading;
    }

    /// The effect, and a size to judge it by.
    Measured solve(const Effect& effect, const Loading& loading) const {
        if (path().isGirder()) {
            const double value = cableResults(model(), 0, loading)->range(effect).max;
            return {value, 1e-7 * (1 + std::abs(value))};
        }
        const Solution solution = analysis().solver().solve(loading);
        const auto within = [](double value, double noise) {
            return Measured{value, 1e4 * noise + 1e-8 * std::abs(value) + 1e-12};
        };
        const Noise& noise = solution.noise;
        if (effect.kind == Effect::Kind::Reaction) {
            return within(solution.reactions[effect.item][effect.freedom], noise.ofForce(effect.freedom));
        }
        if (effect.kind == Effect::Kind::Displacement) {
            return within(solution.displacements[effect.item][effect.freedom], noise.ofDisplacement(effect.freedom));
        }
        const SectionState state = solution.response(effect.item)->state(effect.x, effect.side);
        return within(valueOf(effect.along, state), noise.of(effect.along));
    }

    std::string describe(const Effect& effect) const {
        return phrase("{}\nkind {} item {} freedom {} along {} of cable {} x {} side {}", text, int(effect.kind),
                      effect.item, int(effect.freedom), int(effect.along), int(effect.ofCable), effect.x,
                      int(effect.side));
    }

    Draughtsman draw;
    std::string text;
    double exactX = 0;  ///< A load within round-off of this x is put exactly on it.

private:
    const Member& member(const Leg& leg) const { return model().structure.members[leg.item]; }
    Freedom anyFreedom() {
        const auto freedoms = model().structure.freedoms();
        return freedoms[draw.whole(0, int(freedoms.size()) - 1)];
    }
    bool sound() const {
        try {
            if (model().cables.empty()) analysis_->solver();
            return true;
        } catch (const Failure&) {
            return false;
        }
    }

    std::unique_ptr<Analysis> analysis_;
    SharedDeck deck_;
};

class RandomStructures : public testing::TestWithParam<Family> {
protected:
    template <typename Check>
    void forEachTrial(unsigned count, const Check& check) {
        if (GetParam() == Family::Arch || GetParam() == Family::Space || GetParam() == Family::Bedded)
            count = (count + 3) / 4;
        count *= trialsFactor();
        for (unsigned seed = 1; seed <= count && !HasFailure(); ++seed) {
            Trial trial(GetParam(), seed);
            EXPECT_NO_THROW(check(trial)) << trial.text;
        }
    }
};

TEST_P(RandomStructures, EachOrdinateEqualsAStaticSolveWithTheLoadThere) {
    forEachTrial(40, [](Trial& trial) {
        InfluenceLines lines(trial.analysis());
        for (int count = 0; count < 8; ++count) {
            const Effect effect = trial.anyEffect();
            const Line line = lines.lineOf(effect);
            std::vector<double> positions = trial.path().joints();
            for (int k = 0; k < 4; ++k) positions.push_back(trial.draw.real(0, trial.path().length()));
            if (const auto seat = lines.seatOf(effect)) positions.push_back(seat->positionOf(effect.x));
            trial.exactX = effect.x;
            for (const double position : positions) {
                Loading unit;
                trial.addPoint(unit, position, 1);
                const Measured expected = trial.solve(effect, unit);
                ASSERT_NEAR(line.at(position), expected.value, expected.noise)
                    << trial.describe(effect) << " load at " << position;
            }
        }
    });
}

TEST_P(RandomStructures, NoSteppedPositionBeatsTheTrainsExtremes) {
    forEachTrial(20, [](Trial& trial) {
        InfluenceLines lines(trial.analysis());
        const Train train(trial.model().cases.back(), trial.deck(), trial.model().options.oneWay);
        for (int count = 0; count < 5; ++count) {
            const Effect effect = trial.anyEffect();
            const Line line = lines.lineOf(effect);
            const PlacedRange found = train.extremes(line);
            Range stepped;
            for (const bool backwards : {false, !trial.model().options.oneWay}) {
                for (int step = -36 * 8; step < (trial.path().length() + 36) * 8; ++step) {
                    const double value = train.effect(line, {step / 8.0, backwards});
                    stepped = {std::min(stepped.min, value), std::max(stepped.max, value)};
                }
            }
            ASSERT_LE(stepped.max, found.max.value + 2 * found.noise) << trial.describe(effect);
            ASSERT_GE(stepped.min, found.min.value - 2 * found.noise) << trial.describe(effect);
        }
    });
}

TEST_P(RandomStructures, BetweenEndStopsTheExtremesAreReachedAndNotBeaten) {
    forEachTrial(20, [](Trial& trial) {
        InfluenceLines lines(trial.analysis());
        Case moving = trial.model().cases.back();
        Zone extent{0, moving.axles.back().behind};
        for (const Lane& lane : moving.lanes) {
            if (lane.length)
                extent = {std::min(extent.from, lane.behind), std::max(extent.to, lane.behind + *lane.length)};
        }
        const double from = trial.draw.whole(-2, 2);
        const double room = trial.draw.whole(3, 9);
        moving.travel = {from, from + extent.to - extent.from + room};
        const Train train(moving, trial.deck(), false);
        for (int count = 0; count < 5; ++count) {
            const Effect effect = trial.anyEffect();
            const Line line = lines.lineOf(effect);
            const PlacedRange found = train.extremes(line);
            const auto first = [&](bool backwards) { return backwards ? from - extent.from : from + extent.to; };
            for (int step = 0; step < 2 * 65; ++step) {
                const bool backwards = step >= 65;
                const double value = train.effect(line, {first(backwards) + room * (step % 65) / 64, backwards});
                ASSERT_LE(value, found.max.value + 2 * found.noise) << trial.describe(effect);
                ASSERT_GE(value, found.min.value - 2 * found.noise) << trial.describe(effect);
            }
            for (const Placed& placed : {found.min, found.max}) {
                const Placement placement = placed.placement.value();
                ASSERT_NEAR(train.effect(line, placement), placed.value, 4 * found.noise) << trial.describe(effect);
                ASSERT_NEAR(placement.position - first(placement.backwards), room / 2, room / 2 + 1e-9);
            }
        }
    });
}

TEST_P(RandomStructures, APatternsExtremesAreReachedAndNotBeaten) {
    if (GetParam() == Family::Girder || GetParam() == Family::Truss) return;
    forEachTrial(16, [](Trial& trial) {
        std::string text = trial.text + " | CASE, G | UDL, m1, DOWN, 2 | POINT, m1, UP, 4, 2.5";
        for (const char* name : {"P", "Q"}) {
            text += phrase(" | CASE, {}, PATTERN | LOAD, n1, DOWN, 3", name);
            for (const Leg& leg : trial.path().legs()) {
                text += phrase(" | UVL, {0}, DOWN, {1}, 3, 0.5, 2.75 | COUPLE, {0}, CW, 2, {2}",
                               trial.model().structure.members[leg.item].name, trial.draw.whole(-4, 4),
                               trial.draw.real(0.1, 2.9));
            }
        }
        const Analysis analysis(tableFrom(text));
        const std::size_t last = analysis.model().cases.size() - 1;
        Envelope envelope(analysis, {{1.2, last - 2}, {1.5, last - 1}, {-0.7, last}});
        for (int count = 0; count < 6; ++count) {
            const Effect effect = trial.anySection();
            const Peaks peaks = envelope.peaks(effect);
            const double tolerance = 1e-9 * std::max(-peaks.min.value, peaks.max.value) + 1e-11;
            const auto rangeAt = [&](double x, Side side) { return envelope.range(placedAt(effect, x, side)); };
            ASSERT_NEAR(rangeAt(peaks.max.x, peaks.max.side).max, peaks.max.value, tolerance) << text;
            ASSERT_NEAR(rangeAt(peaks.min.x, peaks.min.side).min, peaks.min.value, tolerance) << text;
            for (int step = 1; step < 397; ++step) {
                const Range range = rangeAt(trial.spanOf(effect) * step / 397, Side::After);
                ASSERT_LE(range.max, peaks.max.value + tolerance) << text;
                ASSERT_GE(range.min, peaks.min.value - tolerance) << text;
            }
        }
    });
}

/// Axles that carry nothing change no effect, but make the train long enough to be screened on a sketch first.
TEST(Sketch, ScreeningLosesNoExtreme) {
    for (unsigned seed = 1; seed <= 40 * trialsFactor(); ++seed) {
        Trial trial(std::array{Family::Beam, Family::Arch, Family::Space, Family::Bedded}[seed % 4], seed);
        InfluenceLines lines(trial.analysis());
        Case few = trial.model().cases.back();
        few.axles.resize(std::min<std::size_t>(few.axles.size(), 3));
        Case many = few;
        for (int k = 1; k <= 6; ++k) many.axles.push_back({0, 1.7 * k});
        for (int count = 0; count < 6; ++count) {
            const Effect effect = trial.anyEffect();
            const Line line = lines.lineOf(effect);
            const PlacedRange direct = Train(few, trial.deck(), false).extremes(line);
            const PlacedRange screened = Train(many, trial.deck(), false).extremes(line);
            ASSERT_NEAR(screened.max.value, direct.max.value, 2 * direct.noise) << trial.describe(effect);
            ASSERT_NEAR(screened.min.value, direct.min.value, 2 * direct.noise) << trial.describe(effect);
            const Placed least = Train(many, trial.deck(), false).extremes(line, Bound::Min).min;
            ASSERT_NEAR(least.value, direct.min.value, 2 * direct.noise) << trial.describe(effect);
        }
    }
}

TEST(SpanEnvelope, AgreesWithTheSearchOfEachSectionsOwnLine) {
    std::size_t compared = 0;
    for (unsigned seed = 1; seed <= 150 * trialsFactor(); ++seed) {
        Trial trial(std::array{Family::Frame, Family::Beam, Family::Beam, Family::Jointed}[seed % 4], seed);
        InfluenceLines lines(trial.analysis());
        const auto train =
            std::make_shared<Train>(trial.model().cases.back(), trial.deck(), trial.model().options.oneWay);
        SpanEnvelope span(train);
        for (const Leg& leg : trial.path().legs()) {
            for (int k = 0; k < 26; ++k) {
                const double x = k / 2 == 12 ? trial.draw.real(0, leg.span) : leg.span * std::floor(k / 2.0) / 11;
                const Effect effect{.kind = Effect::Kind::Member,
                                    .item = leg.item,
                                    .along = k % 2 == 0 ? Along::M : Along::V,
                                    .x = std::min(x, leg.span)};
                const auto quick = span.bounds(lines.ofFirstPath(), effect);
                if (!quick) continue;
                const PlacedRange general = train->extremes(lines.lineOf(effect));
                const double tolerance = 2 * (general.noise + quick->noise);
                ASSERT_NEAR(quick->range.min, general.min.value, tolerance) << trial.describe(effect);
                ASSERT_NEAR(quick->range.max, general.max.value, tolerance) << trial.describe(effect);
                ++compared;
            }
        }
    }
    EXPECT_GT(compared, 1000U);
}

TEST_P(RandomStructures, TheReportedArrangementReproducesTheBoundAndItsCompanions) {
    forEachTrial(40, [](Trial& trial) {
        Envelope envelope(trial.analysis(), {{1, trial.model().cases.size() - 1}});
        for (const Bound bound : {Bound::Max, Bound::Min, Bound::Max, Bound::Min}) {
            const Effect effect = trial.anyEffect();
            const Range range = envelope.range(effect);
            const Arrangement arrangement = envelope.arrangement(effect, bound);
            trial.exactX = effect.x;
            const Loading loading = trial.loadingOf(arrangement.front(), effect);
            const Measured expected = trial.solve(effect, loading);
            ASSERT_NEAR(bound == Bound::Max ? range.max : range.min, expected.value, expected.noise)
                << trial.describe(effect);

            Effect companion = effect;
            companion.along = Along::V;
            companion.ofCable = Effect::OfCable::V;
            companion.freedom = DY;
            const Measured acting = trial.solve(companion, loading);
            ASSERT_NEAR(envelope.under(arrangement, companion), acting.value, acting.noise) << trial.describe(effect);
        }
    });
}

TEST_P(RandomStructures, NoSteppedSectionBeatsTheAbsoluteExtremes) {
    forEachTrial(12, [](Trial& trial) {
        Envelope envelope(trial.analysis(), {{1, trial.model().cases.size() - 1}});
        Effect effect = trial.anySection();
        const Peaks peaks = envelope.peaks(effect);
        const double tolerance = 2e-8 * std::max(std::abs(peaks.min.value), std::abs(peaks.max.value));
        const auto rangeAt = [&](double x, Side side) {
            effect.x = x;
            effect.side = side;
            return envelope.range(effect);
        };
        ASSERT_NEAR(rangeAt(peaks.max.x, peaks.max.side).max, peaks.max.value, tolerance) << trial.describe(effect);
        ASSERT_NEAR(rangeAt(peaks.min.x, peaks.min.side).min, peaks.min.value, tolerance) << trial.describe(effect);
        const int steps = effect.along > Along::M && GetParam() != Family::Beam ? 37 : 397;
        for (int step = 1; step < steps; ++step) {
            const Range range = rangeAt(trial.spanOf(effect) * step / steps, Side::After);
            ASSERT_LE(range.max, peaks.max.value + tolerance) << trial.describe(effect);
            ASSERT_GE(range.min, peaks.min.value - tolerance) << trial.describe(effect);
        }
    });
}

std::string familyName(const testing::TestParamInfo<Family>& info) {
    return std::array{"Beam", "Frame", "Truss", "Arch", "Space", "Girder", "Jointed", "Bedded"}[info.index];
}

INSTANTIATE_TEST_SUITE_P(Moving, RandomStructures,
                         testing::Values(Family::Beam, Family::Frame, Family::Truss, Family::Arch, Family::Space,
                                         Family::Girder, Family::Jointed, Family::Bedded),
                         familyName);

}  // namespace
}  // namespace sa::test
