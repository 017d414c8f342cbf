#include "members/bedded_beam.h"

#include <algorithm>

#include "cells/problem.h"
#include "cells/text.h"
#include "members/load_actions.h"
#include "numeric/piecewise.h"
#include "numeric/polynomial.h"
#include "numeric/round_off.h"
#include "numeric/vectors.h"

namespace sa {
namespace {

using bending::Deflection;
using bending::Force;
using bending::Moment;
using bending::Slope;

/// Over a piece of this many radians, this many terms of an exponential's series reach round-off.
constexpr double radiansInPiece = 1.5;
constexpr std::size_t bedTerms = 24;
/// exp(−38) is below round-off.
constexpr double decayToNothing = 38;
/// About 50 MB, and a tenth of a second.
constexpr double mostBedPieces = 200'000;

BendingState bendingPart(const SectionState& state) {
    return {state.displacement[DY], state.displacement[RZ], state.force[DY], state.force[RZ]};
}

/// The terms of the piece's series at a distance t: its coefficients times the powers of t.
std::array<BendingState, bedTerms> termsAt(const BeddedPiece& piece, const BendingState& start, double t, bool loaded) {
    std::array<BendingState, bedTerms> terms;
    terms[0] = start;
    const DistributedActions& actions = piece.actions;
    for (std::size_t k = 0; k + 1 < bedTerms; ++k) {
        const auto& [w, slope, force, moment] = terms[k];
        BendingState rate{slope + piece.shearCompliance * force, piece.bendingCompliance * moment, piece.modulus * w,
                          -force};
        if (loaded && k == 0)
            addScaled(rate, 1, BendingState{0, actions.strain[RZ], -actions.load[DY], -actions.load[RZ]});
        if (loaded && k == 1) addScaled(rate, t, BendingState{0, 0, -actions.slope[DY], -actions.slope[RZ]});
        const double share = t / static_cast<double>(k + 1);
        for (std::size_t c = 0; c < rate.size(); ++c) terms[k + 1][c] = share * rate[c];
    }
    return terms;
}

BendingState advanced(const BeddedPiece& piece, const BendingState& start, double t, bool loaded) {
    const auto terms = termsAt(piece, start, t, loaded);
    BendingState sum{};
    for (auto term = terms.rbegin(); term != terms.rend(); ++term) addScaled(sum, 1, *term);
    return sum;
}

/// The particular solution that has no wave in it.
BendingState followingLoad(const BeddedPiece& piece, double t) {
    const DistributedActions& actions = piece.actions;
    const double couple = actions.load[RZ] + actions.slope[RZ] * t;
    return {(actions.load[DY] + actions.slope[DY] * t - actions.slope[RZ]) / piece.modulus,
            actions.slope[DY] / piece.modulus + piece.shearCompliance * couple, -couple,
            (piece.shearCompliance * actions.slope[RZ] - actions.strain[RZ]) / piece.bendingCompliance};
}

using Pair = std::array<double, 2>;

/// The states that meet every condition to the left of a section: `particular` plus any multiples of the two `free`.
struct StateFamily {
    BendingState particular{};
    std::array<BendingState, 2> free{};

    BendingState with(const Pair& multiples) const {
        BendingState state = particular;
        for (const std::size_t k : {0, 1}) addScaled(state, multiples[k], free[k]);
        return state;
    }
};

/// A family's former multiples in terms of its new ones.
struct Rebasing {
    Pair offset{};
    std::array<Pair, 2> columns{Pair{1, 0}, Pair{0, 1}};

