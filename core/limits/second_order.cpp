#include "limits/second_order.h"

#include "cells/text.h"
#include "limits/modes.h"
#include "limits/ritz/bent_member.h"
#include "limits/ritz/ritz_model.h"
#include "numeric/vectors.h"

namespace sa {
namespace {

using namespace ritz;

constexpr int mostPasses = 100;
/// The axial forces have settled when they change by this share of the largest force.
constexpr double settled = 1e-11;
/// Round-off may stop them short of that, close to buckling; this much is still accepted.
constexpr double acceptable = 1e-8;
/// Nearer to buckling than this share of the load, round-off would decide the answer.
constexpr double bucklingMargin = 1e-7;

class Iteration {
public:
    Iteration(const Solver& solver, const Loading& loading)
        : solver_(solver),
          structure_(std::make_shared<const Structure>(solver.structure())),
          linear_(solver.solve(loading)),
          corrections_(structure_->members.size()) {
        for (std::size_t m = 0; m < corrections_.size(); ++m) {
            responses_.push_back(linear_.response(m));
            axes_.emplace_back(*structure_, structure_->members[m]);
            zones_.push_back(zonesOf(axes_[m], responses_[m]->breaks()));
            for (const Vector6& end : linear_.ends[m]) forceScale_ = std::max(forceScale_, norm(linearPart(end)));
        }
    }

    SecondOrder run() {
        std::vector<double> assumed(3 * corrections_.size());
        std::vector<double> lastMiss;
        double relaxation = 1;
        double lastChange = 0;
        for (int pass = 0; pass < mostPasses; ++pass) {
            if (!solveWith(assumed)) {
                if (pass == 0) refuseBuckled();
                relaxation /= 2;
                if (std::abs(relaxation) < 1e-3) break;
                addMultiple(assumed, -relaxation, lastMiss);
                continue;
            }
            std::vector<double> miss = addedForces();
            addMultiple(miss, -1, assumed);
            const double change = axialChange(miss);
            if (change <= settled || (change <= acceptable && change >= lastChange && pass > 0)) return finish(change);

            // Aitken's relaxation, since near buckling the plain iteration crawls or swings.
            if (!lastMiss.empty()) {
                std::vector<double> difference = miss;
                addMultiple(difference, -1, lastMiss);
                const double better = -relaxation * inner(lastMiss, difference) / inner(difference, difference);
                relaxation = better > 0 ? std::clamp(better, 0.02, 20.0) : 1;
            }
            addMultiple(assumed, relaxation, miss);
            lastMiss = std::move(miss);
            lastChange = change;
        }
        throw Failure(
            "OPTION PDELTA finds no stable equilibrium: as the structure deflects its axial forces shift, and "
            "it buckles. Stiffen or brace it, or reduce the loads.");
    }

private:
    std::function<double(double, Side)> axialOf(std::size_t m) const {
        return
            [this, m](double x, Side side) { return axialForceOf(axes_[m], *responses_[m], corrections_[m], x, side); };
    }

    /// The zones remember the largest forces so far, so a mesh only ever grows finer and cannot flicker.
    std::vector<MeshPiece> meshFor(std::size_t m) {
        Correction& correction = corrections_[m];
        correction.carriesAxial = !isSlack(structure_->members[m]);
        coverAxialForce(zones_[m], axes_[m], axialOf(m), linear_.noise.force);
        correction.carriesAxial = std::any_of(zones_[m].begin(), zones_[m].end(),
                                              [](const Zone& zone) { return zone.compression + zone.tension > 0; });
        std::vector<MeshPiece> pieces;
        if (!correction.carriesAxial) {
            for (const Zone& zone : zonesOf(axes_[m], {})) meshZone(pieces, axes_[m], zone, {}, 1e-9, 0);
            return pieces;
        }
        for (const Zone& zone : zones_[m]) {
            const Waves waves = wavesUnderForce(zone, 1, structure_->space);
            // This many waves are far past buckling, which a modest mesh will show.
            const double most = 12 / zone.length;
            const double share = (zone.b - zone.a) / structure_->members[m].span;
            meshZone(pieces, axes_[m], zone, {std::min(waves.bending, most), waves.decay}, 1e-9 / share,
                     share > 0.05 ? 3 : 1);
        }
        return pieces;
    }

