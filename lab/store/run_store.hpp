#pragma once

#include <mutex>

#include "lab/runner/trial.hpp"
#include "lab/store/plan_store.hpp"

namespace packlab {

/// Commits finished runs, with this build and this machine as their provenance.
class RunStore {
public:
    RunStore(SQLite::Database& database, PlanIds ids);

    /// Any thread may call it. The run takes the place of a skipped one, and gives way to any other.
    void add(const PlannedRun& run, const Instance& instance, const Outcome& outcome);

    /// How many of the experiment's runs come from another build or machine.
    std::int64_t count_foreign_runs();

private:
    SQLite::Database& database_;
    PlanIds ids_;
    std::int64_t build_id_;
    std::int64_t machine_id_;
    std::mutex mutex_;
    Prepared remove_skipped_;
    Prepared find_run_;
    Prepared find_packing_;
    Prepared insert_packing_;
    Prepared insert_run_;
    Prepared insert_timing_;
    Prepared insert_improvement_;
};

}  // namespace packlab
