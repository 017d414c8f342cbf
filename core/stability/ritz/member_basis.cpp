#include "stability/ritz/member_basis.h"

#include <algorithm>

#include "numeric/gauss_jordan.h"
#include "numeric/gram_schmidt.h"
#include "numeric/quadrature.h"

namespace sa::ritz {
namespace {

/// An equation of which no more than this share is left depends on the others.
constexpr double dependentShare = 1e-12;
constexpr double cancelledEntry = 1e-14;

/// Polynomial forces times the compliance, so that a static response is among them on a taper too.
Matrix orthonormalStrains(std::span<const AxisPoint> points, Freedom strain, std::size_t terms) {
    const auto rule = gaussRule(points.size());
    Matrix shapes(terms, points.size());
    std::vector<double> legendre(terms);
    for (std::size_t p = 0; p < points.size(); ++p) {
        legendreAt(rule[p].x, legendre);
        const double root = std::sqrt(points[p].weight * points[p].compliance[strain]);
        for (std::size_t k = 0; k < terms; ++k) shapes(k, p) = root * legendre[k];
    }
    orthonormaliseRows(shapes);
    for (std::size_t p = 0; p < points.size(); ++p) {
        const double back = std::sqrt(points[p].compliance[strain] / points[p].weight);
        for (std::size_t k = 0; k < terms; ++k) shapes(k, p) *= back;
    }
    return shapes;
}

/// What a unit slip along, or turn about, `direction` at `position` does to the far end.
Vector6 effectAtEnd(Freedom freedom, const Vector3& direction, const Vector3& position, double chordLength) {
    if (freedom < RX) return joined(direction / chordLength, {});
    return joined(cross(direction, Vector3{chordLength, 0, 0} - position) / chordLength, direction);
}

/// What turns a settlement there into an amplitude.
double bedScale(const AxisPoint& at) {
    return std::sqrt(at.weight * at.bed);
}

/// The movement of a unit amplitude.
double jumpScale(const Jump& jump) {
    return jump.stiffness > 0 ? 1 / std::sqrt(jump.stiffness) : 1;
}

}  // namespace

MemberBasis::MemberBasis(MemberMesh mesh) : mesh_(std::move(mesh)) {
    listStrains();
    listJumps();
    std::vector<std::vector<double>> shapes = shapesOffTheBed();
    if (energyCount_ > strainCount_) settleOnBed(shapes);
    amplitudes_ = Matrix(shapes.size(), amplitudeCount_);
    for (std::size_t k = 0; k < shapes.size(); ++k)
        std::copy(shapes[k].begin(), shapes[k].end(), rowOf(amplitudes_, k).begin());
}

/// The amplitudes of each coordinate, were there no bed. After them come any folds that only the bed resists.
std::vector<std::vector<double>> MemberBasis::shapesOffTheBed() const {
    Matrix equations = compatibility();
    // The free jumps take up what equations they can. One without a pivot is a movement that others already allow.
    GaussJordan elimination(equations, cancelledEntry);
    std::vector<std::size_t> folds;
    for (const Jump& jump : jumps_) {
        if (jump.stiffness > 0 || elimination.eliminate(jump.amplitude, dependentShare)) continue;
        if (energyCount_ > strainCount_ && (jump.freedom == DY || jump.freedom == RZ)) folds.push_back(jump.amplitude);
    }
    // The rest bind the strains. One with no strain in it says that the member is inextensible or rigid, which the
    // solver's unknowns already obey.
    OrthonormalBasis binding(strainCount_);
    for (std::size_t row = 0; row < equations.rows(); ++row) {
        if (elimination.pivotOf(row)) continue;
        const std::vector<double> equation(rowOf(equations, row).begin(), rowOf(equations, row).end());
        binding.add(equation, dependentShare * binding.lengthOf(equation));
    }

    std::vector<std::vector<double>> shapes(endCount(), std::vector<double>(strainCount_));
    for (std::size_t k = 0; k < endCount(); ++k) {
        for (const std::vector<double>& row : binding.vectors()) addScaled(shapes[k], row[amplitudeCount_ + k], row);
    }
    for (std::vector<double>& inner : orthogonalComplement(binding, strainCount_)) shapes.push_back(std::move(inner));
    for (const std::size_t fold : folds) shapes.emplace_back(amplitudeCount_)[fold] = 1;
    for (std::size_t k = 0; k < shapes.size(); ++k) {
        shapes[k].resize(amplitudeCount_);
        for (std::size_t row = 0; row < equations.rows(); ++row) {
            const auto jump = elimination.pivotOf(row);
            const auto equation = rowOf(equations, row);
            if (jump)
                shapes[k][*jump] = (k < endCount() ? equation[amplitudeCount_ + k] : 0) - dot(shapes[k], equation);
        }
    }
    return shapes;
}

/// Makes the inner shapes orthonormal again with the bed's energy counted, and takes them out of the nodes' shapes.
/// What is left of those has the least energy, and so is the static response on the bed.
void MemberBasis::settleOnBed(std::vector<std::vector<double>>& shapes) const {
    const auto& points = mesh_.points();
    OrthonormalBasis inner(energyCount_);
    for (std::size_t k = 0; k < shapes.size(); ++k) {
        const MemberField moved = follow(startOf(k), shapes[k]);
        for (std::size_t p = 0; p < points.size(); ++p)
            shapes[k][strainCount_ + p] = bedScale(points[p]) * moved.displacements[p][DY];
        if (k >= endCount()) inner.add(shapes[k], dependentShare * inner.lengthOf(shapes[k]));
    }
    shapes.resize(endCount());
    for (std::vector<double>& shape : shapes) shape = inner.remainder(std::move(shape));
    shapes.insert(shapes.end(), inner.vectors().begin(), inner.vectors().end());
}

void MemberBasis::listStrains() {
    for (std::size_t index = 0; index < mesh_.pieces().size(); ++index) {
        const MeshPiece& piece = mesh_.pieces()[index];
        const auto points = std::span(mesh_.points()).subspan(mesh_.start(index), piece.points());
        for (const Freedom strain : mesh_.axis().structure().freedoms()) {
            if (piece.terms[strain] == 0) continue;
            families_.push_back({index, strain, strainCount_, orthonormalStrains(points, strain, piece.terms[strain])});
            strainCount_ += piece.terms[strain];
        }
    }
}

void MemberBasis::listJumps() {
    const MemberAxis& axis = mesh_.axis();
    const Member& member = axis.member();
    const auto freedoms = axis.structure().freedoms();
    const auto add = [&](double x, Freedom freedom, double stiffness = 0) {
        const double t = axis.tOf(x);
        const auto& pieces = mesh_.pieces();
        const auto before = std::count_if(pieces.begin(), pieces.end(), [&](const MeshPiece& p) { return p.b <= t; });
        const AxisPoint at = axis.point(t);
        jumps_.push_back(
            {x, static_cast<std::size_t>(before), freedom, at.position, at.axes.x, at.axes[freedom % 3], stiffness});
    };
    const auto addSprings = [&](std::size_t end) {
        for (const SemiRigidEnd& spring : member.semiRigidEnds) {
            if (spring.end == end) add(end == 0 ? 0 : member.span, spring.about, spring.stiffness);
        }
    };
    // A slide lies against the node, and so turns with it; a hinge or a spring lies on the member's side of it.
    for (const Freedom freedom : freedoms) {
        if (member.releasedI[freedom]) add(0, freedom);
    }
    addSprings(0);
    for (const double x : member.hinges) {
        if (axis.structure().space) add(x, RY);
        add(x, RZ);
    }
    addSprings(1);
    for (auto freedom = freedoms.rbegin(); freedom != freedoms.rend(); ++freedom) {
        if (member.releasedJ[*freedom]) add(member.span, *freedom);
    }

    for (Jump& jump : jumps_) {
        if (jump.stiffness > 0) jump.amplitude = strainCount_++;
    }
    amplitudeCount_ = energyCount_ = strainCount_ + (member.beds.empty() ? 0 : mesh_.points().size());
    for (Jump& jump : jumps_) {
        if (jump.stiffness == 0) jump.amplitude = amplitudeCount_++;
    }
}

/// A row for each freedom of end j, relative to end i: the strains' and jumps' columns sum to the nodes' columns.
Matrix MemberBasis::compatibility() const {
    const MemberAxis& axis = mesh_.axis();
    const auto freedoms = axis.structure().freedoms();
    const double length = axis.chordLength();
    Matrix equations(freedoms.size(), amplitudeCount_ + endCount());
    const auto add = [&](std::size_t column, double factor, const Vector6& effect) {
        for (std::size_t row = 0; row < freedoms.size(); ++row)
            equations(row, column) += factor * effect[freedoms[row]];
    };
    for (const Family& family : families_) {
        for (std::size_t p = 0; p < family.values.columns(); ++p) {
            const AxisPoint& at = mesh_.points()[mesh_.start(family.piece) + p];
            const Vector6 effect = effectAtEnd(family.strain, at.axes[family.strain % 3], at.position, length);
            for (std::size_t k = 0; k < family.values.rows(); ++k) {
                add(family.first + k, at.weight * family.values(k, p), effect);
            }
        }
    }
    for (const Jump& jump : jumps_)
        add(jump.amplitude, jumpScale(jump), effectAtEnd(jump.freedom, jump.direction, jump.position, length));
    std::size_t column = amplitudeCount_;
    for (const double end : {0.0, 1.0}) {
        for (const Freedom freedom : freedoms) {
            const Vector3 direction = axis.chord().toLocal(Axes{}[freedom % 3]);
            add(column++, 2 * end - 1, effectAtEnd(freedom, direction, {end * length, 0, 0}, length));
        }
    }
    return equations;
}

MemberField MemberBasis::follow(Vector6 start, std::span<const double> amplitudes) const {
    start = mesh_.axis().chord().toLocal(start);
    Vector3 shift = linearPart(start);
    Vector3 turn = angularPart(start);
    MemberField field;
    field.displacements.reserve(mesh_.points().size());
    field.slopes.reserve(mesh_.points().size());
    auto family = families_.begin();
    for (std::size_t piece = 0;; ++piece) {
        for (std::size_t j = field.slips.size(); j < jumps_.size() && jumps_[j].piece == piece; ++j) {
            const Vector3 step = amplitudes[jumps_[j].amplitude] * jumpScale(jumps_[j]) * jumps_[j].direction;
            field.slips.push_back(jumps_[j].slides() ? step : Vector3{});
            field.slipSlopes.push_back(cross(turn, jumps_[j].tangent));
            (jumps_[j].freedom < RX ? shift : turn) += step;
        }
        if (piece == mesh_.pieces().size()) return field;

        const auto points = std::span(mesh_.points()).subspan(mesh_.start(piece), mesh_.pieces()[piece].points());
        std::array<Vector3, mostGaussPoints> turns;
        std::array<Vector3, mostGaussPoints> shifts;
        for (; family != families_.end() && family->piece == piece; ++family) {
            std::array<double, mostGaussPoints> strain{};
            for (std::size_t k = 0; k < family->values.rows(); ++k) {
                addScaled(std::span(strain).first(points.size()), amplitudes[family->first + k],
                          rowOf(family->values, k));
            }
            auto& rates = family->strain < RX ? shifts : turns;
            for (std::size_t p = 0; p < points.size(); ++p) rates[p] += strain[p] * points[p].axes[family->strain % 3];
        }
        mesh_.integrate(piece, std::span(turns).first(points.size()), turn);
        for (std::size_t p = 0; p < points.size(); ++p) {
            const Vector3& tangent = points[p].axes.x;
            shifts[p] += cross(turns[p], tangent);
            field.slopes.push_back(shifts[p] - dot(shifts[p], tangent) * tangent);
        }
        mesh_.integrate(piece, std::span(shifts).first(points.size()), shift);
        for (std::size_t p = 0; p < points.size(); ++p) field.displacements.push_back(joined(shifts[p], turns[p]));
    }
}

Vector6 MemberBasis::startOf(std::size_t coordinate) const {
    const auto freedoms = mesh_.axis().structure().freedoms();
    Vector6 start{};
    if (coordinate < freedoms.size()) start[freedoms[coordinate]] = 1;
    return start;
}

MemberField MemberBasis::unitField(std::size_t coordinate) const {
    MemberField field = follow(startOf(coordinate), rowOf(amplitudes_, coordinate));
    const MemberAxis& axis = mesh_.axis();
    const bool rigid = axis.structure().sections[axis.member().section].rigid;
    const bool slides = std::any_of(jumps_.begin(), jumps_.end(), [](const Jump& jump) { return jump.slides(); });
    if (!rigid || slides || !axis.member().hinges.empty()) return field;

    // A rigid member turns with its chord as much as with node i. Only the chord hands the nodes the forces that a very
    // stiff member would, which matters where rigid members hold each other.
    Vector3 shift;
    if (coordinate < endCount()) {
        const std::size_t half = endCount() / 2;
        shift = (coordinate < half ? -1 : 1) * axis.chord().toLocal(linearPart(startOf(coordinate % half)));
    }
    std::fill(field.slopes.begin(), field.slopes.end(), Vector3{0, shift.y, shift.z} / axis.chordLength());
    return field;
}

std::vector<double> MemberBasis::amplitudesOf(std::span<const double> coordinates) const {
    SA_REQUIRE(coordinates.size() == size());
    std::vector<double> sum(amplitudes_.columns());
    for (std::size_t k = 0; k < size(); ++k) addScaled(sum, coordinates[k], rowOf(amplitudes_, k));
    return sum;
}

MemberField MemberBasis::field(std::span<const double> coordinates) const {
    const auto freedoms = mesh_.axis().structure().freedoms();
    Vector6 start{};
    for (std::size_t k = 0; k < freedoms.size(); ++k) start[freedoms[k]] = coordinates[k];
    return follow(start, amplitudesOf(coordinates));
}

double MemberBasis::energy(std::span<const double> coordinates) const {
    const std::vector<double> amplitudes = amplitudesOf(coordinates);
    return dot(std::span(amplitudes).first(energyCount_), amplitudes);
}

std::vector<double> MemberBasis::translated(const Vector3& shift) const {
    std::vector<double> coordinates(size());
    for (std::size_t k = 0; k < (mesh_.axis().structure().space ? 3U : 2U); ++k)
        coordinates[k] = coordinates[endCount() / 2 + k] = shift[k];
    const double across = dot(shift, mesh_.axis().chord().y);
    for (std::size_t k = endCount(); k < size(); ++k) {
        for (std::size_t p = 0; p < energyCount_ - strainCount_; ++p)
            coordinates[k] += amplitudes_(k, strainCount_ + p) * bedScale(mesh_.points()[p]) * across;
    }
    return coordinates;
}

std::size_t MemberBasis::bytes() const {
    std::size_t values = amplitudes_.values().size();
    for (const Family& family : families_) values += family.values.values().size();
    return sizeof(*this) + sizeof(double) * values + sizeof(AxisPoint) * mesh_.points().size();
}

}  // namespace sa::ritz
