#include "calculation/suggestion_lists.h"

#include <com/sun/star/container/XIndexAccess.hpp>
#include <com/sun/star/container/XNameAccess.hpp>
#include <com/sun/star/sheet/TableValidationVisibility.hpp>
#include <com/sun/star/sheet/ValidationAlertStyle.hpp>
#include <com/sun/star/sheet/ValidationType.hpp>
#include <com/sun/star/sheet/XNamedRanges.hpp>
#include <com/sun/star/sheet/XSheetCondition.hpp>
#include <com/sun/star/sheet/XUniqueCellFormatRangesSupplier.hpp>

#include <algorithm>

#include "cells/text.h"
#include "uno/office_version.h"

namespace sa::addin {
namespace {

bool listsDirections(const rtl::OUString& list) {
    return list.startsWith(R"("DOWN";"UP";"LEFT";"RIGHT";"CW";"CCW";"DOWN PROJECTED";)");
}

/// Rather than one that the user has made. It is known by its name or first words, since an .xlsx file keeps nothing
/// else of a quiet list. A new list must be added here.
bool isOwnList(const rtl::OUString& list) {
    return list.indexOf("_model_sections") >= 0 || list.indexOf("_model_cases") >= 0 || listsDirections(list) ||
           list.startsWith(R"("NODE";"SECTION";"PROPERTY";"EI";)") || list.startsWith(R"("PRATT";"HOWE";"WARREN";)") ||
           list.startsWith(R"("HL93 TRUCK";)") || list == R"("PINNED";"FIXED")";
}

/// By its page style; an .xlsx file loses that, so also by the range that is named after the sheet.
bool isOfCalculation(const Document& document, int sheet) {
    if (getProperty<rtl::OUString>(sheetAt(document, sheet), "PageStyle").startsWith("Structural A4")) return true;
    std::string name = sheetName(document, sheet);
    std::replace(name.begin(), name.end(), ' ', '_');
    const auto names = getProperty<Reference<css::sheet::XNamedRanges>>(document, "NamedRanges");
    return names->hasByName(toUno(name.ends_with("_model") ? name : name + "_model"));
}

/// 7.4 does not and 25.2 does. Versions between are untried, and taken to.
bool mayRejectSilently(const Context& context) {
    return !officeVersion(context).starts_with("7.4.");
}

}  // namespace

void offerList(const Document& document, const Area& cells, const std::string& list) {
    const Range range = rangeAt(document, cells);
    const auto validation = getProperty<Reference<css::beans::XPropertySet>>(range, "Validation");
    setProperties(validation, {{"Type", css::sheet::ValidationType_LIST},
                               {"ShowList", css::sheet::TableValidationVisibility::UNSORTED},
                               {"ShowErrorMessage", false}});
    as<css::sheet::XSheetCondition>(validation)->setFormula1(toUno(list));
    setProperty(range, "Validation", validation);
}

std::string nameList(const Document& document, const std::string& name, const std::string& formula) {
    const auto names = getProperty<Reference<css::sheet::XNamedRanges>>(document, "NamedRanges");
    // It may be left from a calculation whose sheets were deleted.
    std::string unused = name;
    for (int number = 2; names->hasByName(toUno(unused)); ++number) unused = phrase("{}_{}", name, number);
    names->addNewByName(toUno(unused), toUno(formula), {}, 0);
    return unused;
}

void keepListsFromLosingEntries(const Context& context, const Document& document, int sheet) {
    constexpr int columnsWithLists = 24;  // Seven at first, and the user may insert more before them.
    if (!isOfCalculation(document, sheet) || !mayRejectSilently(context)) return;
    const Area columns{sheet, 0, 0, wholeSheet(document, sheet).rows, columnsWithLists};
    const auto parts =
        as<css::sheet::XUniqueCellFormatRangesSupplier>(rangeAt(document, columns))->getUniqueCellFormatRanges();
    for (sal_Int32 k = 0; k < parts->getCount(); ++k) {
        const auto cells = as<css::beans::XPropertySet>(parts->getByIndex(k));
        const auto validation = getProperty<Reference<css::beans::XPropertySet>>(cells, "Validation");
        if (getProperty<css::sheet::ValidationType>(validation, "Type") != css::sheet::ValidationType_LIST ||
            getProperty<bool>(validation, "ShowErrorMessage")) {
            continue;
        }
        const rtl::OUString list = as<css::sheet::XSheetCondition>(validation)->getFormula1();
        if (!isOwnList(list)) continue;
        if (listsDirections(list)) {
            setProperty(validation, "Type", css::sheet::ValidationType_ANY);
        } else {
            setProperties(validation, {{"ShowErrorMessage", true},
                                       {"ErrorAlertStyle", css::sheet::ValidationAlertStyle_INFO},
                                       {"ErrorMessage", "That is not in the list. Choose OK to keep it."}});
        }
        setProperty(cells, "Validation", validation);
    }
}

}  // namespace sa::addin
