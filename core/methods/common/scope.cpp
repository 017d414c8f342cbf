#include "methods/common/scope.h"

#include "cells/text.h"

namespace sa::working {

void requireSkeleton(const Analysis& analysis, std::string_view method) {
    const Model& model = analysis.model();
    if (!model.cables.empty()) {
        const Cable& cable = model.cables.front();
        throw Failure(phrase("{} does not treat the hanging cable {}. Use SA_FRAMESOLVE or SA_RESULT for a cable.",
                             method, cable.name),
                      cable.row);
    }
    if (!model.structure.plates.empty()) {
        const Plate& plate = model.structure.plates.front();
        throw Failure(phrase("{} is for members and bars, but {} is a plate. Use SA_FRAMESOLVE, or SA_MATRIX for the "
                             "working.",
                             method, plate.name),
                      plate.row);
    }
    if (model.structure.members.empty()) throw Failure(phrase("{} needs members. Add MEMBER or BAR rows.", method));
    analysis.requireLinear(method);
}

bool isTrussBar(const Structure& structure, const Member& member) {
    Freedoms hinge;
    hinge.set(RZ).set(RY, structure.space);
    const auto isPin = [&](Freedoms released) {
        return released.reset(RX).set(RY, released[RY] && hinge[RY]) == hinge;
    };
    const bool carriesTorsion = structure.space && !member.bar && !member.releasedI[RX] && !member.releasedJ[RX];
    return member.shape == Shape::Straight && member.hinges.empty() && isPin(member.releasedI) &&
           isPin(member.releasedJ) && !carriesTorsion;
}

void requireTruss(const Structure& structure, std::string_view method, std::string_view instead) {
    for (const Member& member : structure.members) {
        if (isTrussBar(structure, member)) continue;
        throw Failure(phrase("{} is for pin-jointed trusses, but {} is not a straight bar pinned at both ends. Write "
                             "it as a BAR, or use {}.",
                             method, member.name, instead),
                      member.row);
    }
}

}  // namespace sa::working
