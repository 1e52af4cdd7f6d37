// What the lab meets on a real machine: other programs, settings, quotas and old tools.

#include <SQLiteCpp/SQLiteCpp.h>

#include "lab/experiment/yaml.hpp"
#include "lab/runner/jobs.hpp"
#include "lab/system/cores.hpp"
#include "support/bench.hpp"
#include "support/catch.hpp"

namespace packlab::tests {
namespace {

void write_program(const Scratch& scratch, const std::string& name, const std::string& script) {
    scratch.write(name, "#!/bin/sh\n" + script);
    std::filesystem::permissions(scratch / name, std::filesystem::perms::owner_all);
}

}  // namespace

TEST_CASE("with a reader open, every run is in the database's own file, or lab run says that it is not",
          "[nothing-lost]") {
    const Scratch scratch;
    const auto run_seeds = [&](const std::string& seeds) {
        scratch.write("e.yaml", "instances: {generator: j1}\nsolvers: {solver: ffdh}\nseeds: " + seeds);
        return scratch.lab({"run", "e.yaml"});
    };
    const auto runs_in_copy = [&] {
        REQUIRE(scratch.run({"sh", "-c", "rm -f copy.db*; cp results.db copy.db"}).status == 0);
        return scratch.query("SELECT count(*) FROM results", "copy.db");
    };
    REQUIRE(run_seeds("1..2").status == 0);
    SQLite::Database(scratch / "results.db", SQLite::OPEN_READWRITE).exec("PRAGMA journal_mode = WAL");
    SQLite::Database reader(scratch / "results.db", SQLite::OPEN_READONLY);
    CHECK(reader.execAndGet("SELECT count(*) FROM results").getInt() == 2);
    CHECK_THAT(run_seeds("1..12").err, !has("-wal"));
    CHECK(runs_in_copy() == "12");

    reader.exec("BEGIN; SELECT count(*) FROM results");
    CHECK_THAT(run_seeds("1..15").err, has("still in results.db-wal"));
    reader.exec("COMMIT");
    CHECK_THAT(run_seeds("1..15").err, has("0 runs to do") && !has("-wal"));
    CHECK(runs_in_copy() == "15");
}

TEST_CASE("a quotation that is not closed is refused at its line", "[lab]") {
    for (const char* const text :
         {"a: 1\nb: \"my test\nseeds: 1..30\n", "a: 1\nb: 'it''s\nseeds: 1..30\n", "a: é\nb: &x \"my \\\"\n",
          "a: 1\nb: \"my test\nseeds: 1..30\nc: 5\"\n", "a:\n  - b: 'x\n    c: 1 # the users'\n"}) {
        CAPTURE(text);
        CHECK_THAT(refusal_by([&] { parse_yaml(text, "e.yaml"); }), has("e.yaml:2: the quotation mark"));
    }
    for (const char* const text :
         {"a: \"one\n  note: two\"\n", "a: 'it''s'\nb: \"\\\"\\\\\"", "a: it's 5\"\nb: ''", "a: |\n  \"x\nb: 1"}) {
        CHECK(refusal_by([&] { parse_yaml(text, "e.yaml"); }) == "(accepted)");
    }
}

TEST_CASE("a guessed code page is mentioned for an experiment too", "[lab]") {
    const Plan plan = Bench::plan_of("instances: {generator: j1}\ndescription: Kr\xF6ger\nsolvers: {solver: ffdh}", "",
                                     built_in_catalogue());
    CHECK(plan.description == "Kröger");
    CHECK_THAT(plan.warnings.at(0), has("test.yaml:2: this is not UTF-8, and is read as Windows-1252"));
}

TEST_CASE("files of one name in two folders are named by their paths", "[lab]") {
    const Scratch scratch;
    scratch.write("a/order.csv", "width,height\n1,2\n");
    scratch.write("b/order.csv", "width,height\n1,3\n");
    scratch.write("b/other.csv", "width,height\n1,4\n");
    scratch.write("e.yaml", "instances: {files: '*/*.csv', container: 5xinf}\nsolvers: {solver: auto}");
    REQUIRE(scratch.lab({"run", "e.yaml"}).status == 0);
    CHECK(scratch.query("SELECT instance FROM results ORDER BY 1") ==
          "a/order.csv container=5xinf\nb/order.csv container=5xinf\nother container=5xinf");
}

TEST_CASE("a built-in solver that leaves an item out of a strip is invalid, as an outside one is", "[lab]") {
    Catalogue catalogue = built_in_catalogue();
    catalogue.solvers = {{.name = "idle",
                          .problems = {Problem::strip_packing},
                          .constraints = {Constraint::guillotine},
                          .solve = [](const Task& task, Effort& /*effort*/) { return packing_of(task.instance, {}); }}};
    const Plan plan = Bench::plan_of("instances: {generator: j1}\nsolvers: {solver: idle}", "", catalogue);
    const Outcome outcome = plan.configs[0].engine->run({plan.instances[0].make(), plan.configs[0].parameters}, {});
    CHECK(outcome.status == Status::invalid);
    CHECK_THAT(outcome.reason, has("is left out, though there is room"));
}

TEST_CASE("untimed runs on the GPU go one at a time", "[gpu]") {
    const Plan plan =
        Bench::plan_of("instances: {generator: br}\nseeds: 1..3\nsolvers: {solver: cage-sa, backend: [tuned, cuda]}",
                       "", built_in_catalogue());
    const std::vector<Job> jobs = jobs_of(plan, plan.runs, 8);
    REQUIRE(jobs.size() == 6);
    for (const Job& job : jobs) {
        CHECK(job.workload.side_by_side == (job.runs.front().config == 1 ? 1 : 8));
    }
    CHECK(name_of(plan, jobs[4]) == name_of(plan, jobs[5]));
    CHECK(name_of(plan, jobs[0]) != name_of(plan, jobs[1]));
}

TEST_CASE("OpenMP's binding does not confine workers and outside solvers to one core", "[lab]") {
    const Scratch scratch;
    write_program(scratch, "cores.sh", R"(grep Cpus_allowed_list /proc/self/status >>seen; echo '{"bins": []}' >"$2")");
    scratch.write("e.yaml",
                  "instances: {generator: br}\nseeds: 1..4\npin: false\n"
                  "solvers: {solver: own, command: [./cores.sh, '{instance}', '{packing}']}");
    REQUIRE(scratch.run({"env", GENERATE("OMP_PROC_BIND=true", "OMP_PLACES=cores"), lab_program(), "run", "e.yaml"})
                .status == 0);
    CHECK(scratch.run({"uniq", "seen"}).out == scratch.run({"grep", "Cpus_allowed_list", "/proc/self/status"}).out);
}

TEST_CASE("the least CPU quota of a cgroup and those above it counts", "[lab]") {
    const Scratch root;
    root.write("proc/self/cgroup", "0::/jobs/mine\n");
    root.write("sys/fs/cgroup/jobs/mine/cpu.max", "max 100000\n");
    CHECK(cpu_quota(root / "") == std::nullopt);
    root.write("sys/fs/cgroup/jobs/cpu.max", "250000 100000\n");
    root.write("sys/fs/cgroup/cpu.max", "400000 100000\n");
    CHECK(cpu_quota(root / "") == 2.5);

    root.write("proc/self/cgroup", "5:cpuset:/x\n4:cpu,cpuacct:/docker/unseen\n");
    root.write("sys/fs/cgroup/cpu/cpu.cfs_period_us", "100000\n");
    root.write("sys/fs/cgroup/cpu/cpu.cfs_quota_us", "-1\n");
    CHECK(cpu_quota(root / "") == std::nullopt);
    root.write("sys/fs/cgroup/cpu/cpu.cfs_quota_us", "200000\n");
    CHECK(cpu_quota(root / "") == 2);
}

TEST_CASE("a CMake or a Java that will not do is named before anything is installed", "[lab]") {
    const Scratch scratch;
    std::filesystem::copy(project_root() / "scripts", scratch / "scripts");
    write_program(scratch, "bin/cmake", "echo cmake version 3.22.1");
    write_program(scratch, "bin/java", R"(echo 'openjdk version "11.0.24" 2024-07-16' >&2)");
    write_program(scratch, "bin/dpkg-query", "false");
    for (const char* const installer : {"bin/apt-get", "bin/sudo", "bin/python"}) {
        write_program(scratch, installer, "touch '" + (scratch / "installed").string() + "'");
    }
    const auto attempt = [&](const std::string& script) {
        return scratch.run(
            {"env", "JAVA_HOME=", "PYTHON=python", "PATH=" + (scratch / "bin").string() + ":/usr/bin:/bin", script});
    };
    CHECK_THAT(attempt("scripts/lab").err, has("needs CMake 3.25 or later, and this system has 3.22.1"));
    CHECK_THAT(attempt("scripts/spark").err, has("needs Java 17 or 21, and java is 11"));
    CHECK_FALSE(std::filesystem::exists(scratch / "installed"));
}

}  // namespace packlab::tests
