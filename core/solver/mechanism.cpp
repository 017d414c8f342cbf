#include "solver/mechanism.h"

#include <algorithm>
#include <boost/pending/disjoint_sets.hpp>
#include <map>
#include <utility>

#include "cells/problem.h"
#include "cells/text.h"
#include "numeric/elimination.h"
#include "numeric/sparse_cholesky.h"
#include "solver/mechanism_kind.h"

// The mechanisms are the null space of the compatibility matrix A, which gives strains from movements. Pellegrino and
// Calladine, "Matrix analysis of statically and kinematically indeterminate frameworks", Int. J. Solids Struct. 22
// (1986). Nodes joined by members without releases move as one rigid body, so A has columns only for the bodies, and a
// finely divided frame is a tiny problem.

namespace sa {
namespace {

/// A movement whose strains are this small against itself is a mechanism.
constexpr double strainless = 1e-10;
/// A node moves if it does by this share of the largest movement.
constexpr double noticeable = 1e-6;
/// A body's freedom that has less than this share of a blend of all mechanisms takes part in none.
constexpr double stillShare = 1e-9;

class Bodies {
public:
    Bodies(const Structure& structure, const Elements& elements)
        : structure_(structure), bodyOf_(structure.nodes.size()) {
        boost::disjoint_sets_with_storage<> sets(structure.nodes.size());
        for (const Element& element : elements.all()) {
            if (!element.joinsRigidly) continue;
            const auto nodes = elements.nodesOf(element);
            for (const int node : nodes.subspan(1)) sets.union_set<std::size_t>(nodes[0], node);
        }
        for (std::size_t node = 0; node < bodyOf_.size(); ++node) {
            if (sets.find_set(node) != node) continue;
            bodyOf_[node] = bodies_.size();
            bodies_.push_back({node, structure.nodes[node].position});
        }
        for (std::size_t node = 0; node < bodyOf_.size(); ++node) {
            bodyOf_[node] = bodyOf_[sets.find_set(node)];
            reach(node, norm(structure.nodes[node].position - bodies_[bodyOf_[node]].origin));
        }
        for (const Element& element : elements.all()) {
            for (const int node : elements.nodesOf(element)) reach(node, element.length);
        }
        for (Body& body : bodies_) body.radius = body.radius > 0 ? body.radius : 1;
    }

    bool areOneBody(std::span<const int> nodes) const {
        return std::all_of(nodes.begin(), nodes.end(), [&](int node) { return bodyOf_[node] == bodyOf_[nodes[0]]; });
    }

    /// Adds the row that says that these forces do no work, scaled to a size of about 1.
    void addRestraint(std::span<const JointDirection> forces, SparseRows& rows) const {
        double size = 0;
        for (const JointDirection& force : forces) {
            size += norm(linearPart(force.direction)) + norm(angularPart(force.direction)) / bodyAt(force.node).radius;
        }
        const auto freedoms = structure_.freedoms();
        for (const auto& [node, force] : forces) {
            const Body& body = bodyAt(node);
            const Vector3 arm = structure_.nodes[node].position - body.origin;
            const Vector6 onBody =
                joined(linearPart(force), (angularPart(force) + cross(arm, linearPart(force))) / body.radius);
            for (std::size_t f = 0; f < freedoms.size(); ++f) {
                rows.add(static_cast<int>(bodyOf_[node] * freedoms.size() + f), onBody[freedoms[f]] / size);
            }
        }
        rows.endRow();
    }

    std::vector<int> groups() const {
        std::vector<int> groups;
        for (std::size_t body = 0; body < bodies_.size(); ++body) {
            groups.insert(groups.end(), structure_.freedoms().size(), static_cast<int>(body));
        }
        return groups;
    }

    /// Its rotation is given as the movement at the body's radius, to be comparable with its translation.
    Vector6 movementOf(std::size_t node, std::span<const double> movements) const {
        const auto freedoms = structure_.freedoms();
        Vector6 movement{};
        for (std::size_t f = 0; f < freedoms.size(); ++f) {
            movement[freedoms[f]] = movements[bodyOf_[node] * freedoms.size() + f];
        }
        const Vector3 arm = (structure_.nodes[node].position - bodyAt(node).origin) / bodyAt(node).radius;
        return joined(linearPart(movement) + cross(angularPart(movement), arm), angularPart(movement));
    }

    /// With its true rotation.
    Vector6 displacementOf(std::size_t node, std::span<const double> movements) const {
        const Vector6 movement = movementOf(node, movements);
        return joined(linearPart(movement), angularPart(movement) / bodyAt(node).radius);
    }

