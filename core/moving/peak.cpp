#include "moving/peak.h"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <queue>

#include "cells/require.h"
#include "numeric/roots.h"

namespace sa {
namespace {

constexpr double firstIntervals = 16;
constexpr std::size_t mostSplits = 2000;
constexpr std::size_t mostSummits = 8;

// Heights are fractions of the envelope's size. A parabola as high as that rises 1/64 above the chord of a sixteenth of
// its span; a wheel's tent on a built-in beam, 1/8.
constexpr double firstBulge = 1.0 / 8;
constexpr double firstTent = 1.0 / 2;
/// An interval that can hide no more than this is not split.
constexpr double resolved = 1e-9;
/// Peaks this close are equal, and the one nearest end i wins.
constexpr double tie = 1e-10;
/// A midpoint this close to its chord shows a straight stretch.
constexpr double peakRoundOff = 1e-13;
/// How far from a corner, as a fraction of the member, the value on one side of a step is read.
constexpr double nudge = 1e-9;

struct Sample {
    double x = 0;
    Side side = Side::After;
    Range range;
};

/// The first samples between two breaks.
using Samples = std::vector<Sample>;

Samples sampleBetween(const EnvelopeCurve& curve, double a, double b) {
    const double length = curve.breaks.back();
    const double density = curve.steepEnds ? 2 * firstIntervals : firstIntervals;
    const auto count = static_cast<int>(std::max(2.0, std::ceil(density * (b - a) / length)));
    Samples samples{{a, Side::After}};
    for (int k = 1; k < count; ++k) {
        const double even = static_cast<double>(k) / count;
        samples.push_back({std::lerp(a, b, curve.steepEnds ? (1 - std::cos(std::numbers::pi * even)) / 2 : even)});
    }
    samples.push_back({b, Side::Before});
    for (Sample& sample : samples) sample.range = curve.at(sample.x, sample.side, Bound::None);
    return samples;
}

/// Finds the top of the upper curve, or with sign −1 of the lower curve turned over.
class PeakSearch {
public:
    PeakSearch(const EnvelopeCurve& curve, double sign, double size)
        : curve_(curve), sign_(sign), size_(size), nudge_(nudge * curve.breaks.back()) {}

    Peak top(const std::vector<Samples>& stretches) {
        for (const Samples& samples : stretches) start(samples);
        const double level = candidates_.front().value;
        if (std::all_of(candidates_.begin(), candidates_.end(),
                        [&](const Peak& peak) { return peak.value == level; })) {
            return {candidates_.front().x, Side::After, sign_ * level};
        }
        for (const Samples& samples : stretches) open(samples);
        for (std::size_t splits = 0; !queue_.empty() && !beaten(queue_.top());) {
            const Interval interval = queue_.top();
            queue_.pop();
            if (interval.slack > resolved * size_ && interval.b.x - interval.a.x > 8 * nudge_ &&
                splits++ < mostSplits) {
                split(interval);
            } else {
                leaves_.push_back(interval);
            }
        }
        refineSummits();
        return winner();
    }

private:
    struct Interval {
        Peak a;
        Peak b;
        double bulge = 0;  ///< How far a smooth curve may rise above the middle of the chord.
        double tent = 0;   ///< Likewise, one with corners.
        std::optional<double> corner;
        double slack = 0;  ///< What applies here.
        double ceiling = 0;

        bool operator<(const Interval& other) const { return ceiling < other.ceiling; }
    };

    Peak height(const Sample& sample) const {
        return {sample.x, sample.side, sign_ > 0 ? sample.range.max : -sample.range.min};
    }
    Peak measure(double x, Side side = Side::After) const {
        return height({x, side, curve_.at(x, side, sign_ > 0 ? Bound::Max : Bound::Min)});
    }
    Peak addCandidate(const Peak& peak) {
        candidates_.push_back(peak);
        best_ = std::max(best_, peak.value);
        return peak;
    }
    Peak addSample(const Peak& peak) {
        samples_.push_back(peak);
        best_ = std::max(best_, peak.value);
        return peak;
    }
    bool beaten(const Interval& interval) const { return interval.ceiling < best_ - tie * size_; }

    void start(const Samples& samples) {
        for (const Sample& sample : samples) addCandidate(height(sample));
    }

    /// Where a step may lie on a corner or break, an interval ends just short of it.
    Peak beside(const Peak& peak, double direction) {
        return curve_.steps ? addSample(measure(peak.x + direction * nudge_)) : peak;
    }

    void open(const Samples& samples) {
        if (samples.back().x - samples.front().x <= 64 * nudge_) return;
        for (std::size_t k = 1; k < samples.size(); ++k) {
            const Peak a = height(samples[k - 1]);
            const Peak b = height(samples[k]);
            const bool cornerAtA = k == 1 || isCorner(a.x);
            const bool cornerAtB = k + 1 == samples.size() || isCorner(b.x);
            if (curve_.steps && k > 1 && cornerAtA) addCandidate(measure(a.x, Side::Before));
            push(cornerAtA ? beside(a, 1) : a, cornerAtB ? beside(b, -1) : b, firstBulge * size_, firstTent * size_);
        }
    }

    bool isCorner(double x) const { return curve_.cornerBetween && curve_.cornerBetween(x - nudge_, x + nudge_); }

