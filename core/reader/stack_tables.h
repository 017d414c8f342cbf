#pragma once

#include "cells/grid.h"

namespace sa {

/// How many rows `stackTables` gives this range: all of them, in their own columns, unless it ends in more than 10,000
/// empty rows, as whole columns do. Those are left out.
std::size_t stackedRows(const Grid& table);

}  // namespace sa
