// Semi-rigid ends, rigid members, diaphragms and foundations.

#include <algorithm>
#include <cmath>
#include <utility>

#include "reader/rows.h"

namespace sa::reader {
namespace {

constexpr Quantity bedModulus{
    {1, -2}, "a force per length per unit of settlement (the subgrade modulus times the width)", "kN/m2 or ksf"};

bool isHingedAt(const Member& member, const SemiRigidEnd& end) {
    return (end.end == 0 ? member.releasedI : member.releasedJ)[end.about];
}

/// A hinge wins, so that a row for a group may take in pinned ends. A row that then does nothing is an error.
void completeSemiRigidEnds(Draft& draft) {
    std::map<int, const Member*> idleRows;
    std::vector<Member>& members = draft.structure().members;
    for (const Member& member : members) {
        for (const SemiRigidEnd& end : member.semiRigidEnds) {
            const Member*& idle = idleRows.try_emplace(end.row, &member).first->second;
            if (!isHingedAt(member, end)) idle = nullptr;
        }
    }
    for (const auto& [row, member] : idleRows) {
        if (member == nullptr) continue;
        draft.report.error(row, 0,
                           phrase("{} is {}, so this spring has no effect. {}, or remove this row.", member->name,
                                  member->bar ? "a pin-ended BAR" : "already hinged there",
                                  member->bar ? "Make it a MEMBER" : "Remove the hinge"));
    }
    for (Member& member : members) {
        for (const SemiRigidEnd& end : member.semiRigidEnds) {
            if (end.stiffness == 0) (end.end == 0 ? member.releasedI : member.releasedJ).set(end.about);
        }
        std::erase_if(member.semiRigidEnds, [&](const SemiRigidEnd& end) { return isHingedAt(member, end); });
    }
}

void checkRigid(Draft& draft, const Member& member) {
    const auto isRigid = [&](std::size_t section) {
        return section != none && draft.structure().sections[section].rigid;
    };
    if (isRigid(member.section) && member.shape != Shape::Straight) {
        draft.report.error(
            member.row, 0,
            phrase("{} is curved, and only a straight member can be RIGID. Give it a section, or make it a MEMBER.",
                   member.name));
    }
    for (const Taper& taper : member.tapers) {
        if (!isRigid(member.section) && !isRigid(taper.section)) continue;
        draft.report.error(
            taper.row, 0,
            phrase("{} cannot taper to or from RIGID. Make the rigid part a member of its own.", member.name));
    }
}

/// "is tapered. Make it…", or nothing if the member can lie on a bed.
std::string_view faultOnBed(const Structure& structure, const Member& member) {
    if (member.bar) return "is a BAR. Make it a MEMBER, hinged at BOTH ends";
    if (member.shape != Shape::Straight) return "is curved. Make it of straight members";
    if (!member.tapers.empty()) return "has a TAPER. Make it of prismatic members";
    if (member.releasedI[DY] || member.releasedJ[DY]) return "has a shear RELEASE. Remove the release";
    if (member.section != none && structure.sections[member.section].rigid && !member.hinges.empty())
        return "is RIGID and has a hinge within it. Make it two members, and put the HINGE at their node";
    return {};
}

/// Rows that share a node are one diaphragm, since that node's turning ties them.
void joinDiaphragms(Draft& draft, std::vector<std::size_t>& diaphragmOf) {
    std::vector<Diaphragm>& diaphragms = draft.structure().diaphragms;
    for (std::size_t index = 0; index < diaphragms.size(); ++index) {
        std::size_t owner = index;
        for (const std::size_t node : std::exchange(diaphragms[index].nodes, {})) {
            if (diaphragmOf[node] == none) {
                diaphragms[diaphragmOf[node] = owner].nodes.push_back(node);
            } else if (diaphragmOf[node] != owner) {
                const std::size_t later = std::max(owner, diaphragmOf[node]);
                owner = std::min(owner, diaphragmOf[node]);
                for (const std::size_t moved : std::exchange(diaphragms[later].nodes, {}))
                    diaphragms[diaphragmOf[moved] = owner].nodes.push_back(moved);
            }
        }
    }
}

void completeDiaphragms(Draft& draft) {
    Structure& structure = draft.structure();
    if (structure.diaphragms.empty()) return;
    std::vector<std::size_t> diaphragmOf(structure.nodes.size(), none);
    joinDiaphragms(draft, diaphragmOf);
    for (const Member& member : structure.members) {
        if (member.i == none || member.j == none) continue;
        const auto [first, second] = std::minmax(diaphragmOf[member.i], diaphragmOf[member.j]);
        if (first == second || second == none || std::abs(structure.chord(member).y) > samePlace * draft.size) continue;
        draft.report.warn(structure.diaphragms[second].row, 0,
                          phrase("This DIAPHRAGM moves apart from that of row {}, though {} joins them. If they are "
                                 "one floor, name a node in both rows.",
                                 structure.diaphragms[first].row, member.name));
        break;
    }
    std::erase_if(structure.diaphragms, [](const Diaphragm& diaphragm) { return diaphragm.nodes.empty(); });
}

/// Those who type BEAM for a footing seldom mean its pin and rollers, which would take load from the ground unseen.
void warnOfBeamSupports(Draft& draft) {
    const Structure& structure = draft.structure();
    for (const auto& [row, made] : draft.generated) {
        for (std::size_t m = made.firstMember; made.spans > 0 && m < made.endMember; ++m) {
            const Member& member = structure.members[m];
            if (member.beds.empty() || (draft.restraints[member.i].stated && draft.restraints[member.j].stated))
                continue;
            draft.report.warn(
                member.beds.front().row, 0,
                phrase("{} also stands on the pin and rollers of the BEAM in row {}. For a footing on the ground "
                       "alone, use SPAN rows and SUPPORT, A, X; to keep those supports, give them SUPPORT rows.",
                       member.name, row));
            break;
        }
    }
}

}  // namespace

void readSemiRigid(Draft& draft, Fields& row) {
    static const Vocabulary<Freedom> moments{{"M|MZ", RZ}, {"MY", RY}};
    const std::size_t index = row.partOfKind(Part::Kind::Member);
    const std::array<bool, 2> ends = endsIn(row);
    const double stiffness = row.notNegative("the stiffness", quantity::momentPerRadian);
    const Freedom about = row.leftOut() ? RZ : row.word("the moment", moments).value_or(RZ);
    if (row.failed() || !row.allows(about)) return;
    Member& member = draft.structure().members[index];
    for (const SemiRigidEnd& earlier : member.semiRigidEnds) {
        if (!ends[earlier.end] || earlier.about != about) continue;
        row.fail(phrase("The spring at end {} of {} is repeated: row {} has one already. Keep one.",
                        earlier.end == 0 ? 'I' : 'J', member.name, earlier.row));
        return;
    }
    for (const std::size_t end : {0, 1}) {
        if (ends[end]) member.semiRigidEnds.push_back({end, about, stiffness, row.row()});
    }
}

void readFoundation(Draft& draft, Fields& row) {
    static const Vocabulary<bool> contacts{{"LIFTOFF|LIFT-OFF|LIFT OFF", true}};
    const std::size_t index = row.partOfKind(Part::Kind::Member);
    const double modulus = row.positive("the modulus k", bedModulus);
    const bool liftsOff = !row.leftOut() && row.word("the kind of contact", contacts).value_or(false);
    if (row.failed()) return;
    Member& member = draft.structure().members[index];
    if (member.beds.empty()) {
        member.beds.push_back({0, member.span, modulus, liftsOff, row.row()});
    } else {
        row.fail(phrase(
            "The foundation of {} is repeated: row {} has one already. Keep one; where k changes, start a new member.",
            member.name, member.beds.front().row));
    }
}

void readDiaphragm(Draft& draft, Fields& row) {
    Structure& structure = draft.structure();
    std::vector<std::size_t> nodes;
    do {
        if (!row.atEnd() && row.leftOut()) continue;
        const bool isNode = row.has() && draft.nodeNames.find(Key(row.peek()).text()) != none;
        if (row.has() && !isNode && standsForSeveral(draft, Key(row.peek()).text())) {
            const Cell& cell = *row.take("the node");
            const std::vector<std::size_t>& selected = *selectionIn(draft, row, cell, Among::Nodes);
            if (draft.maySpread(selected.size(), row.row()))
                nodes.insert(nodes.end(), selected.begin(), selected.end());
        } else {
            nodes.push_back(row.node());
        }
    } while (!row.atEnd());
    if (row.failed() || nodes.empty()) return;

    const Node& first = structure.nodes[nodes.front()];
    const auto offLevel = std::find_if(nodes.begin(), nodes.end(), [&](std::size_t node) {
        return std::abs(structure.nodes[node].position.y - first.position.y) > samePlace * draft.size;
    });
    if (!structure.space) {
        row.fail(
            "A DIAPHRAGM is a floor in the X–Z plane, so it needs a space model. In a plane, join the nodes with a BAR "
            "of section RIGID.");
    } else if (offLevel != nodes.end()) {
        const Node& other = structure.nodes[*offLevel];
        row.fail(
            phrase("A DIAPHRAGM is level, but node {} has y = {} and node {} has y = {}. Give each floor a row of its "
                   "own; Y is up.",
                   first.name, figure(first.position.y, 10), other.name, figure(other.position.y, 10)));
    } else if (std::all_of(nodes.begin(), nodes.end(), [&](std::size_t node) { return node == nodes.front(); })) {
        row.fail(phrase("A DIAPHRAGM of node {} alone has no effect. List all the nodes of the floor.", first.name));
    } else {
        for (const std::size_t node : nodes) draft.usedNodes[node] = true;
        structure.diaphragms.push_back({std::move(nodes), row.row()});
    }
}

void completeJoints(Draft& draft) {
    completeSemiRigidEnds(draft);
    completeDiaphragms(draft);
    if (!draft.report.hasErrors()) warnOfBeamSupports(draft);
    for (const Member& member : draft.structure().members) {
        checkRigid(draft, member);
        const std::string_view fault = member.beds.empty() ? "" : faultOnBed(draft.structure(), member);
        if (fault.empty()) continue;
        draft.report.error(member.beds.front().row, 0,
                           phrase("A FOUNDATION cannot lie under {}, which {}.", member.name, fault));
    }
}

}  // namespace sa::reader
