#pragma once

#include "solver/solution.h"
#include "stability/ritz/member_mesh.h"

namespace sa {

/// The axial forces of a solution as they act on deflections, member by member. Round-off is none.
struct AxialState {
    /// `solution` is under `loading`, and already counts its tendons. The structure must outlive this.
    AxialState(const Structure& structure, const Loading& loading, const Solution& solution);

    double noise = 0;
    std::vector<ritz::AxialForce> forces;
    std::vector<std::vector<double>> breaks;  ///< Where each steps or kinks.
    std::vector<double> compression;          ///< The largest in each.
};

}  // namespace sa
