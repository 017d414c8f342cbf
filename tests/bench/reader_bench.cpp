// Reading alone. The items counted are rows of the table, or plates of a mesh.

#include <benchmark/benchmark.h>

#include "cells/text.h"
#include "frames.h"
#include "functions/notation.h"
#include "reader/reader.h"

namespace sa {
namespace {

Grid frameOf(const benchmark::State& state) {
    const auto bays = static_cast<int>(state.range(0));
    return bench::planeFrame(bays, 2 * bays);
}

void timeReading(benchmark::State& state, const Grid& table, std::size_t items) {
    for ([[maybe_unused]] const auto iteration : state) benchmark::DoNotOptimize(readModel(table));
    state.SetItemsProcessed(state.iterations() * static_cast<std::int64_t>(items));
}

void readFrame(benchmark::State& state) {
    const Grid table = frameOf(state);
    timeReading(state, table, table.rows());
}

/// Every member names nodes that do not exist, so each error looks for the nearest name.
void readMisnamedFrame(benchmark::State& state) {
    Grid table = frameOf(state);
    for (std::size_t row = 0; row < table.rows(); ++row) {
        if (toText(table(row, 0)) == "NODE") table(row, 1) = toText(table(row, 1)) + "x";
    }
    timeReading(state, table, table.rows());
}

void readMesh(benchmark::State& state) {
    const Grid table = tableFrom(
        phrase("SECTION, S, 1 | PROPERTY, S, THICKNESS, 1, NU, 0.2 | NODE, A, 0, 0 | NODE, B, 1, 0 | NODE, C, 1, 1 | "
               "NODE, D, 0, 1 | MESH, W, S, A, B, C, D, {0}, {0} | EDGESUPPORT, A, B, PINNED | EDGE, C, D, DOWN, 1",
               state.range(0)));
    timeReading(state, table, state.range(0) * state.range(0));
}

void inspectFrame(benchmark::State& state) {
    const Grid table = frameOf(state);
    const Structure structure = readModel(table).model.structure;
    for ([[maybe_unused]] const auto iteration : state) benchmark::DoNotOptimize(geometryWarnings(structure));
    state.SetItemsProcessed(state.iterations() * static_cast<std::int64_t>(table.rows()));
}

BENCHMARK(readFrame)->Arg(5)->Arg(50)->Arg(160)->Unit(benchmark::kMillisecond);
BENCHMARK(readMisnamedFrame)->Arg(50)->Arg(160)->Unit(benchmark::kMillisecond);
BENCHMARK(readMesh)->Arg(30)->Arg(300)->Unit(benchmark::kMillisecond);
BENCHMARK(inspectFrame)->Arg(50)->Arg(160)->Unit(benchmark::kMillisecond);

}  // namespace
}  // namespace sa
