#pragma once

#include <string>
#include <vector>

#include "cells/grid.h"

namespace sa::working {

/// A table that adds up: a row for each part of a structure, with columns of data and columns of terms. Columns that
/// nothing was entered in are left out, and so are terms that are 0 throughout. The bottom-right cell is the sum of all
/// the terms.
class Ledger {
public:
    using Column = std::size_t;

    explicit Ledger(std::string firstHeading) : firstHeading_(std::move(firstHeading)) {}

    Column data(std::string heading);
    /// `kept`: shown even if it is 0 throughout.
    Column terms(std::string heading, bool kept = false);

    void beginRow(std::string name);
    void enter(Column column, Cell value);

    /// With several columns of terms, a last one headed `sumHeading` adds each row up.
    Grid finish(const std::string& sumHeading, const std::string& sumLabel) const;

private:
    struct Entries {
        std::string heading;
        bool isTerm = false;
        bool shown = false;
        std::vector<Cell> cells;  ///< Up to the last row that has one.
    };

    std::string firstHeading_;
    std::vector<std::string> names_;
    std::vector<Entries> columns_;
};

}  // namespace sa::working
