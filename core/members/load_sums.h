#pragma once

#include <span>
#include <vector>

#include "model/loading.h"

namespace sa {

/// Whether two distributed loads differ only in their size and place, and so add up as numbers.
inline bool actAlike(const MemberLoad& p, const MemberLoad& q) {
    return p.kind == q.kind && p.direction == q.direction && p.local == q.local && p.measure == q.measure;
}

/// Distributed loads on one member, added up so that none overlaps another that acts alike. It takes n·log n time, and
/// never takes a load off a running sum, which would leave its round-off behind.
std::vector<MemberLoad> withoutOverlaps(std::vector<const MemberLoad*> loads);

}  // namespace sa
