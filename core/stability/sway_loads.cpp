#include "stability/sway_loads.h"

#include "numeric/vectors.h"
#include "stability/axial_state.h"
#include "stability/prestress.h"

namespace sa {
namespace {

using namespace ritz;

/// Of the strains; the error in a stiffness is about its square.
constexpr double swayTolerance = 1e-4;

std::vector<SharedBasis> basesUnder(const Structure& structure, const Solution& state) {
    BasisLibrary library(structure);
    std::vector<SharedBasis> bases;
    for (std::size_t m = 0; m < structure.members.size(); ++m) {
        const MemberAxis& axis = library.axis(m);
        std::vector<MeshPiece> pieces;
        for (Zone& zone : zonesOf(axis, {})) {
            for (const Vector6& end : state.ends[m]) {
                zone.compression = std::max(zone.compression, -effectiveAxialForce(axis.member(), end[DX]));
                zone.tension = std::max(zone.tension, end[DX]);
            }
            meshZone(pieces, axis, zone, wavesInSecondOrder(zone, structure.space), swayTolerance, 1);
        }
        bases.push_back(library.basis(m, std::move(pieces)));
    }
    return bases;
}

}  // namespace

SwayLoads::SwayLoads(const Solver& solver, std::span<const AuxiliarySpring> springs, const Loading& loading,
                     const Solution& state)
    : model_(solver, basesUnder(solver.structure(), withTendons(solver.structure(), loading, state))),
      pencil_(model_.pencil()) {
    const Structure& structure = model_.structure();
    model_.addGeometric(pencil_, AxialState(structure, loading, withTendons(structure, loading, state)).forces);
    model_.takeOut(pencil_, springs, RitzModel::Through::B);
    tangent_ = PencilFactor::of(pencil_, {1});
}

std::vector<NodeLoad> SwayLoads::of(const std::vector<Vector6>& displacements) const {
    SA_REQUIRE(isStable());
    std::vector<double> moved(model_.size());
    for (std::size_t node = 0; node < displacements.size(); ++node)
        model_.addAtNode(moved, 1, {node, displacements[node]});
    addScaled(moved, 1, tangent_.value().solve(pencil_.timesB(moved)));
    const std::vector<double> forces = pencil_.timesB(moved);
    std::vector<NodeLoad> loads;
    for (std::size_t node = 0; node < displacements.size(); ++node)
        loads.push_back({node, model_.ofNode(forces, node)});
    return loads;
}

}  // namespace sa
