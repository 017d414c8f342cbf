#include "cells/text.h"
#include "diagrams/diagram.h"
#include "diagrams/kinds.h"
#include "functions/arguments.h"
#include "functions/families.h"

namespace sa {
namespace {

using namespace drawing;

std::vector<std::string> diagramWords() {
    std::vector<std::string> words;
    words.reserve(diagramKinds().size());
    for (const DiagramKind& kind : diagramKinds()) words.push_back(kind.word);
    return words;
}

Page pageOf(const Arguments& arguments) {
    const std::optional<double> width = arguments.optionalNonZero(5);
    const std::optional<double> height = arguments.optionalNonZero(6);
    const std::optional<double> rows = arguments.optionalNonZero(7);
    Page page;
    if (width || height) {
        page.size = {width.value_or(0), height.value_or(0)};
        if (std::min(page.size->x, page.size->y) < smallestPage || std::max(page.size->x, page.size->y) > largestPage) {
            throw Failure(
                phrase("Give both width and height, from {} to {} mm, or leave both out.", smallestPage, largestPage));
        }
    }
    if (rows) {
        if (*rows < fewestRows || *rows > mostRows || *rows != std::floor(*rows)) {
            throw Failure(phrase("Give rows as a whole number from {} to {}, or leave it out.", fewestRows, mostRows));
        }
        page.rows = static_cast<std::size_t>(*rows);
    }
    return page;
}

Grid diagram(const Arguments& arguments) {
    DiagramOrder order{
        arguments.text(1), arguments.optionalText(2), arguments.optionalNonZero(3), {}, pageOf(arguments)};
    if (order.scale && *order.scale < 0) {
        throw Failure(
            "A negative scale would draw the diagram on the wrong side. Give a positive one, or leave it out.");
    }
    if (arguments.optionalText(4)) order.view = static_cast<View>(arguments.choice(4));
    return diagramTable(arguments.analysis(), order);
}

}  // namespace

std::vector<Function> diagramFunctions() {
    using Type = Parameter::Type;
    return {{
        "SA_DIAGRAM",
        "diagram",
        "The lines and labels of a diagram, as pairs of X and Y columns for an XY chart. Structural > Insert diagram "
        "makes the chart.",
        {modelParameter(),
         {"what", Type::Word,
          "STRUCTURE, LOADS, REACTIONS, M, V, N, DEFLECTION; in space T, MY, VZ; PRESSURE, MPRIMARY, MSECONDARY, "
          "THRUST, "
          "WILLIOT, MECHANISM, "
          "BUCKLING 1, VIBRATION 1; STRESS and its name; INFLUENCE, a quantity, an item and x.",
          diagramWords()},
         caseParameter(),
         {"scale", Type::Optional,
          "The length that stands for a unit of force or moment, or the magnification of movements. Left out, it is "
          "chosen to suit."},
         {"view", Type::Optional, "For a space model: ISOMETRIC (default), ELEVATION, PLAN or SIDE.", diagramViews()},
         {"width", Type::Optional,
          "With height, the size of a chart in mm: the diagram is fitted to it. Left out, coordinates are the "
          "model's."},
         {"height", Type::Optional, "See width."},
         {"rows", Type::Optional,
          "Pads the table to this many rows. Detail is given up to fit them; if they are still too few, the top-left "
          "cell warns."}},
        Function::Gives::Table,
        // The second point of the curve: PL/4 = 9 under the load, drawn below the beam at 0.1 a unit.
        {"SPAN, 6, EI | SUPPORT, A, PINNED | SUPPORT, B, ROLLER | POINT, AB, DOWN, 6, 3", R"("M";;0.1)", -0.9, 3, 10},
        diagram,
    }};
}

}  // namespace sa
