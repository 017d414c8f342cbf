#include "plastic/history.h"

#include <algorithm>
#include <map>

#include "cells/text.h"
#include "numeric/complementarity.h"
#include "numeric/stations.h"
#include "numeric/vectors.h"

// Step-by-step elastic–plastic analysis, from event to event (Neal; see collapse.h). The rates at which the yielded
// sections turn solve a linear complementarity problem: each turns at Mp, or stands still and unloads.
//
// While every hinge keeps its place the response is linear, so one step reaches the next event exactly. A hinge under a
// distributed load follows the peak of the moment instead. Its steps are kept short and its rotation is put where it
// stands halfway through each, which leaves an error of the order of the step squared.

namespace sa::plastic {
namespace {

constexpr std::size_t mostSteps = 20'000;
/// Of the arithmetic in all steps together; a few seconds.
constexpr double mostWork = 2e10;
/// Each event costs the cube of the hinges so far. With more members than the first, only so many are followed.
constexpr std::size_t membersFollowedInFull = 500;
constexpr std::size_t hingesOfLarger = 200;
/// A section this close to Mp has yielded, and a load factor this close to collapse is collapse.
constexpr double atYield = 1e-9;
constexpr double atCollapse = 1e-6;
/// A step ends where a new section is this share over Mp. That is found to `eventResolution` of the collapse load.
constexpr double justYielded = 1e-13;
constexpr double eventResolution = 1e-14;
/// A hinge that yields again within this share of the load at which it unloaded is the same event.
constexpr double briefUnloading = 1e-3;
/// A difference in a movement or a position below this share is not reported.
constexpr double unremarkable = 1e-6;
/// A multiple of the solution's noise, for rates that are sums over all the hinges.
constexpr double rateNoise = 100;

/// The farthest that a hinge moves in a step, as a share of its member. Larger frames take longer steps, for speed.
double strideFor(std::size_t members) {
    return members <= 30 ? 2e-4 : members <= 150 ? 1e-3 : 3e-3;
}

/// The effect of a unit plastic rotation at one end of a member.
struct Influence {
    std::vector<double> moments;  // By 2·member + end.
    double deflection = 0;
    double noise = 0;
};

struct Yielded {
    Place place;
    std::size_t event = 0;
    bool turning = true;
};

/// Per unit of load factor.
struct Rates {
    std::vector<double> residuals;  // By 2·member + end.
    double deflection = 0;
    std::vector<bool> turning;
    std::vector<bool> falling;
};

using PlacesByMember = std::vector<std::vector<Place>>;

[[noreturn]] void refuseTooLarge() {
    throw Failure(
        "The frame is too large for its hinges to be followed in order, as very many of them move. The other tables of "
        "SA_PLASTIC still work.");
}

void requireFewHinges(const Frame& frame, std::size_t hinges) {
    if (frame.memberCount() <= membersFollowedInFull || hinges <= hingesOfLarger) return;
    throw Failure(
        phrase("In a frame of more than {} members, at most {} hinges are followed in order, and more sections than "
               "that yield here. MECHANISM lists those that turn, and the other tables of SA_PLASTIC still work.",
               membersFollowedInFull, hingesOfLarger));
}

/// About as many as will yield: the sections that would be beyond Mp at this load if the frame stayed elastic.
std::size_t overloadedSections(const Frame& frame, double factor) {
    std::size_t count = 0;
    for (std::size_t m = 0; m < frame.memberCount(); ++m) {
        for (const Place& place : frame.criticalPlaces(m, {factor})) {
            if (frame.canonical(place).member == m && frame.excess(place, {factor}) > 0) ++count;
        }
    }
    return count;
}

Gauge gaugeOf(const Frame& frame, const Mechanism& mechanism) {
    SA_REQUIRE(!mechanism.hinges.empty());
    const Place& first = mechanism.hinges.front().place;
    Gauge gauge{first.member, first.x, frame.nodeAt(first) ? RZ : DY};
    double largest = unremarkable * frame.structure().size();
    for (std::size_t m = 0; m < frame.memberCount(); ++m) {
        const auto response = mechanism.movement.response(m);
        for (const double x : response->breaks()) {
            const Vector3 moved = translationAt(frame.structure(), m, *response, x);
            for (const Freedom freedom : {DX, DY}) {
                if (std::abs(moved[freedom]) <= largest * (1 + unremarkable)) continue;
                largest = std::abs(moved[freedom]);
                gauge = {m, x, freedom};
            }
        }
    }
    return gauge;
}

class Path {
public:
    Path(const Frame& frame, const Mechanism& mechanism)
        : frame_(frame),
          mechanism_(mechanism),
          collapse_(mechanism.factor()),
          stride_(strideFor(frame.memberCount())),
          history_{gaugeOf(frame, mechanism)},
          elasticDeflection_(read(frame.elastic())),
          residuals_(2 * frame.memberCount()) {}

