#pragma once

#include <cstddef>

/// Sizes past which a moving or pattern case is refused. docs/moving-loads.md states them for users.
namespace sa::limit {

/// Axles, and two for each lane that has a length.
inline constexpr std::size_t trainMarks = 1'200;
/// Those, times the joints of the path.
inline constexpr std::size_t crossings = 500'000;
/// Beyond this, the position of a train's tail would lose too many digits.
inline constexpr double trainOverPath = 100'000;
/// Each node or member costs a few solves of the whole structure. So with more nodes, members and plates than
/// `wholeTableSize`, one formula may ask about only `itemsOfLarger` of them under a moving case.
inline constexpr std::size_t wholeTableSize = 3'000;
inline constexpr std::size_t itemsOfLarger = 50;
/// The groups of loads in a pattern case, times the nodes and members of the structure.
inline constexpr std::size_t patternSize = 4'000'000;

}  // namespace sa::limit
