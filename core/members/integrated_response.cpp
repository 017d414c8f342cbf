#include "members/integrated_response.h"

#include <algorithm>

#include "members/load_actions.h"
#include "numeric/piecewise.h"

namespace sa {
namespace {

constexpr std::size_t order = Chebyshev::order;
using Measure = MemberLoad::Measure;
using Samples = RodGeometry::Samples;
/// At the nodes of one piece.
using Vectors = std::array<Vector3, order>;

Vector3 timesEach(const Vector3& factors, const Vector3& v) {
    return {factors.x * v.x, factors.y * v.y, factors.z * v.z};
}

/// The round-off in a projected length, over the length of the member.
constexpr double measureRoundOff = 1e-14;

/// A vector along one piece, as its change since the start. The series run over 0..1.
class VectorSeries {
public:
    VectorSeries(const Vector3& start, const Vectors& rates, double width)
        : start_(start), change_{integral(rates, 0, width), integral(rates, 1, width), integral(rates, 2, width)} {}

    Vector3 operator()(double u) const {
        return u > 0 ? start_ + Vector3{change_[0](u), change_[1](u), change_[2](u)} : start_;
    }
    Vectors atNodes() const {
        Vectors values;
        for (std::size_t j = 0; j < order; ++j) values[j] = (*this)(Chebyshev::node(j, 0, 1));
        return values;
    }

private:
    static Chebyshev integral(const Vectors& rates, std::size_t axis, double width) {
        std::array<double, order> values{};
        for (std::size_t j = 0; j < order; ++j) values[j] = width * rates[j][axis];
        if (std::all_of(values.begin(), values.end(), [](double value) { return value == 0; })) return {{}, 0, 1};
        return Chebyshev::through(values, 0, 1).integral();
    }

    Vector3 start_;
    std::array<Chebyshev, 3> change_;
};

/// A stretch on which all is smooth. Its vectors are in the axis's frame.
struct Piece {
    double t0;
    double t1;
    VectorSeries force;
    VectorSeries moment;
    VectorSeries rotation;
    VectorSeries displacement;

    SectionState at(double u) const { return {joined(force(u), moment(u)), joined(displacement(u), rotation(u))}; }
};

SectionState toLocal(const Axes& axes, const SectionState& state) {
    return {axes.toLocal(state.force), axes.toLocal(state.displacement)};
}

/// What the distributed loads add to the force and the moment, per unit of the parameter.
struct LoadRates {
    Vectors force;
    Vectors moment;
};

/// Distributed loads that differ only in size, added up over one stretch.
struct LoadSum {
    const MemberLoad* like;
    Intensity intensity;
};

std::vector<LoadSum> sumAlike(const std::vector<const MemberLoad*>& loads, double start) {
    std::vector<LoadSum> sums;
    for (const MemberLoad* load : loads) {
        auto sum =
            std::find_if(sums.begin(), sums.end(), [load](const LoadSum& s) { return actAlike(*s.like, *load); });
        if (sum == sums.end()) sum = sums.insert(sum, {load});
        const Intensity intensity = intensityAt(*load, start);
        sum->intensity.value += intensity.value;
        sum->intensity.slope += intensity.slope;
    }
    return sums;
}

class IntegratedResponse final : public MemberResponse {
public:
    IntegratedResponse(std::shared_ptr<const RodGeometry> geometry, const SectionState& start,
                       std::span<const MemberLoad> loads);

    SectionState state(double x, Side side) const override;
    std::vector<double> breaks() const override { return breaks_; }
    std::vector<Ordinate> candidates(Along quantity) const override;

private:
    const Axis& axis() const { return geometry_->axis(); }
    Vector3 directionOf(const MemberLoad& load, const Axis::Point& point) const {
        return load.local ? point.axes.toGlobal(load.direction) : axis().frame().toLocal(load.direction);
    }
    /// The load's own measure of length, per unit of the parameter.
    double measureOf(const MemberLoad& load, const Axis::Point& point) const;
    std::vector<double> cutsBetween(double t0, double t1, const std::vector<LoadSum>& sums) const;
    void addStretch(double a, double b, const std::vector<LoadSum>& sums, const InitialStrains& imposed);
    void addPiece(double t0, double t1, const Samples& samples, const LoadRates& loads, const InitialStrains& imposed);
    SectionState stateIn(const Piece& piece, double u) const {
        return toLocal(axis().at(std::lerp(piece.t0, piece.t1, u)).axes, piece.at(u));
    }

