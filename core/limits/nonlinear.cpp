#include "limits/nonlinear.h"

#include "cells/problem.h"

namespace sa {

Solution solveNonlinear(const Analysis&, const Loading&) {
    throw Failure("This is not supported yet.");
}

}  // namespace sa
