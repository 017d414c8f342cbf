#include "limits/collapse.h"

#include "limits/limit_values.h"
#include "limits/modes.h"
#include "limits/one_way.h"

namespace sa {
namespace {

using namespace plastic;

/// The widest gap between the two bounds that still counts as a proof.
constexpr double proofTolerance = 5e-7;

Collapse findCollapse(const Analysis& analysis, const Mix& mix) {
    const Model& model = analysis.model();
    constexpr std::string_view method = "Plastic analysis";
    refuseCables(model, method);
    refusePlates(model.structure, method);
    refuseOneWayParts(model.structure, method);
    if (model.options.pDelta) {
        throw Failure(
            "Plastic analysis is not supported with OPTION PDELTA: the bound theorems hold only in first "
            "order. Leave the option out, and check stability with BUCKLING.");
    }
    Frame frame(analysis.solver(), analysis.loading(mix));
    LimitLoad limit = findLimitLoad(frame);
    Mechanism mechanism = mechanismOf(frame, std::move(limit.hinges));
    if (!(std::abs(limit.safe.front().factor / mechanism.factor() - 1) <= proofTolerance)) refuseUnproved();
    return {std::move(frame), std::move(limit.safe), std::move(mechanism)};
}

/// The largest difference between two diagrams, over Mp.
double distanceBetween(const Frame& frame, const Bendings& a, const Bendings& b) {
    Bendings difference;
    for (std::size_t m = 0; m < a.size(); ++m) {
        difference.push_back(
            {a[m].factor - b[m].factor, {a[m].residual[0] - b[m].residual[0], a[m].residual[1] - b[m].residual[1]}});
    }
    return frame.utilisation(difference);
}

CollapsePath findPath(const Analysis& analysis, const Mix& mix) {
    CollapsePath path{collapseOf(analysis, mix)};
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
    path.areReached = distanceBetween(frame, reached, path.moments) < 1e-3;
    if (path.areReached || used - 1 > proofTolerance) return path;
    path.areReached = true;
    path.moments = scaled(reached, 1 / used);
    return path;
}

}  // namespace

std::size_t Collapse::bytes() const {
    std::size_t pieces = 0;
    for (std::size_t m = 0; m < frame.memberCount(); ++m) pieces += frame.pieces(m).size();
    return 2 * frame.elastic().bytes() + pieces * (sizeof(Piece) + sizeof(Bending) + sizeof(MemberLoad));
}

std::size_t CollapsePath::bytes() const {
    return 2 * moments.size() * sizeof(Bending) + (history ? history->events.size() * sizeof(HingeEvent) : 0);
}

std::shared_ptr<const Collapse> collapseOf(const Analysis& analysis, const Mix& mix) {
    return analysis.remember<Collapse>("collapse " + keyOf(mix), [&] { return findCollapse(analysis, mix); });
}

std::shared_ptr<const CollapsePath> collapsePathOf(const Analysis& analysis, const Mix& mix) {
    return analysis.remember<CollapsePath>("collapse path " + keyOf(mix), [&] { return findPath(analysis, mix); });
}

double collapseFactor(const Analysis& analysis, const Mix& mix) {
    return collapseOf(analysis, mix)->factor();
}

}  // namespace sa
