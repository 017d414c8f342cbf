#include "cables/cable_results.h"

#include "cells/problem.h"

namespace sa {

std::shared_ptr<const Results> cableResults(const Model&, std::size_t, const Loading&) {
    throw Failure("This is not supported yet.");
}

}  // namespace sa
