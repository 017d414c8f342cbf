#include <algorithm>
#include <cmath>

#include "reader/rows.h"

namespace sa::reader {
namespace {

double startOf(const Taper& taper) {
    return std::min(taper.a, taper.b);
}
double endOf(const Taper& taper) {
    return std::max(taper.a, taper.b);
}

void orderTapers(Draft& draft, Member& member) {
    std::vector<Taper>& tapers = member.tapers;
    std::sort(tapers.begin(), tapers.end(), [](const Taper& a, const Taper& b) { return startOf(a) < startOf(b); });
    for (std::size_t k = 1; k < tapers.size(); ++k) {
        const Taper& left = tapers[k - 1];
        Taper& right = tapers[k];
        const double gap = startOf(right) - endOf(left);
        const bool facing = left.a < left.b && right.a > right.b;
        const int later = std::max(left.row, right.row);
        const int earlier = std::min(left.row, right.row);
        if (std::abs(gap) <= positionTolerance(member.span)) {
            (right.a < right.b ? right.a : right.b) = endOf(left);
        } else if (gap < 0) {
            draft.report.error(later, 0,
                               phrase("This taper of {} overlaps the one in row {}. Give each its own a and b.",
                                      member.name, earlier));
        } else if (facing && left.section != right.section) {
            draft.report.error(later, 0,
                               phrase("This taper of {} and the one in row {} leave two sections between them. Let "
                                      "them meet, or end both on one section.",
                                      member.name, earlier));
        }
    }
}

void hingeWithin(Draft& draft, Fields& row) {
    const std::size_t index = row.partOfKind(Part::Kind::Member);
    const double x = row.position("the position x", index == none ? Part{} : Part{Part::Kind::Member, index});
    if (std::isnan(x)) return;
    Member& member = draft.structure().members[index];
    if (x == 0 || x == member.span) {
        (x == 0 ? member.releasedI : member.releasedJ) |= hingeReleases(draft.structure());
    } else if (member.bar) {
        row.fail(
            phrase("{} is a bar, so a hinge within it would make a mechanism. Remove the hinge, or make it a "
                   "MEMBER.",
                   member.name));
    } else {
        member.hinges.push_back(x);
    }
}

}  // namespace

Freedoms hingeReleases(const Structure& structure) {
    return Freedoms().set(RZ).set(RY, structure.space);
}

void readHinge(Draft& draft, Fields& row) {
    if (row.has(1)) {
        hingeWithin(draft, row);
    } else if (const std::size_t node = row.node(); node != none) {
        draft.hingedNodes[node] = true;
        draft.hinges.push_back({node, row.row()});
    }
}

std::array<bool, 2> endsIn(Fields& row) {
    static const Vocabulary<unsigned> words{{"I|START", 1}, {"J|END", 2}, {"BOTH", 3}};
    const unsigned ends = row.word("the end", words).value_or(0);
    return {(ends & 1U) != 0, (ends & 2U) != 0};
}

void readRelease(Draft& draft, Fields& row) {
    static const Vocabulary<Freedom> forces{{"M|MZ|MOMENT", RZ}, {"V|VY|SHEAR", DY}, {"N|AXIAL", DX},
                                            {"MY", RY},          {"VZ", DZ},         {"T|MX|TORSION", RX}};
    const std::size_t index = row.partOfKind(Part::Kind::Member);
    const std::array<bool, 2> ends = endsIn(row);
    Freedoms released;
    do {
        const Cell* cell = row.take("the force");
        if (cell == nullptr) break;
        const auto release = [&](std::string_view word) {
            const std::optional<Freedom> force = forces.find(word);
            if (!force) row.failWord("the force", word, forces.words());
            if (force && row.allows(*force)) released.set(*force);
        };
        forEachPart(Key(*cell).text(), " ,;+", release);
    } while (row.has());
    if (released.none() && !row.failed()) row.failWord("the force", "", forces.words());
    if (index == none) return;
    Member& member = draft.structure().members[index];
    if (member.bar) released.reset(RX);
    if (ends[0]) member.releasedI |= released;
    if (ends[1]) member.releasedJ |= released;
}

void readTaper(Draft& draft, Fields& row) {
    const std::size_t index = row.partOfKind(Part::Kind::Member);
    const Part part = index == none ? Part{} : Part{Part::Kind::Member, index};
    Structure& structure = draft.structure();
    Taper taper{sectionIn(draft, row), 0, index == none ? 0 : structure.members[index].span, row.row()};
    if (!row.leftOut()) taper.a = row.position("the position a", part);
    if (!row.leftOut()) taper.b = row.position("the position b", part);
    if (row.failed() || std::isnan(taper.a + taper.b)) return;

    Member& member = structure.members[index];
    if (member.section == none) return;
    const Section& own = structure.sections[member.section];
    const Section& other = structure.sections[taper.section];
    if (std::abs(taper.a - taper.b) <= positionTolerance(member.span)) {
        row.fail("The taper has zero length, as a and b are equal. For a step in the section, use two members.");
    } else if (own.A.has_value() != other.A.has_value()) {
        row.fail(
            phrase("Of sections {} and {}, only one has an area. Give both an A, or neither.", own.name, other.name));
    } else if (draft.isSymbolic(member.section) != draft.isSymbolic(taper.section)) {
        row.fail(
            phrase("{} cannot taper into {}. Make both multiples of EI, or both SECTION rows.", own.name, other.name));
    } else {
        member.tapers.push_back(taper);
    }
}

void readRoll(Draft& draft, Fields& row) {
    const std::size_t index = row.partOfKind(Part::Kind::Member);
    const double degrees = row.number("the angle", quantity::degrees);
    if (row.failed() || degrees == 0) return;
    Member& member = draft.structure().members[index];
    if (!draft.structure().space) {
        row.fail(
            "A section can be rolled only in a space model. Add the row OPTION, SPACE, or give the I that acts "
            "in the plane.");
    } else if (member.shape != Shape::Straight) {
        row.fail(phrase("{} is curved, and only a straight member can be rolled. Remove this row.", member.name));
    } else if (member.roll != 0 && member.roll != degrees) {
        row.fail(phrase("The roll of {} is repeated: it is already {}°. Keep one.", member.name, figure(member.roll)));
    } else {
        member.roll = degrees;
    }
}

void readGirder(Draft& draft, Fields& row) {
    static const Vocabulary<int> counts{{"3|THREE", 3}, {"2|TWO", 2}};
    const std::size_t index = row.partOfKind(Part::Kind::Cable);
    const int hinges = row.word("the number of hinges", counts).value_or(0);
    if (row.failed()) return;
    Cable& cable = draft.model.cables[index];
    if (cable.girderHinges != 0) row.fail(phrase("The girder of cable {} is repeated. Keep one.", cable.name));
    cable.girderHinges = hinges;
}

void completeMembers(Draft& draft) {
    const Freedoms hinge = hingeReleases(draft.structure());
    for (Member& member : draft.structure().members) {
        if (member.i != none && draft.hingedNodes[member.i]) member.releasedI |= hinge;
        if (member.j != none && draft.hingedNodes[member.j]) member.releasedJ |= hinge;
        if (member.hinges.size() > 1) {
            std::vector<double>& hinges = member.hinges;
            std::sort(hinges.begin(), hinges.end());
            const auto same = [&](double a, double b) { return b - a <= positionTolerance(member.span); };
            hinges.erase(std::unique(hinges.begin(), hinges.end(), same), hinges.end());
        }
        if (member.tapers.size() > 1) orderTapers(draft, member);
    }
}

}  // namespace sa::reader
