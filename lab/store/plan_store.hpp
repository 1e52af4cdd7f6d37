#pragma once

#include "lab/experiment/plan.hpp"
#include "lab/store/database.hpp"

namespace packlab {

/// The database's ids for a plan and for its instances and configurations, by their index. 0 if it has none.
struct PlanIds {
    std::int64_t experiment = 0;
    std::vector<std::int64_t> instances;
    std::vector<std::int64_t> configs;
};

/// Writes nothing.
PlanIds look_up_plan(SQLite::Database& database, const Plan& plan);

/// Replaces the experiment's definition and matrix. Its runs stay.
PlanIds store_plan(SQLite::Database& database, const Plan& plan);

/// What is left of a plan.
struct Backlog {
    std::vector<PlannedRun> runs;  ///< Those that are missing, or were skipped and can run now.
    std::int64_t stored = 0;
    std::int64_t excluded = 0;
    std::int64_t failed = 0;  ///< Of the stored ones.
};

Backlog backlog_of(SQLite::Database& database, const Plan& plan, const PlanIds& ids);

}  // namespace packlab
