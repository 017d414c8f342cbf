#pragma once

#include <functional>
#include <span>
#include <vector>

#include "model/structure.h"
#include "moving/peak.h"
#include "moving/powers.h"

// Quantities along a straight member as exact polynomials, so that a pattern's extremes come from roots.

namespace sa {

/// Whether the quantity is a polynomial between the breaks of any response of the member.
bool isPolynomial(const Structure& structure, const Member& member, Along quantity);

struct CurvePiece {
    double a = 0;
    double b = 0;
    Powers<6> powers{};  ///< Of the distance from a.
};

/// Adjoining pieces, from 0 to the span.
using MemberCurve = std::vector<CurvePiece>;

/// Of a quantity that isPolynomial.
MemberCurve curveThrough(std::span<const double> breaks, Along quantity,
                         const std::function<double(double x, Side side)>& value);

/// a + factor · b.
MemberCurve sumOf(const MemberCurve& a, double factor, const MemberCurve& b);

/// Σ min(eₖ, 0) and Σ max(eₖ, 0), for the effects eₖ of loads that come and go.
struct SignedSums {
    MemberCurve min;
    MemberCurve max;
    double noise = 0;  ///< The size below which they are round-off.

    /// Continues both from a to b, where each effect is one polynomial.
    void extend(double a, double b, std::span<const Powers<6>> effects);
};

/// The least of one curve and the largest of the other. They may peak at `breaks`, and elsewhere only smoothly.
Peaks peaksOf(const SignedSums& curves, std::span<const double> breaks);

}  // namespace sa
