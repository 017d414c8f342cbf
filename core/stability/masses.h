#pragma once

#include "model/model.h"
#include "stability/ritz/refinement.h"

namespace sa {

/// All the mass of a model: of its sections, on its nodes, and of the loads that count as mass.
class Masses {
public:
    /// `weights` are loads already divided by g. The downward part of each is a mass, in every direction, where the
    /// load stands. The model must outlive it.
    Masses(const Model& model, const Loading& weights);

    /// Of a member, cut at these breaks and wherever its mass breaks.
    std::vector<ritz::Zone> zonesOf(std::size_t member, const ritz::MemberAxis& axis, std::vector<double> breaks) const;
    /// Adds the mass matrix to B, and to A the geometric stiffness of any `standing` forces, one for each member.
    void addTo(ritz::Pencil& pencil, const ritz::RitzModel& model, std::span<const ritz::AxialForce> standing) const;

private:
    struct PointMass {
        double x = 0;
        double mass = 0;
    };
    struct OnMember {
        std::vector<PointMass> points;
        std::vector<MemberLoad> spread;
    };

    double loadMassAt(std::size_t member, const ritz::MemberAxis& axis, const ritz::AxisPoint& at) const;
    std::vector<double> movementWeights(std::size_t member, const ritz::MemberBasis& basis) const;
    void addLumped(ritz::Pencil& pencil, const ritz::RitzModel& model, std::size_t member) const;
    void addPlates(ritz::Pencil& pencil, const ritz::RitzModel& model) const;

    const Model& model_;
    std::vector<NodeMass> onNodes_;
    std::vector<OnMember> onMembers_;
    std::vector<PlateLoad> onPlates_;
};

}  // namespace sa
