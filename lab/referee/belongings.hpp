#pragma once

#include <set>

#include "lab/experiment/plan.hpp"

namespace packlab::referee {

/// The files that a rerun of an experiment needs. A bundle keeps them as they lie to each other, so that the paths in
/// the experiment and in its programs still hold.
struct Belongings {
    Belongings(const Plan& plan, const std::filesystem::path& file);

    /// Its name in the bundle.
    [[nodiscard]] std::string name_of(const std::filesystem::path& path) const;

    /// The experiment, with relative paths in place of absolute ones to these files.
    [[nodiscard]] std::string movable(std::string definition) const;

    std::filesystem::path experiment;
    std::set<std::filesystem::path> inputs;
    std::set<std::filesystem::path> solver_files;
    std::map<std::string, std::vector<std::filesystem::path>>
        variables;               ///< The folders through which some were found.
    std::filesystem::path root;  ///< The lowest folder that has them all.
};

/// Every node under that key, in any entry, part or profile.
std::vector<Node> values_under(const Node& experiment, std::string_view key);

}  // namespace packlab::referee
