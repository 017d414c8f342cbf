#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "analysis/analysis.h"

// The member forces that a case's tendons give, in two parts. Its other loads have no share in either.

namespace sa {

enum class PrestressPart : std::uint8_t {
    Primary,    ///< In a member that is free to deform: −P, −P·e′ and −P·e.
    Secondary,  ///< From the reactions by which the structure resists that deformation.
};

struct PrestressQuantity {
    Along along = Along::M;
    PrestressPart part = PrestressPart::Primary;
};

/// MPRIMARY, MSECONDARY and their kin.
std::vector<std::string> prestressWords();
/// Takes folded text.
std::optional<PrestressQuantity> findPrestressQuantity(const std::string& word);

bool hasTendons(const Model& model);
bool hasTendons(const Analysis& analysis, std::size_t caseIndex);

/// Of members' forces only; bounded over the combinations of an envelope. Valid while the analysis lives. Throws
/// Failure for a model with no tendon, and for the secondary part where superposition does not hold.
std::shared_ptr<const Results> prestressResults(const Analysis& analysis, std::size_t caseIndex, PrestressPart part);

}  // namespace sa
