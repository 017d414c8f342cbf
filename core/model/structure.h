#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "model/geometry.h"

// All that the stiffness depends on, with names resolved to indexes. `row` is the defining row of the model table.
// A new field here stops model/features.cpp from compiling, until that says which Feature it makes.

namespace sa {

struct Node {
    std::string name;
    Vector3 position;
    int row = 0;

    bool operator==(const Node&) const = default;
};

/// `EI`, `2EI` and the like are sections too, with E = 1 and no area.
struct Section {
    std::string name;
    int row = 0;
    double E = 1;
    std::optional<double> A;  ///< None: inextensible.
    std::optional<double> I;  ///< About local z. None: for bars and plates only.
    std::optional<double> Mp;
    std::optional<double> IY;
    std::optional<double> J;
    std::optional<double> G;
    std::optional<double> shearArea;  ///< Turns shear deformation on: along local y, and z unless `shearAreaZ` is set.
    std::optional<double> alpha;
    std::optional<double> depth;
    std::optional<double> weight;  ///< Per length; per volume for plates.
    std::optional<double> mass;    ///< Likewise.
    std::optional<double> nu;
    std::optional<double> thickness;
    std::optional<double> shearAreaZ;
    std::optional<double> width;  ///< Between the faces across local z.
    bool rigid = false;           ///< It does not deform at all, and has no A, I, IY, J or shear area.

    bool operator==(const Section&) const = default;
};

enum class Shape : std::uint8_t { Straight, Parabolic, Circular, Elliptical, CurvedInPlan };
enum class OneWay : std::uint8_t { No, Tension, Compression };

/// The member's own section at a, changing to `section` at b and staying so beyond b. Tapers never overlap.
struct Taper {
    std::size_t section = 0;
    double a = 0;
    double b = 0;
    int row = 0;

    bool operator==(const Taper&) const = default;
};

/// A rotational spring between a member's end and its node. At most one for an end and axis, and none in a hinge.
struct SemiRigidEnd {
    std::size_t end = 0;  ///< 0 for i, 1 for j.
    Freedom about = RZ;   ///< RZ or RY, in local axes.
    double stiffness = 0;
    int row = 0;

    bool operator==(const SemiRigidEnd&) const = default;
};

/// A Winkler foundation along local y, from a to b of a straight prismatic member. A model's lie beneath the whole
/// member; the search for lift-off leaves the stretches that stay in contact.
struct Bed {
    double a = 0;
    double b = 0;
    double modulus = 0;     ///< Force per length, per unit of settlement.
    bool liftsOff = false;  ///< It pushes from Structure::groundSide, and cannot pull.
    int row = 0;

    bool operator==(const Bed&) const = default;
};

struct Member {
    std::string name;
    int row = 0;
    std::size_t i = 0;
    std::size_t j = 0;
    std::size_t section = 0;
    /// Positions x run from 0 to this: the length; on an arch the horizontal span; on a CURVE the arc length.
    double span = 0;
    Shape shape = Shape::Straight;
    bool bar = false;  ///< Its bending moments are also marked as released, and it carries no torsion.
    OneWay oneWay = OneWay::No;
    double rise = 0;  ///< An arch's rise, or a CURVE's offset.
    double roll = 0;  ///< Of the section about local x, in degrees.
    /// In local axes: DX is N, DY is V, DZ is VZ, RX is T, RY is MY and RZ is M. A hinge, however it was written, is
    /// RZ, and in space RY too.
    Freedoms releasedI;
    Freedoms releasedJ;
    std::vector<double> hinges;  ///< Strictly within the member, ascending.
    std::vector<Taper> tapers;
    std::vector<SemiRigidEnd> semiRigidEnds;
    std::vector<Bed> beds;  ///< Ascending and apart, and all of one modulus.

    bool isArch() const { return shape != Shape::Straight && shape != Shape::CurvedInPlan; }
    bool isPrismatic() const { return shape == Shape::Straight && tapers.empty(); }
    bool operator==(const Member&) const = default;
};

/// At most one for a node.
struct Support {
    std::size_t node = 0;
    Freedoms held;          ///< In the support's own axes; only freedoms that the model has.
    double angle = 0;       ///< Anticlockwise about Z, in degrees.
    bool liftsOff = false;  ///< It can push along its own +Y but not pull.
    int row = 0;

    bool operator==(const Support&) const = default;
};

struct Spring {
    std::size_t node = 0;
    Freedom freedom = DX;  ///< In the spring's own axes: the global ones, turned by `angle`.
    double stiffness = 0;
    int row = 0;
    bool liftsOff = false;  ///< Only one along its own Y: it can push that way but not pull.
    double angle = 0;       ///< Anticlockwise about Z, in degrees.

    /// The global unit translation or rotation that it resists.
    Vector6 direction() const;
    bool operator==(const Spring&) const = default;
};

/// Nodes at one level that move as one body in the X–Z plane. No node is in two.
struct Diaphragm {
    std::vector<std::size_t> nodes;  ///< At least two.
    int row = 0;

    bool operator==(const Diaphragm&) const = default;
};

struct Plate {
    std::string name;
    int row = 0;
    std::size_t section = 0;
    std::size_t corners = 3;
    std::array<std::size_t, 4> nodes{};  ///< Anticlockwise, whichever way they were typed.

    bool operator==(const Plate&) const = default;
};

/// Sideways over height. It is several times what a column is built or modelled out of plumb.
inline constexpr double plumbLean = 1.0 / 50;

struct Structure {
    bool space = false;
    bool secantArches = false;
    bool planeStrain = false;
    std::vector<Node> nodes;
    std::vector<Section> sections;
    std::vector<Member> members;
    std::vector<Plate> plates;
    std::vector<Support> supports;
    std::vector<Spring> springs;
    std::vector<Diaphragm> diaphragms;

    /// DX, DY and RZ in a plane; all six in space.
    std::span<const Freedom> freedoms() const;
    Vector3 chord(const Member& member) const { return nodes[member.j].position - nodes[member.i].position; }
    /// The local axes of the straight line from i to j, roll included. In space, one within `plumbLean` of vertical
    /// takes those of a vertical line.
    Axes chordAxes(const Member& member) const;
    /// −1 if the ground of a member's bed lies towards its local −y, else +1. It is the lower side, whichever way the
    /// member runs; where neither is lower, −y.
    double groundSide(const Member& member) const;
    /// The diagonal of the box that holds the nodes.
    double size() const;

    bool operator==(const Structure&) const = default;
};

}  // namespace sa
