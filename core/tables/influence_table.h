#pragma once

#include <string>

#include "moving/influence.h"
#include "results/quantities.h"

namespace sa {

/// For headings: "M", "FY", "MJ"; "sagging +"; "Position (along the path) [m]".
std::string nameOf(const Quantity& quantity);
std::string signOf(const Quantity& quantity);
std::string positionHeading(const Model& model, std::string_view name);

/// The influence line of a quantity at one place. `word` is the quantity as typed, for messages.
Line influenceLine(InfluenceLines& lines, const Quantity& quantity, const std::string& word);

/// The ordinate for a load exactly at a position, with round-off cleaned.
double ordinateAt(const Line& line, double position, Approach approach = Approach::Exactly);

/// Ordinates that differ by no more than this make no step. `largest` is the size of the line's largest.
double leastStepOf(const Line& line, double largest);

/// SA_INFLUENCE's table: the line at the stations of each member, and at its steps, peaks and zeros.
Grid influenceTable(const Analysis& analysis, InfluenceLines lines, const Quantity& quantity, const std::string& word);

}  // namespace sa
