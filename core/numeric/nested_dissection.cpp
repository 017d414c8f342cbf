#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "numeric/ordering.h"

// The cuts are levels of a breadth-first search: George and Liu, "An automatic nested dissection algorithm for
// irregular finite element problems", SIAM J. Numer. Anal. 15 (1978). In a frame the levels run diagonally, which cuts
// off more nodes for its size than a floor or a bay does, so there is no need for a multilevel partitioner.
//
// The libraries do not fit inside Calc. METIS installs signal handlers and reseeds the process's rand(), and Debian has
// no archive of it to link in. Both it and Scotch can call exit().

namespace sa {
namespace {

/// A part this small is left in the order of the search.
constexpr int smallestPart = 4;
/// A part larger than this is searched from several of its corners, for the best cut.
constexpr int largePart = 200;
constexpr int cornersOfLargePart = 4;
/// No side of a cut holds more than this share, which bounds the depth of the recursion.
constexpr double largestSide = 0.8;
/// A vertex with this many times the mean number of neighbours, such as a rigid floor, would short-cut every search.
constexpr double hubDegree = 5.0;

class Dissection {
public:
    Dissection(const Graph& graph, const std::atomic<bool>& abandoned)
        : graph_(graph),
          abandoned_(abandoned),
          order_(graph.size()),
          queue_(graph.size()),
          level_(graph.size()),
          nearest_(graph.size()) {
        std::iota(order_.begin(), order_.end(), 0);
        const double mostNeighbours = hubDegree * static_cast<double>(graph.neighbours.size()) / graph.size();
        const auto hubs = std::stable_partition(order_.begin(), order_.end(), [&](int vertex) {
            return static_cast<double>(graph.around(vertex).size()) <= mostNeighbours;
        });
        for (auto hub = hubs; hub != order_.end(); ++hub) level_[*hub] = removed;
        dissectPieces({order_.begin(), hubs});
    }

    std::vector<int> order() && { return std::move(order_); }

private:
    static constexpr int unreached = -1;
    static constexpr int removed = -2;

    struct Cut {
        double cost = HUGE_VAL;
        int root = 0;
        int level = 0;
    };

    /// Lists by distance all that the root reaches, from `queue` on, and returns how many.
    std::size_t search(int root, int* queue) {
        std::size_t count = 0;
        queue[count++] = root;
        level_[root] = 0;
        for (std::size_t next = 0; next < count; ++next) {
            const int level = level_[queue[next]] + 1;
            for (const int neighbour : graph_.around(queue[next])) {
                if (level_[neighbour] != unreached) continue;
                level_[neighbour] = level;
                queue[count++] = neighbour;
            }
        }
        return count;
    }

    std::span<const int> searchPart(std::span<const int> part, int root) {
        for (const int vertex : part) level_[vertex] = unreached;
        return {queue_.data(), search(root, queue_.data())};
    }

    /// Orders vertices that need not be connected.
    void dissectPieces(std::span<int> part) {
        for (const int vertex : part) level_[vertex] = unreached;
        std::size_t count = 0;
        for (const int vertex : part) {
            if (level_[vertex] == unreached) count += search(vertex, queue_.data() + count);
        }
        std::copy_n(queue_.begin(), count, part.begin());
        for (auto first = part.begin(); first != part.end();) {
            const auto last = std::find_if(first + 1, part.end(), [&](int vertex) { return level_[vertex] == 0; });
            dissect({first, last});
            first = last;
        }
    }

    /// The level of a finished search that is smallest for the sizes of the sides that it leaves.
    Cut bestLevel(std::span<const int> found) const {
        Cut best;
        const auto size = static_cast<double>(found.size());
        for (std::size_t first = 1, last = 1; first < found.size(); first = last) {
            while (last < found.size() && level_[found[last]] == level_[found[first]]) ++last;
            const auto before = static_cast<double>(first);
            const auto after = static_cast<double>(found.size() - last);
            if (after == 0 || std::max(before, after) > largestSide * size) continue;
            const double cost = static_cast<double>(last - first) / (before * after);
            if (cost < best.cost) best = {cost, found[0], level_[found[first]]};
        }
        return best;
    }

    /// Each root is the vertex farthest from all the roots before it. Leaves the search that gave the best cut.
    Cut bestCut(std::span<const int> part) {
        Cut best = bestLevel(part);
        for (const int vertex : part) nearest_[vertex] = level_[vertex];
        int root = part.back();
        for (int corners = std::ssize(part) > largePart ? cornersOfLargePart : 1;;) {
            const std::span<const int> found = searchPart(part, root);
            if (const Cut cut = bestLevel(found); cut.cost <= best.cost) best = cut;
            if (--corners == 0) break;
            for (const int vertex : found) {
                nearest_[vertex] = std::min(nearest_[vertex], level_[vertex]);
                if (nearest_[vertex] >= nearest_[root]) root = vertex;
            }
        }
        if (best.cost < HUGE_VAL && best.root != root) searchPart(part, best.root);
        return best;
    }

    /// Orders connected vertices, which come in the order of a search.
    void dissect(std::span<int> part) {
        if (std::ssize(part) <= smallestPart || abandoned_) return;
        const Cut cut = bestCut(part);
        if (cut.cost == HUGE_VAL) return;
        // A vertex of the level that touches nothing beyond it separates nothing.
        auto side = part.begin();
        auto separator = part.end();
        for (const int vertex : std::span(queue_).first(part.size())) {
            const auto around = graph_.around(vertex);
            const bool separates =
                level_[vertex] == cut.level &&
                std::any_of(around.begin(), around.end(), [&](int other) { return level_[other] > cut.level; });
            *(separates ? --separator : side++) = vertex;
        }
        for (auto vertex = separator; vertex != part.end(); ++vertex) level_[*vertex] = removed;
        const std::span<int> rest(part.begin(), side);
        dissectPieces(rest);
        gatherNeighbours(rest, {separator, part.end()});
    }

    /// Sorts a separator by the first of the rest that each vertex touches. Then the rows that one panel of the factor
    /// passes to the separator lie together.
    void gatherNeighbours(std::span<const int> rest, std::span<int> separator) {
        if (std::ssize(separator) <= smallestPart) return;
        for (const int vertex : separator) level_[vertex] = unreached;
        auto next = separator.begin();
        for (auto vertex = rest.begin(); vertex != rest.end() && next != separator.end(); ++vertex) {
            for (const int neighbour : graph_.around(*vertex)) {
                if (level_[neighbour] != unreached) continue;
                level_[neighbour] = removed;
                *next++ = neighbour;
            }
        }
    }

    const Graph& graph_;
    const std::atomic<bool>& abandoned_;
    std::vector<int> order_;
    std::vector<int> queue_;
    std::vector<int> level_;    ///< The distance from the last search's root, or `removed` in a separator.
    std::vector<int> nearest_;  ///< The least distance from any root so far.
};

}  // namespace

std::vector<int> nestedDissectionOrder(const Graph& graph, const std::atomic<bool>& abandoned) {
    return Dissection(graph, abandoned).order();
}

}  // namespace sa
