#include "stability/ritz/eigenpairs.h"

#include <Spectra/SymEigsSolver.h>

#include <algorithm>
#include <random>

#include "cells/problem.h"
#include "stability/ritz/pencil_factor.h"

namespace sa::ritz {
namespace {

using Vector = Eigen::VectorXd;

/// An eigenvalue this many times the lowest is lost in round-off, and taken not to exist.
constexpr double widestSpectrum = 1e12;
/// Moves a shift off an eigenvalue that it has hit exactly.
constexpr double nudge = 1e-9;
/// Of a Ritz pair's residual over its value: what Spectra is asked for, and what a pair must show to be kept from a run
/// that did not converge. The second leaves room for round-off in the operator; the value's error is about its square.
constexpr double lanczosTolerance = 1e-10;
constexpr double keptResidual = 1e-6;
/// Restarts of Lanczos' method before a better shift is sought.
constexpr int fewRestarts = 12;
/// How closely, as a share, that shift is brought up to the lowest eigenvalue.
constexpr double shiftCloseness = 1e-4;
/// The Sturm count is taken this share below the last value wanted: at first, and at most.
constexpr double firstMargin = 1e-7;
constexpr double widestMargin = 1e-2;
/// Of a rough Ritz pair's residual over its value.
constexpr double roughTolerance = 0.03;
/// A search for the lowest eigenvalue alone starts at this share of a guess at it.
constexpr double closeShift = 0.97;

std::span<double> spanOf(Vector& v) {
    return {v.data(), static_cast<std::size_t>(v.size())};
}

/// The pencil, factorised at one shift after another. It never holds two factors.
class Shifted {
public:
    explicit Shifted(const Pencil& pencil) : pencil_(pencil) {}

    /// False unless every positive eigenvalue lies above the shift. There is then no factor.
    bool moveTo(double shift) {
        if (factor_ && shift == shift_) return true;
        shift_ = shift;
        factor_.reset();
        factor_ = PencilFactor::of(pencil_, {shift});
        return factor_.has_value();
    }
    /// To a shift that is known to be below them.
    void returnTo(double shift) {
        if (!moveTo(shift)) refuseInaccurateModes();
    }
    /// Whether just so many eigenvalues lie between 0 and the bound. The factor is lost.
    bool counts(std::size_t expected, double bound) {
        if (expected == 0) return moveTo(bound);
        factor_.reset();
        const auto below = eigenvaluesBelow(pencil_, bound);
        return (below ? below : eigenvaluesBelow(pencil_, bound * (1 + nudge))) == expected;
    }

    std::size_t size() const { return pencil_.unknowns(); }
    double shift() const { return shift_; }

    // With the shifted matrix as R·Rᵀ, R⁻¹·B·R⁻ᵀ has the eigenvalues 1 / (λ − shift).

    std::vector<double> coordinates(const Vector& y) const { return factor_.value().backward({y.data(), size()}); }
    Vector apply(const Vector& y) const {
        const std::vector<double> image = factor_.value().forward(pencil_.timesB(coordinates(y)));
        return Eigen::Map<const Vector>(image.data(), y.size());
    }

private:
    const Pencil& pencil_;
    std::optional<PencilFactor> factor_;
    double shift_ = 0;
};

/// The same on every run and every platform.
Vector scatteredVector(std::size_t size, unsigned seed) {
    std::minstd_rand random(seed + 1);
    Vector v(size);
    for (double& value : spanOf(v)) value = static_cast<double>(random()) / std::minstd_rand::max() - 0.5;
    return v;
}

struct Reach {
    double radius = 0;    ///< A little less than the operator's spectral radius.
    double quotient = 0;  ///< No more than its largest eigenvalue.
};

/// By the power method.
Reach reachOf(const Shifted& system) {
    Vector v = scatteredVector(system.size(), 0).normalized();
    Reach reach;
    for (int step = 0; step < 6; ++step) {
        const Vector image = system.apply(v);
        reach = {image.norm(), image.dot(v)};
        if (!(reach.radius > 0)) return {};
        v = image / reach.radius;
    }
    return reach;
}

/// Moves to a shift from which the lowest positive eigenvalues stand out, and gives the operator's radius there; 0 if
/// there are none. Slender ties buckle at tiny negative factors, which would swamp the positive ones without a shift.
double findShift(Shifted& system) {
    constexpr double stride = 30;
    system.returnTo(0);
    const auto [radius, quotient] = reachOf(system);
    if (radius == 0 || quotient * stride > radius) return radius;
    double stable = 0;
    for (double trial = stride / radius; system.moveTo(trial); trial *= stride) {
        if (trial * radius > widestSpectrum) return 0;
        stable = trial;
    }
    system.returnTo(stable / 2);
    return stable > 0 ? reachOf(system).radius : radius;
}

struct Found {
    double value = 0;
    Vector vector;  ///< Of the operator.
    std::vector<double> coordinates;
};

/// Spectra's view of the operator: scaled, without the eigenvectors already found, and lifted a little so that its
/// test of convergence, which is relative, can pass for eigenvalues of zero.
struct Deflated {
    using Scalar = double;
    static constexpr double lift = 1e-3;

