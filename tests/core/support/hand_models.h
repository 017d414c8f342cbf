#pragma once

#include <map>
#include <string>

#include "functions/catalog.h"

// Models for the hand methods' tests, in the notation of functions/notation.h. Nodes have one letter.

namespace sa::test::hand {

/// Two spans of 12 with a central 4 on AB and a uniform 1 on BC, fixed at C.
std::string twoSpans(const std::string& supportAtA);
/// Square, of side 8, with fixed feet and 32 down at a quarter of the beam.
extern const std::string swayingPortal;

/// A stable beam with overhangs, free joints, members drawn backwards, every kind of load, and settlement.
std::string randomBeam(unsigned seed);
/// A stable frame: storeys with unequal or raked legs, perhaps a gable, hinges, overhangs, tapers and turned supports.
std::string randomFrame(unsigned seed);
/// Symmetric, but its loads are not.
std::string randomSymmetricFrame(unsigned seed);

using MomentsByEnd = std::map<std::string, double>;

/// By the stiffness method, for a model whose members are named after their nodes.
MomentsByEnd solverMoments(const std::string& model);
double largestMoment(const MomentsByEnd& moments);
/// The numbers in a row of a table that has member ends across the top.
MomentsByEnd rowOf(const Grid& table, std::size_t row);
/// The first row with this label. Throws if there is none.
std::size_t rowLabelled(const Grid& table, const std::string& label);

/// The result of SA_MDCHECK.
Grid verdictsOn(const std::string& model, const Grid& worked, Argument tolerance = {});

}  // namespace sa::test::hand
