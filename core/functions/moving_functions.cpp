#include <array>
#include <cmath>

#include "cells/text.h"
#include "cells/words.h"
#include "functions/arguments.h"
#include "functions/families.h"
#include "methods/rolling/rolling_steps.h"
#include "results/undefined.h"
#include "tables/influence_table.h"
#include "tables/moving_tables.h"

namespace sa {
namespace {

using Type = Parameter::Type;

Quantity quantityOf(const Arguments& arguments) {
    const Analysis& analysis = arguments.analysis();
    const Quantity quantity =
        resolveQuantity(analysis, arguments.text(1), arguments.text(2), arguments.optionalNumber(3));
    if (const auto why = whyUndefined(analysis, quantity.effect)) throw Failure(*why);
    return quantity;
}

InfluenceLines linesOf(const Arguments& arguments) {
    const Analysis& analysis = arguments.analysis();
    const std::optional<std::string> name = arguments.optionalText(5);
    return InfluenceLines(analysis, name ? std::optional(analysis.chooseCase(name).index) : std::nullopt);
}

/// These are numbers that other cells compute with, so a failure is an error value and never text.
Grid ordinates(const Arguments& arguments) {
    const Grid& positions = arguments.cells(4);
    Grid cells(positions.rows(), positions.columns());
    std::optional<Line> line;
    try {
        const Quantity quantity = quantityOf(arguments);
        InfluenceLines lines = linesOf(arguments);
        line = influenceLine(lines, quantity, arguments.text(1));
    } catch (const Failure& failure) {
        arguments.note(failure);
        return Grid::single(ErrorValue{});
    }
    for (std::size_t r = 0; r < cells.rows(); ++r) {
        for (std::size_t c = 0; c < cells.columns(); ++c) {
            if (const auto position = plainNumber(positions(r, c))) {
                cells(r, c) = ordinateAt(*line, *position);
            } else if (!isEmpty(positions(r, c))) {
                arguments.note(Failure(phrase("The position '{}' is not a number. Give a distance along the path.",
                                              toText(positions(r, c)))));
                cells(r, c) = ErrorValue{};
            }
        }
    }
    return cells;
}

Grid influence(const Arguments& arguments) {
    if (arguments.given(4)) return ordinates(arguments);
    const Quantity quantity = quantityOf(arguments);
    return influenceTable(arguments.analysis(), linesOf(arguments), quantity, arguments.text(1));
}

Grid moving(const Arguments& arguments) {
    return worstTable(arguments.analysis(), quantityOf(arguments), arguments.optionalText(4));
}

Grid movingSteps(const Arguments& arguments) {
    return working::rollingSteps(arguments.analysis(), quantityOf(arguments), arguments.optionalText(4));
}

Grid envelope(const Arguments& arguments) {
    return envelopeTable(arguments.analysis(), arguments.optionalText(1), arguments.optionalText(2));
}

Grid reversals(const Arguments& arguments) {
    return reversalTable(arguments.analysis(), arguments.optionalText(1));
}

Grid similitude(const Arguments& arguments) {
    /// The powers of the two scales, in the order of the parameter's choices.
    struct Law {
        int length;
        int modulus;
    };
    constexpr std::array<Law, 7> laws{{{-2, 0}, {-1, -1}, {-2, -1}, {1, 0}, {0, 0}, {-2, -1}, {-1, 0}}};
    const Law& law = laws[arguments.choice(0)];
    const double length = arguments.positive(1);
    const double modulus = arguments.positive(2);
    return Grid::single(arguments.positive(3) * std::pow(length, law.length) * std::pow(modulus, law.modulus));
}

constexpr const char* simpleSpan = "SPAN, 10, EI | SUPPORT, A, PINNED | SUPPORT, B, ROLLER";

Parameter quantityParameter() {
    return {"quantity",
            Type::Word,
            "As for SA_RESULT: a node's reaction or displacement (FY, DY), a member's N, V, M, DEFLECTION or SLOPE, an "
            "arch's H, or a girder's H, HANGER, T, V or M.",
            {"M", "V", "N", "FY", "FX", "MZ", "DY", "DX", "RZ", "DEFLECTION", "SLOPE", "H", "HANGER", "T"}};
}

Parameter itemParameter() {
    return {"item", Type::Cells, "The name of the node, member or cable."};
}

Parameter movableCaseParameter() {
    return {"case", Type::Optional,
            "A moving or pattern case, or a combination or envelope that holds one. Left out, all such cases."};
}

}  // namespace

std::vector<Function> movingFunctions() {
    return {
        {"SA_INFLUENCE",
         "influence",
         "The influence line for a unit downward load on the path: positions, ordinates, and the positive and negative "
         "areas. Given positions, only their ordinates.",
         {modelParameter(),
          quantityParameter(),
          itemParameter(),
          {"x", Type::Optional, "The section's distance from end i of the member. A node or a bar needs none."},
          {"positions", Type::Optional,
           "Positions of the load along the path: a number or a range. Off the path the ordinate is 0."},
          {"case", Type::Optional, "The moving case whose ROUTE or wheel lines carry the load, where cases differ."}},
         Function::Gives::Table,
         {"SPAN, 10, EI | SPAN, 10, EI | SUPPORT, A, PINNED | SUPPORT, B, ROLLER | SUPPORT, C, ROLLER",
          R"("FY";"B";;5)", 11.0 / 16},
         influence},
        {"SA_MOVING",
         "moving",
         "The largest and least value under moving or pattern loads, with the section, the train's position and "
         "direction, the equivalent UDL and the forces that act with it.",
         {modelParameter(),
          quantityParameter(),
          itemParameter(),
          {"x", Type::Optional, "The section's distance from end i of the member. Left out, the worst section."},
          movableCaseParameter()},
         Function::Gives::Table,
         {phrase("{} | AXLE, 100, 0 | AXLE, 100, 2", simpleSpan), R"("M";"AB")", 405.0, 2, 2},
         moving},
        {"SA_MOVINGSTEPS",
         "movingSteps",
         "Rolling loads worked as by hand: the influence line, the critical position and its reason, and loads times "
         "ordinates; or the absolute maximum moment, by the resultant.",
         {modelParameter(),
          quantityParameter(),
          itemParameter(),
          {"x", Type::Optional, "The section's distance from end i of the member. Left out, the worst section."},
          {"case", Type::Optional,
           "A moving case, or a combination of one with loads that stand still. Left out, the only moving case."}},
         Function::Gives::Table,
         {phrase("{} | AXLE, 100, 0 | AXLE, 100, 2", simpleSpan), R"("MMAX";"AB")", 405.0, -1, 4},
         movingSteps},
        {"SA_ENVELOPE",
         "envelope",
         "The maximum and minimum diagrams under moving or pattern loads: position, then the largest and least M, V "
         "and N side by side, ready for a chart.",
         {modelParameter(),
          {"member", Type::Optional, "A member, or a cable with a girder. Left out, the whole path."},
          movableCaseParameter()},
         Function::Gives::Table,
         {phrase("{} | AXLE, 100, 0", simpleSpan), "", 250.0, 7, 2},
         envelope},
        {"SA_REVERSALS",
         "reversals",
         "The largest and least axial force in every member under moving or pattern loads, flagging those in which it "
         "reverses.",
         {modelParameter(), movableCaseParameter()},
         Function::Gives::Table,
         {"SECTION, S, 1, 1 | NODE, A, 0, 0 | NODE, B, 4, 0 | NODE, C, 8, 0 | NODE, D, 4, 3 | BAR, AB, A, B, S | "
          "BAR, BC, B, C, S | BAR, AD, A, D, S | BAR, DC, D, C, S | BAR, BD, B, D, S | SUPPORT, A, PINNED | "
          "SUPPORT, C, ROLLER | PATH, AB, BC | AXLE, 60, 0",
          "", 40.0, 2, 2},
         reversals},
        {"SA_SIMILITUDE",
         "similitude",
         "What to multiply a scale model's reading by to get the prototype's, for a linear elastic model with every "
         "dimension to scale.",
         {{"quantity",
           Type::Word,
           "STRESS, DEFLECTION, SLOPE, MOMENT, FORCE, STRAIN or UDL.",
           {"STRESS", "DEFLECTION", "SLOPE", "MOMENT", "FORCE", "STRAIN", "UDL"}},
          {"length scale", Type::Number, "A length of the prototype over the same length of the model."},
          {"modulus scale", Type::Number, "The prototype's elastic modulus over the model's."},
          {"force scale", Type::Number, "A point load on the prototype over the same load on the model."}},
         Function::Gives::Values,
         {"", R"("DEFLECTION";20;10;4000)", 20.0},
         similitude},
    };
}

}  // namespace sa
