// SA_MDCHECK. The input's three lines are a model, a table of moment distribution for it, and the further arguments.

#include "support.h"

using namespace sa;
using namespace sa::fuzz;

namespace {

/// The right table for the model, for mutations to spoil.
std::string workedTable(const std::string& model, Random& random) {
    static const std::vector<std::string> methods{"SA_MOMENTDIST", "SA_MOMENTDIST", "SA_KANI"};
    const Grid rows = tableFrom(model);
    if (!isSmall(rows)) return {};
    const Grid table = checkedCall(*findFunction(anyOf(methods, random)), {rows}).cells;
    std::string text;
    for (std::size_t row = 0; row < table.rows(); ++row) {
        for (const Cell& cell : table.row(row)) text += toText(cell).substr(0, 8) + ',';
        text.back() = '|';
    }
    return text;
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    std::string_view text = textOf(data, size);
    const Grid model = tableFrom(takePart(text, '\n'));
    const Grid table = tableFrom(takePart(text, '\n'));
    if (!isSmall(model)) return 0;
    std::vector<Argument> arguments = argumentsFrom(text);
    arguments.insert(arguments.begin(), {model, table});
    const Outcome outcome = checkedCall(*findFunction("SA_MDCHECK"), std::move(arguments));
    require(!outcome.problems.empty() ||
                (outcome.cells.rows() >= table.rows() && outcome.cells.columns() >= table.columns()),
            "every cell of the table has a place for its verdict");
    return 0;
}

extern "C" std::size_t LLVMFuzzerCustomMutator(std::uint8_t* data, std::size_t size, std::size_t capacity,
                                               unsigned seed) {
    static const std::vector<std::string> frames{
        "SPAN,6,EI|SPAN,8,2EI|SPAN,2,EI|SUPPORT,A,FIXED|SUPPORT,B,ROLLER|SUPPORT,C,ROLLER|UDL,BC,DOWN,3|LOAD,D,DOWN,4",
        "SPAN,6,EI|SPAN,6,EI|SUPPORT,A,PINNED|SUPPORT,B,ROLLER|SUPPORT,C,FIXED|POINT,AB,DOWN,9,2|SETTLE,B,DOWN,1",
        "NODE,A,0,0|NODE,B,0,8|NODE,C,8,8|NODE,D,8,0|MEMBER,AB,A,B,EI|MEMBER,BC,B,C,EI|MEMBER,CD,C,D,EI|"
        "SUPPORT,A,FIXED|SUPPORT,D,FIXED|POINT,BC,DOWN,32,2|LOAD,B,CW,5"};
    Random random(seed);
    std::string_view text = textOf(data, size);
    std::string model(takePart(text, '\n'));
    std::string table(takePart(text, '\n'));
    std::string arguments(text);
    const unsigned choice = table.empty() ? 0 : random() % 16;
    if (choice <= 1) {
        model = choice == 0 ? anyOf(frames, random) : mutatedRows(model, random);
        table = workedTable(model, random);
    } else if (choice == 2) {
        model = mutatedRows(model, random);
    } else if (choice == 3) {
        arguments = mutatedArguments(arguments, random);
    } else {
        table = mutatedRows(table, random);
    }
    return storeMutation(model + '\n' + table + '\n' + arguments, data, capacity, random);
}
