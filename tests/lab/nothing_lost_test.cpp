#include <unistd.h>

#include <csignal>
#include <map>

#include "lab/store/database.hpp"
#include "lab/store/format.hpp"
#include "model/random.hpp"
#include "support/catch.hpp"
#include "support/misbehaving.hpp"

namespace packlab::tests {
namespace {

const char* const many_short_runs = R"(seeds: 1..20
budget: {evaluations: 4}
parts:
  - {name: plain, instances: {generator: br, set: 1..5}, solvers: {solver: cage-sa, rotation_move: [true, false]}}
  - {name: timed, instances: {generator: br, scale: 2}, solvers: {solver: cage-sa, backend: [sequential, tuned]}, timing: {repeats: 2}}
)";

/// All that does not depend on the clock.
const char* const lasting_rows = R"(
SELECT instance, config, seed, status, objective, evaluations, packing_hash,
       (SELECT count(*) FROM timings t WHERE t.run_id = h.run_id),
       (SELECT group_concat(objective) FROM improvements i WHERE i.run_id = h.run_id)
FROM run_history h ORDER BY 1, 2, 3)";

std::string undisturbed_rows() {
    static const std::string rows = [] {
        const Scratch scratch;
        scratch.write("e.yaml", many_short_runs);
        std::ignore = scratch.lab({"run", "e.yaml"});
        return scratch.query(lasting_rows);
    }();
    return rows;
}

int stored_runs(const Scratch& scratch) {
    const Finished count = scratch.lab({"query", "SELECT count(*) AS n FROM results", "--format", "csv"});
    return count.status == 0 ? std::stoi(count.out.substr(2)) : 0;
}

}  // namespace

TEST_CASE("killed at random moments and resumed, an experiment has the rows of an undisturbed one", "[nothing-lost]") {
    const Scratch scratch;
    scratch.write("e.yaml", many_short_runs);
    Random random(1, 0, 0);
    int kills_among_runs = 0;
    // The delay grows only while nothing is stored, so that the kills come in every phase on a machine of any speed.
    for (std::uint32_t delay = 2000, stored = 0; stored < 200 && delay < 20'000'000;) {
        Running lab = scratch.start({lab_program(), "run", "e.yaml"});
        usleep(delay / 2 + random.below(delay / 2));
        lab.signal(SIGKILL);
        const bool was_killed = lab.wait().status == -SIGKILL;
        const std::uint32_t now = stored_runs(scratch);
        REQUIRE(now >= stored);
        kills_among_runs += was_killed && now > stored ? 1 : 0;
        delay += now == stored ? delay / 4 : 0;
        stored = now;
    }
    CHECK(kills_among_runs > 0);
    CHECK(scratch.lab({"run", "e.yaml"}).status == 0);
    CHECK(scratch.query(lasting_rows) == undisturbed_rows());
    CHECK(scratch.query("SELECT count(*) FROM results") == "240");
}

TEST_CASE("a signal ends the lab in mid-run, keeps the finished runs and leaves no process", "[nothing-lost]") {
    const int signal = GENERATE(SIGINT, SIGTERM, SIGKILL);
    const Scratch scratch;
    write_misbehaving(scratch, "mode: [good, hang], budget: {seconds: 200}");
    scratch.write("e.yaml", scratch.read("e.yaml") +
                                "  - {solver: brkga, generations: 1e9}\n"
                                "pin: false\nparts: [{name: a}, {name: b, instances: {generator: br}, solvers: "
                                "{solver: cage-sa}, budget: {seconds: 200}}]");
    Running lab = scratch.start({lab_program(), "run", "e.yaml", "--jobs", "4"});
    REQUIRE(eventually([&] { return !strays_in(scratch).empty() && stored_runs(scratch) == 2; }));
    lab.signal(signal);
    const Finished finished = lab.wait();
    CHECK(finished.status == -signal);
    if (signal == SIGKILL) {
        CHECK(eventually([&] { return are_gone(strays_in(scratch)); }));
    } else {
        CHECK_THAT(finished.err, has("Interrupted"));
        CHECK(are_gone(strays_in(scratch)));
    }
    CHECK(scratch.query("SELECT status, count(*) FROM results GROUP BY 1") == "ok,2");
}

