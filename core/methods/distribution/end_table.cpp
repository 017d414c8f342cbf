#include "methods/distribution/end_table.h"

#include <cmath>
#include <limits>

#include "cells/large_pages.h"
#include "cells/text.h"
#include "methods/distribution/equations.h"

namespace sa::hand {

EndTable::EndTable(const Frame& frame, std::string_view mend)
    : mend_(mend), headings_{heading("End moments", "clockwise +", dimension::moment, frame.units)} {
    for (const End& end : frame.ends) headings_.emplace_back(end.name);
    if (frame.hasAreas) add(axialStrainNote);
}

std::span<double> EndTable::add(std::string label) {
    requireTableFits(size() + 1, headings_.size(), mend_);
    lines_.push_back(
        {std::move(label), std::vector<double>(headings_.size() - 1, std::numeric_limits<double>::quiet_NaN())});
    return lines_.back().values;
}

void EndTable::add(std::string label, std::span<const double> values, std::span<const std::size_t> columns) {
    SA_REQUIRE(columns.empty() ? values.size() < headings_.size() : values.size() == columns.size());
    const std::span<double> row = add(std::move(label));
    for (std::size_t k = 0; k < values.size(); ++k) {
        // Infinity reaches the sheet as an error, where NaN would pass for an empty cell.
        row[columns.empty() ? k : columns[k]] =
            std::isnan(values[k]) ? std::numeric_limits<double>::infinity() : values[k] + 0.0;
    }
}

Grid EndTable::take() {
    Grid grid = gridInLargePages(size(), headings_.size());
    for (std::size_t c = 0; c < headings_.size(); ++c) grid(0, c) = std::move(headings_[c]);
    for (std::size_t r = 0; r < lines_.size(); ++r) {
        Line line = std::move(lines_[r]);
        grid(r + 1, 0) = std::move(line.label);
        for (std::size_t e = 0; e < line.values.size(); ++e) {
            if (!std::isnan(line.values[e])) grid(r + 1, e + 1) = line.values[e];
        }
    }
    return grid;
}

Convergence::Convergence(const Frame& frame) {
    const SlopeDeflection equations(frame);
    moments = equations.endMoments();
    const double scale = frame.momentScale();
    noise = tolerances::solved * scale;
    size = largestMagnitude(moments) > tolerances::negligible * scale ? largestMagnitude(moments) : scale;
    for (std::size_t s = 0; s < frame.sways.size(); ++s) {
        const double sway = std::abs(equations.unknowns[equations.joints.size() + s]);
        sways = sways || sway * frame.sways[s].largestFem() > tolerances::solved * size;
    }
}

bool Convergence::within(double tolerance, std::span<const double> reached) const {
    return largestDifference(moments, reached) <= std::max(tolerance * largestMagnitude(moments), noise);
}

std::string distanceText(double distance, double largest) {
    if (distance <= tolerances::negligible * largest) return "converged";
    if (largest == 0) return phrase("up to {} from converged", figure(distance, 2));
    const double percent = 100 * distance / largest;
    return phrase("up to {} ({}% of the largest moment) from converged", figure(distance, distance < 10 ? 2 : 4),
                  figure(percent, percent < 10 ? 2 : 3));
}

}  // namespace sa::hand
