#include "plastic/statics.h"

#include <algorithm>

namespace sa::plastic {
namespace {

/// Of a coefficient whose terms cancel, no more than this share is left.
constexpr double cancelledTerm = 1e-12;
/// A coefficient this small against the largest is round-off.
constexpr double strayCoefficient = 1e-11;
/// What may be left of an equation of equilibrium.
constexpr double imbalance = 1e-8;

}  // namespace

void Sum::add(int variable, double coefficient) {
    terms_[variable].value += coefficient;
    terms_[variable].size += std::abs(coefficient);
}

void Sum::add(double factor, const std::vector<Term>& terms) {
    for (const Term& term : terms) add(term.unknown, factor * term.coefficient);
}

std::vector<Term> Sum::terms() const {
    std::vector<Term> kept;
    for (const auto& [variable, total] : terms_) {
        if (std::abs(total.value) > cancelledTerm * total.size) kept.push_back({variable, total.value});
    }
    return kept;
}

Statics::Statics(const Frame& frame) : frame_(frame), ends_(frame.memberCount()) {
    listEndMoments();
    listEquations();
}

void Statics::listEndMoments() {
    const std::vector<Member>& members = frame_.structure().members;
    const auto isHinged = [&](std::size_t m, std::size_t end) {
        return (end == 0 ? members[m].releasedI : members[m].releasedJ)[RZ];
    };
    for (std::size_t m = 0; m < members.size(); ++m) {
        for (std::size_t end = 0; end < 2; ++end) {
            if (isHinged(m, end) || frame_.pieces(m).empty()) continue;
            const Place place = frame_.endOf(m, end);
            ends_[m][end] = {addVariable(), frame_.capacity(place), frame_.firstYield() * frame_.elasticMoment(place),
                             frame_.canonical(place).member == m};
            momentScale_ = std::max(momentScale_, frame_.capacity(place));
        }
    }
    if (momentScale_ == 0) momentScale_ = 1;
    // A rigid member's moments do work only in the springs of its semi-rigid ends.
    for (std::size_t m = 0; m < members.size(); ++m) {
        if (!frame_.pieces(m).empty() || members[m].semiRigidEnds.empty()) continue;
        for (std::size_t end = 0; end < 2; ++end) {
            if (!isHinged(m, end)) ends_[m][end] = {addVariable(), momentScale_};
        }
    }
}

/// The residual forces do no work on any displacement that the supports and the solver's constraints allow.
void Statics::listEquations() {
    const Structure& structure = frame_.structure();
    std::vector<Sum> work(frame_.solver().unknownCount());
    const auto act = [&](std::size_t node, const Vector6& force, const std::vector<Term>& size) {
        for (const Freedom freedom : structure.freedoms()) {
            if (force[freedom] == 0) continue;
            for (const Term& term : frame_.solver().terms(node, freedom)) {
                work[term.unknown].add(term.coefficient * force[freedom], size);
            }
        }
    };
    const double forceScale = momentScale_ / structure.size();
    for (std::size_t m = 0; m < frame_.memberCount(); ++m) {
        const Member& member = structure.members[m];
        const Axes axes = structure.chordAxes(member);
        const Vector3 shear = axes.y / member.span;
        const std::array residuals{residualOf(m, 1, 0).terms(), residualOf(m, 0, 1).terms()};
        act(member.i, joined(-shear, -axes.z), residuals[0]);
        act(member.j, joined(shear, {}), residuals[0]);
        act(member.i, joined(shear, {}), residuals[1]);
        act(member.j, joined(-shear, axes.z), residuals[1]);
        if (structure.sections[member.section].A && !member.releasedI[DX] && !member.releasedJ[DX]) {
            const std::vector<Term> axial{{addVariable(), forceScale}};
            act(member.i, joined(-axes.x, {}), axial);
            act(member.j, joined(axes.x, {}), axial);
        }
        if (member.releasedI[DY] || member.releasedJ[DY]) addEquation(residualOf(m, -1, 1));
        for (const double x : member.hinges) addEquation(residualOf(m, 1 - x / member.span, x / member.span));
    }
    for (const Spring& spring : structure.springs)
        act(spring.node, spring.direction(), {{addVariable(), spring.freedom == RZ ? momentScale_ : forceScale}});
    for (const Sum& sum : work) addEquation(sum);
}

Sum Statics::residualOf(std::size_t member, double shareI, double shareJ) const {
    Sum sum;
    for (std::size_t side = 0; side < 2; ++side) {
        const End& end = ends_[member][side];
        if (end.variable) sum.add(side == 0 ? shareI : shareJ, {{*end.variable, end.unit}, {0, -end.elastic}});
    }
    return sum;
}

void Statics::addEquation(const Sum& sum) {
    std::vector<Term> terms = sum.terms();
    double largest = 0;
    for (const Term& term : terms) largest = std::max(largest, std::abs(term.coefficient));
    for (Term& term : terms) term.coefficient /= largest;
    // What is left of the loads where there are none is the elastic solution's round-off.
    std::erase_if(terms, [](const Term& term) { return std::abs(term.coefficient) < strayCoefficient; });
    if (!terms.empty()) equations_.push_back(std::move(terms));
}

std::vector<Term> Statics::usageAt(const Place& place) const {
    const double share = place.x / frame_.span(place.member);
    const double capacity = frame_.capacity(place);
    Sum sum = residualOf(place.member, (1 - share) / capacity, share / capacity);
    sum.add(0, frame_.firstYield() * frame_.elasticMoment(place) / capacity);
    return sum.terms();
}

Bending Statics::bendingOf(std::size_t member, std::span<const double> values) const {
    Bending bending{values[0] * frame_.firstYield()};
    for (std::size_t side = 0; side < 2; ++side) {
        const End& end = ends_[member][side];
        if (end.variable) bending.residual[side] = end.unit * values[*end.variable] - end.elastic * values[0];
    }
    return bending;
}

Bendings Statics::bendingsOf(std::span<const double> values) const {
    Bendings bendings;
    bendings.reserve(ends_.size());
    for (std::size_t m = 0; m < ends_.size(); ++m) bendings.push_back(bendingOf(m, values));
    return bendings;
}

bool Statics::isBalanced(std::span<const double> values) const {
    return std::all_of(equations_.begin(), equations_.end(), [&](const std::vector<Term>& equation) {
        double sum = 0;
        for (const Term& term : equation) sum += term.coefficient * values[term.unknown];
        return std::abs(sum) <= imbalance * std::max(1.0, values[0]);
    });
}

void Statics::requireMechanism(std::span<const double> values) const {
    if (values[0] <= endlessReserve * frame_.utilisation(bendingsOf(values))) return;
    throw Failure(
        "These loads cause no plastic collapse: axial forces, springs and RIGID members, which never yield here, can "
        "carry them without bending. A settlement or temperature alone causes none either. Add a load "
        "across a member, or ask for BUCKLING.");
}

}  // namespace sa::plastic
