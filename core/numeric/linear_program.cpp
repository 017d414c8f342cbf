#include "numeric/linear_program.h"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <mutex>
#include <new>
#include <random>
#include <utility>

// Last, as it defines many short macros.
#include <lp_lib.h>

#include "cells/require.h"

/// lp_solve orders columns by COLAMD, whose archive from SuiteSparse 7 on brings a timer that nothing calls. This
/// private stand-in for the timer's clock keeps OpenMP's library, which users may lack, out of the extension.
extern "C" double omp_get_wtime() {
    return 0;
}

/// For each new program lp_solve would load any library called myBLAS that lies on the search path, and run it. The
/// build sends that call here instead (libraries.cmake), so it keeps its own routines.
extern "C" MYBOOL __wrap_load_BLAS(char*) {
    return FALSE;
}

namespace sa {
namespace {

std::mutex libraryMutex;

/// lp_solve asks this a few times in each step of the simplex method.
int isExhausted(lprec*, void* budget) {
    return --*static_cast<std::int64_t*>(budget) < 0 ? TRUE : FALSE;
}

}  // namespace

struct LinearProgram::State {
    std::lock_guard<std::mutex> lock{libraryMutex};
    std::unique_ptr<lprec, void (*)(lprec*)> lp{nullptr, delete_lp};
    bool building = true;
    std::vector<double> bounds;  // Of the rows whose lower bound is not yet set.
    std::int64_t budget = 0;
    std::int64_t left = 0;  // Of the steps for this solve.
    bool broken = false;
    double perturbation = 0;

    bool solveOnce() {
        if (broken) return false;
        // A solve takes a few steps for each row and column; far more means that it has stalled.
        const std::int64_t size = get_Nrows(lp.get()) + get_Ncolumns(lp.get());
        const std::int64_t allowed = std::min(budget, 2'000 + (perturbation > 0 ? 20 : 6) * size);
        left = allowed;
        const int outcome = solve(lp.get());
        budget -= allowed - left;
        // After an interruption or a numerical failure lp_solve is not fit to go on.
        broken = outcome != OPTIMAL && outcome != INFEASIBLE;
        return outcome == OPTIMAL;
    }

    /// First with a small cost of its own on each tightly bounded variable, then from there with the true costs.
    bool solvePerturbed() {
        std::vector<double> costs(get_Ncolumns(lp.get()) + 1);
        get_row(lp.get(), 0, costs.data());
        std::vector<double> perturbed = costs;
        std::minstd_rand random;
        for (int k = 2; k < static_cast<int>(costs.size()); ++k) {
            const double size = perturbation * (1 + static_cast<double>(random()) / std::minstd_rand::max());
            if (get_upbo(lp.get(), k) <= 1) perturbed[k] += random() % 2 == 0 ? size : -size;
        }
        set_obj_fn(lp.get(), perturbed.data());
        const bool solved = solveOnce();
        set_obj_fn(lp.get(), costs.data());
        return solved && solveOnce();
    }
};

LinearProgram::LinearProgram(const std::vector<Interval>& variables, double perturbation)
    : state_(std::make_unique<State>()) {
    SA_REQUIRE(!variables.empty() && perturbation >= 0);
    state_->perturbation = perturbation;
    state_->lp.reset(make_lp(0, static_cast<int>(variables.size())));
    lprec* lp = state_->lp.get();
    if (lp == nullptr) throw std::bad_alloc();
    set_verbose(lp, NEUTRAL);
    set_scaling(lp, SCALE_NONE);
    // Its remedies for degeneracy draw on the clock, and results must not.
    set_anti_degen(lp, ANTIDEGEN_NONE);
    set_presolve(lp, PRESOLVE_DUALS, get_presolveloops(lp));
    // A step costs in proportion to the size, so this is a few seconds.
    state_->budget = 400'000'000 / (static_cast<std::int64_t>(variables.size()) + 500);
    put_abortfunc(lp, isExhausted, &state_->left);
    // Free variables keep the dual method from using the perturbed costs.
    constexpr double box = 3e4;
    const double infinite = perturbation > 0 ? box : get_infinite(lp);
    for (std::size_t k = 0; k < variables.size(); ++k) {
        set_bounds(lp, static_cast<int>(k + 1), std::max(variables[k].lower, -infinite),
                   std::min(variables[k].upper, infinite));
    }
    set_obj(lp, 1, -1);
    set_add_rowmode(lp, TRUE);
}

LinearProgram::~LinearProgram() = default;

std::size_t LinearProgram::addRow(const std::vector<Term>& terms, double bound) {
    SA_REQUIRE(bound >= 0);
    std::vector<double> values;
    std::vector<int> columns;
    for (const Term& term : terms) {
        values.push_back(term.coefficient);
        columns.push_back(term.unknown + 1);
    }
    lprec* lp = state_->lp.get();
    if (!add_constraintex(lp, static_cast<int>(terms.size()), values.data(), columns.data(), bound == 0 ? EQ : LE,
                          bound)) {
        throw std::bad_alloc();
    }
    state_->bounds.push_back(bound);
    return static_cast<std::size_t>(get_Nrows(lp)) - 1;
}

void LinearProgram::setObjective(const std::vector<Term>& objective, Interval first) {
    lprec* lp = state_->lp.get();
    std::vector<double> costs(get_Ncolumns(lp) + 1);
    for (const Term& term : objective) costs[term.unknown + 1] = -term.coefficient;
    set_obj_fn(lp, costs.data());
    set_bounds(lp, 1, first.lower, first.upper);
}

void LinearProgram::setBound(std::size_t row, double bound) {
    SA_REQUIRE(!state_->building && bound > 0);
    set_rh(state_->lp.get(), static_cast<int>(row + 1), bound);
    set_rh_range(state_->lp.get(), static_cast<int>(row + 1), 2 * bound);
}

std::optional<LinearProgram::Optimum> LinearProgram::maximise() {
    lprec* lp = state_->lp.get();
    if (std::exchange(state_->building, false)) set_add_rowmode(lp, FALSE);
    const int rows = get_Nrows(lp);
    const int columns = get_Ncolumns(lp);
    int row = rows - static_cast<int>(state_->bounds.size());
    for (const double bound : std::exchange(state_->bounds, {})) {
        ++row;
        if (bound != 0) set_rh_range(lp, row, 2 * bound);
    }
    if (!(state_->perturbation > 0 ? state_->solvePerturbed() : state_->solveOnce())) return std::nullopt;
    double* values = nullptr;
    double* prices = nullptr;
    if (!get_ptr_variables(lp, &values) || !get_ptr_sensitivity_rhs(lp, &prices, nullptr, nullptr)) return std::nullopt;
    Optimum optimum{{values, values + columns}, {prices + rows, prices + rows + columns}, {prices, prices + rows}};
    for (double& price : optimum.variablePrices) price = std::abs(price);
    for (double& price : optimum.rowPrices) price = std::abs(price);
    return optimum;
}

}  // namespace sa
