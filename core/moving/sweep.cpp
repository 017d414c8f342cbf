// Rolling a train over one influence line.

#include <algorithm>
#include <boost/container/small_vector.hpp>
#include <cmath>
#include <limits>

#include "members/effects.h"
#include "moving/train.h"

namespace sa {
namespace {

/// Ordinary lines and trains then need no allocation.
template <typename T, std::size_t N = 32>
using Scratch = boost::container::small_vector<T, N>;

/// How far round-off may grow while the running polynomial is carried along, before it is summed afresh.
constexpr double mostGrowth = 2048;
constexpr double sweepRoundOff = 8 * mostGrowth * std::numeric_limits<double>::epsilon();

template <std::size_t N>
void addTimes(Powers<N>& sum, double factor, const Powers<N>& p) {
    for (std::size_t k = 0; k < N; ++k) sum[k] += factor * p[k];
}

/// Spelt out, so that the sum stays in registers.
inline void addTimes(Powers<4>& sum, double factor, const Powers<4>& p) {
    sum = {sum[0] + factor * p[0], sum[1] + factor * p[1], sum[2] + factor * p[2], sum[3] + factor * p[3]};
}

}  // namespace

/// Rolls the train along, carrying its effect as one polynomial in the distance still to go. When a load crosses a
/// break, only the change in the line there is added, so a crossing costs the same however long the train is. Stretches
/// where the whole load on the largest ordinate could not beat what has been found are never visited.
///
/// N is the number of coefficients: the line's, and one more if lanes integrate it.
template <std::size_t N>
class Train::Sweep {
public:
    Sweep(const Train& train, const Line& line) : train_(train), line_(line), breaks_(line.breaks()) {}

    PlacedRange run() {
        survey();
        const double scale = sizeOf(whole_);
        found_.noise = (line_.noise + sweepRoundOff * scale) * train_.weight_;
        if (train_.travel_) return runBetweenStops();
        if (scale <= line_.noise) return found_;
        matchJoints();

        std::size_t first = whole_.max > line_.noise ? highest_ : lowest_;
        std::size_t last = whole_.min < -line_.noise ? lowest_ : highest_;
        if (first > last) std::swap(first, last);
        for (const Pass& pass : train_.passes_) roll(pass, arrival(pass, first), departure(pass, last));
        for (const Pass& pass : train_.passes_) {
            const std::size_t before = firstThatMatters(first);
            if (before < first) roll(pass, arrival(pass, before), arrival(pass, first));
            const std::size_t after = lastThatMatters(last);
            if (after > last) roll(pass, departure(pass, last), departure(pass, after));
        }
        for (Placed* placed : {&found_.min, &found_.max}) {
            if (!placed->placement) placed->value = 0;
        }
        return found_;
    }

    /// The line's breaks must be the path's joints. False if it steps at one.
    bool record(Record& record) {
        survey();
        record.largestOrdinate = sizeOf(whole_);
        const double noise = line_.noise + sweepRoundOff * record.largestOrdinate;
        record.noise = noise * train_.weight_;
        const auto steps = [noise](const Break& at) { return std::abs(at.change[0]) + std::abs(at.onIt) > noise; };
        if (std::any_of(survey_.begin(), survey_.end(), steps)) return false;
        for (std::size_t pass = 0; pass < train_.passes_.size(); ++pass)
            recordPass(train_.passes_[pass], record.stages[pass]);
        return true;
    }

private:
    /// A break of the line, with the piece that follows it.
    struct Break {
        Powers<N> change;  ///< That piece less the one before, both about the break.
        double onIt;       ///< The ordinate exactly on the break, less the one just before.
        double across;     ///< What that gains if the break is the section, and the load counts on its other side.
        double areaBefore;
        Range hull;
        double slope;  ///< The largest on a fitted piece; likewise the curvature.
        double curvature;
    };

    /// A polynomial of high order costs too much to carry along, and is summed only where it could peak.
    static constexpr bool fitted = N > 6;

    static double sizeOf(const Range& range) { return std::max(range.max, -range.min); }

    /// The train cannot leave, so 0 need not be among its effects.
    PlacedRange runBetweenStops() {
        matchJoints();
        placedAt_ = {HUGE_VAL, -HUGE_VAL};
        found_.min.value = HUGE_VAL;
        found_.max.value = -HUGE_VAL;
        for (const Pass& pass : train_.passes_) {
            const double first = breaks_.front() + pass.extent.to;
            allowed_ = {first, std::max(first, breaks_.back() + pass.extent.from)};
            roll(pass, allowed_.from, allowed_.to);
        }
        for (Placed* placed : {&found_.min, &found_.max}) placed->value = cleaned(placed->value, found_.noise);
        return found_;
    }

