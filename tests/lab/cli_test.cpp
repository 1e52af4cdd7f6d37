#include <map>

#include "support/catch.hpp"
#include "support/program.hpp"

namespace packlab::tests {
namespace {

const std::string small_experiment = R"(name: "it's <small>"
instances:
  - {generator: br, set: [1, 7], scale: 1.2}
  - {generator: br, problem: bin-packing}
solvers: {solver: cage-sa, backend: [sequential, openmp, tuned]}
budget: {evaluations: 3}
timing: {repeats: 3, baseline: {backend: sequential}}
)";

}  // namespace

TEST_CASE("lab run stores, reports, and then does only what is missing", "[lab]") {
    const Scratch scratch;
    scratch.write("e.yaml", small_experiment);
    const Finished dry = scratch.lab({"run", "e.yaml", "--dry-run"});
    CHECK_THAT(dry.out, has("9 runs to do") && has("br:set=7,number=1,scale=1.2"));
    CHECK_FALSE(std::filesystem::exists(scratch / "results.db"));

    const Finished first = scratch.lab({"run", "e.yaml"});
    REQUIRE(first.status == 0);
    CHECK_THAT(first.out, has("cage-sa backend=tuned") && has("Report: results/it-s--small--"));
    CHECK(scratch.query(
              "SELECT status, count(*), count(DISTINCT packing_hash), sum(evaluations) FROM results GROUP BY 1") ==
          "ok,6,2,18\nunsupported,3,0,");
    CHECK(scratch.query("SELECT count(*), sum(speedup = 1), min(experiment) FROM speedups") == "6,2,it's <small>");
    CHECK(scratch.query("SELECT count(*) FROM timings") == "18");
    CHECK(scratch.run({"sqlite3", "results.db", "PRAGMA journal_mode; SELECT count(*) FROM speedups"}).out ==
          "delete\n6\n");

    const std::string rows = scratch.query("SELECT * FROM results");
    CHECK_THAT(scratch.lab({"run", "e.yaml"}).err, has("0 runs to do, 9 stored"));
    scratch.write("e.yaml", small_experiment + "seeds: [1, 2]");
    const Finished more = scratch.lab({"run", "e.yaml"});
    CHECK_THAT(more.err, has("9 runs to do, 9 stored"));
    CHECK(scratch.query("SELECT * FROM results WHERE seed = 1") == rows);

    std::filesystem::remove(scratch / "e.yaml");
    CHECK(scratch.lab({"report", "it's <small>"}).out == more.out);
}

TEST_CASE("a stored packing passes lab verify against its stored instance", "[lab]") {
    const Scratch scratch;
    scratch.write("e.yaml",
                  "instances: {generator: br, support: 0.8}\nsolvers: {solver: auto}\nbudget: {evaluations: 9}");
    REQUIRE(scratch.lab({"run", "e.yaml"}).status == 0);
    scratch.write("i.json", scratch.run({"sqlite3", "results.db", "SELECT json FROM instances"}).out);
    scratch.write("p.json", scratch.run({"sqlite3", "results.db", "SELECT json FROM packings"}).out);
    CHECK(scratch.lab({"verify", "i.json", "p.json"}).status == 0);
    if (const auto checker = shared_file("tools/check_packing.py")) {
        const Finished second_opinion = scratch.run({"python3", checker->string(), "i.json", "p.json"});
        CHECK(second_opinion.status == 0);
    }
}

TEST_CASE("lab query cannot write", "[lab]") {
    const Scratch scratch;
    CHECK_THAT(scratch.lab({"query", "SELECT 1"}).err, has("results.db: there is no such database"));
    scratch.write("e.yaml", small_experiment);
    REQUIRE(scratch.lab({"run", "e.yaml"}).status == 0);
    const std::string before = scratch.read("results.db");
    for (const char* const sql :
         {"DELETE FROM runs", "DELETE FROM runs RETURNING id", "SELECT 1; DROP TABLE runs", "VACUUM INTO 'copy.db'",
          "ATTACH 'copy.db' AS c", "PRAGMA user_version = 7", "PRAGMA journal_mode = WAL", "SELEC 1", ""}) {
        CAPTURE(sql);
        CHECK(scratch.lab({"query", sql}).status == 2);
    }
    CHECK(scratch.read("results.db") == before);
    CHECK_FALSE(std::filesystem::exists(scratch / "copy.db"));
    CHECK(scratch.lab({"query", "SELECT 1 AS a, 0.5 AS b, NULL AS c, '\"' AS d; -- fine", "--format", "json"}).out ==
          "[{\"a\": 1, \"b\": 0.5, \"c\": null, \"d\": \"\\\"\"}]\n");
}

