// A FLOOR row: a pressure on a panel, as loads on the members along its sides.

#include <algorithm>
#include <cmath>
#include <set>

#include "model/topology.h"
#include "numeric/round_off.h"
#include "reader/floor_panel.h"
#include "reader/rows.h"

namespace sa::reader {
namespace {

using Corners = std::array<std::size_t, 4>;

/// Of the shortest side: how far a node may be off a side or off the level, as coordinates are typed to a few figures.
constexpr double floorSlack = 1e-3;

void listMembersAtNodes(Draft& draft) {
    const Structure& structure = draft.structure();
    if (!draft.membersAtNode.empty()) return;
    draft.membersAtNode.resize(structure.nodes.size());
    for (std::size_t index = 0; index < structure.members.size(); ++index) {
        const Member& member = structure.members[index];
        if (member.i == none || member.j == none || !(member.span > 0)) {
            draft.faultyMembers = true;
        } else if (member.shape == Shape::Straight) {
            for (const std::size_t node : {member.i, member.j}) draft.membersAtNode[node].push_back(index);
        }
    }
}

class Floor {
public:
    Floor(Draft& draft, Fields& row, const Corners& corners, bool oneWay)
        : draft_(draft),
          row_(row),
          structure_(draft.structure()),
          corners_(corners),
          oneWay_(oneWay),
          panel_({placeOf(corners[0]), placeOf(corners[1]), placeOf(corners[2]), placeOf(corners[3])}),
          slack_(floorSlack * std::min({panel_.length(0), panel_.length(1), panel_.length(2), panel_.length(3)})) {}

    void load(double pressure) {
        if (!hasSoundShape()) return;
        listMembersAtNodes(draft_);
        for (std::size_t side = 0; side < 4 && !row_.failed(); ++side) {
            const auto strips = oneWay_ ? panel_.oneWayShare(side) : panel_.twoWayShare(side);
            if (!strips.empty()) loadSide(side, strips, pressure);
        }
        if (!row_.failed()) warnOfMembersWithin();
    }

private:
    const Vector3& placeOf(std::size_t node) const { return structure_.nodes[node].position; }
    const std::string& nameOf(std::size_t node) const { return structure_.nodes[node].name; }
    bool isLevel(const Vector3& point) const { return std::abs(point.y - placeOf(corners_[0]).y) <= slack_; }

    /// Counted, as a node may have any number of members and floors.
    std::span<const std::size_t> membersAt(std::size_t node) {
        if (draft_.maySpread(1 + draft_.membersAtNode[node].size() / 8, row_.row())) return draft_.membersAtNode[node];
        row_.failQuietly();
        return {};
    }

    bool hasSoundShape() {
        for (const std::size_t node : corners_) {
            if (std::isnan(norm(placeOf(node)))) return false;
        }
        for (const std::size_t node : corners_) {
            if (std::count(corners_.begin(), corners_.end(), node) > 1) {
                row_.fail(phrase("Node {} is given twice. A panel has four different corners.", nameOf(node)));
            } else if (!isLevel(placeOf(node))) {
                row_.fail(
                    phrase("A floor is level, in the X–Z plane, but {} is at y = {} and {} at y = {}. Check the "
                           "corners; for a sloping panel, load its members with UDL or UVL.",
                           nameOf(corners_[0]), figure(placeOf(corners_[0]).y), nameOf(node), figure(placeOf(node).y)));
            }
            if (row_.failed()) return false;
        }
        if (panel_.isConvex()) return true;
        row_.fail(
            phrase("{}, {}, {} and {} do not make a convex panel. Give the corners in order round it, no three in "
                   "line; divide an L-shaped floor into panels.",
                   nameOf(corners_[0]), nameOf(corners_[1]), nameOf(corners_[2]), nameOf(corners_[3])));
        return false;
    }

    /// The member that goes on along a side from a node of it; `none` after an error.
    std::size_t nextMember(std::size_t side, std::size_t node) {
        const std::size_t end = corners_[(side + 1) % 4];
        std::size_t found = none;
        for (const std::size_t index : membersAt(node)) {
            const std::size_t far = otherEnd(structure_.members[index], node);
            const double s = panel_.along(side, placeOf(far));
            const bool onSide = isLevel(placeOf(far)) && std::abs(panel_.inwards(side, placeOf(far))) <= slack_;
            if (!onSide || s <= panel_.along(side, placeOf(node)) || (far != end && s >= panel_.length(side))) continue;
            if (found != none) {
                row_.fail(
                    phrase("Both {} and {} run along the side from {} to {}, so either could carry the floor. "
                           "Remove one, or load the right one with UVL.",
                           structure_.members[found].name, structure_.members[index].name, nameOf(corners_[side]),
                           nameOf(end)));
                return none;
            }
            found = index;
        }
        if (found != none) return found;
        if (draft_.faultyMembers || row_.failed()) {
            row_.failQuietly();
        } else {
            row_.fail(
                phrase("No straight member leads from {} towards {}, so nothing carries that side of the floor. "
                       "Add one{}.",
                       nameOf(node), nameOf(end),
                       oneWay_ ? phrase(", or start from another corner: the floor spans parallel to {}–{}",
                                        nameOf(corners_[0]), nameOf(corners_[1]))
                               : ", or write ONEWAY if the floor spans between two sides"));
        }
        return none;
    }

