#include "moving/vehicle_search.h"

#include <algorithm>
#include <array>
#include <cmath>

#include "cells/text.h"
#include "numeric/polynomial.h"

namespace sa {
namespace {

using AnyPowers = Powers<LinePiece::capacity>;

constexpr std::array everyApproach{Approach::Exactly, Approach::Before, Approach::After};

struct AxlesAt {
    double value = 0;
    double position = 0;
    Approach approach = Approach::Exactly;
};

/// Axles at fixed distances on a line.
class AxleGroup {
public:
    AxleGroup(const Line& line, std::span<const Axle> axles, bool backwards)
        : line_(line), axles_(axles), sense_(backwards ? -1 : 1) {}

    /// The largest effect strictly between two positions, or its limit at either, or that at an end `stop`.
    AxlesAt peakWithin(double from, double to, std::optional<double> stop) const {
        AxlesAt best{0, from, Approach::After};
        const auto offer = [&](double position, Approach approach) {
            double sum = 0;
            for (const Axle& axle : axles_) sum += axle.load * line_.at(position - sense_ * axle.behind, approach);
            if (sum > best.value) best = {sum, position, approach};
        };
        const std::vector<double> stops = stopsWithin(from, to);
        for (std::size_t k = 1; k < stops.size(); ++k) {
            const AnyPowers slope = slopeBetween(stops[k - 1], stops[k]);
            for (const double root :
                 rootsWithin(std::span(slope).first(line_.order() - 1), 0, stops[k] - stops[k - 1])) {
                offer(stops[k - 1] + root, Approach::Exactly);
            }
        }
        for (std::size_t k = 1; k + 1 < stops.size(); ++k) {
            for (const Approach approach : everyApproach) offer(stops[k], approach);
        }
        if (stop) offer(*stop, Approach::Exactly);
        offer(from, Approach::After);
        offer(to, Approach::Before);
        return best;
    }

private:
    /// Both ends, and each position between at which an axle is on a break.
    std::vector<double> stopsWithin(double from, double to) const {
        const std::vector<double>& breaks = line_.breaks();
        std::vector<double> stops{from, to};
        for (const Axle& axle : axles_) {
            const double offset = sense_ * axle.behind;
            auto next = std::upper_bound(breaks.begin(), breaks.end(), from - offset + line_.tolerance());
            for (; next != breaks.end() && *next + offset < to - line_.tolerance(); ++next)
                stops.push_back(*next + offset);
        }
        std::sort(stops.begin(), stops.end());
        return stops;
    }

    /// Of the effect between two stops, in powers of the distance from the first.
    AnyPowers slopeBetween(double from, double to) const {
        const std::vector<double>& breaks = line_.breaks();
        AnyPowers slope{};
        for (const Axle& axle : axles_) {
            const double offset = sense_ * axle.behind;
            const auto next = std::upper_bound(breaks.begin(), breaks.end(), (from + to) / 2 - offset);
            if (next == breaks.begin() || next == breaks.end()) continue;
            const auto piece = static_cast<std::size_t>(next - breaks.begin()) - 1;
            AnyPowers powers = line_.padded<LinePiece::capacity>(piece);
            shiftOrigin(powers, from - offset - breaks[piece], line_.order());
            for (std::size_t k = 1; k < line_.order(); ++k)
                slope[k - 1] += axle.load * static_cast<double>(k) * powers[k];
        }
        return slope;
    }

