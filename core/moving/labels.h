#pragma once

#include <string>

#include "functions/quantities.h"
#include "moving/path.h"

// The words of the tables of influence lines and moving loads.

namespace sa {

/// "M", "FY", "MJ".
std::string nameOf(const Quantity& quantity);
/// "sagging +"
std::string signOf(const Quantity& quantity);
const std::string& nameOf(const Model& model, const Path& path, const Leg& leg);
/// "Position (along the path) [m]"
std::string positionHeading(const Model& model, std::string_view name);

}  // namespace sa
