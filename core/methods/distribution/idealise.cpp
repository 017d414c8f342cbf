#include "methods/distribution/idealise.h"

#include <algorithm>
#include <cmath>
#include <map>

#include "cells/problem.h"
#include "cells/text.h"
#include "cells/words.h"
#include "members/element.h"
#include "methods/common/skeleton.h"
#include "methods/distribution/linkage.h"
#include "model/features.h"
#include "model/topology.h"

namespace sa::hand {
namespace {

/// The most loads on a member whose fixed-end moments are kept apart, for the checker to name slips.
constexpr std::size_t mostShares = 12;

/// The stiffness of a semi-rigid end; 0 for any other.
double springAt(const Member& member, std::size_t side) {
    for (const SemiRigidEnd& end : member.semiRigidEnds) {
        if (end.end == side && end.about == RZ) return end.stiffness;
    }
    return 0;
}

/// Clockwise, of those that stand on the very end.
double endCouple(const Member& member, std::size_t side, std::span<const MemberLoad> loads) {
    double couple = 0;
    for (const MemberLoad& load : loads) {
        if (load.kind == MemberLoad::Kind::Couple && load.a == (side == 0 ? 0 : member.span))
            couple -= load.value * load.direction.z;
    }
    return couple;
}

/// Builds a Frame step by step. Its own copy of the structure loses its areas and its end hinges on the way.
class Idealiser {
public:
    Idealiser(const Model& model, const Loading& loading)
        : structure_(model.structure),
          membersAt_(membersAtNodes(structure_)),
          supports_(supportsAtNodes(structure_)),
          endsOf_(structure_.members.size(), {none, none}),
          overhang_(structure_.members.size()),
          moving_(structure_.nodes.size()),
          jointAt_(structure_.nodes.size(), none),
          nodeCouples_(structure_.nodes.size()),
          ground_(structure_.nodes.size()),
          loadsOn_(structure_.members.size()) {
        frame_.units = model.units;
        for (const Node& node : structure_.nodes) frame_.nodes.push_back({node.name, node.position});
        for (const Member& member : structure_.members) {
            frame_.hasAreas = frame_.hasAreas || structure_.sections[member.section].A.has_value();
        }
        for (Section& section : structure_.sections) section.A.reset();
        const std::vector<Overhang> overhangs = overhangsOf(structure_);
        markOverhangs(overhangs);
        listEnds();
        sortLoads(loading);
        for (std::size_t m = 0; m < structure_.members.size(); ++m) {
            if (!overhang_[m]) addSpanningMember(m);
        }
        for (const Overhang& overhang : overhangs) addOverhang(overhang.member, overhang.tip);
        addCouples();
        addMovements();
    }

    Frame take() { return std::move(frame_); }

private:
    /// The nodes of the other members are those that can sway.
    void markOverhangs(const std::vector<Overhang>& overhangs) {
        for (const Overhang& overhang : overhangs) overhang_[overhang.member] = true;
        for (std::size_t m = 0; m < overhang_.size(); ++m) {
            if (!overhang_[m]) moving_[structure_.members[m].i] = moving_[structure_.members[m].j] = true;
        }
    }

    bool turns(std::size_t node) const {
        return moving_[node] && (supports_[node] == nullptr || !supports_[node]->held[RZ]);
    }

    void listEnds() {
        std::vector<double> springStiffness(moving_.size());
        for (const Spring& spring : structure_.springs) {
            if (spring.freedom == RZ) springStiffness[spring.node] += spring.stiffness;
        }
        for (std::size_t n = 0; n < moving_.size(); ++n) {
            for (const std::size_t m : membersAt_[n]) {
                if (!structure_.members[m].bar) listMemberEnd(m, n, turns(n));
            }
            if (!turns(n) || springStiffness[n] == 0) continue;
            attach({.name = structure_.nodes[n].name + " spring", .node = n, .stiffness = springStiffness[n]},
                   nodeJoint(n, true));
        }
        for (const auto& [first, second] : endsOf_) {
            if (first == none) continue;
            frame_.ends[first].far = second;
            frame_.ends[second].far = first;
        }
        tellTwinsApart();
    }

    void listMemberEnd(std::size_t m, std::size_t node, bool turns) {
        Member& member = structure_.members[m];
        const std::size_t farNode = otherEnd(member, node);
        End end{.name = nameOfEnd(structure_.nodes[node].name, structure_.nodes[farNode].name),
                .member = m,
                .node = node,
                .farNode = farNode,
                .length = member.span,
                .overhang = overhang_[m]};
        endsOf_[m][member.i == node ? 0 : 1] = frame_.ends.size();
        Freedoms& released = member.i == node ? member.releasedI : member.releasedJ;
        if (!released[RZ] || end.overhang) {
            attach(std::move(end), nodeJoint(node, turns));
            return;
        }
        // By hand a hinge is a joint with one member, locked at first like any other.
        released.reset(RZ);
        frame_.joints.push_back({.name = end.name, .free = true});
        attach(std::move(end), frame_.joints.size() - 1);
    }

