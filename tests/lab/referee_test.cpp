// lab check, claims and bundles.

#include <filesystem>

#include "support/catch.hpp"
#include "support/program.hpp"

namespace packlab::tests {
namespace {

/// Three pieces of 6 × 4 in a strip of width 10, and a solver that stacks them `core.GAP` apart.
struct StackerFolder : Scratch {
    StackerFolder() {
        write(
            "data/i.json",
            R"({"containers": [{"id": "s", "size": [10, null]}], "items": [{"id": "a", "size": [6, 4], "quantity": 3}]})");
        write("work/lib/core.py", "GAP = 2\n");
        write("work/a.py", R"(import json, sys
sys.path.insert(0, "lib")
import core
boxes = [{"item": "a", "position": [0, k * (4 + core.GAP)], "size": [6, 4]} for k in range(3)]
json.dump({"bins": [{"container": "s", "placements": boxes}]}, open(sys.argv[2], "w"))
open("started", "w")
)");
        write("work/e.yaml", "instances: {files: " + (*this / "data/i.json").string() + R"(}
solvers: [{solver: a, command: [python3, -B, a.py, "{instance}", "{packing}"]}, {solver: ffdh}])");
        REQUIRE(lab({"run", "work/e.yaml"}).status == 0);
    }

    void change(const std::string& sql) const { REQUIRE(run({"sqlite3", "results.db", sql}).status == 0); }

