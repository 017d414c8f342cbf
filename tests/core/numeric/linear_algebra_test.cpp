#include <gtest/gtest.h>

#include <algorithm>
#include <array>
#include <random>
#include <stdexcept>
#include <vector>

#include "numeric/anderson.h"
#include "numeric/complementarity.h"
#include "numeric/elimination.h"
#include "numeric/gauss_jordan.h"
#include "numeric/gram_schmidt.h"
#include "numeric/linear_program.h"
#include "numeric/sparse_cholesky.h"

namespace sa {
namespace {

using Numbers = std::vector<double>;

double between(std::minstd_rand& random, double low, double high) {
    return low + (high - low) * static_cast<double>(random() % 10'001) / 10'000;
}

Matrix matrixOf(const std::vector<Numbers>& rows) {
    Matrix matrix(rows.size(), rows[0].size());
    for (std::size_t r = 0; r < rows.size(); ++r) addScaled(rowOf(matrix, r), 1, rows[r]);
    return matrix;
}

SparseRows sparseOf(const std::vector<std::vector<Term>>& rows) {
    SparseRows sparse;
    for (const auto& row : rows) {
        for (const Term& term : row) sparse.add(term.unknown, term.coefficient);
        sparse.endRow();
    }
    return sparse;
}

void expectNear(const Numbers& actual, const Numbers& expected, double tolerance) {
    ASSERT_EQ(actual.size(), expected.size());
    for (std::size_t k = 0; k < actual.size(); ++k) EXPECT_NEAR(actual[k], expected[k], tolerance) << "entry " << k;
}

TEST(Preconditions, ThrowAndNameThemselves) {
    try {
        inverseOf(Matrix(2, 3));
        FAIL();
    } catch (const std::logic_error& error) {
        EXPECT_PRED_FORMAT2(testing::IsSubstring, "requires a.rows() == a.columns()", error.what());
    }
    if (checksInnerLoops) {
        EXPECT_THROW(Matrix(2, 2)(2, 0), std::logic_error);
    }
}

TEST(SparseCholesky, RecoversAKnownSolution) {
    // From panels one column wide to one that must be split.
    for (const auto& [size, perGroup, perRow] : {std::array{40, 1, 2}, {90, 3, 3}, {84, 7, 4}, {120, 6, 30}}) {
        std::minstd_rand random(size);
        SparseRows rows;
        std::vector<int> groups(size);
        for (int k = 0; k < size; ++k) {
            groups[k] = k / perGroup;
            rows.add(k, 1);
            rows.endRow();
            for (int n = 0; n < perRow; ++n) rows.add(static_cast<int>(random() % size), between(random, -2, 2));
            rows.endRow();
        }
        const Numbers x = scatteredValues(size);
        Numbers b = rows.transposedTimes(rows.times(x), size);
        SparseCholesky(rows.gram(groups)).solve(b);
        expectNear(b, x, 1e-12);
    }
}

TEST(SparseCholesky, ReportsThePivotThatCancels) {
    // Unknowns 1 and 2 are joined by a spring of 1, and held by one of 1e-8.
    const SparseRows rows = sparseOf({{{0, 1}}, {{1, 1}, {2, -1}}, {{2, 1e-4}}});
    const SparseCholesky factor(rows.gram({0, 1, 2}));
    EXPECT_NEAR(factor.weakestPivot(), 1e-8, 1e-14);
    EXPECT_GT(factor.weakestUnknown(), 0);
}

TEST(SparseCholesky, ShiftsASingularMatrix) {
    const SparseRows rows = sparseOf({{{0, 1}, {1, -1}}});
    Numbers b{1, 1};
    SparseCholesky(rows.gram({0, 1}), 0.25).solve(b);
    expectNear(b, {4, 4}, 1e-14);
}

TEST(SparseCholesky, TellsWhetherAMatrixOfTheSamePatternIsPositiveDefinite) {
    const auto matrix = [](double coupling) {
        return BlockSum{{0, 1}, [=](bool, const BlockVisitor& visit) {
                            visit(std::array{0, 1}, std::array{4.0, coupling, coupling, 9.0});
                        }};
    };
    const auto pattern = factorPattern(matrix(0));
    EXPECT_TRUE(SparseCholesky::ifPositiveDefinite(pattern, matrix(5.999)));
    EXPECT_FALSE(SparseCholesky::ifPositiveDefinite(pattern, matrix(6.001)));
    EXPECT_FALSE(SparseCholesky(pattern, matrix(NAN)).isPositiveDefinite());

    // The half solve's squares sum to bᵀ·A⁻¹·b.
    Numbers b{1, 2};
    SparseCholesky(pattern, matrix(1)).solveLower(b);
    EXPECT_NEAR(b[0] * b[0] + b[1] * b[1], 21.0 / 35, 1e-15);
}

TEST(Elimination, SpansTheNullSpace) {
    for (unsigned seed = 1; seed <= 20; ++seed) {
        std::minstd_rand random(seed);
        constexpr int size = 12;
        SparseRows constraints;
        Matrix dense(4 + seed % 10, size);
        for (std::size_t r = 0; r < dense.rows(); ++r) {
            for (int n = 0; n < 3; ++n) dense(r, random() % size) = random() % 2 == 0 ? 1 : -0.5;
            // Every fourth repeats the two before it.
            for (int c = 0; c < size; ++c) {
                if (r % 4 == 3) dense(r, c) = 0.3 * dense(r - 1, c) + 0.7 * dense(r - 2, c);
                constraints.add(c, dense(r, c));
            }
            constraints.endRow();
        }
        const Elimination solved = eliminate(constraints, size).value();
        const auto free = static_cast<std::size_t>(std::count(solved.dependent.begin(), solved.dependent.end(), false));
        EXPECT_EQ(free, nullSpace(dense).columns());
        const Numbers independent = scatteredValues(free);
        const Numbers all = solved.variables.times(independent);
        EXPECT_LT(largestMagnitude(dense * all), 1e-12);
        for (std::size_t k = 0, next = 0; k < all.size(); ++k) {
            if (solved.dependent[k]) continue;
            EXPECT_EQ(all[k], independent[next++]);
        }
    }
}

TEST(Elimination, NamesTheConstraintThatNearlyRepeats) {
    const Elimination solved = eliminate(sparseOf({{{2, 1}}, {{0, 1}}, {{0, 1}, {1, 1e-5}}}), 3).value();
    EXPECT_EQ(solved.weakestRow, 2U);
    EXPECT_DOUBLE_EQ(solved.weakestPivot, 1e-5);
}

Complementarity problemOf(const Matrix& a, const Numbers& offset) {
    return {offset,
            [&a](std::size_t k) {
                return Complementarity::Column{rowOf(a, k), 1e-12};
            },
            Numbers(offset.size(), 1e-12)};
}

TEST(Complementarity, FindsAPlantedSolutionFromAnyGuess) {
    // With A positive definite there is only one.
    for (unsigned seed = 1; seed <= 30; ++seed) {
        std::minstd_rand random(seed);
        constexpr std::size_t size = 9;
        Matrix root(size + 3, size);
        for (double& value : root.values()) value = between(random, -1, 1);
        const Matrix a = root.transposed() * root;
        Numbers z(size);
        Numbers w(size);
        for (std::size_t k = 0; k < size; ++k) (random() % 2 == 0 ? z : w)[k] = between(random, 0.1, 2);
        Numbers offset = w;
        addScaled(offset, -1, a * z);
        Complementarity problem = problemOf(a, offset);
        for (std::size_t k = 0; k < seed % size; ++k) problem.guess.push_back(k);
        const LcpSolution solved = solveComplementarity(problem);
        EXPECT_TRUE(solved.ray.empty());
        expectNear(solved.z, z, 1e-10);
        expectNear(solved.w, w, 1e-10);
    }
}

TEST(Complementarity, GivesARayWhereThereIsNoSolution) {
    const Matrix a = matrixOf({{1, -1}, {-1, 1}});
    expectNear(solveComplementarity(problemOf(a, {-2, 1})).ray, {1, 1}, 1e-14);
}

TEST(Complementarity, PicksTheLeastOfManySolutions) {
    // z₀ + z₁ = 4, and z₀² + 3 z₁² is least at (3, 1).
    const Matrix a = matrixOf({{1, 1}, {1, 1}});
    const Complementarity problem = problemOf(a, {-4, -4});
    expectNear(leastNormSolution(problem, solveComplementarity(problem), Numbers{1, 3}), {3, 1}, 1e-12);
}

TEST(LinearProgram, GivesTheOptimumAndItsShadowPrices) {
    // The largest 3x + 5y with x ≤ 4, 2y ≤ 12 and 3x + 2y ≤ 18 is at the corner (2, 6), where (3, 5) = 1.5 (0, 2) + (3,
    // 2).
    for (const double perturbation : {0.0, 1e-4}) {
        LinearProgram program({{}, {0, 4}, {0, unbounded}}, perturbation);
        program.addRow({{0, 1}, {1, -3}, {2, -5}}, 0);
        const std::size_t second = program.addRow({{2, 2}}, 12);
        const std::size_t third = program.addRow({{1, 3}, {2, 2}}, 18);
        const LinearProgram::Optimum optimum = program.maximise().value();
        expectNear(optimum.values, {36, 2, 6}, 1e-9);
        EXPECT_NEAR(optimum.rowPrices[second], 1.5, 1e-9);
        EXPECT_NEAR(optimum.rowPrices[third], 1, 1e-9);

        program.addRow({{1, 1}, {2, 1}}, 7);
        expectNear(program.maximise().value().values, {33, 1, 6}, 1e-9);
        program.setBound(second, 10);
        expectNear(program.maximise().value().values, {31, 2, 5}, 1e-9);
        program.setObjective({{1, 1}}, {27, 27});
        expectNear(program.maximise().value().values, {27, 4, 3}, 1e-9);
    }
}

TEST(LinearProgram, GivesNothingWhereNoPointIsFeasible) {
    LinearProgram program({{0, 1}, {2, 3}}, 0);
    program.addRow({{0, 1}, {1, -1}}, 0);
    EXPECT_FALSE(program.maximise());
}

TEST(GramSchmidt, StaysOrthogonalForNearlyParallelVectors) {
    OrthonormalBasis basis;
    EXPECT_TRUE(basis.add({1, 1e-8, 0, 0}, 1e-12));
    EXPECT_TRUE(basis.add({1, 0, 1e-8, 0}, 1e-12));
    EXPECT_FALSE(basis.add({2, 1e-8, 1e-8, 0}, 1e-12));
    std::vector<Numbers> all = orthogonalComplement(basis, 4);
    all.insert(all.end(), basis.vectors().begin(), basis.vectors().end());
    ASSERT_EQ(all.size(), 4U);
    for (std::size_t r = 0; r < 4; ++r) {
        for (std::size_t c = 0; c < 4; ++c) EXPECT_NEAR(dot(all[r], all[c]), r == c ? 1 : 0, 1e-15);
    }
}

TEST(GaussJordan, LeavesFreeTheColumnsThatComeLast) {
    Matrix rows = matrixOf({{1, 2, 4}, {2, 4, 2}});
    GaussJordan elimination(rows);
    EXPECT_EQ(elimination.eliminate(1, 1e-12).value(), 1U);
    EXPECT_FALSE(elimination.eliminate(0, 1e-12));
    EXPECT_EQ(elimination.eliminate(2, 1e-12).value(), 0U);
    expectNear({rows.values().begin(), rows.values().end()}, {0, 0, 1, 0.5, 1, 0}, 0);
}

TEST(Anderson, SolvesALinearProblemOnWhichPlainIterationDiverges) {
    // x = G·x + c has the solution (1, 2, 3). In three dimensions the fourth step is exact.
    const Matrix g = matrixOf({{2, 1, 0}, {0, -3, 1}, {1, 0, 0.5}});
    Numbers x(3);
    Anderson anderson;
    for (int step = 0; step < 4; ++step) {
        Numbers residual{-3, 5, 0.5};
        addScaled(residual, 1, g * x);
        addScaled(residual, -1, x);
        x = anderson.next(x, residual);
    }
    expectNear(x, {1, 2, 3}, 1e-10);
}

}  // namespace
}  // namespace sa
