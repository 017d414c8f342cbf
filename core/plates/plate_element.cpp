#include "plates/plate_element.h"

#include "cells/problem.h"

namespace sa {

PlateMatrix plateStiffness(const Structure&, const Plate&) {
    throw Failure("This is not supported yet.");
}

PlateVector plateLoads(const Structure&, const PlateLoad&) {
    throw Failure("This is not supported yet.");
}

}  // namespace sa
