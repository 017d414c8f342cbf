#include "cells/problem.h"

#include "cells/text.h"

namespace sa {

std::string Problem::line() const {
    const char* word = severity == Severity::Error ? "ERROR" : "WARNING";
    return row > 0 ? phrase("{} in row {}: {}", word, row, message) : phrase("{}: {}", word, message);
}

Failure::Failure(std::string message, int row)
    : Failure(std::vector<Problem>{{Severity::Error, row, std::move(message)}}) {}

Failure::Failure(std::vector<Problem> problems)
    : std::runtime_error(problems.at(0).line()), problems_(std::move(problems)) {}

}  // namespace sa
