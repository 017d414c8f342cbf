// The one translation unit that holds fmt's implementation.
#define FMT_HEADER_ONLY
#include "cells/text.h"

#include <fmt/format.h>

#include <algorithm>

namespace sa {

std::string formatArguments(fmt::string_view pattern, fmt::format_args arguments) {
    return fmt::vformat(pattern, arguments);
}

std::string figure(double value, int digits) {
    return phrase("{:.{}g}", value == 0 ? 0.0 : value, digits);
}

std::string listed(std::span<const std::string> items, std::string_view conjunction, std::size_t most) {
    const std::size_t shown = std::min(items.size(), most);
    std::string text;
    for (std::size_t k = 0; k < shown; ++k) {
        if (k > 0) text += k + 1 == items.size() ? phrase(" {} ", conjunction) : ", ";
        text += items[k];
    }
    return shown < items.size() ? phrase("{} {} {} more", text, conjunction, items.size() - shown) : text;
}

}  // namespace sa
