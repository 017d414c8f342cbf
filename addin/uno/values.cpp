#include "uno/values.h"

#include <algorithm>
#include <cmath>
#include <limits>

namespace sa::addin {
namespace {

using css::uno::Any;

// The smallest sheet of any file format that Calc opens.
constexpr sal_Int32 wholeColumn = 65'536;
constexpr sal_Int32 wholeRow = 256;

// A model is converted afresh for every cell that refers to it, so values are read in place, without operator>>=.
const rtl::OUString& textIn(const Any& value) {
    return *static_cast<const rtl::OUString*>(value.getValue());
}

bool isBlank(const Any& value) {
    return value.getValueTypeClass() == css::uno::TypeClass_STRING && textIn(value).isEmpty();
}

sal_Int32 filledWidth(const css::uno::Sequence<Any>& row) {
    sal_Int32 width = row.getLength();
    while (width > 0 && isBlank(row[width - 1])) --width;
    return width;
}

void assign(std::string& target, const rtl::OUString& text) {
    const sal_Unicode* begin = text.getStr();
    const sal_Unicode* end = begin + text.getLength();
    if (std::all_of(begin, end, [](sal_Unicode unit) { return unit < 0x80; })) {
        for (; begin != end; ++begin) target.push_back(static_cast<char>(*begin));
    } else {
        const rtl::OString bytes = rtl::OUStringToOString(text, RTL_TEXTENCODING_UTF8);
        target.assign(bytes.getStr(), bytes.getLength());
    }
}

/// `cell` starts empty.
void assign(Cell& cell, const Any& value) {
    if (value.getValueTypeClass() == css::uno::TypeClass_STRING) {
        if (!textIn(value).isEmpty()) assign(cell.emplace<std::string>(), textIn(value));
    } else if (double number = 0; (value >>= number) && !std::isnan(number)) {
        cell = number;
    } else {
        cell = ErrorValue{};
    }
}

}  // namespace

rtl::OUString toUno(std::string_view utf8) {
    return utf8.empty() ? rtl::OUString()
                        : rtl::OUString(utf8.data(), static_cast<sal_Int32>(utf8.size()), RTL_TEXTENCODING_UTF8);
}

std::string toUtf8(const rtl::OUString& text) {
    std::string utf8;
    assign(utf8, text);
    return utf8;
}

Any toAny(const Cell& cell) {
    if (const auto* number = std::get_if<double>(&cell); number && std::isfinite(*number)) return Any(*number);
    if (const auto* text = std::get_if<std::string>(&cell)) return Any(toUno(*text));
    if (std::holds_alternative<std::monostate>(cell)) return Any(rtl::OUString());
    return Any(std::numeric_limits<double>::quiet_NaN());
}

Cell toCell(const Any& value) {
    Cell cell;
    assign(cell, value);
    return cell;
}

CellArray toArray(const Grid& grid) {
    CellArray array(static_cast<sal_Int32>(grid.rows()));
    css::uno::Sequence<Any>* rows = array.getArray();
    for (std::size_t row = 0; row < grid.rows(); ++row) {
        rows[row].realloc(static_cast<sal_Int32>(grid.columns()));
        std::transform(grid.row(row).begin(), grid.row(row).end(), rows[row].getArray(), toAny);
    }
    return array;
}

Grid toGrid(const CellArray& array, Trim trim) {
    sal_Int32 rows = array.getLength();
    if (trim == Trim::Always || rows >= wholeColumn) {
        while (rows > 0 && filledWidth(array[rows - 1]) == 0) --rows;
    }
    sal_Int32 columns = 1;
    for (sal_Int32 row = 0; row < rows; ++row) {
        const sal_Int32 width = array[row].getLength();
        if (width <= columns) continue;
        columns = std::max(columns, trim == Trim::Always || width >= wholeRow ? filledWidth(array[row]) : width);
    }
    Grid grid(std::max<sal_Int32>(rows, 1), columns);
    for (sal_Int32 row = 0; row < rows; ++row) {
        const Any* values = array[row].getConstArray();
        const sal_Int32 width = std::min(columns, array[row].getLength());
        for (sal_Int32 column = 0; column < width; ++column) assign(grid(row, column), values[column]);
    }
    return grid;
}

}  // namespace sa::addin
