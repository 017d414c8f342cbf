#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "numeric/double_double.h"

namespace sa::reader {

/// In m/s².
inline constexpr DoubleDouble standardGravity = DoubleDouble(980'665) / 1e5;

/// Force is a base here, as in the model: a mass is a force × s² / length.
struct Powers {
    int force = 0;
    int length = 0;
    int time = 0;
    int degree = 0;  ///< Of temperature.
    int angle = 0;

    bool operator==(const Powers&) const = default;
};

struct Unit {
    /// In N, m, s, K and rad. With digits to spare, so that 12 in comes out as exactly 1 ft.
    DoubleDouble size = 1;
    Powers powers;
    bool customary = false;  ///< Some part of it is a US unit.
    bool fahrenheit = false;
};

/// The symbols that have a second meaning.
struct Homonyms {
    bool kIsKip = false;        ///< Rather than kelvin.
    bool poundIsMass = false;   ///< Rather than force.
    bool massIsWeight = false;  ///< t, ton and kg are tf and kgf.
};

/// Reads `kN/m²`, `cm^4`, `kip-ft`, `kNm/rad` or `/°C`, in any letter case. All that follows a `/` divides.
std::optional<Unit> parseUnit(std::string_view text, Homonyms homonyms = {});

/// The usual spelling of a single unit, such as kN for `KN`; anything else is given back as it is.
std::string unitSymbol(std::string_view text);

/// What a cell holds.
struct Quantity {
    Powers powers;
    std::string_view name;     ///< "a force"
    std::string_view example;  ///< Of a unit.
    bool inDegrees = false;    ///< An angle that the table gives in degrees rather than radians.
};

namespace quantity {
inline constexpr Quantity ratio{{}, "a plain number", ""};
inline constexpr Quantity length{{0, 1}, "a length", "mm or ft"};
inline constexpr Quantity area{{0, 2}, "an area", "mm2 or in2"};
inline constexpr Quantity inertia{{0, 4}, "a length to the fourth power", "mm4 or in4"};
inline constexpr Quantity force{{1, 0}, "a force", "kN, tf or kip"};
inline constexpr Quantity moment{{1, 1}, "a moment", "kNm or kip-ft"};
inline constexpr Quantity rigidity{{1, 2}, "a force times an area", "kNm2 or kip-in2"};
inline constexpr Quantity intensity{{1, -1}, "a force per length", "kN/m or kip/ft"};
inline constexpr Quantity momentPerLength{{1, 0}, "a moment per length", "kNm/m or kip-ft/ft"};
inline constexpr Quantity pressure{{1, -2}, "a force per area", "kPa, kN/m2 or psf"};
inline constexpr Quantity stress{{1, -2}, "a stress", "GPa or ksi"};
inline constexpr Quantity unitWeight{{1, -3}, "a force per volume", "kN/m3 or pcf"};
inline constexpr Quantity mass{{1, -1, 2}, "a mass", "kg or lb"};
inline constexpr Quantity rotaryInertia{{1, 1, 2}, "a mass times an area", "kg·m2 or lb·ft2"};
inline constexpr Quantity massPerLength{{1, -2, 2}, "a mass per length", "kg/m or lb/ft"};
inline constexpr Quantity density{{1, -4, 2}, "a mass per volume", "kg/m3 or lb/ft3"};
inline constexpr Quantity temperature{{0, 0, 0, 1}, "a change of temperature", "°C or °F"};
inline constexpr Quantity expansion{{0, 0, 0, -1}, "a strain per degree", "/°C or /°F"};
inline constexpr Quantity rotation{{0, 0, 0, 0, 1}, "an angle", "rad or deg"};
inline constexpr Quantity degrees{{0, 0, 0, 0, 1}, "an angle", "deg or rad", true};
inline constexpr Quantity momentPerRadian{{1, 1, 0, 0, -1}, "a moment per angle", "kNm/rad"};
}  // namespace quantity

/// The units of a UNITS row.
struct UnitSystem {
    Unit force;
    Unit length;
    bool fahrenheit = false;

    /// The unit that `text` names when a cell that holds `wanted` bears it.
    std::optional<Unit> unitFor(std::string_view text, const Quantity& wanted) const;
    /// Nothing if the unit is of another dimension.
    std::optional<double> convert(double value, const Unit& unit, const Quantity& wanted) const;
};

}  // namespace sa::reader
