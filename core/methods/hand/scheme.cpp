#include "methods/hand/scheme.h"

#include <algorithm>

#include "solver/solution.h"

namespace sa::hand {

std::vector<std::size_t> pinnedEnds(const Frame& frame) {
    std::vector<std::size_t> pins;
    const auto resists = [&](std::size_t e) { return frame.ends[e].stiffness > 0; };
    for (const Joint& joint : frame.joints) {
        if (!joint.free || std::count_if(joint.ends.begin(), joint.ends.end(), resists) != 1) continue;
        const std::size_t e = *std::find_if(joint.ends.begin(), joint.ends.end(), resists);
        if (frame.ends[e].far != none) pins.push_back(e);
    }
    return pins;
}

Scheme::Scheme(const Frame& frame, std::vector<std::size_t> released)
    : pins(std::move(released)), pinned(frame.ends.size()), factor(frame.ends.size()) {
    for (const End& end : frame.ends) {
        stiffness.push_back(end.stiffness);
        carry.push_back(end.carry);
    }
    for (const std::size_t pin : pins) {
        const std::size_t far = frame.ends[pin].far;
        pinned[pin] = true;
        stiffness[far] *= cleaned(1 - frame.ends[far].carry * frame.ends[pin].carry, 1e-10);
        carry[far] = 0;
    }
    for (const Joint& joint : frame.joints) {
        double sum = 0;
        for (const std::size_t e : joint.ends) sum += stiffness[e];
        if (!joint.free || sum == 0) continue;
        for (const std::size_t e : joint.ends) factor[e] = stiffness[e] / sum;
    }
    for (const std::size_t pin : pins) factor[pin] = 1;
}

double unbalanceOf(const Frame& frame, std::size_t joint, std::span<const double> moments,
                   std::span<const double> couples) {
    double sum = couples.empty() ? 0 : -couples[joint];
    double size = std::abs(sum);
    for (const std::size_t e : frame.joints[joint].ends) {
        sum += moments[e];
        size += std::abs(moments[e]);
    }
    return cleaned(sum, 2e-15 * size);
}

std::vector<double> withPinsReleased(const Frame& frame, const Scheme& scheme, std::vector<double> moments,
                                     std::span<const double> couples) {
    for (const std::size_t pin : scheme.pins) {
        const double release = -unbalanceOf(frame, frame.ends[pin].joint, moments, couples);
        moments[pin] += release;
        moments[frame.ends[pin].far] += scheme.carry[pin] * release;
    }
    return moments;
}

}  // namespace sa::hand
