#pragma once

#include "methods/distribution/frame.h"
#include "tables/table.h"

namespace sa::hand {

/// A table with a column of labels, then a column for each of a frame's ends.
class EndTable {
public:
    /// Starts with the headings and any note on axial strain. `mend` tells the user how to ask for a smaller table.
    EndTable(const Frame& frame, std::string_view mend);

    /// A row that is empty but for its label, with a place for each end. Valid as long as the table.
    std::span<double> add(std::string label);
    /// `columns` holds the end for each value, where they are not all the ends in order.
    void add(std::string label, std::span<const double> values, std::span<const std::size_t> columns = {});
    std::size_t size() const { return 1 + lines_.size(); }
    Grid take();

private:
    /// A cell takes five times the room of a number, and a table may have millions.
    struct Line {
        std::string label;
        std::vector<double> values;  ///< NaN where the cell is empty.
    };

    std::string mend_;
    Row headings_;
    std::vector<Line> lines_;
};

/// What every method says of a model that has areas.
inline constexpr const char* axialStrainNote = "Note: axial strain is ignored, although the model has areas";

/// How far some end moments are from the right ones.
struct Convergence {
    /// The slope-deflection equations, solved directly, serve as the measure.
    explicit Convergence(const Frame& frame);

    std::vector<double> moments;
    double size = 0;   ///< The largest moment; if all are zero, the largest on the locked frame.
    double noise = 0;  ///< No iteration need come closer than this.
    bool sways = false;

    bool within(double tolerance, std::span<const double> reached) const;
};

/// "converged", or "up to 0.02 (0.1% of the largest moment) from converged".
std::string distanceText(double distance, double largest);

}  // namespace sa::hand
