#pragma once

#include <map>
#include <span>
#include <vector>

#include "numeric/sparse_rows.h"
#include "solver/basic_system.h"

namespace sa {

/// Where Elements keeps a BasicSystem.
struct Element : ElementTraits {
    std::uint32_t nodeCount = 0;
    std::uint32_t firstNode = 0;
    std::uint32_t firstBasic = 0;
    std::size_t firstValue = 0;
};

/// All the elements of a structure: its members, then its plates, its springs, any auxiliary springs, and the ties of
/// its diaphragms.
///
/// A nodal vector holds Structure::freedoms() for each node in turn; a basic vector, a number for each basic force of
/// each element in turn.
class Elements {
public:
    /// The structure must outlive this.
    explicit Elements(const Structure& structure, std::span<const AuxiliarySpring> auxiliary = {});

    void add(const BasicSystem& system);

    std::span<const Element> all() const { return elements_; }
    const Element& ofSpring(std::size_t spring) const { return elements_[firstSpring_ + spring]; }
    std::span<const int> nodesOf(const Element& element) const {
        return {nodes_.data() + element.firstNode, element.nodeCount};
    }
    /// Freedoms to a node.
    std::size_t width() const { return width_; }
    std::size_t basicCount() const { return forceWeights_.size(); }
    double longest() const { return longest_; }

    /// A row of B: the forces of a unit basic force on each of the element's nodes in turn.
    std::span<const double> unitForces(const Element& element, std::size_t index) const {
        const std::size_t size = element.nodeCount * width_;
        return {values_.data() + element.firstValue + index * size, size};
    }
    /// The forces on a member from its nodes while its basic forces are 0. Sets its part of the basic `imposed` to its
    /// deformations then.
    EndPair load(std::size_t member, std::span<const MemberLoad> loads, std::span<double> imposed) const;
    /// As MemberElement::response.
    std::unique_ptr<MemberResponse> response(std::size_t member, const EndPair& displacements, const EndPair& endForces,
                                             std::span<const MemberLoad> loads) const;
    /// The local axes at a member's ends.
    std::array<Axes, 2> endAxes(std::size_t member) const;

    /// Basic, from nodal displacements.
    std::vector<double> deformations(std::span<const double> displacements) const;
    /// Basic, from basic deformations.
    std::vector<double> forces(std::span<const double> deformations) const;
    /// Takes from nodal `loads` what the elements carry.
    void subtractCarried(std::span<const double> forces, std::span<double> loads) const;
    /// Of basic forces, with moments taken over the longest element.
    double largestForce(std::span<const double> forces) const;
    /// Basic: how much of each deformation is round-off in these displacements.
    std::vector<double> roundOff(std::span<const double> displacements) const;

    /// The stiffness matrix Σ (B·T)ᵀ·k·(B·T) of some unknowns, where `nodal` is T: the nodal vector in terms of them.
    /// It refers to this and to `nodal`.
    BlockSum stiffness(const SparseRows& nodal, std::vector<int> groups) const;

    std::size_t bytes() const;

private:
    /// Calls `use` with the member's element, of whichever type.
    template <typename Use>
    auto withMember(std::size_t index, const Use& use) const;
    void multiplyOut(const Element& element, std::size_t size, std::span<double> strains,
                     std::vector<double>& block) const;
    const double* stiffnessOf(const Element& element) const { return unitForces(element, element.basicCount).data(); }

    const Structure& structure_;
    std::size_t width_;
    std::vector<Element> elements_;
    std::size_t firstSpring_ = 0;
    std::vector<int> nodes_;
    std::vector<double> values_;  ///< For each element B, then k.
    std::vector<double> forceWeights_;
    std::map<std::size_t, MemberElement> integrated_;  ///< The members that are slow to build again.
    std::map<std::size_t, BeddedElement> bedded_;
    double longest_ = 0;
};

}  // namespace sa