    History follow() {
        double work = 0;
        for (std::size_t step = 0; factor_ < collapse_ * (1 - atYield); ++step) {
            const auto hinges = static_cast<double>(yielded_.size());
            work += hinges * (hinges * hinges / 2 + 8 * static_cast<double>(frame_.memberCount()));
            requireFewHinges(frame_, yielded_.size());
            if (step == mostSteps || work > mostWork) refuseTooLarge();
            if (!takeStep()) break;
        }
        if (factor_ < collapse_ * (1 - 100 * stride_ * stride_)) {
            throw Failure(
                "The order of the hinges could not be followed to collapse. The collapse load itself is proved.");
        }
        finish();
        return std::move(history_);
    }

private:
    double read(const Solution& solution) const {
        const Gauge& gauge = history_.gauge;
        const Member& member = frame_.structure().members[gauge.member];
        if (gauge.freedom == RZ) return solution.displacements[gauge.x == 0 ? member.i : member.j][RZ];
        return translationAt(frame_.structure(), gauge.member, *solution.response(gauge.member),
                             gauge.x)[gauge.freedom];
    }

    const std::array<Influence, 2>& influencesOf(std::size_t member) {
        const auto [at, isNew] = influences_.try_emplace(member);
        if (!isNew) return at->second;
        const Section& section = frame_.structure().sections[frame_.structure().members[member].section];
        for (std::size_t end = 0; end < 2; ++end) {
            const Solution solution =
                frame_.solver().solve({.onMembers = {kinkAt(member, end == 0 ? 0 : frame_.span(member), 1)}});
            Influence& influence = at->second[end];
            for (const auto& ends : solution.ends)
                influence.moments.insert(influence.moments.end(), {ends[0][RZ], ends[1][RZ]});
            influence.deflection = read(solution);
            influence.noise =
                solution.noise.moment + Noise::share * section.E * section.I.value_or(0) / frame_.span(member);
        }
        return at->second;
    }

    /// A rotation within a member acts on the rest of the frame like its two shares at the ends.
    void addRotation(Rates& rates, const Place& place, double rotation) {
        const double span = frame_.span(place.member);
        const std::array shares{1 - place.x / span, place.x / span};
        for (std::size_t end = 0; end < 2; ++end) {
            const Influence& influence = influencesOf(place.member)[end];
            addScaled(rates.residuals, rotation * shares[end], influence.moments);
            rates.deflection += rotation * shares[end] * influence.deflection;
        }
        const Gauge& gauge = history_.gauge;
        if (gauge.member != place.member || gauge.freedom == RZ) return;
        const Vector3 across = frame_.structure().chordAxes(frame_.structure().members[place.member]).y;
        rates.deflection -=
            rotation * std::min(gauge.x, place.x) * (1 - std::max(gauge.x, place.x) / span) * across[gauge.freedom];
    }

    /// With the yielded sections at these places. Nothing if they form a mechanism.
    std::optional<Rates> ratesAt(const std::vector<Place>& places) {
        const std::size_t count = places.size();
        Matrix relief(count, count);
        std::vector<double> noises;
        std::vector<double> shares(count);
        Complementarity problem;
        for (std::size_t k = 0; k < count; ++k) shares[k] = places[k].x / frame_.span(places[k].member);
        for (std::size_t k = 0; k < count; ++k) {
            const auto& ends = influencesOf(places[k].member);
            const auto at = [&](std::size_t index) {
                return (1 - shares[k]) * ends[0].moments[index] + shares[k] * ends[1].moments[index];
            };
            for (std::size_t r = 0; r < count; ++r) {
                const std::size_t first = 2 * places[r].member;
                relief(k, r) =
                    -places[k].sign * places[r].sign * ((1 - shares[r]) * at(first) + shares[r] * at(first + 1));
            }
            noises.push_back(std::max(ends[0].noise, ends[1].noise));
            problem.offset.push_back(-places[k].sign * frame_.elasticMoment(places[k]));
            problem.noise.push_back(rateNoise * frame_.elastic().noise.moment +
                                    atYield * frame_.capacity(places[k]) / collapse_);
            if (yielded_[k].turning) problem.guess.push_back(k);
        }
        problem.column = [&](std::size_t k) { return Complementarity::Column{rowOf(relief, k), noises[k]}; };
        const LcpSolution solved = solveComplementarity(problem);
        if (!solved.ray.empty()) return std::nullopt;

        const std::vector<double> rotations = leastNormSolution(problem, solved, std::vector<double>(count, 1));
        Rates rates{std::vector<double>(residuals_.size()), elasticDeflection_};
        for (std::size_t k = 0; k < count; ++k) {
            addRotation(rates, places[k], places[k].sign * rotations[k]);
            rates.turning.push_back(solved.z[k] > 0);
            rates.falling.push_back(solved.z[k] == 0 && solved.w[k] > rateNoise * problem.noise[k]);
        }
        return rates;
    }

