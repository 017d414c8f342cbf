#include "functions/arguments.h"
#include "functions/families.h"
#include "functions/result_values.h"
#include "reader/reader.h"
#include "tables/report.h"

namespace sa {
namespace {

using Type = Parameter::Type;

constexpr const char* uniformlyLoadedProp = "SPAN, 8, EI | SUPPORT, A, FIXED | SUPPORT, B, ROLLER | UDL, AB, DOWN, 3";

/// The tables of results, and then the one that needs no solve.
std::vector<std::string> frameSolveTables() {
    std::vector<std::string> names = solvedTableNames();
    names.emplace_back("MODEL");
    return names;
}

Grid frameSolve(const Arguments& arguments) {
    const std::size_t table = arguments.choice(1, 0);
    if (table == solvedTableNames().size()) return writtenOut(arguments.analysis().table());
    return solvedTable(arguments.analysis(), table, arguments.optionalText(2));
}

Grid check(const Arguments& arguments) {
    return checkTable(arguments.analysis());
}

Grid stack(const Arguments& arguments) {
    std::vector<Grid> tables;
    for (std::size_t index = 0; index < arguments.size(); ++index) {
        if (arguments.given(index)) tables.push_back(arguments.cells(index));
    }
    return stackTables(tables);
}

}  // namespace

std::vector<Function> solvingFunctions() {
    return {
        {"SA_FRAMESOLVE",
         "frameSolve",
         "Solves the model and gives a table of results. A plain cell shows a one-line answer.",
         {modelParameter(),
          {"table", Type::Optional,
           "REPORT (default), ENDS, REACTIONS, DISPLACEMENTS, EXTREMES, STATIONS or CHECKS; THRUSTLINE for arches; "
           "CABLES or SEGMENTS for cables; STRESSES or NODESTRESSES for plates; SOIL; PRESTRESS; MODEL for the "
           "model in plain rows.",
           frameSolveTables()},
          {"case", Type::Optional, "The name of a case, combination or envelope. Left out, all are listed."}},
         Function::Gives::Table,
         {uniformlyLoadedProp, R"("ENDS")", -24.0, 2, 4},
         frameSolve},
        {"SA_RESULT",
         "result",
         "One result as a number. Given a range of items or of x, an array of numbers in that shape.",
         {modelParameter(),
          {"quantity",
           Type::Word,
           "Of a node DX, DY, RZ, FX, FY, MZ; of a member N, V, M, DEFLECTION, SLOPE, MI, MJ, MMAX, XMMAX, PRESSURE…; "
           "of a member, a group or all MPEAK, VPEAK, NPEAK, DPEAK, SPANRATIO; of an arch H, HEIGHT; of a cable H, "
           "TMAX, SAG; of a plate SX, VONMISES; of prestress MPRIMARY, MSECONDARY; "
           "INDETERMINACY, ENERGY, COLLAPSE, FREQUENCY or BUCKLING, in which bars with no I stay straight.",
           {"M", "V", "N", "DEFLECTION", "SLOPE", "MMAX", "MMIN", "MPEAK", "DX", "DY", "RZ", "FX", "FY", "MZ"}},
          {"item", Type::Optional, "The name of the node, member, group, cable or plate; or the number of a mode."},
          {"x", Type::Optional, "The distance from end i. Where a diagram steps, the value is the one just after x."},
          {"case", Type::Optional,
           "The case, if the model has several; * is the envelope of all combinations. For a value at one place under "
           "an envelope, a pattern or a moving case, add :MAX or :MIN."}},
         Function::Gives::Values,
         {uniformlyLoadedProp, R"("MMAX";"AB")", 13.5},
         resultValues},
        {"SA_CHECK",
         "check",
         "Lists every error and warning in the model, a row each, below a line that starts with OK, WARNING or ERROR.",
         {modelParameter()},
         Function::Gives::Table,
         {uniformlyLoadedProp, "", "OK"},
         check},
        {"SA_MODEL",
         "model",
         "Stacks ranges into one model, for tables kept side by side or on several sheets.",
         {{"range", Type::Cells, "The first part of the model table."},
          {"more", Type::Rest, "Further parts, in the order in which they are to be read."}},
         Function::Gives::Table,
         {"", R"({"SPAN";8;"EI"};{"SUPPORT";"A";"FIXED"})", "SUPPORT", 2, 1},
         stack},
    };
}

}  // namespace sa
