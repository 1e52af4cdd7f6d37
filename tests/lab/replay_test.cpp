#include "support/catch.hpp"
#include "support/program.hpp"

namespace packlab::tests {

TEST_CASE("every built-in solver's run replays from the database alone, even if time ended it", "[lab]") {
    const Scratch scratch;
    scratch.write("e.yaml", R"(budget: {seconds: 0.02}
parts:
  - {name: a, instances: {generator: br, set: 7, support: 0.5}, solvers: {solver: [cage-sa, auto], threads: 2}}
  - {name: b, instances: {generator: mpv}, solvers: {solver: [brkga, best-match-ga, auto], threads: 2}}
  - {name: c, instances: {generator: cube-cut}, solvers: {solver: [dblf, dblf-ga, auto]}}
  - {name: d, instances: {generator: nice}, solvers: [{solver: [ffdh, auto]}, {solver: gsa, side: 4}]}
  - {name: e, instances: {generator: br, scale: 0.1}, solvers: {solver: cage-sa, backend: [sequential, openmp, tuned], threads: 2}})");
    REQUIRE(scratch.lab({"run", "e.yaml"}).status == 0);
    std::filesystem::remove(scratch / "e.yaml");
    CHECK(scratch.query("SELECT count(*), count(clock_readings) >= 2 FROM runs WHERE status = 'ok'") == "14,1");
    for (int run = 1; run <= 14; ++run) {
        const Finished replayed = scratch.lab({"replay", std::to_string(run)});
        CHECK_THAT(replayed.out, has("the same packing"));
        CHECK(replayed.status == 0);
    }
    std::ignore = scratch.run({"sqlite3", "results.db", "UPDATE runs SET seed = 2"});
    const Finished differing =
        scratch.lab({"replay", scratch.query("SELECT min(run_id) FROM results WHERE solver = 'cage-sa'")});
    CHECK_THAT(differing.out, has("a different packing"));
    CHECK(differing.status == 1);
    CHECK_THAT(scratch.lab({"replay", "15"}).err, has("there is no run 15"));
}

TEST_CASE("lab show exports a packing and its instance, which pass lab verify", "[lab]") {
    const Scratch scratch;
    scratch.write("e.yaml", "instances: {generator: [j1, br]}\nsolvers: {solver: ffdh}");
    REQUIRE(scratch.lab({"run", "e.yaml", "--jobs", "1"}).status == 0);
    CHECK_THAT(scratch.lab({"show", "1", "-o", "p.json", "--instance", "i.json"}).out,
               has("\nsolver        ffdh\n") && has("\nobjective     21\n"));
    CHECK_THAT(scratch.lab({"verify", "i.json", "p.json"}).out, has("valid: 25 of 25 items packed, length 21"));
    CHECK_THAT(scratch.lab({"show", "2", "-o", "q.json"}).err, has("run 2 has no packing: its status is unsupported"));
}

TEST_CASE("with only a time limit there is a search for each thread, which is stored and replays", "[lab]") {
    const Scratch scratch;
    scratch.write("e.yaml", R"(instances: {generator: mpv, class: 7, n: 100, number: 101}
solvers:
  - {solver: auto, threads: [1, 5], budget: {seconds: 0.05}}
  - {solver: auto, threads: 5, searches: 2, budget: {seconds: 0.05}}
  - {solver: auto, threads: 5, budget: {seconds: 5, evaluations: 9}})");
    REQUIRE(scratch.lab({"run", "e.yaml", "--jobs", "1"}).status == 0);
    CHECK(
        scratch.query("SELECT group_concat(threads || ':' || json_extract(config, '$.searches'), ' ') FROM results") ==
        "1:2 5:5 5:2 5:2");
    CHECK_THAT(scratch.lab({"replay", "2"}).out, has("the same packing"));
}

}  // namespace packlab::tests
