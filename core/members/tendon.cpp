#include "members/tendon.h"

#include "cells/require.h"

namespace sa {

std::vector<MemberLoad> equivalentLoads(const Tendon& tendon, std::size_t member, int row) {
    SA_REQUIRE(tendon.span > 0);
    using Kind = MemberLoad::Kind;
    std::vector<MemberLoad> loads;
    const auto add = [&](Kind kind, const Vector3& direction, double perForce, double a, double b) {
        if (perForce == 0) return;
        const double value = tendon.force * perForce;
        loads.push_back({.member = member,
                         .kind = kind,
                         .direction = direction,
                         .local = true,
                         .value = value,
                         .endValue = kind == Kind::Distributed ? value : 0,
                         .a = a,
                         .b = b,
                         .row = row,
                         .prestress = true});
    };
    const Axes axes;
    const auto anchor = [&](double x, double inwards, double e) {
        add(Kind::Point, axes.x, inwards, x, x);
        add(Kind::Point, axes.y, -inwards * tendon.slope(x), x, x);
        add(Kind::Couple, axes.z, inwards * e, x, x);
    };
    anchor(0, 1, tendon.atI);
    add(Kind::Distributed, axes.y, -tendon.curvature(), 0, tendon.span);
    anchor(tendon.span, -1, tendon.atJ);
    return loads;
}

std::optional<Tendon> tendonOf(std::span<const MemberLoad> loads, double span) {
    double force = 0;
    double momentI = 0;
    double momentJ = 0;
    double lift = 0;
    for (const MemberLoad& load : loads) {
        SA_REQUIRE(load.prestress);
        if (load.kind == MemberLoad::Kind::Distributed) lift += load.value;
        if (load.kind == MemberLoad::Kind::Couple) (load.a == 0 ? momentI : momentJ) += load.value;
        if (load.kind == MemberLoad::Kind::Point && load.a == 0) force += load.value * load.direction.x;
    }
    if (force == 0) return std::nullopt;
    const double atI = momentI / force;
    const double atJ = -momentJ / force;
    return Tendon{span, force, atI, (atI + atJ) / 2 + lift / force * span * span / 8, atJ};
}

}  // namespace sa
