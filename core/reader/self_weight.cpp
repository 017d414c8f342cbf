#include <algorithm>

#include "reader/rows.h"

namespace sa::reader {
namespace {

constexpr Vector3 down{0, -1, 0};

/// Spells self-weight out as loads, and notes what has no WEIGHT.
class Weighing {
public:
    Weighing(Draft& draft, double factor, int row)
        : draft_(draft),
          structure_(draft.structure()),
          loading_(draft.loadCase().loading),
          factor_(factor),
          row_(row),
          noted_(structure_.sections.size()) {}

    void run() {
        for (std::size_t k = 0; k < structure_.members.size(); ++k) weighMember(k);
        for (std::size_t k = 0; k < structure_.plates.size(); ++k) {
            const double weight = weightOf(structure_.plates[k].section);
            if (weight == 0) continue;
            loading_.onPlates.push_back({k, PlateLoad::Kind::Body, 0, down, weight, weight, row_});
        }
        for (std::size_t k = 0; k < draft_.model.cables.size(); ++k) {
            const Cable& cable = draft_.model.cables[k];
            if (!draft_.cableWeights[k]) weightless_.push_back(cable.name);
            const double weight = factor_ * draft_.cableWeights[k].value_or(0);
            add(loading_.onCables, k, 0, cable.span, weight, weight);
        }
    }

    const std::vector<std::string>& weightless() const { return weightless_; }

private:
    double weightOf(std::size_t index) {
        if (index == none) return 0;
        const Section& section = structure_.sections[index];
        if (!section.weight && !noted_[index]) weightless_.push_back(section.name);
        noted_[index] = true;
        return factor_ * section.weight.value_or(0);
    }

    void add(std::vector<MemberLoad>& loads, std::size_t member, double a, double b, double atA, double atB) const {
        if (!(b > a) || (atA == 0 && atB == 0)) return;
        loads.push_back(
            {member, MemberLoad::Kind::Distributed, down, false, MemberLoad::Measure::Length, atA, atB, a, b, row_});
    }

    void weighMember(std::size_t index) {
        const Member& member = structure_.members[index];
        const double own = weightOf(member.section);
        double x = 0;
        double reached = own;
        bool beyondTaper = false;
        for (const Taper& taper : member.tapers) {
            const bool forwards = taper.a < taper.b;
            const double other = weightOf(taper.section);
            const double between = beyondTaper ? reached : forwards ? own : other;
            add(loading_.onMembers, index, x, std::min(taper.a, taper.b), between, between);
            x = std::max(taper.a, taper.b);
            reached = forwards ? other : own;
            add(loading_.onMembers, index, std::min(taper.a, taper.b), x, forwards ? own : other, reached);
            beyondTaper = forwards;
        }
        add(loading_.onMembers, index, x, member.span, reached, reached);
    }

    Draft& draft_;
    const Structure& structure_;
    Loading& loading_;
    double factor_;
    int row_;
    std::vector<bool> noted_;
    std::vector<std::string> weightless_;
};

}  // namespace

void readSelfWeight(Draft& draft, Fields& row) {
    const double factor = row.numberOr(1, "the factor", quantity::ratio);
    const Structure& structure = draft.structure();
    std::size_t parts = structure.plates.size() + structure.sections.size() + draft.model.cables.size();
    for (const Member& member : structure.members) parts += 1 + 2 * member.tapers.size();
    if (row.failed() || !draft.maySpread(parts, row.row())) return;

    Weighing weighing(draft, factor, row.row());
    weighing.run();
    const std::vector<std::string>& weightless = weighing.weightless();
    if (weightless.empty()) return;
    draft.report.error(row.row(), 0,
                       phrase("SELFWEIGHT needs the WEIGHT of {}. Add a row such as PROPERTY, {}, WEIGHT, value; give "
                              "WEIGHT 0 to what should weigh nothing.",
                              listed(weightless), weightless.front()));
}

}  // namespace sa::reader
