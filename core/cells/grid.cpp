#include "cells/grid.h"

#include <algorithm>

#include "cells/large_pages.h"
#include "cells/text.h"

namespace sa {

bool isEmpty(const Cell& cell) {
    const auto* text = std::get_if<std::string>(&cell);
    return text != nullptr ? text->empty() : std::holds_alternative<std::monostate>(cell);
}

std::string toText(const Cell& cell) {
    if (const auto* text = std::get_if<std::string>(&cell)) return *text;
    if (const auto* number = std::get_if<double>(&cell)) return figure(*number, 15);
    return std::holds_alternative<ErrorValue>(cell) ? "an error value" : "";
}

Grid::Grid(std::vector<Row> rows) : rows_(rows.size()) {
    for (const Row& row : rows) columns_ = std::max(columns_, row.size());
    cells_ = inLargePages<Cell>(rows_ * columns_);
    for (std::size_t r = 0; r < rows_; ++r) std::move(rows[r].begin(), rows[r].end(), cells_.data() + r * columns_);
}

Grid Grid::single(Cell cell) {
    Grid grid(1, 1);
    grid(0, 0) = std::move(cell);
    return grid;
}

std::size_t Grid::bytes() const {
    const std::size_t inPlace = std::string().capacity();
    std::size_t total = cells_.size() * sizeof(Cell);
    for (const Cell& cell : cells_) {
        const auto* text = std::get_if<std::string>(&cell);
        if (text != nullptr && text->capacity() > inPlace) total += text->capacity();
    }
    return total;
}

}  // namespace sa