    /// With the members' added forces taken as known. False if the structure is then unstable.
    bool solveWith(std::span<const double> added) {
        std::vector<MemberBasis> bases = model_ ? std::move(*model_).takeBases() : std::vector<MemberBasis>{};
        slopes_.resize(corrections_.size());
        for (std::size_t m = 0; m < corrections_.size(); ++m) {
            corrections_[m].start = {added[3 * m], added[3 * m + 1], added[3 * m + 2]};
            std::vector<MeshPiece> pieces = meshFor(m);
            if (pieces == corrections_[m].pieces) continue;
            corrections_[m].pieces = pieces;
            MemberBasis basis(MemberMesh(axes_[m], std::move(pieces)));
            slopes_[m] = slopesOf(basis, *responses_[m]);
            if (m == bases.size()) {
                bases.push_back(std::move(basis));
            } else {
                bases[m] = std::move(basis);
            }
        }
        model_.emplace(solver_, std::move(bases));

        Pencil pencil = model_->pencil();
        std::vector<double> loads(model_->size());
        std::vector<Matrix> stiffnesses(corrections_.size());
        endForces_.assign(corrections_.size(), {});
        for (std::size_t m = 0; m < corrections_.size(); ++m) {
            if (!corrections_[m].carriesAxial) continue;
            const AxialForces forces = sampleAxialForces(model_->basis(m), axialOf(m));
            stiffnesses[m] = model_->basis(m).geometricStiffness(forces);
            model_->soften(pencil, m, -1, stiffnesses[m]);
            endForces_[m] = model_->basis(m).geometricForces(forces, slopes_[m]);
            for (std::size_t k = 0; k < endForces_[m].size(); ++k) loads[model_->memberIndex(m, k)] -= endForces_[m][k];
        }
        const auto coordinates = solveSoftened(pencil, loads, bucklingMargin);
        if (!coordinates) return false;

        equivalent_.onNodes.clear();
        for (std::size_t m = 0; m < corrections_.size(); ++m) {
            corrections_[m].coordinates = model_->ofMember(*coordinates, m);
            if (!corrections_[m].carriesAxial) continue;
            addMultiple(endForces_[m], 1, stiffnesses[m] * corrections_[m].coordinates);
            equivalent_.onNodes.push_back({structure_->members[m].i, geometricForce(m, 0, -1)});
            equivalent_.onNodes.push_back({structure_->members[m].j, geometricForce(m, 1, -1)});
        }
        // The solver alone knows the reactions, and the forces in inextensible members.
        added_ = solver_.solve(equivalent_);
        return true;
    }

    /// What a node must apply to the member on account of its axial force; global.
    Vector6 geometricForce(std::size_t m, std::size_t end, double factor) const {
        Vector6 force{};
        if (endForces_[m].empty()) return force;
        const auto freedoms = structure_->freedoms();
        for (std::size_t k = 0; k < freedoms.size(); ++k)
            force[freedoms[k]] = factor * endForces_[m][end * freedoms.size() + k];
        return force;
    }

    Vector6 startForce(std::size_t m) const {
        Vector6 start = axes_[m].point(0).axes.toGlobal(added_.ends[m][0]);
        addScaled(start, 1, axes_[m].chord().toLocal(geometricForce(m, 0, -1)));
        return start;
    }

    /// Three for each member. Only a curved one has an axial force that depends on more than the first.
    std::vector<double> addedForces() const {
        std::vector<double> forces;
        for (std::size_t m = 0; m < corrections_.size(); ++m) {
            const Vector6 start = startForce(m);
            const bool straight = structure_->members[m].shape == Shape::Straight;
            forces.insert(forces.end(), {start[DX], straight ? 0 : start[DY], straight ? 0 : start[DZ]});
        }
        return forces;
    }

    double axialChange(std::span<const double> miss) const {
        const double largest = largestSize(miss);
        return largest <= linear_.noise.force ? 0 : largest / forceScale_;
    }

