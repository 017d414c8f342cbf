// Influence lines and worst positions on random structures, against static solves with the loads in place.

#include <gtest/gtest.h>

#include <cstdlib>
#include <random>

#include "cables/cable_results.h"
#include "cells/text.h"
#include "moving/envelope.h"
#include "support/sheet.h"

namespace sa {
namespace {

enum class Family { Beam, Frame, Truss, Arch, Space, Girder };

/// Makes model tables, with round numbers so that axles often meet joints and sections exactly.
class Draughtsman {
public:
    explicit Draughtsman(unsigned seed) : random_(seed) {}

    int whole(int low, int high) { return low + static_cast<int>(random_() % static_cast<unsigned>(high - low + 1)); }
    double real(double low, double high) { return low + (high - low) * static_cast<double>(random_()) / 0x1p32; }
    bool chance(int oneIn) { return whole(1, oneIn) == 1; }
    std::string oneOf(const std::vector<std::string>& words) { return words[whole(0, int(words.size()) - 1)]; }

    std::string structure(Family family) {
        rows_ =
            "SECTION, S, 200, 3, 2 | SECTION, D, 200, 5, 9 | SECTION, Z, 200, 4, 3 | PROPERTY, Z, G, 80, AS, 0.7 | "
            "SECTION, R, 200, , 2 | PROPERTY, S, G, 80, J, 1.5, IY, 4 | PROPERTY, D, G, 80, J, 3, IY, 6 | "
            "PROPERTY, R, G, 80, J, 1, IY, 3";
        if (family == Family::Beam) beam();
        if (family == Family::Frame) frame();
        if (family == Family::Truss) truss();
        if (family == Family::Arch) arch();
        if (family == Family::Space) space();
        if (family == Family::Girder) girder();
        return rows_;
    }

    std::string train(bool mayLift) {
        std::string rows;
        double behind = 0;
        const bool round = chance(2);
        for (int axle = whole(1, 5); axle > 0; --axle) {
            rows += phrase(" | AXLE, {}, {}", mayLift && chance(8) ? -whole(1, 9) : whole(5, 30), behind);
            behind += round ? whole(1, 4) : real(0.3, 4);
        }
        if (chance(3)) rows += phrase(" | LANE, {}, {}, {}", whole(1, 6), whole(1, 25), whole(0, 6));
        if (chance(3)) rows += phrase(" | LANE, {}", whole(1, 4));
        if (chance(3)) rows += " | OPTION, ONEWAY";
        return rows;
    }

private:
    void add(const std::string& row) { rows_ += " | " + row; }

    /// Drawn either way.
    void join(const std::string& keyword, const std::string& name, int a, int b, const std::string& rest) {
        if (chance(3)) std::swap(a, b);
        add(phrase("{}, {}, n{}, n{}, {}", keyword, name, a, b, rest));
    }

    void beam() {
        const int spans = whole(1, 5);
        const bool level = !chance(4);
        for (int node = 0, x = 0; node <= spans; ++node, x += whole(3, 9)) {
            add(phrase("NODE, n{}, {}, {}", node, x, level ? 0 : whole(-2, 2)));
            const std::string support = oneOf({"", "PINNED", "PINNED", "ROLLER", "ROLLER, 25", "FIXED", "spring"});
            if (support == "spring") add(phrase("SPRING, n{}, Y, 7", node));
            if (!support.empty() && support != "spring") add(phrase("SUPPORT, n{}, {}", node, support));
            if (node == 0) continue;
            const std::string name = phrase("m{}", node);
            const bool tapered = chance(6);
            join("MEMBER", name, node - 1, node,
                 (tapered ? "S" : oneOf({"S", "D", "Z", "R", "R"})) + oneOf({"", "", "", "", ", I", ", J"}));
            if (tapered) add(phrase("TAPER, {}, D, 1, 3", name));
            if (chance(8)) add(phrase("HINGE, {}, 2", name));
            if (chance(12)) add(phrase("RELEASE, {}, {}, {}", name, oneOf({"I", "J"}), oneOf({"V", "N"})));
        }
    }

