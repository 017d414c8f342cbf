#pragma once

#include <optional>
#include <string>
#include <vector>

#include "model/structure.h"

namespace sa::working {

/// A building frame as floors of beams on columns. Bays and storeys may be unequal, floors may be set back or split
/// into towers, and the feet may stand at different levels.
struct RectangularFrame {
    /// A member, passed from one node to the other.
    struct Link {
        std::size_t member = 0;
        std::size_t from = 0;
        std::size_t to = 0;
    };

    enum class Foot : std::uint8_t { OnFloor, Fixed, Pinned };

    /// The members in line between two joints: a beam from left to right, or a column from its foot up.
    struct Run {
        std::string name;
        std::vector<Link> links;
        bool column = false;
        Foot foot = Foot::OnFloor;
        double length = 0;

        std::size_t from() const { return links.front().from; }
        std::size_t to() const { return links.back().to; }
        /// From a column's head down to its assumed point of inflection.
        double lever() const { return foot == Foot::Pinned ? length : length / 2; }
    };

    struct Joint {
        std::size_t node = 0;
        std::size_t below = 0;  ///< These index `runs`.
        std::optional<std::size_t> above;
    };

    /// Joints linked by beams, from the left: beams[k] lies between joints[k] and joints[k + 1].
    struct Floor {
        std::string name;
        std::vector<Joint> joints;
        std::vector<std::size_t> beams;
    };

    /// Throws Failure, with the reason, for a structure of another kind. It must not be a mechanism.
    explicit RectangularFrame(const Structure& source);

    const Structure& structure;
    std::vector<Link> overhangs;  ///< Balconies and parapets, each from its tip inwards.
    std::vector<Run> runs;
    std::vector<Floor> floors;  ///< From the top down.
};

}  // namespace sa::working
