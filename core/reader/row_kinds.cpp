#include "reader/row_kinds.h"

#include <algorithm>

#include "cells/number_text.h"
#include "cells/require.h"
#include "cells/words.h"
#include "reader/rows.h"

namespace sa::reader {
namespace {

using Read = void (*)(Draft&, Fields&);

constexpr RowKind load(std::string_view spellings, std::string_view plurals, std::string_view cells,
                       std::string_view shape, Read read) {
    return {spellings, plurals, cells, shape, {Stage::Loads, read}, {}, true};
}

constexpr RowKind later(RowKind kind) {
    kind.isLater = true;
    return kind;
}

constexpr RowKind wholeStructure(std::string_view keyword, std::string_view cells, std::string_view shape,
                                 Read readNodes, Read readMembers) {
    return later({keyword, "", cells, shape, {Stage::Members, readMembers}, {Stage::Nodes, readNodes}});
}

// clang-format off
constexpr std::array kinds{
    RowKind{"NODE|JOINT", "NODES|JOINTS", "name, x, y, [z]", "dvv|v", {Stage::Nodes, readNode}},
    RowKind{"SECTION", "SECTIONS", "name, E, [A], [I], [Mp]", "dv|vvv", {Stage::Sections, readSection}},
    RowKind{"PROPERTY", "PROPERTIES", "section, key, value, [key, value]…", "nwv|*", {Stage::Details, readProperty}},
    RowKind{"EI", "", "value", "v", {Stage::Sections, readRigidity}},
    later({"AE|EA", "", "value", "v", {Stage::Sections, readAxialRigidity}}),
    later({"GJ", "", "value", "v", {Stage::Sections, readTorsionalRigidity}}),
    later({"MP", "", "value", "v", {Stage::Sections, readPlasticMoment}}),
    later({"SHAPE", "", "name, E, shape, dimension…", "dvw|*", {Stage::Sections, readShape}}),
    RowKind{"MEMBER", "MEMBERS", "name, node i, node j, section, [I, J or BOTH]", "dnnn|w",
            {Stage::Members, readMember}},
    RowKind{"BAR", "BARS", "name, node i, node j, section, [TENSION or COMPRESSION]", "dnnn|w",
            {Stage::Members, readBar}},
    RowKind{"SPAN", "SPANS", "length, section", "vn", {Stage::Members, readSpanMember}, {Stage::Nodes, readSpanNodes}},
    wholeStructure("BEAM", "spans, section", "?n|*", readBeamNodes, readBeamMembers),
    wholeStructure("PORTAL", "span, eaves height, [rise], column section, rafter section, [base]", "vv|*",
                   readPortalNodes, readPortalMembers),
    wholeStructure("FRAME", "bays, storeys, column section, beam section, [base]", "??nn|w", readFrameNodes,
                   readFrameMembers),
    wholeStructure("TRUSS", "kind, span, depth, panels, chord section, [web section]", "wvvvn|n", readTrussNodes,
                   readTrussMembers),
    later({"GROUP", "", "name, member or node…", "dn|*", {Stage::Groups, readGroup}}),
    RowKind{"TAPER", "TAPERS", "member, section, [a, b]", "nn|vv", {Stage::Details, readTaper}},
    RowKind{"ARCH", "ARCHES", "name, node i, node j, rise, section, [shape], [CROWN]", "dnnvn|ww", {Stage::Members, readArch}},
    RowKind{"CURVE", "CURVES", "name, node i, node j, offset, section", "dnnvn", {Stage::Members, readCurve}},
    RowKind{"CABLE", "CABLES", "name, span, sag, [drop], [SAG, LOWEST or LENGTH], [x]", "dvv|??v",
            {Stage::Members, readCable}},
    RowKind{"GIRDER", "GIRDERS", "cable, hinges", "nv", {Stage::Details, readGirder}},
    RowKind{"PLATE", "PLATES", "name, section, three or four nodes", "dnnnn|n", {Stage::Members, readPlate}},
    RowKind{"MESH", "MESHES", "name, section, four corner nodes, n, m, [TRIANGLES]", "dnnnnnvv|w",
            {Stage::Meshes, readMesh}},
    RowKind{"SUPPORT", "SUPPORTS", "node, kind, [angle], [LIFTOFF]", "nw|????", {Stage::Details, readSupport}},
    RowKind{"EDGESUPPORT", "EDGESUPPORTS|EDGE SUPPORTS", "node, node, kind, [angle]", "nnw|????",
            {Stage::Sides, readEdgeSupport}},
    RowKind{"LIFTOFF", "LIFTOFFS", "node", "n", {Stage::Sides, readLiftOff}},
    RowKind{"SPRING", "SPRINGS", "node, freedom, stiffness, [angle]", "nwv|v", {Stage::Details, readSpring}},
    later({"FOUNDATION", "", "member, k, [LIFTOFF]", "nv|w", {Stage::Details, readFoundation}}),
    later({"SEMIRIGID|SEMI-RIGID", "", "member, I, J or BOTH, stiffness, [M or MY]", "nwv|w",
           {Stage::Details, readSemiRigid}}),
    later({"DIAPHRAGM", "", "node…", "n|*", {Stage::Details, readDiaphragm}}),
    RowKind{"HINGE", "HINGES", "node; or member, x", "n|v", {Stage::Details, readHinge}},
    RowKind{"RELEASE", "RELEASES", "member, I or J, force", "nww|wwwww", {Stage::Details, readRelease}},
    RowKind{"ROLL", "ROLLS", "member, degrees", "nv", {Stage::Details, readRoll}},
    RowKind{"MASS", "MASSES", "node, value, [freedom]", "nv|w", {Stage::Details, readMass}},
    later({"MASSCASE", "", "case, [factor]", "n|v", {Stage::Terms, readMassCase}}),
    load("LOAD", "LOADS|NODAL LOADS|NODE LOADS|JOINT LOADS", "node, direction, value; or node, Fx, Fy, [Mz]", "n?v|v",
         readNodeLoad),
    load("POINT|POINT LOAD", "POINTS|POINT LOADS", "member, direction, P, a", "nwvv", readPointLoad),
    load("UDL", "UDLS", "member, direction, w, [a, b]", "nwv|vv", readUniformLoad),
    load("UVL", "UVLS", "member, direction, w1, w2, [a, b]", "nwvv|vv", readVaryingLoad),
    load("COUPLE", "COUPLES", "member, direction, M, a", "nwvv", readCouple),
    load("EDGE", "EDGES|EDGE LOADS", "node, node, direction, w, [w at the second node]", "nnwv|v", readEdgeLoad),
    load("SETTLE|SETTLEMENT", "SETTLEMENTS|SETTLES", "node, direction, value", "nwv", readSettlement),
    load("TEMP|TEMPERATURE", "TEMPS|TEMPERATURES", "member, rise, [gradient], [gradient across z]", "nv|vv",
         readTemperature),
    load("MISFIT", "MISFITS", "member, excess", "nv", readMisfit),
    load("SELFWEIGHT", "", "[factor], [direction]", "|vw", readSelfWeight),
    later(load("FLOOR", "", "pressure, four corner nodes, [ONEWAY]", "vnnnn|w", readFloor)),
    later(load("TENDON", "", "member, force, e at i, e at the middle, e at j", "nvvvv", readTendon)),
    load("AXLE", "AXLES", "P, distance behind the first axle", "v|v", readAxle),
    load("LANE", "LANES", "w, [length], [distance behind the first axle]", "v|vv", readLane),
    later(load("VEHICLE", "", "name, [factor]", "w|v", readVehicle)),
    later(load("ROUTE", "", "member…", "n|*", readRoute)),
    later(load("WHEELLINE|WHEEL LINE", "", "share, member…", "vn|*", readWheelLine)),
    later(load("TRAVEL", "", "from, to", "vv", readTravel)),
    RowKind{"CASE|LOADCASE|LOAD CASE", "CASES|LOAD CASES", "name, [PATTERN]", "d|w", {Stage::Loads, readCase}},
    RowKind{"COMBO|COMBINATION", "COMBOS|COMBINATIONS|LOAD COMBINATIONS", "name, factor, case, [factor, case]…",
            "dvn|*", {Stage::Terms, readCombinationTerms}, {Stage::Loads, readCombinationName}},
    RowKind{"ENVELOPE", "ENVELOPES", "name, case or combination…", "dn|*", {Stage::Terms, readEnvelopeTerms},
            {Stage::Loads, readEnvelopeName}},
    RowKind{"PATH", "PATHS", "member…", "n|*", {Stage::Details, readPath}},
    RowKind{"UNITS|UNIT", "", "force, length, [°C or °F]", "ww|w", {Stage::Settings, readUnits}},
    RowKind{"OPTION", "OPTIONS", "word, [value]", "w|?", {Stage::Settings, readOption}},
    RowKind{"TITLE", "", "any text", "|*", {}},
};
// clang-format on

struct Keywords {
    NameIndex index;  ///< Twice the kind's place, plus one for a plural.
    std::vector<std::string> words;
};

Keywords gatherKeywords(bool ofLaterKinds) {
    Keywords made;
    for (const bool plural : {false, true}) {
        for (std::size_t k = 0; k < kinds.size(); ++k) {
            if (kinds[k].isLater != ofLaterKinds) continue;
            forEachPart(plural ? kinds[k].plurals : kinds[k].spellings, "|", [&](std::string_view word) {
                made.index.add(word, 2 * k + (plural ? 1 : 0));
                made.words.emplace_back(word);
            });
        }
    }
    return made;
}

const Keywords& keywords() {
    static const Keywords all = gatherKeywords(false);
    return all;
}

const Keywords& laterKeywords() {
    static const Keywords all = gatherKeywords(true);
    return all;
}

}  // namespace

bool RowKind::fits(std::span<const Cell> values) const {
    bool optional = false;
    std::size_t at = 0;
    for (const char letter : shape) {
        if (letter == '*') return true;
        if (letter == '|') {
            optional = true;
            continue;
        }
        if (at >= values.size()) return optional;
        const Cell& cell = values[at++];
        if (isBlank(cell)) {
            if (!optional) return false;
        } else if ((letter == 'v' && !isValue(cell) && !isCrown(cell)) ||
                   (letter == 'w' && std::holds_alternative<double>(cell))) {
            return false;
        }
    }
    return at == values.size();
}

std::span<const RowKind> rowKinds() {
    return kinds;
}

Keyword findKeyword(std::string_view key) {
    const std::size_t found = keywords().index.find(key);
    return found == none ? Keyword{} : Keyword{&kinds[found / 2], found % 2 == 1};
}

const RowKind* findLaterKind(std::string_view key) {
    const std::size_t found = laterKeywords().index.find(key);
    return found == none ? nullptr : &kinds[found / 2];
}

const RowKind& kindOf(std::string_view keyword) {
    const RowKind* kind = findKeyword(keyword).kind;
    if (kind == nullptr) kind = findLaterKind(keyword);
    SA_REQUIRE(kind != nullptr);
    return *kind;
}

Keyword nearestKeyword(std::string_view word) {
    const std::optional<std::string> nearest = nearestWord(word, keywords().words);
    return nearest ? findKeyword(*nearest) : Keyword{};
}

bool isBlank(const Cell& cell) {
    const auto* text = std::get_if<std::string>(&cell);
    if (text == nullptr) return std::holds_alternative<std::monostate>(cell);
    return text->empty() || (!(text->front() > ' ' && text->front() <= '~') && trimmed(*text).empty());
}

bool isCrown(const Cell& cell) {
    return std::holds_alternative<std::string>(cell) && Key(cell).text() == "CROWN";
}

bool isValue(const Cell& cell) {
    const auto* text = std::get_if<std::string>(&cell);
    if (text == nullptr) return !std::holds_alternative<std::monostate>(cell);
    if (text->empty() || (text->front() >= 'A' && text->front() <= 'z')) return false;
    const NumberText number = leadingNumber(*text);
    return number.status != NumberText::Status::None && (number.rest.empty() || parseUnit(number.rest));
}

}  // namespace sa::reader