    const Shifted& system;
    const std::vector<Found>& found;
    double radius;

    Eigen::Index rows() const { return system.size(); }
    Eigen::Index cols() const { return system.size(); }
    Vector without(Vector v) const {
        for (const Found& known : found) v -= known.vector.dot(v) * known.vector;
        return v;
    }
    void perform_op(const double* in, double* out) const {
        const Vector v = Eigen::Map<const Vector>(in, rows());
        Eigen::Map<Vector>(out, rows()) = without(system.apply(without(v))) / radius + lift * v;
    }
};

/// Adds an eigenpair of the operator, unless it stands for a λ that is negative or infinite.
void keep(std::vector<Found>& found, const Shifted& system, double radius, double value, Vector vector) {
    if (value * widestSpectrum <= radius) return;
    std::vector<double> coordinates = system.coordinates(vector);
    Found pair{system.shift() + 1 / value, std::move(vector), std::move(coordinates)};
    const auto later = std::find_if(found.begin(), found.end(), [&](const Found& f) { return f.value > pair.value; });
    found.insert(later, std::move(pair));
}

std::vector<Found> findAll(const Shifted& system, double radius, std::size_t count) {
    const std::size_t size = system.size();
    Matrix dense(size, size);
    for (std::size_t k = 0; k < size; ++k) {
        Vector column = system.apply(Vector::Unit(size, k));
        addScaled(rowOf(dense, k), 1 / radius, spanOf(column));
    }
    const Eigensystem all = symmetricEigensystem(dense);
    std::vector<Found> found;
    for (std::size_t k = size; k-- > 0 && found.size() < count;) {
        Vector vector(size);
        for (std::size_t row = 0; row < size; ++row) vector[row] = all.vectors(row, k);
        keep(found, system, radius, all.values[k] * radius, std::move(vector));
    }
    return found;
}

std::size_t krylovSize(std::size_t count) {
    return 2 * count + 18;
}

bool isSmall(const Pencil& pencil, std::size_t count) {
    return pencil.unknowns() <= 2 * krylovSize(count) + 20;
}

/// Adds up to `count` more pairs by Lanczos' method. False if some of them did not converge.
bool findMore(std::vector<Found>& found, const Shifted& system, double radius, std::size_t count, int restarts,
              std::size_t krylov) {
    Deflated deflated{system, found, radius};
    Spectra::SymEigsSolver<Deflated> lanczos(deflated, count, krylov);
    const Vector start = scatteredVector(system.size(), found.size());
    lanczos.init(start.data());
    lanczos.compute(Spectra::SortRule::LargestAlge, restarts, lanczosTolerance);
    const bool converged = lanczos.info() == Spectra::CompInfo::Successful;
    const Eigen::MatrixXd vectors = lanczos.eigenvectors();
    for (Eigen::Index k = 0; k < vectors.cols(); ++k) {
        Vector vector = deflated.without(vectors.col(k));
        if (vector.norm() < 0.5) continue;  // Mostly one that is known.
        vector.normalize();
        const Vector image = system.apply(vector);
        const double value = vector.dot(image);
        // A run that is cut short marks its pairs as converged before its last restart, which may reorder them.
        const double allowed = keptResidual * std::max(std::abs(value), Deflated::lift * radius);
        if (!converged && !(deflated.without(image - value * vector).norm() <= allowed)) continue;
        keep(found, system, radius, value, std::move(vector));
    }
    return converged;
}

/// Brings the shift just below the lowest eigenvalue, which spreads a cluster there.
void approachLowest(Shifted& system, double radius) {
    double low = system.shift();
    double high = low + 1 / radius;
    for (int step = 0; step < 20 && system.moveTo(high); ++step) high *= 4;
    for (int step = 0; step < 60 && high - low > shiftCloseness * high; ++step) {
        const double middle = (low + high) / 2;
        (system.moveTo(middle) ? low : high) = middle;
    }
    system.returnTo(low * (1 - shiftCloseness));
}

/// Whether the pivots count just the eigenvalues found below the last one wanted. Its equals need not all be found.
bool noneSkipped(Shifted& system, const std::vector<Found>& found, std::size_t count, double margin) {
    const double bound = found[std::min(count, found.size()) - 1].value * (1 - margin);
    const auto known = std::count_if(found.begin(), found.end(), [&](const Found& f) { return f.value < bound; });
    return system.counts(static_cast<std::size_t>(known), bound);
}

/// Lanczos' method may miss copies of a repeated eigenvalue, so it runs again on what is left until the count agrees.
std::vector<Found> findLowest(Shifted& system, double radius, std::size_t count, int mostRestarts,
                              std::size_t firstKrylov) {
    std::vector<Found> found;
    if (!findMore(found, system, radius, count, std::min(fewRestarts, mostRestarts), firstKrylov)) {
        found.clear();
        approachLowest(system, radius);
        radius = reachOf(system).radius;
        findMore(found, system, radius, count, mostRestarts, krylovSize(count));
    }
    const double shift = system.shift();
    double margin = firstMargin;
    for (std::size_t round = 0; round < count + 8; ++round) {
        const bool enough = found.size() >= count;
        if (enough && noneSkipped(system, found, count, margin)) return found;
        system.returnTo(shift);
        const std::size_t had = found.size();
        const double last = enough ? found[count - 1].value : 0;
        const bool converged = findMore(found, system, radius, count, mostRestarts, krylovSize(count));
        if (!enough && found.size() == had) {
            if (!converged) break;
            return found;
        }
        if (!enough || found[count - 1].value < last) continue;
        if (found.size() > count && found[count].value < last * (1 - margin)) continue;
        // Nothing was missed, so round-off in the stiffness blurs the count this close to an eigenvalue.
        margin *= 100;
        if (!converged || margin > widestMargin) break;
    }
    refuseInaccurateModes();
}

}  // namespace

void refuseInaccurateModes() {
    throw Failure(
        "The modes cannot be found accurately: the stiffnesses or masses differ too widely. Leave A empty for a member "
        "that is meant to be rigid along its length, and do not divide members.");
}

std::vector<Eigenpair> lowestEigenpairs(const Pencil& pencil, std::size_t count, EigenSearch search) {
    SA_REQUIRE(count > 0 && search.mostRestarts > 0);
    if (pencil.unknowns() == 0) return {};
    Shifted system(pencil);
    const bool guessed = search.nearLowest > 0 && system.moveTo(search.nearLowest * (count == 1 ? closeShift : 0.5));
    const double radius = guessed ? 1 / (search.nearLowest - system.shift()) : findShift(system);
    if (radius == 0) return {};

    // From so close a shift, one eigenvalue is found in a few steps.
    constexpr std::size_t shortKrylov = 12;
    const std::size_t krylov = guessed && count == 1 ? shortKrylov : krylovSize(count);
    std::vector<Found> found = isSmall(pencil, count) ? findAll(system, radius, count)
                                                      : findLowest(system, radius, count, search.mostRestarts, krylov);
    found.resize(std::min(count, found.size()));
    std::vector<Eigenpair> pairs;
    for (Found& pair : found) {
        scaleBy(pair.coordinates, 1 / std::sqrt(pair.value * dot(pair.coordinates, pencil.timesB(pair.coordinates))));
        pairs.push_back({pair.value, std::move(pair.coordinates)});
    }
    return pairs;
}

std::vector<double> roughEigenvalues(const Pencil& pencil, std::size_t count) {
    SA_REQUIRE(count > 0);
    if (isSmall(pencil, count)) return {};
    Shifted system(pencil);
    const double radius = findShift(system);
    if (radius == 0) return {};
    const std::vector<Found> none;
    Deflated deflated{system, none, radius};
    Spectra::SymEigsSolver<Deflated> lanczos(deflated, count, 2 * count + 8);
    const Vector start = scatteredVector(system.size(), 0);
    lanczos.init(start.data());
    lanczos.compute(Spectra::SortRule::LargestAlge, fewRestarts, roughTolerance);
    if (lanczos.info() != Spectra::CompInfo::Successful) return {};
    std::vector<double> values;
    for (const double lifted : Vector(lanczos.eigenvalues())) {
        // One that is lost in the lift says nothing.
        if (!(lifted > Deflated::lift * (1 + roughTolerance))) return {};
        values.push_back(system.shift() + 1 / (radius * (lifted - Deflated::lift)));
    }
    std::sort(values.begin(), values.end());
    return values;
}

}  // namespace sa::ritz
