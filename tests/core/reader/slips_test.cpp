// What one slip of the hand does to a table.

#include <algorithm>

#include "cells/text.h"
#include "cells/words.h"
#include "reader/reading.h"
#include "reader/row_kinds.h"

namespace sa::test {
namespace {

/// Between them they hold every kind of row. Many names are also labels (A, E, I, Col) or keywords (Girder).
const std::vector<std::string> soundModels{
    R"(UNITS, kN, m | OPTION, SECANT | EI, 900 | SECTION, B, 200, 3, 4 | PROPERTY, B, ALPHA, 1, WEIGHT, 2 |
       PROPERTY, EI, WEIGHT, 1 | NODE, A, 0, 0 | NODE, B, 0, 4 | NODE, C, 6, 4 | NODE, D, 6, 0 | NODE, E, 9, 4 |
       NODE, I, 9, 0 | NODE, J, 12, 0 | MEMBER, AB, A, B, EI | MEMBER, BC, B, C, EI | MEMBER, Col, C, D, B, J |
       MEMBER, IJ, I, J, EI | MEMBER, Girder, C, E, EI, End | BAR, AE, A, E, B | BAR, ID, I, D, B, TENSION |
       ARCH, R, E, J, 2, EI, PARABOLIC | MEMBER, M, E, I, B | HINGE, B | HINGE, C | HINGE, R, 1 | RELEASE, M, J, Moment |
       TAPER, Girder, EI | SUPPORT, A, FIXED | SUPPORT, D, X | SUPPORT, J, ROLLER | LIFTOFF, J | SPRING, I, Y, 5 |
       MASS, E, 2 | CASE, G | SELFWEIGHT | LOAD, B, X, 1 | UDL, M, DOWN, 2 | CASE, Q, PATTERN | POINT, BC, DOWN, 1, 2 |
       COMBO, C, 1.5, G | ENVELOPE, Envelope, G, Q | ENVELOPE, E, C | OPTION, PDELTA)",
    R"(option, lumped | span, 6, ei | span, 4, 2ei | member, tie, a, c, ei | hinge, b | support, a, pin |
       support, c, fix | path, ab | case, Dead | uvl, ab, down, 1, 2 | couple, bc, cw, 1, 2 | settle, a, down, 1 |
       case, Live | axle, 5 | lane, 2 | misfit, bc, 1 | ei, 5)",
    R"(EI, 2 | Nodes | Name, X, Y | A, 0, 0 | B, 0, 4 | C, 6, 4 | D, 6, 0 | Members | Member, i, j, Section |
       AB, A, B, EI | E, B, C, EI | Col, C, D, EI | Supports | A, FIXED | D, X | Hinges | B | C | Loads | B, X, 1)",
    R"(Section, W, 9 | Property, W, NU, 0.2, THICKNESS, 1, ALPHA, 1 | Node, A, 0, 0 | , B, 1, 0 | , C, 1, 1 | , D, 0, 1 |
       , E, 2, 0 | Mesh, M, W, A, B, C, D, 1, 1 | Plate, P, W, B, E, C | Edgesupport, A, D, PINNED | Cable, K, 40, 4 |
       Girder, K, 3 | Edge, D, C, DOWN, 1 | Temp, P, 20)",
    R"(OPTION, SPACE | SECTION, S, 1, 1, 1 | PROPERTY, S, IY, 1, G, 1, J, 1 | NODE, 1, 0, 0 | NODE, 2, 4, 0 |
       NODE, 3, 8, 0 | CURVE, 1, 1, 2, 1, S | MEMBER, 2, 2, 3, S | ROLL, 2, 90 | HINGE, 2 | SUPPORT, 1, FIXED)",
    R"(BEAM, 6 8, EI | GROUP, Ends, A, C | GROUP, G, AB | GROUP, Girder, BC | SUPPORT, Ends, FIXED | UDL, ALL, DOWN, 1 |
       RELEASE, G, J, M)",
    R"(UNITS, kN, m | OPTION, PRELOAD | BEAM, 6 8, EI | MASS, A, 2, RZ | MASS, C, 1, X | CASE, G | UDL, AB, DOWN, 1 |
       CASE, Live | LOAD, C, DOWN, 1 | MASSCASE, G, 1 | MASSCASE, Live, 0.3)",
    R"(OPTION, SPACE | GJ, 1 | SPAN, 6, EI | SPAN, 1, RIGID | MEMBER, M, A, C, RIGID | SEMIRIGID, AB, I, 5 |
       SEMIRIGID, M, J, 2, MY | FOUNDATION, AB, 9 | FOUNDATION, M, 9, LIFTOFF | SPRING, B, Y, 5, 30 | DIAPHRAGM, A, B, C)",
    "PORTAL, 8, 4, 1, EI, 2EI, FIXED | GROUP, Knees, B, D | HINGE, Knees | TAPER, RAFTERS, EI",
    "FRAME, 2x6, 4 3, EI, EI | HINGE, A* | RELEASE, ROOF, BOTH, M",
    "SECTION, S, 1, 1 | TRUSS, PRATT, 8, 2, 4, S, S | LOAD, U*, DOWN, 1 | PATH, TOP | AXLE, 1",
    R"(UNITS, kN, m | AE, 5 | GJ, 2 | MP, 9 | SHAPE, B, 200, RECTANGLE, 1, 2 | SPAN, 6, B | SPAN, 4, IPE 300 |
       BAR, Col, A, C, AE | PATH, AB | CASE, T | VEHICLE, LM1 | CASE, U | VEHICLE, HL93 TRUCK, 1.5)",
    R"(SECTION, S, 1, 1 | PROPERTY, S, WEIGHT, 1, ALPHA, 1, WIDTH, 1 | NODE, A, 0, 0, 0 | NODE, B, 6, 0, 0 |
       NODE, E, 6, 0, 4 | NODE, I, 0, 0, 4 | BAR, AB, A, B, S | BAR, BE, B, E, S | BAR, M, E, I, S | BAR, IA, I, A, S |
       FLOOR, 5, A, B, E, I | FLOOR, 2, B, E, I, A, ONEWAY | TENDON, AB, 9, 0, 0.2, 0 | UDL, AB, CW, 1 |
       SELFWEIGHT, 0.1, X | SELFWEIGHT, 1, Z | TEMP, M, 0, 0, 5)",
    R"(BEAM, 6 8 6, EI | CASE, T | AXLE, 1, 0 | ROUTE, AB | TRAVEL, 1, 5 | CASE, U | AXLE, 2, 0 |
       WHEELLINE, 0.5, BC | WHEELLINE, 0.5, CD)",
};

