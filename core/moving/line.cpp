#include "moving/line.h"

#include <algorithm>
#include <cmath>
#include <optional>

#include "cells/require.h"
#include "moving/long_powers.h"

namespace sa {
namespace {

/// The first `order` terms of a series, by Clenshaw's recurrence on polynomials in the distance from a.
LinePiece inPowers(const Chebyshev& series, std::size_t order) {
    const double rate = 2 / (series.b() - series.a());
    Powers<LinePiece::capacity> next{};
    Powers<LinePiece::capacity> afterNext{};
    for (std::size_t term = order; term-- > 0;) {
        const double weight = term == 0 ? 1 : 2;
        Powers<LinePiece::capacity> sum{};
        for (std::size_t k = 0; k < order; ++k) {
            sum[k] = weight * ((k == 0 ? 0 : rate * next[k - 1]) - next[k]) - afterNext[k];
        }
        sum[0] += series.coefficients()[term];
        afterNext = next;
        next = sum;
    }
    return {series.a(), series.b(), std::max<std::size_t>(order, 2), next};
}

}  // namespace

void LinePiece::mirror() {
    shiftOrigin(powers, b - a, order);
    for (std::size_t k = 1; k < order; k += 2) powers[k] = -powers[k];
}

void fitPieces(const std::function<double(double)>& f, double a, double b, double noise,
               std::vector<LinePiece>& pieces) {
    // Where an arch springs vertically the pieces shrink without end. The slivers are joined into one chord, which
    // cannot overshoot.
    constexpr double sliver = 1e-9;
    // Of the largest value: about the best that survives the change from a Chebyshev series to powers.
    constexpr double accuracy = 1e-12;
    constexpr std::size_t mostPieces = 96;
    const auto fitted = PiecewiseChebyshev::fit(f, a, b, {accuracy, noise, mostPieces});
    double largest = 0;
    for (const Chebyshev& series : fitted.pieces()) largest = std::max(largest, series.bound());
    const double negligible = std::max(accuracy * largest, noise) / 10;
    std::optional<double> chordFrom;
    for (const Chebyshev& series : fitted.pieces()) {
        const bool thin = series.b() - series.a() < sliver * (b - a);
        if (thin && !chordFrom) chordFrom = series.a();
        if (chordFrom && (!thin || series.b() == b)) {
            const double to = thin ? b : series.a();
            pieces.push_back({*chordFrom, to, 2, {f(*chordFrom), (f(to) - f(*chordFrom)) / (to - *chordFrom)}});
            chordFrom.reset();
        }
        if (thin) continue;
        std::size_t order = series.coefficients().size();
        while (order > 0 && std::abs(series.coefficients()[order - 1]) <= negligible) --order;
        pieces.push_back(inPowers(series, order));
    }
}

Line::Line(double start, double tolerance, std::size_t expectedPieces) : tolerance_(tolerance) {
    breaks_.reserve(expectedPieces + 1);
    ordinates_.reserve(expectedPieces + 1);
    powers_.reserve(expectedPieces * order_);
    breaks_.push_back(start);
    ordinates_.push_back(0);
}

void Line::append(double end, std::span<const double> powers) {
    SA_ASSERT(powers.size() <= LinePiece::capacity);
    const double length = end - breaks_.back();
    if (length <= tolerance_) return;
    widen(powers.size());
    powers_.insert(powers_.end(), powers.begin(), powers.end());
    powers_.resize(breaks_.size() * order_);
    breaks_.push_back(end);
    ordinates_.push_back(evaluatePolynomial(powers, length));
}

void Line::widen(std::size_t order) {
    if (order <= order_) return;
    std::vector<double> wider(pieceCount() * order);
    for (std::size_t piece = 0; piece < pieceCount(); ++piece) {
        std::copy_n(&powers_[piece * order_], order_, &wider[piece * order]);
    }
    powers_ = std::move(wider);
    order_ = order;
}

Line Line::scaled(double factor) const {
    Line copy(0, tolerance_, pieceCount() + 1);
    copy.breaks_ = breaks_;
    copy.ordinates_ = ordinates_;
    copy.powers_ = powers_;
    copy.order_ = order_;
    copy.section_ = {section_.position, factor * section_.change};
    copy.noise = std::abs(factor) * noise;
    for (double& ordinate : copy.ordinates_) ordinate *= factor;
    for (double& coefficient : copy.powers_) coefficient *= factor;
    return copy;
}

Line Line::between(double from, double to) const {
    SA_REQUIRE(from < to);
    Line whole = *this;
    if (from < breaks_.front() - tolerance_ || to > breaks_.back() + tolerance_) {
        whole = Line(std::min(from, breaks_.front()), tolerance_);
        whole.append(std::max(to, breaks_.back()), {});
        whole.add(1, *this);
    }
    const std::size_t first = whole.breakAt(from);
    const std::size_t last = whole.breakAt(to);
    Line part(whole.breaks_[first], tolerance_, last - first);
    part.closeAt(whole.breaks_[first], whole.ordinates_[first]);
    for (std::size_t piece = first; piece < last; ++piece) {
        part.append(whole.breaks_[piece + 1], whole.powers(piece));
        part.closeAt(whole.breaks_[piece + 1], whole.ordinates_[piece + 1]);
    }
    part.noise = noise;
    part.section_ = section_;
    return part;
}

Line Line::laidAlong(std::span<const double> own, std::span<const double> onto, double tolerance) const {
    SA_REQUIRE(own.size() >= 2 && own.size() == onto.size());
    Line whole = *this;
    for (const double knot : own) whole.breakAt(knot);
    Line laid(onto.front(), tolerance, whole.pieceCount());
    laid.closeAt(onto.front(), whole.ordinates_.front());
    laid.noise = noise;
    for (std::size_t piece = 0, k = 0; piece < whole.pieceCount(); ++piece) {
        while (k + 2 < own.size() && own[k + 1] <= whole.breaks_[piece] + tolerance_) ++k;
        const double pace = (onto[k + 1] - onto[k]) / (own[k + 1] - own[k]);
        const double ownEnd = whole.breaks_[piece + 1];
        const double end = ownEnd >= own[k + 1] - tolerance_ ? onto[k + 1] : onto[k] + pace * (ownEnd - own[k]);
        auto stretched = whole.padded<LinePiece::capacity>(piece);
        double scale = 1;
        for (std::size_t n = 1; n < order_; ++n) stretched[n] *= scale /= pace;
        laid.append(end, std::span(stretched).first(order_));
        laid.closeAt(end, whole.ordinates_[piece + 1]);
        if (acrossSection(ownEnd) != 0) laid.markSection(end, section_.change);
    }
    return laid;
}

void Line::addPieceTo(double* sum, std::size_t piece, double from, double factor) const {
    std::span<const double> own = trimmedPowers(powers(piece));
    Powers<LinePiece::capacity> shifted;
    if (from > breaks_[piece]) {
        std::copy(own.begin(), own.end(), shifted.begin());
        shiftOrigin(shifted, from - breaks_[piece], own.size());
        own = {shifted.data(), own.size()};
    }
    for (std::size_t k = 0; k < own.size(); ++k) sum[k] += factor * own[k];
}

void Line::add(double factor, const Line& other) {
    noise += std::abs(factor) * other.noise;
    if (const SectionStep& step = other.section_; step.change != 0) {
        section_ = {step.position, acrossSection(step.position) + factor * step.change};
    }
    if (order_ == other.order_ && breaks_ == other.breaks_) {
        for (std::size_t k = 0; k < ordinates_.size(); ++k) ordinates_[k] += factor * other.ordinates_[k];
        for (std::size_t k = 0; k < powers_.size(); ++k) powers_[k] += factor * other.powers_[k];
        return;
    }
    Line sum(breaks_.front(), tolerance_, pieceCount() + other.pieceCount());
    sum.order_ = std::max(order_, other.order_);
    sum.powers_.resize((pieceCount() + other.pieceCount() + 1) * sum.order_);
    sum.ordinates_.front() = ordinates_.front() + factor * other.at(breaks_.front());
    const auto extend = [&](std::size_t piece, double end, double ordinate) {
        const double from = sum.breaks_.back();
        double* const powers = &sum.powers_[sum.pieceCount() * sum.order_];
        addPieceTo(powers, piece, from, 1);
        const double middle = (from + end) / 2;
        if (middle >= other.breaks_.front() && middle <= other.breaks_.back())
            other.addPieceTo(powers, other.pieceAt(middle), from, factor);
        sum.breaks_.push_back(end);
        sum.ordinates_.push_back(ordinate + factor * other.at(end));
    };
    auto theirs = other.breaks_.begin();
    for (std::size_t k = 1; k < breaks_.size(); ++k) {
        for (; theirs != other.breaks_.end() && *theirs < breaks_[k] - tolerance_; ++theirs) {
            if (*theirs > sum.breaks_.back() + tolerance_) extend(k - 1, *theirs, at(*theirs));
        }
        extend(k - 1, breaks_[k], ordinates_[k]);
    }
    sum.powers_.resize(sum.pieceCount() * sum.order_);
    sum.noise = noise;
    sum.section_ = section_;
    *this = std::move(sum);
}

void Line::continueAs(Line other, double position) {
    widen(other.order_);
    other.widen(order_);
    const std::size_t kept = breakAt(position);
    const auto dropped = static_cast<std::ptrdiff_t>(other.breakAt(position));
    breaks_.resize(kept + 1);
    ordinates_.resize(kept + 1);
    powers_.resize(kept * order_);
    breaks_.insert(breaks_.end(), other.breaks_.begin() + dropped + 1, other.breaks_.end());
    ordinates_.insert(ordinates_.end(), other.ordinates_.begin() + dropped + 1, other.ordinates_.end());
    powers_.insert(powers_.end(), other.powers_.begin() + dropped * static_cast<std::ptrdiff_t>(order_),
                   other.powers_.end());
    noise = std::max(noise, other.noise);
}

/// The break at a position on the line; it is made if there is none.
std::size_t Line::breakAt(double position) {
    const std::size_t piece = pieceAt(position);
    if (position <= breaks_[piece] + tolerance_) return piece;
    if (position >= breaks_[piece + 1] - tolerance_) return piece + 1;
    auto rest = padded<LinePiece::capacity>(piece);
    shiftOrigin(rest, position - breaks_[piece], order_);
    const auto after = static_cast<std::ptrdiff_t>(piece + 1);
    breaks_.insert(breaks_.begin() + after, position);
    ordinates_.insert(ordinates_.begin() + after, rest[0]);
    powers_.insert(powers_.begin() + after * static_cast<std::ptrdiff_t>(order_), rest.begin(), rest.begin() + order_);
    return piece + 1;
}

void Line::addBetween(double from, double to, double value, double slope) {
    const std::size_t first = breakAt(from);
    const std::size_t last = breakAt(to);
    for (std::size_t piece = first; piece < last; ++piece) {
        const double atStart = value + slope * (breaks_[piece] - from);
        powers_[piece * order_] += atStart;
        powers_[piece * order_ + 1] += slope;
        if (piece > first) ordinates_[piece] += atStart;
    }
}

void Line::addOn(double position, double value) {
    const std::size_t index = breakAt(position);
    ordinates_[index] += value;
}

std::size_t Line::pieceAt(double position) const {
    return std::upper_bound(breaks_.begin() + 1, breaks_.end() - 1, position) - breaks_.begin() - 1;
}

double Line::at(double position, Approach approach) const {
    if (position < breaks_.front() - tolerance_ || position > breaks_.back() + tolerance_) return 0;
    const std::size_t piece = pieceAt(position);
    const bool atStart = position <= breaks_[piece] + tolerance_;
    if (!atStart && position < breaks_[piece + 1] - tolerance_) {
        return longValueAt(powers(piece), position - breaks_[piece]);
    }
    const std::size_t index = atStart ? piece : piece + 1;
    if (approach == Approach::Exactly) return ordinates_[index];
    if (approach == Approach::After) return index < pieceCount() ? powers(index)[0] : 0;
    return index > 0 ? evaluatePolynomial(powers(index - 1), width(index - 1)) : 0;
}

double Line::areaWithin(std::size_t piece, double from, double to) const {
    double atFrom = 0;
    double atTo = 0;
    for (std::size_t k = trimmedPowers(powers(piece)).size(); k > 0; --k) {
        const double coefficient = powers_[piece * order_ + k - 1] / static_cast<double>(k);
        atFrom = (atFrom + coefficient) * from;
        atTo = (atTo + coefficient) * to;
    }
    return atTo - atFrom;
}

double Line::area(double from, double to) const {
    double sum = 0;
    for (std::size_t piece = pieceAt(from); piece < pieceCount() && breaks_[piece] < to; ++piece) {
        const double low = std::max(from - breaks_[piece], 0.0);
        const double high = std::min(to - breaks_[piece], width(piece));
        if (low < high) sum += areaWithin(piece, low, high);
    }
    return sum;
}

Range Line::hull(std::size_t piece) const {
    return order_ <= 4 ? hullOf(padded<4>(piece), width(piece)) : swingOf(powers(piece), width(piece)).hull;
}

/// Visits, with its area, each stretch on which a piece keeps one sign and is more than round-off.
template <typename Visit>
void Line::forEachSignedPart(const Visit& visit) const {
    for (std::size_t piece = 0; piece < pieceCount(); ++piece) {
        double from = 0;
        const auto partTo = [&](double to) {
            const double area = areaWithin(piece, from, to);
            if (std::abs(area) <= noise * (to - from)) return;
            visit(Zone{breaks_[piece] + from, to == width(piece) ? breaks_[piece + 1] : breaks_[piece] + to}, area);
        };
        const Range bounds = hull(piece);
        if (bounds.min < -noise && bounds.max > noise) {
            for (const double root : signChangesOf(powers(piece), width(piece))) {
                partTo(root);
                from = root;
            }
        }
        partTo(width(piece));
    }
}

Range Line::areas() const {
    Range sums;
    forEachSignedPart([&](const Zone&, double area) { (area > 0 ? sums.max : sums.min) += area; });
    return sums;
}

std::vector<Zone> Line::zones(double sign) const {
    // A line that touches zero may dip across it by round-off, for about the square root of the precision.
    constexpr double doubleRootError = 1e-7;
    const double gap = doubleRootError * (breaks_.back() - breaks_.front());
    std::vector<Zone> found;
    forEachSignedPart([&](const Zone& zone, double area) {
        if (sign * area <= 0) return;
        if (!found.empty() && zone.from - found.back().to <= gap) {
            found.back().to = zone.to;
        } else {
            found.push_back(zone);
        }
    });
    return found;
}

std::vector<double> Line::landmarks() const {
    std::vector<double> found;
    for (std::size_t piece = 0; piece < pieceCount(); ++piece) {
        const Range bounds = hull(piece);
        if (bounds.max - bounds.min <= noise) continue;
        std::vector<double> within = turnsOf(powers(piece), width(piece));
        for (const double root : signChangesOf(powers(piece), width(piece))) within.push_back(root);
        std::sort(within.begin(), within.end());
        for (const double distance : within) found.push_back(breaks_[piece] + distance);
    }
    return found;
}

std::size_t Line::bytes() const {
    return sizeof(Line) + sizeof(double) * (breaks_.capacity() + ordinates_.capacity() + powers_.capacity());
}

}  // namespace sa
