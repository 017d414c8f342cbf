// Rolling a train over one influence line.

#include <algorithm>
#include <boost/container/small_vector.hpp>
#include <cmath>
#include <limits>

#include "members/effects.h"
#include "moving/long_powers.h"
#include "moving/sketch.h"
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
/// A polynomial of high order costs too much to carry along. A long train is then first rolled over the line's Sketch,
/// and over the line itself only where the sketch, give or take its error, could hold an extreme.
///
/// N is the number of coefficients: the line's, and one more if lanes integrate it.
template <std::size_t N>
class Train::Sweep {
public:
    Sweep(const Train& train, const Line& line) : train_(train), line_(line), breaks_(line.breaks()) {}
    /// Of a fitted line, with the swings of its pieces.
    Sweep(const Train& train, const Line& line, std::span<const Swing> swings, Bound sought) : Sweep(train, line) {
        swings_ = swings;
        if (sought == Bound::Max) reached_.min = -HUGE_VAL;
        if (sought == Bound::Min) reached_.max = HUGE_VAL;
    }

    PlacedRange run() {
        if (!begin()) return found_;
        visitWhatMatters(found_, [this](const Pass& pass, Zone positions) { roll(pass, positions); });
        return finish();
    }

    /// This sweep's line is the sketch of the other's.
    PlacedRange screen(const std::vector<double>& errors, Sweep<LinePiece::capacity>& exact) {
        if (!exact.begin()) return exact.found_;
        survey();
        matchJoints();
        allowFor(errors);
        visitWhatMatters(exact.found_, [&](const Pass& pass, Zone positions) {
            roll<true>(pass, positions);
            exact.rollWhereItMatters(pass, positions, {stints_.data(), stints_.size()});
        });
        return exact.finish();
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
    template <std::size_t>
    friend class Sweep;

    /// Then only the effect's value is carried along, and the rest is summed where it could peak.
    static constexpr bool fitted = N > 6;
    using Carried = Powers<fitted ? 1 : N>;

    /// A break of the line, with the piece that follows it.
    struct Break {
        Carried change;  ///< That piece less the one before, both about the break.
        double onIt;     ///< The ordinate exactly on the break, less the one just before.
        double across;   ///< What that gains if the break is the section, and the load counts on its other side.
        double areaBefore;
        Range hull;
        std::span<const double> powers;  ///< Of a fitted piece.
        double errorChange;              ///< Of a sketch, from the piece before.
    };

    static double sizeOf(const Range& range) { return std::max(range.max, -range.min); }

    /// False if there is nothing to find.
    bool begin() {
        survey();
        found_.noise = (line_.noise + sweepRoundOff * sizeOf(whole_)) * train_.weight_;
        if (train_.travel_) {
            // The train cannot leave, so 0 need not be among its effects.
            placedAt_ = {HUGE_VAL, -HUGE_VAL};
            found_.min.value = HUGE_VAL;
            found_.max.value = -HUGE_VAL;
        } else if (sizeOf(whole_) <= line_.noise) {
            return false;
        }
        matchJoints();
        return true;
    }

    PlacedRange finish() {
        for (Placed* placed : {&found_.min, &found_.max})
            placed->value = placed->placement ? cleaned(placed->value, found_.noise) : 0;
        return found_;
    }

    /// Calls `cover` with the positions of each pass that could beat what is `found`, which it keeps up to date.
    template <typename Cover>
    void visitWhatMatters(const PlacedRange& found, const Cover& cover) const {
        if (train_.travel_) {
            for (const Pass& pass : train_.passes_) cover(pass, betweenStops(pass));
            return;
        }
        std::size_t first = whole_.max > line_.noise ? highest_ : lowest_;
        std::size_t last = whole_.min < -line_.noise ? lowest_ : highest_;
        if (first > last) std::swap(first, last);
        for (const Pass& pass : train_.passes_) cover(pass, {arrival(pass, first), departure(pass, last)});
        const auto mayBeat = [&](std::size_t piece) {
            return train_.weight_ * survey_[piece].hull.max > found.max.value + found.noise ||
                   train_.weight_ * survey_[piece].hull.min < found.min.value - found.noise;
        };
        for (const Pass& pass : train_.passes_) {
            std::size_t before = 0;
            while (before < first && !mayBeat(before)) ++before;
            if (before < first) cover(pass, {arrival(pass, before), arrival(pass, first)});
            std::size_t after = line_.pieceCount() - 1;
            while (after > last && !mayBeat(after)) --after;
            if (after > last) cover(pass, {departure(pass, last), departure(pass, after)});
        }
    }

    Zone betweenStops(const Pass& pass) const {
        const double first = breaks_.front() + pass.extent.to;
        return {first, std::max(first, breaks_.back() + pass.extent.from)};
    }

    void survey() {
        const std::size_t count = line_.pieceCount();
        survey_.resize(count + 1, boost::container::default_init);
        Carried before{};
        Carried largest{};
        double area = 0;
        for (std::size_t index = 0; index <= count; ++index) {
            Carried piece{};
            if (index < count)
                std::copy_n(line_.powers(index).begin(), std::min(piece.size(), line_.order()), piece.begin());
            Break& entry = survey_[index];
            entry = {piece, line_.onBreak(index) - before[0], line_.acrossSection(breaks_[index]), area, {}, {}, 0};
            addTimes(entry.change, -1, before);
            if (index == count) break;

            const double width = line_.width(index);
            if constexpr (fitted) {
                entry.powers = trimmedPowers(line_.powers(index));
                entry.hull = swings_[index].hull;
                before = {swings_[index].endValue};
            } else {
                entry.hull = hullOf(piece, width);
                for (std::size_t k = 0; k < N; ++k) largest[k] = std::max(largest[k], std::abs(piece[k]));
                before = piece;
                shiftOrigin(before, width, std::min(N, line_.order()));
            }
            const auto [low, high] = std::minmax({line_.onBreak(index), line_.onBreak(index + 1)});
            entry.hull = unite(entry.hull, {low, high});
            if (entry.hull.max > whole_.max) highest_ = index;
            if (entry.hull.min < whole_.min) lowest_ = index;
            whole_ = unite(whole_, entry.hull);
            if (!train_.lanes_.empty()) area += line_.areaWithin(index, 0, width);
        }
        const double allowed = mostGrowth * sizeOf(whole_);
        reach_ = breaks_.back() - breaks_.front();
        while (reach_ > train_.tolerance_ && evaluatePolynomial(largest, reach_) > allowed) reach_ /= 2;
    }

    /// Widens a sketch's bounds into the true line's.
    void allowFor(const std::vector<double>& errors) {
        errors_ = errors;
        double area = 0;
        for (std::size_t piece = 0; piece < errors.size(); ++piece) {
            Range& hull = survey_[piece].hull;
            hull = {hull.min - errors[piece], hull.max + errors[piece]};
            survey_[piece].errorChange += errors[piece];
            survey_[piece + 1].errorChange -= errors[piece];
            area += errors[piece] * line_.width(piece);
        }
        const double largest = *std::max_element(errors.begin(), errors.end());
        for (const Lane& lane : train_.lanes_)
            errorOfLanes_ += std::abs(lane.w) * std::min(area, largest * *lane.length);
    }

    /// Rolls over those of the stints that could hold an extreme. They lie about the `positions`, and ascend.
    void rollWhereItMatters(const Pass& pass, Zone positions, std::span<const Stint> stints) {
        // The true effect at the likelier end of the likeliest stint tells how much is needed to matter.
        const auto probe = [&](const Stint& stint, bool atEnd) {
            const auto [from, to] = stint.positions;
            if (from < positions.from || to > positions.to || from == to) return;
            const Zone everywhere{breaks_.front(), breaks_.back()};
            const Placement placement{atEnd ? to : from, pass.backwards, atEnd ? Approach::Before : Approach::After};
            const double value = train_.effect(line_, placement, {&everywhere, 1});
            reached_ = unite(reached_, {value + 2 * found_.noise, value - 2 * found_.noise});
        };
        const Stint* highest = &stints.front();
        const Stint* lowest = highest;
        Range all = highest->bounds;
        for (const Stint& stint : stints) {
            if (stint.bounds.max > all.max) highest = &stint;
            if (stint.bounds.min < all.min) lowest = &stint;
            all = unite(all, stint.bounds);
        }
        if (!mayPeak(all)) return;
        if (mayPeak({HUGE_VAL, all.max})) probe(*highest, highest->rises);
        if (mayPeak({all.min, -HUGE_VAL})) probe(*lowest, !lowest->rises);
        const auto matters = [known = unite(reached_, {found_.min.value, found_.max.value})](const Stint& stint) {
            return stint.bounds.max > known.max || stint.bounds.min < known.min;
        };
        for (auto first = stints.begin(); (first = std::find_if(first, stints.end(), matters)) != stints.end();) {
            const auto end = std::find_if_not(first, stints.end(), matters);
            roll(pass, {first->positions.from, end[-1].positions.to});
            first = end;
        }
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

    /// Fills crossings_, with `joint` as an index of the line's breaks.
    void listCrossings(const Pass& pass, double from, double to) {
        const auto earlier = [](const Crossing& a, const Crossing& b) { return a.position < b.position; };
        Scratch<Crossing> others;
        for (const std::uint32_t index : otherBreaks_) {
            const auto isEarly = [&](const Mark& mark) { return breaks_[index] + mark.offset < from; };
            auto mark = std::partition_point(pass.marks.begin(), pass.marks.end(), isEarly);
            for (; mark != pass.marks.end() && breaks_[index] + mark->offset <= to; ++mark)
                others.push_back(
                    {breaks_[index] + mark->offset, static_cast<std::uint32_t>(mark - pass.marks.begin()), index});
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
            if (fitted && !mark.lane) {
                line_.addPieceTo(sum.data(), passed - 1, position - mark.offset, mark.load);
                continue;
            }
            Powers<N> piece = line_.padded<N>(passed - 1);
            if (mark.lane) piece = integrated(piece);
            shiftOrigin(piece, std::clamp(position - mark.offset - breaks_[passed - 1], 0.0, line_.width(passed - 1)),
                        std::min(N, line_.order() + 1));
            addTimes(sum, mark.load, piece);
        }
        return sum;
    }

    /// Visits every position from one crossing to a later one. On a sketch it only lists the stints between them.
    template <bool sketching = false>
    void roll(const Pass& pass, Zone positions) {
        const Crossing* next = startAt(pass, positions);
        double position = next->position;
        double freshAt = position;
        Carried effect;
        if constexpr (fitted) {
            effect = {summedAt(pass, position).value};
        } else {
            effect = summedAfresh(pass, position);
        }
        double error = sketching ? errorNow(pass) : 0;
        if constexpr (sketching) stints_.resize(crossings_.size(), boost::container::default_init);
        Stint* stint = stints_.data();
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
                    if constexpr (sketching) error += mark.load * crossed.errorChange;
                }
                passed_[next->mark] = std::max<std::size_t>(passed_[next->mark], next->joint + 1);
            } while ((++next)->position <= position + train_.tolerance_);
            const bool last = next->position == HUGE_VAL;
            const double distance = last ? 0 : next->position - position;
            if constexpr (!fitted) {
                if (position + distance - freshAt > reach_) {
                    effect = summedAfresh(pass, position);
                    freshAt = position;
                }
            }
            if constexpr (sketching) {
                const auto [low, high] = std::minmax({exactly, exactly + across});
                const Range hull = unite(hullOf(effect, distance), {low, high});
                *stint++ = {
                    {position, last ? position : next->position}, {hull.min - error, hull.max + error}, effect[1] > 0};
                if (last) stints_.resize(stint - stints_.data(), boost::container::default_init);
            } else {
                offer(exactly, position, Approach::Exactly);
                offer(before, position, Approach::Before);
                offer(effect[0], position, Approach::After);
                if (across != 0) offer(exactly + across, position, Approach::Exactly, true);
            }
            if (last) return;

            if constexpr (fitted) {
                effect[0] = stepOver(pass, position, distance, effect[0]);
            } else {
                if (!sketching && mayPeak(hullOf(effect, distance))) offerTurns(effect, position, distance);
                shiftOrigin(effect, distance);
            }
            position = next->position;
        }
    }

    /// Puts the train just before the first of the crossings about these positions, and returns that.
    const Crossing* startAt(const Pass& pass, Zone positions) {
        // The margin keeps crossings that are simultaneous but for round-off on the same side of the range.
        constexpr double tolerancesOfMargin = 1000;
        const double margin = tolerancesOfMargin * train_.tolerance_;
        const double from = positions.from - margin;
        listCrossings(pass, from, positions.to + margin);
        SA_ASSERT(crossings_.size() > 1);
        passed_.resize(pass.marks.size(), boost::container::default_init);
        for (std::size_t index = 0, passed = breaks_.size(); index < pass.marks.size(); ++index) {
            while (passed > 0 && breaks_[passed - 1] + pass.marks[index].offset >= from) --passed;
            passed_[index] = passed;
        }
        backwards_ = pass.backwards;
        if (train_.travel_) allowed_ = betweenStops(pass);
        return crossings_.data();
    }

    /// How far the effect on a sketch may be from the true one.
    double errorNow(const Pass& pass) const {
        double error = errorOfLanes_ + sweepRoundOff * sizeOf(whole_) * train_.weight_;
        for (std::size_t index = 0; index < pass.marks.size() && passed_[index] > 0; ++index) {
            const Mark& mark = pass.marks[index];
            if (!mark.lane && passed_[index] <= errors_.size()) error += mark.load * errors_[passed_[index] - 1];
        }
        return error;
    }

    bool mayPeak(const Range& hull) const {
        if constexpr (fitted) {
            return hull.max > std::max(found_.max.value, reached_.max) ||
                   hull.min < std::min(found_.min.value, reached_.min);
        }
        return hull.max > found_.max.value || hull.min < found_.min.value;
    }

    struct Summed {
        double value = 0;
        double curvature = 0;  ///< At most, since the last crossing.
    };

    /// On a fitted line, with no load past another break.
    Summed summedAt(const Pass& pass, double position) const {
        Summed sum;
        for (std::size_t index = 0; index < pass.marks.size() && passed_[index] > 0; ++index) {
            const Mark& mark = pass.marks[index];
            const std::size_t piece = passed_[index] - 1;
            const Break& entry = survey_[piece];
            if (mark.lane) sum.value += mark.load * entry.areaBefore;
            if (piece == line_.pieceCount()) continue;
            const double t = std::clamp(position - mark.offset - breaks_[piece], 0.0, line_.width(piece));
            sum.value += mark.load * (mark.lane ? line_.areaWithin(piece, 0, t) : longValueAt(entry.powers, t));
            sum.curvature += std::abs(mark.load) * (mark.lane ? swings_[piece].slope : swings_[piece].curvature);
        }
        return sum;
    }

    /// The effect at the end of a stretch with no crossing, from `start` at its beginning; offers any peak between.
    double stepOver(const Pass& pass, double position, double distance, double start) {
        const auto [end, curvature] = summedAt(pass, position + distance);
        const double bulge = curvature * distance * distance / 8;
        if (std::abs(end - start) < 4 * bulge &&
            mayPeak({std::min(start, end) - bulge, std::max(start, end) + bulge})) {
            const Powers<N> effect = summedAfresh(pass, position);
            offerTurns(effect, position, distance);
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
            for (const double t : turnsOf(effect, distance)) {
                if (t > margin && t < distance - margin) offerAt(t);
            }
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
    std::span<const Swing> swings_;
    Scratch<Break> survey_;
    Range whole_;
    std::size_t highest_ = 0;
    std::size_t lowest_ = 0;
    double reach_ = 0;  ///< How far the running polynomial may be carried.
    Scratch<std::uint32_t> breakOfJoint_;
    Scratch<std::uint32_t> otherBreaks_;
    Scratch<Crossing, 256> crossings_;  ///< The last is at infinity.
    Scratch<std::size_t> passed_;       ///< For each mark, how many breaks it has crossed.
    std::span<const double> errors_;    ///< Of a sketch; likewise the next two.
    double errorOfLanes_ = 0;
    Scratch<Stint, 256> stints_;
    bool backwards_ = false;
    Zone allowed_{-HUGE_VAL, HUGE_VAL};  ///< The positions that end stops leave.
    PlacedRange found_;
    Range reached_{HUGE_VAL, -HUGE_VAL};  ///< Values that a fitted line's extremes are known to pass, or need not.
    Range placedAt_;                      ///< The values at the placements that are kept.
};

std::optional<Train::Record> Train::record(const Line& line, std::optional<Record> spare) const {
    SA_REQUIRE(isRecordable());
    if (line.order() > 4 || line.breaks() != joints_) return {};
    if (!spare) spare.emplace();
    if (!Sweep<4>(*this, line).record(*spare)) return {};
    return spare;
}

PlacedRange Train::sweep(const Line& line, Bound sought) const {
    if (empty()) return {};
    const std::size_t order = line.order() + (lanes_.empty() ? 0 : 1);
    if (order <= 4) return Sweep<4>(*this, line).run();
    if (order <= 6) return Sweep<6>(*this, line).run();
    std::vector<Swing> swings(line.pieceCount());
    for (std::size_t k = 0; k < swings.size(); ++k) swings[k] = swingOf(line.powers(k), line.width(k));
    Sweep<LinePiece::capacity> exact(*this, line, swings, sought);
    // With fewer, a position on the line itself costs little more than one on its sketch.
    constexpr std::size_t fewestMarksToSketch = 6;
    if (passes_.front().marks.size() < fewestMarksToSketch) return exact.run();
    const Sketch sketch = sketchOf(line, swings, joints_);
    if (lanes_.empty()) return Sweep<4>(*this, sketch.line).screen(sketch.errors, exact);
    return Sweep<6>(*this, sketch.line).screen(sketch.errors, exact);
}

}  // namespace sa
