#pragma once

#include "stability/ritz/pencil.h"

namespace sa::ritz {

struct Eigenpair {
    double value = 0;
    std::vector<double> coordinates;  ///< Scaled so that λ·xᵀBx = 1, and so xᵀ(K + A)x = 1 but for round-off.
};

struct EigenSearch {
    int mostRestarts = 100;  ///< In each run of Lanczos' method.
    double nearLowest = 0;   ///< A guess at the lowest λ, or 0. It only saves time.
};

/// The lowest positive λ at which the pencil is singular, ascending; fewer than `count` if it has no more. K + A must
/// be positive definite. Throws Failure if they cannot be found.
///
/// By shift-and-invert Lanczos: with K + A − σ·B = R·Rᵀ, the eigenvalues of R⁻¹·B·R⁻ᵀ are 1 / (λ − σ). A Sturm sequence
/// check on the signs of the pivots proves that none is skipped. Ericsson and Ruhe, "The spectral transformation
/// Lanczos method for the numerical solution of large sparse generalized symmetric eigenvalue problems", Math. Comp. 35
/// (1980).
std::vector<Eigenpair> lowestEigenpairs(const Pencil& pencil, std::size_t count, EigenSearch search = {});

/// An upper bound to each of the lowest `count` λ, from a few steps of the same method. Nothing if that gives too few,
/// or if the pencil is so small that it is better solved outright.
std::vector<double> roughEigenvalues(const Pencil& pencil, std::size_t count);

[[noreturn]] void refuseInaccurateModes();

}  // namespace sa::ritz