    void survey() {
        const std::size_t count = line_.pieceCount();
        survey_.resize(count + 1, boost::container::default_init);
        Powers<N> before{};
        Powers<N> largest{};
        double area = 0;
        for (std::size_t index = 0; index <= count; ++index) {
            const Powers<N> piece = index < count ? line_.padded<N>(index) : Powers<N>{};
            Break& entry = survey_[index];
            entry = {piece, line_.onBreak(index) - before[0], line_.acrossSection(breaks_[index]), area, {}, 0, 0};
            addTimes(entry.change, -1, before);
            if (index == count) break;

            const auto [low, high] = std::minmax({line_.onBreak(index), line_.onBreak(index + 1)});
            entry.hull = unite(hullOf(piece, line_.width(index)), {low, high});
            if (entry.hull.max > whole_.max) highest_ = index;
            if (entry.hull.min < whole_.min) lowest_ = index;
            whole_ = unite(whole_, entry.hull);
            for (std::size_t k = 0; k < N; ++k) largest[k] = std::max(largest[k], std::abs(piece[k]));
            if (!train_.lanes_.empty()) area += line_.areaWithin(index, 0, line_.width(index));
            if constexpr (fitted) {
                const auto slope = derivativeOf(piece);
                entry.curvature = sizeOf(hullOf(derivativeOf(slope), line_.width(index)));
                if (!train_.lanes_.empty()) entry.slope = sizeOf(hullOf(slope, line_.width(index)));
            }
            before = piece;
            shiftOrigin(before, line_.width(index), std::min(N, line_.order()));
        }
        const double allowed = mostGrowth * sizeOf(whole_);
        reach_ = breaks_.back() - breaks_.front();
        while (reach_ > train_.tolerance_ && evaluatePolynomial(largest, reach_) > allowed) reach_ /= 2;
    }

    /// Crossings of the path's joints are sorted once for all lines; those of the line's other breaks are not.
    void matchJoints() {
        const std::vector<double>& joints = train_.joints_;
        breakOfJoint_.assign(joints.size(), none);
        std::size_t joint = 0;
        for (std::uint32_t index = 0; index < breaks_.size(); ++index) {
            while (joint < joints.size() && joints[joint] < breaks_[index]) ++joint;
            if (joint < joints.size() && joints[joint] == breaks_[index]) {
                breakOfJoint_[joint] = index;
            } else {
                otherBreaks_.push_back(index);
            }
        }
    }

    double arrival(const Pass& pass, std::size_t piece) const { return breaks_[piece] + pass.marks.front().offset; }
    double departure(const Pass& pass, std::size_t piece) const {
        return breaks_[piece + 1] + pass.marks.back().offset;
    }

    bool mayBeat(const Range& hull) const {
        return train_.weight_ * hull.max > found_.max.value + found_.noise ||
               train_.weight_ * hull.min < found_.min.value - found_.noise;
    }

    std::size_t firstThatMatters(std::size_t limit) const {
        std::size_t piece = 0;
        while (piece < limit && !mayBeat(survey_[piece].hull)) ++piece;
        return piece;
    }

    std::size_t lastThatMatters(std::size_t limit) const {
        std::size_t piece = line_.pieceCount() - 1;
        while (piece > limit && !mayBeat(survey_[piece].hull)) --piece;
        return piece;
    }

    /// Fills crossings_, with `joint` as an index of the line's breaks.
    void listCrossings(const Pass& pass, double from, double to) {
        const auto earlier = [](const Crossing& a, const Crossing& b) { return a.position < b.position; };
        Scratch<Crossing> others;
        for (const std::uint32_t index : otherBreaks_) {
            for (std::uint32_t mark = 0; mark < pass.marks.size(); ++mark) {
                const double position = breaks_[index] + pass.marks[mark].offset;
                if (position >= from && position <= to) others.push_back({position, mark, index});
            }
        }
        if (otherBreaks_.size() > 1) std::sort(others.begin(), others.end(), earlier);
        others.push_back({HUGE_VAL});

        const auto first = std::lower_bound(pass.crossings.begin(), pass.crossings.end(), Crossing{from}, earlier);
        const auto last = std::upper_bound(first, pass.crossings.end(), Crossing{to}, earlier);
        crossings_.resize(others.size() + (last - first), boost::container::default_init);
        Crossing* out = crossings_.data();
        const Crossing* other = others.data();
        for (auto known = first; known != last; ++known) {
            while (other->position < known->position) *out++ = *other++;
            *out = {known->position, known->mark, breakOfJoint_[known->joint]};
            if (out->joint != none) ++out;
        }
        out = std::copy_n(other, others.data() + others.size() - other, out);
        crossings_.resize(out - crossings_.data());
    }

