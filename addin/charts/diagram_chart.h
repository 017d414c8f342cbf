#pragma once

#include <com/sun/star/sheet/XSpreadsheetDocument.hpp>
#include <com/sun/star/table/CellAddress.hpp>
#include <string>

#include "cells/grid.h"

namespace sa::addin {

struct DiagramRequest {
    /// The model as a formula names it from any sheet: `$Frame.$A$1:$F$20`, a range name, or a call of SA_MODEL.
    std::string modelReference;
    Grid model;            ///< Its cells now, from which the chart's shape and the room for its data are judged.
    std::string what;      ///< One of diagramKinds() in diagrams/kinds.h.
    std::string caseName;  ///< May be empty, as may `view`.
    std::string view;
    double scale = 0;                ///< 0: automatic.
    css::table::CellAddress anchor;  ///< Where the chart's top-left corner goes.
    double width = 0;                ///< In millimetres; 0: to suit the structure.
    double height = 0;
};

/// Puts a live chart over the sheet, and the array formula that feeds it in empty columns of the sheet "Diagram data",
/// which is added if need be. No cell is overwritten. Throws Failure, before any change, if the diagram cannot be
/// drawn. The caller makes it one undo step. Gives the chart's name.
std::string insertDiagram(const css::uno::Reference<css::sheet::XSpreadsheetDocument>& document,
                          const DiagramRequest& request);

}  // namespace sa::addin
