// Collapse, buckling, vibration, second order and one-way bars. An iteration of a limit… benchmark starts from a model
// that is read and factorised, and from nothing else; one of an office… benchmark, from the cells.

#include <benchmark/benchmark.h>

#include "analysis/limit_states.h"
#include "cells/text.h"
#include "functions/catalog.h"
#include "functions/notation.h"
#include "plastic/collapse.h"

namespace sa {
namespace {

/// Bays of 6 and twice as many storeys of 3.5, with columns that grow towards the ground. `braced` puts a cross of
/// tension-only bars in every panel.
Grid frame(std::int64_t bays, bool braced, std::string rows = "") {
    const std::int64_t storeys = 2 * bays;
    rows += " | SECTION, Beam, 2e8, 0.01, 3e-4, 150 | PROPERTY, Beam, MASS, 2 | SECTION, Tie, 2e8, 5e-4";
    for (std::int64_t level = 0; level <= storeys; ++level) {
        const auto above = static_cast<double>(storeys - level + 2);
        rows += phrase(" | SECTION, C{}, 2e8, {}, {}, {}", level, 0.003 * above, 5e-5 * above, 40 * above);
        if (level > 0) rows += phrase(" | LOAD, n0_{}, RIGHT, {}", level, 20);
        for (std::int64_t line = 0; line <= bays; ++line) {
            rows += phrase(" | NODE, n{}_{}, {}, {}", line, level, 6 * line, 3.5 * static_cast<double>(level));
            rows += level == 0 ? phrase(" | SUPPORT, n{}_0, FIXED", line)
                               : phrase(" | MEMBER, c{0}_{1}, n{0}_{2}, n{0}_{1}, C{1}", line, level, level - 1);
            if (level == 0 || line == 0) continue;
            rows += phrase(" | MEMBER, b{0}_{1}, n{2}_{1}, n{0}_{1}, Beam | UDL, b{0}_{1}, DOWN, 20", line, level,
                           line - 1);
            if (!braced) continue;
            rows += phrase(
                " | BAR, u{0}_{1}, n{2}_{3}, n{0}_{1}, Tie, TENSION | BAR, d{0}_{1}, n{0}_{3}, n{2}_{1}, Tie, TENSION",
                line, level, line - 1, level - 1);
        }
    }
    return tableFrom(rows);
}

template <typename Work>
void timeWithoutReading(benchmark::State& state, const Grid& table, const Work& work) {
    for ([[maybe_unused]] auto iteration : state) {
        state.PauseTiming();
        const Analysis analysis(table);
        state.counters["members"] = static_cast<double>(analysis.solver().structure().members.size());
        state.ResumeTiming();
        benchmark::DoNotOptimize(work(analysis, analysis.staticCombination({})));
    }
}

auto solve(const Analysis& analysis, const Combination& combination) {
    return analysis.solution(combination);
}

void limitCollapse(benchmark::State& state) {
    timeWithoutReading(state, frame(state.range(), false), collapseFactor);
}
void limitHingeOrder(benchmark::State& state) {
    timeWithoutReading(
        state, frame(state.range(), false), [&](const Analysis& analysis, const Combination& combination) {
            auto path = collapsePathOf(analysis, combination);
            state.counters["hinges"] = path->history ? static_cast<double>(path->history->events.size()) : 0;
            return path;
        });
}
void limitBuckling(benchmark::State& state) {
    timeWithoutReading(state, frame(state.range(), false),
                       [](const Analysis& analysis, const Combination& combination) {
                           return bucklingFactor(analysis, combination, 6);
                       });
}
void limitVibration(benchmark::State& state) {
    timeWithoutReading(state, frame(state.range(), false),
                       [](const Analysis& analysis, const Combination&) { return naturalFrequency(analysis, 6); });
}
void limitSecondOrder(benchmark::State& state) {
    timeWithoutReading(state, frame(state.range(), false, "OPTION, PDELTA"), solve);
}
void limitOneWay(benchmark::State& state) {
    timeWithoutReading(state, frame(state.range(), true), solve);
}

/// An office frame of 6 m bays and 3.5 m storeys, under dead, live and two wind cases and an envelope E of their
/// combinations U0, U1… With no bays along Z it is plane, and has half as many.
Grid officeFrame(int baysX, int baysZ, int storeys, const std::string& option) {
    std::string rows =
        "SECTION, SC, 2.1e8, 0.03, 8e-4 | SECTION, SB, 2.1e8, 0.0085, 2.9e-4 | PROPERTY, SC, WEIGHT, 0.9 | "
        "PROPERTY, SB, WEIGHT, 0.66" +
        option;
    if (baysZ > 0) rows += " | PROPERTY, SC, NU, 0.3, IY, 3e-4, J, 1e-6 | PROPERTY, SB, NU, 0.3, IY, 1.4e-5, J, 4e-7";
    std::array<std::string, 4> cases{" | CASE, G | SELFWEIGHT", " | CASE, Q", " | CASE, W", " | CASE, V"};
    const auto node = [](int x, int y, int z) { return phrase("N{}_{}_{}", x, y, z); };
    const auto addBeam = [&](const std::string& name, const std::string& from, const std::string& to) {
        rows += phrase(" | MEMBER, {}, {}, {}, SB", name, from, to);
        cases[0] += phrase(" | UDL, {}, DOWN, 12", name);
        cases[1] += phrase(" | UDL, {}, DOWN, 9", name);
    };
    for (int y = 0; y <= storeys; ++y) {
        for (int place = 0; place < (baysX + 1) * (baysZ + 1); ++place) {
            const int x = place / (baysZ + 1);
            const int z = place % (baysZ + 1);
            const std::string here = node(x, y, z);
            rows += phrase(" | NODE, {}, {}, {}, {}", here, 6 * x, 3.5 * y, 6 * z);
            rows += y == 0 ? phrase(" | SUPPORT, {}, FIXED", here)
                           : phrase(" | MEMBER, C{0}, {1}, {0}, SC", here, node(x, y - 1, z));
            if (y == 0) continue;
            if (x < baysX) addBeam("X" + here, here, node(x + 1, y, z));
            if (z < baysZ) addBeam("Z" + here, here, node(x, y, z + 1));
            if (x == 0) cases[2] += phrase(" | LOAD, {}, X, 10", here);
            if (z == 0) cases[3] += phrase(" | LOAD, {}, {}", here, baysZ > 0 ? "Z, 10" : "X, 0.5");
        }
    }
    for (const std::string& loads : cases) rows += loads;
    for (int k = 0; k < (baysZ > 0 ? 16 : 8); ++k) {
        rows += phrase(" | COMBO, U{0}, {1}, G, {2}, Q, {3}, {4} | ENVELOPE, E, U{0}", k, (k & 4) == 0 ? 1.35 : 1,
                       (k & 8) == 0 ? 1.5 : 1.05, (k & 1) == 0 ? 1.5 : -1.5, (k & 2) == 0 ? "W" : "V");
    }
    return tableFrom(rows);
}

/// From the cells to the answer, after an edit of the first section's E.
void timeAfterEdit(benchmark::State& state, Grid table, std::string_view function, std::string_view arguments) {
    static double modulus = 2.1e8;
    for ([[maybe_unused]] auto iteration : state) {
        table(0, 2) = ++modulus;
        auto values = argumentsFrom(arguments);
        values.insert(values.begin(), table);
        const Outcome outcome = call(*findFunction(function), std::move(values));
        if (!outcome.problems.empty()) state.SkipWithError(outcome.problems.front().line().c_str());
    }
}

void officeSpaceExtremes(benchmark::State& state, const char* option) {
    timeAfterEdit(state, officeFrame(5, 4, 8, option), "SA_FRAMESOLVE", R"("EXTREMES";"E:MAX")");
}
void officePlaneSway(benchmark::State& state, const char* option) {
    timeAfterEdit(state, officeFrame(20, 0, 40, option), "SA_RESULT", R"("DX";"N0_40_0";;"U0")");
}
void officePlaneBuckling(benchmark::State& state) {
    timeAfterEdit(state, officeFrame(20, 0, 40, ""), "SA_RESULT", R"("BUCKLING";1;;"U0")");
}

BENCHMARK_CAPTURE(officeSpaceExtremes, firstOrder, "")->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(officeSpaceExtremes, secondOrder, " | OPTION, PDELTA")->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(officePlaneSway, firstOrder, "")->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(officePlaneSway, secondOrder, " | OPTION, PDELTA")->Unit(benchmark::kMillisecond);
BENCHMARK(officePlaneBuckling)->Unit(benchmark::kMillisecond);
BENCHMARK(limitCollapse)->Arg(1)->Arg(5)->Arg(10)->Arg(22)->Unit(benchmark::kMillisecond);
BENCHMARK(limitHingeOrder)->Arg(1)->Arg(5)->Arg(10)->Unit(benchmark::kMillisecond);
BENCHMARK(limitBuckling)->Arg(1)->Arg(5)->Arg(25)->Unit(benchmark::kMillisecond);
BENCHMARK(limitVibration)->Arg(1)->Arg(5)->Arg(25)->Unit(benchmark::kMillisecond);
BENCHMARK(limitSecondOrder)->Arg(1)->Arg(5)->Arg(25)->Unit(benchmark::kMillisecond);
BENCHMARK(limitOneWay)->Arg(1)->Arg(5)->Arg(15)->Unit(benchmark::kMillisecond);

}  // namespace
}  // namespace sa