    Bending bending(std::size_t m) const { return {factor_, {residuals_[2 * m], residuals_[2 * m + 1]}}; }
    Bending bending(std::size_t m, const Rates& rates, double step) const {
        return {factor_ + step,
                {residuals_[2 * m] + step * rates.residuals[2 * m],
                 residuals_[2 * m + 1] + step * rates.residuals[2 * m + 1]}};
    }

    bool coincide(const Place& a, const Place& b) const {
        return a.member == b.member && a.sign == b.sign && a.piece == b.piece &&
               std::abs(a.x - b.x) <= samePlace * frame_.span(a.member);
    }

    PlacesByMember yieldedByMember() const {
        PlacesByMember places(frame_.memberCount());
        for (const Yielded& each : yielded_) places[each.place.member].push_back(each.place);
        return places;
    }

    /// Peaks beyond `threshold` that are not among `known`, nor at an end whose twin is among the `yielded`.
    std::vector<Place> newPeaks(std::size_t m, const Bending& state, double threshold, std::vector<Place> known,
                                const PlacesByMember& yielded) const {
        const auto holds = [&](const std::vector<Place>& places, const Place& place) {
            return std::any_of(places.begin(), places.end(),
                               [&](const Place& other) { return coincide(other, place); });
        };
        std::vector<Place> peaks;
        for (const Place& place : frame_.criticalPlaces(m, state)) {
            if (frame_.excess(place, state) <= threshold) continue;
            const Place peak = frame_.climb(place, state);
            const auto twin = frame_.twinOf(peak);
            if (holds(known, peak) || (twin && holds(yielded[twin->member], *twin))) continue;
            known.push_back(peak);
            peaks.push_back(peak);
        }
        return peaks;
    }

    /// Whether a step to this state takes a new section of the member past Mp, or a hinge too far.
    bool overshoots(std::size_t m, const Bending& state, const PlacesByMember& yielded) const {
        std::vector<Place> followed;
        for (const Place& place : yielded[m]) {
            const Piece& piece = frame_.pieces(m)[place.piece];
            // A hinge may leave a break at any time in a step, so halfway says nothing of where it stood.
            const double allowed = stride_ * frame_.span(m) * (place.x == piece.a || place.x == piece.b ? 0.01 : 1);
            followed.push_back(frame_.climb(place, state));
            if (std::abs(followed.back().x - place.x) > allowed) return true;
        }
        return !newPeaks(m, state, justYielded, std::move(followed), yielded).empty();
    }

    /// Just reaches the next event.
    double stepLength(const Rates& rates, double longest) const {
        const PlacesByMember yielded = yieldedByMember();
        for (std::size_t m = 0; m < frame_.memberCount(); ++m) {
            if (!overshoots(m, bending(m, rates, longest), yielded)) continue;
            for (double safe = 0; longest - safe > eventResolution * collapse_;) {
                const double middle = (safe + longest) / 2;
                (overshoots(m, bending(m, rates, middle), yielded) ? longest : safe) = middle;
            }
        }
        return longest;
    }

    bool takeStep() {
        std::vector<Place> places(yielded_.size());
        for (std::size_t k = 0; k < places.size(); ++k) places[k] = yielded_[k].place;
        std::optional<Rates> rates = ratesAt(places);
        if (!rates) return false;
        double step = stepLength(*rates, collapse_ - factor_);
        bool moves = false;
        for (Place& place : places) {
            const Place halfway = frame_.climb(place, bending(place.member, *rates, step / 2));
            moves |= std::abs(halfway.x - place.x) > samePlace * frame_.span(place.member);
            place = halfway;
        }
        if (auto better = moves ? ratesAt(places) : std::nullopt) {
            rates = std::move(better);
            step = stepLength(*rates, step);
        }

        const double before = factor_;
        factor_ += step;
        addScaled(residuals_, step, rates->residuals);
        deflection_ += step * rates->deflection;
        followYielded(*rates, before);
        addYielded(-atYield);
        return true;
    }

