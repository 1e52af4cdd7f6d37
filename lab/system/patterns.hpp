#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace packlab {

/// The files and folders that a shell's pattern names, from that folder, sorted. A part `**` stands for any depth of
/// folders; like `*`, it passes over hidden ones, and it follows no link.
std::vector<std::filesystem::path> paths_matching(const std::filesystem::path& folder, const std::string& pattern);

}  // namespace packlab
