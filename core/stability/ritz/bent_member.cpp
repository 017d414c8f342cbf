#include "stability/ritz/bent_member.h"

#include <algorithm>

#include "numeric/chebyshev.h"
#include "numeric/piecewise.h"
#include "numeric/quadrature.h"
#include "numeric/vectors.h"

namespace sa::ritz {
namespace {

/// The tolerance of the second-order iteration, which a closer fit would gain nothing on.
constexpr double fitTolerance = 1e-11;

/// Terms of a polynomial below this share of it are round-off.
constexpr double negligibleTerm = 1e-14;

/// Turns the values of a polynomial at so many Gauss points into its Chebyshev coefficients.
const Matrix& chebyshevFromGauss(std::size_t count) {
    static const std::vector<Matrix> all = [] {
        std::vector<Matrix> matrices(1);
        for (std::size_t n = 1; n <= mostGaussPoints; ++n) {
            Matrix values(n, n);
            for (std::size_t p = 0; p < n; ++p) {
                const double u = 2 * gaussRule(n)[p].x - 1;
                for (std::size_t k = 0; k < n; ++k)
                    values(p, k) = k == 0 ? 1 : k == 1 ? u : 2 * u * values(p, k - 1) - values(p, k - 2);
            }
            matrices.push_back(inverseOf(values).value());
        }
        return matrices;
    }();
    return all[count];
}

class BentResponse : public MemberResponse {
public:
    BentResponse(std::shared_ptr<const Structure> structure, SharedBasis shared,
                 std::shared_ptr<const MemberResponse> linear, const Correction& correction)
        : structure_(std::move(structure)),
          basis_(std::move(shared)),
          mesh_(basis_->mesh()),
          linear_(std::move(linear)) {
        const MemberBasis& basis = *basis_;
        const Member& member = mesh_.axis().member();
        MemberField field = basis.field(correction.coordinates);
        LinearField first = linearField(basis, *linear_);
        const Vector3 force = linearPart(correction.start);
        const auto sectionForce = [&](const AxisPoint& at, const Vector3& leaning, const Vector3& moment) {
            return joined(force - leaning, moment - cross(at.position, force));
        };

        // The axial force, leaning with the slope, adds to the shear, as a bed's pressure does; and their integral adds
        // to the moment.
        Vector3 moment = angularPart(correction.start);
        Vector3 bearing;
        const auto passSlides = [&](std::size_t piece) {
            for (std::size_t j = 0; j < basis.jumps().size(); ++j) {
                const Jump& jump = basis.jumps()[j];
                if (jump.piece != piece || !jump.slides()) continue;
                const double axial =
                    correction.axialForce(member, linear_->state(jump.x, jump.outerSide()).force[DX], jump.tangent);
                moment += axial * cross(jump.tangent, field.slips[j] + first.moved.slips[j]);
            }
        };
        const auto againstNode = [&](std::size_t end) {
            const double x = end == 0 ? 0 : member.span;
            const AxisPoint at = mesh_.axis().pointAt(x);
            const auto freedoms = structure_->freedoms();
            Vector6 moved{};
            for (std::size_t k = 0; k < freedoms.size(); ++k) {
                moved[freedoms[k]] = correction.coordinates[end * freedoms.size() + k];
            }
            moved = mesh_.axis().chord().toLocal(moved);
            const SectionState outer = linear_->state(x, end == 0 ? Side::Before : Side::After);
            const Vector3 turn = angularPart(moved) + at.axes.toGlobal(angularPart(outer.displacement));
            const double axial = correction.axialForce(member, outer.force[DX], at.axes.x);
            outside_[end] = {sectionForce(at, axial * cross(turn, at.axes.x) + bearing, moment), moved};
        };

        againstNode(0);
        forces_.reserve(mesh_.points().size());
        std::array<Vector3, mostGaussPoints> leanings;
        std::array<Vector3, mostGaussPoints> moments;
        for (std::size_t piece = 0; piece < mesh_.pieces().size(); ++piece) {
            passSlides(piece);
            const std::size_t start = mesh_.start(piece);
            const auto points = std::span(mesh_.points()).subspan(start, mesh_.pieces()[piece].points());
            for (std::size_t p = 0; p < points.size(); ++p)
                leanings[p] = {0, -points[p].bed * field.displacements[start + p][DY], 0};
            if (!member.beds.empty()) mesh_.integrate(piece, std::span(leanings).first(points.size()), bearing);
            for (std::size_t p = 0; p < points.size(); ++p) {
                const double axial = correction.axialForce(member, first.states[start + p].force[DX], points[p].axes.x);
                leanings[p] += axial * (field.slopes[start + p] + first.moved.slopes[start + p]);
                moments[p] = cross(points[p].axes.x, leanings[p]);
            }
            mesh_.integrate(piece, std::span(moments).first(points.size()), moment);
            for (std::size_t p = 0; p < points.size(); ++p)
                forces_.push_back(sectionForce(points[p], leanings[p], moments[p]));
        }
        passSlides(mesh_.pieces().size());
        againstNode(1);
        displacements_ = std::move(field.displacements);
        if (hasPolynomialPieces()) linearStates_ = std::move(first.states);
    }

    SectionState state(double x, Side side) const override {
        const bool atStart = x <= 0 && side == Side::Before;
        const bool atEnd = x >= mesh_.axis().member().span && side == Side::After;
        const SectionState added = atStart || atEnd ? outside_[atEnd ? 1 : 0]
                                                    : SectionState{mesh_.interpolate(forces_, x, side),
                                                                   mesh_.interpolate(displacements_, x, side)};
        const Axes axes = mesh_.axis().pointAt(x).axes;
        SectionState sum = linear_->state(x, side);
        addScaled(sum.force, 1, axes.toLocal(added.force));
        addScaled(sum.displacement, 1, axes.toLocal(added.displacement));
        return sum;
    }

