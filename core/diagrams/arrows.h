#pragma once

#include "diagrams/polylines.h"
#include "diagrams/scene.h"
#include "model/dimension.h"

// How a force, a couple and a distributed load are drawn and labelled.

namespace sa::drawing {

// In millimetres.
inline constexpr double forceLength = 11;
inline constexpr double forceHead = 1.9;
/// Between a member and the tips of its arrows.
inline constexpr double standOff = 0.7;
inline constexpr double nodeStandOff = 1.1;

/// The sine of the angle within which a load runs along its member or edge.
inline constexpr double alongWithin = 0.2;

/// Arrows shrink among short members, so that they and their labels keep to their own storey or panel.
double arrowShare(const Canvas& canvas, const Scene& scene);
/// Its size, with its unit.
std::string amount(const Scene& scene, double value, Dimension dimension);
Label loadLabel(std::string text, const Anchor& anchor, const Owners& owners);
/// At the arrow's free end, or else beside its shaft.
void labelArrow(Canvas& canvas, std::string text, Point attached, Point free, const Owners& owners);

/// A force or moment at a point of the page, on the members `owners`. A negative value turns it round.
struct Action {
    Point at;
    Vector3 direction;
    double value = 0;
    Owners owners;
};

/// An arrow that stops `gap` short of the point, and whose tail is at least `reach` from it.
void paintPush(Canvas& canvas, const Scene& scene, const Action& force, double gap, double reach);
/// An arrow that leaves the point where the force acts.
void paintPull(Canvas& canvas, const Scene& scene, const Action& force);
/// A curved arrow; or, where its axis can be seen, a double-headed one along that.
void paintCouple(Canvas& canvas, const Scene& scene, const Action& couple);

/// A distributed load, at equal steps along the length that it covers.
struct Spread {
    Polyline feet;
    Polyline ways;  ///< Unit directions of a positive intensity.
    double first = 0;
    double last = 0;
    bool hangs = false;  ///< Its label goes by the arrows' tips.
    Owners owners;
};

/// The steps between the arrows of a distributed load.
int arrowsAlong(const Canvas& canvas, double millimetres);
Spread straightSpread(const Canvas& canvas, const Segment& base, Point way, double first, double last);
/// `height` is that of the longest arrow.
void paintSpread(Canvas& canvas, const Scene& scene, const Spread& spread, double height, bool labelled);
/// A load along its member, or one seen end-on: arrows beside the member, if any can be seen, and its values.
void paintFlatSpread(Canvas& canvas, const Scene& scene, const Spread& spread, bool labelled);
/// A couple per length: small curved arrows along the member; or, where its axis can be seen, double-headed ones along
/// that. `sense` is +1 if a positive one that is seen end-on turns anticlockwise, else −1.
void paintSpreadCouple(Canvas& canvas, const Scene& scene, const Spread& spread, double sense);
/// Whether it runs along its line, or is seen end-on.
bool liesFlat(const Spread& spread);

}  // namespace sa::drawing
