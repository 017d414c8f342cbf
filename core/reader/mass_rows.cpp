#include <algorithm>
#include <utility>

#include "reader/rows.h"

namespace sa::reader {
namespace {

/// The cases that one is made of, itself included. Each comes after all its parts.
void listParts(const std::vector<Case>& cases, std::size_t index, std::vector<bool>& seen,
               std::vector<std::size_t>& parts) {
    if (seen[index]) return;
    seen[index] = true;
    for (const CaseTerm& term : cases[index].terms) listParts(cases, term.index, seen, parts);
    parts.push_back(index);
}

/// The same cases, each with its factor in the whole.
std::vector<CaseTerm> factoredParts(const std::vector<Case>& cases, std::size_t whole) {
    std::vector<bool> seen(cases.size());
    std::vector<std::size_t> order;
    listParts(cases, whole, seen, order);
    std::vector<double> factors(cases.size());
    factors[whole] = 1;
    std::vector<CaseTerm> parts;
    for (auto index = order.rbegin(); index != order.rend(); ++index) {
        for (const CaseTerm& term : cases[*index].terms) factors[term.index] += factors[*index] * term.factor;
        if (factors[*index] != 0) parts.push_back({factors[*index], *index});
    }
    return parts;
}

/// What the loads of one MASSCASE row are like.
struct LoadSurvey {
    bool anyDown = false;
    int upwardRow = 0;
    int doubledRow = 0;  ///< A SELFWEIGHT row that weighs a section which has a MASS.
    std::string doubledSection;

    void see(double upwards, int row) {
        anyDown = anyDown || upwards < 0;
        if (upwards > 0 && upwardRow == 0) upwardRow = row;
    }

    void add(const Structure& structure, double factor, const Loading& loading, std::span<const int> selfWeightRows) {
        const auto seeOn = [&](std::size_t section, double up, double value, double endValue, int row) {
            for (const double each : {value, endValue}) see(factor * up * each, row);
            const bool weighs =
                factor * up * value < 0 && std::binary_search(selfWeightRows.begin(), selfWeightRows.end(), row);
            if (!weighs || doubledRow != 0 || structure.sections[section].mass.value_or(0) == 0) return;
            doubledRow = row;
            doubledSection = structure.sections[section].name;
        };
        for (const NodeLoad& load : loading.onNodes) see(factor * load.value[DY], load.row);
        for (const MemberLoad& load : loading.onMembers) {
            if (load.prestress || (load.kind != MemberLoad::Kind::Point && load.kind != MemberLoad::Kind::Distributed))
                continue;
            const Member& member = structure.members[load.member];
            const double up = (load.local ? structure.chordAxes(member).toGlobal(load.direction) : load.direction).y;
            seeOn(member.section, up, load.value, load.endValue, load.row);
        }
        for (const PlateLoad& load : loading.onPlates)
            seeOn(structure.plates[load.plate].section, load.direction.y, load.value, load.endValue, load.row);
    }
};

void warnOfLoads(Draft& draft, const MassCase& mass, const LoadSurvey& survey) {
    const std::string& name = draft.model.cases[mass.index].name;
    if (!survey.anyDown) {
        draft.report.warn(mass.row, 0,
                          phrase("Case {} has no downward load, so this row adds no mass. Name another case.", name));
    } else if (survey.upwardRow != 0) {
        draft.report.warn(
            mass.row, 0,
            phrase("The load of row {} acts upwards in case {}. It is no mass, and takes none away. To take "
                   "some away, make the downward loads smaller.",
                   survey.upwardRow, name));
    }
    if (survey.doubledRow == 0) return;
    draft.report.warn(
        mass.row, 0,
        phrase("Self-weight counts as mass twice: through the SELFWEIGHT of row {0}, and as the MASS of "
               "section {1}. Put SELFWEIGHT in a case that is no MASSCASE, or write PROPERTY, {1}, MASS, 0.",
               survey.doubledRow, survey.doubledSection));
}

}  // namespace

void readMass(Draft& draft, Fields& row) {
    NodeMass mass{.node = row.node(), .row = row.row()};
    // The freedom says what the value measures, and the value's unit may have a cell between them.
    const auto turns = [&](std::size_t ahead) {
        return row.has(ahead) && freedomWords().find(Key(row.peek(ahead)).text()).value_or(DX) >= RX;
    };
    mass.mass = turns(1) || turns(2) ? row.notNegative("the rotary inertia", quantity::rotaryInertia)
                                     : row.notNegative("the mass", quantity::mass);
    if (!row.leftOut()) mass.freedom = row.word("the freedom", freedomWords());
    if (mass.freedom) row.allows(*mass.freedom);
    draft.model.masses.push_back(mass);
}

void readMassCase(Draft& draft, Fields& row) {
    const std::size_t index = caseIn(draft, row);
    const double factor = row.leftOut() ? 1 : row.notNegative("the factor", quantity::ratio);
    if (draft.unitsRow == 0)
        row.fail("MASSCASE needs to know g, and so the unit of length. Add a row such as UNITS, kN, m.");
    if (row.failed() || !draft.units) return;
    const double gravity = static_cast<double>(standardGravity / draft.units->length.size);
    draft.model.massCases.push_back({index, factor / gravity, row.row()});
}

void checkMassCases(Draft& draft, std::span<const int> selfWeightRows) {
    SA_REQUIRE(!draft.report.hasErrors());
    const std::vector<Case>& cases = draft.model.cases;
    std::vector<int> countedAt(cases.size());
    for (const MassCase& mass : draft.model.massCases) {
        LoadSurvey survey;
        for (const auto& [factor, index] : factoredParts(cases, mass.index)) {
            const Case& part = cases[index];
            const Loading& loading = part.loading;
            const std::size_t loads = loading.onNodes.size() + loading.onMembers.size() + loading.onPlates.size();
            if (!draft.maySpread(1 + part.terms.size() + loads, mass.row)) return;
            if (part.kind == Case::Kind::Moving || part.kind == Case::Kind::Envelope) {
                draft.report.error(
                    mass.row, 0,
                    phrase("{} is {}, so its loads have no one place to be mass in. Name a case or "
                           "combination whose loads stand still.",
                           part.name, part.kind == Case::Kind::Moving ? "a moving case" : "an envelope"));
                return;
            }
            if (loads == 0 || mass.massPerForce == 0) continue;
            if (const int earlier = std::exchange(countedAt[index], mass.row); earlier != 0) {
                draft.report.warn(
                    mass.row, 0,
                    phrase("The loads of case {} count as mass again here, on top of row {}. Remove one of "
                           "the rows, unless that is meant.",
                           part.name, earlier));
            }
            survey.add(draft.structure(), factor, loading, selfWeightRows);
        }
        if (mass.massPerForce > 0) warnOfLoads(draft, mass, survey);
    }
}

}  // namespace sa::reader
