#pragma once

#include <atomic>
#include <span>
#include <vector>

namespace sa {

/// An undirected graph. Each edge is listed at both its ends, and no vertex is its own neighbour.
struct Graph {
    std::vector<int> starts{0};
    std::vector<int> neighbours;

    int size() const { return static_cast<int>(starts.size()) - 1; }
    std::span<const int> around(int vertex) const {
        return {neighbours.data() + starts[vertex], neighbours.data() + starts[vertex + 1]};
    }
};

// Orders of elimination that keep a Cholesky factor sparse. Each lists every vertex once.

/// Eigen's approximate minimum degree ordering. It suits small, slender and irregular structures.
std::vector<int> minimumDegreeOrder(const Graph& graph);

/// Cuts the graph in two by a few vertices, which come last, and each part likewise. It suits large frames.
/// Another thread may set `abandoned`, which ends it early with a poor order.
std::vector<int> nestedDissectionOrder(const Graph& graph, const std::atomic<bool>& abandoned = false);

}  // namespace sa
