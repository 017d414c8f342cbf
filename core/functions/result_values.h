#pragma once

#include "functions/arguments.h"

namespace sa {

/// SA_RESULT(model; quantity; [item]; [x]; [case])
Grid resultValues(const Arguments& arguments);

}  // namespace sa
