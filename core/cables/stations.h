#pragma once

#include <vector>

namespace sa {

/// Ascending breaks from 0 to a span, with the ends of equal intervals added where no break already stands.
std::vector<double> withStations(std::vector<double> breaks, int intervals);

}  // namespace sa
