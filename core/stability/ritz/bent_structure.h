#pragma once

#include "stability/ritz/bent_member.h"
#include "stability/ritz/pencil_factor.h"
#include "stability/ritz/ritz_model.h"

namespace sa::ritz {

/// The correction that turns a first-order solution into a second-order one, while the axial forces are taken as known.
/// They are the first-order ones plus each member's added force: three numbers in its chord's axes.
class BentStructure {
public:
    /// `linear` is the solution under `loading` by `solver`, which has the auxiliary `springs`. All but the loading
    /// must outlive it.
    BentStructure(const Solver& solver, std::span<const AuxiliarySpring> springs, const Solution& linear,
                  const Loading& loading);

    /// The share of the loads that acts from now on.
    void setLevel(double level);
    /// Takes these added forces as known. The factor is kept, unless they need a finer mesh.
    void assume(std::span<const double> added);
    bool hasFactor() const { return factor_.has_value(); }
    /// Factorises the tangent stiffness under the axial forces times 1 + margin. False if it is then unstable.
    bool factorise(double margin);
    /// The same with a little more compression in every member. As compression only ever lowers the stiffness, that
    /// also proves stable the first-order forces, and any that the iteration is likely to come to.
    bool factoriseWithRoom(double margin);
    /// Whether it has proved that of the present forces.
    bool isWithinRoom() const;
    /// Forgets the displacements found so far.
    void restart();
    /// One step of iterative refinement. With a factor of the present forces the first is exact but for round-off; with
    /// one of other forces it leaves a small share of the error. With none, the elastic stiffness stands in.
    void improve();

    /// Those that the last step found.
    std::vector<double> addedForces() const;
    /// How far that step left the nodes from equilibrium, as a share of the whole movement; and the inner shapes.
    double disagreement() const { return disagreement_; }
    double innerDisagreement() const { return innerDisagreement_; }

    /// The second-order solution at the full loads. Its uncertainty includes the disagreement.
    Solution finish() &&;

private:
    struct Bent {
        std::shared_ptr<const MemberResponse> linear;
        std::vector<Zone> zones;
        Vector3 meshedFor;      ///< The added force when the mesh was last checked.
        double meshSlack = -1;  ///< How far that may change before the mesh is checked again.
        Vector3 factoredFor;    ///< Likewise for the factor, and the room that it left.
        double room = -1;
        SharedTable slopes;
        // For each sample of the slopes.
        std::vector<double> linearSlopes;
        std::vector<double> linearAxial;
        std::vector<double> weights;
    };

    std::vector<MeshPiece> meshFor(std::size_t m);
    void describe(std::size_t m, const SharedBasis& basis);
    bool factoriseLowered(double margin);
    std::vector<double> geometricLoads(std::span<const double> coordinates);
    void compareWithSolver();
    Vector6 startForce(std::size_t m) const;
    double displacementError(const Solution& sum) const;

    const Solver& solver_;
    std::span<const AuxiliarySpring> springs_;
    std::shared_ptr<const Structure> structure_;
    const Solution& linear_;
    double level_ = 1;
    BasisLibrary library_;
    SampleTables tables_{slopeSamples};
    std::vector<SharedBasis> bases_;
    std::vector<Bent> members_;
    std::vector<Correction> corrections_;
    std::optional<RitzModel> model_;
    Pencil pencil_;
    std::optional<PencilFactor> factor_;

    // The last step's coordinates; their geometric loads, as a vector and as the solver took them, two for each member
    // and each spring; and what the elastic stiffness makes of those.
    std::vector<double> coordinates_;
    std::vector<double> applied_;
    Loading equivalent_;
    Solution added_;
    std::vector<double> reached_;
    double disagreeing_ = 0;  // As a length.
    double disagreement_ = 0;
    double innerDisagreement_ = 0;
};

}  // namespace sa::ritz
