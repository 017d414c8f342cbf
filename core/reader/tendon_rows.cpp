// A TENDON row: its equivalent loads, and doubts about its profile.

#include <algorithm>
#include <cmath>

#include "members/tendon.h"
#include "model/taper.h"
#include "reader/rows.h"

namespace sa::reader {
namespace {

/// At this slope the true force along the member is 4% less than the tendon's.
constexpr double steepSlope = 0.3;

bool mayHoldTendon(Draft& draft, Fields& row, const Member& member) {
    if (member.shape != Shape::Straight) {
        row.fail(
            phrase("A tendon is for a straight member, and {} is curved. Make it of straight members, each with a "
                   "TENDON row.",
                   member.name));
    } else if (member.oneWay != OneWay::No) {
        row.fail(
            phrase("{} acts one way only, so a tendon cannot be stressed against it. To tighten the bar itself, "
                   "give it a negative MISFIT.",
                   member.name));
    } else if (draft.loadCase().kind == Case::Kind::Pattern) {
        row.fail(phrase("Prestress is always there, so it cannot be part of PATTERN case {}. Put it in a plain case.",
                        draft.loadCase().name));
    }
    return !row.failed();
}

/// How far a section may reach from the axis towards local −y, or +y. Without a shape, the axis may be at either face.
double reachOf(const Draft& draft, std::size_t index, bool below) {
    const std::optional<double> depth = index == none ? std::nullopt : draft.model.structure.sections[index].depth;
    if (!depth) return std::nan("");
    const auto shape = draft.shapes.find(index);
    if (shape == draft.shapes.end() || shape->second.defaults.depth != depth) return *depth;
    return below ? *depth - shape->second.centroid : shape->second.centroid;
}

std::optional<double> placeOutsideSection(const Draft& draft, const Member& member, const Tendon& tendon) {
    constexpr int intervals = 20;
    constexpr double roundOff = 1e-9;
    std::optional<double> worst;
    double most = 1 + roundOff;
    for (int k = 0; k <= intervals; ++k) {
        const double x = member.span * k / intervals;
        const double e = tendon.eccentricity(x);
        const double reach = alongTapers(member, x, [&](std::size_t index) { return reachOf(draft, index, e > 0); });
        if (!(std::abs(e) > most * reach)) continue;
        most = std::abs(e) / reach;
        worst = x;
    }
    return worst;
}

/// Each of these can be built, so none is an error.
void warnOfProfile(Draft& draft, Fields& row, const Member& member, const Tendon& tendon) {
    const double slope = std::max(std::abs(tendon.slope(0)), std::abs(tendon.slope(member.span)));
    const auto hinge = std::find_if(member.hinges.begin(), member.hinges.end(), [&](double x) {
        return std::abs(tendon.eccentricity(x)) > positionTolerance(member.span);
    });
    if (const std::optional<double> x = placeOutsideSection(draft, member, tendon)) {
        row.warn(
            phrase("At x = {} the tendon is {} from the axis of {}, which is outside its section. Unless it is an "
                   "external tendon, check e and its unit.",
                   figure(*x), figure(std::abs(tendon.eccentricity(*x))), member.name));
    } else if (slope > steepSlope) {
        row.warn(
            phrase("The tendon in {} reaches a slope of {}, and its loads are those of a shallow one. Check e and "
                   "its unit.",
                   member.name, figure(slope, 3)));
    } else if (hinge != member.hinges.end()) {
        row.warn(
            phrase("The tendon passes the hinge of {} at e = {}, so it turns the hinge and adds secondary "
                   "moments. If it is anchored there, split the member at the hinge.",
                   member.name, figure(tendon.eccentricity(*hinge))));
    } else if (tendon.atMiddle > 0 && draft.structure().groundSide(member) > 0) {
        row.warn(
            phrase("The local y of {} points down, so this positive e puts the tendon above its axis. For one "
                   "below, reverse the signs of e, or the member's nodes.",
                   member.name));
    }
}

}  // namespace

void readTendon(Draft& draft, Fields& row) {
    const std::size_t index = row.partOfKind(Part::Kind::Member);
    Tendon tendon;
    tendon.force = row.positive("the force", quantity::force);
    tendon.atI = row.number("e at i", quantity::length);
    tendon.atMiddle = row.number("e at the middle", quantity::length);
    tendon.atJ = row.number("e at j", quantity::length);
    if (row.failed()) return;
    const Member& member = draft.structure().members[index];
    if (!(member.span > 0) || member.i == none || member.j == none || !mayHoldTendon(draft, row, member)) return;
    tendon.span = member.span;
    const std::vector<MemberLoad> loads = equivalentLoads(tendon, index, row.row());
    if (!draft.maySpread(loads.size() + member.tapers.size() + member.hinges.size(), row.row())) return;
    warnOfProfile(draft, row, member, tendon);
    std::vector<MemberLoad>& all = draft.loadCase().loading.onMembers;
    all.insert(all.end(), loads.begin(), loads.end());
}

}  // namespace sa::reader