    Powers<N> summedAfresh(const Pass& pass, double position) const {
        Powers<N> sum{};
        for (std::size_t index = 0; index < pass.marks.size(); ++index) {
            const Mark& mark = pass.marks[index];
            const std::size_t passed = passed_[index];
            if (passed == 0) break;
            if (mark.lane) sum[0] += mark.load * survey_[passed - 1].areaBefore;
            if (passed == breaks_.size()) continue;
            Powers<N> piece = line_.padded<N>(passed - 1);
            if (mark.lane) piece = integrated(piece);
            shiftOrigin(piece, std::clamp(position - mark.offset - breaks_[passed - 1], 0.0, line_.width(passed - 1)),
                        std::min(N, line_.order() + 1));
            addTimes(sum, mark.load, piece);
        }
        return sum;
    }

    /// Visits every position from one crossing to a later one.
    void roll(const Pass& pass, double from, double to) {
        // The margin keeps crossings that are simultaneous but for round-off on the same side of the range.
        constexpr double tolerancesOfMargin = 1000;
        const double margin = tolerancesOfMargin * train_.tolerance_;
        listCrossings(pass, from - margin, to + margin);
        passed_.resize(pass.marks.size(), boost::container::default_init);
        for (std::size_t index = 0, passed = breaks_.size(); index < pass.marks.size(); ++index) {
            while (passed > 0 && breaks_[passed - 1] + pass.marks[index].offset >= from - margin) --passed;
            passed_[index] = passed;
        }
        backwards_ = pass.backwards;

        const Crossing* next = crossings_.data();
        double position = next->position;
        double freshAt = position;
        Powers<N> effect = summedAfresh(pass, position);
        for (;;) {
            const double before = effect[0];
            double exactly = before;
            double across = 0;
            do {
                const Mark& mark = pass.marks[next->mark];
                const Break& crossed = survey_[next->joint];
                if (N > 4 && mark.lane) {
                    addTimes(effect, mark.load, integrated(crossed.change));
                } else {
                    addTimes(effect, mark.load, crossed.change);
                    exactly += mark.load * crossed.onIt;
                    across += mark.load * crossed.across;
                }
                passed_[next->mark] = std::max<std::size_t>(passed_[next->mark], next->joint + 1);
            } while ((++next)->position <= position + train_.tolerance_);
            offer(exactly, position, Approach::Exactly);
            offer(before, position, Approach::Before);
            offer(effect[0], position, Approach::After);
            if (across != 0) offer(exactly + across, position, Approach::Exactly, true);
            if (next->position == HUGE_VAL) return;

            const double distance = next->position - position;
            if constexpr (fitted) {
                effect[0] = stepOver(pass, position, distance, effect[0]);
            } else {
                if (next->position - freshAt > reach_) {
                    effect = summedAfresh(pass, position);
                    freshAt = position;
                }
                if (mayPeak(hullOf(effect, distance))) offerTurns(effect, position, distance);
                shiftOrigin(effect, distance);
            }
            position = next->position;
        }
    }

    bool mayPeak(const Range& hull) const { return hull.max > found_.max.value || hull.min < found_.min.value; }

    /// The effect at the end of a stretch with no crossing, from `start` at its beginning; offers any peak between.
    double stepOver(const Pass& pass, double position, double distance, double start) {
        double end = 0;
        double curvature = 0;
        for (std::size_t index = 0; index < pass.marks.size() && passed_[index] > 0; ++index) {
            const Mark& mark = pass.marks[index];
            const std::size_t piece = passed_[index] - 1;
            if (mark.lane) end += mark.load * survey_[piece].areaBefore;
            if (piece == line_.pieceCount()) continue;
            const double t = std::clamp(position + distance - mark.offset - breaks_[piece], 0.0, line_.width(piece));
            end += mark.load * (mark.lane ? line_.areaWithin(piece, 0, t) : evaluatePolynomial(line_.powers(piece), t));
            curvature += std::abs(mark.load) * (mark.lane ? survey_[piece].slope : survey_[piece].curvature);
        }
        const double bulge = curvature * distance * distance / 8;
        if (std::abs(end - start) < 4 * bulge &&
            mayPeak({std::min(start, end) - bulge, std::max(start, end) + bulge})) {
            const Powers<N> effect = summedAfresh(pass, position);
            if (mayPeak(hullOf(effect, distance))) offerTurns(effect, position, distance);
        }
        return end;
    }

