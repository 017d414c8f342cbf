// One loading on a factorised structure.

#include <algorithm>
#include <numeric>
#include <utility>

#include "cells/large_pages.h"
#include "cells/text.h"
#include "plates/plate_element.h"
#include "solver/mechanism.h"
#include "solver/system.h"

namespace sa {
namespace {

using System = Solver::System;

/// Past this share of the largest force, an error or a residual is refused.
constexpr double unacceptable = 1e-5;
/// However large the estimated error, a force above this share of the largest is never shown as 0.
constexpr double mostNoise = 1e-10;
/// An error below this share is not worth the solve that would estimate it closely.
constexpr double harmless = 1e-9;
/// A load in an idle direction below this share of the largest load is round-off in the geometry.
constexpr double strayLoad = 1e-9;
/// Of a sum of loads that cancel, no more than this share is left.
constexpr double cancelledLoad = 1e-14;
/// Refinement ends at a correction below `converged` of the largest force; or at one below `nearlyConverged` that is
/// also `quickFall` of the one before, since the next would then be round-off.
constexpr double converged = 1e-13;
constexpr double nearlyConverged = 1e-8;
constexpr double quickFall = 1e-7;
/// System's least stiffness and flexibility err low. These factors bring them to where round-off is seen in practice.
constexpr double stiffnessAllowance = 1e3;
constexpr double flexibilityAllowance = 0.1;

/// Member loads, member by member.
struct SortedLoads {
    std::vector<MemberLoad> loads;
    std::vector<std::size_t> starts;

    SortedLoads(const std::vector<MemberLoad>& unsorted, std::size_t memberCount)
        : loads(inLargePages<MemberLoad>(unsorted.size())), starts(memberCount + 1) {
        for (const MemberLoad& load : unsorted) {
            SA_REQUIRE(load.member < memberCount);
            ++starts[load.member];
        }
        std::partial_sum(starts.begin(), starts.end(), starts.begin());
        for (auto load = unsorted.rbegin(); load != unsorted.rend(); ++load) loads[--starts[load->member]] = *load;
    }

    std::span<const MemberLoad> on(std::size_t member) const {
        return {loads.data() + starts[member], loads.data() + starts[member + 1]};
    }
};

/// What a member's response is built from.
struct Kept {
    SortedLoads loads;
    std::vector<EndPair> endForces;
    std::vector<Vector6> displacements;
};

/// The forces are kept as a state of their own, and corrected along with the displacements. Equilibrium then holds to
/// round-off even where the forces are small differences of large displacements, as in a finely divided beam.
struct State {
    std::vector<double> displacements;  // Nodal.
    std::vector<double> forces;         // Basic.
};

class Solve {
public:
    Solve(const System& system, const Loading& loading, Leniency leniency)
        : system_(system),
          leniency_(leniency),
          structure_(*system.structure),
          elements_(system.elements),
          freedoms_(structure_.freedoms()),
          loading_(loading),
          kept_(std::make_shared<Kept>(
              Kept{{loading.onMembers, structure_.members.size()}, inLargePages<EndPair>(structure_.members.size())})),
          loads_(structure_.nodes.size() * freedoms_.size()),
          imposed_(elements_.basicCount()),
          state_{std::vector<double>(loads_.size())} {}

    Solution run() {
        applyLoads();
        applySettlements();
        if (leniency_ != Leniency::Estimate) refuseIdleLoads();
        if (leniency_ == Leniency::None) refuseLoadsOnMechanisms();
        for (const Constraints::Violation& violation : system_.constraints.fit(imposed_, state_.displacements)) {
            if (leniency_ == Leniency::None) refuseViolation(violation.element);
            if (leniency_ == Leniency::Influence && violation.bends) refuseInfluence(violation.element);
        }
        std::vector<double> deformations = elements_.deformations(state_.displacements);
        addScaled(deformations, -1, imposed_);
        state_.forces = elements_.forces(deformations);
        std::vector<double> unbalanced = refine(loads_, state_, loadSize_);
        return finish(unbalanced);
    }

