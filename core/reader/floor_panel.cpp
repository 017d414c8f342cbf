#include "reader/floor_panel.h"

#include <algorithm>

#include "cells/require.h"
#include "numeric/round_off.h"
#include "numeric/stations.h"

namespace sa::reader {
namespace {

/// Sines: a corner that turns less than the first is straight, and sides that differ by less than the second are
/// parallel.
constexpr double straightCorner = 1e-4;
constexpr double parallelSides = 1e-9;

/// Along a side, from its first corner.
struct Width {
    double start = 0;
    double rate = 0;

    double at(double s) const {
        constexpr double cancelled = 1e-12;
        return std::max(0.0, cleaned(start + rate * s, cancelled * std::abs(start)));
    }
};

}  // namespace

FloorPanel::FloorPanel(const std::array<Vector3, 4>& corners) {
    for (std::size_t k = 0; k < 4; ++k) {
        Vector3 line = corners[(k + 1) % 4] - corners[k];
        line.y = 0;
        sides_[k] = {.start = corners[k], .along = line / norm(line), .length = norm(line)};
    }
    const auto turnAfter = [&](std::size_t k) { return cross(sides_[k].along, sides_[(k + 1) % 4].along).y; };
    const double sense = turnAfter(0) > 0 ? 1 : -1;
    for (std::size_t k = 0; k < 4; ++k) {
        sides_[k].inward = cross({0, sense, 0}, sides_[k].along);
        convex_ = convex_ && sense * turnAfter(k) > straightCorner;
    }
}

double FloorPanel::along(std::size_t side, const Vector3& point) const {
    return dot(point - sides_[side].start, sides_[side].along);
}

double FloorPanel::inwards(std::size_t side, const Vector3& point) const {
    return dot(point - sides_[side].start, sides_[side].inward);
}

std::vector<FloorPanel::Strip> FloorPanel::twoWayShare(std::size_t side) const {
    // Going inwards by t, the distance d to another side becomes d + t·cos, which is t at d / (1 − cos).
    std::array<double, 4> scales{};
    for (std::size_t other = 0; other < 4; ++other) {
        const Vector3 apart = sides_[side].inward - sides_[other].inward;
        if (other != side) scales[other] = 2 / dot(apart, apart);
    }
    return leastDistance(side, scales);
}

std::vector<FloorPanel::Strip> FloorPanel::oneWayShare(std::size_t side) const {
    const double entry = dot(sides_[0].along, sides_[side].inward);
    if (std::abs(entry) < parallelSides) return {};
    // A span ends at the first side that it leaves by. Half of it bears here, spread along the side by the skew.
    std::array<double, 4> scales{};
    for (std::size_t other = 0; other < 4; ++other) {
        const double exit = -dot(sides_[0].along, sides_[other].inward);
        if (std::abs(exit) >= parallelSides && entry * exit > 0) scales[other] = entry / exit / 2;
    }
    return leastDistance(side, scales);
}

std::vector<FloorPanel::Strip> FloorPanel::leastDistance(std::size_t side, const std::array<double, 4>& scales) const {
    SA_REQUIRE(convex_);
    const Edge& edge = sides_[side];
    std::vector<Width> widths;
    for (std::size_t other = 0; other < 4; ++other) {
        if (scales[other] == 0) continue;
        widths.push_back(
            {scales[other] * inwards(other, edge.start), scales[other] * dot(edge.along, sides_[other].inward)});
    }
    if (widths.empty()) return {};

    std::vector<double> cuts{0, edge.length};
    const double slack = samePlace * edge.length;
    for (std::size_t m = 0; m < widths.size(); ++m) {
        for (std::size_t n = 0; n < m; ++n) {
            const double s = (widths[n].start - widths[m].start) / (widths[m].rate - widths[n].rate);
            const auto isNear = [&](double cut) { return std::abs(cut - s) <= slack; };
            if (s > 0 && s < edge.length && std::none_of(cuts.begin(), cuts.end(), isNear)) cuts.push_back(s);
        }
    }
    std::sort(cuts.begin(), cuts.end());

    std::vector<Strip> strips;
    const Width* last = nullptr;
    for (std::size_t k = 1; k < cuts.size(); ++k) {
        const double middle = (cuts[k - 1] + cuts[k]) / 2;
        const Width& least = *std::min_element(widths.begin(), widths.end(), [middle](const Width& p, const Width& q) {
            return p.at(middle) < q.at(middle);
        });
        if (&least != last) strips.push_back({.a = cuts[k - 1], .atA = least.at(cuts[k - 1])});
        strips.back().b = cuts[k];
        strips.back().atB = least.at(cuts[k]);
        last = &least;
    }
    return strips;
}

}  // namespace sa::reader
