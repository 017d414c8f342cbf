#include "stability/ritz/member_axis.h"

#include <algorithm>

#include "model/taper.h"
#include "numeric/piecewise.h"
#include "numeric/quadrature.h"

namespace sa::ritz {
namespace {

/// A stretch is smooth if two Gauss rules agree on it to this share, far within the accuracy promised for a mode.
constexpr double smoothAgreement = 1e-9;
/// Of the span: the halving stops here at a sharp tip.
constexpr double shortestCut = 1e-3;

}  // namespace

MemberAxis::MemberAxis(const Structure& structure, const Member& member)
    : structure_(&structure),
      member_(&member),
      geometry_(member.isPrismatic() ? nullptr : std::make_shared<const RodGeometry>(structure, member)),
      chord_(structure.chordAxes(member)),
      chordLength_(norm(structure.chord(member))),
      compliance_(complianceOf(structure.sections[member.section])) {}

double MemberAxis::xOf(double t) const {
    if (member_->shape == Shape::Straight || t == 0 || t == member_->span) return t;
    return geometry_->axis().at(t / member_->span).x;
}

double MemberAxis::tOf(double x) const {
    return member_->shape == Shape::Straight ? x : member_->span * geometry_->axis().parameter(x);
}

double MemberAxis::massAt(double x) const {
    const double own = structure_->sections[member_->section].mass.value_or(0);
    return alongTapers(*member_, x, [&](std::size_t index) { return structure_->sections[index].mass.value_or(own); });
}

AxisPoint MemberAxis::point(double t, double dt) const {
    AxisPoint point{t, dt, {t, 0, 0}, {}, compliance_};
    if (geometry_) {
        const RodGeometry::Sample sample = geometry_->at(t / member_->span);
        point.compliance = sample.section.compliance;
        if (member_->shape != Shape::Straight) {
            const auto turned = [&](const Vector3& v) { return chord_.toLocal(geometry_->axis().frame().toGlobal(v)); };
            const Axes& axes = sample.point.axes;
            point.x = sample.point.x;
            point.weight *= sample.point.speed / member_->span;
            point.position = turned(sample.point.offset);
            point.axes = {turned(axes.x), turned(axes.y), turned(axes.z)};
        }
    }
    point.mass = member_->tapers.empty() ? structure_->sections[member_->section].mass.value_or(0) : massAt(point.x);
    for (const Bed& bed : member_->beds) {
        if (bed.a <= point.x && point.x <= bed.b) point.bed = bed.modulus;
    }
    if (member_->bar) {
        // A bar does not twist, and it shears only in a plane in which it can bend.
        point.compliance[RX] = 0;
        if (point.compliance[RZ] == 0) point.compliance[DY] = 0;
        if (point.compliance[RY] == 0) point.compliance[DZ] = 0;
    }
    return point;
}

bool MemberAxis::isSmooth(double a, double b) const {
    const auto integrals = [&](std::size_t count) {
        std::array<double, 8> sums{};
        for (const GaussPoint& gauss : gaussRule(count)) {
            const AxisPoint at = point(a + gauss.x * (b - a), gauss.weight * (b - a));
            for (std::size_t k = 0; k < 6; ++k) sums[k] += at.weight * at.compliance[k];
            sums[6] += at.weight;
            sums[7] += at.weight * (1 + at.axes.x.x * at.axes.x.x);
        }
        return sums;
    };
    const auto coarse = integrals(6);
    const auto fine = integrals(11);
    for (std::size_t k = 0; k < fine.size(); ++k) {
        if (std::abs(coarse[k] - fine[k]) > smoothAgreement * fine[k]) return false;
    }
    return true;
}

std::vector<double> MemberAxis::cuts(std::vector<double> breaks) const {
    const double span = member_->span;
    const std::vector<double> own = ownBreaks(*member_);
    breaks.insert(breaks.end(), own.begin(), own.end());
    for (const Bed& bed : member_->beds) breaks.insert(breaks.end(), {bed.a, bed.b});
    for (double& x : breaks) x = tOf(x);
    sortUnique(breaks);
    if (member_->isPrismatic()) return breaks;

    const double shortest = shortestCut * span;
    std::vector<double> cuts{0};
    std::vector<double> ahead(breaks.rbegin(), breaks.rend() - 1);
    while (!ahead.empty()) {
        if (ahead.back() - cuts.back() < shortest || isSmooth(cuts.back(), ahead.back())) {
            cuts.push_back(ahead.back());
            ahead.pop_back();
        } else {
            ahead.push_back((cuts.back() + ahead.back()) / 2);
        }
    }
    return cuts;
}

}  // namespace sa::ritz
