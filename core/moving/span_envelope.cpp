#include "moving/span_envelope.h"

#include <algorithm>

#include "analysis/case_choice.h"
#include "members/effects.h"
#include "model/features.h"

namespace sa {
namespace {

using Stage = Train::Stage;

/// The shear is a difference of moments over the span, so the span must not be tiny beside their lever arms.
constexpr double longestArm = 1000;

void include(Range& range, double value) {
    range = unite(range, {value, value});
}

/// Of two quantities with these bounds. The second weight is not negative.
inline Range blend(double first, const Range& a, double second, const Range& b) {
    const Range part = scaled(first, a);
    return {part.min + second * b.min, part.max + second * b.max};
}

inline Powers<4> blend(double first, const Stage& a, double second, const Stage& b) {
    const auto at = [&](std::size_t k) { return first * a.effect[k] + second * b.effect[k]; };
    return {at(0), at(1), at(2), at(3)};
}

/// Takes in a cubic's turning points between two distances, and its value at the second. A call would cost more than
/// the tests that usually end it.
[[gnu::always_inline]] inline void includeTurns(Range& range, const Powers<4>& cubic, double from, double to) {
    include(range, valueAt(cubic, to));
    const Range slope = slopesOf(cubic, to);
    if (slope.min >= 0 || slope.max <= 0) return;
    const Range hull = hullOf(cubic, to);
    if (hull.min >= range.min && hull.max <= range.max) return;
    forEachTurn(cubic, from, to, [&](double t) { include(range, valueAt(cubic, t)); });
}

}  // namespace

std::optional<Bounds> SpanEnvelope::bounds(PathLines& lines, const Effect& effect) {
    if (effect.kind != Effect::Kind::Member || (effect.along != Along::M && effect.along != Along::V)) return {};
    const Leg* leg = lines.loadedLeg(effect);
    if (leg == nullptr) return {};
    if (leg != leg_) {
        leg_ = nullptr;
        distance_.reset();
        applies_ = turnTo(lines, *leg);
        leg_ = leg;
    }
    if (!applies_) return {};

    const double distance = leg->reversed ? leg->span - effect.x : effect.x;
    if (distance_ != distance) search(distance);
    const bool moment = effect.along == Along::M;
    const Range found = moment ? scaled(leg->reversed ? -1 : 1, moment_) : shear_;
    const double noise = moment ? noise_ : noise_ / leg->span;
    return Bounds{{cleaned(found.min, noise), cleaned(found.max, noise)}, noise};
}

bool SpanEnvelope::turnTo(PathLines& lines, const Leg& leg) {
    const Structure& structure = lines.structure();
    const Member& member = structure.members[leg.item];
    if (structure.space || !hasCubicDeflection(structure, member) || !train_->isRecordable()) return false;
    const std::vector<Train::Mark>& axles = train_->passes().front().marks;
    const double length = axles.back().offset - axles.front().offset;
    if (length > longestArm * leg.span) return false;

    const std::array cuts{lines.path().cutAt(leg, false), lines.path().cutAt(leg, true)};
    if (ends_[1].cut == cuts[0]) std::swap(ends_[0], ends_[1]);
    noise_ = 0;
    for (std::size_t end = 0; end < 2; ++end) {
        EndMoment& moment = ends_[end];
        if (moment.cut != cuts[end]) {
            moment.record = train_->record(*lines.ofMomentAt(cuts[end]), std::move(moment.record));
            moment.cut = cuts[end];
        }
        if (!moment.record || moment.record->largestOrdinate > longestArm * leg.span) return false;
        noise_ += moment.record->noise;
    }
    // Of the train's weight times the longest lever arm: the moments about the ends are differences of such products.
    constexpr double roundOff = 1e-14;
    noise_ += roundOff * train_->weight() * (length + lines.path().length());
    level_ = (leg.reversed ? -1 : 1) * structure.chord(member).x / leg.span;

    leg_ = &leg;
    shearWhileClear_ = {};
    for (std::size_t pass = 0; pass < train_->passes().size(); ++pass) {
        prepareCrossing(pass);
        searchClear(pass, -1 / leg.span, 1 / leg.span, shearWhileClear_);
    }
    return true;
}

void SpanEnvelope::prepareCrossing(std::size_t pass) {
    const std::vector<Train::Mark>& axles = train_->passes()[pass].marks;
    const std::vector<double>& stops = train_->passes()[pass].stops;
    const auto stopAt = [&](double position) -> std::size_t {
        return std::upper_bound(stops.begin(), stops.end(), position) - stops.begin() - 1;
    };
    Crossing& crossing = crossings_[pass];
    const std::size_t first = crossing.firstStage = stopAt(leg_->start + axles.front().offset);
    const std::size_t count = stopAt(leg_->end() + axles.back().offset) - first;

    for (std::size_t end = 0; end < 2; ++end) {
        const double joint = end == 0 ? leg_->start : leg_->end();
        const Stage* recorded = &ends_[end].record->stages[pass][first];
        std::vector<Stage>& stages = crossing.stages[end];
        stages.assign(recorded, recorded + count);
        double load = 0;
        double moment = 0;
        auto axle = axles.begin();
        for (std::size_t n = 0; n < count; ++n) {
            for (; axle != axles.end() && joint + axle->offset < stops[first + n + 1]; ++axle) {
                load += level_ * axle->load;
                moment += level_ * axle->load * axle->offset;
            }
            Stage& stage = stages[n];
            stage.effect[0] += load * (stops[first + n] - joint) - moment;
            stage.effect[1] += load;
            stage.slope = slopesOf(stage.effect, stops[first + n + 1] - stops[first + n]);
            if (n > 0) include(stages[n - 1].slope, stage.effect[1]);
        }
    }

    crossing.shearPeaks.clear();
    const double perSpan = 1 / leg_->span;
    for (std::size_t n = 0; n < count; ++n) {
        const Stage& a = crossing.stages[0][n];
        const Stage& b = crossing.stages[1][n];
        const Range slope = blend(-1, a.slope, 1, b.slope);
        if (slope.min > 0 || slope.max < 0) continue;
        const Powers<4> shear = blend(-perSpan, a, perSpan, b);
        const auto keep = [&](double t) { crossing.shearPeaks.push_back({stops[first + n] + t, valueAt(shear, t)}); };
        const double width = stops[first + n + 1] - stops[first + n];
        forEachTurn(shear, 0, width, keep);
        keep(width);
    }
}

void SpanEnvelope::search(double distance) {
    distance_ = distance;
    moment_ = {};
    shear_ = shearWhileClear_;
    const double share = distance / leg_->span;
    const std::size_t passes = train_->passes().size();
    for (std::size_t pass = 0; pass < passes; ++pass) searchCrossing(pass, distance);
    for (std::size_t pass = 0; pass < passes; ++pass) searchClear(pass, 1 - share, share, moment_);
}

/// Here M is the blend of the two ends' stages, less the moment about the section of the axles that have passed it.
void SpanEnvelope::searchCrossing(std::size_t pass, double distance) {
    const Crossing& crossing = crossings_[pass];
    const std::vector<Train::Mark>& axles = train_->passes()[pass].marks;
    const double* stops = &train_->passes()[pass].stops[crossing.firstStage];
    const double perSpan = 1 / leg_->span;
    const double second = distance * perSpan;
    const double first = 1 - second;
    const double section = leg_->start + distance;
    const std::size_t count = crossing.stages[0].size();

    Range moment = moment_;
    Range shear = shear_;
    double load = 0;
    double leverage = 0;
    auto axle = axles.begin();
    double next = section + axle->offset;
    auto peak = crossing.shearPeaks.begin();
    const auto includePeaksUpTo = [&](double position) {
        for (; peak != crossing.shearPeaks.end() && peak->x <= position; ++peak) include(shear, peak->value + load);
    };
    for (std::size_t n = 0; n < count; ++n) {
        const Stage& a = crossing.stages[0][n];
        const Stage& b = crossing.stages[1][n];
        const double low = first * a.slope.min + second * b.slope.min;
        const double high = first * a.slope.max + second * b.slope.max;
        const auto includeTurnsBetween = [&](double from, double to) {
            if (load < low || load > high) return;
            Powers<4> cubic = blend(first, a, second, b);
            cubic[0] -= load * (stops[n] - section) - leverage;
            cubic[1] -= load;
            includeTurns(moment, cubic, from, to);
        };
        double from = 0;
        for (const double end = n + 1 < count ? stops[n + 1] : HUGE_VAL; next < end;) {
            const double t = next - stops[n];
            includeTurnsBetween(from, t);
            includePeaksUpTo(next);
            const double atStart = valueAt(a.effect, t);
            const double atEnd = valueAt(b.effect, t);
            include(moment, first * atStart + second * atEnd - (load * axle->offset - leverage));
            include(shear, (atEnd - atStart) * perSpan + load);
            load += level_ * axle->load;
            leverage += level_ * axle->load * axle->offset;
            include(shear, (atEnd - atStart) * perSpan + load);
            from = t;
            next = ++axle == axles.end() ? HUGE_VAL : section + axle->offset;
        }
        includeTurnsBetween(from, stops[n + 1] - stops[n]);
    }
    includePeaksUpTo(HUGE_VAL);
    moment_ = moment;
    shear_ = shear;
}

/// A blend of the end moments while the train is clear of the member: outwards, for as long as it could matter.
void SpanEnvelope::searchClear(std::size_t pass, double first, double second, Range& found) const {
    const std::vector<Stage>& a = ends_[0].record->stages[pass];
    const std::vector<Stage>& b = ends_[1].record->stages[pass];
    const std::vector<double>& stops = train_->passes()[pass].stops;
    Range range = found;
    const auto mayMatter = [&](const Range& p, const Range& q) {
        const Range hull = blend(first, p, second, q);
        return hull.min < range.min || hull.max > range.max;
    };
    const auto visit = [&](std::size_t n) {
        const Range slope = blend(first, a[n].slope, second, b[n].slope);
        if (slope.min > 0 || slope.max < 0) return;
        includeTurns(range, blend(first, a[n], second, b[n]), 0, stops[n + 1] - stops[n]);
    };
    const std::size_t arrival = crossings_[pass].firstStage;
    const std::size_t departure = arrival + crossings_[pass].stages[0].size();
    for (const std::size_t n : {arrival, departure}) {
        if (n < a.size()) include(range, first * a[n].effect[0] + second * b[n].effect[0]);
    }
    for (std::size_t n = arrival; n > 0 && mayMatter(a[n - 1].soFar, b[n - 1].soFar); --n) visit(n - 1);
    for (std::size_t n = departure; n < a.size() && mayMatter(a[n].toCome, b[n].toCome); ++n) visit(n);
    found = range;
}

}  // namespace sa
