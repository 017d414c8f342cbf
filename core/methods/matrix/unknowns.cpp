#include "methods/matrix/unknowns.h"

#include <algorithm>
#include <map>

#include "cells/text.h"
#include "methods/common/skeleton.h"
#include "methods/common/steps.h"

namespace sa::working {
namespace {

constexpr std::size_t mostNamed = 6;

/// The unknown that this displacement of a node is, if it is exactly one.
std::optional<int> unknownAlong(const Solver& solver, std::size_t node, const Vector6& direction) {
    std::map<int, double> sum;
    for (const Freedom freedom : solver.structure().freedoms()) {
        if (direction[freedom] == 0) continue;
        for (const Term& term : solver.terms(node, freedom)) sum[term.unknown] += direction[freedom] * term.coefficient;
    }
    std::erase_if(sum, [](const auto& entry) { return std::abs(entry.second) < tieRoundOff; });
    if (sum.size() != 1 || std::abs(sum.begin()->second - 1) > tieRoundOff) return {};
    return sum.begin()->first;
}

/// The directions in which each unknown moves a node, for one that no axis describes: a joint in space to which
/// members are fixed about a skew axis only.
std::map<int, Vector6> directionsAt(const Solver& solver, std::size_t node) {
    std::map<int, Vector6> directions;
    for (const Freedom freedom : solver.structure().freedoms()) {
        for (const Term& term : solver.terms(node, freedom)) directions[term.unknown][freedom] = term.coefficient;
    }
    return directions;
}

void nameOwners(const Solver& solver, std::vector<NamedUnknown>& unknowns) {
    const Structure& structure = solver.structure();
    const auto claim = [&](std::size_t node, const Vector6& direction, const std::string& name) {
        const auto unknown = unknownAlong(solver, node, direction);
        if (unknown && unknowns[*unknown].label.empty()) {
            unknowns[*unknown] = {node, direction, phrase("{} {}", structure.nodes[node].name, name)};
        }
    };
    for (std::size_t node = 0; node < structure.nodes.size(); ++node) {
        for (const Freedom freedom : structure.freedoms()) claim(node, unitAlong(freedom), displacementName(freedom));
    }
    for (const Support& support : structure.supports) {
        for (const Freedom freedom : structure.freedoms()) {
            claim(support.node, turnedAxes(support.angle).toGlobal(unitAlong(freedom)),
                  phrase("{}′", displacementName(freedom)));
        }
    }
    for (std::size_t node = 0; node < structure.nodes.size(); ++node) {
        for (const auto& [unknown, direction] : directionsAt(solver, node)) {
            if (!unknowns[unknown].label.empty()) continue;
            const bool turns = linearPart(direction) == Vector3{};
            const Vector3 axis = turns ? angularPart(direction) : linearPart(direction);
            claim(node, direction,
                  phrase("{} ({}, {}, {})", turns ? "about" : "along", figure(axis.x, 3), figure(axis.y, 3),
                         figure(axis.z, 3)));
        }
    }
}

}  // namespace

std::vector<NamedUnknown> namedUnknowns(const Solver& solver) {
    const Structure& structure = solver.structure();
    std::vector<NamedUnknown> unknowns(solver.unknownCount());
    nameOwners(solver, unknowns);

    std::vector<std::vector<std::string>> equal(unknowns.size());
    std::vector<std::vector<std::string>> moved(unknowns.size());
    for (std::size_t node = 0; node < structure.nodes.size(); ++node) {
        for (const Freedom freedom : structure.freedoms()) {
            const auto terms = solver.terms(node, freedom);
            for (const Term& term : terms) {
                const NamedUnknown& unknown = unknowns[term.unknown];
                const bool own = unknown.node == node && unknown.direction[freedom] != 0;
                if (own || std::abs(term.coefficient) < tieRoundOff) continue;
                const bool same = terms.size() == 1 && std::abs(term.coefficient - 1) < tieRoundOff;
                (same ? equal : moved)[term.unknown].push_back(
                    phrase("{} {}", structure.nodes[node].name, displacementName(freedom)));
            }
        }
    }
    for (std::size_t k = 0; k < unknowns.size(); ++k) {
        std::string& label = unknowns[k].label;
        for (std::size_t e = 0; e < std::min(equal[k].size(), mostNamed); ++e) label += " = " + equal[k][e];
        if (equal[k].size() > mostNamed) label += " = …";
        if (!moved[k].empty()) label += phrase(" (moves {})", listed(moved[k], "and", mostNamed));
    }
    return unknowns;
}

std::size_t fewestUnknowns(const Structure& structure) {
    std::vector<Freedoms> attached(structure.nodes.size());
    const Freedoms translations = Freedoms().set(DX).set(DY).set(DZ, structure.space);
    std::size_t lost = 0;
    for (const Member& member : structure.members) {
        const Freedoms all = Freedoms(translations).set(RZ).set(RX, structure.space).set(RY, structure.space);
        const bool rigid = member.releasedI.none() && member.releasedJ.none() && member.hinges.empty();
        for (const std::size_t node : {member.i, member.j}) attached[node] |= rigid ? all : translations;
        const Section& section = structure.sections[member.section];
        lost += section.rigid ? all.count() : section.A ? 0 : 1;
    }
    for (const Diaphragm& diaphragm : structure.diaphragms) lost += 3 * (diaphragm.nodes.size() - 1);
    for (const Plate& plate : structure.plates) {
        for (std::size_t k = 0; k < plate.corners; ++k) attached[plate.nodes[k]] |= translations;
    }
    for (const Support& support : structure.supports) lost += support.held.count();
    std::size_t count = 0;
    for (const Freedoms& freedoms : attached) count += freedoms.count();
    return count - std::min(count, lost);
}

}  // namespace sa::working
