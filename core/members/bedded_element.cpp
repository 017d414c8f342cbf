#include "members/bedded_element.h"

#include <algorithm>

#include "cells/problem.h"
#include "cells/text.h"
#include "numeric/piecewise.h"

namespace sa {
namespace {

/// With just the two releases in the bed's plane that leave it statically determinate there.
Member withoutBending(const Structure& structure, Member member) {
    if (!structure.space) member.hinges.clear();
    member.releasedI[RZ] = member.hinges.size() < 2;
    member.releasedJ[RZ] = member.hinges.empty();
    member.beds.clear();
    std::erase_if(member.semiRigidEnds, [](const SemiRigidEnd& end) { return end.about == RZ; });
    return member;
}

bool hasBedBetween(const Member& member, double a, double b) {
    return std::any_of(member.beds.begin(), member.beds.end(), [&](const Bed& bed) { return bed.a < b && bed.b > a; });
}

void requireBedAtHinges(const Member& member) {
    const std::vector<double>& hinges = member.hinges;
    for (std::size_t k = 0; k < hinges.size(); ++k) {
        if (hasBedBetween(member, k == 0 ? 0 : hinges[k - 1], k + 1 < hinges.size() ? hinges[k + 1] : member.span))
            continue;
        throw Failure(phrase("Member {} lifts off its FOUNDATION on both sides of its hinge at {}. Add its weight, or "
                             "split it into two members at that hinge.",
                             member.name, figure(hinges[k])),
                      member.beds.front().row);
    }
}

SectionState withBending(SectionState state, const BendingState& bent) {
    state.displacement[DY] = bent[bending::Deflection];
    state.displacement[RZ] = bent[bending::Slope];
    state.force[DY] = bent[bending::Force];
    state.force[RZ] = bent[bending::Moment];
    return state;
}

std::optional<bending::Index> componentOf(Along quantity) {
    if (quantity == Along::Deflection) return bending::Deflection;
    if (quantity == Along::Slope) return bending::Slope;
    if (quantity == Along::V) return bending::Force;
    if (quantity == Along::M) return bending::Moment;
    return std::nullopt;
}

/// Its breaks are the ends of all its pieces, so that whoever samples or integrates between them follows every wave.
class BeddedResponse final : public MemberResponse {
public:
    BeddedResponse(std::unique_ptr<MemberResponse> spanning, BeddedBeam::Bent bent)
        : spanning_(std::move(spanning)), bent_(std::move(bent)) {}

    SectionState state(double x, Side side) const override {
        const SectionState others = spanning_->state(x, side);
        const double span = bent_.pieces.back().b;
        if (side == Side::Before ? x <= 0 : x < 0) return withBending(others, bent_.ends[0]);
        if (side == Side::After ? x >= span : x > span) return withBending(others, bent_.ends[1]);
        const BeddedPiece& piece = pieceAt(bent_.pieces, x, side);
        return withBending(others, piece.at(x - piece.a));
    }

    std::vector<double> breaks() const override {
        std::vector<double> all{0};
        for (const BeddedPiece& piece : bent_.pieces) all.push_back(piece.b);
        return all;
    }

