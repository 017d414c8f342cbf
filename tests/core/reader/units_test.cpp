#include "reader/units.h"

#include <cmath>
#include <numbers>

#include "reader/reading.h"

namespace sa::test {
namespace {

double converted(const char* text, const reader::Quantity& quantity) {
    const reader::UnitSystem si{reader::parseUnit("N").value(), reader::parseUnit("m").value()};
    return si.convert(1, si.unitFor(text, quantity).value(), quantity).value();
}

// The factors are those of NIST Special Publication 811, to its seven figures.
TEST(Units, CustomaryUnitsHaveTheirPublishedSizes) {
    using namespace reader::quantity;
    EXPECT_NEAR(converted("kip", force), 4448.222, 5e-4);
    EXPECT_NEAR(converted("ksi", stress), 6.894757e6, 0.5);
    EXPECT_NEAR(converted("psf", stress), 47.88026, 5e-6);
    EXPECT_NEAR(converted("lb/ft", intensity), 14.59390, 5e-6);
    EXPECT_NEAR(converted("lbf·ft", moment), 1.355818, 5e-7);
    EXPECT_NEAR(converted("in^4", inertia), 4.162314e-7, 5e-14);
    EXPECT_NEAR(converted("lb/ft3", density), 16.01846, 5e-6);
    EXPECT_NEAR(converted("slug", mass), 14.59390, 5e-6);
    EXPECT_CLOSE(converted("/°F", expansion), 1.8);
}

TEST(Units, EverySpellingOfAUnitIsTheSame) {
    using namespace reader::quantity;
    for (const char* text : {"kNm", "kN m", "kN·m", "kN.m", "KN-M", "kN*m", "m kN"})
        EXPECT_CLOSE(converted(text, moment), 1e3);
    for (const char* text : {"MPa", "N/mm²", "N/mm^2", "N/mm2", "N mm-2", "N·mm⁻²", "mpa", "MN/m2", "N/mm/mm"}) {
        EXPECT_CLOSE(converted(text, stress), 1e6);
    }
    for (const char* text : {"/K", "1/°C", "K^-1", "per deg C", "°C⁻¹"}) EXPECT_CLOSE(converted(text, expansion), 1);
    EXPECT_CLOSE(converted("Nmm2", rigidity), 1e-6);
    EXPECT_CLOSE(converted("kNm", momentPerRadian), 1e3);
    EXPECT_CLOSE(converted("Nm/deg", momentPerRadian), 180 / std::numbers::pi);
    for (const char* text : {"", "/", "kN/", "m^", "ton", "mN", "mm44", "EI", "-m", "m 2", "um9um9um9um9um9um9"}) {
        EXPECT_FALSE(reader::parseUnit(text)) << text;
    }
}

TEST(Units, AConversionIsRoundedOnlyOnce) {
    using namespace reader::quantity;
    const reader::UnitSystem us{reader::parseUnit("kip").value(), reader::parseUnit("ft").value()};
    const auto inKipsAndFeet = [&](double value, const char* unit, const reader::Quantity& quantity) {
        return us.convert(value, us.unitFor(unit, quantity).value(), quantity).value();
    };
    for (int k = 1; k <= 500; ++k) {
        ASSERT_EQ(inKipsAndFeet(12 * k, "in", length), k);
        ASSERT_EQ(inKipsAndFeet(k, "ksi", stress), 144 * k);
        ASSERT_EQ(inKipsAndFeet(k, "in4", inertia), k / 20736.0);
        ASSERT_EQ(inKipsAndFeet(k, "plf", intensity), k / 1000.0);
    }
    EXPECT_EQ(converted("cm4", inertia), 1e-8);
}

TEST(Units, ValuesAreConvertedToThoseOfTheUnitsRow) {
    const Model model = modelOf(
        "SECTION, S, 200 GPa, 50 cm², 100e6 mm4, 2e8 Nmm | PROPERTY, S, MASS, 60 kg/m, ALPHA, 1.2e-5 /°C | "
        "SPAN, 8000 mm, S | SUPPORT, A, FIXED | SUPPORT, B, ROLLER, 0.5 rad | SETTLE, A, CW, 1° | "
        "POINT, AB, DOWN, 20000N, ２５０ cm | TEMP, AB, 45 °F | UNITS, KN, M");
    const Section& section = model.structure.sections[0];
    EXPECT_EQ(model.units.force + model.units.length, "kNm");
    EXPECT_EQ(section.E, 2e8);
    EXPECT_CLOSE(*section.A, 0.005);
    EXPECT_CLOSE(*section.I, 1e-4);
    EXPECT_CLOSE(*section.Mp, 200);
    EXPECT_CLOSE(*section.mass, 0.06);
    EXPECT_EQ(model.structure.members[0].span, 8);
    EXPECT_CLOSE(model.structure.supports[1].angle, 90 / std::numbers::pi);
    const Loading& loading = model.cases[0].loading;
    EXPECT_CLOSE(loading.settlements[0].value[RZ], -std::numbers::pi / 180);
    EXPECT_EQ(loading.onMembers[0].value, 20);
    EXPECT_EQ(loading.onMembers[0].a, 2.5);
    EXPECT_CLOSE(loading.onMembers[1].value, 25);
}

TEST(Units, ASpareSectionForPlatesKeepsItsWeightPerVolume) {
    const Model model = modelOf("UNITS, N, m | SECTION, Wall, 30 GPa | PROPERTY, Wall, WEIGHT, 25 kN/m3 | SPAN, 6, EI");
    EXPECT_EQ(model.structure.sections[0].weight, 25'000);
}

TEST(Units, ABeamInCustomaryUnitsHasTheHandbookDeflection) {
    // 5wL⁴/384EI with w = 0.1 kip/in and L = 240 in.
    EXPECT_CLOSE(result("UNITS, kip, in | SECTION, W, 29000 ksi, , 500 in4 | SPAN, 20 ft, W | SUPPORT, A, PINNED | "
                        "SUPPORT, B, ROLLER | UDL, AB, DOWN, 1.2 k/ft",
                        R"("DMIN";"AB")"),
                 -5 * 0.1 * std::pow(240, 4) / (384 * 29000.0 * 500));
}

TEST(Units, TonnesAndKilogramsAreForcesWhereTheUnitsRowSaysSo) {
    for (const std::string units : {"t", "tonne", "ton", "tf"}) {
        const Model model =
            modelOf("UNITS, " + units +
                    ", m | SECTION, S, 2.1e6 kg/cm2, , 1 | SPAN, 6, S | "
                    "PROPERTY, S, MASS, 980.665 kg/m | UDL, AB, DOWN, 5 t/m | UDL, AB, DOWN, 300, kg/m | "
                    "COUPLE, AB, CW, 2, tm, 1 | POINT, AB, DOWN, 4 tons, 1");
        EXPECT_CLOSE(model.structure.sections[0].E, 2.1e7);
        EXPECT_CLOSE(*model.structure.sections[0].mass, 0.1);
        const std::vector<MemberLoad>& loads = model.cases[0].loading.onMembers;
        for (std::size_t k = 0; k < 4; ++k) EXPECT_CLOSE(loads.at(k).value, (std::array{5.0, 0.3, 2.0, 4.0}[k]));
    }
    EXPECT_CLOSE(modelOf("UNITS, kg, cm | SPAN, 6, EI | UDL, AB, DOWN, 5 t/m").cases[0].loading.onMembers[0].value, 50);
    expectOneErrorEach("SPAN, 6, EI",
                       {{"UNITS, kN, m | UDL, AB, DOWN, 5 t/m", {"tf or kgf"}}, {"UNITS, ton, ft", {"2240"}}});
}

TEST(Units, AWrongOrUnfoundedUnitIsAnError) {
    expectOneErrorEach("UNITS, kN, m | SPAN, 6, EI", {{"UDL, AB, DOWN, 3 kN", {"wrong dimension", "force per length"}},
                                                      {"LOAD, B, DOWN, 3 kg", {"wrong dimension"}},
                                                      {"LOAD, B, DOWN, 20 k", {"wrong dimension"}},
                                                      {"LOAD, B, CW, 3 kN", {"moment"}},
                                                      {"LOAD, B, DOWN, 3 stone", {"known unit"}},
                                                      {"COMBO, C, 1.5 m, Default", {"plain number"}},
                                                      {"UNITS, N, mm", {"Row 1"}}});
    expectOneErrorEach("SPAN, 6, EI", {{"UDL, AB, DOWN, 3 kN/m", {"no UNITS row"}},
                                       {"UDL, AB, DOWN, 3 kN/m | UNITS, kN, furlong", {"furlong", "length"}}});
}

TEST(Units, ABareTemperatureBesideTheOtherScaleIsNotGuessed) {
    const std::string beam = "SECTION, S, 1, 1, 1 | SPAN, 6, S | TEMP, AB, 36 °F | PROPERTY, S, ALPHA, 1e-5";
    expectOneErrorEach("UNITS, kN, m", {{beam, {"°C or °F", "row 4"}}});
    EXPECT_CLOSE(modelOf("UNITS, kN, m, °C | " + beam).cases[0].loading.onMembers[0].value, 20);
    EXPECT_CLOSE(modelOf("UNITS, kip, ft | " + beam).cases[0].loading.onMembers[0].value, 36);
}

}  // namespace
}  // namespace sa::test
