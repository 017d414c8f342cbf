#pragma once

#include <string>
#include <string_view>

// Names of files, in UTF-8, by the rules of the platform. No UNO is used, so that they can be tested under Wine.

namespace sa::addin {

/// It starts with a scheme, such as `file:`. One letter and a colon is a drive.
bool isUrl(std::string_view name);
/// It does not depend on the current folder or drive.
bool isFullPath(std::string_view name);
/// Without its folder and its last suffix.
std::string stemOf(std::string_view path);
/// Both exist and are one file, however each is spelt.
bool isSameFile(std::string_view path, std::string_view other);

}  // namespace sa::addin
