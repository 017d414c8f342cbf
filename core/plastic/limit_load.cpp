#include "plastic/limit_load.h"

#include <algorithm>
#include <utility>

#include "numeric/linear_program.h"

namespace sa::plastic {
namespace {

constexpr int mostRounds = 150;
/// A peak may exceed Mp by this share without becoming a section of the program.
constexpr double allowedExcess = 1e-9;
constexpr LinearProgram::Interval factorRoom{0, 2 * endlessReserve};
/// A load factor that changes by less than this share has stopped, and is held this far short of itself.
constexpr double sameFactor = 1e-10;
/// A shadow price this small against the load factor is round-off.
constexpr double strayValue = 1e-11;
/// Shares of a span. A hinge is `atPeak`; sections `nearPeak` give way to one at it; and two sections that both turn
/// are one hinge if they are within `oneHinge`.
constexpr double atPeak = 1e-12;
constexpr double nearPeak = 1e-4;
constexpr double oneHinge = 1e-2;
/// Tried in turn. In a large regular frame so many sections yield at once that the simplex method may stall.
constexpr std::array perturbations{0.0, 1e-4, 3e-3, 1e-5};

bool astride(const Frame& frame, const Place& a, const Place& b) {
    const Piece& piece = frame.pieces(a.member)[a.piece];
    return a.member == b.member && a.sign == b.sign && (piece.isCurved() || a.x == b.x) && b.x <= piece.b &&
           (a.piece == b.piece || frame.pieces(b.member)[b.piece].joinsLast) &&
           b.x - a.x < oneHinge * frame.span(a.member);
}

class Program {
public:
    Program(const Statics& statics, double perturbation) : statics_(statics), frame_(statics.frame()) {
        std::vector<LinearProgram::Interval> variables(statics.variableCount());
        variables[0] = factorRoom;
        for (std::size_t m = 0; m < frame_.memberCount(); ++m) {
            for (std::size_t side = 0; side < 2; ++side) {
                const Statics::End& end = statics.endsOf(m)[side];
                if (!end.variable || !end.leads) continue;
                variables[*end.variable] = {-1, 1};
                atEnds_.push_back({frame_.endOf(m, side), static_cast<std::size_t>(*end.variable)});
            }
        }
        program_.emplace(variables, perturbation);
        for (const std::vector<Term>& equation : statics.equations()) program_->addRow(equation, 0);
        for (std::size_t m = 0; m < frame_.memberCount(); ++m) addFirstSections(m);
    }

    std::optional<LimitLoad> solve() {
        double lastFactor = unbounded;
        while (!best_ && rounds_ < mostRounds) {
            const auto optimum = maximise();
            if (!optimum) break;
            const Bendings bendings = statics_.bendingsOf(optimum->values);
            statics_.requireMechanism(optimum->values);
            std::vector<Hinge> hinges = hingesOf(*optimum, bendings);
            std::optional<Bendings> safe = safeOrCut(*optimum);
            const bool stalled = std::exchange(lastFactor, optimum->values[0]) <= optimum->values[0] * (1 + sameFactor);
            if (!safe && stalled) safe = relieve(optimum->values[0]);
            if (safe) best_ = {std::move(*safe), std::move(hinges)};
        }
        if (!best_) return std::nullopt;

        // Where mechanisms tie, as in a symmetric frame, each solve may bring up another.
        for (int round = 0; round < (frame_.memberCount() <= 50 ? 4 : 1) && moveHingesToPeaks(); ++round) {
            const auto optimum = maximise();
            if (!optimum) break;
            const Bendings bendings = statics_.bendingsOf(optimum->values);
            if (bendings.front().factor > best_->safe.front().factor * (1 + 2 * allowedExcess)) break;
            best_->hinges = hingesOf(*optimum, bendings);
        }
        return std::move(best_);
    }

private:
    struct Check {
        Place place;
        std::size_t index = 0;  // Of its variable or row.
    };

    std::optional<LinearProgram::Optimum> maximise() {
        ++rounds_;
        return program_->maximise();
    }

    /// The moments, if no peak exceeds Mp. Otherwise those peaks become sections.
    std::optional<Bendings> safeOrCut(const LinearProgram::Optimum& optimum) {
        const Bendings bendings = statics_.bendingsOf(optimum.values);
        const std::vector<Place> peaks = peaksBeyondYield(bendings);
        for (const Place& peak : peaks) addSection(peak);
        if (!peaks.empty() || !statics_.isBalanced(optimum.values)) return std::nullopt;
        return scaled(bendings, 1 / frame_.utilisation(bendings));
    }