TEST_CASE("a solver that is told to end just before the lab is has not crashed", "[nothing-lost]") {
    const Scratch scratch;
    scratch.write("e.yaml", R"(instances: {generator: j1}
solvers: {solver: own, command: [sh, -c, "touch started; kill $$", "{instance}", "{packing}"]})");
    Running lab = scratch.start({lab_program(), "run", "e.yaml"});
    REQUIRE(eventually([&] { return std::filesystem::exists(scratch / "started"); }));
    usleep(100'000);
    lab.signal(SIGTERM);
    CHECK(lab.wait().status == -SIGTERM);
    CHECK(stored_runs(scratch) == 0);
}

TEST_CASE("a disk that fills up is a clear error, and the runs before it stay", "[nothing-lost]") {
    const Scratch scratch;
    scratch.write("e.yaml", many_short_runs);
    const Finished full = scratch.run({"prlimit", "--fsize=900000", lab_program(), "run", "e.yaml"});
    CHECK(full.status == 1);
    CHECK_THAT(full.err, has("results.db: ") && has("disk") && has("the runs stored so far are kept"));
    const int kept = stored_runs(scratch);
    CHECK((kept > 0 && kept < 240));
    CHECK_THAT(scratch.lab({"run", "e.yaml"}).err, has(", " + std::to_string(kept) + " stored"));
    CHECK(scratch.query(lasting_rows) == undisturbed_rows());
}

TEST_CASE("a read-only database is refused for runs, and still reports, even in an older format", "[nothing-lost]") {
    const Scratch scratch;
    std::filesystem::copy(project_root() / "tests/fixtures", scratch / "");
    const std::string name = "format-" + std::to_string(GENERATE(1, current_format())) + ".db";
    std::filesystem::permissions(scratch / name, std::filesystem::perms::owner_read);
    const std::string before = scratch.read(name);
    const auto as_user = [&](const std::string& command) {
        // Root may write to any file, unless it gives that right up.
        const std::vector<std::string> words{"setpriv",
                                             "--bounding-set=-dac_override",
                                             "--inh-caps=-dac_override",
                                             lab_program(),
                                             command,
                                             "fixture.yaml",
                                             "--db",
                                             name};
        return scratch.run({words.begin() + (geteuid() == 0 ? 0 : 3), words.end()});
    };
    const Finished refused = as_user("run");
    CHECK(refused.status == 2);
    CHECK_THAT(refused.err, has(name + ": the database is read-only"));
    CHECK_THAT(as_user("report").out, has("cage-sa backend=tuned"));
    CHECK(scratch.read(name) == before);
}

TEST_CASE("two labs and a reader share a file, and no run is done twice", "[nothing-lost]") {
    const Scratch scratch;
    scratch.write("e.yaml", many_short_runs + std::string(R"(  - name: counted
    instances: {generator: br}
    solvers: {solver: own, command: [sh, -c, 'echo $0 >> starts; exit 78', '{seed}', '{instance}', '{packing}']})"));
    Running first = scratch.start({lab_program(), "run", "e.yaml"});
    Running second = scratch.start({lab_program(), "run", "e.yaml"});
    REQUIRE(eventually([&] { return stored_runs(scratch) > 0; }));
    CHECK(scratch.lab({"report", "e"}).status == 0);
    CHECK(eventually([&] { return scratch.query("SELECT count(*) FROM results") == "260"; }));
    for (const Finished& finished : {first.wait(), second.wait()}) {
        CAPTURE(finished.err);
        CHECK(finished.status == 0);
    }
    CHECK(std::ranges::count(scratch.read("starts"), '\n') == 20);
    CHECK(scratch.lab({"remove", "e", "--status", "unsupported"}).out == "Removed 20 runs of e\n");
    CHECK(scratch.query(lasting_rows) == undisturbed_rows());
}

TEST_CASE("a newer, foreign or damaged database is refused untouched", "[nothing-lost]") {
    const Scratch scratch;
    std::filesystem::copy(project_root() / "tests/fixtures", scratch / "");
    const std::string sound = scratch.read("format-1.db");
    scratch.write("text.db", std::string(500, 'x'));
    scratch.write("cut.db", sound.substr(0, sound.size() / 2));
    scratch.write("hole.db", std::string(sound).replace(sound.size() / 2 / 1024 * 1024, 2048, 2048, 'x'));
    SQLite::Database((scratch / "foreign.db").string(), SQLite::OPEN_READWRITE | SQLite::OPEN_CREATE)
        .exec("PRAGMA journal_mode = WAL; CREATE TABLE t (a)");
    Database(scratch / "newer.db", Database::Access::write).sql().exec("PRAGMA user_version = 999");
    Database(scratch / "lacking.db", Database::Access::write).sql().exec("DROP TABLE timings");
    for (const auto& [name, cause] : std::map<std::string, std::string>{{"text.db", "not a database"},
                                                                        {"foreign.db", "not PackLab's"},
                                                                        {"newer.db", "a newer PackLab"},
                                                                        {"cut.db", "damaged"},
                                                                        {"hole.db", "damaged"},
                                                                        {"lacking.db", "lacks the table timings"}}) {
        const std::string before = scratch.read(name);
        for (const char* const command : {"run", "report"}) {
            const Finished refused = scratch.lab({command, "fixture.yaml", "--db", name});
            CHECK_THAT(refused.err, has(name + ": ") && has(cause));
            CHECK(refused.status == 2);
        }
        CHECK(scratch.read(name) == before);
    }
}

TEST_CASE("a database of each released format opens whole, migrates and replays", "[nothing-lost]") {
    const Scratch scratch;
    std::filesystem::copy(project_root() / "tests/fixtures", scratch / "");
    const std::string name = "format-" + std::to_string(GENERATE(range(1, current_format() + 1))) + ".db";
    const auto shell = [&](const std::string& sql) { return scratch.run({"sqlite3", name, sql}).out; };
    const std::string everything =
        "SELECT run_id, experiment, instance, items, problem, solver, config, seed, status, objective, bound, wall_s, "
        "cpu_s, "
        "evaluations, packing_hash, reason, packed, bins, fill, threads, budget, axes, build_id, machine_id, "
        "finished_at FROM results;"
        "SELECT experiment, instance, items, solver, backend, baseline_s, wall_s, speedup, config, axes FROM speedups; "
        "SELECT * FROM timings; SELECT * FROM improvements; SELECT * FROM mine; SELECT * FROM "
        "sqlite_sequence";
    shell("CREATE VIEW mine AS SELECT count(*) FROM results; UPDATE sqlite_sequence SET seq = 50");
    const std::string before = shell(everything);
    REQUIRE_THAT(before, has("fixture|j1|25|strip-packing|ffdh"));
    const std::string replayed = scratch.query("SELECT run_id FROM results WHERE config LIKE '%tuned%'", name);
    CHECK(scratch.lab({"replay", replayed, "--db", name}).status == 0);
    const std::string bytes = scratch.read(name);
    CHECK(scratch.lab({"check", "--db", name}).status == 0);
    CHECK(scratch.read(name) == bytes);
    std::ignore = Database(scratch / name, Database::Access::write).sql();
    CHECK(shell("PRAGMA user_version; PRAGMA foreign_key_check") == std::to_string(current_format()) + "\n");
    CHECK(shell(everything) == before);
    CHECK_THAT(scratch.lab({"run", "fixture.yaml", "--db", name, "--dry-run"}).out,
               has(" stored") && !has(" 0 stored"));
}

TEST_CASE("input over a limit is refused within 1 GB", "[nothing-lost]") {
    const Scratch scratch;
    scratch.write("huge.json", "{");
    std::filesystem::resize_file(scratch / "huge.json", std::uintmax_t{5} << 30U);
    scratch.write("values.json", std::string("[").append(17'000'000, ','));
    scratch.write("deep.yaml", "a: " + std::string(500'000, '['));
    scratch.write("matrix.yaml",
                  "instances: {generator: br, number: 1..1000}\nsolvers: {solver: auto}\nseeds: 1..1000000");
    scratch.write("configs.yaml", "instances: {generator: br}\nsolvers: {solver: gsa, side: 2..250, tries: 1..4000}");
    std::string laughs = "a: &a [x, x, x, x, x, x, x, x]\n";
    for (char name = 'b'; name <= 'z'; ++name) {
        const std::string alias{'*', static_cast<char>(name - 1), ',', ' '};
        laughs.append({name, ':', ' ', '&', name, ' ', '['}).append(alias).append(alias).append(alias).append("x]\n");
    }
    scratch.write("laughs.yaml", laughs);
#if PACKLAB_IS_SANITIZED
    const char* const cap = "--as=unlimited";  // The sanitizer reserves terabytes.
#else
    const char* const cap = "--as=1000000000";
#endif
    for (const auto& [name, cause] :
         std::map<std::string, std::string>{{"huge.json", "limit of 128 MB"},
                                            {"values.json", "limit of 16000000 values"},
                                            {"deep.yaml", "32 deep"},
                                            {"matrix.yaml", "at most 1000000"},
                                            {"configs.yaml", "at most 10000 configurations"},
                                            {"laughs.yaml", "aliases"}}) {
        const Finished refused =
            scratch.run({"prlimit", cap, lab_program(), name.ends_with("json") ? "generate" : "run", name});
        CHECK_THAT(refused.err, has(name) && has(cause));
        CHECK(refused.status == 2);
    }
}

}  // namespace packlab::tests
