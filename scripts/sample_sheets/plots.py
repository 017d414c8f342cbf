"""Plain XY charts of a table's columns."""

from typing import Any

import uno
from com.sun.star.chart.ChartAxisLabelPosition import OUTSIDE_START
from com.sun.star.chart.ChartAxisMarks import NONE as NO_MARKS
from com.sun.star.chart.ChartLegendPosition import BOTTOM
from com.sun.star.chart.ChartSymbolType import NONE as NO_SYMBOL
from com.sun.star.drawing.FillStyle import NONE as NO_FILL
from com.sun.star.drawing.LineStyle import NONE as NO_LINE

from .area import Area
from .blocks import Plot
from .styles import BLUE

# Colour and width, which differ enough to tell the lines apart in grey.
PENS = [(BLUE, 50), (0xD9822B, 50), (0x000000, 20), (0x9DB8D6, 80), (0x2E7D32, 30), (0x999999, 20)]


def add_plot(sheet: Any, plot: Plot, table: Area, at: Area) -> None:
    name = f"Plot {sheet.Charts.Count + 1}"
    corner = at.on(sheet).Position
    frame = uno.createUnoStruct("com.sun.star.awt.Rectangle", corner.X, corner.Y, at.on(sheet).Size.Width - 20,
                                round(100 * plot.height))
    ranges = tuple(table.part(0, column - 1, table.rows).on(sheet).RangeAddress for column in (plot.x, *plot.y))
    sheet.Charts.addNewByName(name, frame, ranges, True, False)
    sheet.DrawPage.getByIndex(sheet.DrawPage.Count - 1).Anchor = sheet.getCellByPosition(at.left, at.top)

    chart = sheet.Charts.getByName(name).EmbeddedObject
    chart.lockControllers()
    chart.Diagram = chart.createInstance("com.sun.star.chart.XYDiagram")
    chart.Area.LineStyle = NO_LINE
    chart.HasLegend = len(plot.y) > 1
    if chart.HasLegend:
        legend = chart.Legend
        legend.Alignment, legend.CharHeight, legend.FillStyle, legend.LineStyle = BOTTOM, 8.0, NO_FILL, NO_LINE
    if plot.title:
        chart.HasMainTitle = True
        chart.Title.String, chart.Title.CharHeight = plot.title, 9.0
    style_diagram(chart.Diagram, plot)
    series = chart.FirstDiagram.CoordinateSystems[0].ChartTypes[0].DataSeries
    for index, line in enumerate(series):
        line.Color, line.LineWidth = PENS[index % len(PENS)]
    chart.unlockControllers()


def style_diagram(diagram: Any, plot: Plot) -> None:
    if not plot.markers:
        diagram.SymbolType = NO_SYMBOL
    diagram.Wall.FillStyle = NO_FILL
    diagram.YMainGrid.LineColor = 0xE0E0E0
    for letter, title in (("X", plot.x_title), ("Y", plot.y_title)):
        axis = getattr(diagram, f"{letter}Axis")
        axis.CharHeight, axis.LineColor, axis.LabelPosition, axis.Marks = 8.0, 0x000000, OUTSIDE_START, NO_MARKS
        axis.LinkNumberFormatToSource, axis.NumberFormat = False, 0
        if title:
            setattr(diagram, f"Has{letter}AxisTitle", True)
            shape = getattr(diagram, f"{letter}AxisTitle")
            shape.String, shape.CharHeight = title, 8.0
