#include "sharing/file_names.h"

#include <filesystem>

namespace sa::addin {
namespace {

/// On Windows a plain string might be read in the system's code page.
std::filesystem::path fromUtf8(std::string_view path) {
    return std::u8string(path.begin(), path.end());
}

}  // namespace

bool isUrl(std::string_view name) {
    const std::size_t end = name.find_first_not_of("abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789+-.");
    return end != std::string_view::npos && end > 1 && name[end] == ':';
}

bool isFullPath(std::string_view name) {
    // MinGW's library does not know a server's share for a root.
    const bool onServer = std::filesystem::path::preferred_separator == '\\' && name.starts_with(R"(\\)");
    return onServer || fromUtf8(name).is_absolute();
}

std::string stemOf(std::string_view path) {
    const std::u8string stem = fromUtf8(path).stem().u8string();
    return {stem.begin(), stem.end()};
}

bool isSameFile(std::string_view path, std::string_view other) {
    std::error_code unknown;
    return std::filesystem::equivalent(fromUtf8(path), fromUtf8(other), unknown);
}

}  // namespace sa::addin
