#include "frames.h"

#include "cells/text.h"

namespace sa::bench {

Grid planeFrame(int bays, int storeys, bool extensible, double w) {
    const auto node = [](int line, int floor) { return phrase("N{}_{}", line, floor); };
    std::vector<Row> rows{{"SECTION", "S", 2e8, extensible ? Cell(0.01) : Cell(), 2e-4}};
    for (int floor = 0; floor <= storeys; ++floor) {
        for (int line = 0; line <= bays; ++line) rows.push_back({"NODE", node(line, floor), 6.0 * line, 3.5 * floor});
    }
    for (int floor = 1; floor <= storeys; ++floor) {
        for (int line = 0; line <= bays; ++line) {
            rows.push_back({"MEMBER", phrase("C{}_{}", line, floor), node(line, floor - 1), node(line, floor), "S"});
            if (line > 0)
                rows.push_back(
                    {"MEMBER", phrase("B{}_{}", line, floor), node(line - 1, floor), node(line, floor), "S"});
        }
    }
    for (int line = 0; line <= bays; ++line) rows.push_back({"SUPPORT", node(line, 0), "FIXED", {}, {}, {}});
    for (int floor = 1; floor <= storeys; ++floor) {
        rows.push_back({"LOAD", node(0, floor), "RIGHT", 10.0});
        for (int line = 1; w != 0 && line <= bays; ++line)
            rows.push_back({"UDL", phrase("B{}_{}", line, floor), "DOWN", w});
    }
    return Grid(std::move(rows));
}

Grid spaceFrame(int bays, int storeys) {
    std::vector<Row> rows{
        {"SECTION", "S", 2e8, 0.01, 2e-4}, {"PROPERTY", "S", "G", 8e7, "J", 1e-4}, {"PROPERTY", "S", "IY", 1e-4}};
    const auto node = [](int x, int floor, int z) { return phrase("N{}_{}_{}", x, floor, z); };
    for (int floor = 0; floor <= storeys; ++floor) {
        for (int place = 0; place < (bays + 1) * (bays + 1); ++place) {
            const int x = place % (bays + 1);
            const int z = place / (bays + 1);
            const std::string here = node(x, floor, z);
            const auto addBeam = [&](const std::string& name, const std::string& from) {
                rows.push_back({"MEMBER", name, from, here, "S"});
                rows.push_back({"UDL", name, "DOWN", 20.0});
            };
            rows.push_back({"NODE", here, 6.0 * x, 3.5 * floor, 6.0 * z});
            if (floor == 0) {
                rows.push_back({"SUPPORT", here, "FIXED"});
                continue;
            }
            rows.push_back({"MEMBER", "C" + here, node(x, floor - 1, z), here, "S"});
            if (x > 0) addBeam("X" + here, node(x - 1, floor, z));
            if (z > 0) addBeam("Z" + here, node(x, floor, z - 1));
            if (x == 0) rows.push_back({"LOAD", here, "RIGHT", 10.0});
        }
    }
    return Grid(std::move(rows));
}

Grid frameOf(const benchmark::State& state, bool extensible) {
    const int bays = static_cast<int>(state.range(0));
    const int storeys = static_cast<int>(state.range(1));
    return state.range(2) == 1 ? spaceFrame(bays, storeys) : planeFrame(bays, storeys, extensible);
}

void largeFrames(benchmark::internal::Benchmark* benchmark) {
    benchmark->Unit(benchmark::kMillisecond)->UseRealTime();
    benchmark->Args({50, 100, 0})->Args({160, 320, 0})->Args({10, 20, 1})->Args({20, 30, 1});
}

}  // namespace sa::bench
