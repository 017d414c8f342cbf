#include <algorithm>
#include <cmath>

#include "cells/problem.h"
#include "cells/text.h"
#include "methods/distribution/end_table.h"
#include "methods/distribution/equations.h"
#include "methods/distribution/methods.h"
#include "model/features.h"
#include "tables/table.h"

// Clapeyron's theorem. The unknowns are the bending moments over the supports, sagging positive; each has an equation
// which says that the beam has no kink there. A span may be made of several members, of any section.
//     M_A L₁ + 2 M_B (L₁ + L₂) + M_C L₂ = −6 A₁a₁/L₁ − 6 A₂a₂/L₂, for one EI and no settlement.
// Clapeyron, "Calcul d'une poutre élastique reposant librement sur des appuis inégalement espacés", Comptes rendus 45
// (1857).

namespace sa::hand {
namespace {

/// Narrower than the Frame's, which has already judged the loads.
constexpr Scope threeMomentScope{"The three-moment equation", "a continuous beam on rigid supports",
                                 feature::sections | Features{Feature::EndHinge, Feature::AxialRelease,
                                                              Feature::TurnedSupport, Feature::SemiRigidEnd},
                                 "SA_MOMENTDIST or SA_SDSOLVE"};

Failure refusal(std::string_view why, int row) {
    return Failure(phrase("The three-moment equation is for a level, continuous beam on rigid supports, and {}. Use "
                          "SA_MOMENTDIST or SA_SDSOLVE.",
                          why),
                   row);
}

/// The left end of each member, from left to right.
std::vector<std::size_t> piecesOf(const Structure& structure, const Frame& frame) {
    requireScope(threeMomentScope, structure, {});
    for (const Member& member : structure.members) {
        if (std::abs(structure.chord(member).y) > tolerances::negligible * member.span)
            throw refusal(phrase("{} is not level", member.name), member.row);
    }
    const auto x = [&](std::size_t node) { return frame.nodes[node].position.x; };
    std::vector<std::size_t> pieces;
    for (std::size_t e = 0; e < frame.ends.size(); ++e) {
        if (x(frame.ends[e].node) < x(frame.ends[e].farNode)) pieces.push_back(e);
    }
    std::sort(pieces.begin(), pieces.end(),
              [&](std::size_t a, std::size_t b) { return x(frame.ends[a].node) < x(frame.ends[b].node); });
    for (std::size_t k = 1; k < pieces.size(); ++k) {
        if (frame.ends[pieces[k]].node == frame.ends[pieces[k - 1]].farNode) continue;
        const Member& member = structure.members[frame.ends[pieces[k]].member];
        throw refusal(phrase("{} does not start where the member before it ends", member.name), member.row);
    }
    return pieces;
}

/// A span between two supports, taken as simply supported. Its end rotations are those that sagging gives.
struct Span {
    std::array<std::size_t, 2> ends{};  ///< Left and right.
    double length = 0;
    std::array<double, 2> flexibility{};  ///< An end's rotation under a unit moment there.
    double crossFlexibility = 0;          ///< Likewise under one at the other end.
    std::array<double, 2> loadRotation{};
    std::array<double, 2> settlementRotation{};
};

/// The simply supported bending moment at the left and the right end of each piece.
std::vector<std::array<double, 2>> freeMoments(const Frame& frame, std::span<const std::size_t> pieces, double length) {
    std::vector<std::array<double, 2>> moments;
    double shear = 0;
    double moment = 0;
    for (const std::size_t e : pieces) {
        const End& end = frame.ends[e];
        if (!moments.empty()) {
            shear += frame.nodes[end.node].force.y;
            moment += frame.joints[end.joint].couple;
        }
        moments.push_back({moment, moment + shear * end.length});
        moment = moments.back()[1];
    }
    double x = 0;
    for (std::size_t k = 0; k < pieces.size(); ++k) {
        moments[k][0] -= moment * x / length;
        x += frame.ends[pieces[k]].length;
        moments[k][1] -= moment * x / length;
    }
    return moments;
}

/// By virtual work over the span's members, each through its own flexibility.
Span spanOf(const Frame& frame, std::span<const std::size_t> pieces) {
    Span span{{pieces.front(), frame.ends[pieces.back()].far}};
    for (const std::size_t e : pieces) span.length += frame.ends[e].length;
    const std::vector<std::array<double, 2>> free = freeMoments(frame, pieces, span.length);
    double x = 0;
    for (std::size_t k = 0; k < pieces.size(); ++k) {
        const End& left = frame.ends[pieces[k]];
        const End& right = frame.ends[left.far];
        const double carried = left.stiffness * left.carry;
        const double determinant = left.stiffness * right.stiffness - carried * carried;
        // Of two diagrams that are straight along the member, given by their sagging values at its ends.
        const auto product = [&](const std::array<double, 2>& a, const std::array<double, 2>& b) {
            return (right.stiffness * a[0] * b[0] + left.stiffness * a[1] * b[1] +
                    carried * (a[0] * b[1] + a[1] * b[0])) /
                   determinant;
        };
        const std::array<double, 2> rising{x / span.length, (x + left.length) / span.length};
        const std::array<std::array<double, 2>, 2> unit{{{1 - rising[0], 1 - rising[1]}, rising}};
        const std::array<double, 2> load{free[k][0] - (left.fem - left.movementFem),
                                         free[k][1] + (right.fem - right.movementFem)};
        for (std::size_t side = 0; side < 2; ++side) {
            span.flexibility[side] += product(unit[side], unit[side]);
            span.loadRotation[side] += product(unit[side], load);
        }
        span.crossFlexibility += product(unit[0], unit[1]);
        x += left.length;
    }
    const auto level = [&](std::size_t side) { return frame.nodes[frame.ends[span.ends[side]].node].imposed.y; };
    const double chord = (level(0) - level(1)) / span.length;
    span.settlementRotation = {chord, -chord};
    // A fixed support may turn, too.
    span.settlementRotation[0] -= frame.joints[frame.ends[span.ends[0]].joint].turn;
    span.settlementRotation[1] += frame.joints[frame.ends[span.ends[1]].joint].turn;
    return span;
}

/// Whether each node holds the beam up. A support may not, as a turned roller can let its node slide.
std::vector<bool> supportedNodes(const Structure& structure, const Frame& frame) {
    std::vector<bool> moves(frame.nodes.size());
    for (const Sway& sway : frame.sways) {
        for (std::size_t n = 0; n < moves.size(); ++n) {
            if (std::abs(sway.movement[n].y) > tolerances::negligible) moves[n] = true;
        }
    }
    std::vector<bool> supported(frame.nodes.size());
    for (const Support& support : structure.supports) {
        supported[support.node] = !moves[support.node];
        const bool alongOnly = support.held == Freedoms().set(DX) && turnedAxes(support.angle).x.y == 0;
        if (supported[support.node] || alongOnly) continue;
        throw refusal(phrase("the support at {} lets it move up and down", frame.nodes[support.node].name),
                      support.row);
    }
    return supported;
}

std::vector<Span> spansOf(const Structure& structure, const Frame& frame, const std::vector<std::size_t>& pieces,
                          const std::vector<bool>& supported) {
    std::vector<Span> spans;
    std::vector<std::size_t> run;
    for (const std::size_t e : pieces) {
        const End& end = frame.ends[e];
        const Member& member = structure.members[end.member];
        if (end.overhang) continue;
        if (run.empty() ? !supported[end.node] : end.joint != frame.ends[frame.ends[run.back()].far].joint) {
            throw refusal(phrase("{} is a hinge or a free end, not a support", frame.nodes[end.node].name), member.row);
        }
        run.push_back(e);
        if (!supported[end.farNode]) continue;
        spans.push_back(spanOf(frame, run));
        run.clear();
    }
    if (!run.empty()) throw refusal(phrase("{} is not held up", frame.nodes[frame.ends[run.back()].farNode].name), 0);
    return spans;
}

class Clapeyron {
public:
    Clapeyron(const Structure& structure, const Frame& frame)
        : frame_(frame),
          pieces_(piecesOf(structure, frame)),
          supported_(supportedNodes(structure, frame)),
          spans_(spansOf(structure, frame, pieces_, supported_)),
          moments_(frame.ends.size()) {
        for (const std::size_t e : pieces_) {
            const Section& section = structure.sections[structure.members[frame.ends[e].member].section];
            const double EI = section.E * section.I.value_or(0);
            rigidity_ = rigidity_ == 0 ? EI : std::min(rigidity_, EI);
            moments_[e].constant = frame.ends[e].fem;
            moments_[frame.ends[e].far].constant = 0 - frame.ends[frame.ends[e].far].fem;
        }
        nameUnknowns();
        conditions_.resize(names_.size());
        for (const Span& span : spans_) {
            for (std::size_t side = 0; side < 2; ++side) addRotation(span, side);
        }
        values_ = solveEquations(conditions_);
    }