    std::shared_ptr<const Kept> kept() const { return kept_; }

private:
    Vector6 at(std::span<const double> nodal, std::size_t node) const {
        Vector6 value{};
        for (std::size_t f = 0; f < freedoms_.size(); ++f) value[freedoms_[f]] = nodal[node * freedoms_.size() + f];
        return value;
    }

    void add(std::vector<double>& nodal, std::size_t node, double factor, const Vector6& value) const {
        SA_REQUIRE(node < structure_.nodes.size());
        for (std::size_t f = 0; f < freedoms_.size(); ++f)
            nodal[node * freedoms_.size() + f] += factor * value[freedoms_[f]];
    }

    double along(std::span<const double> nodal, const JointDirection& joint) const {
        return dot(at(nodal, joint.node), joint.direction);
    }

    /// The larger of a linear part and `arm` times an angular part.
    static double sizeOf(const Vector6& v, double arm) {
        return std::max(std::max({std::abs(v[DX]), std::abs(v[DY]), std::abs(v[DZ])}),
                        arm * std::max({std::abs(v[RX]), std::abs(v[RY]), std::abs(v[RZ])}));
    }
    double forceSize(const Vector6& force) const { return sizeOf(force, 1 / elements_.longest()); }

    double displacementSize(const State& state) const {
        double size = 0;
        for (std::size_t k = 0; k < state.displacements.size();) {
            for (const Freedom freedom : freedoms_) {
                size = std::max(size, std::abs(state.displacements[k++]) * (freedom < RX ? 1 : elements_.longest()));
            }
        }
        return size;
    }

    /// The size of force that would be noticed in a structure that only moves. Loads, however small, set their own.
    double forceFloor(const State& state) const {
        return loadSize_ > 0 ? 0 : stiffnessAllowance * system_.leastStiffness * displacementSize(state);
    }

    void addLoad(std::size_t node, double factor, const Vector6& load) {
        add(loads_, node, factor, load);
        loadSize_ = std::max(loadSize_, forceSize(load));
    }

    /// A bed may take a load so wholly that only round-off reaches the member's ends.
    double sizeOnBed(const MemberLoad& load) const {
        if (!isForce(load)) return 0;
        const double size = std::max(std::abs(load.value), std::abs(load.endValue));
        const bool turns = load.kind == MemberLoad::Kind::Couple || load.kind == MemberLoad::Kind::DistributedCouple;
        return size * (extentOf(load) == Extent::FromAToB ? load.b - load.a : 1) / (turns ? elements_.longest() : 1);
    }

    void applyLoads() {
        for (const NodeLoad& load : loading_.onNodes) addLoad(load.node, 1, load.value);
        for (const PlateLoad& load : loading_.onPlates) {
            const Plate& plate = structure_.plates[load.plate];
            const PlateVector forces = plateLoads(structure_, load);
            for (std::size_t k = 0; k < plate.corners; ++k)
                addLoad(plate.nodes[k], 1, {forces[2 * k], forces[2 * k + 1]});
        }
        for (std::size_t index = 0; index < structure_.members.size(); ++index) {
            const auto loads = kept_->loads.on(index);
            if (loads.empty()) continue;
            const Element& element = elements_.all()[index];
            const EndPair& forces = kept_->endForces[index] = elements_.load(index, loads, imposed_);
            const double sizeSoFar = loadSize_;
            for (const std::size_t end : {0, 1}) addLoad(elements_.nodesOf(element)[end], -1, forces[end]);
            // What a bed makes of a dislocation at the member's end may be mere round-off, which must not set the
            // scale.
            if (element.grounded && leniency_ == Leniency::Influence) loadSize_ = sizeSoFar;
            // Loads that balance each other within the member leave nothing at its ends to tell their size.
            for (const MemberLoad& load : loads) {
                if (load.kind == MemberLoad::Kind::Point) loadSize_ = std::max(loadSize_, std::abs(load.value));
                if (element.grounded) loadSize_ = std::max(loadSize_, sizeOnBed(load));
            }
        }
    }

