#include "members/section_profile.h"

#include <algorithm>

#include "cells/problem.h"
#include "cells/text.h"
#include "members/rod.h"

namespace sa {
namespace {

void requireAlike(const Member& member, const Taper& taper, const Section& own, const Section& far) {
    if (member.bar || far.shearArea.has_value() == own.shearArea.has_value()) return;
    throw Failure(phrase("Member {} tapers from section {} to {}, but only one of them has a shear area. Give both an "
                         "AS, or neither.",
                         member.name, own.name, far.name),
                  taper.row);
}

/// Past these ratios the thin end is too sharp for positions along the member to resolve.
void requireModerate(const Member& member, const Taper& taper, const Section& own, const Section& far) {
    const Vector6 from = complianceOf(own);
    const Vector6 to = complianceOf(far);
    for (std::size_t k = 0; k < 6; ++k) {
        const double most = k == RZ ? 1e12 : 1e6;
        const auto [stiff, flexible] = std::minmax(from[k], to[k]);
        if (stiff == 0 || flexible <= most * stiff) continue;
        throw Failure(phrase("Member {} tapers between sections {} and {}, one over {} times as stiff as the other. "
                             "Check their units, or make the thin end thicker.",
                             member.name, own.name, far.name, figure(most)),
                      taper.row);
    }
}

}  // namespace

SectionProfile::Linear SectionProfile::linearOf(const Section& section) {
    Linear linear{.E = section.E, .alpha = section.alpha.value_or(0), .depth = section.depth.value_or(0)};
    const Vector6 compliance = complianceOf(section);
    for (std::size_t k = 0; k < 6; ++k) linear.size[k] = compliance[k] > 0 ? 1 / (compliance[k] * section.E) : 0;
    linear.size[RZ] = std::cbrt(linear.size[RZ]);
    return linear;
}

SectionProfile::SectionProfile(const Structure& structure, const Member& member) {
    const Section& section = structure.sections[member.section];
    const Linear own = linearOf(section);

    double reached = 0;
    std::optional<Linear> held;  // What a taper that runs forwards leaves beyond itself.
    for (const Taper& taper : member.tapers) {
        const Section& other = structure.sections[taper.section];
        requireAlike(member, taper, section, other);
        requireModerate(member, taper, section, other);
        const Linear far = linearOf(other);
        const bool forwards = taper.a <= taper.b;
        const double start = std::min(taper.a, taper.b);
        if (start > reached) {
            const Linear between = forwards ? held.value_or(own) : far;
            stretches_.push_back({reached, start, between, between});
        }
        reached = std::max(taper.a, taper.b);
        if (reached > start) stretches_.push_back({start, reached, forwards ? own : far, forwards ? far : own});
        held = forwards ? std::optional(far) : std::nullopt;
    }
    if (reached < member.span) stretches_.push_back({reached, member.span, held.value_or(own), held.value_or(own)});
}

SectionProfile::Properties SectionProfile::at(double x) const {
    const Stretch& stretch =
        *std::partition_point(stretches_.begin(), stretches_.end() - 1, [x](const Stretch& s) { return s.b <= x; });
    const double share = std::clamp((x - stretch.a) / (stretch.b - stretch.a), 0.0, 1.0);
    const auto between = [share](double atA, double atB) { return atA == atB ? atA : (1 - share) * atA + share * atB; };

    Properties properties{.alpha = between(stretch.atA.alpha, stretch.atB.alpha)};
    const double E = between(stretch.atA.E, stretch.atB.E);
    for (std::size_t k = 0; k < 6; ++k) {
        if (stretch.atA.size[k] == 0 || stretch.atB.size[k] == 0) continue;
        const double size = between(stretch.atA.size[k], stretch.atB.size[k]);
        properties.compliance[k] = 1 / (E * (k == RZ ? size * size * size : size));
    }
    if (stretch.atA.depth > 0 && stretch.atB.depth > 0)
        properties.perDepth = 1 / between(stretch.atA.depth, stretch.atB.depth);
    return properties;
}

std::vector<double> SectionProfile::breaks() const {
    std::vector<double> places;
    for (std::size_t k = 1; k < stretches_.size(); ++k) places.push_back(stretches_[k].a);
    return places;
}

}  // namespace sa
