#include "stability/ritz/ritz_model.h"

#include <set>

#include "cells/text.h"
#include "model/limits.h"
#include "plates/plate_element.h"
#include "solver/system.h"

namespace sa::ritz {

RitzModel::RitzModel(Solver solver, std::vector<SharedBasis> bases)
    : solver_(std::move(solver)), bases_(std::move(bases)), firstInner_{nodeIndex(structure().nodes.size(), 0)} {
    SA_REQUIRE(bases_.size() == structure().members.size());
    for (const SharedBasis& basis : bases_) firstInner_.push_back(size() + basis->size() - basis->endCount());
    if (size() > limit::unknowns) {
        throw Failure(
            phrase("With the shapes within its members the model has {} unknowns, and the limit is {}. "
                   "Analyse a part of it.",
                   size(), limit::unknowns));
    }
}

std::size_t RitzModel::memberIndex(std::size_t member, std::size_t coordinate) const {
    const std::size_t count = structure().freedoms().size();
    if (coordinate < count) return nodeIndex(structure().members[member].i, coordinate);
    if (coordinate < 2 * count) return nodeIndex(structure().members[member].j, coordinate - count);
    return firstInner_[member] + coordinate - 2 * count;
}

Vector6 RitzModel::ofNode(std::span<const double> coordinates, std::size_t node) const {
    const auto freedoms = structure().freedoms();
    Vector6 value{};
    for (std::size_t k = 0; k < freedoms.size(); ++k) value[freedoms[k]] = coordinates[nodeIndex(node, k)];
    return value;
}

std::vector<double> RitzModel::ofMember(std::span<const double> coordinates, std::size_t member) const {
    std::vector<double> own(bases_[member]->size());
    gather(coordinates, member, own);
    return own;
}

std::array<RitzModel::Run, 3> RitzModel::runsOf(std::size_t member) const {
    const std::size_t count = bases_[member]->endCount() / 2;
    const Member& own = structure().members[member];
    return {{{own.i * count, count},
             {own.j * count, count},
             {firstInner_[member], firstInner_[member + 1] - firstInner_[member]}}};
}

void RitzModel::gather(std::span<const double> coordinates, std::size_t member, std::span<double> own) const {
    SA_ASSERT(own.size() == bases_[member]->size());
    auto value = own.begin();
    for (const auto& [first, count] : runsOf(member)) {
        for (std::size_t k = 0; k < count; ++k) *value++ = coordinates[first + k];
    }
}

void RitzModel::scatter(std::span<double> coordinates, std::size_t member, std::span<const double> own) const {
    SA_ASSERT(own.size() == bases_[member]->size());
    auto value = own.begin();
    for (const auto& [first, count] : runsOf(member)) {
        for (std::size_t k = 0; k < count; ++k) coordinates[first + k] += *value++;
    }
}

std::vector<double> RitzModel::translated(std::size_t axis) const {
    std::vector<double> moved(size());
    for (std::size_t member = 0; member < bases_.size(); ++member)
        scatter(moved, member, bases_[member]->translated(Axes{}[axis]));
    for (std::size_t node = 0; node < structure().nodes.size(); ++node) moved[nodeIndex(node, axis)] = 1;
    return moved;
}

Pencil RitzModel::pencil() const {
    Pencil pencil{
        .stiffness = solver_.system().stiffness(), .pattern = solver_.system().factor.pattern(), .coordinates = size()};
    for (std::size_t node = 0; node < structure().nodes.size(); ++node) {
        for (const Freedom freedom : structure().freedoms()) {
            for (const Term& term : solver_.terms(node, freedom)) pencil.nodal.append(term);
            pencil.nodal.endRow();
        }
    }
    return pencil;
}

void RitzModel::addBlocks(Pencil& pencil, std::size_t member, const SampleTable& table, double factor,
                          std::span<const double> weights, std::span<const double> standing) const {
    const bool stands = largestMagnitude(standing) > 0;
    if (!stands && largestMagnitude(weights) == 0) return;
    std::vector<int> at;
    for (const SampleTable::Group& group : table.groups()) {
        at.resize(group.coordinates.size());
        for (std::size_t k = 0; k < at.size(); ++k) at[k] = static_cast<int>(memberIndex(member, group.coordinates[k]));
        pencil.startBlock(at, group.innerCount);
        group.appendForm(factor, weights, pencil.massOrGeometric);
        if (stands) group.appendForm(1, standing, pencil.standingTail());
    }
}

void RitzModel::addGeometric(Pencil& pencil, std::span<const AxialForce> axial,
                             std::span<const AxialForce> standing) const {
    SA_REQUIRE(axial.size() == bases_.size() && (standing.empty() || standing.size() == bases_.size()));
    SampleTables slopes(slopeSamples);
    std::vector<SharedTable> tables;
    std::size_t values = pencil.massOrGeometric.size();
    for (const SharedBasis& basis : bases_) values += tables.emplace_back(slopes.of(basis))->formSize();
    pencil.massOrGeometric.reserve(values);
    for (std::size_t m = 0; m < bases_.size(); ++m) {
        addBlocks(pencil, m, *tables[m], -1, slopeWeights(basis(m), axial[m]),
                  standing.empty() ? std::vector<double>{} : slopeWeights(basis(m), standing[m]));
    }
}

void RitzModel::takeOut(Pencil& pencil, std::span<const AuxiliarySpring> springs, Through through) const {
    const auto freedoms = structure().freedoms();
    for (const AuxiliarySpring& spring : springs) {
        std::vector<int> at;
        std::vector<double> shares;
        std::vector<double> triangle;
        for (const auto& [node, direction] : spring.ends) {
            for (std::size_t k = 0; k < freedoms.size(); ++k) {
                if (direction[freedoms[k]] == 0) continue;
                at.push_back(static_cast<int>(nodeIndex(node, k)));
                shares.push_back(direction[freedoms[k]]);
                for (const double share : shares) triangle.push_back(spring.stiffness * shares.back() * share);
            }
        }
        pencil.addToB(at, through == Through::B ? triangle : std::vector<double>(triangle.size()));
        if (through == Through::B) continue;
        std::vector<double>& standing = pencil.standingTail();
        for (const double value : triangle) standing.push_back(-value);
    }
}

void RitzModel::addAtNode(std::span<double> coordinates, double factor, const JointDirection& value) const {
    const auto freedoms = structure().freedoms();
    for (std::size_t k = 0; k < freedoms.size(); ++k)
        coordinates[nodeIndex(value.node, k)] += factor * value.direction[freedoms[k]];
}

double RitzModel::stretch(const AuxiliarySpring& spring, std::span<const double> coordinates) const {
    double sum = 0;
    for (const auto& [node, direction] : spring.ends) sum += dot(direction, ofNode(coordinates, node));
    return sum;
}

double RitzModel::energy(std::span<const double> coordinates) const {
    double sum = 0;
    for (std::size_t member = 0; member < bases_.size(); ++member) {
        sum += bases_[member]->energy(ofMember(coordinates, member));
    }
    for (const Spring& spring : structure().springs) {
        sum += spring.stiffness * std::pow(dot(ofNode(coordinates, spring.node), spring.direction()), 2);
    }
    for (const Plate& plate : structure().plates) {
        const PlateMatrix stiffness = plateStiffness(structure(), plate);
        const auto moved = [&](std::size_t k) { return coordinates[nodeIndex(plate.nodes[k / 2], k % 2)]; };
        for (std::size_t r = 0; r < 2 * plate.corners; ++r) {
            for (std::size_t c = 0; c < 2 * plate.corners; ++c) sum += moved(r) * stiffness[r][c] * moved(c);
        }
    }
    return sum;
}

std::size_t RitzModel::bytes() const {
    std::size_t sum = bases_.size() * (sizeof(SharedBasis) + sizeof(std::size_t));
    for (const SharedBasis& basis : std::set(bases_.begin(), bases_.end())) sum += basis->bytes();
    return sum;
}

}  // namespace sa::ritz
