#include "numeric/sparse_cholesky.h"

#include <algorithm>
#include <array>
#include <atomic>
#include <cmath>
#include <limits>
#include <tuple>
#include <utility>

#include "cells/large_pages.h"
#include "cells/require.h"
#include "numeric/panel_kernels.h"
#include "numeric/panel_schedule.h"
#include "numeric/parallel.h"

namespace sa {
namespace {

/// A pivot below this share of its diagonal entry is nothing but round-off.
constexpr double lostPivot = 4 * std::numeric_limits<double>::epsilon();

PanelRows rowsOfPanel(const FactorPattern& pattern, const double* values, const Panel& panel, int first = 0) {
    return {values + panel.firstValue + static_cast<std::size_t>(first) * panel.width,
            pattern.rows.data() + panel.firstRow + first, panel.height - first, panel.width};
}

/// Unknowns that follow each other both in a block and in one panel, as a node's do.
struct BlockRun {
    int column;
    int place;  ///< In the block.
    int count;
    int panel;
};

/// By ascending column.
void listRuns(const FactorPattern& pattern, std::span<const int> unknowns, std::vector<BlockRun>& runs) {
    runs.clear();
    const int size = static_cast<int>(unknowns.size());
    for (int place = 0, count = 0; place < size; place += count) {
        const int column = pattern.columnOf[unknowns[place]];
        const int panel = pattern.panelOf[column];
        const int most =
            std::min(size - place, pattern.panels[panel].firstColumn + pattern.panels[panel].width - column);
        for (count = 1; count < most && pattern.columnOf[unknowns[place + count]] == column + count;) ++count;
        runs.push_back({column, place, count, panel});
    }
    std::sort(runs.begin(), runs.end(), [](const BlockRun& a, const BlockRun& b) { return a.column < b.column; });
}

/// Where a run starts among a panel's rows.
std::size_t positionIn(const FactorPattern& pattern, const Panel& panel, const BlockRun& run) {
    if (run.column < panel.firstColumn + panel.width) return run.column - panel.firstColumn;
    const int* rows = pattern.rows.data() + panel.firstRow;
    const std::ptrdiff_t position = std::lower_bound(rows + panel.width, rows + panel.height, run.column) - rows;
    SA_REQUIRE(position + run.count <= panel.height && rows[position + run.count - 1] == run.column + run.count - 1);
    return position;
}

/// One thread's part in a factorisation. A panel takes its updates in the pattern's order whichever thread has it,
/// which is why the digits do not depend on the threads.
class PanelWorker {
public:
    PanelWorker(const FactorPattern& pattern, double* values, double shift)
        : pattern_(pattern), values_(values), shift_(shift), positions_(pattern.columnOf.size()) {}

    /// Allocates nothing and so cannot fail, which would leave other threads waiting.
    void factorise(int index, PanelSchedule* schedule) {
        const Panel& panel = pattern_.panels[index];
        const OpenPanel open{values_ + panel.firstValue, pattern_.rows.data() + panel.firstRow, positions_.data(),
                             panel.height, panel.width};
        for (int r = 0; r < panel.height; ++r) positions_[open.rows[r]] = r;
        std::array<double, widestPanel> diagonal;
        std::array<double, widestPanel> pivots;
        const auto leastPivot = [&](int c) {
            return std::max(lostPivot * diagonal[c], std::numeric_limits<double>::min());
        };
        for (int c = 0; c < panel.width; ++c) {
            double& entry = open.values[c * panel.width + c];
            diagonal[c] = entry += shift_ * std::max(1.0, entry);
            pivots[c] = leastPivot(c);
        }
        for (const PanelUpdate& update : pattern_.updatesOf(index)) {
            if (schedule != nullptr) schedule->await(update.source);
            kernels_.subtract(rowsOfPanel(pattern_, values_, pattern_.panels[update.source], update.firstRow),
                              update.reach, open);
        }
        kernels_.factorise(open, pivots.data());
        for (int c = 0; c < panel.width; ++c) {
            positiveDefinite = positiveDefinite && pivots[c] >= leastPivot(c);
            const double ratio = std::max(std::abs(pivots[c]), leastPivot(c)) / diagonal[c];
            if (diagonal[c] > 0 && ratio <= weakest.first) weakest = std::min(weakest, {ratio, panel.firstColumn + c});
        }
    }

