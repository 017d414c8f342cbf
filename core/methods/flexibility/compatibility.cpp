#include "methods/flexibility/compatibility.h"

#include <algorithm>

#include "cells/problem.h"
#include "methods/common/linear_systems.h"
#include "methods/common/steps.h"

namespace sa::working {
namespace {

/// For each member, what its forces at end i do work on.
using Deformations = std::vector<Vector6>;

/// Integrals such as ∫ m M / EI ds between states of force, from each member's deformation as a cantilever.
class VirtualWork {
public:
    explicit VirtualWork(const ForceSpace& space) : space_(space), structure_(space.structure()) {
        for (std::size_t m = 0; m < structure_.members.size(); ++m) {
            std::array<Vector6, 6>& flexibility = flexibilities_.emplace_back();
            for (const Freedom freedom : structure_.freedoms()) {
                flexibility[freedom] = deformationOf(m, *space.rod(m).follow({unitAlong(freedom), {}}, {}));
            }
            const MemberResponse& loaded = space.loadsAlone(m);
            underLoads_.push_back(deformationOf(m, loaded));
            const std::vector<double> breaks = loaded.breaks();
            const auto axial = [&](double x) { return loaded.state(x, Side::After).force[DX]; };
            double& sum = axialUnderLoads_.emplace_back();
            for (std::size_t k = 1; k < breaks.size(); ++k)
                sum += space.rod(m).integrate(axial, breaks[k - 1], breaks[k]);
        }
    }

    Deformations elastic(const ForceState& state) const {
        Deformations deformations = state.loaded ? underLoads_ : Deformations(flexibilities_.size());
        for (std::size_t m = 0; m < deformations.size(); ++m) {
            for (const Freedom freedom : structure_.freedoms()) {
                addScaled(deformations[m], state.starts[m][freedom], flexibilities_[m][freedom]);
            }
        }
        return deformations;
    }

    Deformations imposed(bool (*wanted)(const MemberLoad&)) const {
        Deformations deformations;
        for (std::size_t m = 0; m < structure_.members.size(); ++m) {
            deformations.push_back(
                deformationOf(m, *space_.rod(m).follow({}, loadsWhere(space_.loads().onMembers[m], wanted))));
        }
        return deformations;
    }

    /// Of `unit` on the members' deformations, and on the springs and semi-rigid ends under the forces `real`, if
    /// given.
    CancellingSum on(const ForceState& unit, const Deformations& deformations, const ForceState* real = nullptr) const {
        CancellingSum work;
        for (std::size_t m = 0; m < deformations.size(); ++m) {
            for (const Freedom freedom : structure_.freedoms()) {
                if (unit.starts[m][freedom] != 0) work.add(unit.starts[m][freedom] * deformations[m][freedom]);
            }
        }
        if (real == nullptr) return work;
        for (const auto& [moment, compliance] : space_.joints()) {
            const double small = space_.valueOf(moment, unit);
            if (small != 0) work.add(small * space_.valueOf(moment, *real) * compliance);
        }
        for (std::size_t r = 0; r < unit.reactions.size(); ++r) {
            work.add(unit.reactions[r] * real->reactions[r] * space_.restraints()[r].compliance);
        }
        return work;
    }

    /// ∫ n N dx over the inextensible members. Rigid ones are stiffer still, and count only if `unit` loads no other.
    CancellingSum axial(const ForceState& unit, const ForceState& real) const {
        const auto stretches = [&](std::size_t m) {
            return unit.starts[m][DX] != 0 && isInextensible(structure_, structure_.members[m]);
        };
        bool onlyRigid = true;
        for (std::size_t m = 0; m < structure_.members.size(); ++m)
            onlyRigid = onlyRigid && (!stretches(m) || isRigid(structure_, m));
        CancellingSum work;
        for (std::size_t m = 0; m < structure_.members.size(); ++m) {
            if (!stretches(m) || isRigid(structure_, m) != onlyRigid) continue;
            work.add(unit.starts[m][DX] * real.starts[m][DX] * structure_.members[m].span);
            if (real.loaded) work.add(unit.starts[m][DX] * axialUnderLoads_[m]);
        }
        return work;
    }

private:
    Vector6 deformationOf(std::size_t m, const MemberResponse& cantilever) const {
        const double span = structure_.members[m].span;
        const Vector6 tip = cantilever.state(span, Side::After).displacement;
        Vector6 deformation{};
        for (const Freedom freedom : structure_.freedoms()) {
            deformation[freedom] = dot(space_.carried(m, unitAlong(freedom), span), tip);
        }
        return deformation;
    }

