#include "moving/sketch.h"

#include <algorithm>
#include <utility>

#include "members/effects.h"

namespace sa {
namespace {

class Sketcher {
public:
    Sketcher(const Line& line, std::span<const Swing> swings)
        : line_(line),
          swings_(swings),
          breaks_(line.breaks()),
          sketch_{Line(breaks_.front(), line.tolerance(), line.pieceCount())} {
        // It sets only the speed: a coarser sketch is quicker to roll over, but leaves more to be tried on the line.
        constexpr double share = 0.04;
        for (const Swing& swing : swings)
            allowed_ = std::max({allowed_, share * swing.hull.max, -share * swing.hull.min});
        allowed_ = std::max(allowed_, line.noise);
        sketch_.line.noise = line.noise;
        sketch_.line.closeAt(breaks_.front(), line.onBreak(0));
        sketch_.errors.reserve(line.pieceCount());
    }

    /// Follows the line from one of its breaks to a later one.
    void follow(std::size_t first, std::size_t last) {
        Powers<4> cubic = cubicFor(breaks_[first], breaks_[last]);
        const Range miss = missOf(cubic, first, last);
        const double error = (miss.max - miss.min) / 2;
        if (error > allowed_ && last - first > 1) {
            const std::size_t middle = bestBreak(first, last);
            follow(first, middle);
            return follow(middle, last);
        }
        cubic[0] += miss.min + error;
        sketch_.line.append(breaks_[last], cubic);
        sketch_.line.closeAt(breaks_[last], line_.onBreak(last));
        sketch_.errors.resize(sketch_.line.pieceCount());
        if (!sketch_.errors.empty()) sketch_.errors.back() = std::max(sketch_.errors.back(), error);
        if (const double change = line_.acrossSection(breaks_[last]); change != 0)
            sketch_.line.markSection(breaks_[last], change);
    }

    Sketch take() { return std::move(sketch_); }

private:
    /// Through Chebyshev's nodes. On a sliver the higher powers would be all round-off.
    Powers<4> cubicFor(double a, double b) const {
        constexpr double sliver = 1e6;
        if (b - a < sliver * line_.tolerance()) return {};
        constexpr std::array nodes{0.038, 0.309, 0.691, 0.962};
        return powersThrough(nodes, b - a, [&](double t) { return line_.at(a + t); });
    }

    /// Bounds the line less the cubic, which starts at break `first`.
    Range missOf(Powers<4> cubic, std::size_t first, std::size_t last) const {
        Range miss{HUGE_VAL, -HUGE_VAL};
        for (std::size_t k = first; k < last; ++k) {
            if (k > first) miss = unite(miss, {line_.onBreak(k) - cubic[0], line_.onBreak(k) - cubic[0]});
            const std::span<const double> start = line_.powers(k);
            const Swing& swing = swings_[k];
            const double perWidth = 1 / line_.width(k);
            const double chord = (swing.endValue - start[0]) * perWidth;
            const Powers<4> rest{start[0] - cubic[0], start[1] - cubic[1],
                                 (3 * chord - 2 * start[1] - swing.endSlope) * perWidth - cubic[2],
                                 (start[1] + swing.endSlope - 2 * chord) * perWidth * perWidth - cubic[3]};
            const Range hull = hullOf(rest, line_.width(k));
            miss = unite(miss, {hull.min - swing.offCubic, hull.max + swing.offCubic});
            shiftOrigin(cubic, line_.width(k));
        }
        return miss;
    }

    /// The sharpest corner, if there is one that matters; else the break halfway.
    std::size_t bestBreak(std::size_t first, std::size_t last) const {
        std::size_t best = (first + last) / 2;
        double sharpest = allowed_;
        for (std::size_t k = first + 1; k < last; ++k) {
            const Swing& before = swings_[k - 1];
            const std::span<const double> after = line_.powers(k);
            const double arm = std::min(breaks_[k] - breaks_[first], breaks_[last] - breaks_[k]);
            const double corner = std::abs(after[0] - before.endValue) + arm * std::abs(after[1] - before.endSlope);
            if (corner <= sharpest) continue;
            sharpest = corner;
            best = k;
        }
        return best;
    }

    const Line& line_;
    std::span<const Swing> swings_;
    const std::vector<double>& breaks_;
    Sketch sketch_;
    double allowed_ = 0;
};

}  // namespace

Sketch sketchOf(const Line& line, std::span<const Swing> swings, std::span<const double> joints) {
    SA_REQUIRE(swings.size() == line.pieceCount());
    Sketcher sketcher(line, swings);
    const std::vector<double>& breaks = line.breaks();
    auto joint = joints.begin();
    for (std::size_t first = 0, last = 1; last < breaks.size(); ++last) {
        while (joint != joints.end() && *joint < breaks[last]) ++joint;
        const bool isJoint = joint != joints.end() && *joint == breaks[last];
        if (isJoint || last + 1 == breaks.size() || line.acrossSection(breaks[last]) != 0)
            sketcher.follow(std::exchange(first, last), last);
    }
    return sketcher.take();
}

}  // namespace sa
