#include <filesystem>

#include "support/catch.hpp"
#include "support/program.hpp"

namespace packlab::tests {

TEST_CASE("a report replaces no input of its experiment", "[lab]") {
    const std::string entry = GENERATE("files: job.csv, container: 9x9x9", "files: 'j*.csv', container: 9x9x9",
                                       "generator: br, containers: ./job.csv");
    const Scratch scratch;
    const std::string sheet = "length,width,height\n1,2,3\n";
    scratch.write("in/job.csv", sheet);
    scratch.write("in/job.yaml", "instances: {" + entry + "}\nsolvers: {solver: auto}\nbudget: {evaluations: 1}");
    const Finished refused = scratch.lab({"run", "in/job.yaml", "--out", "in", "--format", "md,csv"});
    CHECK(refused.status == 2);
    CHECK_THAT(refused.err, has("job.csv") && has("input"));
    CHECK(scratch.lab({"report", "in/job.yaml", "--out", "in", "--format", "csv"}).status == 2);
    CHECK(scratch.read("in/job.csv") == sheet);
    for (int again = 0; again < 2; ++again) {
        CHECK(scratch.lab({"report", "in/job.yaml", "--out", "in/out", "--format", "csv"}).status == 0);
    }
}

TEST_CASE("an output keeps its link and its mode, and its old text if writing fails", "[lab]") {
    namespace fs = std::filesystem;
    const Scratch scratch;
    scratch.write("kept/plan.json", "old");
    fs::permissions(scratch / "kept/plan.json", fs::perms::owner_read | fs::perms::owner_write);
    fs::create_symlink("kept/plan.json", scratch / "link.json");
    CHECK(
        scratch.run({"sh", "-c", "ulimit -f 1; exec $0 solve br --evaluations 1 -o link.json", lab_program()}).status !=
        0);
    CHECK(scratch.read("kept/plan.json") == "old");
    CHECK(scratch.lab({"solve", "br", "--evaluations", "1", "-o", "link.json"}).status == 0);
    CHECK(fs::is_symlink(scratch / "link.json"));
    CHECK_THAT(scratch.read("kept/plan.json"), has("placements"));
    CHECK(fs::status(scratch / "kept/plan.json").permissions() == (fs::perms::owner_read | fs::perms::owner_write));
}

TEST_CASE("a database that lacks its last bytes, or has a changed packing, is not merged", "[lab]") {
    const Scratch scratch;
    scratch.write("e.yaml", "instances: {generator: j1}\nsolvers: {solver: ffdh}");
    REQUIRE(scratch.lab({"run", "e.yaml"}).status == 0);
    const std::string whole = scratch.read("results.db");
    scratch.write("short.db", whole.substr(0, whole.size() - GENERATE(1, 100, 4096)));
    CHECK_THAT(scratch.lab({"merge", "short.db", "--db", "all.db"}).err, has("damaged"));
    CHECK(scratch.lab({"query", "SELECT 1", "--db", "short.db"}).status == 2);
    REQUIRE(scratch.run({"sqlite3", "results.db", "UPDATE packings SET json = json || ' '"}).status == 0);
    CHECK_THAT(scratch.lab({"merge", "results.db", "--db", "all.db"}).err, has("hash") && has("nothing was merged"));
}

TEST_CASE("a shard that was left in WAL mode is written without it", "[lab]") {
    const Scratch scratch;
    // The outside solver notes the format's version bytes, which are 2 in WAL mode, while the lab is writing.
    scratch.write("e.yaml", R"(instances: {generator: j1}
solvers: {solver: peek, command: [sh, -c, 'od -An -tu1 -j18 -N1 shard.db; exit 1', "{instance}", "{packing}"]})");
    std::ignore = scratch.lab({"run", "e.yaml", "--db", "shard.db"});
    CHECK(scratch.query("SELECT output + 0 FROM results", "shard.db") == "2");
    REQUIRE(scratch.run({"sqlite3", "shard.db", "PRAGMA journal_mode = WAL"}).status == 0);
    std::ignore = scratch.lab({"run", "e.yaml", "--db", "shard.db", "--shard", "1/1", "--retry", "all"});
    CHECK(scratch.query("SELECT output + 0 FROM results", "shard.db") == "1");
}

TEST_CASE("an offcut reads back, whatever its material starts with", "[lab]") {
    const std::string material = GENERATE("-oak", "=oak", "+oak", "@oak", "''-oak");
    const Scratch scratch;
    scratch.write("parts.csv", "length,width,material\n300,200," + material + "\n300,200,ash\n");
    REQUIRE(scratch.lab({"solve", "parts.csv", "--container", "2000x1000", "--guillotine", "--offcuts", "rest.csv"})
                .status == 0);
    CHECK_THAT(scratch.lab({"solve", "parts.csv", "--containers", "rest.csv", "--guillotine"}).err,
               has("2 of 2 items packed"));
}

TEST_CASE("an experiment stores no bound for a packing that leaves items out", "[lab]") {
    const Scratch scratch;
    scratch.write(
        "i.json",
        R"({"containers": [{"size": [4, 4], "quantity": 2, "cost": 7}], "items": [{"size": [4, 4], "quantity": 5}]})");
    scratch.write("e.yaml", "instances: {files: i.json}\nsolvers: {solver: auto}\nbudget: {evaluations: 5}");
    REQUIRE(scratch.lab({"run", "e.yaml"}).status == 0);
    CHECK(scratch.query("SELECT objective, bound ISNULL FROM results") == "14,1");
}

TEST_CASE("a load that balances only between two whole units is packed, stored and replayed", "[lab]") {
    const Scratch scratch;
    scratch.write(
        "i.json",
        R"({"balance": 0.01, "containers": [{"size": [10, 10, 5]}], "items": [{"size": [7, 4, 5], "weight": 2, "rotation": "none"}]})");
    CHECK_THAT(scratch.lab({"solve", "i.json", "-o", "p.json"}).out, has("1 of 1"));
    CHECK_THAT(scratch.read("p.json"), has("[1.5, 3, 0]"));
    CHECK(scratch.lab({"verify", "i.json", "p.json"}).status == 0);
    scratch.write("e.yaml", "instances: {files: i.json}\nsolvers: {solver: auto}\nbudget: {evaluations: 5}");
    CHECK(scratch.lab({"run", "e.yaml"}).status == 0);
    CHECK(scratch.lab({"replay", "1"}).status == 0);
}

TEST_CASE("a run of gsa or best-match-ga that time ends within its first step replays", "[lab]") {
    const std::string matrix =
        GENERATE("instances: {generator: nice, n: 500}\nsolvers: {solver: gsa, side: 256}",
                 "instances: {generator: nice, n: 500}\nsolvers: {solver: gsa, tries: 1000000}",
                 "instances: {generator: mpv, n: 4000}\nsolvers: {solver: best-match-ga, kb: 1000, ke: 1000}");
    const Scratch scratch;
    scratch.write("e.yaml", matrix + "\nbudget: {seconds: 0.05}");
    REQUIRE(scratch.lab({"run", "e.yaml"}).status == 0);
    CHECK(scratch.query("SELECT evaluations FROM results") == "0");
    CHECK(scratch.lab({"replay", "1"}).status == 0);
}

TEST_CASE("a speed-up is no ratio of two machines' times", "[lab]") {
    const Scratch scratch;
    scratch.write("e.yaml",
                  "instances: {generator: br, scale: 2}\nsolvers: {solver: cage-sa, backend: [sequential, tuned]}\n"
                  "budget: {evaluations: 1}\ntiming: {baseline: {backend: sequential}}");
    REQUIRE(scratch.lab({"run", "e.yaml"}).status == 0);
    CHECK(scratch.query("SELECT count(speedup) FROM speedups") == "2");
    REQUIRE(scratch
                .run({"sqlite3", "results.db",
                      "INSERT INTO machines SELECT 9, 'other', cores, vectors, gpu, system FROM machines;"
                      "UPDATE runs SET machine_id = 9 WHERE id = 2"})
                .status == 0);
    CHECK(scratch.query("SELECT count(speedup) FROM speedups") == "1");
    REQUIRE(scratch.lab({"report", "e", "--format", "csv"}).status == 0);
    CHECK_THAT(scratch.read("results/e.csv"), has("timed on another machine"));
}

TEST_CASE("a blank or a byte that cannot be seen is named", "[lab]") {
    const Scratch scratch;
    const auto message_for = [&](const std::string& yaml) {
        scratch.write("e.yaml", yaml + "\nsolvers: {solver: ffdh}");
        return scratch.lab({"run", "e.yaml", "--dry-run"}).err;
    };
    CHECK_THAT(message_for("instances:\n\t- generator: j1"), has("e.yaml:2") && has("tab"));
    CHECK_THAT(message_for("instances:\n\u00A0\u00A0- generator: j1"), has("e.yaml:2") && has("no-break"));
    CHECK_THAT(message_for("instances: {generator:\u00A0j1}"), has("e.yaml:1") && has("no-break"));
    CHECK_THAT(message_for(
                   "description: >\n  a:\u00A0b\n  \tc\nname: 5\u00A0kg # x:\u00A0y\ninstances: [\n\t{generator: j1}]"),
               !has("e.yaml:"));
    scratch.write("i.csv", std::string("length,width\n3,4\n5,") + '\0' + "6\n");
    CHECK_THAT(scratch.lab({"generate", "i.csv", "--container", "9x9"}).err, has("i.csv:3") && has("NUL"));
    scratch.write("i.csv", "name,length,width\na\uFFFF,3,4\n");
    REQUIRE(scratch.lab({"solve", "i.csv", "--container", "9x9", "-o", "p.svg"}).status == 0);
    CHECK_THAT(scratch.read("p.svg"), has("a\uFFFD") && !has("\uFFFF"));
}

}  // namespace packlab::tests
