#include "moving/moving_results.h"

#include "cells/problem.h"

namespace sa {

std::shared_ptr<const Results> movingResults(const Analysis&, const Mix&) {
    throw Failure("This is not supported yet.");
}

}  // namespace sa