    [[nodiscard]] std::string digest() const {
        const std::string report = read("results/e.md");
        return report.substr(report.find("--digest ") + 9, 16);
    }
};

}  // namespace

TEST_CASE("lab check names the run whose rows were changed", "[lab]") {
    const auto [sql, fault] = GENERATE(table<std::string, std::string>(
        {{"UPDATE runs SET objective = 11 WHERE id = 1", "objective is 11, but its packing has 16"},
         {"UPDATE runs SET fill = 1 WHERE id = 1", "fill"},
         {"UPDATE runs SET bound = 17 WHERE id = 1", "its own packing has 16"},
         {"UPDATE runs SET bound = 13 WHERE id = 1", "the packing of run 2 has 12"},
         {"UPDATE runs SET packing_id = 2 WHERE id = 1", "its packing has 12"},
         {"UPDATE runs SET status = 'timeout' WHERE id = 1", "status is timeout"},
         {"UPDATE packings SET json = replace(json, '[0, 6]', '[0, 3]') WHERE id = 1", "overlap"},
         {"UPDATE packings SET json = replace(json, '[0, 6]', '[1, 6]') WHERE id = 1", "hash"},
         {"DELETE FROM packings WHERE id = 1", "not in the database"},
         {"UPDATE instances SET json = replace(json, '[10,', '[11,')", "instance does not match its hash"}}));
    const StackerFolder folder;
    const Finished clean = folder.lab({"check", "--digest", folder.digest()});
    CHECK(clean.status == 0);
    CHECK_THAT(clean.out, has("Times cannot be audited"));
    folder.change(sql);
    const Finished checked = folder.lab({"check"});
    CHECK(checked.status == 1);
    CHECK_THAT(checked.out, has("run 1 (e: a on i, seed 1): ") && has(fault));
}

TEST_CASE("a changed objective shows in the report and the replay, and a changed time in the digest", "[lab]") {
    const StackerFolder folder;
    folder.change("UPDATE runs SET wall_s = wall_s / 2 WHERE id = 1");
    CHECK(folder.lab({"check"}).status == 0);
    CHECK(folder.lab({"check", "--digest", folder.digest()}).status == 1);
    folder.change("UPDATE runs SET objective = 9 WHERE id = 2");
    CHECK(folder.lab({"replay", "2"}).status == 1);
    CHECK_THAT(folder.lab({"report", "e"}).out, has("the database has been changed"));
}

TEST_CASE("a bundle alone is enough for a rerun, which starts only when asked", "[lab]") {
    const StackerFolder folder;
    const Finished made = folder.lab({"bundle", "work/e.yaml", "-o", "e.zip"});
    REQUIRE(made.status == 0);
    CHECK_THAT(made.out, has("work/a.py") && has("work/lib/core.py") && has("data/i.json") && has(folder.digest()));
    folder.write("work/lib/core.py", "GAP = 1\n");
    CHECK_THAT(folder.lab({"bundle", "work/e.yaml", "-o", "late.zip"}).err, has("an outside solver has changed"));
    std::filesystem::remove_all(folder / "work");
    std::filesystem::remove_all(folder / "data");

    const Finished opened = folder.lab({"unbundle", "e.zip"});
    CHECK(opened.status == 0);
    CHECK_THAT(opened.out, has("python3 -B a.py") && has(", as given"));
    CHECK_FALSE(std::filesystem::exists(folder / "e-bundle/files/work/started"));
    CHECK(folder.lab({"unbundle", "e.zip"}).status == 2);
    CHECK(folder.lab({"unbundle", "e.zip", "--into", "again", "--run"}).status == 0);
    CHECK(folder.query("SELECT objective FROM results ORDER BY solver", "again/rerun.db") == "16\n12");
}

TEST_CASE("a bundle that was altered, or that reaches outside its folder, is refused", "[lab]") {
    const StackerFolder folder;
    REQUIRE(folder.lab({"bundle", "work/e.yaml", "-o", "e.zip"}).status == 0);
    const std::string name = GENERATE("../escaped", "files/../../escaped", "files/work/json.py");
    REQUIRE(folder
                .run({"python3", "-c",
                      "import sys, zipfile; z = zipfile.ZipFile('e.zip', 'a'); z.writestr(sys.argv[1], 'x'); z.close()",
                      name})
                .status == 0);
    const Finished refused = folder.lab({"unbundle", "e.zip", "--run"});
    CHECK(refused.status == 2);
    CHECK_THAT(refused.err, has(name));
    CHECK_FALSE(std::filesystem::exists(folder / "escaped"));
}

TEST_CASE("each claim gets its verdict, and lab check fails unless all hold", "[lab]") {
    const auto [test, verdict] = GENERATE(table<std::string, std::string>(
        {{"of: {solver: auto}, better_than: {solver: ffdh}", "holds"},
         {"of: {solver: ffdh}, better_than: {solver: auto}", "does not hold"},
         {"of: {solver: auto}, better_than: {solver: ffdh}, where: {number: [101, 102, 103, 104]}", "not shown"},
         {"of: {solver: auto}, better_than: {solver: auto}", "not shown"},
         {"of: {solver: ffdh}, at_least: 100", "holds"},
         {"of: {solver: ffdh}, at_most: 100", "does not hold"},
         {"of: {solver: ffdh}, measure: number, aggregate: min, at_most: 101", "holds"},
         {"of: {solver: ffdh}, measure: number, at_most: 101", "does not hold"},
         {"of: {solver: ffdh}, measure: items, aggregate: sum, at_least: 151", "does not hold"},
         {"of: {solver: ffdh}, measure: items, aggregate: sum, at_least: 150", "holds"},
         {"of: {solver: ffdh}, measure: items, within: 0.04, figure: 26", "holds"},
         {"of: {solver: ffdh}, measure: items, within: 0.03, figure: 26", "does not hold"},
         {"of: {solver: ffdh}, measure: items, aggregate: sum, within: 0.04, figure: 156", "holds"},
         {"of: {solver: ffdh}, measure: items, aggregate: sum, within: 0.03, figure: 156", "does not hold"},
         {"of: {solver: ffdh}, measure: items, aggregate: sum, within: 0.03, figure: 145", "does not hold"},
         {"of: {solver: gsa}, at_most: 1000", "not run"},
         {"of: {solver: auto}, better_than: {solver: gsa}", "not run"},
         {"of: {solver: auto}, within: 0.2, published: true, where: {number: 101}", "holds"},
         {"of: {solver: auto}, within: 0.2, published: true", "not shown"},
         {"of: {solver: brkga}, at_most: 1000", "not shown"}}));
    CAPTURE(test);
    const Scratch scratch;
    // These strips were cut from a square of side 100.
    scratch.write("known.csv", "number,objective\n101,100\n");
    scratch.write(
        "e.yaml",
        "instances: {generator: nice, n: 25, number: 101..106}\nsolvers: {solver: [auto, ffdh, brkga, gsa]}\n"
        "exclude: {solver: gsa, reason: too slow}\n"
        "budget: {evaluations: 30}\npublished: {file: known.csv, source: the cutting}\nclaims: {claim: it is so, " +
            test + "}");
    CHECK_THAT(scratch.lab({"run", "e.yaml"}).out, has("it is so  " + verdict));
    const Finished checked = scratch.lab({"check", "--claims"});
    CHECK_THAT(checked.out, has("  " + verdict + ": it is so"));
    CHECK(checked.status == (verdict == "holds" ? 0 : 1));
    CHECK(scratch.lab({"check"}).status == 0);
}

TEST_CASE("a sum over runs of which some are excluded shows nothing", "[lab]") {
    const Scratch scratch;
    scratch.write("e.yaml",
                  "instances: {generator: nice, n: [10, 25]}\nsolvers: {solver: ffdh}\nexclude: {n: 25, reason: slow}\n"
                  "claims: {claim: few, of: {solver: ffdh}, measure: items, aggregate: sum, at_most: 20}");
    CHECK_THAT(scratch.lab({"run", "e.yaml"}).out, has("few    not shown") && has("are excluded"));
}

TEST_CASE("a mistake in a claim shows before anything runs", "[lab]") {
    const Scratch scratch;
    scratch.write("e.yaml",
                  "instances: {generator: j1}\nsolvers: {solver: gsa, side: [2, 3]}\nclaims:\n  - {claim: x, of: "
                  "{solver: gsa}, at_most: 9}");
    CHECK_THAT(scratch.lab({"run", "e.yaml"}).err, has("e.yaml:4") && has("several configurations"));
    CHECK_FALSE(std::filesystem::exists(scratch / "results.db"));
}

}  // namespace packlab::tests