/// Enough of a reading to tell whether a row has had any effect on it.
bool readAlike(const Reading& a, const Reading& b) {
    const auto summary = [](const Reading& reading) {
        const Model& model = reading.model;
        std::string text = linesOf(reading.problems) + phrase("{} {} {} {} {} {}", model.cables.size(),
                                                              model.path.size(), model.masses.size(), model.units.force,
                                                              model.options.pDelta, model.options.lumpedMass);
        text += phrase(" {} {}", model.massCases.size(), model.options.preload);
        for (const Section& section : model.structure.sections) text += ' ' + section.name;
        for (const Cable& cable : model.cables) text += phrase(" {}", cable.girderHinges);
        for (const Case& each : model.cases) {
            const Loading& loads = each.loading;
            text += phrase(" {} {}", each.wheelLines.size(), each.travel.has_value());
            text += phrase(" {} {} {}", each.name, each.terms.size() + each.axles.size() + each.lanes.size(),
                           loads.onNodes.size() + loads.onMembers.size() + loads.settlements.size() +
                               loads.onPlates.size() + loads.onCables.size());
        }
        return text;
    };
    const auto isError = [](const Problem& problem) { return problem.severity == Severity::Error; };
    // A faulty structure holds NaN, and so equals no other.
    return summary(a) == summary(b) &&
           (std::any_of(a.problems.begin(), a.problems.end(), isError) || a.model.structure == b.model.structure);
}

Grid withRow(const Grid& table, std::size_t row, const Row& cells) {
    std::vector<Row> rows;
    for (std::size_t r = 0; r < table.rows(); ++r) rows.emplace_back(table.row(r).begin(), table.row(r).end());
    rows[row] = cells;
    return Grid(std::move(rows));
}

