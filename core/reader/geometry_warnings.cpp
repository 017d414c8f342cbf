#include <algorithm>
#include <numbers>
#include <numeric>

#include "cells/text.h"
#include "reader/reader.h"

namespace sa {
namespace {

constexpr std::size_t mostOfAKind = 50;

/// A k-d tree of the nodes, held as a permutation: the middle of each range splits it.
class NodeTree {
public:
    NodeTree(const std::vector<Node>& nodes, double tolerance) : entries_(nodes.size()), tolerance_(tolerance) {
        for (std::size_t k = 0; k < nodes.size(); ++k) entries_[k] = {nodes[k].position, k};
        split(0, entries_.size());
    }

    /// Calls `visit` with each node that is within the tolerance of the segment, until it returns false.
    template <typename Visit>
    void near(const Vector3& start, const Vector3& end, Visit visit) const {
        search(0, entries_.size(), Segment{start, end - start}, 0, 1, visit);
    }

private:
    struct Entry {
        Vector3 point;
        std::size_t node = 0;
        std::size_t axis = 0;
    };
    struct Segment {
        Vector3 start;
        Vector3 line;
    };

    void split(std::size_t first, std::size_t end) {
        if (end - first < 2) return;
        std::size_t axis = 0;
        double widest = -1;
        for (std::size_t k = 0; k < 3; ++k) {
            const auto before = [k](const Entry& a, const Entry& b) { return a.point[k] < b.point[k]; };
            const auto extremes = std::minmax_element(entries_.begin() + first, entries_.begin() + end, before);
            const double width = extremes.second->point[k] - extremes.first->point[k];
            if (width > widest) axis = k;
            widest = std::max(widest, width);
        }
        const std::size_t middle = std::midpoint(first, end);
        std::nth_element(entries_.begin() + first, entries_.begin() + middle, entries_.begin() + end,
                         [axis](const Entry& a, const Entry& b) { return a.point[axis] < b.point[axis]; });
        entries_[middle].axis = axis;
        split(first, middle);
        split(middle + 1, end);
    }

    /// Only the part of the segment from `low` to `high` can be near this range.
    template <typename Visit>
    bool search(std::size_t first, std::size_t end, const Segment& segment, double low, double high,
                Visit& visit) const {
        if (first == end || low > high) return true;
        const std::size_t middle = std::midpoint(first, end);
        const Entry& entry = entries_[middle];
        const Vector3 offset = entry.point - segment.start;
        const double squared = dot(segment.line, segment.line);
        const double nearest = squared > 0 ? std::clamp(dot(offset, segment.line) / squared, 0.0, 1.0) : 0;
        const Vector3 gap = offset - nearest * segment.line;
        if (dot(gap, gap) <= tolerance_ * tolerance_ && !visit(entry.node)) return false;

        for (const double side : {-1.0, 1.0}) {
            // The segment is on this side of the split, or nearly, where rate · t ≥ bound.
            const double rate = side * segment.line[entry.axis];
            const double bound = side * offset[entry.axis] - tolerance_;
            if (rate == 0 && bound > 0) continue;
            const double from = rate > 0 ? std::max(low, bound / rate) : low;
            const double to = rate < 0 ? std::min(high, bound / rate) : high;
            if (!search(side < 0 ? first : middle + 1, side < 0 ? middle : end, segment, from, to, visit)) return false;
        }
        return true;
    }

    std::vector<Entry> entries_;
    double tolerance_;
};

/// Wide enough for coordinates typed to five figures, and narrow beside the shortest member or side of a plate.
double toleranceOf(const Structure& structure) {
    double shortest = structure.size();
    for (const Member& member : structure.members) shortest = std::min(shortest, norm(structure.chord(member)));
    for (const Plate& plate : structure.plates) {
        for (std::size_t k = 0; k < plate.corners; ++k) {
            const Vector3& next = structure.nodes[plate.nodes[(k + 1) % plate.corners]].position;
            shortest = std::min(shortest, norm(next - structure.nodes[plate.nodes[k]].position));
        }
    }
    constexpr double ofSize = 2e-5;
    constexpr double ofShortest = 1e-3;
    return std::min(ofSize * structure.size(), ofShortest * shortest);
}

class Inspection {
public:
    explicit Inspection(const Structure& structure)
        : structure_(structure),
          nodes_(structure.nodes),
          tolerance_(toleranceOf(structure)),
          tree_(nodes_, tolerance_) {}

    std::vector<Problem> run() {
        findCoincidentNodes();
        findNodesOnMembers();
        inspectPlates();
        findUnusedNodes();
        findLeaningColumns();
        std::stable_sort(warnings_.begin(), warnings_.end(),
                         [](const Problem& a, const Problem& b) { return a.row < b.row; });
        return std::move(warnings_);
    }

private:
    void startKind() { found_ = 0; }
    bool wantsMore() const { return found_ < mostOfAKind; }

    void warn(int row, std::string message) {
        if (++found_ == mostOfAKind) message += " Any more of this kind are not listed.";
        warnings_.push_back({Severity::Warning, row, std::move(message)});
    }

    void findCoincidentNodes() {
        startKind();
        std::vector<bool> reported(nodes_.size());
        for (std::size_t k = 0; k < nodes_.size() && wantsMore(); ++k) {
            tree_.near(nodes_[k].position, nodes_[k].position, [&](std::size_t other) {
                if (other <= k || reported[other]) return true;
                reported[other] = true;
                warn(nodes_[other].row, phrase("Nodes {} and {} coincide, but are not joined. If they are one joint, "
                                               "use one name for it.",
                                               nodes_[k].name, nodes_[other].name));
                return wantsMore();
            });
        }
    }

