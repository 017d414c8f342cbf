#include <gtest/gtest.h>

#include <string>
#include <vector>

#include "model/features.h"
#include "model/taper.h"
#include "model/topology.h"
#include "reader/reader.h"
#include "support/sheet.h"

namespace sa::test {
namespace {

Model modelOf(const std::string& rows) {
    Reading reading = readModel(tableFrom(rows));
    if (!reading.problems.empty()) throw Failure(reading.problems);
    return std::move(reading.model);
}

/// It has no feature at all.
const std::string plain =
    "SECTION,S,2e8,0.01,1e-4,100 | PROPERTY,S,MASS,1,G,8e7,J,1e-4,IY,1e-4,ALPHA,1e-5 | SPAN,4,S | SPAN,5,S | "
    "SUPPORT,A,FIXED | SUPPORT,C,FIXED | LOAD,B,DOWN,1 | ";

struct Sample {
    Features features;
    std::string rows;
    std::string words;
};

const std::vector<Sample> samples{
    {{Feature::Cable}, "CABLE,K,10,1", "the CABLE K"},
    {{Feature::Plate}, "SECTION,T,1e3 | PROPERTY,T,THICKNESS,1,NU,0 | NODE,D,2,2 | PLATE,P,T,A,B,D", "the PLATE P"},
    {{Feature::Space}, "OPTION,SPACE", "a space model"},
    {{Feature::SecondOrder}, "OPTION,PDELTA", "OPTION PDELTA"},
    {{Feature::Arch}, "ARCH,R,A,C,2,S", "the ARCH R"},
    {{Feature::Space, Feature::CurveInPlan}, "CURVE,R,A,C,2,S", "a space model"},
    {{Feature::Bar, Feature::EndHinge}, "BAR,T,A,C,S", "the pin-ended BAR T"},
    {{Feature::TensionOnly, Feature::Bar, Feature::EndHinge}, "BAR,T,A,C,S,TENSION", "the TENSION bar T"},
    {{Feature::CompressionOnly, Feature::Bar, Feature::EndHinge}, "BAR,T,A,C,S,COMPRESSION", "the COMPRESSION bar T"},
    {{Feature::Taper}, "SECTION,T,2e8,0.02,2e-4,200 | TAPER,BC,T", "the TAPER of BC"},
    {{Feature::ShearDeformation}, "PROPERTY,S,AS,0.005", "the shear area of AB"},
    {{Feature::Inextensible}, "MEMBER,T,A,C,EI", "the inextensible member T"},
    {{Feature::EndHinge}, "RELEASE,BC,J,M", "the hinge at an end of BC"},
    {{Feature::InnerHinge}, "HINGE,BC,1", "the hinge within BC"},
    {{Feature::ShearRelease}, "RELEASE,BC,I,V", "the shear RELEASE of BC"},
    {{Feature::AxialRelease}, "RELEASE,BC,I,N", "the axial RELEASE of BC"},
    {{Feature::Space, Feature::TorsionRelease}, "OPTION,SPACE | RELEASE,BC,I,T", "a space model"},
    {{Feature::LiftOff}, "LIFTOFF,C", "the LIFTOFF support at C"},
    {{Feature::TurnedSupport}, "SUPPORT,B,ROLLER,30", "the turned support at B"},
    {{Feature::Spring}, "SPRING,B,Y,10", "the SPRING at B"},
    {{Feature::Settlement}, "SETTLE,C,DOWN,0.01", "the settlement of C"},
    {{Feature::PointLoad}, "POINT,AB,DOWN,1,2", "the POINT load on AB"},
    {{Feature::Couple}, "COUPLE,AB,CW,1,2", "the COUPLE on AB"},
    {{Feature::DistributedLoad}, "UDL,AB,DOWN,1", "the distributed load on AB"},
    {{Feature::Temperature}, "TEMP,AB,10", "the temperature of AB"},
    {{Feature::Misfit}, "MISFIT,AB,0.001", "the MISFIT of AB"},
    {{Feature::SemiRigidEnd}, "SEMIRIGID,AB,I,900", "the SEMIRIGID end of AB"},
    {{Feature::RigidMember, Feature::Inextensible}, "SPAN,1,RIGID", "the RIGID member CD"},
    {{Feature::Space, Feature::Diaphragm}, "OPTION,SPACE | DIAPHRAGM,A,B", "a space model"},
    {{Feature::Foundation}, "FOUNDATION,AB,50", "the FOUNDATION under AB"},
    {{Feature::FoundationLiftOff, Feature::Foundation},
     "FOUNDATION,AB,50,LIFTOFF",
     "the FOUNDATION with LIFTOFF under AB"},
    {{Feature::TurnedSpring, Feature::Spring}, "SPRING,B,Y,10,30", "the turned SPRING at B"},
    {{Feature::Prestress}, "TENDON,AB,9,0,0.1,0", "the TENDON in AB"},
    {{Feature::DistributedCouple}, "UDL,AB,CW,1", "the distributed couple on AB"},
    {{Feature::Space, Feature::GradientZ}, "OPTION,SPACE | PROPERTY,S,WIDTH,1 | TEMP,AB,0,0,5", "a space model"},
};

std::string refusalBy(Features accepted, const Model& model, const std::vector<CaseTerm>& cases = {{1, 0}}) {
    try {
        requireScope({"The test", "few things", accepted, "another"}, model, cases);
        return "";
    } catch (const Failure& failure) {
        return failure.what();
    }
}

TEST(Scope, RefusesEachFeatureByNameUntilItIsListed) {
    EXPECT_EQ(refusalBy({}, modelOf(plain)), "");
    for (const Sample& sample : samples) {
        SCOPED_TRACE(sample.rows);
        const Model model = modelOf(plain + sample.rows);
        EXPECT_MENTIONS(refusalBy({}, model), "does not treat " + sample.words + ". ");
        EXPECT_EQ(refusalBy(sample.features, model), "");
        // With any one of its features left off the list, it is refused.
        for (int missing = 0; missing <= static_cast<int>(Feature::Dislocation); ++missing) {
            Features others;
            for (int k = 0; k <= static_cast<int>(Feature::Dislocation); ++k) others.add(Feature(k), k != missing);
            EXPECT_EQ(refusalBy(others, model).empty(), sample.features.within(others)) << missing;
        }
    }
}

TEST(Scope, GivesTheRowTheCauseAndTheMend) {
    EXPECT_EQ(refusalBy({}, modelOf(plain + "ARCH,R,A,C,2,S")),
              "ERROR in row 8: The test is for few things, and does not treat the ARCH R. Make it of straight members, "
              "or use another.");
}

TEST(Scope, LooksOnlyAtTheLoadsThatAct) {
    const Model model = modelOf(plain + "CASE,Heat | TEMP,AB,10");
    EXPECT_EQ(refusalBy({}, model, {{1, 0}, {0, 1}}), "");
    EXPECT_MENTIONS(refusalBy({}, model, {{1, 0}, {2, 1}}), "temperature");
}

TEST(Scope, EachMethodRefusesWhatTheManualSays) {
    struct Method {
        std::string function;
        std::string arguments;
        Features refused;
    };
    const Features nonlinear = feature::oneWay | Features{Feature::SecondOrder};
    const Features notMembers = nonlinear | Features{Feature::Cable, Feature::Plate, Feature::Foundation};
    const Features notPlane = notMembers | feature::curved | Features{Feature::Space};
    const Features notBeam = notPlane | Features{Feature::Bar, Feature::RigidMember};
    const Features jumps{Feature::InnerHinge, Feature::ShearRelease};
    const Features notTruss = notMembers | feature::curved | jumps | feature::rodLoads |
                              Features{Feature::AxialRelease, Feature::SemiRigidEnd, Feature::Diaphragm};
    const std::vector<Method> methods{
        {"SA_FRAMESOLVE", R"("CHECKS")", {}},
        {"SA_RESULT", R"("BUCKLING")", {Feature::Cable, Feature::Plate}},
        {"SA_RESULT", R"("FREQUENCY")", {Feature::Cable}},
        {"SA_RESULT", R"("COLLAPSE")", notPlane | feature::rodLoads},
        {"SA_STRAINENERGY", "", {Feature::Cable, Feature::SecondOrder}},
        {"SA_MATRIX", R"("LOCAL";"AB")", {Feature::SecondOrder}},
        {"SA_UNITLOAD", R"("DY";"B")", notMembers},
        {"SA_FLEXIBILITY", "", notMembers | Features{Feature::Diaphragm}},
        {"SA_SDSOLVE", "", notPlane | Features{Feature::RigidMember}},
        {"SA_THREEMOMENT", "", notBeam | jumps | Features{Feature::Spring}},
        {"SA_MOMENTAREA", "", notBeam | feature::joints | Features{Feature::ShearDeformation}},
        {"SA_TENSIONCOEFF", "", notTruss},
    };
    for (const Sample& sample : samples) {
        for (const Method& method : methods) {
            bool refused = false;
            for (int k = 0; k <= static_cast<int>(Feature::Dislocation); ++k) {
                const Features one{Feature(k)};
                refused = refused || (one.within(sample.features) && one.within(method.refused));
            }
            const std::string why = refusal(method.function, plain + sample.rows, method.arguments);
            EXPECT_EQ(why.find("does not treat") != std::string::npos, refused)
                << method.function << ' ' << method.arguments << " with " << sample.rows << ": " << why;
        }
    }
}

TEST(Shortcuts, HoldOnlyForTheMembersThatTheyAreTrueOf) {
    const Structure structure = modelOf(plain + "SECTION,T,2e8,0.02,2e-4 | TAPER,BC,T | ARCH,R,A,C,2,S").structure;
    for (std::size_t m = 0; m < 3; ++m) {
        EXPECT_EQ(hasCubicDeflection(structure, structure.members[m]), m == 0);
        EXPECT_EQ(hasLinearForces(structure, structure.members[m]), m <= 1);
        EXPECT_TRUE(followsStatics(structure, structure.members[m]));
    }
}

TEST(Tapers, HoldTheirSectionBeyondThem) {
    // A haunch that runs backwards, then two tapers that run forwards. The property is the section's index.
    const Member member{.span = 10, .tapers = {{4, 2, 1}, {2, 4, 6}, {6, 7, 9}}};
    const std::vector<std::pair<double, double>> expected{{0, 4},   {1.25, 3}, {3, 0}, {5, 1},
                                                          {6.5, 2}, {7, 0},    {8, 3}, {10, 6}};
    for (const auto& [x, value] : expected) {
        EXPECT_EQ(alongTapers(member, x, [](std::size_t section) { return static_cast<double>(section); }), value) << x;
    }
    EXPECT_EQ(ownBreaks(member), (std::vector<double>{0, 1, 2, 4, 6, 7, 9, 10}));
}

TEST(Topology, StripsOverhangsFromTheirTips) {
    // D branches to E and F, and G stands on a spring.
    const Structure structure =
        modelOf(plain +
                "NODE,D,4,2 | NODE,E,3,3 | NODE,F,5,3 | NODE,G,4,-2 | MEMBER,BD,B,D,S | MEMBER,ED,E,D,S | "
                "MEMBER,DF,D,F,S,I | MEMBER,BG,B,G,S | SPRING,G,RZ,1")
            .structure;
    std::string order;
    for (const Overhang& overhang : overhangsOf(structure)) {
        order += structure.nodes[overhang.tip].name + structure.nodes[overhang.root].name + " ";
    }
    EXPECT_EQ(order, "ED FD DB ");
    std::string passing;
    const std::vector<MomentJoint> joints = momentJoints(structure);
    for (std::size_t node = 0; node < joints.size(); ++node) {
        if (joints[node].passesMomentOn()) passing += structure.nodes[node].name;
    }
    EXPECT_EQ(passing, "D");
}

}  // namespace
}  // namespace sa::test
