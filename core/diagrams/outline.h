#pragma once

#include "diagrams/scene.h"

// The structure itself.

namespace sa::drawing {

void paintTrack(Canvas& canvas, const Scene& scene, const Track& track, Pen pen);
void paintPlatesAndCables(Canvas& canvas, const Scene& scene, Pen pen);
/// Members, plates, cables and girders.
void paintOutline(Canvas& canvas, const Scene& scene, Pen pen);
/// Supports and springs.
void paintSupports(Canvas& canvas, const Scene& scene);
/// Hinges, and a pair of strokes for any other release.
void paintHinges(Canvas& canvas, const Scene& scene);
void paintNodeNames(Canvas& canvas, const Scene& scene);
/// Of cables, and of the members whose nodes' names do not already spell theirs.
void paintMemberNames(Canvas& canvas, const Scene& scene);

/// The height of a support's symbol.
double symbolSize(const Canvas& canvas, const Scene& scene);

}  // namespace sa::drawing
