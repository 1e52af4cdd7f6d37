#include "lab/store/database.hpp"
#include "support/catch.hpp"
#include "support/program.hpp"

namespace packlab::tests {
namespace {

const char* const sharded_experiment = R"(seeds: 1..3
budget: {evaluations: 4}
parts:
  - name: plain
    instances: {generator: br, set: 1..4}
    solvers: {solver: cage-sa, rotation_move: [true, false]}
    exclude: {set: 4, rotation_move: true}
  - {name: again, instances: {generator: br, set: 1}, solvers: {solver: cage-sa}}
  - {name: timed, instances: {generator: br, set: 1..3, scale: 2}, solvers: {solver: cage-sa, backend: [sequential, tuned]}, timing: {repeats: 2}}
)";

const char* const rows_but_clocks = R"(
SELECT instance, config, budget, axes, seed, status, objective, bound, evaluations, packing_hash, fill, is_current,
       (SELECT count(*) FROM timings t WHERE t.run_id = h.run_id),
       (SELECT group_concat(objective) FROM improvements i WHERE i.run_id = h.run_id)
FROM run_history h ORDER BY 1, 2, seed)";

void edit_database(const Scratch& scratch, const std::string& name, const std::string& sql) {
    Database(scratch / name, Database::Access::write).sql().exec(sql);
}

}  // namespace

TEST_CASE("merged shards equal a single run, however often they are merged", "[cluster]") {
    const Scratch scratch;
    scratch.write("e.yaml", sharded_experiment);
    REQUIRE(scratch.lab({"run", "e.yaml", "--db", "single.db"}).status == 0);
    for (const std::string shard : {"1", "2", "3"}) {
        REQUIRE(scratch.lab({"run", "e.yaml", "--shard", shard + "/3"}).status == 0);
        // 21 plain runs, and one whole timed instance.
        CHECK(scratch.query("SELECT count(*), (SELECT count(speedup) FROM speedups) FROM results",
                            "shard-" + shard + "-of-3.db") == "13,2");
    }
    edit_database(scratch, "shard-2-of-3.db", "UPDATE machines SET cpu = 'another'");
    CHECK_THAT(scratch.lab({"merge", "shard-3-of-3.db", "shard-1-of-3.db"}).out,
               has("26 runs added, 0 there") && has("13 runs missing:\n  e: cage-sa") && has("and 3 more"));
    const std::vector<std::string> all{"merge", "shard-1-of-3.db", "shard-2-of-3.db", "shard-3-of-3.db"};
    CHECK(scratch.lab(all).out == "results.db: 13 runs added, 26 there already\n");
    CHECK(scratch.lab(all).out == "results.db: 0 runs added, 39 there already\n");
    CHECK(scratch.query(rows_but_clocks) == scratch.query(rows_but_clocks, "single.db"));
    CHECK(scratch.query("SELECT count(*) FROM results JOIN machines m ON m.id = machine_id WHERE cpu = 'another'") ==
          "13");
    CHECK(scratch.query(
              "SELECT count(speedup), max(run_id) FROM speedups, (SELECT max(run_id) AS run_id FROM results)") ==
          "6,39");
    CHECK(scratch.query("SELECT count(*) FROM pragma_foreign_key_check") == "0");
    CHECK(scratch.lab({"report", "e"}).status == 0);
    CHECK_THAT(scratch.lab({"run", "e.yaml", "--dry-run"}).out, has("0 runs to do"));
}

TEST_CASE("shards are even in runs and in time", "[cluster]") {
    const Scratch scratch;
    scratch.write("e.yaml",
                  "instances: {generator: j1}\nseeds: 1..10\nsolvers: {solver: ffdh, budget: {seconds: [1, 100]}}");
    for (const std::string shard : {"1", "2"}) {
        std::ignore = scratch.lab({"run", "e.yaml", "--shard", shard + "/2", "--db", shard + ".db"});
        CHECK(scratch.query("SELECT count(*), sum(json_extract(budget, '$.seconds')) FROM results", shard + ".db") ==
              "10,505");
    }
    CHECK_THAT(scratch.lab({"run", "e.yaml", "--shard", "50/50", "--dry-run"}).out, has("0 runs to do"));
    for (const char* const wrong : {"0/2", "3/2", "1", "1/0", "a/b", "1/2/3"}) {
        CHECK(scratch.lab({"run", "e.yaml", "--shard", wrong, "--db", "none.db"}).status == 2);
    }
    CHECK_FALSE(std::filesystem::exists(scratch / "none.db"));
}

