// Curved members and cables, against the number of their loads.

#include <benchmark/benchmark.h>

#include "analysis/analysis.h"
#include "cables/cable_results.h"
#include "cells/text.h"
#include "functions/notation.h"
#include "members/rod.h"

namespace sa {
namespace {

/// Spread over a span of 40.
std::string pointLoads(std::string_view carrier, std::int64_t count) {
    std::string rows;
    for (std::int64_t k = 1; k <= count; ++k) {
        rows +=
            phrase(" | POINT, {}, DOWN, 1, {}", carrier, 40 * static_cast<double>(k) / static_cast<double>(count + 1));
    }
    return rows;
}

void followArch(benchmark::State& state) {
    const Analysis analysis(
        tableFrom("SECTION, S, 2E8, 0.01, 2E-4 | NODE, A, 0, 0 | NODE, B, 40, 0 | ARCH, R, A, B, 8, S"
                  " | SUPPORT, A, FIXED" +
                  pointLoads("R", state.range(0))));
    const Model& model = analysis.model();
    const auto rod = makeRod(model.structure, model.structure.members[0]);
    while (state.KeepRunning()) benchmark::DoNotOptimize(rod->follow({}, model.cases[0].loading.onMembers));
    state.SetComplexityN(state.range(0));
}
BENCHMARK(followArch)->RangeMultiplier(10)->Range(1, 1000)->Unit(benchmark::kMicrosecond)->Complexity();

/// Self-weight with other loads is the costliest kind of cable.
void hangHeavyCable(benchmark::State& state) {
    const Analysis analysis(tableFrom("CABLE, C, 40, 45, 3, LENGTH | PROPERTY, C, WEIGHT, 1 | SELFWEIGHT" +
                                      pointLoads("C", state.range(0))));
    const Model& model = analysis.model();
    while (state.KeepRunning()) benchmark::DoNotOptimize(cableResults(model, 0, model.cases[0].loading));
    state.SetComplexityN(state.range(0));
}
BENCHMARK(hangHeavyCable)->RangeMultiplier(10)->Range(1, 1000)->Unit(benchmark::kMicrosecond)->Complexity();

}  // namespace
}  // namespace sa
