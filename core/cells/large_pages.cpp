#include "cells/large_pages.h"

#include <memory>

#if defined(__linux__)
#include <sys/mman.h>
#endif

namespace sa {

void adviseLargePages([[maybe_unused]] void* start, [[maybe_unused]] std::size_t bytes) {
#if defined(MADV_HUGEPAGE)
    constexpr std::size_t page = std::size_t{2} << 20;
    if (std::align(page, page, start, bytes) != nullptr) madvise(start, bytes / page * page, MADV_HUGEPAGE);
#endif
}

Grid gridInLargePages(std::size_t rows, std::size_t columns) {
    SA_REQUIRE(rows > 0);
    std::vector<Row> shape(rows);
    shape.front().resize(columns);
    return Grid(std::move(shape));
}

}  // namespace sa
