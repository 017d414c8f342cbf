#include "stability/ritz/bent_structure.h"

#include <algorithm>

#include "solver/system.h"

namespace sa::ritz {
namespace {

/// Of the strains in a member's mesh. Forces are of first order in it, so it is far finer than for a mode.
constexpr double meshTolerance = 1e-9;
/// A zone below this share of its member needs fewer spare terms.
constexpr double shortZone = 0.05;
/// The spare terms of a mesh more than cover a change of this share in its axial force.
constexpr double spareForce = 0.03;
/// A member's room is its own added force and this share of the largest, but of the latter no more than the second
/// number times EI/L², so that the room itself buckles no slender member.
constexpr double commonRoom = 0.1;
constexpr double slenderRoom = 0.2;
/// Multiples of the solver's noise: a movement too small to judge a disagreement by; and the noise in the results,
/// which are good to the tolerance of the iteration and not to round-off.
constexpr double leastMovement = 1e9;
constexpr double iteratedNoise = 30;
/// The round-off that is left in the sum of the first-order displacements and their correction, over the former.
constexpr double cancelledShare = 2e-15;
/// A solution keeps a basis that this many members share. The others are made again when they are asked for.
constexpr std::size_t leastSharers = 6;

/// What a member's response is built from.
struct KeptMember {
    Correction correction;
    SharedBasis basis;
    std::vector<MeshPiece> pieces;  ///< If there is no basis.
};

}  // namespace

BentStructure::BentStructure(const Solver& solver, std::span<const AuxiliarySpring> springs, const Solution& linear,
                             const Loading& loading)
    : solver_(solver),
      springs_(springs),
      structure_(solver.system().structure),
      linear_(linear),
      library_(*structure_),
      bases_(structure_->members.size()),
      members_(bases_.size()),
      corrections_(bases_.size()) {
    std::vector<std::vector<double>> breaks = loadBreaks(*structure_, loading);
    for (std::size_t m = 0; m < members_.size(); ++m) {
        members_[m].linear = linear_.response(m);
        members_[m].zones = zonesOf(library_.axis(m), std::move(breaks[m]));
        equivalent_.onNodes.push_back({structure_->members[m].i});
        equivalent_.onNodes.push_back({structure_->members[m].j});
    }
    for (const AuxiliarySpring& spring : springs_) {
        for (const JointDirection& end : spring.ends) equivalent_.onNodes.push_back({end.node});
    }
}

void BentStructure::setLevel(double level) {
    level_ = level;
    factor_.reset();
    for (std::size_t m = 0; m < members_.size(); ++m) {
        corrections_[m].level = level;
        members_[m].meshSlack = -1;
        for (Zone& zone : members_[m].zones) zone.compression = zone.tension = 0;
    }
}

/// The zones remember the largest forces of the level, so a mesh only ever grows finer and cannot flicker.
std::vector<MeshPiece> BentStructure::meshFor(std::size_t m) {
    Bent& bent = members_[m];
    Correction& correction = corrections_[m];
    const MemberAxis& axis = library_.axis(m);
    const Member& member = axis.member();
    const auto axial = [&](double x, Side side) {
        const Vector3 tangent = member.shape == Shape::Straight ? Axes{}.x : axis.pointAt(x).axes.x;
        return correction.axialForce(member, bent.linear->state(x, side).force[DX], tangent);
    };
    correction.carriesAxial = !isSlack(member);
    coverAxialForce(bent.zones, axis, std::cref(axial), linear_.noise.force);
    correction.carriesAxial = false;
    bent.meshedFor = linearPart(correction.start);
    bent.meshSlack = HUGE_VAL;
    for (const Zone& zone : bent.zones) {
        const double force = std::max(zone.compression, zone.tension);
        correction.carriesAxial = correction.carriesAxial || force > 0;
        bent.meshSlack = std::min(bent.meshSlack, spareForce * force);
    }
    std::vector<MeshPiece> pieces;
    if (!correction.carriesAxial) {
        for (const Zone& zone : zonesOf(axis, {})) meshZone(pieces, axis, zone, {}, meshTolerance, 0);
        return pieces;
    }
    for (const Zone& zone : bent.zones) {
        const double share = (zone.b - zone.a) / member.span;
        meshZone(pieces, axis, zone, wavesInSecondOrder(zone, structure_->space), meshTolerance / share,
                 share > shortZone ? 3 : 1);
    }
    return pieces;
}

void BentStructure::describe(std::size_t m, const SharedBasis& basis) {
    Bent& bent = members_[m];
    bases_[m] = basis;
    bent.slopes = tables_.of(basis);
    const LinearField field = linearField(*basis, *bent.linear);
    bent.linearSlopes = slopeSamples(*basis, field.moved);
    bent.weights.resize(bent.linearSlopes.size());
    bent.linearAxial.clear();
    bent.linearAxial.reserve(bent.weights.size());
    forEachSlopePlace(*basis, [&](const SlopePlace& at) {
        bent.linearAxial.push_back((at.point ? field.states[*at.point] : bent.linear->state(at.x, at.side)).force[DX]);
    });
}

void BentStructure::assume(std::span<const double> added) {
    SA_REQUIRE(added.size() == 3 * members_.size());
    for (std::size_t m = 0; m < members_.size(); ++m) {
        Bent& bent = members_[m];
        Correction& correction = corrections_[m];
        correction.start = {added[3 * m], added[3 * m + 1], added[3 * m + 2]};
        if (norm(linearPart(correction.start) - bent.meshedFor) > bent.meshSlack) {
            std::vector<MeshPiece> pieces = meshFor(m);
            if (!bases_[m] || pieces != bases_[m]->mesh().pieces()) {
                factor_.reset();
                model_.reset();
                describe(m, library_.basis(m, std::move(pieces)));
            }
        }
        const Member& member = structure_->members[m];
        std::size_t s = 0;
        forEachSlopePlace(*bases_[m], [&](const SlopePlace& at) {
            bent.weights[s] = at.weight * correction.axialForce(member, bent.linearAxial[s], at.tangent);
            ++s;
        });
    }
    if (model_) return;
    model_.emplace(solver_, bases_);
    restart();
}

bool BentStructure::factorise(double margin) {
    for (Bent& bent : members_) bent.room = -1;
    return factoriseLowered(margin);
}

bool BentStructure::factoriseWithRoom(double margin) {
    double largest = 0;
    for (const Correction& correction : corrections_) largest = std::max(largest, norm(linearPart(correction.start)));
    for (std::size_t m = 0; m < members_.size(); ++m) {
        Bent& bent = members_[m];
        const Member& member = structure_->members[m];
        double common = commonRoom * largest;
        for (const Zone& zone : bent.zones) {
            const double softest = std::max(zone.compliance[RY], zone.compliance[RZ]) * member.span * member.span;
            if (common * softest > slenderRoom) common = slenderRoom / softest;
        }
        bent.factoredFor = linearPart(corrections_[m].start);
        // At a slide, compression may stiffen.
        const auto& jumps = bases_[m]->jumps();
        const bool slides = std::any_of(jumps.begin(), jumps.end(), [](const Jump& jump) { return jump.slides(); });
        bent.room = slides ? -1 : norm(bent.factoredFor) + common;
    }
    return factoriseLowered(margin);
}

bool BentStructure::isWithinRoom() const {
    for (std::size_t m = 0; m < members_.size(); ++m) {
        if (!(norm(linearPart(corrections_[m].start) - members_[m].factoredFor) <= members_[m].room)) return false;
    }
    return hasFactor();
}

bool BentStructure::factoriseLowered(double margin) {
    factor_.reset();
    const RitzModel& model = model_.value();
    pencil_ = model.pencil();
    std::size_t values = 0;
    for (const Bent& bent : members_) values += bent.slopes->formSize();
    pencil_.massOrGeometric.reserve(values);
    std::vector<double> weights;
    for (std::size_t m = 0; m < members_.size(); ++m) {
        const Bent& bent = members_[m];
        const Member& member = structure_->members[m];
        const double lowering = std::max(bent.room, 0.0);
        weights.clear();
        forEachSlopePlace(*bases_[m], [&](const SlopePlace& at) {
            const double force = corrections_[m].axialForce(member, bent.linearAxial[weights.size()], at.tangent);
            weights.push_back(at.weight * effectiveAxialForce(member, force - lowering));
        });
        model.addBlocks(pencil_, m, *bent.slopes, -1, weights);
    }
    model.takeOut(pencil_, springs_, RitzModel::Through::B);
    factor_ = PencilFactor::of(pencil_, {1 + margin});
    pencil_.massOrGeometric = std::vector<double>();
    return hasFactor();
}

void BentStructure::restart() {
    applied_.assign(model_.value().size(), 0);
    reached_ = applied_;
}

/// What the axial forces do on the first-order slopes and on these coordinates, and the forces that the auxiliary
/// springs should not have had. They are also left in `equivalent_`.
std::vector<double> BentStructure::geometricLoads(std::span<const double> coordinates) {
    const RitzModel& model = model_.value();
    const auto freedoms = structure_->freedoms();
    std::vector<double> loads(model.size());
    std::vector<double> own;
    std::vector<double> samples;
    auto onNode = equivalent_.onNodes.begin();
    for (std::size_t m = 0; m < members_.size(); ++m) {
        const Bent& bent = members_[m];
        own.resize(bases_[m]->size());
        model.gather(coordinates, m, own);
        samples.assign(bent.weights.size(), 0);
        addScaled(samples, level_, bent.linearSlopes);
        bent.slopes->addSamples(own, samples);
        for (std::size_t s = 0; s < samples.size(); ++s) samples[s] *= -bent.weights[s];
        std::fill(own.begin(), own.end(), 0.0);
        bent.slopes->addWork(samples, own);
        model.scatter(loads, m, own);
        for (std::size_t end = 0; end < 2; ++end, ++onNode) {
            for (std::size_t k = 0; k < freedoms.size(); ++k)
                onNode->value[freedoms[k]] = own[end * freedoms.size() + k];
        }
    }
    for (const AuxiliarySpring& spring : springs_) {
        const double force =
            spring.stiffness * (level_ * spring.stretch(linear_.displacements) + model.stretch(spring, coordinates));
        for (const JointDirection& end : spring.ends) {
            model.addAtNode(loads, force, end);
            (onNode++)->value = scaled(force, end.direction);
        }
    }
    return loads;
}

/// With F(x) the geometric loads, the correction obeys K·x = F(x). The solver gives r with K·r = F(x) more precisely
/// than the factor could, and it alone knows the reactions and the forces in inextensible members. The residual at r is
/// then F(r) − F(x), in which K's round-off has no part.
void BentStructure::improve() {
    coordinates_ = reached_;
    if (factor_) {
        std::vector<double> residual = geometricLoads(reached_);
        addScaled(residual, -1, applied_);
        addScaled(coordinates_, 1, factor_->solve(std::move(residual)));
    }
    applied_ = geometricLoads(coordinates_);
    added_ = solver_.solve(equivalent_);
    compareWithSolver();
}

void BentStructure::compareWithSolver() {
    const auto freedoms = structure_->freedoms();
    const double size = structure_->size();
    double largest = leastMovement * (linear_.noise.translation + added_.noise.translation);
    reached_ = applied_;
    disagreeing_ = 0;
    std::size_t index = 0;
    for (std::size_t node = 0; node < structure_->nodes.size(); ++node) {
        for (const Freedom freedom : freedoms) {
            const double arm = freedom < RX ? 1 : size;
            const double own = coordinates_[index];
            reached_[index] = added_.displacements[node][freedom];
            disagreeing_ = std::max(disagreeing_, arm * std::abs(reached_[index++] - own));
            largest = std::max(largest, arm * (std::abs(linear_.displacements[node][freedom]) + std::abs(own)));
        }
    }
    disagreement_ = largest > 0 ? disagreeing_ / largest : 0;

    // An inner shape's coordinate is the root of an energy.
    double worst = 0;
    largest = leastMovement * std::sqrt(linear_.noise.force * linear_.noise.translation);
    for (; index < reached_.size(); ++index) {
        worst = std::max(worst, std::abs(reached_[index] - coordinates_[index]));
        largest = std::max(largest, std::abs(coordinates_[index]));
    }
    innerDisagreement_ = largest > 0 ? worst / largest : 0;
}

Vector6 BentStructure::startForce(std::size_t m) const {
    const MemberAxis& axis = library_.axis(m);
    Vector6 start = added_.ends[m][0];
    if (axis.member().shape != Shape::Straight) start = axis.point(0).axes.toGlobal(start);
    addScaled(start, 1, axis.chord().toLocal(equivalent_.onNodes[2 * m].value));
    return start;
}

/// Only a curved member has an axial force that depends on more than the first of its three.
std::vector<double> BentStructure::addedForces() const {
    std::vector<double> forces(3 * members_.size());
    for (std::size_t m = 0; m < members_.size(); ++m)
        std::copy_n(startForce(m).begin(), structure_->members[m].shape == Shape::Straight ? 1 : 3, &forces[3 * m]);
    return forces;
}

/// The error in the displacements, over the largest. They are sums, which keep few digits if the terms cancel.
double BentStructure::displacementError(const Solution& sum) const {
    double linear = 0;
    double whole = 0;
    for (std::size_t node = 0; node < sum.displacements.size(); ++node) {
        linear = std::max(linear, norm(linearPart(linear_.displacements[node])));
        whole = std::max(whole, norm(linearPart(sum.displacements[node])));
    }
    std::vector<double> slopes;
    for (std::size_t m = 0; m < members_.size(); ++m) {
        const double span = structure_->members[m].span;
        slopes = members_[m].linearSlopes;
        linear = std::max(linear, span * largestMagnitude(slopes));
        members_[m].slopes->addSamples(corrections_[m].coordinates, slopes);
        whole = std::max(whole, span * largestMagnitude(slopes));
    }
    const double error = disagreeing_ + cancelledShare * linear;
    return error > sum.noise.translation || linear > leastMovement * sum.noise.translation ? error / whole : 0;
}

Solution BentStructure::finish() && {
    SA_REQUIRE(level_ == 1);
    factor_.reset();
    Solution sum = linear_;
    for (std::size_t node = 0; node < sum.displacements.size(); ++node) {
        addScaled(sum.displacements[node], 1, added_.displacements[node]);
        addScaled(sum.reactions[node], 1, added_.reactions[node]);
    }
    std::map<const MemberBasis*, std::size_t> sharers;
    for (std::size_t m = 0; m < members_.size(); ++m) {
        ++sharers[bases_[m].get()];
        corrections_[m].start = startForce(m);
        corrections_[m].coordinates = model_.value().ofMember(coordinates_, m);
        const auto response = bentResponse(structure_, bases_[m], members_[m].linear, corrections_[m]);
        sum.ends[m] = {response->state(0, Side::After).force,
                       response->state(structure_->members[m].span, Side::Before).force};
    }
    for (const auto kind : {&Noise::force, &Noise::moment, &Noise::translation, &Noise::rotation})
        sum.noise.*kind = iteratedNoise * (sum.noise.*kind + added_.noise.*kind);
    sum.residual = std::max(linear_.residual, added_.residual);
    sum.uncertainty = std::max({linear_.uncertainty, added_.uncertainty, disagreement_, displacementError(sum)});

    auto kept = std::make_shared<std::vector<KeptMember>>(members_.size());
    for (std::size_t m = 0; m < members_.size(); ++m) {
        const bool common = sharers[bases_[m].get()] >= leastSharers;
        (*kept)[m] = {std::move(corrections_[m]), common ? bases_[m] : nullptr,
                      common ? std::vector<MeshPiece>{} : bases_[m]->mesh().pieces()};
    }
    sum.response = [structure = structure_, linear = linear_.response, kept](std::size_t m) {
        const KeptMember& member = (*kept)[m];
        SharedBasis basis = member.basis;
        if (!basis)
            basis = std::make_shared<const MemberBasis>(
                MemberMesh(MemberAxis(*structure, structure->members[m]), member.pieces));
        return bentResponse(structure, std::move(basis), linear(m), member.correction);
    };
    return sum;
}

}  // namespace sa::ritz
