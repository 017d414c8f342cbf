#include "moving/long_powers.h"

#include <algorithm>

#include "members/effects.h"
#include "moving/line.h"
#include "numeric/monotone_roots.h"

namespace sa {
namespace {

using LongPowers = Powers<LinePiece::capacity>;

std::span<const double> slopeOf(std::span<const double> p, LongPowers& room) {
    SA_ASSERT(!p.empty() && p.size() <= room.size());
    for (std::size_t k = 1; k < p.size(); ++k) room[k - 1] = static_cast<double>(k) * p[k];
    return {room.data(), p.size() - 1};
}

}  // namespace

Swing swingOf(std::span<const double> p, double width) {
    p = trimmedPowers(p);
    SA_ASSERT(p.size() <= LinePiece::capacity);
    if (p.empty()) return {};
    const auto degree = static_cast<double>(p.size() - 1);
    LongPowers sums{p[0]};
    double scale = 1;
    for (std::size_t k = 1; k < p.size(); ++k) {
        scale *= width * (static_cast<double>(k) / static_cast<double>(p.size() - k));
        sums[k] = scale * p[k];
    }
    // The sums are a control point, and the differences of each order of the points from it on.
    Swing swing{{p[0], p[0]}};
    for (std::size_t left = p.size() - 1; left > 0; --left) {
        swing.slope = std::max(swing.slope, std::abs(sums[1]));
        if (left > 1) swing.curvature = std::max(swing.curvature, std::abs(sums[2]));
        if (left > 3) swing.offCubic = std::max(swing.offCubic, std::abs(sums[4]));
        swing.endSlope = sums[1];
        for (std::size_t k = 0; k < left; ++k) sums[k] += sums[k + 1];
        swing.hull = unite(swing.hull, {sums[0], sums[0]});
    }
    swing.endValue = sums[0];
    swing.endSlope *= degree / width;
    // The error of Hermite's interpolation is at most w⁴ max|p⁗| / 384.
    swing.offCubic *= degree * (degree - 1) * (degree - 2) * (degree - 3) / 384;
    swing.slope *= degree / width;
    swing.curvature *= degree * (degree - 1) / (width * width);
    return swing;
}

std::vector<double> signChangesOf(std::span<const double> p, double width) {
    p = trimmedPowers(p);
    if (p.size() <= 2) return rootsWithin(p, 0, width);
    const Range hull = swingOf(p, width).hull;
    if (hull.min >= 0 || hull.max <= 0) return {};
    LongPowers room;
    const std::span<const double> slope = slopeOf(p, room);
    const auto valueAndSlope = [&](double t) { return std::pair{longValueAt(p, t), longValueAt(slope, t)}; };
    return rootsBetweenTurns(valueAndSlope, 0, signChangesOf(slope, width), width);
}

std::vector<double> turnsOf(std::span<const double> p, double width) {
    LongPowers room;
    return p.empty() ? std::vector<double>() : signChangesOf(slopeOf(p, room), width);
}

}  // namespace sa
