#pragma once

#include "lab/cli/commands.hpp"
#include "lab/store/backlog.hpp"

namespace packlab::cli {

/// The ids of the stored runs that --retry and --where name.
std::set<std::int64_t> retried_runs(SQLite::Database& database, const Plan& plan, const RunArguments& arguments);

/// Of these runs. It writes nothing, and the database need not exist.
Backlog read_backlog(const Plan& plan, const std::vector<PlannedRun>& runs, const RunArguments& arguments, Venue venue);

/// It starts no generator, and writes nothing.
Plan plan_with_stored_instances(const std::filesystem::path& file, const std::string& profile,
                                const std::filesystem::path& database_path);

}  // namespace packlab::cli
