#pragma once

#include <filesystem>

#include "lab/cluster/resources.hpp"

namespace packlab {

/// What Slurm is to do for one experiment. Every path is absolute.
struct Submission {
    std::filesystem::path program;
    std::filesystem::path experiment_file;
    std::string experiment;
    std::string profile;
    std::filesystem::path database;
    std::filesystem::path report_folder;
    std::string formats;
    Request request;
    bool is_timed = false;
    int tasks = 1;

    /// For its scripts, logs and shards.
    [[nodiscard]] std::filesystem::path folder() const { return database.string() + ".slurm"; }

    /// Of all jobs for this database, and no others.
    [[nodiscard]] std::string job_name() const;

    /// The file that lists the runs to do.
    [[nodiscard]] std::filesystem::path run_list() const { return folder() / "runs.txt"; }

    /// The databases that tasks have left in the folder.
    [[nodiscard]] std::vector<std::filesystem::path> shards() const;
};

struct JobScript {
    std::string name;
    std::string text;
    std::vector<std::string> flags;  ///< For sbatch's command line.
    std::vector<std::string> unset;  ///< The starts of the names of variables that would override the script's options.
};

/// The job arrays, each of at most that many tasks; and last the job that merges and reports. They start in the folder.
std::vector<JobScript> scripts_for(const Submission& submission, int largest_array);

}  // namespace packlab
