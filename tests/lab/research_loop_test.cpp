// Change, run, compare: versions by name, runs that are taken over, and a report that follows its file.

#include <filesystem>

#include "support/catch.hpp"
#include "support/program.hpp"

namespace packlab::tests {
namespace {

/// Its solver lifts the one piece by the number in the file `lift`, after a worse packing and a false one.
struct LoopFolder : Scratch {
    LoopFolder() {
        write("i.json", R"({"containers": [{"id": "s", "size": [10, null]}], "items": [{"id": "a", "size": [6, 4]}]})");
        write("lift", "5");
        write("s.sh", R"sh(echo "$3" >> calls
at() { printf '{"bins": [{"container": "s", "placements": [{"item": "a", "position": [0, %s], "size": [6, 4]}]}]}' "$1"; }
at 20 > "$2/first"; sleep 0.05; at -1 > "$2/false"; at "$(cat lift)" | tee "$2/last" > "$1"
[ ! -e "fail-$3" ]
)sh");
    }

    [[nodiscard]] Finished run_with(const std::string& keys, const std::string& more = "") const {
        write("e.yaml",
              "instances: {files: i.json}\nseeds: 1..6\n"
              "solvers: {solver: mine, watch: lift, command: [sh, s.sh, '{packing}', '{improvements}', '{seed}', "
              "'{instance}']" +
                  keys + "}\n" + more);
        return lab({"run", "e.yaml", "--format", "md,csv,latex"});
    }
};

}  // namespace

TEST_CASE("named versions stand side by side, and an earlier one is never run with later files", "[lab]") {
    const LoopFolder folder;
    REQUIRE(folder.run_with(", version: '1.0'").status == 0);
    folder.write("lift", "0");
    CHECK_THAT(folder.run_with(", version: ['1.0', new]").err, has("6 runs to do, 6 stored"));
    CHECK(folder.query("SELECT group_concat(DISTINCT version || ':' || objective) FROM planned_runs") ==
          "\"1.0:9.0,new:4.0\"");
    CHECK_THAT(folder.read("results/e.md"),
               has("| mine version=new | mine version=1.0 | 6 | 0 | 0 |") && !has("Take care"));
    const Finished better = folder.lab({"compare", "1.0", "new"});
    CHECK(better.status == 0);
    CHECK_THAT(better.out, has("improved: better (p = 0.0156)"));
    CHECK(folder.lab({"compare", "new", "1.0"}).status == 1);
    CHECK_THAT(folder.lab({"compare", "new", "newer"}).err, has("the versions are 1.0, new"));
    CHECK_THAT(folder.run_with(", version: ['1.0', new]", "name: renamed").err,
               has("0 runs to do, 0 stored, 12 taken"));
}

TEST_CASE("a renamed experiment reruns nothing, and more memory only what failed", "[lab]") {
    const LoopFolder folder;
    folder.write("fail-2", "");
    CHECK(folder.run_with("").status == 1);
    const Finished renamed = folder.run_with("", "name: other");
    CHECK(renamed.status == 1);
    CHECK_THAT(renamed.err, has("0 runs to do, 0 stored, 6 taken"));
    CHECK_THAT(folder.read("results/other.md"), has("6 were not done anew, but taken from the experiment `e`"));
    std::filesystem::remove(folder / "fail-2");
    folder.write("calls", "");
    CHECK(folder.run_with(", memory_mb: 5000").status == 0);
    CHECK(folder.read("calls") == "2\n");
    CHECK_THAT(folder.run_with(", memory_mb: 100").err, has("6 runs to do"));
    CHECK_THAT(folder.run_with("", "name: fresh\nreuse: false").err, has("6 runs to do"));
    folder.write("lift", "1");
    CHECK_THAT(folder.run_with("", "name: edited").err, has("6 runs to do"));
    CHECK(folder.lab({"check"}).status == 0);
}

TEST_CASE("an outside solver's improvements are verified and timed", "[lab]") {
    const LoopFolder folder;
    REQUIRE(folder.run_with("").status == 0);
    CHECK(folder.query("SELECT group_concat(objective) FROM improvements WHERE run_id = 1") == "\"24.0,9.0\"");
    CHECK(folder.query("SELECT max(seconds) > 0.04 FROM improvements WHERE run_id = 1") == "1");
    CHECK(folder.query("SELECT count(*) FROM results WHERE output LIKE '%passed over the improvement false%'") == "6");
    CHECK_THAT(folder.read("results/e.md"), has("Quality over time. A line"));
}

TEST_CASE("lab report follows the file's report section, and removes only its own stale files", "[lab]") {
    const LoopFolder folder;
    const std::string table = "{table: T, rows: seed, measure: objective";
    REQUIRE(folder.run_with("", "report: {sections: [" + table + ", id: a}, " + table + ", id: b}, " + table + "}]}")
                .status == 0);
    CHECK(std::filesystem::exists(folder / "results/e-table-3.tex"));
    folder.write("results/e-b.tex", "edited by hand");
    folder.write("results/e-mine.tex", "mine");
    std::filesystem::remove(folder / "i.json");
    const std::string yaml = folder.read("e.yaml");
    folder.write("e.yaml",
                 yaml.substr(0, yaml.find("report:")) + "report: {title: New, sections: [" + table + ", id: c}]}");
    const Finished finished = folder.lab({"report", "e.yaml", "--format", "latex"});
    CHECK((finished.status == 0 && finished.err.empty()));
    CHECK_THAT(folder.read("results/e.tex"), has("\\LARGE New"));
    for (const auto& [name, stays] :
         {std::pair("a.tex", false), {"a.csv", true}, {"b.tex", true}, {"c.tex", true}, {"mine.tex", true}}) {
        CHECK(std::filesystem::exists(folder / (std::string("results/e-") + name)) == stays);
    }
}

TEST_CASE("threads as an axis leaves serial configurations alone, and draws the speed-up", "[lab]") {
    const Scratch scratch;
    const auto run_with = [&](const std::string& keys, const std::string& more = "") {
        scratch.write("e.yaml",
                      "instances: {generator: br, number: 101..102, scale: 1.5}\nbudget: {evaluations: 1}\n"
                      "timing: {repeats: 2}\nsolvers: {solver: cage-sa, backend: [sequential, openmp]" +
                          keys + "}\n" + more);
        return scratch.lab({"run", "e.yaml"});
    };
    REQUIRE(run_with("").status == 0);
    CHECK_THAT(run_with(", threads: [1, 2]").err, has("4 runs to do, 2 stored"));
    CHECK_THAT(scratch.read("results/e.md"), has("so their times are tested") &&
                                                 has("Speed-up and efficiency by threads") &&
                                                 !has("profile of the objective"));
    REQUIRE(run_with(", threads: [1, 2]", "report: {sections: [{table: T, rows: backend, measure: speedup}]}").status ==
            0);
    CHECK_THAT(scratch.read("results/e.md"), has("pool configurations that differ in `threads` (1, 2)"));
}

TEST_CASE("the records of a class count only for all of its instances", "[lab]") {
    const Scratch scratch;
    scratch.write("e.yaml",
                  "records: true\nsolvers: {solver: auto, budget: {evaluations: 1}}\n"
                  "instances: [{generator: mpv, number: 1..10}, {generator: mpv, class: 2, number: 1..3}]");
    REQUIRE(scratch.lab({"run", "e.yaml"}).status == 0);
    CHECK_THAT(scratch.read("results/e.md"), has("| mpv 1, n=50 | auto | 10 of 10 |") && has("| 13.40 |") &&
                                                 has("| 3 of 10 |") && has("| not compared |"));
    CHECK(scratch.query("SELECT count(record_gap) || ' ' || count(record) FROM planned_runs") == "10 0");
}

TEST_CASE("the example study ends in a PDF of two pages", "[lab]") {
    const Scratch scratch;
    std::filesystem::copy(project_root() / "examples/study", scratch / "");
    REQUIRE(scratch.lab({"run", "study.yaml", "--format", "latex"}).status == 0);
    CHECK(scratch.lab({"check", "--claims"}).status == 0);
    CHECK_THAT(scratch.read("results/study-gaps.tex"), has("{\\textsc{Shelves}$_{\\mathrm{v2}}$}"));
    CHECK_THAT(scratch.read("results/study-versions-pairs.tex"), has("Holm's correction covers"));
    if (is_installed("pdflatex") && scratch.run({"kpsewhich", "pgfplots.sty"}).status == 0) {
        CHECK_THAT(scratch.run({"pdflatex", "-interaction=nonstopmode", "-halt-on-error", "paper.tex"}).out,
                   has("(2 pages"));
    }
}

}  // namespace packlab::tests
