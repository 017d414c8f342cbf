#pragma once

#include <memory>
#include <span>
#include <vector>

#include "numeric/sparse_rows.h"

namespace sa::ritz {

/// A symmetric matrix pencil, K + A − λ·B, on coordinates that are the nodes' freedoms and then the members' inner
/// shapes. K is the elastic stiffness: the solver's on the nodes' unknowns, and the identity on the inner shapes. A is
/// the geometric stiffness of axial forces that λ does not multiply. B is the mass, or minus a geometric stiffness.
struct Pencil {
    /// A dense part of B, and of A. Blocks may share the nodes' coordinates, but no inner shape.
    struct Block {
        std::size_t size = 0;
        std::size_t innerCount = 0;  ///< Its first coordinates.
        std::size_t firstIndex = 0;
        std::size_t firstValue = 0;
    };

    BlockSum stiffness;
    /// Of the factor of K, if every block lies within it; else null.
    std::shared_ptr<const FactorPattern> pattern;
    SparseRows nodal;  ///< The nodes' coordinates in terms of the unknowns.
    std::size_t coordinates = 0;

    std::vector<Block> blocks;
    std::vector<int> indices;             ///< Each block's coordinates in turn.
    std::vector<double> massOrGeometric;  ///< Each block's lower triangle of B in turn, row by row.
    std::vector<double> standing;         ///< Likewise of A. It ends early if the rest is zero.

    /// The last `freeModes` unknowns have no stiffness. K + lift·B then stands in for K, which adds `lift` to every λ.
    std::size_t freeModes = 0;
    double lift = 0;

    std::size_t nodalUnknowns() const { return stiffness.groups.size(); }
    /// With the inner shapes.
    std::size_t unknowns() const { return nodalUnknowns() + coordinates - nodal.size(); }

    /// Begins a block. The caller appends its triangle to `massOrGeometric`, and any to `standingTail()`.
    void startBlock(std::span<const int> at, std::size_t innerCount);
    std::vector<double>& standingTail();
    /// Adds to B a block on coordinates of the nodes, from its lower triangle.
    void addToB(std::span<const int> at, std::span<const double> triangle);

    std::vector<double> timesB(std::span<const double> values) const;
    /// xᵀAx
    double standingEnergy(std::span<const double> values) const;
};

/// The entries in the lower triangle of a matrix.
constexpr std::size_t triangleOf(std::size_t size) {
    return size * (size + 1) / 2;
}

}  // namespace sa::ritz
