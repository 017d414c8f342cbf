#pragma once

#include <string>
#include <string_view>

#include "functions/catalog.h"
#include "functions/notation.h"

// Tests call the worksheet functions as a sheet would. Models and arguments are in the notation of
// functions/notation.h:
//
//     EXPECT_CLOSE(result("SPAN, 6, EI | SUPPORT, A, FIXED | UDL, AB, DOWN, 2", R"("MI";"AB")"), -36);

namespace sa::test {

/// `model` is empty for a function that takes none.
Outcome evaluate(std::string_view function, std::string_view model, std::string_view arguments = "");

/// The cells of a call that must succeed: a failure is thrown, and so fails the test with its message.
Grid table(std::string_view function, std::string_view model, std::string_view arguments = "");
/// The top-left number of such a call.
double number(std::string_view function, std::string_view model, std::string_view arguments);
/// number("SA_RESULT", …)
double result(std::string_view model, std::string_view arguments);
/// The first problem's line from a call that should fail; empty if it did not.
std::string refusal(std::string_view function, std::string_view model, std::string_view arguments = "");

/// Throws unless the cell holds a number.
double numberIn(const Cell& cell);
/// A line for each row, for failure messages.
std::string printed(const Grid& grid);

/// For values that are exact but for round-off.
inline constexpr double exactTolerance = 1e-9;
inline double closeTo(double expected) {
    return exactTolerance * (expected < 0 ? -expected : expected);
}

}  // namespace sa::test

/// Equal to nine digits; an expected 0 must be exactly 0.
#define EXPECT_CLOSE(actual, expected) EXPECT_NEAR(actual, expected, ::sa::test::closeTo(expected))
#define EXPECT_MENTIONS(text, part) EXPECT_PRED_FORMAT2(::testing::IsSubstring, part, text)
