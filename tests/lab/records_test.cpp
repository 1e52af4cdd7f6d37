#include "lab/inputs/records.hpp"

#include <algorithm>
#include <cmath>

#include "support/catalogue.hpp"
#include "support/catch.hpp"
#include "support/program.hpp"

namespace packlab::tests {

TEST_CASE("a record belongs to an instance under any names and order, and to no variant of it", "[lab]") {
    const std::map<std::string, BestKnown> records = bundled_records();
    Instance instance = made("br", {{"set", "0"}, {"number", "1"}});
    CHECK(records.at(fingerprint_of(instance)).objective == "0.9166");
    instance = made("j1");
    instance.name = "mine";
    instance.items.front().id = "first";
    std::ranges::reverse(instance.items);
    CHECK(records.at(fingerprint_of(instance)).objective == "15");
    instance.guillotine = false;
    CHECK_FALSE(records.contains(fingerprint_of(instance)));
    CHECK_FALSE(records.contains(fingerprint_of(made("br", {{"scale", "0.9"}}))));
}

TEST_CASE("the records of br have the published mean", "[lab]") {
    const std::map<std::string, BestKnown> records = bundled_records();
    double sum = 0;
    for (int index = 0; index < 1600; ++index) {
        const Instance instance =
            made("br", {{"set", std::to_string(index / 100)}, {"number", std::to_string(index % 100 + 1)}});
        sum += std::stod(records.at(fingerprint_of(instance)).objective);
    }
    CHECK(std::abs(sum / 16 - 95.83) < 0.005);
}

TEST_CASE("one key sets each run against its best known value, in a report from the database alone", "[lab]") {
    const Scratch scratch;
    scratch.write("e.yaml", R"(records: true
parts:
  - {name: strips, instances: {generator: [dagli, j1, nice]}, solvers: [{solver: ffdh}, {solver: auto, budget: {evaluations: 3000}}]}
  - {name: loads, instances: {generator: br, set: 15, number: 1..3, support: 1}, solvers: {solver: auto, budget: {evaluations: 20000}}})");
    REQUIRE(scratch.lab({"run", "e.yaml"}).status == 0);
    std::filesystem::remove(scratch / "e.yaml");
    REQUIRE(scratch.lab({"report", "e", "--out", "again", "--format", "md,csv"}).status == 0);
    const std::string report = scratch.read("again/e.md");
    CHECK_THAT(report, has("| j1 | ffdh | 1 | 1 | 21.00000 | 15.00000 | 40.0000 |  |\n") &&
                           has(" | 40.00000 | 40.00000 | 0.0000 | matches |\n") && has(" | beats |\n") &&
                           has("| strips | ffdh | 2 | 2 | ") && has("Source: the guillotine optima"));
    CHECK_THAT(scratch.read("again/e.csv"), has(",best_known,record_gap,record,"));
}

}  // namespace packlab::tests
