#include "numeric/sparse_pattern.h"

#include <Eigen/OrderingMethods>
#include <algorithm>
#include <numeric>
#include <utility>

#include "cells/problem.h"
#include "cells/require.h"
#include "cells/text.h"
#include "numeric/factor_limit.h"

// All the work is done on the graph of groups, which has a ninth of the entries of a plane frame's matrix.

namespace sa {
namespace {

constexpr int none = -1;
/// Wider panels would waste their upper triangles, and gain no speed.
constexpr int widestPanel = 96;
/// About half a minute.
constexpr double mostMultiplications = 2e11;

using Graph = Eigen::SparseMatrix<char, Eigen::ColMajor, int>;

/// Each group is its own neighbour too, as the ordering expects.
Graph graphOf(const BlockSum& matrix, const std::vector<int>& groupOf, int count) {
    std::vector<int> blockStarts{0};
    std::vector<int> blockGroups;
    std::vector<int> starts(count + 1);
    std::vector<int> seen(count, none);
    matrix.visit(false, [&](std::span<const int> unknowns, std::span<const double>) {
        const int block = static_cast<int>(blockStarts.size());
        for (const int unknown : unknowns) {
            SA_ASSERT(static_cast<std::size_t>(unknown) < groupOf.size());
            const int group = groupOf[unknown];
            if (seen[group] == block) continue;
            seen[group] = block;
            blockGroups.push_back(group);
            ++starts[group];
        }
        blockStarts.push_back(static_cast<int>(blockGroups.size()));
    });
    std::partial_sum(starts.begin(), starts.end(), starts.begin());
    std::vector<int> blocksOfGroup(blockGroups.size());
    for (std::size_t block = 0; block + 1 < blockStarts.size(); ++block) {
        for (int k = blockStarts[block]; k < blockStarts[block + 1]; ++k)
            blocksOfGroup[--starts[blockGroups[k]]] = block;
    }

    std::vector<int> outer{0};
    std::vector<int> inner;
    std::fill(seen.begin(), seen.end(), none);
    for (int group = 0; group < count; ++group) {
        seen[group] = group;
        inner.push_back(group);
        for (int b = starts[group]; b < starts[group + 1]; ++b) {
            for (int k = blockStarts[blocksOfGroup[b]]; k < blockStarts[blocksOfGroup[b] + 1]; ++k) {
                if (std::exchange(seen[blockGroups[k]], group) != group) inner.push_back(blockGroups[k]);
            }
        }
        outer.push_back(static_cast<int>(inner.size()));
    }
    Graph graph(count, count);
    graph.resizeNonZeros(inner.size());
    std::copy(outer.begin(), outer.end(), graph.outerIndexPtr());
    std::copy(inner.begin(), inner.end(), graph.innerIndexPtr());
    graph.coeffs().setOnes();
    return graph;
}

/// The groups in the order of elimination, and the tree in which each one's parent is the first that it fills.
class EliminationTree {
public:
    explicit EliminationTree(const Graph& graph) : graph_(graph), placeOf_(graph.cols()), parent_(graph.cols(), none) {
        // The ordering takes a full symmetric pattern, and destroys it.
        Graph scratch = graph;
        Eigen::PermutationMatrix<Eigen::Dynamic, Eigen::Dynamic, int> order;
        Eigen::internal::minimum_degree_ordering(scratch, order);
        groupAt_.assign(order.indices().data(), order.indices().data() + size());
        for (int place = 0; place < size(); ++place) placeOf_[groupAt_[place]] = place;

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

    int size() const { return static_cast<int>(placeOf_.size()); }
    int groupAt(int place) const { return groupAt_[place]; }
    int parent(int place) const { return parent_[place]; }

    template <typename Visit>
    void forEarlierNeighbours(int place, const Visit& visit) const {
        for (Graph::InnerIterator entry(graph_, groupAt_[place]); entry; ++entry) {
            if (placeOf_[entry.index()] < place) visit(placeOf_[entry.index()]);
        }
    }

private:
    const Graph& graph_;
    std::vector<int> placeOf_;
    std::vector<int> groupAt_;
    std::vector<int> parent_;
};

[[noreturn]] void refuseSize() {
    throw Failure(
        phrase("The structure is too large or too densely connected to solve: its factor would need more "
               "than {} GB or {} multiplications. Use a coarser model, or solve it in parts.",
               limit::factorBytes >> 30, figure(mostMultiplications)));
}

/// For each place, how many rows of the factor lie below its own.
std::vector<int> rowsBelow(const EliminationTree& tree, const std::vector<int>& widths) {
    std::vector<int> below(tree.size());
    std::vector<int> seen(tree.size(), none);
    double entries = 0;
    for (int place = 0; place < tree.size(); ++place) {
        seen[place] = place;
        int filled = 0;
        tree.forEarlierNeighbours(place, [&](int earlier) {
            for (; std::exchange(seen[earlier], place) != place; earlier = tree.parent(earlier)) {
                below[earlier] += widths[place];
                filled += widths[earlier];
            }
        });
        entries += static_cast<double>(filled) * widths[place];
        if (entries * sizeof(double) > limit::factorBytes) refuseSize();
    }
    double multiplications = 0;
    for (int place = 0; place < tree.size(); ++place)
        multiplications += 0.5 * below[place] * below[place] * widths[place];
    if (multiplications > mostMultiplications) refuseSize();
    return below;
}

/// Each row is added to the panels on the paths from its neighbours up the tree, so rows come in ascending order.
void listRows(const EliminationTree& tree, const std::vector<int>& firstColumns, FactorPattern& pattern) {
    std::vector<int> filled(pattern.panels.size());
    std::vector<int> seen(pattern.panels.size(), none);
    std::vector<int> nextPlace(pattern.panels.size());
    const auto panelAt = [&](int place) { return pattern.panelOf[firstColumns[place]]; };
    for (int place = 0; place < tree.size(); ++place) nextPlace[panelAt(place)] = tree.parent(place);
    for (int place = 0; place < tree.size(); ++place) {
        const auto add = [&](int panel) {
            seen[panel] = place;
            int* rows = pattern.rows.data() + pattern.panels[panel].firstRow;
            for (int row = firstColumns[place]; row < firstColumns[place + 1]; ++row) rows[filled[panel]++] = row;
        };
        add(panelAt(place));
        tree.forEarlierNeighbours(place, [&](int earlier) {
            for (int panel = panelAt(earlier); seen[panel] != place; panel = panelAt(nextPlace[panel])) add(panel);
        });
    }
}

}  // namespace

std::shared_ptr<const FactorPattern> factorPattern(const BlockSum& matrix) {
    const int size = static_cast<int>(matrix.groups.size());
    if (size == 0) return std::make_shared<FactorPattern>();
    std::vector<int> groupOf(size);
    std::vector<int> firstUnknowns;
    for (int unknown = 0; unknown < size; ++unknown) {
        if (unknown == 0 || matrix.groups[unknown] != matrix.groups[unknown - 1]) firstUnknowns.push_back(unknown);
        groupOf[unknown] = static_cast<int>(firstUnknowns.size()) - 1;
    }
    const Graph graph = graphOf(matrix, groupOf, static_cast<int>(firstUnknowns.size()));
    firstUnknowns.push_back(size);
    const EliminationTree tree(graph);

    FactorPattern pattern{.columnOf = std::vector<int>(size)};
    std::vector<int> widths(tree.size());
    std::vector<int> firstColumns(tree.size() + 1);
    for (int place = 0; place < tree.size(); ++place) {
        const int first = firstUnknowns[tree.groupAt(place)];
        widths[place] = firstUnknowns[tree.groupAt(place) + 1] - first;
        std::iota(pattern.columnOf.begin() + first, pattern.columnOf.begin() + first + widths[place],
                  firstColumns[place]);
        firstColumns[place + 1] = firstColumns[place] + widths[place];
    }

    const std::vector<int> below = rowsBelow(tree, widths);
    for (int place = 0; place < tree.size(); ++place) {
        const bool continues = place > 0 && tree.parent(place - 1) == place &&
                               below[place - 1] == below[place] + widths[place] &&
                               pattern.panels.back().width + widths[place] <= widestPanel;
        if (!continues)
            pattern.panels.push_back({.firstColumn = firstColumns[place], .height = widths[place] + below[place]});
        pattern.panels.back().width += widths[place];
        pattern.panelOf.insert(pattern.panelOf.end(), widths[place], static_cast<int>(pattern.panels.size()) - 1);
    }
    std::size_t rowCount = 0;
    for (Panel& panel : pattern.panels) {
        panel.firstRow = std::exchange(rowCount, rowCount + panel.height);
        panel.firstValue = pattern.valueCount;
        pattern.valueCount += static_cast<std::size_t>(panel.height) * panel.width;
    }
    pattern.rows.resize(rowCount);
    listRows(tree, firstColumns, pattern);
    return std::make_shared<FactorPattern>(std::move(pattern));
}

}  // namespace sa
