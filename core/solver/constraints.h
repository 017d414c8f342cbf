#pragma once

#include "cells/problem.h"
#include "numeric/elimination.h"
#include "numeric/sparse_cholesky.h"
#include "solver/joints.h"

namespace sa {

/// Keeps diaphragms, rigid members and inextensible members undeformed exactly, by master–slave elimination
/// (numeric/elimination.h) rather than by a penalty stiffness.
///
/// Each constraint makes one free direction depend on the others, and its force then follows from the equilibrium of
/// the dependent directions. Where that leaves a choice, the forces are the limit of ever stiffer members: each of the
/// three kinds is infinitely stiffer than the next, and the members of one kind have one common section.
class Constraints {
public:
    /// `elements` and `joints` must outlive this. Adds to `warnings`.
    Constraints(const Structure& structure, const Elements& elements, const Joints& joints,
                std::vector<Problem>& warnings);

    bool empty() const { return tiers_.empty(); }
    /// The nodal vector in terms of the unknowns: the free directions that stay independent.
    const SparseRows& nodal() const { return empty() ? joints_.nodal : nodal_; }
    /// For each unknown, as Joints::owners.
    const std::vector<int>& owners() const { return empty() ? joints_.owners : owners_; }

    struct Violation {
        std::size_t element = 0;
        bool bends = false;  ///< It is a member that is bent or twisted, not just stretched.
    };
    /// Moves the dependent directions until the constrained deformations are those of the basic `imposed`, or as nearly
    /// as they can be. Returns the worst misfit of each kind that is left.
    std::vector<Violation> fit(std::span<const double> imposed, std::vector<double>& displacements) const;
    /// Adds to the basic `forces` the constraints' forces that carry the nodal `unbalanced`, and takes them off that.
    void carry(std::vector<double>& unbalanced, std::vector<double>& forces) const;

    std::size_t bytes() const;

private:
    /// One natural deformation.
    struct Constraint {
        std::uint32_t element = 0;
        std::uint32_t index = 0;  ///< Among the element's basic forces.
        bool bends = false;
        double toLength = 1;  ///< Makes the deformation comparable with a translation.
        double weight = 1;    ///< The root of its stiffness in the common section.
    };
    /// The constraints of one kind. They move only what the stiffer kinds have left independent.
    struct Tier {
        std::vector<Constraint> constraints;
        SparseRows dependentNodal;  ///< The nodal vector in terms of the directions that they make dependent.
        SparseRows weighted;        ///< Each deformation times its weight, in terms of the same.
        std::size_t dependentCount = 0;
        SparseCholesky factor;
    };

    Constraint constraintOf(std::size_t element, std::size_t index, bool ofMember) const;
    std::size_t basicOf(const Constraint& constraint) const {
        return elements_.all()[constraint.element].firstBasic + constraint.index;
    }
    double lengthOf(int owner) const { return owner % 2 == 0 ? 1 : elements_.longest(); }
    void addRow(const Constraint& constraint, const SparseRows& nodal, double factor, std::span<const int> owners,
                SparseRows& rows) const;
    Elimination eliminateFrom(const Structure& structure, std::span<const Constraint> constraints,
                              const SparseRows& nodal, std::span<const int> owners) const;
    Elimination addTier(const Structure& structure, std::vector<Constraint> constraints);
    std::optional<Violation> fit(const Tier& tier, std::span<const double> imposed,
                                 std::vector<double>& displacements) const;
    void carry(const Tier& tier, std::vector<double>& unbalanced, std::vector<double>& forces) const;

    const Elements& elements_;
    const Joints& joints_;
    std::vector<Tier> tiers_;  ///< The stiffest first.
    SparseRows nodal_;
    std::vector<int> owners_;
};

}  // namespace sa