    void applySettlements() {
        if (loading_.settlements.empty()) return;
        std::vector<double> ground(loads_.size());
        for (const NodeLoad& settlement : loading_.settlements) add(ground, settlement.node, 1, settlement.value);
        for (const JointDirection& held : system_.joints.held) {
            add(state_.displacements, held.node, along(ground, held), held.direction);
        }
        for (std::size_t index = 0; index < structure_.springs.size(); ++index) {
            const Spring& spring = structure_.springs[index];
            imposed_[elements_.ofSpring(index).firstBasic] = dot(at(ground, spring.node), spring.direction());
        }
    }

    void refuseIdleLoads() const {
        for (const JointDirection& idle : system_.joints.idle) {
            if (std::abs(along(loads_, idle)) * forceSize(idle.direction) <= strayLoad * loadSize_) continue;
            const Node& node = structure_.nodes[idle.node];
            const auto load = std::find_if(loading_.onNodes.begin(), loading_.onNodes.end(), [&](const NodeLoad& each) {
                return each.node == idle.node && dot(each.value, idle.direction) != 0;
            });
            const bool turns = norm(linearPart(idle.direction)) == 0;
            throw Failure(
                turns
                    ? phrase("The structure is a mechanism under this load: node {} turns {}, as no member is rigidly "
                             "joined to it. Put the moment on a member with a COUPLE row, or remove a hinge.",
                             node.name, directionWords(angularPart(idle.direction), true))
                    : phrase("The structure is a mechanism under this load: node {} moves {}, as no member meets it. "
                             "Join it to the structure, or load another node.",
                             node.name, directionWords(linearPart(idle.direction), false)),
                load != loading_.onNodes.end() ? load->row : node.row);
        }
    }

    /// A load in a grillage's own plane is refused even if it does no work: its thrust could make the grillage fold.
    void refuseLoadsOnMechanisms() const {
        const Mechanisms& mechanisms = system_.mechanisms;
        bool loaded = false;
        for (const HeldMechanism& mechanism : mechanisms.held) {
            double work = 0;
            double reach = 0;
            for (const JointDirection& moved : mechanism.movement) {
                work += along(loads_, moved);
                reach = std::max(reach, sizeOf(moved.direction, elements_.longest()));
            }
            loaded = loaded || std::abs(work) > strayLoad * loadSize_ * reach;
        }
        for (std::size_t node = 0; mechanisms.kind == Mechanisms::Kind::InPlan && node < structure_.nodes.size();
             ++node) {
            const Vector6 load = at(loads_, node);
            loaded = loaded || forceSize({load[DX], 0, load[DZ], 0, load[RY], 0}) > strayLoad * loadSize_;
        }
        if (loaded) throw Failure(mechanisms.refusal.value());
    }

    [[noreturn]] void refuseInfluence(std::size_t index) const {
        const Member& member = structure_.members[index];
        throw Failure(
            phrase("This result has no influence line, as RIGID member {} is held in more ways than it needs, and "
                   "statics alone cannot share the load between them. Give it a section, or release it.",
                   member.name),
            member.row);
    }

    [[noreturn]] void refuseViolation(std::size_t element) const {
        if (element >= structure_.members.size()) {
            throw Failure(phrase("A settlement would have to deform the DIAPHRAGM at node {}. Settle all its supports "
                                 "alike, or let them slide.",
                                 structure_.nodes[elements_.nodesOf(elements_.all()[element])[1]].name),
                          loading_.settlements.empty() ? 0 : loading_.settlements.front().row);
        }
        const Member& member = structure_.members[element];
        int row = loading_.settlements.empty() ? member.row : loading_.settlements.front().row;
        for (const MemberLoad& load : loading_.onMembers) {
            if (!isInitialStrain(load)) continue;
            if (loading_.settlements.empty() || &structure_.members[load.member] == &member) row = load.row;
            if (&structure_.members[load.member] == &member) break;
        }
        if (structure_.sections[member.section].rigid) {
            throw Failure(phrase("A settlement, temperature or misfit would have to deform member {}, which is RIGID. "
                                 "Give it a section, or let a support give way.",
                                 member.name),
                          row);
        }
        throw Failure(phrase("A settlement, temperature or misfit would have to stretch or shorten member {}, which is "
                             "inextensible because its section {} has no area. Give it a SECTION with an area, or let "
                             "a support slide.",
                             member.name, structure_.sections[member.section].name),
                      row);
    }

