#include "numeric/elimination.h"

#include <algorithm>
#include <tuple>
#include <utility>

namespace sa {
namespace {

/// A sum this small against its terms is zero.
constexpr double cancelled = 1e-13;
/// Terms smaller than this may themselves be what is left of larger ones, so they are judged as this large.
constexpr double leastSize = 0.01;
/// A constraint repeats the others if this little is left of it: members this nearly in line are in line.
constexpr double repeated = 1e-9;
/// A pivot may be this much less than the largest, if fewer variables already depend on it.
constexpr double pivotSlack = 0.5;
/// A few seconds, and about 130 MB.
constexpr std::size_t mostWork = 100'000'000;
constexpr std::size_t mostTerms = 8'000'000;

/// A dependent variable's expression may name variables that became dependent later. It is brought up to date only
/// when it is next needed, which keeps a long chain of members linear in time.
class Eliminator {
public:
    explicit Eliminator(std::size_t count)
        : dependent_(count), expressions_(count), uses_(count), sums_(count), sizes_(count) {}

    bool exhausted() const { return work_ > mostWork || termCount_ > mostTerms; }
    const std::vector<bool>& dependent() const { return dependent_; }

    /// Returns the pivot, or 0 if the constraint repeats earlier ones.
    double impose(std::span<const Term> constraint) {
        for (const Term& term : constraint) {
            SA_REQUIRE(static_cast<std::size_t>(term.unknown) < dependent_.size());
            update(term.unknown);
        }
        std::vector<Term> row = substituted(constraint);
        double largest = 0;
        for (const Term& term : row) largest = std::max(largest, std::abs(term.coefficient));
        if (largest <= repeated * std::max(1.0, largestSize_)) return 0;

        const auto merit = [&](const Term& term) {
            const double size = std::abs(term.coefficient);
            return std::tuple(size >= pivotSlack * largest, -uses_[term.unknown], size, term.unknown);
        };
        const auto chosen =
            std::max_element(row.begin(), row.end(), [&](const Term& a, const Term& b) { return merit(a) < merit(b); });
        const Term pivot = *chosen;
        row.erase(chosen);
        for (Term& term : row) {
            term.coefficient /= -pivot.coefficient;
            uses_[term.unknown] += 1 + std::min(uses_[pivot.unknown], 1);
        }
        termCount_ += row.size();
        dependent_[pivot.unknown] = true;
        expressions_[pivot.unknown] = std::move(row);
        return largest;
    }

    const std::vector<Term>& expression(int variable) {
        update(variable);
        return expressions_[variable];
    }

private:
    bool isStale(int variable) {
        const auto& terms = expressions_[variable];
        work_ += terms.size();
        return std::any_of(terms.begin(), terms.end(), [&](const Term& term) { return dependent_[term.unknown]; });
    }

    /// Depth first, on a stack of its own since chains are long.
    void update(int variable) {
        for (stack_.push_back(variable); !stack_.empty() && !exhausted();) {
            const int top = stack_.back();
            const std::size_t depth = stack_.size();
            for (const Term& term : expressions_[top]) {
                if (isStale(term.unknown)) stack_.push_back(term.unknown);
            }
            if (stack_.size() > depth) continue;
            stack_.pop_back();
            if (!isStale(top)) continue;
            termCount_ -= expressions_[top].size();
            expressions_[top] = substituted(expressions_[top]);
            termCount_ += expressions_[top].size();
        }
    }

    std::vector<Term> substituted(std::span<const Term> terms) {
        touched_.clear();
        const auto add = [&](int variable, double value) {
            if (value == 0) return;
            if (sizes_[variable] == 0) touched_.push_back(variable);
            sums_[variable] += value;
            sizes_[variable] += std::abs(value);
        };
        for (const Term& term : terms) {
            if (!dependent_[term.unknown]) add(term.unknown, term.coefficient);
            for (const Term& part : expressions_[term.unknown]) add(part.unknown, term.coefficient * part.coefficient);
            work_ += expressions_[term.unknown].size();
        }
        std::vector<Term> result;
        largestSize_ = 0;
        for (const int variable : touched_) {
            const double sum = std::exchange(sums_[variable], 0);
            const double size = std::exchange(sizes_[variable], 0);
            largestSize_ = std::max(largestSize_, size);
            if (std::abs(sum) > cancelled * std::max(size, leastSize)) result.push_back({variable, sum});
        }
        return result;
    }

    std::vector<bool> dependent_;
    std::vector<std::vector<Term>> expressions_;
    std::vector<int> uses_;
    std::vector<double> sums_;
    std::vector<double> sizes_;
    std::vector<int> touched_;
    std::vector<int> stack_;
    double largestSize_ = 0;
    std::size_t work_ = 0;
    std::size_t termCount_ = 0;
};

}  // namespace

std::optional<Elimination> eliminate(const SparseRows& constraints, std::size_t variableCount) {
    Eliminator eliminator(variableCount);
    Elimination result;
    for (std::size_t row = 0; row < constraints.size(); ++row) {
        const double pivot = eliminator.impose(constraints[row]);
        if (eliminator.exhausted()) return {};
        if (pivot == 0) result.lastRepeatedRow = row;
        if (pivot > 0 && pivot < result.weakestPivot) {
            result.weakestPivot = pivot;
            result.weakestRow = row;
        }
    }
    result.dependent = eliminator.dependent();
    std::vector<int> numbers(variableCount);
    int count = 0;
    for (std::size_t variable = 0; variable < variableCount; ++variable) {
        if (!result.dependent[variable]) numbers[variable] = count++;
    }
    for (std::size_t variable = 0; variable < variableCount; ++variable) {
        if (!result.dependent[variable]) result.variables.append({numbers[variable], 1});
        for (const Term& term : eliminator.expression(static_cast<int>(variable))) {
            result.variables.append({numbers[term.unknown], term.coefficient});
        }
        if (eliminator.exhausted()) return {};
        result.variables.endRow();
    }
    return result;
}

}  // namespace sa
