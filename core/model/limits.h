#pragma once

#include <cstddef>

/// Sizes past which a job is refused at once, rather than left to stall Calc. docs/limits.md states them for users.
namespace sa::limit {

inline constexpr std::size_t filledRows = 500'000;
inline constexpr std::size_t unknowns = 600'000;
inline constexpr std::size_t cases = 1'000;
inline constexpr std::size_t axles = 1'000;
inline constexpr std::size_t stations = 1'000;
inline constexpr std::size_t meshPlates = 150'000;
/// The combinations that an envelope stands for, with envelopes inside combinations multiplied out.
inline constexpr std::size_t alternatives = 5'000;
inline constexpr std::size_t resultCells = 4'000'000;
inline constexpr std::size_t resultRows = 1'000'000;
inline constexpr std::size_t factorBytes = std::size_t{2} << 30;

}  // namespace sa::limit
