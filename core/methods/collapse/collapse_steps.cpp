#include "methods/collapse/collapse_steps.h"

#include <algorithm>
#include <set>
#include <utility>

#include "analysis/limit_states.h"
#include "cells/text.h"
#include "methods/collapse/combining.h"
#include "methods/common/skeleton.h"
#include "methods/statics/arithmetic.h"
#include "numeric/piecewise.h"

namespace sa::working::mechanisms {
namespace {

constexpr Scope methodScope{"The mechanism method",
                            "plane frames of members that can yield, with no release but hinges",
                            feature::sections | feature::loads |
                                Features{Feature::EndHinge, Feature::InnerHinge, Feature::Bar, Feature::TurnedSupport,
                                         Feature::Spring, Feature::TurnedSpring, Feature::SemiRigidEnd},
                            "the MECHANISM table"};

/// Load factors closer than this share tie, and the earlier mechanism is taken.
constexpr double tiedFactors = 1e-8;
/// Of its run: how far a hinge is moved each way, to show that its place is the worst.
constexpr double trialMove = 0.1;

/// Of the trials whose loads do work, the one with the least load factor.
std::optional<std::size_t> leastOf(const std::vector<Trial>& trials) {
    std::optional<std::size_t> least;
    for (std::size_t k = 0; k < trials.size(); ++k) {
        const WorkEquation& work = trials[k].work;
        if (work.external > 0 && (!least || work.factor() < trials[*least].work.factor() * (1 - tiedFactors)))
            least = k;
    }
    return least;
}

class MechanismTables {
public:
    MechanismTables(const Linkage& linkage, const std::vector<Trial>& trials, const Units& units, Table& table)
        : linkage_(linkage), runs_(linkage.runs()), trials_(trials), units_(units), table_(table) {}

    void writeEquation(std::size_t index) const {
        const WorkEquation& work = trials_[index].work;
        table_.begin({titleOf(index), "Mp, or load", "× rotation, or distance (θ = 1)",
                      heading("= work", "", dimension::moment, units_)});
        writeClosedHinges(trials_[index]);
        for (const auto& [site, rotation] : work.rotations) {
            const double capacity = runs_.capacity(site);
            table_.add({"Hinge at " + runs_.nameOf(site), capacity, std::abs(rotation), capacity * std::abs(rotation)});
        }
        table_.add({"Work in the hinges", {}, {}, work.internal});
        for (const MovedLoad& load : work.loads) {
            table_.add({load.name, load.load, load.distance, load.load * load.distance});
        }
        if (work.external <= 0) {
            table_.add({"Work of the loads: no λ by itself", {}, {}, work.external});
            return;
        }
        table_.add({"Work of the loads", {}, {}, work.external});
        table_.add({phrase("λ = {} ÷ {}", figure(work.internal), figure(work.external)), {}, {}, work.factor()});
    }

    /// For each hinge that stands under a distributed load.
    void writeHingePlaces(std::size_t index) const {
        const Trial& trial = trials_[index];
        bool begun = false;
        for (const auto& hinge : trial.work.rotations) {
            const Site& site = hinge.first;
            const Run& run = runs_.runs()[site.run];
            const Stretch& stretch = pieceAt(run.stretches, site.s, Side::After);
            if (site.s == stretch.a || site.s == stretch.b) continue;
            const double move = std::min(trialMove * run.length, std::min(site.s - stretch.a, stretch.b - site.s) / 2);
            const auto before = factorWithHingeMoved(linkage_, trials_, trial, site, site.s - move);
            const auto after = factorWithHingeMoved(linkage_, trials_, trial, site, site.s + move);
            if (!before || !after) continue;
            if (!std::exchange(begun, true)) {
                table_.begin({phrase("Placing the hinge of ({}) for the least λ", index + 1), {}, {}, "λ"});
            }
            table_.add({"If at " + runs_.nameOf(Site{site.run, site.s - move}), {}, {}, *before});
            table_.add({"At " + runs_.nameOf(site), {}, {}, trial.work.factor()});
            table_.add({"If at " + runs_.nameOf(Site{site.run, site.s + move}), {}, {}, *after});
        }
    }

