#include "methods/distribution/scheme.h"

#include <algorithm>
#include <cmath>

namespace sa::hand {
namespace {

/// 1 − c·c′ is 0 for a member with a hinge or a shear release within it, but for this much round-off.
constexpr double noStiffnessLeft = 1e-10;

/// Leaves it without an end if it turns no member by more than `least`.
void pivotOnSteepest(Storey& storey, double least) {
    auto& chords = storey.chords.terms;
    double largest = 0;
    for (const auto& [end, rotation] : chords) largest = std::max(largest, std::abs(rotation));
    if (largest <= least) return;
    const auto [end, pivot] = *std::find_if(chords.begin(), chords.end(), [&](const auto& chord) {
        return std::abs(chord.second) >= (1 - tolerances::negligible) * largest;
    });
    for (auto& chord : chords) chord.second /= pivot;
    for (double& amount : storey.amounts) amount /= pivot;
    storey.end = end;
}

/// Takes away so much of `pivotal` that its member no longer turns.
void clearPivot(Storey& storey, const Storey& pivotal) {
    const auto chord = storey.chords.terms.find(pivotal.end);
    if (chord == storey.chords.terms.end()) return;
    const double factor = chord->second;
    storey.chords.add(-factor, pivotal.chords);
    for (std::size_t s = 0; s < storey.amounts.size(); ++s) {
        double& amount = storey.amounts[s];
        amount = cleaned(amount - factor * pivotal.amounts[s], tolerances::cancelled * std::abs(amount));
    }
}

}  // namespace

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
        SA_REQUIRE(far != none);
        pinned[pin] = true;
        stiffness[far] *= cleaned(1 - frame.ends[far].carry * frame.ends[pin].carry, noStiffnessLeft);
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
    CancellingSum sum;
    if (!couples.empty()) sum.add(-couples[joint]);
    for (const std::size_t e : frame.joints[joint].ends) sum.add(moments[e]);
    return sum.value(2 * tolerances::lastPlace);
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

// Gaussian elimination on the sways' chord rotations. Each sway in turn picks its own pivot, the member that it turns
// most. The earlier sways are cleared of it only afterwards, from the last back, so that they stay sparse.
std::vector<Storey> storeysOf(const Frame& frame) {
    const std::size_t count = frame.sways.size();
    std::vector<Storey> storeys(count, {none, std::vector<double>(count)});
    for (std::size_t s = 0; s < count; ++s) {
        storeys[s].amounts[s] = 1;
        for (const std::size_t e : frame.sways[s].turned) storeys[s].chords.terms[e] = frame.sways[s].chord[e];
    }
    for (std::size_t s = 0; s < count; ++s) {
        pivotOnSteepest(storeys[s], tolerances::negligible * frame.sways[s].largestChord());
        for (std::size_t later = s + 1; later < count; ++later) clearPivot(storeys[later], storeys[s]);
    }
    for (std::size_t s = count; s-- > 0;) {
        for (std::size_t earlier = 0; earlier < s; ++earlier) clearPivot(storeys[earlier], storeys[s]);
    }
    std::erase_if(storeys, [](const Storey& storey) { return storey.end == none; });
    const auto height = [&](const Storey& storey) {
        const End& end = frame.ends[storey.end];
        return std::max(frame.nodes[end.node].position.y, frame.nodes[end.farNode].position.y);
    };
    std::stable_sort(storeys.begin(), storeys.end(),
                     [&](const Storey& a, const Storey& b) { return height(a) < height(b); });
    return storeys;
}

}  // namespace sa::hand
