#pragma once

// LibreOffice's UNO runtime on Linux, without an office.

/// From then on cppu knows the types of LibreOffice's API and of the extension.
extern "C" __attribute__((visibility("default"))) void startTypeLibrary();

/// Under Wine this library is preloaded, and the variable holds the address of `void* (const char* name)`, which
/// finds a function of sal or cppu.
inline constexpr const char* lookupVariable = "SA_LINUX_LOOKUP";