    /// The loads on the unknowns. What is only left over from loads that constraints carry is dropped.
    std::vector<double> reduced(std::span<const double> unbalanced) const {
        const SparseRows& nodal = system_.constraints.nodal();
        std::vector<double> loads = nodal.transposedTimes(unbalanced, system_.constraints.owners().size());
        if (system_.constraints.empty()) return loads;
        std::vector<double> sizes(loads.size());
        for (std::size_t row = 0; row < nodal.size(); ++row) {
            for (const Term& term : nodal[row]) sizes[term.unknown] += std::abs(term.coefficient * unbalanced[row]);
        }
        for (std::size_t k = 0; k < loads.size(); ++k) loads[k] = cleaned(loads[k], cancelledLoad * sizes[k]);
        return loads;
    }

    /// Iterative refinement of K·u = f, as conjugate gradients with the factor as preconditioner. The residual is the
    /// loads less Bᵀ·q. The first step is the usual direct solution, and the second usually the last. Hestenes and
    /// Stiefel, "Methods of conjugate gradients for solving linear systems", J. Res. Nat. Bur. Standards 49 (1952).
    /// Returns what the nodes are left with: the reactions, reversed.
    std::vector<double> refine(const std::vector<double>& loads, State& state, double loadSize) const {
        constexpr int mostSteps = 200;
        std::vector<double> unbalanced;
        std::vector<double> search(system_.constraints.owners().size());
        double lastProduct = 1;
        double lastChange = 0;
        bool settled = false;
        for (int step = 0;; ++step) {
            unbalanced = loads;
            elements_.subtractCarried(state.forces, unbalanced);
            if (settled || step == mostSteps) break;
            const std::vector<double> residual = reduced(unbalanced);
            std::vector<double> next = residual;
            system_.factor.solve(next);
            const double product = dot(residual, next);
            if (product == 0) break;
            addScaled(next, product / std::exchange(lastProduct, product), search);
            search = std::move(next);

            const std::vector<double> movement = system_.constraints.nodal().times(search);
            const std::vector<double> deformations = elements_.deformations(movement);
            const std::vector<double> forces = elements_.forces(deformations);
            const double energy = dot(deformations, forces);
            // A residual of pure round-off can cancel the last search exactly.
            if (energy == 0 && step > 0) break;
            const double length = dot(residual, search) / energy;
            if (!std::isfinite(length)) refuseScale();
            addScaled(state.displacements, length, movement);
            addScaled(state.forces, length, forces);

            const double change = std::abs(length) * elements_.largestForce(forces);
            const double size = std::max({loadSize, elements_.largestForce(state.forces), forceFloor(state)});
            const bool quick = change <= nearlyConverged * size && change <= quickFall * lastChange;
            settled = quick || (step > 0 && change <= converged * size);
            lastChange = change;
        }
        system_.constraints.carry(unbalanced, state.forces);
        return unbalanced;
    }

    /// Round-off in the displacements strains the members like a lack of fit. That is harmless unless very stiff
    /// members hold each other, so where it could matter it is solved for as one.
    double uncertainty(double forceScale) const {
        std::vector<double> misfits = elements_.roundOff(state_.displacements);
        const double bound = elements_.largestForce(elements_.forces(misfits)) / forceScale;
        if (bound < harmless) return bound;
        const std::vector<double> signs = scatteredValues(misfits.size());
        for (std::size_t m = 0; m < misfits.size(); ++m) misfits[m] *= signs[m];
        const std::vector<double> none(loads_.size());
        State state{none, elements_.forces(misfits)};
        refine(none, state, forceScale);
        return elements_.largestForce(state.forces) / forceScale;
    }

    [[noreturn]] static void refuseScale() {
        throw Failure(
            "The loads and stiffnesses give numbers too large or too small to work with. Check their sizes and units.");
    }

    [[noreturn]] void refuseAccuracy() const {
        const auto& owners = system_.constraints.owners();
        const Node& node = structure_.nodes[owners.empty() ? 0 : owners[system_.factor.weakestUnknown()] / 2];
        throw Failure(
            phrase("The structure is too ill-conditioned for an accurate answer, near node {}: its "
                   "stiffnesses differ too widely, or it is nearly a mechanism. Make very stiff, very soft or "
                   "very short members less extreme; leave out the area to make one inextensible.",
                   node.name),
            node.row);
    }

