#include <com/sun/star/awt/Size.hpp>
#include <com/sun/star/beans/PropertyAttribute.hpp>
#include <com/sun/star/beans/XPropertyContainer.hpp>
#include <com/sun/star/document/XDocumentPropertiesSupplier.hpp>
#include <com/sun/star/frame/XStorable.hpp>
#include <com/sun/star/io/IOException.hpp>
#include <com/sun/star/sheet/XPrintAreas.hpp>
#include <com/sun/star/ucb/SimpleFileAccess.hpp>
#include <com/sun/star/ui/dialogs/ExecutableDialogResults.hpp>
#include <com/sun/star/ui/dialogs/FilePicker.hpp>
#include <com/sun/star/ui/dialogs/TemplateDescription.hpp>
#include <osl/file.hxx>

#include <boost/algorithm/string/predicate.hpp>

#include <array>

#include "cells/problem.h"
#include "cells/text.h"
#include "commands/commands.h"
#include "commands/placement.h"
#include "commands/styles.h"
#include "sharing/file_names.h"
#include "sharing/freeze.h"
#include "uno/hidden_workbook.h"
#include "uno/identity.h"

namespace sa::addin {
namespace {

namespace dialogs = css::ui::dialogs;
using css::frame::XStorable;

struct Format {
    std::string_view suffix;
    std::string_view title;
    std::string_view filter;
};
constexpr std::array<Format, 2> formats{
    {{".ods", "ODF spreadsheet (.ods)", "calc8"}, {".xlsx", "Excel workbook (.xlsx)", "Calc MS Excel 2007 XML"}}};

const Format* formatOf(const std::string& url) {
    for (const Format& format : formats) {
        if (boost::iends_with(url, format.suffix)) return &format;
    }
    return nullptr;
}

/// The URL itself if it is not of a local file.
std::string pathOf(const std::string& url) {
    rtl::OUString path;
    return osl::FileBase::getSystemPathFromFileURL(toUno(url), path) == osl::FileBase::E_None ? toUtf8(path) : url;
}

void confirmReplacing(const Request& request, const std::string& url) {
    const std::string news = phrase("{} exists.", pathOf(url));
    if (css::ucb::SimpleFileAccess::create(request.context)->exists(toUno(url)) &&
        !request.mayOverwrite(news + " Replace it?")) {
        throw Failure(news + " Choose another name.");
    }
}

std::string pickedFile(const Request& request, const std::string& own) {
    const auto picker =
        dialogs::FilePicker::createWithMode(request.context, dialogs::TemplateDescription::FILESAVE_SIMPLE);
    picker->setTitle("Save a copy for sharing");
    for (const Format& format : formats) picker->appendFilter(toUno(format.title), toUno(phrase("*{}", format.suffix)));
    picker->setCurrentFilter(toUno(formats[0].title));
    if (!own.empty()) picker->setDisplayDirectory(toUno(own.substr(0, own.rfind('/'))));
    picker->setDefaultName(toUno((own.empty() ? "calculation" : stemOf(pathOf(own))) + "-shared"));
    if (picker->execute() != dialogs::ExecutableDialogResults::OK) throw Cancelled{};
    std::string url = toUtf8(picker->getSelectedFiles()[0]);
    if (formatOf(url) == nullptr) {
        // The picker has asked about the name that was typed, not about this one.
        url += formats[picker->getCurrentFilter() == toUno(formats[1].title) ? 1 : 0].suffix;
        confirmReplacing(request, url);
    }
    return url;
}

std::string givenFile(const Request& request) {
    std::string url = request.text("File");
    if (rtl::OUString converted; isFullPath(url)) {
        osl::FileBase::getFileURLFromSystemPath(toUno(url), converted);
        url = toUtf8(converted);
    }
    if (!isUrl(url) || formatOf(url) == nullptr) {
        throw Failure("Give File as a full path or URL that ends in .ods or .xlsx.");
    }
    confirmReplacing(request, url);
    return url;
}

void recordVersion(const Document& document) {
    const auto properties =
        as<css::document::XDocumentPropertiesSupplier>(document)->getDocumentProperties()->getUserDefinedProperties();
    if (!as<css::beans::XPropertySet>(properties)->getPropertySetInfo()->hasPropertyByName(toUno(productName))) {
        properties->addProperty(toUno(productName), css::beans::PropertyAttribute::REMOVABLE, boxed(""));
    }
    setProperty(properties, productName, productVersion());
}

/// From A1 as far as the visible cells and the charts reach.
Area printedArea(const Document& document, int sheet) {
    Area area{sheet};
    for (const Area& part : filledParts(document, wholeSheet(document, sheet))) {
        if (!isColumnShown(document, part)) continue;
        area.rows = std::max(area.rows, part.below());
        area.columns = std::max(area.columns, part.beyond());
    }
    const auto size = [&] { return getProperty<css::awt::Size>(rangeAt(document, area), "Size"); };
    const Area whole = wholeSheet(document, sheet);
    for (const css::awt::Rectangle& drawing : drawingsOn(document, sheet)) {
        while (area.columns < whole.columns && size().Width < drawing.X + drawing.Width) ++area.columns;
        while (area.rows < whole.rows && size().Height < drawing.Y + drawing.Height) ++area.rows;
    }
    return area;
}

/// Calc writes no more than 1,000 rows below the last visible cell into an .xlsx file, which would cut off the points
/// of charts in their hidden columns. A visible cell in the last row keeps them, and a print range keeps it off paper.
void keepHiddenRows(const Document& document) {
    constexpr int rowsWritten = 1000;
    for (int sheet = 0; sheet < sheetCount(document); ++sheet) {
        const Area used = usedArea(document, sheet);
        if (used.rows < rowsWritten) continue;
        const Area printed = printedArea(document, sheet);
        const Area mark = used.part(used.rows - 1, used.columns);
        if (printed.rows >= used.rows || !fitsOnSheet(document, mark)) continue;
        whileUnprotected(document, sheet,
                         [&] { writeCells(document, mark, Grid::single("End of the hidden columns")); });
        const auto printing = as<css::sheet::XPrintAreas>(sheetAt(document, sheet));
        if (!printing->getPrintAreas().hasElements()) setPrintRange(document, printed);
    }
}

}  // namespace

std::string command::saveForSharing(const Request& request) {
    const std::string own = toUtf8(as<XStorable>(request.document)->getLocation());
    std::string url = request.silent ? givenFile(request) : pickedFile(request, own);
    if (url == own || isSameFile(pathOf(url), pathOf(own))) {
        throw Failure("That is the open workbook, whose formulas would be lost. Choose another name.");
    }
    const HiddenWorkbook copy(request.context, request.document);
    if (!copy.document().is())
        throw Failure("Calc could not make a copy. If the workbook has a password, lift that first.");
    const int frozen = freezeResults(request.context, copy.document());
    recordVersion(copy.document());
    if (formatOf(url)->suffix == ".xlsx") keepHiddenRows(copy.document());
    try {
        as<XStorable>(copy.document())->storeToURL(toUno(url), settings({{"FilterName", formatOf(url)->filter}}));
    } catch (const css::io::IOException&) {
        throw Failure(
            phrase("{} could not be written. Check that its folder exists and is yours to write in.", pathOf(url)));
    }
    request.inform(phrase("Saved {}, with {} {} frozen to values. They will not follow changes to the model there.",
                          pathOf(url), frozen, frozen == 1 ? "formula" : "formulas"));
    return url;
}

}  // namespace sa::addin
