#include "solver/solver.h"

#include <algorithm>

#include "cells/text.h"
#include "model/limits.h"
#include "solver/mechanism.h"
#include "solver/system.h"

namespace sa {
namespace {

/// A pivot this small against its diagonal has kept about four digits.
constexpr double illConditioned = 1e-12;
/// A slender plate bends this many times as easily as it stretches.
constexpr double plateSlenderness = 1e3;
/// A component of a unit direction below this is round-off in the geometry.
constexpr double strayComponent = 1e-9;

/// Also sets the system's mechanisms.
Joints soundJoints(Solver::System& system, const ExtraRestraints& extra) {
    const Structure& structure = *system.structure;
    Joints joints(structure, system.elements);
    if (joints.owners.size() > limit::unknowns) {
        throw Failure(
            phrase("The structure has {} unknowns; the limit is {}. Use a coarser model, or solve it in parts.",
                   joints.owners.size(), limit::unknowns));
    }
    system.mechanisms = findMechanisms(structure, system.elements, joints, extra.holdsEveryMechanism, system.warnings);
    if (!system.mechanisms.held.empty()) joints = Joints(structure, system.elements, system.mechanisms.held);
    return joints;
}

void findScales(Solver::System& system, std::span<const AuxiliarySpring> auxiliary) {
    const Structure& structure = *system.structure;
    const double size = std::max(structure.size(), system.elements.longest());
    std::vector<Vector6> compliances;
    compliances.reserve(structure.sections.size());
    for (const Section& section : structure.sections) compliances.push_back(complianceOf(section));
    double softest = 0;
    double stiffest = HUGE_VAL;
    for (const Member& member : structure.members) {
        const Vector6& compliance = compliances[member.section];
        const auto flexibility = [&](double L) {
            return compliance[DX] * L + (member.bar ? 0 : compliance[RZ] * L * L * L);
        };
        softest = std::max(softest, flexibility(size));
        if (flexibility(member.span) > 0) stiffest = std::min(stiffest, flexibility(member.span));
        for (const SemiRigidEnd& end : member.semiRigidEnds) softest = std::max(softest, size * size / end.stiffness);
        for (const Bed& bed : member.beds) {
            softest = std::max(softest, 1 / (bed.modulus * member.span));
            stiffest = std::min(stiffest, 1 / (bed.modulus * member.span));
        }
    }
    for (const Plate& plate : structure.plates) {
        const Section& section = structure.sections[plate.section];
        const double flexibility = 1 / (section.E * section.thickness.value_or(1));
        softest = std::max(softest, plateSlenderness * flexibility);
        stiffest = std::min(stiffest, flexibility);
    }
    for (const Spring& spring : structure.springs) {
        softest = std::max(softest, (spring.freedom < RX ? 1 : size * size) / spring.stiffness);
    }
    for (const AuxiliarySpring& spring : auxiliary) stiffest = std::min(stiffest, 1 / spring.stiffness);
    system.leastStiffness = softest > 0 ? 1 / softest : 0;
    system.leastFlexibility = std::isfinite(stiffest) ? stiffest : 0;
}

}  // namespace

Solver::System::System(std::shared_ptr<const Structure> shared, const ExtraRestraints& extra)
    : structure(std::move(shared)),
      elements(*structure, extra.springs),
      joints(soundJoints(*this, extra)),
      constraints(*structure, elements, joints, warnings),
      factor(stiffness()) {
    findScales(*this, extra.springs);
    if (factor.weakestPivot() >= illConditioned) return;
    const Node& node = structure->nodes[constraints.owners()[factor.weakestUnknown()] / 2];
    warnings.push_back({Severity::Warning, node.row,
                        phrase("The structure is ill-conditioned at node {}: stiffnesses differ by a factor of about "
                               "{:.0e}, which can cost accuracy. CHECKS shows how much. Make very stiff or very short "
                               "members less extreme.",
                               node.name, 1 / factor.weakestPivot())});
}

BlockSum Solver::System::stiffness() const {
    std::vector<int> groups = constraints.owners();
    // A translation that others depend on has many more neighbours than its node's rotation.
    if (constraints.empty()) {
        for (int& group : groups) group /= 2;
    }
    return elements.stiffness(constraints.nodal(), std::move(groups));
}

Solver::Solver(std::shared_ptr<const Structure> structure)
    : system_(std::make_shared<System>(std::move(structure), ExtraRestraints{})) {}

Solver::Solver(Structure structure, const ExtraRestraints& extra)
    : system_(std::make_shared<System>(std::make_shared<const Structure>(std::move(structure)), extra)) {}

Solver::Solver(Structure structure) : Solver(std::make_shared<const Structure>(std::move(structure))) {}

Solution Solver::solve(const Loading& loading, Stretch stretch) const {
    if (!mechanisms().areHarmless()) throw Failure(mechanisms().refusal.value());
    return solveSystem(system_, loading, stretch == Stretch::Allow ? Leniency::Influence : Leniency::None);
}

Solution Solver::estimate(const Loading& loading) const {
    return solveSystem(system_, loading, Leniency::Estimate);
}

const Mechanisms& Solver::mechanisms() const {
    return system_->mechanisms;
}

const Structure& Solver::structure() const {
    return *system_->structure;
}

const std::vector<Problem>& Solver::warnings() const {
    return system_->warnings;
}

int Solver::staticIndeterminacy() const {
    return static_cast<int>(system_->elements.basicCount() - system_->joints.owners.size());
}

std::size_t Solver::unknownCount() const {
    return system_->constraints.owners().size();
}

std::span<const Term> Solver::terms(std::size_t node, Freedom freedom) const {
    SA_REQUIRE(node < structure().nodes.size());
    const auto freedoms = structure().freedoms();
    const auto found = std::find(freedoms.begin(), freedoms.end(), freedom);
    if (found == freedoms.end()) return {};
    return system_->constraints.nodal()[node * freedoms.size() + (found - freedoms.begin())];
}

bool Solver::isIdle(std::size_t node, Freedom freedom) const {
    const auto& idle = system_->joints.idle;
    auto at = std::lower_bound(idle.begin(), idle.end(), node,
                               [](const JointDirection& direction, std::size_t n) { return direction.node < n; });
    for (; at != idle.end() && at->node == node; ++at) {
        if (std::abs(at->direction[freedom]) > strayComponent) return true;
    }
    return false;
}

std::vector<MatrixEntry> Solver::stiffnessEntries() const {
    std::vector<MatrixEntry> entries;
    std::size_t merged = 0;
    const auto merge = [&] {
        const auto place = [](const MatrixEntry& entry) { return std::pair(entry.column, entry.row); };
        std::stable_sort(entries.begin(), entries.end(),
                         [&](const auto& a, const auto& b) { return place(a) < place(b); });
        merged = 0;
        for (const MatrixEntry& entry : entries) {
            if (merged > 0 && place(entries[merged - 1]) == place(entry)) {
                entries[merged - 1].value += entry.value;
            } else {
                entries[merged++] = entry;
            }
        }
        entries.resize(merged);
    };
    system_->stiffness().visit(true, [&](std::span<const int> unknowns, std::span<const double> values) {
        for (std::size_t r = 0; r < unknowns.size(); ++r) {
            for (std::size_t c = 0; c < unknowns.size(); ++c) {
                if (unknowns[r] >= unknowns[c])
                    entries.push_back({unknowns[r], unknowns[c], values[r * unknowns.size() + c]});
            }
        }
        // Blocks overlap heavily along a chain of inextensible members.
        constexpr std::size_t mostUnmerged = 4'000'000;
        if (entries.size() > 2 * merged + mostUnmerged) merge();
    });
    merge();
    return entries;
}

std::size_t Solver::bytes() const {
    return system_->elements.bytes() + system_->joints.bytes() + system_->constraints.bytes() + system_->factor.bytes();
}

}  // namespace sa
