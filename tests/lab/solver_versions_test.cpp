// No result of an outside solver is stale, and none is mixed with another version's.

#include <filesystem>

#include "support/catch.hpp"
#include "support/program.hpp"

namespace packlab::tests {
namespace {

struct SolverFolder : Scratch {
    SolverFolder() {
        write("i.json", R"({"containers": [{"id": "s", "size": [10, null]}], "items": [{"id": "a", "size": [6, 4]}]})");
        write("lift.py", R"(import json, sys
def pack(y):
    json.dump({"bins": [{"container": "s", "placements": [{"item": "a", "position": [0, y], "size": [6, 4]}]}]}, open(sys.argv[2], "w"))
)");
    }

    void write_program(const std::string& name, const std::string& text) const {
        write(name, text);
        std::filesystem::permissions(*this / name, std::filesystem::perms::owner_all);
    }

    [[nodiscard]] Finished run_with(const std::string& start, const std::string& keys = "",
                                    const std::string& more = "") const {
        write("e.yaml", "instances: {files: i.json}\nsolvers: {solver: a, command: [" + start +
                            R"(, "{instance}", "{packing}"])" + keys + "}\n" + more);
        return run({"sh", "-c", "PATH=$PWD/bin:$PATH PYTHONDONTWRITEBYTECODE=1 $0 run e.yaml --jobs 1", lab_program()});
    }
};

}  // namespace

TEST_CASE("an edit of any of a solver's files does its runs again, and only that", "[lab]") {
    const auto [start, keys, file] = GENERATE(table<std::string, std::string, std::string>(
        {{"python3, a.py", "", "pkg/deep/y.py"},
         {"python3, -m, a", "", "pkg/deep/y.py"},
         {"env, X=1, mine", "", "pkg/deep/y.py"},
         {"sh, go.sh", "", "pkg/deep/y.py"},
         {"python3, a.py", ", watch: conf", "conf/more/y.txt"},
         {"python3, a.py", ", watch: ['conf/**/*.txt']", "conf/more/y.txt"}}));
    CAPTURE(start, keys);
    const SolverFolder folder;
    const std::string script =
        "import sys\nsys.path.append('.')\nimport lift\nfrom pkg import (\n  top)\nlift.pack(top.Y + "
        "int(open('conf/more/y.txt').read()[4:]))\n";
    folder.write("a.py", script);
    folder.write_program("bin/mine", "#!/usr/bin/env python3\n" + script);
    folder.write("go.sh", "exec python3 a.py \"$@\"\n");
    folder.write("pkg/top.py", "from .deep.y import Y\n");
    folder.write("pkg/deep/y.py", "Y = 0\n");
    folder.write("conf/more/y.txt", "Y = 0\n");
    CHECK_THAT(folder.run_with(start, keys).err, has("1 run to do") && !has("Warning"));
    folder.write("unused.py", "");
    CHECK_THAT(folder.run_with(start, keys).err, has("0 runs to do"));
    folder.write(file, "Y = 3\n");
    CHECK_THAT(folder.run_with(start, keys).err, has("1 run to do"));
    CHECK(folder.query("SELECT objective FROM results") == "7");
}

TEST_CASE("the lab says what it cannot watch", "[lab]") {
    const SolverFolder folder;
    CHECK_THAT(folder.run_with("python3, -c, 'import lift; lift.pack(0)'").err,
               has("sees no file of a") && has("`watch`"));
    CHECK_THAT(folder.run_with("python3, lift.py", ", watch: ['srcc/*']").err,
               has("e.yaml:2") && has("\"srcc/*\" matches no file"));
}

TEST_CASE("runs from before and after an edit are not averaged", "[lab]") {
    const SolverFolder folder;
    folder.write("y.py", "Y = 5\n");
    folder.write("a.py", "import lift, y\nlift.pack(y.Y)\nopen('y.py', 'w').write('Y = 0\\n')\n");
    const Finished first = folder.run_with("python3, a.py", "", "seeds: 1..3");
    CHECK_THAT(first.err, has("have changed while the experiment runs"));
    CHECK(folder.query("SELECT count(DISTINCT program), sum(objective) FROM results") == "2,17");
    CHECK_THAT(first.out, has("without 1 of its runs") && !has("5.66"));
    CHECK_THAT(folder.run_with("python3, a.py", "", "seeds: 1..3").err, has("1 run to do"));
    CHECK(folder.query("SELECT count(DISTINCT program), sum(objective) FROM results") == "1,12");
}

TEST_CASE("a run with the hash of format 2 stays done, and later edits of its modules are noticed", "[lab]") {
    const SolverFolder folder;
    folder.write("a.py", "import lift\nlift.pack(0)\n");
    REQUIRE(folder.run_with("python3, a.py").status == 0);
    // As PackLab at d6254f2 hashes that script.
    REQUIRE(
        folder.run({"sqlite3", "results.db", "UPDATE runs SET program = 'f927c2de7dab1eaf', program_is_whole = NULL"})
            .status == 0);
    CHECK_THAT(folder.run_with("python3, a.py").err, has("0 runs to do"));
    folder.write("lift.py", folder.read("lift.py") + "# edited\n");
    CHECK_THAT(folder.run_with("python3, a.py").err, has("1 run to do"));
}

TEST_CASE("a script that is there but cannot start is a failure with its cause", "[lab]") {
    const SolverFolder folder;
    const std::string body = "import lift\nlift.pack(0)\n";
    for (const auto& [first, cause] :
         {std::pair("#!/usr/bin/env python3\r\n", "CRLF"), {"#!/no/python3\n", "/no/python3"}}) {
        folder.write_program("s.py", first + body);
        const Finished failed = folder.run_with("./s.py");
        CHECK(failed.status == 1);
        CHECK_THAT(failed.err, has(cause));
    }
    folder.write("t.py", "#!/usr/bin/env python3\n" + body);
    CHECK_THAT(folder.run_with("./t.py").err, has("crashed") && has("chmod +x"));
    std::filesystem::permissions(folder / "t.py", std::filesystem::perms::owner_all);
    CHECK(folder.run_with("./t.py").status == 0);
    CHECK(folder.run_with("./absent.py").status == 0);
    CHECK(folder.query("SELECT status FROM results WHERE is_planned") == "skipped");
}

TEST_CASE("a late answer is flagged on the terminal and in the report", "[lab]") {
    const SolverFolder folder;
    folder.write("a.py", "import lift, time\ntime.sleep(0.5)\nlift.pack(0)\n");
    CHECK_THAT(folder.run_with("python3, a.py", ", grace_seconds: 60", "budget: {seconds: 0.05}").out,
               has("a was late in 1 of 1 runs") && has("late runs"));
    CHECK_THAT(folder.read("results/e.md"), has("times its budget of 0.05 s"));
}

}  // namespace packlab::tests