    std::size_t nodeJoint(std::size_t node, bool turns) {
        if (jointAt_[node] == none) {
            jointAt_[node] = frame_.joints.size();
            frame_.joints.push_back({.name = structure_.nodes[node].name, .free = turns});
        }
        return jointAt_[node];
    }

    void attach(End end, std::size_t joint) {
        end.joint = joint;
        frame_.joints[joint].ends.push_back(frame_.ends.size());
        frame_.ends.push_back(std::move(end));
    }

    void tellTwinsApart() {
        std::map<std::string, int> uses;
        for (const End& end : frame_.ends) ++uses[folded(end.name)];
        for (End& end : frame_.ends) {
            if (end.member == none || uses[folded(end.name)] == 1) continue;
            end.name += phrase(" ({})", structure_.members[end.member].name);
        }
    }

    void sortLoads(const Loading& loading) {
        for (const NodeLoad& load : loading.onNodes) {
            frame_.nodes[load.node].force += linearPart(load.value);
            nodeCouples_[load.node] -= load.value[RZ];
            if (load.value[RZ] != 0) coupleRows_[load.node] = load.row;
        }
        for (const NodeLoad& load : loading.settlements) addScaled(ground_[load.node], 1, load.value);
        for (const MemberLoad& load : loading.onMembers) {
            const Member& member = structure_.members[load.member];
            const bool atEnd = load.a == 0 || load.a == member.span;
            if (load.kind != MemberLoad::Kind::Couple || !atEnd || member.bar) {
                loadsOn_[load.member].push_back(load);
                continue;
            }
            // An end moment is read just inside the member, so a couple at the very end belongs to the joint.
            const std::size_t side = load.a == 0 ? 0 : 1;
            const End& end = frame_.ends[endsOf_[load.member][side]];
            double& couple = end.joint == jointAt_[end.node] ? nodeCouples_[end.node] : frame_.joints[end.joint].couple;
            couple -= load.value * load.direction.z;
            // It still lies beyond a semi-rigid end's spring, and turns that.
            if (!end.overhang && springAt(member, side) != 0) loadsOn_[load.member].push_back(load);
        }
    }

    /// Clockwise at ends i and j.
    std::array<double, 2> momentsIn(const EndPair& forces, const Member& member) const {
        const double size = (norm(linearPart(forces[0])) + norm(linearPart(forces[1]))) * member.span +
                            std::abs(forces[0][RZ]) + std::abs(forces[1][RZ]);
        return {cleaned(-forces[0][RZ], tolerances::cancelled * size),
                cleaned(-forces[1][RZ], tolerances::cancelled * size)};
    }

    /// Just inside the ends, and so with the couples that stand on them.
    std::array<double, 2> momentsInside(const EndPair& forces, const Member& member,
                                        std::span<const MemberLoad> loads) const {
        std::array<double, 2> moments = momentsIn(forces, member);
        for (std::size_t side = 0; side < 2 && !member.bar; ++side) moments[side] += endCouple(member, side, loads);
        return moments;
    }

    /// Of a force on end i (side 0) or j.
    double clockwiseShear(const Member& member, std::size_t side, const Vector3& force) const {
        return (side == 0 ? 1 : -1) * dot(force, structure_.chordAxes(member).y);
    }

    void addSpanningMember(std::size_t m) {
        const Member& member = structure_.members[m];
        const MemberElement element(structure_, member);
        const EndPair forces = element.fixedEndForces(loadsOn_[m]);
        const std::array<double, 2> fem = momentsInside(forces, member, loadsOn_[m]);
        const Vector3 shear = (fem[0] + fem[1]) / member.span * structure_.chordAxes(member).y;
        frame_.nodes[member.i].force -= linearPart(forces[0]) + shear;
        frame_.nodes[member.j].force -= linearPart(forces[1]) - shear;
        if (!member.releasedI[DX] && !member.releasedJ[DX]) links_.push_back({m, growthOf(m)});
        if (member.bar) return;

        const auto k = element.globalStiffness();
        const std::array<double, 2> direct{k[RZ][RZ], k[6 + RZ][6 + RZ]};
        const double noise =
            tolerances::cancelled / (complianceOf(structure_.sections[member.section])[RZ] * member.span);
        for (std::size_t side = 0; side < 2; ++side) {
            End& end = frame_.ends[endsOf_[m][side]];
            end.fem = fem[side];
            end.freeShear = clockwiseShear(member, side, linearPart(forces[side]) + (side == 0 ? 1 : -1) * shear);
            end.stiffness = cleaned(direct[side], noise);
            end.carry = end.stiffness == 0 ? 0 : cleaned(k[RZ][6 + RZ], noise) / end.stiffness;
            for (const double usual : {0.5, -1.0}) {
                if (std::abs(end.carry - usual) <= tolerances::cancelled) end.carry = usual;
            }
        }
        if (!member.semiRigidEnds.empty()) addSemiRigidity(m);
        if (loadsOn_[m].size() > mostShares) return;
        for (const MemberLoad& load : loadsOn_[m]) {
            const std::array<double, 2> share = momentsInside(element.fixedEndForces({&load, 1}), member, {&load, 1});
            frame_.ends[endsOf_[m][0]].shares.push_back({load, share[0], share[1]});
            frame_.ends[endsOf_[m][1]].shares.push_back({load, share[1], share[0]});
        }
    }

