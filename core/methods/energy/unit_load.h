#pragma once

#include <optional>
#include <string>

#include "analysis/analysis.h"

namespace sa::working {

/// A unit force or couple, and the name of the displacement that it measures.
struct UnitLoad {
    Loading loading;
    bool couple = false;
    std::string label;  ///< "DY at B"
};

/// `quantity` is a freedom (DX … RZ) or a direction (DOWN, CW…) at the node `item`. With x, `item` is a member, and
/// DEFLECTION and SLOPE serve too.
UnitLoad unitLoadFor(const Analysis& analysis, const std::string& quantity, const std::string& item,
                     std::optional<double> x);

/// Virtual work, a row for each member, spring and settlement. The bottom-right cell is the displacement. The unit
/// load stands on the structure itself, so its forces are those of the indeterminate structure where it is one.
Grid unitLoadTable(const Analysis& analysis, const Mix& mix, const UnitLoad& unit);

}  // namespace sa::working