    Grid table() const {
        Table rows("Use SA_FRAMESOLVE.");
        writeSpans(rows);
        rows.begin({"Equation (sagging +)"});
        for (std::size_t k = 0; k < conditions_.size(); ++k) {
            const LinearForm left{0, conditions_[k].terms};
            rows.add({phrase("At {}: {} = {}", places_[k], left.written(names_),
                             LinearForm{-conditions_[k].constant}.written({}))});
        }
        if (conditions_.empty()) rows.add({"None: statics gives every support moment"});
        rows.add({});
        if (frame_.hasAreas) rows.add({axialStrainNote});
        writeMoments(rows);
        return rows.take();
    }

private:
    const std::string& nodeName(std::size_t e) const { return frame_.nodes[frame_.ends[e].node].name; }

    void addUnknown(std::size_t e, std::string_view suffix) {
        moments_[e] = {0, {{names_.size(), 1}}};
        places_.push_back(nodeName(e) + std::string(suffix));
        names_.push_back("M_" + places_.back());
    }

    void nameUnknowns() {
        for (std::size_t k = 0; k < spans_.size(); ++k) {
            for (std::size_t side = 0; side < 2; ++side) {
                const std::size_t e = spans_[k].ends[side];
                const bool inner = side == 0 ? k > 0 : k + 1 < spans_.size();
                const std::size_t beyond = inner ? spans_[side == 0 ? k - 1 : k + 1].ends[1 - side] : none;
                const Joint& joint = frame_.joints[frame_.ends[e].joint];
                if (!joint.free) {
                    addUnknown(e, !inner ? "" : side == 0 ? " right" : " left");
                } else if (!inner || frame_.ends[beyond].joint != frame_.ends[e].joint) {
                    double clockwise = joint.couple;
                    for (const std::size_t other : joint.ends) clockwise -= other == e ? 0 : frame_.ends[other].fem;
                    moments_[e] = {side == 0 ? clockwise : 0 - clockwise};
                } else if (side == 1) {
                    addUnknown(e, joint.couple == 0 ? "" : " left");
                } else {
                    moments_[e] = {joint.couple, moments_[beyond].terms};
                }
            }
        }
    }

