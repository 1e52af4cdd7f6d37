#include "model/formats/instance_file.hpp"
#include "model/formats/instance_json.hpp"
#include "model/formats/packing_json.hpp"
#include "model/sheets/csv.hpp"
#include "support/catch.hpp"
#include "support/instances.hpp"
#include "support/program.hpp"
#include "support/property.hpp"

namespace packlab::tests {
namespace {

const char* const order_json = R"({"name": "order", "problem": "bin-packing", "support": 0.75,
 "containers": [{"id": "van", "size": [300, 170, 150], "quantity": 2, "max_weight": 900, "cost": 0.1}],
 "items": [{"id": "a \"b\"", "size": [108, 76, 30.5], "quantity": 3, "rotation": "upright", "weight": 12.25}]})";

std::string fault_in_order(const std::string& packing) {
    return find_fault(read_packing_json(packing, "packing.json", instance_from(order_json))).value_or("valid");
}

}  // namespace

TEST_CASE("an instance keeps every field, in whole units", "[model]") {
    const Instance instance = instance_from(order_json);
    CHECK(instance.support == Decimal{75, 2});
    CHECK(instance.containers[0] == ContainerType{"van", {3000, 1700, 1500}, 2, 90000, Decimal{1, 1}});
    CHECK(instance.items[0] == ItemType{"a \"b\"", {1080, 760, 305}, 3, upright_rotations, 1225});
    CHECK(instance_from(instance_json(instance)) == instance);
}

TEST_CASE("any instance survives being written and read", "[model]") {
    const Problem problem = GENERATE(Problem::container_loading, Problem::bin_packing, Problem::strip_packing);
    CHECK(counterexample_to(100, [&] {
              const std::string json = instance_json(any_instance({.problem = problem}));
              expect(instance_json(instance_from(json)) == json, json);
          }) == "");
}

TEST_CASE("a bad instance is refused at its line", "[model]") {
    const auto with_item = [](const std::string& item) {
        return refusal_by(
            [&] { instance_from("{\"containers\": [{\"size\": [9, 9, 9]}],\n\"items\": [\n" + item + "]}"); });
    };
    CHECK(with_item(R"({"size": [1, 2, 3]})") == "(accepted)");
    CHECK(with_item(R"({"size": [1, 2, 3], "quantty": 2})") ==
          R"(test.json:3: unknown key "quantty"; did you mean "quantity"?)");
    CHECK(with_item(R"({"size": [1, 0, 3]})") == R"(test.json:3: item "1": side 0 must be above zero)");
    CHECK_THAT(with_item(R"({"size": [1, 2]})"), has("test.json:3: item \"1\": it has 2 sides"));
    CHECK_THAT(with_item(R"({"size": [1, 2, 3], "quantity": 1000001})"), has("at most 1,000,000 items"));
    CHECK_THAT(with_item(R"({"size": [1, 2, 3], "rotation": "uprigth"})"), has("did you mean \"upright\""));
    CHECK_THAT(with_item(R"({"size": [1, 2, 1e13]})"), has("test.json:3: item \"1\": side 10000000000000 is above"));
    CHECK_THAT(with_item(R"({"size": [1, 2, 3],})"), has("test.json:3: not valid JSON"));
    CHECK_THAT(with_item(std::string(100000, '[')), has("nested more than 32 deep"));
}

TEST_CASE("a stated packing is judged in the instance's units", "[model]") {
    const std::string bins = R"("bins": [{"container": "van", "placements": [
        {"item": "a \"b\"", "position": [0, 0, 0], "size": [76, 108, 30.5]},
        {"item": "a \"b\"", "position": [19, 0, 30.5], "size": [76, 108, 30.5]}]}],
        "unpacked": [{"item": "a \"b\"", "quantity": 1}]})";
    CHECK(fault_in_order(R"({"objective": 0.1, )" + bins) == "valid");
    CHECK_THAT(fault_in_order(R"({"objective": 0.05, )" + bins), has("the stated objective is 0.05"));
    std::string shifted = "{" + bins;
    shifted.replace(shifted.find("[19,"), 4, "[19.001,");
    CHECK_THAT(fault_in_order(shifted), has("the support must be 0.75"));
    CHECK_THAT(fault_in_order(R"({"bins": [{"container": "lorry", "placements": []}]})"),
               has("no container \"lorry\""));
}

TEST_CASE("a bad row of a file of many spoils only its own instance", "[model]") {
    const Scratch scratch;
    scratch.write(
        "few.txt",
        " 2\r\n 1 99\r\n10 10 10\r\n1\r\n1 6 1 9 12 1 20\r\n 2\r\n10\t10 10 \r\n1\r\n1 2 0 3 0 4 1 5\r\n\r\n");
    const InstanceFile file(scratch / "few.txt");
    CHECK_THAT(refusal_by([&] { std::ignore = file.at(1, {}); }), has("few.txt:5: "));
    CHECK(build_instance(file.at(2, {})).items[0] == ItemType{"1", {2, 3, 4}, 5, upright_rotations, 0});
    CHECK_THAT(refusal_by([&] { std::ignore = file.at(3, {}); }), has("give a number from 1 to 2"));
}

TEST_CASE("CSV keeps quoted text and counts lines", "[model]") {
    const std::vector<CsvRow> rows = parse_csv("a, \"b,\"\"c\"\"\nd\" ,\r\n,,\r\n1,2,3", "x.csv");
    REQUIRE(rows.size() == 2);
    CHECK(rows[0].fields == std::vector<std::string>{"a", "b,\"c\"\nd", ""});
    CHECK(rows[1].line == 4);
    CHECK(refusal_by([] { parse_csv("a\n\"b", "x.csv"); }) == "x.csv:2: a quotation mark is never closed");
}

TEST_CASE("a CSV field is never a formula", "[model]") {
    CHECK(csv_field("=SUM(A1)") == "'=SUM(A1)");
    CHECK(csv_field("@a,\"b\"") == "\"'@a,\"\"b\"\"\"");
    CHECK(csv_field("-1.5") == "-1.5");
}

}  // namespace packlab::tests
