// SA_SDSOLVE's STEPS: each equation as the textbook has it, with its numbers, before it is collected.

#include <algorithm>
#include <cmath>

#include "cells/problem.h"
#include "cells/text.h"
#include "methods/common/fixed_end_formulas.h"
#include "methods/common/steps.h"
#include "methods/distribution/end_table.h"
#include "methods/distribution/equations.h"
#include "methods/distribution/methods.h"

namespace sa::hand {
namespace {

std::optional<double> fixityOf(const End& end) {
    return end.semiRigid ? end.semiRigid->fixity : std::nullopt;
}

double rigidMoment(const End& end) {
    return end.semiRigid ? end.semiRigid->rigidFem : 0;
}

class SlopeDeflectionSteps {
public:
    SlopeDeflectionSteps(const Structure& structure, const Frame& frame)
        : structure_(structure),
          frame_(frame),
          equations_(frame),
          names_(equations_.names(frame)),
          momentHeading_(heading("Value", "clockwise +", dimension::moment, frame.units)),
          swaysTurning_(frame.ends.size()) {
        for (std::size_t s = 0; s < frame.sways.size(); ++s) {
            for (const std::size_t e : frame.sways[s].turned) swaysTurning_[e].push_back(s);
        }
    }

    Grid write() && {
        writeUnknowns();
        writeFixity();
        writeFixedEndMoments();
        writeMemberEquations();
        writeEndMoments(names_.empty() ? std::vector<double>{} : writeSolution());
        if (frame_.hasAreas) steps_.add({axialStrainNote});
        return steps_.take();
    }

private:
    std::size_t rotations() const { return equations_.joints.size(); }
    std::string momentName(std::size_t e) const { return "M_" + frame_.ends[e].name; }
    double loadMoment(const End& end) const {
        return cleaned(end.fem - end.movementFem, tolerances::cancelled * std::abs(end.fem));
    }

    void writeUnknowns() {
        if (names_.empty()) return;
        steps_.begin({"Unknown", "Meaning (rotations clockwise +)"});
        for (std::size_t k = 0; k < names_.size(); ++k) steps_.add({names_[k], equations_.meaningOf(frame_, k)});
    }

    double rigidityOf(const End& end) const {
        const Section& section = structure_.sections[structure_.members[end.member].section];
        return section.E * section.I.value_or(0);
    }

    void writeFixity() {
        std::vector<Row> rows{{"Semi-rigid member (′ is the far end)", "Formula", "With numbers", "Value"}};
        for (const End& end : frame_.ends) {
            if (!end.semiRigid || !end.semiRigid->fixity) continue;
            const std::string label = "Fixity factor r_" + end.name;
            if (end.semiRigid->spring == 0) {
                rows.push_back({label, "no spring at this end", {}, 1.0});
                continue;
            }
            rows.push_back({label, "1/(1 + 3EI/SL)",
                            phrase("1/(1 + 3 × {}/({} × {}))", figure(rigidityOf(end)), figure(end.semiRigid->spring),
                                   figure(end.length)),
                            *end.semiRigid->fixity});
        }
        for (const End& end : frame_.ends) {
            if (!fixityOf(end)) continue;
            const auto [near, far] = fixityFigures(end);
            rows.push_back({"Stiffness k_" + end.name, "12EIr/(L(4 − rr′))",
                            phrase("12 × {0} × {1}/({2} × (4 − {1} × {3}))", figure(rigidityOf(end)), near,
                                   figure(end.length), far),
                            end.stiffness});
            rows.push_back({"Carry-over factor c_" + end.name, "r′/2", far + "/2", end.carry});
        }
        if (rows.size() > 1) steps_.append(std::move(rows));
    }

    /// Of this end and the far one.
    std::pair<std::string, std::string> fixityFigures(const End& end) const {
        return {figure(fixityOf(end).value_or(1)), figure(fixityOf(frame_.ends[end.far]).value_or(1))};
    }

