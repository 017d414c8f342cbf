#include "plastic/frame.h"

#include <algorithm>

#include "cells/text.h"
#include "members/rod.h"
#include "model/limits.h"
#include "model/taper.h"
#include "model/topology.h"
#include "numeric/polynomial.h"

namespace sa::plastic {
namespace {

/// A peak within this share of the span from a break is at the break.
constexpr double snap = 1e-7;
/// Plastic moments that differ by less than this share are equal.
constexpr double sameCapacity = 1e-12;
/// A multiple of the solution's noise, for what is made of several of its values.
constexpr double summedNoise = 10;

void requirePlasticMoment(const Structure& structure, const Member& member, std::size_t index) {
    const Section& section = structure.sections[index];
    if (section.Mp) return;
    throw Failure(
        phrase("Member {} has no plastic moment, as its section {} gives no Mp. Give it after I in the SECTION "
               "row, or add a row PROPERTY, {}, MP and its value; or FY, for a steel section or a SHAPE.",
               member.name, section.name, section.name),
        section.row > 0 ? section.row : member.row);
}

bool canYield(const Structure& structure, const Member& member) {
    const Section& section = structure.sections[member.section];
    return !section.rigid && (!member.bar || section.Mp);
}

void requireCovered(const Structure& structure, const Loading& loading) {
    requireScope(scope, structure, loading);
    if (structure.members.size() > limit::collapseMembers) {
        throw Failure(
            phrase("The model has {} members, and the limit for plastic analysis is {}. Members need no "
                   "dividing; analyse a part of the frame.",
                   structure.members.size(), limit::collapseMembers));
    }
    for (const Member& member : structure.members) {
        if (!canYield(structure, member)) continue;
        requirePlasticMoment(structure, member, member.section);
        for (const Taper& taper : member.tapers) requirePlasticMoment(structure, member, taper.section);
    }
}

/// Along a taper the depth is linear, and Mp is taken to go as its square.
double rootOfCapacity(const Structure& structure, const Member& member, double x) {
    return alongTapers(member, x, [&](std::size_t index) { return std::sqrt(*structure.sections[index].Mp); });
}

std::array<double, 3> capacityOn(const Structure& structure, const Member& member, double a, double b) {
    if (member.tapers.empty()) return {*structure.sections[member.section].Mp, 0, 0};
    const double near = rootOfCapacity(structure, member, std::lerp(a, b, 0.25));
    const double far = rootOfCapacity(structure, member, std::lerp(a, b, 0.75));
    const double slope = 2 * (far - near) / (b - a);
    const double start = near - (far - near) / 2;
    return {start * start, 2 * start * slope, slope * slope};
}

/// Under loads that vary linearly the moment is a cubic, which its values and slopes at the two ends then give.
std::vector<Piece> piecesOf(const Structure& structure, const Member& member, const MemberResponse& response,
                            double noise) {
    SA_REQUIRE(hasLinearForces(structure, member));
    const std::vector<double> breaks = response.breaks();
    std::vector<Piece> pieces;
    for (std::size_t k = 1; k < breaks.size(); ++k) {
        Piece piece{breaks[k - 1], breaks[k]};
        const double h = piece.b - piece.a;
        const SectionState start = response.state(piece.a, Side::After);
        const SectionState end = response.state(piece.b, Side::Before);
        const double first = cleaned(valueOf(Along::M, start), noise);
        const double rise = cleaned(valueOf(Along::M, end), noise) - first;
        const double startBow = valueOf(Along::V, start) * h - rise;
        const double endBow = valueOf(Along::V, end) * h - rise;
        const double cubic = cleaned(startBow + endBow, summedNoise * noise);
        const double square = cleaned((endBow - startBow) / 2 - 1.5 * cubic, summedNoise * noise);
        piece.elastic = {first, (rise - square - cubic) / h, square / (h * h), cubic / (h * h * h)};
        piece.capacity = capacityOn(structure, member, piece.a, piece.b);
        if (k > 1) {
            const Piece& last = pieces.back();
            piece.joinsLast =
                std::abs(evaluatePolynomial(last.elastic, last.b - last.a) - first) <= summedNoise * noise &&
                std::abs(evaluatePolynomial(last.capacity, last.b - last.a) / piece.capacity[0] - 1) <= sameCapacity;
        }
        pieces.push_back(piece);
    }
    return pieces;
}

}  // namespace

Bendings scaled(Bendings bendings, double factor) {
    for (Bending& each : bendings)
        each = {factor * each.factor, {factor * each.residual[0], factor * each.residual[1]}};
    return bendings;
}

MemberLoad kinkAt(std::size_t member, double x, double rotation) {
    return {.member = member, .kind = MemberLoad::Kind::Kink, .direction = {0, 0, 1}, .value = rotation, .a = x};
}

Frame::Frame(Solver solver, Loading loading) : solver_(std::move(solver)), loading_(std::move(loading)) {
    requireCovered(structure(), loading_);
    elastic_ = solver_.solve(loading_);
    for (const Member& member : structure().members) {
        const std::size_t index = pieces_.size();
        pieces_.emplace_back();
        if (canYield(structure(), member))
            pieces_.back() = piecesOf(structure(), member, *elastic_.response(index), elastic_.noise.moment);
    }
    pairEnds();

    // With a taper the critical places shift with the load, so the first yield is approached.
    firstYield_ = 1;
    for (int pass = 0; pass < 6; ++pass) {
        const double used = utilisation(Bendings(memberCount(), {firstYield_}));
        if (used == 0) {
            throw Failure(
                "These loads bend nothing that can yield, so no plastic hinge can form. Plastic analysis here covers "
                "bending "
                "only: add a load across a member, name another case, or ask for BUCKLING.");
        }
        firstYield_ /= used;
    }
}

void Frame::pairEnds() {
    const std::vector<MomentJoint> joints = momentJoints(structure());
    std::vector<bool> disturbed(joints.size());
    for (const NodeLoad& load : loading_.onNodes) {
        if (load.value[RZ] != 0) disturbed[load.node] = true;
    }
    for (const MemberLoad& load : loading_.onMembers) {
        const Member& member = structure().members[load.member];
        if (load.kind != MemberLoad::Kind::Couple) continue;
        if (load.a == 0) disturbed[member.i] = true;
        if (load.a == member.span) disturbed[member.j] = true;
    }
    twins_.resize(2 * memberCount());
    for (std::size_t node = 0; node < joints.size(); ++node) {
        if (!joints[node].passesMomentOn() || disturbed[node]) continue;
        const std::vector<std::size_t>& ends = joints[node].ends;
        if (pieces_[ends[0] / 2].empty() || pieces_[ends[1] / 2].empty()) continue;
        twins_[ends[0]] = ends[1];
        twins_[ends[1]] = ends[0];
    }
}

Place Frame::endOf(std::size_t member, std::size_t end, double sign) const {
    SA_ASSERT(!pieces_[member].empty());
    return end == 0 ? Place{member, 0, 0, sign} : Place{member, pieces_[member].size() - 1, span(member), sign};
}

std::optional<std::size_t> Frame::endAt(const Place& place) const {
    if (place.x == 0) return 0;
    if (place.x == span(place.member)) return 1;
    return std::nullopt;
}

std::optional<std::size_t> Frame::nodeAt(const Place& place) const {
    const auto end = endAt(place);
    if (!end) return std::nullopt;
    const Member& member = structure().members[place.member];
    return *end == 0 ? member.i : member.j;
}

Side Frame::sideOf(const Place& place) const {
    return place.x == pieces_[place.member][place.piece].b ? Side::Before : Side::After;
}

Vector3 Frame::positionOf(const Place& place) const {
    const Member& member = structure().members[place.member];
    return structure().nodes[member.i].position + place.x / member.span * structure().chord(member);
}

std::optional<Place> Frame::twinOf(const Place& place) const {
    const auto end = endAt(place);
    if (!end || !twins_[2 * place.member + *end]) return std::nullopt;
    const std::size_t other = *twins_[2 * place.member + *end];
    return endOf(other / 2, other % 2, other % 2 == *end ? -place.sign : place.sign);
}

Place Frame::canonical(const Place& place) const {
    const auto twin = twinOf(place);
    if (!twin) return place;
    const double ratio = capacity(*twin) / capacity(place);
    return (std::abs(ratio - 1) > sameCapacity ? ratio < 1 : twin->member < place.member) ? *twin : place;
}

double Frame::elasticMoment(const Place& place) const {
    const Piece& piece = pieces_[place.member][place.piece];
    return cleaned(evaluatePolynomial(piece.elastic, place.x - piece.a), elastic_.noise.moment);
}

double Frame::elasticShear(const Place& place) const {
    const Piece& piece = pieces_[place.member][place.piece];
    const double u = place.x - piece.a;
    return piece.elastic[1] + u * (2 * piece.elastic[2] + 3 * u * piece.elastic[3]);
}

double Frame::moment(const Place& place, const Bending& bending) const {
    const double share = place.x / span(place.member);
    return bending.factor * elasticMoment(place) + (1 - share) * bending.residual[0] + share * bending.residual[1];
}

double Frame::capacity(const Place& place) const {
    const Piece& piece = pieces_[place.member][place.piece];
    return evaluatePolynomial(piece.capacity, place.x - piece.a);
}

double Frame::excess(const Place& place, const Bending& bending) const {
    return place.sign * moment(place, bending) / capacity(place) - 1;
}

/// sign·M − Mp on the place's piece, but for its constant term.
std::array<double, 4> Frame::overload(const Place& place, const Bending& bending) const {
    const Piece& piece = pieces_[place.member][place.piece];
    const double scale = place.sign * bending.factor;
    const double tilt = place.sign * (bending.residual[1] - bending.residual[0]) / span(place.member);
    return {0, scale * piece.elastic[1] + tilt - piece.capacity[1], scale * piece.elastic[2] - piece.capacity[2],
            scale * piece.elastic[3]};
}

/// The x of that cubic's local maximum, on the piece or off it.
std::optional<double> Frame::peakOf(const Place& place, const Bending& bending) const {
    const std::array<double, 4> c = overload(place, bending);
    const double discriminant = c[2] * c[2] - 3 * c[1] * c[3];
    if (discriminant <= 0 || (c[2] > 0 && c[3] == 0)) return std::nullopt;
    const double root = std::sqrt(discriminant);
    return pieces_[place.member][place.piece].a + (c[2] <= 0 ? c[1] / (root - c[2]) : -(c[2] + root) / (3 * c[3]));
}

/// A break at which nothing steps belongs to the piece after it.
Place Frame::normalised(Place place) const {
    const std::vector<Piece>& pieces = pieces_[place.member];
    if (place.x == pieces[place.piece].b && place.piece + 1 < pieces.size() && pieces[place.piece + 1].joinsLast) {
        ++place.piece;
    }
    return place;
}

std::vector<Place> Frame::criticalPlaces(std::size_t member, const Bending& bending) const {
    std::vector<Place> places;
    const auto addBreak = [&](std::size_t piece, double x) {
        Place place{member, piece, x};
        place.sign = moment(place, bending) < 0 ? -1 : 1;
        places.push_back(place);
    };
    const std::vector<Piece>& pieces = pieces_[member];
    const double margin = snap * span(member);
    for (std::size_t k = 0; k < pieces.size(); ++k) {
        addBreak(k, pieces[k].a);
        for (const double sign : {1.0, -1.0}) {
            const auto peak = peakOf({member, k, 0, sign}, bending);
            if (!peak || *peak <= pieces[k].a + margin || *peak >= pieces[k].b - margin) continue;
            places.push_back({member, k, *peak, sign});
            if (places[places.size() - 2].x > *peak) std::swap(places.back(), places[places.size() - 2]);
        }
        if (k + 1 == pieces.size() || !pieces[k + 1].joinsLast) addBreak(k, pieces[k].b);
    }
    return places;
}

Place Frame::climb(Place place, const Bending& bending) const {
    const std::vector<Piece>& pieces = pieces_[place.member];
    const double margin = snap * span(place.member);
    for (const double way : {1.0, -1.0}) {
        for (Place at = place;;) {
            const Piece* piece = &pieces[at.piece];
            if (at.x == (way > 0 ? piece->b : piece->a)) {
                const std::size_t later = way > 0 ? at.piece + 1 : at.piece;
                if (later == pieces.size() || !pieces[later].joinsLast) break;
                at.piece = way > 0 ? later : later - 1;
                piece = &pieces[at.piece];
            }
            const std::array<double, 4> c = overload(at, bending);
            const double u = at.x - piece->a;
            if (!piece->isCurved() || way * (c[1] + u * (2 * c[2] + 3 * u * c[3])) <= 0) break;
            const auto peak = peakOf(at, bending);
            const double far = way > 0 ? piece->b : piece->a;
            if (!peak || way * (*peak - at.x) < -margin || way * (far - *peak) <= margin) {
                at.x = far;
                place = at;
                continue;
            }
            const double near = way > 0 ? piece->a : piece->b;
            at.x = way * (*peak - near) <= margin ? near : *peak;
            return normalised(at);
        }
    }
    return normalised(place);
}

Frame::Crest Frame::crestOf(Place place, const Bending& bending) const {
    const Piece& piece = pieces_[place.member][place.piece];
    const std::array<double, 4> c = overload(place, bending);
    const auto peak = peakOf(place, bending);
    // A peak that vanishes does so at the point of inflection.
    const double x = peak ? *peak : piece.a + (c[3] == 0 ? 0 : -c[2] / (3 * c[3]));
    const double margin = snap * span(place.member);
    place.x = x <= piece.a + margin ? piece.a : x >= piece.b - margin ? piece.b : x;
    return {place, peak && place.x == x ? -2 * c[2] - 6 * c[3] * (x - piece.a) : 0};
}

double Frame::utilisation(const Bendings& bendings) const {
    double largest = 0;
    for (std::size_t m = 0; m < memberCount(); ++m) {
        for (const Place& place : criticalPlaces(m, bendings[m])) {
            largest = std::max(largest, std::abs(moment(place, bendings[m])) / capacity(place));
        }
    }
    return largest;
}

}  // namespace sa::plastic
