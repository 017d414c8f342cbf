#include "methods/energy/virtual_work.h"

#include <algorithm>
#include <iterator>

#include "numeric/cancellation.h"
#include "numeric/quadrature.h"

namespace sa::working {
namespace {

/// Of the integrand's peak times the length.
constexpr double cancellation = 1e-12;

std::vector<double> commonBreaks(const MemberResponse& first, const MemberResponse& second) {
    const std::vector<double> a = first.breaks();
    const std::vector<double> b = second.breaks();
    std::vector<double> breaks;
    std::set_union(a.begin(), a.end(), b.begin(), b.end(), std::back_inserter(breaks));
    return breaks;
}

/// Whether this force is more than round-off anywhere. Cleaning point by point would put steps into the integrand.
bool acts(const ForceDiagram& diagram, Freedom freedom, const std::vector<double>& breaks) {
    // Five points tell a cubic from zero.
    for (std::size_t k = 1; k < breaks.size(); ++k) {
        for (const double part : {0.03, 0.29, 0.5, 0.77, 0.98}) {
            const double x = breaks[k - 1] + part * (breaks[k] - breaks[k - 1]);
            const double force = diagram.response.state(x, Side::After).force[freedom];
            if (cleaned(force, diagram.noise.ofForce(freedom)) != 0) return true;
        }
    }
    return false;
}

double productIntegral(const Rod& rod, const ForceDiagram& first, const ForceDiagram& second, Freedom freedom,
                       const std::vector<double>& breaks) {
    if (rod.compliance(breaks.back() / 2)[freedom] == 0) return 0;
    if (!acts(first, freedom, breaks) || !acts(second, freedom, breaks)) return 0;
    double sum = 0;
    double size = 0;
    for (std::size_t k = 1; k < breaks.size(); ++k) {
        double peak = 0;
        const auto product = [&](double x) {
            const Side side = x < breaks[k] ? Side::After : Side::Before;
            const double value = first.response.state(x, side).force[freedom] *
                                 second.response.state(x, side).force[freedom] * rod.compliance(x)[freedom];
            peak = std::max(peak, std::abs(value));
            return value;
        };
        sum += rod.integrate(product, breaks[k - 1], breaks[k]);
        size += peak * (breaks[k] - breaks[k - 1]);
    }
    return cleaned(sum, cancellation * size);
}

}  // namespace

ElasticWork elasticWork(const Rod& rod, const ForceDiagram& first, const ForceDiagram& second) {
    const std::vector<double> breaks = commonBreaks(first.response, second.response);
    const auto of = [&](Freedom freedom) { return productIntegral(rod, first, second, freedom, breaks); };
    return {.bending = of(RZ) + of(RY), .axial = of(DX), .shear = of(DY) + of(DZ), .torsion = of(RX)};
}

double imposedWork(const Rod& rod, const ForceDiagram& forces, std::span<const MemberLoad> imposed) {
    if (imposed.empty()) return 0;
    // Between loads the forces are in equilibrium, so their work on the strain is that of the end sections on their
    // displacements. This holds for any shape and taper.
    const auto strained = rod.follow({}, imposed);
    const std::vector<double> breaks = forces.response.breaks();
    CancellingSum work;
    const auto addSection = [&](double x, Side side, double sign) {
        const Vector6 force = forces.response.state(x, side).force;
        const Vector6 displacement = strained->state(x, side).displacement;
        for (const Freedom freedom : {DX, DY, DZ, RX, RY, RZ}) {
            work.add(sign * cleaned(force[freedom], forces.noise.ofForce(freedom)) * displacement[freedom]);
        }
    };
    for (std::size_t k = 1; k < breaks.size(); ++k) {
        addSection(breaks[k - 1], Side::After, -1);
        addSection(breaks[k], Side::Before, 1);
    }
    return work.value();
}

double jointMoment(const Member& member, const SemiRigidEnd& end, const ForceDiagram& forces) {
    const SectionState state =
        end.end == 0 ? forces.response.state(0, Side::Before) : forces.response.state(member.span, Side::After);
    return cleaned(valueOf(Along(end.about), state), forces.noise.moment);
}

double bedWork(const Structure& structure, const Member& member, const MemberResponse& response) {
    if (member.beds.empty()) return 0;
    const std::vector<double> breaks = response.breaks();
    const double groundSide = structure.groundSide(member);
    double work = 0;
    for (const Bed& bed : member.beds) {
        const auto square = [&](double x) {
            const double sinking = groundSide * response.state(x, Side::After).displacement[DY];
            return bed.liftsOff && sinking < 0 ? 0 : sinking * sinking;
        };
        for (std::size_t k = 1; k < breaks.size(); ++k) {
            const double a = std::max(bed.a, breaks[k - 1]);
            const double b = std::min(bed.b, breaks[k]);
            if (a < b) work += bed.modulus * adaptiveIntegral(square, a, b);
        }
    }
    return work;
}

double springForce(const Spring& spring, const Solution& solution, const Vector6& ground) {
    const Vector6 along = spring.direction();
    const double force = spring.stiffness * (dot(along, ground) - dot(along, solution.displacements[spring.node]));
    return spring.liftsOff && force < 0 ? 0 : cleaned(force, solution.noise.ofForce(spring.freedom));
}

}  // namespace sa::working
