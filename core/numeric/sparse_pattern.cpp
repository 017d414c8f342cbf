#include "numeric/sparse_pattern.h"

#include <algorithm>
#include <numeric>
#include <utility>

#include "cells/large_pages.h"
#include "cells/problem.h"
#include "cells/require.h"
#include "cells/text.h"
#include "numeric/elimination_tree.h"
#include "numeric/factor_limit.h"
#include "numeric/panel_kernels.h"
#include "numeric/parallel.h"

// All the work is done on the graph of groups, which has a ninth of the entries of a plane frame's matrix.

namespace sa {
namespace {

/// About half a minute on one core with AVX2. It is the same on every machine, so that a workbook works on all or none.
constexpr double mostMultiplications = 5e11;
/// With fewer multiplications than this for each group, nested dissection takes longer than it could save.
constexpr double worthDissecting = 2e4;
/// Set low, as the second ordering is often not needed.
constexpr double microsecondsToOrderGroup = 0.1;
/// The share of a panel that may be zeros, where that spares a narrow panel.
constexpr double mostPadding = 0.1;

Graph graphOf(const BlockSum& matrix, const std::vector<int>& groupOf, int count) {
    std::vector<int> blockStarts{0};
    std::vector<int> blockGroups;
    std::vector<int> starts(count + 1);
    std::vector<int> seen(count, EliminationTree::none);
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

    Graph graph;
    graph.starts.reserve(count + 1);
    graph.neighbours.reserve(blockGroups.size());
    std::fill(seen.begin(), seen.end(), EliminationTree::none);
    for (int group = 0; group < count; ++group) {
        seen[group] = group;
        for (int b = starts[group]; b < starts[group + 1]; ++b) {
            for (int k = blockStarts[blocksOfGroup[b]]; k < blockStarts[blocksOfGroup[b] + 1]; ++k) {
                if (std::exchange(seen[blockGroups[k]], group) != group) graph.neighbours.push_back(blockGroups[k]);
            }
        }
        graph.starts.push_back(static_cast<int>(graph.neighbours.size()));
    }
    return graph;
}

[[noreturn]] void refuseSize() {
    throw Failure(
        phrase("The structure is too large or too densely connected to solve: its factor would need more "
               "than {} GB or {} multiplications. Use a coarser model, or solve it in parts.",
               limit::factorBytes >> 30, figure(mostMultiplications)));
}

EliminationTree bestTree(const Graph& graph, std::span<const int> widths) {
    std::unique_ptr<EliminationTree> byDegree;
    std::unique_ptr<EliminationTree> dissected;
    std::atomic<bool> goodEnough = false;
    const auto order = [&](std::size_t step) {
        if (step == 0) {
            byDegree = std::make_unique<EliminationTree>(graph, widths, minimumDegreeOrder(graph));
            goodEnough = byDegree->multiplications() <= worthDissecting * graph.size();
        } else if (!goodEnough) {
            std::vector<int> vertices = nestedDissectionOrder(graph, goodEnough);
            if (!goodEnough) dissected = std::make_unique<EliminationTree>(graph, widths, std::move(vertices));
        }
    };
    // A second thread starts to dissect before that is known to be needed, which has no bearing on the choice.
    parallelFor(2, microsecondsToOrderGroup * graph.size(), order);
    if (!goodEnough && dissected->multiplications() < byDegree->multiplications()) byDegree.swap(dissected);
    if (byDegree->multiplications() > mostMultiplications) refuseSize();
    return std::move(*byDegree);
}

/// A place joins the panel of its last child if their rows are the same, or nearly.
void formPanels(const EliminationTree& tree, const std::vector<int>& firstColumns, FactorPattern& pattern) {
    pattern.panelOf.reserve(firstColumns.back());
    double zeros = 0;
    for (int place = 0; place < tree.size(); ++place) {
        const int width = firstColumns[place + 1] - firstColumns[place];
        const int height = width + tree.rowsBelow(place);
        bool joins = place > 0 && tree.parent(place - 1) == place;
        if (joins) {
            const int before = pattern.panels.back().width;
            zeros += static_cast<double>(before) * (height - tree.rowsBelow(place - 1));
            joins = before + width <= widestPanel && zeros <= mostPadding * (before + width) * (before + height);
        }
        if (!joins) {
            pattern.panels.push_back({.firstColumn = firstColumns[place]});
            zeros = 0;
        }
        Panel& panel = pattern.panels.back();
        panel.height = panel.width + height;
        panel.width += width;
        pattern.panelOf.insert(pattern.panelOf.end(), width, static_cast<int>(pattern.panels.size()) - 1);
    }
    pattern.panels.shrink_to_fit();
    std::size_t rowCount = 0;
    for (Panel& panel : pattern.panels) {
        panel.firstRow = std::exchange(rowCount, rowCount + panel.height);
        panel.firstValue = pattern.valueCount;
        pattern.valueCount += static_cast<std::size_t>(panel.height) * panel.width;
    }
    pattern.rows = inLargePages<int>(rowCount);
}

/// Each row is added to the panels on the paths from its neighbours up the tree, so rows come in ascending order.
void listRows(const EliminationTree& tree, const std::vector<int>& firstColumns, FactorPattern& pattern) {
    std::vector<int> filled(pattern.panels.size());
    std::vector<int> seen(pattern.panels.size(), EliminationTree::none);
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

void listUpdates(FactorPattern& pattern) {
    // Backwards, so that filling each panel's list from its end leaves it ascending.
    const auto forEachUpdate = [&](const auto& visit) {
        for (int source = static_cast<int>(pattern.panels.size()) - 1; source >= 0; --source) {
            const Panel& panel = pattern.panels[source];
            const int* rows = pattern.rows.data() + panel.firstRow;
            for (int first = panel.width, last = first; first < panel.height; first = last) {
                Panel& target = pattern.panels[pattern.panelOf[rows[first]]];
                while (last < panel.height && rows[last] < target.firstColumn + target.width) ++last;
                visit(target, PanelUpdate{source, first, last - first});
            }
        }
    };
    forEachUpdate([](Panel& target, const PanelUpdate&) { ++target.firstUpdate; });
    int count = 0;
    for (Panel& panel : pattern.panels) panel.firstUpdate = count += panel.firstUpdate;
    pattern.updates.resize(count);
    forEachUpdate([&](Panel& target, const PanelUpdate& update) { pattern.updates[--target.firstUpdate] = update; });
}

}  // namespace

std::shared_ptr<const FactorPattern> factorPattern(const BlockSum& matrix) {
    const int size = static_cast<int>(matrix.groups.size());
    const auto pattern = std::make_shared<FactorPattern>();
    if (size == 0) return pattern;
    std::vector<int> groupOf(size);
    std::vector<int> widths;
    for (int unknown = 0; unknown < size; ++unknown) {
        if (unknown == 0 || matrix.groups[unknown] != matrix.groups[unknown - 1] || widths.back() == widestPanel)
            widths.push_back(0);
        ++widths.back();
        groupOf[unknown] = static_cast<int>(widths.size()) - 1;
    }
    const Graph graph = graphOf(matrix, groupOf, static_cast<int>(widths.size()));
    const EliminationTree tree = bestTree(graph, widths);
    pattern->multiplications = tree.multiplications();

    std::vector<int> firstColumns(tree.size() + 1);
    std::vector<int> nextColumns(tree.size());
    for (int place = 0; place < tree.size(); ++place) {
        nextColumns[tree.vertexAt(place)] = firstColumns[place];
        firstColumns[place + 1] = firstColumns[place] + widths[tree.vertexAt(place)];
    }
    pattern->columnOf = std::move(groupOf);
    for (int& entry : pattern->columnOf) entry = nextColumns[entry]++;

    formPanels(tree, firstColumns, *pattern);
    listRows(tree, firstColumns, *pattern);
    listUpdates(*pattern);
    return pattern;
}

}  // namespace sa
