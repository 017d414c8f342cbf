#include "methods/flexibility/work_steps.h"

#include <algorithm>

#include "cells/text.h"
#include "members/load_actions.h"
#include "methods/common/steps.h"
#include "methods/energy/virtual_work.h"
#include "methods/flexibility/force_solution.h"

namespace sa::working {
namespace {

struct StrainWords {
    std::string_view unitSymbol;
    std::string_view rigidity;
    std::string_view suffix;  ///< Of a portion's name.
};

/// By Freedom.
constexpr std::array<StrainWords, 6> strainWords{{{"n", "AE", ", axial"},
                                                  {"v", "GAs", ", shear"},
                                                  {"vz", "GAs", ", shear along z"},
                                                  {"t", "GJ", ", torsion"},
                                                  {"my", "EI", ", bending about y"},
                                                  {"m", "EI", ""}}};

/// The face that a positive M stretches: local −y.
std::string stretchedFace(const Structure& structure, const Member& member) {
    const Vector3 y = structure.chordAxes(member).y;
    if (std::abs(y.y) >= std::max(std::abs(y.x), std::abs(y.z)) / 2) return y.y > 0 ? "bottom" : "top";
    if (structure.space) return "local −y";
    return y.x > 0 ? "left" : "right";
}

}  // namespace

WorkSteps::WorkSteps(std::vector<ForceSystem> systems, std::vector<Name> names, const Units& units, Table& steps)
    : systems_(std::move(systems)),
      names_(std::move(names)),
      space_(systems_.at(0).space()),
      structure_(space_.structure()),
      units_(units),
      steps_(steps) {
    SA_REQUIRE(names_.size() == systems_.size());
    for (std::size_t m = 0; m < structure_.members.size(); ++m) {
        const Member& member = structure_.members[m];
        const auto loadsIt = [m](const ForceSystem& unit) { return !unit.loadsOn(m).empty(); };
        const bool unbent =
            systems_.size() == 1 ? !loadsIt(systems_[0]) : std::none_of(systems_.begin() + 1, systems_.end(), loadsIt);
        if (isTrussBar(structure_, member) && member.isPrismatic() && unbent) {
            bars_.push_back(m);
        } else {
            for (Portion& portion : portionsOf(systems_, m)) portions_.push_back(std::move(portion));
        }
    }
}

std::string WorkSteps::symbol(Freedom freedom, std::size_t system) const {
    return system == 0 ? forceName(freedom) : std::string(strainWords[freedom].unitSymbol) + names_[system].mark;
}

std::string WorkSteps::barSymbol(std::size_t system) const {
    return system == 0 ? "P" : "k" + names_[system].mark;
}

std::string WorkSteps::barColumn(const Sum& sum) const {
    return barSymbol(sum.strained) + (sum.strained == sum.unit ? "²" : barSymbol(sum.unit)) + "L/AE";
}

double WorkSteps::barWork(std::size_t bar, const Sum& sum) const {
    const double flexibility = structure_.members[bar].span * space_.rod(bar).compliance(0)[DX];
    return systems_[sum.strained].mean(bar, DX) * systems_[sum.unit].mean(bar, DX) * flexibility + 0.0;
}

std::string WorkSteps::nameOf(const Portion& portion) const {
    return phrase("{}{}{}", structure_.members[portion.member].name,
                  portion.number == 0 ? "" : phrase(" ({})", portion.number), strainWords[portion.freedom].suffix);
}

std::string WorkSteps::originOf(const Portion& portion) const {
    const std::string& node = structure_.nodes[portion.origin.node.value_or(structure_.members[portion.member].i)].name;
    const bool within = !portion.origin.node;
    return phrase("x from {}: {} to {}{}", within ? phrase("{} beyond {}", figure(portion.from), node) : node,
                  figure(portion.limits()[0]), figure(portion.limits()[1]),
                  portion.curved ? "; curved, so values at the ends and quarter points" : "");
}

void WorkSteps::writeForces(const std::string& reactionsHeading, std::span<const Sum> sums) {
    writeReactions(reactionsHeading);
    if (!portions_.empty()) writePortions();
    if (!bars_.empty()) writeBars(sums);
}

void WorkSteps::writeReactions(const std::string& title) {
    Row headings{title};
    for (const Name& name : names_) headings.emplace_back("Under " + name.cause);
    steps_.begin(std::move(headings));
    for (std::size_t r = 0; r < space_.restraints().size(); ++r) {
        Row& row = steps_.add({headingOf(space_, space_.reaction(r), units_)});
        for (const ForceSystem& each : systems_) row.emplace_back(each.valueOf(space_.reaction(r)));
    }
}

void WorkSteps::writePortions() {
    const auto faceOf = [&](const Portion& portion) {
        return stretchedFace(structure_, structure_.members[portion.member]);
    };
    const bool sagging = std::all_of(portions_.begin(), portions_.end(),
                                     [&](const Portion& portion) { return faceOf(portion) == "bottom"; });
    Row headings{"Portion", heading("Origin and limits", "", dimension::length, units_),
                 heading("M under the loads", sagging ? "sagging +" : "", dimension::moment, units_)};
    for (std::size_t s = 1; s < systems_.size(); ++s)
        headings.emplace_back(symbol(RZ, s) + " under " + names_[s].cause);
    if (!sagging) headings.emplace_back("Tension face if M > 0");
    steps_.begin(std::move(headings), portions_.size());
    for (const Portion& portion : portions_) {
        const bool bending = portion.freedom == RZ;
        Row& row = steps_.add({nameOf(portion), originOf(portion)});
        for (std::size_t s = 0; s < systems_.size(); ++s) {
            row.emplace_back((bending ? "" : symbol(portion.freedom, s) + " = ") + portion.expression(s));
        }
        if (!sagging && bending) row.emplace_back(faceOf(portion));
    }
}

void WorkSteps::writeBars(std::span<const Sum> sums) {
    const bool loaded =
        std::any_of(bars_.begin(), bars_.end(), [&](std::size_t m) { return !systems_[0].loadsOn(m).empty(); });
    Row headings{
        "Bar", heading("L", "", dimension::length, units_), heading("AE", "", dimension::force, units_),
        heading(loaded ? "Mean P under the loads" : "P under the loads", "tension +", dimension::force, units_)};
    for (std::size_t s = 1; s < systems_.size(); ++s) headings.emplace_back(barSymbol(s) + " under " + names_[s].cause);
    Row totals(headings.size());
    totals[0] = "Σ";
    for (const Sum& sum : sums) headings.emplace_back(heading(barColumn(sum), "", sum.dimension, units_));
    steps_.begin(std::move(headings), bars_.size());
    std::vector<CancellingSum> columns(sums.size());
    for (const std::size_t m : bars_) {
        const Member& bar = structure_.members[m];
        const Section& section = structure_.sections[bar.section];
        Row& row = steps_.add({bar.name, bar.span, section.A ? Cell(section.E * *section.A) : Cell("rigid")});
        for (const ForceSystem& each : systems_) row.emplace_back(each.mean(m, DX));
        for (std::size_t c = 0; c < sums.size(); ++c) {
            const double work = barWork(m, sums[c]);
            row.emplace_back(work);
            columns[c].add(work);
        }
    }
    for (const CancellingSum& column : columns) totals.emplace_back(column.value());
    if (!sums.empty()) steps_.add(std::move(totals));
}

void WorkSteps::addStrainTerms(std::size_t m, const ForceSystem& unit, std::vector<Term>& terms) const {
    const Member& member = structure_.members[m];
    const std::vector<MemberLoad> loads = loadsWhere(space_.loads().onMembers[m], isInitialStrain);
    if (loads.empty()) return;
    if (!member.isPrismatic()) {
        const Noise noise{unit.noise(DX), unit.noise(RZ)};
        terms.push_back({member.name + ", temperature and lack of fit", "numerically, along the member",
                         imposedWork(space_.rod(m), {unit.response(m), noise}, loads)});
        return;
    }
    const Section& section = structure_.sections[member.section];
    const InitialStrains strains = initialStrains(loads, member.span);
    const double alpha = section.alpha.value_or(0);
    const double k = unit.mean(m, DX);
    if (strains.warming != 0) {
        terms.push_back({member.name + ", temperature: kαΔT·L",
                         phrase("{} × {} × {} × {}", signedFigure(k), factorFigure(alpha),
                                factorFigure(strains.warming), figure(member.span)),
                         k * alpha * strains.warming * member.span});
    }
    if (strains.gradient != 0 && section.depth) {
        const double area = unit.mean(m, RZ) * member.span;
        terms.push_back({member.name + ", gradient: −αΔT/h × ∫m dx",
                         phrase("−{} × {}/{} × {}", factorFigure(alpha), factorFigure(strains.gradient),
                                figure(*section.depth), factorFigure(area)),
                         -alpha * strains.gradient / *section.depth * area});
    }
    if (strains.gradientZ != 0 && section.width) {
        const double area = signOf(Along::MY) * unit.mean(m, RY) * member.span;
        terms.push_back({member.name + ", gradient across z: −αΔT/b × ∫my dx",
                         phrase("−{} × {}/{} × {}", factorFigure(alpha), factorFigure(strains.gradientZ),
                                figure(*section.width), factorFigure(area)),
                         -alpha * strains.gradientZ / *section.width * area});
    }
    if (const double excess = strains.misfit * member.span; excess != 0) {
        terms.push_back(
            {member.name + ", lack of fit: kλ", phrase("{} × {}", signedFigure(k), factorFigure(excess)), k * excess});
    }
}

void WorkSteps::addSupportTerms(const Sum& sum, std::vector<Term>& terms) const {
    for (const auto& [moment, compliance] : space_.joints()) {
        const double unit = systems_[sum.unit].valueOf(moment);
        const double strained = systems_[sum.strained].valueOf(moment);
        if (unit * strained == 0) continue;
        terms.push_back({moment.name + ": Mm/stiffness",
                         phrase("{} × {}/{}", signedFigure(strained), factorFigure(unit), figure(1 / compliance)),
                         strained * unit * compliance});
    }
    for (std::size_t r = 0; r < space_.restraints().size(); ++r) {
        const Restraint& restraint = space_.restraints()[r];
        const double unit = systems_[sum.unit].valueOf(space_.reaction(r));
        const double strained = systems_[sum.strained].valueOf(space_.reaction(r));
        if (restraint.compliance * unit * strained != 0) {
            terms.push_back(
                {phrase("Stretch of {}: Ff/stiffness", restraint.name),
                 phrase("{} × {}/{}", signedFigure(strained), factorFigure(unit), figure(1 / restraint.compliance)),
                 strained * unit * restraint.compliance});
        }
        const double movement = dot(restraint.action, space_.loads().ground[restraint.node]);
        if (sum.strained != 0 || unit * movement == 0 || sum.released == r) continue;
        terms.push_back({phrase("Settlement along {}: −rΔ", restraint.name),
                         phrase("−{} × {}", factorFigure(unit), factorFigure(movement)), -unit * movement});
    }
}

Row WorkSteps::integralHeadings(const Sum& sum, bool withOthers) const {
    std::vector<std::string> rigidities{"EI"};
    for (const Portion& portion : portions_) {
        const std::string rigidity(strainWords[portion.freedom].rigidity);
        if (std::find(rigidities.begin(), rigidities.end(), rigidity) == rigidities.end())
            rigidities.push_back(rigidity);
    }
    const bool bendingOnly = rigidities.size() == 1;
    const std::string product =
        symbol(RZ, sum.strained) + (sum.strained == sum.unit ? "²" : "·" + symbol(RZ, sum.unit));
    return {phrase("{} = Σ∫{} dx/EI{}", sum.name, product, withOthers || !bendingOnly ? " + …" : ""),
            bendingOnly ? product : "Product",
            "Integrated",
            bendingOnly ? phrase("∫{} dx", product) : "Integral",
            heading(listed(rigidities, "or"), "", bendingOnly ? dimension::rigidity : dimension::none, units_),
            heading("Term", "", sum.dimension, units_)};
}

double WorkSteps::writeSum(const Sum& sum, bool always) {
    CancellingSum total;
    std::vector<Row> rows;
    const auto cellOf = [](std::optional<double> value, const char* otherwise) {
        return value ? Cell(*value) : Cell(otherwise);
    };
    for (const Portion& portion : portions_) {
        if (!portion.acts(sum.strained) || !portion.acts(sum.unit)) continue;
        const ProductIntegral part = integrateProduct(systems_, portion, sum.strained, sum.unit);
        rows.push_back({nameOf(portion), part.product, part.integrated, cellOf(part.integral, ""),
                        cellOf(part.rigidity, "varies"), part.work});
        total.add(part.work);
    }
    std::vector<Term> terms;
    if (!bars_.empty()) {
        CancellingSum column;
        for (const std::size_t m : bars_) column.add(barWork(m, sum));
        terms.push_back({"Bars", "Σ" + barColumn(sum) + ", from above", column.value()});
    }
    for (std::size_t m = 0; m < structure_.members.size() && sum.strained == 0; ++m) {
        addStrainTerms(m, systems_[sum.unit], terms);
    }
    addSupportTerms(sum, terms);

    const bool integrates = !rows.empty();
    const Row headings = integrates
                             ? integralHeadings(sum, !terms.empty())
                             : Row{"Terms of " + sum.name, "Working", heading("Term", "", sum.dimension, units_)};
    for (const Term& term : terms) total.add(term.value);
    if (!always && !integrates && terms.size() == (bars_.empty() ? 0 : 1)) return total.value();
    terms.push_back({"Σ = " + sum.name, "", total.value()});
    for (const Term& term : terms) {
        Row& row = rows.emplace_back(Row{term.label, term.working});
        row.resize(headings.size());
        row.back() = term.value + 0.0;
    }
    rows.insert(rows.begin(), headings);
    steps_.append(std::move(rows));
    return total.value();
}

}  // namespace sa::working
