#include "methods/flexibility/force_space.h"

#include <algorithm>

#include "cells/problem.h"
#include "cells/text.h"
#include "members/element.h"
#include "methods/common/skeleton.h"
#include "methods/common/steps.h"
#include "numeric/gram_schmidt.h"
#include "numeric/matrix.h"
#include "solver/solution.h"

namespace sa::working {
namespace {

/// Of a state's largest force.
constexpr double roundOff = 1e-12;

/// A member's independent sets of end forces, made orthonormal with moments over `arm`, so that a short member's do not
/// all look like pure shear.
std::vector<EndPair> basicForcesOf(const MemberElement& element, double arm) {
    const auto scaleOf = [&](std::size_t k) { return k % 6 < RX ? 1 : arm; };
    OrthonormalBasis basis;
    for (std::size_t index = 0; index < element.basicCount(); ++index) {
        const EndPair basic = element.unitForces(index);
        OrthonormalBasis::Vector flat(12);
        for (std::size_t k = 0; k < flat.size(); ++k) flat[k] = basic[k / 6][k % 6] / scaleOf(k);
        basis.add(flat, 0);
    }
    std::vector<EndPair> basics;
    for (const OrthonormalBasis::Vector& flat : basis.vectors()) {
        EndPair& basic = basics.emplace_back();
        for (std::size_t k = 0; k < flat.size(); ++k) basic[k / 6][k % 6] = flat[k] * scaleOf(k);
    }
    return basics;
}

}  // namespace

void ForceState::add(double factor, const ForceState& other) {
    SA_ASSERT(!other.loaded && other.starts.size() == starts.size());
    if (factor == 0) return;
    for (std::size_t m = 0; m < starts.size(); ++m) addScaled(starts[m], factor, other.starts[m]);
    addScaled(reactions, factor, other.reactions);
}

ForceSpace::ForceSpace(const Structure& structure, const Loading& loading)
    : structure_(structure), loads_(structure, loading), restraints_(restraintsOf(structure)) {
    for (std::size_t m = 0; m < structure.members.size(); ++m) {
        rods_.push_back(makeRod(structure, structure.members[m]));
        loadsAlone_.push_back(rods_.back()->follow({}, loadsWhere(loads_.onMembers[m], isForce)));
        const Member& member = structure.members[m];
        arm_ = std::max(arm_, member.span);
        for (const SemiRigidEnd& end : member.semiRigidEnds) {
            Force moment = atEnd(m, Along(end.about), end.end == 1);
            moment.name = nameOfJoint(structure, member, end);
            moment.againstNode = true;
            joints_.push_back({std::move(moment), 1 / end.stiffness});
        }
    }
    solveEquilibrium();
}

/// An equation for each freedom of each node, in the members' basic forces and the reactions.
void ForceSpace::solveEquilibrium() {
    std::vector<std::pair<std::size_t, EndPair>> basics;
    std::vector<Vector6> unbalanced = loads_.onNodes;
    particular_ = none();
    const auto startOf = [&](std::size_t m, const EndPair& ends) {
        return scaled(-1, rods_[m]->axes(0).toLocal(ends[0]));
    };
    for (std::size_t m = 0; m < structure_.members.size(); ++m) {
        const Member& member = structure_.members[m];
        const MemberElement element(structure_, member);
        for (const EndPair& basic : basicForcesOf(element, arm_)) basics.emplace_back(m, basic);
        const EndPair held = element.load(loadsWhere(loads_.onMembers[m], isForce)).forces;
        particular_.starts[m] = startOf(m, held);
        addScaled(unbalanced[member.i], -1, held[0]);
        addScaled(unbalanced[member.j], -1, held[1]);
    }

    const auto freedoms = structure_.freedoms();
    Matrix equations(structure_.nodes.size() * freedoms.size(), basics.size() + restraints_.size());
    Matrix sides(equations.rows(), 1);
    const auto enter = [&](Matrix& matrix, std::size_t node, std::size_t column, double factor, const Vector6& force) {
        for (std::size_t f = 0; f < freedoms.size(); ++f) {
            matrix(node * freedoms.size() + f, column) += factor * force[freedoms[f]] / arm(freedoms[f]);
        }
    };
    for (std::size_t c = 0; c < basics.size(); ++c) {
        const Member& member = structure_.members[basics[c].first];
        enter(equations, member.i, c, 1, basics[c].second[0]);
        enter(equations, member.j, c, 1, basics[c].second[1]);
    }
    for (std::size_t r = 0; r < restraints_.size(); ++r) {
        enter(equations, restraints_[r].node, basics.size() + r, -arm(restraints_[r].freedom), restraints_[r].action);
    }
    for (std::size_t node = 0; node < unbalanced.size(); ++node) enter(sides, node, 0, 1, unbalanced[node]);

    const auto stateOf = [&](std::span<const double> values) {
        ForceState state = none();
        for (std::size_t c = 0; c < basics.size(); ++c) {
            addScaled(state.starts[basics[c].first], values[c], startOf(basics[c].first, basics[c].second));
        }
        for (std::size_t r = 0; r < restraints_.size(); ++r) {
            state.reactions[r] = values[basics.size() + r] * arm(restraints_[r].freedom);
        }
        return state;
    };
    const auto carrying = solveLinear(equations, sides);
    if (!carrying) throw Failure("The structure is too near a mechanism for the force method. Use SA_FRAMESOLVE.");
    particular_.add(1, stateOf(carrying->values()));
    particular_.loaded = true;

    const Matrix free = nullSpace(equations).transposed();
    OrthonormalBasis basis;
    for (std::size_t s = 0; s < free.rows(); ++s) {
        const auto values = rowOf(free, s);
        basis.add({values.begin(), values.end()}, 0);
    }
    for (const OrthonormalBasis::Vector& values : basis.vectors()) selfStresses_.push_back(stateOf(values));
}

ForceState ForceSpace::none() const {
    return {std::vector<Vector6>(structure_.members.size()), std::vector<double>(restraints_.size())};
}

double ForceSpace::sizeOf(const ForceState& state) const {
    double size = 0;
    for (const Vector6& start : state.starts) {
        size = std::max({size, norm(linearPart(start)), norm(angularPart(start)) / arm_});
    }
    for (std::size_t r = 0; r < restraints_.size(); ++r) {
        size = std::max(size, std::abs(state.reactions[r]) / arm(restraints_[r].freedom));
    }
    return size;
}

void ForceSpace::clean(ForceState& state, double size) const {
    for (Vector6& start : state.starts) {
        for (const Freedom freedom : {DX, DY, DZ, RX, RY, RZ}) {
            start[freedom] = cleaned(start[freedom], roundOff * size * arm(freedom));
        }
    }
    for (std::size_t r = 0; r < restraints_.size(); ++r) {
        state.reactions[r] = cleaned(state.reactions[r], roundOff * size * arm(restraints_[r].freedom));
    }
}

Force ForceSpace::reaction(std::size_t restraint) const {
    return {restraints_[restraint].name, true, restraint, restraints_[restraint].freedom};
}

Force ForceSpace::within(std::size_t member, Along quantity, double x) const {
    return {phrase("{} in {} at {}", forceName(Freedom(quantity)), structure_.members[member].name, figure(x)),
            false,
            member,
            Freedom(quantity),
            x,
            signOf(quantity)};
}

Force ForceSpace::atEnd(std::size_t member, Along quantity, bool endJ) const {
    const Member& subject = structure_.members[member];
    Force force = within(member, quantity, endJ ? subject.span : 0);
    if (endJ && quantity == Along::M) force.sign = -1;
    const bool whole = quantity == Along::N && !endJ && isTrussBar(structure_, subject);
    force.name = phrase("{}{} in {}", forceName(Freedom(quantity)), whole ? "" : endJ ? "j" : "i", subject.name);
    return force;
}

Vector6 ForceSpace::carried(std::size_t member, const Vector6& start, double x) const {
    if (x == 0) return start;
    if (structure_.members[member].shape == Shape::Straight) {
        return joined(linearPart(start), angularPart(start) - cross({x, 0, 0}, linearPart(start)));
    }
    const Rod& rod = *rods_[member];
    const Vector6 global = rod.axes(0).toGlobal(start);
    const Vector3 moment = angularPart(global) - cross(rod.position(x) - rod.position(0), linearPart(global));
    return rod.axes(x).toLocal(joined(linearPart(global), moment));
}

double ForceSpace::valueOf(const Force& force, const ForceState& state) const {
    if (force.isReaction) return state.reactions[force.index];
    double value = carried(force.index, state.starts[force.index], force.x)[force.freedom];
    if (state.loaded) {
        const bool atJ = force.x >= structure_.members[force.index].span;
        const Side side = atJ == force.againstNode ? Side::After : Side::Before;
        value += loadsAlone_[force.index]->state(force.x, side).force[force.freedom];
    }
    return force.sign * value;
}

}  // namespace sa::working
