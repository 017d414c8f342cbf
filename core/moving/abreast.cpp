#include "moving/abreast.h"

#include <algorithm>
#include <cmath>

#include "members/rod.h"
#include "numeric/roots.h"
#include "numeric/stations.h"

namespace sa {
namespace {

Vector3 inPlan(const Vector3& v) {
    return {v.x, 0, v.z};
}

/// A leg seen from above, by the share f of it that has been travelled.
class PlanLeg {
public:
    PlanLeg(const Structure& structure, const Leg& leg)
        : leg_(leg),
          from_(inPlan(structure.nodes[nodeOf(structure, leg, false)].position)),
          to_(inPlan(structure.nodes[nodeOf(structure, leg, true)].position)) {
        const Member& member = structure.members[leg.item];
        if (member.shape == Shape::CurvedInPlan) curve_ = makeRod(structure, member);
        onwards_ = {tangent(0), tangent(1)};
    }

    bool isUpright() const { return norm(to_ - from_) <= samePlace * leg_.span; }

    /// Makes the two agree on what is square across at their joint.
    void mitreWith(PlanLeg& next) {
        const double fold = 1 + dot(tangent(1), next.tangent(0));
        if (fold > samePlace) onwards_[1] = next.onwards_[0] = (1 / fold) * (tangent(1) + next.tangent(0));
    }

    /// A position on the path, and how far the point is from there.
    struct Foot {
        double position = 0;
        double distance = 0;
    };

    std::optional<Foot> footOf(const Vector3& point) const {
        if (pastEnd(point, 0) < 0 || pastEnd(point, 1) > 0) return {};
        const auto ahead = [&](double f) {
            const Vector3 mitre = (1 - f) * (onwards_[0] - tangent(0)) + f * (onwards_[1] - tangent(1));
            return dot(point - at(f), tangent(f) + mitre);
        };
        const double f = findRoot(ahead, 0, 1);
        return Foot{leg_.start + f * leg_.span, norm(point - at(f))};
    }

    /// On the leg's continuation before its start (0) or after its end (1).
    std::optional<Foot> footBeyond(const Vector3& point, std::size_t end) const {
        const double along = pastEnd(point, end);
        if (end == 0 ? along >= 0 : along <= 0) return {};
        const Vector3 offset = point - (end == 0 ? from_ : to_);
        double further = along * leg_.span / norm(to_ - from_);
        if (curve_) {
            constexpr double part = 0.25;  // Of an arc, which therefore turns by less than a right angle.
            const double curvature = std::asin(cross(tangent(0), tangent(part)).y) / (part * leg_.span);
            const double aside = cross(onwards_[end], offset).y;
            further = curvature == 0 ? along : std::atan2(along * curvature, 1 - aside * curvature) / curvature;
        }
        return Foot{(end == 0 ? leg_.start : leg_.end()) + further, norm(offset)};
    }

private:
    double pastEnd(const Vector3& point, std::size_t end) const {
        return dot(point - (end == 0 ? from_ : to_), onwards_[end]);
    }
    double xAt(double f) const { return (leg_.reversed ? 1 - f : f) * leg_.span; }
    Vector3 at(double f) const { return curve_ ? inPlan(curve_->position(xAt(f))) : from_ + f * (to_ - from_); }
    Vector3 tangent(double f) const {
        const Vector3 along = curve_ ? (leg_.reversed ? -1 : 1) * inPlan(curve_->axes(xAt(f)).x) : to_ - from_;
        return isUpright() ? Vector3{} : (1 / norm(along)) * along;
    }

    Leg leg_;
    Vector3 from_;
    Vector3 to_;
    std::shared_ptr<const Rod> curve_;
    std::array<Vector3, 2> onwards_;  ///< At each end, the normal of the line that is square across.
};

/// Of the nearest feet, the first after `reached`: a ring has two where it closes.
std::optional<double> positionAbreast(const std::vector<PlanLeg>& legs, const Vector3& point, double reached,
                                      double near) {
    std::vector<PlanLeg::Foot> feet;
    const auto include = [&](const std::optional<PlanLeg::Foot>& foot) {
        if (foot) feet.push_back(*foot);
    };
    include(legs.front().footBeyond(point, 0));
    for (const PlanLeg& leg : legs) include(leg.footOf(point));
    include(legs.back().footBeyond(point, 1));
    double nearest = HUGE_VAL;
    for (const PlanLeg::Foot& foot : feet) nearest = std::min(nearest, foot.distance);
    for (const PlanLeg::Foot& foot : feet) {
        if (foot.distance <= nearest + near && foot.position > reached + 2 * near) return foot.position;
    }
    return {};
}

}  // namespace

std::vector<double> positionsAbreast(const Structure& structure, const Path& first, const Path& other) {
    std::vector<PlanLeg> legs;
    for (const Leg& leg : first.legs()) {
        PlanLeg seen(structure, leg);
        if (seen.isUpright()) return {};
        if (!legs.empty()) legs.back().mitreWith(seen);
        legs.push_back(std::move(seen));
    }
    const auto endNode = [&](const Path& path) { return nodeOf(structure, path.legs().back(), true); };
    if (endNode(first) == nodeOf(structure, first.legs().front(), false)) legs.back().mitreWith(legs.front());

    std::vector<double> positions;
    for (std::size_t k = 0; k <= other.legs().size(); ++k) {
        const std::size_t node = k < other.legs().size() ? nodeOf(structure, other.legs()[k], false) : endNode(other);
        const auto position = positionAbreast(legs, inPlan(structure.nodes[node].position),
                                              k == 0 ? -HUGE_VAL : positions.back(), samePlace * first.length());
        if (!position) return {};
        positions.push_back(*position);
    }
    return positions;
}

}  // namespace sa
