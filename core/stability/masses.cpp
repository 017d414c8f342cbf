#include "stability/masses.h"

#include <algorithm>

#include "members/load_actions.h"
#include "numeric/quadrature.h"

namespace sa {
namespace {

using namespace ritz;

std::size_t axesOf(const Structure& structure) {
    return structure.space ? 3 : 2;
}

/// How much of a unit load points down, per length of the axis if it is distributed.
double downwardShare(const MemberLoad& load, const MemberAxis& axis, const AxisPoint& at) {
    const Vector3 direction = load.local ? axis.chord().toGlobal(at.axes.toGlobal(load.direction)) : load.direction;
    if (extentOf(load) == Extent::AtSection || load.measure == MemberLoad::Measure::Length) return -direction.y;
    const Vector3 across = load.measure == MemberLoad::Measure::Horizontal ? Axes{}.y : direction;
    return -direction.y * norm(cross(axis.chord().toGlobal(at.axes.x), across));
}

/// Where a linear intensity changes its sign, as a share of its length.
std::optional<double> reversalOf(double atStart, double atEnd) {
    return atStart * atEnd < 0 ? std::optional(atStart / (atStart - atEnd)) : std::nullopt;
}

/// A mass matrix between nodes that is the same along every axis. Lumped, each row's sum stands on the diagonal.
void addBetweenNodes(Pencil& pencil, const RitzModel& model, std::span<const std::size_t> nodes, const Matrix& mass,
                     bool lumped) {
    if (largestMagnitude(mass.values()) == 0) return;
    std::vector<double> triangle;
    for (std::size_t r = 0; r < nodes.size(); ++r) {
        const auto row = rowOf(mass, r);
        for (std::size_t c = 0; c < r; ++c) triangle.push_back(lumped ? 0 : row[c]);
        triangle.push_back(lumped ? std::accumulate(row.begin(), row.end(), 0.0) : row[r]);
    }
    std::vector<int> at(nodes.size());
    for (std::size_t axis = 0; axis < axesOf(model.structure()); ++axis) {
        for (std::size_t k = 0; k < nodes.size(); ++k) at[k] = static_cast<int>(model.nodeIndex(nodes[k], axis));
        pencil.addToB(at, triangle);
    }
}

/// Adds a mass at a share of the way from one node to another.
void addOnLine(Matrix& matrix, double share, double mass) {
    const std::array shape{1 - share, share};
    for (std::size_t r = 0; r < 2; ++r) addScaled(rowOf(matrix, r), mass * shape[r], shape);
}

/// Linear shape functions on a triangle, bilinear on a quadrilateral.
Matrix plateMass(const Structure& structure, const Plate& plate, double density) {
    const double perArea = density * structure.sections[plate.section].thickness.value_or(1);
    std::array<Vector3, 4> corner;
    for (std::size_t k = 0; k < 4; ++k)
        corner[k] = structure.nodes[plate.nodes[std::min(k, plate.corners - 1)]].position;
    // A triangle is a quadrilateral whose last two corners coincide.
    Matrix mass(plate.corners, plate.corners);
    const double offset = 0.5 / std::sqrt(3.0);  // Of the 2 × 2 Gauss points.
    for (const double u : {0.5 - offset, 0.5 + offset}) {
        for (const double v : {0.5 - offset, 0.5 + offset}) {
            const Vector3 alongU = (1 - v) * (corner[1] - corner[0]) + v * (corner[2] - corner[3]);
            const Vector3 alongV = (1 - u) * (corner[3] - corner[0]) + u * (corner[2] - corner[1]);
            const std::array shape{(1 - u) * (1 - v), u * (1 - v), plate.corners == 3 ? v : u * v, (1 - u) * v};
            for (std::size_t r = 0; r < plate.corners; ++r) {
                addScaled(rowOf(mass, r), perArea * norm(cross(alongU, alongV)) / 4 * shape[r], shape);
            }
        }
    }
    return mass;
}

Matrix edgeMass(const PlateLoad& load, double length) {
    const double atStart = -load.direction.y * load.value;
    const double atEnd = -load.direction.y * load.endValue;
    const double from = atStart < 0 ? reversalOf(atStart, atEnd).value_or(1) : 0;
    const double to = atEnd < 0 ? reversalOf(atStart, atEnd).value_or(from) : 1;
    Matrix mass(2, 2);
    for (const GaussPoint& gauss : gaussRule(2)) {
        const double share = std::lerp(from, to, gauss.x);
        addOnLine(mass, share, gauss.weight * (to - from) * length * std::lerp(atStart, atEnd, share));
    }
    return mass;
}

/// At each point its translations, and in space its twist.
std::vector<double> movementSamples(const MemberBasis& basis, const MemberField& field) {
    const auto& points = basis.mesh().points();
    std::vector<double> samples;
    for (std::size_t p = 0; p < points.size(); ++p) {
        const Vector6& moved = field.displacements[p];
        samples.insert(samples.end(), {moved[DX], moved[DY]});
        if (basis.mesh().axis().structure().space)
            samples.insert(samples.end(), {moved[DZ], dot(angularPart(moved), points[p].axes.x)});
    }
    return samples;
}

}  // namespace

Masses::Masses(const Model& model, const Loading& weights)
    : model_(model), onNodes_(model.masses), onMembers_(model.structure.members.size()), onPlates_(weights.onPlates) {
    for (const NodeLoad& load : weights.onNodes) {
        if (load.value[DY] < 0) onNodes_.push_back({load.node, -load.value[DY], load.row});
    }
    for (const MemberLoad& load : weights.onMembers) {
        if (load.prestress) continue;
        switch (load.kind) {
        case MemberLoad::Kind::Point: {
            const MemberAxis axis(model.structure, model.structure.members[load.member]);
            const double mass = load.value * downwardShare(load, axis, axis.pointAt(load.a));
            if (mass > 0) onMembers_[load.member].points.push_back({load.a, mass});
            break;
        }
        case MemberLoad::Kind::Distributed:
            if (load.local || load.direction.y != 0) onMembers_[load.member].spread.push_back(load);
            break;
        case MemberLoad::Kind::Couple:
        case MemberLoad::Kind::DistributedCouple:
        case MemberLoad::Kind::Temperature:
        case MemberLoad::Kind::GradientZ:
        case MemberLoad::Kind::Misfit:
        case MemberLoad::Kind::Gap:
        case MemberLoad::Kind::Kink:
            break;
        }
    }
}

double Masses::loadMassAt(std::size_t member, const MemberAxis& axis, const AxisPoint& at) const {
    double mass = 0;
    for (const MemberLoad& load : onMembers_[member].spread) {
        if (load.a <= at.x && at.x < load.b)
            mass += std::max(0.0, intensityAt(load, at.x).value * downwardShare(load, axis, at));
    }
    return mass;
}

std::vector<Zone> Masses::zonesOf(std::size_t member, const MemberAxis& axis, std::vector<double> breaks) const {
    const OnMember& own = onMembers_[member];
    for (const PointMass& point : own.points) breaks.push_back(point.x);
    for (const MemberLoad& load : own.spread) {
        addBreaks(load, breaks);
        if (const auto share = reversalOf(load.value, load.endValue))
            breaks.push_back(std::lerp(load.a, load.b, *share));
    }
    std::vector<Zone> zones = ritz::zonesOf(axis, std::move(breaks));
    if (own.spread.empty()) return zones;
    for (Zone& zone : zones) {
        double most = 0;
        for (const double share : {0.001, 0.5, 0.999})
            most = std::max(most, loadMassAt(member, axis, axis.point(std::lerp(zone.a, zone.b, share))));
        zone.mass += most;
    }
    return zones;
}

/// Of movementSamples, and then of the point masses' translations. Only the section's own mass resists twist, and only
/// where the section has an area; none resists the rotation in bending.
std::vector<double> Masses::movementWeights(std::size_t member, const MemberBasis& basis) const {
    const MemberAxis& axis = basis.mesh().axis();
    const Member& own = axis.member();
    const std::size_t axes = axesOf(model_.structure);
    // A member that is free to spin between two pins is a bar in all but name.
    const bool spins = own.releasedI[RZ] && own.releasedJ[RZ] && (own.releasedI[RX] || own.releasedJ[RX]);
    std::vector<double> weights;
    for (const AxisPoint& at : basis.mesh().points()) {
        weights.insert(weights.end(), axes, at.weight * (at.mass + loadMassAt(member, axis, at)));
        if (!model_.structure.space) continue;
        const Vector6& c = at.compliance;
        const bool twists = !own.bar && !spins && c[RY] > 0 && c[RZ] > 0;
        weights.push_back(twists ? at.weight * at.mass * c[DX] * (1 / c[RY] + 1 / c[RZ]) : 0);
    }
    for (const PointMass& point : onMembers_[member].points) weights.insert(weights.end(), axes, point.mass);
    return weights;
}

/// By the lever rule.
void Masses::addLumped(Pencil& pencil, const RitzModel& model, std::size_t member) const {
    const Member& own = model.structure().members[member];
    const MemberMesh& mesh = model.basis(member).mesh();
    Matrix mass(2, 2);
    for (const AxisPoint& at : mesh.points())
        addOnLine(mass, at.x / own.span, at.weight * (at.mass + loadMassAt(member, mesh.axis(), at)));
    for (const PointMass& point : onMembers_[member].points) addOnLine(mass, point.x / own.span, point.mass);
    addBetweenNodes(pencil, model, std::array{own.i, own.j}, mass, true);
}

void Masses::addPlates(Pencil& pencil, const RitzModel& model) const {
    const Structure& structure = model.structure();
    const bool lumped = model_.options.lumpedMass;
    std::vector<double> densities(structure.plates.size());
    for (const PlateLoad& load : onPlates_) {
        const Plate& plate = structure.plates[load.plate];
        switch (load.kind) {
        case PlateLoad::Kind::Body:
            densities[load.plate] += std::max(0.0, -load.direction.y * load.value);
            break;
        case PlateLoad::Kind::Edge: {
            const std::array ends{plate.nodes[load.edge], plate.nodes[(load.edge + 1) % plate.corners]};
            const double length = norm(structure.nodes[ends[1]].position - structure.nodes[ends[0]].position);
            addBetweenNodes(pencil, model, ends, edgeMass(load, length), lumped);
            break;
        }
        case PlateLoad::Kind::Temperature:
            break;
        }
    }
    for (std::size_t k = 0; k < densities.size(); ++k) {
        const Plate& plate = structure.plates[k];
        const double density = densities[k] + structure.sections[plate.section].mass.value_or(0);
        addBetweenNodes(pencil, model, std::span(plate.nodes).first(plate.corners),
                        plateMass(structure, plate, density), lumped);
    }
}

void Masses::addTo(Pencil& pencil, const RitzModel& model, std::span<const AxialForce> standing) const {
    const bool lumped = model_.options.lumpedMass;
    // A member's samples are those of its mass, and then its slopes.
    const auto samplerWith = [&](std::span<const PointMass> points) -> Sampler {
        return [&, points](const MemberBasis& basis, const MemberField& field) {
            std::vector<double> samples = lumped ? std::vector<double>{} : movementSamples(basis, field);
            for (const PointMass& point : points) {
                const Vector6 moved = basis.mesh().interpolate(field.displacements, point.x, Side::After);
                samples.insert(samples.end(), moved.begin(), moved.begin() + axesOf(model_.structure));
            }
            const std::vector<double> slopes = standing.empty() ? std::vector<double>{} : slopeSamples(basis, field);
            samples.insert(samples.end(), slopes.begin(), slopes.end());
            return samples;
        };
    };
    SampleTables shared(samplerWith({}));
    std::vector<SharedTable> tables;
    for (std::size_t m = 0; m < onMembers_.size(); ++m) {
        if (lumped) addLumped(pencil, model, m);
        std::vector<double> weights = lumped ? std::vector<double>{} : movementWeights(m, model.basis(m));
        std::vector<double> axial(weights.size());
        if (!standing.empty()) {
            const std::vector<double> ofSlopes = slopeWeights(model.basis(m), standing[m]);
            axial.insert(axial.end(), ofSlopes.begin(), ofSlopes.end());
            weights.resize(axial.size());
        }
        if (weights.empty()) continue;
        const SharedBasis& basis = model.sharedBasis(m);
        if (lumped || onMembers_[m].points.empty()) {
            model.addBlocks(pencil, m, *tables.emplace_back(shared.of(basis)), 1, weights, axial);
        } else {
            model.addBlocks(pencil, m, SampleTable(basis, samplerWith(onMembers_[m].points)), 1, weights, axial);
        }
    }
    addPlates(pencil, model);
    const auto freedoms = model_.structure.freedoms();
    for (const NodeMass& mass : onNodes_) {
        for (std::size_t k = 0; k < freedoms.size(); ++k) {
            if (mass.freedom ? freedoms[k] == *mass.freedom : freedoms[k] < RX)
                pencil.addToB(std::array{static_cast<int>(model.nodeIndex(mass.node, k))}, std::array{mass.mass});
        }
    }
    // A mass may tie unknowns together that no member does.
    pencil.pattern = nullptr;
}

}  // namespace sa
