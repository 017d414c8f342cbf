// Any text as a word, a number, a unit, and a value with a unit in a model.

#include <cmath>

#include "cells/number_text.h"
#include "cells/words.h"
#include "reader/reader.h"
#include "reader/units.h"
#include "support.h"

using namespace sa;
using namespace sa::fuzz;

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    const std::string text(textOf(data, size));
    require(trimmed(trimmed(text)) == trimmed(text), "trimming twice is trimming once");
    require(folded(" " + text + "\t") == folded(text), "outer spaces do not count");
    const NumberText number = leadingNumber(text);
    require(std::isfinite(number.value) && number.rest.size() <= text.size(), "a number is finite");
    if (const std::optional<reader::Unit> unit = reader::parseUnit(number.rest)) {
        const auto size = static_cast<double>(unit->size);
        require(size > 0 && std::isfinite(size), "a unit has a size");
    }

    static const Grid model = tableFrom(
        "UNITS, kip, ft | SECTION, S, 1, 1, 1, 1 | PROPERTY, S, ALPHA, 1, MASS, 1 | SPAN, 6, S | "
        "SUPPORT, A, FIXED, 0 | SPRING, B, RZ, 1 | UDL, AB, DOWN, 1 | TEMP, AB, 1");
    Grid table = model;
    const std::size_t place = size == 0 ? 0 : data[0] + size;
    table(place % table.rows(), 1 + place / table.rows() % (table.columns() - 1)) = text;
    checkedCall(*findFunction("SA_CHECK"), {std::move(table)});
    return 0;
}

extern "C" std::size_t LLVMFuzzerCustomMutator(std::uint8_t* data, std::size_t size, std::size_t capacity,
                                               unsigned seed) {
    static const std::vector<std::string> pieces{
        "1",  "2,5", "1.500", "000", "e-9", "e39", "×10^8", "−",   " ",  "\u00A0", "/",  "·", "-",  "^",   "²",
        "⁻¹", "kN",  "N",     "m",   "mm",  "GPa", "ksi",   "kip", "ft", "lb",     "kg", "k", "°F", "rad", "per "};
    Random random(seed);
    std::string text(textOf(data, random() % 8 == 0 ? 0 : size));
    text.replace(random() % (text.size() + 1), random() % 3, anyOf(pieces, random));
    return storeMutation(text, data, capacity, random);
}
