#include "stability/ritz/free_modes.h"

#include "cells/text.h"
#include "model/limits.h"
#include "stability/ritz/eigenpairs.h"
#include "stability/ritz/pencil_factor.h"

namespace sa::ritz {
namespace {

/// A mechanism moves no mass of its own if its inertia is below this share of the whole mass moving as far. A spin's
/// share is the square of a member's slenderness, which is well above it.
constexpr double masslessShare = 1e-14;

/// The most mass that moves along one axis, or rotary inertia over the square of the structure's size.
double massScale(const RitzModel& model, const Pencil& pencil) {
    const Structure& structure = model.structure();
    const auto freedoms = structure.freedoms();
    double largest = 0;
    for (std::size_t k = 0; k < freedoms.size(); ++k) {
        std::vector<double> moved(model.size());
        for (std::size_t node = 0; node < structure.nodes.size(); ++node)
            moved[model.nodeIndex(node, k)] = freedoms[k] < RX ? 1 : 1 / structure.size();
        largest = std::max(largest, dot(pencil.timesB(moved), moved));
    }
    return largest;
}

/// Each movement, given on the coordinates, becomes an unknown.
void addUnknowns(Pencil& pencil, const std::vector<std::vector<double>>& movements) {
    SparseRows nodal;
    for (std::size_t row = 0; row < pencil.nodal.size(); ++row) {
        for (const Term& term : pencil.nodal[row]) nodal.append(term);
        for (std::size_t k = 0; k < movements.size(); ++k) {
            if (movements[k][row] != 0) nodal.append({static_cast<int>(pencil.nodalUnknowns() + k), movements[k][row]});
        }
        nodal.endRow();
    }
    pencil.nodal = std::move(nodal);
    std::vector<int>& groups = pencil.stiffness.groups;
    for (std::size_t k = 0; k < movements.size(); ++k) groups.push_back(groups.empty() ? 0 : groups.back() + 1);
    pencil.pattern = condensedPattern(pencil);
}

}  // namespace

void releaseHolds(const RitzModel& model, Pencil& pencil) {
    const Structure& structure = model.structure();
    const std::vector<HeldMechanism>& mechanisms = model.mechanisms().held;
    if (mechanisms.empty()) return;
    // Any positive lift gives the same modes. The held structure's first λ keeps the matrix well scaled.
    const std::vector<Eigenpair> held = lowestEigenpairs(pencil, 1);

    const double wholeMass = massScale(model, pencil);
    const double size = structure.size();
    // Gram–Schmidt in the mass's inner product tells which mechanisms add to the ones before.
    std::vector<std::vector<double>> orthonormal;
    std::vector<std::vector<double>> freed;
    for (const HeldMechanism& mechanism : mechanisms) {
        std::vector<double> moved(model.size());
        for (const JointDirection& joint : mechanism.movement) model.addAtNode(moved, 1, joint);
        const double reach = mechanism.reach(size);
        const std::vector<double> inertia = pencil.timesB(moved);
        std::vector<double> rest = moved;
        for (const std::vector<double>& earlier : orthonormal) addScaled(rest, -dot(earlier, inertia), earlier);
        const double mass = dot(pencil.timesB(rest), rest);
        if (mass <= masslessShare * wholeMass * reach * reach) continue;
        if (orthonormal.size() == limit::modes) {
            throw Failure(
                phrase("The structure can move in more than {} ways with nothing strained, which is too many "
                       "for its frequencies. Hold the movements that SA_CHECK names.",
                       limit::modes));
        }
        scaleBy(rest, 1 / std::sqrt(mass));
        orthonormal.push_back(std::move(rest));
        freed.push_back(std::move(moved));
    }
    if (freed.empty()) return;
    addUnknowns(pencil, freed);
    pencil.freeModes = freed.size();
    pencil.lift = held.empty() ? 1 : held.front().value;
}

}  // namespace sa::ritz
