#include "plastic/interior_point.h"

#include <algorithm>
#include <limits>

#include "numeric/sparse_rows.h"
#include "plastic/newton_system.h"

namespace sa::plastic {
namespace {

constexpr int mostIterations = 150;
/// The error at which the iteration stops, and the largest that is of use once it has stood still for `patience` steps.
constexpr double convergedError = 1e-11;
constexpr double usableError = 1e-7;
constexpr int patience = 4;
/// The share of the way to the boundary that a step may go.
constexpr double shortOfBoundary = 0.99;
/// Each step is held back as if by a spring on every variable, since some have no bounds. Its stiffness is the damping
/// times the mean of slack × price, but so that the factorisation keeps some digits, at least the damping times this
/// share of the largest price.
constexpr double dampedPrice = 1e-3;
/// A price this small against the largest is no hinge.
constexpr double strayPrice = 1e-8;
/// To part mechanisms that tie, their hinges' strengths are scattered by this share, and other sections' multiplied.
constexpr double tieScatter = 0.01;
constexpr double outOfTie = 2;

/// A share of a piece at which a hinge is unlikely to stand.
constexpr double offCentre = 0.4637;

/// sign·M ≤ strength·Mp, at one section or at the crest of one piece.
struct Bound {
    Place place;
    bool follows = false;
    double strength = 1;
};

/// Those that keep the whole frame within Mp.
std::vector<Bound> boundsOf(const Statics& statics) {
    const Frame& frame = statics.frame();
    std::vector<Bound> bounds;
    for (std::size_t m = 0; m < frame.memberCount(); ++m) {
        const std::vector<Piece>& pieces = frame.pieces(m);
        for (std::size_t k = 0; k < pieces.size(); ++k) {
            const Piece& piece = pieces[k];
            const double atB = piece.elastic[2] + 3 * piece.elastic[3] * (piece.b - piece.a);
            for (const double sign : {1.0, -1.0}) {
                const auto addSection = [&](double x) {
                    const Place place{m, k, x, sign};
                    if (frame.canonical(place).member == m && !statics.usageAt(place).empty())
                        bounds.push_back({place});
                };
                addSection(piece.a);
                if (k + 1 == pieces.size() || !pieces[k + 1].joinsLast) addSection(piece.b);
                if (sign * piece.elastic[2] >= 0 && sign * atB >= 0 && piece.capacity[2] == 0) continue;
                bounds.push_back({{m, k, std::lerp(piece.a, piece.b, 0.5), sign}, true});
                // While the crest lies at an end, only this tells a step that the load bends the piece.
                addSection(std::lerp(piece.a, piece.b, offCentre));
            }
        }
    }
    return bounds;
}

class InteriorPoint {
public:
    /// Starts from the elastic moments at half of the load that first yields.
    InteriorPoint(const Statics& statics, NewtonSystem& system, double damping, std::vector<Bound> bounds)
        : statics_(statics),
          frame_(statics.frame()),
          system_(system),
          damping_(damping),
          bounds_(std::move(bounds)),
          tangents_(bounds_.size()),
          point_{std::vector<double>(statics.variableCount()), std::vector<double>(statics.equations().size())} {
        point_.variables[0] = 0.5;
        for (std::size_t m = 0; m < frame_.memberCount(); ++m) {
            for (const Statics::End& end : statics.endsOf(m)) {
                if (end.variable) point_.variables[*end.variable] = 0.5 * end.elastic / end.unit;
            }
        }
        linearise();
        for (const Tangent& tangent : tangents_) {
            point_.slacks.push_back(tangent.room);
            point_.prices.push_back(1 / tangent.room);
        }
    }

    /// False if it does not converge.
    bool solve() {
        Point best;
        double least = std::numeric_limits<double>::infinity();
        for (int iteration = 0, idle = 0; iteration < mostIterations; ++iteration) {
            const double error = measure();
            if (point_.variables[0] > endlessReserve) statics_.requireMechanism(point_.variables);
            if (!std::isfinite(error)) break;
            ++idle;
            if (error < least) {
                best = point_;
                if (error < 0.7 * least) idle = 0;
                least = error;
            }
            if (least < convergedError || (least < usableError && idle >= patience)) break;
            advance();
        }
        if (!(least < usableError)) return false;
        point_ = std::move(best);
        return true;
    }

    const std::vector<double>& variables() const { return point_.variables; }

    /// For each bound, its rotation in the mechanism. A last, full Newton step takes the small prices of the sections
    /// that do not yield to 0, and leaves the rest compatible. It spoils the variables.
    std::vector<Hinge> rotations() {
        measure();
        factorise();
        move(1, direction(std::vector<double>(bounds_.size())));
        linearise();
        const double least = strayPrice * largestMagnitude(point_.prices);
        std::vector<Hinge> hinges;
        hinges.reserve(bounds_.size());
        for (std::size_t k = 0; k < bounds_.size(); ++k) {
            const double price = point_.prices[k] > least ? point_.prices[k] : 0;
            hinges.push_back({tangents_[k].place, price / tangents_[k].unit});
        }
        return hinges;
    }

private:
    /// Also a step from one.
    struct Point {
        std::vector<double> variables;
        std::vector<double> multipliers;  ///< Of the equations.
        std::vector<double> slacks;       ///< Of the bounds,
        std::vector<double> prices;       ///< and their multipliers.
    };

