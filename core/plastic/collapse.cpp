#include "plastic/collapse.h"

#include <functional>

#include "plastic/interior_point.h"

namespace sa {
namespace {

using namespace plastic;

/// In members. The two methods fail on different frames, so each stands in for the other while the simplex method's
/// time allows. It goes first on small frames, where it is as quick.
constexpr std::size_t simplexFirst = 60;
constexpr std::size_t simplexAtAll = 500;
/// Of the interior-point method, in turn.
constexpr std::array dampings{1e-4, 1e-7};
/// The widest gap between the two bounds that still counts as a proof.
constexpr double proofTolerance = 5e-7;
/// Diagrams that differ by less than this share of Mp differ only by the error of the path's steps.
constexpr double sameDiagram = 1e-3;

/// The largest difference between two diagrams, over Mp.
double distanceBetween(const Frame& frame, const Bendings& a, const Bendings& b) {
    Bendings difference;
    for (std::size_t m = 0; m < a.size(); ++m) {
        difference.push_back(
            {a[m].factor - b[m].factor, {a[m].residual[0] - b[m].residual[0], a[m].residual[1] - b[m].residual[1]}});
    }
    return frame.utilisation(difference);
}

}  // namespace

Collapse findCollapse(const Solver& solver, const Loading& loading) {
    Frame frame(solver, loading);
    const Statics statics(frame);
    std::vector<std::function<std::optional<LimitLoad>()>> attempts;
    attempts.reserve(dampings.size() + 1);
    for (const double damping : dampings)
        attempts.emplace_back([&statics, damping] { return findLimitLoadFromWithin(statics, damping); });
    if (frame.memberCount() <= simplexAtAll) {
        attempts.insert(frame.memberCount() <= simplexFirst ? attempts.begin() : attempts.end(),
                        [&statics] { return findLimitLoad(statics); });
    }
    for (const auto& attempt : attempts) {
        std::optional<LimitLoad> limit = attempt();
        if (!limit) continue;
        std::optional<Mechanism> mechanism = mechanismOf(frame, std::move(limit->hinges));
        if (mechanism && std::abs(limit->safe.front().factor / mechanism->factor() - 1) <= proofTolerance)
            return {std::move(frame), std::move(limit->safe), std::move(*mechanism)};
    }
    throw Failure(
        "The collapse load could not be proved: its static and kinematic bounds did not meet in the steps allowed. "
        "Check for members whose Mp or length differ ten-thousandfold, or that are all but in line.");
}

CollapsePath findCollapsePath(std::shared_ptr<const Collapse> collapse) {
    CollapsePath path{std::move(collapse)};
    const Frame& frame = path.collapse->frame;
    path.moments = path.collapse->safe;
    try {
        path.history = followHinges(frame, path.collapse->mechanism);
    } catch (const Failure& failure) {
        path.whyNoHistory = failure;
        return path;
    }
    // The path's moments carry the small error of its steps, so they serve only where the program's are not the same.
    const Bendings& reached = path.history->atCollapse;
    const double used = frame.utilisation(reached);
    path.areReached = distanceBetween(frame, reached, path.moments) < sameDiagram;
    if (path.areReached || used - 1 > proofTolerance) return path;
    path.areReached = true;
    path.moments = scaled(reached, 1 / used);
    return path;
}

std::size_t Collapse::bytes() const {
    std::size_t pieces = 0;
    for (std::size_t m = 0; m < frame.memberCount(); ++m) pieces += frame.pieces(m).size();
    return 2 * frame.elastic().bytes() + pieces * (sizeof(Piece) + sizeof(Bending) + sizeof(MemberLoad));
}

std::size_t CollapsePath::bytes() const {
    return 2 * moments.size() * sizeof(Bending) + (history ? history->events.size() * sizeof(HingeEvent) : 0);
}

}  // namespace sa
