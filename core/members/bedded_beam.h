#pragma once

#include <array>
#include <span>
#include <string>
#include <vector>

#include "members/straight_rod.h"

namespace sa {

/// The part of a SectionState that bending in the local x–y plane involves: deflection, slope, force and moment.
using BendingState = std::array<double, 4>;
namespace bending {
enum Index : std::uint8_t { Deflection, Slope, Force, Moment };
}

/// A stretch of a beam on a Winkler bed, within which its state is one power series.
struct BeddedPiece {
    double a = 0;
    double b = 0;
    double modulus = 0;  ///< 0 off the bed.
    double shearCompliance = 0;
    double bendingCompliance = 0;
    DistributedActions actions;
    /// So far from all that disturbs the beam that it only follows its load. Such a piece may be of any length.
    bool undisturbed = false;
    BendingState start{};

    /// At a distance t from a.
    BendingState at(double t) const;
    /// One component's series, in ascending powers of t.
    std::vector<double> powersOf(bending::Index component) const;
    /// Where one component turns, as distances from a strictly within the piece.
    std::vector<double> turnsOf(bending::Index component) const;
};

/// A straight prismatic member on a Winkler bed, bending in its local x–y plane: the equations of rod.h with a further
/// load −k·w, which without shear deformation are EI·w⁗ + k·w = q (Hetényi, Beams on Elastic Foundation, 1946).
///
/// The closed forms lose their digits in a short beam and overflow in a long one. So the beam is cut into pieces short
/// enough for a Taylor series to reach round-off, and these are joined by shooting with re-orthonormalisation, which
/// keeps the growing solutions from swamping the rest: Conte, "The numerical solution of linear boundary value
/// problems", SIAM Review 8 (1966).
class BeddedBeam {
public:
    /// Keeps no reference to its arguments. The member has a bed on at least one side of each hinge.
    BeddedBeam(const Structure& structure, const Member& member);

    /// What is given at the sections against the nodes. With these the problem is well posed even in a rigid beam.
    struct Ends {
        std::array<double, 2> deflections{};
        std::array<double, 2> moments{};  ///< As in a SectionState.
    };
    struct Bent {
        std::vector<BeddedPiece> pieces;  ///< Adjoining, from 0 to the span.
        std::array<BendingState, 2> ends{};
    };

    double fastestRate() const { return fastestRate_; }
    double slowestDecay() const { return slowestDecay_; }

    /// Loads out of the plane are ignored. Throws Failure if it would take too many pieces.
    Bent solve(const Ends& ends, std::span<const MemberLoad> loads) const;

private:
    /// A piece, or the end of the beam, with what happens at its start.
    struct Step {
        BeddedPiece piece;
        BendingState jump{};
        bool hinged = false;
    };

    std::vector<Step> stepsUnder(std::span<const MemberLoad> loads) const;
    void cut(Step step, std::span<const MemberLoad* const> acting, std::vector<Step>& steps) const;

    StraightRod rod_;
    std::string name_;
    double span_;
    std::vector<Bed> beds_;
    std::vector<double> hinges_;
    double fastestRate_ = 0;   ///< The largest |s| of the solutions exp(s·x).
    double slowestDecay_ = 0;  ///< The least |Re s|.
    BendingState scales_{};    ///< Sizes of the components that are comparable.
};

}  // namespace sa
