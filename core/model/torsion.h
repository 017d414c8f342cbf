#pragma once

#include "model/structure.h"

namespace sa {

/// A hinge passes torsion, so in space a straight member hinged at both ends could spin with its nodes, and a truss of
/// such members would be a mechanism. This releases the torsion of those that cannot carry any: where a node has
/// nothing else to stop it turning, or the section has no G or J.
void releaseIdleTorsion(Structure& structure);

}  // namespace sa
