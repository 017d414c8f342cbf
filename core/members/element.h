#pragma once

#include <bitset>
#include <memory>
#include <span>

#include "members/straight_rod.h"

namespace sa {

/// End i, then end j.
using EndPair = std::array<Vector6, 2>;

/// Marks basic forces whose natural deformations are exact constraints. Their stiffness is given as zero.
using ConstrainedForces = std::bitset<8>;

/// A member as the stiffness method sees it, with its releases, hinges and semi-rigid ends condensed out.
///
/// It is a force-based element, held in its basic system. Each basic force stands for a set of end forces in
/// equilibrium, a row of B; the same row gives its natural deformation from the end displacements u. So
///     q = k · (B·u − loaded.deformation),    end forces = Bᵀ·q + loaded.forces,
/// where k is the inverse of the flexibility ∫ bᵀ·C·b ds, and b the section forces under unit basic forces. That is
/// exact for any shape and taper, and rigid-body movement gives no force whatever the round-off in k. Neuenhofer and
/// Filippou, "Evaluation of nonlinear frame finite-element models", J. Struct. Eng. 123 (1997).
///
/// It is for a member that followsStatics, which therefore has at most six basic forces.
class MemberElement {
public:
    /// Keeps no reference to its arguments. Throws Failure if the member's own releases make it a mechanism.
    MemberElement(const Structure& structure, const Member& member);

    struct Loaded {
        EndPair forces{};       ///< On the member, from its nodes, while q is zero. Global.
        Vector6 deformation{};  ///< Of each basic force while q is zero.
    };

    std::size_t basicCount() const { return basicCount_; }
    /// A row of B: the end forces of a unit basic force. Global.
    EndPair unitForces(std::size_t index) const;
    double stiffness(std::size_t row, std::size_t column) const { return stiffness_[row][column]; }
    /// Whether basic force 0 is the mean axial force of an inextensible straight member.
    bool inextensible() const { return inextensible_; }
    /// That one, and in a rigid member all that strain no semi-rigid end.
    ConstrainedForces constraints() const { return constraints_; }

    /// The local axes at end i and end j.
    std::array<Axes, 2> endAxes() const { return {rod().axes(0), rod().axes(span_)}; }

    Loaded load(std::span<const MemberLoad> loads) const;
    /// The forces on the member from nodes that are held still. Global. An inextensible or rigid member has
    /// those of a uniform one.
    EndPair fixedEndForces(std::span<const MemberLoad> loads) const;
    /// The usual 12 × 12 matrix, in global axes: entry (6·end + freedom, 6·end + freedom).
    std::array<std::array<double, 12>, 12> globalStiffness() const;

    /// From the nodes' global displacements and their forces on the member.
    std::unique_ptr<MemberResponse> response(const EndPair& displacements, const EndPair& endForces,
                                             std::span<const MemberLoad> loads) const;

private:
    /// A force that is zero at one section.
    struct Release {
        double x;
        Side side;
        Freedom force;
    };
    /// A semi-rigid end.
    struct EndSpring {
        double x;
        Side side;
        Freedom about;
        double flexibility;
        Vector6 moments;  ///< In it, under each unit chord force.
    };
    using Matrix6 = std::array<Vector6, 6>;

    // The chord forces are the basic forces of the member without its releases, simply supported: N, the end moments
    // about z, T, and the end moments about y. A plane member has the first three. Private methods work in the chord's
    // axes.
    EndPair endForcesOf(const Vector6& chordForces) const;
    Vector6 deformationOf(const Vector6& displacementJ) const;
    Vector6 fromEndAxes(const Vector6& atJ) const;
    Matrix6 chordFlexibility() const;
    Vector6 forceAt(double x, const Vector6& chordForces) const;
    void listReleases(const Member& member);
    void addEndSprings(const Member& member);
    bool solveReleases();
    void constrainRigidForces();
    bool invertFlexibility();
    double meanAxialForce(std::span<const MemberLoad> loads) const;
    void addRigidFixingMoments(std::span<const MemberLoad> loads, Vector6& chordForces) const;
    const Rod& rod() const { return integrated_ ? *integrated_ : chord_; }

    StraightRod chord_;
    std::shared_ptr<const Rod> integrated_;  ///< Only where the member is not prismatic.
    Axes chordAxes_;
    double chordLength_;
    double span_;
    std::size_t chordCount_;
    std::size_t basicCount_ = 0;
    bool straight_;
    bool inextensible_ = false;
    ConstrainedForces constraints_;
    std::vector<Release> releases_;
    std::vector<EndSpring> springs_;
    Matrix6 basics_{};         ///< Each basic force in chord forces.
    Matrix6 releaseForces_{};  ///< The chord forces that put a unit force in one release and none in the others.
    Matrix6 flexibility_;
    Matrix6 stiffness_{};
};

/// SectionState::force just inside each end, from the local axes there and the global forces of the nodes on the
/// member.
EndPair sectionForcesInside(const std::array<Axes, 2>& axes, double span, const EndPair& endForces,
                            std::span<const MemberLoad> loads);

}  // namespace sa
