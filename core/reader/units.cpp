#include "reader/units.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>

#include "cells/letters.h"
#include "cells/suggestion.h"
#include "cells/words.h"
#include "reader/names.h"

namespace sa::reader {
namespace {

constexpr DoubleDouble one = 1;
constexpr DoubleDouble poundMass = one * 45'359'237 / 1e8;
constexpr DoubleDouble pound = poundMass * standardGravity;
constexpr DoubleDouble kip = 1000 * pound;
constexpr DoubleDouble inch = one * 254 / 1e4;
constexpr DoubleDouble foot = 12 * inch;
constexpr DoubleDouble degreeF = one * 5 / 9;
constexpr double restOfPi = 1.2246467991473532e-16;
constexpr DoubleDouble degreeOfArc = (one * std::numbers::pi + restOfPi) / 180;

constexpr Unit metric(DoubleDouble size, const Quantity& kind) {
    return {size, kind.powers};
}
constexpr Unit customary(DoubleDouble size, const Quantity& kind) {
    return {size, kind.powers, true};
}

struct Symbol {
    std::string_view spellings;
    Unit unit;
};

constexpr std::array symbols{
    Symbol{"N|newton|newtons", metric(1, quantity::force)},
    Symbol{"daN", metric(10, quantity::force)},
    Symbol{"kN|kilonewton|kilonewtons", metric(1e3, quantity::force)},
    Symbol{"MN", metric(1e6, quantity::force)},
    Symbol{"GN", metric(1e9, quantity::force)},
    Symbol{"kgf|kp", metric(standardGravity, quantity::force)},
    Symbol{"tf|tonnef", metric(1e3 * standardGravity, quantity::force)},
    Symbol{"lb|lbs|pound|pounds", customary(pound, quantity::force)},
    Symbol{"lbf", customary(pound, quantity::force)},
    Symbol{"kip|kips|kipf|klb|klbf", customary(kip, quantity::force)},
    Symbol{"m|metre|metres|meter|meters", metric(1, quantity::length)},
    Symbol{"dm", metric(one / 10, quantity::length)},
    Symbol{"cm|centimetre|centimetres|centimeter|centimeters", metric(one / 100, quantity::length)},
    Symbol{"mm|millimetre|millimetres|millimeter|millimeters", metric(one / 1e3, quantity::length)},
    Symbol{"µm|um", metric(one / 1e6, quantity::length)},
    Symbol{"km", metric(1e3, quantity::length)},
    Symbol{"in|inch|inches|\"|″|”", customary(inch, quantity::length)},
    Symbol{"ft|foot|feet|'|′|’", customary(foot, quantity::length)},
    Symbol{"yd", customary(3 * foot, quantity::length)},
    Symbol{"Pa", metric(1, quantity::stress)},
    Symbol{"kPa", metric(1e3, quantity::stress)},
    Symbol{"MPa", metric(1e6, quantity::stress)},
    Symbol{"GPa", metric(1e9, quantity::stress)},
    Symbol{"psi", customary(pound / inch / inch, quantity::stress)},
    Symbol{"ksi", customary(kip / inch / inch, quantity::stress)},
    Symbol{"psf", customary(pound / foot / foot, quantity::stress)},
    Symbol{"ksf", customary(kip / foot / foot, quantity::stress)},
    Symbol{"plf", customary(pound / foot, quantity::intensity)},
    Symbol{"klf", customary(kip / foot, quantity::intensity)},
    Symbol{"pli", customary(pound / inch, quantity::intensity)},
    Symbol{"pcf", customary(pound / foot / foot / foot, quantity::unitWeight)},
    Symbol{"kcf", customary(kip / foot / foot / foot, quantity::unitWeight)},
    Symbol{"g", metric(one / 1e3, quantity::mass)},
    Symbol{"kg", metric(1, quantity::mass)},
    Symbol{"t|tonne|tonnes", metric(1e3, quantity::mass)},
    Symbol{"lbm", customary(poundMass, quantity::mass)},
    Symbol{"slug|slugs", customary(pound / foot, quantity::mass)},
    Symbol{"s|sec", {1, {0, 0, 1}}},
    Symbol{"°C|ºC|℃|C|degC|K|°K", metric(1, quantity::temperature)},
    Symbol{"°F|ºF|℉|F|degF", {degreeF, quantity::temperature.powers, true, true}},
    Symbol{"rad|radian|radians", metric(1, quantity::rotation)},
    Symbol{"mrad", metric(one / 1e3, quantity::rotation)},
    Symbol{"deg|°|º|degree|degrees", metric(degreeOfArc, quantity::rotation)},
};

const Symbol* findSymbol(std::string_view key, Homonyms homonyms) {
    static const NameIndex index = [] {
        NameIndex all;
        for (std::size_t k = 0; k < symbols.size(); ++k) {
            forEachPart(symbols[k].spellings, "|", [&](std::string_view word) { all.add(folded(word), k); });
        }
        return all;
    }();
    if (homonyms.kIsKip && key == "K") key = "KIP";
    if (homonyms.poundIsMass && (key == "LB" || key == "LBS")) key = "LBM";
    if (homonyms.massIsWeight && isAmong(key, "T|TON|TONS|TONNE|TONNES")) key = "TF";
    if (homonyms.massIsWeight && isAmong(key, "KG|KGS")) key = "KGF";
    const std::size_t found = index.find(key);
    return found == none ? nullptr : &symbols[found];
}

void multiply(Unit& product, const Unit& unit, int power) {
    product.size = product.size * unit.size.toThe(power);
    product.powers.force += power * unit.powers.force;
    product.powers.length += power * unit.powers.length;
    product.powers.time += power * unit.powers.time;
    product.powers.degree += power * unit.powers.degree;
    product.powers.angle += power * unit.powers.angle;
    product.customary = product.customary || unit.customary;
    product.fahrenheit = product.fahrenheit || unit.fahrenheit;
}

/// Multiplies by a symbol, or by a force and a length run together, as in kNm², whose power is the length's alone.
bool multiplyBy(Unit& product, std::string_view word, int power, int sign, Homonyms homonyms) {
    if (const Symbol* symbol = findSymbol(word, homonyms)) {
        multiply(product, symbol->unit, sign * power);
        return true;
    }
    for (std::size_t cut = 1; cut < word.size(); ++cut) {
        const Symbol* force = findSymbol(word.substr(0, cut), homonyms);
        const Symbol* length = findSymbol(word.substr(cut), homonyms);
        if (force == nullptr || force->unit.powers != quantity::force.powers) continue;
        if (length == nullptr || length->unit.powers != quantity::length.powers) continue;
        multiply(product, force->unit, sign);
        multiply(product, length->unit, sign * power);
        return true;
    }
    return false;
}

/// Folded, with raised figures brought down and every sign of multiplication made a space.
std::string plainForm(std::string_view text) {
    constexpr std::u32string_view raised = U"⁰¹²³⁴⁻−·⋅•×*.()";
    constexpr std::string_view level = "01234--        ";
    const std::string capitals = folded(text);
    std::string plain;
    for (std::string_view rest = capitals; !rest.empty();) {
        const char32_t letter = takeLetter(rest);
        const std::size_t at = raised.find(letter);
        appendLetter(plain, at == std::u32string_view::npos ? letter : static_cast<char32_t>(level[at]));
    }
    for (const std::string_view sign : {"° ", "DEG "}) {
        const std::size_t at = plain.find(sign);
        if (at != std::string::npos) plain.erase(at + sign.size() - 1, 1);
    }
    return plain;
}

/// Takes `2`, `^2` or `-1`. Gives 1 if there is no power, and 0 for one that is malformed.
int takePower(std::string_view& text) {
    const bool caret = text.starts_with('^');
    std::string_view ahead = text.substr(caret ? 1 : 0);
    const bool negative = ahead.starts_with('-');
    ahead.remove_prefix(negative ? 1 : 0);
    if (ahead.empty() || !isDigit(ahead[0])) return caret ? 0 : 1;
    text = ahead.substr(1);
    return (negative ? -1 : 1) * (ahead[0] - '0');
}

}  // namespace

std::optional<Unit> parseUnit(std::string_view text, Homonyms homonyms) {
    constexpr std::size_t longest = 48;
    // As letter case is ignored, a milli that is spelt out would be taken for a mega.
    if (text.size() > longest || text.starts_with("mN") || text.starts_with("mPa")) return std::nullopt;
    const std::string plain = plainForm(text);
    std::string_view rest = plain;
    if (rest.starts_with("1/")) rest.remove_prefix(1);

    Unit product;
    int sign = 1;
    bool wantsSymbol = true;
    while (!rest.empty()) {
        const std::string_view word = rest.substr(0, rest.find_first_of(" /^-0123456789"));
        if (word == "PER" || rest[0] == '/') {
            rest.remove_prefix(std::max<std::size_t>(word.size(), 1));
            sign = -1;
            wantsSymbol = true;
        } else if (rest[0] == ' ' || (rest[0] == '-' && !wantsSymbol)) {
            rest.remove_prefix(1);
        } else {
            rest.remove_prefix(word.size());
            const int power = takePower(rest);
            if (power == 0 || !multiplyBy(product, word, power, sign, homonyms)) return std::nullopt;
            wantsSymbol = false;
        }
    }
    // Powers such as um9 um9 um9 can add up to a size that no double holds.
    return wantsSymbol || !std::isnormal(static_cast<double>(product.size)) ? std::nullopt : std::optional(product);
}

std::string unitSymbol(std::string_view text) {
    const Symbol* symbol = findSymbol(folded(text), {.kIsKip = true});
    return std::string(symbol != nullptr ? symbol->spellings.substr(0, symbol->spellings.find('|')) : trimmed(text));
}

std::optional<Unit> UnitSystem::unitFor(std::string_view text, const Quantity& wanted) const {
    // Beside metric units, "20 k" is more likely to mean twenty thousand than twenty kips.
    const bool kIsKip = force.customary && wanted.powers.degree == 0;
    // Those who weigh in tonnes or kilograms write 5 t/m for a load and kg/cm2 for a stress.
    const bool weighs = force.size == standardGravity || force.size == 1e3 * standardGravity;
    const std::optional<Unit> unit =
        parseUnit(text, {.kIsKip = kIsKip, .massIsWeight = weighs && wanted.powers.time == 0});
    if (!unit || wanted.powers.time == 0 || unit->powers == wanted.powers) return unit;
    return parseUnit(text, {.poundIsMass = true});
}

std::optional<double> UnitSystem::convert(double value, const Unit& unit, const Quantity& wanted) const {
    Powers powers = unit.powers;
    if (wanted.powers.angle < 0 && powers.angle == 0) powers.angle = wanted.powers.angle;  // "Per radian" is implied.
    if (powers != wanted.powers) return std::nullopt;
    const DoubleDouble own = force.size.toThe(powers.force) * length.size.toThe(powers.length) *
                             (fahrenheit ? degreeF : one).toThe(powers.degree) * (wanted.inDegrees ? degreeOfArc : one);
    return static_cast<double>(value * (unit.size / own));
}

}  // namespace sa::reader
