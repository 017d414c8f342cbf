#include "numeric/elimination_tree.h"

#include <cmath>
#include <utility>

#include "cells/require.h"
#include "numeric/factor_limit.h"

namespace sa {

EliminationTree::EliminationTree(const Graph& graph, std::span<const int> widths, std::vector<int> order)
    : graph_(&graph), vertexAt_(std::move(order)), placeOf_(size()), parent_(size(), none), below_(size()) {
    SA_REQUIRE(size() == graph.size() && size() == std::ssize(widths));
    for (int place = 0; place < size(); ++place) placeOf_[vertexAt_[place]] = place;
    findParents();
    gatherSubtrees();
    countRows(widths);
}

void EliminationTree::findParents() {
    std::vector<int> ancestor(size(), none);
    for (int place = 0; place < size(); ++place) {
        forEarlierNeighbours(place, [&](int earlier) {
            while (earlier != none && earlier != place) {
                const int next = std::exchange(ancestor[earlier], place);
                if (next == none) parent_[earlier] = place;
                earlier = next;
            }
        });
    }
}

void EliminationTree::gatherSubtrees() {
    std::vector<int> room(size(), 1);  // First the size of each subtree, then the end of its places not yet given out.
    for (int place = 0; place < size(); ++place) {
        if (parent_[place] != none) room[parent_[place]] += room[place];
    }
    int roomForRoots = size();
    std::vector<int> parents(size());
    for (int place = size() - 1; place >= 0; --place) {
        const int parent = parent_[place];
        int& end = parent == none ? roomForRoots : room[parent];
        const int moved = std::exchange(end, end - room[place]) - 1;
        placeOf_[vertexAt_[place]] = room[place] = moved;
        parents[moved] = parent == none ? none : placeOf_[vertexAt_[parent]];
    }
    parent_ = std::move(parents);
    for (int vertex = 0; vertex < size(); ++vertex) vertexAt_[placeOf_[vertex]] = vertex;
}

/// A row has entries on the paths from its neighbours up the tree.
void EliminationTree::countRows(std::span<const int> widths) {
    std::vector<int> seen(size(), none);
    double entries = 0;
    for (int place = 0; place < size(); ++place) {
        const int width = widths[vertexAt_[place]];
        seen[place] = place;
        int filled = 0;
        forEarlierNeighbours(place, [&](int earlier) {
            for (; std::exchange(seen[earlier], place) != place; earlier = parent_[earlier]) {
                below_[earlier] += width;
                filled += widths[vertexAt_[earlier]];
            }
        });
        entries += static_cast<double>(filled) * width;
        if (entries * sizeof(double) > limit::factorBytes) {
            multiplications_ = HUGE_VAL;
            return;
        }
    }
    for (int place = 0; place < size(); ++place)
        multiplications_ += 0.5 * below_[place] * below_[place] * widths[vertexAt_[place]];
}

}  // namespace sa
