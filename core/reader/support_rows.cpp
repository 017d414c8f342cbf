#include <algorithm>
#include <cmath>

#include "reader/rows.h"

namespace sa::reader {
namespace {

Freedoms freedomsOf(const Structure& structure) {
    Freedoms all;
    for (const Freedom freedom : structure.freedoms()) all.set(freedom);
    return all;
}

bool isLiftOff(std::string_view key) {
    return key == "LIFTOFF" || key == "LIFT-OFF" || key == "LIFT OFF";
}

/// Adds one word of a list such as `X RZ`, `XY` or `ROLLER LIFTOFF`.
void addHeld(Draft& draft, Fields& row, std::string_view word, Support& support) {
    if (const std::optional<Freedoms> kind = supportWords().find(word)) {
        support.held |= *kind & freedomsOf(draft.structure());
    } else if (isLiftOff(word)) {
        support.liftsOff = true;
    } else if (const std::optional<Freedom> freedom = freedomWords().find(word)) {
        if (!row.failed() && row.allows(*freedom)) support.held.set(*freedom);
    } else if (word.size() <= 3 && word.find_first_not_of("XYZ") == std::string_view::npos) {
        for (const char axis : word) {
            const auto along = static_cast<Freedom>(axis - 'X');
            if (!row.failed() && row.allows(along)) support.held.set(along);
        }
    } else if (!row.failed()) {
        static const std::vector<std::string> words{"FIXED", "PINNED", "ROLLER", "X",  "Y",
                                                    "Z",     "RX",     "RY",     "RZ", "LIFTOFF"};
        row.failWord("the kind of support", word, words);
    }
}

void readKind(Draft& draft, Fields& row, Support& support) {
    const Cell* cell = row.take("the kind of support");
    if (cell == nullptr) return;
    const Key key(*cell);
    if (supportWords().find(key.text()) || isLiftOff(key.text())) {
        addHeld(draft, row, key.text(), support);
        return;
    }
    int words = 0;
    bool named = false;
    forEachPart(key.text(), " ,;+&/", [&](std::string_view word) {
        words += isLiftOff(word) ? 0 : 1;
        named = named || supportWords().find(word);
        addHeld(draft, row, word, support);
    });
    // ROLLER X might hold X or roll along it.
    if (!row.failed() && (words == 0 || (named && words > 1))) {
        row.fail(
            phrase("{} is not one kind of support. Write FIXED, PINNED or ROLLER alone, or list the held "
                   "freedoms, as in X RZ.",
                   quoted(spelling(*cell))));
    }
}

void checkLiftOff(Fields& row, const Support& support) {
    if (support.held[DY]) return;
    row.fail("Only a support that holds its own Y can lift off. Make it a ROLLER, turned by an angle if need be.");
}

/// The kind, the angle and LIFTOFF.
Support supportIn(Draft& draft, Fields& row) {
    Support support{.row = row.row()};
    const bool listsFreedoms = row.has() && freedomWords().find(Key(row.peek()).text());
    readKind(draft, row, support);
    while (listsFreedoms && row.has() && freedomWords().find(Key(row.peek()).text())) readKind(draft, row, support);
    const auto takeLiftOff = [&] {
        const bool found = row.has() && isLiftOff(Key(row.peek()).text());
        if (found) row.skip();
        support.liftsOff = support.liftsOff || found;
    };
    takeLiftOff();
    support.angle = row.numberOr(0, "the angle", quantity::degrees);
    takeLiftOff();
    if (support.liftsOff && !row.failed()) checkLiftOff(row, support);
    return support;
}

void addSupport(Draft& draft, Support support, std::size_t node) {
    if (support.held.none()) return;
    support.node = node;
    draft.restraints[node].support = draft.structure().supports.size();
    draft.structure().supports.push_back(support);
}

/// Whether a movement along or about `axis` has a part that a support or spring passes on.
bool isRestrained(const Restraint& restraint, const Support& support, const Vector3& axis, bool turns) {
    constexpr double square = 1e-12;  // A cosine below this is round-off in a right angle.
    const Axes axes = turnedAxes(support.angle);
    for (std::size_t k = 0; k < 3; ++k) {
        const std::size_t freedom = k + (turns ? 3 : 0);
        if (support.held[freedom] && std::abs(dot(axes[k], axis)) > square) return true;
        if (restraint.sprung[freedom] && axis[k] != 0) return true;
    }
    return false;
}

void noteSpring(Restraint& restraint, const Spring& spring) {
    const Vector6 direction = spring.direction();
    for (std::size_t k = 0; k < direction.size(); ++k) restraint.sprung[k] = restraint.sprung[k] || direction[k] != 0;
    if (spring.angle != 0) restraint.springAngle = spring.angle;
}

}  // namespace

void readSupport(Draft& draft, Fields& row) {
    const std::size_t node = row.node();
    const Support support = supportIn(draft, row);
    if (node == none) return;
    Restraint& restraint = draft.restraints[node];
    restraint.stated = true;
    if (restraint.support != none) {
        row.fail(
            phrase("The support of node {} is repeated: row {} has one already. Keep one, and list all that it "
                   "holds, as in X RZ.",
                   draft.structure().nodes[node].name, draft.structure().supports[restraint.support].row));
    }
    if (row.failed()) {
        restraint.faulty = true;
    } else {
        addSupport(draft, support, node);
    }
}

void addDefaultSupports(Draft& draft) {
    if (draft.generated.empty()) return;
    Structure& structure = draft.structure();
    for (const auto& [row, made] : draft.generated) {
        for (const PlannedSupport& planned : made.supports) {
            if (draft.restraints[planned.node].stated) continue;
            const Freedoms held = supportWords().find(Key(std::string_view(planned.kind)).text()).value_or(Freedoms());
            addSupport(draft, {.held = held & freedomsOf(structure), .row = row}, planned.node);
        }
    }
    // Tables list supports in this order, in which one that replaces a default should not come first.
    std::vector<Support>& supports = structure.supports;
    std::sort(supports.begin(), supports.end(), [](const Support& a, const Support& b) { return a.node < b.node; });
    for (std::size_t k = 0; k < supports.size(); ++k) draft.restraints[supports[k].node].support = k;
}

void readEdgeSupport(Draft& draft, Fields& row) {
    const std::vector<SideEdge> side = sideIn(draft, row);
    const Support support = supportIn(draft, row);
    if (row.failed() || side.empty()) return;
    for (std::size_t k = 0; k <= side.size(); ++k) {
        const std::size_t node = k < side.size() ? side[k].from : side.back().to;
        if (draft.restraints[node].support == none) {
            addSupport(draft, support, node);
            continue;
        }
        Support& earlier = draft.structure().supports[draft.restraints[node].support];
        if (earlier.angle != support.angle || earlier.liftsOff != support.liftsOff) {
            row.fail(
                phrase("Node {} already has the support of row {}, which differs in its angle or in lifting off. "
                       "Make the two agree, or end this side short of that node.",
                       draft.structure().nodes[node].name, earlier.row));
            return;
        }
        earlier.held |= support.held;
    }
}

void readSpring(Draft& draft, Fields& row) {
    const std::size_t node = row.node();
    const std::optional<Freedom> freedom = row.word("the freedom", freedomWords());
    if (freedom) {
        row.allows(*freedom);
        const double stiffness =
            row.positive("the stiffness", *freedom < RX ? quantity::intensity : quantity::momentPerRadian);
        const double angle = row.numberOr(0, "the angle", quantity::degrees);
        const bool turns = *freedom != DZ && *freedom != RZ && !row.failed();
        const Spring spring{node, *freedom, stiffness, row.row(), false, turns ? std::fmod(angle, 360) : 0};
        draft.structure().springs.push_back(spring);
        if (node != none) noteSpring(draft.restraints[node], spring);
    } else {
        row.skip(2);
    }
    if (node == none) return;
    if (row.failed()) draft.restraints[node].faulty = true;
}

void readLiftOff(Draft& draft, Fields& row) {
    const std::size_t node = row.node();
    if (node == none || draft.restraints[node].faulty) return;
    const Restraint& restraint = draft.restraints[node];
    if (restraint.sprung.any() &&
        (restraint.support == none || !draft.structure().supports[restraint.support].held[DY])) {
        bool found = false;
        for (Spring& spring : draft.structure().springs) {
            if (spring.node == node && spring.freedom == DY) found = spring.liftsOff = true;
        }
        if (found) return;
    }
    if (restraint.support == none) {
        row.fail(
            phrase("Node {} has no support to lift off. Add a SUPPORT row, or a SPRING along Y, turned by an angle if "
                   "need be. For a FOUNDATION, put LIFTOFF in its own row.",
                   draft.structure().nodes[node].name));
        return;
    }
    Support& support = draft.structure().supports[restraint.support];
    support.liftsOff = true;
    checkLiftOff(row, support);
}

void readSettlement(Draft& draft, Fields& row) {
    const std::size_t node = row.node();
    const std::optional<Direction> direction = row.direction();
    if (!direction) {
        row.skip();
        return;
    }
    if (direction->projected) row.fail("PROJECTED is for distributed loads. Leave it out.");
    const bool turns = direction->turns();
    Vector3 axis = direction->vector();
    if (row.allows(direction->freedom) && node != none && !draft.restraints[node].faulty) {
        const Restraint& restraint = draft.restraints[node];
        const Support support = restraint.support == none ? Support{} : draft.structure().supports[restraint.support];
        if (direction->local)
            axis = turnedAxes(restraint.support == none ? restraint.springAngle : support.angle).toGlobal(axis);
        if (!isRestrained(restraint, support, axis, turns)) {
            row.fail(
                phrase("Node {} is free in this direction, so it cannot settle in it. Hold it there with a SUPPORT "
                       "or SPRING, or change the direction.",
                       draft.structure().nodes[node].name));
        }
    }
    const Vector3 movement = row.number("the settlement", turns ? quantity::rotation : quantity::length) * axis;
    draft.loadCase().loading.settlements.push_back(
        {node, turns ? joined({}, movement) : joined(movement, {}), row.row()});
}

}  // namespace sa::reader
