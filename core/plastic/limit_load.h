#pragma once

#include "plastic/statics.h"

namespace sa::plastic {

struct Hinge {
    Place place;
    double rotation = 0;  ///< Its size; the sense is the place's.
};

/// The two sides of the collapse load, from one linear program and its dual.
struct LimitLoad {
    Bendings safe;              ///< In equilibrium, and nowhere beyond Mp.
    std::vector<Hinge> hinges;  ///< Of a mechanism, in the order of the members, to any scale.
};

/// The static theorem by the simplex method: maximise λ, with M in equilibrium with λ times the loads and |M| ≤ Mp. It
/// starts with a few sections, and adds each peak that exceeds Mp as one more, until none does: Kelley, "The
/// cutting-plane method for solving convex programs", J. SIAM 8 (1960). Nothing if it stalls. Throws Failure if
/// no mechanism can form.
std::optional<LimitLoad> findLimitLoad(const Statics& statics);

/// In the order of the members, with those that are all but at one section made one.
std::vector<Hinge> mergedHinges(const Frame& frame, std::vector<Hinge> found);

}  // namespace sa::plastic
