#include "reports/data/sql.hpp"
#include "support/bench.hpp"
#include "support/catch.hpp"

namespace packlab::tests {

using reports::read_rows;
using reports::Row;

TEST_CASE("the public views begin with the contract's columns", "[lab]") {
    Database database;
    const auto first = [&](const char* view, std::size_t count) {
        std::vector<std::string> columns = reports::columns_of(database.sql(), view);
        columns.resize(count);
        return columns;
    };
    CHECK(first("results", 15) == std::vector<std::string>{"run_id", "experiment", "instance", "items", "problem",
                                                           "solver", "config", "seed", "status", "objective", "bound",
                                                           "wall_s", "cpu_s", "evaluations", "packing_hash"});
    CHECK(first("speedups", 8) == std::vector<std::string>{"experiment", "instance", "items", "solver", "backend",
                                                           "baseline_s", "wall_s", "speedup"});
}

TEST_CASE("a speed-up is a ratio of medians, over repeats and then seeds", "[lab]") {
    Bench bench(R"(instances: {generator: br}
solvers: {solver: cage-sa, backend: [sequential, tuned, cuda]}
seeds: 1..3
timing: {baseline: {backend: sequential}})");
    for (const PlannedRun& run : bench.plan.runs) {
        const auto seed = static_cast<double>(run.seed);
        bench.add(run, run.config == 0 ? std::vector{1.0, 6 * seed, 99.0} : std::vector{seed * seed, 0.5, 50.0},
                  run.config == 2 ? Status::skipped : Status::ok);
    }
    CHECK(
        read_rows(bench.database.sql(), "SELECT backend, baseline_s, wall_s, speedup FROM speedups ORDER BY 1").rows ==
        std::vector<Row>{{"sequential", 12.0, 12.0, 1.0}, {"tuned", 12.0, 4.0, 3.0}});
}

TEST_CASE("a skipped run is redone once it can run, and no other is", "[lab]") {
    Bench bench("instances: {generator: br, set: 1..4}\nsolvers: {solver: cage-sa}");
    const std::vector<PlannedRun>& runs = bench.plan.runs;
    bench.add(runs[0], {1});
    bench.add(runs[1], {}, Status::skipped);
    bench.add(runs[2], {}, Status::crashed);
    const Backlog backlog = backlog_among(bench.database.sql(), bench.plan, bench.plan.runs, bench.ids);
    REQUIRE(backlog.runs.size() == 2);
    CHECK(backlog.runs[0].instance == 1);
    CHECK(backlog.failed == 1);
    bench.add(runs[0], {2});
    bench.add(runs[1], {3});
    CHECK(
        read_rows(bench.database.sql(), "SELECT wall_s FROM results WHERE status <> 'crashed' ORDER BY run_id").rows ==
        std::vector<Row>{{1.0}, {3.0}});
}

}  // namespace packlab::tests
