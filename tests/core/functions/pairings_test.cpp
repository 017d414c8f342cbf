// Every kind of joint, ground and load through every function that takes a model. Each must be refused by name, or give
// what the same structure does when it is built of plain members, springs and loads.

#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "cells/words.h"
#include "functions/pairing_kinds.h"
#include "support/sheet.h"

namespace sa::test {
namespace {

/// A call whose cells must hold, but for its sign, what SA_RESULT gives of the twin.
struct Probe {
    std::string function;
    std::string arguments;
    /// SA_RESULT's arguments. If empty, the call itself is compared, cell by cell; if "-", it must only succeed.
    std::string figure;
    std::string rows;  ///< Added to both models.
};

std::vector<Probe> probes() {
    const std::string moment = R"("MJ";"AB";;"D")";
    const std::string turn = R"("SLOPE";"AB";2;"D")";
    const std::string train = "CASE,T | AXLE,10,0 | AXLE,5,1.5";
    const std::string trainMoment = R"("M";"AB";2;"T:MAX")";
    const std::string pattern = "CASE,Q,PATTERN | UDL,AB,DOWN,2 | LOAD,C,CW,3 | COMBO,U,1.2,D,1.5,Q";
    return {
        {"SA_RESULT", R"("M";"AB";2;"D")"},
        {"SA_RESULT", R"("VI";"AB";;"D")"},
        {"SA_RESULT", R"("DEFLECTION";"AB";2;"D")"},
        {"SA_RESULT", R"("DMIN";"AB";;"E")", "", "CASE,W | LOAD,B,X,1 | COMBO,U,1.4,D,1,W | ENVELOPE,E,U,D"},
        {"SA_RESULT", R"("MMAX";"AB";;"U")", "", pattern},
        {"SA_RESULT", R"("MMAX";"AB";;"T")", "", train},
        {"SA_RESULT", R"("DEFLECTION";"AB";2;"D")", "", "OPTION,PDELTA"},
        {"SA_RESULT", R"("BUCKLING";;;"D")"},
        {"SA_RESULT", R"("FREQUENCY";;;"D")"},
        {"SA_RESULT", R"("FREQUENCY";;;"D")", "", "OPTION,PRELOAD"},
        {"SA_RESULT", R"("ENERGY";;;"D")"},
        {"SA_RESULT", R"("COLLAPSE";;;"D")"},
        {"SA_FRAMESOLVE", R"("REPORT";"D")", R"("DMIN";"AB";;"D")"},
        {"SA_FRAMESOLVE", R"("CHECKS";"D")", "-"},
        {"SA_CHECK", "", "-"},
        {"SA_STATUS", R"("D")", "-"},
        {"SA_SUMMARY", R"("DETAILS";"D")", R"("VI";"AB";;"D")"},
        {"SA_DIAGRAM", R"("LOADS";"D")", "-"},
        {"SA_DIAGRAM", R"("M";"D")", "-"},
        {"SA_DIAGRAM", R"("DEFLECTION";"D")", "-"},
        {"SA_MOMENTDIST", R"("TOLERANCE 1e-9";"D")", moment},
        {"SA_MDVALUE", R"("FEM";"BA";;"D")", "-"},
        {"SA_KANI", R"("TOLERANCE 1e-9";"D")", moment},
        {"SA_SDSOLVE", R"(;"D")", moment},
        {"SA_THREEMOMENT", R"("D")", moment},
        {"SA_UNITLOAD", R"("SLOPE";"AB";"D";2)", turn},
        {"SA_STRAINENERGY", R"("D")", R"("ENERGY";;;"D")"},
        {"SA_MOMENTAREA", R"("D")", R"("RZ";"B";;"D")"},
        {"SA_FLEXIBILITY", R"(;"D")", "-"},
        {"SA_MATRIX", R"("ENDFORCES";"AB";"D")", moment},
        {"SA_TENSIONCOEFF", R"("D")", R"("NI";"AB";;"D")"},
        {"SA_APPROX", R"("INFLECTION";"V")", "", "CASE,V | UDL,AB,DOWN,2"},
        {"SA_ARCHSTEPS", R"(3;"D")", R"("M";"AB";3;"D")"},
        {"SA_INFLUENCE", R"("M";"AB";2;{1;3})"},
        {"SA_MOVING", R"("M";"AB";2;"T")", trainMoment, train},
        {"SA_MOVINGSTEPS", R"("M";"AB";2;"T")", trainMoment, train},
        {"SA_ENVELOPE", R"("AB";"T")", R"("MI";"AB";;"T:MIN")", train},
        {"SA_REVERSALS", R"("T")", "-", train},
        {"SA_PLASTIC", R"("SUMMARY";"D")", R"("COLLAPSE";;;"D")"},
        {"SA_MODES", R"("BUCKLING";2;"D";"VALUES")", R"("BUCKLING";;;"D")"},
        {"SA_MODES", R"("VIBRATION";2;"D";"VALUES")", R"("FREQUENCY";2;;"D")"},
        {"SA_MDCHECK", R"({"AB";"BA"|1;1};;"D")", "-"},
        {"SA_CABLESTEPS", R"(;"D")", R"("H";"K";;"D")", "CABLE,K,40,4 | PROPERTY,K,WEIGHT,0 | UDL,K,DOWN,2"},
        {"SA_SHAPEFUNCTIONS", R"("P")", "",
         "SECTION,W,9 | PROPERTY,W,WEIGHT,0,NU,0,THICKNESS,1 | NODE,Q,5,9 | PLATE,P,W,A,B,Q"},
    };
}

bool holds(const Grid& cells, double expected, double tolerance) {
    return std::ranges::any_of(cells.cells(), [&](const Cell& cell) {
        const auto* value = std::get_if<double>(&cell);
        return value != nullptr && std::abs(std::abs(*value) - std::abs(expected)) <= tolerance * std::abs(expected);
    });
}

void expectAlike(const Grid& actual, const Grid& expected, double tolerance) {
    ASSERT_EQ(actual.cells().size(), expected.cells().size());
    for (std::size_t k = 0; k < actual.cells().size(); ++k) {
        const auto* value = std::get_if<double>(&expected.cells()[k]);
        if (value == nullptr) continue;
        EXPECT_NEAR(numberIn(actual.cells()[k]), *value, tolerance * std::abs(*value));
    }
}

/// False if the pairing is refused.
bool checkPairing(const PairingKind& kind, const Probe& probe) {
    const std::string twin = phrase("{}{} | {}", kind.shared, kind.twin, probe.rows);
    const Outcome own =
        evaluate(probe.function, phrase("{}{} | {}", kind.shared, kind.own, probe.rows), probe.arguments);
    if (!own.problems.empty()) {
        const std::string why = own.problems.front().line();
        const bool byName = folded(why).find(folded(kind.words)) != std::string::npos;
        // Otherwise it is the rest of the structure that is refused, as a truss is by moment distribution.
        EXPECT_TRUE(byName || !refusal(probe.function, twin, probe.arguments).empty()) << why;
        return false;
    }
    if (probe.figure.empty()) {
        expectAlike(own.cells, table(probe.function, twin, probe.arguments), kind.tolerance);
    } else if (probe.figure != "-") {
        const double expected = result(twin, probe.figure);
        EXPECT_TRUE(holds(own.cells, expected, kind.tolerance)) << expected << " is not in\n"
                                                                << printed(own.cells).substr(0, 600);
    }
    return true;
}

TEST(Pairings, AreRefusedByNameOrAgreeWithPlainMembersAndSprings) {
    const std::vector<Probe> all = probes();
    std::vector<int> answered(all.size());
    for (const PairingKind& kind : pairingKinds()) {
        ASSERT_EQ(refusal("SA_FRAMESOLVE", kind.shared + kind.own), "");
        for (std::size_t k = 0; k < all.size(); ++k) {
            SCOPED_TRACE(phrase("{} in {}({}) {}", kind.own, all[k].function, all[k].arguments, all[k].rows));
            EXPECT_NO_THROW(answered[k] += checkPairing(kind, all[k]) ? 1 : 0);
        }
    }
    for (std::size_t k = 0; k < all.size(); ++k) EXPECT_GT(answered[k], 0) << all[k].function << all[k].arguments;
}

TEST(Pairings, TakeInEveryFunctionOfAModel) {
    std::set<std::string> probed;
    for (const Probe& probe : probes()) probed.insert(probe.function);
    for (const Function& function : catalog()) {
        EXPECT_EQ(function.parameters.front().type == Parameter::Type::Model, probed.contains(function.name))
            << function.name;
    }
}

}  // namespace
}  // namespace sa::test
