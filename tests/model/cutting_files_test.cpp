#include "model/formats/instance_file.hpp"
#include "model/formats/instance_json.hpp"
#include "support/catch.hpp"

namespace packlab::tests {
namespace {

std::string json_of_file(const std::string& text, std::int64_t number = 1) {
    return instance_json(build_instance(InstanceFile(text, "set.txt", std::nullopt).at(number, {})));
}

}  // namespace

TEST_CASE("the cutting sets' layouts are told by their content", "[model]") {
    // Heights come first here.
    CHECK_THAT(json_of_file(" 1 PROBLEM CLASS\n 2 N. OF ITEMS\n 1 1 RELATIVE AND ABSOLUTE N. OF INSTANCE\n 10 20 "
                            "HBIN,WBIN\n 9 5 H(I),W(I),I=1,...,N\n 2 4\n"),
               has("[20, 10]") && has("[5, 9]") && has("bin-packing"));
    CHECK_THAT(json_of_file("1400 700\n2\n915 439 129\n722 498 182\n"),
               has(R"([915, 439], "quantity": 129, "rotation": "none")"));
    CHECK_THAT(json_of_file("125 105\n2\n42 41 283 3\n28 65 256 1\n"),
               has("container-loading") && has(R"([42, 41], "quantity": 3, "rotation": "none", "value": 283)"));
    CHECK_THAT(json_of_file("2\n20 20 2\n10 30 3\n2\n3 4\n5 6\n"), has(R"([10, 30], "quantity": 3)") && has("[5, 6]"));
    CHECK_THAT(json_of_file("1\nu1\n150 3 2\n100\n99.5\n20\n"),
               has(R"("name": "u1")") && has("[150]") && has("[99.5]"));
    CHECK_THAT(json_of_file("'T1'\n1\n1000\n700 2\n'T1'\n1\n900\n30 5\n", 2),
               has(R"("name": "T1-2")") && has(R"([30], "quantity": 5)"));
    CHECK_THAT(json_of_file("dim, 120, 121, 241\nbox, 0, 29, 30, 31, 2523, 2\n"),
               has(R"([29, 30, 31], "quantity": 2, "rotation": "none", "value": 2523)"));
    CHECK_THAT(refusal_by([] { json_of_file("1400 700\n3\n915 439 129\n722 498\n"); }), has("set.txt:4"));
}

}  // namespace packlab::tests
