#pragma once

#include <filesystem>

#include "lab/experiment/plan.hpp"

namespace packlab {

inline constexpr int most_shards = 100'000;

struct Shard {
    int number = 1;  ///< From 1.
    int count = 1;
};

/// "I/N". Throws InputError.
Shard parse_shard(std::string_view text, const Location& where);

/// The shard's part of these runs, in their order. It depends on nothing else, such as the machine or what is stored.
/// The timed runs of an instance stay together, and so do runs that take turns on the same cores.
std::vector<PlannedRun> runs_of_shard(const Plan& plan, std::vector<PlannedRun> runs, Shard shard);

/// The most shards that each get some of the runs.
std::size_t count_divisible(const Plan& plan, const std::vector<PlannedRun>& runs);

/// A line for each run, which names it in any plan that has it.
std::string run_list(const Plan& plan, const std::vector<PlannedRun>& runs);

/// The plan's runs that are in a file with such a list. Throws InputError if it lacks one.
std::vector<PlannedRun> listed_runs(const Plan& plan, const std::filesystem::path& path);

}  // namespace packlab
