#pragma once

#include <cstddef>
#include <vector>

namespace sa {

/// Asks the system to back this memory, not yet touched, with large pages. It may decline.
void adviseLargePages(void* start, std::size_t bytes);

/// Default values, in large pages where the system gives them on request. A large table or factor otherwise takes
/// longer over its page faults than over its arithmetic.
template <typename Value>
std::vector<Value> inLargePages(std::size_t count) {
    std::vector<Value> values;
    values.reserve(count);
    adviseLargePages(values.data(), count * sizeof(Value));
    values.resize(count);
    return values;
}

}  // namespace sa