    void push(const Peak& a, const Peak& b, double bulge, double tent) {
        Interval interval{a, b, bulge, tent};
        if (curve_.cornerBetween) interval.corner = curve_.cornerBetween(a.x + 2 * nudge_, b.x - 2 * nudge_);
        interval.slack = bulge;
        if (interval.corner) interval.slack += curve_.liftBetween ? curve_.liftBetween(a.x, b.x) : tent;
        const double rise = std::abs(b.value - a.value);
        if (interval.corner && curve_.steps) {
            interval.ceiling = std::max(a.value, b.value) + interval.slack;
        } else if (rise < 4 * interval.slack) {
            interval.ceiling = (a.value + b.value) / 2 + interval.slack + rise * rise / (16 * interval.slack);
        } else {
            return;
        }
        if (!beaten(interval)) queue_.push(interval);
    }

    void split(const Interval& whole) {
        const double width = whole.b.x - whole.a.x;
        const double x = whole.corner.value_or(whole.a.x + width / 2);
        const Peak middle = whole.corner ? addCandidate(measure(x)) : addSample(measure(x));
        double bulge = whole.bulge;
        if (!whole.corner) {
            const double above = middle.value - (whole.a.value + whole.b.value) / 2;
            if (std::abs(above) <= peakRoundOff * size_) return;
            bulge = std::max(bulge, 4 * above);
        } else if (curve_.steps) {
            addCandidate(measure(x, Side::Before));
        }
        const auto pushPart = [&](const Peak& a, const Peak& b) {
            const double share = (b.x - a.x) / width;
            push(a, b, bulge * share * share, whole.tent * share);
        };
        pushPart(whole.a, whole.corner ? beside(middle, -1) : middle);
        pushPart(whole.corner ? beside(middle, 1) : middle, whole.b);
    }

    /// A summit is a run of adjoining leaves, on which the curve rises and then falls.
    void refineSummits() {
        std::erase_if(leaves_, [this](const Interval& leaf) { return beaten(leaf); });
        std::sort(leaves_.begin(), leaves_.end(), [](const Interval& p, const Interval& q) { return p.a.x < q.a.x; });
        std::vector<Interval> summits;
        for (std::size_t k = 0; k < leaves_.size(); ++k) {
            const Interval& leaf = leaves_[k];
            const bool adjoins = k > 0 && leaves_[k - 1].b.x == leaf.a.x && leaves_[k - 1].b.value == leaf.a.value;
            const bool valley = adjoins && leaves_[k - 1].a.value > leaf.a.value && leaf.b.value > leaf.a.value;
            if (!adjoins || valley) summits.push_back({.a = leaf.a, .ceiling = leaf.a.value});
            summits.back().b = leaf.b;
            summits.back().ceiling = std::max(summits.back().ceiling, leaf.b.value);
        }
        std::stable_sort(summits.rbegin(), summits.rend());
        summits.resize(std::min(summits.size(), mostSummits));
        for (const Interval& summit : summits) refine(summit.a.x, summit.b.x);
    }

    void refine(double a, double b) {
        const Minimum lowest = findMinimum([this](double x) { return -measure(x).value; }, a, b);
        const Peak rough{lowest.x, Side::After, -lowest.value};
        // A smooth summit is level to round-off over 1e-8 of the member. Its slope places it more closely.
        constexpr double differenceStep = 2e-5;
        const double step = differenceStep * curve_.breaks.back();
        const auto next = std::upper_bound(curve_.breaks.begin(), curve_.breaks.end(), rough.x - step);
        if (rough.x > step && next != curve_.breaks.end() && *next > rough.x + step) {
            const double left = measure(rough.x - step).value;
            const double right = measure(rough.x + step).value;
            const double shift = step * (right - left) / (2 * (2 * rough.value - left - right));
            if (std::abs(shift) < step) {
                const Peak fine = measure(rough.x + shift);
                if (fine.value >= rough.value - 10 * peakRoundOff * size_) {
                    addCandidate(fine);
                    return;
                }
            }
        }
        addSample(rough);
    }

    /// A break, a corner or a refined summit wins over a mere sample of much the same height, as its x is more exact.
    Peak winner() const {
        std::optional<Peak> chosen;
        for (const std::vector<Peak>* peaks : {&candidates_, &samples_}) {
            const double margin = (curve_.steps ? 20 * nudge : tie) * size_;
            double top = -HUGE_VAL;
            for (const Peak& peak : *peaks) top = std::max(top, peak.value);
            if (top < best_ - margin) continue;
            for (const Peak& peak : *peaks) {
                if (peak.value >= top - tie * size_ && (!chosen || peak.x < chosen->x - 100 * nudge_)) chosen = peak;
            }
            break;
        }
        return {chosen->x, chosen->side, sign_ * chosen->value};
    }

    const EnvelopeCurve& curve_;
    double sign_;
    double size_;
    double nudge_;
    double best_ = -HUGE_VAL;
    std::vector<Peak> candidates_;
    std::vector<Peak> samples_;
    std::priority_queue<Interval> queue_;
    std::vector<Interval> leaves_;
};

}  // namespace

Peaks peaksOf(const EnvelopeCurve& curve) {
    SA_REQUIRE(curve.at && curve.breaks.size() >= 2);
    std::vector<Samples> stretches;
    double size = 0;
    for (std::size_t k = 1; k < curve.breaks.size(); ++k) {
        stretches.push_back(sampleBetween(curve, curve.breaks[k - 1], curve.breaks[k]));
        for (const Sample& sample : stretches.back()) {
            const Range& range = sample.range;
            size = std::max({size, -range.min, range.max, range.max - range.min});
        }
    }
    return {PeakSearch(curve, -1, size).top(stretches), PeakSearch(curve, 1, size).top(stretches)};
}

}  // namespace sa
