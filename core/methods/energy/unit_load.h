#pragma once

#include <optional>
#include <string>

#include "analysis/analysis.h"

// The unit-load method, by virtual forces: 1·Δ = ∫ (Mm/EI + Nn/AE + Vv/GAs + Tt/GJ) ds − Σ r·settlement, with capitals
// for the real forces. Hibbeler, Structural Analysis (10th ed., 2018).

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

/// Virtual work, a row for each member, semi-rigid end, spring and settlement. The bottom-right cell is the
/// displacement. The unit load stands on the structure itself, so its forces are those of the indeterminate structure
/// where it is one.
Grid unitLoadTable(const Analysis& analysis, const Combination& combination, const UnitLoad& unit);

/// The same in full: the reactions, each portion's origin, limits, M and m, and each integral. The last row holds the
/// displacement. Any forces in equilibrium with the unit load will do, so it stands on the released structure.
Grid unitLoadSteps(const Analysis& analysis, const Combination& combination, const UnitLoad& unit);

}  // namespace sa::working
