#include "members/straight_rod.h"

#include <algorithm>

#include "members/load_actions.h"
#include "numeric/piecewise.h"
#include "numeric/polynomial.h"
#include "numeric/quadrature.h"
#include "numeric/round_off.h"

namespace sa {
namespace {

/// The coefficients of a section's state in ascending powers of the distance t along a stretch.
using Series = std::array<SectionState, 6>;

/// A Taylor series that ends: the equations in rod.h give each coefficient from the one before.
Series expand(const SectionState& start, const DistributedActions& actions, const Vector6& compliance) {
    Series series{start};
    for (std::size_t k = 0; k + 1 < series.size(); ++k) {
        const auto& [force, displacement] = series[k];
        SectionState rate{{0, 0, 0, 0, force[DZ], -force[DY]}, {0, displacement[RZ], -displacement[RY], 0, 0, 0}};
        if (k < 2) addScaled(rate.force, -1, k == 0 ? actions.load : actions.slope);
        if (k == 0) addScaled(rate.displacement, 1, actions.strain);
        const double share = 1.0 / static_cast<double>(k + 1);
        for (std::size_t f = 0; f < 6; ++f) {
            series[k + 1].force[f] = share * rate.force[f];
            series[k + 1].displacement[f] = share * (rate.displacement[f] + compliance[f] * force[f]);
        }
    }
    return series;
}

SectionState evaluate(const Series& series, double t) {
    SectionState state = series.back();
    for (std::size_t k = series.size() - 1; k-- > 0;) {
        for (std::size_t f = 0; f < 6; ++f) {
            state.force[f] = state.force[f] * t + series[k].force[f];
            state.displacement[f] = state.displacement[f] * t + series[k].displacement[f];
        }
    }
    return state;
}

class StraightResponse final : public MemberResponse {
public:
    StraightResponse(std::vector<double> breaks, std::vector<Series> pieces, const SectionState& start,
                     const SectionState& end)
        : breaks_(std::move(breaks)), pieces_(std::move(pieces)), start_(start), end_(end) {}

    SectionState state(double x, Side side) const override {
        const auto next = side == Side::After ? std::upper_bound(breaks_.begin(), breaks_.end(), x)
                                              : std::lower_bound(breaks_.begin(), breaks_.end(), x);
        if (next == breaks_.begin()) return start_;
        if (next == breaks_.end()) return end_;
        const std::size_t piece = next - breaks_.begin() - 1;
        return stateIn(piece, x - breaks_[piece]);
    }

    std::vector<double> breaks() const override { return breaks_; }

    std::vector<Ordinate> candidates(Along quantity) const override {
        std::vector<Ordinate> found;
        for (std::size_t piece = 0; piece < pieces_.size(); ++piece) {
            const double length = breaks_[piece + 1] - breaks_[piece];
            std::array<double, 5> rate{};
            for (std::size_t k = 0; k < rate.size(); ++k) {
                rate[k] = static_cast<double>(k + 1) * valueOf(quantity, pieces_[piece][k + 1]);
            }
            found.push_back({breaks_[piece], valueOf(quantity, stateIn(piece, 0))});
            for (const double t : rootsWithin(rate, 0, length)) {
                const double margin = flatEnd * length;
                if (t < margin || t > length - margin) continue;
                found.push_back({breaks_[piece] + t, valueOf(quantity, stateIn(piece, t))});
            }
            found.push_back({breaks_[piece + 1], valueOf(quantity, stateIn(piece, length))});
        }
        return found;
    }

private:
    /// A displacement that is only what is left when large terms cancel, as at a clamped end, is 0.
    SectionState stateIn(std::size_t piece, double t) const {
        constexpr double cancelled = 1e-13;
        SectionState state = evaluate(pieces_[piece], t);
        for (std::size_t f = 0; f < 6; ++f) {
            double size = 0;
            for (std::size_t k = 6; k-- > 0;) size = size * t + std::abs(pieces_[piece][k].displacement[f]);
            state.displacement[f] = cleaned(state.displacement[f], cancelled * size);
        }
        return state;
    }