    const Line& line_;
    std::span<const Axle> axles_;
    double sense_;
};

/// The peaks of a line whose pieces are monotonic, each from its highest side.
std::vector<AxlesAt> peaksOfPart(const Line& part) {
    const std::vector<double>& breaks = part.breaks();
    const auto middleOf = [&](std::size_t piece) {
        return piece < part.pieceCount() ? evaluatePolynomial(part.powers(piece), part.width(piece) / 2) : 0;
    };
    std::vector<AxlesAt> peaks;
    for (std::size_t k = 0; k < breaks.size(); ++k) {
        AxlesAt top{part.noise};
        for (const Approach approach : everyApproach) {
            const double ordinate = part.at(breaks[k], approach);
            if (ordinate > top.value + part.noise) top = {ordinate, breaks[k], approach};
        }
        const double beside = std::max(k == 0 ? 0 : middleOf(k - 1), middleOf(k));
        if (top.value > part.noise && top.value >= beside - part.noise) peaks.push_back(top);
    }
    return peaks;
}

}  // namespace

Line adversePart(const Line& line, std::span<const double> landmarks, double sign) {
    const std::vector<double>& breaks = line.breaks();
    const auto ordinateOn = [&](std::size_t k) { return std::max(0.0, sign * line.onBreak(k)); };
    Line part(breaks.front(), line.tolerance(), line.pieceCount() + landmarks.size());
    part.noise = line.noise;
    part.closeAt(breaks.front(), ordinateOn(0));
    auto cut = landmarks.begin();
    for (std::size_t piece = 0; piece < line.pieceCount(); ++piece) {
        const auto continueTo = [&](double end) {
            const double start = part.breaks().back();
            AnyPowers powers = line.padded<LinePiece::capacity>(piece);
            shiftOrigin(powers, start - breaks[piece], line.order());
            const std::span<double> used = std::span(powers).first(line.order());
            const double factor =
                sign * evaluatePolynomial(std::span<const double>(used), (end - start) / 2) > 0 ? sign : 0;
            for (double& power : used) power *= factor;
            part.append(end, used);
        };
        for (; cut != landmarks.end() && *cut <= breaks[piece + 1]; ++cut) {
            if (*cut < breaks[piece + 1] - line.tolerance()) continueTo(*cut);
        }
        continueTo(breaks[piece + 1]);
        part.closeAt(breaks[piece + 1], ordinateOn(piece + 1));
        if (const double change = line.acrossSection(breaks[piece + 1]); change != 0) {
            const double across = std::max(0.0, sign * (line.onBreak(piece + 1) + change));
            part.markSection(breaks[piece + 1], across - ordinateOn(piece + 1));
        }
    }
    return part;
}

void searchStretched(const Line& part, std::span<const Axle> axles, double stretch, Going going, double noise,
                     Placed& best) {
    SA_REQUIRE(axles.size() >= 2);
    const bool backwards = going.backwards;
    const Axle& last = axles.back();
    const std::span<const Axle> front = axles.first(axles.size() - 1);
    const std::vector<AxlesAt> peaks = peaksOfPart(part);
    double mostOfFront = 0;
    for (const AxlesAt& peak : peaks) {
        double all = 0;
        for (const Axle& axle : front) all += axle.load * peak.value;
        mostOfFront = std::max(mostOfFront, all);
    }
    const AxleGroup group(part, front, backwards);
    const double sense = backwards ? -1 : 1;
    for (const AxlesAt& peak : peaks) {
        if (last.load * peak.value + mostOfFront <= best.value + noise) continue;
        const double nearest = peak.position + sense * last.behind;
        const double stop = (backwards ? part.breaks().front() : part.breaks().back()) + sense * front[0].behind;
        const double room = going.confined ? sense * (stop - nearest) : HUGE_VAL;
        if (room <= part.tolerance()) continue;
        const double farthest = room < stretch ? stop : nearest + sense * stretch;
        const AxlesAt others = group.peakWithin(std::min(nearest, farthest), std::max(nearest, farthest),
                                                room < stretch ? std::optional(stop) : std::nullopt);
        const double value = last.load * peak.value + others.value;
        if (value <= best.value + noise) continue;
        best = {value, Placement{others.position, backwards, others.approach, false, peak.approach, 0,
                                 std::abs(others.position - nearest)}};
    }
}

void appendVehicleNotes(const Case& loads, const Placement& placement, std::vector<std::string>& notes) {
    if (!loads.vehicle) return;
    const std::vector<Axle>& axles = loads.axles;
    if (loads.vehicle->interruptedLane > 0)
        notes.push_back(phrase("kept {} clear of the axles", figure(loads.vehicle->clearance)));
    if (loads.vehicle->stretch > 0) {
        const double least = axles.back().behind - axles[axles.size() - 2].behind;
        notes.push_back("rear spacing " + figure(least + placement.stretch));
    }
    for (std::size_t k = 0; k < axles.size(); ++k) {
        if (!placement.acts(k)) notes.push_back(phrase("axle {} left off", k + 1));
    }
}

}  // namespace sa
