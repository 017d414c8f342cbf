#include "methods/hand/storeys.h"

#include <algorithm>
#include <cmath>

#include "solver/solution.h"

namespace sa::hand {
namespace {

void subtract(std::vector<double>& from, double factor, const std::vector<double>& values) {
    for (std::size_t k = 0; k < from.size(); ++k)
        from[k] = cleaned(from[k] - factor * values[k], 1e-12 * std::abs(from[k]));
}

}  // namespace

std::vector<Storey> storeysOf(const Frame& frame) {
    const std::size_t count = frame.sways.size();
    std::vector<Storey> storeys(count, {none, std::vector<double>(count)});
    std::vector<std::vector<double>> chords;
    for (std::size_t s = 0; s < count; ++s) {
        storeys[s].amounts[s] = 1;
        chords.push_back(frame.sways[s].chord);
    }
    for (std::size_t s = 0; s < count; ++s) {
        const double largest = largestOf(chords[s]);
        if (largest <= 1e-9 * largestOf(frame.sways[s].chord)) continue;
        const auto steepest = [&](double rotation) { return std::abs(rotation) >= (1 - 1e-9) * largest; };
        const std::size_t end = std::find_if(chords[s].begin(), chords[s].end(), steepest) - chords[s].begin();
        const double pivot = chords[s][end];
        for (double& rotation : chords[s]) rotation /= pivot;
        for (double& amount : storeys[s].amounts) amount /= pivot;
        storeys[s].end = end;
        for (std::size_t other = 0; other < count; ++other) {
            const double factor = chords[other][end];
            if (other == s || factor == 0) continue;
            subtract(chords[other], factor, chords[s]);
            subtract(storeys[other].amounts, factor, storeys[s].amounts);
        }
    }
    std::erase_if(storeys, [](const Storey& storey) { return storey.end == none; });
    const auto height = [&](const Storey& storey) {
        const End& end = frame.ends[storey.end];
        return std::max(frame.nodes[end.node].position.y, frame.nodes[end.farNode].position.y);
    };
    std::stable_sort(storeys.begin(), storeys.end(),
                     [&](const Storey& a, const Storey& b) { return height(a) < height(b); });
    return storeys;
}

}  // namespace sa::hand
