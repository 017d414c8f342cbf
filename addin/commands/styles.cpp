#include "commands/styles.h"

#include <com/sun/star/awt/FontWeight.hpp>
#include <com/sun/star/container/XNameContainer.hpp>
#include <com/sun/star/lang/Locale.hpp>
#include <com/sun/star/sheet/CellFlags.hpp>
#include <com/sun/star/sheet/ConditionOperator.hpp>
#include <com/sun/star/sheet/XHeaderFooterContent.hpp>
#include <com/sun/star/sheet/XPrintAreas.hpp>
#include <com/sun/star/sheet/XSheetCondition.hpp>
#include <com/sun/star/sheet/XSheetConditionalEntry.hpp>
#include <com/sun/star/sheet/XSheetOperation.hpp>
#include <com/sun/star/style/XStyle.hpp>
#include <com/sun/star/style/XStyleFamiliesSupplier.hpp>
#include <com/sun/star/style/XStyleLoader2.hpp>
#include <com/sun/star/table/BorderLine2.hpp>
#include <com/sun/star/table/CellAddress.hpp>
#include <com/sun/star/table/CellHoriJustify.hpp>
#include <com/sun/star/table/CellVertJustify2.hpp>
#include <com/sun/star/table/XColumnRowRange.hpp>
#include <com/sun/star/util/XNumberFormatsSupplier.hpp>

#include <algorithm>
#include <array>

#include "uno/hidden_workbook.h"

