#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <set>
#include <unordered_map>
#include <vector>

#include "cells/require.h"
#include "model/model.h"
#include "reader/generated.h"
#include "reader/groups.h"
#include "reader/names.h"
#include "reader/report.h"
#include "reader/units.h"

namespace sa::reader {

/// Members, cables, plates and meshes share their names, since a load or a result may name any of them.
struct Part {
    enum class Kind : std::uint8_t { Member, Cable, Plate, Mesh, Unknown };

    Kind kind = Kind::Unknown;
    std::size_t index = none;

    /// As a NameIndex holds it.
    std::size_t code() const { return 4 * index + static_cast<std::size_t>(kind); }
    static Part from(std::size_t code) { return code == none ? Part{} : Part{static_cast<Kind>(code % 4), code / 4}; }
};

struct Mesh {
    std::string name;
    int row = 0;
    std::size_t firstPlate = 0;
    std::size_t endPlate = 0;
};

/// The edge of a plate from corner `edge` to the next, as a side of the structure passes along it.
struct SideEdge {
    std::size_t plate = 0;
    std::size_t edge = 0;
    std::size_t from = 0;  ///< Nodes, in the side's direction.
    std::size_t to = 0;
    bool inner = false;  ///< Another plate shares it.
};

/// What is known of a section that has a shape: from a SHAPE row, or a steel section by name.
struct KnownShape {
    double plasticModulus = 0;
    std::optional<double> yieldStress;
    Section defaults;     ///< Of the properties that a PROPERTY row may replace.
    double centroid = 0;  ///< Below the top face.
};

/// The value of a symbol such as EI, and the row that gives it; 0 for none.
struct SymbolValue {
    double value = 1;
    int row = 0;
};

/// What holds a node.
struct Restraint {
    std::size_t support = none;
    Freedoms sprung;         ///< The global freedoms that its springs have a share of.
    double springAngle = 0;  ///< Of its last turned spring.
    bool stated = false;     ///< It has a SUPPORT row, if only a FREE one.
    bool faulty = false;     ///< A row about it was wrong, so nothing more is said of it.
};

struct NodeHinge {
    std::size_t node = 0;
    int row = 0;
};

/// The rows that bear on which scale of temperature a bare number is in; 0 for none.
struct DegreeUse {
    bool stated = false;  ///< By the UNITS row.
    int bareRow = 0;
    int foreignRow = 0;  ///< With a unit of the other scale than the force's system has.
};

/// A model while it is being read. What a faulty row defines is kept, with `none` and NaN for what was wrong, so that
/// the rows which refer to it raise no errors of their own: no comparison with NaN holds.
struct Draft {
    Model model;
    Report report;

    NameIndex nodeNames;
    NameIndex sectionNames;
    NameIndex partNames;
    NameIndex caseNames;

    int unitsRow = 0;
    std::optional<UnitSystem> units;  ///< None also after a faulty UNITS row.
    DegreeUse degrees;
    int decimalCommaRow = 0;
    int groupingPointRow = 0;
    bool warnedOfDates = false;

    SymbolValue EI;
    SymbolValue AE;
    SymbolValue GJ;
    SymbolValue Mp;
    std::size_t namedSections = 0;  ///< Those that follow have no row: steel sections, and multiples of EI, AE or Mp.
    std::map<std::size_t, KnownShape> shapes;  ///< By section.
    std::vector<bool> sectionOfPlates;
    std::vector<bool> sectionOfMembers;

    double size = 0;  ///< Of the box that holds the nodes.
    std::vector<std::size_t> spanNodes;
    std::vector<double> spans;
    DoubleDouble spanEnd;
    std::size_t spansJoined = 0;
    std::vector<NodeHinge> hinges;
    std::vector<bool> hingedNodes;
    std::vector<bool> usedNodes;
    std::vector<Restraint> restraints;
    std::vector<std::optional<double>> cableWeights;

    std::map<int, Generated> generated;  ///< By row.
    std::size_t generatedMembers = 0;
    bool hasBeam = false;
    bool lacksNames = false;  ///< A faulty row has not made its nodes and members, so no name is known to be wrong.
    Groups groups;

    std::vector<Mesh> meshes;
    bool faultyPlates = false;
    std::unordered_multimap<std::uint64_t, std::size_t> nodesByPlace;
    std::size_t nodesPlaced = 0;
    std::map<std::pair<std::size_t, std::size_t>, std::pair<std::size_t, int>> meshSides;  ///< Divisions and row.
    std::vector<std::vector<std::size_t>> platesAtNode;
    std::vector<std::vector<std::size_t>> membersAtNode;  ///< Made for the first FLOOR row.
    bool faultyMembers = false;

    std::size_t currentCase = none;
    std::set<std::size_t> routedCases;  ///< Those whose one wheel line is a ROUTE.
    std::size_t spreadLoads = 0;        ///< Made by rows that load many parts at once.

    Structure& structure() { return model.structure; }
    Case& loadCase() {
        SA_REQUIRE(currentCase < model.cases.size());
        return model.cases[currentCase];
    }
    /// Whether a section is a multiple of EI, AE or Mp.
    bool isSymbolic(std::size_t section) const { return section >= namedSections && !shapes.contains(section); }
    const std::string& nameOf(Part part) const;
    int rowOf(Part part) const;
    /// Counts what one row spreads over many parts; false, with an error, once there is too much of it.
    bool maySpread(std::size_t count, int row);
};

}  // namespace sa::reader
