#pragma once

#include <fmt/core.h>

#include <span>
#include <string>
#include <string_view>

namespace sa {

std::string formatArguments(fmt::string_view pattern, fmt::format_args arguments);

/// fmt's format, independent of the locale.
template <typename... Arguments>
std::string phrase(fmt::format_string<const Arguments&...> pattern, const Arguments&... arguments) {
    return formatArguments(pattern, fmt::make_format_args(arguments...));
}

/// A number for a message: no trailing zeros, and never "-0".
std::string figure(double value, int digits = 6);

/// "A, B and C", or with another conjunction; beyond `most` items, "A, B, C and 12 more".
std::string listed(std::span<const std::string> items, std::string_view conjunction = "and", std::size_t most = 12);

}  // namespace sa
