#include "methods/common/steps.h"

#include <algorithm>
#include <utility>

#include "cells/text.h"
#include "solver/solution.h"
#include "tables/effect_labels.h"

namespace sa::working {
namespace {

/// Of the sum of the terms' sizes.
constexpr double cancellation = 1e-12;

}  // namespace

void Steps::begin(Row headings) {
    if (!rows_.empty()) rows_.emplace_back();
    add(std::move(headings));
}

void Steps::add(Row row) {
    columns_ = std::max(columns_, row.size());
    rows_.push_back(std::move(row));
}

Grid Steps::finish() && {
    requireTableFits(rows_.size(), columns_, "Show the working for a part of the structure, or use SA_FRAMESOLVE.");
    return Grid(std::move(rows_));
}

void Total::add(double term) {
    sum_ += term;
    size_ += std::abs(term);
}

double Total::value() const {
    return cleaned(sum_, cancellation * size_);
}

void Expression::add(double coefficient, std::string_view symbol) {
    if (coefficient == 0) return;
    if (!text_.empty()) {
        text_ += coefficient < 0 ? " − " : " + ";
    } else if (coefficient < 0) {
        text_ += "−";
    }
    const std::string size = figure(std::abs(coefficient));
    if (symbol.empty()) {
        text_ += size;
        return;
    }
    if (size != "1") text_ += size + " ";
    text_ += symbol;
}

std::string Expression::text() const {
    return text_.empty() ? "0" : text_;
}

std::string signedFigure(double value) {
    Expression constant;
    constant.add(value);
    return constant.text();
}

std::string displacementName(Freedom freedom) {
    return symbolOf({.kind = Effect::Kind::Displacement, .freedom = freedom});
}

std::string reactionName(Freedom freedom) {
    return symbolOf({.kind = Effect::Kind::Reaction, .freedom = freedom});
}

std::string forceName(Freedom freedom) {
    return symbolOf({.kind = Effect::Kind::Member, .along = Along(freedom)});
}

Dimension displacementDimension(Freedom freedom) {
    return freedom < RX ? dimension::length : dimension::rotation;
}

Dimension forceDimension(Freedom freedom) {
    return freedom < RX ? dimension::force : dimension::moment;
}

}  // namespace sa::working