/// The row with one cell deleted, blanked or pushed to the right, in every way.
std::vector<Row> slipsOf(std::span<const Cell> cells) {
    std::vector<Row> slips;
    for (std::size_t k = 0; k < cells.size(); ++k) {
        if (isEmpty(cells[k])) continue;
        const auto at = static_cast<std::ptrdiff_t>(k);
        std::vector<Row> three(3, Row(cells.begin(), cells.end()));
        three[0].erase(three[0].begin() + at);
        three[1][k] = Cell{};
        three[2].insert(three[2].begin() + at, Cell{});
        slips.insert(slips.end(), three.begin(), three.end());
    }
    return slips;
}

TEST(Slips, ARowWithOneCellOutOfPlaceIsReadOrReported) {
    for (const std::string& rows : soundModels) {
        const Grid table = tableFrom(rows);
        const Reading sound = readModel(table);
        ASSERT_EQ(linesOf(sound.problems), "") << rows;
        for (std::size_t row = 0; row < table.rows(); ++row) {
            const Reading without = readModel(withRow(table, row, {}));
            // Headings and labels are what the model can do without.
            const bool isHeading = reader::findKeyword(folded(toText(table(row, 0)))).plural;
            if (isHeading || readAlike(sound, without)) continue;
            for (const Row& slip : slipsOf(table.row(row))) {
                if (std::all_of(slip.begin(), slip.end(), isEmpty)) continue;
                EXPECT_FALSE(readAlike(readModel(withRow(table, row, slip)), without)) << printed(Grid({slip}));
            }
        }
    }
}

TEST(Slips, ANameThatIsAlsoALabelIsRead) {
    const Model model = modelOf(soundModels[0]);
    EXPECT_EQ(model.structure.members.size(), 9U);
    EXPECT_EQ(model.cases.size(), 5U);
    EXPECT_EQ(modelOf(soundModels[2]).structure.members.size(), 3U);
}

TEST(Slips, AHeadingMayBeTheNameOfWhatItHeads) {
    const Reading reading =
        readModel(tableFrom("Rafter | NODE, A, 0, 0 | Ridge | NODE, Ridge, 4, 2 | Rafter | MEMBER, Rafter, A, Ridge, "
                            "EI | Dead | CASE, Dead | "
                            "Rafter | UDL, Rafter, DOWN, 1"));
    EXPECT_EQ(linesOf(reading.problems), "");
}

TEST(Slips, TheModelsHoldEveryKindOfRow) {
    std::string all;
    for (const std::string& rows : soundModels) all += " | " + folded(rows);
    for (const reader::RowKind& kind : reader::rowKinds()) {
        const auto holds = [&](const char* after) {
            return all.find(phrase("| {}{}", kind.keyword(), after)) != std::string::npos;
        };
        EXPECT_TRUE(kind.step.read == nullptr || holds(",") || holds(" |")) << kind.keyword();
    }
}

TEST(Slips, LabelsAreStillSkippedBesideNodesOfTheSameLetters) {
    std::string beam = "SUPPORT, A, FIXED";
    for (int k = 0; k < 26; ++k) beam += " | SPAN, 1, EI";
    for (const char* labels : {"Member, i, j, EI", "Member, I, J, Section", "MEMBER, Name, I, J, EI",
                               "Section, E, A, I", "SECTION, E, A, I, Mp", "NODE, X, Y", ", Name, E, A, I",
                               ", Node, Fx, Fy, Mz", "UDL, member, direction, w, a, b", "MEMBER, DIRECTION, W, A, B",
                               ", Member, Direction, P, a", ", Member, Section, a, b", "Type, Name, a, b, c",
                               "Spans, L, Section", "MASSES | NODE, K | B, 2", "Dead", "Hinge", "Lane"}) {
        for (const std::string& rows :
             {phrase("{} | {}", labels, beam), phrase("{} | {} | UDL, AB, DOWN, 1", beam, labels)}) {
            const Reading reading = readModel(tableFrom(rows));
            EXPECT_EQ(linesOf(reading.problems), "") << labels;
            EXPECT_EQ(reading.model.structure.members.size(), 26U) << labels;
        }
    }
}

}  // namespace
}  // namespace sa::test
