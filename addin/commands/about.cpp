// Says what is installed, and confirms that it works by running every function's example in cells.

#include <com/sun/star/sheet/XCalculatable.hpp>

#include <boost/algorithm/string/replace.hpp>

#include <algorithm>

#include "boundary/workbook_functions.h"
#include "cells/problem.h"
#include "cells/text.h"
#include "commands/commands.h"
#include "functions/notation.h"
#include "uno/hidden_workbook.h"
#include "uno/identity.h"
#include "uno/office_version.h"

namespace sa::addin {
namespace {

/// The place in a result that an example counts from its start, or if negative from its end.
std::string placeIn(std::string_view call, std::string_view count, int place) {
    return place > 0 ? phrase("{}", place) : phrase("{}({})-{}", count, call, -place - 1);
}

/// What a cell shows when it is given the example. The model goes at the top of `sheet`.
Cell enterExample(const Document& document, int sheet, const Function& function) {
    const Example& example = function.example;
    std::string arguments = example.arguments;
    if (!example.model.empty()) {
        const Grid model = tableFrom(example.model);
        const Area place{sheet, 0, 0, static_cast<int>(model.rows()), static_cast<int>(model.columns())};
        writeCells(document, place, model);
        arguments = referenceTo(document, place, sheet) + (arguments.empty() ? "" : ";") + arguments;
    }
    std::string call = phrase("{}({})", function.name, arguments);
    if (example.row != 1 || example.column != 1) {
        call = phrase("INDEX({};{};{})", call, placeIn(call, "ROWS", example.row),
                      placeIn(call, "COLUMNS", example.column));
    }
    constexpr int beyondEveryExample = 100;
    const Area cell{sheet, beyondEveryExample, 0};
    writeFormula(document, cell, call);
    return cellAt(document, cell)->getError() != 0 ? Cell(shownText(document, cell)) : readCells(document, cell)(0, 0);
}

/// A line for each function whose example goes wrong.
std::vector<std::string> wrongExamples(const Context& context, const std::vector<Function>& functions) {
    const HiddenWorkbook book(context);
    // The user's default template may have it off.
    as<css::sheet::XCalculatable>(book.document())->enableAutomaticCalculation(true);
    std::vector<std::string> wrong;
    for (const Function& function : functions) {
        const Cell shown = enterExample(book.document(), appendSheet(book.document(), function.method), function);
        if (!isAnswer(function.example, shown)) {
            wrong.push_back(
                phrase("{} gives {}, not {}.", function.name, toText(shown), toText(function.example.answer)));
        }
    }
    return wrong;
}

/// "Windows x86-64" for Windows_X86_64.
std::string platformInWords() {
    std::string words(productPlatform());
    boost::replace_first(words, "_X86_64", " x86-64");
    boost::replace_first(words, "_AARCH64", " ARM64");
    boost::replace_first(words, "MacOSX", "macOS");
    return words;
}

}  // namespace

std::string command::about(const Request& request) {
    const std::vector<Function> functions = allFunctions();
    const std::vector<std::string> wrong = wrongExamples(request.context, functions);
    std::string words = phrase("{} {}\nFor {}, in LibreOffice {}\n\n", productName, productVersion(), platformInWords(),
                               officeVersion(request.context));
    if (wrong.empty()) {
        words += phrase("The installation works: all {} functions gave the known answers to their examples.",
                        functions.size());
        request.inform(words);
        return words;
    }
    words += phrase("Do not rely on this installation: {} of {} functions failed their examples.\n", wrong.size(),
                    functions.size());
    constexpr std::size_t mostListed = 8;
    for (std::size_t k = 0; k < std::min(wrong.size(), mostListed); ++k) words += "\n" + wrong[k];
    throw Failure(words + "\n\nRestart LibreOffice. If that does not help, remove the extension and add it again.");
}

}  // namespace sa::addin
