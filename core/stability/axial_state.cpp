#include "stability/axial_state.h"

#include <algorithm>

#include "numeric/round_off.h"

namespace sa {

AxialState::AxialState(const Structure& structure, const Loading& loading, const Solution& solution)
    : noise(solution.forceError(10)), breaks(ritz::loadBreaks(structure, loading)) {
    for (std::size_t m = 0; m < structure.members.size(); ++m) {
        const Member& member = structure.members[m];
        const auto counted = [&member, least = noise](double force) {
            return ritz::effectiveAxialForce(member, cleaned(force, least));
        };
        const auto response = solution.response(m);
        double least = HUGE_VAL;
        double most = -HUGE_VAL;
        for (const Ordinate& force : response->candidates(Along::N)) {
            least = std::min(least, force.value);
            most = std::max(most, force.value);
        }
        compression.push_back(std::max(0.0, -counted(least)));
        // Loads across a straight member leave its force constant. A slide takes the force outside any load at its end.
        const bool slides =
            member.releasedI[DY] || member.releasedI[DZ] || member.releasedJ[DY] || member.releasedJ[DZ];
        const bool constant = member.shape == Shape::Straight && most - least <= noise;
        if (constant) breaks[m].clear();
        if (constant && !slides) {
            forces.emplace_back([force = counted(least)](double, Side) { return force; });
        } else {
            forces.emplace_back(
                [response, counted](double x, Side side) { return counted(response->state(x, side).force[DX]); });
        }
    }
}

}  // namespace sa
