#include "support.h"

#include <algorithm>
#include <cmath>
#include <cstdio>
#include <cstdlib>

#include "cells/text.h"
#include "reader/reader.h"

extern "C" std::size_t LLVMFuzzerMutate(std::uint8_t* data, std::size_t size, std::size_t capacity);

namespace sa::fuzz {
namespace {

std::vector<std::string> partsOf(std::string_view text, char separator) {
    std::vector<std::string> parts;
    do {
        parts.emplace_back(takePart(text, separator));
    } while (!text.empty());
    return parts;
}

std::string joinedBy(const std::vector<std::string>& parts, char separator) {
    std::string text;
    for (const std::string& part : parts) text += part + separator;
    if (!text.empty()) text.pop_back();
    return text;
}

std::string anyNumber(Random& random) {
    static const std::vector<std::string> edges = partsOf(
        "0 -1 1 2 3 0.5 90 1e-9 1e-12 1e-30 1e-39 1e-300 1e9 1e15 1e39 1e300 -1e39 4294967296 5.999999999999", ' ');
    return random() % 2 == 0 ? anyOf(edges, random) : figure(static_cast<double>(random() % 49) / 4 - 2);
}

std::string anyWord(Random& random) {
    static const std::vector<std::string> words = partsOf(
        ",A,B,C,D,AB,BC,CD,EI,2EI,S,I,J,BOTH,M,V,N,T,MY,VZ,DOWN,UP,LEFT,CW,X,Y,Z,RX,RZ,LOCAL X,LOCAL Y,LOCAL Z,"
        "DOWN PROJECTED,FIXED,PINNED,ROLLER,X RZ,LIFTOFF,TENSION,COMPRESSION,CIRCULAR,ELLIPTICAL,LOWEST,LENGTH,PATTERN,"
        "NODES,MEMBERS,SUPPORTS,UDLS,Name,# note,3 kN/m,200 mm,30 °F,SPACE,PDELTA,SECANT,LUMPED,ONEWAY,PLANESTRAIN,"
        "PRELOAD,MASSCASE,2 t·m2,"
        "ENDS,REACTIONS,EXTREMES,STATIONS,CHECKS,STRESSES,NODESTRESSES,THRUSTLINE,SEGMENTS,DX,DY,FY,MI,MMAX,XDMIN,H,SX,"
        "DEFLECTION,SLOPE,ENERGY,COLLAPSE,BUCKLING,VIBRATION,FREQUENCY,K,F,GLOBAL,CODES,PORTAL,CANTILEVER,SUBSTITUTE,"
        "SHAPE,VEHICLE,AE,GJ,2AE,2Mp,IPE 300,HE 200 B,W12x26,CHS 168.3x5,SHS 100x5,UPN,TRIANGLE,LM1,IRC A,HL93 TANDEM,"
        "Dead,Live,U,U:MAX,All:MIN,BEAM,PORTAL,FRAME,TRUSS,GROUP,ALL,*,U*,*1-*1,TOP,WEB,BEAMS,ROOF,RAFTERS,HOWE,WARREN,"
        "PRATT PITCHED,2x3,4 2*3.5 m,6;8,9e9x1,MODEL,MPEAK,"
        "FLOOR,TENDON,WIDTH,ASZ,LOCAL RX,PRESTRESS,MPRIMARY,MSECONDARY,SPANRATIO",
        ',');
    return anyOf(words, random);
}

}  // namespace

void require(bool holds, std::string_view what) {
    if (holds) return;
    std::fprintf(stderr, "Broken: %.*s\n", static_cast<int>(what.size()), what.data());
    std::abort();
}

Outcome checkedCall(const Function& function, std::vector<Argument> arguments) {
    Outcome outcome = call(function, std::move(arguments));
    require(!outcome.cells.cells().empty(), "an outcome has cells");
    for (const Problem& problem : outcome.problems) {
        require(!problem.message.empty(), "a problem has a message");
        require(!problem.message.starts_with(function.name + " failed unexpectedly"), problem.message);
    }
    for (const Cell& cell : outcome.cells.cells()) {
        const auto* number = std::get_if<double>(&cell);
        require(number == nullptr || std::isfinite(*number), "every number is finite");
    }
    return outcome;
}

bool isSmall(const Grid& table) {
    const Model model = readModel(table).model;
    return model.structure.nodes.size() <= 60 && model.options.stations <= 50;
}

const std::vector<std::string>& soundModels() {
    static const std::vector<std::string> models = [] {
        const std::string steel =
            "SECTION,S,200,3,4,50|PROPERTY,S,ALPHA,1e-5,DEPTH,0.4,WEIGHT,1,MASS,1,G,80,J,2,IY,3|SECTION,T,200,5,9,70|"
            "PROPERTY,T,ALPHA,1e-5,DEPTH,0.6,WEIGHT,2,MASS,1,NU,0.3,AS,1,J,1,IY,1|";
        const std::string portal = steel +
                                   "NODE,A,0,0|NODE,B,0,4|NODE,C,6,4|NODE,D,6,0|MEMBER,AB,A,B,S|MEMBER,CD,C,D,S|"
                                   "SUPPORT,A,FIXED|SUPPORT,D,PINNED|LOAD,B,RIGHT,2|";
        const std::string beam = steel + "SPAN,6,S|SPAN,4,S|SUPPORT,A,FIXED|SUPPORT,B,ROLLER|SUPPORT,C,ROLLER|";
        std::vector<std::string> all{
            portal + "MEMBER,BC,B,C,S,J|UVL,BC,DOWN,1,2,1,5|COUPLE,AB,CW,3,2|SPRING,C,X,9|SETTLE,D,DOWN,0.01|MASS,B,2",
            portal + "MEMBER,BC,B,C,S|UNITS,kN,m|OPTION,PRELOAD|MASS,B,2,X|MASS,C,3,RZ|CASE,Dead|POINT,BC,DOWN,1,2|" +
                "UVL,BC,DOWN,1,2,1,5|MASSCASE,Dead,0.5",
            portal +
                "ARCH,BC,B,C,2,S,CIRCULAR,CROWN|HINGE,BC,CROWN|UDL,BC,DOWN,1|TEMP,BC,10,5|OPTION,SECANT|SELFWEIGHT",
            portal + "CURVE,BC,B,C,1,S|POINT,BC,DOWN,3,2|ROLL,AB,30|RELEASE,CD,I,MY|UDL,AB,LOCAL Z,1",
            portal + "MEMBER,BC,B,C,T|BAR,AC,A,C,S,TENSION|BAR,BD,B,D,S,TENSION|MISFIT,AC,0.01|OPTION,PDELTA|LIFTOFF,D",
            beam +
                "TAPER,AB,T,4,6|CASE,Dead|SELFWEIGHT|CASE,Live,PATTERN|UDL,AB,DOWN,2|UDL,BC,DOWN,2|"
                "COMBO,U,1.2,Dead,1.5,Live|ENVELOPE,All,U,Dead",
            beam + "TENDON,AB,90,0,0.15,-0.1|TENDON,BC,90,-0.1,0.1,0|UVL,BC,CW,1,2,1,3|SELFWEIGHT,0.1,X",
            steel +
                "PROPERTY,S,WIDTH,0.2,ASZ,1|NODE,A,0,0,0|NODE,B,6,0,0|NODE,C,5,0,4|NODE,D,0,0,3|MEMBER,AB,A,B,S|"
                "MEMBER,BC,B,C,S|BAR,CD,D,C,S|MEMBER,DA,D,A,T|SUPPORT,A,FIXED|SUPPORT,C,PINNED|FLOOR,5,A,B,C,D|"
                "FLOOR,2,B,C,D,A,ONEWAY|UDL,AB,LOCAL RX,1|TEMP,BC,0,0,9",
            portal +
                "MEMBER,BC,B,C,RIGID|MEMBER,AD,A,D,T|SEMIRIGID,AB,J,90|FOUNDATION,AD,50|SPRING,C,X,9,30|UDL,AD,DOWN,1",
            portal + "OPTION,SPACE|MEMBER,BC,B,C,S|SEMIRIGID,BC,BOTH,70,MY|DIAPHRAGM,B,C|LOAD,C,Z,1",
            steel +
                "SPAN,6,S|SPAN,1,RIGID|SUPPORT,A,X|FOUNDATION,ALL,900,LIFTOFF|HINGE,AB,4|POINT,AB,DOWN,9,2|SELFWEIGHT",
            beam + "HINGE,BC,1|PATH,AB,BC|CASE,Live|AXLE,5,0|AXLE,8,1.5|LANE,1,3,2|LANE,2",
            steel + "SPAN,2,S|BEAM,4 2x5,S|SUPPORT,C,FIXED|GROUP,U,BC,D*|UDL,U,DOWN,2|POINT,ALL,DOWN,1,1|PATH,ALL",
            std::string(
                "UNITS,kN,m|SHAPE,C,3e7,UNEQUALI,0.3,0.6,0.1,0.1,0.5|SPAN,6,IPE 300|SPAN,8,C|SPAN,5,HSS8x4x1/4|") +
                "SUPPORT,A,FIXED|SUPPORT,C,ROLLER|PROPERTY,IPE300,FY,355 MPa|CASE,Live|VEHICLE,HL93 TRUCK,1.33|LANE,9",
            beam + "CASE,Live|ROUTE,BC|TRAVEL,0,3|AXLE,5,0|AXLE,8,1.5|CASE,Dead|ROUTE,AB,BC|LANE,2",
            std::string("EI,9|GJ,7|NODE,A,0,0|NODE,B,6,0|NODE,C,1,0,2|NODE,D,8,0,2|MEMBER,AB,A,B,EI|") +
                "MEMBER,CD,C,D,EI|MEMBER,BD,B,D,EI|SUPPORT,A,FIXED|SUPPORT,C,FIXED|CASE,Live|WHEELLINE,0.6,AB|"
                "WHEELLINE,0.4,CD|AXLE,5,0|AXLE,8,1.5",
            "UNITS,kip,ft|BEAM,3x20,457x191x67 UB|VEHICLE,LM71|CASE,Live|VEHICLE,E80",
            std::string("EI,9|GJ,7|AE,50|MP,4|NODE,A,0,0|NODE,B,4,0|NODE,C,4,-3|CURVE,AB,A,B,1,2Mp|BAR,BC,B,C,2AE|"
                        "SUPPORT,A,FIXED|") +
                "SUPPORT,C,FIXED|LOAD,B,DOWN,1",
            steel + "PORTAL,12,4,1,S,T,FIXED|UDL,RAFTERS,DOWN PROJECTED,2|TAPER,COLUMNS,T|HINGE,C",
            steel + "FRAME,2x6,4 3,S,T|RELEASE,ROOF,BOTH,M|UDL,BEAMS,DOWN,2|LOAD,A*,RIGHT,1|CASE,Live|AXLE,5,0",
            "Truss|SECTIONS|Beam,200,3|TRUSS,PRATT PITCHED,12,2,4,Beam,Beam|GROUP,U,TOP,BOTTOM|LOAD,U,DOWN,1",
            "CABLE,C,40,4,1|PROPERTY,C,WEIGHT,1,ALPHA,1e-5|POINT,C,DOWN,9,10|SELFWEIGHT|TEMP,C,20",
            "CABLE,C,40,42,0,LENGTH|GIRDER,C,3|UDL,C,DOWN,1,0,10|PATH,C|CASE,Live|AXLE,5,0",
            ("SECTION,P,9|PROPERTY,P,THICKNESS,1,NU,0.2,ALPHA,1,WEIGHT,1|NODE,A,0,0|NODE,B,0,4|NODE,C,6,4|NODE,D,6,0|"
             "NODE,E,8,2|MESH,W,P,A,B,C,D,1,2|PLATE,Q,P,C,D,E|EDGESUPPORT,A,B,PINNED|EDGE,B,C,PRESSURE,1,2|TEMP,W,1"),
            ("Beam|UNITS,kN,m|EI,2e4 kNm2|Nodes|Name,x,y|A,0,0|B,6000 mm,0||Members|AB,A,B,EI|support,A,fix|"
             ",B,ROLLER,30|UDL,AB,DOWN,\"2,5\",# snow"),
        };
        for (const Function& function : catalog()) {
            if (!function.example.model.empty()) all.push_back(function.example.model);
        }
        return all;
    }();
    return models;
}

std::string mutatedRows(std::string_view text, Random& random) {
    std::vector<std::string> rows = partsOf(text, '|');
    const std::size_t at = random() % rows.size();
    std::vector<std::string> cells = partsOf(rows[at], ',');
    const std::size_t column = random() % cells.size();
    const bool isNumber = std::holds_alternative<double>(tableFrom(cells[column])(0, 0));
    switch (random() % 10) {
    case 0:
        rows.erase(rows.begin() + at);
        return joinedBy(rows, '|');
    case 1:
    case 2:
        rows.insert(rows.begin() + at + 1, anyOf(partsOf(anyOf(soundModels(), random), '|'), random));
        return joinedBy(rows, '|');
    case 3:
        rows.push_back(rows[at]);
        break;
    case 4:
        cells.push_back(random() % 2 == 0 ? anyNumber(random) : anyWord(random));
        break;
    case 5:
        cells[column] = anyOf(partsOf(anyOf(rows, random), ','), random);
        break;
    default:
        cells[column] = isNumber ? anyNumber(random) : anyWord(random);
    }
    rows[at] = joinedBy(cells, ',');
    return joinedBy(rows, '|');
}

std::string mutatedArguments(std::string_view text, Random& random) {
    std::vector<std::string> arguments = partsOf(text, ';');
    if (random() % 3 == 0) arguments.emplace_back();
    arguments[random() % arguments.size()] = random() % 2 == 0 ? anyNumber(random) : anyWord(random);
    return joinedBy(arguments, ';');
}

std::size_t storeMutation(const std::string& text, std::uint8_t* data, std::size_t capacity, Random& random) {
    const std::size_t size = std::min(text.size(), capacity);
    std::copy_n(text.begin(), size, data);
    return random() % 8 == 0 ? LLVMFuzzerMutate(data, size, capacity) : size;
}

std::string_view takePart(std::string_view& text, char separator) {
    const std::string_view part = text.substr(0, text.find(separator));
    text.remove_prefix(std::min(part.size() + 1, text.size()));
    return part;
}

}  // namespace sa::fuzz
