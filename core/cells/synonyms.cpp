// What students and engineers say, and other programs write, for the words that cells and arguments take.

#include <array>

#include "cells/suggestion.h"

namespace sa {
namespace {

// An entry counts only where its word may stand, and the first that counts is taken.
constexpr auto wordSynonyms = std::to_array<Synonym>({
    // Directions.
    {"GRAVITY|GRAV|DOWNWARD|DOWNWARDS|DN|SINK|↓", "DOWN"},
    {"UPWARD|UPWARDS|UPLIFT|↑", "UP"},
    {"RIGHTWARD|RIGHTWARDS|→", "RIGHT"},
    {"LEFTWARD|LEFTWARDS|←", "LEFT"},
    {"VERTICAL|VERT|V", "DOWN", "Did you mean DOWN or UP?"},
    {"HORIZONTAL|HORIZ|H|LATERAL|SIDEWAYS|SWAY", "DOWN", "Did you mean LEFT or RIGHT?"},
    {"CLOCKWISE|↻", "CW"},
    {"ANTICLOCKWISE|COUNTERCLOCKWISE|ACW|↺", "CCW"},
    {"MOMENT|M|COUPLE|ROTATION|THETA", "CW", "Did you mean CW or CCW?"},
    {"NORMAL|PERPENDICULAR|PERP|TRANSVERSE", "LOCAL Y", "Did you mean LOCAL Y, or LOCAL -Y for the other way?"},
    {"AXIAL|ALONG|PARALLEL|TANGENTIAL", "LOCAL X"},
    {"LOCAL", "LOCAL Y", "Say which axis: LOCAL Y is across the member, and LOCAL X along it."},
    {"PROJECTED|PROJ|PLAN|ONPLAN|SNOW", "DOWN PROJECTED"},
    {"GX", "X"},
    {"GY", "Y"},
    {"GZ", "Z"},
    // Freedoms and supports.
    {"VERTICAL|VERT|V|DOWN|UP|KY|KV", "Y"},
    {"HORIZONTAL|HORIZ|H|LATERAL|LEFT|RIGHT|KX|KH", "X"},
    {"ROTATION|ROTATIONAL|ROT|THETA|MOMENT|M|CW|CCW|KR", "RZ"},
    {"SIMPLE|SIMPLY|SS|KNIFE|KNIFEEDGE", "ROLLER",
     "A simply supported beam is PINNED at one end and on a ROLLER at the other."},
    {"ROCKER|PROP|PROPPED", "ROLLER"},
    {"GUIDED|GUIDE|SLIDER|SLIDING", "ROLLER",
     "For a support that slides but cannot turn, list what it holds: X RZ or Y RZ."},
    {"SPRING|ELASTIC", "ROLLER", "An elastic support is a SPRING row."},
    {"SS|SIMPLY|SIMPLYSUPPORTED|PINNED|PINNEDPINNED", "SIMPLE"},
    {"PROPPEDCANTILEVER|FIXEDPINNED", "PROPPED"},
    {"RIGID|WALL|CLAMPED|ENCASTRE|BUILTIN|EMBEDDED|FIXEDFIXED", "FIXED"},
    {"PIN|HINGE|HINGED|ROLLER|SIMPLE", "PINNED"},
    // The ends of a member, bars and arches.
    {"PIN|PINNED|HINGE|HINGED|RELEASE|RELEASED|YES|LEFT|RIGHT|TOP|BOTTOM", "BOTH",
     "Did you mean I (the end at its first node), J or BOTH?"},
    {"BOTHENDS|PINNEDBOTHENDS|HINGEDBOTHENDS|PINENDED|PINPIN", "BOTH"},
    {"TIE|ROD|CABLE|T", "TENSION"},
    {"STRUT|C", "COMPRESSION"},
    {"SEMICIRCULAR|SEMICIRCLE", "CIRCULAR"},
    // Properties.
    {"E|A|I|IX|IZ|IXX|IZZ|AREA|INERTIA", "ALPHA", "E, A and I go in the SECTION row."},
    {"DENSITY|RHO", "MASS", "Give MASS: for a member, the density times the area."},
    {"UNITWEIGHT|GAMMA|SELFWEIGHT", "WEIGHT", "Give WEIGHT: for a member, per length."},
    {"EXPANSION|CTE|Α", "ALPHA"},
    {"H|D|HEIGHT", "DEPTH"},
    {"T|THK", "THICKNESS"},
    {"AV|SHEARAREA", "AS"},
    {"IT|TORSIONCONSTANT", "J"},
    {"POISSONS|POISSONSRATIO|POISSONRATIO|Ν", "NU"},
    {"AREA", "A"},
    {"INERTIA|IX|IXX|MOI|SECONDMOMENT", "I"},
    {"IYY", "IY"},
    {"S|SX|WEL|ZE|ZEL|MODULUS|SECTIONMODULUS|ZX|ZXX", "ZP", "Z is the elastic modulus, and ZP the plastic one."},
    {"WPL|ZPL|PLASTICMODULUS", "ZP"},
    // Options.
    {"SECONDORDER|2NDORDER|P-Δ|PΔ", "PDELTA"},
    {"PLANE|PLANAR|2D|PLANESTRESS|LINEAR|FIRSTORDER|CONSISTENT|TWOWAY", "PDELTA",
     "That is the default, and needs no row."},
    {"SKEWSYMMETRIC|ANTIMETRIC", "ANTISYMMETRIC"},
    {"ITERATIONS|ROUNDS", "CYCLES"},
    // Forces and movements.
    {"MOMENT|BM|BMD|BENDING|BENDINGMOMENT", "M"},
    {"SHEAR|SF|SFD|SHEARFORCE|Q", "V"},
    {"AXIAL|AXIALFORCE|AF|AFD|NORMALFORCE", "N"},
    {"THRUST", "H"},
    {"SOIL|SOILPRESSURE|BEARING|BEARINGPRESSURE|CONTACT", "PRESSURE"},
    {"PRESSURE|PRESSURES|FOUNDATION|FOUNDATIONS|BEARING|CONTACT", "SOIL"},
    {"DISPLACEMENT|DISPLACEMENTS|DELTA|ELASTICCURVE", "DEFLECTION"},
    {"ROTATION|THETA", "SLOPE"},
    // Tables and analyses.
    {"FORCES|ENDFORCES|MEMBERFORCES|BARFORCES|MEMBERS|BARS|MOMENTS|ENDMOMENTS|AXIAL|N", "ENDS"},
    {"M|V|BM|SF|BMD|SFD|MOMENT|SHEAR|BENDINGMOMENT|SHEARFORCE|DIAGRAM", "STATIONS",
     "STATIONS has the forces along each member, and EXTREMES the largest."},
    {"DEFLECTION|DEFLECTIONS", "DISPLACEMENTS",
     "DISPLACEMENTS has those of the nodes, and EXTREMES the largest within members."},
    {"NODES|JOINTS|MOVEMENTS|ROTATIONS", "DISPLACEMENTS"},
    {"MAX|MIN|MAXIMA|MAXIMUM|PEAKS", "EXTREMES"},
    {"SUPPORTS|SUPPORTREACTIONS|THRUST", "REACTIONS"},
    {"ALL|FULL|RESULTS", "REPORT"},
    {"EQUILIBRIUM|INDETERMINACY", "CHECKS"},
    {"FREQUENCY|FREQUENCIES|MODAL|DYNAMIC|PERIOD", "VIBRATION"},
    {"STABILITY|CRITICAL|EULER", "BUCKLING"},
    {"3D", "ISOMETRIC"},
    {"FRONT", "ELEVATION"},
    {"TOP", "PLAN"},
});

}  // namespace

std::span<const Synonym> commonSynonyms() {
    return wordSynonyms;
}

}  // namespace sa
