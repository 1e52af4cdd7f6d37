#pragma once

#include <set>

#include "lab/store/database.hpp"
#include "model/errors.hpp"

namespace packlab {

/// Picks stored runs, to retry or to remove.
struct RunFilter {
    std::vector<std::string> kinds;  ///< Statuses, `failed`, `old` or `all`. Any of them passes; none is all.
    Location kinds_from;
    std::optional<std::string> where;  ///< SQL over the columns of `run_history`.
};

/// The ids of the experiment's runs that pass, current or not. Throws InputError.
std::set<std::int64_t> runs_passing(SQLite::Database& database, const std::string& experiment, const RunFilter& filter);

/// With the packings that no other run has.
void remove_runs(SQLite::Database& database, const std::set<std::int64_t>& ids);

}  // namespace packlab
