#include "numeric/chebyshev.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
#include <numbers>
#include <utility>

#include "cells/require.h"
#include "numeric/monotone_roots.h"

namespace sa {
namespace {

constexpr std::size_t order = Chebyshev::order;
using Samples = std::array<double, order>;

/// A right angle is `order` steps. The angle is brought within 45° in whole steps, which loses no digit.
double cosineOfSteps(std::size_t steps) {
    steps %= 4 * order;
    if (steps > 2 * order) return cosineOfSteps(4 * order - steps);
    if (steps > order) return -cosineOfSteps(2 * order - steps);
    constexpr double step = std::numbers::pi / (2 * order);
    return 2 * steps > order ? std::sin(step * static_cast<double>(order - steps))
                             : std::cos(step * static_cast<double>(steps));
}

/// Entry (k, j) is Chebyshev polynomial k at node j.
const std::array<Samples, order>& basis() {
    static const auto table = [] {
        std::array<Samples, order> values{};
        for (std::size_t k = 0; k < order; ++k) {
            for (std::size_t j = 0; j < order; ++j) values[k][j] = cosineOfSteps(k * (2 * (order - j) - 1));
        }
        return values;
    }();
    return table;
}

Chebyshev sampled(const std::function<double(double)>& f, double a, double b) {
    Samples samples{};
    for (std::size_t j = 0; j < order; ++j) samples[j] = f(Chebyshev::node(j, a, b));
    return Chebyshev::through(samples, a, b);
}

}  // namespace

double Chebyshev::node(std::size_t index, double a, double b) {
    SA_ASSERT(index < order);
    return a + (b - a) * (1 + basis()[1][index]) / 2;
}

Chebyshev Chebyshev::through(std::span<const double, order> samples, double a, double b) {
    const auto& table = basis();
    std::vector<double> coefficients(order);
    double largest = 0;
    for (std::size_t k = 0; k < order; ++k) {
        double sum = 0;
        for (std::size_t j = 0; j < order; ++j) sum += table[k][j] * samples[j];
        coefficients[k] = (k == 0 ? 1 : 2) * sum / order;
        largest = std::max(largest, std::abs(samples[k]));
    }
    const double roundOff = 2 * std::numeric_limits<double>::epsilon() * largest;
    while (!coefficients.empty() && std::abs(coefficients.back()) <= roundOff) coefficients.pop_back();
    return {std::move(coefficients), a, b};
}

Chebyshev::Chebyshev(std::vector<double> coefficients, double a, double b)
    : coefficients_(std::move(coefficients)), a_(a), b_(b) {}

double Chebyshev::operator()(double x) const {
    if (coefficients_.empty()) return 0;
    const double t = ((x - a_) - (b_ - x)) / (b_ - a_);
    double next = 0;
    double afterNext = 0;
    for (std::size_t k = coefficients_.size(); k-- > 1;) {
        afterNext = std::exchange(next, coefficients_[k] + 2 * t * next - afterNext);
    }
    return coefficients_[0] + t * next - afterNext;
}

double Chebyshev::bound() const {
    double sum = 0;
    for (const double coefficient : coefficients_) sum += std::abs(coefficient);
    return sum;
}

double Chebyshev::tail() const {
    // Three terms, since symmetry may empty every second one.
    double largest = 0;
    for (std::size_t k = order - 3; k < coefficients_.size(); ++k) {
        largest = std::max(largest, std::abs(coefficients_[k]));
    }
    return largest;
}

Chebyshev Chebyshev::derivative() const {
    const std::size_t count = coefficients_.size();
    if (count < 2) return {{}, a_, b_};
    std::vector<double> slope(count + 1);
    for (std::size_t k = count - 1; k > 0; --k) {
        slope[k - 1] = slope[k + 1] + 4 * static_cast<double>(k) * coefficients_[k] / (b_ - a_);
    }
    slope[0] /= 2;
    slope.resize(count - 1);
    return {std::move(slope), a_, b_};
}

Chebyshev Chebyshev::integral() const {
    const std::size_t count = coefficients_.size();
    std::vector<double> sum(count + 1);
    double atA = 0;
    for (std::size_t k = count; k > 0; --k) {
        const double before = (k == 1 ? 2 : 1) * coefficients_[k - 1];
        const double after = k + 1 < count ? coefficients_[k + 1] : 0;
        sum[k] = (b_ - a_) * (before - after) / (4 * static_cast<double>(k));
        atA += k % 2 == 0 ? sum[k] : -sum[k];
    }
    sum[0] = -atA;
    return {std::move(sum), a_, b_};
}

std::vector<double> Chebyshev::roots() const {
    const double largest = bound();
    if (coefficients_.size() < 2 || !(2 * std::abs(coefficients_[0]) < largest)) return {};
    const Chebyshev slope = derivative();
    const auto valueAndSlope = [&](double x) { return std::pair{(*this)(x), slope(x)}; };
    // Rescaled, or the derivatives of a short piece would overflow.
    Chebyshev turning = slope;
    for (double& coefficient : turning.coefficients_) coefficient *= (b_ - a_) / largest;
    return rootsBetweenTurns(valueAndSlope, a_, turning.roots(), b_);
}

PiecewiseChebyshev PiecewiseChebyshev::fit(const std::function<double(double)>& f, double a, double b,
                                           const Accuracy& accuracy) {
    SA_REQUIRE(accuracy.mostPieces > 0);
    PiecewiseChebyshev series;
    std::vector<Chebyshev>& pieces = series.pieces_;
    pieces.push_back(sampled(f, a, b));
    for (;;) {
        double largest = 0;
        for (const Chebyshev& piece : pieces) largest = std::max(largest, piece.bound());
        const auto worst = std::max_element(pieces.begin(), pieces.end(),
                                            [](const Chebyshev& p, const Chebyshev& q) { return p.tail() < q.tail(); });
        const bool converged = worst->tail() <= std::max(accuracy.relative * largest, accuracy.absolute);
        const double low = worst->a();
        const double high = worst->b();
        const double middle = (low + high) / 2;
        const bool divisible = Chebyshev::node(0, low, middle) > low && Chebyshev::node(order - 1, middle, high) < high;
        if (converged || pieces.size() >= accuracy.mostPieces || !divisible) return series;
        *worst = sampled(f, middle, high);
        pieces.insert(worst, sampled(f, low, middle));
    }
}

PiecewiseChebyshev PiecewiseChebyshev::derivative() const {
    PiecewiseChebyshev slope = *this;
    for (Chebyshev& piece : slope.pieces_) piece = piece.derivative();
    return slope;
}

std::vector<double> PiecewiseChebyshev::roots() const {
    std::vector<double> all;
    double before = 0;
    for (const Chebyshev& piece : pieces_) {
        const double after = piece(piece.a());
        const bool atJoint = &piece != &pieces_.front() && ((before < 0) != (after < 0) || (before > 0) != (after > 0));
        const bool touches = before == 0 && after == 0 && &piece != &pieces_.front() && piece.bound() > 0;
        if (atJoint || touches) all.push_back(piece.a());
        for (const double root : piece.roots()) all.push_back(root);
        before = piece(piece.b());
    }
    return all;
}

}  // namespace sa
