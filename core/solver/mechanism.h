#pragma once

#include "solver/joints.h"

namespace sa {

/// Throws a Failure that says which nodes move, and which way, if the structure can move without straining.
/// It looks at geometry alone, so stiffness, units and loads have no bearing on the verdict.
void refuseMechanism(const Structure& structure, const Elements& elements, const Joints& joints);

/// "along X", "about Y and Z": the global axes that a translation or a rotation has a real share of.
std::string directionWords(const Vector3& movement, bool rotation);

}  // namespace sa
