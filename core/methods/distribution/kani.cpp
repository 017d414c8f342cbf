#include <algorithm>
#include <cmath>

#include "cells/problem.h"
#include "cells/text.h"
#include "methods/distribution/end_table.h"
#include "methods/distribution/methods.h"
#include "methods/distribution/scheme.h"

// Kani's iteration. An end moment is FEM + 2 M′near + M′far + M″, with rotation contributions M′ and displacement
// contributions M″; for a member that is not prismatic, M′far is weighted by twice its carry-over factor.
// Thadani, "Solution of complex multi-storeyed structures", The Structural Engineer 37(6), 1959, derives it.

namespace sa::hand {
namespace {

/// The end of a member that turns when a storey sways.
struct Column {
    std::size_t end = 0;
    double ratio = 0;   ///< The reference column's height over this one's.
    double factor = 0;  ///< The displacement factor.
    double contribution = 0;
};

struct StoreySway {
    std::size_t reference = 0;
    /// A third of the storey's shear times the reference height, with the fixed-end moments' share.
    double moment = 0;
    std::vector<Column> columns;
    double sum = 0;  ///< What the displacement factors multiplied in the last cycle.
};

class Kani {
public:
    Kani(const Frame& frame, const MethodOptions& options, bool sways, bool inSteps)
        : frame_(frame),
          inSteps_(inSteps),
          scheme_(frame, options.modified ? pinnedEnds(frame) : std::vector<std::size_t>{}),
          fem_(withPinsReleased(frame, scheme_, frame.fixedEndMoments(), frame.couples())),
          factors_(fem_.size()),
          rotation_(fem_.size()),
          displacement_(fem_.size()),
          jointSums_(frame.joints.size()),
          noise_(tolerances::manySteps * frame.momentScale()) {
        for (std::size_t e = 0; e < fem_.size(); ++e) factors_[e] = scheme_.pinned[e] ? 0 : -scheme_.factor[e] / 2;
        const std::vector<double> couples = frame.couples();
        for (std::size_t j = 0; j < frame.joints.size(); ++j) {
            const std::vector<std::size_t>& ends = frame.joints[j].ends;
            if (std::all_of(ends.begin(), ends.end(), [&](std::size_t e) { return factors_[e] == 0; })) continue;
            restraints_.emplace_back(j, unbalanceOf(frame, j, fem_, couples));
        }
        if (!sways) return;
        for (const Storey& storey : storeysOf(frame)) addStorey(storey);
    }

    bool iterates() const { return !restraints_.empty() || !storeys_.empty(); }

    void writeHead(EndTable& table) const {
        const bool releases = inSteps_ && !scheme_.pins.empty();
        if (inSteps_ && frame_.hasSemiRigidEnds()) writeFixity(table);
        if (releases) writeLockedStiffness(table);
        table.add("Stiffness", scheme_.stiffness);
        if (frame_.hasSemiRigidEnds()) table.add("Carry-over factor", scheme_.carry);
        table.add("Rotation factor", factors_);
        writeDisplacementFactors(table);
        if (releases) writeRelease(table);
        table.add(femLabel(), fem_);
        if (!restraints_.empty()) {
            const std::span<double> row = table.add("Restraint moment");
            for (const auto& [j, moment] : restraints_) row[frame_.joints[j].ends[0]] = moment;
        }
        if (storeys_.empty()) return;
        const std::span<double> row = table.add("Storey moment");
        for (const StoreySway& storey : storeys_) row[storey.reference] = storey.moment;
    }

    void cycle() {
        for (const auto& [j, restraint] : restraints_) {
            double sum = restraint;
            for (const std::size_t e : frame_.joints[j].ends) sum += fromFarEnd(e) + displacement_[e];
            jointSums_[j] = sum;
            for (const std::size_t e : frame_.joints[j].ends) rotation_[e] = cleaned(factors_[e] * sum, noise_);
        }
        for (StoreySway& storey : storeys_) {
            double sum = storey.moment;
            for (const Column& column : storey.columns) {
                const std::size_t e = column.end;
                // The last term is from other storeys, where a member spans several or is a rafter.
                sum += column.ratio * (2 * rotation_[e] + fromFarEnd(e) + (displacement_[e] - column.contribution)) / 3;
            }
            storey.sum = sum;
            for (Column& column : storey.columns) {
                displacement_[column.end] += column.factor * sum - column.contribution;
                column.contribution = column.factor * sum;
            }
        }
    }

