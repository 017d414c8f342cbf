#include "charts/chart_series.h"

#include <com/sun/star/awt/FontWeight.hpp>
#include <com/sun/star/chart/DataLabelPlacement.hpp>
#include <com/sun/star/chart/MissingValueTreatment.hpp>
#include <com/sun/star/chart2/DataPointLabel.hpp>
#include <com/sun/star/chart2/RelativePosition.hpp>
#include <com/sun/star/chart2/RelativeSize.hpp>
#include <com/sun/star/chart2/Symbol.hpp>
#include <com/sun/star/chart2/XChartTypeContainer.hpp>
#include <com/sun/star/chart2/XCoordinateSystemContainer.hpp>
#include <com/sun/star/chart2/XDataSeriesContainer.hpp>
#include <com/sun/star/chart2/data/XDataSink.hpp>
#include <com/sun/star/chart2/data/XRangeXMLConversion.hpp>
#include <com/sun/star/drawing/FillStyle.hpp>
#include <com/sun/star/drawing/LineDash.hpp>
#include <com/sun/star/drawing/LineStyle.hpp>

#include "diagrams/page.h"

namespace sa::addin {
namespace {

namespace chart2 = css::chart2;
using css::drawing::LineStyle;
using Series = Reference<chart2::XDataSeries>;

constexpr sal_Int32 black = 0x000000;
constexpr sal_Int32 white = 0xFFFFFF;
constexpr sal_Int32 red = 0xC00000;

struct Stroke {
    sal_Int32 colour;
    sal_Int32 width;  ///< In hundredths of a millimetre.
    LineStyle style = css::drawing::LineStyle_SOLID;
};

/// In the order of drawing::Pen. Width and dashes tell them apart in grey.
constexpr std::array<Stroke, drawing::penCount> strokes{
    {{0x5C8AB8, 14}, {0x707070, 20, css::drawing::LineStyle_DASH}, {black, 18}, {black, 55}, {0x1B4F8F, 32}}};

/// Holds back the chart's redrawing, which would otherwise follow each change.
class Batch {
public:
    explicit Batch(const Chart& chart) : chart_(chart) { chart_->lockControllers(); }
    Batch(const Batch&) = delete;
    Batch& operator=(const Batch&) = delete;
    ~Batch() { chart_->unlockControllers(); }

private:
    Chart chart_;
};

template <typename Interface>
Reference<Interface> create(const Context& context, const std::string& name) {
    return createService<Interface>(context, "com.sun.star.chart2." + name);
}

class SeriesMaker {
public:
    SeriesMaker(const Context& context, const Chart& chart, const Document& document)
        : context_(context), chart_(chart), document_(document) {}

    /// A line through the points whose X are `xs`, and whose Y stand beside them.
    Series line(const Area& xs, const Stroke& stroke) const {
        const Series series = over(xs, xs.part(-1, 1));
        setProperties(series, {{"Color", stroke.colour}, {"LineWidth", stroke.width}, {"LineStyle", stroke.style}});
        if (stroke.style == css::drawing::LineStyle_DASH) setProperty(series, "LineDashName", dashName());
        return series;
    }

    Series discs(const Area& xs, sal_Int32 colour, sal_Int32 diameter) const {
        constexpr sal_Int32 circle = 8;
        const Series series = line(xs, {colour, 0, css::drawing::LineStyle_NONE});
        chart2::Symbol symbol;
        symbol.Style = chart2::SymbolStyle_STANDARD;
        symbol.StandardSymbol = circle;
        symbol.Size = {diameter, diameter};
        symbol.FillColor = symbol.BorderColor = colour;
        setProperty(series, "Symbol", symbol);
        return series;
    }

    /// One point, labelled with the series' name: the only live label that .xlsx keeps too. It would turn labels
    /// taken from categories into 1, 2, 3.
    Series text(const Area& x) const {
        const Series series = over(x, x.part(0, 2));
        chart2::DataPointLabel label;
        label.ShowSeriesName = true;
        setProperties(series, {{"Color", black},
                               {"LineStyle", css::drawing::LineStyle_NONE},
                               {"Label", label},
                               {"LabelPlacement", css::chart::DataLabelPlacement::CENTER},
                               {"TextWordWrap", false},
                               {"CharFontName", "Liberation Sans"},
                               {"CharHeight", 8.0F}});
        return series;
    }

private:
    Reference<chart2::data::XDataSequence> sequence(const Area& cells, std::string_view role) const {
        // Through the file format's notation, since the provider's own follows the user's formula syntax.
        const auto provider = chart_->getDataProvider();
        const rtl::OUString range = as<chart2::data::XRangeXMLConversion>(provider)->convertRangeFromXML(
            toUno(referenceTo(document_, cells, -1)));
        const auto values = provider->createDataSequenceByRangeRepresentation(range);
        setProperties(values, {{"Role", role}, {"IncludeHiddenCells", true}});
        return values;
    }

