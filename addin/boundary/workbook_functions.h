#pragma once

#include <vector>

#include "functions/catalog.h"

namespace sa::addin {

/// These need the workbook or the extension, which only UNO can reach, so they stand outside the core's catalog. Each
/// argument is a reference, whose cells Calc neither copies nor works out.
inline const std::vector<Function>& workbookFunctions() {
    using Type = Parameter::Type;
    static const std::vector<Function> functions{
        {.name = "SA_WHY",
         .method = "why",
         .help = "Says in words why a cell with an SA_ function shows an error, and which cells to mend.",
         .parameters = {{"cell", Type::Cells, "A reference to the cell that shows the error."}},
         .gives = Function::Gives::Values,
         .example = {.arguments = "A1", .answer = "No error"},
         .evaluate = nullptr},
        {.name = "SA_OUTSIDE",
         .method = "outside",
         .help = "A warning if filled cells touch a model's range from outside, where no result takes them in. If none "
                 "do, empty text.",
         .parameters = {{"range", Type::Cells, "A reference to the model."},
                        {"around", Type::Cells, "A larger range about it. Edits there make Calc ask again."}},
         .gives = Function::Gives::Values,
         .example = {.arguments = "A1:F12;A1:K40", .answer = ""},
         .evaluate = nullptr},
        {.name = "SA_VERSION",
         .method = "version",
         .help = "The name and version of this extension, for a title block.",
         .parameters = {},
         .gives = Function::Gives::Values,
         .example = {.answer = "Structural Analysis for Calc"},
         .evaluate = nullptr},
    };
    return functions;
}

/// Every function that Calc is told of.
inline std::vector<Function> allFunctions() {
    std::vector<Function> functions = catalog();
    functions.insert(functions.end(), workbookFunctions().begin(), workbookFunctions().end());
    return functions;
}

}  // namespace sa::addin
