#include <cmath>

#include "cells/text.h"
#include "methods/distribution/end_table.h"
#include "methods/distribution/equations.h"
#include "methods/distribution/methods.h"
#include "tables/table.h"

namespace sa::hand {
namespace {

class SlopeDeflectionWriter {
public:
    explicit SlopeDeflectionWriter(const Frame& frame)
        : frame_(frame), equations_(frame), unknownNames_(equations_.names(frame)) {
        for (const End& end : frame.ends) momentNames_.push_back("M_" + end.name);
        momentNames_.insert(momentNames_.end(), unknownNames_.begin() + rotations(), unknownNames_.end());
    }

    void writeEquations() {
        Row headings{"Equation (clockwise +)", "Constant"};
        headings.insert(headings.end(), unknownNames_.begin(), unknownNames_.end());
        table_.begin(std::move(headings), frame_.ends.size() + 2 * unknownNames_.size());
        for (std::size_t e = 0; e < frame_.ends.size(); ++e) {
            const LinearForm& moment = equations_.moments[e];
            addEquation(phrase("{} = {}{}", momentNames_[e], moment.written(unknownNames_),
                               frame_.ends[e].overhang ? ", by statics" : ""),
                        moment);
        }
        for (std::size_t k = 0; k < rotations(); ++k) {
            const Joint& joint = frame_.joints[equations_.joints[k]];
            LinearForm balance{-joint.couple};
            for (const std::size_t e : joint.ends) balance.terms[e] = 1;
            addCondition("Joint " + joint.name, balance, k);
        }
        for (std::size_t s = 0; s < frame_.sways.size(); ++s) {
            const Sway& sway = frame_.sways[s];
            LinearForm holding{sway.force};
            for (const std::size_t e : sway.turned) holding.terms[e] = -sway.chord[e];
            for (std::size_t t = 0; t < sway.springs.size(); ++t) {
                if (sway.springs[t] != 0) holding.terms[frame_.ends.size() + t] = sway.springs[t];
            }
            addCondition("Shear at " + sway.name, holding, rotations() + s);
        }
    }

    void writeUnknowns() {
        table_.begin({"Unknown", "Value (rotations clockwise +)", "Meaning"});
        for (std::size_t k = 0; k < unknownNames_.size(); ++k) {
            table_.add({unknownNames_[k], equations_.unknowns[k], equations_.meaningOf(frame_, k)});
        }
    }

    void writeMoments() {
        table_.begin({"End", heading("Moment", "clockwise +", dimension::moment, frame_.units), "FEM", "From rotations",
                      "From sways"});
        const std::vector<double> moments = equations_.endMoments();
        const double noise = tolerances::cancelled * std::max(largestMagnitude(moments), frame_.momentScale());
        for (std::size_t e = 0; e < moments.size(); ++e) {
            std::array<double, 2> parts{};
            for (const auto& [unknown, coefficient] : equations_.moments[e].terms) {
                parts[unknown < rotations() ? 0 : 1] += coefficient * equations_.unknowns[unknown];
            }
            table_.add({frame_.ends[e].name, cleaned(moments[e], noise), frame_.ends[e].fem, cleaned(parts[0], noise),
                        cleaned(parts[1], noise)});
        }
    }

    Grid take() {
        if (frame_.hasAreas) table_.add({axialStrainNote});
        Grid grid = table_.take();
        for (const auto& [row, expression] : equationRows_) {
            for (std::size_t k = 0; k < unknownNames_.size(); ++k) grid(row, 2 + k) = 0.0;
            for (const auto& [unknown, coefficient] : expression->terms) grid(row, 2 + unknown) = coefficient;
        }
        return grid;
    }

private:
    std::size_t rotations() const { return equations_.joints.size(); }

    void addEquation(const std::string& text, const LinearForm& expression) {
        equationRows_.emplace_back(table_.size(), &expression);
        table_.add({text, expression.constant});
    }

    /// First in the end moments, then in the unknowns.
    void addCondition(const std::string& name, const LinearForm& inMoments, std::size_t unknown) {
        const LinearForm& condition = equations_.conditions[unknown];
        table_.add({phrase("{}: {} = 0", name, inMoments.written(momentNames_))});
        addEquation(phrase("so {} = 0", condition.written(unknownNames_)), condition);
    }

    const Frame& frame_;
    SlopeDeflection equations_;
    std::vector<std::string> unknownNames_;
    std::vector<std::string> momentNames_;  ///< The end moments, then the sways, which springs bring in.
    /// Their coefficients are most of the table, so they go straight into the finished grid.
    std::vector<std::pair<std::size_t, const LinearForm*>> equationRows_;
    Table table_{"Ask for UNKNOWNS or MOMENTS alone."};
};

}  // namespace

Grid slopeDeflectionTable(const Frame& frame, SlopeDeflectionTable which) {
    SlopeDeflectionWriter writer(frame);
    const auto wants = [&](SlopeDeflectionTable table) { return which == table || which == SlopeDeflectionTable::All; };
    if (wants(SlopeDeflectionTable::Equations)) writer.writeEquations();
    if (wants(SlopeDeflectionTable::Unknowns)) writer.writeUnknowns();
    if (wants(SlopeDeflectionTable::Moments)) writer.writeMoments();
    return writer.take();
}

}  // namespace sa::hand