    std::shared_ptr<const RodGeometry> geometry_;
    SectionState start_;    ///< Local.
    SectionState reached_;  ///< In the frame; in the end, against node j.
    std::vector<double> breaks_;
    std::vector<Piece> pieces_;
    std::vector<std::size_t> firstPiece_;  ///< For each break, the piece that starts there.
};

IntegratedResponse::IntegratedResponse(std::shared_ptr<const RodGeometry> geometry, const SectionState& start,
                                       std::span<const MemberLoad> loads)
    : geometry_(std::move(geometry)), start_(start), breaks_(geometry_->breaks()) {
    const InitialStrains imposed = initialStrains(loads, geometry_->length());
    for (const MemberLoad& load : loads) addBreaks(load, breaks_);
    for (double& x : breaks_) x = std::clamp(x, 0.0, axis().span());
    sortUnique(breaks_);

    const Axes first = axis().at(0).axes;
    reached_ = {first.toGlobal(start.force), first.toGlobal(start.displacement)};
    LoadWalk walk(loads);
    for (std::size_t k = 0; k < breaks_.size(); ++k) {
        const double x = breaks_[k];
        const bool last = k + 1 == breaks_.size();
        walk.advance(last ? HUGE_VAL : x, [&](const MemberLoad& load) {
            stepOver(load, directionOf(load, axis().at(axis().parameter(load.a))), reached_);
        });
        firstPiece_.push_back(pieces_.size());
        if (!last) addStretch(x, breaks_[k + 1], sumAlike(walk.acting(), x), imposed);
    }
}

double IntegratedResponse::measureOf(const MemberLoad& load, const Axis::Point& point) const {
    if (load.measure == Measure::Horizontal) return point.xRate;
    if (load.measure == Measure::Length) return point.speed;
    return point.speed * norm(cross(point.axes.x, directionOf(load, point)));
}

std::vector<double> IntegratedResponse::cutsBetween(double t0, double t1, const std::vector<LoadSum>& sums) const {
    const std::vector<double>& panels = geometry_->cuts();
    std::vector<double> cuts{t0, t1};
    for (auto cut = std::upper_bound(panels.begin(), panels.end(), t0); cut != panels.end() && *cut < t1; ++cut) {
        cuts.push_back(*cut);
    }
    // A projection has a corner where the tangent lies along the load, and bends sharply where it nearly does.
    for (const LoadSum& sum : sums) {
        const MemberLoad& load = *sum.like;
        if (load.measure != Measure::Projected || load.local) continue;
        std::vector<double> corners{t0, t1};
        for (const double t : axis().tangentTo(axis().frame().toLocal(load.direction))) {
            if (t > t0 && t < t1) corners.push_back(t);
        }
        sortUnique(corners);
        const auto measure = [&](double t) { return measureOf(load, axis().at(t)); };
        for (std::size_t k = 1; k < corners.size(); ++k) {
            const auto series = PiecewiseChebyshev::fit(measure, corners[k - 1], corners[k],
                                                        {.absolute = measureRoundOff * geometry_->length()});
            for (const Chebyshev& piece : series.pieces()) cuts.push_back(piece.b());
        }
    }
    sortUnique(cuts);
    if (cuts.size() == 1) cuts.push_back(t1);
    return cuts;
}

void IntegratedResponse::addStretch(double a, double b, const std::vector<LoadSum>& sums,
                                    const InitialStrains& imposed) {
    const std::vector<double> cuts = cutsBetween(axis().parameter(a), axis().parameter(b), sums);
    for (std::size_t k = 1; k < cuts.size(); ++k) {
        const Samples samples = geometry_->sample(cuts[k - 1], cuts[k]);
        LoadRates loads;
        for (const LoadSum& sum : sums) {
            Vectors& rates = sum.like->kind == MemberLoad::Kind::Distributed ? loads.force : loads.moment;
            for (std::size_t j = 0; j < order; ++j) {
                const Axis::Point& point = samples[j].point;
                const double intensity = sum.intensity.value + sum.intensity.slope * (point.x - a);
                rates[j] -= intensity * measureOf(*sum.like, point) * directionOf(*sum.like, point);
            }
        }
        addPiece(cuts[k - 1], cuts[k], samples, loads, imposed);
    }
}

void IntegratedResponse::addPiece(double t0, double t1, const Samples& samples, const LoadRates& loads,
                                  const InitialStrains& imposed) {
    const double width = t1 - t0;
    VectorSeries force(linearPart(reached_.force), loads.force, width);
    const Vectors forces = force.atNodes();

    Vectors rates;
    for (std::size_t j = 0; j < order; ++j)
        rates[j] = samples[j].point.speed * cross(forces[j], samples[j].point.axes.x) + loads.moment[j];
    VectorSeries moment(angularPart(reached_.force), rates, width);
    const Vectors moments = moment.atNodes();

    for (std::size_t j = 0; j < order; ++j) {
        const auto& [point, section] = samples[j];
        Vector3 curvature = timesEach(angularPart(section.compliance), point.axes.toLocal(moments[j]));
        curvature.y += section.alpha * imposed.gradientZ * section.perWidth;
        curvature.z -= section.alpha * imposed.gradient * section.perDepth;
        rates[j] = point.speed * point.axes.toGlobal(curvature);
    }
    VectorSeries rotation(angularPart(reached_.displacement), rates, width);
    const Vectors rotations = rotation.atNodes();

    for (std::size_t j = 0; j < order; ++j) {
        const auto& [point, section] = samples[j];
        Vector3 strain = timesEach(linearPart(section.compliance), point.axes.toLocal(forces[j]));
        strain.x += section.alpha * imposed.warming + imposed.misfit;
        rates[j] = point.speed * (cross(rotations[j], point.axes.x) + point.axes.toGlobal(strain));
    }
    VectorSeries displacement(linearPart(reached_.displacement), rates, width);

    pieces_.push_back({t0, t1, std::move(force), std::move(moment), std::move(rotation), std::move(displacement)});
    reached_ = pieces_.back().at(1);
}

SectionState IntegratedResponse::state(double x, Side side) const {
    const bool before = side == Side::Before;
    if (x < 0 || (x == 0 && before)) return start_;
    if (!(x < axis().span() || (x == axis().span() && before))) return toLocal(axis().at(1).axes, reached_);

    const auto end = before ? std::lower_bound(breaks_.begin(), breaks_.end(), x)
                            : std::upper_bound(breaks_.begin(), breaks_.end(), x);
    const auto stretch = static_cast<std::size_t>(end - breaks_.begin());
    const double t = axis().parameter(x);
    const Piece& piece = *std::partition_point(&pieces_[firstPiece_[stretch - 1]], &pieces_[firstPiece_[stretch] - 1],
                                               [t](const Piece& p) { return p.t1 < t; });
    return stateIn(piece, piece.t1 > piece.t0 ? std::clamp((t - piece.t0) / (piece.t1 - piece.t0), 0.0, 1.0) : 0);
}

std::vector<Ordinate> IntegratedResponse::candidates(Along quantity) const {
    std::vector<Ordinate> found;
    for (std::size_t k = 1; k < breaks_.size(); ++k) {
        const double a = breaks_[k - 1];
        const double b = breaks_[k];
        found.push_back({a, valueOf(quantity, state(a, Side::After))});
        double slopeBefore = 0;
        for (std::size_t index = firstPiece_[k - 1]; index < firstPiece_[k]; ++index) {
            const Piece& piece = pieces_[index];
            const auto valueAt = [&](double u) { return valueOf(quantity, stateIn(piece, u)); };
            std::array<double, order> values{};
            for (std::size_t j = 0; j < order; ++j) values[j] = valueAt(Chebyshev::node(j, 0, 1));
            const Chebyshev slope = Chebyshev::through(values, 0, 1).derivative();
            std::vector<double> turns = slope.roots();
            if (index > firstPiece_[k - 1] && slopeBefore * slope(0) <= 0) turns.insert(turns.begin(), 0);
            for (const double u : turns) {
                found.push_back({std::clamp(axis().at(std::lerp(piece.t0, piece.t1, u)).x, a, b), valueAt(u)});
            }
            slopeBefore = slope(1);
        }
        found.push_back({b, valueOf(quantity, state(b, Side::Before))});
    }
    return found;
}

}  // namespace

std::unique_ptr<MemberResponse> integrateResponse(std::shared_ptr<const RodGeometry> geometry,
                                                  const SectionState& start, std::span<const MemberLoad> loads) {
    return std::make_unique<IntegratedResponse>(std::move(geometry), start, loads);
}

}  // namespace sa
