#pragma once

#include <optional>
#include <variant>
#include <vector>

#include "members/bedded_element.h"
#include "methods/common/skeleton.h"
#include "numeric/matrix.h"
#include "solver/solution.h"

namespace sa::working {

/// Of the terms of a matrix's entry: what is left of one that should be 0.
inline constexpr double entryRoundOff = 1e-14;

struct NodeFreedom {
    std::size_t node = 0;
    Freedom freedom = DX;
};

/// One member or plate as a textbook writes it: GLOBAL = Tᵀ · LOCAL · T. Forces are those of the nodes on it.
class ElementMatrices {
public:
    virtual ~ElementMatrices() = default;

    /// What each row and column stands for.
    const std::vector<NodeFreedom>& freedoms() const { return freedoms_; }
    /// From global to local components.
    virtual Matrix transformation() const = 0;
    virtual Matrix global() const = 0;
    virtual Matrix local() const { return global(); }
    virtual Matrix globalFixedEnd(const SortedLoads& loads) const = 0;
    Matrix localFixedEnd(const SortedLoads& loads) const;
    /// Local.
    virtual Matrix endForces(const Solution& solution, const SortedLoads& loads) const = 0;

protected:
    std::vector<NodeFreedom> freedoms_;
};

/// Its local axes are those of its chord. Releases and semi-rigid ends are condensed out. What is a constraint has no
/// terms: the stretching of an inextensible member, and all that would deform a rigid one.
class MemberMatrices : public ElementMatrices {
public:
    MemberMatrices(const Structure& structure, std::size_t index);

    Matrix transformation() const override;
    Matrix global() const override;
    Matrix local() const override;
    Matrix globalFixedEnd(const SortedLoads& loads) const override;
    Matrix endForces(const Solution& solution, const SortedLoads& loads) const override;

private:
    Matrix stiffnessIn(const Axes& axes) const;

    const Structure& structure_;
    std::size_t index_;
    const Member& member_;
    std::variant<MemberElement, BeddedElement> element_;
};

/// Its local axes are the global ones.
class PlateMatrices : public ElementMatrices {
public:
    PlateMatrices(const Structure& structure, std::size_t index);

    Matrix transformation() const override;
    Matrix global() const override;
    Matrix globalFixedEnd(const SortedLoads& loads) const override;
    Matrix endForces(const Solution& solution, const SortedLoads& loads) const override;
    /// B, at a Gauss point from 1, or else at the centre.
    Matrix strain(std::optional<double> point) const;
    /// What each Gauss point stands for: the stiffness is Σ volume · Bᵀ D B.
    Matrix volumes() const;
    /// D
    Matrix elasticity() const;

private:
    const Structure& structure_;
    std::size_t index_;
    const Plate& plate_;
};

}  // namespace sa::working
