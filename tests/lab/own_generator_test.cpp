// Instances from a user's program, from folders at any depth, and with tags.

#include <filesystem>

#include "support/catch.hpp"
#include "support/program.hpp"

namespace packlab::tests {
namespace {

constexpr const char* one_piece = R"({"containers": [{"size": [10, null]}], "items": [{"size": [6, 4]}]})";

struct GeneratorFolder : Scratch {
    explicit GeneratorFolder(const std::string& keys = "") {
        write("gen.sh", R"(echo "$1" >> calls
printf '{"containers": [{"size": [10, null]}], "items": [{"size": [10, %s], "rotation": "none"}]}' "$1" > "$2"
)");
        write("e.yaml", "instances: {generator: tall, command: [sh, gen.sh, '{h}', '{instance}'], h: [3, 5]" + keys +
                            "}\nsolvers: {solver: ffdh}\n");
    }
};

}  // namespace

TEST_CASE("a user's generator is started once for each instance, and its keys are columns", "[lab]") {
    const GeneratorFolder folder(", guillotine: [true, false]");
    CHECK_THAT(folder.lab({"run", "e.yaml", "--dry-run"}).out, has("sh gen.sh 5 ") && has("4 runs to do"));
    CHECK((!std::filesystem::exists(folder / "calls") && !std::filesystem::exists(folder / "results.db")));
    REQUIRE(folder.lab({"run", "e.yaml"}).status == 0);
    CHECK(folder.query("SELECT sum(h = objective) FROM planned_runs") == "4");
    CHECK_THAT(folder.lab({"run", "e.yaml"}).err, has("0 runs to do"));
    CHECK(folder.lab({"replay", "1"}).status == 0);
    CHECK(folder.lab({"bundle", "e.yaml", "-o", "b.zip"}).status == 0);
    CHECK(folder.lab({"unbundle", "b.zip", "--into", "b", "--run"}).status == 0);
    CHECK(folder.read("calls") == "3\n5\n");

    folder.write("gen.sh", folder.read("gen.sh") + "sed -i 's/10, null/20, null/' \"$2\"\n");
    CHECK_THAT(folder.lab({"run", "e.yaml"}).err, has("4 runs to do"));
    CHECK(folder.query("SELECT count(*) || ' ' || sum(is_planned) FROM results") == "8 4");
    std::filesystem::remove(folder / "gen.sh");
    CHECK_THAT(folder.lab({"run", "e.yaml"}).err, has("0 runs to do"));
}

TEST_CASE("a generator's failure names the instance and the cause, and loses no other", "[lab]") {
    const auto [deed, cause] =
        GENERATE(table<std::string, std::string>({{"echo broken >&2; exit 3", "exit status 3: broken"},
                                                  {"sleep 30", "time_limit of 1 s"},
                                                  {"rm \"$2\"", "wrote no file"},
                                                  {"echo '{' > \"$2\"", "what its generator wrote"},
                                                  {"sed -i 's/10, 5/0, 5/' \"$2\"", "what its generator wrote"}}));
    CAPTURE(deed);
    const GeneratorFolder folder(", time_limit: 1");
    folder.write("gen.sh", folder.read("gen.sh") + "if [ $1 = 5 ]; then " + deed + "; fi\n");
    const Finished finished = folder.lab({"run", "e.yaml"});
    CHECK(finished.status == 2);
    CHECK_THAT(finished.err, has("e.yaml:1: tall:h=5: ") && has(cause));
    CHECK(folder.query("SELECT count(*) FROM generated") == "1");
}

TEST_CASE("a generator's key without a placeholder is refused", "[lab]") {
    CHECK_THAT(GeneratorFolder(", skew: 2").lab({"run", "e.yaml"}).err, has("no placeholder {skew}"));
}

TEST_CASE("** reaches every folder, and each experiment keeps its own tags", "[lab]") {
    const Scratch scratch;
    for (const char* const name : {"d/a.json", "d/x/b.json", "d/x/y/c.json"}) {
        scratch.write(name, one_piece);
    }
    for (const std::string name : {"shop", "mill"}) {
        scratch.write(name + ".yaml",
                      "instances: {files: d/**/*.json, tags: {the origin: " + name + "}}\nsolvers: {solver: ffdh}");
        REQUIRE(scratch.lab({"run", name + ".yaml"}).status == 0);
    }
    const std::string sql = R"(SELECT "the origin", count(*) FROM planned_runs)";
    CHECK_THAT(scratch.lab({"query", sql, "--experiment", "shop", "--format", "csv"}).out, has("shop,3"));
    CHECK_THAT(scratch.lab({"query", sql}).err, has("--experiment: mill, shop"));
    CHECK(scratch.query(R"(SELECT sum(json_extract(axes, '$."the origin"') = experiment) FROM results)") == "6");
}

}  // namespace packlab::tests
