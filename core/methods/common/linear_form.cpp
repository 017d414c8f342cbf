#include "methods/common/linear_form.h"

#include <algorithm>
#include <cmath>
#include <set>
#include <utility>

#include "cells/text.h"
#include "methods/common/steps.h"

namespace sa::working {
namespace {

/// With more equations than this, each is shown once, when it has been reduced.
constexpr std::size_t mostEliminatedInFull = 6;

class Elimination {
public:
    Elimination(std::vector<LinearForm> forms, std::span<const std::string> names)
        : names_(names),
          inFull_(forms.size() <= mostEliminatedInFull),
          numbered_(forms.size()),
          known_(names.size()),
          equationsWith_(names.size()),
          solution_{std::vector<double>(names.size()), {Row{"Solution", "Working", "Value"}}} {
        for (LinearForm& form : forms) {
            const std::size_t index = equations_.size();
            for (const auto& term : form.terms) equationsWith_[term.first].insert(index);
            queue(equations_.emplace_back(Equation{std::move(form), index, index + 1}));
        }
    }

    std::optional<WorkedSolution> solve() && {
        std::vector<Equation> pivotal;
        while (std::optional<Equation> next = takeShortest()) {
            if (openIn(*next).size() == 1) {
                substituteIn(*next);
            } else {
                eliminateBy(pivotal.emplace_back(std::move(*next)));
            }
        }
        for (auto equation = pivotal.rbegin(); equation != pivotal.rend(); ++equation) {
            if (openIn(*equation).size() == 1) substituteIn(*equation);
        }
        if (std::find(known_.begin(), known_.end(), false) != known_.end()) return std::nullopt;
        return std::move(solution_);
    }

private:
    struct Equation {
        LinearForm form;
        std::size_t own = 0;     ///< The unknown that it should pivot on.
        std::size_t number = 0;  ///< By which it was last shown.
        bool changed = false;    ///< Since then.
        bool taken = false;
        std::size_t open = 0;  ///< The count of unknowns under which it waits.
    };

    std::vector<std::size_t> openIn(const Equation& equation) const {
        std::vector<std::size_t> open;
        for (const auto& [unknown, coefficient] : equation.form.terms) {
            if (!known_[unknown] && coefficient != 0) open.push_back(unknown);
        }
        return open;
    }

    void show(Equation& equation, const std::string& source) {
        equation.number = ++numbered_;
        equation.changed = false;
        solution_.rows.push_back({phrase("({}) = {}", equation.number, source), equation.form.equation(names_)});
    }

    void queue(Equation& equation) {
        waiting_.erase({equation.open, equation.own});
        equation.open = openIn(equation).size();
        if (equation.open > 0) waiting_.emplace(equation.open, equation.own);
    }

    std::optional<Equation> takeShortest() {
        if (waiting_.empty()) return std::nullopt;
        Equation& shortest = equations_[waiting_.begin()->second];
        waiting_.erase(waiting_.begin());
        Equation taken = std::exchange(shortest, {.taken = true});
        if (taken.changed) show(taken, phrase("({}), reduced", taken.number));
        return taken;
    }

    void eliminateBy(const Equation& pivotal) {
        const std::vector<std::size_t> open = openIn(pivotal);
        const bool hasOwn = std::find(open.begin(), open.end(), pivotal.own) != open.end();
        const std::size_t unknown = hasOwn ? pivotal.own : open.front();
        for (const std::size_t index : std::exchange(equationsWith_[unknown], {})) {
            Equation& other = equations_[index];
            const auto term = other.form.terms.find(unknown);
            if (other.taken || term == other.form.terms.end()) continue;
            const double factor = -term->second / pivotal.form.terms.at(unknown);
            other.form.add(factor, pivotal.form);
            other.changed = true;
            for (const std::size_t each : open) equationsWith_[each].insert(index);
            queue(other);
            if (!inFull_) continue;
            Expression source;
            source.add(1, phrase("({})", other.number));
            source.add(factor, phrase("{}({})", figure(std::abs(factor)) == "1" ? "" : "× ", pivotal.number));
            show(other, source.text());
        }
    }

    void substituteIn(const Equation& equation) {
        const std::size_t unknown = openIn(equation).front();
        const double coefficient = equation.form.terms.at(unknown);
        LinearForm rest;
        rest.add(coefficient > 0 ? -1 : 1, equation.form);
        rest.terms.erase(unknown);
        std::string working = rest.substituted(solution_.values);
        if (const std::string divisor = figure(std::abs(coefficient)); divisor != "1") {
            working = phrase("{}/{}", bracketed(working), divisor);
        }
        solution_.values[unknown] = rest.valueAt(solution_.values) / std::abs(coefficient);
        known_[unknown] = true;
        for (const std::size_t index : equationsWith_[unknown]) {
            if (!equations_[index].taken) queue(equations_[index]);
        }
        solution_.rows.push_back(
            {phrase("{}, from ({})", names_[unknown], equation.number), working, solution_.values[unknown]});
    }

    std::span<const std::string> names_;
    bool inFull_;
    std::size_t numbered_;
    std::vector<bool> known_;
    std::vector<std::set<std::size_t>> equationsWith_;  ///< For each unknown; also some that have lost it.
    std::vector<Equation> equations_;
    std::set<std::pair<std::size_t, std::size_t>> waiting_;  ///< By their open unknowns, then in their own order.
    WorkedSolution solution_;
};

}  // namespace

void LinearForm::add(double factor, const LinearForm& other) {
    if (factor == 0) return;
    constant = cleaned(constant + factor * other.constant, CancellingSum::usualShare * std::abs(constant));
    for (const auto& [unknown, coefficient] : other.terms) {
        double& sum = terms[unknown];
        sum = cleaned(sum + factor * coefficient, CancellingSum::usualShare * std::abs(sum));
        if (sum == 0) terms.erase(unknown);
    }
}

double LinearForm::valueAt(std::span<const double> unknowns) const {
    CancellingSum sum;
    sum.add(constant);
    for (const auto& [unknown, coefficient] : terms) sum.add(coefficient * unknowns[unknown]);
    return sum.value();
}

std::string LinearForm::written(std::span<const std::string> names) const {
    constexpr int digits = 5;
    Expression sum(digits);
    sum.add(constant);
    for (const auto& [unknown, coefficient] : terms) sum.add(coefficient, names[unknown]);
    return sum.text();
}

std::string LinearForm::equation(std::span<const std::string> names, double rightSide) const {
    Expression sum;
    for (const auto& [unknown, coefficient] : terms) sum.add(coefficient, names[unknown]);
    sum.add(constant);
    return phrase("{} = {}", sum.text(), signedFigure(rightSide));
}

std::string LinearForm::substituted(std::span<const double> unknowns) const {
    Expression sum;
    sum.add(constant);
    for (const auto& [unknown, coefficient] : terms) sum.addProduct(coefficient, unknowns[unknown]);
    return sum.text();
}

std::optional<WorkedSolution> solveInSteps(std::vector<LinearForm> equations, std::span<const std::string> names) {
    return Elimination(std::move(equations), names).solve();
}

}  // namespace sa::working
