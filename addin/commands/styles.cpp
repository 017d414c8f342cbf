#include "commands/styles.h"

#include <com/sun/star/awt/FontWeight.hpp>
#include <com/sun/star/container/XNameContainer.hpp>
#include <com/sun/star/lang/Locale.hpp>
#include <com/sun/star/sheet/CellFlags.hpp>
#include <com/sun/star/sheet/ConditionOperator.hpp>
#include <com/sun/star/sheet/XSheetOperation.hpp>
#include <com/sun/star/style/XStyle.hpp>
#include <com/sun/star/style/XStyleFamiliesSupplier.hpp>
#include <com/sun/star/table/BorderLine2.hpp>
#include <com/sun/star/table/CellAddress.hpp>
#include <com/sun/star/table/CellHoriJustify.hpp>
#include <com/sun/star/table/CellVertJustify2.hpp>
#include <com/sun/star/table/XColumnRowRange.hpp>
#include <com/sun/star/util/XNumberFormatsSupplier.hpp>

namespace sa::addin {
namespace {

namespace table = css::table;

constexpr int darkBlue = 0x1f3864;
constexpr int hundredthsInMillimetre = 100;

/// Leaves a style that exists as the user has it.
std::string provide(const Document& document, std::string_view kind, const std::string& name,
                    std::initializer_list<Setting> look) {
    const std::string family = std::string(kind) + "Styles";
    const auto styles = as<css::container::XNameContainer>(
        as<css::style::XStyleFamiliesSupplier>(document)->getStyleFamilies()->getByName(toUno(family)));
    if (!styles->hasByName(toUno(name))) {
        const auto style = createIn<css::style::XStyle>(document, "com.sun.star.style." + std::string(kind) + "Style");
        styles->insertByName(toUno(name), boxed(style));
        if (kind == "Cell") style->setParentStyle("Default");
        setProperties(style, look);
    }
    return name;
}

Setting rule(std::string_view side, int colour, sal_Int16 width) {
    table::BorderLine2 line;
    line.Color = colour;
    line.OuterLineWidth = width;
    line.LineWidth = width;
    return {side, line};
}

sal_Int32 formatKey(const Document& document, std::string_view code) {
    const auto formats = as<css::util::XNumberFormatsSupplier>(document)->getNumberFormats();
    return code == "General" ? 0 : formats->addNewConverted(toUno(code), {"en", "US", ""}, {});
}

std::string styleName(const Document& document, Style style) {
    const auto named = [&](const std::string& name, std::initializer_list<Setting> look) {
        return provide(document, "Cell", "Structural " + name, look);
    };
    const Setting bold{"CharWeight", css::awt::FontWeight::BOLD};
    const Setting wrapped{"IsTextWrapped", true};
    const Setting middle{"VertJustify", table::CellVertJustify2::CENTER};
    const Setting centred{"HoriJustify", table::CellHoriJustify_CENTER};
    const Setting hairline = rule("BottomBorder", 0xd0d5dd, 9);
    switch (style) {
    case Style::Title:
        return named("Title", {bold, {"CharHeight", 16.0F}, {"CharColor", darkBlue}});
    case Style::Caption:
        return named("Caption", {bold, {"CharHeight", 11.0F}, {"CharColor", darkBlue}});
    case Style::Heading:
        return named("Heading", {bold,
                                 {"CharHeight", 9.0F},
                                 wrapped,
                                 middle,
                                 centred,
                                 {"CellBackColor", 0xdde4ef},
                                 rule("BottomBorder", darkBlue, 18)});
    case Style::Input:
        return named("Input", {hairline, centred, {"CellBackColor", 0xfffdf0}, {"CharColor", 0x0b3d91}});
    case Style::Comment:
        return named("Comment", {hairline, centred, {"CellBackColor", 0xf0f1f3}, {"CharColor", 0x5b6472}});
    case Style::Result:
        return named("Result", {hairline, middle});
    case Style::Sum:
        return named("Sum", {bold, hairline, rule("TopBorder", darkBlue, 18)});
    case Style::Small:
        return named("Small", {{"NumberFormat", formatKey(document, "0.000E+00")}});
    case Style::Text:
        return named("Text", {hairline, middle, wrapped, {"ParaLeftMargin", 150}});
    case Style::Verdict:
        return named("Verdict", {hairline, {"CharHeight", 8.0F}, {"CharColor", 0x5b6472}});
    case Style::Good:
        return named("Good", {{"CellBackColor", 0xc9ebcd}, {"CharColor", 0x0a5214}});
    case Style::Carried:
        return named("Carried", {{"CellBackColor", 0xffe299}, {"CharColor", 0x6b4500}});
    default:
        return named("Wrong", {bold, {"CellBackColor", 0xffc4c4}, {"CharColor", 0xa30000}});
    }
}

Reference<table::XTableColumns> columnsOf(const Document& document, const Area& area) {
    return as<table::XColumnRowRange>(rangeAt(document, area))->getColumns();
}

}  // namespace

void applyStyle(const Document& document, const Area& area, Style style) {
    setProperty(rangeAt(document, area), "CellStyle", styleName(document, style));
}

void clearFormats(const Document& document, const Area& area) {
    as<css::sheet::XSheetOperation>(rangeAt(document, area))
        ->clearContents(css::sheet::CellFlags::HARDATTR | css::sheet::CellFlags::STYLES);
}

void applyConditions(const Document& document, const Area& area,
                     const std::vector<std::pair<std::string, Style>>& conditions) {
    const Range cells = rangeAt(document, area);
    const auto entries = getProperty<Reference<css::sheet::XSheetConditionalEntries>>(cells, "ConditionalFormat");
    entries->clear();
    for (const auto& condition : conditions) {
        entries->addNew(
            settings({{"Operator", css::sheet::ConditionOperator_FORMULA},
                      {"Formula1", condition.first},
                      {"SourcePosition", table::CellAddress(static_cast<sal_Int16>(area.sheet), area.left, area.top)},
                      {"StyleName", styleName(document, condition.second)}}));
    }
    setProperty(cells, "ConditionalFormat", entries);
}

void applyNumberFormat(const Document& document, const Area& area, std::string_view code) {
    setProperty(rangeAt(document, area), "NumberFormat", formatKey(document, code));
}

double columnWidth(const Document& document, const Area& column) {
    const auto first = as<css::beans::XPropertySet>(columnsOf(document, column)->getByIndex(0));
    return static_cast<double>(getProperty<sal_Int32>(first, "Width")) / hundredthsInMillimetre;
}

void setColumnWidths(const Document& document, const Area& columns, double width) {
    setProperty(columnsOf(document, columns), "Width", static_cast<sal_Int32>(width * hundredthsInMillimetre));
}

void printOnA4(const Document& document, int sheet) {
    setProperty(sheetAt(document, sheet), "PageStyle",
                provide(document, "Page", "Structural A4",
                        {{"IsLandscape", true},
                         {"Width", 29700},
                         {"Height", 21000},
                         {"LeftMargin", 1500},
                         {"RightMargin", 1500},
                         {"TopMargin", 1200},
                         {"BottomMargin", 1200},
                         {"HeaderIsOn", false},
                         {"ScaleToPagesX", sal_Int16{1}},
                         {"ScaleToPagesY", sal_Int16{0}}}));
}

}  // namespace sa::addin
