#include "solver/joints.h"

#include <algorithm>
#include <map>

#include "model/topology.h"

namespace sa {
namespace {

/// A component this small against its whole is round-off in the geometry.
constexpr double negligible = 1e-9;

/// GramSchmidt for a Vector3, which does not allocate: every node has two.
struct Basis {
    std::array<Vector3, 3> directions;
    std::size_t size = 0;

    void include(Vector3 v, double least) {
        if (size == directions.size()) return;
        for (int pass = 0; pass < 2; ++pass) {
            for (std::size_t k = 0; k < size; ++k) v -= dot(v, directions[k]) * directions[k];
        }
        if (norm(v) > least) directions[size++] = v / norm(v);
    }
};

/// What is attached to the translations or the rotations of one node.
struct Attachment {
    bool whole = false;
    Basis partial;
};

/// Indexed as Joints::owners. A member or plate attaches all the translations of its nodes: one that it does not
/// resist is a mechanism, not idle.
std::vector<Attachment> attachmentsOf(const Structure& structure, const Elements& elements) {
    std::vector<Attachment> attachments(2 * structure.nodes.size());
    const auto freedoms = structure.freedoms();
    for (const Element& element : elements.all()) {
        const auto nodes = elements.nodesOf(element);
        for (std::size_t k = 0; k < element.nodeCount; ++k) {
            Attachment& translation = attachments[2 * nodes[k]];
            Attachment& rotation = attachments[2 * nodes[k] + 1];
            translation.whole |= nodes.size() > 1 && !element.partial;
            rotation.whole |= element.joinsRigidly;
            for (std::size_t m = 0; m < element.basicCount && !(translation.whole && rotation.whole); ++m) {
                Vector6 force{};
                for (std::size_t f = 0; f < freedoms.size(); ++f) {
                    force[freedoms[f]] = elements.unitForces(element, m)[k * freedoms.size() + f];
                }
                const double size = norm(linearPart(force)) * element.length + norm(angularPart(force));
                rotation.partial.include(angularPart(force), negligible * size);
                if (!translation.whole) translation.partial.include(linearPart(force), negligible);
            }
        }
    }
    // A member also swings with a node that it is not hinged to, whether or not it resists.
    for (std::size_t index = 0; index < structure.members.size(); ++index) {
        const Member& member = structure.members[index];
        for (const std::size_t end : {0, 1}) {
            Attachment& rotation = attachments[2 * (end == 0 ? member.i : member.j) + 1];
            for (const Freedom freedom : freedoms) {
                if (rotation.whole || freedom < RY || (end == 0 ? member.releasedI : member.releasedJ)[freedom])
                    continue;
                rotation.partial.include(elements.endAxes(index)[end][freedom % 3], negligible);
            }
        }
    }
    return attachments;
}

/// A basis whose first `held` directions are held, up to `attached` free, and the rest idle.
struct Sorted {
    Basis basis;
    std::size_t held = 0;
    std::size_t attached = 0;

    /// Turns the free directions so that the first is the free part of `direction`, and counts that one as held.
    void hold(const Vector3& direction) {
        Vector3 part;
        for (std::size_t k = held; k < attached; ++k) part += dot(direction, basis.directions[k]) * basis.directions[k];
        if (norm(part) <= negligible) return;
        Basis turned{basis.directions, held};
        turned.include(part, 0);
        for (std::size_t k = held; k < basis.size; ++k) turned.include(basis.directions[k], 0.5);
        basis = turned;
        ++held;
    }
};

Sorted sortDirections(const Structure& structure, const Support* support, const Attachment& attachment, bool rotation) {
    const Axes axes = support != nullptr ? turnedAxes(support->angle) : Axes{};
    Sorted sorted;
    const auto includeAxes = [&](Basis& basis, bool heldOnly) {
        for (const Freedom freedom : structure.freedoms()) {
            if ((freedom >= RX) != rotation || (heldOnly && !support->held[freedom])) continue;
            // At least one axis keeps 1/√3 of itself, however the basis lies.
            basis.include(axes[freedom % 3], 0.5);
        }
    };
    if (support != nullptr) includeAxes(sorted.basis, true);
    sorted.held = sorted.basis.size;
    Basis along = sorted.basis;
    includeAxes(along, false);
    if (attachment.whole) return {along, sorted.held, along.size};

    for (std::size_t k = 0; k < attachment.partial.size; ++k) {
        sorted.basis.include(attachment.partial.directions[k], negligible);
    }
    sorted.attached = sorted.basis.size;
    if (sorted.attached == along.size) return {along, sorted.held, along.size};
    includeAxes(sorted.basis, false);
    return sorted;
}

}  // namespace

Joints::Joints(const Structure& structure, const Elements& elements, std::span<const HeldMechanism> mechanisms) {
    std::multimap<std::size_t, Vector3> holds;
    for (const HeldMechanism& mechanism : mechanisms) {
        const auto& [node, direction] = mechanism.hold;
        holds.emplace(2 * node, linearPart(direction));
        holds.emplace(2 * node + 1, angularPart(direction));
    }
    const std::vector<Attachment> attachments = attachmentsOf(structure, elements);
    const std::vector<const Support*> supports = supportsAtNodes(structure);
    const std::array<Sorted, 2> ordinary{sortDirections(structure, nullptr, {.whole = true}, false),
                                         sortDirections(structure, nullptr, {.whole = true}, true)};

    for (std::size_t owner = 0; owner < attachments.size(); ++owner) {
        const std::size_t node = owner / 2;
        const bool rotation = owner % 2 == 1;
        Sorted sorted = supports[node] == nullptr && attachments[owner].whole
                            ? ordinary[owner % 2]
                            : sortDirections(structure, supports[node], attachments[owner], rotation);
        const std::size_t supported = sorted.held;
        for (auto at = holds.lower_bound(owner); at != holds.end() && at->first == owner; ++at) sorted.hold(at->second);
        for (std::size_t k = 0; k < sorted.basis.size; ++k) {
            if (k >= sorted.held && k < sorted.attached) continue;
            const Vector3& direction = sorted.basis.directions[k];
            auto& list = k < supported ? held : k < sorted.held ? steadied : idle;
            list.push_back({node, rotation ? joined({}, direction) : joined(direction, {})});
        }
        for (const Freedom freedom : structure.freedoms()) {
            if ((freedom >= RX) != rotation) continue;
            for (std::size_t k = sorted.held; k < sorted.attached; ++k) {
                nodal.add(static_cast<int>(owners.size() + k - sorted.held), sorted.basis.directions[k][freedom % 3]);
            }
            nodal.endRow();
        }
        owners.insert(owners.end(), sorted.attached - sorted.held, static_cast<int>(owner));
    }
}

std::size_t Joints::bytes() const {
    return (held.capacity() + steadied.capacity() + idle.capacity()) * sizeof(JointDirection) + nodal.bytes() +
           owners.capacity() * sizeof(int);
}

}  // namespace sa
