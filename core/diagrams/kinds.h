#pragma once

#include <string>
#include <vector>

namespace sa {

/// A value of SA_DIAGRAM's `what`.
struct DiagramKind {
    std::string word;   ///< `M`
    std::string title;  ///< `Bending moment`
};

/// The commonest first.
const std::vector<DiagramKind>& diagramKinds();
/// The values of `view`, which only a space model needs.
const std::vector<std::string>& diagramViews();

}  // namespace sa
