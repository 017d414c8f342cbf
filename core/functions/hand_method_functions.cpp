#include "analysis/analysis.h"
#include "functions/arguments.h"
#include "functions/families.h"
#include "methods/hand/methods.h"

namespace sa {
namespace {

using Type = Parameter::Type;

std::shared_ptr<const hand::Frame> frameFor(const Arguments& arguments, std::size_t caseIndex,
                                            std::string_view method) {
    return hand::frameOf(arguments.analysis(), arguments.optionalText(caseIndex), method);
}

hand::MethodOptions optionsIn(const Arguments& arguments, std::size_t index) {
    return arguments.given(index) ? hand::readOptions(arguments.cells(index)) : hand::MethodOptions{};
}

Grid momentDistribution(const Arguments& arguments) {
    const hand::MethodOptions options = optionsIn(arguments, 1);
    return hand::momentDistributionTable(*frameFor(arguments, 2, "Moment distribution"), options);
}

Grid kani(const Arguments& arguments) {
    const hand::MethodOptions options = optionsIn(arguments, 1);
    return hand::kaniTable(*frameFor(arguments, 2, "Kani's method"), options);
}

Grid slopeDeflection(const Arguments& arguments) {
    const auto which = hand::SlopeDeflectionTable(arguments.choice(1, {"EQUATIONS", "UNKNOWNS", "MOMENTS", "ALL"}, 3));
    return hand::slopeDeflectionTable(*frameFor(arguments, 2, "The slope-deflection method"), which);
}

Grid threeMoment(const Arguments& arguments) {
    const auto frame = frameFor(arguments, 1, "The three-moment equation");
    return hand::threeMomentTable(arguments.analysis().model().structure, *frame);
}

}  // namespace

std::vector<Function> handMethodFunctions() {
    const auto table = Function::Gives::Table;
    // Two equal spans under a uniform load have wL²/8 over the middle support.
    const std::string twoSpans =
        "SPAN, 4, EI | SPAN, 4, EI | SUPPORT, A, PINNED | SUPPORT, B, ROLLER | SUPPORT, C, ROLLER | UDL, AB, DOWN, 3 | "
        "UDL, BC, DOWN, 3";
    return {
        {"SA_MOMENTDIST",
         "momentDistribution",
         "Moment distribution, with any sway corrections: a column for each member end, and the end moments in the "
         "last row.",
         {modelParameter(),
          {"options", Type::Optional,
           "Any of: FULL (no 3/4 rule), SEQUENTIAL (one joint at a time), CYCLES n, TOLERANCE 0.5%, SYMMETRIC or "
           "ANTISYMMETRIC (half the structure), HALF (the load split into the two)."},
          caseParameter()},
         table,
         {twoSpans, "", 6.0, -1, 3},
         momentDistribution},
        {"SA_KANI",
         "kani",
         "Kani's iteration: the factors, each cycle's contributions, and the end moments in the last row.",
         {modelParameter(),
          {"options", Type::Optional, "Any of: FULL (no 3/4 rule), CYCLES n, TOLERANCE 0.5%."},
          caseParameter()},
         table,
         {twoSpans, "", 6.0, -1, 3},
         kani},
        {"SA_SDSOLVE",
         "slopeDeflectionSolve",
         "The slope-deflection method: each equation with its numbers, the rotations and sways, and the end moments.",
         {modelParameter(),
          {"table", Type::Optional, "EQUATIONS, UNKNOWNS or MOMENTS. Default: all three."},
          caseParameter()},
         table,
         {twoSpans, R"("MOMENTS")", 6.0, 3, 2},
         slopeDeflection},
        {"SA_THREEMOMENT",
         "threeMoment",
         "Clapeyron's three-moment equations for a continuous beam, and its support moments.",
         {modelParameter(), caseParameter()},
         table,
         {twoSpans, "", -6.0, -2, 2},
         threeMoment},
    };
}

}  // namespace sa