    void loadSide(std::size_t side, const std::vector<FloorPanel::Strip>& strips, double pressure) {
        for (std::size_t node = corners_[side]; node != corners_[(side + 1) % 4];) {
            const std::size_t index = nextMember(side, node);
            if (index == none) return;
            for (const FloorPanel::Strip& strip : strips) loadMember(side, index, strip, pressure);
            node = otherEnd(structure_.members[index], node);
        }
    }

    void loadMember(std::size_t side, std::size_t index, const FloorPanel::Strip& strip, double pressure) {
        const Member& member = structure_.members[index];
        const double atI = panel_.along(side, placeOf(member.i));
        const double atJ = panel_.along(side, placeOf(member.j));
        const double scale = (atJ - atI) / member.span;  // Of the side, per length of the member.
        const auto placed = [&](double s) {
            const double x = (s - atI) / scale;
            const double tolerance = positionTolerance(member.span);
            return x <= tolerance ? 0 : x >= member.span - tolerance ? member.span : x;
        };
        const auto intensity = [&](double x) {
            const double share = std::clamp((atI + scale * x - strip.a) / (strip.b - strip.a), 0.0, 1.0);
            constexpr double roundOff = 1e-13;
            const double width = std::lerp(strip.atA, strip.atB, share);
            return pressure * std::abs(scale) * cleaned(width, roundOff * panel_.length(side));
        };
        const double a = placed(scale > 0 ? strip.a : strip.b);
        const double b = placed(scale > 0 ? strip.b : strip.a);
        if (b <= a) return;
        draft_.loadCase().loading.onMembers.push_back({.member = index,
                                                       .kind = MemberLoad::Kind::Distributed,
                                                       .direction = {0, -1, 0},
                                                       .value = intensity(a),
                                                       .endValue = intensity(b),
                                                       .a = a,
                                                       .b = b,
                                                       .row = row_.row()});
    }

    /// To the nearest side; negative outside the panel.
    double depthOf(const Vector3& point) const {
        return std::min(
            {panel_.inwards(0, point), panel_.inwards(1, point), panel_.inwards(2, point), panel_.inwards(3, point)});
    }

    /// Bracing carries no floor, and nor does a beam that lies along the span of a one-way one.
    bool couldCarry(const Member& member) const {
        const auto isCorner = [&](std::size_t node) { return std::count(corners_.begin(), corners_.end(), node) > 0; };
        const bool braces = member.oneWay != OneWay::No || (member.bar && isCorner(member.i) && isCorner(member.j));
        const double across = norm(cross(structure_.chord(member), panel_.direction(0)));
        return !braces && !(oneWay_ && across <= slack_);
    }

    /// Follows the level members from the corners, along the sides and inwards.
    void warnOfMembersWithin() {
        std::vector<std::size_t> waiting(corners_.begin(), corners_.end());
        std::set<std::size_t> reached(corners_.begin(), corners_.end());
        while (!waiting.empty()) {
            const std::size_t node = waiting.back();
            waiting.pop_back();
            for (const std::size_t index : membersAt(node)) {
                const Member& member = structure_.members[index];
                const std::size_t far = otherEnd(member, node);
                if (!isLevel(placeOf(far))) continue;
                if (depthOf((placeOf(node) + placeOf(far)) / 2) > slack_ && couldCarry(member)) {
                    row_.warn(
                        phrase("Member {} lies within this panel, but only the sides are loaded. If it carries "
                               "the floor, give a FLOOR row to each panel beside it.",
                               member.name));
                    return;
                }
                if (depthOf(placeOf(far)) >= -slack_ && reached.insert(far).second) waiting.push_back(far);
            }
        }
    }

    Draft& draft_;
    Fields& row_;
    const Structure& structure_;
    Corners corners_;
    bool oneWay_;
    FloorPanel panel_;
    double slack_;
};

}  // namespace

void readFloor(Draft& draft, Fields& row) {
    static const Vocabulary<bool> spanning{{"ONEWAY|ONE WAY|ONE-WAY", true}, {"TWOWAY|TWO WAY|TWO-WAY", false}};
    const double pressure = row.number("the pressure", quantity::pressure);
    const Corners corners{row.node("the first corner"), row.node("the second corner"), row.node("the third corner"),
                          row.node("the fourth corner")};
    const bool oneWay = !row.leftOut() && row.word("the way that it spans", spanning).value_or(false);
    if (!row.failed()) Floor(draft, row, corners, oneWay).load(pressure);
}

}  // namespace sa::reader