    Row semiRigidMoment(const End& end) const {
        const auto [near, far] = fixityFigures(end);
        const double couple = end.semiRigid ? end.semiRigid->couple : 0;
        return {
            "FEM_" + end.name,
            phrase("r((4 − r′)F − 2(1 − r′)F′)/(4 − rr′){}", couple == 0 ? "" : " + the couple on this end"),
            phrase("{0} × ((4 − {1}) × {2} − 2 × (1 − {1}) × {3})/(4 − {0} × {1}){4}", near, far,
                   working::factorFigure(rigidMoment(end)), working::factorFigure(rigidMoment(frame_.ends[end.far])),
                   couple == 0 ? "" : " + " + working::factorFigure(couple)),
            loadMoment(end)};
    }

    void writeFixedEndMoments() {
        std::vector<Row> rows{working::fixedEndHeadings(momentHeading_)};
        std::vector<Row> semiRigid;
        for (const End& end : frame_.ends) {
            if (end.overhang || (loadMoment(end) == 0 && rigidMoment(end) == 0 && end.shares.empty())) continue;
            std::vector<MemberLoad> loads;
            loads.reserve(end.shares.size());
            for (const LoadShare& share : end.shares) loads.push_back(share.load);
            const Member& member = structure_.members[end.member];
            if (!fixityOf(end)) {
                rows.push_back(working::fixedEndRow(end.name, structure_, member, end.node, loads, loadMoment(end)));
                continue;
            }
            rows.push_back(working::fixedEndRow(end.name, structure_, member, end.node, loads, rigidMoment(end)));
            rows.back()[0] = phrase("F_{}, if the joints were rigid", end.name);
            semiRigid.push_back(semiRigidMoment(end));
        }
        rows.insert(rows.end(), semiRigid.begin(), semiRigid.end());
        if (rows.size() > 1) steps_.append(std::move(rows));
    }

    /// An unknown, or the figure at which a support holds the joint.
    std::string rotationAt(const End& end) const {
        const Joint& joint = frame_.joints[end.joint];
        return joint.free ? "θ" + joint.name : working::factorFigure(joint.turn);
    }

    /// Δ: how far the far end moves across the member, clockwise about the near one.
    std::string driftOf(std::size_t e) const {
        const End& end = frame_.ends[e];
        const FrameNode& near = frame_.nodes[end.node];
        const FrameNode& far = frame_.nodes[end.farNode];
        working::Expression drift;
        for (const std::size_t s : swaysTurning_[e])
            drift.add(frame_.sways[s].chord[e] * end.length, names_[rotations() + s]);
        const double imposed = cross(far.imposed - near.imposed, far.position - near.position).z / end.length;
        drift.add(cleaned(imposed, tolerances::cancelled * std::max(norm(near.imposed), norm(far.imposed))));
        return drift.text();
    }

    Row memberEquation(std::size_t e) const {
        const End& end = frame_.ends[e];
        if (end.overhang) return {momentName(e) + ", an overhang: by statics", working::signedFigure(end.fem)};
        if (end.member == none) {
            return {momentName(e) + ": kθ", phrase("{} ({} − {})", figure(end.stiffness), rotationAt(end),
                                                   working::factorFigure(-end.fem / end.stiffness))};
        }
        const double rigidity = rigidityOf(end);
        const bool usual =
            !end.semiRigid && end.carry == 0.5 &&
            std::abs(end.stiffness - 4 * rigidity / end.length) <= tolerances::negligible * end.stiffness;
        const std::string fem = working::signedFigure(loadMoment(end));
        const std::string near = rotationAt(end);
        const std::string far = rotationAt(frame_.ends[end.far]);
        const std::string drift = driftOf(e);
        const bool simple = drift.find(' ') == std::string::npos && !drift.starts_with("−");
        const std::string chord = phrase("{}/{}", simple ? drift : "(" + drift + ")", figure(end.length));
        if (usual) {
            return {momentName(e),
                    phrase("{} + (2 × {}/{})(2{}{} + {} − {})", fem, figure(rigidity), figure(end.length),
                           frame_.turns(e) ? "" : " × ", near, far, drift == "0" ? "0" : "3 × " + chord)};
        }
        return {momentName(e) + ", with its own k and c: FEM + k(θnear + cθfar − (1 + c)Δ/L)",
                phrase("{0} + {1} ({2} + {3} × {4} − (1 + {3}) × {5})", fem, figure(end.stiffness), near,
                       working::factorFigure(end.carry), far, chord)};
    }

