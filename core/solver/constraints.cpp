#include "solver/constraints.h"

#include <algorithm>

#include "cells/text.h"
#include "members/noise.h"

namespace sa {
namespace {

constexpr int mostRefinements = 30;
/// A correction this small against the whole is round-off.
constexpr double settled = 1e-14;
/// Each step gains as many digits as the first kept, so after a second step this small the third would be round-off.
constexpr double settledAtOnce = 1e-8;
/// What may be left of the change in length that was asked for, and still count as fitted.
constexpr double fitted = 1e-9;
/// A kink below this many radians is likelier to be a rounded coordinate than a very flat arch.
constexpr double suspectKink = 1e-3;
/// Assembly takes time as the square of the unknowns that an element depends on. This is a few seconds.
constexpr double mostAssembly = 3e9;
/// The radius of gyration of the rigid members' common section, over the longest element: that of a usual beam.
constexpr double gyration = 1.0 / 40;

[[noreturn]] void refuseLongChain(const Structure& structure, std::size_t element) {
    if (element >= structure.members.size()) {
        throw Failure("The diaphragms join too many nodes. List only the nodes on columns and walls.",
                      structure.diaphragms.front().row);
    }
    const Member& member = structure.members[element];
    throw Failure(
        "The structure has too long a chain of inextensible or rigid members that are not in line (more than about "
        "2,000). Give their sections an area, or use ARCH or CURVE for a curved member.",
        member.row);
}

/// rows · variables
SparseRows composed(const SparseRows& rows, const SparseRows& variables) {
    SparseRows result;
    for (std::size_t row = 0; row < rows.size(); ++row) {
        for (const Term& term : rows[row]) {
            for (const Term& part : variables[term.unknown]) {
                if (rows[row].size() == 1) {
                    result.append({part.unknown, term.coefficient * part.coefficient});
                } else {
                    result.add(part.unknown, term.coefficient * part.coefficient);
                }
            }
        }
        result.endRow();
    }
    return result;
}

double assemblyWork(const Elements& elements, const SparseRows& nodal) {
    double work = 0;
    for (const Element& element : elements.all()) {
        std::size_t terms = 0;
        for (const int node : elements.nodesOf(element)) {
            for (std::size_t f = 0; f < elements.width(); ++f) {
                terms = std::max(terms, nodal[node * elements.width() + f].size());
            }
        }
        work += static_cast<double>(terms * terms);
    }
    return work;
}

}  // namespace

Constraints::Constraints(const Structure& structure, const Elements& elements, const Joints& joints,
                         std::vector<Problem>& warnings)
    : elements_(elements), joints_(joints) {
    std::vector<Constraint> ties;
    std::vector<Constraint> rigid;
    std::vector<Constraint> lengths;
    for (std::size_t index = 0; index < elements.all().size(); ++index) {
        const Element& element = elements.all()[index];
        if (element.constraints == 0) continue;
        const bool ofMember = index < structure.members.size();
        auto& list = !ofMember ? ties : structure.sections[structure.members[index].section].rigid ? rigid : lengths;
        for (std::size_t m = 0; m < element.basicCount; ++m) {
            if (element.isConstraint(m)) list.push_back(constraintOf(index, m, ofMember));
        }
    }
    if (!ties.empty()) {
        if (const auto repeated = addTier(structure, std::move(ties)).lastRepeatedRow) {
            const Node& node =
                structure.nodes[elements.nodesOf(elements.all()[tiers_.back().constraints[*repeated].element])[1]];
            warnings.push_back({Severity::Warning, node.row,
                                phrase("Supports hold the DIAPHRAGM at node {} in more ways than it needs, so statics "
                                       "alone cannot share its load between them: only their total reaction can be "
                                       "relied on. Leave the supported nodes out of it, or put springs there.",
                                       node.name)});
        }
    }
    if (!rigid.empty()) {
        // A redundant axial force is shared as in any inextensible member, and needs no warning.
        std::stable_partition(rigid.begin(), rigid.end(), [](const Constraint& each) { return !each.bends; });
        const auto repeated = eliminateFrom(structure, rigid, joints.nodal, joints.owners).lastRepeatedRow;
        if (repeated && rigid[*repeated].bends) {
            const Member& member = structure.members[rigid[*repeated].element];
            warnings.push_back(
                {Severity::Warning, member.row,
                 phrase("RIGID member {} is held in more ways than it needs, so statics alone cannot find its moments, "
                        "or the reactions that hold it. They are shared as if all the rigid members had one section. "
                        "Where they matter, give the members their real sections.",
                        member.name)});
        }
        addTier(structure, std::move(rigid));
    }
    if (lengths.empty()) return;
    Elimination elimination = addTier(structure, std::move(lengths));
    // A short rigid arm would make a small pivot too.
    if (tiers_.size() > 1)
        elimination = eliminateFrom(structure, tiers_.back().constraints, joints.nodal, joints.owners);
    if (elimination.weakestPivot < suspectKink) {
        const Member& member = structure.members[tiers_.back().constraints[elimination.weakestRow].element];
        warnings.push_back({Severity::Warning, member.row,
                            phrase("Inextensible member {} is nearly, but not quite, in line with its neighbours, so "
                                   "they act as a very flat arch with large axial forces. If they are meant to be in "
                                   "line, give the coordinates in full or give the sections an area.",
                                   member.name)});
    }
}

Constraints::Constraint Constraints::constraintOf(std::size_t element, std::size_t index, bool ofMember) const {
    const Element& whole = elements_.all()[element];
    const std::span<const double> row = elements_.unitForces(whole, index);
    const std::size_t width = elements_.width();
    const std::size_t translations = width == 3 ? 2 : 3;
    const auto force = row.subspan(width, translations);
    const auto atI = row.subspan(translations, width - translations);
    const auto atJ = row.subspan(width + translations);
    Constraint constraint{static_cast<std::uint32_t>(element), static_cast<std::uint32_t>(index)};
    const double moment = std::max(norm(atI), norm(atJ));
    if (moment == 0 && ofMember) {
        constraint.weight = 1 / std::sqrt(whole.length);
        return constraint;
    }
    constraint.weight = constraint.toLength = 1 / std::max(norm(force), moment / elements_.longest());
    constraint.bends = ofMember;
    if (ofMember) {
        // ∫ M² dx, for a moment that is linear between the ends.
        const double flexibility = whole.length * (dot(atI, atI) - dot(atI, atJ) + dot(atJ, atJ)) / 3;
        constraint.weight = gyration * elements_.longest() / std::sqrt(flexibility);
    }
    return constraint;
}

/// With `owners`, the unknowns that are rotations are taken as movements at the longest element's length.
void Constraints::addRow(const Constraint& constraint, const SparseRows& nodal, double factor,
                         std::span<const int> owners, SparseRows& rows) const {
    const Element& element = elements_.all()[constraint.element];
    const double* value = elements_.unitForces(element, constraint.index).data();
    for (const int node : elements_.nodesOf(element)) {
        for (std::size_t f = 0; f < elements_.width(); ++f, ++value) {
            for (const Term& term : nodal[node * elements_.width() + f]) {
                const double unit = owners.empty() ? 1 : lengthOf(owners[term.unknown]);
                rows.add(term.unknown, factor * *value * term.coefficient / unit);
            }
        }
    }
    rows.endRow();
}

Elimination Constraints::eliminateFrom(const Structure& structure, std::span<const Constraint> constraints,
                                       const SparseRows& nodal, std::span<const int> owners) const {
    SparseRows rows;
    for (const Constraint& constraint : constraints) addRow(constraint, nodal, constraint.toLength, owners, rows);
    auto elimination = eliminate(rows, owners.size());
    if (!elimination) refuseLongChain(structure, constraints.front().element);
    return std::move(*elimination);
}

Elimination Constraints::addTier(const Structure& structure, std::vector<Constraint> constraints) {
    const std::vector<int>& former = owners();
    Elimination elimination = eliminateFrom(structure, constraints, nodal(), former);
    SparseRows dependents;
    std::vector<int> groups;
    std::vector<int> kept;
    for (std::size_t variable = 0; variable < former.size(); ++variable) {
        if (elimination.dependent[variable]) {
            dependents.append({static_cast<int>(groups.size()), 1});
            // Each is a group of its own: in a rectangular frame, beams and columns then never meet.
            groups.push_back(static_cast<int>(groups.size()));
        } else {
            kept.push_back(former[variable]);
        }
        dependents.endRow();
    }
    SparseRows variables;
    for (std::size_t variable = 0; variable < former.size(); ++variable) {
        for (const auto& [unknown, coefficient] : elimination.variables[variable])
            variables.append({unknown, coefficient * (lengthOf(kept[unknown]) / lengthOf(former[variable]))});
        variables.endRow();
    }
    Tier tier{std::move(constraints), composed(nodal(), dependents), {}, groups.size()};
    nodal_ = composed(nodal(), variables);
    owners_ = std::move(kept);
    if (assemblyWork(elements_, nodal_) > mostAssembly) refuseLongChain(structure, tier.constraints.front().element);
    for (const Constraint& constraint : tier.constraints)
        addRow(constraint, tier.dependentNodal, constraint.weight, {}, tier.weighted);
    tier.factor = SparseCholesky(tier.weighted.gram(std::move(groups)));
    tiers_.push_back(std::move(tier));
    return elimination;
}

std::vector<Constraints::Violation> Constraints::fit(std::span<const double> imposed,
                                                     std::vector<double>& displacements) const {
    std::vector<Violation> violations;
    for (const Tier& tier : tiers_) {
        if (const auto violation = fit(tier, imposed, displacements)) violations.push_back(*violation);
    }
    return violations;
}

std::optional<Constraints::Violation> Constraints::fit(const Tier& tier, std::span<const double> imposed,
                                                       std::vector<double>& displacements) const {
    const std::vector<Constraint>& constraints = tier.constraints;
    double scale = largestMagnitude(displacements);
    for (const Constraint& constraint : constraints)
        scale = std::max(scale, constraint.toLength * std::abs(imposed[basicOf(constraint)]));
    if (scale == 0) return {};

    std::vector<double> misfits(constraints.size());
    std::vector<double> weighted(constraints.size());
    double asked = 0;
    double moved = HUGE_VAL;
    for (int step = 0;; ++step) {
        const std::vector<double> deformations = elements_.deformations(displacements);
        for (std::size_t k = 0; k < constraints.size(); ++k) {
            const double misfit = imposed[basicOf(constraints[k])] - deformations[basicOf(constraints[k])];
            misfits[k] = constraints[k].toLength * misfit;
            weighted[k] = constraints[k].weight * misfit;
        }
        if (step == 0) asked = largestMagnitude(misfits);
        if (step == mostRefinements || moved <= settled * largestMagnitude(displacements)) break;
        std::vector<double> movement = tier.weighted.transposedTimes(weighted, tier.dependentCount);
        tier.factor.solve(movement);
        moved = largestMagnitude(movement);
        addScaled(displacements, 1, tier.dependentNodal.times(movement));
    }
    const double allowed = fitted * asked + Noise::share * scale;
    for (std::size_t k = 0; k < constraints.size(); ++k) {
        if (constraints[k].bends && std::abs(misfits[k]) > allowed) return Violation{constraints[k].element, true};
    }
    const std::size_t worst = indexOfLargest(misfits);
    if (std::abs(misfits[worst]) <= allowed) return {};
    return Violation{constraints[worst].element};
}

void Constraints::carry(std::vector<double>& unbalanced, std::vector<double>& forces) const {
    for (auto tier = tiers_.rbegin(); tier != tiers_.rend(); ++tier) carry(*tier, unbalanced, forces);
}

void Constraints::carry(const Tier& tier, std::vector<double>& unbalanced, std::vector<double>& forces) const {
    if (tier.dependentCount == 0) return;
    double first = 0;
    for (int step = 0; step < mostRefinements; ++step) {
        std::vector<double> movement = tier.dependentNodal.transposedTimes(unbalanced, tier.dependentCount);
        tier.factor.solve(movement);
        const std::vector<double> weighted = tier.weighted.times(movement);
        std::vector<double> added(forces.size());
        for (std::size_t k = 0; k < weighted.size(); ++k)
            added[basicOf(tier.constraints[k])] = weighted[k] * tier.constraints[k].weight;
        addScaled(forces, 1, added);
        elements_.subtractCarried(added, unbalanced);
        const double size = elements_.largestForce(added);
        if (step == 0) first = size;
        if (size <= (step == 1 ? settledAtOnce : settled) * first) break;
    }
}

std::size_t Constraints::bytes() const {
    std::size_t total = owners_.capacity() * sizeof(int) + nodal_.bytes();
    for (const Tier& tier : tiers_) {
        total += tier.constraints.capacity() * sizeof(Constraint) + tier.dependentNodal.bytes() +
                 tier.weighted.bytes() + tier.factor.bytes();
    }
    return total;
}

}  // namespace sa