    Series over(const Area& xs, const Area& name) const {
        const auto x = create<chart2::data::XLabeledDataSequence>(context_, "data.LabeledDataSequence");
        const auto y = create<chart2::data::XLabeledDataSequence>(context_, "data.LabeledDataSequence");
        x->setValues(sequence(xs, "values-x"));
        y->setValues(sequence(xs.part(0, 1, xs.rows), "values-y"));
        y->setLabel(sequence(name, "label"));
        const Series series = create<chart2::XDataSeries>(context_, "DataSeries");
        const std::array both{x, y};
        as<chart2::data::XDataSink>(series)->setData({both.data(), 2});
        return series;
    }

    rtl::OUString dashName() const {
        rtl::OUString name = toUno("Diagram dash");
        const auto table = createIn<css::container::XNameContainer>(chart_, "com.sun.star.drawing.DashTable");
        const css::drawing::LineDash dash(css::drawing::DashStyle_RECT, 1, 120, 0, 0, 80);
        if (!table->hasByName(name)) table->insertByName(name, css::uno::Any(dash));
        return name;
    }

    Context context_;
    Chart chart_;
    Document document_;
};

}  // namespace

void makeBlankPlot(const Context& context, const Chart& chart, drawing::Point size) {
    const Batch batch(chart);
    const auto system = create<chart2::XCoordinateSystem>(context, "CartesianCoordinateSystem2d");
    as<chart2::XChartTypeContainer>(system)->addChartType(create<chart2::XChartType>(context, "ScatterChartType"));
    for (const sal_Int32 dimension : {0, 1}) {
        const auto axis = system->getAxisByDimension(dimension, 0);
        chart2::ScaleData scale = axis->getScaleData();
        scale.Minimum <<= 0.0;
        scale.Maximum <<= dimension == 0 ? size.x : size.y;
        axis->setScaleData(scale);
        setProperty(axis, "Show", false);
        setProperty(axis->getGridProperties(), "Show", false);
    }
    const auto plot = create<chart2::XDiagram>(context, "Diagram");
    as<chart2::XCoordinateSystemContainer>(plot)->addCoordinateSystem(system);
    chart->setFirstDiagram(plot);
    setProperties(plot, {{"MissingValueTreatment", css::chart::MissingValueTreatment::LEAVE_GAP},
                         {"IncludeHiddenCells", true},
                         {"PosSizeExcludeAxes", true},
                         {"RelativePosition", chart2::RelativePosition(0, 0, css::drawing::Alignment_TOP_LEFT)},
                         {"RelativeSize", chart2::RelativeSize(1, 1)}});
    setProperty(chart->getDataProvider(), "IncludeHiddenCells", true);
    setProperties(plot->getWall(),
                  {{"FillStyle", css::drawing::FillStyle_NONE}, {"LineStyle", css::drawing::LineStyle_NONE}});
    setProperties(chart->getPageBackground(), {{"FillColor", white}, {"LineStyle", css::drawing::LineStyle_NONE}});
}

void bindSeries(const Context& context, const Chart& chart, const Document& document, const Feed& feed) {
    const Batch batch(chart);
    const SeriesMaker make(context, chart, document);
    const auto column = [&](std::size_t index) {
        return feed.table.part(1, static_cast<int>(index), feed.table.rows - 1);
    };

    // Calc draws the first series on top.
    std::vector<Series> series;
    // A chart has no hollow marker, so a hinge is a white disc on a black one.
    series.push_back(make.discs(column(drawing::hingeColumn), white, 106));
    series.push_back(make.discs(column(drawing::hingeColumn), black, 176));
    for (std::size_t pen = strokes.size(); pen-- > 0;) series.push_back(make.line(column(2 * pen), strokes[pen]));
    for (std::size_t k = 0; k < drawing::labelRoom(feed.table.rows); ++k) {
        series.push_back(make.text(column(drawing::labelColumn).part(static_cast<int>(k), 0)));
    }
    series.push_back(make.text(feed.notice().corner()));
    setProperties(series.back(), {{"CharColor", red},
                                  {"CharWeight", css::awt::FontWeight::BOLD},
                                  {"LabelFillStyle", css::drawing::FillStyle_SOLID},
                                  {"LabelFillColor", white}});

    const auto system = as<chart2::XCoordinateSystemContainer>(chart->getFirstDiagram())->getCoordinateSystems()[0];
    as<chart2::XDataSeriesContainer>(as<chart2::XChartTypeContainer>(system)->getChartTypes()[0])
        ->setDataSeries({series.data(), static_cast<sal_Int32>(series.size())});
}

}  // namespace sa::addin