    std::pair<double, int> weakest{1, 0};  ///< A pivot over its diagonal entry, and its column.
    bool positiveDefinite = true;

private:
    const FactorPattern& pattern_;
    const PanelKernels& kernels_ = panelKernels();
    double* values_;
    double shift_;
    std::vector<int> positions_;
};

}  // namespace

SparseCholesky::SparseCholesky(const BlockSum& matrix, double shift)
    : SparseCholesky(factorPattern(matrix), matrix, shift) {}

SparseCholesky::SparseCholesky(std::shared_ptr<const FactorPattern> pattern, const BlockSum& matrix, double shift)
    : pattern_(std::move(pattern)) {
    assemble(matrix);
    factorise(shift, false);
}

std::optional<SparseCholesky> SparseCholesky::ifPositiveDefinite(std::shared_ptr<const FactorPattern> pattern,
                                                                 const BlockSum& matrix) {
    SparseCholesky factor;
    factor.pattern_ = std::move(pattern);
    factor.assemble(matrix);
    factor.factorise(0, true);
    if (!factor.isPositiveDefinite()) return {};
    return factor;
}

void SparseCholesky::assemble(const BlockSum& matrix) {
    SA_REQUIRE(pattern_ && matrix.groups.size() == pattern_->columnOf.size());
    const FactorPattern& pattern = *pattern_;
    if (pattern.valueCount == 0) return;
    values_ = inLargePages<double>(pattern.valueCount);
    std::vector<BlockRun> runs;
    matrix.visit(true, [&](std::span<const int> unknowns, std::span<const double> block) {
        SA_ASSERT(block.size() == unknowns.size() * unknowns.size());
        listRuns(pattern, unknowns, runs);
        for (auto first = runs.begin(), last = first; first != runs.end(); first = last) {
            while (last != runs.end() && last->panel == first->panel) ++last;
            const Panel& panel = pattern.panels[first->panel];
            for (auto down = first; down != runs.end(); ++down) {
                double* target = values_.data() + panel.firstValue + positionIn(pattern, panel, *down) * panel.width;
                const double* source = block.data() + down->place * unknowns.size();
                for (int r = 0; r < down->count; ++r, target += panel.width, source += unknowns.size()) {
                    // What lands above the diagonal is never read.
                    for (auto across = first; across != last; ++across) {
                        for (int c = 0; c < across->count; ++c)
                            target[across->column - panel.firstColumn + c] += source[across->place + c];
                    }
                }
            }
        }
    });
}

void SparseCholesky::factorise(double shift, bool stopsIfIndefinite) {
    const auto record = [&](const PanelWorker& worker) {
        std::tie(weakestPivot_, weakestColumn_) = std::min(worker.weakest, {weakestPivot_, weakestColumn_});
        positiveDefinite_ = positiveDefinite_ && worker.positiveDefinite;
    };
    const std::size_t threads = threadsFor(PanelSchedule::microseconds(*pattern_));
    if (threads == 1) {
        PanelWorker worker(*pattern_, values_.data(), shift);
        for (int index = 0; index < std::ssize(pattern_->panels); ++index) {
            worker.factorise(index, nullptr);
            if (stopsIfIndefinite && !worker.positiveDefinite) break;
        }
        return record(worker);
    }

    PanelSchedule schedule(*pattern_, threads);
    std::mutex recording;
    std::atomic<bool> stopped = false;
    parallelFor(threads, HUGE_VAL, [&](std::size_t) {
        PanelWorker worker(*pattern_, values_.data(), shift);
        for (std::span<const int> task = schedule.take(); !task.empty(); task = schedule.take()) {
            for (const int index : task) {
                if (!stopped) worker.factorise(index, &schedule);
                if (stopsIfIndefinite && !worker.positiveDefinite) stopped = true;
                schedule.markFinished(index);
            }
        }
        const std::lock_guard lock(recording);
        record(worker);
    });
}

void SparseCholesky::substitute(std::span<double> values, bool lower, bool upper) const {
    SA_REQUIRE(values.size() == (pattern_ ? pattern_->columnOf.size() : 0));
    if (values.empty()) return;
    const FactorPattern& pattern = *pattern_;
    const PanelKernels& kernels = panelKernels();
    std::vector<double> x(values.size());
    for (std::size_t k = 0; k < x.size(); ++k) x[lower ? pattern.columnOf[k] : k] = values[k];
    for (auto panel = pattern.panels.begin(); lower && panel != pattern.panels.end(); ++panel)
        kernels.forward(rowsOfPanel(pattern, values_.data(), *panel), x.data());
    for (auto panel = pattern.panels.rbegin(); upper && panel != pattern.panels.rend(); ++panel)
        kernels.backward(rowsOfPanel(pattern, values_.data(), *panel), x.data());
    for (std::size_t k = 0; k < x.size(); ++k) values[k] = x[upper ? pattern.columnOf[k] : k];
}

void SparseCholesky::solve(std::span<double> values) const {
    substitute(values, true, true);
}

void SparseCholesky::solveLower(std::span<double> values) const {
    substitute(values, true, false);
}

void SparseCholesky::solveUpper(std::span<double> values) const {
    substitute(values, false, true);
}

int SparseCholesky::weakestUnknown() const {
    if (!pattern_) return 0;
    return std::find(pattern_->columnOf.begin(), pattern_->columnOf.end(), weakestColumn_) - pattern_->columnOf.begin();
}

std::size_t SparseCholesky::bytes() const {
    if (!pattern_) return 0;
    return values_.size() * sizeof(double) + (pattern_->rows.size() + 2 * pattern_->columnOf.size()) * sizeof(int) +
           pattern_->panels.size() * sizeof(Panel) + pattern_->updates.size() * sizeof(PanelUpdate);
}

}  // namespace sa
