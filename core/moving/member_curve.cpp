#include "moving/member_curve.h"

#include <algorithm>

#include "cells/require.h"
#include "model/features.h"
#include "moving/long_powers.h"
#include "numeric/round_off.h"

namespace sa {
namespace {

Powers<6> powersFrom(const CurvePiece& piece, double x) {
    Powers<6> powers = piece.powers;
    if (x != piece.a) shiftOrigin(powers, x - piece.a);
    return powers;
}

/// An effect starts or stops counting towards one of the sums.
struct SignChange {
    double t = 0;
    const Powers<6>* effect = nullptr;
    bool starts = false;
};

void appendSums(std::vector<SignChange>& changes, double a, double b, MemberCurve& curve) {
    std::sort(changes.begin(), changes.end(), [](const SignChange& p, const SignChange& q) { return p.t < q.t; });
    CurvePiece sum{a, b};
    double from = a;
    int counting = 0;
    const auto continueTo = [&](double x) {
        if (x <= from) return;
        curve.push_back({from, x, powersFrom(sum, from)});
        from = x;
    };
    for (const SignChange& change : changes) {
        continueTo(std::min(a + change.t, b));
        const int step = change.starts ? 1 : -1;
        counting += step;
        for (std::size_t k = 0; k < sum.powers.size(); ++k)
            sum.powers[k] = counting == 0 && !change.starts ? 0 : sum.powers[k] + step * (*change.effect)[k];
    }
    continueTo(b);
}

/// Bounds how far a polynomial strays from its chord: w² max|p″| / 8.
double bulgeOf(const Powers<6>& p, double w) {
    const double curvature =
        2 * std::abs(p[2]) + w * (6 * std::abs(p[3]) + w * (12 * std::abs(p[4]) + w * 20 * std::abs(p[5])));
    return curvature * w * w / 8;
}

/// The top of a curve, or with sign −1 its bottom. Of places that tie, the one nearest end i.
Peak topOf(const MemberCurve& curve, double sign, std::span<const double> breaks, double tie) {
    const double margin = flatEnd * breaks.back();
    Peak top{.value = -HUGE_VAL};
    double heightWhereKept = -HUGE_VAL;
    const auto offer = [&](double x, Side side, double height) {
        if (height > heightWhereKept + tie) {
            heightWhereKept = height;
            top = {x, side, top.value};
        }
        top.value = std::max(top.value, height);
    };
    // The end of a piece is a peak only where a root falls exactly on it.
    Peak topOfSeams = top;
    auto next = breaks.begin();
    for (const CurvePiece& piece : curve) {
        const double width = piece.b - piece.a;
        const double first = sign * piece.powers[0];
        const double last = sign * longValueAt(piece.powers, width);
        while (*next < piece.a) ++next;
        if (*next == piece.a) offer(*next++, Side::After, first);
        const double bulge = bulgeOf(piece.powers, width);
        if (std::abs(last - first) < 4 * bulge && std::max(first, last) + bulge > top.value) {
            for (const double t : turnsOf(piece.powers, width)) {
                const double x = piece.a + t;
                const double height = sign * longValueAt(piece.powers, t);
                if (x > next[-1] + margin && x < *next - margin) offer(x, Side::After, height);
                if (height > topOfSeams.value) topOfSeams = {x, Side::After, height};
            }
        }
        if (*next == piece.b) offer(piece.b, Side::Before, last);
        if (last > topOfSeams.value) topOfSeams = {piece.b, Side::Before, last};
    }
    if (topOfSeams.value > top.value + tie) top = topOfSeams;
    return {top.x, top.side, sign * top.value};
}

}  // namespace

bool isPolynomial(const Structure& structure, const Member& member, Along quantity) {
    return quantity <= Along::M ? hasLinearForces(structure, member) : hasCubicDeflection(structure, member);
}

MemberCurve curveThrough(std::span<const double> breaks, Along quantity,
                         const std::function<double(double x, Side side)>& value) {
    MemberCurve curve;
    curve.reserve(breaks.size() - 1);
    for (std::size_t k = 1; k < breaks.size(); ++k) {
        const double a = breaks[k - 1];
        const double b = breaks[k];
        const auto valueAt = [&](double t) {
            const double x = t == b - a ? b : std::min(a + t, b);
            return value(x, x == b ? Side::Before : Side::After);
        };
        // Loads vary linearly at most, so forces are cubics and displacements quintics.
        CurvePiece& piece = curve.emplace_back(CurvePiece{a, b});
        if (quantity <= Along::M) {
            const Powers<4> cubic = powersThrough(std::array{0.0, 1.0, 0.25, 0.75}, b - a, valueAt);
            std::copy(cubic.begin(), cubic.end(), piece.powers.begin());
        } else {
            piece.powers = powersThrough(std::array{0.0, 1.0, 0.375, 0.875, 0.125, 0.625}, b - a, valueAt);
        }
    }
    return curve;
}

MemberCurve sumOf(const MemberCurve& a, double factor, const MemberCurve& b) {
    SA_REQUIRE(!a.empty() && !b.empty() && a.back().b == b.back().b);
    MemberCurve sum;
    sum.reserve(a.size() + b.size());
    for (auto p = a.begin(), q = b.begin(); p != a.end();) {
        const double from = std::max(p->a, q->a);
        CurvePiece& piece = sum.emplace_back(CurvePiece{from, std::min(p->b, q->b), powersFrom(*p, from)});
        const Powers<6> added = powersFrom(*q, from);
        for (std::size_t k = 0; k < added.size(); ++k) piece.powers[k] += factor * added[k];
        if (p->b == piece.b) ++p;
        if (q->b == piece.b) ++q;
    }
    return sum;
}

void SignedSums::extend(double a, double b, std::span<const Powers<6>> effects) {
    std::array<std::vector<SignChange>, 2> changes;
    for (const Powers<6>& effect : effects) {
        double from = 0;
        const auto partTo = [&](double to) {
            std::vector<SignChange>& own = changes[longValueAt(effect, (from + to) / 2) > 0 ? 1 : 0];
            own.push_back({from, &effect, true});
            if (to < b - a) own.push_back({to, &effect, false});
            from = to;
        };
        for (const double root : signChangesOf(effect, b - a)) {
            if (root > from && root < b - a) partTo(root);
        }
        partTo(b - a);
    }
    appendSums(changes[0], a, b, min);
    appendSums(changes[1], a, b, max);
}

Peaks peaksOf(const SignedSums& curves, std::span<const double> breaks) {
    SA_REQUIRE(breaks.size() >= 2 && breaks.front() == 0 && breaks.back() == curves.max.back().b);
    Peaks peaks{topOf(curves.min, -1, breaks, curves.noise), topOf(curves.max, 1, breaks, curves.noise)};
    for (Peak* peak : {&peaks.min, &peaks.max}) peak->value = cleaned(peak->value, curves.noise);
    return peaks;
}

}  // namespace sa