    void frame() {
        const int bays = whole(1, 3);
        const std::string section = oneOf({"S", "R"});
        std::string path = "PATH";
        for (int node = 0; node <= bays; ++node) {
            add(phrase("NODE, n{}, {}, {}", node, 6 * node, whole(4, 6)));
            add(phrase("NODE, n{}, {}, 0", node + 10, 6 * node + whole(-1, 1)));
            add(phrase("SUPPORT, n{}, {}", node + 10, oneOf({"FIXED", "PINNED"})));
            join("MEMBER", phrase("c{}", node), node, node + 10, section);
            if (node == 0) continue;
            join("MEMBER", phrase("m{}", node), node - 1, node, section + oneOf({"", "", ", I", ", BOTH"}));
            if (chance(3)) join("BAR", phrase("b{}", node), node - 1, node + 10, "S");
            if (chance(4)) join("MEMBER", phrase("k{}", node), node, node + 9, section);
            path += phrase(", m{}", node);
        }
        add(path);
    }

    void truss() {
        const int panels = whole(2, 6);
        const int deck = chance(2) ? 0 : 10;
        std::string path = "PATH";
        for (int node = 0; node <= panels; ++node) {
            add(phrase("NODE, n{}, {}, 0 | NODE, n{}, {}, {}", node, 4 * node, node + 10, 4 * node, whole(3, 4)));
            join("BAR", phrase("v{}", node), node, node + 10, "S");
            if (node == 0) continue;
            for (const int chord : {0, 10}) {
                join("BAR", phrase("m{}", node + chord), node + chord - 1, node + chord, "D");
            }
            join("BAR", phrase("d{}", node), node - 1, node + 10, "S");
            if (chance(3)) join("BAR", phrase("e{}", node), node, node + 9, "S");
            path += phrase(", m{}", node + deck);
        }
        add(phrase("SUPPORT, n0, PINNED | SUPPORT, n{}, {} | {}", whole(2, panels), oneOf({"ROLLER", "PINNED"}), path));
    }

    void arch() {
        const std::string shape = oneOf({"PARABOLIC", "PARABOLIC", "CIRCULAR", "ELLIPTICAL"});
        const bool semicircle = shape == "CIRCULAR" && chance(3);
        add(phrase("NODE, n0, 0, 0 | NODE, n1, 12, {} | NODE, n2, 17, 0", shape == "PARABOLIC" ? whole(0, 2) : 0));
        join("ARCH", "m1", 0, 1, phrase("{}, {}, {}", semicircle ? 6 : whole(2, 4), oneOf({"S", "R"}), shape));
        join("MEMBER", "m2", 1, 2, "S, BOTH");
        const bool tied = chance(3);
        if (tied) join("BAR", "tie", 0, 1, "S");
        add(phrase("SUPPORT, n0, {} | SUPPORT, n1, {}", oneOf({"PINNED", "FIXED"}), tied ? "ROLLER" : "PINNED"));
        if (chance(2)) add("HINGE, m1, 6");
        add("SUPPORT, n2, ROLLER | PATH, m1, m2");
    }

    void space() {
        const int spans = whole(1, 3);
        add("OPTION, SPACE | SUPPORT, n0, FIXED");
        for (int node = 0; node <= spans; ++node) {
            const bool curved = node > 0 && chance(3);
            add(phrase("NODE, n{}, {}, 0, {}", node, 5 * node, whole(-2, 2)));
            if (node == 0) continue;
            if (chance(2)) add(phrase("SUPPORT, n{}, {}", node, oneOf({"FIXED", "PINNED", "Y"})));
            join(curved ? "CURVE" : "MEMBER", phrase("m{}", node), node - 1, node,
                 (curved ? "1.5, " : "") + oneOf({"S", "D", "R"}));
        }
        add(phrase("NODE, n9, 4, -4, 3 | SUPPORT, n9, FIXED | PATH, m1{}{}", spans > 1 ? ", m2" : "",
                   spans > 2 ? ", m3" : ""));
        join(oneOf({"MEMBER", "BAR"}), "prop", 9, 1, "S");
    }

    void girder() { rows_ = phrase("CABLE, m1, {}, 3, {} | GIRDER, m1, {}", whole(12, 30), whole(-2, 2), whole(2, 3)); }

