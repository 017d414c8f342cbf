#include "methods/flexibility/released_structure.h"

#include <algorithm>
#include <numeric>

#include "cells/problem.h"
#include "cells/text.h"
#include "methods/common/linear_systems.h"
#include "methods/common/skeleton.h"

namespace sa::working {
namespace {

using Vector = OrthonormalBasis::Vector;

/// A pivot this small against the largest leaves no digits in the released structure's forces.
constexpr double nearMechanism = 1e-13;

/// Looser than `dependent`, so that a force which was refused can be written in terms of the earlier ones.
constexpr double blameTolerance = 1e-8;

/// A part of a unit vector above this is real, though each of its many terms may be out by `dependent`.
constexpr double clearPart = 1e-7;

/// A share of a self-stress below this is round-off.
constexpr double dependent = 1e-9;
/// Forces that take a clear part in the self-stresses are tried first.
constexpr std::array clearness{2e-2, 1e-4, dependent};
/// With more redundants than this, end moments give far better equations than reactions do.
constexpr std::size_t mostReactions = 6;

/// The force's part in each self-stress.
Vector sharesOf(const ForceSpace& space, const Force& force) {
    Vector shares;
    shares.reserve(space.selfStresses().size());
    for (const ForceState& state : space.selfStresses()) {
        shares.push_back(space.valueOf(force, state) / space.arm(force.freedom));
    }
    return shares;
}

/// Springs, then the simplest supports, the innermost first: what a textbook would take away.
std::vector<Force> reactionCandidates(const ForceSpace& space) {
    const Structure& structure = space.structure();
    const std::vector<Restraint>& restraints = space.restraints();
    std::vector<int> counts(structure.nodes.size());
    for (const Restraint& restraint : restraints) ++counts[restraint.node];
    Vector3 centre;
    for (const Restraint& restraint : restraints)
        centre += structure.nodes[restraint.node].position / counts[restraint.node];
    centre = centre / static_cast<double>(std::count_if(counts.begin(), counts.end(), [](int n) { return n > 0; }));
    const double size = structure.size();
    const auto rank = [&](std::size_t r) {
        const std::size_t node = restraints[r].node;
        const double distance = std::round(1e6 * norm(structure.nodes[node].position - centre) / size);
        return std::tuple(restraints[r].compliance == 0, counts[node], distance, counts.size() - node, r);
    };
    std::vector<std::size_t> order(restraints.size());
    std::iota(order.begin(), order.end(), 0);
    std::sort(order.begin(), order.end(), [&](std::size_t a, std::size_t b) { return rank(a) < rank(b); });
    std::vector<Force> forces;
    forces.reserve(order.size());
    for (const std::size_t r : order) forces.push_back(space.reaction(r));
    return forces;
}

std::vector<Force> candidatesOf(const ForceSpace& space) {
    const Structure& structure = space.structure();
    std::vector<Force> bars;
    std::vector<Force> moments;
    std::vector<Force> others;
    for (std::size_t m = 0; m < structure.members.size(); ++m) {
        if (isTrussBar(structure, structure.members[m])) {
            bars.insert(bars.begin(), space.atEnd(m, Along::N, false));
            continue;
        }
        for (const Freedom freedom : structure.freedoms()) {
            (freedom > RX ? moments : others).push_back(space.atEnd(m, Along(freedom), false));
            if (freedom > RX) moments.push_back(space.atEnd(m, Along(freedom), true));
        }
    }
    const std::vector<Force> reactions = reactionCandidates(space);
    using Groups = std::array<const std::vector<Force>*, 4>;
    const Groups groups = space.selfStresses().size() <= mostReactions ? Groups{&reactions, &bars, &moments, &others}
                                                                       : Groups{&bars, &moments, &reactions, &others};
    std::vector<Force> all;
    for (const auto* group : groups) all.insert(all.end(), group->begin(), group->end());
    return all;
}

/// The forces that complete `taken`.
std::vector<Force> completion(const ForceSpace& space, OrthonormalBasis taken) {
    std::vector<Force> added;
    if (taken.size() == space.selfStresses().size()) return added;
    const std::vector<Force> candidates = candidatesOf(space);
    Vectors shares;
    shares.reserve(candidates.size());
    for (const Force& force : candidates) shares.push_back(sharesOf(space, force));
    for (const std::size_t k : pickIndependent(taken, shares, clearness)) added.push_back(candidates[k]);
    return added;
}

/// The combinations of self-stresses that strain no member or spring.
std::vector<Vector> strainFreeCombinations(const ForceSpace& space) {
    const Structure& structure = space.structure();
    const std::size_t count = space.selfStresses().size();
    std::vector<Vector> straining;
    for (std::size_t m = 0; m < structure.members.size(); ++m) {
        for (const Freedom freedom : structure.freedoms()) {
            if (isRigid(structure, m) || (freedom == DX && isInextensible(structure, structure.members[m]))) continue;
            straining.push_back(sharesOf(space, {.index = m, .freedom = freedom}));
        }
    }
    for (std::size_t r = 0; r < space.restraints().size(); ++r) {
        if (space.restraints()[r].compliance != 0) straining.push_back(sharesOf(space, space.reaction(r)));
    }
    for (const JointSpring& joint : space.joints()) straining.push_back(sharesOf(space, joint.moment));
    OrthonormalBasis basis;
    pickIndependent(basis, straining, clearness);
    return basis.size() == count ? Vectors{} : orthogonalComplement(basis, count);
}

/// A self-stress that strains nothing has no equation of compatibility. Only an axial one has a limit in its place.
void refuseRigidRedundants(const ForceSpace& space, const std::vector<Vector>& strainFree) {
    const Structure& structure = space.structure();
    for (std::size_t m = 0; m < structure.members.size() && !strainFree.empty(); ++m) {
        if (!isRigid(structure, m)) continue;
        for (const Freedom freedom : structure.freedoms().subspan(1)) {
            const Vector shares = sharesOf(space, {.index = m, .freedom = freedom});
            const auto bends = [&](const Vector& combination) {
                return std::abs(dot(shares, combination)) > clearPart;
            };
            if (std::none_of(strainFree.begin(), strainFree.end(), bends)) continue;
            throw Failure(
                phrase("The force method does not treat the RIGID member {} here: a redundant bends it and "
                       "strains nothing, so has no equation. Give it a section of its own, or use SA_FRAMESOLVE.",
                       structure.members[m].name),
                structure.members[m].row);
        }
    }
}

[[noreturn]] void refuseMechanism(const ForceSpace& space, std::span<const Force> earlier, const Force& force) {
    const Vector shares = sharesOf(space, force);
    Matrix columns(shares.size(), earlier.size());
    for (std::size_t c = 0; c < earlier.size(); ++c) {
        const Vector column = sharesOf(space, earlier[c]);
        for (std::size_t r = 0; r < column.size(); ++r) columns(r, c) = column[r];
    }
    std::vector<std::string> with;
    if (const auto parts = solveLinear(columns, Matrix::column(shares), blameTolerance);
        parts && norm(shares) > dependent) {
        for (std::size_t c = 0; c < earlier.size(); ++c) {
            if (std::abs((*parts)(c, 0)) > clearPart) with.push_back(earlier[c].name);
        }
    }
    if (with.size() == 1 && with.front() == force.name) {
        throw Failure(phrase("The redundant {} is named twice. Name it once.", force.name));
    }
    const std::size_t count = shares.size();
    const std::string mend = count == 0
                                 ? "The structure is statically determinate, so leave the redundants out."
                                 : phrase(
                                       "The structure has {} redundant{}: choose {}, or leave them out to have "
                                       "them chosen.",
                                       count, count == 1 ? "" : "s", earlier.size() < count ? "another" : "no more");
    if (with.empty()) {
        throw Failure(
            phrase("Releasing {} leaves a mechanism, as statics alone gives that force. {}", force.name, mend));
    }
    throw Failure(
        phrase("Releasing {} as well as {} leaves a mechanism, as statics gives that force from the other{}. {}",
               force.name, listed(with), with.size() == 1 ? "" : "s", mend));
}

/// Whether all the self-stresses that the choice leaves in the structure strain nothing.
bool leavesOnlyRigid(const OrthonormalBasis& taken, const std::vector<Vector>& rigid, std::size_t count) {
    OrthonormalBasis span;
    for (const Vector& combination : rigid) span.add(combination, 0);
    const std::vector<Vector> left = orthogonalComplement(taken, count);
    return std::all_of(left.begin(), left.end(),
                       [&](const Vector& combination) { return norm(span.remainder(combination)) < clearPart; });
}

Matrix inverted(const Matrix& matrix) {
    const auto inverse = inverseOf(matrix, nearMechanism);
    if (inverse) return *inverse;
    throw Failure("These redundants leave a structure that is too near a mechanism. Choose others, or leave them out.");
}

/// `shares` has a row for each redundant.
std::vector<ReleasedStructure::RigidStress> rigidStresses(const ForceSpace& space, const ReleasedStructure& released,
                                                          const std::vector<Vector>& shares,
                                                          const std::vector<Vector>& combinations) {
    Vectors rows(shares.size());
    for (std::size_t k = 0; k < shares.size(); ++k) {
        for (const Vector& combination : combinations) rows[k].push_back(dot(shares[k], combination));
    }
    OrthonormalBasis taken;
    const std::vector<std::size_t> picked = pickIndependent(taken, rows, clearness);
    const Matrix inverse = inverted(pickedRows(rows, picked, combinations.size()));
    std::vector<ReleasedStructure::RigidStress> stresses;
    stresses.reserve(picked.size());
    for (std::size_t z = 0; z < picked.size(); ++z) {
        stresses.push_back({picked[z], space.none()});
        const double unit = 1 / space.arm(released.redundants[stresses[z].redundant].freedom);
        for (std::size_t s = 0; s < space.selfStresses().size(); ++s) {
            double factor = 0;
            for (std::size_t c = 0; c < combinations.size(); ++c) factor += combinations[c][s] * inverse(c, z);
            stresses[z].forces.add(unit * factor, space.selfStresses()[s]);
        }
        space.clean(stresses[z].forces, space.sizeOf(stresses[z].forces));
    }
    return stresses;
}

}  // namespace

bool isInextensible(const Structure& structure, const Member& member) {
    return member.shape == Shape::Straight && !structure.sections[member.section].A;
}

bool isRigid(const Structure& structure, std::size_t member) {
    return structure.sections[structure.members[member].section].rigid;
}

ReleasedStructure::ReleasedStructure(const ForceSpace& space, std::vector<Force> chosen)
    : redundants(std::move(chosen)), chosenCount(redundants.size()), primary(space.particular()) {
    const std::size_t count = space.selfStresses().size();
    OrthonormalBasis taken;
    for (std::size_t k = 0; k < chosenCount; ++k) {
        if (taken.size() < count && taken.add(sharesOf(space, redundants[k]), dependent)) continue;
        refuseMechanism(space, std::span(redundants).first(k), redundants[k]);
    }
    const std::vector<Vector> combinations = strainFreeCombinations(space);
    refuseRigidRedundants(space, combinations);
    const std::vector<Force> added = completion(space, taken);
    if (chosenCount > 0 && chosenCount < count && !leavesOnlyRigid(taken, combinations, count)) {
        std::vector<std::string> names;
        names.reserve(added.size());
        for (const Force& force : added) names.push_back(force.name);
        throw Failure(
            phrase("Too few releases: the structure has {} redundants, and releasing {} leaves it "
                   "indeterminate. Add {}, such as {}.",
                   count, chosenCount, count - chosenCount, listed(names)));
    }
    redundants.insert(redundants.end(), added.begin(), added.end());

    std::vector<Vector> shares;
    Matrix sharing(count, count);
    for (std::size_t k = 0; k < redundants.size(); ++k) {
        shares.push_back(sharesOf(space, redundants[k]));
        for (std::size_t s = 0; s < count; ++s) sharing(k, s) = shares[k][s];
    }
    const Matrix inverse = inverted(sharing);
    for (std::size_t k = 0; k < count; ++k) {
        ForceState& unit = units.emplace_back(space.none());
        for (std::size_t s = 0; s < count; ++s) {
            unit.add(inverse(s, k) / space.arm(redundants[k].freedom), space.selfStresses()[s]);
        }
        space.clean(unit, space.sizeOf(unit));
        primary.add(-space.valueOf(redundants[k], space.particular()), unit);
    }
    space.clean(primary, std::max(space.sizeOf(primary), space.sizeOf(space.particular())));
    rigid = rigidStresses(space, *this, shares, combinations);
}

}  // namespace sa::working
