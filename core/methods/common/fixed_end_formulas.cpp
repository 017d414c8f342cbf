#include "methods/common/fixed_end_formulas.h"

#include "cells/text.h"
#include "members/load_actions.h"
#include "members/straight_rod.h"
#include "methods/common/steps.h"

namespace sa::working {
namespace {

/// Of the moment: formulas that come this close to it are the right ones for the member.
constexpr double formulasAgree = 1e-9;
/// What is left of the cosine of a right angle, on a load along the member.
constexpr double alongTheMember = 1e-14;

/// For a prismatic member without hinges. A load lies a from end i and b from end j.
class FixedEndSum {
public:
    FixedEndSum(const Structure& structure, const Member& member, bool atJ)
        : structure_(structure), member_(member), span_(member.span), atJ_(atJ), sign_(atJ ? 1 : -1) {}

    void add(std::span<const MemberLoad> loads) {
        for (const MemberLoad& load : loads) addOne(load);
        addWhole(whole_[0], whole_[1]);
    }

    Expression formula;
    Expression numbers;
    CancellingSum value;

private:
    void addOne(const MemberLoad& load) {
        const Vector3 direction = localDirection(load, structure_.chordAxes(member_));
        const double down = -cleaned(direction.y, alongTheMember);
        switch (load.kind) {
        case MemberLoad::Kind::Point:
            return addPoint(down * load.value, load.a, span_ - load.a);
        case MemberLoad::Kind::Couple:
            return addCouple(-direction.z * load.value, load.a, span_ - load.a);
        case MemberLoad::Kind::Distributed:
            if (load.a > 0 || load.b < span_) return addPartial(down, load);
            whole_[0] += down * load.value;
            whole_[1] += down * load.endValue;
            break;
        case MemberLoad::Kind::Temperature:
            return addGradient(load.endValue);
        case MemberLoad::Kind::DistributedCouple:
            return addDistributedCouple(-direction.z, load);
        case MemberLoad::Kind::Misfit:
        case MemberLoad::Kind::GradientZ:
        case MemberLoad::Kind::Gap:
        case MemberLoad::Kind::Kink:
            break;
        }
    }

    /// The term is `size` times `factor`, and `factorText` is the factor's arithmetic.
    void addTerm(double size, std::string_view symbols, const std::string& factorText, double factor) {
        if (size == 0 || factor == 0) return;
        const double sign = size < 0 ? -1 : 1;
        formula.add(sign, symbols);
        numbers.add(sign, figure(std::abs(size)) + factorText);
        value.add(size * factor);
    }

    void addPoint(double load, double a, double b) {
        if (a == b) return addTerm(sign_ * load, "PL/8", phrase(" × {}/8", figure(span_)), span_ / 8);
        const std::string arms =
            phrase(" × {}{} × {}{}/{}²", figure(a), atJ_ ? "²" : "", figure(b), atJ_ ? "" : "²", figure(span_));
        addTerm(sign_ * load, atJ_ ? "Pa²b/L²" : "Pab²/L²", arms, a * b * (atJ_ ? a : b) / (span_ * span_));
    }

    void addCouple(double clockwise, double a, double b) {
        const double near = atJ_ ? b : a;
        const double far = atJ_ ? a : b;
        addTerm(clockwise, atJ_ ? "Ma(2b − a)/L²" : "Mb(2a − b)/L²",
                phrase(" × {0} × (2 × {1} − {0})/{2}²", figure(far), figure(near), figure(span_)),
                far * (2 * near - far) / (span_ * span_));
    }

    /// A trapezium is two triangles, each with its peak at one end.
    void addWhole(double atI, double atJ) {
        const auto addOver = [&](double intensity, int divisor) {
            addTerm(sign_ * intensity, phrase("wL²/{}", divisor), phrase(" × {}²/{}", figure(span_), divisor),
                    span_ * span_ / divisor);
        };
        if (atI == atJ) return addOver(atI, 12);
        addOver(atJ_ ? atJ : atI, 20);
        addOver(atJ_ ? atI : atJ, 30);
    }

    void addPartial(double down, const MemberLoad& load) {
        const auto ofElement = [&](double x) {
            return down * intensityAt(load, x).value * x * (span_ - x) * (atJ_ ? x : span_ - x);
        };
        const double integral = StraightRod(structure_, member_).integrate(ofElement, load.a, load.b);
        addTerm(sign_ * integral, atJ_ ? "∫wx²(L − x) dx/L²" : "∫wx(L − x)² dx/L²", phrase("/{}²", figure(span_)),
                1 / (span_ * span_));
    }

    /// The shears at the ends take a uniform one over the whole span, with no moment.
    void addDistributedCouple(double clockwise, const MemberLoad& load) {
        if (load.a == 0 && load.b == span_ && load.value == load.endValue) return;
        const auto ofElement = [&](double x) {
            const double near = atJ_ ? span_ - x : x;
            return clockwise * intensityAt(load, x).value * (span_ - near) * (3 * near - span_);
        };
        addTerm(StraightRod(structure_, member_).integrate(ofElement, load.a, load.b),
                atJ_ ? "∫mx(2L − 3x) dx/L²" : "∫m(L − x)(3x − L) dx/L²", phrase("/{}²", figure(span_)),
                1 / (span_ * span_));
    }

    void addGradient(double gradient) {
        const Section& section = structure_.sections[member_.section];
        if (!section.I || !section.alpha || !section.depth) return;
        const double rigidity = section.E * *section.I;
        addTerm(-sign_ * gradient, "ΔT·αEI/h",
                phrase(" × {} × {}/{}", factorFigure(*section.alpha), figure(rigidity), figure(*section.depth)),
                *section.alpha * rigidity / *section.depth);
    }

    const Structure& structure_;
    const Member& member_;
    double span_;
    bool atJ_;
    double sign_;                    ///< Of the moment under a load towards local −y.
    std::array<double, 2> whole_{};  ///< At ends i and j, of all the loads over the whole span.
};

}  // namespace

Row fixedEndHeadings(const std::string& valueHeading) {
    return {"Fixed-end moment", "Formula", "With numbers", valueHeading};
}

Row fixedEndRow(const std::string& endName, const Structure& structure, const Member& member, std::size_t node,
                std::span<const MemberLoad> loads, double moment) {
    FixedEndSum sum(structure, member, node == member.j);
    sum.add(loads);
    if (std::abs(sum.value.value() - moment) > formulasAgree * std::abs(moment)) {
        return {"FEM_" + endName, "integrated along the member", {}, moment};
    }
    return {"FEM_" + endName, sum.formula.text(), sum.numbers.text(), moment};
}

}  // namespace sa::working
