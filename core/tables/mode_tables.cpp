#include "tables/mode_tables.h"

#include <algorithm>
#include <numbers>

#include "analysis/limit_states.h"
#include "cells/text.h"
#include "results/effect_labels.h"
#include "stability/mode_shape.h"
#include "tables/case_listing.h"
#include "tables/table.h"

namespace sa {
namespace {

constexpr std::string_view fewerModes = "Ask for fewer modes, or for VALUES alone.";
constexpr std::size_t fewNames = 4;

class ModeTables {
public:
    ModeTables(const Analysis& analysis, const ModeRequest& request)
        : analysis_(analysis), model_(analysis.model()), structure_(model_.structure), request_(request) {
        if (buckles()) cases_ = staticCases(analysis, request.caseName);
    }

    bool buckles() const { return request_.kind == ModeRequest::Kind::Buckling; }

    std::vector<Row> values() const {
        if (buckles()) {
            return list({"Mode", "Buckling load factor", "Note"},
                        [&](const Modes& modes) { return factorRows(modes); });
        }
        const bool hertz = !model_.units.force.empty();
        Row headings{"Mode", hertz ? "Frequency [Hz]" : "Frequency (cycles per unit time)",
                     hertz ? "Period [s]" : "Period", hertz ? "ω [rad/s]" : "ω (radians per unit time)"};
        for (const std::string_view what : {"Mass share", "Summed share"}) {
            for (std::size_t axis = 0; axis < axisCount(); ++axis)
                headings.emplace_back(phrase("{} {}", what, "XYZ"[axis]));
        }
        headings.insert(headings.end(), {"Total mass", "Note"});
        return list(std::move(headings), [&](const Modes& modes) { return frequencyRows(modes); });
    }

    std::vector<Row> shapes() const {
        return list(withFreedoms({"Mode", "Node"}), [&](const Modes& modes) {
            requireTableFits(shown(modes) * structure_.nodes.size(), 9, fewerModes);
            std::vector<Row> rows;
            for (std::size_t k = 0; k < shown(modes); ++k) {
                const ModeShape shape(modes, modes.found[k]);
                for (std::size_t node = 0; node < structure_.nodes.size(); ++node) {
                    rows.push_back(withValues({numbered(k), structure_.nodes[node].name}, shape.ofNode(node)));
                }
            }
            return rows;
        });
    }

    std::vector<Row> members() const {
        const Row headings{"Mode", "Member", heading("x", "from end i", dimension::length, model_.units)};
        return list(withFreedoms(headings), [&](const Modes& modes) {
            const int intervals = model_.options.stations;
            requireTableFits(shown(modes) * structure_.members.size() * (intervals + 1), 10, fewerModes);
            std::vector<Row> rows;
            for (std::size_t k = 0; k < shown(modes); ++k) {
                const ModeShape shape(modes, modes.found[k]);
                for (std::size_t m = 0; m < structure_.members.size(); ++m) {
                    const Member& member = structure_.members[m];
                    for (int station = 0; station <= intervals; ++station) {
                        const double x = std::lerp(0.0, member.span, static_cast<double>(station) / intervals);
                        rows.push_back(withValues({numbered(k), member.name, x}, shape.ofMember(m, x)));
                    }
                }
            }
            return rows;
        });
    }

    std::vector<Row> lengths() const {
        if (!buckles())
            throw Failure("LENGTHS is a table of BUCKLING. For VIBRATION ask for VALUES, SHAPES or MEMBERS.");
        const Units& units = model_.units;
        Row headings{"Member", heading("Length", "", dimension::length, units),
                     heading("N at buckling", "tension +", dimension::force, units),
                     heading("Effective length", "", dimension::length, units), "K"};
        if (structure_.space) {
            headings.insert(headings.end(),
                            {heading("Effective length for IY", "", dimension::length, units), "K for IY"});
        }
        return list(std::move(headings), [&](const Modes& modes) { return lengthRows(modes); });
    }

private:
    static Cell numbered(std::size_t index) { return static_cast<double>(index + 1); }
    std::size_t axisCount() const { return structure_.space ? 3 : 2; }
    std::size_t shown(const Modes& modes) const { return std::min(request_.count, modes.found.size()); }

    std::vector<Row> list(Row headings, const std::function<std::vector<Row>(const Modes&)>& rowsOf) const {
        if (buckles()) {
            return listCases(cases_, std::move(headings), [&](const Combination& combination) {
                return rowsOf(*bucklingModes(analysis_, combination, request_.count));
            });
        }
        std::vector<Row> rows = rowsOf(*vibrationModes(analysis_, request_.count, request_.caseName));
        rows.insert(rows.begin(), std::move(headings));
        return rows;
    }

    Row withFreedoms(Row headings) const {
        for (const Freedom freedom : structure_.freedoms()) {
            const Effect effect{.freedom = freedom};
            headings.emplace_back(heading(symbolOf(effect), signWordsOf(effect), dimension::none, model_.units));
        }
        return headings;
    }

    Row withValues(Row row, const Vector6& moved) const {
        for (const Freedom freedom : structure_.freedoms()) row.emplace_back(moved[freedom]);
        return row;
    }

