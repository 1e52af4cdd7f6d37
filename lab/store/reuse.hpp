#pragma once

// An untimed run that the database has under another name, or under tighter limits, need not be done again.

#include "lab/store/backlog.hpp"

namespace packlab {

/// Moves the runs that can be copied from `runs` to `taken`.
void find_reusable(SQLite::Database& database, const Plan& plan, const PlanIds& ids, Backlog& backlog);

void take_runs(SQLite::Database& database, const PlanIds& ids, const std::vector<TakenRun>& taken);

}  // namespace packlab
