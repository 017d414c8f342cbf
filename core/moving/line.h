#pragma once

#include <cmath>
#include <functional>
#include <span>
#include <vector>

#include "cells/require.h"
#include "moving/powers.h"
#include "numeric/chebyshev.h"

namespace sa {

/// Which ordinate is meant where a line steps: that of a load exactly there, or just short of it or past it.
enum class Approach : std::uint8_t { Exactly, Before, After };

struct Zone {
    double from = 0;
    double to = 0;
};

/// A polynomial from a to b, in powers of the distance from a.
struct LinePiece {
    /// Room for the integral of a Chebyshev series.
    static constexpr std::size_t capacity = Chebyshev::order + 1;

    double a = 0;
    double b = 0;
    std::size_t order = 0;  ///< How many of the coefficients are in use.
    Powers<capacity> powers{};

    /// The same curve, read from b back to a.
    void mirror();
};

/// Adds pieces that follow a function which is continuous from a to b and smooth between, to round-off or to within
/// `noise`.
void fitPieces(const std::function<double(double)>& f, double a, double b, double noise,
               std::vector<LinePiece>& pieces);

/// An influence line: polynomials that adjoin along a path, and zero off its ends.
///
/// A load exactly on a break has an ordinate of its own. It may differ from both its neighbours: the shear at the tip
/// of a cantilever is 1 for a load on the tip, and 0 for any other.
class Line {
public:
    /// A line of no length yet. Positions closer than `tolerance` are the same.
    Line(double start, double tolerance, std::size_t expectedPieces = 1);

    /// Continues the line to `end`, without a step there. A piece of no length is left out.
    void append(double end, std::span<const double> powers);
    /// Fixes the last break exactly, and the ordinate on it.
    void closeAt(double position, double ordinate) {
        breaks_.back() = position;
        ordinates_.back() = ordinate;
    }
    /// Adds a multiple of a line that covers all or a part of this one.
    void add(double factor, const Line& other);
    /// From a position on, becomes another line of the same extent.
    void continueAs(Line other, double position);
    /// Adds value + slope · (s − from) strictly between two positions.
    void addBetween(double from, double to, double value, double slope);
    /// Adds to the ordinate exactly on a break.
    void addOn(double position, double value);
    /// Marks the line's own section, where a load exactly on it may as well count on its other side, for `change` more.
    void markSection(double position, double change) { section_ = {position, change}; }
    Line scaled(double factor) const;
    /// The line from one position to another, either of which may be off it.
    Line between(double from, double to) const;
    /// With each of the positions `own`, which run from end to end, moved to its like in `onto`, and the line
    /// stretched evenly between them. Both ascend.
    Line laidAlong(std::span<const double> own, std::span<const double> onto, double tolerance) const;

    std::size_t pieceCount() const { return breaks_.size() - 1; }
    /// The most coefficients that a piece has.
    std::size_t order() const { return order_; }
    const std::vector<double>& breaks() const { return breaks_; }
    double onBreak(std::size_t index) const { return ordinates_[index]; }
    double width(std::size_t piece) const { return breaks_[piece + 1] - breaks_[piece]; }
    std::span<const double> powers(std::size_t piece) const { return {powers_.data() + piece * order_, order_}; }

    template <std::size_t N>
    Powers<N> padded(std::size_t piece) const {
        SA_ASSERT(order_ <= N && piece < pieceCount());
        Powers<N> all{};
        const double* stored = powers_.data() + piece * order_;
        for (std::size_t k = 0; k < N; ++k) all[k] = k < order_ ? stored[k] : 0;
        return all;
    }
    /// Adds to `order()` coefficients a multiple of a piece, in powers of the distance from a position on it.
    void addPieceTo(double* sum, std::size_t piece, double from, double factor) const;
    double tolerance() const { return tolerance_; }

    double at(double position, Approach approach = Approach::Exactly) const;
    /// What the ordinate exactly there gains if the load counts on the other side of the section; 0 off the section.
    double acrossSection(double position) const {
        return std::abs(position - section_.position) <= tolerance_ ? section_.change : 0;
    }
    double area(double from, double to) const;
    /// Between two distances from the piece's start.
    double areaWithin(std::size_t piece, double from, double to) const;
    /// The negative area as `min`, and the positive as `max`.
    Range areas() const;
    /// The stretches on which the line has this sign; ascending.
    std::vector<Zone> zones(double sign) const;
    /// Where the line peaks or crosses zero between its breaks; ascending.
    std::vector<double> landmarks() const;

    std::size_t bytes() const;

    /// The size below which an ordinate is round-off.
    double noise = 0;

private:
    struct SectionStep {
        double position = 0;
        double change = 0;
    };

    std::size_t pieceAt(double position) const;
    std::size_t breakAt(double position);
    void widen(std::size_t order);
    Range hull(std::size_t piece) const;
    template <typename Visit>
    void forEachSignedPart(const Visit& visit) const;

    std::vector<double> breaks_;
    std::vector<double> ordinates_;
    std::vector<double> powers_;
    std::size_t order_ = 4;
    double tolerance_;
    SectionStep section_;
};

}  // namespace sa
