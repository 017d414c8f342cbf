#include "functions/boundary.h"

namespace sa::addin {
namespace {

using css::uno::Any;

Trim trimFor(const Function& function, std::size_t position) {
    return position == 0 && function.parameters[0].type == Parameter::Type::Model ? Trim::Always : Trim::WholeColumns;
}

std::vector<Argument> toArguments(const Function& function, std::initializer_list<Passed> parameters) {
    std::vector<Argument> arguments;
    arguments.reserve(parameters.size());
    const auto add = [&](const Any& value) { arguments.push_back(toArgument(function, arguments.size(), value)); };
    for (const Passed& parameter : parameters) {
        if (const auto* array = std::get_if<const CellArray*>(&parameter)) {
            arguments.emplace_back(toGrid(**array, trimFor(function, arguments.size())));
        } else if (const auto* value = std::get_if<const Any*>(&parameter)) {
            add(**value);
        } else {
            for (const Any& further : *std::get<const css::uno::Sequence<Any>*>(parameter)) add(further);
        }
    }
    return arguments;
}

}  // namespace

Argument toArgument(const Function& function, std::size_t position, const Any& value) {
    if (!value.hasValue()) return std::nullopt;
    if (CellArray array; value >>= array) return toGrid(array, trimFor(function, position));
    return Grid::single(toCell(value));
}

Any toResult(const Function& function, const Outcome& outcome) {
    const Grid& cells = outcome.cells;
    if (function.gives == Function::Gives::Values) {
        return cells.cells().size() == 1 ? toAny(cells(0, 0)) : Any(toArray(cells));
    }
    // Calc repeats a single row or column over the whole array, which would put the ERROR line where numbers are due.
    if (!outcome.problems.empty() && cells.cells().size() == 1) {
        return Any(toArray(Grid({{cells(0, 0), ErrorValue{}}, {ErrorValue{}, ErrorValue{}}})));
    }
    return Any(toArray(cells));
}

Any answer(const Function& function, std::initializer_list<Passed> parameters) noexcept {
    try {
        return toResult(function, call(function, toArguments(function, parameters)));
    } catch (...) {
        // Memory ran out in the conversion; this value needs next to none.
        return toAny(ErrorValue{});
    }
}

}  // namespace sa::addin
