#include "members/rod.h"

#include "members/integrated_rod.h"
#include "members/straight_rod.h"

namespace sa {

Vector6 complianceOf(const Section& section) {
    const auto inverse = [](std::optional<double> modulus, std::optional<double> property) {
        return modulus && property ? 1 / (*modulus * *property) : 0;
    };
    return {inverse(section.E, section.A),
            inverse(section.G, section.shearArea),
            inverse(section.G, section.shearAreaZ ? section.shearAreaZ : section.shearArea),
            inverse(section.G, section.J),
            inverse(section.E, section.IY),
            inverse(section.E, section.I)};
}

std::shared_ptr<const Rod> makeRod(const Structure& structure, const Member& member) {
    if (member.isPrismatic()) return std::make_shared<StraightRod>(structure, member);
    return makeIntegratedRod(structure, member);
}

}  // namespace sa
