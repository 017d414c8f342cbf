#include "diagrams/trace.h"

#include <algorithm>
#include <numbers>

#include "members/rod.h"
#include "members/soil_pressure.h"
#include "numeric/piecewise.h"
#include "numeric/roots.h"
#include "numeric/stations.h"
#include "results/case_results.h"

namespace sa::drawing {
namespace {

/// Of the largest value: how far a chord may stray from the curve.
constexpr double stray = 0.004;
/// Bounds the samples beside a kink that no break announces.
constexpr int mostHalvings = 4;
/// Of a value: round-off, within which two are level.
constexpr double levelWithin = 1e-8;
/// Of the span: a level stretch shorter than this is a point.
constexpr double shortestStretch = 0.01;

/// Adds what is needed after the trace's last sample, and then `end`.
void refine(Trace& trace, const Sample& end, const Values& values, double tolerance, int halvings) {
    const Sample start = trace.back();
    if (end.x > start.x && halvings > 0) {
        const double x = (start.x + end.x) / 2;
        const Sample middle{x, values(x, Side::After)};
        const Range error{middle.value.min - (start.value.min + end.value.min) / 2,
                          middle.value.max - (start.value.max + end.value.max) / 2};
        // The middle is kept either way, and quarters the error.
        const int more = sizeOf(error) > 4 * tolerance ? halvings - 1 : 0;
        refine(trace, middle, values, tolerance, more);
        return refine(trace, end, values, tolerance, more);
    }
    trace.push_back(end);
}

/// `peaks` must be met exactly.
Trace sampledAlong(const Track& track, std::vector<double> breaks, std::vector<double> peaks, const Values& values) {
    peaks.insert(peaks.end(), track.outline.begin(), track.outline.end());
    for (int k = 1; k < stepsInSpan && !track.curved(); ++k) peaks.push_back(track.span * k / stepsInSpan);
    return sampled(track.span, std::move(breaks), std::move(peaks), values);
}

/// On a bed, what happens at an end or a load dies out within a wave, which may be far shorter than the member.
void addBedWaves(const Structure& structure, std::size_t index, std::vector<double> breaks,
                 std::vector<double>& places) {
    constexpr int stepsInWave = 8;
    const Member& member = structure.members[index];
    if (member.beds.empty()) return;
    const double flexibility = complianceOf(structure.sections[member.section])[RZ];
    const double step =
        2 * std::numbers::pi / stepsInWave / std::pow(member.beds.front().modulus * flexibility / 4, 0.25);
    breaks.insert(breaks.end(), {0, member.span});
    sortUnique(breaks);
    for (std::size_t k = 1; k < breaks.size(); ++k) {
        for (int n = 1; n <= stepsInWave && 2 * n * step < breaks[k] - breaks[k - 1]; ++n)
            places.insert(places.end(), {breaks[k - 1] + n * step, breaks[k] - n * step});
    }
}

/// An envelope has no roots to give its lesser peaks, and a label must not show a sample beside one instead.
void addPeaks(Trace& trace, const Values& values, const Extremes& known) {
    const auto stands = [](double before, double here, double after) {
        return here > 0 && here >= std::max(before, after) && here - std::min(before, after) > levelWithin * here;
    };
    std::vector<double> found;
    for (std::size_t k = 1; k + 1 < trace.size(); ++k) {
        if (trace[k].x == known.min.x || trace[k].x == known.max.x) continue;
        for (const double sign : {1.0, -1.0}) {
            const auto outwards = [sign](const Range& range) { return sign > 0 ? range.max : -range.min; };
            // Beside a corner the peak may lie just short of it, unseen by the samples.
            const std::size_t from = trace[k - 1].x == trace[k].x ? k : k - 1;
            const std::size_t to = trace[k + 1].x == trace[k].x ? k : k + 1;
            if (!stands(outwards(trace[from].value), outwards(trace[k].value), outwards(trace[to].value))) continue;
            const Minimum peak = findMinimum(
                [&](double x) { return -outwards(values(x, x < trace[to].x ? Side::After : Side::Before)); },
                trace[from].x, trace[to].x);
            if (-peak.value > (1 + levelWithin) * outwards(trace[k].value)) found.push_back(peak.x);
        }
    }
    for (const double x : found) trace.push_back({x, values(x, Side::After)});
    std::stable_sort(trace.begin(), trace.end(), [](const Sample& a, const Sample& b) { return a.x < b.x; });
}

}  // namespace

Range rangeOf(const Trace& trace) {
    Range range = trace.front().value;
    for (const Sample& sample : trace) range = unite(range, sample.value);
    return range;
}

Trace sampled(double span, std::vector<double> breaks, std::vector<double> places, const Values& values) {
    const double near = samePlace * span;
    breaks.insert(breaks.end(), {0, span});
    sortUnique(breaks);
    std::sort(places.begin(), places.end());

    Trace coarse;
    auto place = places.begin();
    for (std::size_t k = 1; k < breaks.size(); ++k) {
        coarse.push_back({breaks[k - 1], values(breaks[k - 1], Side::After), true});
        for (; place != places.end() && *place < breaks[k] - near; ++place) {
            if (*place > coarse.back().x + near) coarse.push_back({*place, values(*place, Side::After)});
        }
        coarse.push_back({breaks[k], values(breaks[k], Side::Before), true});
    }
    const double tolerance = stray * sizeOf(rangeOf(coarse));
    Trace trace{coarse.front()};
    for (std::size_t k = 1; k < coarse.size(); ++k) refine(trace, coarse[k], values, tolerance, mostHalvings);
    return trace;
}

Trace traceOf(const Solution& solution, std::size_t member, const Track& track, Along quantity) {
    const std::shared_ptr<const MemberResponse> response = solution.response(member);
    std::vector<double> peaks;
    for (const Ordinate& candidate : response->candidates(quantity)) peaks.push_back(candidate.x);
    return sampledAlong(track, response->breaks(), std::move(peaks), [&](double x, Side side) {
        const double value = cleaned(valueOf(quantity, response->state(x, side)), solution.noise.of(quantity));
        return Range{value, value};
    });
}

Tracer::Tracer(const Analysis& analysis, CaseChoice choice)
    : analysis_(analysis), choice_(choice), bounded_(analysis.isBounded(choice.index)) {
    const Model& model = analysis.model();
    const std::vector<Combination> combinations = analysis.alternatives(choice.index);
    if (!bounded_ && !model.structure.members.empty()) solution_ = analysis.solution(combinations.front());

    memberBreaks_.resize(model.structure.members.size());
    cableBreaks_.resize(model.cables.size());
    std::vector<bool> seen(model.cases.size());
    for (const Combination& combination : combinations) {
        for (const CaseTerm& term : combination) {
            if (seen[term.index]) continue;
            seen[term.index] = true;
            const Loading& loading = model.cases[term.index].loading;
            for (const MemberLoad& load : loading.onMembers) addBreaks(load, memberBreaks_[load.member]);
            for (const MemberLoad& load : loading.onCables) addBreaks(load, cableBreaks_[load.member]);
        }
    }
}

Tracer::Tracer(const Analysis& analysis, CaseChoice choice, std::shared_ptr<const Results> part)
    : analysis_(analysis),
      choice_(choice),
      bounded_(analysis.alternatives(choice.index).size() > 1),
      part_(std::move(part)),
      memberBreaks_(analysis.model().structure.members.size()) {}

std::vector<double> Tracer::breaksOf(std::size_t member) const {
    std::vector<double> breaks = memberBreaks_[member];
    const std::vector<double>& hinges = analysis_.model().structure.members[member].hinges;
    breaks.insert(breaks.end(), hinges.begin(), hinges.end());
    sortUnique(breaks);
    return breaks;
}

Trace Tracer::member(std::size_t index, const Track& track, Along quantity) const {
    if (!solution_) return ofResults(memberEffect(index, quantity), track, breaksOf(index));
    Trace trace = traceOf(*solution_, index, track, quantity);
    if (analysis_.model().structure.members[index].beds.empty()) return trace;
    // A response on a bed also breaks at every wave, where nothing happens that is worth a label.
    const std::vector<double> corners = breaksOf(index);
    for (Sample& sample : trace) sample.corner = std::binary_search(corners.begin(), corners.end(), sample.x);
    return trace;
}

Trace Tracer::pressure(std::size_t index, const Track& track) const {
    const Structure& structure = analysis_.model().structure;
    const SoilPressure soil = soilPressureOf(structure, structure.members[index]);
    const auto pressureOf = [&](const Range& deflections) { return soil.of(deflections); };
    if (!solution_) return ofResults(memberEffect(index, Along::Deflection), track, breaksOf(index), pressureOf);
    Trace trace = member(index, track, Along::Deflection);
    for (Sample& sample : trace) sample.value = pressureOf(sample.value);
    return trace;
}

Trace Tracer::cable(std::size_t index, const Track& track, Effect::OfCable quantity) const {
    if (part_) return {{}, {track.span}};
    std::vector<double> breaks = cableBreaks_[index];
    if (analysis_.model().cables[index].girderHinges == 3) breaks.push_back(track.span / 2);
    return ofResults(cableEffect(index, quantity), track, std::move(breaks));
}

Trace Tracer::ofResults(const Effect& effect, const Track& track, std::vector<double> breaks,
                        const std::function<Range(const Range&)>& shown) const {
    const std::shared_ptr<const Results> results = part_ ? part_ : caseResults(analysis_, choice_.index);
    const Extremes extremes = results->extremes(effect);
    const Values values = [&](double x, Side side) {
        Range range = shown(results->range(placedAt(effect, x, side)));
        if (choice_.bound == Bound::Max) range.min = range.max;
        if (choice_.bound == Bound::Min) range.max = range.min;
        return range;
    };
    std::vector<double> places{extremes.min.x, extremes.max.x};
    if (effect.kind == Effect::Kind::Member) addBedWaves(analysis_.model().structure, effect.item, breaks, places);
    Trace trace = sampledAlong(track, std::move(breaks), std::move(places), values);
    addPeaks(trace, values, extremes);
    return trace;
}

std::vector<Principal> principalValues(const Trace& trace, double Range::*bound, bool corners) {
    const auto at = [&](std::size_t k) { return trace[k].value.*bound; };
    const double level = levelWithin * sizeOf(rangeOf(trace));

    std::vector<Principal> found;
    for (std::size_t first = 0, last = 0; first < trace.size(); first = ++last) {
        while (last + 1 < trace.size() && std::abs(at(last + 1) - at(first)) <= level) ++last;
        const double value = at(first);
        const bool opens = first == 0 || trace[first - 1].x == trace[first].x;
        const bool closes = last + 1 == trace.size() || trace[last + 1].x == trace[last].x;
        const bool peak =
            !opens && !closes && (value - at(first - 1)) * value > 0 && (value - at(last + 1)) * value > 0;
        const bool stretch = trace[last].x - trace[first].x > shortestStretch * trace.back().x;
        if (value == 0 || !(opens || closes || peak || (corners && trace[first].corner))) continue;
        const double lean = stretch || opens == closes ? 0 : opens ? 1 : -1;
        found.push_back(
            {(trace[first].x + trace[last].x) / 2, value, lean, stretch ? trace[last].x - trace[first].x : 0});
    }
    return found;
}

}  // namespace sa::drawing