    void noteMassesAndCase(const Modes& modes, std::vector<std::string>& notes) const {
        if (const auto name = vibrationCase(analysis_, request_.caseName)) {
            notes.push_back(phrase(
                "{} case {}", model_.options.preload ? "under the axial forces of" : "one-way parts as under", *name));
        }
        constexpr double sameMass = 1e-9;
        const auto [least, most] = std::minmax_element(modes.totalMasses.begin(), modes.totalMasses.end());
        if (*most - *least > sameMass * *most) {
            std::vector<std::string> totals;
            for (std::size_t axis = 0; axis < axisCount(); ++axis)
                totals.push_back(phrase("{} along {}", figure(modes.totalMasses[axis]), "XYZ"[axis]));
            notes.push_back("the shares are of " + listed(totals));
        }
        for (const MassCase& mass : model_.massCases) {
            const auto isOfRow = [&](const Problem& problem) { return problem.row == mass.row; };
            if (std::any_of(analysis_.problems().begin(), analysis_.problems().end(), isOfRow))
                notes.push_back(phrase("the mass may be wrong: SA_CHECK warns of the MASSCASE in row {}", mass.row));
        }
    }

    /// What the reader of a mode's row should know.
    std::string noteOn(const Modes& modes, std::size_t k) const {
        std::vector<std::string> notes;
        if (buckles() && modes.found[k].value <= 1) notes.emplace_back("the loads are past it");
        if (k == 0 && buckles() && structure_.space)
            notes.emplace_back("flexural buckling only, not lateral-torsional");
        if (k == 0 && !buckles() && model_.options.pDelta && !model_.options.preload)
            notes.emplace_back("unloaded: OPTION PDELTA does not enter without OPTION PRELOAD");
        if (!buckles() && modes.found[k].value == 0) notes.emplace_back("moves as a rigid body");
        if (!modes.straightBars.empty()) {
            notes.push_back(k > 0 ? "likewise"
                                  : phrase("leaves out {} between the ends of {}, for want of an I: the true "
                                           "{} may be far lower",
                                           buckles() ? "buckling" : "vibration",
                                           listed(modes.straightBars, "and", fewNames),
                                           buckles() ? "factor" : "frequency"));
        }
        if (k == 0 && !modes.tightened.empty()) {
            notes.push_back(phrase("{} count{}, though slack, as a sway tightens {}",
                                   listed(modes.tightened, "and", fewNames), modes.tightened.size() == 1 ? "s" : "",
                                   modes.tightened.size() == 1 ? "it" : "them"));
        }
        if (k == 0 && !buckles()) noteMassesAndCase(modes, notes);
        if (k + 1 == modes.found.size() && k + 1 < request_.count) notes.emplace_back("there are no more modes");
        std::string text;
        for (const std::string& note : notes) text += (text.empty() ? "" : "; ") + note;
        return text;
    }

    std::vector<Row> factorRows(const Modes& modes) const {
        std::vector<Row> rows;
        for (std::size_t k = 0; k < shown(modes); ++k)
            rows.push_back({numbered(k), modes.found[k].value, noteOn(modes, k)});
        return rows;
    }

    std::vector<Row> frequencyRows(const Modes& modes) const {
        std::vector<Row> rows;
        Vector3 sum;
        for (std::size_t k = 0; k < shown(modes); ++k) {
            const Mode& mode = modes.found[k];
            sum += mode.massShares;
            Row& row = rows.emplace_back(Row{numbered(k), mode.value, mode.value > 0 ? Cell(1 / mode.value) : Cell(),
                                             2 * std::numbers::pi * mode.value});
            for (const Vector3& shares : {mode.massShares, sum}) {
                for (std::size_t axis = 0; axis < axisCount(); ++axis) row.emplace_back(shares[axis]);
            }
            row.insert(row.end(), {largestMagnitude(modes.totalMasses), noteOn(modes, k)});
        }
        return rows;
    }

    /// The length of a pinned strut of the member's own section that buckles under its force in the first mode.
    std::vector<Row> lengthRows(const Modes& modes) const {
        std::vector<Row> rows;
        for (std::size_t m = 0; m < structure_.members.size(); ++m) {
            if (modes.compression[m] == 0) continue;
            const Member& member = structure_.members[m];
            const Section& section = structure_.sections[member.section];
            const double force = modes.found.front().value * modes.compression[m];
            double length = member.span;
            if (member.isArch()) {
                length = 0;
                for (const ritz::AxisPoint& at : modes.model->basis(m).mesh().points()) length += at.weight;
            }
            Row& row = rows.emplace_back(Row{member.name, length, -force});
            for (const auto& inertia : {section.I, structure_.space ? section.IY : std::nullopt}) {
                const double effective = std::numbers::pi * std::sqrt(section.E * inertia.value_or(0) / force);
                row.insert(row.end(),
                           {inertia ? Cell(effective) : Cell(), inertia ? Cell(effective / length) : Cell()});
            }
        }
        return rows;
    }

    const Analysis& analysis_;
    const Model& model_;
    const Structure& structure_;
    const ModeRequest& request_;
    std::vector<NamedCombination> cases_;
};

}  // namespace

Grid modeTable(const Analysis& analysis, const ModeRequest& request) {
    const ModeTables tables(analysis, request);
    using Part = ModeRequest::Table;
    if (request.table == Part::Shapes) return Grid(tables.shapes());
    if (request.table == Part::Members) return Grid(tables.members());
    if (request.table == Part::Lengths) return Grid(tables.lengths());
    if (request.table == Part::Values) return Grid(tables.values());

    Table all(fewerModes);
    all.append(tables.values());
    if (tables.buckles()) all.append(tables.lengths(), "LENGTHS");
    all.append(tables.shapes(), "SHAPES");
    // The nodes of a small model may hardly move in a mode, and those of a large one say enough.
    constexpr std::size_t fewMembers = 50;
    const std::size_t members = analysis.model().structure.members.size();
    if (members > 0 && members <= fewMembers) all.append(tables.members(), "MEMBERS");
    return all.take();
}

}  // namespace sa