    std::vector<double> breaks() const override { return linear_->breaks(); }

    std::vector<Ordinate> candidates(Along quantity) const override {
        if (!linearStates_.empty()) return polynomialCandidates(quantity);
        const MemberAxis& axis = mesh_.axis();
        const std::vector<double> xs = breaks();
        std::vector<Ordinate> found;
        const auto add = [&](double x, Side side) { found.push_back({x, valueOf(quantity, state(x, side))}); };
        const auto value = [&](double t) { return valueOf(quantity, state(axis.xOf(t), Side::After)); };
        for (std::size_t k = 1; k < xs.size(); ++k) {
            add(xs[k - 1], Side::After);
            for (const MeshPiece& piece : mesh_.pieces()) {
                const double a = std::max(piece.a, axis.tOf(xs[k - 1]));
                const double b = std::min(piece.b, axis.tOf(xs[k]));
                if (a >= b) continue;
                if (a > axis.tOf(xs[k - 1])) add(axis.xOf(a), Side::After);
                const auto fit = PiecewiseChebyshev::fit(value, a, b, {.relative = fitTolerance, .mostPieces = 4});
                for (const double t : fit.derivative().roots()) add(axis.xOf(t), Side::After);
            }
            add(xs[k], Side::Before);
        }
        return found;
    }

private:
    /// Whether the values at the points of each piece give the first-order curves exactly, as they do the correction's.
    bool hasPolynomialPieces() const {
        const Member& member = mesh_.axis().member();
        if (!member.isPrismatic() || !member.beds.empty()) return false;
        const auto endsPiece = [&](double x) { return x == 0 || pieceAt(mesh_.pieces(), x, Side::Before).b == x; };
        const std::vector<double> xs = linear_->breaks();
        return std::all_of(xs.begin(), xs.end(), endsPiece);
    }

    std::vector<Ordinate> polynomialCandidates(Along quantity) const {
        const auto index = static_cast<std::size_t>(quantity);
        const std::vector<Vector6>& added = index < 6 ? forces_ : displacements_;
        std::vector<Ordinate> found;
        found.reserve(4 * mesh_.pieces().size());
        std::array<double, mostGaussPoints> values{};
        for (std::size_t k = 0; k < mesh_.pieces().size(); ++k) {
            const MeshPiece& piece = mesh_.pieces()[k];
            const std::size_t count = piece.points();
            for (std::size_t p = 0, at = mesh_.start(k); p < count; ++p, ++at)
                values[p] = valueOf(quantity, linearStates_[at]) + signOf(quantity) * added[at][index % 6];
            std::vector<double> terms(count);
            const Matrix& transform = chebyshevFromGauss(count);
            for (std::size_t term = 0; term < count; ++term) terms[term] = dot(rowOf(transform, term), values);
            const double negligible = negligibleTerm * largestMagnitude(terms);
            while (!terms.empty() && std::abs(terms.back()) <= negligible) terms.pop_back();
            const Chebyshev curve(std::move(terms), piece.a, piece.b);
            found.push_back({piece.a, curve(piece.a)});
            for (const double x : curve.derivative().roots()) found.push_back({x, curve(x)});
            found.push_back({piece.b, curve(piece.b)});
        }
        return found;
    }

    std::shared_ptr<const Structure> structure_;
    SharedBasis basis_;
    const MemberMesh& mesh_;
    std::shared_ptr<const MemberResponse> linear_;
    std::vector<SectionState> linearStates_;  // At the points, if it hasPolynomialPieces.
    // The correction, in the chord's axes.
    std::vector<Vector6> forces_;
    std::vector<Vector6> displacements_;
    std::array<SectionState, 2> outside_;
};

}  // namespace

LinearField linearField(const MemberBasis& basis, const MemberResponse& linear) {
    const Vector3 along{1, 0, 0};
    LinearField sampled;
    MemberField& field = sampled.moved;
    sampled.states.reserve(basis.mesh().points().size());
    field.slopes.reserve(basis.mesh().points().size());
    for (const AxisPoint& at : basis.mesh().points()) {
        const SectionState& state = sampled.states.emplace_back(linear.state(at.x, Side::After));
        const Vector3 shear{0, at.compliance[DY] * state.force[DY], at.compliance[DZ] * state.force[DZ]};
        field.slopes.push_back(at.axes.toGlobal(cross(angularPart(state.displacement), along) + shear));
    }
    for (const Jump& jump : basis.jumps()) {
        field.slips.emplace_back();
        field.slipSlopes.emplace_back();
        if (!jump.slides()) continue;
        const double slip = linear.state(jump.x, Side::After).displacement[jump.freedom] -
                            linear.state(jump.x, Side::Before).displacement[jump.freedom];
        const Vector3 turn = angularPart(linear.state(jump.x, jump.outerSide()).displacement);
        field.slips.back() = slip * jump.direction;
        field.slipSlopes.back() = basis.mesh().axis().pointAt(jump.x).axes.toGlobal(cross(turn, along));
    }
    return sampled;
}

std::shared_ptr<const MemberResponse> bentResponse(std::shared_ptr<const Structure> structure, SharedBasis basis,
                                                   std::shared_ptr<const MemberResponse> linear,
                                                   const Correction& correction) {
    return std::make_shared<const BentResponse>(std::move(structure), std::move(basis), std::move(linear), correction);
}

}  // namespace sa::ritz
