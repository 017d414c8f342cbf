#include <algorithm>
#include <cmath>

#include "cells/problem.h"
#include "cells/text.h"
#include "methods/distribution/distribution.h"
#include "methods/distribution/end_table.h"
#include "methods/distribution/equations.h"
#include "methods/distribution/methods.h"
#include "methods/distribution/symmetry.h"
#include "tables/table.h"

namespace sa::hand {
namespace {

/// With more sways than this, a stage's holding forces share one row.
constexpr std::size_t mostHoldingRows = 10;

/// A half of the frame or the whole, to be worked in tables of its own.
struct Job {
    Part part;
    Scheme scheme;
    bool sways;
};

Job jobOf(Part part, const MethodOptions& options, bool sways) {
    Scheme scheme(part.frame, options.modified ? pinnedEnds(part.frame) : std::vector<std::size_t>{});
    return {std::move(part), std::move(scheme), sways};
}

std::vector<Job> halvesOf(const Frame& frame, const MethodOptions& options, const Convergence& target) {
    using Half = MethodOptions::Half;
    const Mirror mirror = mirrorOf(frame);
    if (!mirror.flaw.empty()) {
        throw Failure(
            phrase("Half of the structure cannot stand for the whole, since it is not symmetric about a "
                   "vertical axis: {}. Leave the option out.",
                   mirror.flaw));
    }
    const Parity asked = options.half == Half::Antisymmetric ? Parity::Antisymmetric : Parity::Symmetric;
    std::vector<Job> jobs;
    for (const Parity parity : {Parity::Symmetric, Parity::Antisymmetric}) {
        Part half = halfOf(wholeOf(frame), mirror, parity);
        const Convergence own(half.frame);
        const bool needed = largestMagnitude(own.moments) > tolerances::solved * target.size;
        if (needed && parity != asked && options.half != Half::Split) {
            throw Failure(
                phrase("The load is not {}. Use the option HALF, which splits it into a symmetric and an "
                       "antisymmetric part.",
                       asked == Parity::Symmetric ? "symmetric" : "antisymmetric"));
        }
        const bool stands = parity == asked && largestMagnitude(target.moments) <= 2 * tolerances::solved * target.size;
        if (needed || stands) jobs.push_back(jobOf(std::move(half), options, own.sways));
    }
    return jobs;
}

void addTo(std::vector<double>& total, std::span<const double> moments) {
    for (std::size_t e = 0; e < total.size(); ++e)
        total[e] = cleaned(total[e] + moments[e], tolerances::manySteps * std::abs(total[e]));
}

/// The shortest tables that meet the tolerance. A sway's table may need more cycles than its own figures suggest,
/// since the correction magnifies its error.
Schedule scheduleFor(const std::vector<Job>& jobs, const MethodOptions& options, const Convergence& target) {
    Schedule schedule{.oneAtATime = options.oneAtATime.value_or(false), .cycles = options.cycles.value_or(mostCycles)};
    if (!options.tolerance) return schedule;
    schedule.recorded = false;
    schedule.residue = 4 * *options.tolerance;
    for (bool exhausted = false;; schedule.residue /= 4) {
        std::vector<double> total(target.moments.size());
        for (const Job& job : jobs) {
            const Distribution trial(job.part.frame, job.scheme, schedule, job.sways);
            addTo(total, job.part.unfolded(trial.moments));
            exhausted = exhausted || (!options.cycles && trial.cycles() == mostCycles);
        }
        exhausted = exhausted || schedule.residue < tolerances::lastPlace;
        if (target.within(*options.tolerance, total) || (exhausted && options.cycles)) break;
        if (exhausted) {
            throw Failure(
                phrase("Moment distribution does not reach the tolerance on this model within {} cycles. Use "
                       "SA_SDSOLVE, or give the option CYCLES to see the first few.",
                       mostCycles));
        }
    }
    schedule.recorded = true;
    return schedule;
}

/// Writes one job's rows.
class JobWriter {
public:
    JobWriter(const Job& job, EndTable& table) : job_(job), frame_(job.part.frame), table_(table) {}

    /// All but the row that sums the job up.
    void write(const Distribution& work) {
        writeFactors();
        if (frame_.sways.empty()) {
            writeStage(work.held, true);
            return;
        }
        std::vector<std::string> props;
        for (const Sway& sway : frame_.sways) props.push_back(sway.name);
        table_.add(phrase("No sway: held at {}", listed(props, "and", 4)));
        writeStage(work.held, true);
        writeSums(work.held);
        if (work.swayed.empty()) {
            table_.add("The frame does not sway under this load, so no correction is due");
            return;
        }
        for (std::size_t s = 0; s < props.size(); ++s) {
            const std::string unit = unitOf(dimension::length, frame_.units);
            table_.add(phrase("Sway {}: {} by {}{}", s + 1, props[s], figure(arbitrarySway(frame_.sways[s]), 5),
                              unit.empty() ? "" : " " + unit));
            writeStage(work.swayed[s], false);
            writeSums(work.swayed[s]);
        }
        writeCorrection(work);
    }

private:
    void add(std::string label, std::span<const double> values) {
        table_.add(std::move(label), values, job_.part.source);
    }

