#include <gtest/gtest.h>

#include <algorithm>
#include <array>
#include <cstdlib>
#include <numeric>
#include <random>
#include <set>
#include <stdexcept>

#include "cells/problem.h"
#include "numeric/elimination_tree.h"
#include "numeric/panel_kernels.h"
#include "numeric/parallel.h"
#include "numeric/sparse_cholesky.h"
#include "numeric/sparse_rows.h"
#include "numeric/vectors.h"

namespace sa {
namespace {

using Edges = std::vector<std::pair<int, int>>;

Edges lattice(int across, int deep, int high) {
    Edges edges;
    for (int node = 0; node < across * deep * high; ++node) {
        if (node % across > 0) edges.emplace_back(node - 1, node);
        if (node / across % deep > 0) edges.emplace_back(node - across, node);
        if (node >= across * deep) edges.emplace_back(node - across * deep, node);
    }
    return edges;
}

Graph graphFrom(int size, const Edges& edges) {
    std::vector<std::set<int>> around(size);
    for (const auto& [i, j] : edges) {
        if (i == j) continue;
        around[i].insert(j);
        around[j].insert(i);
    }
    Graph graph;
    for (const std::set<int>& neighbours : around) {
        graph.neighbours.insert(graph.neighbours.end(), neighbours.begin(), neighbours.end());
        graph.starts.push_back(static_cast<int>(graph.neighbours.size()));
    }
    return graph;
}

/// A spring of 1 on each unknown, and for each edge one that joins all the unknowns of its two nodes. The nodes' widths
/// repeat `widths`.
struct Network {
    std::vector<int> groups;
    SparseRows rows;

    Network(int nodes, const Edges& edges, const std::vector<int>& widths) {
        std::vector<int> starts{0};
        for (int node = 0; node < nodes; ++node) {
            groups.insert(groups.end(), widths[node % widths.size()], node);
            starts.push_back(static_cast<int>(groups.size()));
        }
        std::minstd_rand random;
        for (const auto& [i, j] : edges) {
            for (const int node : {i, j}) {
                for (int k = starts[node]; k < starts[node + 1]; ++k)
                    rows.add(k, static_cast<double>(random() % 1000) / 500 - 0.999);
            }
            rows.endRow();
        }
        for (int unknown = 0; unknown < starts.back(); ++unknown) {
            rows.add(unknown, 1);
            rows.endRow();
        }
    }

    BlockSum matrix() const { return rows.gram(groups); }