    /// Returns the largest force.
    double findEndForces(Solution& solution) {
        double largest = 0;
        reserveLargePages(solution.ends, structure_.members.size());
        for (std::size_t index = 0; index < structure_.members.size(); ++index) {
            const Element& element = elements_.all()[index];
            EndPair& ends = kept_->endForces[index];
            for (std::size_t m = 0; m < element.basicCount; ++m) {
                const double* value = elements_.unitForces(element, m).data();
                const double force = state_.forces[element.firstBasic + m];
                for (Vector6& end : ends) {
                    for (const Freedom freedom : freedoms_) end[freedom] += force * *value++;
                }
            }
            largest = std::max({largest, forceSize(ends[0]), forceSize(ends[1])});
            solution.ends.push_back(
                sectionForcesInside(elements_.endAxes(index), element.length, ends, kept_->loads.on(index)));
        }
        return largest;
    }

    Solution finish(std::vector<double>& unbalanced) {
        const std::size_t nodeCount = structure_.nodes.size();
        Solution solution{.reactions = std::vector<Vector6>(nodeCount)};
        for (const JointDirection& held : system_.joints.held) {
            const double reaction = -along(unbalanced, held);
            addScaled(solution.reactions[held.node], reaction, held.direction);
            add(unbalanced, held.node, reaction, held.direction);
        }
        for (const JointDirection& hold : system_.joints.steadied)
            add(unbalanced, hold.node, -along(unbalanced, hold), hold.direction);
        for (std::size_t index = 0; index < structure_.springs.size(); ++index) {
            const Spring& spring = structure_.springs[index];
            addScaled(solution.reactions[spring.node], -state_.forces[elements_.ofSpring(index).firstBasic],
                      spring.direction());
        }
        double force = std::max({loadSize_, findEndForces(solution), forceFloor(state_)});
        solution.displacements.reserve(nodeCount);
        for (std::size_t node = 0; node < nodeCount; ++node) {
            solution.displacements.push_back(at(state_.displacements, node));
            solution.residual = std::max(solution.residual, forceSize(at(unbalanced, node)));
            force = std::max(force, forceSize(solution.reactions[node]));
        }
        kept_->displacements = solution.displacements;
        const auto finite = [](double value) { return std::isfinite(value); };
        if (!std::all_of(unbalanced.begin(), unbalanced.end(), finite) || !finite(force)) refuseScale();
        if (force > 0) {
            solution.residual /= force;
            solution.uncertainty = std::max(solution.residual, uncertainty(force));
        }
        if (solution.uncertainty > unacceptable && leniency_ != Leniency::Estimate) refuseAccuracy();

        const double movement =
            std::max(displacementSize(state_), flexibilityAllowance * force * system_.leastFlexibility);
        const double arm = elements_.longest();
        const double forceNoise = std::clamp(solution.uncertainty, Noise::share, mostNoise) * force;
        solution.noise = {forceNoise, forceNoise * arm, Noise::share * movement, Noise::share * movement / arm};
        return solution;
    }

    const System& system_;
    Leniency leniency_;
    const Structure& structure_;
    const Elements& elements_;
    std::span<const Freedom> freedoms_;
    const Loading& loading_;
    std::shared_ptr<Kept> kept_;
    std::vector<double> loads_;    // Nodal, with what the members pass on while their basic forces are 0.
    std::vector<double> imposed_;  // Basic: the deformations that come with no basic force.
    double loadSize_ = 0;
    State state_;
};

}  // namespace

Solution solveSystem(const std::shared_ptr<const System>& system, const Loading& loading, Leniency leniency) {
    Solve solve(*system, loading, leniency);
    Solution solution = solve.run();
    solution.response = [system, kept = solve.kept()](std::size_t index) -> std::shared_ptr<const MemberResponse> {
        const Member& member = system->structure->members[index];
        return system->elements.response(index, {kept->displacements[member.i], kept->displacements[member.j]},
                                         kept->endForces[index], kept->loads.on(index));
    };
    return solution;
}

}  // namespace sa
