#include <algorithm>
#include <cmath>

#include "members/straight_rod.h"
#include "model/taper.h"
#include "reader/rows.h"

namespace sa::reader {
namespace {

using Kind = MemberLoad::Kind;
using Measure = MemberLoad::Measure;

/// The member or cable that a load stands on.
Part carrierIn(Fields& row) {
    const Part part = row.part();
    if (part.kind == Part::Kind::Member || part.kind == Part::Kind::Cable) return part;
    row.failWrongKind(part, "member or cable");
    return {};
}

void checkDirection(Fields& row, const Direction& direction, Kind kind, Part part) {
    const bool isCouple = kind == Kind::Couple || kind == Kind::DistributedCouple;
    if (part.kind == Part::Kind::Cable && kind != Kind::Couple && (direction.freedom != DY || direction.local)) {
        row.fail("A cable takes only vertical forces, as the theory of the hanging cable assumes. Use DOWN or UP.");
    } else if (part.kind == Part::Kind::Cable && isCouple && direction.freedom % 3 != DZ) {
        row.fail("A cable's girder takes couples only in its own plane. Use CW or CCW.");
    } else if (isCouple && !direction.turns() && !direction.signedAxis) {
        row.fail("A couple turns: its direction is CW, CCW, or an axis such as RZ. For a force, use POINT.");
    } else if (!isCouple && direction.turns()) {
        row.fail(phrase("{} is a force: its direction is DOWN, UP, LEFT, RIGHT or an axis. For a moment, use COUPLE.",
                        row.keyword()));
    } else if (direction.projected && (kind != Kind::Distributed || direction.local)) {
        row.fail("PROJECTED is for distributed forces in a global direction. Leave it out.");
    } else {
        row.allows(isCouple ? static_cast<Freedom>(RX + direction.freedom % 3) : direction.freedom);
    }
}

/// How a torque divides between the ends of a member depends on its stiffness in torsion.
void checkTorque(Draft& draft, Fields& row, const MemberLoad& load) {
    constexpr double acrossMember = 1e-9;  // A cosine below this is round-off.
    const Structure& structure = draft.structure();
    const Member& member = structure.members[load.member];
    if (row.failed() || !(member.span > 0) || member.i == none || member.j == none || member.section == none) return;
    const Section& section = structure.sections[member.section];
    const bool pinEnded = member.shape == Shape::Straight && member.releasedI[RZ] && member.releasedJ[RZ];
    const bool twists = !member.bar && (!pinEnded || section.rigid || (section.G && section.J));
    if (twists || !(std::abs(localDirection(load, structure.chordAxes(member)).x) > acrossMember)) return;
    row.fail(phrase(
        "This load twists {}, which carries no torque. {}", member.name,
        member.bar ? "Make it a MEMBER instead of a BAR." : phrase("Give section {} a G and a J.", section.name)));
}

/// Reads the direction. One that turns makes a distributed load a couple.
MemberLoad startLoad(Draft& draft, Fields& row, Kind kind, Part part) {
    MemberLoad load{.member = part.index, .kind = kind, .row = row.row()};
    const std::optional<Direction> direction = row.direction();
    if (!direction) return load;
    if (kind == Kind::Distributed && direction->turns()) load.kind = Kind::DistributedCouple;
    checkDirection(row, *direction, load.kind, part);
    load.direction = direction->vector();
    load.local = direction->local;
    const bool onCable = part.kind == Part::Kind::Cable;
    if (direction->projected && !onCable) {
        load.measure = Measure::Projected;
    } else if (onCable || (part.kind == Part::Kind::Member && draft.structure().members[part.index].isArch())) {
        load.measure = Measure::Horizontal;
    }
    if (load.kind == Kind::DistributedCouple && part.kind == Part::Kind::Member) checkTorque(draft, row, load);
    return load;
}

double spanOf(Draft& draft, Part part) {
    if (part.kind == Part::Kind::Member) return draft.structure().members[part.index].span;
    return part.kind == Part::Kind::Cable ? draft.model.cables[part.index].span : std::nan("");
}

void add(Draft& draft, Part part, const MemberLoad& load) {
    Loading& loading = draft.loadCase().loading;
    (part.kind == Part::Kind::Cable ? loading.onCables : loading.onMembers).push_back(load);
}

void readDistributed(Draft& draft, Fields& row, bool uniform) {
    const Part part = carrierIn(row);
    MemberLoad load = startLoad(draft, row, Kind::Distributed, part);
    const Quantity& intensity = load.kind == Kind::Distributed ? quantity::intensity : quantity::momentPerLength;
    load.value = row.number(uniform ? "the intensity w" : "the intensity w1", intensity);
    load.endValue = uniform ? load.value : row.number("the intensity w2", intensity);
    load.a = row.leftOut() ? 0 : row.position("the start a", part);
    load.b = row.leftOut() ? spanOf(draft, part) : row.position("the end b", part);
    if (load.b <= load.a) {
        row.fail(
            phrase("The load runs from {} to {}, so it has no length. Its end b must lie beyond its start a; "
                   "leave both empty for the whole member.",
                   figure(load.a, 10), figure(load.b, 10)));
    }
    add(draft, part, load);
}

void requireProperty(Fields& row, const std::string& owner, const std::optional<double>& value, const char* key) {
    if (value) return;
    row.fail(phrase("This temperature needs the {} of {}, which has none. Add a row such as PROPERTY, {}, {}, value.",
                    key, owner, owner, key));
}

void heatPlates(Draft& draft, Fields& row, Part part, double rise) {
    const bool isMesh = part.kind == Part::Kind::Mesh;
    const std::size_t first = isMesh ? draft.meshes[part.index].firstPlate : part.index;
    const std::size_t end = isMesh ? draft.meshes[part.index].endPlate : first + 1;
    if (first == end || !draft.maySpread(end - first, row.row())) return;
    const std::size_t section = draft.structure().plates[first].section;
    if (section == none) return;
    requireProperty(row, draft.structure().sections[section].name, draft.structure().sections[section].alpha, "ALPHA");
    for (std::size_t plate = first; plate < end; ++plate) {
        draft.loadCase().loading.onPlates.push_back(
            {.plate = plate, .kind = PlateLoad::Kind::Temperature, .value = rise, .row = row.row()});
    }
}

void checkHeatedMember(Draft& draft, Fields& row, const Member& member, bool acrossY, bool acrossZ) {
    const auto check = [&](std::size_t index) {
        if (index == none || row.failed()) return;
        const Section& section = draft.structure().sections[index];
        requireProperty(row, section.name, section.alpha, "ALPHA");
        if (acrossY) requireProperty(row, section.name, section.depth, "DEPTH");
        if (acrossZ) requireProperty(row, section.name, section.width, "WIDTH");
    };
    check(member.section);
    if (!draft.maySpread(member.tapers.size(), row.row())) return;
    for (const Taper& taper : member.tapers) check(taper.section);
}

Vector6 componentsIn(Draft& draft, Fields& row) {
    Vector6 value{};
    value[DX] = row.number("Fx", quantity::force);
    value[DY] = row.number("Fy", quantity::force);
    value[RZ] = row.numberOr(0, "Mz", quantity::moment);
    if (draft.structure().space && std::abs(value[RZ]) > 0) {
        row.warn(
            "The third number of a LOAD is the moment Mz, in space too. For a force along Z, write LOAD, node, Z, "
            "value.");
    }
    return value;
}

}  // namespace

void readNodeLoad(Draft& draft, Fields& row) {
    NodeLoad load{row.node(), {}, row.row()};
    const Restraint* restraint = load.node == none ? nullptr : &draft.restraints[load.node];
    if (restraint != nullptr && !draft.usedNodes[load.node] && restraint->support == none && restraint->sprung.none() &&
        !draft.report.hasErrors()) {
        row.fail(
            phrase("Nothing joins or holds node {}, so under this load it is a mechanism. End a member on it, or "
                   "put the load on the member with POINT.",
                   draft.structure().nodes[load.node].name));
    }
    if (row.has() && isValue(row.peek())) {
        load.value = componentsIn(draft, row);
    } else if (const std::optional<Direction> direction = row.direction()) {
        if (direction->local || direction->projected) {
            row.fail(
                "A node has no local axes or length, so its load cannot be LOCAL or PROJECTED. Use a global "
                "direction.");
        } else {
            row.allows(direction->freedom);
        }
        const Quantity& kind = direction->turns() ? quantity::moment : quantity::force;
        load.value[direction->freedom] = direction->sign * row.number("the load", kind);
    } else {
        row.skip(2);
    }
    draft.loadCase().loading.onNodes.push_back(load);
}

void readPointLoad(Draft& draft, Fields& row) {
    const Part part = carrierIn(row);
    MemberLoad load = startLoad(draft, row, Kind::Point, part);
    load.value = row.number("the load P", quantity::force);
    load.a = load.b = row.position("the position a", part);
    add(draft, part, load);
}

void readUniformLoad(Draft& draft, Fields& row) {
    readDistributed(draft, row, true);
}

void readVaryingLoad(Draft& draft, Fields& row) {
    readDistributed(draft, row, false);
}

void readCouple(Draft& draft, Fields& row) {
    const Part part = carrierIn(row);
    MemberLoad load = startLoad(draft, row, Kind::Couple, part);
    load.value = row.number("the moment M", quantity::moment);
    load.a = load.b = row.position("the position a", part);
    if (part.kind == Part::Kind::Member) {
        const Member& member = draft.structure().members[part.index];
        const double tolerance = positionTolerance(member.span);
        const auto hinge = std::lower_bound(member.hinges.begin(), member.hinges.end(), load.a - tolerance);
        if (hinge != member.hinges.end() && *hinge <= load.a + tolerance) {
            row.fail(
                phrase("The couple is exactly at a hinge of {}, so it could act on either side. Move it a little "
                       "to the side that it turns.",
                       member.name));
        }
    }
    add(draft, part, load);
}

void readTemperature(Draft& draft, Fields& row) {
    const Part part = row.part();
    MemberLoad load{.member = part.index, .kind = Kind::Temperature, .b = spanOf(draft, part), .row = row.row()};
    load.value = (row.has(1) || row.has(2)) && row.leftOut() ? 0 : row.number("the rise", quantity::temperature);
    load.endValue = row.numberOr(0, "the gradient", quantity::temperature);
    // Text here is left as a cell too many, which is how a note beside the row is known.
    const bool hasLastCell = row.has() && isValue(row.peek());
    const double gradientZ = hasLastCell ? row.number("the gradient across z", quantity::temperature) : 0;
    const bool acrossY = std::abs(load.endValue) > 0;
    const bool acrossZ = std::abs(gradientZ) > 0;
    if (part.kind == Part::Kind::Unknown) return;
    if (part.kind == Part::Kind::Member) {
        if (acrossZ) row.allows(RY);
        checkHeatedMember(draft, row, draft.structure().members[part.index], acrossY, acrossZ);
        add(draft, part, load);
        if (acrossZ) {
            add(draft, part,
                {.member = part.index, .kind = Kind::GradientZ, .value = gradientZ, .b = load.b, .row = load.row});
        }
    } else if (acrossY || acrossZ) {
        row.fail(
            phrase("Only a member takes a gradient of temperature, and {} is none. Leave it out.", draft.nameOf(part)));
    } else if (part.kind == Part::Kind::Cable) {
        requireProperty(row, draft.nameOf(part), draft.model.cables[part.index].alpha, "ALPHA");
        add(draft, part, load);
    } else {
        heatPlates(draft, row, part, load.value);
    }
}

void readMisfit(Draft& draft, Fields& row) {
    const Part part = carrierIn(row);
    MemberLoad load{.member = part.index, .kind = Kind::Misfit, .b = spanOf(draft, part), .row = row.row()};
    load.value = row.number("the excess", quantity::length);
    add(draft, part, load);
}

namespace {

constexpr Vector3 down{0, -1, 0};

/// Spells self-weight out as loads, and notes what has no WEIGHT.
class Weighing {
public:
    Weighing(Draft& draft, double factor, const Vector3& direction, int row)
        : draft_(draft),
          structure_(draft.structure()),
          loading_(draft.loadCase().loading),
          factor_(factor),
          direction_(direction),
          row_(row),
          noted_(structure_.sections.size()) {}

