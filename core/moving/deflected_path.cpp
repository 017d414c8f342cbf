#include "moving/deflected_path.h"

#include <utility>

#include "members/bedded_beam.h"
#include "members/rod.h"
#include "model/features.h"

namespace sa {
namespace {

/// Reads one member's deflection as pieces in its own x.
class MemberDeflection {
public:
    MemberDeflection(const Structure& structure, const Member& member, std::vector<LinePiece>& pieces)
        : structure_(structure), member_(member), axes_(structure.chordAxes(member)), pieces_(pieces) {
        down_ = axes_.toLocal(Vector3{0, -1, 0});
        pieces_.clear();
    }

    /// Whether the forces at end i and the nodes' displacements give the whole curve, so that no response need be
    /// built.
    bool followsNodes() const {
        constexpr Features oneCubic{Feature::Inextensible, Feature::ShearDeformation, Feature::EndHinge,
                                    Feature::ShearRelease, Feature::AxialRelease,     Feature::TorsionRelease};
        return featuresOf(structure_, member_).within(oneCubic) && member_.releasedI.none() && !member_.releasedJ[DX];
    }

    void readNodes(const Vector6& forceAtI, const Vector6& nodeI, const Vector6& nodeJ) {
        const SectionState start{forceAtI, axes_.toLocal(nodeI)};
        const double strain = dot(axes_.x, linearPart(nodeJ) - linearPart(nodeI)) / member_.span;
        pieces_.push_back(cubicFrom(start, strain, 0, member_.span));
    }

    void readResponse(const MemberResponse& response, double noise) {
        const std::vector<double> breaks = response.breaks();
        const std::optional<double> bedRate =
            member_.beds.empty() ? std::nullopt : std::optional(BeddedBeam(structure_, member_).fastestRate());
        const auto rod = bedRate || hasCubicDeflection(structure_, member_) ? nullptr : makeRod(structure_, member_);
        for (std::size_t k = 0; k + 1 < breaks.size(); ++k) {
            if (rod) {
                const auto deflection = [&](double x) {
                    const SectionState state = response.state(x, x < breaks[k + 1] ? Side::After : Side::Before);
                    return -rod->axes(x).toGlobal(linearPart(state.displacement)).y;
                };
                fitPieces(deflection, breaks[k], breaks[k + 1], noise, pieces_);
            } else {
                const SectionState state = response.state(breaks[k], Side::After);
                const double extension =
                    response.state(breaks[k + 1], Side::Before).displacement[DX] - state.displacement[DX];
                const double strain = extension / (breaks[k + 1] - breaks[k]);
                pieces_.push_back(bedRate ? wavesFrom(state, strain, breaks[k], breaks[k + 1], *bedRate)
                                          : cubicFrom(state, strain, breaks[k], breaks[k + 1]));
            }
        }
    }

private:
    /// The exact cubic of an unloaded stretch. The axial strain is not taken from the force, because a cut can stretch
    /// an inextensible member.
    LinePiece cubicFrom(const SectionState& state, double strain, double a, double b) const {
        const Vector6 compliance = complianceOf(structure_.sections[member_.section]);
        const Vector6& force = state.force;
        const Vector6& moved = state.displacement;
        const Vector3 slope{strain, moved[RZ] + compliance[DY] * force[DY], compliance[DZ] * force[DZ] - moved[RY]};
        const Vector3 second{0, compliance[RZ] * force[RZ], -compliance[RY] * force[RY]};
        const Vector3 third{0, -compliance[RZ] * force[DY], -compliance[RY] * force[DZ]};
        return {
            a, b, 4, {dot(down_, linearPart(moved)), dot(down_, slope), dot(down_, second) / 2, dot(down_, third) / 6}};
    }

    /// Of one piece of the response of a member on a bed. That is short enough for a series, unless all has died away
    /// on it.
    LinePiece wavesFrom(SectionState state, double strain, double a, double b, double rate) const {
        constexpr double mostRadians = 2;
        const Vector6 compliance = complianceOf(structure_.sections[member_.section]);
        const BeddedPiece bent{
            .modulus = member_.beds.front().modulus,
            .shearCompliance = compliance[DY],
            .bendingCompliance = compliance[RZ],
            .start = {std::exchange(state.displacement[DY], 0), std::exchange(state.displacement[RZ], 0),
                      std::exchange(state.force[DY], 0), std::exchange(state.force[RZ], 0)}};
        LinePiece piece = cubicFrom(state, strain, a, b);
        if ((b - a) * rate > mostRadians) return piece;
        const std::vector<double> powers = bent.powersOf(bending::Deflection);
        // One coefficient is left free, for the integral under a lane.
        piece.order = rate == 0 ? 4 : std::min(powers.size(), LinePiece::capacity - 1);
        for (std::size_t k = 0; k < piece.order; ++k) piece.powers[k] += down_.y * powers[k];
        return piece;
    }

    const Structure& structure_;
    const Member& member_;
    Axes axes_;
    Vector3 down_;
    std::vector<LinePiece>& pieces_;
};

void appendLeg(Line& line, const Leg& leg, std::vector<LinePiece>& pieces) {
    if (leg.reversed) std::reverse(pieces.begin(), pieces.end());
    for (LinePiece& piece : pieces) {
        if (leg.reversed) piece.mirror();
        line.append(leg.positionOf(leg.reversed ? piece.a : piece.b), std::span(piece.powers).first(piece.order));
    }
}

}  // namespace

Line deflectedPath(const Structure& structure, const Path& path, const Solution& solution,
                   std::optional<std::size_t> cut) {
    SA_REQUIRE(!path.isGirder());
    Line line(0, path.tolerance(), path.joints().size());
    line.noise = solution.noise.translation;
    std::vector<LinePiece> pieces;
    for (const Leg& leg : path.legs()) {
        const Member& member = structure.members[leg.item];
        const Vector6& nodeI = solution.displacements[member.i];
        const Vector6& nodeJ = solution.displacements[member.j];
        const double first = -(leg.reversed ? nodeJ : nodeI)[DY];
        const double last = -(leg.reversed ? nodeI : nodeJ)[DY];
        line.closeAt(leg.start, first);
        if (member.bar) {
            line.append(leg.end(), std::array{first, (last - first) / leg.span});
        } else {
            MemberDeflection deflection(structure, member, pieces);
            if (leg.item != cut && deflection.followsNodes()) {
                deflection.readNodes(solution.ends[leg.item][0], nodeI, nodeJ);
            } else {
                deflection.readResponse(*solution.response(leg.item), line.noise);
            }
            appendLeg(line, leg, pieces);
        }
        line.closeAt(leg.end(), last);
    }
    return line;
}

Line deflectedLeg(const Structure& structure, const Path& path, const Leg& leg, const MemberResponse& response,
                  double noise) {
    std::vector<LinePiece> pieces;
    MemberDeflection(structure, structure.members[leg.item], pieces).readResponse(response, noise);
    Line line(leg.start, path.tolerance(), pieces.size());
    line.noise = noise;
    appendLeg(line, leg, pieces);
    line.closeAt(leg.end(), 0);
    return line;
}

}  // namespace sa
