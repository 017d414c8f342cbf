#include "analysis/limit_states.h"

#include <algorithm>

#include "cells/text.h"
#include "model/limits.h"
#include "stability/bed_contact.h"
#include "stability/one_way_parts.h"
#include "stability/sway_states.h"

namespace sa {
namespace {

/// Modes are found in batches, so that a column of cells asking for one each costs few solutions.
constexpr std::size_t batch = 6;

constexpr Scope preloadScope{"OPTION PRELOAD", "frames and trusses", bucklingScope.accepted};

using BucklingKey = MemoKey<struct BucklingTag, Modes, std::size_t, Combination>;
using VibrationKey = MemoKey<struct VibrationTag, Modes, std::size_t, Combination>;
using CollapseKey = MemoKey<struct CollapseTag, Collapse, Combination>;
using CollapsePathKey = MemoKey<struct CollapsePathTag, CollapsePath, Combination>;
using OpeningKey = MemoKey<struct OpeningTag, UnitOpening, std::size_t, bool>;

/// `remember` gives a number of modes.
template <typename Remember>
std::shared_ptr<const Modes> inBatches(std::size_t count, const Remember& remember) {
    if (count < 1 || count > limit::modes) {
        throw Failure(phrase("Modes are numbered from 1 to {}, and {} was asked for.", limit::modes, count));
    }

    const std::size_t rounded = count == 1 ? 1 : std::min((count + batch - 1) / batch * batch, limit::modes);
    try {
        return remember(rounded);
    } catch (const Failure&) {
        // It may be only the modes beyond those asked for that are out of reach.
        return remember(count);
    }
}

/// Whether the loads decide which of its parts act.
bool dependsOnLoads(const Structure& structure) {
    return hasOneWayParts(structure) || hasBedsThatLiftOff(structure);
}

/// A structure needs no supports to vibrate.
Solver freeSolver(const Analysis& analysis) {
    try {
        return analysis.solver();
    } catch (const Failure&) {
        return {analysis.model().structure, {.holdsEveryMechanism = true}};
    }
}

/// The loads of the MASSCASE rows, over g. Those of a pattern case all count.
Loading weightsOf(const Analysis& analysis) {
    const Model& model = analysis.model();
    Loading weights;
    for (const MassCase& mass : model.massCases) {
        const std::vector<Combination> only = analysis.alternatives(mass.index);
        for (const CaseTerm& term : only.front())
            weights.add(mass.massPerForce * term.factor, model.cases[term.index].loading);
    }
    return weights;
}

std::string onlyPreloadCase(const Analysis& analysis) {
    const std::vector<Case>& cases = analysis.model().cases;
    std::vector<std::string> names;
    for (std::size_t index = 0; index < cases.size(); ++index) {
        if (!analysis.isBounded(index)) names.push_back(cases[index].name);
    }
    if (names.size() == 1) return names.front();
    if (names.empty())
        throw Failure("OPTION PRELOAD needs a case whose loads stand still. Add one, or remove the option.");
    throw Failure(phrase("With OPTION PRELOAD the frequencies depend on the case. Name one: {}.", listed(names, "or")));
}

Modes vibrationUnder(const Analysis& analysis, const Combination& combination, std::size_t count) {
    const Model& model = analysis.model();
    requireScope(vibrationScope, model);
    if (model.options.preload) requireScope(preloadScope, model, combination);
    Vibrating vibrating{model, weightsOf(analysis), analysis.loading(combination)};
    const bool preloaded = model.options.preload && !vibrating.loading.empty();
    if (!preloaded && !dependsOnLoads(model.structure)) return vibrationModes(vibrating, freeSolver(analysis), count);

    // What only its tension holds, as a wire, has no forces in first order.
    const Solver solver = preloaded ? freeSolver(analysis) : analysis.solver();
    const bool secondOrder = preloaded && (model.options.pDelta || !solver.mechanisms().areHarmless());
    const Solution state = solveNonlinear(solver, vibrating.loading, secondOrder, openingMemory(analysis));
    if (preloaded) vibrating.preload = state;
    return oneWayVibrationModes(vibrating, onPressedStretches(solver, state), state, count);
}

}  // namespace

std::shared_ptr<const Modes> bucklingModes(const Analysis& analysis, const Combination& combination,
                                           std::size_t count) {
    return inBatches(count, [&](std::size_t n) {
        return analysis.remember(BucklingKey(n, combination), [&] {
            requireScope(bucklingScope, analysis.model(), combination);
            const Loading loading = analysis.loading(combination);
            const Solution firstOrder = solveNonlinear(analysis.solver(), loading, false, openingMemory(analysis));
            return oneWayBucklingModes(onPressedStretches(analysis.solver(), firstOrder), loading, firstOrder, n);
        });
    });
}

std::optional<std::string> vibrationCase(const Analysis& analysis, const std::optional<std::string>& caseName) {
    if (analysis.model().options.preload) return caseName ? *caseName : onlyPreloadCase(analysis);
    if (!dependsOnLoads(analysis.model().structure)) return {};
    if (caseName) return caseName;
    std::optional<std::string> first;
    for (const Case& each : analysis.model().cases) {
        if (each.kind != Case::Kind::Static) continue;
        if (std::any_of(each.loading.onMembers.begin(), each.loading.onMembers.end(), isMisfit)) return each.name;
        if (!first) first = each.name;
    }
    return first;
}

std::shared_ptr<const Modes> vibrationModes(const Analysis& analysis, std::size_t count,
                                            const std::optional<std::string>& caseName) {
    const auto settling = vibrationCase(analysis, caseName);
    const Combination combination = settling ? analysis.staticCombination(settling) : Combination{};
    return inBatches(count, [&](std::size_t n) {
        return analysis.remember(VibrationKey(n, combination),
                                 [&] { return vibrationUnder(analysis, combination, n); });
    });
}

double bucklingFactor(const Analysis& analysis, const Combination& combination, std::size_t mode) {
    return bucklingModes(analysis, combination, mode)->mode(mode).value;
}

double naturalFrequency(const Analysis& analysis, std::size_t mode, const std::optional<std::string>& caseName) {
    return vibrationModes(analysis, mode, caseName)->mode(mode).value;
}

std::shared_ptr<const Collapse> collapseOf(const Analysis& analysis, const Combination& combination) {
    return analysis.remember(CollapseKey(combination), [&] {
        requireScope(plastic::scope, analysis.model(), combination);
        return findCollapse(analysis.solver(), analysis.loading(combination));
    });
}

std::shared_ptr<const CollapsePath> collapsePathOf(const Analysis& analysis, const Combination& combination) {
    return analysis.remember(CollapsePathKey(combination),
                             [&] { return findCollapsePath(collapseOf(analysis, combination)); });
}

double collapseFactor(const Analysis& analysis, const Combination& combination) {
    return collapseOf(analysis, combination)->factor();
}

OpeningMemory openingMemory(const Analysis& analysis) {
    return [&analysis](std::size_t part, bool penalised, const std::function<UnitOpening()>& make) {
        return analysis.remember(OpeningKey(part, penalised), make);
    };
}

}  // namespace sa
