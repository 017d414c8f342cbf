// The core, from a grid of cells to all end forces, beside a bare Eigen solve of the same matrix.

#include <benchmark/benchmark.h>
#include <malloc.h>

#include <Eigen/SparseCholesky>
#include <cmath>
#include <fstream>

#include "analysis/cache.h"
#include "cells/text.h"
#include "frames.h"
#include "numeric/panel_kernels.h"
#include "numeric/parallel.h"

namespace sa::bench {
namespace {

const Combination onlyCase{{1, 0}};

double statusBytes(const std::string& field) {
    std::ifstream status("/proc/self/status");
    for (std::string line; std::getline(status, line);) {
        if (line.starts_with(field)) return 1024 * std::stod(line.substr(field.size()));
    }
    return 0;
}

/// How far the resident memory rises for one solve, the grid of cells included.
double peakBytes(const benchmark::State& state, bool extensible) {
    clearCache();
    malloc_trim(0);
    const double before = statusBytes("VmRSS:");
    Grid cells = frameOf(state, extensible);
    malloc_trim(0);
    std::ofstream("/proc/self/clear_refs") << "5";
    analyse(std::move(cells))->solution(onlyCase);
    return statusBytes("VmHWM:") - before;
}

void bareEigen(benchmark::State& state) {
    clearCache();
    const Analysis analysis(frameOf(state));
    const auto size = static_cast<Eigen::Index>(analysis.solver().unknownCount());
    std::vector<Eigen::Triplet<double>> triplets;
    for (const MatrixEntry& entry : analysis.solver().stiffnessEntries())
        triplets.emplace_back(entry.row, entry.column, entry.value);
    Eigen::SparseMatrix<double> matrix(size, size);
    matrix.setFromTriplets(triplets.begin(), triplets.end());
    const Eigen::VectorXd loads = Eigen::VectorXd::Ones(size);
    while (state.KeepRunning()) {
        const Eigen::SimplicialLDLT<Eigen::SparseMatrix<double>> factor(matrix);
        const Eigen::VectorXd displacements = factor.solve(loads);
        benchmark::DoNotOptimize(displacements.data());
    }
}

void solveAfresh(benchmark::State& state, bool extensible) {
    state.counters["peakBytes"] = peakBytes(state, extensible);
    const Grid cells = frameOf(state, extensible);
    while (state.KeepRunning()) {
        state.PauseTiming();
        clearCache();
        Grid copy = cells;
        state.ResumeTiming();
        benchmark::DoNotOptimize(analyse(std::move(copy))->solution(onlyCase)->ends.data());
    }
    state.SetLabel(std::string(panelKernels().name));
    if (state.range(2) == 1) return;
    const auto analysis = analyse(cells);
    const std::size_t topLeft = analysis->require(Item::Node, "N0_" + std::to_string(state.range(1)));
    state.counters["sway"] = analysis->solution(onlyCase)->displacements[topLeft][DX];
}

void cellsToForces(benchmark::State& state) {
    solveAfresh(state, true);
}

void cellsToForcesOnOneThread(benchmark::State& state) {
    const ForcedThreads one(1);
    solveAfresh(state, true);
}

void inextensibleCellsToForces(benchmark::State& state) {
    solveAfresh(state, false);
}

/// The last load's cell is edited, which is the worst place for the cache to find a difference.
void loadChanged(benchmark::State& state) {
    clearCache();
    Grid cells = frameOf(state);
    analyse(cells)->solution(onlyCase);
    while (state.KeepRunning()) {
        state.PauseTiming();
        std::get<double>(cells(cells.rows() - 1, 3)) += 1;
        Grid copy = cells;
        state.ResumeTiming();
        benchmark::DoNotOptimize(analyse(std::move(copy))->solution(onlyCase)->ends.data());
        trimCache();
    }
}

void envelopeOfCombinations(benchmark::State& state) {
    std::vector<Row> rows;
    const Grid frame = planeFrame(50, 100);
    for (std::size_t r = 0; r < frame.rows(); ++r) {
        if (frame(r, 0) == Cell("LOAD") && frame(r - 1, 0) == Cell("SUPPORT")) rows.push_back({"CASE", "D"});
        rows.emplace_back(frame.row(r).begin(), frame.row(r).end());
    }
    for (int k = 1; k <= 16; ++k) {
        rows.push_back({"COMBO", phrase("U{}", k), 1 + 0.01 * k, "D"});
        rows.push_back({"ENVELOPE", "E", phrase("U{}", k)});
    }
    const Grid cells(std::move(rows));
    const ForcedThreads threads(state.range(0) == 1 ? 1 : threadsFor(HUGE_VAL));
    while (state.KeepRunning()) {
        state.PauseTiming();
        clearCache();
        const auto analysis = analyse(cells);
        analysis->solver();
        state.ResumeTiming();
        const std::vector<Combination> combinations = analysis->alternatives(analysis->require(Item::Case, "E"));
        analysis->solveTogether(combinations);
        for (const Combination& combination : combinations) analysis->solution(combination);
    }
}

void usualSizes(benchmark::internal::Benchmark* benchmark) {
    benchmark->Unit(benchmark::kMillisecond)->UseRealTime()->Args({20, 50, 0})->Args({50, 100, 0});
}

BENCHMARK(bareEigen)->Apply(usualSizes);
BENCHMARK(cellsToForces)->Args({20, 50, 0})->Apply(largeFrames);
BENCHMARK(cellsToForcesOnOneThread)->Apply(largeFrames);
BENCHMARK(inextensibleCellsToForces)->Apply(usualSizes);
BENCHMARK(loadChanged)->Apply(usualSizes);
BENCHMARK(envelopeOfCombinations)->ArgName("oneThread")->Arg(0)->Arg(1)->Unit(benchmark::kMillisecond)->UseRealTime();

}  // namespace
}  // namespace sa::bench
