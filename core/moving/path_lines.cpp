#include "moving/path_lines.h"

#include <algorithm>

#include "cables/girder.h"
#include "cells/text.h"
#include "members/effects.h"
#include "model/features.h"
#include "moving/bed_zones.h"
#include "moving/deflected_path.h"

namespace sa {
namespace {

/// Relative to the unit movement that makes a line, or to the largest of some factors.
constexpr double ordinateRoundOff = 1e-13;
constexpr Vector3 up{0, 1, 0};

/// Each key begins with the deck and the rail.
template <typename Tag, typename... Parts>
using LineKey = MemoKey<Tag, Line, std::size_t, std::size_t, Parts...>;
/// By node, freedom, and whether it is of the reaction.
using NodeLineKey = LineKey<struct NodeLineTag, std::size_t, Freedom, bool>;
/// By leg, and whether at its end.
using MomentLineKey = LineKey<struct MomentLineTag, std::size_t, bool>;
/// By member, then its end, then the freedom.
using ForceLineKey = LineKey<struct ForceLineTag, std::size_t, Freedom>;
using EndLineKey = LineKey<struct EndLineTag, std::size_t, std::size_t, Freedom>;

bool isForce(Along quantity) {
    return quantity <= Along::M;
}

Freedom freedomOf(Along quantity) {
    return Freedom(static_cast<unsigned>(quantity) % 6);
}

Vector6 unitAlong(const Axes& axes, Freedom freedom) {
    return freedom < RX ? joined(axes[freedom], {}) : joined({}, axes[freedom - RX]);
}

/// The point load or couple that does work on a member's displacement.
MemberLoad unitLoadFor(const Member& member, const Effect& effect) {
    const Freedom freedom = freedomOf(effect.along);
    const auto kind = freedom < RX ? MemberLoad::Kind::Point : MemberLoad::Kind::Couple;
    // A couple exactly on a hinge turns the part before it.
    const bool pastHinge =
        effect.side == Side::After && std::binary_search(member.hinges.begin(), member.hinges.end(), effect.x);
    const double x = effect.x + (pastHinge ? ordinateRoundOff * member.span : 0);
    return {effect.item, kind, Axes{}[freedom % 3], true, {}, 1, 0, x};
}

/// Opens a member at x, by `size`, in the sense of one of its forces.
MemberLoad cutOf(std::size_t member, Freedom force, double x, double size) {
    const auto kind = force < RX ? MemberLoad::Kind::Gap : MemberLoad::Kind::Kink;
    return {member, kind, Axes{}[force % 3], true, {}, size, 0, x};
}

/// Starts from the first line itself, which is quicker than adding it to a line of zeros.
void addLine(std::optional<Line>& sum, double factor, const Line& line) {
    if (sum) {
        sum->add(factor, line);
    } else {
        sum = line.scaled(factor);
    }
}

/// The largest translation or force, with rotations or moments brought to its unit by `weight`.
double sizeOf(const Vector6& v, double weight) {
    return std::max(norm(linearPart(v)), weight * norm(angularPart(v)));
}

}  // namespace

PathLines::PathLines(const Analysis& analysis, SharedDeck deck, std::size_t rail)
    : analysis_(analysis),
      structure_(analysis.model().structure),
      deck_(std::move(deck)),
      rail_(rail),
      path_(&deck_->rails().at(rail).path) {}

Line PathLines::lineOf(const Effect& effect) {
    if (effect.kind == Effect::Kind::Cable) return ofGirder(effect);
    if (path_->isGirder()) return zero();
    if (effect.kind != Effect::Kind::Member) return ofNode(effect);
    turnTo(effect.item);
    const Member& member = structure_.members[effect.item];
    if (!isForce(effect.along)) return under(unitLoadFor(member, effect));
    return isShapedByBed(member, effect.along) ? ofForceOnBed(effect) : ofMemberForce(effect);
}

const Leg* PathLines::loadedLeg(const Effect& effect) const {
    if (effect.kind == Effect::Kind::Cable) {
        const Leg& leg = path_->legs().front();
        return path_->isGirder() && leg.item == effect.item ? &leg : nullptr;
    }
    const bool onMember = effect.kind == Effect::Kind::Member && !structure_.members[effect.item].bar;
    return onMember ? path_->legOf(effect.item) : nullptr;
}

bool PathLines::isSameAlong(const Effect& effect) const {
    if (effect.kind == Effect::Kind::Cable) {
        using Of = Effect::OfCable;
        return effect.ofCable != Of::T && effect.ofCable != Of::M && effect.ofCable != Of::V;
    }
    const Member& member = structure_.members[effect.item];
    if (!isForce(effect.along) || isShapedByBed(member, effect.along)) return false;
    if (member.beds.empty() && !hasLinearForces(structure_, member)) return false;
    if (member.bar || effect.along == Along::T) return true;
    if (freedomOf(effect.along) > RX) return false;
    if (loadedLeg(effect) == nullptr) return true;
    if (!structure_.space) return structure_.chord(member)[effect.along == Along::N ? DY : DX] == 0;
    return structure_.chordAxes(member)[freedomOf(effect.along)].y == 0;
}

Line PathLines::zero() const {
    Line line(0, path_->tolerance());
    line.append(path_->length(), {});
    return line;
}

Line PathLines::ofNode(const Effect& effect) const {
    const Solver& solver = analysis_.solver();
    const bool reaction = effect.kind == Effect::Kind::Reaction;
    const auto atNode = [&](const auto& restraint) { return restraint.node == effect.item; };
    const bool restrained = std::any_of(structure_.supports.begin(), structure_.supports.end(), atNode) ||
                            std::any_of(structure_.springs.begin(), structure_.springs.end(), atNode);
    if (reaction ? !restrained : solver.terms(effect.item, effect.freedom).empty()) return zero();

    const auto make = [&] {
        // A reaction's line is the deflection when its support moves by 1 against it.
        NodeLoad unit{effect.item};
        unit.value[effect.freedom] = reaction ? -1 : 1;
        Loading loading;
        (reaction ? loading.settlements : loading.onNodes).push_back(unit);
        Line line = deflectedPath(structure_, *path_, solver.solve(loading, Stretch::Allow));
        if (reaction) line.noise += ordinateRoundOff * (effect.freedom < RX ? 1 : path_->length());
        return line;
    };
    return *analysis_.remember(NodeLineKey(deck_->id(), rail_, effect.item, effect.freedom, reaction), make);
}

Line PathLines::ofGirder(const Effect& effect) const {
    const Model& model = analysis_.model();
    const Cable& cable = model.cables[effect.item];
    if (loadedLeg(effect) == nullptr) {
        const bool chosen = !deck_->isModelsPath() || model.pathCable || !model.path.empty();
        if (cable.girderHinges == 0 || chosen) return zero();
        throw Failure(phrase("With no PATH row, moving loads travel on the members and not on the girder of {0}. Add "
                             "the row PATH, {0}, or one that lists the members.",
                             cable.name),
                      cable.row);
    }
    Cable hanging = cable;
    if (sag_) {
        hanging.given = Cable::Given::Sag;
        hanging.value = *sag_;
        hanging.at = cable.span / 2;
    }
    const GirderInfluence girder(hanging);
    const double x = std::abs(effect.x - cable.span / 2) <= path_->tolerance() ? cable.span / 2 : effect.x;
    Effect section = effect;
    section.x = x;
    const auto exactlyAt = [&](double position) {
        // The value at x is the one just after it, which a load at x stands before; at the far end, just before it.
        const bool before = position == x && position < cable.span && (effect.side == Side::After || position == 0);
        return girder.ordinate(section, position, before ? Side::Before : Side::After);
    };
    std::array breaks{0.0, cable.span / 2, x, cable.span};
    std::sort(breaks.begin(), breaks.end());
    Line line(0, path_->tolerance(), breaks.size());
    line.closeAt(0, exactlyAt(0));
    double largest = 1;
    for (std::size_t k = 1; k < breaks.size(); ++k) {
        if (breaks[k] == breaks[k - 1]) continue;
        const double first = girder.ordinate(section, breaks[k - 1], Side::After);
        const double last = girder.ordinate(section, breaks[k], Side::Before);
        line.append(breaks[k], std::array{first, (last - first) / (breaks[k] - breaks[k - 1])});
        if (line.pieceCount() > 0) line.closeAt(breaks[k], exactlyAt(breaks[k]));
        largest = std::max({largest, std::abs(first), std::abs(last)});
    }
    if (effect.ofCable == Effect::OfCable::M) largest = cable.span;
    if (effect.ofCable == Effect::OfCable::Hanger) largest = 1 / cable.span;
    line.noise = ordinateRoundOff * largest;
    return line;
}

void PathLines::turnTo(std::size_t member) {
    if (member_.rod && member_.index == member) return;
    SA_REQUIRE(followsStatics(structure_, structure_.members[member]) || !structure_.members[member].beds.empty());
    const auto rod = makeRod(structure_, structure_.members[member]);
    member_ = {member, rod, {rod->axes(0), rod->axes(structure_.members[member].span)}};
}

Line PathLines::solvedUnder(const MemberLoad& unit) const {
    const Solution solution = analysis_.solver().solve({.onMembers = {unit}}, Stretch::Allow);
    Line line = deflectedPath(structure_, *path_, solution, unit.member);
    line.noise += ownRoundOff(unit);
    return line;
}

/// That of the deflection which the member has with its ends held.
double PathLines::ownRoundOff(const MemberLoad& unit) const {
    using Kind = MemberLoad::Kind;
    if (unit.kind == Kind::Gap) return ordinateRoundOff;
    const Member& member = structure_.members[unit.member];
    const double rate = member.beds.empty() ? 0 : BeddedBeam(structure_, member).slowestDecay();
    if (unit.kind == Kind::Kink) return ordinateRoundOff * (rate * member.span > 1 ? 1 / rate : path_->length());
    // A bed confines the bending to a few of its waves.
    const double length = rate * member.span > 1 ? 1 / rate : member.span;
    const Vector6 compliance = member_.rod->compliance(unit.a);
    const double bent = std::max(compliance[RY], compliance[RZ]) * length * length;
    return ordinateRoundOff / 10 * (bent + compliance[DX]) * (unit.kind == Kind::Point ? length : 1);
}

std::shared_ptr<const Line> PathLines::ofMomentAt(const Cut& cut) const {
    if (cut.idle) {
        const std::vector<double>& joints = path_->joints();
        auto line = std::make_shared<Line>(0, path_->tolerance(), joints.size());
        for (const double joint : joints) line->append(joint, {});
        return line;
    }
    const Leg& leg = path_->legs()[cut.leg];
    const auto make = [&] {
        return solvedUnder(cutOf(leg.item, RZ, cut.atEnd != leg.reversed ? leg.span : 0, leg.reversed ? -1 : 1));
    };
    return analysis_.remember(MomentLineKey(deck_->id(), rail_, cut.leg, cut.atEnd), make);
}

const Line& PathLines::ofForceAtI(Freedom force) {
    const auto make = [&] { return solvedUnder(cutOf(member_.index, force, 0, 1)); };
    Shared& line = member_.ofForcesAtI[force];
    if (!line) line = analysis_.remember(ForceLineKey(deck_->id(), rail_, member_.index, force), make);
    return *line;
}

const Line& PathLines::ofEnd(std::size_t end, Freedom freedom) {
    const Member& member = structure_.members[member_.index];
    const auto make = [&] {
        const Loading unit{.onNodes = {{end == 0 ? member.i : member.j, unitAlong(member_.endAxes[end], freedom)}}};
        return deflectedPath(structure_, *path_, analysis_.solver().solve(unit, Stretch::Allow));
    };
    Shared& line = member_.ofNodes[end][freedom];
    if (!line) line = analysis_.remember(EndLineKey(deck_->id(), rail_, member_.index, end, freedom), make);
    return *line;
}

/// The bed's share of the load is not known from statics, so the member is cut at the section itself.
Line PathLines::ofForceOnBed(const Effect& effect) {
    const Member& member = structure_.members[effect.item];
    const double tolerance = path_->tolerance();
    const double x = effect.x <= tolerance ? 0 : effect.x >= member.span - tolerance ? member.span : effect.x;
    const bool hinged = (x == 0 && member.releasedI[RZ]) || (x == member.span && member.releasedJ[RZ]) ||
                        std::binary_search(member.hinges.begin(), member.hinges.end(), x);
    if (effect.along == Along::M && hinged) return zero();
    Line line = under(cutOf(effect.item, freedomOf(effect.along), x, signOf(effect.along)));
    const Leg* leg = loadedLeg(effect);
    if (effect.along == Along::M || leg == nullptr || x == 0 || x == member.span) return line;
    // The line steps there, and so far holds the ordinate from the side that the path reaches first.
    const double loadBefore = signOf(Along::V) * member_.endAxes[0].y.y;
    const double position = leg->positionOf(x);
    if (leg->reversed) line.addOn(position, loadBefore);
    if (effect.side == Side::Before) line.addOn(position, -loadBefore);
    line.markSection(position, effect.side == Side::After ? -loadBefore : loadBefore);
    return line;
}

/// By the statics of the part before the section: the forces at end i, and the unit load while it is on that part.
Line PathLines::ofMemberForce(const Effect& effect) {
    const Member& member = structure_.members[effect.item];
    const Freedom freedom = freedomOf(effect.along);
    if (member.bar && freedom != DX) return zero();
    const Vector3 direction = signOf(effect.along) * member_.rod->axes(effect.x)[freedom % 3];
    const Vector3 arm = member_.rod->position(effect.x) - member_.rod->position(0);
    const Vector6 factors =
        member_.endAxes[0].toLocal(freedom < RX ? joined(direction, {}) : joined(cross(arm, direction), direction));
    std::optional<Line> sum;
    for (const Freedom force : structure_.freedoms()) {
        const double unit = freedom >= RX && force < RX ? member.span : 1;
        const bool nothing = member.releasedI[force] || (member.bar && force != DX);
        if (!nothing && std::abs(factors[force]) > ordinateRoundOff * unit)
            addLine(sum, factors[force], ofForceAtI(force));
    }
    Line line = sum ? std::move(*sum) : zero();
    if (loadedLeg(effect) != nullptr) addLoadBeforeSection(line, effect, direction);
    return line;
}

void PathLines::addLoadBeforeSection(Line& line, const Effect& effect, const Vector3& direction) const {
    const Leg& leg = *loadedLeg(effect);
    const Rod& rod = *member_.rod;
    const bool moment = freedomOf(effect.along) >= RX;
    const Vector3 section = rod.position(effect.x);
    const auto ordinate = [&](double x) {
        return moment ? dot(direction, cross(rod.position(x) - section, up)) : direction.y;
    };
    if (effect.x <= path_->tolerance() || (!moment && direction.y == 0)) return;
    line.noise += ordinateRoundOff * (moment ? leg.span : 1);
    const double from = leg.positionOf(leg.reversed ? effect.x : 0);
    const double to = leg.positionOf(leg.reversed ? 0 : effect.x);

    if (moment && structure_.members[effect.item].shape == Shape::CurvedInPlan) {
        std::vector<LinePiece> pieces;
        fitPieces([&](double position) { return ordinate(leg.xOf(position)); }, from, to, line.noise, pieces);
        Line part(from, path_->tolerance(), pieces.size());
        for (const LinePiece& piece : pieces) part.append(piece.b, std::span(piece.powers).first(piece.order));
        if (part.pieceCount() == 0) return;
        part.closeAt(to, 0);
        line.add(1, part);
        return;
    }
    // On any other member the load moves in plan in step with x.
    const double atI = ordinate(0);
    const double atSection = moment ? 0 : atI;
    const double rate = (atSection - atI) / effect.x;
    line.addBetween(from, to, leg.reversed ? atSection : atI, leg.reversed ? -rate : rate);
    // A load on a member's end acts on the node, and so has only one side.
    if (moment || effect.x >= leg.span - path_->tolerance()) return;
    const double position = leg.positionOf(effect.x);
    if (effect.side == Side::After) line.addOn(position, atSection);
    line.markSection(position, effect.side == Side::After ? -atSection : atSection);
}

Line PathLines::under(const MemberLoad& unit) {
    const Member& member = structure_.members[member_.index];
    // A member that is much stiffer than its bed needs large forces to hold its ends, and their lines would cancel.
    constexpr double fewestRadians = 0.5;
    if (!member.beds.empty() && BeddedBeam(structure_, member).slowestDecay() * member.span < fewestRadians)
        return solvedUnder(unit);
    if (!member_.element) {
        member_.element = std::make_shared<AnyElement>([&]() -> AnyElement {
            if (!member.beds.empty()) return BeddedElement(structure_, member);
            if (ClampedSpan::suits(structure_, member)) return ClampedSpan(structure_, *path_, member_.index);
            return MemberElement(structure_, member);
        }());
    }
    return std::visit([&](const auto& element) { return composedUnder(element, unit); }, *member_.element);
}

/// In two parts: the deflection of the member with its ends fixed, and that of the structure under the fixed-end forces
/// reversed.
template <typename Element>
Line PathLines::composedUnder(const Element& element, const MemberLoad& unit) {
    const Member& member = structure_.members[member_.index];
    const EndPair held = element.fixedEndForces({&unit, 1});

    std::optional<Line> sum;
    const double largest = std::max(sizeOf(held[0], 1 / member.span), sizeOf(held[1], 1 / member.span));
    for (std::size_t end = 0; end < 2; ++end) {
        const Vector6 forces = member_.endAxes[end].toLocal(held[end]);
        for (const Freedom force : structure_.freedoms()) {
            if ((end == 0 ? member.releasedI : member.releasedJ)[force]) continue;
            const double negligible = ordinateRoundOff * largest * (force < RX ? 1 : member.span);
            if (std::abs(forces[force]) > negligible) addLine(sum, -forces[force], ofEnd(end, force));
        }
    }
    Line line = sum ? std::move(*sum) : zero();
    const Leg* leg = loadedLeg(memberEffect(member_.index, Along::M));
    if (leg == nullptr) return line;
    if constexpr (std::is_same_v<Element, ClampedSpan>) {
        line.add(1, element.deflectedLeg(unit.a, held));
        line.noise += ownRoundOff(unit);
    } else {
        const auto response = element.response({}, held, {&unit, 1});
        line.add(1, deflectedLeg(structure_, *path_, *leg, *response, ownRoundOff(unit)));
    }
    return line;
}

}  // namespace sa
