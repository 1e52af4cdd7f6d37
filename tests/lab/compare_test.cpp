#include "support/catch.hpp"
#include "support/program.hpp"

namespace packlab::tests {
namespace {

const std::string compared_experiment = R"(instances: {generator: br, number: 1..8, scale: 2}
solvers: {solver: cage-sa, backend: [sequential, tuned]}
budget: {evaluations: 2}
)";

/// The runs then seem to be another build's.
const char* const as_old_build = "UPDATE builds SET source_hash = 'abcdef', revision = 'old-one';";

void change(const Scratch& scratch, const std::string& database, const std::string& sql) {
    REQUIRE(scratch.run({"sqlite3", database, sql}).status == 0);
}

}  // namespace

TEST_CASE("lab compare exits with 1 on a significant regression, and on nothing else", "[lab]") {
    const Scratch scratch;
    scratch.write("e.yaml", compared_experiment);
    REQUIRE(scratch.lab({"run", "e.yaml", "--db", "old.db"}).status == 0);
    change(scratch, "old.db", "UPDATE runs SET wall_s = 1");
    const auto [sql, status, verdict] = GENERATE(table<const char*, int, const char*>(
        {{"UPDATE runs SET objective = objective * 1.01, wall_s = 0.2", 0, "No regression"},
         {"UPDATE runs SET objective = objective * iif(instance_id % 2, 0.98, 1.01), wall_s = 1.5", 0, "No regression"},
         {"UPDATE runs SET objective = objective * 0.99 WHERE config_id = 2", 1, "REGRESSION: worse\n"},
         {"UPDATE runs SET wall_s = 3", 1, "REGRESSION: slower\n"},
         {"UPDATE runs SET status = 'crashed' WHERE id = 1", 1, "REGRESSION: 1 new failure\n"},
         {"UPDATE configs SET parameters = json_set(parameters, '$.added', 1)", 0, "16 pairs"},
         {"UPDATE runs SET seed = 5", 2, "no run in common"}}));
    scratch.write("new.db", scratch.read("old.db"));
    change(scratch, "new.db", sql);
    const Finished compared = scratch.lab({"compare", "old.db", "new.db"});
    CHECK_THAT(compared.out + compared.err, has(verdict));
    CHECK(compared.status == status);
}

TEST_CASE("an older build's rows are kept apart, and can be compared and removed", "[lab]") {
    const Scratch scratch;
    scratch.write("e.yaml", compared_experiment);
    REQUIRE(scratch.lab({"run", "e.yaml"}).status == 0);
    change(scratch, "results.db", as_old_build + std::string("UPDATE runs SET objective = 1"));
    CHECK_THAT(scratch.lab({"run", "e.yaml"}).err,
               has("0 runs to do") && has("Another build or machine did 16 stored runs"));
    CHECK_THAT(scratch.lab({"run", "e.yaml", "--retry", "old", "--where", "config LIKE '%tuned%'"}).err,
               has("8 runs to do"));
    CHECK_THAT(scratch.read("results/e.md"), has("mixes runs of 2 builds"));
    CHECK_THAT(scratch.lab({"run", "e.yaml", "--retry", "old"}).err, has("8 runs to do"));
    CHECK_THAT(scratch.read("results/e.md"), !has("mixes"));
    CHECK(scratch.query("SELECT count(*), max(objective) < 1, (SELECT count(*) FROM run_history) FROM results") ==
          "16,1,32");
    CHECK(scratch.lab({"compare", "old-one", "2"}).status == 1);
    CHECK(scratch.lab({"compare", "2", "abcd", "--slowdown", "1000"}).status == 0);
    CHECK_THAT(scratch.lab({"compare", "1", "7"}).err, has("the builds are 1 (old-one, sources abcdef), 2 ("));

    CHECK(scratch.lab({"remove", "e"}).status == 2);
    CHECK_THAT(scratch.lab({"remove", "e", "--status", "crashd"}).err, has("did you mean \"crashed\""));
    CHECK(scratch.lab({"remove", "e", "--status", "all", "--dry-run"}).out == "Would remove 32 runs of e\n");
    CHECK(scratch.lab({"remove", "e.yaml", "--status", "old"}).out == "Removed 16 runs of e\n");
    CHECK(scratch.lab({"remove", "e", "--where", "instance NOT LIKE '%number=1,%'"}).status == 0);
    CHECK(scratch.query(
              "SELECT count(*), (SELECT count(*) FROM packings), (SELECT count(*) FROM timings) FROM run_history") ==
          "2,1,2");
}

TEST_CASE("a new timed run is never set against an older build's baseline", "[lab]") {
    const Scratch scratch;
    scratch.write("e.yaml", compared_experiment + "timing: {repeats: 1}");
    REQUIRE(scratch.lab({"run", "e.yaml"}).status == 0);
    change(scratch, "results.db", as_old_build + std::string("UPDATE runs SET status = 'crashed' WHERE id = 2"));
    CHECK(scratch.lab({"run", "e.yaml"}).status == 1);
    const Finished retried = scratch.lab({"run", "e.yaml", "--retry", "failed"});
    CHECK_THAT(retried.err, has("2 runs to do, 14 stored"));
    CHECK(retried.status == 0);
    CHECK(scratch.query("SELECT count(*) FROM speedups") == "16");
}

}  // namespace packlab::tests
