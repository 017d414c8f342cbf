#pragma once

#include <cstddef>
#include <cstdint>
#include <random>
#include <string>
#include <string_view>
#include <vector>

#include "functions/catalog.h"
#include "functions/notation.h"

// Inputs are text in the notation of functions/notation.h, so a finding can be pasted into a test. Changing whole rows
// and cells of sound models reaches the solver far more often than changing bytes does.

namespace sa::fuzz {

using Random = std::minstd_rand;

template <typename Items>
const typename Items::value_type& anyOf(const Items& items, Random& random) {
    return items[random() % items.size()];
}

inline std::string_view textOf(const std::uint8_t* data, std::size_t size) {
    return {reinterpret_cast<const char*>(data), size};
}

/// Stops the run, so that libFuzzer keeps the input.
void require(bool holds, std::string_view what);

/// Calls a function, and requires what every outcome must satisfy.
Outcome checkedCall(const Function& function, std::vector<Argument> arguments);

/// Whether a model is small enough that a slow answer is a fault.
bool isSmall(const Grid& table);

/// Those of the catalog's examples, and some that use the rarer rows.
const std::vector<std::string>& soundModels();

/// Changes a row or a cell.
std::string mutatedRows(std::string_view text, Random& random);
/// Changes one argument of a formula.
std::string mutatedArguments(std::string_view text, Random& random);

/// Stores a mutation for libFuzzer; now and then it changes bytes instead.
std::size_t storeMutation(const std::string& text, std::uint8_t* data, std::size_t capacity, Random& random);

/// Takes the text up to the next `separator` off the front.
std::string_view takePart(std::string_view& text, char separator);

}  // namespace sa::fuzz
