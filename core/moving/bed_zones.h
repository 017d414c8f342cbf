#pragma once

#include <span>
#include <vector>

#include "members/response.h"
#include "model/structure.h"
#include "moving/line.h"

namespace sa {

/// Whether the member's bed shapes this quantity, so that statics does not give it.
bool isShapedByBed(const Member& member, Along quantity);

/// Where, along a member on a bed, the envelope of loads that come and go can vary. A disturbance dies away within a
/// few dozen radians of the bed's wave. Beyond that the member is an endless beam, on which all sections fare alike.
class BedZones {
public:
    /// Its ends and hinges disturb it, and so do the `stretches` of x.
    BedZones(const Structure& structure, const Member& member, std::vector<Zone> stretches);

    /// Places strictly within the member that are close enough for a search to follow every wave that matters.
    const std::vector<double>& breaks() const { return breaks_; }
    /// One section for all of a quiet stretch; elsewhere x itself.
    double standInFor(double x) const;

private:
    std::vector<double> breaks_;
    std::vector<Zone> quiet_;
};

}  // namespace sa