    /// Solves for the loads that give known displacements.
    std::vector<double> errors() const {
        const std::vector<double> x = scatteredValues(groups.size());
        std::vector<double> b = rows.transposedTimes(rows.times(x), x.size());
        SparseCholesky(matrix()).solve(b);
        addScaled(b, -1, x);
        return b;
    }
};

/// Lattices in pieces, with hubs, with stray edges and with none.
Edges oddEdges(std::minstd_rand& random, int& size) {
    const auto pick = [&](int count) { return static_cast<int>(random() % count); };
    const std::array sides{1 + pick(8), 1 + pick(8), 1 + pick(6)};
    size = sides[0] * sides[1] * sides[2] + pick(4);
    Edges edges = lattice(sides[0], sides[1], sides[2]);
    const int dropped = pick(4) * pick(4);
    std::erase_if(edges, [&](const auto&) { return pick(9) < dropped; });
    for (int stray = pick(3) * pick(20); stray > 0; --stray) edges.emplace_back(pick(size), pick(size));
    for (int hub = pick(3); hub > 0; --hub) {
        for (int node = pick(size); node < size; node += hub) edges.emplace_back(hub % size, node);
    }
    return edges;
}

TEST(PanelKernels, AreThoseAskedFor) {
    const char* setting = std::getenv("SA_KERNELS");
    const std::string_view asked = setting != nullptr ? setting : "";
    const std::string_view name = panelKernels().name;
    EXPECT_TRUE(name == "plain" || (name == "avx2" && asked != "plain") ||
                (name == "avx512" && asked != "plain" && asked != "avx2"))
        << name;
}

TEST(NestedDissection, ListsEveryVertexOnce) {
    std::minstd_rand random(1);
    for (int trial = 0; trial < 200; ++trial) {
        int size = 0;
        const Edges edges = oddEdges(random, size);
        std::vector<int> order = nestedDissectionOrder(graphFrom(size, edges));
        std::sort(order.begin(), order.end());
        std::vector<int> all(size);
        std::iota(all.begin(), all.end(), 0);
        ASSERT_EQ(order, all) << "trial " << trial;
    }
}

TEST(NestedDissection, LeavesLessWorkThanMinimumDegreeInASpaceFrame) {
    constexpr int floor = 14 * 14;
    Edges edges = lattice(14, 14, 14);
    for (const int hubs : {0, 14}) {
        for (int node = 0; node < hubs * floor; ++node) edges.emplace_back(node, 14 * floor + node / floor);
        const Graph graph = graphFrom(14 * floor + hubs, edges);
        const std::vector<int> widths(graph.size(), 1);
        EXPECT_LT(EliminationTree(graph, widths, nestedDissectionOrder(graph)).multiplications(),
                  0.8 * EliminationTree(graph, widths, minimumDegreeOrder(graph)).multiplications());
    }
}

TEST(SparseCholesky, SolvesPanelsOfEveryWidth) {
    for (int width = 1; width <= widestPanel + 9; width += width < 36 ? 1 : 3) {
        const Network network(5, {{0, 1}, {1, 2}, {2, 3}, {3, 0}, {3, 4}}, {width, 5, width, 1, 7});
        EXPECT_LT(norm(network.errors()), 1e-12) << "width " << width;
    }
}

TEST(SparseCholesky, GivesTheSameDigitsOnAnyNumberOfThreads) {
    std::vector<Network> networks{{1000, lattice(10, 10, 10), {6}}, {2100, lattice(7, 1, 300), {1}}};
    std::minstd_rand random(2);
    for (int trial = 0; trial < 20; ++trial) {
        int size = 0;
        const Edges edges = oddEdges(random, size);
        networks.emplace_back(size, edges, std::vector{3, 6, 1, 2, 6});
    }
    for (const Network& network : networks) {
        const ForcedThreads one(1);
        const std::vector<double> errors = network.errors();
        EXPECT_LT(largestMagnitude(errors), 1e-12);
        const SparseCholesky alone(network.matrix());
        for (const std::size_t count : {2, 5}) {
            const ForcedThreads several(count);
            EXPECT_TRUE(network.errors() == errors);
            const SparseCholesky shared(alone.pattern(), network.matrix());
            EXPECT_EQ(shared.weakestPivot(), alone.weakestPivot());
            EXPECT_EQ(shared.weakestUnknown(), alone.weakestUnknown());
        }
    }
}

TEST(SparseCholesky, FindsOneNegativePivotOnSeveralThreads) {
    const Network network(512, lattice(8, 8, 8), {3});
    const BlockSum sound = network.matrix();
    const auto pattern = factorPattern(sound);
    const ForcedThreads several(3);
    EXPECT_TRUE(SparseCholesky::ifPositiveDefinite(pattern, sound));
    for (const int unknown : {0, 700, 1535}) {
        const BlockSum spoilt{sound.groups, [&](bool withValues, const BlockVisitor& visit) {
                                  sound.visit(withValues, visit);
                                  visit(std::array{unknown}, std::array{-100.0});
                              }};
        EXPECT_FALSE(SparseCholesky::ifPositiveDefinite(pattern, spoilt));
        EXPECT_FALSE(SparseCholesky(pattern, spoilt).isPositiveDefinite());
    }
}

TEST(SparseCholesky, RefusesAMatrixOutsideItsPattern) {
    const Network apart(2, {}, {2});
    const Network joined(2, {{0, 1}}, {2});
    EXPECT_THROW(SparseCholesky(factorPattern(apart.matrix()), joined.matrix()), std::logic_error);
}

TEST(SparseCholesky, RefusesTooMuchWorkBeforeItStarts) {
    // A full matrix takes n³/6 multiplications.
    const auto full = [](int size) {
        return BlockSum{std::vector<int>(size), [size](bool, const BlockVisitor& visit) {
                            std::vector<int> unknowns(size);
                            std::iota(unknowns.begin(), unknowns.end(), 0);
                            visit(unknowns, {});
                        }};
    };
    EXPECT_NEAR(factorPattern(full(14'000))->multiplications, 4.57e11, 0.1e11);
    EXPECT_THROW(factorPattern(full(15'000)), Failure);
    EXPECT_THROW(factorPattern(full(30'000)), Failure);
}

}  // namespace
}  // namespace sa