TEST_CASE("merging reports conflicts, and loses no run", "[cluster]") {
    const Scratch scratch;
    scratch.write("e.yaml", "instances: {generator: j1}\nseeds: 1..3\nsolvers: {solver: ffdh}");
    for (const char* const database : {"results.db", "b.db"}) {
        std::ignore = scratch.lab({"run", "e.yaml", "--db", database, "--jobs", "1"});
    }
    const std::string statuses =
        "SELECT group_concat(status) FROM (SELECT status FROM run_history ORDER BY seed, is_current)";
    SECTION("another result stays out, unless it is to replace") {
        edit_database(
            scratch, "b.db",
            "UPDATE runs SET status = 'crashed', packing_id = NULL WHERE seed = 2; DELETE FROM runs WHERE seed <> 2");
        const Finished merged = scratch.lab({"merge", "b.db"});
        CHECK(merged.status == 1);
        CHECK_THAT(merged.out, has("1 conflict:\n  e: ffdh on j1, seed 2: b.db has crashed; kept objective "));
        CHECK(scratch.query(statuses) == "\"ok,ok,ok\"");
        for (int twice = 0; twice < 2; ++twice) {
            CHECK(scratch.lab({"merge", "b.db", "--replace"}).status == 0);
            CHECK(scratch.query(statuses) == "\"ok,ok,crashed,ok\"");
        }
    }
    SECTION("a skipped run gives way, whichever has it") {
        edit_database(scratch, "results.db", "UPDATE runs SET status = 'skipped', packing_id = NULL WHERE seed = 1");
        edit_database(scratch, "b.db", "UPDATE runs SET status = 'skipped', packing_id = NULL WHERE seed = 2");
        CHECK(scratch.lab({"merge", "b.db"}).status == 0);
        CHECK(scratch.query(statuses) == "\"ok,ok,ok\"");
    }
    SECTION("a run that was done again in its shard follows, with its history") {
        std::ignore = scratch.lab({"merge", "b.db", "--db", "c.db"});
        std::ignore = scratch.lab({"run", "e.yaml", "--db", "b.db", "--retry", "all"});
        CHECK(scratch.lab({"merge", "b.db", "--db", "c.db"}).out ==
              "c.db: 3 runs added (3 in place of others), 0 there already\n");
        std::ignore = scratch.lab({"merge", "b.db", "--db", "d.db"});
        const std::string times = "SELECT seed, is_current, wall_s FROM run_history ORDER BY 1, 2";
        CHECK(scratch.query(times, "c.db") == scratch.query(times, "b.db"));
        CHECK(scratch.query(times, "d.db") == scratch.query(times, "b.db"));
    }
    SECTION("shards of two matrices are a conflict") {
        scratch.write("e.yaml", "instances: {generator: bk}\nsolvers: {solver: ffdh}");
        std::ignore = scratch.lab({"run", "e.yaml", "--db", "c.db"});
        CHECK_THAT(scratch.lab({"merge", "b.db", "c.db"}).out, has("c.db has another matrix than b.db"));
    }
    SECTION("a source that is no database merges nothing") {
        CHECK(scratch.lab({"merge", "b.db", GENERATE("absent.db", "e.yaml"), "--db", "new.db"}).status == 2);
        CHECK_FALSE(std::filesystem::exists(scratch / "new.db"));
        CHECK(scratch.lab({"merge", "./results.db"}).status == 2);
    }
}

TEST_CASE("merging takes released formats and empty files, and tells of a speed-up across machines", "[cluster]") {
    const Scratch scratch;
    std::filesystem::copy(project_root() / "tests/fixtures" / GENERATE("format-1.db", "format-2.db"),
                          scratch / "old.db");
    scratch.write("empty.db", "");
    CHECK(scratch.lab({"merge", "empty.db", "old.db"}).status == 0);
    CHECK(scratch.query("SELECT * FROM speedups ORDER BY config") ==
          scratch.query("SELECT * FROM speedups ORDER BY config", "old.db"));
    edit_database(scratch, "results.db",
                  "DELETE FROM runs WHERE id IN (SELECT run_id FROM results WHERE config LIKE '%tuned%'); UPDATE "
                  "machines SET cpu = 'another'");
    CHECK_THAT(scratch.lab({"merge", "old.db"}).out, has("its baseline was timed on another machine"));
}

}  // namespace packlab::tests
