#pragma once

#include <span>
#include <vector>

#include "numeric/ordering.h"

namespace sa {

/// A graph's vertices at their places in an order of elimination, and the tree in which each one's parent is the first
/// that it fills. Davis, Direct Methods for Sparse Linear Systems (SIAM, 2006), chapter 4.
class EliminationTree {
public:
    static constexpr int none = -1;

    /// Each vertex stands for `widths` columns. The order is rearranged, with no change of fill, so that the places of
    /// each subtree are consecutive. The graph must outlive this.
    EliminationTree(const Graph& graph, std::span<const int> widths, std::vector<int> order);

    int size() const { return static_cast<int>(vertexAt_.size()); }
    int vertexAt(int place) const { return vertexAt_[place]; }
    int parent(int place) const { return parent_[place]; }
    /// How many rows of the factor lie below a place's own.
    int rowsBelow(int place) const { return below_[place]; }
    /// To factorise. Infinite, with the rows left uncounted, if the factor would outgrow limit::factorBytes.
    double multiplications() const { return multiplications_; }

    template <typename Visit>
    void forEarlierNeighbours(int place, const Visit& visit) const {
        for (const int neighbour : graph_->around(vertexAt_[place])) {
            if (placeOf_[neighbour] < place) visit(placeOf_[neighbour]);
        }
    }

private:
    void findParents();
    void gatherSubtrees();
    void countRows(std::span<const int> widths);

    const Graph* graph_;
    std::vector<int> vertexAt_;
    std::vector<int> placeOf_;
    std::vector<int> parent_;
    std::vector<int> below_;
    double multiplications_ = 0;
};

}  // namespace sa
