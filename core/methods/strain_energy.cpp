#include "methods/strain_energy.h"

#include "cells/problem.h"

namespace sa {

double strainEnergy(const Analysis&, const Mix&) {
    throw Failure("This is not supported yet.");
}

}  // namespace sa
