#include "moving/bed_zones.h"

#include <algorithm>
#include <numbers>

#include "members/bedded_beam.h"
#include "numeric/piecewise.h"

namespace sa {

bool isShapedByBed(const Member& member, Along quantity) {
    return !member.beds.empty() &&
           (quantity == Along::V || quantity == Along::M || quantity == Along::Deflection || quantity == Along::Slope);
}

BedZones::BedZones(const Structure& structure, const Member& member, std::vector<Zone> stretches) {
    // exp(−32) is about 1e-14.
    constexpr double decayToQuiet = 32;
    constexpr double mostInStretch = 200;
    const BeddedBeam beam(structure, member);
    if (beam.fastestRate() * member.span <= 1) return;
    const double radian = std::numbers::sqrt2 / beam.fastestRate();
    const double reach = decayToQuiet / beam.slowestDecay();

    for (const double x : member.hinges) stretches.push_back({x, x});
    for (const double x : {0.0, member.span}) stretches.push_back({x, x});
    std::sort(stretches.begin(), stretches.end(), [](const Zone& a, const Zone& b) { return a.from < b.from; });
    double disturbedTo = -HUGE_VAL;
    for (const auto& [from, to] : stretches) {
        if (disturbedTo > 0 && disturbedTo < from - reach) quiet_.push_back({disturbedTo, from - reach});
        disturbedTo = std::max(disturbedTo, to + reach);
        const auto count = static_cast<int>(std::min(std::ceil((to - from) / radian), mostInStretch));
        for (int k = 1; k < count; ++k) breaks_.push_back(std::lerp(from, to, static_cast<double>(k) / count));
        // The waves shrink much faster than these steps grow.
        for (double away = 0; away < std::min(reach, member.span);) {
            away = std::min(away + std::max(radian, away / 2), reach);
            breaks_.insert(breaks_.end(), {from - away, to + away});
        }
    }
    std::erase_if(breaks_, [&](double x) { return x <= 0 || x >= member.span; });
    sortUnique(breaks_);
}

double BedZones::standInFor(double x) const {
    const auto zone = std::partition_point(quiet_.begin(), quiet_.end(), [x](const Zone& z) { return z.to < x; });
    return zone != quiet_.end() && zone->from <= x ? zone->from : x;
}

}  // namespace sa
