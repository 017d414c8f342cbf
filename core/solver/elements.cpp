#include "solver/elements.h"

#include <algorithm>
#include <limits>

#include "cells/large_pages.h"

namespace sa {
namespace {

/// Basic vectors are padded to whole triples, which are then multiplied without an inner loop.
std::size_t triplesOf(const Element& element) {
    return (element.basicCount + 2) / 3;
}

}  // namespace

Elements::Elements(const Structure& structure, std::span<const AuxiliarySpring> auxiliary)
    : structure_(structure), width_(structure.freedoms().size()) {
    const std::size_t nodeCount = structure.nodes.size();
    for (const Member& member : structure.members) {
        SA_REQUIRE(member.i < nodeCount && member.j < nodeCount && member.section < structure.sections.size());
        longest_ = std::max(longest_, member.span);
    }
    for (const Plate& plate : structure.plates) longest_ = std::max(longest_, diagonalOf(structure, plate));
    if (longest_ == 0) longest_ = 1;

    elements_.reserve(structure.members.size() + structure.plates.size() + structure.springs.size());
    nodes_.reserve(2 * structure.members.size() + 4 * structure.plates.size() + structure.springs.size());
    reserveLargePages(values_, structure.members.size() * 3 * width_ * width_);
    forceWeights_.reserve(structure.members.size() * width_);
    BasicSystem system;
    for (const Member& member : structure.members) {
        if (member.beds.empty()) {
            const MemberElement built(structure, member);
            if (!member.isPrismatic()) integrated_.emplace(elements_.size(), built);
            describe(structure, member, built, system);
        } else {
            describe(structure, member, bedded_.try_emplace(elements_.size(), structure, member).first->second, system);
        }
        add(system);
    }
    for (const Plate& plate : structure.plates) {
        describe(structure, plate, system);
        add(system);
    }
    firstSpring_ = elements_.size();
    for (const Spring& spring : structure.springs) {
        describe(structure, spring, longest_, system);
        add(system);
    }
    for (const AuxiliarySpring& spring : auxiliary) {
        describe(structure, spring, longest_, system);
        add(system);
    }
    for (const Diaphragm& diaphragm : structure.diaphragms) {
        for (std::size_t k = 1; k < diaphragm.nodes.size(); ++k) {
            describe(structure, diaphragm, k, longest_, system);
            add(system);
        }
    }
}

void Elements::add(const BasicSystem& system) {
    const std::size_t count = system.basicCount;
    SA_REQUIRE(system.unitForces.size() == count * system.nodes.size() * width_ &&
               system.stiffness.size() == count * count);
    elements_.push_back({static_cast<const ElementTraits&>(system), static_cast<std::uint32_t>(system.nodes.size()),
                         static_cast<std::uint32_t>(nodes_.size()), static_cast<std::uint32_t>(basicCount()),
                         values_.size()});
    for (const int node : system.nodes) {
        SA_REQUIRE(static_cast<std::size_t>(node) < structure_.nodes.size());
        nodes_.push_back(node);
    }
    values_.insert(values_.end(), system.unitForces.begin(), system.unitForces.end());
    values_.insert(values_.end(), system.stiffness.begin(), system.stiffness.end());

    const auto freedoms = structure_.freedoms();
    const double* value = system.unitForces.data();
    for (std::size_t m = 0; m < count; ++m) {
        double force = 0;
        double moment = 0;
        for (std::size_t node = 0; node < system.nodes.size(); ++node) {
            for (const Freedom freedom : freedoms) {
                double& largest = freedom < RX ? force : moment;
                largest = std::max(largest, std::abs(*value++));
            }
        }
        forceWeights_.push_back(moment == 0 ? force : std::max(moment, force * system.length) / longest_);
    }
}

template <typename Use>
auto Elements::withMember(std::size_t index, const Use& use) const {
    const Member& member = structure_.members[index];
    if (!member.beds.empty()) return use(bedded_.at(index));
    return member.isPrismatic() ? use(MemberElement(structure_, member)) : use(integrated_.at(index));
}

EndPair Elements::load(std::size_t member, std::span<const MemberLoad> loads, std::span<double> imposed) const {
    SA_REQUIRE(imposed.size() == basicCount());
    return withMember(member, [&](const auto& built) {
        const auto loaded = built.load(loads);
        SA_ASSERT(built.basicCount() <= loaded.deformation.size());
        std::copy_n(loaded.deformation.begin(), built.basicCount(), imposed.begin() + elements_[member].firstBasic);
        return loaded.forces;
    });
}

std::unique_ptr<MemberResponse> Elements::response(std::size_t member, const EndPair& displacements,
                                                   const EndPair& endForces, std::span<const MemberLoad> loads) const {
    return withMember(member, [&](const auto& built) { return built.response(displacements, endForces, loads); });
}

std::array<Axes, 2> Elements::endAxes(std::size_t member) const {
    if (!structure_.members[member].isPrismatic()) return integrated_.at(member).endAxes();
    const Axes axes = structure_.chordAxes(structure_.members[member]);
    return {axes, axes};
}

std::vector<double> Elements::deformations(std::span<const double> displacements) const {
    SA_REQUIRE(displacements.size() == structure_.nodes.size() * width_);
    std::vector<double> basic(basicCount());
    for (const Element& element : elements_) {
        const double* value = values_.data() + element.firstValue;
        for (std::size_t m = 0; m < element.basicCount; ++m) {
            double sum = 0;
            for (const int node : nodesOf(element)) {
                const double* u = &displacements[node * width_];
                for (std::size_t f = 0; f < width_; f += 3)
                    sum += value[f] * u[f] + value[f + 1] * u[f + 1] + value[f + 2] * u[f + 2];
                value += width_;
            }
            basic[element.firstBasic + m] = sum;
        }
    }
    return basic;
}

std::vector<double> Elements::forces(std::span<const double> deformations) const {
    SA_REQUIRE(deformations.size() == basicCount());
    std::vector<double> basic(basicCount());
    for (const Element& element : elements_) {
        const double* value = stiffnessOf(element);
        for (std::size_t m = 0; m < element.basicCount; ++m) {
            double sum = 0;
            for (std::size_t n = 0; n < element.basicCount; ++n) sum += *value++ * deformations[element.firstBasic + n];
            basic[element.firstBasic + m] = sum;
        }
    }
    return basic;
}

void Elements::subtractCarried(std::span<const double> forces, std::span<double> loads) const {
    SA_REQUIRE(forces.size() == basicCount() && loads.size() == structure_.nodes.size() * width_);
    for (const Element& element : elements_) {
        const std::size_t size = element.nodeCount * width_;
        std::size_t k = 0;
        for (const int node : nodesOf(element)) {
            double* load = &loads[node * width_];
            for (std::size_t f = 0; f < width_; f += 3, k += 3) {
                const double* value = values_.data() + element.firstValue + k;
                Vector3 sum;
                for (std::size_t m = 0; m < element.basicCount; ++m, value += size) {
                    sum += forces[element.firstBasic + m] * Vector3{value[0], value[1], value[2]};
                }
                load[f] -= sum.x;
                load[f + 1] -= sum.y;
                load[f + 2] -= sum.z;
            }
        }
    }
}

double Elements::largestForce(std::span<const double> forces) const {
    double largest = 0;
    for (std::size_t m = 0; m < forces.size(); ++m) largest = std::max(largest, std::abs(forces[m]) * forceWeights_[m]);
    return largest;
}

std::vector<double> Elements::roundOff(std::span<const double> displacements) const {
    std::vector<double> basic(basicCount());
    for (const Element& element : elements_) {
        const double* value = values_.data() + element.firstValue;
        for (std::size_t m = 0; m < element.basicCount; ++m) {
            double sum = 0;
            for (const int node : nodesOf(element)) {
                const double* u = &displacements[node * width_];
                for (std::size_t f = 0; f < width_; ++f) sum += std::abs(*value++ * u[f]);
            }
            basic[element.firstBasic + m] = std::numeric_limits<double>::epsilon() * sum;
        }
    }
    return basic;
}

BlockSum Elements::stiffness(const SparseRows& nodal, std::vector<int> groups) const {
    const std::size_t unknownCount = groups.size();
    const auto visitAll = [this, &nodal, unknownCount](bool withValues, const BlockVisitor& visit) {
        constexpr int none = -1;
        std::vector<int> placeOf(unknownCount, none);
        std::vector<int> unknowns;
        std::vector<double> strains;  // B·T: for each unknown, the natural deformations.
        std::vector<double> block;
        for (const Element& element : elements_) {
            unknowns.clear();
            const std::size_t stride = 3 * triplesOf(element);
            std::size_t k = 0;
            for (const int node : nodesOf(element)) {
                for (std::size_t f = 0; f < width_; ++f, ++k) {
                    for (const Term& term : nodal[node * width_ + f]) {
                        int& place = placeOf[term.unknown];
                        if (place == none) {
                            place = static_cast<int>(unknowns.size());
                            unknowns.push_back(term.unknown);
                            // With one row to spare, for multiplyOut.
                            const std::size_t needed = (unknowns.size() + 1) * stride;
                            if (strains.size() < needed) strains.resize(2 * needed);
                        }
                        for (std::size_t m = 0; withValues && m < element.basicCount; ++m) {
                            strains[place * stride + m] += term.coefficient * unitForces(element, m)[k];
                        }
                    }
                }
            }
            for (const int unknown : unknowns) placeOf[unknown] = none;
            if (withValues) multiplyOut(element, unknowns.size(), strains, block);
            visit(unknowns, block);
        }
    };
    return {std::move(groups), visitAll};
}

/// Makes `block` from the first `size` rows of `strains`, works in the next, and leaves them all zero again.
void Elements::multiplyOut(const Element& element, std::size_t size, std::span<double> strains,
                           std::vector<double>& block) const {
    block.resize(size * size);
    if (size == 0) return;
    const std::size_t count = element.basicCount;
    const std::size_t stride = 3 * triplesOf(element);
    double* const forces = strains.data() + size * stride;
    for (std::size_t r = 0; r < size; ++r) {
        const double* value = stiffnessOf(element);
        for (std::size_t m = 0; m < count; ++m) {
            double sum = 0;
            for (std::size_t n = 0; n < count; ++n) sum += *value++ * strains[r * stride + n];
            forces[m] = sum;
        }
        const double* strain = strains.data();
        for (std::size_t c = 0; c <= r; ++c) {
            double sum = 0;
            for (std::size_t m = 0; m < stride; m += 3, strain += 3) {
                sum += forces[m] * strain[0] + forces[m + 1] * strain[1] + forces[m + 2] * strain[2];
            }
            block[r * size + c] = block[c * size + r] = sum;
        }
    }
    std::fill_n(strains.begin(), (size + 1) * stride, 0.0);
}

std::size_t Elements::bytes() const {
    constexpr std::size_t integratedBytes = 4 * sizeof(MemberElement);
    return elements_.capacity() * sizeof(Element) + nodes_.capacity() * sizeof(int) +
           (values_.capacity() + forceWeights_.capacity()) * sizeof(double) +
           (integrated_.size() + bedded_.size()) * integratedBytes;
}

}  // namespace sa
