#include "generators/br.hpp"

#include "model/formats/instance_file.hpp"
#include "support/catch.hpp"
#include "support/instances.hpp"
#include "support/program.hpp"

namespace packlab::tests {

TEST_CASE("br gives the first instance of Bischoff and Ratcliff", "[generators]") {
    const Instance instance = generated(br_generator());
    CHECK(instance.name == "br:set=1,number=1,scale=1");
    CHECK(instance.containers[0].size == Size{587, 233, 220});
    CHECK(instance.items ==
          std::vector<ItemType>{{"1", {108, 76, 30}, 40, upright_rotations},
                                {"2", {110, 43, 25}, 33, parse_rotations({"lwh", "wlh", "lhw", "hlw"}, 3, {})},
                                {"3", {92, 81, 55}, 39, any_rotation}});
}

TEST_CASE("br's scale rounds sides and counts to the nearest, and to at least 1", "[generators]") {
    const ItemType half = generated(br_generator(), {{"scale", "0.5"}}).items[1];
    CHECK(half.size == Size{55, 22, 13});
    CHECK(half.quantity == 33 * 8);
    CHECK(generated(br_generator(), {{"scale", "1.5"}}).items[0].quantity == 12);
    CHECK(generated(br_generator(), {{"scale", "5"}}).items[0].quantity == 1);
}

TEST_CASE("br is identical to all 1,600 public instances", "[generators]") {
    const auto folder = shared_file("data/br");
    for (int set = 0; folder && set <= 15; ++set) {
        const InstanceFile file(*folder / ("BR" + std::to_string(set) + ".txt"));
        REQUIRE(file.size() == 100);
        for (int number = 1; number <= 100; ++number) {
            const Instance published = build_instance(file.at(number, {}));
            Instance ours =
                generated(br_generator(), {{"set", std::to_string(set)}, {"number", std::to_string(number)}});
            ours.name = published.name;
            CAPTURE(set, number);
            REQUIRE(ours == published);
        }
    }
}

}  // namespace packlab::tests
