#include <map>

#include "model/bounds.hpp"
#include "model/formats/benchmark_files.hpp"
#include "support/catch.hpp"
#include "support/program.hpp"

namespace packlab::tests {

TEST_CASE("the four layouts of strip files give one instance", "[model]") {
    const Instance expected{.name = "s",
                            .problem = Problem::strip_packing,
                            .dimensions = 2,
                            .length_places = 1,
                            .containers = {{"strip", {200, open_side, 1}}},
                            .items = {{"1", {20, 125, 1}, 1, no_rotation}, {"2", {70, 30, 1}, 1, no_rotation}}};
    const char* const text = GENERATE("2 \r\n20 15\r\n2 12.5\r\n7 3", "2\t\t\n20\t15\t\n1\t2\t12.5\n2\t7\t3\n",
                                      "20\t15\n2\n2\t12.5\n7\t3\n", "1 2\n20 15\n1 2 12.5\n2 7 3\n");
    CHECK(build_instance(std::get<InstanceDraft>(read_benchmark_file(text, "folder/s.txt").front())) == expected);
}

TEST_CASE("a benchmark file that is cut short or goes on is refused at its line", "[model]") {
    CHECK_THAT(refusal_by([] { read_benchmark_file("3\n20 15\n2 12\n7 3\n", "s"); }),
               has("s:4: the file ends where \"n * w h\" should follow"));
    CHECK_THAT(refusal_by([] { read_benchmark_file("1\n20 15\n2 12\n7 3\n", "s"); }),
               has("s:4: the file goes on after the 1 piece that it announces"));
    CHECK_THAT(refusal_by([] { read_benchmark_file("1 2 3\n4 5 6\n", "s"); }), has("none of the known layouts"));
}

TEST_CASE("every public strip file is read", "[model]") {
    const auto folder = shared_file("data/strip-2d");
    if (!folder) {
        return;
    }
    std::map<std::string, double> bounds;
    for (const auto& entry : std::filesystem::recursive_directory_iterator(*folder)) {
        if (entry.is_regular_file()) {
            const Instance instance = build_instance(InstanceFile(entry.path()).at(1, {}));
            CHECK(instance.problem == Problem::strip_packing);
            bounds[instance.name] = bound_of(instance);
        }
    }
    CHECK(bounds.size() == 62);
    // The heights in the files' own headers.
    CHECK(bounds["C7_3"] == 240);
    CHECK(bounds["BKW9"] == 150);
    CHECK(bounds["KR-12"] == 280);
    CHECK(bounds["Path1_5t"] == Approx(100).epsilon(1e-4));
}

TEST_CASE("OR-Library's files are told apart by their cargo", "[model]") {
    const auto many = shared_file("data/multi-container/thpack9.txt");
    const auto one = shared_file("data/br/thpack8.txt");
    if (!many || !one) {
        return;
    }
    CHECK(InstanceFile(*one).at(2, {}).problem == Problem::container_loading);
    const InstanceFile file(*many);
    REQUIRE(file.size() == 47);
    for (int number = 1; number <= 47; ++number) {
        if (number >= 18 && number <= 20) {
            CHECK_THAT(refusal_by([&] { std::ignore = file.at(number, {}); }), has("thpack9.txt:") && has("7 fields"));
        } else {
            CHECK(build_instance(file.at(number, {})).problem == Problem::bin_packing);
        }
    }
}

}  // namespace packlab::tests