namespace sa::addin {
namespace {

namespace table = css::table;

constexpr int darkBlue = 0x1f3864;
constexpr int hundredthsInMillimetre = 100;

Reference<css::container::XNameContainer> stylesOf(const Document& document, std::string_view kind) {
    return as<css::container::XNameContainer>(
        as<css::style::XStyleFamiliesSupplier>(document)->getStyleFamilies()->getByName(
            toUno(std::string(kind) + "Styles")));
}

/// "Beam, page 1 of 3", so that a signed page shows how many go with it.
void writeFooter(const Document& document, const Reference<css::beans::XPropertySet>& pageStyle) {
    const auto footer = getProperty<Reference<css::sheet::XHeaderFooterContent>>(pageStyle, "RightPageFooterContent");
    const auto text = footer->getCenterText();
    text->setString("");
    const auto cursor = text->createTextCursor();
    const auto end = as<css::text::XTextRange>(cursor);
    for (const auto& [words, field] :
         {std::pair("", "SheetName"), std::pair(", page ", "PageNumber"), std::pair(" of ", "PageCount")}) {
        cursor->gotoEnd(false);
        text->insertString(end, toUno(words), false);
        cursor->gotoEnd(false);
        text->insertTextContent(
            end, createIn<css::text::XTextContent>(document, std::string("com.sun.star.text.TextField.") + field),
            false);
    }
    cursor->gotoStart(false);
    cursor->gotoEnd(true);
    setProperty(cursor, "CharHeight", 8.0F);
    setProperties(
        pageStyle,
        {{"RightPageFooterContent", footer}, {"FooterIsOn", true}, {"FooterBodyDistance", 100}, {"FooterHeight", 600}});
}

/// Leaves a style that exists as the user has it.
std::string provide(const Document& document, std::string_view kind, const std::string& name,
                    std::initializer_list<Setting> look, const std::string& parent = "Default") {
    const auto styles = stylesOf(document, kind);
    if (!styles->hasByName(toUno(name))) {
        const auto style = createIn<css::style::XStyle>(document, "com.sun.star.style." + std::string(kind) + "Style");
        styles->insertByName(toUno(name), boxed(style));
        if (kind == "Cell") style->setParentStyle(toUno(parent));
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

/// In the order of Style.
constexpr std::array styleWords{"Title",        "Caption",         "Heading",       "Input",   "Comment", "Result",
                                "Sum",          "Small",           "Text",          "Verdict", "Good",    "Carried",
                                "Wrong",        "Label",           "Entry",         "Note",    "Status",  "Figure",
                                "Name",         "Ruled",           "Header",        "Shaded",  "Typed",   "Decimal",
                                "Good decimal", "Carried decimal", "Wrong decimal", "Hint"};
static_assert(styleWords.size() == static_cast<std::size_t>(Style::Hint) + 1);

std::string cellStyleName(const char* word) {
    return std::string("Structural ") + word;
}

/// Gives its name.
std::string provideStyle(const Document& document, Style style) {
    const auto made = [&](std::initializer_list<Setting> look, const std::string& parent = "Default") {
        return provide(document, "Cell", cellStyleName(styleWords[static_cast<std::size_t>(style)]), look, parent);
    };
    const auto decimal = [&](const std::string& parent) {
        return made({{"NumberFormat", formatKey(document, "0.0###")}}, parent);
    };
    const Setting bold{"CharWeight", css::awt::FontWeight::BOLD};
    const Setting wrapped{"IsTextWrapped", true};
    const Setting middle{"VertJustify", table::CellVertJustify2::CENTER};
    const Setting centred{"HoriJustify", table::CellHoriJustify_CENTER};
    const Setting hairline = rule("BottomBorder", 0xd0d5dd, 9);
    const Setting left{"HoriJustify", table::CellHoriJustify_LEFT};
    const Setting inset{"ParaLeftMargin", 100};
    const Setting small{"CharHeight", 8.0F};
    const Setting grey{"CharColor", 0x5b6472};
    const Setting shrunk{"ShrinkToFit", true};  // Neither clipped nor ###, whatever the value.
    switch (style) {
    case Style::Title:
        return made({bold, {"CharHeight", 16.0F}, {"CharColor", darkBlue}});
    case Style::Caption:
        return made({bold, {"CharHeight", 11.0F}, {"CharColor", darkBlue}});
    case Style::Heading:
        return made({bold,
                     {"CharHeight", 9.0F},
                     wrapped,
                     middle,
                     centred,
                     {"CellBackColor", 0xdde4ef},
                     rule("BottomBorder", darkBlue, 18)});
    case Style::Input:
        return made({hairline, centred, {"CellBackColor", 0xfffdf0}, {"CharColor", 0x0b3d91}});
    case Style::Comment:
        return made({hairline, centred, {"CellBackColor", 0xf0f1f3}, {"CharColor", 0x5b6472}});
    case Style::Result:
        return made({hairline, middle});
    case Style::Sum:
        return made({bold, hairline, rule("TopBorder", darkBlue, 18)});
    case Style::Small:
        return made({{"NumberFormat", formatKey(document, "0.000E+00")}});
    case Style::Text:
        return made({hairline, middle, wrapped, {"ParaLeftMargin", 150}});
    case Style::Verdict:
        return made({hairline, {"CharHeight", 8.0F}, {"CharColor", 0x5b6472}});
    case Style::Good:
        return made({{"CellBackColor", 0xc9ebcd}, {"CharColor", 0x0a5214}});
    case Style::Carried:
        return made({{"CellBackColor", 0xffe299}, {"CharColor", 0x6b4500}});
    case Style::Label:
        return made(
            {small, grey, middle, inset, {"HoriJustify", table::CellHoriJustify_RIGHT}, {"ParaRightMargin", 100}});
    case Style::Entry:
        return made({rule("BottomBorder", 0x8a93a3, 9),
                     middle,
                     shrunk,
                     inset,
                     left,
                     {"CellBackColor", 0xfffdf0},
                     {"CharColor", 0x0b3d91}});
    case Style::Note:
        return made({{"CharHeight", 7.0F}, grey, middle, wrapped, inset});
    case Style::Status:
        return made({small, middle, wrapped, inset});
    case Style::Figure:
        return made({small,
                     middle,
                     shrunk,
                     {"HoriJustify", table::CellHoriJustify_RIGHT},
                     {"NumberFormat", formatKey(document, "0.00;-0.00;0")}});
    case Style::Name:
        return made({small, middle, shrunk, left});
    case Style::Ruled:
        return made({hairline});
    case Style::Header:
        return made({bold, {"CellBackColor", 0xdde4ef}});
    case Style::Shaded:
        return made({grey, {"CellBackColor", 0xf0f1f3}});
    case Style::Typed:
        return made({centred, {"CharColor", 0x0b3d91}});
    case Style::Decimal:
        return decimal("Default");
    case Style::GoodDecimal:
        return decimal(provideStyle(document, Style::Good));
    case Style::CarriedDecimal:
        return decimal(provideStyle(document, Style::Carried));
    case Style::WrongDecimal:
        return decimal(provideStyle(document, Style::Wrong));
    case Style::Hint:
        return made({grey, middle, {"CharHeight", 9.0F}});
    case Style::Wrong:
        break;
    }
    return made({bold, {"CellBackColor", 0xffc4c4}, {"CharColor", 0xa30000}});
}

Reference<table::XTableColumns> columnsOf(const Document& document, const Area& area) {
    return as<table::XColumnRowRange>(rangeAt(document, area))->getColumns();
}

void setConditions(const Document& document, const Area& area, const Conditions& conditions, bool keep) {
    const Range cells = rangeAt(document, area);
    const auto entries = getProperty<Reference<css::sheet::XSheetConditionalEntries>>(rangeAt(document, area.corner()),
                                                                                      "ConditionalFormat");
    std::vector<css::uno::Sequence<css::beans::PropertyValue>> kept;
    for (sal_Int32 k = 0; keep && k < entries->getCount(); ++k) {
        const auto old = as<css::sheet::XSheetCondition>(entries->getByIndex(k));
        kept.push_back(settings({{"Operator", old->getOperator()},
                                 {"Formula1", old->getFormula1()},
                                 {"Formula2", old->getFormula2()},
                                 {"SourcePosition", old->getSourcePosition()},
                                 {"StyleName", as<css::sheet::XSheetConditionalEntry>(old)->getStyleName()}}));
    }
    entries->clear();
    for (const auto& condition : conditions) {
        entries->addNew(
            settings({{"Operator", css::sheet::ConditionOperator_FORMULA},
                      {"Formula1", condition.first},
                      {"SourcePosition", table::CellAddress(static_cast<sal_Int16>(area.sheet), area.left, area.top)},
                      {"StyleName", provideStyle(document, condition.second)}}));
    }
    for (const auto& old : kept) entries->addNew(old);
    setProperty(cells, "ConditionalFormat", entries);
}

}  // namespace

void provideStylesDespiteProtection(const Context& context, const Document& document) {
    bool anyProtected = false;
    for (int sheet = 0; sheet < sheetCount(document); ++sheet)
        anyProtected = anyProtected || isProtected(document, sheet);
    const auto styles = stylesOf(document, "Cell");
    const auto exists = [&](const char* word) { return styles->hasByName(toUno(cellStyleName(word))); };
    if (!anyProtected || std::all_of(styleWords.begin(), styleWords.end(), exists)) return;
    HiddenWorkbook scratch(context);
    for (std::size_t style = 0; style < styleWords.size(); ++style)
        provideStyle(scratch.document(), static_cast<Style>(style));
    scratch.closeAfter([&] {
        as<css::style::XStyleLoader2>(as<css::style::XStyleFamiliesSupplier>(document)->getStyleFamilies())
            ->loadStylesFromDocument(as<css::lang::XComponent>(scratch.document()),
                                     settings({{"OverwriteStyles", false}, {"LoadPageStyles", false}}));
    });
}

void applyStyle(const Document& document, const Area& area, Style style) {
    setProperty(rangeAt(document, area), "CellStyle", provideStyle(document, style));
}

void clearFormats(const Document& document, const Area& area) {
    as<css::sheet::XSheetOperation>(rangeAt(document, area))
        ->clearContents(css::sheet::CellFlags::HARDATTR | css::sheet::CellFlags::STYLES);
}

void applyConditions(const Document& document, const Area& area, const Conditions& conditions) {
    setConditions(document, area, conditions, false);
}

void prependConditions(const Document& document, const Area& area, const Conditions& conditions) {
    setConditions(document, area, conditions, true);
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

void setRowHeights(const Document& document, const Area& rows, double height) {
    nowAndOnRedo(document, [rows, height](const Document& book) {
        setProperty(as<table::XColumnRowRange>(rangeAt(book, rows))->getRows(), "Height",
                    static_cast<sal_Int32>(height * hundredthsInMillimetre));
    });
}

void printOnA4(const Document& document, int sheet, Paper paper) {
    const bool wide = paper == Paper::Wide;
    const bool listing = paper == Paper::Listing;
    const auto pagesWide = static_cast<sal_Int16>(paper == Paper::Upright ? 0 : 1);
    const std::string name = wide ? "Structural A4" : listing ? "Structural A4 listing" : "Structural A4 upright";
    const bool isNew = !stylesOf(document, "Page")->hasByName(toUno(name));
    provide(document, "Page", name,
            {{"IsLandscape", wide},
             {"Width", wide ? 29700 : 21000},
             {"Height", wide ? 21000 : 29700},
             {"LeftMargin", 1500},
             {"RightMargin", 1400},
             {"TopMargin", 1200},
             {"BottomMargin", 1000},
             {"HeaderIsOn", false},
             {"FirstPageNumber", sal_Int16{0}},
             {"PrintGrid", listing},
             {"PrintHeaders", listing},
             pagesWide != 0 ? Setting{"ScaleToPagesX", pagesWide} : Setting{"PageScale", sal_Int16{100}}});
    nowAndOnRedo(document,
                 [sheet, name](const Document& book) { setProperty(sheetAt(book, sheet), "PageStyle", name); });
    if (isNew) writeFooter(document, as<css::beans::XPropertySet>(stylesOf(document, "Page")->getByName(toUno(name))));
}

void setPrintRange(const Document& document, const Area& area) {
    const table::CellRangeAddress address = toAddress(area);
    as<css::sheet::XPrintAreas>(sheetAt(document, area.sheet))->setPrintAreas({&address, 1});
}

}  // namespace sa::addin
