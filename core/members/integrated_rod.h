#pragma once

#include "members/rod.h"

namespace sa {

/// An arched, plan-curved or tapered member, integrated along its true axis.
std::shared_ptr<const Rod> makeIntegratedRod(const Structure& structure, const Member& member);

}  // namespace sa