    void writeFactors() {
        add("Stiffness", job_.scheme.stiffness);
        const auto unusual = [](double carry) { return carry != 0 && carry != 0.5; };
        if (std::any_of(job_.scheme.carry.begin(), job_.scheme.carry.end(), unusual)) {
            add("Carry-over factor", job_.scheme.carry);
        }
        add("DF", job_.scheme.factor);
    }

    void writeStage(const Stage& stage, bool loaded) {
        add("FEM", stage.fem);
        if (loaded && largestMagnitude(frame_.couples()) > 0) {
            const std::span<double> row = table_.add("Joint couple (clockwise +)");
            for (const Joint& joint : frame_.joints) {
                if (joint.couple != 0) row[job_.part.source[joint.ends[0]]] = joint.couple;
            }
        }
        for (const Step& step : stage.steps) {
            std::string label = labelOf(step.kind);
            if (step.joint != none) label += " " + frame_.joints[step.joint].name;
            const std::span<double> row = table_.add(std::move(label));
            for (const auto& [e, moment] : step.moments) row[job_.part.source[e]] = moment;
        }
    }

    void writeSums(const Stage& stage) {
        add("Sum", stage.sums);
        const std::size_t count = stage.holding.size();
        if (count > mostHoldingRows && count <= job_.part.images.size()) {
            table_.add(heading("Holding forces", "along each sway in turn", dimension::force, frame_.units),
                       stage.holding);
            return;
        }
        for (std::size_t s = 0; s < count; ++s) {
            table_.add(heading("Holding force at " + frame_.sways[s].name, "", dimension::force, frame_.units))[0] =
                stage.holding[s];
        }
    }

    void writeCorrection(const Distribution& work) {
        const std::size_t count = work.swayed.size();
        table_.add("Correction: the forces must cancel");
        std::vector<std::string> names;
        for (std::size_t s = 0; s < count; ++s) names.push_back(phrase("c{}", s + 1));
        for (std::size_t prop = 0; prop < count && count <= mostHoldingRows; ++prop) {
            LinearForm force{work.held.holding[prop]};
            for (std::size_t s = 0; s < count; ++s) force.add(work.swayed[s].holding[prop], {0, {{s, 1}}});
            table_.add(phrase("At {}: {} = 0", frame_.sways[prop].name, force.written(names)));
        }
        for (std::size_t s = 0; s < count; ++s) table_.add("Correction factor " + names[s])[0] = work.factors[s];
        add("No-sway moments", work.held.sums);
        for (std::size_t s = 0; s < count; ++s) {
            std::vector<double> scaled = work.swayed[s].sums;
            scaleBy(scaled, work.factors[s]);
            add(phrase("Sway {0} × c{0}", s + 1), scaled);
        }
    }

    const Job& job_;
    const Frame& frame_;
    EndTable& table_;
};

}  // namespace

Grid momentDistributionTable(const Frame& frame, const MethodOptions& options) {
    const Convergence target(frame);
    std::vector<Job> jobs;
    if (options.half == MethodOptions::Half::No) {
        jobs.push_back(jobOf(wholeOf(frame), options, target.sways));
    } else {
        jobs = halvesOf(frame, options, target);
    }
    const Schedule schedule = scheduleFor(jobs, options, target);

    constexpr const char* mend = "Ask for fewer CYCLES or a wider TOLERANCE, leave out SEQUENTIAL, or use SA_SDSOLVE.";
    EndTable table(frame, mend);
    std::vector<double> total(frame.ends.size());
    for (const Job& job : jobs) {
        Schedule counting = schedule;
        counting.recorded = false;
        // Before the steps are recorded, since they take memory in proportion to the table.
        const auto cycles =
            static_cast<std::size_t>(Distribution(job.part.frame, job.scheme, counting, job.sways).cycles());
        requireTableFits(cycles * (job.sways ? job.part.sways.size() + 1 : 1), frame.ends.size(), mend);

        const char* parity = job.part.parity == Parity::Symmetric ? "Symmetric" : "Antisymmetric";
        if (job.part.parity != Parity::None) {
            table.add(phrase("{} {}: the left half", parity, jobs.size() > 1 ? "part of the load" : "load"));
        }
        const Distribution work(job.part.frame, job.scheme, schedule, job.sways);
        JobWriter(job, table).write(work);
        const std::vector<double> moments = job.part.unfolded(work.moments);
        if (jobs.size() > 1) table.add(phrase("{} part, both halves", parity), moments);
        addTo(total, moments);
    }
    if (options.cycles) {
        table.add("Note: the final moments are " + distanceText(largestDifference(total, target.moments), target.size));
    }
    table.add("Final", total);
    return table.take();
}

}  // namespace sa::hand
