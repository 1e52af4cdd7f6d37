#pragma once

#include <atomic>
#include <mutex>

#include "lab/engines/engine.hpp"
#include "lab/store/plan_store.hpp"
#include "lab/store/provenance.hpp"

namespace packlab {

/// Commits finished runs, with this build and this machine as their provenance.
class RunStore {
public:
    RunStore(SQLite::Database& database, PlanIds ids);

    /// Any thread may call it. The run takes the place of a skipped one or of the one that it `replaces`, which is
    /// kept as history, and gives way to any other.
    void add(const PlannedRun& run, const Instance& instance, const Outcome& outcome);

    /// Whether another run has taken the place since the backlog was read. Any thread may call it.
    bool is_taken(const PlannedRun& run);

    /// Waits for the commit in progress. Any later call waits for ever.
    void stop() { mutex_.lock(); }

private:
    std::optional<std::int64_t> current_run(const PlannedRun& run);
    double bound_for(const PlannedRun& run, const Instance& instance);
    bool make_room(const PlannedRun& run, Status status);

    SQLite::Database& database_;
    PlanIds ids_;
    std::vector<std::atomic<double>> bounds_;
    Provenance own_;
    std::mutex mutex_;
    Prepared remove_skipped_;
    Prepared retire_;
    Prepared find_run_;
    Prepared find_packing_;
    Prepared insert_packing_;
    Prepared insert_run_;
    Prepared insert_timing_;
    Prepared insert_improvement_;
};

}  // namespace packlab
