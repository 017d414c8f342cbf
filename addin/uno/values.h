#pragma once

#include <com/sun/star/uno/Any.hxx>
#include <com/sun/star/uno/Sequence.hxx>
#include <rtl/ustring.hxx>

#include <string>
#include <string_view>

#include "cells/grid.h"

// The core's text and cells to and from UNO's.

namespace sa::addin {

using CellArray = css::uno::Sequence<css::uno::Sequence<css::uno::Any>>;

rtl::OUString toUno(std::string_view utf8);
std::string toUtf8(const rtl::OUString& text);

/// An empty cell becomes the empty string, and an error value NaN, which Calc shows as #NUM!.
css::uno::Any toAny(const Cell& cell);
/// The reverse; void, which is how a range's getDataArray gives an error, is an error value too.
Cell toCell(const css::uno::Any& value);

CellArray toArray(const Grid& grid);

enum class Trim {
    Always,        ///< Drop the empty rows at the bottom and the empty columns on the right.
    WholeColumns,  ///< Only from whole columns or rows, since a result may have to match the range's shape.
};
/// At least one cell is left.
Grid toGrid(const CellArray& array, Trim trim);

}  // namespace sa::addin
