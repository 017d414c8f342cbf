#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "diagrams/plot.h"
#include "diagrams/scene.h"
#include "moving/deck.h"
#include "results/quantities.h"

namespace sa::drawing {

/// The influence line of one quantity, positive upwards. It stands on a beam itself, and below any other structure.
class InfluencePlot {
public:
    /// `place` is a quantity, an item and perhaps an x, as SA_INFLUENCE takes them: `M AB 3`, `FY B`. `scale` is the
    /// length, in the model, of a unit ordinate. The case chooses among paths. Throws Failure.
    InfluencePlot(const Analysis& analysis, const Scene& scene, std::string_view place,
                  const std::optional<std::string>& caseName, std::optional<double> scale);

    /// "M in AB at x = 3 [kN·m per kN]: sagging +"
    const std::string& subject() const { return subject_; }
    /// With the structure, and a mark on it where the quantity is read.
    void paint(Canvas& canvas) const;

private:
    const Track& trackOf(const Leg& leg) const;
    /// At a position along the path, in the model's lengths.
    Point seenAt(double position) const;
    bool runsOneWay() const;
    Owners ownersAt(double position) const;
    void paintMark(Canvas& canvas) const;
    void paintBase(Canvas& canvas, const BaseLine& base) const;

    const Scene& scene_;
    std::optional<double> scale_;
    Quantity quantity_;
    std::string subject_;
    double textFactor_ = 1;  ///< From the model's units to those of the labels.
    SharedDeck deck_;
    const Path* path_ = nullptr;  ///< The first of the deck's.
    Trace trace_;                 ///< From the deck's start.
    bool inLine_ = false;  ///< Each ordinate can stand directly below its load. Else the path is laid out straight.
};

}  // namespace sa::drawing
