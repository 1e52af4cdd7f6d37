#pragma once

// Zip files of plain files. Everything throws InputError.

#include <filesystem>
#include <string>
#include <vector>

namespace packlab::referee {

inline constexpr std::uint64_t max_unpacked_gigabytes = 8;

struct ZipEntry {
    std::string name;
    std::filesystem::path source;
};

/// Whole or not at all. A file that may be run keeps that right.
void write_zip(const std::filesystem::path& path, const std::vector<ZipEntry>& entries);

/// Whether a name stays within the folder that it starts from.
bool stays_inside(std::string_view name);

/// Into a folder that is new or empty. It checks every name first, and makes only plain files and folders, so it writes
/// nothing elsewhere. Returns the files' names.
std::vector<std::string> unpack_zip(const std::filesystem::path& path, const std::filesystem::path& folder);

}  // namespace packlab::referee
