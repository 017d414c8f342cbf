#pragma once

#include "stability/ritz/eigenpairs.h"
#include "stability/ritz/ritz_model.h"

namespace sa::ritz {

/// (K + A)·x = λ·B·x, described member by member.
struct EigenProblem {
    std::vector<std::vector<Zone>> zones;                     ///< Of each member.
    std::function<Waves(const Zone&, double value)> waves;    ///< In a mode with this λ.
    std::function<void(const RitzModel&, Pencil&)> assemble;  ///< Adds A and B.
    /// Where there is an A: the waves of its forces in each zone, and the solver's springs that it takes out of K.
    std::vector<std::vector<Waves>> standingWaves;
    std::vector<AuxiliarySpring> springs;
    bool freesMechanisms = false;  ///< Whether B is a mass, which moves with what the solver holds.

    /// For the next member, from its zones under the forces of A.
    void addStandingWaves(std::span<const Zone> loaded, bool space);
};

struct Resolved {
    std::shared_ptr<const RitzModel> model;
    Pencil pencil;
    std::vector<Eigenpair> pairs;  ///< The pencil's free modes come first and are not counted; values include its lift.
};

/// The lowest eigenpairs of the continuous structure, or as many as it has. Every approximation overestimates λ, so
/// once the members can follow the waves of the highest λ found, they can follow those of the true one. Nothing
/// if the forces of A are at or past their buckling load.
std::optional<Resolved> resolveModes(const Solver& solver, const EigenProblem& problem, std::size_t count);

}  // namespace sa::ritz
