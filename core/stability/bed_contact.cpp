#include "stability/bed_contact.h"

#include <algorithm>

#include "cells/text.h"
#include "members/soil_pressure.h"
#include "numeric/piecewise.h"

namespace sa {
namespace {

constexpr int mostContactRounds = 250;
constexpr int roundsToShortcut = 8;
/// Of the deepest settlement.
constexpr double lightlyPressed = 0.05;

/// Times the round-off with the whole bed acting: a millionth of the loads.
constexpr double mostHidden = 1e6;

using SolveOnBeds = std::function<Solution(Structure)>;

/// A solution with some stretches assumed in contact, and what it says of them.
struct ContactRound {
    Solution state;
    Structure pressed;
    double wrongForce = 0;
    const Member* worst = nullptr;  ///< Null if the assumption was right.
};

bool liftsOffBed(const Member& member) {
    return !member.beds.empty() && member.beds.front().liftsOff;
}

bool covers(const std::vector<Bed>& beds, double x) {
    if (beds.empty()) return false;
    const Bed& bed = pieceAt(beds, x, Side::After);
    return bed.a <= x && x < bed.b;
}

/// About the whole force that the bed should have given and did not, or the reverse.
double wrongForceOn(const MemberResponse& response, const std::vector<Bed>& assumed, const std::vector<Bed>& pressed,
                    double modulus, double noise) {
    std::vector<double> places = response.breaks();
    for (const Bed& bed : pressed) places.insert(places.end(), {bed.a, bed.b});
    sortUnique(places);
    double force = 0;
    for (std::size_t k = 1; k < places.size(); ++k) {
        const double middle = (places[k - 1] + places[k]) / 2;
        if (covers(assumed, middle) == covers(pressed, middle)) continue;
        const double depth = std::abs(response.state(middle, Side::After).displacement[DY]);
        force += modulus * std::max(0.0, depth - noise) * (places[k] - places[k - 1]);
    }
    return force;
}

Structure pressedDeeperThan(double depth, const Structure& structure, const Solution& state) {
    Structure pressed = structure;
    for (std::size_t m = 0; m < structure.members.size(); ++m) {
        if (liftsOffBed(structure.members[m]))
            pressed.members[m].beds = pressedStretches(structure, structure.members[m], *state.response(m), depth);
    }
    return pressed;
}

ContactRound solveRound(const Structure& structure, const Structure& assumed, const SolveOnBeds& solve) {
    ContactRound round{solve(assumed)};
    round.pressed = pressedDeeperThan(round.state.noise.translation, structure, round.state);
    round.wrongForce = round.state.forceError(1);
    for (std::size_t m = 0; m < structure.members.size(); ++m) {
        const Member& member = structure.members[m];
        if (!liftsOffBed(member)) continue;
        const double force =
            wrongForceOn(*round.state.response(m), assumed.members[m].beds, round.pressed.members[m].beds,
                         member.beds.front().modulus, round.state.noise.translation);
        if (force <= round.wrongForce) continue;
        round.wrongForce = force;
        round.worst = &member;
    }
    return round;
}

/// The force of the ground that round-off in the deflections could hide.
double hiddenForce(const Structure& assumed, const Solution& state) {
    double stiffness = 0;
    for (const Member& member : assumed.members) {
        for (const Bed& bed : member.beds) stiffness += bed.modulus * (bed.b - bed.a);
    }
    return stiffness * state.noise.translation;
}

/// A stretch that wrongly holds down a long weightless end moves outwards by only a part of a wave in each round. This
/// lets all such go at once, and keeps the result if it is nearer.
void tryWithoutLightStretches(const Structure& structure, ContactRound& round, const SolveOnBeds& solve) {
    double deepest = 0;
    for (std::size_t m = 0; m < structure.members.size(); ++m) {
        if (!liftsOffBed(structure.members[m])) continue;
        for (const Ordinate& turn : round.state.response(m)->candidates(Along::Deflection))
            deepest = std::max(deepest, structure.groundSide(structure.members[m]) * turn.value);
    }
    const Structure firm = pressedDeeperThan(lightlyPressed * deepest, structure, round.state);
    if (firm == round.pressed) return;
    try {
        ContactRound trial = solveRound(structure, firm, solve);
        if (trial.wrongForce < round.wrongForce && hiddenForce(firm, trial.state) < round.wrongForce)
            round = std::move(trial);
    } catch (const Failure&) {
        // The light stretches were needed.
    }
}

[[noreturn]] void refuseLifting(const Member& member) {
    throw Failure(phrase("The structure lifts off or overturns under these loads: the FOUNDATION under {} would have "
                         "to pull. Add weight (SELFWEIGHT, if it is left out), lengthen the footing, or anchor it.",
                         member.name),
                  member.beds.front().row);
}

}  // namespace

bool hasBedsThatLiftOff(const Structure& structure) {
    return std::any_of(structure.members.begin(), structure.members.end(), liftsOffBed);
}

Solver onPressedStretches(const Solver& solver, const Solution& state) {
    const std::vector<Member>& members = solver.structure().members;
    const auto lifting = std::find_if(members.begin(), members.end(), liftsOffBed);
    if (lifting == members.end()) return solver;
    try {
        return Solver(pressedDeeperThan(state.noise.translation, solver.structure(), state));
    } catch (const Failure&) {
        throw Failure(
            "A FOUNDATION with LIFTOFF acts only where it is pressed, and in this case too little of it is to hold the "
            "structure. Name a case that has its weight, or leave LIFTOFF out.",
            lifting->beds.front().row);
    }
}

Solution solveOnBedsThatLiftOff(const Structure& structure, const std::function<Solution(Structure)>& solve) {
    Structure whole = structure;
    for (Member& member : whole.members) {
        for (Bed& bed : member.beds) bed.liftsOff = false;
    }
    ContactRound round = solveRound(structure, whole, solve);
    const double tolerable = mostHidden * std::max(round.state.noise.force, hiddenForce(whole, round.state));
    for (int count = 1; round.worst != nullptr; ++count) {
        const Member& worst = *round.worst;
        if (count == mostContactRounds) {
            throw Failure(phrase("The stretches on which {} stays on its FOUNDATION could not be settled. Add its "
                                 "weight, or leave out the lengths that lift clear.",
                                 worst.name),
                          worst.beds.front().row);
        }
        const Structure assumed = std::move(round.pressed);
        try {
            round = solveRound(structure, assumed, solve);
        } catch (const Failure&) {
            refuseLifting(worst);
        }
        // As a footing overturns, its contact shrinks to an edge and its movements grow without bound.
        if (round.worst == nullptr && hiddenForce(assumed, round.state) > tolerable) refuseLifting(worst);
        if (count % roundsToShortcut == 0 && round.worst != nullptr) tryWithoutLightStretches(structure, round, solve);
    }
    return std::move(round.state);
}

}  // namespace sa