    std::mt19937 random_;
    std::string rows_;
};

/// A sound structure with a moving case, and dead load that stands still.
class Trial {
public:
    Trial(Family family, unsigned seed) : draw(seed) {
        do {
            text = draw.structure(family) + " | CASE, Train" + draw.train(family != Family::Girder);
            if (family != Family::Truss && draw.chance(2)) text += " | UDL, m1, DOWN, 3 | POINT, m1, DOWN, 9, 1";
            analysis_ = std::make_unique<Analysis>(tableFrom(text));
            model();
        } while (!sound());
        path_ = pathOf(analysis());
    }

    const Analysis& analysis() const { return *analysis_; }
    const Model& model() const { return analysis_->model(); }
    const Path& path() const { return *path_; }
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
            if (position < leg.start - 1e-11 || position > leg.end() + 1e-11) continue;
            double x = leg.xOf(position);
            for (const double exact : {0.0, leg.span, exactX}) x = std::abs(x - exact) < 1e-11 ? exact : x;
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
            if (to - from < 1e-11) continue;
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
    Loading loadingOf(const CasePlacing& placing) const {
        const Case& moving = model().cases.back();
        Loading loading = moving.loading;
        for (const Lane& lane : moving.lanes) {
            if (lane.length) continue;
            for (const Zone& zone : placing.downwardLanes) addLane(loading, zone, lane.w);
        }
        if (!placing.train) return loading;
        const Placement& train = *placing.train;
        const double front = train.position + std::array{0.0, -1e-9, 1e-9}[static_cast<std::size_t>(train.approach)];
        const double sense = train.backwards ? 1 : -1;
        for (const Axle& axle : moving.axles) addPoint(loading, front + sense * axle.behind, axle.load);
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
    std::shared_ptr<const Path> path_;
};

class RandomStructures : public testing::TestWithParam<Family> {
protected:
    /// SA_TRIALS multiplies the number of structures, for a longer hunt.
    template <typename Check>
    void forEachTrial(unsigned count, const Check& check) {
        const char* more = std::getenv("SA_TRIALS");
        if (GetParam() == Family::Arch || GetParam() == Family::Space) count = (count + 3) / 4;
        if (more != nullptr) count *= std::stoul(more);
        for (unsigned seed = 1; seed <= count && !HasFailure(); ++seed) {
            Trial trial(GetParam(), seed);
            check(trial);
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
            if (const Leg* leg = lines.loadedLeg(effect)) positions.push_back(leg->positionOf(effect.x));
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
        const Train train(trial.model().cases.back(), trial.path(), trial.model().options.oneWay);
        for (int count = 0; count < 5; ++count) {
            const Effect effect = trial.anyEffect();
            const Line line = lines.lineOf(effect);
            const PlacedRange found = train.extremes(line);
            Range stepped;
            for (const bool backwards : {false, !trial.model().options.oneWay}) {
                for (int step = -32 * 8; step < (trial.path().length() + 32) * 8; ++step) {
                    const double value = train.effect(line, {step / 8.0, backwards});
                    stepped = {std::min(stepped.min, value), std::max(stepped.max, value)};
                }
            }
            ASSERT_LE(stepped.max, found.max.value + 2 * found.noise) << trial.describe(effect);
            ASSERT_GE(stepped.min, found.min.value - 2 * found.noise) << trial.describe(effect);
        }
    });
}

TEST_P(RandomStructures, TheReportedArrangementReproducesTheBoundAndItsCompanions) {
    forEachTrial(40, [](Trial& trial) {
        Envelope envelope(trial.analysis(), {{1, trial.model().cases.size() - 1}});
        for (const Bound bound : {Bound::Max, Bound::Min, Bound::Max, Bound::Min}) {
            const Effect effect = trial.anyEffect();
            const Range range = envelope.range(effect);
            const Arrangement arrangement = envelope.arrangement(effect, bound);
            trial.exactX = effect.x;
            const Loading loading = trial.loadingOf(arrangement.front());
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
    return std::array{"Beam", "Frame", "Truss", "Arch", "Space", "Girder"}[info.index];
}

INSTANTIATE_TEST_SUITE_P(Moving, RandomStructures,
                         testing::Values(Family::Beam, Family::Frame, Family::Truss, Family::Arch, Family::Space,
                                         Family::Girder),
                         familyName);

}  // namespace
}  // namespace sa