    void writeCycle(int number, EndTable& table) const {
        if (inSteps_ && !restraints_.empty()) {
            const std::span<double> row =
                table.add(storeys_.empty() ? "Restraint and far ends" : "Restraint, far ends and sway");
            for (const auto& [j, moment] : restraints_) row[frame_.joints[j].ends[0]] = cleaned(jointSums_[j], noise_);
        }
        if (!restraints_.empty()) {
            const std::span<double> row = table.add(phrase("Rotation contribution {}", number));
            for (std::size_t e = 0; e < fem_.size(); ++e) {
                if (factors_[e] != 0) row[e] = rotation_[e];
            }
        }
        if (storeys_.empty()) return;
        if (inSteps_) {
            const std::span<double> sums = table.add("Storey moment and column ends");
            for (const StoreySway& storey : storeys_) sums[storey.reference] = cleaned(storey.sum, noise_);
        }
        const std::span<double> row = table.add(phrase("Displacement contribution {}", number));
        for (const StoreySway& storey : storeys_) {
            for (const Column& column : storey.columns) row[column.end] = cleaned(displacement_[column.end], noise_);
        }
    }

    void writeTerms(EndTable& table) const {
        std::vector<double> near;
        std::vector<double> far;
        std::vector<double> displacement;
        for (std::size_t e = 0; e < fem_.size(); ++e) {
            near.push_back(2 * rotation_[e]);
            far.push_back(fromFarEnd(e));
            displacement.push_back(cleaned(displacement_[e], noise_));
        }
        if (inSteps_) table.add(femLabel(), fem_);
        table.add("2 × near end's contribution", near);
        table.add("Far end's contribution", far);
        if (!storeys_.empty()) table.add("Displacement contribution", displacement);
    }

    std::vector<double> moments() const {
        std::vector<double> sums;
        for (std::size_t e = 0; e < fem_.size(); ++e) {
            sums.push_back(cleaned(fem_[e] + 2 * rotation_[e] + fromFarEnd(e) + displacement_[e], noise_));
        }
        return sums;
    }

private:
    std::string femLabel() const { return inSteps_ && !scheme_.pins.empty() ? "Modified FEM" : "FEM"; }

    void writeFixity(EndTable& table) const {
        const auto hasFixity = [](const End& end) { return end.semiRigid && end.semiRigid->fixity; };
        if (std::none_of(frame_.ends.begin(), frame_.ends.end(), hasFixity)) return;
        const std::span<double> row = table.add("Fixity factor r = 1/(1 + 3EI/SL)");
        for (std::size_t e = 0; e < fem_.size(); ++e) {
            const std::optional<SemiRigidity>& joint = frame_.ends[e].semiRigid;
            if (joint && joint->fixity) row[e] = *joint->fixity;
        }
        table.add("Note: with r′ at the far end, the stiffness is 12EIr/(L(4 − rr′)) and the carry-over factor r′/2");
    }

    void writeLockedStiffness(EndTable& table) const {
        const Scheme locked(frame_, {});
        table.add("Stiffness, far end fixed", locked.stiffness);
        const std::span<double> row = table.add("× for a pinned far end");
        for (const std::size_t pin : scheme_.pins) {
            const std::size_t far = frame_.ends[pin].far;
            if (locked.stiffness[far] != 0) row[far] = scheme_.stiffness[far] / locked.stiffness[far];
        }
    }

    /// Nothing is carried over to a pin, so an end's change is either its release or a carry-over.
    void writeRelease(EndTable& table) const {
        const std::vector<double> locked = frame_.fixedEndMoments();
        table.add("FEM, all ends fixed", locked);
        const std::span<double> released = table.add("Release the pinned ends");
        for (const std::size_t pin : scheme_.pins) released[pin] = fem_[pin] - locked[pin];
        const std::span<double> carried = table.add("Carry-over");
        for (const std::size_t pin : scheme_.pins) {
            const std::size_t far = frame_.ends[pin].far;
            if (!scheme_.pinned[far]) carried[far] = fem_[far] - locked[far];
        }
    }

    double fromFarEnd(std::size_t e) const {
        const std::size_t far = frame_.ends[e].far;
        return far == none ? 0 : 2 * scheme_.carry[far] * rotation_[far];
    }

