#pragma once

#include <com/sun/star/awt/Rectangle.hpp>

#include <string>

#include "commands/model_source.h"

// Where a command puts what it inserts.

namespace sa::addin {

/// Where the user wants it.
class Target {
public:
    /// `address` is a cell as seen from the active sheet. If it is empty, the first free place to the right of the
    /// model.
    Target(const Request& request, const ModelSource& model, const std::string& address);

    static Field field();

    int sheet() const { return start_.sheet; }
    /// For something that covers no cell for good, such as a chart.
    Area place(int rows, int columns) const;
    /// As place, for cells that are to be written; asks before giving filled ones. Throws Failure or Cancelled.
    Area claim(int rows, int columns) const;

private:
    const Request& request_;
    std::vector<Area> model_;
    Area start_;
    bool automatic_;
};

/// Where charts and pictures lie, in hundredths of a millimetre.
std::vector<css::awt::Rectangle> drawingsOn(const Document& document, int sheet);
/// Throws a Failure if the sheet is protected.
void requireUnprotected(const Document& document, int sheet);
bool hasMergedCells(const Document& document, const Area& area);
/// What must go before `area` can be written: its filled parts, and the whole of each array that reaches into it.
std::vector<Area> obstacles(const Document& document, const Area& area);
/// "H2:K9 and M1"
std::string namesOf(const Document& document, const std::vector<Area>& areas, int fromSheet);
/// Clears the obstacles.
void makeRoom(const Document& document, const Area& area);

}  // namespace sa::addin
