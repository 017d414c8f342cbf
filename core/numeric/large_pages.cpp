#include "numeric/large_pages.h"

#include <memory>

#if defined(__linux__)
#include <sys/mman.h>
#endif

namespace sa {

std::vector<double> zerosInLargePages(std::size_t count) {
    std::vector<double> zeros;
    zeros.reserve(count);
#if defined(MADV_HUGEPAGE)
    constexpr std::size_t page = std::size_t{2} << 20;
    void* start = zeros.data();
    std::size_t bytes = count * sizeof(double);
    // It is only advice, so a refusal does not matter.
    if (std::align(page, page, start, bytes) != nullptr) madvise(start, bytes / page * page, MADV_HUGEPAGE);
#endif
    zeros.resize(count);
    return zeros;
}

}  // namespace sa
