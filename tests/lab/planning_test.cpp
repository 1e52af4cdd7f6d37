#include <algorithm>
#include "model/formats/files.hpp"
#include "model/formats/instance_json.hpp"
#include "model/formats/packing_json.hpp"
#include "support/catch.hpp"
#include "support/program.hpp"

namespace packlab::tests {
namespace {

/// Has the example order as a sheet, and in a 20ft as JSON.
struct OrderFolder : Scratch {
    OrderFolder() {
        write("orders.csv", read_text_file(project_root() / "examples/orders.csv"));
        REQUIRE(lab({"generate", "orders.csv", "--container", "20ft", "-o", "orders.json"}).status == 0);
    }

    [[nodiscard]] Finished solve(std::vector<std::string> words) const {
        words.insert(words.begin(), {"solve", "--evaluations", "50"});
        return lab(std::move(words));
    }

    [[nodiscard]] std::vector<Bin> bins_in(const std::string& json) const {
        return read_packing_json(json, "plan", build_instance(read_instance_json(read("orders.json"), "order")))
            .packing.bins;
    }
};

}  // namespace

TEST_CASE("one order as a sheet, as JSON and in an experiment gives one packing", "[lab]") {
    const std::string preference = GENERATE("handling", "none");
    const OrderFolder folder;
    const std::vector<Bin> bins =
        folder.bins_in(folder.solve({"orders.csv", "--container", "20ft", "--prefer", preference}).out);
    CHECK(folder.bins_in(folder.solve({"orders.json", "--prefer", preference}).out) == bins);
    folder.write("e.yaml",
                 "instances: [{files: orders.csv, container: 20ft}]\nbudget: {evaluations: 50}\n"
                 "solvers: {solver: auto, prefer: " +
                     preference + "}");
    REQUIRE(folder.lab({"run", "e.yaml"}).status == 0);
    for (const char* const command : {"show", "replay"}) {
        const Finished finished = folder.lab({command, "1", "-o", "stored.json"});
        CHECK(finished.status == 0);
        CHECK(folder.bins_in(folder.read("stored.json")) == bins);
        CHECK((finished.err.find("would tip") != std::string::npos) == (preference == "none"));
    }
}

TEST_CASE("a sheet of boxes prefers handling unasked, and JSON nothing", "[lab]") {
    const OrderFolder folder;
    CHECK_THAT(folder.solve({"orders.csv", "--container", "20ft"}).err, has("Least support: ") && !has("would tip"));
    CHECK_THAT(folder.solve({"orders.json"}).err, has("would tip") && has("--prefer handling"));
    CHECK_THAT(folder.solve({"orders.csv", "--container", "20ft", "--set", "prefer=none"}).err, has("would tip"));
    CHECK_THAT(folder.solve({"orders.json", "--prefer", "offcuts"}).err, has("offcuts makes no difference"));
}

TEST_CASE("a preference that is unknown, or that the solver lacks, is refused", "[lab]") {
    const Scratch scratch;
    CHECK_THAT(scratch.lab({"solve", "mpv", "--prefer", "handlng"}).err, has("--prefer") && has("\"handling\""));
    const Finished refused = scratch.lab({"solve", "mpv", "--solver", "brkga", "--prefer", "handling"});
    CHECK(refused.status == 2);
    CHECK_THAT(refused.err, has("only auto"));
    scratch.write("e.yaml", "instances: {generator: mpv}\nsolvers: {solver: [auto, brkga], prefer: none}");
    CHECK(scratch.lab({"run", "e.yaml", "--dry-run"}).status == 0);
    scratch.write("e.yaml", "instances: {generator: mpv}\nsolvers:\n  - {solver: brkga, prefer: offcuts}");
    CHECK_THAT(scratch.lab({"run", "e.yaml", "--dry-run"}).err, has("e.yaml:3") && has("only auto"));
}

TEST_CASE("the key prefer of an outside solver is its own", "[lab]") {
    const Scratch scratch;
    scratch.write("e.yaml", R"(instances: {generator: br}
solvers: {solver: mine, prefer: speed, command: [sh, -c, 'echo "likes $0"; exit 1', "{prefer}", "{instance}", "{packing}"]})");
    std::ignore = scratch.lab({"run", "e.yaml"});
    CHECK_THAT(scratch.lab({"show", "1"}).out, has("likes speed"));
}

TEST_CASE("the JSON and the CSV of a plan list one order, in which no box comes before one under it", "[lab]") {
    const OrderFolder folder;
    REQUIRE(folder.solve({"orders.json", "-o", "p.json", "-o", "p.csv"}).status == 0);
    const std::vector<Placement> boxes = folder.bins_in(folder.read("p.json")).front().placements;
    const std::string csv = folder.read("p.csv");
    const Instance instance = build_instance(read_instance_json(folder.read("orders.json"), "order"));
    for (std::size_t step = 0; step < boxes.size(); ++step) {
        const Placement& box = boxes[step];
        CHECK_THAT(csv, has("," + std::to_string(step + 1) + "," + instance.items[box.item].id + "," +
                            lengths_text(instance, box.position, ",") + ","));
        CHECK(std::none_of(boxes.begin() + static_cast<std::ptrdiff_t>(step), boxes.end(), [&](const Placement& later) {
            const auto overlaps = [&](std::size_t axis) {
                return later.position[axis] < box.position[axis] + box.size[axis] &&
                       box.position[axis] < later.position[axis] + later.size[axis];
            };
            return later.position[2] < box.position[2] && overlaps(0) && overlaps(1);
        }));
    }
}

TEST_CASE("an explanation names the reductions, the methods and the finder, and changes no packing", "[lab]") {
    const Scratch scratch;
    scratch.write("p.csv", "width,height,quantity\n30,40,7\n25,55,9\n");
    std::vector<std::string> words{"solve",  "p.csv", "--container",   "100x100", "--guillotine",
                                   "--kerf", "1",     "--evaluations", "5"};
    const Finished plain = scratch.lab(words);
    words.emplace_back("--explain");
    const Finished explained = scratch.lab(words);
    CHECK(explained.out == plain.out);
    CHECK_THAT(plain.err, !has("Found by"));
    CHECK_THAT(explained.err, has("Reduction: kerf and trim") && has("Method: cut trees") && has("Found by: ") &&
                                  has("shifting (it does not honour guillotine)"));
    CHECK_THAT(scratch.lab({"solve", "j1", "--solver", "ffdh", "--explain"}).err, has("Found by: ffdh"));
}

TEST_CASE("lab verify says when items are left out although room is unlimited", "[lab]") {
    const Scratch scratch;
    scratch.write("p.json", R"({"bins": [], "unpacked": [{"item": "a", "quantity": 1}]})");
    const auto verdict_on = [&](const std::string& container) {
        scratch.write("i.json", R"({"items": [{"id": "a", "size": [1, 1, 1]}], "containers": [)" + container + "]}");
        const Finished finished = scratch.lab({"verify", "i.json", "p.json"});
        CHECK(finished.status == 0);
        return finished.out;
    };
    CHECK_THAT(verdict_on(R"({"size": [2, 2, 2]})"), has("\"a\" is left out") && has("unlimited"));
    CHECK_THAT(verdict_on(R"({"size": [null, 2, 2]})"), has("unlimited"));
    CHECK_THAT(verdict_on(R"({"size": [2, 2, 2], "quantity": 1})"), !has("unlimited"));
}

TEST_CASE("a run from before a parameter existed counts as done at its default", "[lab]") {
    const Scratch scratch;
    const std::string start = "name: e\ninstances: {generator: br}\nbudget: {evaluations: 2}\nsolvers: {solver: auto";
    scratch.write("e.yaml", start + "}");
    REQUIRE(scratch.lab({"run", "e.yaml"}).status == 0);
    REQUIRE(scratch.lab({"run", "e.yaml", "--db", "new.db"}).status == 0);
    REQUIRE(scratch
                .run({"sqlite3", "results.db",
                      "UPDATE configs SET parameters = json_remove(parameters, '$.prefer', '$.without')"})
                .status == 0);
    REQUIRE(scratch.lab({"run", "e.yaml"}).status == 0);
    CHECK(scratch.query("SELECT count(*), max(config ->> 'prefer') ISNULL FROM results") == "1,1");

    CHECK(scratch.lab({"merge", "results.db", "--db", "new.db"}).status == 0);
    CHECK(scratch.query("SELECT count(*) FROM results", "new.db") == "1");

    scratch.write("e.yaml", start + ", prefer: [none, handling]}");
    REQUIRE(scratch.lab({"run", "e.yaml"}).status == 0);
    CHECK(scratch.query("SELECT run_id, config ->> 'prefer' FROM results ORDER BY 1") == "1,none\n2,handling");
}

}  // namespace packlab::tests
