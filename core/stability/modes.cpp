#include "stability/modes.h"

#include "cells/text.h"

namespace sa {

const Mode& Modes::mode(std::size_t number) const {
    SA_REQUIRE(number >= 1);
    if (number <= found.size()) return found[number - 1];
    throw Failure(phrase("The structure has only {} {}, and mode {} was asked for. {}", found.size(),
                         found.size() == 1 ? "mode" : "modes", number,
                         compression.empty() ? "Mass spread along members, without OPTION LUMPED, gives any number."
                                             : "Bars buckle between their ends only if their section has an I."));
}

bool staysStraight(const Structure& structure, const Member& member) {
    const Section& section = structure.sections[member.section];
    return !section.rigid && (!section.I || (structure.space && !section.IY));
}

std::size_t Modes::bytes() const {
    return model->bytes() + sizeof(double) * (compression.size() + found.size() * model->size());
}

}  // namespace sa
