#pragma once

#include <string>
#include <vector>

#include "model/structure.h"

namespace sa::working {

/// One unknown reaction: a freedom that a support holds, or a spring.
struct Restraint {
    std::size_t node = 0;
    Freedom freedom = DX;  ///< In the support's own axes.
    Vector6 action{};      ///< Of a unit reaction on the node; global.
    double compliance = 0;
    std::string name;  ///< "FY at B"; "FY′ at B" along a turned support's axis; "spring FY at B".
};

/// Supports first, then springs, in the model's order.
std::vector<Restraint> restraintsOf(const Structure& structure);

}  // namespace sa::working
