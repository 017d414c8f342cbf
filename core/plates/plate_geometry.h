#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <span>

#include "model/structure.h"

namespace sa {

/// In a quadrilateral, ξ and η run from −1 to 1, with the corners at (−1, −1), (1, −1), (1, 1) and (−1, 1).
/// In a triangle they run from 0 to 1, with the corners at (0, 0), (1, 0) and (0, 1).
struct NaturalPoint {
    double xi = 0;
    double eta = 0;
};

struct PlatePoint {
    NaturalPoint point;
    double weight = 0;
};

/// The shape functions at one point, one for each corner.
struct ShapeFunctions {
    std::array<double, 4> value{};
    std::array<double, 4> byXi{};
    std::array<double, 4> byEta{};
    std::array<double, 4> byX{};
    std::array<double, 4> byY{};
    Vector3 alongXi;  ///< ∂(x, y)/∂ξ
    Vector3 alongEta;
    double jacobian = 0;  ///< The determinant.
};

/// The map from natural coordinates to a sound plate.
class PlateGeometry {
public:
    PlateGeometry(const Structure& structure, const Plate& plate);

    std::size_t corners() const { return corners_; }
    NaturalPoint centre() const;
    NaturalPoint corner(std::size_t index) const;
    /// The centre of a triangle; 2 × 2 points in a quadrilateral, in the order of the corners that they are near.
    std::span<const PlatePoint> gaussPoints() const;
    ShapeFunctions at(NaturalPoint point) const;
    /// Whether the point is in the plate or, but for round-off, on its edge.
    bool holds(NaturalPoint point) const;
    /// Nothing for a point outside the plate.
    std::optional<NaturalPoint> locate(const Vector3& position) const;

private:
    std::size_t corners_;
    Vector3 origin_;
    std::array<Vector3, 4> offsets_{};  ///< From the first corner, so that far coordinates cost no digits.
};

struct PlateShape {
    enum class Fault : std::uint8_t {
        None,
        Flat,    ///< Three corners lie in a line, or two at one place.
        Folded,  ///< Its sides cross, or a corner points inwards.
    };

    Fault fault = Fault::None;
    bool clockwise = false;
    double smallestAngle = 0;  ///< In degrees.
    double largestAngle = 0;
    double aspect = 0;  ///< The longest side over the shortest.

    /// Sound, but so distorted that its stresses should not be trusted.
    bool isPoor() const { return smallestAngle < 10 || largestAngle > 160 || aspect > 15; }
};

/// The corners may run either way round.
PlateShape shapeOf(const Structure& structure, const Plate& plate);

}  // namespace sa
