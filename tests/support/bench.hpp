#pragma once

#include "lab/runner/runner.hpp"
#include "lab/store/run_store.hpp"
#include "support/program.hpp"

namespace packlab::tests {

/// An experiment with a database in memory, into which a test puts outcomes of its own making.
struct Bench {
    explicit Bench(const std::string& yaml, const std::string& published = "",
                   const Catalogue& catalogue = built_in_catalogue())
        : plan(plan_of(yaml, published, catalogue)), ids(store_plan(database.sql(), plan)) {}

    /// An empty packing that took these times.
    void add(const PlannedRun& run, const std::vector<double>& seconds, Status status = Status::ok) {
        const Instance instance = plan.instances[run.instance].make();
        Outcome outcome{status, status == Status::ok ? "" : "a reason", 1, packing_of(instance, {})};
        for (const double each : seconds) {
            outcome.timings.push_back({each, each});
        }
        RunStore(database.sql(), ids).add(run, instance, outcome);
    }

    static Plan plan_of(const std::string& yaml, const std::string& published, const Catalogue& catalogue) {
        const Scratch scratch;
        scratch.write("test.yaml", yaml);
        scratch.write("paper.csv", published);
        return plan_experiment(scratch / "test.yaml", "quick", catalogue);
    }

    Database database;
    Plan plan;
    PlanIds ids;
};

}  // namespace packlab::tests
