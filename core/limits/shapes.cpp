#include "limits/shapes.h"

#include <algorithm>

#include "limits/collapse.h"
#include "limits/mode_shape.h"
#include "numeric/roots.h"

namespace sa {
namespace {

void normalise(MovedShape& shape, double negligible) {
    double largest = 0;
    for (const Vector3& moved : shape.nodes) largest = std::max(largest, norm(moved));
    for (const auto& points : shape.members) {
        for (const MovedPoint& point : points) largest = std::max(largest, norm(point.displacement));
    }
    const double scale = largest > negligible ? 1 / largest : 0;
    for (Vector3& moved : shape.nodes) moved = scale * moved;
    for (MovedPoint& point : shape.hinges) point.displacement = scale * point.displacement;
    for (auto& points : shape.members) {
        for (MovedPoint& point : points) point.displacement = scale * point.displacement;
    }
}

MovedShape shapeOf(const Modes& modes, std::size_t number) {
    const Structure& structure = modes.model->structure();
    const ModeShape mode(modes, modes.mode(number));
    MovedShape shape{modes.mode(number).value};
    for (std::size_t node = 0; node < structure.nodes.size(); ++node)
        shape.nodes.push_back(linearPart(mode.ofNode(node)));
    for (std::size_t m = 0; m < structure.members.size(); ++m) {
        const ritz::MemberMesh& mesh = modes.model->basis(m).mesh();
        const Vector3& origin = structure.nodes[structure.members[m].i].position;
        auto& points = shape.members.emplace_back();
        const auto add = [&](double t) {
            const ritz::AxisPoint at = mesh.axis().point(t);
            points.push_back({origin + mesh.axis().chord().toGlobal(at.position), linearPart(mode.ofMember(m, at.x))});
        };
        add(0);
        for (const ritz::MeshPiece& piece : mesh.pieces()) {
            const std::size_t steps = piece.points() * (structure.members.size() > 200 ? 1 : 2);
            for (std::size_t k = 1; k <= steps; ++k) {
                add(std::lerp(piece.a, piece.b, static_cast<double>(k) / static_cast<double>(steps)));
            }
        }
    }
    normalise(shape, 0);
    return shape;
}

}  // namespace

MovedShape mechanismShape(const Analysis& analysis, const Mix& mix) {
    const auto collapse = collapseOf(analysis, mix);
    const plastic::Frame& frame = collapse->frame;
    const Solution& movement = collapse->mechanism.movement;
    const auto movedPoint = [&](std::size_t m, const MemberResponse& response, double x) {
        return MovedPoint{frame.positionOf({m, 0, x}), plastic::translationAt(frame.structure(), m, response, x)};
    };
    MovedShape shape{collapse->factor()};
    for (const Vector6& moved : movement.displacements) shape.nodes.push_back(linearPart(moved));
    for (std::size_t m = 0; m < frame.memberCount(); ++m) {
        const auto response = movement.response(m);
        auto& points = shape.members.emplace_back();
        for (const double x : response->breaks()) points.push_back(movedPoint(m, *response, x));
    }
    for (const plastic::Hinge& hinge : collapse->mechanism.hinges) {
        shape.hinges.push_back(movedPoint(hinge.place.member, *movement.response(hinge.place.member), hinge.place.x));
    }
    normalise(shape, 1e-6 * frame.structure().size());
    return shape;
}

MovedShape bucklingShape(const Analysis& analysis, const Mix& mix, std::size_t mode) {
    return shapeOf(*bucklingModes(analysis, mix, mode), mode);
}

MovedShape vibrationShape(const Analysis& analysis, std::size_t mode) {
    return shapeOf(*vibrationModes(analysis, mode), mode);
}

ModeShape::ModeShape(const Modes& modes, const Mode& mode)
    : model_(*modes.model), mode_(mode), size_(model_.structure().size()) {
    for (std::size_t m = 0; m < model_.structure().members.size(); ++m) {
        const ritz::MemberBasis& basis = model_.basis(m);
        members_.push_back(basis.field(model_.ofMember(mode.coordinates, m)).displacements);
        for (Vector6& moved : members_.back()) moved = basis.mesh().axis().chord().toGlobal(moved);
    }
    if (size_ == 0) size_ = 1;
    scale_ = 1 / largestComponent();
}

/// With its sign; of equals, the first. A mode of pure twist is scaled by its largest rotation instead.
double ModeShape::largestComponent() const {
    double translation = 0;
    double rotation = 0;
    const auto see = [&](const Vector6& moved) {
        for (std::size_t k = 0; k < 6; ++k) {
            double& largest = k < 3 ? translation : rotation;
            if (std::abs(moved[k]) > std::abs(largest) * (1 + 1e-6)) largest = moved[k];
        }
    };
    for (std::size_t node = 0; node < model_.structure().nodes.size(); ++node)
        see(model_.ofNode(mode_.coordinates, node));
    for (const auto& points : members_) {
        for (const Vector6& moved : points) see(moved);
    }
    if (std::abs(translation) < 1e-7 * size_ * std::abs(rotation)) return rotation;

    // The true crests lie between the points.
    const double high = 0.8 * std::abs(translation);
    for (std::size_t m = 0; m < members_.size(); ++m) {
        const auto& points = model_.basis(m).mesh().points();
        for (std::size_t axis = 0; axis < 3; ++axis) {
            const auto height = [&](std::size_t p) { return p < points.size() ? std::abs(members_[m][p][axis]) : 0; };
            for (std::size_t p = 0; p < points.size(); ++p) {
                if (height(p) < high || height(p) <= height(p - 1) || height(p) < height(p + 1)) continue;
                const double a = p == 0 ? 0 : points[p - 1].x;
                const double b = p + 1 == points.size() ? model_.structure().members[m].span : points[p + 1].x;
                see(unscaled(m, findMinimum([&](double x) { return -std::abs(unscaled(m, x)[axis]); }, a, b).x));
            }
        }
    }
    return translation;
}

Vector6 ModeShape::unscaled(std::size_t member, double x) const {
    return model_.basis(member).mesh().interpolate(members_[member], x, Side::After);
}

Vector6 ModeShape::finished(Vector6 displacement) const {
    // Shapes are good to about five digits of their largest value.
    constexpr double noise = 1e-7;
    for (std::size_t k = 0; k < 6; ++k) {
        displacement[k] = cleaned(scale_ * displacement[k], k < 3 ? noise : noise / size_);
    }
    return displacement;
}

Vector6 ModeShape::ofNode(std::size_t node) const {
    return finished(model_.ofNode(mode_.coordinates, node));
}

Vector6 ModeShape::ofMember(std::size_t member, double x) const {
    return finished(unscaled(member, x));
}

}  // namespace sa
