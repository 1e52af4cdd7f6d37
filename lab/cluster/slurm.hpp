#pragma once

// Slurm's own commands. If one is absent, that is an InputError; if it fails, a runtime_error with what it said.

#include <optional>

#include "lab/cluster/job_scripts.hpp"

namespace packlab::slurm {

/// By Slurm's default MaxArraySize, as tasks count from 1.
inline constexpr int usual_largest_array = 1000;

/// The most tasks in one array. Nothing if no cluster says.
std::optional<int> largest_array();

/// An id means a job only on its own cluster.
struct Jobs {
    std::string cluster;  ///< Empty for the local one.
    std::vector<std::string> ids;

    [[nodiscard]] std::vector<std::string> cancel_command() const;
};

/// Those of that name that have not ended, on each cluster that has any.
std::vector<Jobs> jobs_named(const std::string& name);

/// Writes the scripts into the folder and submits them. The last starts once the others have ended, however they end.
/// All go to the cluster that takes the first. If one is refused, those before it are cancelled.
Jobs submit(const std::vector<JobScript>& scripts, const std::filesystem::path& folder);

}  // namespace packlab::slurm
