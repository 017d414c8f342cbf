#pragma once

#include <compare>
#include <span>
#include <vector>

#include "stability/ritz/member_axis.h"

// How finely a member is described within. Its strains are polynomials on a few pieces, of a degree that follows from
// the shortest wave that they must carry.

namespace sa::ritz {

/// A stretch of a member, in t, within which nothing breaks; with the largest values found on it.
struct Zone {
    double a = 0;
    double b = 0;
    double length = 0;
    Vector6 compliance{};
    double mass = 0;
    double bed = 0;
    double compression = 0;
    double tension = 0;
    double leastTension = 0;  ///< 0 unless all of it is in tension.
    bool forceVaries = false;
};

/// For each member, where its loads start, stop or act. A response on a bed has many more breaks, which no mesh needs.
std::vector<std::vector<double>> loadBreaks(const Structure& structure, const Loading& loading);

std::vector<Zone> zonesOf(const MemberAxis& axis, std::vector<double> breaks);

/// Raises the zones' forces to cover `axial`, a function of x and side. Forces within `noise` are none.
void coverAxialForce(std::vector<Zone>& zones, const MemberAxis& axis, const AxialForce& axial, double noise);

/// Wave numbers, in radians per length.
struct Waves {
    double bending = 0;
    double decay = 0;  ///< Of bending under tension.
    double axial = 0;
    double twist = 0;
};

/// Under `factor` times the zone's axial forces. Infinite where shear alone would buckle it.
Waves wavesUnderForce(const Zone& zone, double factor, bool space);
/// The same at a factor of 1, but no shorter than is needed to show that the zone has buckled.
Waves wavesInSecondOrder(const Zone& zone, bool space);
/// Tension lengthens them. What compression adds is left to `combined`.
Waves wavesOfVibration(const Zone& zone, double omegaSquared, bool space);
/// Of a mode's waves and those of an axial force that stands meanwhile: no longer than the true ones.
Waves combined(Waves waves, const Waves& standing);
/// √2 times the λ of Hetényi's beam on an elastic foundation. Every mesh follows it.
double waveOfBed(const Zone& zone);

struct MeshPiece {
    double a = 0;
    double b = 0;
    std::array<std::uint8_t, 6> terms{};  ///< Of each strain, by Freedom; 0 where it is rigid.

    std::size_t points() const;
    auto operator<=>(const MeshPiece&) const = default;  // NOLINT(modernize-use-nullptr): the 0 is the compiler's.
};

/// Appends pieces that follow the waves to a relative error of `tolerance` in strain, with `spare` more terms in
/// bending. Throws Failure where the member would need too many.
void meshZone(std::vector<MeshPiece>& pieces, const MemberAxis& axis, const Zone& zone, Waves waves, double tolerance,
              std::size_t spare);

/// The Gauss points of the pieces, and calculus on values given at them.
class MemberMesh {
public:
    MemberMesh(MemberAxis axis, std::vector<MeshPiece> pieces);

    const MemberAxis& axis() const { return axis_; }
    const std::vector<MeshPiece>& pieces() const { return pieces_; }
    const std::vector<AxisPoint>& points() const { return points_; }
    /// The index of a piece's first point.
    std::size_t start(std::size_t piece) const { return starts_[piece]; }

    /// Turns rates per length at one piece's points into their integrals, starting from `total`, which moves on to the
    /// piece's end.
    void integrate(std::size_t piece, std::span<Vector3> values, Vector3& total) const;
    Vector6 interpolate(std::span<const Vector6> values, double x, Side side) const;

private:
    MemberAxis axis_;
    std::vector<MeshPiece> pieces_;
    std::vector<std::size_t> starts_;
    std::vector<AxisPoint> points_;
};

/// The Legendre polynomials of degree 0, 1, … at x in 0..1.
void legendreAt(double x, std::span<double> values);

}  // namespace sa::ritz
