// Envelopes under moving and pattern loads. Each iteration starts from a model that is read and factorised, and from
// nothing else; the two everyday jobs at the end start from the cells.

#include <benchmark/benchmark.h>

#include <chrono>

#include "analysis/analysis.h"
#include "cells/text.h"
#include "functions/notation.h"
#include "results/case_results.h"
#include "tables/frame_tables.h"

namespace sa {
namespace {

constexpr int stationsPerSpan = 20;

/// Spans of 24, 27 and 30 in turn.
std::string continuousBeam(std::int64_t spans) {
    std::string rows = "SECTION, S, 35E6, 2, 0.9 | NODE, n0, 0, 0 | SUPPORT, n0, PINNED";
    for (std::int64_t span = 1, x = 0; span <= spans; ++span) {
        x += 24 + 3 * (span % 3);
        rows +=
            phrase(" | NODE, n{0}, {1}, 0 | MEMBER, m{0}, n{2}, n{0}, S | SUPPORT, n{0}, ROLLER", span, x, span - 1);
    }
    return rows;
}

/// Uneven, so that the two directions differ.
std::string train(std::int64_t axles) {
    std::string rows = " | CASE, Train";
    double behind = 0;
    for (std::int64_t axle = 0; axle < axles; ++axle) {
        rows += phrase(" | AXLE, {}, {}", 80 + 17 * (axle % 5), behind);
        behind += 1.4 + 0.55 * static_cast<double>(axle % 4);
    }
    return rows;
}

std::string livePattern(std::int64_t spans) {
    std::string rows = " | CASE, Live, PATTERN";
    for (std::int64_t span = 1; span <= spans; ++span) rows += phrase(" | UDL, m{}, DOWN, 12", span);
    return rows;
}

template <typename Work>
void timeAfresh(benchmark::State& state, const std::string& model, const Work& work) {
    const Grid table = tableFrom(model);
    for ([[maybe_unused]] auto iteration : state) {
        const Analysis analysis(table);
        analysis.solver();
        const auto start = std::chrono::steady_clock::now();
        work(analysis);
        state.SetIterationTime(std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count());
    }
}

Effect stationOf(const Structure& structure, std::size_t member, int station, Along along) {
    return {.kind = Effect::Kind::Member,
            .item = member,
            .along = along,
            .x = structure.members[member].span * station / stationsPerSpan,
            .side = station == stationsPerSpan ? Side::Before : Side::After};
}

void readEnvelope(const Analysis& analysis) {
    const Structure& structure = analysis.model().structure;
    const auto results = caseResults(analysis, analysis.model().cases.size() - 1);
    for (std::size_t member = 0; member < structure.members.size(); ++member) {
        for (int station = 0; station <= stationsPerSpan; ++station) {
            for (const Along along : {Along::M, Along::V}) {
                benchmark::DoNotOptimize(results->range(stationOf(structure, member, station, along)));
            }
        }
    }
}

void readAbsoluteMaxima(const Analysis& analysis) {
    const Structure& structure = analysis.model().structure;
    const auto results = caseResults(analysis, analysis.model().cases.size() - 1);
    for (std::size_t member = 0; member < structure.members.size(); ++member) {
        benchmark::DoNotOptimize(results->extremes(stationOf(structure, member, 0, Along::M)));
    }
}

Loading trainAt(const Model& model, double front, double sense) {
    const Structure& structure = model.structure;
    Loading loading;
    for (const Axle& axle : model.cases.back().axles) {
        const double position = front - sense * axle.behind;
        for (std::size_t index = 0; index < structure.members.size(); ++index) {
            const double x = position - structure.nodes[structure.members[index].i].position.x;
            if (x < 0 || x >= structure.members[index].span) continue;
            loading.onMembers.push_back({.member = index, .direction = {0, -1, 0}, .value = axle.load, .a = x});
        }
    }
    return loading;
}

/// The same envelope as other programs find it: 500 positions each way, with M and V read at each station.
void stepTrain(const Analysis& analysis, bool factoriseEachTime) {
    constexpr int positions = 500;
    const Model& model = analysis.model();
    const Structure& structure = model.structure;
    const double length = structure.nodes.back().position.x;
    const double travel = length + model.cases.back().axles.back().behind;
    std::vector<Range> envelope(2 * structure.members.size() * (stationsPerSpan + 1));
    for (int step = 0; step < 2 * positions; ++step) {
        const double gone = travel * (step % positions + 0.5) / positions;
        const Loading loading = step < positions ? trainAt(model, gone, 1) : trainAt(model, length - gone, -1);
        const Solution solution = (factoriseEachTime ? Solver(structure) : analysis.solver()).solve(loading);
        auto range = envelope.begin();
        for (std::size_t member = 0; member < structure.members.size(); ++member) {
            const auto response = solution.response(member);
            for (int station = 0; station <= stationsPerSpan; ++station) {
                const Effect effect = stationOf(structure, member, station, Along::M);
                const SectionState section = response->state(effect.x, effect.side);
                for (const double value : {valueOf(Along::M, section), valueOf(Along::V, section)}) {
                    *range = {std::min(range->min, value), std::max(range->max, value)};
                    ++range;
                }
            }
        }
    }
    benchmark::DoNotOptimize(envelope);
}

void trainEnvelope(benchmark::State& state) {
    timeAfresh(state, continuousBeam(state.range(0)) + train(state.range(1)), readEnvelope);
}

void trainAt1000Positions(benchmark::State& state) {
    timeAfresh(state, continuousBeam(10) + train(12),
               [&](const Analysis& analysis) { stepTrain(analysis, state.range(0) != 0); });
}

void trainAbsoluteMaxima(benchmark::State& state) {
    timeAfresh(state, continuousBeam(10) + train(state.range(0)), readAbsoluteMaxima);
}

/// The hardest lines to search: they need many pieces where the arch springs vertically.
void semicircleAbsoluteMaxima(benchmark::State& state) {
    timeAfresh(state,
               "SECTION, S, 35E6, 2, 0.9 | NODE, A, 0, 0 | NODE, B, 40, 0 | ARCH, R, A, B, 20, S, CIRCULAR | SUPPORT, "
               "A, FIXED | SUPPORT, B, FIXED" +
                   train(12),
               readAbsoluteMaxima);
}

void patternEnvelope(benchmark::State& state) {
    timeAfresh(state, continuousBeam(state.range(0)) + livePattern(state.range(0)), readEnvelope);
    state.SetComplexityN(state.range(0));
}

/// 3 × 3 bays and 5 storeys, with every beam patterned, in an envelope of eight combinations.
Grid patternedFrame() {
    std::string rows =
        "SECTION, C, 2.1E8, 0.03, 8E-4 | PROPERTY, C, NU, 0.3, IY, 3E-4, J, 1E-6, WEIGHT, 0.9 | "
        "SECTION, B, 2.1E8, 0.0085, 2.9E-4 | PROPERTY, B, NU, 0.3, IY, 1.4E-5, J, 4E-7, WEIGHT, 0.66";
    for (int node = 0; node < 6 * 16; ++node) {
        const int x = node % 4;
        const int z = node / 4 % 4;
        const int floor = node / 16;
        rows += phrase(" | NODE, {}{}, {}, {}, {}", floor == 0 ? "g" : "n", node, 6 * x, 3.5 * floor, 6 * z);
        if (floor == 0) continue;
        rows += phrase(" | MEMBER, c{0}, {1}{2}, n{0}, C", node, floor == 1 ? "g" : "n", node - 16);
        if (x > 0) rows += phrase(" | MEMBER, bx{0}, n{1}, n{0}, B", node, node - 1);
        if (z > 0) rows += phrase(" | MEMBER, bz{0}, n{1}, n{0}, B", node, node - 4);
    }
    rows +=
        " | SUPPORT, g*, FIXED | CASE, G | SELFWEIGHT | UDL, b*, DOWN, 12 | CASE, Q, PATTERN | UDL, b*, DOWN, 9 | "
        "CASE, X | LOAD, n*, X, 2.5 | CASE, Z | LOAD, n*, Z, 2";
    for (int k = 0; k < 8; ++k) {
        rows += phrase(" | COMBO, U{}, {}, G, 1.5, Q, {}, {}", k, k < 4 ? 1.35 : 1, k % 2 == 0 ? 1.5 : -1.5,
                       k % 4 < 2 ? "X" : "Z");
    }
    return tableFrom(rows + " | ENVELOPE, E, U0, U1, U2, U3, U4, U5, U6, U7");
}

void patternedFrameTable(benchmark::State& state) {
    const Grid table = patternedFrame();
    for ([[maybe_unused]] auto iteration : state) {
        const Analysis analysis(table);
        const std::array largest{analysis.chooseCase("E:MAX")};
        benchmark::DoNotOptimize((state.range(0) != 0 ? extremesTable : endsTable)(analysis, largest));
    }
}

/// Every member's extremes on five spans of 30, under 20 bogies and a lane, alone and with the dead load. An uneven
/// train must be rolled both ways.
void fortyAxles(benchmark::State& state) {
    std::string rows =
        "SECTION, S, 2.1E8, 0.0085, 2.9E-4 | SECTION, H, 2.1E8, 0.012, 9E-4 | PROPERTY, S, WEIGHT, 0.66 | "
        "PROPERTY, H, WEIGHT, 1 | BEAM, 5x30, S | CASE, G | SELFWEIGHT | CASE, T | LANE, 9";
    for (int axle = 0; axle < 40; ++axle) {
        const int bogie = axle / 2;
        rows += phrase(" | AXLE, {}, {}", axle < 4 && state.range(1) != 0 ? 140 : 100, 7 * bogie + 1.8 * (axle % 2));
    }
    if (state.range(0) != 0) rows += " | TAPER, ALL, H, 6, 0 | TAPER, ALL, H, 24, 30";
    const Grid table = tableFrom(rows + " | COMBO, U, 1.35, G, 1.5, T");
    for ([[maybe_unused]] auto iteration : state) {
        const Analysis analysis(table);
        const std::array cases{analysis.chooseCase("T"), analysis.chooseCase("U")};
        benchmark::DoNotOptimize(extremesTable(analysis, cases));
    }
}

BENCHMARK(patternedFrameTable)->ArgName("extremes")->Arg(0)->Arg(1)->Unit(benchmark::kMillisecond);
BENCHMARK(fortyAxles)->ArgNames({"haunched", "uneven"})->ArgsProduct({{0, 1}, {0, 1}})->Unit(benchmark::kMillisecond);
BENCHMARK(trainEnvelope)
    ->ArgNames({"spans", "axles"})
    ->Args({10, 12})
    ->Args({10, 120})
    ->Args({100, 12})
    ->UseManualTime()
    ->Unit(benchmark::kMillisecond);
BENCHMARK(trainAt1000Positions)->ArgName("refactorise")->Arg(0)->Arg(1)->UseManualTime()->Unit(benchmark::kMillisecond);
BENCHMARK(trainAbsoluteMaxima)->ArgName("axles")->Arg(12)->Arg(120)->UseManualTime()->Unit(benchmark::kMillisecond);
BENCHMARK(semicircleAbsoluteMaxima)->UseManualTime()->Unit(benchmark::kMillisecond);
BENCHMARK(patternEnvelope)
    ->ArgName("spans")
    ->RangeMultiplier(2)
    ->Range(8, 256)
    ->Complexity()
    ->UseManualTime()
    ->Unit(benchmark::kMillisecond);

}  // namespace
}  // namespace sa
