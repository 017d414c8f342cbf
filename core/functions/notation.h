#pragma once

#include <string_view>
#include <vector>

#include "functions/catalog.h"

// The short notation of the catalog's examples.

namespace sa {

/// `SPAN, 6, EI | SUPPORT, A, FIXED`. A new line also ends a row, and a cell that reads as a number is one.
Grid tableFrom(std::string_view rows);

/// `"M";"AB";;{1;2|3;4}`
std::vector<Argument> argumentsFrom(std::string_view formula);

/// Whether a cell holds the example's answer: its number to 9 digits, or text that starts as it does.
bool isAnswer(const Example& example, const Cell& cell);

}  // namespace sa