    void writeSummary(std::size_t governing, const Collapse& collapse, double wanted) const {
        table_.begin({"Each λ is an upper bound", heading("Work in the hinges", "", dimension::moment, units_),
                      heading("Work of the loads", "", dimension::moment, units_), "λ"});
        for (std::size_t k = 0; k < trials_.size(); ++k) {
            const WorkEquation& work = trials_[k].work;
            if (work.external > 0) table_.add({titleOf(k), work.internal, work.external, work.factor()});
        }
        const double factor = trials_[governing].work.factor();
        const double used = collapse.frame.utilisation(collapse.safe) * factor / collapse.safe.front().factor;
        table_.add({"Check by statics at the least λ: largest |M| / Mp", {}, {}, used});
        table_.add({phrase("To collapse at λ = {}, multiply each Mp by", figure(wanted)), {}, {}, wanted / factor});
        table_.add({phrase("Collapse load factor, by ({})", governing + 1), {}, {}, factor});
    }

private:
    /// "(3) Combined: (2) + 0.5 × (1)"
    std::string titleOf(std::size_t index) const {
        const Trial& trial = trials_[index];
        if (trial.parts.empty()) return phrase("({}) {}", index + 1, trial.name);
        Expression sum(4);
        for (const Trial::Part& part : trial.parts) {
            sum.add(part.factor, phrase("{}({})", figure(std::abs(part.factor), 4) == "1" ? "" : "× ", part.trial + 1));
        }
        return phrase("({}) {}: {}", index + 1, trial.name, sum.text());
    }

    void writeClosedHinges(const Trial& trial) const {
        std::set<Site> closed;
        for (const Trial::Part& part : trial.parts) {
            for (const auto& hinge : trials_[part.trial].work.rotations) {
                if (!trial.work.rotations.contains(hinge.first)) closed.insert(hinge.first);
            }
        }
        std::vector<std::string> names;
        names.reserve(closed.size());
        for (const Site& site : closed) names.push_back(runs_.nameOf(site));
        if (!names.empty()) table_.add({"Closed, at " + listed(names), {}, 0.0, 0.0});
    }

    const Linkage& linkage_;
    const StraightRuns& runs_;
    const std::vector<Trial>& trials_;
    const Units& units_;
    Table& table_;
};

}  // namespace
}  // namespace sa::working::mechanisms

namespace sa::working {

Grid collapseSteps(const Analysis& analysis, const Combination& combination, double wanted) {
    requireFewMembers(analysis.model().structure);
    const auto collapse = collapseOf(analysis, combination);
    requireScope(mechanisms::methodScope, analysis.model(), combination);
    const mechanisms::StraightRuns runs(collapse->frame);
    const mechanisms::Linkage linkage(runs);
    std::vector<mechanisms::Trial> trials = elementaryMechanisms(linkage);
    tryCombinations(linkage, trials);
    // The search may stop short, and keeps each hinge where its own beam would have it.
    std::optional<std::size_t> least = mechanisms::leastOf(trials);
    if (!least || trials[*least].work.factor() > collapse->factor() * (1 + mechanisms::tiedFactors)) {
        combineToMatch(linkage, collapse->mechanism.hinges, trials);
        least = mechanisms::leastOf(trials);
    }
    requireAgreement(least ? trials[*least].work.factor() : 0, collapse->factor(), collapse->factor(),
                     mechanisms::methodScope.instead);
    const std::size_t governing = least.value_or(0);

    Table table("Use the MECHANISM table.");
    const mechanisms::MechanismTables tables(linkage, trials, analysis.model().units, table);
    for (std::size_t k = 0; k < trials.size(); ++k) tables.writeEquation(k);
    tables.writeHingePlaces(governing);
    tables.writeSummary(governing, *collapse, wanted);
    return table.take();
}

}  // namespace sa::working