    void run() {
        for (std::size_t k = 0; k < structure_.members.size(); ++k) weighMember(k);
        for (std::size_t k = 0; k < structure_.plates.size(); ++k) {
            const double weight = weightOf(structure_.plates[k].section);
            if (weight == 0) continue;
            loading_.onPlates.push_back({k, PlateLoad::Kind::Body, 0, direction_, weight, weight, row_});
        }
        for (std::size_t k = 0; k < draft_.model.cables.size(); ++k) {
            const Cable& cable = draft_.model.cables[k];
            if (!draft_.cableWeights[k]) weightless_.push_back(cable.name);
            const double weight = factor_ * draft_.cableWeights[k].value_or(0);
            add(loading_.onCables, k, 0, cable.span, weight, weight);
        }
    }

    const std::vector<std::string>& weightless() const { return weightless_; }

private:
    double weightOf(std::size_t index) {
        if (index == none) return 0;
        const Section& section = structure_.sections[index];
        if (!section.weight && !noted_[index]) weightless_.push_back(section.name);
        noted_[index] = true;
        return factor_ * section.weight.value_or(0);
    }

    void add(std::vector<MemberLoad>& loads, std::size_t member, double a, double b, double atA, double atB) const {
        if (!(b > a) || (atA == 0 && atB == 0)) return;
        loads.push_back({member, MemberLoad::Kind::Distributed, direction_, false, MemberLoad::Measure::Length, atA,
                         atB, a, b, row_});
    }

