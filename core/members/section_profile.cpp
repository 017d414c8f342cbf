#include "members/section_profile.h"

#include <algorithm>

#include "cells/problem.h"
#include "cells/text.h"
#include "members/rod.h"
#include "model/taper.h"
#include "numeric/piecewise.h"

namespace sa {
namespace {

void requireAlike(const Member& member, const Taper& taper, const Section& own, const Section& far) {
    const bool alikeInY = far.shearArea.has_value() == own.shearArea.has_value();
    const bool alikeInZ = own.shearArea || far.shearAreaZ.has_value() == own.shearAreaZ.has_value();
    if (member.bar || (alikeInY && alikeInZ)) return;
    throw Failure(phrase("Member {} tapers from section {} to {}, but only one of them has a shear area. Give both an "
                         "{}, or neither.",
                         member.name, own.name, far.name, alikeInY ? "ASZ" : "AS"),
                  taper.row);
}

/// Past these ratios the thin end is too sharp for positions along the member to resolve.
void requireModerate(const Member& member, const Taper& taper, const Section& own, const Section& far) {
    constexpr double mostInBending = 1e12;
    constexpr double mostOtherwise = 1e6;
    const Vector6 from = complianceOf(own);
    const Vector6 to = complianceOf(far);
    for (std::size_t k = 0; k < 6; ++k) {
        const double most = k == RZ ? mostInBending : mostOtherwise;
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
    Linear linear{.E = section.E,
                  .alpha = section.alpha.value_or(0),
                  .depth = section.depth.value_or(0),
                  .width = section.width.value_or(0)};
    const Vector6 compliance = complianceOf(section);
    for (std::size_t k = 0; k < 6; ++k) linear.size[k] = compliance[k] > 0 ? 1 / (compliance[k] * section.E) : 0;
    linear.size[RZ] = std::cbrt(linear.size[RZ]);
    return linear;
}

SectionProfile::SectionProfile(const Structure& structure, const Member& member) {
    for (const Taper& taper : member.tapers) {
        requireAlike(member, taper, structure.sections[member.section], structure.sections[taper.section]);
        requireModerate(member, taper, structure.sections[member.section], structure.sections[taper.section]);
    }
    forEachSectionStretch(member, [&](const SectionStretch& stretch) {
        stretches_.push_back({stretch.a, stretch.b, linearOf(structure.sections[stretch.atA]),
                              linearOf(structure.sections[stretch.atB])});
    });
    SA_REQUIRE(!stretches_.empty());
}

SectionProfile::Properties SectionProfile::at(double x) const {
    const Stretch& stretch = pieceAt(stretches_, x, Side::After);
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
    if (stretch.atA.width > 0 && stretch.atB.width > 0)
        properties.perWidth = 1 / between(stretch.atA.width, stretch.atB.width);
    return properties;
}

}  // namespace sa
