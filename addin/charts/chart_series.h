#pragma once

#include <com/sun/star/chart2/XChartDocument.hpp>

#include "diagrams/point.h"
#include "uno/sheet.h"

namespace sa::addin {

using Chart = Reference<css::chart2::XChartDocument>;

/// The cells that feed a chart: a row with the X, Y and text of a notice, and below it SA_DIAGRAM's table.
struct Feed {
    Area table;

    Area notice() const { return table.part(-1, 0, 1, 3); }
};

/// Makes a chart a bare XY plot that fills its frame, with axes from 0 to `size`.
void makeBlankPlot(const Context& context, const Chart& chart, drawing::Point size);

/// Replaces the plot's series with one for each pen, each label and the notice.
void bindSeries(const Context& context, const Chart& chart, const Document& document, const Feed& feed);

}  // namespace sa::addin
