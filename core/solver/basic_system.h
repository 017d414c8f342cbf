#pragma once

#include <cstdint>
#include <vector>

#include "members/bedded_element.h"
#include "solver/restraints.h"

namespace sa {

/// What the solver must be told of an element, beyond its matrices.
struct ElementTraits {
    double length = 0;  ///< Typical of its size: it makes moments and forces comparable.
    std::uint32_t basicCount = 0;
    std::uint8_t constraints = 0;  ///< The bits of ConstrainedForces.
    bool joinsRigidly = false;     ///< Its nodes cannot move or turn against each other without straining it.
    bool grounded = false;         ///< It resists moving as a rigid body, as a spring does.
    bool partial = false;          ///< It is no fault that it leaves some translations of its nodes unresisted.

    bool isConstraint(std::size_t index) const { return (constraints >> index & 1U) != 0; }
};

/// The one contract between an element and the solver: natural deformations v = B·u, basic forces q = k·v, and forces
/// on the nodes Bᵀ·q. There may be any number of nodes and of basic forces.
struct BasicSystem : ElementTraits {
    std::vector<int> nodes;
    /// B, row by row: for each basic force, Structure::freedoms() of each node in turn. Global. The rows are
    /// independent.
    std::vector<double> unitForces;
    /// k, row by row; symmetric, and positive definite but for the constraints.
    std::vector<double> stiffness;
};

// Each overwrites `system`, whose memory then serves element after element.

void describe(const Structure& structure, const Member& member, const MemberElement& element, BasicSystem& system);
void describe(const Structure& structure, const Member& member, const BeddedElement& element, BasicSystem& system);
void describe(const Structure& structure, const Plate& plate, BasicSystem& system);
/// A spring has no size of its own, so it is given one.
void describe(const Structure& structure, const Spring& spring, double length, BasicSystem& system);
void describe(const Structure& structure, const AuxiliarySpring& spring, double length, BasicSystem& system);
/// Of the tie between a diaphragm's first node and its k-th.
void describe(const Structure& structure, const Diaphragm& diaphragm, std::size_t k, double length,
              BasicSystem& system);

/// The `length` of a plate.
double diagonalOf(const Structure& structure, const Plate& plate);

}  // namespace sa
