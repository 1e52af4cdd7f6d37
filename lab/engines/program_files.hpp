#pragma once

// Which files make up an outside solver, so that an edit is noticed and a bundle can take them.

#include <filesystem>
#include <optional>
#include <set>
#include <string>
#include <vector>

namespace packlab::outside {

/// What the lab knows of a program before it looks at any file.
struct Launcher {
    std::vector<std::string> words;
    std::filesystem::path folder;  ///< Where it starts.
    std::vector<std::string> watched;
    std::filesystem::path experiment;  ///< No part of a watched folder.
};

struct ProgramFiles {
    explicit ProgramFiles(const Launcher& launcher);

    /// Without shells and interpreters.
    std::set<std::filesystem::path> own;

    std::vector<std::string> unmatched;  ///< Entries of `watch`.
    std::string version;                 ///< The hash of them all.

    /// The hash of only those that the command or `watch` names by their paths, which databases of format 2 have.
    std::string version_of_named;
};

/// The file that the command's first word means, even if it cannot be run.
std::optional<std::filesystem::path> program_named(const std::string& name, const std::filesystem::path& folder);

/// Why a program that is there cannot start, if that can be told beforehand.
std::optional<std::string> fault_of_program(const std::filesystem::path& program);

}  // namespace packlab::outside
