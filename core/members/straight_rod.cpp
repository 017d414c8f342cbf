#include "members/straight_rod.h"

#include <algorithm>

#include "numeric/polynomial.h"
#include "numeric/quadrature.h"

namespace sa {
namespace {

using Kind = MemberLoad::Kind;

/// All that is spread along a stretch: a load q + slope·t, and strains that come with no force.
struct SpreadActions {
    Vector3 q;
    Vector3 slope;
    double strain = 0;
    double curvature = 0;
};

/// The coefficients of a section's state in ascending powers of the distance t along a stretch.
using Series = std::array<SectionState, 6>;

/// Equilibrium and strain give each coefficient from the one before.
Series expand(const SectionState& start, const SpreadActions& spread, const Vector6& compliance) {
    Series series{start};
    for (std::size_t k = 0; k + 1 < series.size(); ++k) {
        const auto& [force, displacement] = series[k];
        const Vector3 q = k == 0 ? spread.q : k == 1 ? spread.slope : Vector3{};
        SectionState rate{
            {-q.x, -q.y, -q.z, 0, force[DZ], -force[DY]},
            {k == 0 ? spread.strain : 0, displacement[RZ], -displacement[RY], 0, 0, k == 0 ? spread.curvature : 0}};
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

bool isConcentrated(const MemberLoad& load) {
    return load.kind == Kind::Point || load.kind == Kind::Couple || load.kind == Kind::Gap || load.kind == Kind::Kink;
}

void stepOver(const MemberLoad& load, const Axes& axes, SectionState& state) {
    const Vector3 direction = localDirection(load, axes);
    const bool linear = load.kind == Kind::Point || load.kind == Kind::Gap;
    const Vector6 step = linear ? joined(direction, {}) : joined({}, direction);
    if (load.kind == Kind::Point || load.kind == Kind::Couple) {
        addScaled(state.force, -load.value, step);
    } else {
        addScaled(state.displacement, load.value, step);
    }
}

/// Adds a distributed load as it stands from x onwards.
void addDistributed(const MemberLoad& load, const Axes& axes, double x, SpreadActions& spread) {
    const Vector3 direction = localDirection(load, axes);
    const double slope = (load.endValue - load.value) / (load.b - load.a);
    spread.q += (load.value + slope * (x - load.a)) * direction;
    spread.slope += slope * direction;
}

SpreadActions freeStrains(std::span<const MemberLoad> loads, double length, double alpha, double depth) {
    SpreadActions spread;
    for (const MemberLoad& load : loads) {
        if (load.kind == Kind::Misfit) spread.strain += load.value / length;
        if (load.kind != Kind::Temperature) continue;
        spread.strain += alpha * load.value;
        if (load.endValue != 0) spread.curvature -= alpha * load.endValue / depth;
    }
    return spread;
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
                // Round-off splits a flat end (a clamp, a free tip) into roots just inside it.
                const double margin = 1e-7 * length;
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
            if (std::abs(state.displacement[f]) <= cancelled * size) state.displacement[f] = 0;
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
    if (load.kind != Kind::Distributed || load.measure != MemberLoad::Measure::Projected) return direction;
    return std::hypot(direction.y, direction.z) * direction;
}

StraightRod::StraightRod(const Structure& structure, const Member& member)
    : origin_(structure.nodes[member.i].position),
      axes_(structure.chordAxes(member)),
      length_(member.span),
      compliance_(complianceOf(structure.sections[member.section])),
      alpha_(structure.sections[member.section].alpha.value_or(0)),
      depth_(structure.sections[member.section].depth.value_or(0)) {}

double StraightRod::integrate(const std::function<double(double)>& f, double a, double b) const {
    return adaptiveIntegral(f, a, b);
}

std::unique_ptr<MemberResponse> StraightRod::follow(const SectionState& start,
                                                    std::span<const MemberLoad> loads) const {
    std::vector<double> breaks{0, length_};
    std::vector<const MemberLoad*> placed;
    for (const MemberLoad& load : loads) {
        if (load.kind == Kind::Temperature || load.kind == Kind::Misfit) continue;
        placed.push_back(&load);
        breaks.push_back(load.a);
        if (load.kind == Kind::Distributed) breaks.push_back(load.b);
    }
    std::sort(breaks.begin(), breaks.end());
    breaks.erase(std::unique(breaks.begin(), breaks.end()), breaks.end());
    std::stable_sort(placed.begin(), placed.end(), [](const auto* p, const auto* q) { return p->a < q->a; });

    const SpreadActions strains = freeStrains(loads, length_, alpha_, depth_);
    std::vector<Series> pieces;
    pieces.reserve(breaks.size() - 1);
    std::vector<const MemberLoad*> acting;
    SectionState state = start;
    auto next = placed.begin();
    for (std::size_t k = 0; k < breaks.size(); ++k) {
        const double x = breaks[k];
        for (; next != placed.end() && (*next)->a == x; ++next) {
            if (isConcentrated(**next)) {
                stepOver(**next, axes_, state);
            } else {
                acting.push_back(*next);
            }
        }
        if (k + 1 == breaks.size()) break;
        std::erase_if(acting, [&](const MemberLoad* load) { return load->b <= x; });
        SpreadActions spread = strains;
        for (const MemberLoad* load : acting) addDistributed(*load, axes_, x, spread);
        pieces.push_back(expand(state, spread, compliance_));
        state = evaluate(pieces.back(), breaks[k + 1] - x);
    }
    return std::make_unique<StraightResponse>(std::move(breaks), std::move(pieces), start, state);
}

SectionState StraightRod::stateUnder(std::span<const MemberLoad> loads, double x, Side side) const {
    const SpreadActions strains = freeStrains(loads, length_, alpha_, depth_);
    SectionState sum{
        .displacement = {strains.strain * x, strains.curvature * x * x / 2, 0, 0, 0, strains.curvature * x}};
    for (const MemberLoad& load : loads) {
        SectionState state;
        double from = load.a;
        if (isConcentrated(load) && (load.a < x || (load.a == x && side == Side::After))) {
            stepOver(load, axes_, state);
        } else if (load.kind == Kind::Distributed && load.a < std::min(load.b, x)) {
            SpreadActions spread;
            addDistributed(load, axes_, load.a, spread);
            from = std::min(load.b, x);
            state = evaluate(expand({}, spread, compliance_), from - load.a);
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
