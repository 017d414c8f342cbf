#include <gtest/gtest.h>

#include <cmath>
#include <numbers>

#include "cells/problem.h"
#include "stability/ritz/eigenpairs.h"
#include "stability/ritz/pencil_factor.h"

namespace sa::ritz {
namespace {

/// Separate chains of `length` unit masses, between unit springs that end on walls. `masses` scales each chain's.
Pencil chains(int length, const std::vector<double>& masses) {
    const int size = length * static_cast<int>(masses.size());
    Pencil pencil{.coordinates = static_cast<std::size_t>(size)};
    pencil.stiffness.visit = [=](bool, const BlockVisitor& visit) {
        for (int k = 0; k < size; ++k) {
            visit(std::array{k}, std::array{2.0});
            if (k % length > 0) visit(std::array{k - 1, k}, std::array{0.0, -1.0, -1.0, 0.0});
        }
    };
    for (int k = 0; k < size; ++k) {
        pencil.stiffness.groups.push_back(k);
        pencil.nodal.append({k, 1});
        pencil.nodal.endRow();
        pencil.addToB(std::array{k}, std::array{masses[k / length]});
    }
    return pencil;
}

double chainValue(int length, std::size_t number) {
    return 4 * std::pow(std::sin(static_cast<double>(number) * std::numbers::pi / (2 * (length + 1))), 2);
}

TEST(Pencil, FindsTheModesOfAChainWholeAndByLanczos) {
    for (const int length : {8, 150}) {
        const std::vector<Eigenpair> pairs = lowestEigenpairs(chains(length, {1}), 4);
        ASSERT_EQ(pairs.size(), 4U);
        for (std::size_t n = 1; n <= 4; ++n) {
            const double value = chainValue(length, n);
            EXPECT_NEAR(pairs[n - 1].value, value, 1e-9 * value);
            const double height = std::copysign(std::sqrt(2 / (value * (length + 1))), pairs[n - 1].coordinates[0]);
            for (int k = 0; k < length; ++k) {
                const double wave = std::sin(static_cast<double>(n) * (k + 1) * std::numbers::pi / (length + 1));
                EXPECT_NEAR(pairs[n - 1].coordinates[k], height * wave, 1e-7 * std::abs(height));
            }
        }
    }
}

TEST(Pencil, FindsEveryCopyOfARepeatedValue) {
    const std::vector<Eigenpair> pairs = lowestEigenpairs(chains(25, {1, 1, 1, 1, 1}), 7);
    ASSERT_EQ(pairs.size(), 7U);
    for (std::size_t k = 0; k < 7; ++k) EXPECT_NEAR(pairs[k].value, chainValue(25, k < 5 ? 1 : 2), 1e-11);
}

TEST(Pencil, PartsAClusterThatStallsLanczos) {
    std::vector<double> masses(300);
    for (std::size_t k = 0; k < masses.size(); ++k) masses[k] = 1 - 1e-5 * static_cast<double>(k * k);
    const std::vector<Eigenpair> pairs = lowestEigenpairs(chains(1, masses), 3);
    ASSERT_EQ(pairs.size(), 3U);
    for (std::size_t k = 0; k < 3; ++k) EXPECT_NEAR(pairs[k].value, 2 / masses[k], 1e-10);
}

/// Three values that Lanczos' method finds at once, the second of them twice over, below a crowd that it cannot part.
std::vector<double> valuesBeforeACrowd(double lead) {
    std::vector<double> values{1, 1 + 1 / lead, 1 + 1 / lead, 1 + 1 / (0.96 * lead)};
    for (int k = 0; k < 120; ++k) values.push_back(1 + 120.0 / (120 - k));
    return values;
}

Pencil pencilWith(std::vector<double> values) {
    for (double& value : values) value = 2 / value;
    return chains(1, values);
}

// At these leads the copy grows out of round-off during the one restart, and takes the place of a pair that Spectra has
// marked as converged. Kept unchecked, it would be out by up to 1e-4 in value and 4e-3 in shape.
TEST(Pencil, DropsAHalfFoundPairFromARunThatIsCutShort) {
    for (int step = 0; step < 8; ++step) {
        const std::vector<double> values = valuesBeforeACrowd(1.37 + 0.005 * step);
        const std::vector<Eigenpair> pairs = lowestEigenpairs(pencilWith(values), 4, {1});
        ASSERT_EQ(pairs.size(), 4U);
        for (std::size_t n = 0; n < 4; ++n) {
            EXPECT_NEAR(pairs[n].value, values[n], 1e-9);
            for (std::size_t k = 4; k < values.size(); ++k) ASSERT_NEAR(pairs[n].coordinates[k], 0, 1e-5);
        }
    }
}

TEST(Pencil, RefusesWhatItsRestartsCannotReach) {
    const std::vector<double> values = valuesBeforeACrowd(1.15);
    EXPECT_THROW(lowestEigenpairs(pencilWith(values), 4, {1}), Failure);
    EXPECT_NEAR(lowestEigenpairs(pencilWith(values), 4).at(3).value, values[3], 1e-12);
}

TEST(Pencil, LeavesOutNegativeAndInfiniteValues) {
    const std::vector<Eigenpair> pairs = lowestEigenpairs(chains(2, {-1e4, 0, 1}), 5);
    ASSERT_EQ(pairs.size(), 2U);
    EXPECT_NEAR(pairs[0].value, 1, 1e-10);
    EXPECT_NEAR(pairs[1].value, 3, 1e-10);
    EXPECT_TRUE(lowestEigenpairs(chains(2, {-1}), 1).empty());
}

TEST(Pencil, SolvesWithTheTangentStiffnessOnlyWhileItIsPositive) {
    const Pencil pencil = chains(2, {0.75});
    EXPECT_NEAR(PencilFactor::of(pencil, {1}).value().solve({1, 1})[0], 4, 1e-13);
    EXPECT_FALSE(PencilFactor::of(pencil, {1.5}));
}

TEST(Pencil, CountsTheEigenvaluesOfItsInnerShapesToo) {
    // K = diag(2, 1) and B = [1 1; 1 2], so det(K − λB) = λ² − 5λ + 2.
    Pencil pencil = chains(1, {0});
    pencil.coordinates = 2;
    pencil.startBlock(std::array{1, 0}, 1);
    pencil.massOrGeometric.insert(pencil.massOrGeometric.end(), {2, 1, 1});
    EXPECT_EQ(eigenvaluesBelow(pencil, 0.4), 0U);
    EXPECT_EQ(eigenvaluesBelow(pencil, 0.45), 1U);
    EXPECT_EQ(eigenvaluesBelow(pencil, 4.5), 1U);
    EXPECT_EQ(eigenvaluesBelow(pencil, 4.6), 2U);
    EXPECT_NEAR(lowestEigenpairs(pencil, 2).at(1).value, (5 + std::sqrt(17)) / 2, 1e-13);
}

TEST(Pencil, RoughValuesErrHighAndAGuessChangesNoAnswer) {
    const Pencil pencil = chains(150, {1});
    const std::vector<double> rough = roughEigenvalues(pencil, 3);
    ASSERT_EQ(rough.size(), 3U);
    for (std::size_t n = 1; n <= 3; ++n) EXPECT_GE(rough[n - 1], chainValue(150, n) * (1 - 1e-11));
    const double lowest = chainValue(150, 1);
    for (const double guess : {1e-3, 1.0, 1.03, 50.0})
        EXPECT_NEAR(lowestEigenpairs(pencil, 1, {.nearLowest = guess * lowest}).at(0).value, lowest, 1e-9 * lowest);
}

}  // namespace
}  // namespace sa::ritz
