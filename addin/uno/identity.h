#pragma once

#include <string_view>

namespace sa::addin {

/// Workbooks store this name before each function's method: never change it.
inline constexpr std::string_view functionsService = "org.structuralanalysis.Functions";
/// As in registry/description.xml.
inline constexpr std::string_view extensionIdentifier = "org.structuralanalysis.calc";
inline constexpr std::string_view productName = "Structural Analysis for Calc";

std::string_view productVersion();
/// What this library was built for, as the manifest spells it: Linux_X86_64.
std::string_view productPlatform();

}  // namespace sa::addin
