#pragma once

#include "solver/solver.h"
#include "stability/ritz/pencil.h"
#include "stability/ritz/sample_table.h"

namespace sa::ritz {

/// A structure whose members each have a basis. Its coordinates are every node's freedoms, held or not, and then each
/// member's inner shapes.
class RitzModel {
public:
    /// `bases` are one for each member, and refer to the solver's structure or a copy that outlives them.
    RitzModel(Solver solver, std::vector<SharedBasis> bases);

    const Structure& structure() const { return solver_.structure(); }
    const Mechanisms& mechanisms() const { return solver_.mechanisms(); }
    const MemberBasis& basis(std::size_t member) const { return *bases_[member]; }
    const SharedBasis& sharedBasis(std::size_t member) const { return bases_[member]; }
    std::size_t size() const { return firstInner_.back(); }
    /// Of the k-th of Structure::freedoms. For translations k is the axis.
    std::size_t nodeIndex(std::size_t node, std::size_t k) const { return node * structure().freedoms().size() + k; }
    /// Of a coordinate of the member's basis.
    std::size_t memberIndex(std::size_t member, std::size_t coordinate) const;

    Vector6 ofNode(std::span<const double> coordinates, std::size_t node) const;
    std::vector<double> ofMember(std::span<const double> coordinates, std::size_t member) const;
    /// The same into `own`, and its transpose, which adds `own` to the coordinates.
    void gather(std::span<const double> coordinates, std::size_t member, std::span<double> own) const;
    void scatter(std::span<double> coordinates, std::size_t member, std::span<const double> own) const;
    /// The coordinates of the whole structure moved by 1 along an axis.
    std::vector<double> translated(std::size_t axis) const;

    /// With the stiffness, and no blocks yet. The model must outlive it.
    Pencil pencil() const;
    /// Adds a member's blocks, from the weights of its samples: `factor` times `weights` in B, and any `standing` in A.
    void addBlocks(Pencil& pencil, std::size_t member, const SampleTable& table, double factor,
                   std::span<const double> weights, std::span<const double> standing = {}) const;
    /// Adds to B minus the geometric stiffness of each member's axial force, and to A that of any `standing` ones.
    void addGeometric(Pencil& pencil, std::span<const AxialForce> axial,
                      std::span<const AxialForce> standing = {}) const;
    /// Takes springs out of K: through B, for a pencil that is used at λ = 1, or else through A.
    enum class Through : std::uint8_t { A, B };
    void takeOut(Pencil& pencil, std::span<const AuxiliarySpring> springs, Through through) const;
    /// Adds a multiple of a node's displacement or load to the coordinates.
    void addAtNode(std::span<double> coordinates, double factor, const JointDirection& value) const;
    double stretch(const AuxiliarySpring& spring, std::span<const double> coordinates) const;
    /// xᵀKx without any auxiliary springs, summed from the members' strains, which loses far less to round-off than the
    /// matrix does.
    double energy(std::span<const double> coordinates) const;

    std::size_t bytes() const;

private:
    /// Consecutive coordinates.
    struct Run {
        std::size_t first;
        std::size_t count;
    };
    std::array<Run, 3> runsOf(std::size_t member) const;

    Solver solver_;
    std::vector<SharedBasis> bases_;
    std::vector<std::size_t> firstInner_;
};

}  // namespace sa::ritz
