#pragma once

#include "stability/ritz/basis_library.h"

// The geometric stiffness ∫ N·w′·w′ ds and the consistent mass ∫ m·u·u ds are each a sum Σ weight · sample², where a
// sample is a slope or a movement at one place. The samples of a basis do not depend on the forces or the masses, so
// they are tabulated once, for every pass and for every member that shares the basis.

namespace sa::ritz {

/// Numbers that are linear in a member's field.
using Sampler = std::function<std::vector<double>(const MemberBasis&, const MemberField&)>;

/// The samples of each coordinate of a basis.
class SampleTable {
public:
    /// Coordinates and samples that have to do with each other, such as those of one plane of bending. No inner shape
    /// and no sample is in two groups.
    struct Group {
        std::vector<std::size_t> coordinates;  ///< The inner shapes first.
        std::size_t innerCount = 0;
        std::vector<std::size_t> samples;
        Matrix values;  ///< A row for each coordinate, a column for each sample.

        /// Appends the lower triangle of Σ factor · weight · sample², row by row. `weights` are of all the samples.
        void appendForm(double factor, std::span<const double> weights, std::vector<double>& triangle) const;
    };

    SampleTable(SharedBasis basis, const Sampler& sampler);

    const MemberBasis& basis() const { return *basis_; }
    const std::vector<Group>& groups() const { return groups_; }
    /// The entries in the triangles of all the groups.
    std::size_t formSize() const;

    /// Adds the samples of the field that has these coordinates.
    void addSamples(std::span<const double> coordinates, std::span<double> samples) const;
    /// Adds the work that forces on the samples do on each coordinate.
    void addWork(std::span<const double> forces, std::span<double> work) const;

private:
    SharedBasis basis_;
    std::vector<Group> groups_;
};

using SharedTable = std::shared_ptr<const SampleTable>;

/// Gives one table for each basis, for as long as it is held.
class SampleTables {
public:
    explicit SampleTables(Sampler sampler) : sampler_(std::move(sampler)) {}

    SharedTable of(const SharedBasis& basis);

private:
    Sampler sampler_;
    std::map<const MemberBasis*, std::weak_ptr<const SampleTable>> made_;
};

/// The samples of the geometric stiffness: the sideways slopes at each point, and two for each jump that slides.
std::vector<double> slopeSamples(const MemberBasis& basis, const MemberField& field);

/// Where one of those samples takes its axial force, which times `weight` is the sample's weight.
struct SlopePlace {
    double x = 0;
    Side side = Side::After;
    Vector3 tangent;
    double weight = 0;
    std::optional<std::size_t> point;  ///< Of the mesh; none at a jump.
};

/// Visits them in the order of the samples.
template <typename Visit>
void forEachSlopePlace(const MemberBasis& basis, const Visit& visit) {
    const MemberAxis& axis = basis.mesh().axis();
    const auto& points = basis.mesh().points();
    for (std::size_t p = 0; p < points.size(); ++p) {
        const SlopePlace place{points[p].x, Side::After, points[p].axes.x, points[p].weight, p};
        visit(place);
        if (axis.structure().space) visit(place);
    }
    for (const Jump& jump : basis.jumps()) {
        if (!jump.slides()) continue;
        for (const double sign : {1, -1})
            visit(SlopePlace{jump.x, jump.outerSide(), jump.tangent, sign * axis.chordLength() / 2});
    }
}

/// The weights of slopeSamples under an axial force: what tension adds to the stiffness.
std::vector<double> slopeWeights(const MemberBasis& basis, const AxialForce& axial);

}  // namespace sa::ritz
