#include <fmt/format.h>

#include <map>

#include "support/catch.hpp"
#include "support/misbehaving.hpp"

namespace packlab::tests {

TEST_CASE("whatever an outside solver does wrong becomes a status with a reason", "[outside]") {
    const std::map<std::string, std::string> expected{
        {"good", "ok: 1"},
        {"fraction", "ok: 1"},
        {"overlap", "invalid: bin 1: item \"\"1\"\" at (0, 0, 0) overlaps"},
        {"lie", "invalid: the stated objective is 0.5, but the packing's is 1"},
        {"omit", "is left out, though there is room for it"},
        {"garble", "invalid: its packing:2: not valid JSON"},
        {"silent", "invalid: it wrote no packing"},
        {"raise", "crashed: exit status 1: ValueError: broken"},
        {"abort", "crashed: signal 9"},
        {"77", "skipped: my own reason"},
        {"78", "unsupported: my own reason"},
        {"124", "timeout: my own reason"}};
    std::string modes;
    for (const auto& each : expected) {
        modes += each.first + ",";
    }
    const Scratch scratch;
    write_misbehaving(scratch, "mode: [" + modes + "]");
    CHECK(scratch.lab({"run", "e.yaml"}).status == 1);
    for (const auto& [mode, outcome] : expected) {
        CHECK_THAT(scratch.query("SELECT status || ': ' || coalesce(reason, objective) FROM results "
                                 "WHERE json_extract(config, '$.mode') || '' = '" +
                                 mode + "'"),
                   has(outcome));
    }
    CHECK(scratch.query(
              "SELECT length(output) BETWEEN 3000 AND 4096, output LIKE '%noise \uFFFD\uFFFD%broken_' FROM results "
              "WHERE reason LIKE '%broken'") == "1,1");
    const std::string fraction = scratch.query("SELECT run_id FROM results WHERE config LIKE '%fraction%'");
    CHECK_THAT(scratch.lab({"show", fraction, "-o", "p.json"}).out, has("The end of its output"));
    CHECK_THAT(scratch.read("p.json"), has("[4.25, 0, 0]"));
    CHECK_THAT(scratch.lab({"replay", fraction}).err, has("never started"));
}

TEST_CASE("limits and measures cover processes that have left their parent and its session", "[outside]") {
    const auto [keys, sql, expected] = GENERATE(table<const char*, const char*, const char*>(
        {{"mode: hang, budget: {seconds: 1}, grace_seconds: 0.5", "status, wall_s >= 1.5", "timeout,1"},
         {"mode: hoard, memory_mb: 150", "status, peak_mb > 150", "memory,1"},
         {"mode: burn", "status, cpu_s >= 0.3", "ok,1"},
         // A child whose parent ignores SIGCHLD counts once, whichever of them ends first. The kernel rounds its time.
         {"mode: neglect", "status, cpu_s BETWEEN 0.28 AND 0.57", "ok,1"},
         {"mode: neglect_and_leave", "status, cpu_s BETWEEN 0.28 AND 0.57", "ok,1"}}));
    const Scratch scratch;
    write_misbehaving(scratch, keys);
    std::ignore = scratch.lab({"run", "e.yaml"});
    CHECK(scratch.query(std::string("SELECT ") + sql + " FROM results") == expected);
    CHECK_FALSE(strays_in(scratch).empty());
    CHECK(are_gone(strays_in(scratch)));
}

TEST_CASE("a command gets its words as they are, on as many cores as it has threads", "[outside]") {
    const Scratch scratch;
    write_misbehaving(scratch, "mode: good, text: '$(touch x); {seed}', budget: {seconds: 7.5}",
                      R"(, "s={seed}/{threads}", "{time_limit}", "{text}", "{{seed}} {a b}")");
    CHECK_THAT(scratch.lab({"run", "e.yaml", "--dry-run"}).out,
               has("It starts these programs") &&
                   has("own: python3 -S misbehave.py good {instance} {packing} s={seed}/{threads}"));
    REQUIRE(scratch.lab({"run", "e.yaml"}).status == 0);
    CHECK_THAT(scratch.lab({"show", "1"}).out, has(R"(["s=1/1", "7.5", "$(touch x); {seed}", "{seed} {a b}", [)"));
    CHECK(scratch.query("SELECT json_array_length(output, '$[4]') FROM results") == "1");
}

TEST_CASE("an absent program is skipped, and a changed one runs again", "[outside]") {
    const Scratch scratch;
    write_misbehaving(scratch, "mode: good");
    scratch.write("e.yaml",
                  scratch.read("e.yaml") + R"(  - {solver: gone, command: [./none, "{instance}", "{packing}"]})");
    CHECK(scratch.lab({"run", "e.yaml"}).status == 0);
    CHECK(scratch.query("SELECT status, reason FROM results WHERE solver = 'gone'") ==
          "skipped,there is no program ./none");
    CHECK_THAT(scratch.lab({"run", "e.yaml"}).err, has("0 runs to do"));
    scratch.write("misbehave.py", "raise SystemExit(3)");
    CHECK_THAT(scratch.lab({"run", "e.yaml"}).err, has("An outside solver has changed: doing 1 run again"));
    CHECK(scratch.query("SELECT status, is_current FROM run_history WHERE solver = 'own' ORDER BY run_id") ==
          "ok,0\ncrashed,1");
    CHECK_THAT(scratch.lab({"compare"}).out, has("REGRESSION: 1 new failure"));
}

TEST_CASE("a mistake in a command is found at its line", "[outside]") {
    const Scratch scratch;
    for (const auto& [entry, message] : std::map<std::string, std::string>{
             {R"(solver: a, command: "x {instance} {packing}")", "a command is a list of words"},
             {R"(solver: a, command: [x, {instance}, "{packing}"])", "put a placeholder in quotes"},
             {R"(solver: a, command: [x, "{instanse}", "{packing}"])", R"(did you mean "instance")"},
             {R"(solver: a, command: [x, "{instance}"])", "needs the placeholder {packing}"},
             {R"(solver: a, command: [x, "{instance}", "{packing}"], memory_md: 1)", R"(did you mean "memory_mb")"},
             {R"(solver: gsa, command: [x, "{instance}", "{packing}"])", "is built in"},
             {R"(command: [x, "{instance}", "{packing}"])", "a name"}}) {
        scratch.write("e.yaml", "instances: {generator: br}\nsolvers: {" + entry + "}");
        CHECK_THAT(scratch.lab({"run", "e.yaml"}).err, has("e.yaml:2: ") && has(message));
    }
}

TEST_CASE("the peers' adapters find the optimum of small instances of each problem", "[outside]") {
    const std::string python = project_root() / ".venv/peers/bin/python";
    if (!is_installed(python)) {
        return;
    }
    const Scratch scratch;
    const std::string items = R"(, "items": [{"id": "\"", "size": [2, 1.5, 1], "quantity": 4, "rotation": ["hlw"]}]})";
    scratch.write("load.json", R"({"problem": "container-loading", "containers": [{"size": [2, 2, 1.5]}])" + items);
    scratch.write("bins.json", R"({"containers": [{"size": [2, 2, 1.5]}])" + items);
    scratch.write("strip.json", R"({"containers": [{"size": [2, 2, null]}])" + items);
    std::string yaml = "instances: {files: '*.json'}\nbudget: {seconds: 10}\nsolvers:\n";
    for (const std::string peer : {"packingsolver", "py3dbp"}) {
        yaml += fmt::format("  - {{solver: {0}, command: ['{1}', '{2}/experiments/adapters/run_{0}.py', {3}]}}\n", peer,
                            python, project_root().string(), "'{instance}', '{packing}', '{time_limit}'");
    }
    scratch.write("e.yaml", yaml);
    CHECK(scratch.lab({"run", "e.yaml"}).status == 0);
    CHECK(scratch.query("SELECT coalesce(objective, status) FROM results ORDER BY solver, instance") ==
          "2\n1\n3\n2\n1\nunsupported");
}

TEST_CASE("PackingSolver's adapter cuts bars whose equal pieces have several names", "[outside]") {
    const std::string python = project_root() / ".venv/peers/bin/python";
    if (!is_installed(python)) {
        return;
    }
    const Scratch scratch;
    if (scratch.run({python, "-c", "import packingsolver"}).status != 0) {
        skip("PackingSolver needs Python 3.12 for bars");
        return;
    }
    scratch.write("bars.json", R"({"containers": [{"size": [1]}], "items": [{"size": [0.7], "quantity": 3},
                                   {"size": [0.3], "quantity": 2}, {"size": [0.3]}]})");
    scratch.write("e.yaml",
                  fmt::format("instances: {{files: bars.json}}\nbudget: {{seconds: 10}}\nsolvers: {{solver: peer, "
                              "command: ['{}', '{}/experiments/adapters/run_packingsolver.py', {}]}}\n",
                              python, project_root().string(), "'{instance}', '{packing}', '{time_limit}'"));
    CHECK(scratch.lab({"run", "e.yaml"}).status == 0);
    CHECK(scratch.query("SELECT bins FROM results WHERE packed = 6") == "3");
}

}  // namespace packlab::tests
