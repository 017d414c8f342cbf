#pragma once

#include <cstddef>
#include <functional>
#include <memory>
#include <span>
#include <vector>

namespace sa {

/// Takes one dense symmetric block of a sparse matrix: its distinct unknowns, and its values row by row.
using BlockVisitor = std::function<void(std::span<const int> unknowns, std::span<const double> values)>;

/// A symmetric matrix as a sum of dense blocks, which is how elements give it.
struct BlockSum {
    /// For each unknown, a small number shared by the unknowns that have much the same neighbours, such as a node's.
    /// A group's unknowns are consecutive.
    std::vector<int> groups;
    /// Visits every block. Without `withValues` only the unknowns are needed.
    std::function<void(bool withValues, const BlockVisitor&)> visit;
};

/// A supernode: consecutive columns of a Cholesky factor that share their rows, and so are stored as one dense panel.
struct Panel {
    int firstColumn = 0;
    int width = 0;
    int height = 0;  ///< The rows start with the panel's own columns.
    int firstUpdate = 0;
    std::size_t firstRow = 0;
    std::size_t firstValue = 0;
};

/// The rows of an earlier panel that bear on a later one: all from `firstRow` on, of which `reach` are its columns.
struct PanelUpdate {
    int source = 0;
    int firstRow = 0;
    int reach = 0;
};

/// Where the entries of a Cholesky factor lie, in an order that keeps them few.
struct FactorPattern {
    std::vector<int> columnOf;         ///< For each unknown.
    std::vector<int> panelOf;          ///< For each column.
    std::vector<Panel> panels;         ///< Those of each subtree are consecutive, and end with its root.
    std::vector<PanelUpdate> updates;  ///< Those of each panel in turn, by ascending source.
    std::vector<int> rows;             ///< Each panel's in turn, ascending.
    std::size_t valueCount = 0;
    double multiplications = 0;

    std::span<const PanelUpdate> updatesOf(std::size_t panel) const {
        const std::size_t end = panel + 1 < panels.size() ? panels[panel + 1].firstUpdate : updates.size();
        return {updates.data() + panels[panel].firstUpdate, updates.data() + end};
    }
};

/// Symbolic factorisation, in the order of minimum degree or of nested dissection, whichever leaves less work.
/// Throws Failure, before anything large is allocated, if the factor would take too much memory or time.
std::shared_ptr<const FactorPattern> factorPattern(const BlockSum& matrix);

}  // namespace sa