    void followYielded(const Rates& rates, double since) {
        std::vector<Yielded> kept;
        for (std::size_t k = 0; k < yielded_.size(); ++k) {
            const Bending state = bending(yielded_[k].place.member);
            const Yielded moved{frame_.climb(yielded_[k].place, state), yielded_[k].event, rates.turning[k]};
            const auto merges = [&](const Yielded& other) { return coincide(other.place, moved.place); };
            if (std::any_of(kept.begin(), kept.end(), merges)) continue;
            if (rates.falling[k] && frame_.excess(moved.place, state) < -2 * atYield) {
                history_.events[moved.event].unloaded = since;
            } else {
                kept.push_back(moved);
            }
        }
        yielded_ = std::move(kept);
        for (const Yielded& each : yielded_) {
            history_.events[each.event].last = frame_.canonical(each.place);
            history_.events[each.event].unloaded.reset();
        }
    }

    /// Whether two places are one hinge, which may be passing from one member into the next.
    bool isSameHinge(const Place& a, const Place& b, double share) const {
        const double reach = share * std::max(frame_.span(a.member), frame_.span(b.member));
        if (norm(frame_.positionOf(a) - frame_.positionOf(b)) > reach) return false;
        if (a.member == b.member) return a.sign == b.sign;
        const auto twin = frame_.twinOf(frame_.endOf(a.member, a.x < frame_.span(a.member) / 2 ? 0 : 1, a.sign));
        return twin && twin->member == b.member && twin->sign == b.sign;
    }

    std::size_t eventAt(const Place& place, double share) {
        std::vector<HingeEvent>& events = history_.events;
        for (std::size_t k = events.size(); k-- > 0;) {
            const bool gone = events[k].unloaded && *events[k].unloaded < factor_ * (1 - briefUnloading);
            if (!gone && isSameHinge(events[k].last, place, share)) return k;
        }
        const double factor = factor_ < collapse_ * (1 - atCollapse) ? factor_ : collapse_;
        events.push_back({frame_.canonical(place), frame_.canonical(place), factor, deflection_});
        return events.size() - 1;
    }

    void addYielded(double threshold) {
        PlacesByMember yielded = yieldedByMember();
        for (std::size_t m = 0; m < frame_.memberCount(); ++m) {
            for (const Place& peak : newPeaks(m, bending(m), threshold, yielded[m], yielded)) {
                yielded_.push_back({peak, eventAt(peak, 3 * stride_)});
                history_.events[yielded_.back().event].unloaded.reset();
                yielded[m].push_back(peak);
            }
        }
    }

    void finish() {
        addYielded(-atCollapse);
        for (std::size_t m = 0; m < frame_.memberCount(); ++m) history_.atCollapse.push_back(bending(m));
        history_.atCollapse = scaled(history_.atCollapse, collapse_ / factor_);
        factor_ = collapse_;
        for (const Hinge& hinge : mechanism_.hinges) {
            const auto known =
                std::find_if(history_.events.rbegin(), history_.events.rend(), [&](const HingeEvent& event) {
                    return !event.turns && !event.unloaded && isSameHinge(event.last, hinge.place, 30 * stride_);
                });
            HingeEvent& event = known != history_.events.rend() ? *known : history_.events[eventAt(hinge.place, 0)];
            const bool moved = event.last.member != event.formed.member ||
                               std::abs(event.last.x - event.formed.x) > unremarkable * frame_.span(event.last.member);
            event.last = moved ? hinge.place : event.formed;
            event.turns = true;
            event.unloaded.reset();
        }
    }

    const Frame& frame_;
    const Mechanism& mechanism_;
    double collapse_;
    double stride_;
    History history_;
    double elasticDeflection_;
    std::map<std::size_t, std::array<Influence, 2>> influences_;
    double factor_ = 0;
    std::vector<double> residuals_;
    double deflection_ = 0;
    std::vector<Yielded> yielded_;
};

}  // namespace

History followHinges(const Frame& frame, const Mechanism& mechanism) {
    requireFewHinges(frame, std::max(mechanism.hinges.size(), overloadedSections(frame, mechanism.factor())));
    return Path(frame, mechanism).follow();
}

}  // namespace sa::plastic
