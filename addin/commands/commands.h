#pragma once

#include <string>

#include "commands/request.h"

// The commands of the Structural menu; docs/menu.md lists their arguments. Each gives its result as text for a calling
// program, and throws a Failure that says what to do instead.

namespace sa::addin::command {

std::string newCalculation(const Request& request);
std::string openSample(const Request& request);
std::string insertResults(const Request& request);
std::string refitResults(const Request& request);
std::string insertDiagram(const Request& request);
std::string insertMomentDistribution(const Request& request);
std::string explainError(const Request& request);
std::string saveForSharing(const Request& request);
std::string help(const Request& request);
std::string about(const Request& request);

}  // namespace sa::addin::command
