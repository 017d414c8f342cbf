#pragma once

#include <cstddef>
#include <vector>

#include "cells/grid.h"

namespace sa {

/// Asks the system to back this memory, not yet touched, with large pages. It may decline.
void adviseLargePages(void* start, std::size_t bytes);

/// Room in large pages, where the system gives them on request. A large table or factor otherwise takes longer over
/// its page faults than over its arithmetic.
template <typename Value>
void reserveLargePages(std::vector<Value>& values, std::size_t count) {
    values.reserve(count);
    adviseLargePages(values.data(), count * sizeof(Value));
}

/// Default values in such room.
template <typename Value>
std::vector<Value> inLargePages(std::size_t count) {
    std::vector<Value> values;
    reserveLargePages(values, count);
    values.resize(count);
    return values;
}

/// Of empty cells. Needs at least one row.
Grid gridInLargePages(std::size_t rows, std::size_t columns);

}  // namespace sa
