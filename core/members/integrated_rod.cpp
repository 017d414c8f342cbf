#include "members/integrated_rod.h"

#include "cells/problem.h"

namespace sa {

std::shared_ptr<const Rod> makeIntegratedRod(const Structure&, const Member&) {
    throw Failure("This is not supported yet.");
}

}  // namespace sa