    void addSemiRigidity(std::size_t m) {
        const Member& member = structure_.members[m];
        Member joined = member;
        joined.semiRigidEnds.clear();
        const MemberElement element(structure_, joined);
        const auto k = element.globalStiffness();
        const std::array<double, 2> fem = momentsIn(element.fixedEndForces(loadsOn_[m]), member);
        const bool onlyBends =
            featuresOf(structure_, joined)
                .within({Feature::Inextensible, Feature::AxialRelease, Feature::TorsionRelease, Feature::EndHinge});
        for (std::size_t side = 0; side < 2; ++side) {
            SemiRigidity joint{.spring = springAt(member, side),
                               .couple = endCouple(member, side, loadsOn_[m]),
                               .rigidStiffness = k[6 * side + RZ][6 * side + RZ],
                               .rigidFem = fem[side]};
            if (onlyBends) joint.fixity = joint.spring == 0 ? 1 : 1 / (1 + 0.75 * joint.rigidStiffness / joint.spring);
            frame_.ends[endsOf_[m][side]].semiRigid = joint;
        }
    }

    double growthOf(std::size_t m) const {
        const std::vector<MemberLoad> strains = working::loadsWhere(loadsOn_[m], isInitialStrain);
        if (strains.empty()) return 0;
        const Member& member = structure_.members[m];
        return makeRod(structure_, member)->follow({}, strains)->state(member.span, Side::After).displacement[DX];
    }

    /// By statics: what the tip's node carries passes to the root, along with the member's own loads.
    void addOverhang(std::size_t m, std::size_t tip) {
        const Member& member = structure_.members[m];
        std::erase_if(loadsOn_[m], isInitialStrain);
        const EndPair held = MemberElement(structure_, member).fixedEndForces(loadsOn_[m]);
        const std::size_t tipSide = member.i == tip ? 0 : 1;
        const std::size_t root = otherEnd(member, tip);
        const Vector3 arm = structure_.nodes[tip].position - structure_.nodes[root].position;
        const Vector3 passed = frame_.nodes[tip].force - linearPart(held[tipSide]);
        const double heldMoments = held[0][RZ] + held[1][RZ];
        const double rootMoment = cross(arm, passed).z - heldMoments - nodeCouples_[tip];
        const double size = norm(passed) * member.span + std::abs(heldMoments) + std::abs(nodeCouples_[tip]);

        frame_.ends[endsOf_[m][tipSide]].fem = nodeCouples_[tip];
        frame_.ends[endsOf_[m][1 - tipSide]].fem = cleaned(rootMoment, tolerances::cancelled * size);
        frame_.ends[endsOf_[m][tipSide]].freeShear = clockwiseShear(member, tipSide, frame_.nodes[tip].force);
        frame_.ends[endsOf_[m][1 - tipSide]].freeShear =
            clockwiseShear(member, 1 - tipSide, linearPart(held[1 - tipSide]) - passed);
        frame_.nodes[root].force += passed - linearPart(held[1 - tipSide]);
        frame_.nodes[tip].force = {};
        nodeCouples_[tip] = 0;
        if (!moving_[root]) nodeCouples_[root] -= frame_.ends[endsOf_[m][1 - tipSide]].fem;
    }

    void addCouples() {
        for (std::size_t n = 0; n < moving_.size(); ++n) {
            if (!turns(n) || nodeCouples_[n] == 0) continue;
            if (jointAt_[n] == none) {
                throw Failure(
                    phrase("Every member is pinned to {}, so nothing resists the couple on it. Put the couple "
                           "on a member, or remove a hinge.",
                           structure_.nodes[n].name),
                    coupleRows_[n]);
            }
            frame_.joints[jointAt_[n]].couple = nodeCouples_[n];
        }
    }