    void recordPass(const Pass& pass, std::vector<Stage>& stages) {
        const std::vector<double>& stops = pass.stops;
        stages.resize(stops.size() - 1);
        passed_.assign(pass.marks.size(), 0);
        Powers<N> effect{};
        Range soFar;
        double freshAt = stops.front();
        const Crossing* next = pass.crossings.data();
        for (std::size_t n = 0; n < stages.size(); ++n) {
            for (; next->position < stops[n + 1]; ++next) {
                addTimes(effect, pass.marks[next->mark].load, survey_[next->joint].change);
                passed_[next->mark] = next->joint + 1;
            }
            if (stops[n + 1] - freshAt > reach_) {
                const Powers<N> fresh = summedAfresh(pass, stops[n]);
                effect = {fresh[0], fresh[1], fresh[2], fresh[3]};
                freshAt = stops[n];
            }
            const double width = stops[n + 1] - stops[n];
            const Range hull = hullOf(effect, width);
            soFar = unite(soFar, hull);
            stages[n] = {{effect[0], effect[1], effect[2], effect[3]}, slopesOf(effect, width), soFar, hull};
            shiftOrigin(effect, width);
        }
        for (std::size_t n = stages.size() - 1; n > 0; --n) {
            Stage& before = stages[n - 1];
            before.slope = unite(before.slope, {stages[n].effect[1], stages[n].effect[1]});
            before.toCome = unite(before.toCome, stages[n].toCome);
        }
    }

    void offerTurns(Powers<N> effect, double position, double distance) {
        const auto offerAt = [&](double t) { offer(evaluatePolynomial(effect, t), position + t, Approach::Exactly); };
        const double margin = train_.tolerance_;
        if constexpr (N == 4) {
            forEachTurn(effect, margin, distance - margin, offerAt);
        } else {
            const auto slope = derivativeOf(effect);
            const Range slopes = hullOf(slope, distance);
            if (slopes.min >= 0 || slopes.max <= 0) return;
            for (const double t : rootsWithin(slope, margin, distance - margin)) offerAt(t);
        }
    }

    bool isAllowed(double position, Approach approach) const {
        const double slack = 2 * train_.tolerance_;
        return position >= allowed_.from + (approach == Approach::Before ? slack : -slack) &&
               position <= allowed_.to + (approach == Approach::After ? -slack : slack);
    }

    /// Of positions that tie, the first is kept, so that round-off does not choose among them.
    void offer(double value, double position, Approach approach, bool acrossSection = false) {
        if ((value <= found_.max.value && value >= found_.min.value) || !isAllowed(position, approach)) return;
        if (value > found_.max.value) {
            if (value > placedAt_.max + found_.noise) {
                placedAt_.max = value;
                found_.max.placement = {position, backwards_, approach, acrossSection};
            }
            found_.max.value = value;
        }
        if (value < found_.min.value) {
            if (value < placedAt_.min - found_.noise) {
                placedAt_.min = value;
                found_.min.placement = {position, backwards_, approach, acrossSection};
            }
            found_.min.value = value;
        }
    }

    static constexpr std::uint32_t none = std::numeric_limits<std::uint32_t>::max();

    const Train& train_;
    const Line& line_;
    const std::vector<double>& breaks_;
    Scratch<Break> survey_;
    Range whole_;
    std::size_t highest_ = 0;
    std::size_t lowest_ = 0;
    double reach_ = 0;  ///< How far the running polynomial may be carried.
    Scratch<std::uint32_t> breakOfJoint_;
    Scratch<std::uint32_t> otherBreaks_;
    Scratch<Crossing, 256> crossings_;  ///< The last is at infinity.
    Scratch<std::size_t> passed_;       ///< For each mark, how many breaks it has crossed.
    bool backwards_ = false;
    Zone allowed_{-HUGE_VAL, HUGE_VAL};  ///< The positions that end stops leave.
    PlacedRange found_;
    Range placedAt_;  ///< The values at the placements that are kept.
};

std::optional<Train::Record> Train::record(const Line& line, std::optional<Record> spare) const {
    SA_REQUIRE(isRecordable());
    if (line.order() > 4 || line.breaks() != joints_) return {};
    if (!spare) spare.emplace();
    if (!Sweep<4>(*this, line).record(*spare)) return {};
    return spare;
}

PlacedRange Train::sweep(const Line& line) const {
    if (empty()) return {};
    const std::size_t order = line.order() + (lanes_.empty() ? 0 : 1);
    if (order <= 4) return Sweep<4>(*this, line).run();
    if (order <= 6) return Sweep<6>(*this, line).run();
    return Sweep<LinePiece::capacity>(*this, line).run();
}

}  // namespace sa
