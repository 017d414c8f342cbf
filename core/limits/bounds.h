#pragma once

#include <cstddef>

/// Sizes past which a limit analysis is refused. The docs of each analysis state them for users.
namespace sa::limit {

inline constexpr std::size_t modes = 100;
/// Shape functions within one member, which are handled as a dense matrix.
inline constexpr std::size_t memberTerms = 1'500;
/// The modes asked for, times the unknowns of each.
inline constexpr std::size_t modeValues = 20'000'000;
inline constexpr std::size_t oneWayParts = 1'000;
inline constexpr std::size_t collapseMembers = 500;

}  // namespace sa::limit
