#pragma once

#include <memory>
#include <span>
#include <vector>

#include "cells/problem.h"
#include "model/loading.h"
#include "model/structure.h"
#include "numeric/sparse_terms.h"
#include "solver/restraints.h"
#include "solver/solution.h"

namespace sa {

/// What to do when imposed movements would have to stretch an inextensible member, or deform a rigid part.
enum class Stretch {
    Refuse,
    /// Give the displacements' limit as EA grows, which exists and is what an influence line needs. Axial forces and
    /// reactions are then without meaning. The holds of harmless mechanisms take any load. Bending a rigid member is
    /// still refused.
    Allow,
};

/// The linear, first-order direct stiffness method, K·u = f: factorises once, then solves any number of loadings.
/// docs/solver.md has the equations; McGuire, Gallagher and Ziemian, Matrix Structural Analysis (2000), the method.
///
///     const Solver solver(model.structure);
///     const Solution solution = solver.solve(model.cases[0].loading);
///
/// One-way bars and supports that can lift off act both ways here. Copies share the factor; safe across threads.
class Solver {
public:
    /// Throws Failure for a mechanism, naming the nodes that move, or a structure too large to factorise. A harmless
    /// mechanism is held, with a warning.
    explicit Solver(std::shared_ptr<const Structure> structure);
    explicit Solver(Structure structure);
    Solver(Structure structure, const ExtraRestraints& extra);

    /// Throws Failure where the loading cannot be carried, or no accurate answer can be had. Ignores cables.
    Solution solve(const Loading& loading, Stretch stretch = Stretch::Refuse) const;
    /// For a first guess only: holds take any load, members stretch if they must, and any accuracy is accepted.
    Solution estimate(const Loading& loading) const;

    const Structure& structure() const;
    const Mechanisms& mechanisms() const;
    const std::vector<Problem>& warnings() const;
    /// Redundant forces.
    int staticIndeterminacy() const;

    /// The independent joint displacements: those left by the supports, the inextensible and rigid members and the
    /// diaphragms. The rotation of a joint to which every member is pinned is not one.
    std::size_t unknownCount() const;
    /// A node's global displacement as a sum over the unknowns, with no settlement.
    std::span<const Term> terms(std::size_t node, Freedom freedom) const;
    /// Whether the node has no rotation of its own about this global axis, as every member is pinned to it.
    bool isIdle(std::size_t node, Freedom freedom) const;
    /// The lower triangle of the stiffness matrix of the unknowns, springs included, each entry once.
    std::vector<MatrixEntry> stiffnessEntries() const;

    /// The memory held, for the cache's bound.
    std::size_t bytes() const;

    struct System;
    const System& system() const { return *system_; }

private:
    std::shared_ptr<const System> system_;
};

}  // namespace sa
