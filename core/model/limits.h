#pragma once

#include <cstddef>

#include "numeric/factor_limit.h"

/// Sizes past which a job is refused at once, rather than left to stall Calc. docs/limits.md states them for users.
namespace sa::limit {

inline constexpr std::size_t filledRows = 500'000;
inline constexpr std::size_t unknowns = 600'000;
inline constexpr std::size_t cases = 1'000;
inline constexpr std::size_t axles = 1'000;
inline constexpr std::size_t stations = 1'000;
inline constexpr std::size_t meshPlates = 150'000;
/// Those that BEAM, PORTAL, FRAME and TRUSS rows make.
inline constexpr std::size_t generatedMembers = 100'000;
/// The different names with `*`, times the nodes and members that each is tried on.
inline constexpr std::size_t namesMatched = 50'000'000;
/// The combinations that an envelope stands for, with envelopes inside combinations multiplied out.
inline constexpr std::size_t alternatives = 5'000;
inline constexpr std::size_t resultCells = 4'000'000;
inline constexpr std::size_t resultRows = 1'000'000;

// Buckling, vibration, one-way parts and collapse.
inline constexpr std::size_t modes = 100;
/// Shape functions within one member, which are handled as a dense matrix.
inline constexpr std::size_t memberTerms = 1'500;
/// The modes asked for, times the unknowns of each.
inline constexpr std::size_t modeValues = 20'000'000;
inline constexpr std::size_t oneWayParts = 1'000;
inline constexpr std::size_t collapseMembers = 5'000;

// Moving and pattern cases.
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
