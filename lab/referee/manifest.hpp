#pragma once

#include <filesystem>
#include <map>
#include <string>
#include <vector>

namespace packlab::referee {

inline constexpr const char* manifest_name = "bundle.json";
inline constexpr const char* database_name = "results.db";

/// What a bundle says of itself. Its paths start at the bundle's top.
struct Manifest {
    std::string name;
    std::string profile;
    std::string digest;
    std::string experiment;                                     ///< The YAML file.
    std::map<std::string, std::vector<std::string>> variables;  ///< The folders that a rerun puts first in each.
    std::map<std::string, std::string> hashes;                  ///< Of every other file.
};

std::string manifest_json(const Manifest& manifest);

/// Of an unpacked bundle with those files. Throws InputError if it names a path outside, or if a file is missing, has
/// changed or is not listed.
Manifest checked_manifest(const std::filesystem::path& folder, const std::vector<std::string>& files);

}  // namespace packlab::referee
