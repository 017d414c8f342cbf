#include "cables/simple_span.h"

#include <utility>

#include "numeric/piecewise.h"
#include "numeric/polynomial.h"

namespace sa {
namespace {

using Kind = MemberLoad::Kind;
using Piece = SimpleSpan::Piece;

/// In powers of x − a.
std::array<double, 3> shearTerms(const Piece& piece) {
    return {piece.shear, -piece.load, -piece.loadSlope / 2};
}
std::array<double, 4> momentTerms(const Piece& piece) {
    return {piece.moment, piece.shear, -piece.load / 2, -piece.loadSlope / 6};
}

void addCandidates(std::vector<Ordinate>& found, const Piece& piece, std::span<const double> terms,
                   std::span<const double> slopeTerms) {
    found.push_back({piece.a, terms[0]});
    for (const double root : rootsWithin(slopeTerms, 0, piece.b - piece.a)) {
        found.push_back({piece.a + root, evaluatePolynomial(terms, root)});
    }
    found.push_back({piece.b, evaluatePolynomial(terms, piece.b - piece.a)});
}

}  // namespace

SimpleSpan::SimpleSpan(double span, std::span<const MemberLoad> loads) {
    SA_REQUIRE(span > 0);
    std::vector<double> breaks{0, span};
    for (const MemberLoad& load : loads) addBreaks(load, breaks);
    sortUnique(breaks);
    for (std::size_t k = 1; k < breaks.size(); ++k) pieces_.push_back({breaks[k - 1], breaks[k]});
    // A piece for the right support, to take what acts there.
    pieces_.push_back({span, span});
    for (const MemberLoad& load : loads) {
        auto piece = pieces_.begin() + (std::lower_bound(breaks.begin(), breaks.end(), load.a) - breaks.begin());
        const double down = -load.direction.y;
        switch (load.kind) {
        case Kind::Point:
            piece->point += down * load.value;
            magnitude_ += std::abs(load.value);
            break;
        case Kind::Couple:
            piece->moment -= load.direction.z * load.value;
            magnitude_ += std::abs(load.value) / span;
            break;
        case Kind::Distributed: {
            const double slope = down * (load.endValue - load.value) / (load.b - load.a);
            for (; piece->a < load.b; ++piece) {
                piece->load += down * load.value + slope * (piece->a - load.a);
                piece->loadSlope += slope;
            }
            magnitude_ += (std::abs(load.value) + std::abs(load.endValue)) / 2 * (load.b - load.a);
            break;
        }
        case Kind::Temperature:
        case Kind::Misfit:
        case Kind::DistributedCouple:
        case Kind::GradientZ:
        case Kind::Gap:
        case Kind::Kink:
            break;  // A simple span follows these without force.
        }
    }
    onLeft_ = std::exchange(pieces_.front().point, 0);
    onRight_ = pieces_.back().point;

    // First with no left reaction; then with the one that clears the moment at the right end.
    for (std::size_t k = 1; k < pieces_.size(); ++k) {
        const Piece& before = pieces_[k - 1];
        pieces_[k].shear = evaluatePolynomial(shearTerms(before), before.b - before.a) - pieces_[k].point;
        pieces_[k].moment += evaluatePolynomial(momentTerms(before), before.b - before.a);
    }
    total_ = onLeft_ - pieces_.back().shear;
    const double reaction = -pieces_.back().moment / span;
    pieces_.pop_back();
    for (Piece& piece : pieces_) {
        piece.shear += reaction;
        piece.moment += reaction * piece.a;
    }
}

double SimpleSpan::shear(double x, Side side) const {
    const Piece& piece = pieceAt(pieces_, x, side);
    return evaluatePolynomial(shearTerms(piece), x - piece.a);
}

double SimpleSpan::moment(double x, Side side) const {
    const Piece& piece = pieceAt(pieces_, x, side);
    return evaluatePolynomial(momentTerms(piece), x - piece.a);
}

std::vector<Ordinate> SimpleSpan::shearCandidates() const {
    std::vector<Ordinate> found;
    for (const Piece& piece : pieces_) {
        addCandidates(found, piece, shearTerms(piece), std::array{piece.load, piece.loadSlope});
    }
    return found;
}

std::vector<Ordinate> SimpleSpan::momentCandidates() const {
    std::vector<Ordinate> found;
    for (const Piece& piece : pieces_) addCandidates(found, piece, momentTerms(piece), shearTerms(piece));
    return found;
}

MemberLoad uniformLoad(double w, double span) {
    return {.kind = Kind::Distributed,
            .direction = {0, -1, 0},
            .measure = MemberLoad::Measure::Horizontal,
            .value = w,
            .endValue = w,
            .b = span};
}

}  // namespace sa
