#include "functions/catalog.h"

#include <algorithm>
#include <cmath>
#include <new>

#include "analysis/cache.h"
#include "cells/large_pages.h"
#include "cells/text.h"
#include "functions/arguments.h"
#include "functions/families.h"
#include "functions/whole_envelope.h"

namespace sa {
namespace {

struct RememberedOutcome {
    Outcome outcome;

    std::size_t bytes() const { return outcome.cells.bytes(); }

    Outcome copy() const {
        constexpr std::size_t manyCells = 100'000;
        const Grid& cells = outcome.cells;
        Outcome copied;
        // Assignment keeps the memory that is there.
        if (cells.cells().size() > manyCells) copied.cells = gridInLargePages(cells.rows(), cells.columns());
        copied = outcome;
        return copied;
    }
};

using OutcomeKey = MemoKey<struct OutcomeTag, RememberedOutcome, std::string>;

std::string keyOf(const Function& function, const std::vector<Argument>& arguments) {
    std::string key = function.name;
    for (const Argument& argument : arguments) {
        key += argument ? phrase(";{}x{}", argument->rows(), argument->columns()) : ";";
        if (!argument) continue;
        for (const Cell& cell : argument->cells()) {
            const auto* number = std::get_if<double>(&cell);
            const std::string text = number != nullptr ? phrase("{}", *number) : toText(cell);
            key += phrase(",{}:{}:{}", cell.index(), text.size(), text);
        }
    }
    return key;
}

/// No result leaves as an infinity, a NaN or −0.
void checkNumbers(const Function& function, Outcome& outcome) {
    Grid& cells = outcome.cells;
    for (std::size_t r = 0; r < cells.rows(); ++r) {
        for (std::size_t c = 0; c < cells.columns(); ++c) {
            auto* number = std::get_if<double>(&cells(r, c));
            if (number == nullptr) continue;
            if (!std::isfinite(*number)) {
                throw Failure(
                    phrase("{} met a number too large or too small to work with. Check the sizes and the "
                           "units of the values given.",
                           function.name));
            }
            if (*number == 0) *number = 0;
        }
    }
}

Outcome evaluate(const Function& function, const Arguments& arguments) {
    Outcome outcome{function.evaluate(arguments), arguments.notes()};
    if (outcome.cells.cells().empty()) throw Failure(phrase("{} has nothing to show for this input.", function.name));
    checkNumbers(function, outcome);
    return outcome;
}

/// Takes the model out of the arguments, and puts a case's name in the place of `*`.
std::shared_ptr<const Analysis> takeModel(const Function& function, std::vector<Argument>& values) {
    if (values.empty() || !values[0]) throw Failure("The model is missing. Give the range of the model table.");
    Grid table = std::move(*values[0]);
    values[0].reset();
    for (std::size_t k = 1; k < std::min(values.size(), function.parameters.size()); ++k) {
        if (function.parameters[k].name != "case" || !values[k] || values[k]->cells().size() != 1) continue;
        Cell& argument = (*values[k])(0, 0);
        if (!namesWholeEnvelope(argument)) break;
        WholeEnvelope whole = withWholeEnvelope(std::move(table), toText(argument));
        argument = std::move(whole.caseName);
        return whole.analysis;
    }
    return analyse(std::move(table));
}

Outcome evaluateOnModel(const Function& function, std::vector<Argument> values) {
    const auto analysis = takeModel(function, values);
    if (function.gives == Function::Gives::Values) return evaluate(function, {function, std::move(values), analysis});

    // A sheet asks for the same table again and again: three times in the lookup-safe form, and once for each INDEX.
    const OutcomeKey key(keyOf(function, values));
    const Arguments arguments(function, std::move(values), analysis);
    return analysis->remember(key, [&] { return RememberedOutcome{evaluate(function, arguments)}; })->copy();
}

Outcome failed(const Function& function, std::vector<Problem> problems) {
    if (function.gives == Function::Gives::Values) return {Grid::single(ErrorValue{}), std::move(problems)};
    std::string line = problems.front().line();
    if (problems.size() > 1) line += phrase(" ({} more: see SA_CHECK.)", problems.size() - 1);
    // Calc repeats a single row or column over a whole array, so the text needs an error value on both sides.
    return {Grid({{std::move(line), ErrorValue{}}, {ErrorValue{}, ErrorValue{}}}), std::move(problems)};
}

}  // namespace

const std::vector<Function>& catalog() {
    static const std::vector<Function> functions = [] {
        std::vector<Function> all;
        for (const auto family :
             {solvingFunctions, diagramFunctions, beamFormulaFunctions, sectionFunctions, archCableFunctions,
              handMethodFunctions, workingFunctions, movingFunctions, plateFunctions, limitFunctions, sheetFunctions}) {
            for (Function& function : family()) all.push_back(std::move(function));
        }
        return all;
    }();
    return functions;
}

const Function* findFunction(std::string_view name) {
    const auto& all = catalog();
    const auto found = std::find_if(all.begin(), all.end(), [&](const Function& f) { return f.name == name; });
    return found == all.end() ? nullptr : &*found;
}

Outcome call(const Function& function, std::vector<Argument> arguments) {
    try {
        if (function.parameters.empty() || function.parameters[0].type != Parameter::Type::Model) {
            return evaluate(function, {function, std::move(arguments), nullptr});
        }
        Outcome outcome = evaluateOnModel(function, std::move(arguments));
        trimCache();
        return outcome;
    } catch (const Failure& failure) {
        trimCache();
        return failed(function, failure.problems());
    } catch (const std::bad_alloc&) {
        clearCache();
        return failed(function, {{.message = "There is not enough memory. Use a smaller model or ask for less."}});
    } catch (const std::exception& error) {
        return failed(function, {{.message = phrase("{} failed unexpectedly ({}). Check the model for values far out "
                                                    "of scale; if there are none, report this as a fault.",
                                                    function.name, error.what())}});
    }
}

}  // namespace sa
