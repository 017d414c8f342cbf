#pragma once

#include <benchmark/benchmark.h>

#include "cells/grid.h"

namespace sa::bench {

/// Bays of 6 and storeys of 3.5 on fixed bases, E 2e8, A 0.01, I 2e-4, `w` down on each beam and 10 to the right at
/// each floor's left node. The top left node is N0_<storeys>.
Grid planeFrame(int bays, int storeys, bool extensible = true, double w = 20);

/// The same bays and storeys in both directions of the plan.
Grid spaceFrame(int bays, int storeys);

/// The frame of a benchmark whose arguments are the bays, the storeys, and 1 for a space frame.
Grid frameOf(const benchmark::State& state, bool extensible = true);
/// Gives a benchmark those arguments for the frames that are set beside CHOLMOD.
void largeFrames(benchmark::internal::Benchmark* benchmark);

}  // namespace sa::bench