    [[noreturn]] void refuseBuckled() const {
        const Modes modes = bucklingModes(solver_, linear_, 1);
        throw Failure(
            phrase("The loads are at or past the buckling load (the buckling factor is {}), so OPTION PDELTA "
                   "has no stable answer. Stiffen or brace the structure, or reduce the loads; SA_MODES shows "
                   "how it buckles.",
                   figure(modes.found.front().value, 4)));
    }

    SecondOrder finish(double change) {
        Solution sum = linear_;
        for (std::size_t node = 0; node < sum.displacements.size(); ++node) {
            addScaled(sum.displacements[node], 1, added_.displacements[node]);
            addScaled(sum.reactions[node], 1, added_.reactions[node]);
        }
        for (std::size_t m = 0; m < corrections_.size(); ++m) {
            corrections_[m].start = startForce(m);
            const auto response = bentResponse(structure_, model_->basis(m), responses_[m], corrections_[m]);
            sum.ends[m] = {response->state(0, Side::After).force,
                           response->state(structure_->members[m].span, Side::Before).force};
        }
        // Values are good to the tolerance of the iteration, not to round-off.
        const auto widen = [&](double Noise::*kind) { sum.noise.*kind = 30 * (sum.noise.*kind + added_.noise.*kind); };
        for (const auto kind : {&Noise::force, &Noise::moment, &Noise::translation, &Noise::rotation}) widen(kind);
        sum.residual = std::max(linear_.residual, added_.residual);
        sum.uncertainty = std::max({linear_.uncertainty, added_.uncertainty, change, disagreement(sum)});
        if (sum.uncertainty > 1e-5) {
            throw Failure(
                "OPTION PDELTA cannot give an accurate answer: the structure is very close to buckling, or "
                "its stiffnesses differ too widely. Make very stiff or very short members less extreme.");
        }
        sum.response = [structure = structure_, linear = linear_.response,
                        corrections =
                            std::make_shared<const std::vector<Correction>>(std::move(corrections_))](std::size_t m) {
            const Correction& correction = (*corrections)[m];
            const MemberBasis basis(MemberMesh(MemberAxis(*structure, structure->members[m]), correction.pieces));
            return bentResponse(structure, basis, linear(m), correction);
        };
        return {std::move(sum), std::move(equivalent_.onNodes)};
    }

    /// The correction to the nodes' translations was found twice. How far the two differ, over the largest translation.
    double disagreement(const Solution& sum) const {
        double largest = 1e6 * sum.noise.translation;
        double worst = 0;
        for (std::size_t m = 0; m < corrections_.size(); ++m) {
            const Member& member = structure_->members[m];
            const std::array nodes{member.i, member.j};
            for (std::size_t end = 0; end < 2; ++end) {
                const Vector6& moved = sum.displacements[nodes[end]];
                largest = std::max({largest, norm(linearPart(moved)), member.span * norm(angularPart(moved))});
                for (std::size_t axis = 0; axis < (structure_->space ? 3U : 2U); ++axis) {
                    const double own = corrections_[m].coordinates[end * structure_->freedoms().size() + axis];
                    worst = std::max(worst, std::abs(own - added_.displacements[nodes[end]][axis]));
                }
            }
        }
        return largest > 0 ? worst / largest : 0;
    }

    const Solver& solver_;
    std::shared_ptr<const Structure> structure_;  // A copy, for the responses to keep.
    Solution linear_;
    double forceScale_ = 0;
    std::vector<Correction> corrections_;
    std::vector<std::shared_ptr<const MemberResponse>> responses_;
    std::vector<MemberAxis> axes_;
    std::vector<std::vector<Zone>> zones_;
    std::optional<RitzModel> model_;
    std::vector<MemberField> slopes_;
    std::vector<std::vector<double>> endForces_;
    Loading equivalent_;
    Solution added_;
};

}  // namespace

SecondOrder solveSecondOrder(const Solver& solver, const Loading& loading) {
    refusePlates(solver.structure(), "OPTION PDELTA");
    return Iteration(solver, loading).run();
}

}  // namespace sa