    /// A bound near the present variables, in shares of `unit`.
    struct Tangent {
        Place place;
        double unit = 0;
        double room = 0;
        MemberVector gradient{};
        MemberVector bow{};  ///< The second derivatives are bow·bowᵀ.
    };

    void linearise() {
        for (std::size_t k = 0; k < bounds_.size(); ++k) {
            const Bound& bound = bounds_[k];
            const std::size_t m = bound.place.member;
            const Bending bending = statics_.bendingOf(m, point_.variables);
            const Frame::Crest crest = bound.follows ? frame_.crestOf(bound.place, bending) : Frame::Crest{bound.place};
            const Place& place = crest.place;
            const double unit = frame_.capacity(bound.place);
            const Statics::End& i = statics_.endsOf(m)[0];
            const Statics::End& j = statics_.endsOf(m)[1];
            // Of a sum of the elastic moment and the residual ones at the two ends.
            const auto ofSum = [&](double factor, double elastic, double atI, double atJ) {
                return MemberVector{factor * atI * i.unit, factor * atJ * j.unit,
                                    factor * (frame_.firstYield() * elastic - atI * i.elastic - atJ * j.elastic)};
            };
            const double span = frame_.span(m);
            Tangent& tangent = tangents_[k];
            tangent = {place, unit,
                       (bound.strength * frame_.capacity(place) - place.sign * frame_.moment(place, bending)) / unit,
                       ofSum(place.sign / unit, frame_.elasticMoment(place), 1 - place.x / span, place.x / span)};
            if (crest.sharpness > 0)
                tangent.bow =
                    ofSum(1 / std::sqrt(unit * crest.sharpness), frame_.elasticShear(place), -1 / span, 1 / span);
        }
    }

    double along(std::size_t bound, const MemberVector& vector, std::span<const double> variables) const {
        const auto& [i, j] = statics_.endsOf(bounds_[bound].place.member);
        return vector[2] * variables[0] + (i.variable ? vector[0] * variables[*i.variable] : 0) +
               (j.variable ? vector[1] * variables[*j.variable] : 0);
    }

    void addGradient(std::size_t bound, double factor, std::vector<double>& sums) const {
        const auto& [i, j] = statics_.endsOf(bounds_[bound].place.member);
        const MemberVector& gradient = tangents_[bound].gradient;
        if (i.variable) sums[*i.variable] += factor * gradient[0];
        if (j.variable) sums[*j.variable] += factor * gradient[1];
        sums[0] += factor * gradient[2];
    }

    /// Works out how far the point is from the optimum, and gives the largest relative error.
    double measure() {
        linearise();
        pull_.assign(point_.variables.size(), 0);
        pull_[0] = 1;
        gap_.assign(point_.multipliers.size(), 0);
        for (std::size_t row = 0; row < gap_.size(); ++row) {
            for (const Term& term : statics_.equations()[row]) {
                gap_[row] -= term.coefficient * point_.variables[term.unknown];
                pull_[term.unknown] -= term.coefficient * point_.multipliers[row];
            }
        }
        double overload = 0;
        for (std::size_t k = 0; k < bounds_.size(); ++k) {
            addGradient(k, -point_.prices[k], pull_);
            overload = std::max(overload, -tangents_[k].room);
        }
        const double factor = std::abs(point_.variables[0]);
        const double duality = dot(point_.slacks, point_.prices) / factor;
        const double imbalance = largestMagnitude(gap_) / std::max(1.0, factor);
        const double strain = largestMagnitude(std::span(pull_).subspan(1)) / largestMagnitude(point_.prices);
        return std::max({duality, 10 * imbalance, strain / 100, overload});
    }

    double meanGap(const Point& step, double length) const {
        double sum = 0;
        for (std::size_t k = 0; k < bounds_.size(); ++k)
            sum += (point_.slacks[k] + length * step.slacks[k]) * (point_.prices[k] + length * step.prices[k]);
        return sum / static_cast<double>(bounds_.size());
    }

    void factorise() {
        const double damping = damping_ * std::max(meanGap(point_, 0), dampedPrice * largestMagnitude(point_.prices));
        system_.reset(damping, damping / std::max(1.0, point_.variables[0] * point_.variables[0]));
        for (std::size_t k = 0; k < bounds_.size(); ++k) {
            const auto add = [&](MemberVector root, double weight) {
                scaleBy(root, std::sqrt(weight));
                system_.add(bounds_[k].place.member, root);
            };
            add(tangents_[k].gradient, point_.prices[k] / point_.slacks[k]);
            if (bounds_[k].follows) add(tangents_[k].bow, point_.prices[k]);
        }
        system_.factorise();
    }

