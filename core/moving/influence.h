#pragma once

#include <optional>
#include <vector>

#include "moving/deck.h"
#include "moving/path_lines.h"

namespace sa {

/// Influence lines for a unit downward load on a deck: the lines of its paths, each times its share and laid along
/// the first. It serves one thread only.
class InfluenceLines {
public:
    /// On the deck that deckOf gives. Throws Failure for a bad deck, or a model in which superposition does not
    /// hold.
    explicit InfluenceLines(const Analysis& analysis, std::optional<std::size_t> caseIndex = {});

    const Deck& deck() const { return *deck_; }
    Line lineOf(const Effect& effect);
    /// Whether a member's or cable's line is the same at every x.
    bool isSameAlong(const Effect& effect) const;
    /// Of the leg that holds the effect's section, if loads act on it between its ends.
    std::optional<Seat> seatOf(const Effect& effect) const;
    /// Those of the first path, which on a plain deck are the deck's.
    PathLines& ofFirstPath() { return rails_.front(); }

private:
    SharedDeck deck_;
    std::vector<PathLines> rails_;
};

}  // namespace sa
