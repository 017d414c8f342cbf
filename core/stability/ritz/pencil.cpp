#include "stability/ritz/pencil.h"

namespace sa::ritz {
namespace {

std::vector<double> timesBlocks(const Pencil& pencil, std::span<const double> triangles,
                                std::span<const double> values) {
    SA_REQUIRE(values.size() == pencil.coordinates);
    std::vector<double> product(pencil.coordinates);
    for (const Pencil::Block& block : pencil.blocks) {
        if (block.firstValue >= triangles.size()) break;
        const int* index = &pencil.indices[block.firstIndex];
        const double* entry = &triangles[block.firstValue];
        for (std::size_t r = 0; r < block.size; ++r) {
            const double own = values[index[r]];
            double sum = 0;
            for (std::size_t c = 0; c < r; ++c, ++entry) {
                sum += *entry * values[index[c]];
                product[index[c]] += *entry * own;
            }
            product[index[r]] += sum + *entry++ * own;
        }
    }
    return product;
}

}  // namespace

void Pencil::startBlock(std::span<const int> at, std::size_t innerCount) {
    SA_REQUIRE(!at.empty() && innerCount <= at.size());
    SA_REQUIRE(massOrGeometric.size() ==
               (blocks.empty() ? 0 : blocks.back().firstValue + triangleOf(blocks.back().size)));
    blocks.push_back({at.size(), innerCount, indices.size(), massOrGeometric.size()});
    indices.insert(indices.end(), at.begin(), at.end());
}

std::vector<double>& Pencil::standingTail() {
    SA_REQUIRE(!blocks.empty());
    standing.resize(blocks.back().firstValue);
    return standing;
}

void Pencil::addToB(std::span<const int> at, std::span<const double> triangle) {
    SA_REQUIRE(triangle.size() == triangleOf(at.size()));
    startBlock(at, 0);
    massOrGeometric.insert(massOrGeometric.end(), triangle.begin(), triangle.end());
}

std::vector<double> Pencil::timesB(std::span<const double> values) const {
    return timesBlocks(*this, massOrGeometric, values);
}

double Pencil::standingEnergy(std::span<const double> values) const {
    return standing.empty() ? 0 : dot(values, timesBlocks(*this, standing, values));
}

}  // namespace sa::ritz
