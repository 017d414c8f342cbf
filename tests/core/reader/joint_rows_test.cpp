#include <algorithm>
#include <cmath>

#include "reader/reading.h"

namespace sa::test {
namespace {

const std::string beamAndBar =
    "UNITS,kN,m | SECTION,S,2e8,0.01,1e-4 | SPAN,4,S | SPAN,5,S | BAR,T,A,C,S | ARCH,R,A,C,2,S";

TEST(JointRows, TakeUnitsAndGroups) {
    const Model model = modelOf(
        "UNITS,kN,m | SPAN,4,EI | SPAN,5,EI | HINGE,AB,0 | Semi-rigid,ALL,BOTH,2,MNm/rad | FOUNDATION,BC,3 MPa,liftoff "
        "| "
        "SPRING,B,X,5,0.5 rad");
    const std::vector<Member>& members = model.structure.members;
    EXPECT_EQ(members[0].semiRigidEnds, (std::vector<SemiRigidEnd>{{1, RZ, 2000, 5}}));
    EXPECT_EQ(members[1].semiRigidEnds.size(), 2U);
    EXPECT_EQ(members[1].beds, (std::vector<Bed>{{0, 5, 3000, true, 6}}));
    EXPECT_CLOSE(model.structure.springs[0].direction()[DY], std::sin(0.5));
}

TEST(JointRows, NameTheRowTheCauseAndTheMend) {
    expectOneErrorEach(beamAndBar, {
                                       {"SEMIRIGID,AB,I,-5", {"stiffness"}},
                                       {"SEMIRIGID,AB,K,5", {"The end", "BOTH"}},
                                       {"SEMIRIGID,AB,I,5,MY", {"plane"}},
                                       {"SEMIRIGID,T,I,5", {"BAR", "Make it a MEMBER"}},
                                       {"HINGE,B | SEMIRIGID,AB,J,5", {"already hinged", "Remove the hinge"}},
                                       {"SEMIRIGID,AB,BOTH,5 | SEMIRIGID,AB,J,5", {"repeated", "row 7"}},
                                       {"FOUNDATION,AB,0", {"modulus"}},
                                       {"FOUNDATION,AB,5 kN/m3", {"times the width"}},
                                       {"FOUNDATION,AB,5,LIFT", {"LIFTOFF"}},
                                       {"FOUNDATION,AB,5 | FOUNDATION,AB,6", {"repeated", "row 7"}},
                                       {"FOUNDATION,T,5", {"is a BAR"}},
                                       {"FOUNDATION,R,5", {"is curved"}},
                                       {"TAPER,AB,S | FOUNDATION,AB,5", {"TAPER"}},
                                       {"RELEASE,AB,I,V | FOUNDATION,AB,5", {"shear RELEASE"}},
                                       {"MEMBER,F,A,B,RIGID | HINGE,F,1 | FOUNDATION,F,5", {"two members"}},
                                       {"ARCH,Q,A,C,3,RIGID", {"only a straight member"}},
                                       {"MEMBER,F,A,B,RIGID | TAPER,F,EI", {"RIGID"}},
                                       {"PROPERTY,RIGID,MP,5", {"neither deforms nor yields"}},
                                       {"DIAPHRAGM,A,B", {"space model", "RIGID"}},
                                       {"SPRING,B,X,5,steep", {"angle"}},
                                   });
    expectOneErrorEach("GJ,1 | OPTION,SPACE | PORTAL,6,4,,EI,EI", {
                                                                      {"DIAPHRAGM,B", {"alone"}},
                                                                      {"DIAPHRAGM,A,B", {"level", "node B has y = 4"}},
                                                                      {"DIAPHRAGM,B,Q", {"Q"}},
                                                                      {"DIAPHRAGM,RAFTERS", {"group of members"}},
                                                                  });
}

TEST(JointRows, PointOutAFloorThatGoesOnInANewRow) {
    const std::string frame = "GJ,1 | OPTION,SPACE | FRAME,3x6,4,EI,EI | DIAPHRAGM,A1,B1 | ";
    EXPECT_MENTIONS(linesOf(readModel(tableFrom(frame + "DIAPHRAGM,C1,D1")).problems), "name a node in both rows");
    EXPECT_EQ(modelOf(frame + "DIAPHRAGM,C1,D1,B1").structure.diaphragms.front().nodes.size(), 4U);
}

TEST(JointRows, PointOutTheSupportsOfABeamRowUnderAFooting) {
    EXPECT_MENTIONS(linesOf(readModel(tableFrom("BEAM,6,EI | FOUNDATION,AB,5")).problems), "pin and rollers");
    EXPECT_EQ(modelOf("BEAM,6,EI | FOUNDATION,AB,5 | SUPPORT,A,X | SUPPORT,B,FREE").structure.supports.size(), 1U);
}

TEST(JointRows, AreSuggestedForTheirOtherNames) {
    expectOneErrorEach(beamAndBar, {{"WINKLER,AB,5", {"FOUNDATION"}},
                                    {"RIGID,AB", {"whose section is RIGID"}},
                                    {"SPAN,1,Rigd", {"Did you mean RIGID"}}});
}

TEST(JointRows, LeaveOldTablesTheirMeaning) {
    EXPECT_FALSE(modelOf("SECTION,Rigid,1e9,1,1 | SPAN,4,RIGID").structure.sections[0].rigid);
    const Model model =
        modelOf("Foundation | SECTIONS | Foundation,3e7,1,1 | Diaphragm,2e8,1,1 | SPAN,4,Foundation | Semirigid");
    EXPECT_EQ(model.structure.sections.size(), 2U);
    EXPECT_TRUE(model.structure.members[0].beds.empty());
}

TEST(JointRows, AreWrittenOutAsTheyRead) {
    const std::string frame =
        "GJ,1 | OPTION,SPACE | FRAME,2x6,4,EI,RIGID | DIAPHRAGM,*1 | SEMIRIGID,COLUMNS,J,5 | FOUNDATION,BEAMS,2";
    const Structure written = modelOf(table("SA_FRAMESOLVE", frame, R"("MODEL")")).structure;
    ASSERT_EQ(written.diaphragms.size(), 1U);
    EXPECT_EQ(written.diaphragms[0].nodes.size(), 3U);
    EXPECT_EQ(std::ranges::count_if(written.members, [](const Member& each) { return !each.beds.empty(); }), 2);
}

}  // namespace
}  // namespace sa::test
