#include "methods/common/macaulay.h"

#include <array>

#include "cells/text.h"

namespace sa::working {
namespace {

/// What is left of the cosine of a right angle.
constexpr double cosineRoundOff = 1e-14;

}  // namespace

void Macaulay::add(const Term& term) {
    if (term.coefficient != 0) terms_[{term.a, term.power}].add(term.coefficient);
}

void Macaulay::addAction(double a, double force, double couple) {
    add({a, 0, -couple});
    add({a, 1, force});
}

void Macaulay::addLoads(std::span<const MemberLoad> loads, const Axes& member, const Axes& frame, double origin) {
    const double sense = dot(member.x, frame.x) > 0 ? 1 : -1;
    for (const MemberLoad& load : loads) {
        const Vector3 direction = load.local ? member.toGlobal(load.direction) : load.direction;
        double across = cleaned(dot(direction, frame.y), cosineRoundOff);
        const double a = origin + sense * load.a;
        switch (load.kind) {
        case MemberLoad::Kind::Point:
            addAction(a, across * load.value, 0);
            break;
        case MemberLoad::Kind::Couple:
            addAction(a, 0, cleaned(dot(direction, frame.z), cosineRoundOff) * load.value);
            break;
        case MemberLoad::Kind::Distributed: {
            if (load.measure == MemberLoad::Measure::Projected) across *= norm(cross(direction, member.x));
            // The load starts at one end and runs on for ever; its opposite starts at the other.
            const double b = origin + sense * load.b;
            const double gradient = across * (load.endValue - load.value) / (load.b - load.a);
            add({a, 2, sense * across * load.value / 2});
            add({a, 3, gradient / 6});
            add({b, 2, -sense * across * load.endValue / 2});
            add({b, 3, -gradient / 6});
            break;
        }
        case MemberLoad::Kind::DistributedCouple: {
            const double about = cleaned(dot(direction, frame.z), cosineRoundOff);
            const double b = origin + sense * load.b;
            const double gradient = about * (load.endValue - load.value) / (load.b - load.a);
            add({a, 1, -sense * about * load.value});
            add({a, 2, -gradient / 2});
            add({b, 1, sense * about * load.endValue});
            add({b, 2, gradient / 2});
            break;
        }
        case MemberLoad::Kind::Temperature:
        case MemberLoad::Kind::Misfit:
        case MemberLoad::Kind::GradientZ:
        case MemberLoad::Kind::Gap:
        case MemberLoad::Kind::Kink:
            break;
        }
    }
}

std::vector<Macaulay::Term> Macaulay::terms() const {
    std::vector<Term> merged;
    for (const auto& [place, total] : terms_) {
        if (total.value() != 0) merged.push_back({place.first, place.second, total.value()});
    }
    return merged;
}

Macaulay Macaulay::integral() const {
    Macaulay result;
    for (const Term& term : terms()) result.add({term.a, term.power + 1, term.coefficient / (term.power + 1)});
    return result;
}

double Macaulay::at(double x, Side side) const {
    CancellingSum sum;
    for (const auto& [place, total] : terms_) {
        if (place.first > x || (place.first == x && side == Side::Before)) break;
        sum.add(total.value() * std::pow(x - place.first, place.second));
    }
    return sum.value();
}

Macaulay Macaulay::before(double end) const {
    Macaulay result;
    result.terms_.insert(terms_.begin(), terms_.lower_bound({end, 0}));
    return result;
}

Expression Macaulay::expression(double factor) const {
    Expression sum;
    for (const Term& term : terms()) sum.add(factor * term.coefficient, bracketOf(term));
    return sum;
}

std::string bracketOf(const Macaulay::Term& term) {
    static constexpr std::array<std::string_view, 6> powers{"⁰", "", "²", "³", "⁴", "⁵"};
    if (term.a == 0) return term.power == 0 ? "" : phrase("x{}", powers.at(term.power));
    return phrase("⟨x − {}⟩{}", figure(term.a), powers.at(term.power));
}

}  // namespace sa::working
