#pragma once

#include <vector>

#include "model/structure.h"

namespace sa {

/// How a member's section varies along it. In a taper the depth is linear and the breadth constant, so I varies as a
/// cube, and A, the shear area, IY and J linearly.
class SectionProfile {
public:
    struct Properties {
        Vector6 compliance{};
        double alpha = 0;
        double perDepth = 0;  ///< 1/depth; 0 without a depth.
        double perWidth = 0;  ///< Likewise.
    };

    /// Its tapers must be in order along it. Throws Failure for one that cannot be integrated.
    SectionProfile(const Structure& structure, const Member& member);

    /// Where the section steps, just after x.
    Properties at(double x) const;

private:
    /// What varies linearly.
    struct Linear {
        double E = 1;
        Vector6 size{};  ///< Each rigidity over E, but for bending its cube root; 0 for a rigid one.
        double alpha = 0;
        double depth = 0;
        double width = 0;
    };
    struct Stretch {
        double a = 0;
        double b = 0;
        Linear atA;
        Linear atB;
    };

    static Linear linearOf(const Section& section);

    std::vector<Stretch> stretches_;  ///< Adjoining, from 0 to the span.
};

}  // namespace sa
