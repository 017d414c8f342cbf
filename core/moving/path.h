#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "model/model.h"

namespace sa {

/// A member, or a cable's girder, as part of a path.
struct Leg {
    std::size_t item = 0;
    bool reversed = false;  ///< Travelled from end j to end i.
    double start = 0;
    double span = 0;

    double end() const { return start + span; }
    /// Where the member's x lies on the path.
    double positionOf(double x) const { return start + (reversed ? span - x : x); }
    double xOf(double position) const { return reversed ? end() - position : position - start; }
};

/// The node at which a leg of members starts or ends.
inline std::size_t nodeOf(const Structure& structure, const Leg& leg, bool atEnd) {
    const Member& member = structure.members[leg.item];
    return atEnd != leg.reversed ? member.j : member.i;
}

/// A member's end, at which the bending moment is wanted.
struct Cut {
    std::size_t leg = 0;
    bool atEnd = false;  ///< Of the leg, rather than at its start.
    bool idle = false;   ///< The moment there is always zero.

    bool operator==(const Cut&) const = default;
};

/// Where moving loads travel. A position is measured from its start, on each member as the member's own x is.
class Path {
public:
    /// From the PATH rows, or by default. Throws Failure for a path that branches or is broken.
    explicit Path(const Model& model);
    /// Messages speak of it as `called`.
    Path(const Structure& structure, const std::vector<PathStep>& steps, std::string_view called);

    /// From its end to its start.
    Path turnedRound(const Structure& structure) const;

    const std::vector<Leg>& legs() const { return legs_; }
    /// Then the one leg is a cable's girder.
    bool isGirder() const { return girder_; }
    /// Null if the member is not on the path.
    const Leg* legOf(std::size_t member) const;
    /// In a plane: where to find the moment at one end of a leg. Two legs that have the same moment share a cut.
    Cut cutAt(const Leg& leg, bool atEnd) const;
    double length() const { return legs_.back().end(); }
    /// The path's ends, joints and hinges: the breaks that all its influence lines share. Ascending.
    const std::vector<double>& joints() const { return joints_; }
    /// Positions closer than this differ only by round-off.
    double tolerance() const;

    std::size_t bytes() const;

private:
    Path() = default;

    void takeGirder(const Model& model, std::size_t cable);
    void takeMembers(const Structure& structure, const std::vector<PathStep>& steps, std::size_t startNode,
                     std::string_view called = "PATH");
    void placeCuts(const Structure& structure);

    std::vector<Leg> legs_;
    std::vector<std::optional<std::size_t>> legOfMember_;
    std::vector<double> joints_;
    std::vector<std::array<Cut, 2>> cuts_;
    bool girder_ = false;
};

}  // namespace sa
