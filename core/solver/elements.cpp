#include "solver/elements.h"

#include <algorithm>
#include <limits>

#include "plates/plate_element.h"

namespace sa {
namespace {

/// Orthonormal movements of a plate's corners that hold no rigid-body movement.
std::vector<PlateVector> plateModes(const Structure& structure, const Plate& plate) {
    std::vector<PlateVector> basis;
    const auto remainder = [&](PlateVector v) {
        for (int pass = 0; pass < 2; ++pass) {
            for (const PlateVector& known : basis) {
                const double share = dot(v, known);
                for (std::size_t k = 0; k < v.size(); ++k) v[k] -= share * known[k];
            }
        }
        return v;
    };
    const auto keep = [&](PlateVector v) {
        const double size = std::sqrt(dot(v, v));
        for (double& component : v) component /= size;
        basis.push_back(v);
    };
    std::array<PlateVector, 3> rigid{};
    for (std::size_t corner = 0; corner < plate.corners; ++corner) {
        const Vector3 arm = structure.nodes[plate.nodes[corner]].position - structure.nodes[plate.nodes[0]].position;
        rigid[0][2 * corner] = rigid[1][2 * corner + 1] = 1;
        rigid[2][2 * corner] = -arm.y;
        rigid[2][2 * corner + 1] = arm.x;
    }
    for (const PlateVector& movement : rigid) keep(remainder(movement));
    // Of the single freedoms, the one that the basis holds least of keeps the most digits.
    while (basis.size() < 2 * plate.corners) {
        PlateVector held{};
        for (const PlateVector& known : basis) {
            for (std::size_t k = 0; k < held.size(); ++k) held[k] += known[k] * known[k];
        }
        PlateVector single{};
        single[std::min_element(held.begin(), held.begin() + 2 * plate.corners) - held.begin()] = 1;
        keep(remainder(single));
    }
    return {basis.begin() + rigid.size(), basis.end()};
}

}  // namespace

Elements::Elements(const Structure& structure) : structure_(structure), width_(structure.freedoms().size()) {
    elements_.reserve(structure.members.size() + structure.plates.size() + structure.springs.size());
    values_.reserve(structure.members.size() * 3 * width_ * width_);
    for (std::size_t index = 0; index < structure.members.size(); ++index) addMember(index);
    for (const Plate& plate : structure.plates) addPlate(plate);
    firstSpring_ = elements_.size();
    for (const Element& element : elements_) longest_ = std::max(longest_, element.length);
    if (longest_ == 0) longest_ = 1;
    for (const Spring& spring : structure.springs) addSpring(spring);
    weighModes();
}

Element& Elements::start(std::initializer_list<std::size_t> nodes, std::size_t modeCount, double length) {
    Element element{.nodeCount = static_cast<std::uint8_t>(nodes.size()),
                    .modeCount = static_cast<std::uint8_t>(modeCount),
                    .firstMode = elements_.empty() ? 0 : elements_.back().firstMode + elements_.back().modeCount,
                    .firstValue = values_.size(),
                    .length = length};
    std::copy(nodes.begin(), nodes.end(), element.nodes.begin());
    return elements_.emplace_back(element);
}

void Elements::addMember(std::size_t index) {
    const Member& member = structure_.members[index];
    const MemberElement built(structure_, member);
    if (!member.isPrismatic()) integrated_.emplace(index, built);
    start({member.i, member.j}, built.modeCount(), member.span).inextensible = built.inextensible();
    const auto freedoms = structure_.freedoms();
    for (std::size_t m = 0; m < built.modeCount(); ++m) {
        for (const Vector6& end : built.mode(m)) {
            for (const Freedom freedom : freedoms) values_.push_back(end[freedom]);
        }
    }
    for (std::size_t m = 0; m < built.modeCount(); ++m) {
        for (std::size_t n = 0; n < built.modeCount(); ++n) values_.push_back(built.stiffness(m, n));
    }
}

void Elements::addPlate(const Plate& plate) {
    const std::vector<PlateVector> modes = plateModes(structure_, plate);
    const auto& nodes = plate.nodes;
    const double diagonal = norm(structure_.nodes[nodes[2]].position - structure_.nodes[nodes[0]].position);
    start({nodes[0], nodes[1], nodes[2], nodes[3]}, modes.size(), diagonal).nodeCount = plate.corners;
    for (const PlateVector& mode : modes) {
        for (std::size_t corner = 0; corner < plate.corners; ++corner) {
            values_.insert(values_.end(), {mode[2 * corner], mode[2 * corner + 1], 0});
        }
    }
    const PlateMatrix stiffness = plateStiffness(structure_, plate);
    for (const PlateVector& left : modes) {
        PlateVector forces{};
        for (std::size_t k = 0; k < 2 * plate.corners; ++k) forces[k] = dot(stiffness[k], left);
        for (const PlateVector& right : modes) values_.push_back(dot(forces, right));
    }
}

void Elements::addSpring(const Spring& spring) {
    start({spring.node}, 1, longest_);
    for (const Freedom freedom : structure_.freedoms()) values_.push_back(freedom == spring.freedom ? 1 : 0);
    values_.push_back(spring.stiffness);
}

void Elements::weighModes() {
    const auto freedoms = structure_.freedoms();
    for (const Element& element : elements_) {
        for (std::size_t m = 0; m < element.modeCount; ++m) {
            const double* value = mode(element, m).data();
            double force = 0;
            double moment = 0;
            for (std::size_t node = 0; node < element.nodeCount; ++node) {
                for (const Freedom freedom : freedoms) {
                    double& largest = freedom < RX ? force : moment;
                    largest = std::max(largest, std::abs(*value++));
                }
            }
            forceWeights_.push_back(moment == 0 ? force : std::max(moment, force * element.length) / longest_);
        }
    }
}

MemberElement Elements::member(std::size_t index) const {
    const Member& member = structure_.members[index];
    return member.isPrismatic() ? MemberElement(structure_, member) : integrated_.at(index);
}

std::array<Axes, 2> Elements::endAxes(std::size_t member) const {
    if (!structure_.members[member].isPrismatic()) return integrated_.at(member).endAxes();
    const Axes axes = structure_.chordAxes(structure_.members[member]);
    return {axes, axes};
}

std::vector<double> Elements::deformations(std::span<const double> displacements) const {
    std::vector<double> modal(modeCount());
    for (const Element& element : elements_) {
        const double* value = values_.data() + element.firstValue;
        for (std::size_t m = 0; m < element.modeCount; ++m) {
            double sum = 0;
            for (std::size_t node = 0; node < element.nodeCount; ++node, value += width_) {
                const double* u = &displacements[element.nodes[node] * width_];
                for (std::size_t f = 0; f < width_; f += 3)
                    sum += value[f] * u[f] + value[f + 1] * u[f + 1] + value[f + 2] * u[f + 2];
            }
            modal[element.firstMode + m] = sum;
        }
    }
    return modal;
}

std::vector<double> Elements::forces(std::span<const double> deformations) const {
    std::vector<double> modal(modeCount());
    for (const Element& element : elements_) {
        const double* value = stiffnessOf(element);
        for (std::size_t m = 0; m < element.modeCount; ++m) {
            double sum = 0;
            for (std::size_t n = 0; n < element.modeCount; ++n) sum += *value++ * deformations[element.firstMode + n];
            modal[element.firstMode + m] = sum;
        }
    }
    return modal;
}

void Elements::subtractCarried(std::span<const double> forces, std::span<double> loads) const {
    for (const Element& element : elements_) {
        const std::size_t size = element.nodeCount * width_;
        for (std::size_t k = 0, node = 0; node < element.nodeCount; ++node) {
            double* load = &loads[element.nodes[node] * width_];
            for (std::size_t f = 0; f < width_; f += 3, k += 3) {
                const double* value = values_.data() + element.firstValue + k;
                Vector3 sum;
                for (std::size_t m = 0; m < element.modeCount; ++m, value += size) {
                    sum += forces[element.firstMode + m] * Vector3{value[0], value[1], value[2]};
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
    std::vector<double> modal(modeCount());
    for (const Element& element : elements_) {
        const double* value = values_.data() + element.firstValue;
        for (std::size_t m = 0; m < element.modeCount; ++m) {
            double sum = 0;
            for (std::size_t node = 0; node < element.nodeCount; ++node) {
                const double* u = &displacements[element.nodes[node] * width_];
                for (std::size_t f = 0; f < width_; ++f) sum += std::abs(*value++ * u[f]);
            }
            modal[element.firstMode + m] = std::numeric_limits<double>::epsilon() * sum;
        }
    }
    return modal;
}

BlockSum Elements::stiffness(const SparseRows& nodal, std::vector<int> groups) const {
    const std::size_t unknownCount = groups.size();
    const auto visitAll = [this, &nodal, unknownCount](bool withValues, const BlockVisitor& visit) {
        constexpr int none = -1;
        std::vector<int> placeOf(unknownCount, none);
        std::vector<int> unknowns;
        std::vector<Vector6> strains;  // For each unknown, the modes' deformations.
        std::vector<double> block;
        for (const Element& element : elements_) {
            unknowns.clear();
            strains.clear();
            for (std::size_t k = 0, node = 0; node < element.nodeCount; ++node) {
                for (std::size_t f = 0; f < width_; ++f, ++k) {
                    for (const Term& term : nodal[element.nodes[node] * width_ + f]) {
                        int& place = placeOf[term.unknown];
                        if (place == none) {
                            place = static_cast<int>(unknowns.size());
                            unknowns.push_back(term.unknown);
                            if (withValues) strains.emplace_back();
                        }
                        for (std::size_t m = 0; withValues && m < element.modeCount; ++m) {
                            strains[place][m] += term.coefficient * mode(element, m)[k];
                        }
                    }
                }
            }
            for (const int unknown : unknowns) placeOf[unknown] = none;
            if (withValues) multiplyOut(element, strains, block);
            visit(unknowns, block);
        }
    };
    return {std::move(groups), visitAll};
}

void Elements::multiplyOut(const Element& element, std::span<const Vector6> strains, std::vector<double>& block) const {
    const std::size_t size = strains.size();
    const std::size_t modes = element.modeCount;
    block.resize(size * size);
    for (std::size_t r = 0; r < size; ++r) {
        const double* value = stiffnessOf(element);
        Vector6 forces{};
        for (std::size_t m = 0; m < modes; ++m) {
            for (std::size_t n = 0; n < modes; ++n) forces[m] += *value++ * strains[r][n];
        }
        for (std::size_t c = 0; c <= r; ++c) {
            double sum = dot(linearPart(forces), linearPart(strains[c]));
            if (modes > 3) sum += dot(angularPart(forces), angularPart(strains[c]));
            block[r * size + c] = block[c * size + r] = sum;
        }
    }
}

std::size_t Elements::bytes() const {
    constexpr std::size_t integratedBytes = 4 * sizeof(MemberElement);
    return elements_.capacity() * sizeof(Element) + (values_.capacity() + forceWeights_.capacity()) * sizeof(double) +
           integrated_.size() * integratedBytes;
}

}  // namespace sa
