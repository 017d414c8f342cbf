#pragma once

#include <optional>
#include <string>
#include <vector>

#include "model/loading.h"
#include "model/structure.h"

namespace sa {

/// Stands alone: it shares no node with the structure.
struct Cable {
    /// What `value` measures.
    enum class Given : std::uint8_t {
        Sag,     ///< Below the chord at x = `at`.
        Lowest,  ///< The depth of the lowest point below the left end.
        Length,
    };

    std::string name;
    int row = 0;
    double span = 0;
    double drop = 0;  ///< Of the right end below the left.
    Given given = Given::Sag;
    double value = 0;
    double at = 0;
    int girderHinges = 0;  ///< 3 or 2; 0 without a girder.
    std::optional<double> alpha;
};

struct Axle {
    double load = 0;  ///< Downwards.
    double behind = 0;
    int row = 0;
};

struct Lane {
    double w = 0;                  ///< Downwards.
    std::optional<double> length;  ///< None: it stands wherever it is adverse.
    double behind = 0;
    int row = 0;
};

/// What a VEHICLE row says beyond the axles and lanes that it gives its case. Those are the case's only axles, from
/// the first to the last, and its only lanes that have a length.
struct Vehicle {
    std::string name;
    double factor = 1;  ///< Already in the loads.
    int row = 0;
    bool adverseOnly = false;  ///< An axle that would relieve the effect is left off.
    double stretch = 0;        ///< The last axle may stand up to this much further behind. Needs `adverseOnly`.
    /// This much of the lanes without a length is missing beneath the axles, and for `clearance` before and behind
    /// them. Needs `adverseOnly`.
    double interruptedLane = 0;
    double clearance = 0;
};

/// A factor times a case of Model::cases.
struct CaseTerm {
    double factor = 1;
    std::size_t index = 0;

    bool operator==(const CaseTerm&) const = default;
};

struct PathStep {
    std::size_t member = 0;
    int row = 0;
};

/// A line of members that carries a share of every axle and lane of one case.
struct WheelLine {
    std::vector<PathStep> steps;
    double share = 1;
    int row = 0;
};

/// The stretch of its path that a train never leaves, as a crane between its end stops.
struct Travel {
    double from = 0;
    double to = 0;
    int row = 0;
};

struct Case {
    enum class Kind : std::uint8_t { Static, Pattern, Moving, Combination, Envelope };

    std::string name;
    int row = 0;
    Kind kind = Kind::Static;
    Loading loading;  ///< In a moving case, the loads that stand still.
    std::vector<Axle> axles;
    std::vector<Lane> lanes;
    /// The parts of a combination or envelope. They may be combinations and envelopes, but never form a cycle.
    std::vector<CaseTerm> terms;
    std::optional<Vehicle> vehicle;
    std::vector<WheelLine> wheelLines;  ///< With none, the train follows Model::path.
    std::optional<Travel> travel;
};

struct NodeMass {
    std::size_t node = 0;
    double mass = 0;
    int row = 0;
    std::optional<Freedom> freedom;  ///< Along or about this global axis alone; none for every translation.
};

/// A case whose downward loads count as mass.
struct MassCase {
    std::size_t index = 0;    ///< Of Model::cases.
    double massPerForce = 0;  ///< The row's factor over g.
    int row = 0;
};

/// A name for several members. A group of nodes has none.
struct MemberGroup {
    std::string name;
    std::vector<std::size_t> members;
};

/// Labels only: every value is already in these units. Both are empty without a UNITS row.
struct Units {
    std::string force;
    std::string length;
};

struct Options {
    bool pDelta = false;
    bool oneWay = false;
    bool lumpedMass = false;
    int stations = 10;     ///< The equal intervals into which tables divide a member.
    bool preload = false;  ///< Frequencies are those under the axial forces of a case.
};

struct Model {
    Structure structure;
    std::vector<Cable> cables;
    std::vector<Case> cases;               ///< In the table's order, and at least one.
    std::vector<PathStep> path;            ///< As typed, or the deck of a TRUSS or FRAME row; else empty.
    std::optional<std::size_t> pathCable;  ///< Where the PATH row names a cable instead.
    std::vector<NodeMass> masses;
    Units units;
    Options options;
    std::vector<MemberGroup> groups;
    std::vector<MassCase> massCases;
};

}  // namespace sa