    /// Outside the mechanism the moments are open, and wander from one peak beyond Mp to another for as long as nothing
    /// is asked of them. With the load factor held, this asks for the least moments in the spans.
    std::optional<Bendings> relieve(double factor) {
        Sum relief;
        for (std::size_t m = 0; m < frame_.memberCount(); ++m) {
            for (std::size_t k = 0; k < frame_.pieces(m).size(); ++k) {
                const Piece& piece = frame_.pieces(m)[k];
                const double curvature = piece.elastic[2] + 1.5 * piece.elastic[3] * (piece.b - piece.a);
                if (curvature != 0)
                    relief.add(curvature > 0 ? 1 : -1, statics_.usageAt({m, k, std::lerp(piece.a, piece.b, 0.5)}));
            }
        }
        program_->setObjective(relief.terms(), {factor * (1 - sameFactor), factor * (1 - sameFactor)});
        std::optional<Bendings> safe;
        while (!safe && rounds_ < mostRounds) {
            const auto optimum = maximise();
            if (!optimum) break;
            safe = safeOrCut(*optimum);
        }
        program_->setObjective({{0, 1}}, factorRoom);
        return safe;
    }

    /// A peak is so flat that a section well off it gives the right load. This puts the hinge itself right, by
    /// exchanging the sections around it for one at the peak. False if every hinge is in place.
    bool moveHingesToPeaks() {
        bool moved = false;
        for (const Hinge& hinge : best_->hinges) {
            const Place peak = frame_.climb(hinge.place, best_->safe[hinge.place.member]);
            const double span = frame_.span(peak.member);
            if (std::abs(peak.x - hinge.place.x) <= atPeak * span) continue;
            for (const Check& check : within_) {
                const bool near = check.place.member == peak.member && check.place.piece == peak.piece &&
                                  std::abs(check.place.x - peak.x) < nearPeak * span;
                if (near) program_->setBound(check.index, 2);
            }
            addSection(peak);
            moved = true;
        }
        return moved;
    }

    void addSection(const Place& place) {
        const std::vector<Term> terms = statics_.usageAt(place);
        if (!terms.empty()) within_.push_back({place, program_->addRow(terms, 1)});
    }

    void addFirstSections(std::size_t m) {
        const std::vector<Piece>& pieces = frame_.pieces(m);
        for (std::size_t k = 0; k < pieces.size(); ++k) {
            const Piece& piece = pieces[k];
            // A released end has no variable, but a couple just inside it has a moment.
            if (k > 0 || !statics_.endsOf(m)[0].variable) addSection({m, k, piece.a});
            if (k + 1 < pieces.size() ? !pieces[k + 1].joinsLast : !statics_.endsOf(m)[1].variable)
                addSection({m, k, piece.b});
            if (piece.isCurved()) addSection({m, k, std::lerp(piece.a, piece.b, 0.5)});
            if (piece.elastic[3] != 0) addSection({m, k, std::lerp(piece.a, piece.b, 0.2)});
        }
    }

    std::vector<Place> peaksBeyondYield(const Bendings& bendings) const {
        std::vector<Place> peaks;
        for (std::size_t m = 0; m < bendings.size(); ++m) {
            for (const Place& place : frame_.criticalPlaces(m, bendings[m])) {
                const Piece& piece = frame_.pieces(m)[place.piece];
                const bool isPeak = place.x != piece.a && place.x != piece.b;
                if (isPeak && frame_.excess(place, bendings[m]) > allowedExcess) peaks.push_back(place);
            }
        }
        return peaks;
    }

    /// By duality, the shadow price of a section's strength is its rotation in the mechanism.
    std::vector<Hinge> hingesOf(const LinearProgram::Optimum& optimum, const Bendings& bendings) const {
        std::vector<Hinge> found;
        const auto look = [&](const std::vector<Check>& checks, const std::vector<double>& prices) {
            for (Check check : checks) {
                if (prices[check.index] <= strayValue * optimum.values[0]) continue;
                check.place.sign = frame_.moment(check.place, bendings[check.place.member]) < 0 ? -1 : 1;
                found.push_back({check.place, prices[check.index] / frame_.capacity(check.place)});
            }
        };
        look(atEnds_, optimum.variablePrices);
        look(within_, optimum.rowPrices);
        return mergedHinges(frame_, std::move(found));
    }

    const Statics& statics_;
    const Frame& frame_;
    std::vector<Check> atEnds_;
    std::vector<Check> within_;
    std::optional<LinearProgram> program_;
    std::optional<LimitLoad> best_;
    int rounds_ = 0;
};

}  // namespace

std::vector<Hinge> mergedHinges(const Frame& frame, std::vector<Hinge> found) {
    std::sort(found.begin(), found.end(), [](const Hinge& a, const Hinge& b) {
        return std::tie(a.place.member, a.place.x, a.place.piece) < std::tie(b.place.member, b.place.x, b.place.piece);
    });

    // Two sections astride a peak turn like one hinge at their centre of rotation.
    std::vector<Hinge> hinges;
    for (const Hinge& hinge : found) {
        Hinge* last = hinges.empty() ? nullptr : &hinges.back();
        if (last == nullptr || !astride(frame, last->place, hinge.place)) {
            hinges.push_back(hinge);
            continue;
        }
        last->rotation += hinge.rotation;
        last->place.x = std::lerp(last->place.x, hinge.place.x, hinge.rotation / last->rotation);
    }
    return hinges;
}

std::optional<LimitLoad> findLimitLoad(const Statics& statics) {
    for (const double perturbation : perturbations) {
        if (auto found = Program(statics, perturbation).solve()) return found;
    }
    return std::nullopt;
}

}  // namespace sa::plastic