    /// A span's end rotation goes into the equation of the moment there, multiplied by 6EI as textbooks have it.
    void addRotation(const Span& span, std::size_t side) {
        const LinearForm& near = moments_[span.ends[side]];
        if (near.terms.empty()) return;
        LinearForm& condition = conditions_[near.terms.begin()->first];
        condition.add(6 * rigidity_ * span.flexibility[side], near);
        condition.add(6 * rigidity_ * span.crossFlexibility, moments_[span.ends[1 - side]]);
        condition.add(6 * rigidity_, {span.loadRotation[side] + span.settlementRotation[side]});
    }

    void writeSpans(Table& rows) const {
        const auto term = [&](std::string_view name) { return heading(name, "", {1, 2}, frame_.units); };
        const bool semiRigid = frame_.hasSemiRigidEnds();
        Row& headings =
            rows.add({phrase("Span (EI₀ = {})", figure(rigidity_)), heading("L", "", dimension::length, frame_.units),
                      heading("L·EI₀/EI", "", dimension::length, frame_.units), term("Load term 6Aa/L, left"),
                      term("Load term 6Aa/L, right"), term("Settlement term, left"), term("Settlement term, right")});
        if (semiRigid) {
            for (const char* name : {"Joint term 6EI₀/S, left", "Joint term 6EI₀/S, right"})
                headings.emplace_back(heading(name, "", dimension::length, frame_.units));
        }
        const double scale = 6 * rigidity_;
        const double momentNoise = tolerances::cancelled * frame_.momentScale();
        for (const Span& span : spans_) {
            const double noise = momentNoise * scale * span.crossFlexibility;
            Row& row = rows.add({phrase("{}-{}", nodeName(span.ends[0]), nodeName(span.ends[1])), span.length,
                                 scale * span.crossFlexibility, cleaned(scale * span.loadRotation[0], noise),
                                 cleaned(scale * span.loadRotation[1], noise), scale * span.settlementRotation[0] + 0.0,
                                 scale * span.settlementRotation[1] + 0.0});
            for (std::size_t side = 0; side < 2 && semiRigid; ++side) {
                const std::optional<SemiRigidity>& joint = frame_.ends[span.ends[side]].semiRigid;
                row.emplace_back(joint && joint->spring != 0 ? scale / joint->spring : 0.0);
            }
        }
    }

    void writeMoments(Table& rows) const {
        rows.add({"Support", heading("Moment", "sagging +", dimension::moment, frame_.units),
                  heading("End moment on its left", "clockwise +", dimension::moment, frame_.units),
                  heading("End moment on its right", "clockwise +", dimension::moment, frame_.units)});
        const double noise = tolerances::cancelled * std::max(frame_.momentScale(), largestMagnitude(values_));
        const auto moment = [&](std::size_t e) { return cleaned(moments_[e].valueAt(values_), noise); };
        for (std::size_t k = 0; k <= pieces_.size(); ++k) {
            const std::size_t before = k > 0 ? frame_.ends[pieces_[k - 1]].far : none;
            const std::size_t after = k < pieces_.size() ? pieces_[k] : none;
            const std::size_t either = after == none ? before : after;
            if (!supported_[frame_.ends[either].node]) continue;
            rows.add({nodeName(either), moment(either), before == none ? Cell{} : Cell{0 - moment(before)},
                      after == none ? Cell{} : Cell{moment(after)}});
        }
    }

    const Frame& frame_;
    std::vector<std::size_t> pieces_;
    std::vector<bool> supported_;
    std::vector<Span> spans_;
    std::vector<LinearForm> moments_;  ///< Sagging; for each end at a support.
    double rigidity_ = 0;              ///< The least.
    std::vector<std::string> places_;  ///< Of each unknown.
    std::vector<std::string> names_;
    std::vector<LinearForm> conditions_;
    std::vector<double> values_;
};

}  // namespace

Grid threeMomentTable(const Structure& structure, const Frame& frame) {
    return Clapeyron(structure, frame).table();
}

}  // namespace sa::hand
