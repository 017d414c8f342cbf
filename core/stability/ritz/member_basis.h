#pragma once

#include "numeric/matrix.h"
#include "stability/ritz/member_mesh.h"

namespace sa::ritz {

/// A sudden movement at a release, a hinge or a semi-rigid end. Vectors are in the chord's axes.
struct Jump {
    double x = 0;
    std::size_t piece = 0;  ///< The first piece after it.
    Freedom freedom = RZ;
    Vector3 position;
    Vector3 tangent;
    Vector3 direction;
    double stiffness = 0;       ///< Of a semi-rigid end.
    std::size_t amplitude = 0;  ///< Its place among the basis's amplitudes.

    /// Whether it moves the axis sideways, and so gives the axial force a lever arm.
    bool slides() const { return freedom == DY || freedom == DZ; }
    /// Of one at an end: the side on which the node lies.
    Side outerSide() const { return x == 0 ? Side::Before : Side::After; }
};

/// How a member has moved, in its chord's axes.
struct MemberField {
    std::vector<Vector6> displacements;  ///< At each point of the mesh.
    std::vector<Vector3> slopes;         ///< The sideways part of du/ds: from the section's rotation, and shear.
    std::vector<Vector3> slips;          ///< At each jump that slides; else zero.
    std::vector<Vector3> slipSlopes;     ///< Of the section that it slides on.
};

/// The shapes from which a member's buckled, vibrating or second-order form is built: the Rayleigh–Ritz method, refined
/// by raising the degree, as in the p-version of the finite element method. From them come the geometric stiffness
/// ∫ N·w′·w′ ds and the consistent mass ∫ m·u·u ds, as in McGuire, Gallagher and Ziemian, Matrix Structural Analysis
/// (2000).
///
/// Its coordinates are the global displacements of node i, those of node j, then the inner shapes. A node's
/// displacement brings the member's exact static response, with its releases, end springs and bed. The inner shapes
/// leave the nodes still, do no work on the static ones, and are orthonormal in strain energy, the springs' and the
/// bed's included. So the structure's stiffness is the solver's beside an identity, however many inner shapes there are
/// and however short a piece is.
class MemberBasis {
public:
    explicit MemberBasis(MemberMesh mesh);

    const MemberMesh& mesh() const { return mesh_; }
    const std::vector<Jump>& jumps() const { return jumps_; }
    std::size_t size() const { return amplitudes_.rows(); }
    std::size_t endCount() const { return 2 * mesh_.axis().structure().freedoms().size(); }

    MemberField field(std::span<const double> coordinates) const;
    /// When one coordinate is 1.
    MemberField unitField(std::size_t coordinate) const;
    /// Twice the strain energy. Off a bed, a rigid movement gives none, whatever its size.
    double energy(std::span<const double> coordinates) const;
    /// The coordinates of the whole member moved by a global vector. Only on a bed are the inner shapes part of that.
    std::vector<double> translated(const Vector3& shift) const;

    std::size_t bytes() const;

private:
    /// The polynomials of one strain on one piece.
    struct Family {
        std::size_t piece = 0;
        Freedom strain = DX;
        std::size_t first = 0;  ///< Among the amplitudes.
        Matrix values;          ///< A row for each term, a column for each point.
    };

    void listStrains();
    void listJumps();
    Matrix compatibility() const;
    std::vector<std::vector<double>> shapesOffTheBed() const;
    void settleOnBed(std::vector<std::vector<double>>& shapes) const;
    Vector6 startOf(std::size_t coordinate) const;
    std::vector<double> amplitudesOf(std::span<const double> coordinates) const;
    MemberField follow(Vector6 start, std::span<const double> amplitudes) const;

    MemberMesh mesh_;
    std::vector<Family> families_;
    std::vector<Jump> jumps_;
    // The amplitudes are of the strains and end springs, then of the bed at each point, then of the free jumps. The
    // squares of the first two kinds sum to twice the energy.
    std::size_t strainCount_ = 0;
    std::size_t energyCount_ = 0;
    std::size_t amplitudeCount_ = 0;
    Matrix amplitudes_;  ///< A row for each coordinate.
};

}  // namespace sa::ritz
