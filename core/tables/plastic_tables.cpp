#include "tables/plastic_tables.h"

#include <algorithm>
#include <set>

#include "analysis/limit_states.h"
#include "cells/text.h"
#include "tables/case_listing.h"
#include "tables/table.h"

namespace sa {
namespace {

using namespace plastic;

/// A deflection summed over the hinge history has up to this many times one solve's round-off.
constexpr double noiseOfManySteps = 1e3;

/// A moment within this share of Mp is at Mp, since moving hinges are followed only so closely.
constexpr double withinMp = 2e-6;

/// Of Mp.
constexpr double momentRoundOff = 1e-9;

/// Of its member's span: a hinge that ends nearer than this to where it formed has not moved.
constexpr double leastHingeTravel = 1e-5;

const std::string& memberName(const Frame& frame, const Place& place) {
    return frame.structure().members[place.member].name;
}

Cell nodeName(const Frame& frame, const Place& place) {
    const auto node = frame.nodeAt(place);
    return node ? Cell(frame.structure().nodes[*node].name) : Cell();
}

/// "B", or "BC at x = 2.5".
std::string placeWords(const Frame& frame, const Place& place) {
    if (frame.nodeAt(place)) return toText(nodeName(frame, place));
    return phrase("{} at x = {}", memberName(frame, place), figure(place.x, 5));
}

std::string fateOf(const Frame& frame, const HingeEvent& event) {
    const bool moved = norm(frame.positionOf(event.last) - frame.positionOf(event.formed)) >
                       leastHingeTravel * frame.span(event.last.member);
    const std::string end = event.unloaded ? phrase("unloads at {}", figure(*event.unloaded))
                            : event.turns  ? "turns"
                                           : "holds Mp";
    return moved ? phrase("moves to {}; {}", placeWords(frame, event.last), end) : end;
}

class PlasticTables {
public:
    PlasticTables(const Analysis& analysis, const std::optional<std::string>& caseName, double wanted)
        : analysis_(analysis),
          units_(analysis.model().units),
          cases_(staticCases(analysis, caseName)),
          wanted_(wanted) {}

    std::vector<Row> summary() const {
        return listCases(cases_,
                         {"Collapse load factor", "Mechanism", "Hinges in it", "First hinge at", "Static bound",
                          "Largest |M| / Mp", "Kinematic bound"},
                         [&](const Combination& combination) {
                             const auto collapse = collapseOf(analysis_, combination);
                             const Mechanism& mechanism = collapse->mechanism;
                             return std::vector<Row>{{collapse->factor(), std::string(mechanism.kind),
                                                      static_cast<double>(mechanism.hinges.size()),
                                                      collapse->frame.firstYield(), collapse->safe.front().factor,
                                                      collapse->frame.utilisation(collapse->safe), mechanism.factor()}};
                         });
    }

    std::vector<Row> hinges() const {
        return listCases(
            cases_,
            {"Hinge", "Member", along(), "Node", "Load factor", heading("Deflection", "", dimension::length, units_),
             "Deflection of", moment(), "Then"},
            [&](const Combination& combination) { return hingeRows(*collapsePathOf(analysis_, combination)); });
    }

    std::vector<Row> mechanism() const {
        return listCases(
            cases_,
            {"Work equation", "Member", along(), "Node", moment(),
             heading("Rotation", "sagging +", dimension::none, units_), heading("Work", "", dimension::moment, units_)},
            [&](const Combination& combination) { return workRows(*collapseOf(analysis_, combination)); });
    }

    std::vector<Row> moments() const {
        return listCases(
            cases_, {"Member", along(), moment(), heading("Mp", "", dimension::moment, units_), "|M| / Mp", "Note"},
            [&](const Combination& combination) { return momentRows(*collapsePathOf(analysis_, combination)); });
    }

    std::vector<Row> required() const {
        return listCases(
            cases_,
            {"Section", heading("Mp given", "", dimension::moment, units_),
             heading("Mp required", "", dimension::moment, units_), "For load factor"},
            [&](const Combination& combination) { return requiredRows(*collapseOf(analysis_, combination)); });
    }

    Grid report() const {
        Table table("Name one case.");
        table.add({});  // For the verdict, which states the size.
        table.append(summary(), "SUMMARY");
        try {
            table.append(hinges(), "HINGES");
        } catch (const Failure& failure) {
            table.append({{failure.problems().front().message}}, "HINGES");
        }
        table.append(mechanism(), "MECHANISM");
        table.append(moments(), "MOMENTS");
        table.append(required(), "REQUIRED");
        Grid grid = table.take();
        grid(0, 0) =
            phrase("{} The whole report needs {} rows and {} columns.", verdict(), grid.rows(), grid.columns());
        return grid;
    }

private:
    std::string along() const { return heading("x", "from end i", dimension::length, units_); }
    std::string moment() const { return heading("M", "sagging +", dimension::moment, units_); }

