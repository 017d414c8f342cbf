#pragma once

#include <map>
#include <optional>
#include <vector>

#include "moving/bed_zones.h"
#include "moving/influence.h"
#include "moving/pattern.h"
#include "moving/peak.h"
#include "moving/span_envelope.h"
#include "moving/static_loads.h"
#include "moving/train.h"

namespace sa {

/// Where the loads of one moving or pattern case stand.
struct CasePlacing {
    std::size_t caseIndex = 0;
    std::optional<Placement> train;
    std::optional<std::size_t> axleAtSection;
    std::vector<Zone> lanes;   ///< Where those with no length stand.
    std::vector<bool> groups;  ///< Which of a pattern's groups act; for an effect of a cable, whether its loads do.
    std::vector<std::string> loaded;  ///< Their names.
};

/// The moving cases of a combination, then its pattern cases.
using Arrangement = std::vector<CasePlacing>;

/// A term of a sum of effects. Along a member its factor is `factor + rate·x`.
struct WeightedEffect {
    Effect effect;
    double factor = 1;
    double rate = 0;
};

/// The bounds of any effect under one combination: its static loads, and each of its moving and pattern cases at its
/// own worst. It keeps what it has worked out for the last member, and serves one thread only.
class Envelope {
public:
    /// Throws Failure for a bad path, or a model in which superposition does not hold.
    Envelope(const Analysis& analysis, const Combination& combination);

    /// Whether the combination holds a moving case.
    bool moves() const { return !moving_.empty(); }
    Range range(const Effect& effect);
    /// Over every x of the effect's member or cable.
    Peaks peaks(const Effect& effect);
    /// Whether `peaks` has to search, and so is slow, or can find them from roots.
    bool searches(const Effect& effect) const;
    /// Of a sum of effects of the structure, all under one placing of the loads.
    Range rangeOfSum(std::span<const WeightedEffect> terms);
    /// Of a member's effect plus the `others`, over every x.
    Peaks peaksOfSum(const Effect& effect, std::span<const WeightedEffect> others);
    /// Where static and patterned loads, end stops, the joints of other wheel lines and a bed's waves break the curves
    /// of that member or cable; ascending, from 0 to the span.
    std::vector<double> breaks(const Effect& effect);
    /// The equivalent UDL: the intensity that, placed wherever it is adverse on each deck, matches the moving cases at
    /// the effect's section, or at worst `anywhere` on its member. Nothing where no lane could.
    std::optional<double> equivalentLane(const Effect& effect, Bound bound, bool anywhere);

    /// How the loads stand for one bound of an effect.
    Arrangement arrangement(const Effect& effect, Bound bound);
    /// Any effect on the same structure or cable, with the loads standing so.
    double under(const Arrangement& arrangement, const Effect& effect);

private:
    struct Moving {
        CaseTerm term;
        std::size_t deck = 0;  ///< Of lines_.
        std::shared_ptr<const Train> train;
        SpanEnvelope span;
        double lanes = 0;  ///< The summed intensities of those with no length.
    };
    struct Patterned {
        CaseTerm term;
        std::optional<PatternEffects> effects;
    };

    /// A train that crosses the member or girder in hand.
    struct Crossing {
        const Train* train = nullptr;
        double factor = 0;
        Seat seat;
    };

    std::vector<Crossing> crossingsOf(const Effect& effect) const;
    static std::optional<double> cornerBetween(std::span<const Crossing> crossings, double a, double b);
    static double liftOfMoment(std::span<const Crossing> crossings, double width);
    /// Null unless a bed shapes the effect.
    const BedZones* bedZonesOf(const Effect& effect);
    /// The same effect, at the section that stands for all those which the moving loads treat alike; if there are any.
    std::optional<Effect> standInFor(const Effect& effect);
    void turnTo(std::size_t member);
    /// If just one bound is `sought`, the other may fall short.
    Bounds ofMoving(const Effect& effect, Bound sought = Bound::None);
    Bounds searchMoving(const Effect& effect, Bound sought);
    /// `lineOn` gives a deck's influence line. It is of `effect`, if that is given.
    Bounds sumMoving(const std::function<Line(InfluenceLines&)>& lineOn, const Effect* effect, Bound sought);
    Bounds ofCase(Moving& moving, const Effect* effect, const std::function<const Line&()>& line, Bound sought);
    std::size_t deckFor(std::size_t caseIndex);
    bool isSameAlong(const Effect& effect) const;
    Range total(const Effect& effect, const Bounds& moving);
    std::span<const double> factoredGroups(Patterned& pattern, const Effect& effect);
    PatternEffects& effectsOf(Patterned& pattern);
    Peaks peaksFromRoots(const Effect& effect);
    EnvelopeCurve curveOf(const Effect& effect);
    double liftOfForce(const Effect& effect, double a, double b);
    void prepare(const Effect& effect);

    const Analysis& analysis_;
    StaticLoads staticLoads_;
    std::vector<InfluenceLines> lines_;  ///< For each distinct deck.
    std::vector<Moving> moving_;
    std::vector<Patterned> patterns_;
    std::vector<double> groups_;
    std::optional<std::size_t> preparedCable_;
    std::size_t member_ = 0;
    std::optional<BedZones> bedZones_;
    std::map<std::pair<Along, double>, Bounds> atStandIns_;  ///< The moving cases' bounds.
};

}  // namespace sa
