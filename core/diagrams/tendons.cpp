#include "diagrams/tendons.h"

#include <map>

#include "diagrams/arrows.h"
#include "members/tendon.h"
#include "numeric/round_off.h"

namespace sa::drawing {
namespace {

/// In millimetres: the largest eccentricity is drawn at least so far from the axis, as at true size few would show.
constexpr double leastDrape = 4.5;

void paintTendon(Canvas& canvas, const Scene& scene, const Track& track, const Tendon& tendon, double millimetres) {
    constexpr int steps = 16;
    constexpr double halfAnchor = 1;  // In millimetres.
    const Point below = -scene.project(track.at(0).axes.y);
    const auto placeAt = [&](double x) {
        return scene.place(canvas, track, x) + millimetres * tendon.eccentricity(x) * below;
    };
    Polyline profile;
    for (int k = 0; k <= steps; ++k) profile.push_back(placeAt(track.span * k / steps));
    canvas.curve(Pen::Curve, profile);
    for (const Point end : {profile.front(), profile.back()})
        canvas.line(Pen::Curve, {end - halfAnchor * below, end + halfAnchor * below});

    const auto anchorAt = [&](double share) {
        const double x = share * track.span;
        return Anchor{placeAt(x), tendon.eccentricity(x) < 0 ? -below : below};
    };
    const auto offset = [&](double e) { return (e < 0 ? "e −" : "e ") + amount(scene, e, dimension::length); };
    const double middle = cleaned(tendon.atMiddle, pageRoundOff * track.span);
    const std::string force = (tendon.force < 0 ? "P −" : "P ") + amount(scene, tendon.force, dimension::force);
    // Across the axis from the tendon, which under a beam leaves the dimensions their room.
    const Anchor opposite{scene.place(canvas, track, track.span / 2), -anchorAt(0.5).away};
    canvas.labels.push_back(loadLabel(middle == 0 ? force : force + ", " + offset(middle), opposite, {track.id}));
    canvas.labels.back().otherAnchors = {anchorAt(0.5)};
    for (const auto& [share, e] : {std::pair{0.0, tendon.atI}, {1.0, tendon.atJ}}) {
        if (e == 0) continue;
        canvas.labels.push_back(loadLabel(offset(e), anchorAt(share), {track.id}));
        canvas.labels.back().rank = rank::major;
        canvas.labels.back().origin = scene.place(canvas, track, share * track.span);
    }
}

}  // namespace

void paintTendons(Canvas& canvas, const Scene& scene, const std::vector<MemberLoad>& loads) {
    std::map<std::pair<std::size_t, int>, std::vector<MemberLoad>> byMemberAndRow;
    for (const MemberLoad& load : loads) {
        if (load.prestress) byMemberAndRow[{load.member, load.row}].push_back(load);
    }
    std::vector<std::pair<const Track*, Tendon>> tendons;
    double furthest = 0;
    for (const auto& [key, own] : byMemberAndRow) {
        const Track& track = scene.members()[key.first];
        const std::optional<Tendon> tendon = tendonOf(own, track.span);
        if (!tendon) continue;
        tendons.emplace_back(&track, *tendon);
        furthest = std::max({furthest, std::abs(tendon->atI), std::abs(tendon->atMiddle), std::abs(tendon->atJ)});
    }
    const double magnified = furthest > 0 ? arrowShare(canvas, scene) * leastDrape / furthest : 0;
    for (const auto& [track, tendon] : tendons)
        paintTendon(canvas, scene, *track, tendon, std::max(canvas.scale, magnified));
}

}  // namespace sa::drawing
