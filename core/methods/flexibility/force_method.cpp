#include "methods/flexibility/force_method.h"

#include <algorithm>

#include "cells/text.h"
#include "methods/common/skeleton.h"
#include "methods/common/steps.h"
#include "methods/flexibility/force_solution.h"

namespace sa::working {
namespace {

class Writer {
public:
    Writer(const Model& model, const ForceSolution& solution)
        : model_(model),
          space_(solution.space),
          released_(solution.released),
          solved_(solution.solved),
          finalNoise_(solution.noise) {}

    Grid write() && {
        writeRedundants();
        if (!released_.redundants.empty()) {
            writeReleased();
            writeMatrix();
            writeEquations();
            writeValues();
        }
        writeFinal();
        return steps_.take();
    }

private:
    std::string labelOf(const Force& force) const { return headingOf(space_, force, model_.units); }

    double finalValue(const Force& force) const {
        return cleaned(space_.valueOf(force, solved_.forces), finalNoise_ * space_.arm(force.freedom));
    }

    std::string definitionOf(std::size_t redundant) const {
        return phrase("{} = {}", redundantName(redundant), labelOf(released_.redundants[redundant]));
    }

    void writeRedundants() {
        steps_.begin({"Redundant", "Chosen"});
        if (released_.redundants.empty()) steps_.add({"None: statically determinate"});
        for (std::size_t k = 0; k < released_.redundants.size(); ++k) {
            steps_.add({definitionOf(k), k < released_.chosenCount ? "by you" : "for you"});
        }
    }

    /// What weighs a product of forces in the sums of virtual work.
    Cell complianceFor(const Force& force) const {
        if (force.isReaction) {
            const double compliance = space_.restraints()[force.index].compliance;
            return compliance == 0 ? Cell() : Cell(compliance);
        }
        const Member& member = space_.structure().members[force.index];
        if (!member.isPrismatic()) return "integrated";
        if (force.freedom == DY || force.freedom == DZ) return {};
        return member.span * space_.rod(force.index).compliance(0)[force.freedom];
    }

    /// The reactions, and for each member enough to draw its diagrams.
    std::vector<Force> shownForces() const {
        const Structure& structure = space_.structure();
        std::vector<Force> forces;
        for (std::size_t r = 0; r < space_.restraints().size(); ++r) forces.push_back(space_.reaction(r));
        for (std::size_t m = 0; m < structure.members.size(); ++m) {
            for (const Freedom freedom : structure.freedoms()) {
                if (freedom != DX && isTrussBar(structure, structure.members[m])) break;
                forces.push_back(space_.atEnd(m, Along(freedom), false));
                if (freedom > RX) forces.push_back(space_.atEnd(m, Along(freedom), true));
            }
        }
        return forces;
    }

    void writeReleased() {
        Row headings{"Released structure", "L/AE, L/EI or 1/k", "Under the loads"};
        std::vector<std::pair<const ForceState*, double>> states{
            {&released_.primary, std::max(finalNoise_, Noise::share * space_.sizeOf(released_.primary))}};
        for (std::size_t k = 0; k < released_.units.size(); ++k) {
            headings.emplace_back(redundantName(k) + " = 1");
            states.emplace_back(&released_.units[k], unitStateRoundOff * space_.sizeOf(released_.units[k]));
        }
        steps_.begin(std::move(headings));
        const auto write = [&](const Force& force, Cell compliance) {
            Row row{labelOf(force), std::move(compliance)};
            for (const auto& [state, noise] : states) {
                row.emplace_back(cleaned(space_.valueOf(force, *state), noise * space_.arm(force.freedom)));
            }
            steps_.add(std::move(row));
        };
        for (const Force& force : shownForces()) write(force, complianceFor(force));
        for (const JointSpring& joint : space_.joints()) write(joint.moment, joint.compliance);
    }

