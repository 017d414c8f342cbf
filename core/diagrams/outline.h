#pragma once

#include "diagrams/scene.h"

// The structure itself.

namespace sa::drawing {

/// The track becomes an owner of labels too.
void paintTrack(Canvas& canvas, const Scene& scene, const Track& track, Pen pen);
void paintEdges(Canvas& canvas, const Scene& scene, const std::vector<Edge>& edges, Pen pen);
void paintPlatesAndCables(Canvas& canvas, const Scene& scene, Pen pen);
/// Members, plates, cables and girders.
void paintOutline(Canvas& canvas, const Scene& scene, Pen pen);
/// Supports and springs.
void paintSupports(Canvas& canvas, const Scene& scene);
/// A bare triangle under the point.
void paintSupportMark(Canvas& canvas, const Scene& scene, Point at);
/// Hinges, a pair of strokes for any other release, semi-rigid ends and rigid members.
void paintHinges(Canvas& canvas, const Scene& scene);
/// The outline with its haunches, diaphragms, beds, supports and hinges.
void paintBare(Canvas& canvas, const Scene& scene);

/// A label for the whole of a track, which may stand anywhere along the middle of it.
Label labelAlong(const Canvas& canvas, const Scene& scene, const Track& track, std::string text);
void paintNodeNames(Canvas& canvas, const Scene& scene);
/// Of cables, and of the members whose nodes' names do not already spell theirs.
void paintMemberNames(Canvas& canvas, const Scene& scene);

}  // namespace sa::drawing