    void addStorey(const Storey& storey) {
        std::vector<double> locked(fem_.size());
        for (const auto& [e, chord] : storey.chords.terms) locked[e] = frame_.ends[e].swayMoment(chord);
        const std::vector<double> moments = withPinsReleased(frame_, scheme_, std::move(locked), {});
        StoreySway added{storey.end};
        for (std::size_t s = 0; s < storey.amounts.size(); ++s)
            added.moment -= storey.amounts[s] * frame_.sways[s].force / 3;
        double stiffness = 0;
        for (const auto& [e, chord] : storey.chords.terms) {
            if (std::abs(chord) <= tolerances::cancelled) continue;
            added.moment += chord * fem_[e] / 3;
            stiffness -= chord * moments[e];
            added.columns.push_back({e, chord, 3 * moments[e]});
        }
        if (stiffness <= 0) return;
        added.moment = cleaned(added.moment, noise_);
        for (Column& column : added.columns) column.factor = column.factor / stiffness + 0.0;
        storeys_.push_back(std::move(added));
    }

    /// In one row, unless a member belongs to several storeys.
    void writeDisplacementFactors(EndTable& table) const {
        std::vector<int> uses(fem_.size());
        bool shared = false;
        bool unequal = false;
        for (const StoreySway& storey : storeys_) {
            for (const Column& column : storey.columns) {
                shared = ++uses[column.end] > 1 || shared;
                unequal = unequal || std::abs(column.ratio - 1) > tolerances::negligible;
            }
        }
        const auto write = [&](std::string_view label, double Column::*value) {
            std::span<double> row;
            for (std::size_t s = 0; s < storeys_.size(); ++s) {
                if (shared || s == 0)
                    row = table.add(shared ? phrase("{}, sway {}", label, s + 1) : std::string(label));
                for (const Column& column : storeys_[s].columns) row[column.end] = column.*value;
            }
        };
        if (unequal) write("Height factor", &Column::ratio);
        write("Displacement factor", &Column::factor);
    }

    const Frame& frame_;
    bool inSteps_;
    Scheme scheme_;
    std::vector<double> fem_;
    std::vector<double> factors_;
    std::vector<double> rotation_;
    std::vector<double> displacement_;
    std::vector<double> jointSums_;  ///< What the rotation factors multiplied in the last cycle.
    double noise_;
    std::vector<std::pair<std::size_t, double>> restraints_;  ///< By joint.
    std::vector<StoreySway> storeys_;
};

void requireKaniApplies(const Frame& frame, const MethodOptions& options) {
    if (options.half != MethodOptions::Half::No || options.oneAtATime == false) {
        throw Failure(
            "Kani's method takes the whole structure, one joint at a time. Its options are FULL, CYCLES and "
            "TOLERANCE; for the others use SA_MOMENTDIST.");
    }
    for (const Sway& sway : frame.sways) {
        if (largestMagnitude(sway.springs) == 0) continue;
        throw Failure(
            phrase("A spring resists the sway of {}, and Kani's displacement factors share a storey's shear "
                   "among members only. Use SA_MOMENTDIST or SA_SDSOLVE.",
                   sway.name));
    }
}

}  // namespace

Grid kaniTable(const Frame& frame, const MethodOptions& options, bool inSteps) {
    requireKaniApplies(frame, options);
    const Convergence target(frame);
    Kani kani(frame, options, target.sways, inSteps);
    EndTable table(frame, "Ask for fewer CYCLES or a wider TOLERANCE, or use SA_SDSOLVE.");
    if (!frame.sways.empty() && !target.sways) table.add("Note: the frame does not sway under this load");
    kani.writeHead(table);

    const double tolerance = options.tolerance.value_or(tolerances::oneStep);
    for (int cycle = 1; kani.iterates(); ++cycle) {
        kani.cycle();
        kani.writeCycle(cycle, table);
        if (cycle == options.cycles || target.within(tolerance, kani.moments())) break;
        if (cycle < mostCycles) continue;
        throw Failure(
            phrase("Kani's iteration does not reach the tolerance on this model within {} cycles, as happens "
                   "where joints can move far against little stiffness. Use SA_MOMENTDIST or SA_SDSOLVE.",
                   mostCycles));
    }
    const std::vector<double> moments = kani.moments();
    kani.writeTerms(table);
    if (options.cycles) {
        table.add("Note: the final moments are " +
                  distanceText(largestDifference(moments, target.moments), target.size));
    }
    table.add("Final", moments);
    return table.take();
}

}  // namespace sa::hand