    const ForceSpace& space_;
    const Structure& structure_;
    std::vector<std::array<Vector6, 6>> flexibilities_;
    Deformations underLoads_;
    std::vector<double> axialUnderLoads_;
};

Matrix flexibilityOf(const VirtualWork& work, const std::vector<ForceState>& units) {
    Matrix flexibility(units.size(), units.size());
    for (std::size_t c = 0; c < units.size(); ++c) {
        const Deformations deformations = work.elastic(units[c]);
        for (std::size_t r = 0; r <= c; ++r) {
            flexibility(r, c) = flexibility(c, r) = work.on(units[r], deformations, &units[c]).value();
        }
    }
    return flexibility;
}

std::vector<ReleaseDisplacement> releaseDisplacements(const ForceSpace& space, const VirtualWork& work,
                                                      const ReleasedStructure& released) {
    const Deformations loaded = work.elastic(released.primary);
    const Deformations heated = work.imposed(isThermal);
    const Deformations misfitting = work.imposed(isMisfit);
    std::vector<ReleaseDisplacement> atReleases;
    for (std::size_t k = 0; k < released.units.size(); ++k) {
        const ForceState& unit = released.units[k];
        ReleaseDisplacement atRelease{work.on(unit, loaded, &released.primary).value(), work.on(unit, heated).value(),
                                      work.on(unit, misfitting).value()};
        CancellingSum settlement;
        for (std::size_t r = 0; r < unit.reactions.size(); ++r) {
            const Restraint& restraint = space.restraints()[r];
            const double movement = dot(restraint.action, space.loads().ground[restraint.node]);
            if (released.redundants[k].isReaction && released.redundants[k].index == r) {
                atRelease.required = movement;
            } else {
                settlement.add(-unit.reactions[r] * movement);
            }
        }
        atRelease.settlement = settlement.value();
        atReleases.push_back(atRelease);
    }
    return atReleases;
}

/// With rows and columns scaled, since forces and moments, and axial and bending flexibility, differ widely in size.
Matrix inverseOfEquations(const std::vector<Compatibility::Equation>& equations) {
    const std::size_t count = equations.size();
    Matrix matrix(count, count);
    for (std::size_t r = 0; r < count; ++r)
        std::copy_n(equations[r].coefficients.begin(), count, rowOf(matrix, r).begin());
    // Lenient, since the answer is refined and then checked against the solver's.
    constexpr double singular = 1e-15;
    const auto inverse = equilibratedInverse(std::move(matrix), singular);
    if (!inverse) {
        throw Failure(
            "The flexibility matrix of these redundants is too near singular to solve. Choose others, such "
            "as end moments, or use SA_FRAMESOLVE.");
    }

    return *inverse;
}

}  // namespace

Compatibility::Compatibility(const ForceSpace& space, const ReleasedStructure& released)
    : values(released.units.size()), forces(released.primary) {
    const VirtualWork work(space);
    const std::vector<ForceState>& units = released.units;
    flexibility = flexibilityOf(work, units);
    atReleases = releaseDisplacements(space, work, released);
    const auto imposedAt = [&](std::size_t k) {
        return atReleases[k].temperature + atReleases[k].misfit + atReleases[k].settlement;
    };
    for (std::size_t k = 0; k < units.size(); ++k) {
        const auto row = rowOf(flexibility, k);
        equations.push_back({{row.begin(), row.end()}, atReleases[k].loads + imposedAt(k), atReleases[k].required});
    }
    for (const ReleasedStructure::RigidStress& stress : released.rigid) {
        Equation& equation = equations[stress.redundant];
        equation = {{}, work.axial(stress.forces, released.primary).value(), 0, true};
        for (const ForceState& unit : units) equation.coefficients.push_back(work.axial(stress.forces, unit).value());
    }

    // Iterative refinement: the first pass solves the equations, and later ones solve for what round-off left over.
    const Matrix inverse = inverseOfEquations(equations);
    for (int pass = 0; pass < 3; ++pass) {
        const Deformations deformations = work.elastic(forces);
        std::vector<double> residual;
        for (std::size_t k = 0; k < units.size(); ++k) {
            residual.push_back(atReleases[k].required - imposedAt(k) -
                               work.on(units[k], deformations, &forces).value(0));
        }
        for (const ReleasedStructure::RigidStress& stress : released.rigid) {
            residual[stress.redundant] = -work.axial(stress.forces, forces).value(0);
        }
        const std::vector<double> change = inverse * residual;
        for (std::size_t k = 0; k < units.size(); ++k) {
            values[k] += change[k];
            forces.add(change[k], units[k]);
        }
    }
}

}  // namespace sa::working
