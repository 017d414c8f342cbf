#include "limits/limit_values.h"

#include "cells/problem.h"

namespace sa {

double collapseFactor(const Analysis&, const Mix&) {
    throw Failure("This is not supported yet.");
}

double bucklingFactor(const Analysis&, const Mix&, std::size_t) {
    throw Failure("This is not supported yet.");
}

double naturalFrequency(const Analysis&, std::size_t) {
    throw Failure("This is not supported yet.");
}

}  // namespace sa
