#pragma once

#include <cstddef>
#include <vector>

namespace sa {

/// Zeros, in large pages of memory where the system gives them on request. A large factor otherwise spends as long on
/// page faults as on arithmetic.
std::vector<double> zerosInLargePages(std::size_t count);

}  // namespace sa
