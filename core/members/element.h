#pragma once

#include <memory>
#include <span>

#include "members/straight_rod.h"

namespace sa {

/// End i, then end j.
using EndPair = std::array<Vector6, 2>;

/// A member as the stiffness method sees it, with its releases and hinges condensed out.
///
/// It is held in natural form. Each of its modes is a set of end forces in equilibrium; the same numbers measure the
/// mode's deformation from the end displacements. With q the modes' forces,
///     q = stiffness · (modes · u − loaded.deformation),    end forces = modesᵀ · q + loaded.forces.
/// Rigid-body movement therefore gives no force whatever the round-off in the stiffness.
class MemberElement {
public:
    /// Keeps no reference to its arguments. Throws Failure if the member's own releases make it a mechanism.
    MemberElement(const Structure& structure, const Member& member);

    struct Loaded {
        EndPair forces{};       ///< On the member, from its nodes, while q is zero. Global.
        Vector6 deformation{};  ///< Of each mode while q is zero.
    };

    std::size_t modeCount() const { return modeCount_; }
    /// Global.
    EndPair mode(std::size_t index) const;
    double stiffness(std::size_t row, std::size_t column) const { return stiffness_[row][column]; }
    /// Whether mode 0 is the mean axial force of an inextensible straight member. Its stiffness is given as zero.
    bool inextensible() const { return inextensible_; }

    /// The local axes at end i and end j.
    std::array<Axes, 2> endAxes() const { return {rod().axes(0), rod().axes(span_)}; }

    Loaded load(std::span<const MemberLoad> loads) const;
    /// The forces on the member from nodes that are held still. Global. An inextensible member adds no mean axial
    /// force.
    EndPair fixedEndForces(std::span<const MemberLoad> loads) const;
    /// The usual 12 × 12 matrix, in global axes: entry (6·end + freedom, 6·end + freedom).
    std::array<std::array<double, 12>, 12> globalStiffness() const;

    /// SectionState::force just inside each end, from the global forces of the nodes on the member.
    EndPair sectionForces(const EndPair& endForces, std::span<const MemberLoad> loads) const;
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
    using Matrix6 = std::array<Vector6, 6>;

    // The basic forces are those of the chord, simply supported: N, the end moments about z, T, and the end moments
    // about y. A plane member has the first three. Private methods work in the chord's axes.
    EndPair endForcesOf(const Vector6& basic) const;
    Vector6 deformationOf(const Vector6& displacementJ) const;
    Matrix6 basicFlexibility() const;
    Vector6 forceAt(double x, const Vector6& basic) const;
    void listReleases(const Member& member);
    bool solveReleases();
    bool invertFlexibility();
    double meanAxialForce(std::span<const MemberLoad> loads) const;
    const Rod& rod() const { return integrated_ ? *integrated_ : chord_; }

    StraightRod chord_;
    std::shared_ptr<const Rod> integrated_;  ///< Only where the member is not prismatic.
    Axes chordAxes_;
    double chordLength_;
    double span_;
    std::size_t basicCount_;
    std::size_t modeCount_ = 0;
    bool inextensible_ = false;
    std::vector<Release> releases_;
    Matrix6 modes_{};          ///< Each mode in basic forces.
    Matrix6 releaseForces_{};  ///< The basic forces that put a unit force in one release and none in the others.
    Matrix6 flexibility_;
    Matrix6 stiffness_{};
};

/// MemberElement::sectionForces, from no more than the local axes at the two ends.
EndPair sectionForcesInside(const std::array<Axes, 2>& axes, double span, const EndPair& endForces,
                            std::span<const MemberLoad> loads);

}  // namespace sa
