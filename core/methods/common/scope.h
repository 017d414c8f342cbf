#pragma once

#include <string_view>

#include "analysis/analysis.h"

// What a method can be applied to. `method` starts a sentence: "The force method".

namespace sa::working {

/// Refuses all but a linear structure of members: no plates or cables.
void requireSkeleton(const Analysis& analysis, std::string_view method);

/// Straight, pinned at both ends, and with no other release.
bool isTrussBar(const Structure& structure, const Member& member);

/// Refuses a member that is not a truss bar. `instead` says what to use.
void requireTruss(const Structure& structure, std::string_view method, std::string_view instead);

}  // namespace sa::working
