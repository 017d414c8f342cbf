// The baseline for whole frames: CHOLMOD with its default settings orders, factorises and solves an assembled matrix.

#include <benchmark/benchmark.h>
#include <cholmod.h>

#include "analysis/analysis.h"
#include "frames.h"

extern "C" {
char* openblas_get_corename();
void openblas_set_num_threads(int count);
}

namespace sa::bench {
namespace {

cholmod_sparse* stiffnessOf(Grid cells, cholmod_common& common) {
    const Analysis analysis(std::move(cells));
    const std::size_t size = analysis.solver().unknownCount();
    const std::vector<MatrixEntry> entries = analysis.solver().stiffnessEntries();
    constexpr int lowerTriangle = -1;
    cholmod_triplet* triplets =
        cholmod_allocate_triplet(size, size, entries.size(), lowerTriangle, CHOLMOD_REAL, &common);
    for (const MatrixEntry& entry : entries) {
        static_cast<int*>(triplets->i)[triplets->nnz] = entry.row;
        static_cast<int*>(triplets->j)[triplets->nnz] = entry.column;
        static_cast<double*>(triplets->x)[triplets->nnz++] = entry.value;
    }
    cholmod_sparse* lower = cholmod_triplet_to_sparse(triplets, 0, &common);
    cholmod_free_triplet(&triplets, &common);
    // CHOLMOD would have to transpose a lower triangle once more.
    cholmod_sparse* upper = cholmod_transpose(lower, 1, &common);
    cholmod_free_sparse(&lower, &common);
    return upper;
}

void bareCholmod(benchmark::State& state) {
    openblas_set_num_threads(1);
    cholmod_common common;
    cholmod_start(&common);
    cholmod_sparse* matrix = stiffnessOf(frameOf(state), common);
    cholmod_dense* loads = cholmod_ones(matrix->nrow, 1, CHOLMOD_REAL, &common);
    while (state.KeepRunning()) {
        cholmod_factor* factor = cholmod_analyze(matrix, &common);
        cholmod_factorize(matrix, factor, &common);
        cholmod_dense* displacements = cholmod_solve(CHOLMOD_A, factor, loads, &common);
        if (displacements == nullptr || factor->minor < factor->n) state.SkipWithError("CHOLMOD failed");
        state.counters["factorBytes"] = common.lnz * sizeof(double);
        cholmod_free_dense(&displacements, &common);
        cholmod_free_factor(&factor, &common);
    }
    state.SetLabel(openblas_get_corename());
    cholmod_free_dense(&loads, &common);
    cholmod_free_sparse(&matrix, &common);
    cholmod_finish(&common);
}

BENCHMARK(bareCholmod)->Apply(largeFrames);

}  // namespace
}  // namespace sa::bench
