// Each job at a usual size and at ten times that, from the cells to the finished table.

#include <benchmark/benchmark.h>

#include "analysis/cache.h"
#include "cells/text.h"
#include "frames.h"
#include "functions/notation.h"

namespace sa::bench {
namespace {

Grid tallFrame(int storeys) {
    return planeFrame(2, storeys, false);
}

Grid windFrame(int storeys) {
    return planeFrame(2, storeys, false, 0);
}

/// 41 members a storey.
Grid plasticFrame(int storeys) {
    return tableFrom(
        phrase("SECTION, C, 2e8, 0.02, 6e-4, 400 | SECTION, S, 2e8, 0.01, 3e-4, 150 | FRAME, 20x6, {}x3.5, C, S |"
               "UDL, BEAMS, DOWN, 20 | LOAD, A*, RIGHT, 20",
               storeys));
}

Grid beamWith(int spans, const std::string& more) {
    std::string rows = "SECTION, S, 2e8, , 2e-4, 100 | PROPERTY, S, MASS, 0.08 | NODE, N0, 0, 0 | SUPPORT, N0, FIXED";
    for (int k = 1; k <= spans; ++k) {
        rows +=
            phrase("| NODE, N{0}, {1}, 0 | MEMBER, M{0}, N{2}, N{0}, S | SUPPORT, N{0}, ROLLER | UDL, M{0}, DOWN, {3}",
                   k, 6 * k + k * k % 5 * 0.37, k - 1, 10 + k % 7);
    }
    return tableFrom(rows + phrase("| LOAD, N{}, LEFT, 100", spans) + more);
}

Grid beam(int spans) {
    return beamWith(spans, "");
}

Grid bridge(int spans) {
    return beamWith(spans, "| CASE, Train | AXLE, 100, 0 | AXLE, 80, 2 | AXLE, 80, 5");
}

/// The distributed loads overlap.
Grid loadedSpan(int loads) {
    std::string rows = "SECTION, S, 2e8, 0.01, 2e-4 | SPAN, 10, S | SUPPORT, A, FIXED | SUPPORT, B, PINNED";
    for (int k = 0; k < loads; ++k) {
        const double a = 5.0 * k / loads;
        rows +=
            k % 2 == 0 ? phrase("| UVL, AB, DOWN, 1, 2, {}, {}", a, a + 5) : phrase("| POINT, AB, DOWN, 1, {}", 2 * a);
    }
    return tableFrom(rows);
}

Grid truss(int panels) {
    std::string rows = phrase("SECTION, T, 2e8, 1 | SUPPORT, L0, PINNED | SUPPORT, L{}, ROLLER", panels);
    for (int k = 0; k <= panels; ++k) {
        rows += phrase("| NODE, L{0}, {0}, 0 | NODE, U{0}, {0}, 1 | BAR, V{0}, L{0}, U{0}, T | LOAD, U{0}, DOWN, 1", k);
        if (k > 0)
            rows +=
                phrase("| BAR, B{0}, L{1}, L{0}, T | BAR, T{0}, U{1}, U{0}, T | BAR, D{0}, L{1}, U{0}, T", k, k - 1);
    }
    return tableFrom(rows);
}

void grow(benchmark::State& state, const char* function, const char* arguments, Grid (*model)(int), int usualSize) {
    const Grid cells = model(usualSize * static_cast<int>(state.range(0)));
    Outcome outcome;
    while (state.KeepRunning()) {
        state.PauseTiming();
        clearCache();
        std::vector<Argument> values = argumentsFrom(arguments);
        values.insert(values.begin(), cells);
        state.ResumeTiming();
        outcome = call(*findFunction(function), std::move(values));
    }
    if (!outcome.problems.empty()) state.SkipWithError(outcome.problems.front().line().c_str());
    state.counters["cells"] = static_cast<double>(cells.cells().size() + outcome.cells.cells().size());
    state.counters["cachedBytes"] = static_cast<double>(cacheStatistics().bytes);
}

void bothSizes(benchmark::internal::Benchmark* benchmark) {
    benchmark->Arg(1)->Arg(10)->Unit(benchmark::kMillisecond)->MinTime(0.05);
}

BENCHMARK_CAPTURE(grow, check, "SA_CHECK", "", tallFrame, 100)->Apply(bothSizes);
BENCHMARK_CAPTURE(grow, report, "SA_FRAMESOLVE", "", tallFrame, 100)->Apply(bothSizes);
BENCHMARK_CAPTURE(grow, reportLarge, "SA_FRAMESOLVE", "", tallFrame, 300)->Apply(bothSizes);
BENCHMARK_CAPTURE(grow, stations, "SA_FRAMESOLVE", "STATIONS", beam, 100)->Apply(bothSizes);
BENCHMARK_CAPTURE(grow, truss, "SA_FRAMESOLVE", "ENDS", truss, 100)->Apply(bothSizes);
BENCHMARK_CAPTURE(grow, diagram, "SA_DIAGRAM", "M", beam, 20)->Apply(bothSizes);
BENCHMARK_CAPTURE(grow, manyLoads, "SA_FRAMESOLVE", "STATIONS", loadedSpan, 1000)->Apply(bothSizes);
BENCHMARK_CAPTURE(grow, manyLoadsDiagram, "SA_DIAGRAM", "M", loadedSpan, 1000)->Apply(bothSizes);
BENCHMARK_CAPTURE(grow, momentDistribution, "SA_MOMENTDIST", "", beam, 50)->Apply(bothSizes);
BENCHMARK_CAPTURE(grow, momentDistributionSway, "SA_MOMENTDIST", "", tallFrame, 10)->Apply(bothSizes);
BENCHMARK_CAPTURE(grow, kaniBeam, "SA_KANI", "", beam, 50)->Apply(bothSizes);
BENCHMARK_CAPTURE(grow, kani, "SA_KANI", "", tallFrame, 10)->Apply(bothSizes);
BENCHMARK_CAPTURE(grow, slopeDeflection, "SA_SDSOLVE", "", beam, 50)->Apply(bothSizes);
BENCHMARK_CAPTURE(grow, slopeDeflectionSway, "SA_SDSOLVE", "MOMENTS", tallFrame, 10)->Apply(bothSizes);
BENCHMARK_CAPTURE(grow, slopeDeflectionSteps, "SA_SDSOLVE", "STEPS", tallFrame, 10)->Apply(bothSizes);
BENCHMARK_CAPTURE(grow, threeMoments, "SA_THREEMOMENT", "", beam, 50)->Apply(bothSizes);
BENCHMARK_CAPTURE(grow, unitLoad, "SA_UNITLOAD", "DY;L5", truss, 10)->Apply(bothSizes);
BENCHMARK_CAPTURE(grow, momentArea, "SA_MOMENTAREA", "", beam, 5)->Apply(bothSizes);
BENCHMARK_CAPTURE(grow, flexibility, "SA_FLEXIBILITY", "", beam, 5)->Apply(bothSizes);
BENCHMARK_CAPTURE(grow, matrix, "SA_MATRIX", "K", beam, 20)->Apply(bothSizes);
BENCHMARK_CAPTURE(grow, tensionCoefficients, "SA_TENSIONCOEFF", "", truss, 10)->Apply(bothSizes);
BENCHMARK_CAPTURE(grow, portalMethod, "SA_APPROX", "PORTAL", windFrame, 10)->Apply(bothSizes);
BENCHMARK_CAPTURE(grow, influenceLine, "SA_INFLUENCE", "M;M2;1", beam, 10)->Apply(bothSizes);
BENCHMARK_CAPTURE(grow, movingLoad, "SA_MOVING", "M;M2;;Train", bridge, 10)->Apply(bothSizes);
BENCHMARK_CAPTURE(grow, collapse, "SA_PLASTIC", "", beam, 5)->Apply(bothSizes);
BENCHMARK_CAPTURE(grow, collapseFrame, "SA_PLASTIC", "MECHANISM", plasticFrame, 5)->Apply(bothSizes);
BENCHMARK_CAPTURE(grow, buckling, "SA_MODES", "BUCKLING;3", beam, 20)->Apply(bothSizes);
BENCHMARK_CAPTURE(grow, vibration, "SA_MODES", "VIBRATION;3", beam, 20)->Apply(bothSizes);

}  // namespace
}  // namespace sa::bench