    void weighMember(std::size_t index) {
        const Member& member = structure_.members[index];
        weightOf(member.section);  // Noted even if the member's row is faulty, and so it has no stretch.
        forEachSectionStretch(member, [&](const SectionStretch& stretch) {
            const double atA = weightOf(stretch.atA);
            add(loading_.onMembers, index, stretch.a, stretch.b, atA, weightOf(stretch.atB));
        });
    }

    Draft& draft_;
    const Structure& structure_;
    Loading& loading_;
    double factor_;
    Vector3 direction_;
    int row_;
    std::vector<bool> noted_;
    std::vector<std::string> weightless_;
};

Vector3 gravityIn(Draft& draft, Fields& row) {
    const std::optional<Direction> direction = row.leftOut() ? std::nullopt : row.direction();
    if (!direction) return down;
    if (direction->turns() || direction->local || direction->projected) {
        row.fail(
            "Self-weight is a force along one global axis. Use DOWN, UP, LEFT, RIGHT, or an axis such as X or -Z.");
    } else if (row.allows(direction->freedom) && direction->freedom != DY) {
        const auto& weights = draft.cableWeights;
        const auto heavy =
            std::find_if(weights.begin(), weights.end(), [](const auto& weight) { return weight > 0.0; });
        if (heavy != weights.end()) {
            row.fail(
                phrase("Cable {} takes only vertical forces, so its weight cannot act this way. Give it WEIGHT 0, "
                       "or put it in a model of its own.",
                       draft.model.cables[heavy - weights.begin()].name));
        }
    }
    return direction->vector();
}

}  // namespace

void readSelfWeight(Draft& draft, Fields& row) {
    const bool startsWithDirection = row.has() && !row.has(1) && parseDirection(Key(row.peek()).text());
    const double factor = startsWithDirection ? 1 : row.numberOr(1, "the factor", quantity::ratio);
    const Vector3 direction = gravityIn(draft, row);
    const Structure& structure = draft.structure();
    std::size_t parts = structure.plates.size() + structure.sections.size() + draft.model.cables.size();
    for (const Member& member : structure.members) parts += 1 + 2 * member.tapers.size();
    if (row.failed() || !draft.maySpread(parts, row.row())) return;

    Weighing weighing(draft, factor, direction, row.row());
    weighing.run();
    const std::vector<std::string>& weightless = weighing.weightless();
    if (weightless.empty()) return;
    draft.report.error(row.row(), 0,
                       phrase("SELFWEIGHT needs the WEIGHT of {}. Add a row such as PROPERTY, {}, WEIGHT, value; give "
                              "WEIGHT 0 to what should weigh nothing.",
                              listed(weightless), weightless.front()));
}

}  // namespace sa::reader
