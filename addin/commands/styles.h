#pragma once

#include <com/sun/star/sheet/XSheetConditionalEntries.hpp>

#include <string>
#include <utility>
#include <vector>

#include "uno/sheet.h"

// The look of what the commands write. Each is a cell style of the workbook, made when first needed, so that a user can
// change it everywhere at once.

namespace sa::addin {

enum class Style { Title, Caption, Heading, Input, Comment, Result, Sum, Small, Text, Verdict, Good, Carried, Wrong };

void applyStyle(const Document& document, const Area& area, Style style);

void clearFormats(const Document& document, const Area& area);

/// The first formula that is true picks the style. Formulas are written for the area's top-left cell. Clear the formats
/// first: Undo does not bring back conditions that this replaces.
void applyConditions(const Document& document, const Area& area,
                     const std::vector<std::pair<std::string, Style>>& conditions);

/// `code` is in English, and is shown in the workbook's own locale.
void applyNumberFormat(const Document& document, const Area& area, std::string_view code);

/// In millimetres.
double columnWidth(const Document& document, const Area& column);
void setColumnWidths(const Document& document, const Area& columns, double width);

/// A4 across, as many pages down as it takes.
void printOnA4(const Document& document, int sheet);

}  // namespace sa::addin
