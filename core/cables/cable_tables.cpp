#include "cables/cable_tables.h"

#include "cells/problem.h"

namespace sa {

std::vector<Row> cableTable(const Analysis&, CableTable, std::span<const CaseChoice>) {
    throw Failure("This is not supported yet.");
}

std::vector<Row> thrustLineTable(const Analysis&, std::span<const CaseChoice>) {
    throw Failure("This is not supported yet.");
}

}  // namespace sa
