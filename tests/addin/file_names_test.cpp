#include "sharing/file_names.h"

#include <gtest/gtest.h>

#include <filesystem>
#include <fstream>
#include <random>

namespace sa::addin {
namespace {

namespace fs = std::filesystem;

constexpr bool onWindows = fs::path::preferred_separator == '\\';

std::string inUtf8(const fs::path& path) {
    const std::u8string text = path.u8string();
    return {text.begin(), text.end()};
}

TEST(FileNames, ADriveIsNotAScheme) {
    for (const char* url : {"file:///C:/My%20jobs/a.ods", "smb://server/a.ods", "vnd.sun.star.webdav://host/a.ods"})
        EXPECT_TRUE(isUrl(url)) << url;
    for (const char* path : {R"(C:\jobs\a.ods)", "c:/jobs/a.ods", "C:a.ods", "/jobs/12:30.ods", "my job: 2.ods", ""})
        EXPECT_FALSE(isUrl(path)) << path;
}

TEST(FileNames, AFullPathIsThePlatformsOwn) {
    for (const char* path : {R"(C:\My jobs\a.ods)", "d:/Расчёты/梁.ods", R"(\\server\share\a.ods)"})
        EXPECT_EQ(isFullPath(path), onWindows) << path;
    EXPECT_EQ(isFullPath("/My jobs/梁.ods"), !onWindows);
    for (const char* path : {"a.ods", "C:a.ods", R"(\jobs\a.ods)", "../a.ods", "file:///C:/a.ods", ""})
        EXPECT_FALSE(isFullPath(path)) << path;
}

TEST(FileNames, TheStemKeepsEveryLetter) {
    EXPECT_EQ(stemOf(onWindows ? R"(C:\Мои расчёты\梁 B.2 Müller 𠮷.ods)" : "/Мои расчёты/梁 B.2 Müller 𠮷.ods"),
              "梁 B.2 Müller 𠮷");
    EXPECT_EQ(stemOf("smb://server/jobs/beam.ods"), "beam");
}

TEST(FileNames, AFileIsKnownUnderAnotherSpelling) {
    const fs::path folder = fs::temp_directory_path() / u8"Мои расчёты " += std::to_string(std::random_device()());
    fs::create_directories(folder);
    for (const auto* name : {u8"梁 Beam.ods", u8"柱 Beam.ods"}) std::ofstream(folder / name) << "x";
    const std::string root = inUtf8(folder);
    const std::string file = inUtf8(folder / u8"梁 Beam.ods");

    EXPECT_TRUE(isFullPath(file));
    EXPECT_TRUE(isSameFile(file, root + "/./梁 Beam.ods"));
    EXPECT_FALSE(isSameFile(file, root + "/柱 Beam.ods"));
    EXPECT_FALSE(isSameFile(file, root + "/absent.ods"));
    EXPECT_FALSE(isSameFile(root + "/absent.ods", ""));
    if (onWindows) {
        EXPECT_TRUE(isSameFile(file, root + "\\梁 BEAM.ODS"));
    }
    fs::remove_all(folder);
}

}  // namespace
}  // namespace sa::addin
