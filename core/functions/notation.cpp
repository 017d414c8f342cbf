#include "functions/notation.h"

#include <charconv>
#include <cmath>

namespace sa {
namespace {

/// Separators inside quotes or braces do not count.
std::vector<std::string_view> split(std::string_view text, std::string_view separators) {
    std::vector<std::string_view> parts;
    bool quoted = false;
    bool braced = false;
    std::size_t start = 0;
    for (std::size_t k = 0; k < text.size(); ++k) {
        if (text[k] == '"') quoted = !quoted;
        if (quoted) continue;
        if (text[k] == '{' || text[k] == '}') braced = text[k] == '{';
        if (braced || separators.find(text[k]) == std::string_view::npos) continue;
        parts.push_back(text.substr(start, k - start));
        start = k + 1;
    }
    parts.push_back(text.substr(start));
    return parts;
}

std::string_view withoutSpaces(std::string_view text) {
    const std::size_t first = text.find_first_not_of(' ');
    return first == std::string_view::npos ? "" : text.substr(first, text.find_last_not_of(' ') - first + 1);
}

Cell cellFrom(std::string_view spaced) {
    const std::string_view text = withoutSpaces(spaced);
    if (text.empty()) return {};
    if (text.size() >= 2 && text.front() == '"' && text.back() == '"') {
        return std::string(text.substr(1, text.size() - 2));
    }
    double value = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
    // Words such as NAN and INF are names: a long beam has nodes called so.
    const bool word = text.front() > '9';
    if (error == std::errc() && end == text.data() + text.size() && !word) return value;
    return std::string(text);
}

Grid gridFrom(std::string_view text, std::string_view rowEnds, std::string_view cellEnds) {
    std::vector<Row> rows;
    for (const std::string_view line : split(text, rowEnds)) {
        Row& row = rows.emplace_back();
        for (const std::string_view cell : split(line, cellEnds)) row.push_back(cellFrom(cell));
    }
    return Grid(std::move(rows));
}

}  // namespace

Grid tableFrom(std::string_view rows) {
    return gridFrom(rows, "|\n", ",");
}

std::vector<Argument> argumentsFrom(std::string_view formula) {
    std::vector<Argument> arguments;
    if (formula.empty()) return arguments;
    for (const std::string_view spaced : split(formula, ";")) {
        const std::string_view text = withoutSpaces(spaced);
        if (text.empty()) {
            arguments.emplace_back();
        } else if (text.front() == '{') {
            arguments.emplace_back(gridFrom(text.substr(1, text.size() - 2), "|", ";"));
        } else {
            arguments.emplace_back(Grid::single(cellFrom(text)));
        }
    }
    return arguments;
}

bool isAnswer(const Example& example, const Cell& cell) {
    if (const auto* expected = std::get_if<double>(&example.answer)) {
        const auto* number = std::get_if<double>(&cell);
        return number != nullptr && std::abs(*number - *expected) <= 1e-8 * std::abs(*expected);
    }
    const std::string start = toText(example.answer);
    return start.empty() ? toText(cell).empty() : toText(cell).starts_with(start);
}

}  // namespace sa
