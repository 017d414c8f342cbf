#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "moving/deck.h"
#include "moving/line.h"

namespace sa {

/// Where a train stands.
struct Placement {
    double position = 0;     ///< Of its first axle, or of its front if it has none, along the path.
    bool backwards = false;  ///< It travels towards the path's start, so the other axles stand further along.
    /// Where an axle is on a step of the line, the effect may be the limit as the train nears the position.
    Approach approach = Approach::Exactly;
    /// An axle exactly on the section counts on the side that a standing load there does not. No limit gives this if
    /// another axle is on the very end of the path.
    bool acrossSection = false;

    // Of a Vehicle.
    Approach approachOfLast = Approach::Exactly;  ///< Of the last axle, if its distance varies.
    std::uint32_t leftOff = 0;                    ///< A bit for each axle that would relieve the effect.
    double stretch = 0;                           ///< How far the last axle is behind its foremost place.

    bool acts(std::size_t axle) const { return axle >= 32 || ((leftOff >> axle) & 1U) == 0; }
};

/// An effect of a train, and where the train stands for it: nowhere, if it is worst off the path.
struct Placed {
    double value = 0;
    std::optional<Placement> placement;
};

/// Bounds, and the size below which they are round-off.
struct Bounds {
    Range range;
    double noise = 0;
};

struct PlacedRange {
    Placed min;
    Placed max;
    double noise = 0;  ///< The size below which the values are round-off.
};

/// The loads of a moving case that keep their distances: its axles, and the lanes that have a length. All act
/// downwards.
///
/// Their effect at position s is E(s) = Σ Pₖ η(s − dₖ) + Σ w ∫η, for an influence line η. That is one polynomial until
/// some load crosses a break of the line, so its extremes are at such crossings or at roots of E′. Safe across threads.
class Train {
public:
    /// An axle, or one end of a lane. It stands `offset` short of the train's position.
    struct Mark {
        double offset = 0;
        double load = 0;  ///< Of a lane: the intensity that is added to all the path before the mark.
        bool lane = false;
    };
    /// The train's position when a mark crosses a break.
    struct Crossing {
        double position = 0;
        std::uint32_t mark = 0;
        std::uint32_t joint = 0;
    };
    /// One direction of travel. A symmetric train needs only one.
    struct Pass {
        bool backwards = false;
        std::vector<Mark> marks;          ///< By ascending offset.
        std::vector<Crossing> crossings;  ///< Of the path's joints; ascending.
        Zone extent;                      ///< The least and the largest offset of a load.
        std::vector<double> stops;        ///< Their positions, but only the first of those that coincide.
    };
    /// The train's effect from one stop to the next.
    struct Stage {
        Powers<4> effect{};
        Range slope;  ///< Bounds it here and at the start of the next stage, so that a peaked corner has 0 within them.
        Range soFar;  ///< Bounds the effect in this stage and those before it.
        Range toCome;  ///< Likewise, and those after it.
    };
    /// The effect at every position.
    struct Record {
        std::array<std::vector<Stage>, 2> stages;  ///< For each pass.
        double largestOrdinate = 0;
        double noise = 0;
    };

    /// Throws Failure if the train and the deck are too long together, or the train does not fit its travel.
    Train(const Case& moving, const Deck& deck, bool oneWay);

    bool empty() const { return passes_.empty(); }
    /// The end stops that no load passes, if it has any.
    const std::optional<Zone>& travel() const { return travel_; }
    /// The deck's joints, and the end stops; ascending.
    const std::vector<double>& joints() const { return joints_; }
    /// Over every position: between the end stops, or else on the path, partly on it or off it.
    /// If just one bound is `sought`, the other may fall short.
    PlacedRange extremes(const Line& whole, Bound sought = Bound::None) const;
    /// `lanes` is where the lanes without a length stand: a vehicle that interrupts them takes its share away.
    double effect(const Line& line, const Placement& placement, std::span<const Zone> lanes = {}) const;
    /// The first axle that stands at a position, counted from 0 in the order of the AXLE rows.
    std::optional<std::size_t> axleAt(double position, const Placement& placement) const;
    /// The distinct distances between any two axles or ends of a lane; ascending.
    const std::vector<double>& spacings() const { return spacings_; }

    /// Whether it is of axles only, free of end stops, and short enough for a Record to be small.
    bool isRecordable() const;
    /// Nothing unless the line is one cubic from each joint to the next, without a step. `spare` lends its memory.
    std::optional<Record> record(const Line& line, std::optional<Record> spare) const;
    const std::vector<Pass>& passes() const { return passes_; }
    /// At least the most axle load that can stand on a stretch of this length.
    double axleLoadWithin(double length) const;
    double weight() const { return weight_; }

    std::size_t bytes() const;

private:
    template <std::size_t N>
    class Sweep;

    void confine(const Case& moving, const Deck& deck);
    /// From the foremost load to the hindmost, as distances behind the first axle.
    Zone extent() const;
    void addPass(bool backwards);
    /// The extremes with every load acting, at fixed distances. With end stops, the line must run between them.
    PlacedRange sweep(const Line& line, Bound sought) const;
    /// A vehicle's extreme of one sign.
    Placed adverseExtreme(const Line& line, std::span<const double> landmarks, double sign, double& noise) const;
    double ordinateOf(std::size_t axle, const Line& line, const Placement& placement) const;
    double placeOf(std::size_t axle, const Placement& placement) const;
    Approach approachOf(std::size_t axle, const Placement& placement) const;

    std::vector<Axle> axles_;
    std::vector<Lane> lanes_;  ///< One that is upward is the gap which a vehicle makes in a lane.
    std::optional<Vehicle> vehicle_;
    std::shared_ptr<const Train> stretched_;  ///< The vehicle at its longest, if it varies.
    std::optional<Zone> travel_;
    std::vector<double> joints_;
    std::vector<Pass> passes_;
    std::vector<double> spacings_;
    double weight_ = 0;  ///< The most load that can be on the path.
    double heaviestAxle_ = 0;
    double tolerance_ = 0;
};

}  // namespace sa