    /// The Newton step towards slack × price = `targets`. `bends` is the room that each bound's curve will take.
    Point direction(std::span<const double> targets, std::span<const double> bends = {}) const {
        const auto roomOf = [&](std::size_t k) { return tangents_[k].room - (bends.empty() ? 0 : bends[k]); };
        std::vector<double> pull = pull_;
        for (std::size_t k = 0; k < bounds_.size(); ++k)
            addGradient(k, (point_.prices[k] * roomOf(k) - targets[k]) / point_.slacks[k], pull);
        auto [variables, multipliers] = system_.solve(pull, gap_);
        Point step{std::move(variables), std::move(multipliers)};
        for (std::size_t k = 0; k < bounds_.size(); ++k) {
            const double slack = roomOf(k) - along(k, tangents_[k].gradient, step.variables);
            step.slacks.push_back(slack - point_.slacks[k]);
            step.prices.push_back((targets[k] - point_.prices[k] * slack) / point_.slacks[k]);
        }
        return step;
    }

    /// At which the first slack or price would reach 0.
    double reachOf(const Point& step) const {
        double fastest = 0;
        for (std::size_t k = 0; k < bounds_.size(); ++k)
            fastest = std::max({fastest, -step.slacks[k] / point_.slacks[k], -step.prices[k] / point_.prices[k]});
        return 1 / std::max(fastest, shortOfBoundary);
    }

    void move(double length, const Point& step) {
        for (const auto part : {&Point::variables, &Point::multipliers, &Point::slacks, &Point::prices})
            addScaled(point_.*part, length, step.*part);
    }

    void advance() {
        factorise();
        std::vector<double> targets(bounds_.size());
        const Point predicted = direction(targets);
        const double reach = std::min(1.0, reachOf(predicted));
        const double gap = meanGap(point_, 0);
        const double centre = gap * std::pow(meanGap(predicted, reach) / gap, 3);
        std::vector<double> bends(bounds_.size());
        for (std::size_t k = 0; k < bounds_.size(); ++k) {
            targets[k] = centre - predicted.slacks[k] * predicted.prices[k];
            const double shift = along(k, tangents_[k].bow, predicted.variables);
            bends[k] = reach * shift * shift / 2;
        }
        const Point corrected = direction(targets, bends);
        move(shortOfBoundary * reachOf(corrected), corrected);
    }

    const Statics& statics_;
    const Frame& frame_;
    NewtonSystem& system_;
    double damping_;
    std::vector<Bound> bounds_;
    std::vector<Tangent> tangents_;
    Point point_;
    std::vector<double> pull_;  ///< What is left of the dual equations,
    std::vector<double> gap_;   ///< and of equilibrium.
};

std::vector<Hinge> turningOf(const Frame& frame, std::vector<Hinge> sections) {
    std::erase_if(sections, [](const Hinge& section) { return section.rotation == 0; });
    for (Hinge& hinge : sections) hinge.place = frame.canonical(hinge.place);
    return mergedHinges(frame, std::move(sections));
}

/// Where mechanisms tie, the iteration ends on a sum of them all. Any mechanism of those hinges is as good, and with
/// their strengths scattered only one is best.
std::vector<Hinge> oneMechanismOf(const Statics& statics, NewtonSystem& system, double damping,
                                  std::vector<Hinge> hinges) {
    const std::vector<double> scatter = scatteredValues(hinges.size());
    std::vector<Bound> bounds;
    bounds.reserve(hinges.size());
    for (const Hinge& hinge : hinges) bounds.push_back({hinge.place, false, 1 + tieScatter * scatter[bounds.size()]});
    for (const Bound& bound : boundsOf(statics)) {
        if (!bound.follows) bounds.push_back({bound.place, false, outOfTie});
    }
    InteriorPoint program(statics, system, damping, std::move(bounds));
    if (!program.solve()) return hinges;
    std::vector<Hinge> sections = program.rotations();
    const auto turns = [](const Hinge& section) { return section.rotation != 0; };
    if (std::any_of(sections.begin() + std::ssize(hinges), sections.end(), turns)) return hinges;
    sections = turningOf(statics.frame(), std::move(sections));
    return sections.size() < hinges.size() ? sections : hinges;
}

}  // namespace

std::optional<LimitLoad> findLimitLoadFromWithin(const Statics& statics, double damping) {
    const Frame& frame = statics.frame();
    NewtonSystem system(statics);
    InteriorPoint program(statics, system, damping, boundsOf(statics));
    if (!program.solve() || !statics.isBalanced(program.variables())) return std::nullopt;
    statics.requireMechanism(program.variables());
    const Bendings bendings = statics.bendingsOf(program.variables());
    return LimitLoad{scaled(bendings, 1 / frame.utilisation(bendings)),
                     oneMechanismOf(statics, system, damping, turningOf(frame, program.rotations()))};
}

}  // namespace sa::plastic
