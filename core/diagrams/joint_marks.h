#pragma once

#include "diagrams/scene.h"

// The symbols of what is stiffer or softer than the members themselves.

namespace sa::drawing {

/// A coil in each semi-rigid end, and a broad line for each rigid member.
void paintJointMarks(Canvas& canvas, const Scene& scene);
/// Dashed lines from a ring at the middle of each to its corners.
void paintDiaphragms(Canvas& canvas, const Scene& scene);
/// A row of springs on the ground's side of each member that has a bed. `size` is their height, in millimetres.
void paintBeds(Canvas& canvas, const Scene& scene, double size);

}  // namespace sa::drawing