    Pair operator()(const Pair& multiples) const {
        Pair former = offset;
        for (const std::size_t k : {0, 1}) addScaled(former, multiples[k], columns[k]);
        return former;
    }
};

void rebase(StateFamily& family, const Rebasing& change) {
    const StateFamily homogeneous{.free = family.free};
    family = {family.with(change.offset), {homogeneous.with(change.columns[0]), homogeneous.with(change.columns[1])}};
}

/// Makes the free states orthonormal, and the particular one orthogonal to them.
Rebasing orthonormalise(StateFamily& family, const BendingState& scales) {
    const auto product = [&](const BendingState& p, const BendingState& q) {
        double sum = 0;
        for (std::size_t c = 0; c < p.size(); ++c) sum += p[c] / scales[c] * (q[c] / scales[c]);
        return sum;
    };
    const double first = product(family.free[0], family.free[0]);
    const double share = product(family.free[0], family.free[1]) / first;
    BendingState rest = family.free[1];
    addScaled(rest, -share, family.free[0]);
    const double second = product(rest, rest);
    const double alongRest = product(family.particular, rest) / second;
    const Rebasing change{{share * alongRest - product(family.particular, family.free[0]) / first, -alongRest},
                          {Pair{1 / std::sqrt(first), 0}, Pair{-share / std::sqrt(second), 1 / std::sqrt(second)}}};
    rebase(family, change);
    return change;
}

/// The moment is 0 there, which takes one freedom; the kink gives one back.
Rebasing passHinge(StateFamily& family) {
    const double size = std::hypot(family.free[0][Moment], family.free[1][Moment]);
    const Pair along{family.free[0][Moment] / size, family.free[1][Moment] / size};
    const double cancelling = -family.particular[Moment] / size;
    const Rebasing change{{cancelling * along[0], cancelling * along[1]}, {Pair{along[1], -along[0]}, Pair{}}};
    rebase(family, change);
    family.particular[Moment] = family.free[0][Moment] = 0;
    family.free[1][Slope] = 1;
    return change;
}

void passPiece(StateFamily& family, const BeddedPiece& piece) {
    const double length = piece.b - piece.a;
    if (piece.undisturbed) {
        // The waves from either side have died out, so leaving this stretch out of their way changes nothing.
        addScaled(family.particular, -1, followingLoad(piece, 0));
        addScaled(family.particular, 1, followingLoad(piece, length));
        return;
    }
    family.particular = advanced(piece, family.particular, length, true);
    for (BendingState& state : family.free) state = advanced(piece, state, length, false);
}

/// The multiples that give this deflection and moment. Cramer's rule keeps the digits of the bed's small share in a
/// short beam.
Pair multiplesFor(const StateFamily& family, double deflection, double moment) {
    const auto& [p, q] = family.free;
    const double w = deflection - family.particular[Deflection];
    const double m = moment - family.particular[Moment];
    const double determinant = p[Deflection] * q[Moment] - q[Deflection] * p[Moment];
    return {(w * q[Moment] - q[Deflection] * m) / determinant, (p[Deflection] * m - w * p[Moment]) / determinant};
}

}  // namespace

BendingState BeddedPiece::at(double t) const {
    return undisturbed ? followingLoad(*this, t) : advanced(*this, start, t, true);
}

std::vector<double> BeddedPiece::powersOf(bending::Index component) const {
    SA_REQUIRE(!undisturbed);
    std::vector<double> powers;
    powers.reserve(bedTerms);
    for (const BendingState& term : termsAt(*this, start, 1, true)) powers.push_back(term[component]);
    return powers;
}

std::vector<double> BeddedPiece::turnsOf(bending::Index component) const {
    if (undisturbed) return {};
    const auto terms = termsAt(*this, start, b - a, true);
    std::vector<double> rate;
    for (std::size_t k = 1; k < bedTerms; ++k) rate.push_back(static_cast<double>(k) * terms[k][component]);
    const double negligible = std::numeric_limits<double>::epsilon() * largestMagnitude(rate);
    while (!rate.empty() && std::abs(rate.back()) <= negligible) rate.pop_back();
    std::vector<double> turns = rootsWithin(rate, flatEnd, 1 - flatEnd);
    scaleBy(turns, b - a);
    return turns;
}

BeddedBeam::BeddedBeam(const Structure& structure, const Member& member)
    : rod_(structure, member), name_(member.name), span_(member.span), beds_(member.beds), hinges_(member.hinges) {
    SA_REQUIRE(member.isPrismatic() && !beds_.empty() && beds_.front().modulus > 0);
    // The solutions are exp(s·x) with s⁴ − shear·s² + flexure² = 0.
    const double modulus = beds_.front().modulus;
    const Vector6 compliance = rod_.compliance(0);
    const double shear = modulus * compliance[DY];
    const double flexure = std::sqrt(modulus * compliance[RZ]);
    const double mean = std::sqrt(shear + 2 * flexure) / 2;
    const bool waves = shear <= 2 * flexure;
    fastestRate_ = waves ? std::sqrt(flexure) : mean + std::sqrt(shear - 2 * flexure) / 2;
    slowestDecay_ = waves ? mean : flexure / fastestRate_;

    const double length = fastestRate_ * span_ > 1 ? 1 / fastestRate_ : span_;
    const double rigidity = compliance[RZ] > 0 ? 1 / compliance[RZ] : modulus * std::pow(length, 4);
    scales_ = {length, 1, rigidity / (length * length), rigidity / length};
}

std::vector<BeddedBeam::Step> BeddedBeam::stepsUnder(std::span<const MemberLoad> loads) const {
    std::vector<double> breaks = hinges_;
    breaks.insert(breaks.end(), {0, span_});
    for (const Bed& bed : beds_) breaks.insert(breaks.end(), {bed.a, bed.b});
    for (const MemberLoad& load : loads) addBreaks(load, breaks);
    sortUnique(breaks);

    const Vector6 compliance = rod_.compliance(0);
    const DistributedActions strains = rod_.freeStrains(loads);
    std::vector<Step> steps;
    LoadWalk walk(loads);
    for (std::size_t k = 0; k < breaks.size(); ++k) {
        const double x = breaks[k];
        SectionState jump;
        walk.advance(x, [&](const MemberLoad& load) { stepOver(load, localDirection(load, rod_.axes(0)), jump); });
        const Bed& bed = pieceAt(beds_, x, Side::After);
        const double end = breaks[std::min(k + 1, breaks.size() - 1)];
        cut({{x, end, bed.a <= x && x < bed.b ? bed.modulus : 0, compliance[DY], compliance[RZ], strains},
             bendingPart(jump),
             std::binary_search(hinges_.begin(), hinges_.end(), x)},
            walk.acting(), steps);
    }
    return steps;
}

/// Appends the pieces of a stretch on which nothing breaks.
void BeddedBeam::cut(Step step, std::span<const MemberLoad* const> acting, std::vector<Step>& steps) const {
    const BeddedPiece whole = step.piece;
    const auto divide = [&](double a, double b, bool undisturbed) {
        const bool single = undisturbed || whole.modulus == 0;
        const double count = single ? 1 : std::max(1.0, std::ceil((b - a) * fastestRate_ / radiansInPiece));
        // Positions along the member must also tell a piece's ends apart, to several digits.
        constexpr double mostRadians = 1e9;
        if (!(static_cast<double>(steps.size()) + count <= mostBedPieces && fastestRate_ * span_ <= mostRadians)) {
            throw Failure(phrase("The FOUNDATION under {} is too stiff against the member to work with. Check the "
                                 "units of k and of the section, or put fewer loads on one member.",
                                 name_),
                          beds_.front().row);
        }
        for (std::size_t k = 0; k < static_cast<std::size_t>(count); ++k) {
            BeddedPiece& piece = step.piece;
            piece.a = std::lerp(a, b, static_cast<double>(k) / count);
            piece.b = std::lerp(a, b, static_cast<double>(k + 1) / count);
            piece.undisturbed = undisturbed;
            for (const MemberLoad* load : acting) piece.actions.add(*load, rod_.axes(0), piece.a);
            steps.push_back(step);
            step = {whole};
        }
    };
    if (whole.modulus == 0 || (whole.b - whole.a) * slowestDecay_ <= 3 * decayToNothing)
        return divide(whole.a, whole.b, false);
    const double reach = decayToNothing / slowestDecay_;
    divide(whole.a, whole.a + reach, false);
    divide(whole.a + reach, whole.b - reach, true);
    divide(whole.b - reach, whole.b, false);
}

BeddedBeam::Bent BeddedBeam::solve(const Ends& ends, std::span<const MemberLoad> loads) const {
    const std::vector<Step> steps = stepsUnder(loads);
    const StateFamily first{{ends.deflections[0], 0, 0, ends.moments[0]},
                            {BendingState{0, 1, 0, 0}, BendingState{0, 0, scales_[Force], 0}}};
    struct Record {
        Rebasing hinge;
        Rebasing orthonormal;
        StateFamily family;
    };
    std::vector<Record> records(steps.size());
    StateFamily family = first;
    double radians = 0;
    for (std::size_t k = 0; k < steps.size(); ++k) {
        const BeddedPiece& piece = steps[k].piece;
        if (steps[k].hinged) records[k].hinge = passHinge(family);
        addScaled(family.particular, 1, steps[k].jump);
        // Not in a short beam, where it would mix the bed's small forces with the beam's large ones.
        if (radians > radiansInPiece) {
            records[k].orthonormal = orthonormalise(family, scales_);
            radians = 0;
        }
        records[k].family = family;
        passPiece(family, piece);
        radians += (piece.b - piece.a) * fastestRate_;
    }

    Pair multiples = multiplesFor(family, ends.deflections[1], ends.moments[1]);
    Bent bent{std::vector<BeddedPiece>(steps.size() - 1), {BendingState{}, family.with(multiples)}};
    for (std::size_t k = steps.size(); k-- > 0;) {
        if (k < bent.pieces.size()) {
            bent.pieces[k] = steps[k].piece;
            bent.pieces[k].start = records[k].family.with(multiples);
        }
        multiples = records[k].hinge(records[k].orthonormal(multiples));
    }
    bent.ends[0] = first.with(multiples);
    return bent;
}

}  // namespace sa