    /// Gives a sway the rotations and moments that its movement causes, and the loads' force in its prop.
    void followMovement(Sway& sway) const {
        std::vector<std::size_t> moved;
        double reach = 0;
        double forceSize = 0;
        for (std::size_t n = 0; n < sway.movement.size(); ++n) {
            if (sway.movement[n] == Vector3{}) continue;
            moved.push_back(n);
            reach = std::max(reach, norm(sway.movement[n]));
            sway.force -= dot(frame_.nodes[n].force, sway.movement[n]);
            forceSize += norm(frame_.nodes[n].force) * norm(sway.movement[n]);
        }
        sway.force = cleaned(sway.force, tolerances::cancelled * forceSize);
        sway.chord.resize(frame_.ends.size());
        sway.fem.resize(frame_.ends.size());
        for (const std::size_t node : moved) {
            for (const std::size_t m : membersAt_[node]) {
                if (overhang_[m] || endsOf_[m][0] == none) continue;
                const Member& member = structure_.members[m];
                const Vector3 drift = sway.movement[member.j] - sway.movement[member.i];
                const double across = cross(drift, structure_.chord(member) / member.span).z;
                for (const std::size_t e : endsOf_[m]) {
                    sway.chord[e] = cleaned(across, tolerances::cancelled * reach) / member.span;
                    sway.fem[e] = frame_.ends[e].swayMoment(sway.chord[e]);
                }
            }
        }
        sway.listTurned();
    }

    void addMovements() {
        Linkage linkage = linkageOf(structure_, links_, moving_, ground_);
        Sway imposed{.movement = linkage.imposed};
        followMovement(imposed);
        for (std::size_t e = 0; e < frame_.ends.size(); ++e) {
            End& end = frame_.ends[e];
            end.movementFem += imposed.fem[e];
            const double turn = -ground_[end.node][RZ];
            if (end.member == none) {
                end.movementFem -= end.stiffness * turn;
            } else if (!frame_.joints[end.joint].free) {
                frame_.joints[end.joint].turn = turn;
                end.movementFem += end.stiffness * turn;
                frame_.ends[end.far].movementFem += end.stiffness * end.carry * turn;
            }
        }
        for (End& end : frame_.ends)
            end.fem = cleaned(end.fem + end.movementFem, tolerances::cancelled * std::abs(end.fem));
        for (std::size_t n = 0; n < frame_.nodes.size(); ++n) frame_.nodes[n].imposed = linkage.imposed[n];
        for (const Spring& spring : structure_.springs) {
            if (spring.freedom == RZ) continue;
            const Vector3 along = linearPart(spring.direction());
            const double stretch = dot(along, linkage.imposed[spring.node] - linearPart(ground_[spring.node]));
            frame_.nodes[spring.node].force -= spring.stiffness * stretch * along;
        }
        for (Linkage::Prop& prop : linkage.props) addSway(prop);
        for (Sway& sway : frame_.sways) {
            for (const Sway& other : frame_.sways) sway.springs.push_back(springWork(sway, other));
        }
    }

    void addSway(Linkage::Prop& prop) {
        Sway sway{.name = phrase("{} along {}", frame_.nodes[prop.node].name, prop.freedom == DX ? "X" : "Y"),
                  .node = prop.node,
                  .freedom = prop.freedom,
                  .movement = std::move(prop.movement)};
        followMovement(sway);
        if (sway.largestFem() > 0 || springWork(sway, sway) > 0) {
            frame_.sways.push_back(std::move(sway));
        } else if (sway.force != 0) {
            throw Failure(phrase("Nothing stops the load from moving {}. Add a support.", sway.name));
        }
    }

    double springWork(const Sway& a, const Sway& b) const {
        double work = 0;
        for (const Spring& spring : structure_.springs) {
            if (a.movement[spring.node] == Vector3{} || b.movement[spring.node] == Vector3{}) continue;
            // A movement square to a turned spring leaves round-off, which must not pass for stiffness.
            const auto stretch = [along = linearPart(spring.direction())](const Vector3& movement) {
                return cleaned(dot(along, movement), tolerances::cancelled * norm(movement));
            };
            work += spring.stiffness * stretch(a.movement[spring.node]) * stretch(b.movement[spring.node]);
        }
        return work;
    }

    Structure structure_;
    Frame frame_;
    std::vector<std::vector<std::size_t>> membersAt_;
    std::vector<const Support*> supports_;
    std::vector<std::array<std::size_t, 2>> endsOf_;
    std::vector<bool> overhang_;

    std::vector<bool> moving_;
    std::vector<std::size_t> jointAt_;
    std::vector<double> nodeCouples_;
    std::map<std::size_t, int> coupleRows_;
    std::vector<Vector6> ground_;
    std::vector<std::vector<MemberLoad>> loadsOn_;
    std::vector<Link> links_;
};

}  // namespace

Frame idealise(const Model& model, const Loading& loading) {
    return Idealiser(model, loading).take();
}

}  // namespace sa::hand