    std::size_t bodyOf(std::size_t node) const { return bodyOf_[node]; }

    /// The freedom of a node that one of the bodies' freedoms is.
    JointDirection jointOf(std::size_t freedom) const {
        const auto freedoms = structure_.freedoms();
        JointDirection joint{bodies_[freedom / freedoms.size()].node};
        joint.direction[freedoms[freedom % freedoms.size()]] = 1;
        return joint;
    }

private:
    struct Body {
        std::size_t node = 0;  ///< At its origin.
        Vector3 origin;
        double radius = 0;
    };

    const Body& bodyAt(std::size_t node) const { return bodies_[bodyOf_[node]]; }
    void reach(std::size_t node, double distance) {
        double& radius = bodies_[bodyOf_[node]].radius;
        radius = std::max(radius, distance);
    }

    const Structure& structure_;
    std::vector<std::size_t> bodyOf_;
    std::vector<Body> bodies_;
};

SparseRows restraintsOn(const Bodies& bodies, const Structure& structure, const Elements& elements,
                        const Joints& joints) {
    SparseRows rows;
    for (const JointDirection& held : joints.held) bodies.addRestraint({&held, 1}, rows);
    for (const JointDirection& idle : joints.idle) bodies.addRestraint({&idle, 1}, rows);
    const auto freedoms = structure.freedoms();
    std::vector<JointDirection> forces;
    for (const Element& element : elements.all()) {
        const auto nodes = elements.nodesOf(element);
        if (!element.grounded && bodies.areOneBody(nodes)) continue;
        forces.resize(nodes.size());
        for (std::size_t m = 0; m < element.basicCount; ++m) {
            const double* value = elements.unitForces(element, m).data();
            for (std::size_t k = 0; k < element.nodeCount; ++k) {
                forces[k].node = nodes[k];
                for (const Freedom freedom : freedoms) forces[k].direction[freedom] = *value++;
            }
            bodies.addRestraint(forces, rows);
        }
    }
    return rows;
}

/// Takes all the strain out of an arbitrary movement, by conjugate gradients. What remains is a blend of every
/// mechanism, or nothing. The strains are judged directly, since the pivots of AᵀA have only half the digits.
std::optional<std::vector<double>> strainlessMovement(const SparseRows& rows, std::vector<int> groups) {
    // The shift lifts the pivots of a singular AᵀA just clear of round-off.
    constexpr double shift = 2e-14;
    // The movement starts at order 1 in every freedom, so no mechanism has this small a share of it.
    constexpr double vanished = 1e-8;
    constexpr int mostSteps = 100;
    std::vector<double> movement = scatteredValues(groups.size());
    const SparseCholesky factor(rows.gram(std::move(groups)), shift);
    std::vector<double> search(movement.size());
    double lastProduct = 1;
    for (int step = 0; step < mostSteps; ++step) {
        const double size = norm(movement);
        if (size < vanished) return {};
        const std::vector<double> strains = rows.times(movement);
        if (norm(strains) < strainless * size) return movement;

        const std::vector<double> gradient = rows.transposedTimes(strains, movement.size());
        std::vector<double> next = gradient;
        factor.solve(next);
        const double product = dot(gradient, next);
        addScaled(next, product / std::exchange(lastProduct, product), search);
        search = std::move(next);
        const std::vector<double> change = rows.times(search);
        addScaled(movement, -dot(strains, change) / dot(change, change), search);
    }
    return {};
}

/// The null space of the restraints, among the freedoms that `blend` moves. Each freedom that elimination leaves
/// independent gives a mechanism, and is held. Empty if there are too many to list.
std::vector<HeldMechanism> basisOf(const Structure& structure, const Bodies& bodies, const SparseRows& restraints,
                                   std::span<const double> blend) {
    const double least = stillShare * largestMagnitude(blend);
    SparseRows rows;
    for (std::size_t row = 0; row < restraints.size(); ++row) {
        for (const Term& term : restraints[row]) {
            if (std::abs(blend[term.unknown]) > least) rows.append(term);
        }
        rows.endRow();
    }
    for (std::size_t freedom = 0; freedom < blend.size(); ++freedom) {
        if (std::abs(blend[freedom]) > least) continue;
        rows.append({static_cast<int>(freedom), 1});
        rows.endRow();
    }
    const auto elimination = eliminate(rows, blend.size());
    if (!elimination) return {};

    std::vector<HeldMechanism> basis;
    for (std::size_t freedom = 0; freedom < blend.size(); ++freedom) {
        if (!elimination->dependent[freedom]) basis.push_back({bodies.jointOf(freedom)});
    }
    const std::size_t width = structure.freedoms().size();
    std::vector<double> movements(blend.size());
    for (std::size_t node = 0; node < structure.nodes.size(); ++node) {
        const std::size_t first = bodies.bodyOf(node) * width;
        std::map<int, Vector6> ofBody;
        for (std::size_t f = 0; f < width; ++f) {
            for (const Term& term : elimination->variables[first + f]) ofBody[term.unknown][f] = term.coefficient;
        }
        for (const auto& [mechanism, values] : ofBody) {
            std::copy_n(values.begin(), width, &movements[first]);
            basis[mechanism].movement.push_back({node, bodies.displacementOf(node, movements)});
        }
    }
    return basis;
}

/// "nodes A and B can turn about X", and the row of the node that moves most.
std::pair<std::string, int> movementWords(const Structure& structure, const Bodies& bodies,
                                          std::span<const double> movements) {
    const double least = noticeable * largestMagnitude(movements);
    std::map<std::string, std::vector<std::string>> movers;
    int row = 0;
    double largest = 0;
    for (std::size_t node = 0; node < structure.nodes.size(); ++node) {
        const Vector6 movement = bodies.movementOf(node, movements);
        const bool turns = norm(linearPart(movement)) < least;
        const Vector3 part = turns ? angularPart(movement) : linearPart(movement);
        if (norm(part) < least) continue;
        movers[(turns ? "turn " : "move ") + directionWords(part, turns)].push_back(structure.nodes[node].name);
        const double size = turns ? noticeable * norm(part) : norm(part);
        if (size > (1 + noticeable) * largest) {
            largest = size;
            row = structure.nodes[node].row;
        }
    }
    std::string moves;
    for (const auto& [how, names] : movers) {
        moves +=
            phrase("{}node{} {} can {}", moves.empty() ? "" : "; ", names.size() > 1 ? "s" : "", listed(names), how);
    }
    return {moves, row};
}

}  // namespace

double HeldMechanism::reach(double arm) const {
    double largest = 0;
    for (const JointDirection& joint : movement)
        largest = std::max({largest, norm(linearPart(joint.direction)), arm * norm(angularPart(joint.direction))});
    return largest;
}

std::string directionWords(const Vector3& movement, bool rotation) {
    std::vector<std::string> axes;
    for (std::size_t axis = 0; axis < 3; ++axis) {
        if (std::abs(movement[axis]) > noticeable * norm(movement)) axes.emplace_back(1, "XYZ"[axis]);
    }
    std::string words = (rotation ? "about " : "along ") + listed(axes);
    if (words == "along X") return words + " (sideways)";
    return words == "along Y" ? words + " (up and down)" : words;
}

Mechanisms findMechanisms(const Structure& structure, const Elements& elements, const Joints& joints, bool holdsEvery,
                          std::vector<Problem>& warnings) {
    const Bodies bodies(structure, elements);
    SparseRows restraints = restraintsOn(bodies, structure, elements, joints);
    const auto blend = strainlessMovement(restraints, bodies.groups());
    if (!blend) return {};

    std::vector<Vector6> displacements;
    for (std::size_t node = 0; node < structure.nodes.size(); ++node)
        displacements.push_back(bodies.displacementOf(node, *blend));
    Mechanisms found{kindOfMechanism(structure, std::move(displacements))};
    const auto [moves, row] = movementWords(structure, bodies, *blend);
    const bool supported = !structure.supports.empty() || std::ranges::any_of(elements.all(), &Element::grounded);
    found.refusal = Failure(phrase("The structure is a mechanism: {}, with nothing strained. {}", moves,
                                   supported ? "Add a support or a brace against that, or remove a hinge or release."
                                             : "It has no supports: add SUPPORT rows."),
                            row);
    if (!found.areHarmless() && !holdsEvery) throw Failure(*found.refusal);

    found.held = basisOf(structure, bodies, restraints, *blend);
    std::vector<std::string> names;
    for (const HeldMechanism& mechanism : found.held) {
        bodies.addRestraint({&mechanism.hold, 1}, restraints);
        const std::string& name = structure.nodes[mechanism.hold.node].name;
        if (names.empty() || names.back() != name) names.push_back(name);
    }
    if (strainlessMovement(restraints, bodies.groups())) throw Failure(*found.refusal);
    if (found.areHarmless()) {
        warnings.push_back({Severity::Warning, row,
                            phrase("With nothing strained, {}. That changes no force unless a load acts that way, so "
                                   "it is held, at {}. Restrain it in the real structure; a SUPPORT row that does so "
                                   "ends this warning.",
                                   moves, listed(names))});
    }
    return found;
}

}  // namespace sa