    void writeMatrix() {
        const std::vector<ReleaseDisplacement>& atReleases = solved_.atReleases;
        std::vector<double ReleaseDisplacement::*> parts;
        Row headings{"Movement at the release of"};
        for (std::size_t k = 0; k < atReleases.size(); ++k) headings.emplace_back("f: " + redundantName(k) + " = 1");
        const auto offer = [&](const char* name, double ReleaseDisplacement::*part) {
            const bool occurs = std::any_of(atReleases.begin(), atReleases.end(),
                                            [&](const ReleaseDisplacement& atRelease) { return atRelease.*part != 0; });
            if (!occurs && part != &ReleaseDisplacement::loads) return;
            headings.emplace_back(name);
            parts.push_back(part);
        };
        offer("Δ: loads", &ReleaseDisplacement::loads);
        offer("Δ: temperature", &ReleaseDisplacement::temperature);
        offer("Δ: lack of fit", &ReleaseDisplacement::misfit);
        offer("Δ: settlement", &ReleaseDisplacement::settlement);
        offer("Required", &ReleaseDisplacement::required);
        steps_.begin(std::move(headings));
        for (std::size_t r = 0; r < atReleases.size(); ++r) {
            Row row{
                heading(redundantName(r), "", displacementDimension(released_.redundants[r].freedom), model_.units)};
            for (std::size_t c = 0; c < atReleases.size(); ++c) row.emplace_back(solved_.flexibility(r, c));
            for (double ReleaseDisplacement::*part : parts) row.emplace_back(atReleases[r].*part);
            steps_.add(std::move(row));
        }
    }

    void writeEquations() {
        steps_.begin({"Compatibility: Σ f X + Δ", "Required"});
        for (std::size_t r = 0; r < solved_.equations.size(); ++r) {
            const Compatibility::Equation& equation = solved_.equations[r];
            Expression sum;
            for (std::size_t c = 0; c < equation.coefficients.size(); ++c)
                sum.add(equation.coefficients[c], redundantName(c));
            sum.add(equation.constant);
            steps_.add({phrase("At {}: {} = {}{}", redundantName(r), sum.text(), signedFigure(equation.side),
                               equation.limiting ? " (∫nN dx of inextensible members)" : ""),
                        equation.side});
        }
    }

    void writeValues() {
        steps_.begin({"Solution", "Value"});
        for (std::size_t k = 0; k < solved_.values.size(); ++k) {
            const Force& force = released_.redundants[k];
            steps_.add({definitionOf(k), cleaned(solved_.values[k], finalNoise_ * space_.arm(force.freedom))});
        }
    }

    void writeFinal() {
        steps_.begin({"Final reactions", "Value"});
        for (std::size_t r = 0; r < space_.restraints().size(); ++r) {
            steps_.add({labelOf(space_.reaction(r)), finalValue(space_.reaction(r))});
        }
        const Structure& structure = space_.structure();
        const bool axialOnly =
            std::all_of(structure.members.begin(), structure.members.end(), [&](const Member& member) {
                return isTrussBar(structure, member) &&
                       loadsWhere(space_.loads().onMembers[&member - structure.members.data()], isForce).empty();
            });
        const auto forcesOf = [&](std::size_t m) {
            std::vector<Force> forces;
            for (const bool endJ : {false, true}) {
                for (const Freedom freedom : structure.freedoms())
                    forces.push_back(space_.atEnd(m, Along(freedom), endJ));
            }
            if (axialOnly) forces.resize(1);
            return forces;
        };
        Row headings{"Final forces"};
        for (const Force& force : forcesOf(0)) {
            const std::string name = phrase("{}{}", forceName(force.freedom),
                                            axialOnly      ? ""
                                            : force.x == 0 ? "i"
                                                           : "j");
            headings.emplace_back(heading(name, senseOf(space_, force), forceDimension(force.freedom), model_.units));
        }
        steps_.begin(std::move(headings));
        for (std::size_t m = 0; m < structure.members.size(); ++m) {
            Row row{structure.members[m].name};
            for (const Force& force : forcesOf(m)) row.emplace_back(finalValue(force));
            steps_.add(std::move(row));
        }
    }

    const Model& model_;
    const ForceSpace& space_;
    const ReleasedStructure& released_;
    const Compatibility& solved_;
    double finalNoise_;  ///< Of a force.
    Table steps_{showLessWorking};
};

}  // namespace

Grid forceMethodTable(const Analysis& analysis, const Combination& combination, const Grid& redundants) {
    return Writer(analysis.model(), ForceSolution(analysis, combination, redundants, forceMethodScope)).write();
}

}  // namespace sa::working
