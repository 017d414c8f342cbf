#include "members/soil_pressure.h"

#include <algorithm>

#include "cells/require.h"
#include "members/effects.h"
#include "numeric/quadrature.h"
#include "numeric/roots.h"

namespace sa {

double SoilPressure::at(double deflection) const {
    const double pressure = perDeflection * deflection;
    return pressure == 0 || (liftsOff && pressure < 0) ? 0 : pressure;
}

Range SoilPressure::of(const Range& deflections) const {
    return unite({at(deflections.min), at(deflections.min)}, {at(deflections.max), at(deflections.max)});
}

Extremes SoilPressure::of(const Extremes& deflections) const {
    const Ordinate low{deflections.min.x, at(deflections.min.value)};
    const Ordinate high{deflections.max.x, at(deflections.max.value)};
    return perDeflection > 0 ? Extremes{low, high} : Extremes{high, low};
}

SoilPressure soilPressureOf(const Structure& structure, const Member& member) {
    SA_REQUIRE(!member.beds.empty());
    return {structure.groundSide(member) * member.beds.front().modulus, member.beds.front().liftsOff};
}

std::vector<Bed> pressedStretches(const Structure& structure, const Member& member, const MemberResponse& response,
                                  double noise) {
    SA_REQUIRE(!member.beds.empty());
    const double side = structure.groundSide(member);
    const auto depthAt = [&](double x) {
        return side * response.state(x, x < member.span ? Side::After : Side::Before).displacement[DY];
    };
    // The deflection is monotone from each of these to the next.
    std::vector<Ordinate> turns = response.candidates(Along::Deflection);
    std::stable_sort(turns.begin(), turns.end(), [](const Ordinate& p, const Ordinate& q) { return p.x < q.x; });
    const auto crossingBefore = [&](std::size_t k) {
        return turns[k - 1].x < turns[k].x ? findRoot(depthAt, turns[k - 1].x, turns[k].x) : turns[k].x;
    };
    std::vector<Bed> stretches;
    for (std::size_t first = 0, end = 0; first < turns.size(); first = end + 1) {
        double deepest = 0;
        for (end = first; end < turns.size() && side * turns[end].value >= 0; ++end)
            deepest = std::max(deepest, side * turns[end].value);
        if (deepest <= noise) continue;
        const double a = first == 0 ? 0 : crossingBefore(first);
        const double b = end == turns.size() ? member.span : crossingBefore(end);
        if (!stretches.empty() && a <= stretches.back().b) {
            stretches.back().b = b;
        } else if (a < b) {
            stretches.push_back({a, b, member.beds.front().modulus, false, member.beds.front().row});
        }
    }
    return stretches;
}

Vector6 soilResultant(const Structure& structure, const Member& member, const MemberResponse& response) {
    const SoilPressure soil = soilPressureOf(structure, member);
    const auto pressure = [&](double x) { return soil.at(response.state(x, Side::After).displacement[DY]); };
    // The breaks are no more than a quarter of a wave apart.
    constexpr std::size_t points = 10;
    const std::vector<double> breaks = response.breaks();
    double force = 0;
    double moment = 0;
    for (std::size_t k = 1; k < breaks.size(); ++k) {
        force += gaussIntegral(pressure, breaks[k - 1], breaks[k], points);
        moment += gaussIntegral([&](double x) { return x * pressure(x); }, breaks[k - 1], breaks[k], points);
    }
    return structure.chordAxes(member).toGlobal(
        scaled(-structure.groundSide(member), Vector6{0, force, 0, 0, 0, moment}));
}

}  // namespace sa
