#include "stability/ritz/member_mesh.h"

#include <algorithm>
#include <limits>
#include <numeric>

#include "cells/problem.h"
#include "cells/text.h"
#include "model/limits.h"
#include "numeric/matrix.h"
#include "numeric/piecewise.h"
#include "numeric/quadrature.h"
#include "numeric/stations.h"

namespace sa::ritz {
namespace {

constexpr std::size_t sparePoints = 4;
constexpr std::size_t mostTerms = mostGaussPoints - sparePoints;
constexpr std::size_t zoneSamples = 5;
/// A taper or a curve needs more terms than its waves do: more again for a tolerance below `fineTolerance`.
constexpr std::size_t shapeTerms = 5;
constexpr std::size_t fineShapeTerms = 8;
constexpr double fineTolerance = 1e-7;
/// In radians of wave: about the most that mostTerms can follow.
constexpr double widestPiece = 24;

/// Entry (i, j) times point j's weight is its share in the integral up to point i.
Matrix integrationMatrix(std::size_t count) {
    const auto rule = gaussRule(count);
    Matrix legendre(count, count + 1);
    for (std::size_t i = 0; i < count; ++i)
        legendreAt(rule[i].x, legendre.values().subspan(i * (count + 1), count + 1));
    Matrix shares(count, count);
    for (std::size_t i = 0; i < count; ++i) {
        for (std::size_t j = 0; j < count; ++j) {
            shares(i, j) = rule[i].x;
            for (std::size_t k = 1; k < count; ++k) {
                shares(i, j) += legendre(j, k) * (legendre(i, k + 1) - legendre(i, k - 1)) / 2;
            }
        }
    }
    return shares;
}

const Matrix& integrationShares(std::size_t count) {
    static const std::vector<Matrix> all = [] {
        std::vector<Matrix> matrices(1);
        for (std::size_t n = 1; n <= mostGaussPoints; ++n) matrices.push_back(integrationMatrix(n));
        return matrices;
    }();
    return all[count];
}

/// Of the barycentric formula for interpolation, which at Gauss points are known.
const std::vector<double>& barycentricWeights(std::size_t count) {
    static const auto all = [] {
        std::vector<std::vector<double>> lists(mostGaussPoints + 1);
        for (std::size_t n = 1; n <= mostGaussPoints; ++n) {
            for (const GaussPoint& gauss : gaussRule(n))
                lists[n].push_back((lists[n].size() % 2 == 0 ? 1 : -1) *
                                   std::sqrt(gauss.x * (1 - gauss.x) * gauss.weight));
        }
        return lists;
    }();
    return all[count];
}

/// The Legendre terms that follow a wave through `angle` radians: the first one left out is below the tolerance.
std::size_t termsFor(double angle, double tolerance) {
    double next = 1;
    for (std::size_t terms = 1; terms <= mostTerms; ++terms) {
        const double odd = 2.0 * static_cast<double>(terms) + 1;
        next *= angle / 2 / odd;
        if (next * std::sqrt(odd) <= tolerance) return terms;
    }
    return mostTerms + 1;
}

/// Calls `use` with the bending and shear compliances of each plane in which the member bends.
template <typename Use>
void forEachPlane(const Zone& zone, bool space, const Use& use) {
    use(zone.compliance[RZ], zone.compliance[DY]);
    if (space) use(zone.compliance[RY], zone.compliance[DZ]);
}

[[noreturn]] void refuseFineness(const Member& member) {
    throw Failure(phrase("Member {} would need more than {} shape functions. Ask for fewer modes, check its I and AS, "
                         "or share its many loads{} between shorter members.",
                         member.name, limit::memberTerms, member.beds.empty() ? "" : " and its long FOUNDATION"),
                  member.row);
}

/// The wave number s in bending against a transverse stiffness or inertia q and a tension T, with the compliances c in
/// bending and h in shear: q = T·s² + s⁴ / (c + h·s²).
double bendingWave(double q, double tension, double bending, double shear) {
    const double leading = 1 + tension * shear;
    const double half = (q * shear - tension * bending) / 2;
    const double root = std::sqrt(half * half + leading * q * bending);
    return std::sqrt(half >= 0 ? (half + root) / leading : q * bending / (root - half));
}

/// Shares of a zone's length. Under strong tension bending dies away from the ends, so pieces may grow inwards, until
/// the waves that do not die away limit them. Angles are over the whole zone, and `widest` is the most for a piece.
std::vector<double> gradedCuts(double decayAngle, double lastingAngle, double widest) {
    std::vector<double> graded{0, 1};
    double share = std::max(widest / decayAngle, samePlace);
    while (share < 0.5) {
        graded.insert(graded.end(), {share, 1 - share});
        share *= 3;
    }
    std::sort(graded.begin(), graded.end());
    std::vector<double> cuts{0};
    for (std::size_t k = 1; k < graded.size(); ++k) {
        const auto parts = static_cast<std::size_t>((graded[k] - graded[k - 1]) * lastingAngle / widest) + 1;
        for (std::size_t part = 1; part <= parts; ++part)
            cuts.push_back(std::lerp(graded[k - 1], graded[k], static_cast<double>(part) / static_cast<double>(parts)));
    }
    return cuts;
}

std::vector<double> equalCuts(double count) {
    std::vector<double> cuts(static_cast<std::size_t>(count) + 1);
    for (std::size_t k = 0; k < cuts.size(); ++k) cuts[k] = static_cast<double>(k) / count;
    return cuts;
}

}  // namespace

void legendreAt(double x, std::span<double> values) {
    const double u = 2 * x - 1;
    for (std::size_t k = 0; k < values.size(); ++k) {
        const auto n = static_cast<double>(k);
        values[k] = k == 0 ? 1 : k == 1 ? u : ((2 * n - 1) * u * values[k - 1] - (n - 1) * values[k - 2]) / n;
    }
}

std::vector<std::vector<double>> loadBreaks(const Structure& structure, const Loading& loading) {
    std::vector<std::vector<double>> breaks(structure.members.size());
    for (const MemberLoad& load : loading.onMembers) {
        const auto isInside = [&](double x) { return x > 0 && x < structure.members[load.member].span; };
        if (isInside(load.a) || isInside(load.b)) addBreaks(load, breaks[load.member]);
    }
    return breaks;
}

std::vector<Zone> zonesOf(const MemberAxis& axis, std::vector<double> breaks) {
    const std::vector<double> cuts = axis.cuts(std::move(breaks));
    std::vector<Zone> zones;
    for (std::size_t k = 1; k < cuts.size(); ++k) {
        Zone zone{cuts[k - 1], cuts[k]};
        for (const GaussPoint& gauss : gaussRule(axis.member().isPrismatic() ? 1 : zoneSamples)) {
            const AxisPoint at = axis.point(zone.a + gauss.x * (zone.b - zone.a), gauss.weight * (zone.b - zone.a));
            zone.length += at.weight;
            zone.mass = std::max(zone.mass, at.mass);
            zone.bed = at.bed;
            for (std::size_t c = 0; c < 6; ++c) zone.compliance[c] = std::max(zone.compliance[c], at.compliance[c]);
        }
        zones.push_back(zone);
    }
    return zones;
}

void coverAxialForce(std::vector<Zone>& zones, const MemberAxis& axis, const AxialForce& axial, double noise) {
    for (Zone& zone : zones) {
        // Just inside the ends, as t does not map back exactly to the x of a step.
        const double inset = samePlace * (zone.b - zone.a);
        double least = axial(axis.xOf(zone.a + inset), Side::After);
        double most = least;
        const auto see = [&](double t) {
            const double force = axial(axis.xOf(t), Side::Before);
            least = std::min(least, force);
            most = std::max(most, force);
        };
        see(zone.b - inset);
        for (const GaussPoint& gauss : gaussRule(zoneSamples)) see(zone.a + gauss.x * (zone.b - zone.a));
        if (least < -noise) zone.compression = std::max(zone.compression, -least);
        if (most > noise) zone.tension = std::max(zone.tension, most);
        zone.leastTension = least > noise ? least : 0;
        if (most - least > noise) zone.forceVaries = true;
    }
}

Waves wavesUnderForce(const Zone& zone, double factor, bool space) {
    Waves waves;
    const double push = factor * zone.compression;
    const double pull = factor * zone.tension;
    forEachPlane(zone, space, [&](double bending, double shear) {
        const double left = 1 - push * shear;
        const double wave = left > 0 ? std::sqrt(push * bending / left) : std::numeric_limits<double>::infinity();
        waves.bending = std::max(waves.bending, wave);
        waves.decay = std::max(waves.decay, std::sqrt(pull * bending / (1 + pull * shear)));
    });
    return waves;
}

Waves wavesInSecondOrder(const Zone& zone, bool space) {
    // In radians: waves this long in one zone are far past buckling, which a modest mesh will show. A long beam on a
    // bed buckles at √2 times the bed's own wave number.
    constexpr double mostWaveAngle = 12;
    Waves waves = wavesUnderForce(zone, 1, space);
    waves.bending = std::min(waves.bending, mostWaveAngle / zone.length + 2 * waveOfBed(zone));
    return waves;
}

Waves wavesOfVibration(const Zone& zone, double omegaSquared, bool space) {
    const double inertia = omegaSquared * zone.mass;
    const Vector6& compliance = zone.compliance;
    Waves waves{.axial = std::sqrt(inertia * compliance[DX])};
    forEachPlane(zone, space, [&](double bending, double shear) {
        waves.bending = std::max(waves.bending, bendingWave(inertia, zone.leastTension, bending, shear));
    });
    if (space && compliance[RY] > 0 && compliance[RZ] > 0) {
        waves.twist = std::sqrt(inertia * compliance[DX] * (1 / compliance[RY] + 1 / compliance[RZ]) * compliance[RX]);
    }
    return waves;
}

Waves combined(Waves waves, const Waves& standing) {
    if (standing.decay > 0) waves.decay = std::hypot(waves.decay, standing.decay, waves.bending);
    waves.bending = std::hypot(waves.bending, standing.bending);
    return waves;
}

double waveOfBed(const Zone& zone) {
    return zone.bed == 0 ? 0 : bendingWave(zone.bed, 0, zone.compliance[RZ], zone.compliance[DY]);
}

std::size_t MeshPiece::points() const {
    return std::max<std::size_t>(*std::max_element(terms.begin(), terms.end()), 2) + sparePoints;
}

void meshZone(std::vector<MeshPiece>& pieces, const MemberAxis& axis, const Zone& zone, Waves waves, double tolerance,
              std::size_t spare) {
    const Member& member = axis.member();
    const bool straight = member.shape == Shape::Straight;
    const std::size_t forShape = member.isPrismatic() ? 0 : tolerance < fineTolerance ? fineShapeTerms : shapeTerms;
    const std::size_t extra = spare + forShape + (zone.forceVaries ? 2 : 0);
    waves.bending = std::max(waves.bending, waveOfBed(zone));
    const double bending = std::max(waves.bending, waves.decay) * zone.length;
    const double lasting = std::max({waves.bending, waves.axial, waves.twist}) * zone.length;
    const double angle = std::max(bending, lasting);

    // Most zones are far from needing a second piece.
    constexpr double surelyOnePiece = 2;
    double widest = widestPiece;
    while (angle > surelyOnePiece && termsFor(widest, tolerance) + extra > mostTerms) widest *= 0.9;
    const bool graded = zone.compression == 0 && waves.decay * zone.length > 4 * std::max(widest, lasting);
    const double count = std::max(1.0, std::ceil((graded ? lasting : angle) / widest));
    if (!(count * mostTerms <= 2 * limit::memberTerms)) refuseFineness(member);
    const std::vector<double> cuts = graded ? gradedCuts(angle, lasting, widest) : equalCuts(count);

    const auto terms = [&](double whole) {
        return termsFor(graded ? std::min(whole, widest) : whole / count, tolerance);
    };
    const std::size_t ofBending = std::max<std::size_t>(terms(straight ? bending : angle) + extra, 2);
    const auto along = [&](double wave) {
        return !straight ? ofBending : wave == 0 ? 1 : terms(wave * zone.length) + forShape;
    };
    const std::array wanted{along(waves.axial), ofBending, ofBending, along(waves.twist), ofBending, ofBending};
    MeshPiece piece;
    for (const Freedom strain : axis.structure().freedoms()) {
        if (zone.compliance[strain] > 0) piece.terms[strain] = static_cast<std::uint8_t>(wanted[strain]);
    }
    for (std::size_t k = 1; k < cuts.size(); ++k) {
        piece.a = std::lerp(zone.a, zone.b, cuts[k - 1]);
        piece.b = std::lerp(zone.a, zone.b, cuts[k]);
        pieces.push_back(piece);
    }
    std::size_t total = 0;
    for (const MeshPiece& each : pieces) total = std::accumulate(each.terms.begin(), each.terms.end(), total);
    if (total > limit::memberTerms) refuseFineness(member);
}

MemberMesh::MemberMesh(MemberAxis axis, std::vector<MeshPiece> pieces)
    : axis_(std::move(axis)), pieces_(std::move(pieces)) {
    SA_REQUIRE(!pieces_.empty());
    for (const MeshPiece& piece : pieces_) {
        starts_.push_back(points_.size());
        const double width = piece.b - piece.a;
        for (const GaussPoint& gauss : gaussRule(piece.points())) {
            points_.push_back(axis_.point(piece.a + gauss.x * width, gauss.weight * width));
        }
    }
}

void MemberMesh::integrate(std::size_t piece, std::span<Vector3> values, Vector3& total) const {
    SA_ASSERT(values.size() == pieces_[piece].points());
    const Matrix& shares = integrationShares(values.size());
    std::array<Vector3, mostGaussPoints> weighted;
    const Vector3 before = total;
    for (std::size_t j = 0; j < values.size(); ++j) {
        weighted[j] = points_[starts_[piece] + j].weight * values[j];
        total += weighted[j];
    }
    for (std::size_t i = 0; i < values.size(); ++i) {
        Vector3 sum = before;
        for (std::size_t j = 0; j < values.size(); ++j) sum += shares(i, j) * weighted[j];
        values[i] = sum;
    }
}

Vector6 MemberMesh::interpolate(std::span<const Vector6> values, double x, Side side) const {
    const double t = axis_.tOf(x);
    const MeshPiece* piece = &pieceAt(pieces_, t, side);
    values = values.subspan(starts_[piece - pieces_.data()], piece->points());
    const double at = (t - piece->a) / (piece->b - piece->a);
    const auto rule = gaussRule(values.size());

    const std::vector<double>& weights = barycentricWeights(values.size());
    Vector6 sum{};
    double total = 0;
    for (std::size_t j = 0; j < rule.size(); ++j) {
        if (at == rule[j].x) return values[j];
        const double weight = weights[j] / (at - rule[j].x);
        addScaled(sum, weight, values[j]);
        total += weight;
    }
    for (double& component : sum) component /= total;
    return sum;
}

}  // namespace sa::ritz
