#include "moving/path.h"

#include <algorithm>
#include <tuple>

#include "cells/problem.h"
#include "cells/require.h"
#include "cells/text.h"
#include "model/topology.h"

namespace sa {
namespace {

constexpr std::string_view addPath = "Add a PATH row that lists, in order, the members on which the loads travel.";

std::size_t leftOf(const Structure& structure, std::size_t a, std::size_t b) {
    const Vector3& p = structure.nodes[a].position;
    const Vector3& q = structure.nodes[b].position;
    return std::tie(q.x, q.y, q.z) < std::tie(p.x, p.y, p.z) ? b : a;
}

/// The end of the first member that the second does not join.
std::size_t startOfTyped(const Structure& structure, const std::vector<PathStep>& steps) {
    const Member& first = structure.members[steps.front().member];
    if (steps.size() > 1) {
        const Member& second = structure.members[steps[1].member];
        if (touches(second, first.i) != touches(second, first.j)) return touches(second, first.j) ? first.i : first.j;
    }
    return leftOf(structure, first.i, first.j);
}

struct Chain {
    std::vector<PathStep> steps;
    std::size_t start = 0;
};

Chain chainOfAllMembers(const Structure& structure) {
    const std::vector<std::vector<std::size_t>> atNode = membersAtNodes(structure);
    std::optional<std::size_t> start;
    for (std::size_t node = 0; node < atNode.size(); ++node) {
        if (atNode[node].size() > 2) {
            throw Failure(phrase("The members branch at node {}, so they are not one path. {}",
                                 structure.nodes[node].name, addPath));
        }
        if (atNode[node].size() == 1) start = leftOf(structure, start.value_or(node), node);
    }
    if (!start) throw Failure(phrase("The members form a closed loop, so the path has no start. {}", addPath));

    Chain chain{{{atNode[*start].front()}}, *start};
    std::size_t node = otherEnd(structure.members[chain.steps.back().member], *start);
    while (atNode[node].size() == 2) {
        const std::size_t next = atNode[node][atNode[node][0] == chain.steps.back().member ? 1 : 0];
        chain.steps.push_back({next});
        node = otherEnd(structure.members[next], node);
    }
    if (chain.steps.size() < structure.members.size()) {
        throw Failure(phrase("The chain of members is broken at node {}, so they are not one path. {}",
                             structure.nodes[node].name, addPath));
    }
    return chain;
}

/// Throws unless the member leads on from `node`, to a node that the path has not passed.
void requireContinues(const Structure& structure, const PathStep& step, std::size_t node,
                      const std::vector<bool>& passed, std::optional<std::size_t> mayCloseAt, std::string_view called) {
    const Member& member = structure.members[step.member];
    const auto refuseBranch = [&](std::size_t at) {
        throw Failure(phrase("The {} branches at node {}, where {} joins it. List one chain of members, in the "
                             "order of travel.",
                             called, structure.nodes[at].name, member.name),
                      step.row);
    };
    if (touches(member, node)) {
        const std::size_t next = otherEnd(member, node);
        if (passed[next] && next != mayCloseAt) refuseBranch(next);
        return;
    }
    if (passed[member.i]) refuseBranch(member.i);
    if (passed[member.j]) refuseBranch(member.j);
    throw Failure(phrase("The {} is broken at node {}: the next member, {}, does not join it. List one chain of "
                         "members, in the order of travel and with none left out.",
                         called, structure.nodes[node].name, member.name),
                  step.row);
}

}  // namespace

Path::Path(const Model& model) {
    const Structure& structure = model.structure;
    if (model.pathCable) {
        takeGirder(model, *model.pathCable);
    } else if (!model.path.empty()) {
        takeMembers(structure, model.path, startOfTyped(structure, model.path));
    } else if (!structure.members.empty()) {
        const Chain chain = chainOfAllMembers(structure);
        takeMembers(structure, chain.steps, chain.start);
    } else if (model.cables.size() == 1) {
        takeGirder(model, 0);
    } else if (model.cables.empty()) {
        throw Failure("Moving loads travel on members or on a stiffening girder, and the model has neither. Add one.");
    } else {
        throw Failure("The model has several cables. Add a PATH row that names the one on which the loads travel.");
    }
}

Path::Path(const Structure& structure, const std::vector<PathStep>& steps, std::string_view called) {
    SA_REQUIRE(!steps.empty());
    takeMembers(structure, steps, startOfTyped(structure, steps), called);
}

Path Path::turnedRound(const Structure& structure) const {
    SA_REQUIRE(!girder_);
    std::vector<PathStep> steps;
    for (auto leg = legs_.rbegin(); leg != legs_.rend(); ++leg) steps.push_back({leg->item});
    Path turned;
    turned.takeMembers(structure, steps, nodeOf(structure, legs_.back(), true));
    return turned;
}

void Path::takeGirder(const Model& model, std::size_t cable) {
    const Cable& hanging = model.cables[cable];
    if (hanging.girderHinges == 0) {
        throw Failure(phrase("Cable {} has no stiffening girder, so it changes shape as a load moves and has no "
                             "influence lines. Add a GIRDER row, or place the load with a POINT row.",
                             hanging.name),
                      hanging.row);
    }
    girder_ = true;
    legs_ = {{.item = cable, .span = hanging.span}};
    joints_ = {0, hanging.span / 2, hanging.span};
}

void Path::takeMembers(const Structure& structure, const std::vector<PathStep>& steps, std::size_t startNode,
                       std::string_view called) {
    legOfMember_.resize(structure.members.size());
    std::vector<bool> passed(structure.nodes.size());
    std::size_t node = startNode;
    joints_ = {0};
    for (const PathStep& step : steps) {
        const Member& member = structure.members[step.member];
        if (legOfMember_[step.member]) {
            throw Failure(phrase("The {} lists {} twice. List each member once.", called, member.name), step.row);
        }
        passed[node] = true;
        requireContinues(structure, step, node, passed,
                         &step == &steps.back() ? std::optional(startNode) : std::nullopt, called);
        const Leg leg{step.member, member.j == node, joints_.back(), member.span};
        legOfMember_[step.member] = legs_.size();
        legs_.push_back(leg);
        for (const double hinge : member.hinges) joints_.push_back(leg.positionOf(hinge));
        std::sort(joints_.end() - static_cast<std::ptrdiff_t>(member.hinges.size()), joints_.end());
        joints_.push_back(leg.end());
        node = otherEnd(member, node);
    }
    placeCuts(structure);
}

void Path::placeCuts(const Structure& structure) {
    const std::vector<MomentJoint> joints = momentJoints(structure);
    cuts_.resize(legs_.size());
    for (std::size_t index = 0; index < legs_.size(); ++index) {
        const Member& member = structure.members[legs_[index].item];
        for (const bool atEnd : {false, true}) {
            const bool atJ = atEnd != legs_[index].reversed;
            const MomentJoint& joint = joints[atJ ? member.j : member.i];
            const bool alone = joint.ends.size() == 1 && !joint.grounded;
            const Cut own{index, atEnd, alone || (atJ ? member.releasedJ : member.releasedI)[RZ]};
            const bool passedOn =
                !atEnd && index > 0 && joint.passesMomentOn() && !own.idle && !cuts_[index - 1][1].idle;
            cuts_[index][atEnd ? 1 : 0] = passedOn ? cuts_[index - 1][1] : own;
        }
    }
}

Cut Path::cutAt(const Leg& leg, bool atEnd) const {
    SA_ASSERT(!girder_ && &leg >= legs_.data() && &leg <= &legs_.back());
    return cuts_[&leg - legs_.data()][atEnd ? 1 : 0];
}

const Leg* Path::legOf(std::size_t member) const {
    if (girder_ || !legOfMember_[member]) return nullptr;
    return &legs_[*legOfMember_[member]];
}

double Path::tolerance() const {
    // A position is a sum of spans, each with round-off of its own.
    constexpr double roundOff = 1e-12;
    return roundOff * length();
}

std::size_t Path::bytes() const {
    return legs_.size() * (sizeof(Leg) + 2 * sizeof(Cut)) + legOfMember_.size() * sizeof(legOfMember_[0]) +
           joints_.size() * sizeof(double);
}

}  // namespace sa