    std::vector<double> breaks_;
    std::vector<Series> pieces_;
    SectionState start_;
    SectionState end_;
};

}  // namespace

Vector3 localDirection(const MemberLoad& load, const Axes& axes) {
    const Vector3 direction = load.local ? load.direction : axes.toLocal(load.direction);
    if (load.measure != MemberLoad::Measure::Projected || extentOf(load) != Extent::FromAToB) return direction;
    return std::hypot(direction.y, direction.z) * direction;
}

void DistributedActions::add(const MemberLoad& distributed, const Axes& axes, double x) {
    const Vector3 along = localDirection(distributed, axes);
    const Vector6 direction = distributed.kind == MemberLoad::Kind::Distributed ? joined(along, {}) : joined({}, along);
    const Intensity intensity = intensityAt(distributed, x);
    addScaled(load, intensity.value, direction);
    addScaled(slope, intensity.slope, direction);
}

StraightRod::StraightRod(const Structure& structure, const Member& member)
    : origin_(structure.nodes[member.i].position),
      axes_(structure.chordAxes(member)),
      length_(member.span),
      compliance_(complianceOf(structure.sections[member.section])),
      alpha_(structure.sections[member.section].alpha.value_or(0)),
      depth_(structure.sections[member.section].depth.value_or(0)),
      width_(structure.sections[member.section].width.value_or(0)) {}

DistributedActions StraightRod::freeStrains(std::span<const MemberLoad> loads) const {
    const InitialStrains strains = initialStrains(loads, length_);
    return {.strain = {alpha_ * strains.warming + strains.misfit, 0, 0, 0,
                       strains.gradientZ == 0 ? 0 : alpha_ * strains.gradientZ / width_,
                       strains.gradient == 0 ? 0 : -alpha_ * strains.gradient / depth_}};
}

double StraightRod::integrate(const std::function<double(double)>& f, double a, double b) const {
    return adaptiveIntegral(f, a, b);
}

std::unique_ptr<MemberResponse> StraightRod::follow(const SectionState& start,
                                                    std::span<const MemberLoad> loads) const {
    std::vector<double> breaks{0, length_};
    for (const MemberLoad& load : loads) addBreaks(load, breaks);
    sortUnique(breaks);

    const DistributedActions strains = freeStrains(loads);
    std::vector<Series> pieces;
    pieces.reserve(breaks.size() - 1);
    LoadWalk walk(loads);
    SectionState state = start;
    for (std::size_t k = 0; k < breaks.size(); ++k) {
        const double x = breaks[k];
        walk.advance(x, [&](const MemberLoad& load) { stepOver(load, localDirection(load, axes_), state); });
        if (k + 1 == breaks.size()) break;
        DistributedActions actions = strains;
        for (const MemberLoad* load : walk.acting()) actions.add(*load, axes_, x);
        pieces.push_back(expand(state, actions, compliance_));
        state = evaluate(pieces.back(), breaks[k + 1] - x);
    }
    return std::make_unique<StraightResponse>(std::move(breaks), std::move(pieces), start, state);
}

SectionState StraightRod::stateUnder(std::span<const MemberLoad> loads, double x, Side side) const {
    const Vector6 strain = freeStrains(loads).strain;
    SectionState sum{.displacement = {strain[DX] * x, strain[RZ] * x * x / 2, -strain[RY] * x * x / 2, 0,
                                      strain[RY] * x, strain[RZ] * x}};
    for (const MemberLoad& load : loads) {
        SectionState state;
        double from = load.a;
        const Extent extent = extentOf(load);
        if (extent == Extent::AtSection && (load.a < x || (load.a == x && side == Side::After))) {
            stepOver(load, localDirection(load, axes_), state);
        } else if (extent == Extent::FromAToB && load.a < std::min(load.b, x)) {
            DistributedActions actions;
            actions.add(load, axes_, load.a);
            from = std::min(load.b, x);
            state = evaluate(expand({}, actions, compliance_), from - load.a);
        } else {
            continue;
        }
        if (from < x) state = evaluate(expand(state, {}, compliance_), x - from);
        addScaled(sum.force, 1, state.force);
        addScaled(sum.displacement, 1, state.displacement);
    }
    return sum;
}

}  // namespace sa