    /// Calls `report` with the name and row of each node between two others.
    template <typename Report>
    void findBetween(std::size_t i, std::size_t j, Report report) {
        const Vector3& start = nodes_[i].position;
        const Vector3& end = nodes_[j].position;
        std::size_t atEnds = 0;
        tree_.near(start, end, [&](std::size_t index) {
            const Node& node = nodes_[index];
            // A heap of nodes at one end has its own warning, and must not be gone through for every member.
            if (std::min(norm(node.position - start), norm(node.position - end)) <= tolerance_) {
                return ++atEnds < mostOfAKind;
            }
            report(node);
            return wantsMore();
        });
    }

    void findNodesOnMembers() {
        startKind();
        for (const Member& member : structure_.members) {
            if (member.shape != Shape::Straight || !wantsMore()) continue;
            findBetween(member.i, member.j, [&](const Node& node) {
                warn(node.row, phrase("Node {} lies on member {} without joining it. To join them, split the member "
                                      "at that node.",
                                      node.name, member.name));
            });
        }
    }

    void inspectPlates() {
        struct Edge {
            std::pair<std::size_t, std::size_t> nodes;
            std::size_t plate;
        };
        std::vector<Edge> edges;
        for (std::size_t index = 0; index < structure_.plates.size(); ++index) {
            const Plate& plate = structure_.plates[index];
            for (std::size_t k = 0; k < plate.corners; ++k) {
                edges.push_back({{plate.nodes[k], plate.nodes[(k + 1) % plate.corners]}, index});
            }
        }
        const auto before = [](const Edge& a, const Edge& b) { return a.nodes < b.nodes; };
        std::stable_sort(edges.begin(), edges.end(), before);

        startKind();
        std::vector<bool> overlaps(structure_.plates.size());
        for (std::size_t k = 0; k < edges.size() && wantsMore(); ++k) {
            const auto [from, to] = edges[k].nodes;
            const Plate& plate = structure_.plates[edges[k].plate];
            // Neighbours run along their common edge in opposite directions.
            if (k > 0 && edges[k - 1].nodes == edges[k].nodes && !overlaps[edges[k].plate]) {
                overlaps[edges[k].plate] = true;
                warn(plate.row, phrase("Plates {} and {} overlap, so both carry load there. Check their nodes.",
                                       structure_.plates[edges[k - 1].plate].name, plate.name));
            } else if (!std::binary_search(edges.begin(), edges.end(), Edge{{to, from}, 0}, before)) {
                findBetween(from, to, [&](const Node& node) {
                    warn(node.row, phrase("Node {} lies on a side of plate {} without joining it. Divide the plates "
                                          "so that they meet corner to corner.",
                                          node.name, plate.name));
                });
            }
        }
    }

    void findUnusedNodes() {
        std::vector<bool> used(nodes_.size());
        for (const Member& member : structure_.members) used[member.i] = used[member.j] = true;
        for (const Plate& plate : structure_.plates) {
            for (std::size_t k = 0; k < plate.corners; ++k) used[plate.nodes[k]] = true;
        }
        for (const Diaphragm& diaphragm : structure_.diaphragms) {
            for (const std::size_t node : diaphragm.nodes) used[node] = true;
        }
        startKind();
        for (std::size_t k = 0; k < nodes_.size() && wantsMore(); ++k) {
            if (used[k]) continue;
            warn(nodes_[k].row, phrase("Node {} is unused: no member or plate ends on it. Join it to the structure, "
                                       "or remove it.",
                                       nodes_[k].name));
        }
    }

    /// Just beyond the lean at which a column stops counting as plumb, its section swings round to face the lean.
    void findLeaningColumns() {
        constexpr double doubtfulLean = 1.0 / 10;
        constexpr double noticeableTurn = 0.05;  // In radians.
        startKind();
        for (const Member& member : structure_.members) {
            if (!structure_.space || member.bar || member.roll != 0 || !wantsMore()) continue;
            const Axes axes = structure_.chordAxes(member);
            const double sideways = std::hypot(axes.x.x, axes.x.z);
            if (sideways > doubtfulLean * std::abs(axes.x.y) || std::abs(axes.z.x) < noticeableTurn) continue;
            const Section& section = structure_.sections[member.section];
            const auto differs = [](const Freedoms& released) {
                return released[RY] != released[RZ] || released[DY] != released[DZ];
            };
            if (section.I == section.IY && !differs(member.releasedI) && !differs(member.releasedJ)) continue;
            warn(member.row,
                 phrase("Member {} leans 1 in {}, so it does not have a vertical member's axes: its section is turned "
                        "{}° from those, and I resists bending in the plane of the lean. Make it plumb, or turn it "
                        "with a ROLL row; ROLL 360 keeps it as it is.",
                        member.name, figure(std::abs(axes.x.y) / sideways, 3),
                        figure(std::asin(std::min(1.0, std::abs(axes.z.x))) * 180 / std::numbers::pi, 2)));
        }
    }

    const Structure& structure_;
    const std::vector<Node>& nodes_;
    double tolerance_;
    NodeTree tree_;
    std::vector<Problem> warnings_;
    std::size_t found_ = 0;
};

}  // namespace

std::vector<Problem> geometryWarnings(const Structure& structure) {
    return Inspection(structure).run();
}

}  // namespace sa