    /// Of the case that collapses first.
    std::string verdict() const {
        std::shared_ptr<const Collapse> least;
        std::string under;
        std::vector<std::string> failed;
        for (const NamedCombination& each : cases_) {
            try {
                const auto collapse = collapseOf(analysis_, each.combination);
                if (least && collapse->factor() >= least->factor()) continue;
                least = collapse;
                under = cases_.size() > 1 ? " under " + each.name : "";
            } catch (const Failure&) {
                failed.push_back(each.name);
            }
        }
        const std::size_t count = least->mechanism.hinges.size();
        return phrase("{}: plastic collapse at a load factor of {}{}, by a {} mechanism with {} {}.{}",
                      failed.empty() ? "OK" : "WARNING", figure(least->factor()), under, least->mechanism.kind, count,
                      count == 1 ? "hinge" : "hinges",
                      failed.empty() ? "" : phrase(" SUMMARY says why there is none for {}.", listed(failed)));
    }

    static std::vector<Row> hingeRows(const CollapsePath& path) {
        if (!path.history) throw Failure(*path.whyNoHistory);
        const Frame& frame = path.collapse->frame;
        const Gauge& gauge = path.history->gauge;
        const std::string gauged = phrase("{} of {}",
                                          gauge.freedom == DX   ? "DX"
                                          : gauge.freedom == DY ? "DY"
                                                                : "RZ",
                                          placeWords(frame, {gauge.member, 0, gauge.x}));
        std::vector<Row> rows;
        for (const HingeEvent& event : path.history->events) {
            const Place& place = event.formed;
            const double noise = noiseOfManySteps * event.factor * frame.elastic().noise.ofDisplacement(gauge.freedom);
            rows.push_back({static_cast<double>(rows.size() + 1), memberName(frame, place), place.x,
                            nodeName(frame, place), event.factor, cleaned(event.deflection, noise), gauged,
                            place.sign * frame.capacity(place), fateOf(frame, event)});
        }
        return rows;
    }

    static std::vector<Row> workRows(const Collapse& collapse) {
        const Frame& frame = collapse.frame;
        const Mechanism& mechanism = collapse.mechanism;
        std::vector<Row> rows;
        const auto addTotal = [&](std::string label, double value) {
            rows.push_back({std::move(label), {}, {}, {}, {}, {}, value});
        };
        for (const Hinge& hinge : mechanism.hinges) {
            const Place& place = hinge.place;
            rows.push_back({"Hinge", memberName(frame, place), place.x, nodeName(frame, place),
                            place.sign * frame.capacity(place), place.sign * hinge.rotation,
                            frame.capacity(place) * hinge.rotation});
        }
        addTotal("All hinges", mechanism.internalWork);
        for (const LoadWork& load : mechanism.loads) addTotal(phrase("{}, row {}", load.what, load.row), load.work);
        addTotal("All loads", mechanism.externalWork);
        addTotal("Kinematic bound", mechanism.factor());
        return rows;
    }

    static std::vector<Row> momentRows(const CollapsePath& path) {
        const Frame& frame = path.collapse->frame;
        std::vector<Row> rows;
        for (std::size_t m = 0; m < frame.memberCount(); ++m) {
            for (const Place& place : frame.criticalPlaces(m, path.moments[m])) {
                const double capacity = frame.capacity(place);
                const double value = cleaned(frame.moment(place, path.moments[m]), momentRoundOff * capacity);
                const double used = std::min(std::abs(value) / capacity, 1.0);
                rows.push_back({memberName(frame, place), place.x, std::clamp(value, -capacity, capacity), capacity,
                                used, used > 1 - withinMp ? "at Mp" : ""});
            }
        }
        rows.push_back(
            {"Static bound",
             {},
             {},
             {},
             path.moments.front().factor,
             path.areReached
                 ? "load factor"
                 : "load factor; outside the mechanism the moments are safe, but need not be those that occur"});
        return rows;
    }

    std::vector<Row> requiredRows(const Collapse& collapse) const {
        const Structure& structure = collapse.frame.structure();
        std::set<std::size_t> used;
        for (const Member& member : structure.members) {
            used.insert(member.section);
            for (const Taper& taper : member.tapers) used.insert(taper.section);
        }
        std::vector<Row> rows;
        for (const std::size_t index : used) {
            const Section& section = structure.sections[index];
            if (section.Mp && !section.rigid)
                rows.push_back({section.name, *section.Mp, *section.Mp * wanted_ / collapse.factor(), wanted_});
        }
        return rows;
    }

    const Analysis& analysis_;
    const Units& units_;
    std::vector<NamedCombination> cases_;
    double wanted_;
};

}  // namespace

const std::vector<std::string>& plasticTableNames() {
    static const std::vector<std::string> names{"REPORT", "SUMMARY", "HINGES", "MECHANISM", "MOMENTS", "REQUIRED"};
    return names;
}

Grid plasticTable(const Analysis& analysis, std::size_t table, const std::optional<std::string>& caseName,
                  double wanted) {
    SA_REQUIRE(table < plasticTableNames().size() && wanted > 0);
    const PlasticTables tables(analysis, caseName, wanted);
    constexpr std::array parts{&PlasticTables::summary, &PlasticTables::hinges, &PlasticTables::mechanism,
                               &PlasticTables::moments, &PlasticTables::required};
    return table == 0 ? tables.report() : Grid((tables.*parts[table - 1])());
}

}  // namespace sa
