#include <cmath>

#include "cells/text.h"
#include "functions/arguments.h"
#include "functions/families.h"
#include "methods/collapse/collapse_steps.h"
#include "model/limits.h"
#include "tables/mode_tables.h"
#include "tables/plastic_tables.h"

namespace sa {
namespace {

using Type = Parameter::Type;

constexpr double defaultModes = 3;

/// STEPS comes last, as the working of a method and no part of the report.
std::vector<std::string> plasticChoices() {
    std::vector<std::string> names = plasticTableNames();
    names.emplace_back("STEPS");
    return names;
}

Grid evaluatePlastic(const Arguments& arguments) {
    const std::size_t table = arguments.choice(1, 0);
    const double wanted = arguments.optionalNonZero(3) ? arguments.positive(3) : 1;
    if (table == plasticTableNames().size()) {
        const Analysis& analysis = arguments.analysis();
        return working::collapseSteps(analysis, analysis.staticCombination(arguments.optionalText(2)), wanted);
    }
    return plasticTable(arguments.analysis(), table, arguments.optionalText(2), wanted);
}

Grid evaluateModes(const Arguments& arguments) {
    const double count = arguments.optionalNonZero(2).value_or(defaultModes);
    if (count < 1 || count > limit::modes || count != std::floor(count)) {
        throw Failure(
            phrase("The argument 'count' is {}. Give a whole number from 1 to {}.", figure(count), limit::modes));
    }
    return modeTable(arguments.analysis(), {ModeRequest::Kind(arguments.choice(1)), static_cast<std::size_t>(count),
                                            arguments.optionalText(3), ModeRequest::Table(arguments.choice(4, 0))});
}

}  // namespace

std::vector<Function> limitFunctions() {
    return {
        {"SA_PLASTIC",
         "plastic",
         "The plastic collapse of a plane beam or frame: its load factor, hinges, mechanism and moments, with proof.",
         {modelParameter(),
          {"table", Type::Optional,
           "REPORT (default) holds all but STEPS. SUMMARY: the load factor and its two bounds. HINGES: in order of "
           "forming. "
           "MECHANISM: the work equation. MOMENTS: at collapse. REQUIRED: the Mp for a load factor. STEPS: the "
           "mechanism method, worked for one case.",
           plasticChoices()},
          {"case", Type::Optional, "The name of a case or combination. Left out: each one whose loads stand still."},
          {"factor", Type::Optional, "The load factor for which REQUIRED and STEPS size Mp. Default 1."}},
         Function::Gives::Table,
         {"SECTION, S, 200e6, 0.01, 2e-4, 90 | SPAN, 6, S | SUPPORT, A, FIXED | SUPPORT, B, FIXED | UDL, AB, DOWN, 10",
          R"("SUMMARY")", 4.0, 2, 1},
         evaluatePlastic},
        {"SA_MODES",
         "modes",
         "The lowest buckling load factors or natural frequencies, with their shapes. Members need no dividing.",
         {modelParameter(),
          {"kind", Type::Word, "BUCKLING or VIBRATION.", {"BUCKLING", "VIBRATION"}},
          {"count", Type::Optional, "How many modes, up to 100. Default 3."},
          {"case", Type::Optional,
           "For BUCKLING, the case or combination that the factor multiplies. Left out: each one whose loads stand "
           "still. For VIBRATION, the case whose axial forces count with OPTION PRELOAD, and that settles which "
           "one-way parts act."},
          {"table",
           Type::Optional,
           "ALL (default). VALUES: the factors, or the frequencies and participating mass. SHAPES: at the nodes. "
           "MEMBERS: shapes along the members. LENGTHS: effective lengths.",
           {"ALL", "VALUES", "SHAPES", "MEMBERS", "LENGTHS"}}},
         Function::Gives::Table,
         {"EI, 100 | SPAN, 10, EI | SUPPORT, A, PINNED | SUPPORT, B, ROLLER | LOAD, B, LEFT, 1", R"("BUCKLING";2)",
          9.86960440109, 2, 2},
         evaluateModes},
    };
}

}  // namespace sa
