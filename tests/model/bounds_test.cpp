#include "model/bounds.hpp"

#include "support/catch.hpp"
#include "support/instances.hpp"

namespace packlab::tests {

TEST_CASE("a container's bound is the cargo that fits it, up to all of it", "[model]") {
    const std::string head = R"({"problem": "container-loading", "containers": [{"size": [10, 10, 10]}], "items": )";
    CHECK(bound_of(instance_from(head + R"([{"size": [5, 5, 5], "quantity": 3}, {"size": [11, 1, 1]}]})")) == 0.375);
    CHECK(bound_of(instance_from(head + R"([{"size": [5, 5, 5], "quantity": 9}]})")) == 1);
}

TEST_CASE("bins are bounded by volume and by weight", "[model]") {
    const std::string head = R"({"containers": [{"size": [10, 10, 10], "max_weight": 10}], "items": )";
    CHECK(bound_of(instance_from(head + R"([{"size": [5, 5, 5], "quantity": 9}]})")) == 2);
    CHECK(bound_of(instance_from(head + R"([{"size": [1, 1, 1], "quantity": 7, "weight": 3}]})")) == 3);
}

TEST_CASE("a strip is bounded by area and by its longest piece", "[model]") {
    const std::string head = R"({"containers": [{"size": [10, null]}], "items": )";
    CHECK(bound_of(instance_from(head + R"([{"size": [3, 3], "quantity": 5}]})")) == 5);
    CHECK(bound_of(instance_from(head + R"([{"size": [1, 12.5]}]})")) == 12.5);
}

TEST_CASE("each problem has its objective", "[model]") {
    const Instance mixed = instance_from(
        R"({"containers": [{"size": [4, 4]}, {"size": [2, 4]}], "items": [{"size": [2, 2], "quantity": 2}]})");
    const Placement piece{0, {}, {2, 2, 1}};
    const Packing two_bins{{{0, {piece}}, {1, {piece}}}, {}};
    CHECK(objective_of(mixed, two_bins) == 1.5);
    CHECK(fill_of(mixed, two_bins) == Approx(8.0 / 24));

    const Instance strip = instance_from(R"({"containers": [{"size": [0.4, null]}], "items": [{"size": [0.2, 0.2]}]})");
    const Packing raised{{{0, {{0, {0, 1, 0}, {2, 2, 1}}}}}, {}};
    CHECK(objective_of(strip, raised) == 0.3);
    CHECK(fill_of(strip, raised) == Approx(4.0 / 12));
}

}  // namespace packlab::tests
