#pragma once

#include <optional>
#include <vector>

#include "moving/path_lines.h"
#include "moving/train.h"

namespace sa {

/// A train's extremes of M and V at any section of a straight plane member on the path, for a small part of the cost
/// of searching each section's own influence line.
///
/// The train is rolled once over the lines of the member's two end moments. At a fraction λ of the span,
///     M = (1 − λ)·M₀ + λ·M₁ + the moment in a simple span,
/// so all that is left to do for a section is to put each axle on it, and to look where the slope can be zero.
/// It keeps the member last asked about, and serves one thread only.
class SpanEnvelope {
public:
    explicit SpanEnvelope(std::shared_ptr<const Train> train) : train_(std::move(train)) {}

    /// Nothing where this way does not apply: for other effects and members, a train with a lane, or lines that step or
    /// are not cubics. The general search then serves.
    std::optional<Bounds> bounds(PathLines& lines, const Effect& effect);

private:
    /// An end moment, with the sign of a member drawn along the path.
    struct EndMoment {
        std::optional<Cut> cut;
        std::optional<Train::Record> record;
    };
    /// One pass of the train, while some of it is on the member or it straddles the member.
    struct Crossing {
        std::size_t firstStage = 0;
        /// Each end moment, plus the moment about that end of the axles that have passed it.
        std::array<std::vector<Train::Stage>, 2> stages;
        /// Where the difference of the two is at a peak, and that difference over the span.
        std::vector<Ordinate> shearPeaks;
    };

    bool turnTo(PathLines& lines, const Leg& leg);
    void prepareCrossing(std::size_t pass);
    void search(double distance);
    void searchCrossing(std::size_t pass, double distance);
    void searchClear(std::size_t pass, double first, double second, Range& found) const;

    std::shared_ptr<const Train> train_;
    const Leg* leg_ = nullptr;
    bool applies_ = false;
    double level_ = 0;  ///< How far the member runs to the right, for a unit of its length along the path.
    double noise_ = 0;  ///< Of a moment.
    std::array<EndMoment, 2> ends_;
    std::array<Crossing, 2> crossings_;
    Range shearWhileClear_;

    std::optional<double> distance_;  ///< Of the last section, along the path from the member's start.
    Range moment_;
    Range shear_;
};

}  // namespace sa
