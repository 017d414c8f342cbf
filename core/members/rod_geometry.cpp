#include "members/rod_geometry.h"

#include <algorithm>

#include "model/taper.h"

namespace sa {
namespace {

using Sample = RodGeometry::Sample;
using Samples = RodGeometry::Samples;

template <typename Read>
Chebyshev seriesOf(const Samples& samples, const Read& read) {
    std::array<double, Chebyshev::order> values{};
    std::transform(samples.begin(), samples.end(), values.begin(), read);
    return Chebyshev::through(values, 0, 1);
}

/// For a quantity of one sign.
template <typename Read>
bool isResolved(const Samples& samples, const Read& read) {
    // A little above the round-off in a series of twenty terms.
    constexpr double tolerance = 1e-13;
    // A quantity that hardly varies is far from any pole, whatever its own round-off makes of the tail.
    constexpr double nearlyConstant = 1.01;
    const Chebyshev series = seriesOf(samples, read);
    const double bound = series.bound();
    return !(series.tail() > tolerance * bound) || bound < nearlyConstant * std::abs(series.coefficients()[0]);
}

bool isResolved(const Samples& samples) {
    // Forces and lever arms bring in multiples of the tangent's angle, so that is limited too: to about 60°.
    constexpr double leastCosine = 0.5;
    const Vector3& middle = samples[samples.size() / 2].point.axes.x;
    const Vector3& first = samples.front().point.axes.x;
    if (dot(first, samples.back().point.axes.x) < leastCosine || dot(first, middle) < leastCosine) return false;
    for (std::size_t k = 0; k < 6; ++k) {
        if (!isResolved(samples, [k](const Sample& s) { return s.section.compliance[k] * s.point.speed; }))
            return false;
    }
    return isResolved(samples, [](const Sample& s) { return 1 / s.point.speed; }) &&
           isResolved(samples, [](const Sample& s) { return s.section.perDepth; }) &&
           isResolved(samples, [](const Sample& s) { return s.section.perWidth; });
}

}  // namespace

RodGeometry::RodGeometry(const Structure& structure, const Member& member)
    : axis_(makeAxis(structure, member)),
      profile_(structure, member),
      secant_(structure.secantArches && member.isArch()),
      breaks_(ownBreaks(member)) {
    forEachSectionStretch(member,
                          [&](const SectionStretch& stretch) { divide(cuts_.back(), axis_->parameter(stretch.b)); });
}

void RodGeometry::divide(double t0, double t1) {
    // These stop the halving at a tip so sharp that no series resolves it.
    constexpr double narrowest = 1e-10;
    constexpr std::size_t mostPanels = 10'000;
    if (!(t1 > t0)) return;
    const Samples samples = sample(t0, t1);
    if (t1 - t0 > narrowest && cuts_.size() < mostPanels && !isResolved(samples)) {
        divide(t0, (t0 + t1) / 2);
        divide((t0 + t1) / 2, t1);
        return;
    }
    length_ += (t1 - t0) * seriesOf(samples, [](const Sample& s) { return s.point.speed; }).integral()(1);
    cuts_.push_back(t1);
}

Sample RodGeometry::at(double t) const {
    const Axis::Point point = axis_->at(t);
    SectionProfile::Properties section = profile_.at(point.x);
    if (secant_) section.compliance[RZ] *= point.xRate / point.speed;
    return {point, section};
}

Samples RodGeometry::sample(double t0, double t1) const {
    Samples samples;
    for (std::size_t j = 0; j < samples.size(); ++j) samples[j] = at(Chebyshev::node(j, t0, t1));
    return samples;
}

}  // namespace sa
