#include "members/element.h"

#include <algorithm>

#include "cells/problem.h"
#include "cells/text.h"
#include "members/load_actions.h"
#include "model/features.h"
#include "numeric/quadrature.h"
#include "numeric/vectors.h"

namespace sa {
namespace {

enum ChordForce : std::size_t { Axial, MomentZi, MomentZj, Torque, MomentYi, MomentYj };

Vector6 unit(std::size_t index) {
    Vector6 v{};
    v[index] = 1;
    return v;
}

/// The work of one set of chord forces on the deformations of another, in a uniform member whose length and rigidities
/// are 1.
double uniformWork(const Vector6& p, const Vector6& q) {
    double work = p[Axial] * q[Axial] + p[Torque] * q[Torque];
    for (const auto& [i, j] : {std::pair(MomentZi, MomentZj), std::pair(MomentYi, MomentYj)}) {
        work += (p[i] * q[i] + p[j] * q[j]) / 3 - (p[i] * q[j] + p[j] * q[i]) / 6;
    }
    return work;
}

}  // namespace

MemberElement::MemberElement(const Structure& structure, const Member& member)
    : chord_(structure, member),
      integrated_(member.isPrismatic() ? nullptr : makeRod(structure, member)),
      chordAxes_(chord_.axes(0)),
      chordLength_(member.shape == Shape::Straight ? member.span : norm(structure.chord(member))),
      span_(member.span),
      chordCount_(structure.space ? 6 : 3),
      straight_(member.shape == Shape::Straight),
      flexibility_(chordFlexibility()) {
    SA_ASSERT(followsStatics(structure, member));
    listReleases(member);
    addEndSprings(member);
    if (!solveReleases()) {
        throw Failure(phrase("The structure is a mechanism: the hinges and releases of member {} let it move between "
                             "nodes {} and {} without straining. Remove one of them.",
                             member.name, structure.nodes[member.i].name, structure.nodes[member.j].name),
                      member.row);
    }
    inextensible_ =
        straight_ && !structure.sections[member.section].A && !member.releasedI[DX] && !member.releasedJ[DX];
    constraints_[0] = inextensible_;
    if (structure.sections[member.section].rigid) constrainRigidForces();
    if (!invertFlexibility()) {
        throw Failure(phrase("The stiffness of member {} is too large or too small to work with. Check its length and "
                             "the properties of section {}.",
                             member.name, structure.sections[member.section].name),
                      member.row);
    }
}

EndPair MemberElement::endForcesOf(const Vector6& chordForces) const {
    const double shearY = (chordForces[MomentZi] + chordForces[MomentZj]) / chordLength_;
    const double shearZ = (chordForces[MomentYi] + chordForces[MomentYj]) / chordLength_;
    return {{{-chordForces[Axial], shearY, -shearZ, -chordForces[Torque], chordForces[MomentYi], chordForces[MomentZi]},
             {chordForces[Axial], -shearY, shearZ, chordForces[Torque], chordForces[MomentYj], chordForces[MomentZj]}}};
}

/// With end i at rest.
Vector6 MemberElement::deformationOf(const Vector6& displacementJ) const {
    const double aboutZ = displacementJ[DY] / chordLength_;
    const double aboutY = -displacementJ[DZ] / chordLength_;
    return {displacementJ[DX], -aboutZ, displacementJ[RZ] - aboutZ,
            displacementJ[RX], -aboutY, displacementJ[RY] - aboutY};
}

/// A straight member's are left as they are, or round-off would seem to stretch an inextensible one.
Vector6 MemberElement::fromEndAxes(const Vector6& atJ) const {
    return straight_ ? atJ : chordAxes_.toLocal(integrated_->axes(span_).toGlobal(atJ));
}

MemberElement::Matrix6 MemberElement::chordFlexibility() const {
    Matrix6 flexibility{};
    if (!integrated_) {
        const Vector6 compliance = chord_.compliance(0);
        const double L = chordLength_;
        const auto bending = [&](ChordForce i, ChordForce j, double flexural, double shear) {
            flexibility[i][i] = flexibility[j][j] = flexural * L / 3 + shear / L;
            flexibility[i][j] = flexibility[j][i] = -flexural * L / 6 + shear / L;
        };
        flexibility[Axial][Axial] = compliance[DX] * L;
        flexibility[Torque][Torque] = compliance[RX] * L;
        bending(MomentZi, MomentZj, compliance[RZ], compliance[DY]);
        bending(MomentYi, MomentYj, compliance[RY], compliance[DZ]);
        return flexibility;
    }
    for (std::size_t b = 0; b < chordCount_; ++b) {
        const SectionState end = integrated_->follow({.force = forceAt(0, unit(b))}, {})->state(span_, Side::After);
        flexibility[b] = deformationOf(fromEndAxes(end.displacement));
        for (std::size_t a = 0; a < b; ++a) {
            flexibility[a][b] = flexibility[b][a] = (flexibility[a][b] + flexibility[b][a]) / 2;
        }
    }
    return flexibility;
}

/// In the local axes at x.
Vector6 MemberElement::forceAt(double x, const Vector6& chordForces) const {
    const Vector6 start = endForcesOf(chordForces)[0];
    Vector3 arm{x == span_ ? chordLength_ : x, 0, 0};
    if (!straight_ && x != span_) arm = chordAxes_.toLocal(integrated_->position(x) - integrated_->position(0));
    const Vector6 force = joined(-linearPart(start), cross(arm, linearPart(start)) - angularPart(start));
    return straight_ ? force : integrated_->axes(x).toLocal(chordAxes_.toGlobal(force));
}

void MemberElement::listReleases(const Member& member) {
    if (member.releasedI.none() && member.releasedJ.none() && member.hinges.empty()) return;
    const bool space = chordCount_ == 6;
    Freedoms atJ = member.releasedJ;
    if (member.bar && !member.releasedI[RX]) atJ.set(RX);
    for (const Freedom force : {DX, DY, DZ, RX, RY, RZ}) {
        if (!space && force != DX && force != DY && force != RZ) continue;
        if (member.releasedI[force]) releases_.push_back({0, Side::Before, force});
        if (atJ[force]) releases_.push_back({span_, Side::After, force});
    }
    for (const double x : member.hinges) {
        releases_.push_back({x, Side::After, RZ});
        if (space) releases_.push_back({x, Side::After, RY});
    }
}

void MemberElement::addEndSprings(const Member& member) {
    for (const SemiRigidEnd& end : member.semiRigidEnds) {
        SA_REQUIRE(end.stiffness > 0 && end.about >= RY);
        EndSpring spring{end.end == 0 ? 0 : span_, end.end == 0 ? Side::Before : Side::After, end.about,
                         1 / end.stiffness};
        for (std::size_t b = 0; b < chordCount_; ++b) {
            const double moment = forceAt(spring.x, unit(b))[end.about];
            // A straight member's are 0 or ±1, and round-off must not make a rigid one flexible.
            spring.moments[b] = straight_ ? std::round(moment) : moment;
        }
        for (std::size_t b = 0; b < chordCount_; ++b)
            addScaled(flexibility_[b], spring.flexibility * spring.moments[b], spring.moments);
        springs_.push_back(spring);
    }
}

/// The constrained forces are made to do no work on each other, or on the rest, as in a uniform member. The solver can
/// then share redundant ones singly, and still get the limit of ever stiffer uniform members.
void MemberElement::constrainRigidForces() {
    SA_REQUIRE(!integrated_);
    for (std::size_t m = 0; m < basicCount_; ++m) {
        constraints_[m] = std::none_of(springs_.begin(), springs_.end(),
                                       [&](const EndSpring& spring) { return dot(spring.moments, basics_[m]) != 0; });
    }
    for (std::size_t m = 0; m < basicCount_; ++m) {
        for (std::size_t n = 0; n < basicCount_ && constraints_[m]; ++n) {
            const double share = uniformWork(basics_[m], basics_[n]) / uniformWork(basics_[m], basics_[m]);
            if (n == m || share == 0) continue;
            if (constraints_[n]) {
                // Their difference is pure bending, which keeps its digits however short the member is.
                const Vector6 other = basics_[n];
                addScaled(basics_[n], 1, basics_[m]);
                addScaled(basics_[m], -1, other);
            } else {
                addScaled(basics_[n], -share, basics_[m]);
            }
        }
    }
}

/// Gauss–Jordan elimination on "the force in each release, for each chord force", with all forces taken as moments over
/// the chord. The basic forces are its null space. False if the releases are dependent, which is a mechanism.
/// It is written out for fixed arrays, as it runs for every bar of a truss and must not allocate.
bool MemberElement::solveReleases() {
    const std::size_t count = releases_.size();
    if (count > chordCount_) return false;
    if (count == 0) {
        for (; basicCount_ < chordCount_; ++basicCount_) basics_[basicCount_][basicCount_] = 1;
        return true;
    }
    const auto chordScale = [&](std::size_t b) { return b == Axial ? 1 / chordLength_ : 1; };
    Matrix6 forces{};
    Matrix6 inverse{};
    for (std::size_t r = 0; r < count; ++r) {
        const Release& release = releases_[r];
        inverse[r][r] = release.force < RX ? chordLength_ : 1;
        for (std::size_t b = 0; b < chordCount_; ++b) {
            forces[r][b] = forceAt(release.x, unit(b))[release.force] * inverse[r][r] * chordScale(b);
        }
    }
    std::array<std::size_t, 6> pivots{};
    Freedoms bound;
    for (std::size_t r = 0; r < count; ++r) {
        pivots[r] = indexOfLargest(forces[r]);
        const double pivot = forces[r][pivots[r]];
        // The entries are of order 1, so this is two hinges within 1e-10 of the span from each other.
        constexpr double dependent = 1e-10;
        if (!(std::abs(pivot) > dependent)) return false;
        bound.set(pivots[r]);
        forces[r] = scaled(1 / pivot, forces[r]);
        inverse[r] = scaled(1 / pivot, inverse[r]);
        for (std::size_t other = 0; other < count; ++other) {
            const double factor = other == r ? 0 : -forces[other][pivots[r]];
            addScaled(forces[other], factor, forces[r]);
            addScaled(inverse[other], factor, inverse[r]);
        }
    }
    for (std::size_t b = 0; b < chordCount_; ++b) {
        if (bound[b]) continue;
        Vector6& free = basics_[basicCount_++];
        free[b] = 1;
        for (std::size_t r = 0; r < count; ++r) free[pivots[r]] = -forces[r][b] * chordScale(pivots[r]) / chordScale(b);
    }
    for (std::size_t k = 0; k < count; ++k) {
        for (std::size_t r = 0; r < count; ++r) releaseForces_[k][pivots[r]] = inverse[r][k] * chordScale(pivots[r]);
    }
    return true;
}

bool MemberElement::invertFlexibility() {
    Matrix6& k = stiffness_;
    for (std::size_t m = 0; m < basicCount_; ++m) {
        if (constraints_[m]) continue;
        if (releases_.empty() && constraints_.none()) {
            for (std::size_t n = 0; n < basicCount_; ++n) k[m][n] = flexibility_[m][n];
            continue;
        }
        Vector6 deformation{};
        for (std::size_t b = 0; b < chordCount_; ++b) addScaled(deformation, basics_[m][b], flexibility_[b]);
        for (std::size_t n = 0; n < basicCount_; ++n) k[m][n] = constraints_[n] ? 0 : dot(deformation, basics_[n]);
    }
    // In place, and with no pivoting, as the matrix is positive definite.
    for (std::size_t p = 0; p < basicCount_; ++p) {
        if (constraints_[p]) continue;
        // Products of three such numbers stay finite.
        constexpr double workable = 1e100;
        const double inverse = 1 / k[p][p];
        if (!(inverse > 1 / workable && inverse < workable)) return false;
        k[p][p] = 1;
        for (std::size_t n = 0; n < basicCount_; ++n) k[p][n] *= inverse;
        for (std::size_t m = 0; m < basicCount_; ++m) {
            if (m == p || constraints_[m]) continue;
            const double factor = -k[m][p];
            k[m][p] = 0;
            for (std::size_t n = 0; n < basicCount_; ++n) k[m][n] += factor * k[p][n];
        }
    }
    return true;
}

EndPair MemberElement::unitForces(std::size_t index) const {
    SA_ASSERT(index < basicCount_);
    const EndPair local = endForcesOf(basics_[index]);
    return {chordAxes_.toGlobal(local[0]), chordAxes_.toGlobal(local[1])};
}

/// Of a straight member that is free at end i.
double MemberElement::meanAxialForce(std::span<const MemberLoad> loads) const {
    double sum = 0;
    for (const MemberLoad& load : loads) {
        const double along = localDirection(load, chordAxes_).x;
        const double afterA = span_ - load.a;
        const double afterB = span_ - load.b;
        switch (load.kind) {
        case MemberLoad::Kind::Point:
            sum -= along * load.value * afterA;
            break;
        case MemberLoad::Kind::Distributed:
            sum -= along * (load.b - load.a) *
                   (load.value * (2 * afterA + afterB) + load.endValue * (afterA + 2 * afterB)) / 6;
            break;
        case MemberLoad::Kind::Couple:
        case MemberLoad::Kind::Temperature:
        case MemberLoad::Kind::Misfit:
        case MemberLoad::Kind::DistributedCouple:
        case MemberLoad::Kind::GradientZ:
        case MemberLoad::Kind::Gap:
        case MemberLoad::Kind::Kink:
            break;
        }
    }
    return sum / span_;
}

/// Adds the constrained moments that leave a uniform member unbent and untwisted between its ends.
void MemberElement::addRigidFixingMoments(std::span<const MemberLoad> loads, Vector6& chordForces) const {
    const auto response = chord_.follow({.force = forceAt(0, chordForces)}, loads);
    const std::vector<double> breaks = response->breaks();
    for (std::size_t m = inextensible_ ? 1 : 0; m < basicCount_; ++m) {
        if (!constraints_[m]) continue;
        const auto product = [&](double x) {
            return dot(angularPart(forceAt(x, basics_[m])), angularPart(response->state(x, Side::After).force));
        };
        constexpr std::size_t pointsForQuartic = 3;
        double work = 0;
        for (std::size_t k = 1; k < breaks.size(); ++k)
            work += gaussIntegral(product, breaks[k - 1], breaks[k], pointsForQuartic);
        addScaled(chordForces, -work / (span_ * uniformWork(basics_[m], basics_[m])), basics_[m]);
    }
}

MemberElement::Loaded MemberElement::load(std::span<const MemberLoad> loads) const {
    // First as if end i were free; then with the chord forces that empty the releases.
    const auto free = integrated_ ? integrated_->follow({}, loads) : nullptr;
    const auto stateAt = [&](double x, Side side) {
        return free ? free->state(x, side) : chord_.stateUnder(loads, x, side);
    };
    SectionState end = stateAt(span_, Side::After);
    end = {fromEndAxes(end.force), fromEndAxes(end.displacement)};
    Vector6 chordForces{};
    for (std::size_t r = 0; r < releases_.size(); ++r) {
        addScaled(chordForces, -stateAt(releases_[r].x, releases_[r].side).force[releases_[r].force],
                  releaseForces_[r]);
    }
    if (inextensible_) chordForces[Axial] -= meanAxialForce(loads);
    if (constraints_.count() > (inextensible_ ? 1U : 0U)) addRigidFixingMoments(loads, chordForces);

    Vector6 deformation = deformationOf(end.displacement);
    for (const EndSpring& spring : springs_)
        addScaled(deformation, spring.flexibility * stateAt(spring.x, spring.side).force[spring.about], spring.moments);
    for (std::size_t b = 0; b < chordCount_; ++b) addScaled(deformation, chordForces[b], flexibility_[b]);
    EndPair forces = endForcesOf(chordForces);
    addScaled(forces[1], 1, end.force);
    Loaded loaded{{chordAxes_.toGlobal(forces[0]), chordAxes_.toGlobal(forces[1])}};
    for (std::size_t m = 0; m < basicCount_; ++m) loaded.deformation[m] = dot(basics_[m], deformation);
    return loaded;
}

EndPair MemberElement::fixedEndForces(std::span<const MemberLoad> loads) const {
    Loaded loaded = load(loads);
    for (std::size_t m = 0; m < basicCount_; ++m) {
        const double force = -dot(stiffness_[m], loaded.deformation);
        const EndPair shape = unitForces(m);
        for (const std::size_t end : {0, 1}) addScaled(loaded.forces[end], force, shape[end]);
    }
    return loaded.forces;
}

std::array<std::array<double, 12>, 12> MemberElement::globalStiffness() const {
    std::array<std::array<double, 12>, 12> matrix{};
    for (std::size_t m = 0; m < basicCount_; ++m) {
        const EndPair left = unitForces(m);
        for (std::size_t n = 0; n < basicCount_; ++n) {
            const EndPair right = unitForces(n);
            for (std::size_t r = 0; r < 12; ++r) {
                const double factor = left[r / 6][r % 6] * stiffness_[m][n];
                for (std::size_t c = 0; c < 12; ++c) matrix[r][c] += factor * right[c / 6][c % 6];
            }
        }
    }
    return matrix;
}

std::unique_ptr<MemberResponse> MemberElement::response(const EndPair& displacements, const EndPair& endForces,
                                                        std::span<const MemberLoad> loads) const {
    const Axes startAxes = rod().axes(0);
    const SectionState start{scaled(-1, startAxes.toLocal(endForces[0])), startAxes.toLocal(displacements[0])};
    if (releases_.empty() && springs_.empty() && !inextensible_) return rod().follow(start, loads);

    std::vector<MemberLoad> all(loads.begin(), loads.end());
    const auto open = [&](double x, Freedom freedom, double value) {
        all.push_back({.kind = freedom < RX ? MemberLoad::Kind::Gap : MemberLoad::Kind::Kink,
                       .direction = Axes{}[freedom % 3],
                       .local = true,
                       .value = value,
                       .a = x});
    };
    for (const EndSpring& spring : springs_) {
        const Vector6 force = spring.x == 0 ? start.force : rod().axes(span_).toLocal(endForces[1]);
        open(spring.x, spring.about, spring.flexibility * force[spring.about]);
    }
    auto unbroken = rod().follow(start, all);
    if (releases_.empty() && !inextensible_) return unbroken;

    // What the releases open is what it takes to reach node j; by virtual work, one release at a time.
    Vector6 shortfall = displacements[1];
    addScaled(shortfall, -1, rod().axes(span_).toGlobal(unbroken->state(span_, Side::After).displacement));
    const Vector6 deformation = deformationOf(chordAxes_.toLocal(shortfall));
    for (std::size_t r = 0; r < releases_.size(); ++r)
        open(releases_[r].x, releases_[r].force, dot(releaseForces_[r], deformation));
    // More than round-off only where an influence line has to stretch the member.
    if (inextensible_) all.push_back({.kind = MemberLoad::Kind::Misfit, .value = deformation[Axial]});
    return rod().follow(start, all);
}

EndPair sectionForcesInside(const std::array<Axes, 2>& axes, double span, const EndPair& endForces,
                            std::span<const MemberLoad> loads) {
    EndPair inside{axes[0].toLocal(endForces[0]), axes[1].toLocal(endForces[1])};
    for (const MemberLoad& load : loads) {
        if ((load.a != 0 && load.a != span) || !isConcentratedForce(load)) continue;
        const std::size_t end = load.a == 0 ? 0 : 1;
        SectionState step;
        stepOver(load, localDirection(load, axes[end]), step);
        addScaled(inside[end], -1, step.force);
    }
    return {scaled(-1, inside[0]), inside[1]};
}

}  // namespace sa
