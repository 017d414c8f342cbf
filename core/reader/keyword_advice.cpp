// What to say of a row whose first cell is no keyword.

#include <array>

#include "cells/suggestion.h"
#include "cells/text.h"
#include "reader/layout.h"
#include "reader/names.h"

namespace sa::reader {
namespace {

constexpr auto keywordSynonyms = std::to_array<Synonym>({
    {"TRIANGULAR|TRIANGLE|TRI|TRIANGULARLOAD|TRAPEZOIDAL|TRAPEZOID|TRAPEZIUM|TRAP|VARYING|LINEAR|HYDROSTATIC|VDL",
     "UVL", "For a triangular or trapezoidal load, write UVL, member, direction, w1, w2."},
    {"UNIFORM|UNIFORMLOAD|DISTRIBUTED|DISTRIBUTEDLOAD|DIST|LINE|LINELOAD|DLOAD|UD|UNI", "UDL"},
    {"FORCE|CONCENTRATED|CONC|PL|PLOAD|POINTFORCE", "POINT",
     "A force on a node is a LOAD, and one within a member a POINT."},
    {"NODAL|NODALLOAD|NODELOAD|JOINTLOAD|NODALFORCE", "LOAD"},
    {"MOMENT|MOM|TORQUE|APPLIEDMOMENT", "COUPLE",
     "A moment within a member is a COUPLE; on a node, write LOAD, node, CW, value."},
    {"WHEEL|WHEELLOAD|AXLELOAD|MOVING|MOVINGLOAD|ROLLING|ROLLINGLOAD|TRAIN|TRUCK", "AXLE",
     "For each wheel of a moving load, write AXLE, P, distance behind the first."},
    {"TRACK|RUNWAY|CASEPATH", "ROUTE"},
    {"WHEELS|WHEELPATH|RAIL", "WHEELLINE"},
    {"STOPS|ENDSTOP|ENDSTOPS|BUFFERS", "TRAVEL"},
    {"SINK|SINKING|SUBSIDENCE|YIELD|DISPLACEMENT|DISP|SUPPORTSETTLEMENT", "SETTLE",
     "For a support that sinks or turns, write SETTLE, node, direction, value."},
    {"THERMAL|HEAT|HEATING", "TEMP"},
    {"LACKOFFIT|FIT|FABRICATION|FABRICATIONERROR", "MISFIT"},
    {"SLAB|AREALOAD|FLOORLOAD|PANEL|PRESSURE", "FLOOR"},
    {"PRESTRESS|PRESTRESSING|POSTTENSION|POSTTENSIONING|PT|STRAND", "TENDON"},
    {"GRAVITY|SW|OWNWEIGHT|DEADWEIGHT", "SELFWEIGHT"},
    {"FIXED|FIX|CLAMPED|ENCASTRE|PINNED|ROLLER|RESTRAINT|CONSTRAINT|BOUNDARY|FIXITY|REACTION", "SUPPORT",
     "For a support, write SUPPORT, node, and FIXED, PINNED or ROLLER."},
    {"PIN|HINGED", "HINGE", "A pin to the ground is SUPPORT, node, PINNED; one between members is HINGE, node."},
    {"PROP", "SUPPORT", "A prop is SUPPORT, node, ROLLER; a section's values go in a PROPERTY row."},
    {"INTERNALHINGE", "HINGE"},
    {"WINKLER|SOIL|BED|BEDDING|SUBGRADE|GROUND|FOOTING|ELASTICFOUNDATION", "FOUNDATION"},
    {"CONNECTION|PARTIALFIXITY|ENDSPRING|JOINTSPRING", "SEMIRIGID"},
    {"RIGIDFLOOR|RIGIDDIAPHRAGM|DIAFRAGM|DIAPHRAM", "DIAPHRAGM"},
    {"RIGID|RIGIDLINK|RIGIDMEMBER|OFFSET", "MEMBER",
     "For a rigid link or offset, write a MEMBER whose section is RIGID."},
    {"MASSSOURCE|MASSFROM|MASSLOAD|LOADMASS|SEISMICMASS", "MASSCASE"},
    {"COLUMN|COL|RAFTER|STANCHION", "MEMBER"},
    {"ELEMENT|ELEM", "MEMBER", "Write MEMBER for one that bends, or BAR for one of a truss."},
    {"TIE|STRUT|ROD|BRACE|BRACING|LINK|DIAGONAL|CHORD", "BAR"},
    {"MATERIAL|MAT|PROFILE|E|I", "SECTION", "E, A and I go in one row: SECTION, name, E, A, I."},
    {"HAUNCH", "TAPER"},
    {"COORD|COORDINATE|COORDINATES|VERTEX", "NODE"},
    {"LC", "CASE"},
    {"LOADCOMBINATION|LOADCOMBO|COMB", "COMBO"},
    {"ANALYSIS|PDELTA", "OPTION", "For second order, write OPTION, PDELTA."},
});

std::vector<std::string> spellingsOfKinds(bool plural) {
    std::vector<std::string> words;
    for (const RowKind& kind : rowKinds()) {
        forEachPart(plural ? kind.plurals : kind.spellings, "|",
                    [&](std::string_view word) { words.emplace_back(word); });
    }
    return words;
}

}  // namespace

std::string unknownRow(const Cell& first, Report& report) {
    static const std::vector<std::string> singulars = spellingsOfKinds(false);
    static const std::vector<std::string> plurals = spellingsOfKinds(true);
    const std::string word = spelling(first);
    std::string advice = report.suggestion(word, singulars, keywordSynonyms);
    if (advice.empty()) advice = report.suggestion(word, plurals);
    if (advice.empty()) {
        advice =
            " Start the row with one such as NODE, MEMBER, SUPPORT, LOAD, POINT or UDL, or with # if it is a note.";
    }
    return phrase("{} is not a keyword.{}", quoted(word), advice);
}

}  // namespace sa::reader
