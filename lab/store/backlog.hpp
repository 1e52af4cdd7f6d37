#pragma once

#include <set>

#include "lab/experiment/plan.hpp"
#include "lab/store/database.hpp"
#include "lab/store/plan_ids.hpp"

namespace packlab {

struct TakenRun {
    PlannedRun run;
    std::int64_t donor = 0;  ///< The id of the run to copy.
    bool has_failed = false;
};

/// What is left of a plan.
struct Backlog {
    std::vector<PlannedRun> runs;
    std::int64_t stored = 0;
    std::int64_t excluded = 0;
    std::int64_t failed = 0;       ///< Of the stored ones.
    std::int64_t old = 0;          ///< Of the stored ones, those of another build or machine.
    std::int64_t outdated = 0;     ///< Of `runs`, those whose outside solver has changed.
    std::vector<PlannedRun> lost;  ///< Of the excluded ones, those of an earlier version that are not stored.
    std::vector<TakenRun> taken;
};

/// Where runs are to be done.
enum class Venue { here, elsewhere, elsewhere_with_gpu };

/// Of these runs, in the plan's order: those that are missing or have an id in `retried`; and, if they can run, those
/// that were skipped, those whose outside solver has changed, and those of another build or machine that a new run
/// would be timed against. Elsewhere, every stored run counts as another machine's.
Backlog backlog_among(SQLite::Database& database, const Plan& plan, const std::vector<PlannedRun>& runs,
                      const PlanIds& ids, const std::set<std::int64_t>& retried = {}, Venue venue = Venue::here);

}  // namespace packlab
