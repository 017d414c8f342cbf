#include "methods/flexibility/portions.h"

#include <algorithm>

#include "cells/text.h"
#include "members/straight_rod.h"
#include "methods/common/macaulay.h"
#include "methods/flexibility/force_solution.h"
#include "model/topology.h"
#include "numeric/piecewise.h"
#include "numeric/stations.h"

namespace sa::working {
namespace {

using Coefficients = std::vector<double>;

/// In lengths of the portion. From further away its terms would cancel, and six digits of them would say nothing.
constexpr double furthestOrigin = 20;
constexpr std::size_t mostNodesAway = 4;

std::string polynomialText(const Coefficients& coefficients) {
    Expression sum;
    for (std::size_t k = 0; k < coefficients.size(); ++k) sum.add(coefficients[k], bracketOf({0, static_cast<int>(k)}));
    return sum.text();
}

/// By statics, in the distance t from the portion's start: F′ = −q, and M′ = −t × F − m.
Coefficients forceFromStart(const ForceSystem& system, const Portion& portion) {
    const Axes axes = system.space().rod(portion.member).axes(0);
    const Vector6 start = system.response(portion.member).state(portion.from, Side::After).force;
    DistributedActions actions;
    for (const MemberLoad& each : system.loadsOn(portion.member)) {
        if (extentOf(each) == Extent::FromAToB && each.a <= portion.from && portion.from < each.b)
            actions.add(each, axes, portion.from);
    }
    const Freedom freedom = portion.freedom;
    if (freedom < RX) return {start[freedom], -actions.load[freedom], -actions.slope[freedom] / 2};
    const auto about = [&](const Vector6& force) { return cross({1, 0, 0}, linearPart(force))[freedom - RX]; };
    return {start[freedom], -about(start) - actions.load[freedom], (about(actions.load) - actions.slope[freedom]) / 2,
            about(actions.slope) / 6};
}

/// In the portion's x. Horner's scheme, with t = origin − from ± x.
Coefficients forceFromOrigin(const ForceSystem& system, const Portion& portion) {
    const Coefficients fromStart = forceFromStart(system, portion);
    Coefficients shifted(fromStart.size());
    for (auto coefficient = fromStart.rbegin(); coefficient != fromStart.rend(); ++coefficient) {
        for (std::size_t k = shifted.size(); k-- > 0;) {
            shifted[k] *= portion.origin.position - portion.from;
            shifted[k] += k == 0 ? *coefficient : portion.origin.backwards ? -shifted[k - 1] : shifted[k - 1];
        }
    }
    double noise = system.noise(portion.freedom);
    for (double& coefficient : shifted) {
        coefficient = cleaned(signOf(Along(portion.freedom)) * coefficient, noise);
        noise /= portion.limits()[1];
    }
    return shifted;
}

SectionState stateWithin(const ForceSystem& system, const Portion& portion, double position) {
    return system.response(portion.member).state(position, position < portion.to ? Side::After : Side::Before);
}

Coefficients forceAtQuarters(const ForceSystem& system, const Portion& portion) {
    Coefficients values;
    for (const double part : {0.0, 0.25, 0.5, 0.75, 1.0}) {
        const SectionState state = stateWithin(system, portion, std::lerp(portion.from, portion.to, part));
        values.push_back(cleaned(valueOf(Along(portion.freedom), state), system.noise(portion.freedom)));
    }
    return values;
}

/// The forces of one stretch, from the origin that it has.
std::vector<Portion> forcesAlong(std::span<const ForceSystem> systems, Portion stretch) {
    const ForceSpace& space = systems.front().space();
    const Vector6 compliance = space.rod(stretch.member).compliance((stretch.from + stretch.to) / 2);
    const auto freedoms = space.structure().freedoms();
    std::vector<Portion> portions;
    for (const Freedom freedom : {RZ, RY, RX, DX, DY, DZ}) {
        if (compliance[freedom] == 0 || std::find(freedoms.begin(), freedoms.end(), freedom) == freedoms.end())
            continue;
        stretch.freedom = freedom;
        stretch.forces.clear();
        bool wanted = freedom == RZ;
        for (const ForceSystem& system : systems) {
            stretch.forces.push_back((stretch.curved ? forceAtQuarters : forceFromOrigin)(system, stretch));
            wanted = wanted || (stretch.forces.size() > 1 && stretch.acts(stretch.forces.size() - 1));
        }
        if (wanted) portions.push_back(stretch);
    }
    return portions;
}

std::ptrdiff_t termsIn(const std::vector<Portion>& portions) {
    std::ptrdiff_t count = 0;
    for (const Portion& portion : portions) {
        for (const Coefficients& force : portion.forces) {
            count += std::count_if(force.begin(), force.end(), [](double c) { return c != 0; });
        }
    }
    return count;
}

/// The member's ends, and the next few nodes of the members that carry straight on from them.
std::vector<Portion::Origin> originsFor(const Structure& structure, const Member& member) {
    const Vector3 along = structure.chord(member) / member.span;
    std::vector<Portion::Origin> origins;
    for (const bool backwards : {false, true}) {
        origins.push_back({backwards ? member.span : 0, backwards, backwards ? member.j : member.i});
        for (std::size_t step = 0; step < mostNodesAway; ++step) {
            const Portion::Origin last = origins.back();
            const auto carriesOn = [&](const Member& other) {
                if (other.shape != Shape::Straight || !touches(other, *last.node)) return false;
                const Vector3 away = (other.i == *last.node ? 1 : -1) * structure.chord(other) / other.span;
                return norm(away - (backwards ? along : -along)) < samePlace;
            };
            const auto next = std::find_if(structure.members.begin(), structure.members.end(), carriesOn);
            if (next == structure.members.end()) break;
            origins.push_back(
                {last.position + (backwards ? next->span : -next->span), backwards, otherEnd(*next, *last.node)});
        }
    }
    return origins;
}

/// Of origins that are as good as each other, the nearest.
std::vector<Portion> fromBestOrigin(std::span<const ForceSystem> systems, Portion stretch,
                                    std::span<const Portion::Origin> origins) {
    std::vector<Portion> best;
    std::pair<std::ptrdiff_t, double> leastCost;
    for (const Portion::Origin& origin : origins) {
        stretch.origin = origin;
        const double reach = stretch.limits()[1];
        if (reach > furthestOrigin * (stretch.to - stretch.from)) continue;
        std::vector<Portion> portions = forcesAlong(systems, stretch);
        const std::pair cost(termsIn(portions), reach);
        if (!best.empty() && cost >= leastCost) continue;
        leastCost = cost;
        best = std::move(portions);
    }
    stretch.origin = {stretch.from};
    return best.empty() ? forcesAlong(systems, stretch) : best;
}

/// Nothing if it varies along the portion.
std::optional<double> rigidityAlong(const Rod& rod, const Portion& portion) {
    const auto at = [&](double part) {
        return rod.compliance(std::lerp(portion.from, portion.to, part))[portion.freedom];
    };
    if (at(0.1) != at(0.5) || at(0.5) != at(0.8)) return std::nullopt;
    return 1 / at(0.5);
}

Coefficients productOf(const Coefficients& first, const Coefficients& second) {
    std::vector<CancellingSum> sums(first.size() + second.size() - 1);
    for (std::size_t a = 0; a < first.size(); ++a) {
        for (std::size_t b = 0; b < second.size(); ++b) sums[a + b].add(first[a] * second[b]);
    }
    Coefficients product;
    product.reserve(sums.size());
    for (const CancellingSum& sum : sums) product.push_back(sum.value());
    while (!product.empty() && product.back() == 0) product.pop_back();
    return product;
}

}  // namespace

ForceSystem::ForceSystem(const ForceSpace& space, ForceState state, double leastNoise)
    : space_(space), state_(std::move(state)), noise_(std::max(leastNoise, unitStateRoundOff * space.sizeOf(state_))) {
    for (std::size_t m = 0; m < state_.starts.size(); ++m) {
        responses_.push_back(space.rod(m).follow({state_.starts[m], {}}, loadsOn(m)));
    }
}

std::vector<MemberLoad> ForceSystem::loadsOn(std::size_t member) const {
    return state_.loaded ? loadsWhere(space_.loads().onMembers[member], isForce) : std::vector<MemberLoad>{};
}

double ForceSystem::valueOf(const Force& force) const {
    return cleaned(space_.valueOf(force, state_), noise(force.freedom));
}

double ForceSystem::mean(std::size_t member, Freedom freedom) const {
    const std::vector<double> breaks = response(member).breaks();
    const auto force = [&](double x) { return response(member).state(x, Side::After).force[freedom]; };
    double sum = 0;
    for (std::size_t k = 1; k < breaks.size(); ++k)
        sum += space_.rod(member).integrate(force, breaks[k - 1], breaks[k]);
    return cleaned(sum / breaks.back(), noise(freedom));
}

std::array<double, 2> Portion::limits() const {
    const double zero = origin.position;
    return origin.backwards ? std::array{zero - to, zero - from} : std::array{from - zero, to - zero};
}

bool Portion::acts(std::size_t system) const {
    return largestMagnitude(forces[system]) > 0;
}

std::string Portion::expression(std::size_t system) const {
    if (!curved || !acts(system)) return curved ? "0" : polynomialText(forces[system]);
    std::string text;
    for (const double value : forces[system]) text += (text.empty() ? "" : ", ") + signedFigure(value);
    return text;
}

std::vector<Portion> portionsOf(std::span<const ForceSystem> systems, std::size_t member) {
    SA_REQUIRE(!systems.empty());
    const Structure& structure = systems.front().space().structure();
    const Member& subject = structure.members[member];
    const bool curved = subject.shape != Shape::Straight;
    const std::vector<Portion::Origin> origins =
        curved ? std::vector<Portion::Origin>{} : originsFor(structure, subject);
    std::vector<double> breaks;
    for (const ForceSystem& system : systems) {
        const std::vector<double> own = system.response(member).breaks();
        breaks.insert(breaks.end(), own.begin(), own.end());
    }
    sortUnique(breaks);
    std::vector<Portion> portions;
    for (std::size_t k = 1; k < breaks.size(); ++k) {
        const Portion stretch{.member = member,
                              .number = breaks.size() > 2 ? k : 0,
                              .from = breaks[k - 1],
                              .to = breaks[k],
                              .origin = {.node = subject.i},
                              .curved = curved};
        const std::vector<Portion> found =
            curved ? forcesAlong(systems, stretch) : fromBestOrigin(systems, stretch, origins);
        portions.insert(portions.end(), found.begin(), found.end());
    }
    return portions;
}

ProductIntegral integrateProduct(std::span<const ForceSystem> systems, const Portion& portion, std::size_t first,
                                 std::size_t second) {
    const Rod& rod = systems.front().space().rod(portion.member);
    ProductIntegral result{.rigidity = rigidityAlong(rod, portion)};
    Coefficients product;
    if (!portion.curved) {
        product = productOf(portion.forces[first], portion.forces[second]);
        const std::string other = first == second ? "²" : phrase("({})", portion.expression(second));
        result.product = phrase("({}){} = {}", portion.expression(first), other, polynomialText(product));
    }
    if (portion.curved || !result.rigidity) {
        const auto integrand = [&](double position) {
            return stateWithin(systems[first], portion, position).force[portion.freedom] *
                   stateWithin(systems[second], portion, position).force[portion.freedom] *
                   rod.compliance(position)[portion.freedom];
        };
        result.integrated = portion.curved ? "numerically, along the curve" : "numerically, as the section varies";
        result.work = rod.integrate(integrand, portion.from, portion.to);
        return result;
    }
    const auto [lower, upper] = portion.limits();
    Coefficients antiderivative{0};
    CancellingSum integral;
    for (const double coefficient : product) {
        const auto power = static_cast<double>(antiderivative.size());
        antiderivative.push_back(coefficient / power);
        integral.add(antiderivative.back() * (std::pow(upper, power) - std::pow(lower, power)));
    }
    result.integrated = phrase("[{}] from {} to {}", polynomialText(antiderivative), figure(lower), figure(upper));
    result.integral = integral.value();
    result.work = integral.value() / *result.rigidity;
    return result;
}

}  // namespace sa::working
