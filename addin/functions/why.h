#pragma once

#include <string>

#include "uno/sheet.h"

namespace sa::addin {

/// Why a cell shows an error, in words and with real addresses; if it shows none, a line that starts "No error".
/// Of several cells, the first with an error is explained.
std::string explainCell(const Context& context, const Document& document, const Area& cells);

/// Why a formula, which need not be in any cell, would fail on `sheet`. Empty if no cause is found.
std::string explainFormula(const Context& context, const Document& document, const std::string& formula, int sheet);

}  // namespace sa::addin
