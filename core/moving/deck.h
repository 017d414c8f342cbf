#pragma once

#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "analysis/analysis.h"
#include "moving/path.h"

namespace sa {

/// Where a leg lies along a deck.
struct Seat {
    Leg leg;
    double start = 0;
    double pace = 1;  ///< The deck's length for a unit of the member's x.

    double end() const { return start + pace * leg.span; }
    double positionOf(double x) const { return start + pace * (leg.reversed ? leg.span - x : x); }
    double xOf(double position) const { return (leg.reversed ? end() - position : position - start) / pace; }
};

/// All that carries the loads of a moving case: one path, or several side by side with a share of each load.
///
/// A position is a distance along the first path. Another may begin sooner or end later, as on a skew deck, so a deck
/// may start below 0.
class Deck {
public:
    struct Rail {
        Path path;
        double share = 1;
        std::vector<double> abreast;  ///< The deck's position where each leg starts, and where the last ends.

        Seat seatOf(const Leg& leg) const;
    };

    /// That of a case's wheel lines; with none, the model's path. `id` tells it from the model's other decks. Throws
    /// Failure for a bad path, or lines that do not run side by side.
    Deck(const Model& model, std::span<const WheelLine> lines, std::size_t id);

    std::size_t id() const { return id_; }
    bool isModelsPath() const { return id_ == 0; }
    const std::vector<Rail>& rails() const { return rails_; }
    /// Whether it is one path that takes each load whole.
    bool isPlain() const { return rails_.size() == 1 && rails_.front().share == 1; }
    bool isGirder() const { return rails_.front().path.isGirder(); }
    /// Every leg, one rail after another.
    std::vector<Seat> seats() const;
    /// Where a wheel meets an end, joint or hinge of its path; ascending.
    const std::vector<double>& joints() const { return joints_; }
    double start() const { return joints_.front(); }
    double end() const { return joints_.back(); }
    double length() const { return end() - start(); }
    /// Positions closer than this differ only by round-off.
    double tolerance() const;

    std::size_t bytes() const;

private:
    void addRail(const Structure& structure, const WheelLine& line);

    std::size_t id_;
    std::vector<Rail> rails_;
    std::vector<double> joints_;
};

using SharedDeck = std::shared_ptr<const Deck>;

/// The distinct decks of the moving cases in a case of any kind. With no case, or nothing in it that travels: that
/// which all the model's moving cases share, or the model's path if one of them takes it, or else all of theirs.
std::vector<SharedDeck> decksOf(const Analysis& analysis, std::optional<std::size_t> caseIndex);
/// Throws Failure where there are several.
SharedDeck deckOf(const Analysis& analysis, std::optional<std::size_t> caseIndex);

}  // namespace sa