    std::vector<Ordinate> candidates(Along quantity) const override {
        const auto component = componentOf(quantity);
        if (!component) return spanning_->candidates(quantity);
        std::vector<Ordinate> found;
        for (const BeddedPiece& piece : bent_.pieces) {
            const auto valueAt = [&](double t) { return signOf(quantity) * piece.at(t)[*component]; };
            found.push_back({piece.a, valueAt(0)});
            for (const double t : piece.turnsOf(*component)) found.push_back({piece.a + t, valueAt(t)});
            found.push_back({piece.b, valueAt(piece.b - piece.a)});
        }
        return found;
    }

private:
    std::unique_ptr<MemberResponse> spanning_;
    BeddedBeam::Bent bent_;
};

}  // namespace

BeddedElement::BeddedElement(const Structure& structure, const Member& member)
    : spanning_(structure, withoutBending(structure, member)),
      beam_(structure, member),
      axes_(structure.chordAxes(member)) {
    SA_REQUIRE(!member.releasedI[DY] && !member.releasedJ[DY]);
    SA_REQUIRE(member.hinges.empty() || !structure.sections[member.section].rigid);
    requireBedAtHinges(member);
    addMoments(member);
    addPushes(member);
    for (std::size_t m = 0; m < basics_.size(); ++m) {
        constexpr double workable = 1e100;
        const double own = basics_[m].stiffness[m];
        if (constraints_[m] || (own > 1 / workable && own < workable)) continue;
        throw Failure(phrase("The stiffness of member {} on its FOUNDATION is too large or too small to work with. "
                             "Check k, and the properties of section {}.",
                             member.name, structure.sections[member.section].name),
                      member.beds.front().row);
    }
}

EndPair BeddedElement::endForcesOf(const BeddedBeam::Bent& bent) const {
    return {axes_.toGlobal(scaled(-1, withBending({}, bent.ends[0]).force)),
            axes_.toGlobal(withBending({}, bent.ends[1]).force)};
}

void BeddedElement::addMoments(const Member& member) {
    std::array<std::array<double, 2>, 2> flexibility{};
    for (const std::size_t end : {0, 1}) {
        if ((end == 0 ? member.releasedI : member.releasedJ)[RZ]) continue;
        BeddedBeam::Ends ends;
        ends.moments[end] = end == 0 ? -1 : 1;
        BeddedBeam::Bent bent = beam_.solve(ends, {});
        bent.ends[1][bending::Moment] = ends.moments[1];
        for (const std::size_t at : {0, 1}) flexibility[end][at] = bent.ends[at][bending::Slope];
        basics_.push_back({end, true, endForcesOf(bent)});
    }
    for (const SemiRigidEnd& joint : member.semiRigidEnds) {
        if (joint.about == RZ) flexibility[joint.end][joint.end] += 1 / joint.stiffness;
    }
    const double coupling = basics_.size() == 2 ? (flexibility[0][1] + flexibility[1][0]) / 2 : 0;
    for (std::size_t m = 0; m < basics_.size(); ++m) {
        Basic& basic = basics_[m];
        const double own = flexibility[basic.end][basic.end];
        constraints_[m] = own == 0;
        if (constraints_[m]) continue;
        const double carryOver = coupling == 0 ? 0 : -coupling / flexibility[1 - basic.end][1 - basic.end];
        basic.stiffness[m] = 1 / (own + carryOver * coupling);
        if (basics_.size() == 2) basic.stiffness[1 - m] = carryOver * basic.stiffness[m];
    }
}

void BeddedElement::addPushes(const Member& member) {
    const std::size_t first = basics_.size();
    const std::vector<double>& hinges = member.hinges;
    // An end that swings freely about a hinge pushes on nothing.
    const std::array pushes{hinges.empty() || hasBedBetween(member, 0, hinges.front()),
                            hinges.empty() || hasBedBetween(member, hinges.back(), member.span)};
    for (const std::size_t end : {0, 1}) {
        if (pushes[end]) basics_.emplace_back(Basic{end}).unitForces[end] = joined(axes_.y, {});
    }
    for (std::size_t m = first; m < basics_.size(); ++m) {
        BeddedBeam::Ends ends;
        ends.deflections[basics_[m].end] = 1;
        const EndPair forces = endForcesOf(beam_.solve(ends, {}));
        for (std::size_t n = first; n <= m; ++n)
            basics_[m].stiffness[n] = basics_[n].stiffness[m] = dot(linearPart(forces[basics_[n].end]), axes_.y);
    }
}

EndPair BeddedElement::unitForces(std::size_t index) const {
    SA_ASSERT(index < basicCount());
    const std::size_t first = spanning_.basicCount();
    return index < first ? spanning_.unitForces(index) : basics_[index - first].unitForces;
}

double BeddedElement::stiffness(std::size_t row, std::size_t column) const {
    const std::size_t first = spanning_.basicCount();
    if ((row < first) != (column < first)) return 0;
    return row < first ? spanning_.stiffness(row, column) : basics_[row - first].stiffness[column - first];
}

/// Without the bed, the loads in its plane would bend a long member so far that their round-off showed in the rest.
std::vector<MemberLoad> BeddedElement::outOfPlane(std::span<const MemberLoad> loads) const {
    std::vector<MemberLoad> kept(loads.begin(), loads.end());
    for (MemberLoad& load : kept) {
        load.direction = localDirection(load, axes_);
        load.local = true;
        load.measure = MemberLoad::Measure::Length;
        switch (load.kind) {
        case MemberLoad::Kind::Point:
        case MemberLoad::Kind::Distributed:
        case MemberLoad::Kind::Gap:
            load.direction.y = 0;
            break;
        case MemberLoad::Kind::Couple:
        case MemberLoad::Kind::DistributedCouple:
        case MemberLoad::Kind::Kink:
            load.direction.z = 0;
            break;
        case MemberLoad::Kind::Temperature:
            load.endValue = 0;
            break;
        case MemberLoad::Kind::Misfit:
        case MemberLoad::Kind::GradientZ:
            break;
        }
    }
    return kept;
}

BeddedElement::Loaded BeddedElement::load(std::span<const MemberLoad> loads) const {
    const MemberElement::Loaded others = spanning_.load(outOfPlane(loads));
    BeddedBeam::Bent bent = beam_.solve({}, loads);
    bent.ends[1][bending::Moment] = 0;
    Loaded loaded{endForcesOf(bent)};
    for (const std::size_t end : {0, 1}) addScaled(loaded.forces[end], 1, others.forces[end]);
    auto* deformation = std::copy_n(others.deformation.begin(), spanning_.basicCount(), loaded.deformation.data());
    for (const Basic& basic : basics_) *deformation++ = basic.isMoment ? bent.ends[basic.end][bending::Slope] : 0;
    return loaded;
}

EndPair BeddedElement::fixedEndForces(std::span<const MemberLoad> loads) const {
    const Loaded loaded = load(loads);
    EndPair forces = loaded.forces;
    for (std::size_t m = 0; m < basicCount(); ++m) {
        double basic = 0;
        for (std::size_t n = 0; n < basicCount(); ++n) basic -= stiffness(m, n) * loaded.deformation[n];
        for (const std::size_t end : {0, 1}) addScaled(forces[end], basic, unitForces(m)[end]);
    }
    return forces;
}

std::unique_ptr<MemberResponse> BeddedElement::response(const EndPair& displacements, const EndPair& endForces,
                                                        std::span<const MemberLoad> loads) const {
    std::array<SectionState, 2> atNodes;
    EndPair otherDisplacements;
    EndPair otherForces;
    for (const std::size_t end : {0, 1}) {
        atNodes[end] = {axes_.toLocal(endForces[end]), axes_.toLocal(displacements[end])};
        const SectionState others = withBending(atNodes[end], {});
        otherDisplacements[end] = axes_.toGlobal(others.displacement);
        otherForces[end] = axes_.toGlobal(others.force);
    }
    const auto& [i, j] = atNodes;
    BeddedBeam::Bent bent = beam_.solve({{i.displacement[DY], j.displacement[DY]}, {-i.force[RZ], j.force[RZ]}}, loads);
    // Beyond any hinge or semi-rigid end.
    for (const std::size_t end : {0, 1}) bent.ends[end][bending::Slope] = atNodes[end].displacement[RZ];
    return std::make_unique<BeddedResponse>(spanning_.response(otherDisplacements, otherForces, outOfPlane(loads)),
                                            std::move(bent));
}

}  // namespace sa