    void writeMemberEquations() {
        steps_.begin({"Slope-deflection equation", "FEM + (2EI/L)(2θnear + θfar − 3Δ/L)", "Collected"});
        for (std::size_t e = 0; e < frame_.ends.size(); ++e) {
            working::Expression collected;
            collected.add(equations_.moments[e].constant);
            for (const auto& [unknown, coefficient] : equations_.moments[e].terms) {
                collected.add(coefficient, names_[unknown]);
            }
            steps_.add(memberEquation(e)).emplace_back(collected.text());
        }
    }

    /// By virtual work in a unit sway: each member's shear (M + M)/L times its drift, with the loads and springs.
    std::string shearEquation(const Sway& sway) const {
        working::Expression sum;
        for (const std::size_t e : sway.turned) {
            const End& end = frame_.ends[e];
            if (end.far == none || end.far < e) continue;
            sum.add(sway.chord[e] * end.length,
                    phrase("({} + {})/{}", momentName(e), momentName(end.far), figure(end.length)));
        }
        sum.add(-sway.force);
        for (std::size_t s = 0; s < sway.springs.size(); ++s) sum.add(-sway.springs[s], names_[rotations() + s]);
        return sum.text() + " = 0";
    }

    std::vector<double> writeSolution() {
        std::vector<LinearForm> conditions(names_.size());
        steps_.begin({"Equilibrium", "In the end moments", "In the unknowns"});
        for (std::size_t k = 0; k < rotations(); ++k) {
            const Joint& joint = frame_.joints[equations_.joints[k]];
            working::Expression sum;
            for (const std::size_t e : joint.ends) sum.add(1, momentName(e));
            sum.add(-joint.couple);
            conditions[k] = equations_.conditions[k];
            steps_.add(
                {phrase("({}) Joint {}", k + 1, joint.name), sum.text() + " = 0", conditions[k].equation(names_)});
        }
        for (std::size_t k = rotations(); k < names_.size(); ++k) {
            const Sway& sway = frame_.sways[k - rotations()];
            conditions[k].add(-1, equations_.conditions[k]);
            steps_.add(
                {phrase("({}) Shear at {}", k + 1, sway.name), shearEquation(sway), conditions[k].equation(names_)});
        }
        std::optional<working::WorkedSolution> solution = working::solveInSteps(std::move(conditions), names_);
        if (!solution) throw Failure("The equations are too near singular to solve in STEPS. Leave STEPS out.");
        steps_.append(std::move(solution->rows));
        return solution->values;
    }

    void writeEndMoments(const std::vector<double>& unknowns) {
        steps_.begin({"End moment", "With the unknowns put in", momentHeading_});
        const double noise = tolerances::cancelled * frame_.momentScale();
        for (std::size_t e = 0; e < frame_.ends.size(); ++e) {
            const LinearForm& moment = equations_.moments[e];
            steps_.add({momentName(e), moment.substituted(unknowns), cleaned(moment.valueAt(unknowns), noise)});
        }
    }

    const Structure& structure_;
    const Frame& frame_;
    SlopeDeflection equations_;
    std::vector<std::string> names_;
    std::string momentHeading_;
    std::vector<std::vector<std::size_t>> swaysTurning_;  ///< For each end.
    Table steps_{working::showLessWorking};
};

}  // namespace

Grid slopeDeflectionSteps(const Structure& structure, const Frame& frame) {
    return SlopeDeflectionSteps(structure, frame).write();
}

}  // namespace sa::hand