TEST_CASE("generate, solve and verify work together", "[lab]") {
    const Scratch scratch;
    REQUIRE(scratch.lab({"generate", "br:set=7,scale=1.1", "--number", "3", "--rotation", "upright", "-o", "i.json"})
                .status == 0);
    CHECK_THAT(scratch.read("i.json"), has("br:set=7,number=3,scale=1.1") && has("upright") && !has("any"));
    const Finished solved = scratch.lab(
        {"solve", "--set", "backend=openmp", "-o", "p.json", "i.json", "--solver", "cage-sa", "--evaluations", "5"});
    CHECK_THAT(solved.out, has("items packed, fill "));
    CHECK(scratch.lab({"solve", "i.json", "--solver", "cage-sa", "--evaluations", "5"}).out == scratch.read("p.json"));
    CHECK(scratch.lab({"verify", "i.json", "p.json"}).status == 0);
    const Finished refuted = scratch.lab({"verify", "i.json", "p.json", "--container", "500x233x220"});
    CHECK(refuted.status == 1);
    CHECK_THAT(refuted.out, has("sticks out"));
}

TEST_CASE("a generator's optimum passes lab verify", "[lab]") {
    const Scratch scratch;
    REQUIRE(scratch.lab({"generate", "nice:n=30", "-o", "i.json", "--optimum", "p.json"}).status == 0);
    CHECK(scratch.lab({"verify", "i.json", "p.json"}).out ==
          "valid: 30 of 30 items packed, length 100 (bound 100), fill 100.00%\n");
    CHECK(scratch.lab({"generate", "br", "--optimum", "p.json"}).status == 2);
}

TEST_CASE("an experiment names a file's bad row, runs the other instances and draws the best layout", "[lab]") {
    const Scratch scratch;
    scratch.write("two.txt", "2\n1\n9 9 9\n1\n1 6 1 9 9 1 20\n2\n9 9 9\n1\n1 6 1 9 1 9 1 20\n");
    scratch.write("flat.json",
                  R"({"containers": [{"size": [4, null]}], "items": [{"id": "<a>", "size": [2, 3], "quantity": 2}]})");
    scratch.write("e.yaml",
                  "instances: {files: [two.txt, flat.json]}\nsolvers: {solver: auto}\nbudget: {evaluations: 2}\n"
                  "report: {sections: [{layouts: L, rows: instance, where: {file: flat}}]}");
    CHECK_THAT(scratch.lab({"run", "e.yaml"}).err, has("two.txt:5: ") && has("instance 1 is left out"));
    CHECK(scratch.query("SELECT instance, problem, objective FROM results ORDER BY 1") ==
          "flat,strip-packing,3\ntwo-2,bin-packing,20");
    CHECK_THAT(
        scratch.read("results/e-figure-1.svg"),
        has("flat: 4 × 3") && has("&#60;a&#62;") && has(R"(x="135.00" y="0.00" width="135.00" height="202.50")"));
}

TEST_CASE("bad usage exits with 2 and says what to do", "[lab]") {
    const Scratch scratch;
    for (const auto& [arguments, message] : std::map<std::vector<std::string>, std::string>{
             {{}, "Usage"},
             {{"slove", "br"}, "did you mean \"solve\""},
             {{"solve", "br", "--time-limt", "1"}, "did you mean \"--time-limit\""},
             {{"solve", "br", "--time-limit", "-1"}, "--time-limit: seconds cannot be"},
             {{"solve", "br", "--guillotine"}, "\"guillotine\""},
             {{"solve", "br", "--solver", "cage-sa", "--set", "backend"}, "is not KEY=VALUE"},
             {{"solve", "br", "-o", "p.txt"}, "must end in"},
             {{"generate", "br:sett=1"}, "did you mean \"set\""},
             {{"generate", "none.json"}, "none.json: cannot read the file"},
             {{"generate", "br", "--container", "1x2x"}, "--container: side"},
             {{"list", "solver"}, "did you mean \"solvers\""},
             {{"run", "none.yaml"}, "none.yaml: cannot read the file"}}) {
        const Finished finished = scratch.lab(arguments);
        CHECK_THAT(finished.err, has(message));
        CHECK(finished.status == 2);
        CHECK(finished.out.empty());
    }
}

TEST_CASE("a summary blames the time limit if the search had not begun, and names at most twenty items", "[lab]") {
    const Scratch scratch;
    const Finished finished = scratch.lab(
        {"solve", "mpv:class=8,n=100000", "--problem", "container-loading", "--time-limit", "0.001", "-o", "p.json"});
    CHECK(finished.status == 0);
    CHECK_THAT(finished.out, has("time ran out before the search had begun") && has("--time-limit") && has(" more; ") &&
                                 !has("no place was found"));
    CHECK(std::ranges::count(finished.out, '\n') < 35);
}

}  // namespace packlab::tests
