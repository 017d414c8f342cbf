#pragma once

#include "diagrams/scene.h"

namespace sa::drawing {

/// The profile of each tendon whose equivalent loads are among these, with its force and eccentricities.
void paintTendons(Canvas& canvas, const Scene& scene, const std::vector<MemberLoad>& loads);

}  // namespace sa::drawing
