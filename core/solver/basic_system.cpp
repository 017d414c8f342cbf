#include "solver/basic_system.h"

#include <algorithm>

#include "numeric/gram_schmidt.h"
#include "plates/plate_element.h"

namespace sa {
namespace {

constexpr std::size_t rigidMovements = 3;

void restart(BasicSystem& system, const ElementTraits& traits) {
    static_cast<ElementTraits&>(system) = traits;
    system.nodes.clear();
    system.unitForces.clear();
    system.stiffness.clear();
}

/// Orthonormal movements of a plate's corners: first the rigid ones, then those that strain it.
GramSchmidt<PlateVector> plateMovements(const Structure& structure, const Plate& plate) {
    std::array<PlateVector, rigidMovements> rigid{};
    for (std::size_t corner = 0; corner < plate.corners; ++corner) {
        const Vector3 arm = structure.nodes[plate.nodes[corner]].position - structure.nodes[plate.nodes[0]].position;
        rigid[0][2 * corner] = rigid[1][2 * corner + 1] = 1;
        rigid[2][2 * corner] = -arm.y;
        rigid[2][2 * corner + 1] = arm.x;
    }
    GramSchmidt<PlateVector> basis;
    for (const PlateVector& movement : rigid) basis.add(movement, 0);
    // Of the single freedoms, the one that the basis holds least of keeps the most digits.
    for (std::size_t count = rigidMovements; count < 2 * plate.corners; ++count) {
        PlateVector held{};
        for (const PlateVector& known : basis.vectors()) {
            for (std::size_t k = 0; k < held.size(); ++k) held[k] += known[k] * known[k];
        }
        PlateVector single{};
        single[std::min_element(held.begin(), held.begin() + 2 * plate.corners) - held.begin()] = 1;
        basis.add(single, 0);
    }
    SA_REQUIRE(basis.size() == 2 * plate.corners);
    return basis;
}

template <typename Built>
void describeMember(const Structure& structure, const Member& member, const Built& element, BasicSystem& system) {
    const auto freedoms = structure.freedoms();
    const auto count = static_cast<std::uint32_t>(element.basicCount());
    restart(system, {member.span, count, static_cast<std::uint8_t>(element.constraints().to_ulong())});
    for (const std::size_t node : {member.i, member.j}) system.nodes.push_back(static_cast<int>(node));
    for (std::size_t m = 0; m < count; ++m) {
        for (const Vector6& end : element.unitForces(m)) {
            for (const Freedom freedom : freedoms) system.unitForces.push_back(end[freedom]);
        }
        for (std::size_t n = 0; n < count; ++n) system.stiffness.push_back(element.stiffness(m, n));
    }
}

}  // namespace

void describe(const Structure& structure, const Member& member, const MemberElement& element, BasicSystem& system) {
    describeMember(structure, member, element, system);
    system.joinsRigidly = system.basicCount == structure.freedoms().size();
}

void describe(const Structure& structure, const Member& member, const BeddedElement& element, BasicSystem& system) {
    describeMember(structure, member, element, system);
    system.joinsRigidly = member.hinges.empty() && system.basicCount == structure.freedoms().size() + 2;
    system.grounded = true;
}

void describe(const Structure& structure, const Plate& plate, BasicSystem& system) {
    SA_REQUIRE(!structure.space);
    const GramSchmidt<PlateVector> movements = plateMovements(structure, plate);
    const auto straining = std::span(movements.vectors()).subspan(rigidMovements);
    restart(system, {diagonalOf(structure, plate), static_cast<std::uint32_t>(straining.size())});
    for (std::size_t k = 0; k < plate.corners; ++k) system.nodes.push_back(static_cast<int>(plate.nodes[k]));
    const PlateMatrix stiffness = plateStiffness(structure, plate);
    for (const PlateVector& left : straining) {
        for (std::size_t corner = 0; corner < plate.corners; ++corner) {
            system.unitForces.insert(system.unitForces.end(), {left[2 * corner], left[2 * corner + 1], 0});
        }
        PlateVector forces{};
        for (std::size_t k = 0; k < 2 * plate.corners; ++k) forces[k] = dot(stiffness[k], left);
        for (const PlateVector& right : straining) system.stiffness.push_back(dot(forces, right));
    }
}

void describe(const Structure& structure, const Spring& spring, double length, BasicSystem& system) {
    restart(system, {.length = length, .basicCount = 1, .grounded = true});
    system.nodes.push_back(static_cast<int>(spring.node));
    const Vector6 direction = spring.direction();
    for (const Freedom freedom : structure.freedoms()) system.unitForces.push_back(direction[freedom]);
    system.stiffness.push_back(spring.stiffness);
}

void describe(const Structure& structure, const AuxiliarySpring& spring, double length, BasicSystem& system) {
    restart(system, {.length = length, .basicCount = 1, .grounded = true});
    for (const auto& [node, direction] : spring.ends) {
        system.nodes.push_back(static_cast<int>(node));
        for (const Freedom freedom : structure.freedoms()) system.unitForces.push_back(direction[freedom]);
    }
    system.stiffness.push_back(spring.stiffness);
}

void describe(const Structure& structure, const Diaphragm& diaphragm, std::size_t k, double length,
              BasicSystem& system) {
    SA_REQUIRE(structure.space && k > 0 && k < diaphragm.nodes.size());
    constexpr std::array tied{DX, DZ, RY};
    restart(system, {.length = length, .basicCount = tied.size(), .constraints = 0b111, .partial = true});
    for (const std::size_t node : {diaphragm.nodes[0], diaphragm.nodes[k]})
        system.nodes.push_back(static_cast<int>(node));
    Vector3 arm = structure.nodes[diaphragm.nodes[k]].position - structure.nodes[diaphragm.nodes[0]].position;
    arm.y = 0;
    for (const Freedom freedom : tied) {
        Vector6 force{};
        force[freedom] = 1;
        for (const Vector6& onNode :
             {scaled(-1, joined(linearPart(force), angularPart(force) + cross(arm, linearPart(force)))), force})
            system.unitForces.insert(system.unitForces.end(), onNode.begin(), onNode.end());
    }
    system.stiffness.assign(tied.size() * tied.size(), 0);
}

double AuxiliarySpring::stretch(const std::vector<Vector6>& displacements) const {
    return dot(ends[0].direction, displacements[ends[0].node]) + dot(ends[1].direction, displacements[ends[1].node]);
}

double diagonalOf(const Structure& structure, const Plate& plate) {
    return norm(structure.nodes[plate.nodes[2]].position - structure.nodes[plate.nodes[0]].position);
}

}  // namespace sa
